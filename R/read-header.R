# Telling a table's header, and the rows around it, from its body. See
# read-cells.R for `find_keys`.

header_row <- function(cells, find_keys) {
  Position(\(row) length(find_keys(row)) > 0, asplit(utils::head(cells, 100), 1))
}

# How many cells of each row hold a number or an angle.
count_values <- function(cells) {
  rowSums(matrix(looks_numeric(cells) | looks_angular(cells), nrow(cells)))
}

# A line ruled across a table, or a fence of Markdown around it.
is_rule <- function(text) {
  grepl("^([-=_+:|\\s]*[-=_]{2}[-=_+:|\\s]*|```\\w*)$", text, perl = TRUE)
}

is_total_label <- function(text) {
  grepl("^(grand )?(totals?|sum|mean|average):?$", text, ignore.case = TRUE)
}

# The rows in which every cell passes `test(text, column)`. Few get past the first column.
rows_where <- function(cells, test) {
  rows <- seq_len(nrow(cells))
  for (j in seq_len(ncol(cells))) rows <- rows[test(cells[rows + (j - 1) * nrow(cells)], j)]
  rows
}

without_rows <- function(cells, rows) {
  if (length(rows) == 0) cells else cells[-rows, , drop = FALSE]
}

# A table of text has a `body` of cells, and its columns' `headings` and `units`.
new_text_table <- function(body, headings, units) {
  list(body = body, headings = headings, units = units)
}

take_columns <- function(table, columns) {
  units <- c(table$units, character(ncol(table$body)))
  new_text_table(table$body[, columns, drop = FALSE], table$headings[columns], units[columns])
}

# With no header, the table's headings are whatever stands above its body, or NULL.
split_header <- function(cells, find_keys) {
  cells <- without_rows(cells, rows_where(cells, \(text, j) text == "" | is_rule(text)))
  header <- header_row(cells, find_keys)
  table <- if (is.na(header)) without_titles(cells) else below_header(cells, header, find_keys)
  table$body <- without_totals(table$body)
  warn_of_error_cells(table$body)
  table
}

warn_of_error_cells <- function(body) {
  marked <- which(startsWith(body, "#"))
  errors <- marked[grepl("^#(N/A|[A-Z/0]+[!?]|#+)$", body[marked], perl = TRUE)]
  lines <- rownames(body)[sort(unique((errors - 1) %% nrow(body) + 1))]
  if (length(lines) == 0) return(invisible())
  warn_of("cells", c(
    "A spreadsheet left {.val {unique(body[errors])}} in {cli::qty(lines)}line{?s} {lines}.",
    i = if ("#N/A" %in% body[errors]) "As a number or a date, #N/A counts as an empty cell."
  ))
}

below_header <- function(cells, header, find_keys) {
  headings <- cells[header, ]
  keys <- find_keys(headings)
  beside <- intersect(header + c(1, -1), seq_len(nrow(cells)))
  unit_row <- Find(\(row) is_unit_row(cells[row, ], keys), beside)
  copies <- lapply(c(header, unit_row), \(row) rows_where(cells, \(text, j) text == cells[row, j]))
  body <- without_rows(cells, c(seq_len(header), unlist(copies)))
  units <- heading_unit(headings)
  if (!is.null(unit_row)) {
    second <- cells[unit_row, ]
    units <- ifelse(units == "", bare_unit(second), units)
    headings <- ifelse(headings == "" & !is_unit(second), second, headings)
  }
  new_text_table(body, headings, units)
}

# Unless two keys have a unit, it takes a lone unit and no label to tell this from a
# title, or from a row that lacks its values.
is_unit_row <- function(row, keys = seq_along(row)) {
  row <- bare_unit(row)
  if (any(row == "-") && all(row %in% c("", "-"))) return(TRUE)
  units <- is_unit(row)
  is_unlabelled <- is_missing_word(row[1]) || has_word(row[1], "^units?") ||
    (units[1] && nchar(row[1]) > 2 && sum(units) > 1)
  all(units[keys] | is_missing_word(row[keys])) &&
    (sum(units[keys]) > 1 || (is_unlabelled && any(units & !grepl(" ", row))))
}

# With no header, the table starts at the first row that holds two numbers. The
# row above it is kept if it is as wide, since it then names the columns.
without_titles <- function(cells) {
  first <- which(count_values(cells) >= 2)[1]
  if (is.na(first)) stop_for_no_points(cells)
  # A row that starts with a number lacks a value, and is not a title.
  first <- min(first, which(looks_numeric(cells[, 1])))
  body <- without_count_line(cells[first:nrow(cells), , drop = FALSE])
  has_units <- first > 2 && is_unit_row(cells[first - 1, ], -1)
  above <- cells[first - 1 - has_units, ]
  headings <- if (first > 1 && all(above[colSums(body != "") > 0] != "")) above
  units <- if (has_units) bare_unit(cells[first - 1, ]) else heading_unit(headings)
  new_text_table(body, headings, units)
}

stop_for_no_points <- function(cells) {
  top <- cells[which.max(rowSums(cells != "")), ]
  stop_for("file", c(
    "The file has no header that names two coordinates, and no row with two numbers.",
    i = if (length(top) > 0) "Its columns start with {.val {top[top != '']}}.",
    i = "If the positions are in another table, read that. If they share a column, split it.",
    i = "If it says when sensors were in service, read it with {.fn service_log}."
  ))
}

# Some programs write the number of rows, and perhaps other settings, above a table.
without_count_line <- function(cells) {
  rows <- which(rowSums(cells != "") > 0)
  if (length(rows) < 3 || !as.character(length(rows) - 1L) %in% cells[rows[1], ]) return(cells)
  widths <- row_widths(cells[rows, , drop = FALSE])
  is_whole <- \(rows) !grepl("[.,]", cells[rows, 1])
  is_odd <- !widths[1] %in% widths[-1] && length(unique(widths[-1])) == 1
  if (is_odd) {
    warn_of("header", "Line {rownames(cells)[rows[1]]} seems to count the rows below it, so it is
                       left out as a title.")
  } else if (cells[rows[1], 1] == length(rows) - 1L && !any(is_whole(rows[-1]))) {
    warn_of("header", "Line {rownames(cells)[rows[1]]} is read as a row. If it is a title that
                       counts the rows below it, delete it.")
  }
  without_rows(cells, if (is_odd) rows[1])
}

row_widths <- function(body) {
  max.col(body != "", "last")
}

without_totals <- function(cells) {
  last <- utils::tail(cells, 1)
  label <- last[is_total_label(last)]
  if (length(label) == 0) return(cells)
  warn_of("total", "Line {rownames(last)} is labelled {.val {label}}, so it is left out.")
  utils::head(cells, -1)
}

# Refuses cells to the right of the last heading, and headings with no cells.
check_width <- function(body, headings) {
  width <- max(which(headings != ""))
  excess <- rowSums(body[, seq_len(ncol(body)) > width, drop = FALSE] != "")
  if (width > ncol(body) || any(excess > 0)) {
    stop_for("file", c(
      "Line {names(which.max(excess))} of the file does not have one value for each of the
       {width} named columns.",
      i = if (identical(unname(which(excess > 0)), 1L)) "If that line is a title, delete it.",
      i = "Look for a stray separator, such as a decimal comma in a file that is
           separated by commas."
    ))
  }
}
