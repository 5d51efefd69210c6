test_that("coordinates are found under longer headings, with a message", {
  headers <- c(
    "stn_lat,stn_long", "decimalLatitude,decimalLongitude", "LATITUDE_DD,LONGITUDE_DD",
    "GPS Lat,GPS Lon", "lat.wgs84,lng.wgs84"
  )
  for (header in headers) for (separator in c(",", "\t", ";")) {
    lines <- gsub(",", separator, c("Survey", paste0("id,", header), "a,44.47,-63.53"))
    nodes <- expect_told(read_lines(lines), "header", "read as lat and lon")
    expect_equal(nodes, data.frame(id = "a", lat = 44.47, lon = -63.53))
  }
  for (header in c("POINT_X,POINT_Y", "xcoord,ycoord", "x_m,y_m", "UTM_Easting,UTM_Northing")) {
    expect_equal(expect_told(read_lines(header, "1,2"), "header"), data.frame(x = 1, y = 2))
  }
  expect_equal(suppressMessages(read_lines("x_km,y_km,z (m)", "1,2,500"))$z, 0.5)
  places <- expect_told(as_located(data.frame(pos_y = 1, pos_x = 2), "sensors", "a"), "header")
  expect_equal(unlist(places$points), c(y = 1, x = 2))
})

test_that("what only looks like a coordinate is left alone", {
  for (header in c("accel_x,accel_y", "lat_error,lon_error", "lat_rad,lon_rad", "a_lat,b_lon")) {
    expect_refused(read_lines(header, "1,2"), "ambiguous", "file")
  }
  nodes <- expect_quiet(read_lines("Site lat,site lon", "lat,lon,gps_lat,gps_lon", "1,2,3,4"))
  expect_equal(nodes$lat, 1)
})

test_that("a place in two forms is read from its decimal degrees", {
  headers <- c(
    "lat_dms,lon_dms,lat_dd,lon_dd", "Lat (DMS),Lon (DMS),Lat (DD),Lon (DD)",
    "UTM_X,UTM_Y,Lat_WGS84,Lon_WGS84"
  )
  for (header in headers) {
    nodes <- expect_told(read_lines(header, "1,2,44.5,8.25"), "header")
    expect_equal(nodes[3:4], data.frame(lat = 44.5, lon = 8.25))
  }
  expect_refused(read_lines("lat,lon,latitude,longitude", "1,2,3,4"), "more than one", "file")
})

test_that("a hemisphere in a heading gives the sign", {
  for (header in c("Latitude N,Longitude W", "stn_lat_north,stn_lon_west")) {
    expect_equal(suppressMessages(read_lines(header, "44,63")), data.frame(lat = 44, lon = -63))
  }
})

test_that("degrees are never parted from their minutes in silence", {
  read <- \(...) suppressMessages(read_lines(...))
  expect_equal(read("lat_deg,lat_min,lon_deg,lon_min", "44,30,8,15")$lat, 44.5)
  expect_warned(read("lat_deg,lon_deg,lat_min,lon_min", "44,8,30,15"), "header", "lat_min")
})

test_that("of two sets of coordinates, the user chooses unless one is empty", {
  header <- "Mast,plan_lat,plan_long,deploy_lat,deploy_long"
  expect_equal(expect_told(read_lines(header, "1.10,,,3,4"), "header", "deploy_lat")$lat, 3)
  expect_refused(read_lines(header, "1.10,1,2,3,4"), "lat = \"plan_lat\"", "file")
  columns <- c(lon = "deploy_long", lat = "deploy_lat", id = "Mast")
  expect_equal(
    expect_quiet(read_lines(header, "1.10,1,2,3,4", columns = columns)),
    data.frame(id = "1.10", plan_lat = 1, plan_long = 2, lat = 3, lon = 4)
  )
  expect_refused(read_lines(header, "1,1,2,3,4", columns = c(id = "mast")), "mast", "file")
})

test_that("named `columns` overrule the header, or stand in for one", {
  nodes <- read_lines("id,Mast,x,y", "1,a,2,3", columns = c(id = "Mast"))
  expect_equal(nodes, data.frame(id_attribute = 1, id = "a", x = 2, y = 3))
  expect_equal(read_lines("x,y", "8,47", columns = c(lon = "x", lat = "y"))$lat, 47)
  expect_equal(read_lines("y,x", "8,47", columns = c(x = "x", y = "y"))$x, 47)
  expect_equal(read_lines("8,47", columns = c(x = "x", y = "y"))$x, 8)
})

test_that("a table with no positions is refused with what to do", {
  expect_refused(read_lines("Camera,Start", "A06,7/7/16"), "\"Camera\" and \"Start\"", "file")
})
