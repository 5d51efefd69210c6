# GeoJSON and GPX on their way to GDAL, which would follow some links, and passes
# over some faults in silence.

# Without comments, or the declaration of an encoding that no longer holds. `source` is from
# open_file().
markup_text <- function(source) {
  text <- sub("^\\s*(<\\?xml[^>]*>)?", "", paste(source$lines, collapse = "\n"), perl = TRUE)
  if (source$format == "geojson") return(text)
  pattern <- "(?s)<!\\[CDATA\\[.*?]]>(*SKIP)(*FAIL)|<!--.*?-->"
  gsub(pattern, "", text, perl = TRUE, useBytes = TRUE)
}

# GDAL reads few encodings, and goes by the extension.
utf8_copy <- function(source, folder) {
  text <- markup_text(source)
  if (source$format == "gpx") check_gpx(text) else text <- with_text_ids(check_geojson(text))
  path <- file.path(tempfile(tmpdir = folder), paste0(file_stem(source$path), ".", source$format))
  dir.create(dirname(path))
  writeLines(text, path, useBytes = TRUE)
  path
}

# GDAL mixes a feature's numeric id with the numbers that it makes up, and makes 1.1 of 1.10. An
# id in quotes it leaves alone.
with_text_ids <- function(text) {
  pattern <- r"{("id"\s*:\s*)(-?\d[-+\d.eE]*)|"(?:[^"\\]++|\\.)*+"(*SKIP)(*FAIL)}"
  gsub(pattern, "\\1\"\\2\"", text, perl = TRUE, useBytes = TRUE)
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
  text
}

check_gpx <- function(text) {
  points <- all_matches("<(wpt|trkpt|rtept)(\\s[^>]*|/)?>", text)
  value <- "\\s*=\\s*[\"']\\s*[-+]?[\\d.]+([eE][-+]?\\d+)?\\s*[\"']"
  has <- \(axis) grepl(paste0(axis, value), points, perl = TRUE)
  check_markup_points(points[!has("lat") | !has("lon")])
}

check_markup_points <- function(wrong) {
  if (length(wrong) == 0) return(invisible())
  stop_for("file", c(
    "{.arg file} has {.val {trimws(iconv(wrong[1], 'UTF-8', 'ASCII', '?'))}} for a point.",
    i = "It needs a longitude and a latitude in decimal degrees, with decimal points."
  ))
}
