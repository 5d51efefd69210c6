test_that("points may come in any of the usual holders", {
  arcs <- function(sensors) sensor_layout(sensors, c(0, 0), c(3, 0), 1, 1)$arcs
  expected <- arcs(data.frame(x = 1:2, y = 0))
  expect_equal(nrow(expected), 4)
  expect_equal(arcs(cbind(1:2, 0)), expected)
  expect_equal(arcs(cbind(y = 0, x = 1:2)), expected)
  expect_equal(arcs(data.frame(Northing = 0, note = "a", EASTING = 1:2)), expected)
  skip_if_not_installed("sf")
  expect_equal(arcs(sf::st_multipoint(cbind(1:2, 0))), expected)
  expect_equal(arcs(sf::st_as_sf(data.frame(a = 1:2, b = 0), coords = 1:2)), expected)
})

test_that("bad points are refused by name and row", {
  build <- function(sensors, targets = c(0, 0)) sensor_layout(sensors, c(0, 0), targets, 1, 1)
  expect_refused(build(cbind(c(1, NA, Inf), 0)), "rows 2 and 3")
  expect_refused(build(data.frame(a = 1, b = 2)), "columns x and y")
  expect_refused(build(data.frame(x = "1,5", y = 2)), "numeric")
  expect_refused(build(data.frame(x = 1, X = 1, y = 2)), "more than one column")
  expect_refused(build(matrix(0, 0, 2)), "at least one")
  expect_refused(build(c(0, 0), data.frame(x = 0, y = 0, weight = -1)), "weight")
  expect_refused(build(c(0, 0), data.frame(x = 0, y = 0, weight = 0)), "all zero")
})

test_that("a matrix's meaningful names are never overwritten", {
  nodes <- function(points) as_located(points, "sensors", "points")$points
  expect_equal(nodes(cbind(id = 7, E = 1, N = 2)), data.frame(id = 7, x = 1, y = 2))
  expect_equal(nodes(cbind(1, 2, weight = 9)), data.frame(x = 1, y = 2, weight = 9))
  expect_equal(nodes(cbind(y = 2, a = 1)), data.frame(y = 2, x = 1))
  expect_refused(nodes(cbind(lat1 = 60, lon2 = 24)), "lat1")
  expect_refused(nodes(cbind(no = 1, E = 1, N = 2)), "columns x and y")
})

test_that("ids are found under their usual names, beside names in any encoding", {
  sensors <- setNames(data.frame(0, 0, 1e5, 1), c("x", "y", "Node ID", "H\xf6he"))
  expect_equal(network_coverage(sensor_layout(sensors, c(0, 0), c(0, 0), 1, 1), "100000"), 0)
})

test_that("a special column that is wholly empty is ignored", {
  build <- function(...) {
    nodes <- data.frame(x = 1:2, y = 0, name = c("a", "b"), ...)
    expect_quiet(sensor_layout(nodes, c(0, 0), nodes, 1, 1))
  }
  for (empty in list(NA, "", NA_character_, NaN)) {
    layout <- build(id = empty, type = empty, reliable = empty, weight = empty, z = empty)
    expect_equal(layout$sensors$id, c("a", "b"))
    expect_null(type_counts(layout))
    expect_equal(c(fallible_count(layout), network_coverage(layout, "b")), c(2, 1))
  }
  expect_equal(type_counts(build(type = NA, Type = "k")), c(k = 2))
  expect_equal(expect_quiet(read_lines("x,y,z", "1,2,"))$z, NA_real_)
})
