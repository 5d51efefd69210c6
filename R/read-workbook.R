# From a sheet of a workbook to cells. readxl gives nothing for an error, for a formula that was
# never computed, or for the rest of a merged range, so these are found in the sheet's XML.

workbook_cells <- function(file, sheet, decimal) {
  need_package("readxl", "to read a workbook")
  is_old <- identical(readxl::format_from_signature(file), "xls")
  table <- or_stop_for("file", "Can't read the file as a workbook.", {
    (if (is_old) readxl::read_xls else readxl::read_xlsx)(
      file, sheet, range = readxl::cell_limits(c(1, 1), c(NA, NA)),
      col_names = FALSE, col_types = "list", .name_repair = "minimal"
    )
  })
  read <- values_as_cells(table, decimal)
  if (!is_old) {
    parts <- or_stop_for("file", "Can't read the file as a workbook.", workbook_xml(file, sheet))
    read$cells <- with_merged_cells(with_faulty_cells(read$cells, parts), parts$sheet)
  } else if (any(read$cells == "")) {
    tell_of("cells", c(
      "In an xls workbook, errors such as #VALUE! and merged cells can't be told from empty cells.",
      i = "If the sheet has any, save it as xlsx."
    ))
  }
  read
}

# As table_cells(). Each column of `table` is a list of numbers, times, flags and text.
values_as_cells <- function(table, decimal) {
  values <- unlist(unname(as.list(table)), recursive = FALSE)
  is_time <- vapply(values, is.object, NA)
  is_number <- vapply(values, is.double, NA) & !is_time
  text <- character(length(values))
  text[!is_number & !is_time] <- vapply(values[!is_number & !is_time], as.character, "")
  times <- .POSIXct(round(as.double(unlist(values[is_time]))), "UTC")
  text[is_time] <- sub(" 00:00:00", "", format(times, "%Y-%m-%d %H:%M:%S"), fixed = TRUE)
  if (sum(is_number | grepl("\\d", text, perl = TRUE)) < 2) {
    stop_for("file", c("That sheet holds no numbers.", i = "Choose another with {.arg sheet}."))
  }
  # True numbers are written with the decimal mark of those typed as text.
  decimal <- decimal %||% if (any(is_number_with(text, ",") > is_number_with(text, "."))) ","
  numbers <- as.double(unlist(values[is_number]))
  form <- c("%.15g", "%.0f")[1 + (numbers %% 1 == 0 & abs(numbers) < 2^53)]
  text[is_number] <- chartr(".", decimal %||% ".", sprintf(form, numbers))
  text <- matrix(utf8_text(replace(text, is.na(text), "")), nrow(table))
  separator <- if (identical(decimal, ",")) ";" else ""
  list(cells = as_cells(text, seq_len(nrow(text))), separator = separator)
}

# The XML of the `book` and of the `sheet`.
workbook_xml <- function(file, sheet) {
  entries <- zip_entries(file)
  read <- function(pattern) {
    entry <- grep(pattern, entries$Name, perl = TRUE, useBytes = TRUE)[1]
    connection <- unz(file, entries$Name[entry], "rb")
    on.exit(close(connection))
    xml <- rawToChar(readBin(connection, "raw", entries$Length[entry]))
    gsub("(</?)\\w+:", "\\1", xml, perl = TRUE, useBytes = TRUE)
  }
  if (is.character(sheet)) sheet <- match(sheet, readxl::excel_sheets(file))
  book <- read("^xl/workbook[^/]*\\.xml$")
  id <- xml_attribute(all_matches("<sheet\\s[^>]*>", book)[sheet], "\\w+:id")
  links <- all_matches("<Relationship\\s[^>]*>", read("^xl/_rels/workbook[^/]*\\.rels$"))
  target <- xml_attribute(links[xml_attribute(links, "Id") %in% id], "Target")
  list(book = book, sheet = read(sprintf("^xl/\\Q%s\\E$", sub("^/?xl/", "", target))))
}

# The row and column of references such as "AB12".
cell_positions <- function(references) {
  letters <- lapply(sub("\\d+$", "", references), \(text) utf8ToInt(text) - 64)
  columns <- vapply(letters, \(digits) sum(digits * 26^(rev(seq_along(digits)) - 1)), 0)
  cbind(as.double(sub("^\\D+", "", references)), columns, deparse.level = 0)
}

# An error is written as it is shown, and so is read as it would be from a CSV file.
with_faulty_cells <- function(cells, parts) {
  found <- all_matches("(?s)<c\\s[^>]*?(t=[\"']e[\"'][^>/]*>|>\\s*<f[\\s>/]).*?</c>", parts$sheet)
  value <- first_group("<v>([^<]*)</v>", found)
  type <- xml_attribute(found, "t")
  is_error <- type %in% "e" & !is.na(value)
  is_pending <- value %in% c(NA, "") & !type %in% c("str", "inlineStr")
  # Some libraries write 0 for every formula, and ask for all to be computed on opening.
  if (grepl("fullCalcOnLoad=.(1|true)", parts$book, useBytes = TRUE) && all(value %in% "0")) {
    is_pending[] <- TRUE
  }
  faulty <- which(is_error | is_pending)
  references <- xml_attribute(found[faulty], "r")
  if (anyNA(references)) {
    stop_for("file", "The sheet has errors, or formulas with no value. Save it as CSV.")
  }
  if (any(is_pending)) warn_of("cells", c(
    "The formula was never computed in {cli::qty(sum(is_pending))}cell{?s}
     {references[is_pending[faulty]]}.",
    i = "Open the workbook in a spreadsheet program, and save it again."
  ))
  at <- cell_positions(references)
  is_read <- at[, 1] <= nrow(cells) & at[, 2] <= ncol(cells)
  cells[at[is_read, , drop = FALSE]] <- ifelse(is_pending, "#UNCOMPUTED", value)[faulty[is_read]]
  cells
}

# A merged value holds for each of its rows. It is not repeated across, as a title would then be.
with_merged_cells <- function(cells, xml) {
  ranges <- xml_attribute(all_matches("<mergeCell\\s[^>]*>", xml), "ref")
  ranges <- grep("^[A-Z]+\\d+:[A-Z]+\\d+$", ranges, value = TRUE)
  first <- cell_positions(sub(":.*", "", ranges))
  last <- cell_positions(sub(".*:", "", ranges))
  filled <- rowSums(cells != "")
  is_told <- logical(length(ranges))
  for (i in which(first[, 1] <= nrow(cells) & first[, 2] <= ncol(cells))) {
    value <- cells[first[i, 1], first[i, 2]]
    if (value == "" || filled[first[i, 1]] == 1) next
    rows <- first[i, 1]:min(last[i, 1], nrow(cells))
    cells[rows[filled[rows] > 0], first[i, 2]] <- value
    is_told[i] <- TRUE
  }
  if (any(is_told)) {
    tell_of("cells", "The value of the merged cells {ranges[is_told]} is read in each of their rows,
                      but only in their first column.")
  }
  cells
}
