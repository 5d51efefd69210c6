# The ids of points, and matching a user's names to them.

# Ids that were made up are row numbers, in a column that was added after the coordinates.
has_row_ids <- function(points) {
  ids <- with_ids(points)
  is_added <- match("id", names(ids)) > max(match(c("x", "y"), names(ids), nomatch = 0))
  sources <- as.list(points)[setdiff(id_candidates(names(points)), match("id", names(points)))]
  is_copied <- any(vapply(sources, \(values) holds_ids(values, ids$id), NA))
  is_added && identical(ids$id, seq_len(nrow(ids))) && !is_copied
}

holds_ids <- function(values, ids) {
  is_flat(values) && identical(id_text(values), id_text(ids))
}

is_flat <- function(values) {
  is.atomic(values) && is.null(dim(values))
}

# Whether a column has a different label, or whole number, in every row.
could_be_ids <- function(values) {
  if (!is_flat(values) || is.logical(values)) return(FALSE)
  if (inherits(values, "integer64")) values <- id_text(values)
  is_label <- is.character(values) || is.factor(values) ||
    (is_plain_number(values) && all(values == trunc(values), na.rm = TRUE))
  is_label && !any(values %in% c(NA, "")) && !anyDuplicated(values)
}

# For use before ids are matched to `points`. It warns if another column might hold the real
# ids, and otherwise gives a message.
warn_if_row_numbers <- function(points, arg) {
  if (!has_row_ids(points)) return(invisible())
  columns <- as.list(points)[!names(points) %in% names(column_aliases)]
  rows <- seq_len(nrow(points))
  is_rival <- vapply(columns, \(values) could_be_ids(values) && !holds_ids(values, rows), NA)
  rivals <- names(columns)[is_rival | seq_along(columns) %in% id_candidates(names(columns))]
  if (length(rivals) == 0) {
    return(tell_of("id", "Ids are matched to the row numbers of {.arg {arg}}."))
  }
  warn_of("id", c(
    "Ids are matched to the row numbers of {.arg {arg}}, not to {.field {rivals}}.",
    i = "Give each row its own id, in a column named {.field id}."
  ))
}
