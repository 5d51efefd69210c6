# The ids of points: their own, or row numbers that are made up for them.

# The positions of the columns that could label the points, the likeliest first. Under a
# heading such as "site", values that repeat or are missing stand for groups.
id_columns <- function(points) {
  Filter(function(j) {
    values <- points[[j]]
    if (!is_flat(values) || is_blank(values)) return(FALSE)
    if (may_be_measured(names(points)[j])) return(could_be_ids(values))
    is_sure_id(names(points)[j]) || (!is.logical(values) && are_distinct(values))
  }, id_candidates(names(points)))
}

is_sure_id <- function(headings) {
  heading_words(headings) %in% c("id", "node id", "nodeid", "name")
}

# Gives every point an id: its own, or its row number. Numbers stay numbers if they are exact.
with_ids <- function(points, column = id_columns(points)[1]) {
  id <- if (is.na(column)) seq_len(nrow(points)) else points[[column]]
  points$id <- if (is_plain_number(id) && all(abs(id) < 2^53, na.rm = TRUE)) id else id_text(id)
  points
}

# As with_ids(), for a table that comes straight from the user.
with_chosen_ids <- function(points, arg) {
  columns <- id_columns(points)
  chosen <- marked_ids(with_ids(points, columns[1]), length(columns) == 0)
  rivals <- Filter(\(j) !holds_ids(points[[j]], chosen$id), columns[-1])
  # A column named id settles the matter, unless it only counts the rows.
  if (length(rivals) > 0 && (names(points)[columns[1]] != "id" || counts_up(chosen$id))) {
    tell_of_id_choice(names(points)[c(columns[1], rivals)], 1, arg)
  }
  chosen
}

# The headings of the columns that `id` is a copy of.
id_sources <- function(points) {
  others <- setdiff(id_candidates(names(points)), match("id", names(points)))
  names(points)[Filter(\(j) holds_ids(points[[j]], points$id), others)]
}

# Whether the ids are neither 1 to n, nor only inferred from a heading such as "site".
has_sure_ids <- function(points) {
  sources <- id_sources(points)
  !holds_ids(seq_len(nrow(points)), points$id) && (length(sources) == 0 || any(is_sure_id(sources)))
}

# Whether the ids are row numbers that were made up here. Those follow the coordinates, and are
# a copy of nothing. A table of which that test would be wrong is marked, except by version 0.2.0.
has_row_ids <- function(points) {
  points <- with_ids(points)
  is_added <- match("id", names(points)) > max(match(c("x", "y"), names(points), nomatch = 0))
  attr(points, "row_ids") %||%
    (is_added && identical(points$id, seq_len(nrow(points))) && length(id_sources(points)) == 0)
}

marked_ids <- function(points, are_rows) {
  attr(points, "row_ids") <- NULL
  if (has_row_ids(points) != are_rows) attr(points, "row_ids") <- are_rows
  points
}

holds_ids <- function(values, ids) {
  # Ids with too many digits are warned of when they are taken.
  is_flat(values) && suppressWarnings(identical(id_text(values), id_text(ids)))
}

# Whether a column has a different label, or whole number, in every row.
could_be_ids <- function(values) {
  if (!is_flat(values) || is.logical(values)) return(FALSE)
  is_label <- is.character(values) || inherits(values, c("factor", "integer64")) ||
    (is_plain_number(values) && all(values == trunc(values), na.rm = TRUE))
  is_label && are_distinct(values)
}

are_distinct <- function(values) {
  if (!is_plain_number(values)) values <- id_text(values)
  !anyNA(values) && !anyDuplicated(values) && (is.numeric(values) || all(nzchar(values)))
}
