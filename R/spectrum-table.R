# A spectrum from the table that as.data.frame() makes of one.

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
