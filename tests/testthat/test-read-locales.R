# Files and networks under settings that change how R folds case, or writes numbers.

read_everything <- function() {
  nodes <- read_lines(
    "ID,LATITUDE,LONGITUDE,Z (MILES),RELIABLE,WEIGHT", "I,47 DEG 30 MIN N,8.5,0.5,false,1.5",
    "1.10,47.501,8.5,0.5,FALSE,2"
  )
  spaced <- read_lines("DEVICE ID EASTING NORTHING", "7 1.5 2", "9 3.5 2")
  lettered <- data.frame(LAT = 1.5, LON = 2.5, a = 1, LAT_DIR = "S", b = 1, LON_DIR = "W")
  sensors <- data.frame(SERIAL = c(1.5, 2.5, 3.5), x = 0:2, y = 0, TYPE = c(1, 0.5, 0.5))
  links <- data.frame(SOURCE_ID = c("1.5", "2.5"), DESTINATION = c(2.5, 3.5), CHANCE = 0.5)
  list(
    nodes = nodes, spaced = spaced, loose = read_lines("POINT_X,POINT_Y", "1,2"),
    lettered = split_angles(with_hemispheres(standard_columns(lettered, "x")$table)$lat),
    spatial = lapply(files, read_nodes),
    measured = sensor_layout(sensors, 1.5, "sensors", links = links),
    projected = sensor_layout(nodes, "I", "sensors", comm_radius = 200)[c("sensors", "arcs")]
  )
}

skip_if_not_installed("sf")
points <- sf::st_as_sf(data.frame(name = "I", x = 8, y = 47), coords = 2:3, crs = 4326)
files <- file.path(
  withr::local_tempdir(.local_envir = teardown_env()),
  paste0("site.", c("gpkg", "geojson", "shp", "gpx", "kml"))
)
for (file in files) sf::st_write(points, file, quiet = TRUE)
usual <- suppressMessages(read_everything())

test_that("the tables that are compared are read rightly", {
  expect_equal(usual$nodes[c("lat", "z")], data.frame(lat = c(47.5, 47.501), z = 804.672))
  expect_equal(usual$lettered$degrees, -1.5)
  expect_equal(usual$measured$sensors[c("id", "type")], data.frame(id = 2:3 + 0.5, type = "0.5"))
})

test_that("a decimal comma in the options changes nothing", {
  withr::local_options(OutDec = ",")
  expect_identical(expect_quiet(suppressMessages(read_everything())), usual)
})

test_that("a Turkish locale changes nothing", {
  suppressWarnings(withr::local_locale(c(LC_CTYPE = "tr_TR.UTF-8", LC_COLLATE = "tr_TR.UTF-8")))
  skip_if(tolower("I") == "i", "There is no Turkish locale")
  expect_identical(expect_quiet(suppressMessages(read_everything())), usual)
  expect_equal(Sys.getlocale("LC_CTYPE"), "tr_TR.UTF-8")
})
