test_that("every usual spelling of an angle gives the same degrees", {
  spellings <- c(
    "84\u00b025'30\"W", "84\u00b0 25\u2032 30\u2033 W", "84\u00ba25\u201930\u201d w",
    "84\u00b025'30''W", "W84\u00b025.5'", "W 084 25.500", "-84 25 30", "84:25:30W", "84-25-30.0W",
    "84d25m30sW", "84D25M30S W", "84d25'30\"W", "84 deg 25' 30.00\" W", "84.425\u00b0 West",
    "084.425W", "-84.425W", "\u221284.425\u00b0", "84\u00b025,5'W", "08425.50W", "0842530W"
  )
  expect_equal(parse_angles(spellings, "lon", spellings, "file"), rep(-84.425, 20))
  south <- c("-0\u00b030'", "0 30 S", "0d30m0sS", "0\u00b030'00\"s", "0030.0S")
  expect_equal(parse_angles(south, "lat", south, "file"), rep(-0.5, 5))
  expect_equal(parse_angles("0d30m36s", "lat", "", "file"), 0.51)
})

test_that("what is no angle is refused by its line", {
  wrong <- c(
    "45\u00b060'", "45\u00b030'61''", "45.5\u00b030'", "45\u00b030.5'10''", "-45.5N", "N45.5S",
    "95.5N", "45\u00b030''", "30'15''", "45.5O", "2020-01-05"
  )
  for (angle in wrong) {
    expect_refused(read_lines("lat,lon", "1,2", paste0(angle, ",8")), "Line 3", "file")
  }
  expect_refused(read_lines("lat,lon", "84.4W,41.4N"), "swapped", "file")
})

test_that("degrees, minutes and seconds survive a round trip through a file", {
  withr::local_seed(1)
  truth <- data.frame(lat = runif(50, -90, 90), lon = runif(50, -180, 180))
  spell <- function(angle, letters) {
    seconds <- round(abs(angle) * 3600, 3)
    sprintf(
      "%d\u00b0%02d'%06.3f\"%s", seconds %/% 3600, seconds %/% 60 %% 60, seconds %% 60,
      letters[1 + (angle < 0)]
    )
  }
  text <- data.frame(lat = spell(truth$lat, c("N", "S")), lon = spell(truth$lon, c("E", "W")))
  quotings <- list(
    identity, \(x) paste0("\"", sub("\"", "\"\"", x), "\""), \(x) sub("\"", "''", x)
  )
  for (quoted in quotings) {
    for (separator in c(",", ";", "\t")) {
      lines <- paste(c("lat", quoted(text$lat)), c("lon", quoted(text$lon)), sep = separator)
      expect_lt(max(abs(read_lines(lines) - truth)), 2e-7)
    }
  }
  skip_if_not_installed("sf")
  expect_lt(max(abs(as_located(text, "sensors", "sensors")$points[c("y", "x")] - truth)), 2e-7)
})

test_that("the parts of an angle may have a column each", {
  same <- function(...) {
    nodes <- expect_quiet(read_lines(...))
    expect_equal(nodes[c("lat", "lon")], data.frame(lat = 41.51, lon = -84.25))
  }
  same("id,Latitude,,,Longitude,,,note", "a,41,30,36,-84,15,0,b")
  same("id,Latitude,,,,Longitude,,,", ",deg,min,sec,,deg,min,sec,", "a,41,30,36,N,84,15,0,W")
  same("lat,lat_min,lat_sec,lon,lon_min,lon_sec", "41,30,36,-84,15,0")
  same("lat,min,NS,lon,min,EW", "41,30.6,N,84,15,W")
  same("lat,,lon,", "41.51,N,84.25,W")
  same("lat,a,lon,b", "4130.6,N,08415.0,W")
  same("lat,lon,GPSLatitudeRef,GPSLongitudeRef", "41.51,84.25,N,W")
  expect_refused(read_lines("lat,,,lon,,", "41,30,36,84,15,0", "41,,36,84,15,0"), "Line 3", "file")
  expect_refused(read_lines("lat,lon", "41,30,14,20"), "Line 2", "file")
  expect_equal(read_lines("lat,lon,facing", "41.5,8.5,W")$lon, 8.5)
  expect_equal(expect_told(read_lines("lat,Longitude (\u00b0W)", "41,84"), "degrees")$lon, -84)
  expect_equal(read_lines("lat (rad),lon (rad)", "0.5,-1"), data.frame(lat = 90, lon = -180) / pi)
})

test_that("angles are known for what they are, under x and y or no heading", {
  same <- function(kind, ...) {
    nodes <- expect_told(read_lines(...), kind)
    expect_equal(nodes[c("lat", "lon")], data.frame(lat = 41.5, lon = -84.25))
  }
  same("degrees", "X,Y", "-84\u00b015',41\u00b030'")
  same("degrees", "X,Y", "41\u00b030'N,84\u00b015'W")
  same("degrees", "X (deg),Y (deg)", "-84.25,41.5")
  same("degrees", "X,Y", "Latitude,Longitude", "41.5,-84.25")
  same("header", "a,41.500N,84.250W")
  expect_refused(read_lines("41\u00b030',8\u00b015'"), "ambiguous", "file")
})

test_that("a mark in degrees is a decimal one", {
  expect_equal(read_lines("lat;lon", "47.123;8.456"), data.frame(lat = 47.123, lon = 8.456))
  expect_equal(read_lines("lat\tlon", "47,123\t8,456"), data.frame(lat = 47.123, lon = 8.456))
})

test_that("angles are read in an ASCII locale", {
  file <- text_file(c("lat,lon", "45\u00b030\u2032N,\u22128\u00b015\u2032"))
  withr::local_locale(c(LC_CTYPE = "C"))
  expect_equal(expect_quiet(read_nodes(file)), data.frame(lat = 45.5, lon = -8.25))
})
