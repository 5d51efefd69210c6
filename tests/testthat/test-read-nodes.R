clean <- data.frame(
  id = c("007", "b"), x = c(1.5, -3), y = c(2, 4.25), note = c("Z\u00fcrich", "a b")
)
rows <- c("id,x,y,note", "007,1.5,2,Z\u00fcrich", "b,-3,4.25,a b")

test_that("a file as people save it gives the same nodes as a clean one", {
  same <- function(...) expect_equal(read_nodes(text_file(...)), clean)
  same(rows)
  same(rows, eol = "\r\n")
  same(rows, eol = "\r")
  same(c(paste0("\ufeff", rows[1]), rows[-1]))
  same(c(paste0("\ufeff", rows[1]), rows[-1]), "UTF-16LE")
  same(rows, "UTF-16BE")
  same(gsub(",", "\t", rows))
  same(gsub(",", " , ", rows))
  same(chartr(",.", ";,", rows))
  same(paste0(rows, ",,"))
  same(gsub(",", "  ", sub("a b", "\"a b\"", rows)))
  same(c("North field, 2nd survey", "", rows[1:2], ",,,", "", rows[3]))
  same(c("ID,X (m),Y [m],note", rows[2], sub("-", "\u2212", rows[3])))
  same(c(rows[1:2], rows[1], rows[3]))
  expect_equal(expect_told(read_nodes(text_file(rows, "latin1")), "encoding"), clean)
})

test_that("workbooks are read", {
  skip_if_not_installed("readxl")
  expect_equal(read_nodes(test_path("fixtures", "nodes.xlsx")), clean)
  # True numbers with three decimals, and one typed as text with a comma.
  expect_equal(read_nodes(test_path("fixtures", "nodes.xlsx"), sheet = 2)$x, c(1.125, 2.375, 3.5))
  expect_refused(read_nodes(test_path("fixtures", "nodes.xlsx"), sheet = 9), kind = "file")
})

test_that("a file with no header is read only if its meaning is plain", {
  read <- function(lines, ...) read_nodes(text_file(lines), ...)
  nodes <- expect_told(read(c("1 21.5 23", "2 24.5 20")), "header")
  expect_equal(nodes, data.frame(id = 1:2, x = c(21.5, 24.5), y = c(23, 20)))
  expect_equal(expect_told(read(c("1,5;2", "3;4")), "header")$x, c(1.5, 3))
  expect_refused(read(c("5 1 2", "9 3 4")), "ambiguous", "file")
  expect_named(read(c("5 1 2", "9 3 4"), columns = c("X", "Y", "Z")), c("x", "y", "z"))
  expect_refused(read(c("row,col", "1,2")), "headed", "file")
})

test_that("ambiguous or broken numbers name their line", {
  read <- function(lines, ...) read_nodes(text_file(lines), ...)
  doubtful <- c("x\ty", "1,234\t5")
  expect_refused(read(doubtful), "line 2", "file")
  expect_equal(read(doubtful, decimal = ",")$x, 1.234)
  expect_equal(read(doubtful, decimal = ".")$x, 1234)
  expect_equal(read(c("x;y", "1.234;5,5"))$x, 1234)
  expect_refused(read(c("x,y", "1,2", "3,four")), "Line 3", "file")
  expect_refused(read(c("x,y", "1,2", "3,5,4")), "Line 3", "file")
  expect_refused(read(c("x,y,note", "1,2,\"a", "3,4,b")), "Line 2", "file")
})

test_that("a missing coordinate is reported by its row, and kept", {
  file <- text_file(c("title", "lat,longitude", "1,2", ",4", "5,NA"))
  expect_warning(nodes <- read_nodes(file), "rows 2 and 3", class = "dspectrum_warning_missing")
  expect_equal(nodes, data.frame(lat = c(1, NA, 5), lon = c(2, 4, NA)))
})

test_that("files that hold no nodes are refused", {
  for (lines in list("", "x,y", c("a,b", "c,d"))) {
    expect_refused(read_nodes(text_file(lines)), kind = "file")
  }
  binary <- withr::local_tempfile()
  writeBin(as.raw(rep(0:255, 3)), binary)
  expect_refused(suppressMessages(read_nodes(binary)), kind = "file")
  expect_refused(read_nodes(tempdir()), kind = "file")
})

test_that("a row of totals is not a node", {
  file <- text_file(c(rows, "Total,-1.5,6.25,"))
  expect_warning(nodes <- read_nodes(file), "Line 4", class = "dspectrum_warning_total")
  expect_equal(nodes, clean)
})

test_that("a stray zero byte is damage, and not a sign of UTF-16", {
  file <- withr::local_tempfile()
  writeBin(c(charToRaw(strrep("x,y\n1,2\n", 9)), as.raw(0)), file)
  expect_refused(read_nodes(file), "Byte 73", "file")
})

test_that("columns of one name are told apart, even when x and y turn out to be degrees", {
  nodes <- expect_told(read_lines("x (deg),y (deg),note,note", "8.5,47.3,a,b"), "degrees")
  expect_named(nodes, c("lon", "lat", "note", "note.1"))
})
