skip_if_not_installed("sf")

shapes <- function(..., crs = sf::NA_crs_) sf::st_as_sfc(c(...), crs = crs)
places <- function(...) as_located(shapes(...), "sensors", "sensors")$points

test_that("a measure is no height, and no obstacle", {
  expect_equal(places("POINT ZM (1 2 3 9)", "POINT ZM (4 5 6 9)"), data.frame(
    x = c(1, 4), y = c(2, 5), z = c(3, 6)
  ))
  expect_equal(places("POINT M (1 2 9)"), data.frame(x = 1, y = 2))
  expect_equal(places("MULTIPOINT M (1 2 9, 4 5 9)"), data.frame(x = c(1, 4), y = c(2, 5)))
  expect_equal(sensor_field(1, 1, shapes("POLYGON M ((0 0 9, 4 0 9, 0 3 9, 0 0 9))"))$area, 6)
})

test_that("collections give up their points or polygons", {
  nested <- "GEOMETRYCOLLECTION (POINT (1 2), GEOMETRYCOLLECTION (MULTIPOINT (3 4, 5 6)))"
  expect_equal(places(nested, "POINT (7 8)")$x, c(1, 3, 5, 7))
  expect_refused(places("POINT (1 2)", "GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1))"), "row 2")
  expect_told(places("GEOMETRYCOLLECTION (POINT (1 2), LINESTRING (0 0, 1 1))"), "shapes")
  expect_refused(places("POINT (1 2)", "POINT EMPTY"), "row 2")
  plot <- shapes("POLYGON ((0 0, 200 0, 200 100, 100 100, 100 200, 0 200, 0 0))")
  permit <- shapes("POLYGON ((100 50, 300 50, 300 300, 100 300, 100 50))")
  expect_equal(expect_quiet(sensor_field(10, 10, sf::st_intersection(plot, permit)))$area, 5000)
  edge <- shapes("LINESTRING (0 0, 1 1)")
  expect_equal(expect_told(sensor_field(10, 10, c(plot, edge)), "shapes")$area, 30000)
  expect_refused(sensor_field(1, 1, shapes("GEOMETRYCOLLECTION (POINT (1 2))")), kind = "region")
})

test_that("a system of unknown unit counts as plain numbers", {
  for (crs in c('LOCAL_CS["a",UNIT["unknown",0]]', 'LOCAL_CS["a",UNIT["Unknown",1]]')) {
    nodes <- shapes("POINT Z (0 0 0)", "POINT Z (30 0 40)", crs = crs)
    expect_equal(c(links_among(nodes, 49), links_among(nodes, 50)), c(0, 1))
    expect_null(sensor_layout(nodes, nodes, nodes, 50, 50)$plane$metres)
  }
})

test_that("geocentric points are their true distance apart", {
  for (step in list(c(60, 0, 0), c(0, 36, 48), c(0, 0, 60))) {
    start <- c(4281000, 640000, 4670000)
    nodes <- sf::st_sfc(sf::st_point(start), sf::st_point(start + step), crs = 4978)
    expect_equal(c(links_among(nodes, 59.9), links_among(nodes, 60.1)), c(0, 1))
  }
  expect_refused(links_among(sf::st_zm(nodes), 1), "geocentric", "coordinates")
  plot <- shapes("POLYGON Z ((0 0 0, 0.01 0 0, 0.01 0.01 0, 0 0.01 0, 0 0 0))", crs = 4979)
  field <- sensor_field(50, 50, sf::st_transform(plot, 4978))
  expect_relative(field$area, 1113.195 * 1105.743, 1e-5)
})

test_that("heights have the unit and the direction that their system gives them", {
  # 50 m along, and 100 ft up, is 58.56 m.
  for (crs in c("EPSG:26930+6360", "+proj=utm +zone=16 +datum=WGS84 +vunits=ft")) {
    nodes <- shapes("POINT Z (600000 100000 0)", "POINT Z (600050 100000 100)", crs = crs)
    expect_equal(c(links_among(nodes, 58.5), links_among(nodes, 58.6)), c(0, 1))
  }
  flat <- sf::st_sf("Z (ft)" = c(0, 100), sf::st_zm(nodes), check.names = FALSE)
  flat <- sf::st_set_crs(sf::st_set_crs(flat, NA), 32616)
  expect_equal(suppressMessages(c(links_among(flat, 58.5), links_among(flat, 58.6))), c(0, 1))
  deep <- shapes("POINT Z (500000 0 30)", crs = "EPSG:32632+5715")
  low <- shapes("POINT Z (500000 0 -30)", crs = 32632)
  expect_equal(network_coverage(sensor_layout(low, deep, deep, 1, 1)), 1)
})
