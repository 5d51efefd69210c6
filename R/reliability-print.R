# Printing a result table, with what must be said of its estimates.

# The column that `lower` and `upper` bound, if the table has all three.
bounded_column <- function(table) {
  estimates <- c("reliability", "risk", "importance", "difference", "estimate")
  name <- intersect(estimates, names(table))[1]
  if (has_numbers(table, c(name, "lower", "upper"))) name
}

has_numbers <- function(table, columns) {
  all(columns %in% names(table)) && all(vapply(.subset(table, columns), is_plain_number, NA))
}

cost_columns <- c("cost_rate", "cost_lower", "cost_upper")

# Says if an edit has left an estimate, the first of three `columns`, outside its bounds.
unbounded_note <- function(table, columns) {
  if (length(columns) < 3 || !has_numbers(table, columns)) return(NULL)
  if (all(do.call(is_within, unname(.subset(table, columns))))) return(NULL)
  sprintf("`%s` and `%s` no longer bound `%s`.", columns[2], columns[3], columns[1])
}

# For each row, whether an edit to `reliability` or `unreliability` has left the other behind.
is_contradictory <- function(table) {
  if (!has_numbers(table, c("reliability", "unreliability"))) return(logical(nrow(table)))
  !are_complements(table$reliability, table$unreliability)
}

# What to say under a table, or under its plot.
table_notes <- function(table) {
  about <- about_of(table)
  c(
    about$notes,
    if ("unit" %in% about$differs) "The rows' times may not be in one unit.",
    if (any(is_contradictory(table))) "`reliability` and `unreliability` no longer sum to 1.",
    unbounded_note(table, c(bounded_column(table), "lower", "upper")),
    unbounded_note(table, cost_columns)
  )
}

are_chances <- function(x) {
  is.numeric(x) && all(x >= 0 & x <= 1, na.rm = TRUE)
}

format_column <- function(values, name) {
  if (!is.double(values) || is.object(values)) return(values)
  chance <- "^(reliability|availability|lower|upper|coverage|risk|importance|state_.*)$"
  if (name == "id") {
    id_text(values)
  } else if (grepl(chance, name) && are_chances(values)) {
    format_probability(values)
  } else if (name == "unreliability" && are_chances(values)) {
    near_one <- !is.na(values) & values > 0.99
    ifelse(near_one, format_probability(values), sprintf("%.3g", values))
  } else if (grepl("^se$|^se_|_se$", name)) {
    format_error(values)
  } else {
    format(values, digits = 4)
  }
}

# An estimate and its bounds are rounded together, so that they stay in order.
format_table <- function(table) {
  text <- table
  text[] <- Map(format_column, table, names(table))
  name <- bounded_column(table)
  complement <- if (has_numbers(table, c("reliability", "unreliability"))) table$unreliability
  if (!is.null(name)) {
    values <- table[c(name, "lower", "upper")]
    text[names(values)] <- if (are_chances(unlist(values))) {
      format_bounded(values[[1]], values$lower, values$upper, complement %||% (1 - values[[1]]))
    } else {
      format_alike(values)
    }
  } else if (!is.null(complement) && are_chances(table$reliability)) {
    text$reliability <- format_bounded(table$reliability, 0, 1, complement)$estimate
  }
  if (has_numbers(table, cost_columns)) text[cost_columns] <- format_alike(table[cost_columns])
  text
}

format_alike <- function(columns) {
  text <- format(unlist(columns, use.names = FALSE), digits = 4)
  unname(split(text, factor(col(columns), seq_along(columns))))
}

#' @export
print.dspectrum_table <- function(x, ..., n = if (nrow(x) > 20) 10 else 20) {
  warn_of_unused(...)
  local_decimal_point()
  shown <- utils::head(as.data.frame(x), check_non_negative(n))
  print(format_table(shown[order(names(shown) != "option")]), row.names = FALSE)
  hidden <- nrow(x) - nrow(shown)
  is_thin <- is_past_resolution(x)
  notes <- c(
    if (hidden > 0) paste0(counted(hidden, "more row"), "."),
    table_notes(x),
    if (any(is_thin)) paste(thin_tail_note, thin_tail_remedy(x[is_thin, , drop = FALSE]))
  )
  writeLines(strwrap(notes, getOption("width", 80), prefix = "# "))
  invisible(x)
}
