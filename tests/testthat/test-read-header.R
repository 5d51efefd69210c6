test_that("a row of units is not a node", {
  clean <- data.frame(id = 1:2, x = c(10, 90), y = 20, heat = 5)
  same <- function(...) expect_equal(expect_quiet(read_lines(...)), clean)
  rows <- c("1,10,20,5", "2,90,20,5")
  for (units in c(",m,m,", "-,[m],[m],[K]", "units,metre,metre,C", ",,,\u00b0C", "--,--,--,--")) {
    same("id,x,y,heat", units, rows)
  }
  same("id,x,y,heat", ",-,-,", rows)
  same("```csv", "id,x,y,heat", rows, "```")
  same("id,x\uff08m\uff09,y,heat", "1,\uff11\uff10,20,5", rows[2])
  same(",x,y,", "id,(m),(m),heat", rows)
  same("id,x,y,heat", ",m,m,", rows[1], "id,x,y,heat", ",m,m,", rows[2])
  expect_equal(read_lines("latitude,longitude", "degrees_north,degrees_east", "1,2")$lat, 1)
})

test_that("a first node that lacks its place is not a row of units", {
  for (row in c("m,,,", "a,,,in", "1,NA,NA,5 m from the gate", ",,,2 m", ",,,by the m way")) {
    expect_equal(nrow(expect_warned(read_lines("id,x,y,note", row, "b,1,2,"), "missing")), 2)
  }
})

test_that("heights are brought to the unit of x, wherever theirs is written", {
  height <- function(...) expect_told(read_lines(...), "units", "converted")$z
  expect_equal(height("lat,lon,Z (ft)", "40,-105,5000"), 1524)
  expect_equal(height("lat,lon,z", "40,-105,5000 ft"), 1524)
  expect_equal(height("x (km),y (km),z [m above sea level]", "1,2,500"), 0.5)
  expect_equal(height("x (US ft),y (US ft),z (in metres)", "1,2,3.048"), 10)
  expect_equal(height("x,y,z", "m,m,cm", "1,2,50"), 0.5)
  expect_equal(height("m,m,cm", "x,y,z", "1,2,50"), 0.5)
  expect_equal(height("lat,lon,Elev (ft)", "40,-105,5000", columns = c("lat", "lon", "z")), 1524)
  expect_equal(height("E,N,H", "m,m,cm", "1,2,50", columns = c("x", "y", "z")), 0.5)
  expect_equal(expect_quiet(read_lines("x (ft),y (ft),z (feet)", "1,2,3"))$z, 3)
  expect_equal(expect_told(read_lines("x,y,z (ft)", "1,2,3"), "units", "no unit")$z, 3)
  expect_refused(read_lines("x,y,z", "1,2,3 m", "1,2,3 ft"), "Line 2", "file")
})

test_that("numbers with no heading beside a coordinate draw a warning", {
  expect_warned(read_lines("X,,Y,,note", "10,5,20,3,a"), "header", "Column 2")
  expect_warned(read_lines("id\t\tx\ty\tfloor", "sensor-12\t10\t20\t2"), "header", "Column 2")
  expect_quiet(read_lines(",x,y", "0,10,20"))
})

test_that("a mark for inches does not swallow the next row", {
  nodes <- read_lines("x,y,note", "1,2,6\" pipe", "3,4,8\" pipe", "5,6,\"pipe, no. 2\"")
  expect_equal(nodes$note, c("6\" pipe", "8\" pipe", "pipe, no. 2"))
})

test_that("the hint for unknown columns suits degrees as well as lengths", {
  error <- expect_refused(read_lines("site,gps_n,gps_e", "a,47.31,8.52"), "degrees", "file")
  expect_false(grepl("c(", conditionMessage(error), fixed = TRUE))
})

test_that("the table reader serves a table that is not of nodes", {
  find_keys <- function(row) which(row == "installed")
  source <- open_file(text_file(c("Log", "id;installed", "a;2020-01-05")), NULL)
  table <- split_header(table_cells(source, find_keys, NULL, NULL, 1)$cells, find_keys)
  expect_equal(table$headings, c("id", "installed"))
  expect_equal(table$body, rbind("3" = c("a", "2020-01-05")))
})

test_that("every unit of length has its legal size", {
  inch <- 0.0254
  sizes <- c(
    mm = 1e-3, cm = 0.01, dm = 0.1, kilometres = 1000, "in" = inch, feet = 12 * inch,
    yd = 36 * inch, miles = 63360 * inch, nmi = 1852, "nautical miles" = 1852
  )
  for (unit in names(sizes)) {
    nodes <- suppressMessages(read_lines(sprintf("x (m),y (m),z (%s)", unit), "0,0,1"))
    expect_equal(nodes$z, sizes[[unit]])
  }
})

test_that("a row of units is known under the header of any table", {
  split <- function(...) {
    find_keys <- \(row) if ("installed" %in% row) which(row %in% c("id", "installed", "failed"))
    split_header(text_cells(c(...), find_keys, NULL)$cells, find_keys)
  }
  units <- c(
    "UTC", "UTC+01:00", "CEST", "Europe/Berlin", "dd/mm/yyyy", "YYYY-MM-DD hh:mm", "days",
    "hours since 2020-01-01", "seconds since 1970-01-01T00:00:00Z", "ISO 8601"
  )
  for (unit in units) {
    table <- split("id,installed,failed", sprintf(",%1$s,(%1$s)", unit), "a,1,2")
    expect_equal(table$units, c("", unit, unit))
    expect_equal(rownames(table$body), "3")
  }
  expect_equal(split("lat,id,installed", "degrees_north,,UTC", "1,a,2")$units[3], "UTC")
  for (row in c("EST,,", "day,2020-01-01,", "a,,UTC")) {
    expect_equal(nrow(split("id,installed,failed", row, "b,1,2")$body), 2)
  }
})

test_that("`columns` may name empty columns, or pass over them", {
  all <- c("id", "old_n", "old_e", "lat", "lon", "depth")
  rows <- c("W-9,,,43.7,-82.5,12", "F-1,,,45.9,-83.5,30")
  for (lines in list(rows, c("a,b,c,d,e,f", rows), paste0(",", rows, ",,"))) {
    expect_equal(expect_quiet(read_lines(lines, columns = all))$lat, c(43.7, 45.9))
    nodes <- expect_told(read_lines(lines, columns = all[-(2:3)]), "header", "empty columns")
    expect_equal(nodes$lat, c(43.7, 45.9))
  }
  expect_refused(read_lines("a,b,c,d,e,f", rows), "6 columns", "file")
})

test_that("a line that counts the rows is not a node", {
  rows <- c("41.5,43,50", "40.5,44,4", "41.2,45,33")
  columns <- c("x", "y", "weight")
  for (separator in c(",", "\t", " ")) for (top in c("3", "3,2", "3,9999,p,S")) {
    lines <- gsub(",", separator, c(top, rows))
    nodes <- expect_warned(read_lines(lines, columns = columns), "header", "Line 1 seems")
    expect_equal(nodes$y, 43:45)
  }
  expect_warned(read_lines("3,1,1", rows, columns = columns), "header", "delete it")
  expect_refused(read_lines("7,9999,p,S", rows, columns = columns), "title", "file")
})

test_that("a spreadsheet's errors are named in a text file too", {
  nodes <- expect_warned(read_lines("x,y,type", "1,2,#REF!", "3,4,#2"), "cells", "in line 2\\.")
  expect_equal(nodes$type, c("#REF!", "#2"))
})
