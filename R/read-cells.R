# From a workbook or lines of text to cells: a character matrix whose row names
# are the file's line numbers.
#
# Nothing here knows what a table is about. Its reader passes `find_keys`, a function
# that takes a row and gives the positions of the columns that it needs, or none
# unless the row is a header.

# The `cells` and their `separator`, which hints at the decimal mark. `source` is from open_file().
# `columns` are names given instead of the header's.
table_cells <- function(source, find_keys, columns, decimal, sheet) {
  if (source$format == "workbook") return(workbook_cells(source$path, sheet, decimal))
  text_cells(source$lines, find_keys, columns)
}

as_cells <- function(table, lines) {
  cells <- trim_text(unlist(table, use.names = FALSE))
  marked <- grep(ditto, cells, fixed = TRUE, useBytes = TRUE)
  cells[marked] <- gsub(ditto, "\"", cells[marked], fixed = TRUE)
  attributes(cells) <- list(dim = dim(table), dimnames = list(lines, NULL))
  cells
}

# The widest table that is read.
most_columns <- 1000

# NULL if the lines can't be split that way, as when a quote is never closed.
split_lines <- function(lines, separator, quote = "\"") {
  if (separator == "") lines <- gsub("\u00a0", " ", lines, fixed = TRUE)
  connection <- textConnection(lines, encoding = "bytes")
  on.exit(close(connection))
  widths <- utils::count.fields(
    connection, separator, quote, blank.lines.skip = FALSE, comment.char = ""
  )
  width <- max(widths, 1, na.rm = TRUE)
  if (width > most_columns || width * length(lines) > limit_of("bytes")) return(NULL)
  table <- tryCatch(
    utils::read.table(
      text = lines, sep = separator, quote = quote, colClasses = "character",
      col.names = seq_len(width), fill = TRUE, blank.lines.skip = FALSE,
      comment.char = "", na.strings = character(), encoding = "UTF-8"
    ),
    error = \(e) NULL, warning = \(w) NULL
  )
  ends <- which(!is.na(widths))
  if (NROW(table) == length(ends)) as_cells(table, ends)
}

# A quotation mark that follows a digit and closes nothing means seconds or inches.
# Read as a quote, it would swallow every cell and line up to the next one. This
# character stands in for it until the cells are split.
ditto <- "\001"

hide_unit_marks <- function(lines) {
  # Lines in which every quotation mark opens or closes a cell have none.
  plain <- r"{^(?:[^"]++|(?<![^,;\t|])"[^"\\]*+"(?![^,;\t|]))*+$}"
  if (!any(grepl("\\d\"", lines, perl = TRUE, useBytes = TRUE)) ||
        all(grepl(plain, lines, perl = TRUE, useBytes = TRUE))) {
    return(lines)
  }
  quoted <- r"{(?<!\d)"(?:[^"\\]++|\\"(?![,;\t\n])|\\|"")*+"(*SKIP)(*FAIL)}"
  text <- gsub(
    paste0(quoted, "|(?<=\\d)\""), ditto, paste(lines, collapse = "\n"),
    perl = TRUE, useBytes = TRUE
  )
  Encoding(text) <- "UTF-8"
  strsplit(text, "\n", fixed = TRUE)[[1]]
}

# The separator that gives a header, or else the most rows of numbers, or else the most columns.
# Earlier ones win a tie, so that "1,5;2,5" is two numbers.
choose_separator <- function(lines, find_keys) {
  separators <- c("\t", ";", "|", "", ",")
  top <- gsub("\"", "", lines[utils::head(written_lines(lines), 100)])
  scores <- vapply(separators, function(separator) {
    cells <- split_lines(top, separator, quote = "")
    if (is.null(cells)) return(0)
    rows <- sum(count_values(cells) >= 2)
    has_header <- !is.na(header_row(cells, find_keys))
    # Spaces also occur inside the fields of files that are split by commas.
    if (!has_header && rows == 0) return(if (separator == "") 0 else 1 - 1 / ncol(cells))
    1000 * has_header + rows - 500 * (separator == "" && has_header)
  }, double(1))
  separators[which.max(scores)]
}

written_lines <- function(lines) {
  grep("[0-9A-Za-z\\x80-\\xff]", lines, perl = TRUE, useBytes = TRUE)
}

text_cells <- function(lines, find_keys, columns) {
  if (length(written_lines(lines)) == 0) stop_for("file", "The file is empty.")
  lines <- hide_unit_marks(lines)
  # A comment mark may also stand before a header, as NumPy writes it.
  comments <- grep("^\\s*#", lines, perl = TRUE, useBytes = TRUE)
  bare <- replace(lines, comments, sub("#", " ", lines[comments]))
  separator <- choose_separator(bare, find_keys)
  cells <- if (separator == "") {
    spaced_cells(bare, comments, find_keys, columns)
  } else {
    split_or_stop(replace(lines, comments, sub("^# ", "", lines[comments])), separator)
  }
  list(cells = cells, separator = separator)
}

split_or_stop <- function(lines, separator) {
  cells <- split_lines(lines, separator)
  if (is.null(cells)) {
    odd <- which(nchar(gsub("[^\"]", "", lines)) %% 2 == 1)
    stop_for("file", c(
      "Can't split the file into at most {most_columns} columns.",
      i = if (length(odd) > 0) "Line {odd[1]} has an unmatched quotation mark."
    ))
  }
  cells
}
