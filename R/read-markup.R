# GeoJSON, KML and GPX on their way to GDAL, which would follow some links, and passes
# over some faults in silence.

# GDAL reads few encodings, and goes by the extension. `source` is from open_file().
utf8_copy <- function(source, folder) {
  text <- sub("^\\s*(<\\?xml[^>]*>)?", "", paste(source$lines, collapse = "\n"), perl = TRUE)
  if (source$format != "geojson") {
    text <- gsub("(?s)<!\\[CDATA\\[.*?]]>(*SKIP)(*FAIL)|<!--.*?-->", "", text, perl = TRUE)
  }
  switch(source$format, geojson = check_geojson(text), kml = check_kml(text), gpx = check_gpx(text))
  path <- file.path(tempfile(tmpdir = folder), paste0(file_stem(source$path), ".", source$format))
  dir.create(dirname(path))
  writeLines(text, path, useBytes = TRUE)
  path
}

file_stem <- function(path) {
  sub("(.)\\.[^.]*$", "\\1", basename(path))
}

# Early GeoJSON may give its coordinate system as an address, which GDAL would fetch. It
# knows the OGC's own addresses without asking.
check_geojson <- function(text) {
  systems <- all_matches("(?i)\"crs\"\\s*:\\s*(\\{(?:[^{}]++|(?1))*+\\})", text)
  systems <- gsub("\\/", "/", systems, fixed = TRUE)
  systems <- gsub("\"https?://(www\\.)?opengis\\.net/def/crs/[\\w./]*\"", "", systems, perl = TRUE)
  if (any(grepl("(?i)\"(l[iI]nk|url|href)\"|://|\"/", systems, perl = TRUE))) {
    stop_for("file", c(
      "{.arg file} gives its coordinate system as a link, which is not followed.",
      i = "Replace it with a name, such as {.val EPSG:32632}."
    ))
  }
}

check_kml <- function(text) {
  if (grepl("<(\\w+:)?NetworkLink[\\s>]", text, perl = TRUE)) {
    warn_of("links", "{.arg file} links to other KML files, which are not fetched.")
  }
  places <- all_matches("(?s)<(\\w+:)?Point[\\s>](?:(?!Point>).)*?coordinates>\\K[^<]*", text)
  pattern <- sprintf("^\\s*(%1$s(\\s*,\\s*%1$s){1,2},?\\s*)?$", "[-+]?[\\d.]+([eE][-+]?\\d+)?")
  check_markup_places(places[!grepl(pattern, places, perl = TRUE)])
}

check_gpx <- function(text) {
  places <- all_matches("<(wpt|trkpt|rtept)(\\s[^>]*|/)?>", text)
  value <- "\\s*=\\s*[\"']\\s*[-+]?[\\d.]+([eE][-+]?\\d+)?\\s*[\"']"
  has <- \(axis) grepl(paste0(axis, value), places, perl = TRUE)
  check_markup_places(places[!has("lat") | !has("lon")])
}

check_markup_places <- function(wrong) {
  if (length(wrong) == 0) return(invisible())
  stop_for("file", c(
    "{.arg file} has {.val {trimws(iconv(wrong[1], 'UTF-8', 'ASCII', '?'))}} for a point.",
    i = "It needs a longitude and a latitude in decimal degrees, with decimal points."
  ))
}
