#' Read node positions from a file
#'
#' Reads nodes from a table (CSV, TSV, space-separated text or an Excel workbook) or
#' from a spatial file (GeoJSON, KML, KMZ, GPX, GeoPackage or shapefile, zipped or
#' not), into a data frame that [sensor_layout()] takes. The format is told from
#' the content. Where a file could mean two things, the error names the argument
#' that settles it. A node with a missing coordinate is kept, with a warning.
#'
#' @section Tables:
#' The header is the first row that names two coordinates, in any letter case:
#' `x` and `y` (or `easting` and `northing`), or longitude and latitude. Failing that, one
#' pair of longer headings, such as `stn_lat` and `stn_long`, is taken with a message. If they
#' give each position in two forms, the decimal degrees are taken.
#'
#' Titles above the header and empty rows are passed over, and so, with a warning, are a last row
#' labelled as a total and a first line that counts the rows. Without a header, two columns are
#' read as `x`, `y`, and three as `id`, `x`, `y` if the first counts up by one or is text, with a
#' message.
#'
#' The separator, a byte-order mark, UTF-16 and decimal commas are recognised.
#' Text that is not UTF-8 is read as Windows-1252, which includes Latin-1, with a
#' message.
#'
#' Space-separated text can't show an empty cell, unless it is padded into columns.
#' A row that does not fit the header is refused. One that seems to lack only its
#' last values is read with a message, or with a warning if the gap could be elsewhere.
#'
#' A spreadsheet's errors, such as `#VALUE!`, and formulas that were never computed draw a
#' warning, and are refused as coordinates. `#N/A` is a missing value. A merged cell gives its
#' value to each of its rows. In the old xls format, all of these look like empty cells.
#'
#' @section Angles and units:
#' Longitude and latitude are returned in decimal degrees. They may be written as
#' `-84.4238`, `84.4238W`, `W 84 25.43`, `84:25:26W`, `84d25m26sW`, `08425.43W`, or
#' with the signs for degrees, minutes and seconds. These parts, and the hemisphere,
#' may also have a column each.
#'
#' A unit may follow a heading in brackets, as in `Z (ft)`, fill a row under the
#' header, or follow every value. `x` is never converted. `y` and `z` are converted
#' to its unit, and `z` to metres beside longitude and latitude, with a message.
#'
#' @section Spatial files:
#' These need the sf package. The points are read, and other shapes are left out
#' with a message. If several layers hold points, choose with `layer`. From GPX
#' come the waypoints, unless `layer` is `"track_points"` or `"route_points"`.
#'
#' A GeoJSON feature's `id` is kept, unless its properties have their own. A GeoPackage's key is
#' kept under its name, unless it is a `fid` that only counts the rows, and a KML placemark's as
#' `feature_id`. Either is called `id` if no heading could be of ids.
#'
#' KML gives an altitude of 0 to a point on the ground. Its altitudes become `z` only
#' if they are all heights of one kind; otherwise they are kept as `altitude`, or
#' dropped if all are 0. GPX's heights are kept as `ele`.
#'
#' Nothing is opened but `file`, and a shapefile's own `.shx`, `.dbf`, `.prj` and
#' `.cpg`. Links to other files and to the web are not followed.
#'
#' @param file The path of a file.
#' @inheritParams sensor_field
#' @param columns Some of a table's headings, each named by its meaning, as in
#'   `c(id = "Mast", lat = "Breite", lon = "Laenge")`. Or, unnamed, a name for every
#'   column in order, if the table has no header or in place of it.
#' @param decimal The decimal mark, `"."` or `","`.
#' @param encoding The encoding of a text file, as [iconv()] names it.
#' @param sheet The name or number of a workbook's sheet.
#' @param layer The names of one or more layers of a spatial file. In KML, each folder
#'   is a layer.
#' @return A data frame with every column of the file. Those that have a meaning
#'   get standard names: `x`, `y`, `z`, `lon`, `lat`, `id`, `type`, `weight` and
#'   `reliable`. Ids stay text unless all are plain whole numbers, so `1.10` and `007` are
#'   kept. [sensor_layout()] says which other headings serve as ids.
#'
#'   A spatial file in a projected system gives an sf data frame, which carries that
#'   system to [sensor_layout()]. Its `x`, `y` and `z` are copies of its geometry.
#' @export
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c("Survey of the north field", "ID;X;Y", "a;1,5;2", "b;3;4,25"), file)
#' read_nodes(file)
#'
#' writeLines(c("id,lat,lon,z (ft)", "a,41 24 28 N,84 25 26 W,730"), file)
#' read_nodes(file)
#' unlink(file)
read_nodes <- function(file, ..., columns = NULL, decimal = NULL, encoding = NULL,
                       sheet = 1, layer = NULL) {
  check_no_dots(...)
  file <- check_string(file)
  if (!is.null(decimal)) check_choice(decimal, c(".", ","))
  if (!is.null(encoding)) check_string(encoding)
  if (!is.null(columns)) columns <- check_column_names(columns)
  source <- open_file(file, encoding)
  if (source$format %in% c("text", "workbook")) {
    check_unused(c(layer = !is.null(layer)), "a spatial file")
    return(nodes_from_table(source, columns, decimal, sheet))
  }
  check_unused(c(columns = !is.null(columns), decimal = !is.null(decimal)), "a table")
  check_unused(c(sheet = !missing(sheet)), "a workbook", "Choose a layer with {.arg layer}.")
  nodes_from_layers(source, layer)
}

# Names are kept only if they are meanings, and so say that these are headings to look for.
check_column_names <- function(columns) {
  if (is.character(columns) && length(columns) > 0 && !anyNA(columns)) {
    meanings <- standard_names(rlang::names2(columns))
    if (all(meanings %in% names(column_aliases)) && !anyDuplicated(meanings)) {
      return(stats::setNames(utf8_text(columns), meanings))
    }
    if (length(coordinate_keys(columns)) > 0) return(utf8_text(columns))
  }
  stop_expected(
    "columns", "names that include two coordinates, or headings named by their meanings",
    describe(columns)
  )
}

check_unused <- function(given, kind, hint = NULL) {
  if (!any(given)) return(invisible())
  stop_for("argument", c(
    "{.arg {names(which(given))[1]}} is for {kind}, which {.arg file} is not.", i = hint
  ))
}

# `lines` are the rows' lines in the file, if it has any.
report_missing <- function(nodes, lines = NULL) {
  axes <- c(coordinate_pair(nodes), if (!is_blank(nodes[["z"]])) "z")
  rows <- as.character(which(!stats::complete.cases(nodes[axes])))
  if (length(rows) == 0) return(invisible())
  warn_of("missing", c(
    paste0(
      "A coordinate is missing in {cli::qty(rows)}row{?s} {rows}",
      if (!is.null(lines)) " ({cli::qty(rows)}line{?s} {lines[as.integer(rows)]} of the file)", "."
    ),
    i = "Fill in or remove {cli::qty(rows)}{?that row/those rows} before building a network."
  ))
}
