skip_if_not_installed("readxl")
skip_if(Sys.which("zip") == "")

# A workbook whose second sheet has these rows. A cell is text, a number, or the end of its XML.
workbook <- function(..., merged = character(), settings = "") {
  rows <- list(...)
  row_xml <- function(cells, row) {
    xml <- ifelse(
      grepl("^[0-9.]+$", cells), sprintf("><v>%s</v>", cells),
      ifelse(grepl("<", cells), cells, sprintf(' t="inlineStr"><is><t>%s</t></is>', cells))
    )
    xml <- sprintf('<c r="%s%d"%s</c>', LETTERS[seq_along(cells)], row, xml)[cells != ""]
    sprintf('<row r="%d">%s</row>', row, paste(xml, collapse = ""))
  }
  link <- '<Relationship Id="%s" Type="a/%s" Target="%s"/>'
  parts <- list(
    "_rels/.rels" = c(
      "<Relationships>", sprintf(link, "a", "officeDocument", "xl/workbook.xml"), "</Relationships>"
    ),
    "xl/_rels/workbook.xml.rels" = c(
      "<Relationships>", sprintf(link, c("b", "a"), "worksheet", c("one.xml", "/xl/two.xml")),
      "</Relationships>"
    ),
    "xl/workbook.xml" = c(
      '<workbook xmlns:r="r"><sheets><sheet name="notes" r:id="a"/><sheet name="nodes" r:id="b"/>',
      "</sheets>", settings, "</workbook>"
    ),
    "xl/two.xml" = "<worksheet><sheetData/></worksheet>",
    "xl/one.xml" = c(
      "<worksheet><sheetData>", mapply(row_xml, rows, seq_along(rows)), "</sheetData><mergeCells>",
      sprintf('<mergeCell ref="%s"/>', merged), "</mergeCells></worksheet>"
    )
  )
  file <- tempfile(fileext = ".xlsx")
  withr::local_dir(withr::local_tempdir())
  for (name in names(parts)) {
    dir.create(dirname(name), FALSE, TRUE)
    writeLines(parts[[name]], name)
  }
  utils::zip(file, names(parts), flags = "-q", zip = "zip")
  file
}
header <- c("id", "x", "y")
read <- function(...) read_nodes(workbook(...), sheet = "nodes")

test_that("an error is not taken for an empty cell", {
  error <- ' t="e"><f>1/0</f><v>#DIV/0!</v>'
  expect_refused(suppressWarnings(read(header, c("a", 1, 2), c("b", 3, error))), "#DIV/0!", "file")
  nodes <- expect_warned(read(c(header, "volts"), c("a", 1, 2, error)), "cells", "line 2")
  expect_equal(nodes$volts, "#DIV/0!")
})

test_that("a formula counts only if it was computed", {
  expect_equal(expect_quiet(read(header, c("a", 1, "><f>B2+1</f><v>2</v>")))$y, 2)
  expect_equal(expect_quiet(read(header, c("a", 1, "><f>B2-1</f><v>0</v>"), c("b", 1, 1)))$y, 0:1)
  blank <- ' t="str"><f>""</f><v></v>'
  expect_equal(expect_quiet(read(c(header, "note"), c("a", 1, 2, blank)))$note, NA)
  refused <- function(cell, ...) {
    expect_warning(
      expect_refused(read(header, c("a", 1, 2), c("b", 3, cell), ...), "Line 3", "file"), "C3"
    )
  }
  refused("><f>B3</f>")
  refused("><f>B3</f><v></v>")
  refused('><f t="shared" si="0"/><v />')
  refused("><f>B3</f><v>0</v>", settings = '<calcPr fullCalcOnLoad="1"/>')
})

test_that("a merged value holds for all its rows, and a merged title stays a title", {
  nodes <- expect_told(read(
    "Survey", c(header, "type"), c("a", 1, 2, "probe"), c("b", 3, "", ""), c("c", 5, 6, "relay"),
    merged = c("A1:D1", "C3:C4", "D3:D4")
  ), "cells", "cells C3:C4 and D3:D4 is")
  expect_equal(nodes[3:4], data.frame(y = c(2, 2, 6), type = c("probe", "probe", "relay")))
})

test_that("a long number keeps its digits, and a reference its column", {
  expect_equal(read(header, c("8944500101196543", 1, 2))$id, "8944500101196543")
  expect_equal(cell_positions(c("A1", "Z9", "AB12")), cbind(c(1, 9, 12), c(1, 26, 28)))
})

test_that("an old workbook says what can't be seen in it", {
  expect_told(workbook_cells(readxl::readxl_example("deaths.xls"), 1, NULL), "cells", "xlsx")
  cells <- suppressMessages(workbook_cells(readxl::readxl_example("deaths.xlsx"), 1, NULL))$cells
  expect_equal(cells[6, c(1, 3:5)], c("David Bowie", "69", "TRUE", "1947-01-08"))
})
