# Tables that are split at spaces. These can't show an empty cell, or tell a heading
# of two words from two headings, so each row is checked against the header. See
# read-cells.R for the arguments. `comments` number the lines that began with a #.

spaced_cells <- function(lines, comments, find_keys, columns) {
  lines <- gsub("\u00a0", " ", replace(lines, is_rule(lines), ""), fixed = TRUE)
  header <- spaced_header(lines, comments, find_keys)
  if (is.na(header)) return(headless_cells(replace(lines, comments, ""), find_keys, columns))
  has_units <- header < length(lines) && is_unit_row(words_of(lines[header + 1]))
  top <- header + 0:has_units
  rows <- setdiff(grep("\\S", lines), c(seq_len(max(top)), comments, which(lines %in% lines[top])))
  if (length(rows) == 0) return(as_cells(t(words_of(lines[header])), header))
  headed_cells(lines, top, rows, find_keys, columns)
}

# `top` numbers the lines of the header and any units, and `rows` those of the body.
headed_cells <- function(lines, top, rows, find_keys, columns) {
  body <- spaced_body(lines, rows, length(columns %||% words_of(lines[top[1]])))
  # A row of totals is not read, so it need not fit.
  has_total <- nrow(body) > 1 && is_total_label(body[nrow(body), 1])
  judged <- utils::head(body, nrow(body) - has_total)
  widths <- row_widths(judged)
  headings <- fit_headings(lines[top[1]], max(widths), find_keys, lines[rows])
  names <- columns %||% headings
  if (any(widths != length(names))) {
    aligned <- aligned_cells(lines, c(top, rows), find_keys)
    if (!is.null(aligned) && length(columns) %in% c(0, ncol(aligned))) return(aligned)
    check_rows_fit(judged, names, find_keys(names))
  }
  units <- if (length(top) > 1) fit_units(lines, top[2], headings, find_keys(headings))
  width <- max(length(headings), length(names), ncol(body))
  widen <- \(cells) cbind(cells, matrix("", nrow(cells), width - ncol(cells)))
  as_cells(rbind(widen(rbind(headings, units)), widen(body)), c(top, rownames(body)))
}

# A line's words. A quoted phrase is one word, and a unit in brackets stays with the
# word before it, unless that is a unit too.
words_of <- function(line) {
  unit <- "(?:\\([^)]*\\)|\\[[^]]*\\])"
  pattern <- sprintf("\"[^\"]*\"|%1$s|[^\\s([]+(?:\\s*%1$s)?(?!\\S)|\\S+", unit)
  gsub("\"", "", regmatches(line, gregexpr(pattern, line, perl = TRUE))[[1]], fixed = TRUE)
}

# A title can name the keys too, so the header is the last line to do so before
# the values start.
spaced_header <- function(lines, comments, find_keys) {
  top <- utils::head(grep("\\S", lines), 100)
  words <- lapply(lines[top], words_of)
  named <- lengths(lapply(words, find_keys)) > 0
  valued <- vapply(words, \(row) count_values(t(row)) >= 2, NA) & !named & !top %in% comments
  first <- which(named)[1]
  if (is.na(first)) return(NA)
  named <- named & cumsum(valued) == cumsum(valued)[first]
  # A header that is not a comment outranks those that are.
  plain <- setdiff(top[named], comments)
  max(if (length(plain) > 0) plain else top[named])
}

# The cells of `rows`. Angles are closed up only if the rows are too wide otherwise.
spaced_body <- function(lines, rows, width) {
  lines[setdiff(seq_along(lines), rows)] <- ""
  # An empty string in quotes is a value, and must count as one.
  lines <- gsub("(?<!\\S)\"\"(?!\\S)", "NA", lines, perl = TRUE)
  lines <- close_up_angles(lines)
  cells <- split_or_stop(lines, "")
  if (ncol(cells) > width) cells <- split_or_stop(close_up_hemispheres(lines), "")
  cells[rownames(cells) %in% rows, , drop = FALSE]
}

headless_cells <- function(lines, find_keys, columns) {
  width <- length(columns)
  cells <- spaced_body(lines, seq_along(lines), width)
  if (!is.null(columns) && ncol(cells) >= width) {
    body <- cells[count_values(cells) >= 2, seq_len(width), drop = FALSE]
    # split_header() drops a line of counts, and says so.
    body <- suppressWarnings(without_count_line(body))
    if (any(row_widths(body) == width)) check_rows_fit(body, columns, find_keys(columns))
  }
  cells
}

# The header's words or, if there is not one for each value, the first other reading of
# it that fits.
fit_headings <- function(line, width, find_keys, rows) {
  words <- words_of(line)
  things <- "node|sensor|station|site|mote|device|point|serial|logger|unit"
  phrase <- any_case(sprintf("\\b((?:%s) (?:id|n[or]\\.?|number|name|code|type))(?!\\S)", things))
  readings <- list(
    words, strsplit(trimws(line), "\\s{2,}")[[1]],
    words_of(gsub(phrase, "\"\\1\"", line, perl = TRUE)),
    if (!grepl("\"", line)) strsplit(trimws(line), "\\s+")[[1]],
    # write.table() quotes its row names, and gives them no heading.
    if (all(startsWith(c(line, rows), "\""))) c("", words)
  )
  Find(\(names) length(names) == width && length(find_keys(names)) > 0, readings) %||% words
}

# Labels have no unit, so a short row of units starts at the first key.
fit_units <- function(lines, line, headings, keys) {
  units <- words_of(lines[line])
  spare <- length(headings) - length(units)
  if (spare == 0) return(units)
  filled <- character(length(headings))
  if (length(units) == length(keys)) return(replace(filled, sort(keys), units))
  if (spare < min(keys) - 1) {
    stop_for("file", "The units in line {line} of the file do not fit its header.")
  }
  replace(filled, min(keys) - 1 + seq_along(units), units)
}

# The cells of a table that is padded into columns, or NULL if it is not. The first
# of `rows` is the header.
aligned_cells <- function(lines, rows, find_keys) {
  lines <- lines[rows]
  # Rows whose gaps are all alike were not padded, and line up only by chance.
  gaps <- unlist(lapply(gregexpr(" +(?=\\S)", lines[-1], perl = TRUE), attr, "match.length"))
  if (length(unique(gaps)) < 2 || any(grepl("[\t\"]", lines))) return(NULL)
  inked <- rle(tabulate(unlist(gregexpr("[^ ]", lines, perl = TRUE))) > 0)
  starts <- (cumsum(inked$lengths) - inked$lengths + 1)[inked$values]
  ends <- \(starts) c(starts[-1] - 1, sum(inked$lengths))
  # A gap divides nothing unless a heading follows it.
  is_headed <- grepl("^ *[^ ([]", substring(lines[1], starts, ends(starts)))
  starts <- starts[is_headed | seq_along(starts) == 1]
  cells <- mapply(\(start, end) trimws(substring(lines, start, end)), starts, ends(starts))
  keys <- find_keys(cells[1, ])
  values <- cells[-1, , drop = FALSE]
  pairs <- grepl("^[-+\\d.,]+ +[-+]?[\\d.,]+( |$)", values, perl = TRUE) & !looks_angular(values)
  if (length(keys) == 0 || any(pairs) || any(colSums(values[, keys, drop = FALSE] != "") == 0)) {
    return(NULL)
  }
  as_cells(cells, rows)
}
