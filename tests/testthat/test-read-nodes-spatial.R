skip_if_not_installed("sf")

truth <- data.frame(name = c("a", "b"), lon = c(8.5, 8.501), lat = 47.3)
points <- sf::st_as_sf(truth, coords = 2:3, crs = 4326)
folder <- withr::local_tempdir(.local_envir = teardown_env())

written <- function(shapes, name, ...) {
  file <- file.path(folder, name)
  suppressMessages(sf::st_write(shapes, file, ..., quiet = TRUE))
  file
}

zipped <- function(files) {
  skip_if(Sys.which("zip") == "")
  archive <- tempfile(tmpdir = folder, fileext = ".zip")
  utils::zip(archive, files, flags = "-q", zip = "zip")
  archive
}

geojson <- function(geometry, properties = "", more = "", top = "") {
  features <- sprintf(
    '{"type": "Feature", %s"properties": {%s}, "geometry": %s}', more, properties, geometry
  )
  sprintf('{"type": "FeatureCollection", %s"features": [%s]}', top, toString(features))
}
point <- function(at) sprintf('{"type": "Point", "coordinates": [%s]}', at)

kml <- function(...) {
  c('<kml xmlns="http://www.opengis.net/kml/2.2"><Document>', ..., "</Document></kml>")
}
mark <- function(at, mode = "") {
  sprintf("<Placemark><Point>%s<coordinates>%s</coordinates></Point></Placemark>", mode, at)
}
gpx <- function(...) c('<gpx version="1.1" creator="test">', ..., "</gpx>")

test_that("every format gives the same nodes, zipped or not, under any name", {
  files <- vapply(c("geojson", "kml", "gpx", "gpkg", "shp"), function(format) {
    written(points, paste0("site.", format))
  }, "")
  nameless <- file.path(folder, 1:4)
  file.copy(files[1:4], nameless)
  shapefile <- zipped(file.path(folder, paste0("site.", c("shp", "shx", "dbf", "prj"))))
  for (file in c(files, nameless, shapefile, zipped(files[["kml"]]))) {
    nodes <- expect_quiet(read_nodes(file))
    expect_equal(setNames(nodes, tolower(names(nodes))), truth)
  }
  # A thousandth of a degree is 75.6 m at this latitude.
  expect_equal(c(links_among(nodes, 75), links_among(nodes, 76)), c(0, 1))
  expect_equal(sensor_layout(nodes, nodes, nodes, 1, 1)$sensors$id, c("a", "b"))
})

test_that("a placemark's XML anchor is its id only if it has no other", {
  anchored <- \(more) kml(sub("<Placemark>", paste0('<Placemark id="0AF">', more), mark("8,47")))
  expect_equal(read_lines(anchored(""))$id, "0AF")
  own <- '<ExtendedData><Data name="id"><value>S7</value></Data></ExtendedData>'
  expect_equal(
    read_lines(anchored(own)), data.frame(id = "S7", feature_id = "0AF", lon = 8, lat = 47)
  )
})

test_that("KML is read whole, whichever drivers GDAL has", {
  nodes <- expect_told(read_lines(gsub("<(/?)(Point|coord)", "<\\1k:\\2", kml(
    "<!-- <Placemark> --><Style id='a>b'/>",
    "<Placemark><name> A &amp;lt; &#066;&#xfc; </name><description><![CDATA[<br>&amp;]]>",
    "</description><ExtendedData><SchemaData><SimpleData name='probe'>1.10</SimpleData>",
    "</SchemaData></ExtendedData><Point><coordinates>\n8.5, 47.3, 5\n</coordinates></Point>",
    "</Placemark><Placemark><LineString><coordinates>1,1 2,2</coordinates></LineString>",
    "</Placemark><Placemark><name/><ExtendedData><Data name='weight'><value>2</value></Data>",
    "</ExtendedData><MultiGeometry><Point><coordinates>1,2,3</coordinates></Point>",
    "<Point><coordinates>4,5,6</coordinates></Point></MultiGeometry></Placemark>"
  ))), "shapes")
  expect_equal(nodes, data.frame(
    Name = c("A &lt; B\u00fc", NA, NA), description = c("<br>&amp;", NA, NA),
    probe = c("1.10", NA, NA), weight = c(NA, 2, 2),
    lon = c(8.5, 1, 4), lat = c(47.3, 2, 5), z = c(5, 3, 6)
  ))
  nested <- text_file(kml(
    "<name>Site</name><Folder><name>a</name><Folder><name>b</name>", mark("1,1"), "</Folder>",
    mark("2,2"), "</Folder>", mark("3,3")
  ))
  expect_equal(read_nodes(nested, layer = c("b", "a", "Site"))$lon, 1:3)
  expect_warned(read_lines(kml(mark(c("1,1", "")))), "missing", "row 2")
  for (text in list(kml(mark("1,1"))[1:2], kml(sub("</Point>", "</Pint>", mark("1,1"))))) {
    expect_refused(read_lines(text), "damaged", "file")
  }
})

test_that("a feature keeps its own id", {
  for (ids in list(0:2, 3:1, c(5L, 5L, -1L), c("1.1", "1.10", "9007199254740993"))) {
    text <- geojson(point("8, 47"), '"note": "\\"id\\": 4"', paste0('"id": ', ids, ", "))
    nodes <- expect_quiet(read_lines(text))
    expect_identical(nodes$id, ids)
    expect_equal(nodes$note[1], '"id": 4')
  }
  at <- point(c("8, 47", "9, 47"))
  expect_equal(read_lines(geojson(at, more = c("", '"id": 0, ')))$id, c(NA, 0))
  expect_named(read_lines(geojson(at)), c("lon", "lat"))
  for (name in c("id", "ID")) {
    expect_equal(read_lines(geojson(at, sprintf('"%s": %d', name, 8:7), '"id": 1, '))$id, 8:7)
  }
})

test_that("a GeoPackage keeps its key", {
  keyed <- function(key, ...) {
    shapes <- sf::st_sf(setNames(data.frame(c(10L, 30L)), key), ..., geometry = points$geometry)
    read_nodes(written(
      shapes, basename(tempfile(fileext = ".gpkg")), "it's", layer_options = paste0("FID=", key)
    ))
  }
  for (key in c("id", "fid", "mast")) expect_identical(keyed(key)$id, c(10L, 30L))
  expect_identical(keyed("station_id")$station_id, c(10L, 30L))
  expect_named(keyed("fid", name = c("a", "b")), c("name", "fid", "lon", "lat"))
})

test_that("a file's projection reaches the layout, even through a subset", {
  nodes <- read_nodes(written(sf::st_transform(points, 3857), "mercator.gpkg"))
  expect_equal(diff(nodes$x), 111.3195, tolerance = 1e-6)
  expect_equal(expect_told(links_among(subset(nodes, name != "", c(x, y)), 76), "projection"), 1)
  plain <- sf::st_as_sf(data.frame(x = c(500, 600), y = 700), coords = 1:2)
  expect_equal(read_nodes(written(plain, "plain.gpkg")), data.frame(x = c(500, 600), y = 700))
  expect_equal(expect_told(read_lines(geojson(point("500, 700"))), "projection")$x, 500)
})

test_that("heights in a file keep their meaning", {
  tall <- sf::st_as_sf(cbind(truth, z = c(0, 1000)), coords = 2:4, crs = "EPSG:4326+8228")
  expect_equal(read_nodes(written(tall, "feet.gpkg"))$z, c(0, 304.8))
  expect_named(read_lines(kml(mark(c("8,47,0", "9,47,0")))), c("lon", "lat"))
  expect_equal(read_lines(kml(mark(c("8,47,450", "9,47,460"))))$z, c(450, 460))
  mixed <- expect_told(read_lines(kml(mark(c("8,47,0", "9,47,460")))), "height")
  expect_named(mixed, c("altitude", "lon", "lat"))
  # Only newer versions of sf can hold points with and without a height together.
  expect_condition(
    some <- read_lines(geojson(point(c("8, 47, 450", "9, 47")))), "Only some|missing in row 2"
  )
  expect_equal(some[c("lon", "lat")], data.frame(lon = 8:9, lat = 47))
  expect_equal(some$z %||% c(450, NA), c(450, NA))
  expect_equal(read_lines(gpx('<wpt lat="47" lon="8"><ele>450</ele></wpt>'))$ele, 450)
})

test_that("layers are never chosen by chance", {
  file <- written(points, "layers.gpkg", "sensors")
  written(sf::st_buffer(sf::st_transform(points, 2056), 9), "layers.gpkg", "plots")
  written(data.frame(a = 1), "layers.gpkg", "notes")
  expect_equal(read_nodes(file), truth)
  written(points[2, ], "layers.gpkg", "gateways")
  expect_refused(read_nodes(file), "gateways", "file")
  expect_equal(read_nodes(file, layer = "gateways")$name, "b")
  expect_equal(read_nodes(file, layer = c("gateways", "sensors"))$name, c("b", "a", "b"))
  expect_refused(read_nodes(file, layer = "plots"), "no points", "file")
  expect_refused(read_nodes(file, layer = "motes"), "sensors")
  expect_refused(read_nodes(file, sheet = 2), "layer")
  expect_refused(read_nodes(text_file(c("x,y", "1,2")), layer = "a"), "spatial")
  folders <- sprintf("<Folder><name>%s</name>%s</Folder>", c("E", "West"), mark(c("9,4", "8,4")))
  expect_refused(read_lines(kml(folders)), "West", "file")
  expect_equal(read_nodes(text_file(kml(folders)), layer = "West")$lon, 8)
})

test_that("a GPX track is not taken for nodes unless it is asked for", {
  track <- '<trk><trkseg><trkpt lat="47" lon="7"/><trkpt lat="47" lon="6"/></trkseg></trk>'
  nodes <- expect_told(read_lines(gpx('<wpt lat="47" lon="8"/>', track)), "shapes")
  expect_equal(nodes, data.frame(lon = 8, lat = 47))
  expect_refused(read_lines(gpx(track)), "track_points", "file")
  expect_equal(read_nodes(text_file(gpx(track)), layer = "track_points")$lon, c(7, 6))
})

test_that("features keep their attributes, whatever their shapes", {
  shapes <- c(
    '{"type": "LineString", "coordinates": [[1, 1], [2, 2]]}', "null",
    '{"type": "MultiPoint", "coordinates": [[8, 47], [9, 48]]}'
  )
  text <- geojson(shapes, paste('"X": 5, "Weight":', 1:3), paste0('"id": ', 7:9, ", "))
  nodes <- expect_warned(expect_told(read_lines(text), "shapes"), "missing", "row 1")
  expect_equal(nodes[c("id", "weight", "lon", "lat")], data.frame(
    id = c(8, 9, 9), weight = c(2, 3, 3), lon = c(NA, 8, 9), lat = c(NA, 47, 48)
  ))
  both <- read_lines(geojson(point("8, 47"), '"X": 5, "Y": 6'))
  expect_named(both, c("X_attribute", "Y_attribute", "lon", "lat"))
})

test_that("spatial text is read in any encoding", {
  place <- sub("<Point>", "<name>Z\u00fcrich</name><Point>", mark("8,47"))
  for (encoding in c("UTF-16LE", "ISO-8859-1")) {
    lines <- c(sprintf('<?xml version="1.0" encoding="%s"?>', encoding), kml(place))
    expect_equal(expect_quiet(read_nodes(text_file(lines, encoding)))$Name, "Z\u00fcrich")
  }
})

test_that("nothing but the file itself is opened", {
  other <- written(points, "other.geojson")
  virtual <- sprintf(
    '<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>%s</SrcDataSource>
     </OGRVRTLayer></OGRVRTDataSource>', other
  )
  expect_refused(read_lines(virtual), "not GeoJSON", "file")
  link <- sprintf("<NetworkLink><Link><href>%s</href></Link></NetworkLink>", other)
  expect_equal(nrow(expect_warned(read_lines(kml(link, mark("8,47"))), "links")), 1)
  linked <- '"crs": {"type": "link", "properties": {"href": "site.prj"}}, '
  expect_refused(read_lines(geojson(point("8, 47"), top = linked)), "link", "file")
  named <- '"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::2056"}}, '
  expect_equal(sf::st_crs(read_lines(geojson(point("2600000, 1200000"), top = named)))$epsg, 2056)
})

test_that("damaged and empty files are refused", {
  whole <- geojson(point(c("8, 47", "9, 47")))
  cut_gpx <- gpx('<wpt lat="47" lon="8"/>', '<wpt lat="47"')
  for (text in list(substr(whole, 1, 170), '{"a": 1}', geojson(character()), kml(), cut_gpx)) {
    expect_refused(read_lines(text), kind = "file")
  }
  for (text in list(kml(mark("8,5,47,3")), gpx('<wpt lat="4,5" lon="8"/>'), gpx("<wpt/>"))) {
    expect_refused(read_lines(text), "decimal points", "file")
  }
  expect_refused(read_nodes(zipped(text_file(c("x,y", "1,2")))), "zip", "file")
  expect_refused(read_nodes(zipped(written(points, "lone.shp"))), "shx", "file")
})
