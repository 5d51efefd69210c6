# Finding what the columns of a table of nodes mean: from its header, from `columns`, or by a
# guess that is told.

coordinate_keys <- function(headings) {
  names <- standard_names(headings)
  pair <- coordinate_names(names)
  if (is.null(pair)) integer() else which(names %in% c(pair, "z"))
}

# As coordinate_keys(), but longer headings will do.
loose_keys <- function(headings) {
  keys <- coordinate_keys(headings)
  if (length(keys) > 0) keys else as.integer(unlist(coordinate_sets(headings)))
}

# The `table` and its `separator`. `columns` are some of the file's headings, named by their
# meanings. If the file lacks them but they could name its columns in order, the result is NULL.
table_by_headings <- function(source, columns, decimal, sheet) {
  find_keys <- \(row) if (all(columns %in% row)) union(match(columns, row), coordinate_keys(row))
  read <- table_cells(source, find_keys, NULL, decimal, sheet)
  if (is.na(header_row(read$cells, find_keys))) {
    if (length(coordinate_keys(columns)) > 0) return(NULL)
    stop_for("file", "{.arg file} has no header with {.val {unname(columns)}}.")
  }
  table <- split_header(read$cells, find_keys)
  positions <- stats::setNames(match(columns, table$headings), names(columns))
  headings <- found_columns(table, renamed_headings(table$headings, positions))
  list(table = with_headings(table, headings), separator = read$separator)
}

table_by_position <- function(source, columns, decimal, sheet) {
  read <- table_cells(source, loose_keys, columns, decimal, sheet)
  is_plain <- !is.na(header_row(read$cells, coordinate_keys))
  table <- split_header(read$cells, if (is_plain) coordinate_keys else loose_keys)
  if (!is_plain) table <- without_empty_columns(table, columns)
  headings <- columns %||%
    if (is.null(table$headings)) guess_columns(table) else found_columns(table, table$headings)
  list(table = with_headings(table, headings), separator = read$separator)
}

# `columns` may name every column, or pass over those that are empty.
without_empty_columns <- function(table, columns) {
  used <- colSums(table$body != "") > 0
  if (!any(used)) return(table)
  inner <- cumsum(used) > 0 & rev(cumsum(rev(used))) > 0
  headed <- used | (table$headings %||% "") != ""
  fits <- \(kept) is.null(columns) || sum(kept) == length(columns)
  kept <- Find(fits, list(headed, inner, used)) %||% (length(columns) > sum(used) | used)
  if (!is.null(columns) && any(inner & !kept)) {
    tell_of("header", "{.arg columns} passes over the empty {cli::qty(sum(inner & !kept))}column{?s}
                       {as.character(which(inner & !kept))} of {.arg file}.")
  }
  take_columns(table, which(kept))
}

found_columns <- function(table, headings) {
  is_empty <- \(j) nrow(table$body) > 0 && is_blank(table$body[, j])
  headings <- with_coordinate_headings(headings, is_empty, "file", "file")
  if (length(coordinate_keys(headings)) == 0) stop_for_columns(table)
  headings
}

guess_columns <- function(table) {
  columns <- evident_columns(table$body)
  if (is.null(coordinate_names(columns))) stop_for_columns(table)
  tell_of("header", c(
    "{.arg file} has no header, so its columns are read as {.field {columns}}.",
    i = if ("x" %in% columns) "If they are something else, such as degrees, give {.arg columns}."
  ))
  columns
}

# An example of `columns` would be copied, whether or not it fits the file.
stop_for_columns <- function(table) {
  stop_for("file", c(
    "{.arg file} has no header that names x and y, or longitude and latitude, so what its
     {ncol(table$body)} columns mean is ambiguous.",
    i = if (!is.null(table$headings)) "They are headed {.val {table$headings}}.",
    i = "Name them all in {.arg columns}, in the file's order: {.val lon} and {.val lat} if they
         are degrees, or {.val x} and {.val y} if they are lengths.",
    i = if (!is.null(table$headings)) "Or give it just those two headings, under those names."
  ))
}

evident_columns <- function(body) {
  is_id <- !any(looks_numeric(body[, 1]) | looks_angular(body[, 1])) || counts_up(body[, 1])
  has_id <- ncol(body) == 3 && is_id
  if (ncol(body) != 2 + has_id) return(NULL)
  values <- body[, 1:2 + has_id, drop = FALSE]
  pair <- if (any(looks_angular(values))) apply(values, 2, axis_of_angles) else c("x", "y")
  c(if (has_id) "id", pair)
}

# Gives the table a heading and a unit for each column. The file's own unit stands
# unless the heading has one.
with_headings <- function(table, headings) {
  size <- max(ncol(table$body), length(headings))
  pad <- \(text) c(text, character(size))[seq_len(size)]
  units <- heading_unit(pad(headings))
  new_text_table(table$body, pad(headings), ifelse(units == "", pad(table$units), units))
}
