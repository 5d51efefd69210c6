place <- data.frame(x = c(10, 90), y = c(20, 20))
same <- function(...) expect_equal(expect_quiet(read_lines(...))[c("x", "y")], place)

test_that("a heading of several words does not push values aside", {
  same("Node ID X Y Floor", "1 10 20 2", "2 90 20 2")
  same("Tag of mote  X  Y  Floor", "1 10 20 2", "2 90 20 2")
  same("\"Tag of mote\" X Y Floor", "1 10 20 2", "2 90 20 2")
  same("# x (m) y (m) height (m)", "10 20 2", "90 20 3")
  same("x [m] y [m] height [m above ground]", "10 20 2", "90 20 3")
  same("Sensors by x and y", "id x y", "1 10 20", "2 90 20")
  expect_refused(read_lines("Mote Tag X Y Floor", "1 10 20 2", "2 90 20 2"), "Line 2", "file")
  expect_refused(read_lines("UTM Easting Northing Elev", "10 20 2", "90 20 2"), "Line 2", "file")
  expect_refused(read_lines("X pos Y pos Floor", "10 20 2", "90 20 2"), "Line 2", "file")
  named <- read_lines("Mote Tag X Y Floor", "1 10 20 2", columns = c("id", "x", "y", "floor"))
  expect_equal(named, data.frame(id = 1, x = 10, y = 20, floor = 2))
})

test_that("a table padded into columns may have gaps, and spaces in its values", {
  nodes <- expect_quiet(read_lines(
    "ID CODE NAME       LAT   LON   ELEV",
    "-- ---- ---------- ----- ----- ----",
    "1  AAAA North Gate 49.30 11.03 31",
    "2       South      50.13 10.05 28",
    "3  CCCC East       50.00 12.00"
  ))
  expect_equal(nodes, data.frame(
    id = 1:3, CODE = c("AAAA", NA, "CCCC"), NAME = c("North Gate", "South", "East"),
    lat = c(49.3, 50.13, 50), lon = c(11.03, 10.05, 12), ELEV = c(31, 28, NA)
  ))
})

test_that("a short row is read only if it is its last values that are missing", {
  guessed <- function(...) {
    expect_equal(expect_told(read_lines(...), "ragged", "guess")[c("x", "y")], place)
  }
  guessed("id x y note", "1 10 20", "2 90 20 roof")
  guessed("id x y note", "1 10 20", "2 90 20")
  guessed("name x y note", "a 10 20", "b 90 20")
  same("\"code\" \"x\" \"y\" \"volts\"", "\"\" 10 20 3", "\"b\" 90 20 3")
  same('"x" "y"', '"1" 10 20', '"2" 90 20')
  short <- expect_told(expect_warned(read_lines("id x y", "1 2 3", "2 3"), "missing"), "ragged")
  expect_equal(short$x, 2:3)
  expect_equal(expect_warned(read_lines("x y", "10 20", "90 20", "Total 100 40"), "total"), place)
  expect_refused(read_lines("x y"), "no rows", "file")
  nodes <- expect_warned(read_lines("id x y volts", "1 10 20 3.3", "2 90 20"), "ragged", "Line 3")
  expect_equal(nodes[c("x", "y")], place)
  expect_refused(read_lines("id floor x y elev", "1 2 10 20 5", "2 90 20 5"), "Line 3", "file")
  rows <- c("1 AAAA North 49.30 11.03 31", "2 South 50.13 10.05 28")
  expect_refused(read_lines("ID CODE NAME LAT LON ELEV", rows), "Line 3", "file")
  columns <- c("id", "code", "name", "lat", "lon", "elev")
  expect_refused(read_lines(rows, columns = columns), "Line 2", "file")
  expect_refused(read_lines("name x y", "Gate 2 10 20", "b 90 20"), "read.fwf", "file")
})

test_that("units may have a line of their own", {
  for (units in c("- m m ft", "m m ft", "(m) (m) (ft)", "# [m] [m] [ft]")) {
    nodes <- expect_told(read_lines("id x y z", units, "1 10 20 100"), "units")
    expect_equal(nodes, data.frame(id = 1, x = 10, y = 20, z = 30.48))
  }
})

test_that("angles may have spaces in them", {
  rows <- c(
    "1 41.5 N 84.25 W 7", "1 N 41.5 W 84.25 7", "1 41\u00b0 30' N 84\u00b0 15' W 7",
    "1 41\u00b0 30' 0\" N 84\u00b0 15' 0\" W 7"
  )
  for (row in rows) {
    nodes <- read_lines("id lat lon elev", row)
    expect_equal(nodes, data.frame(id = 1, lat = 41.5, lon = -84.25, elev = 7))
  }
})

test_that("no table with cells left out is misread in silence", {
  withr::local_seed(1)
  number <- function(top) as.character(round(runif(4, 0, top), sample(0:2, 1)))
  for (i in 1:24) {
    table <- data.frame(code = c("AA", "B", "CCC", "D"), floor = number(9), volts = number(500))
    table <- cbind(table, x = number(500), y = number(500))[sample(5)]
    table[sample(4, 1), sample(c("code", "floor", "volts"), sample(2, 1))] <- ""
    cells <- rbind(names(table), as.matrix(table))
    is_padded <- i %% 2 == 0
    if (is_padded) cells <- apply(cells, 2, format, justify = sample(c("left", "right"), 1))
    lines <- apply(cells, 1, function(row) paste(row[row != ""], collapse = " "))
    nodes <- tryCatch(
      suppressMessages(read_lines(lines)),
      dspectrum_error = \(e) NULL, dspectrum_warning = \(w) NULL
    )
    if (is.null(nodes) && !is_padded) next
    expect_equal(c(nodes$x, nodes$y), as.double(c(table$x, table$y)), label = toString(lines))
  }
})
