# Space-separated rows that have more or fewer values than there are headings.

# A short row is read as lacking its last values, which is a guess. By the sizes of its numbers,
# it is refused if a gap before a key fits better, and warned of if one is merely possible.
check_rows_fit <- function(body, names, keys) {
  widths <- row_widths(body)
  width <- length(names)
  short <- which(widths < width)
  doubts <- if (any(widths > width)) {
    ifelse(widths > width, "wrong", "none")
  } else if (length(short) == nrow(body)) {
    rep(if (keys_are_anchored(body, names, keys)) "none" else "wrong", nrow(body))
  } else {
    usual <- apply(magnitudes(body[widths == width, , drop = FALSE]), 2, usual_magnitude)
    sizes <- magnitudes(body[short, , drop = FALSE])
    judge <- \(i) doubt_of_gap(sizes[i, seq_len(widths[short[i]])], usual, max(keys))
    replace(rep("none", nrow(body)), short, vapply(seq_along(short), judge, ""))
  }
  row <- c(which(doubts == "wrong"), which(doubts == "some"), short)[1]
  if (is.na(row)) return(invisible())
  problem <- "Line {rownames(body)[row]} of the file has {widths[row]} value{?s} for {width}
              headings: {.val {names}}."
  fix <- c(i = "Write NA for an empty cell, and put quotes around a heading or value that has
                a space in it, or separate the columns with commas.",
           i = "If the columns have fixed widths, read them with {.fn read.fwf}, and pass on the
                data frame.")
  if (doubts[row] == "wrong") stop_for("file", c(problem, fix))
  guess <- "It is a guess that the last values are the missing ones, in
            {counted(length(short), 'short line')}."
  (if (doubts[row] == "some") warn_of else tell_of)("ragged", c(problem, "!" = guess, fix))
}

# With every row short, the keys are in place only if they stand together, at the
# start or straight after a column that is plainly one of labels.
keys_are_anchored <- function(body, names, keys) {
  before <- min(keys) - 1
  if (max(keys) > ncol(body) || max(keys) - before > length(keys)) return(FALSE)
  before == 0 || !any(looks_numeric(body[, before])) ||
    (before == 1 && (identical(id_candidates(names[1]), 1L) || counts_up(body[, 1])))
}

counts_up <- function(text) {
  values <- suppressWarnings(as.double(text))
  length(values) > 1 && isTRUE(all(diff(values) == 1, values %% 1 == 0))
}

# Numbers on a scale like the logarithm's, and text so far off that no number is like it.
text_magnitude <- 1e4

magnitudes <- function(cells) {
  values <- asinh(as_number(chartr(",", ".", cells), "."))
  values[is.na(values)] <- ifelse(looks_angular(cells[is.na(values)]), 0, text_magnitude)
  matrix(replace(values, is_missing_word(cells), NA), nrow(cells))
}

usual_magnitude <- function(sizes) {
  stats::quantile(sizes, 0.5, na.rm = TRUE, names = FALSE, type = 1)
}

doubt_of_gap <- function(sizes, usual, last_key) {
  gap <- seq_len(length(usual) - length(sizes))
  cost_of_gap <- \(start) sum(abs(sizes - usual[-(start - 1 + gap)]), na.rm = TRUE)
  early <- min(vapply(seq_len(min(last_key, length(sizes))), cost_of_gap, double(1)))
  at_end <- cost_of_gap(length(sizes) + 1)
  # A row that ends before its last key is reported as lacking that.
  is_alike <- at_end < text_magnitude / 2
  if (length(sizes) == 1 || (length(sizes) < last_key && is_alike)) return("none")
  if (early < at_end) "wrong" else if (early < at_end + text_magnitude / 2) "some" else "none"
}
