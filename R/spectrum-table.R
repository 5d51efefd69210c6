# A spectrum or a survival signature from a table.

# `alpha` serves if the table has none.
spectrum_from_table <- function(table, alpha) {
  table <- as.data.frame(table)
  table$alpha <- table[["alpha"]] %||% rep(alpha, nrow(table))
  check_columns(table, c("failures", "probability", intersect("se", names(table))), "probabilities")
  alpha <- check_alpha(table$alpha)
  n <- max(table$failures[is.finite(table$failures)], 1)
  tally <- lapply(alpha, \(level) shares_by_count(table[table$alpha == level, ], n))
  reps <- replications_behind(table$probability, table[["se"]] %||% 0)
  new_spectrum(unlist(tally) * (reps %||% 1), alpha, reps %||% 1, if (is.null(reps)) 0 else 1)
}

# One alpha's shares, for critical counts of 0 to n + 1. Only the rows can tell the system's size.
shares_by_count <- function(rows, n) {
  failures <- sort(rows$failures[is.finite(rows$failures)])
  if (length(failures) != n + 1 || any(failures != 0:n) || anyDuplicated(rows$failures)) {
    stop_for("argument", c(
      "At each {.field alpha}, {.arg probabilities} must have one row for every number of
       {.field failures} from 0 to {format_count(n)}.",
      i = "Pass the whole of a spectrum's table, or a vector that starts at the first failure."
    ))
  }
  shares <- check_shares(rows$probability)[match(c(Inf, n:0), rows$failures)]
  replace(shares, is.na(shares), 0)
}

# The number of plain replications that gives these standard errors, or NULL if there are none.
replications_behind <- function(probability, se) {
  if (all(se == 0)) return(NULL)
  reps <- (probability * (1 - probability) / se^2)[se > 0]
  counts <- probability * round(stats::median(reps))
  if (diff(range(reps)) > 1e-4 * max(reps) || max(abs(counts - round(counts))) > 0.01) {
    stop_for("argument", c(
      "The {.field se} in {.arg probabilities} is not that of plain replications, so the
       spectrum's error can't be recovered.",
      i = "It was rounded or edited, or comes from {.code rare_events = TRUE}.",
      i = "Keep a spectrum with {.fn saveRDS}. To take this one as exact, drop {.field se}."
    ))
  }
  round(stats::median(reps))
}

check_shares <- function(probabilities) {
  s <- check_non_negative(probabilities, FALSE)
  if (abs(sum(s) - 1) > 1e-6) {
    stop_for("argument", "{.arg probabilities} must sum to 1, not {sum(s)}.")
  }
  s / sum(s)
}

# Survival signatures ----

# A spectrum's table counts `failures`, and a survival signature's has a column for each type.
is_signature_table <- function(table) {
  is_ours <- "probability" %in% names(table) && !"failures" %in% names(table)
  ("Probability" %in% names(table) || is_ours) && length(type_columns(table)) > 0
}

probability_column <- function(table) {
  intersect(c("Probability", "probability"), names(table))[1]
}

type_columns <- function(table) {
  names(table)[!names(table) %in% c(probability_column(table), reserved_type_names)]
}

# The table is ours or ReliabilityTheory's, with its rows in any order.
signature_from_table <- function(table, alpha) {
  table <- as.data.frame(table)
  types <- type_columns(table)
  check_type_names(types, "probabilities")
  table$probability <- from_fractions(table[[probability_column(table)]])
  check_columns(table, c(types, "probability", intersect("se", names(table))), "probabilities")
  if (any(table[["se"]] > 0)) {
    stop_for("argument", c(
      "{.arg probabilities} is a simulated signature, whose errors a table does not hold in full.",
      i = "Keep a signature with {.fn saveRDS}. To take this one as exact, drop {.field se}."
    ))
  }
  table$alpha <- table[["alpha"]] %||% rep(alpha, nrow(table))
  alpha <- check_alpha(table$alpha)
  counts <- vapply(table[types], max, double(1))
  working <- lapply(alpha, \(level) working_by_cell(table[table$alpha == level, ], counts))
  working <- do.call(cbind, working)
  if (length(counts) == 1) {
    spec <- spectrum_of_shares(list(working = working, failing = 1 - working), alpha)
    return(signature_of_one_type(spec, types))
  }
  storage.mode(counts) <- "integer"
  new_signature(list(working = working, trials = 1, grain = 0), counts, alpha, NULL)
}

# With `frac = TRUE`, ReliabilityTheory writes probabilities as text, such as "2/3".
from_fractions <- function(values) {
  if (!is.character(values) || !all(grepl("^[0-9]+(/[0-9]+)?$", values))) return(values)
  vapply(strsplit(values, "/", fixed = TRUE), \(parts) Reduce(`/`, as.double(parts)), double(1))
}

# How far apart the cells of a signature lie that differ by one of each type.
cell_strides <- function(counts) {
  cumprod(c(1, counts + 1))[seq_along(counts)]
}

# One alpha's probabilities, in the order of a signature's cells.
working_by_cell <- function(rows, counts) {
  alive <- as.matrix(rows[names(counts)])
  cell <- drop(alive %*% cell_strides(counts)) + 1
  if (nrow(rows) != prod(counts + 1) || any(alive %% 1 != 0, counts == 0) || anyDuplicated(cell)) {
    stop_for("argument", c(
      "{.arg probabilities} must have one row for every combination of the numbers of
       {.field {names(counts)}} that work, each from 0 to at least 1.",
      i = "Every column but the probability is read as a type."
    ))
  }
  working <- rows$probability[order(cell)]
  if (max(working) > 1 + rounding_in_tables || max(working) == 0) {
    stop_for("argument", "The probabilities of a survival signature must be at most 1 and not all 0,
                          but the largest in {.arg probabilities} is {max(working)}.")
  }
  check_never_falls(pmin(working, 1), alive[order(cell), , drop = FALSE], counts)
}

# A table's probabilities may be out by this much, having been added up or written to a file.
rounding_in_tables <- 1e-12

check_never_falls <- function(working, alive, counts) {
  for (type in seq_along(counts)) {
    stride <- cell_strides(counts)[type]
    fewer <- which(alive[, type] < counts[type])
    cell <- fewer[working[fewer] > working[fewer + stride] + rounding_in_tables][1]
    if (is.na(cell)) next
    stop_for("argument", c(
      "A survival signature can't fall as more components work, but {.arg probabilities} does.",
      x = "It is {describe_cells(cell + c(0, stride), working, alive)}."
    ))
  }
  working
}

describe_cells <- function(cells, working, alive) {
  counts <- vapply(cells, \(cell) toString(paste(colnames(alive), "=", alive[cell, ])), "")
  paste(format_number(working[cells], 12), "at", counts, collapse = ", but ")
}
