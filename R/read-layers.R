# The layers of a spatial file, read through sf. GDAL opens whatever a file tells it
# to, so it is given only formats that were recognised here, each with its own drivers.

gdal_drivers <- list(
  geojson = c("GeoJSON", "GeoJSONSeq"), gpx = "GPX", gpkg = "GPKG", shp = "ESRI Shapefile"
)

# The `shapes` of each layer, in a named list of sf data frames, and the `format` of each. `source`
# is from open_file(). `layer` names those to read; by default, all that may hold nodes.
read_layers <- function(source, layer) {
  if (source$format == "markup") {
    stop_for("file", "{.arg file} is XML, HTML or JSON, but not GeoJSON, KML or GPX.")
  }
  need_package("sf", "to read a spatial file")
  folder <- tempfile()
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  sources <- if (source$format == "zip") unpack_sources(source$path, folder) else list(source)
  layers <- do.call(rbind, lapply(sources, list_layers, folder))
  layers$label <- make.unique(layers$name)
  layers <- if (is.null(layer)) default_layers(layers) else named_layers(layers, layer)
  shapes <- stats::setNames(lapply(layers$read, \(read) read()), layers$label)
  list(shapes = shapes, format = layers$format)
}

# Each spatial file in an archive goes to a folder of its own, whatever path it had.
unpack_sources <- function(path, folder) {
  entries <- zip_entries(path)
  entries <- entries[!grepl("(^|/)(__MACOSX/|\\._)", entries$Name, useBytes = TRUE), ]
  matching <- \(pattern) grepl(pattern, entries$Name, ignore.case = TRUE, useBytes = TRUE)
  is_main <- matching("\\.(shp|kml|gpx|gpkg|geojson)$")
  if (!any(is_main)) {
    stop_for("file", c(
      "{.arg file} is a zip archive, but not an Excel workbook, and holds no spatial file.",
      i = "Unpack a zipped table first, and save other spreadsheets as CSV or xlsx."
    ))
  }
  wanted <- is_main | matching("\\.(shx|dbf|prj|cpg)$")
  check_limit(sum(entries$Length[wanted]), "bytes", "{.arg file} unpacks to")
  stem <- sub("\\.[^.]*$", "", entries$Name, useBytes = TRUE)
  lapply(which(is_main), function(i) {
    home <- tempfile(tmpdir = folder)
    files <- entries$Name[wanted & stem == stem[i]]
    or_stop_for("file", "Can't unpack {.arg file}.", suppressWarnings(
      utils::unzip(path, files, exdir = home, junkpaths = TRUE, unzip = "internal")
    ))
    member <- file.path(home, basename(entries$Name[i]))
    source <- if (file.exists(member)) open_file(member, NULL)
    if (!isTRUE(source$format %in% c("kml", names(gdal_drivers)))) {
      stop_for("file", "Can't read {.file {entries$Name[i]}} in {.arg file}.")
    }
    source
  })
}

# A data frame of the `format` and `name` of each layer with shapes, and a function to `read` it.
list_layers <- function(source, folder) {
  format <- source$format
  if (format == "kml") {
    layers <- kml_layers(source)
    name <- as.character(names(layers))
    read <- lapply(unname(layers), \(shapes) \() shapes)
  } else {
    path <- if (is.null(source$lines)) source$path else utf8_copy(source, folder)
    name <- if (format %in% c("geojson", "shp")) file_stem(source$path) else layer_names(path)
    read <- lapply(name, \(name) \() read_layer(path, name, format, folder))
  }
  list2DF(list(format = rep(format, length(name)), name = name, read = read))
}

layer_names <- function(path) {
  utils::capture.output(layers <- with_gdal(sf::st_layers(path, do_count = TRUE)))
  layers$name[layers$features > 0 & !vapply(layers$geomtype, anyNA, NA)]
}

default_layers <- function(layers) {
  is_path <- layers$format == "gpx" & layers$name != "waypoints"
  along <- layers$name[is_path & endsWith(layers$name, "_points")]
  if (length(along) > 0 && all(is_path)) {
    stop_for("file", c(
      "{.arg file} has no waypoints, only tracks or routes.",
      i = "If the points along them are the nodes, give {.code layer = \"{along[1]}\"}."
    ))
  }
  if (length(along) > 0) {
    tell_of("shapes", "The waypoints of {.arg file} are read, and not its {.val {along}}.")
  }
  layers[!is_path, ]
}

named_layers <- function(layers, layer) {
  if (!is.character(layer) || length(layer) == 0) {
    stop_expected("layer", "the names of layers", describe(layer))
  }
  if (!all(layer %in% layers$label)) {
    stop_for("argument", c(
      "{.arg layer} names {describe(setdiff(layer, layers$label)[1])}, but no layer with shapes
       has that name.",
      i = if (nrow(layers) > 0) "There {cli::qty(nrow(layers))}{?is/are} {.val {layers$label}}."
    ))
  }
  layers[match(unique(layer), layers$label), ]
}

read_layer <- function(path, name, format, folder) {
  read <- function(path, drivers, ...) {
    sf::st_read(
      path, ..., drivers = drivers, quiet = TRUE, stringsAsFactors = FALSE,
      int64_as_string = TRUE, optional = TRUE, promote_to_multi = FALSE
    )
  }
  drivers <- intersect(gdal_drivers[[format]], sf::st_drivers()$name)
  is_single <- format %in% c("geojson", "shp")
  shapes <- with_gdal(tryCatch(
    if (format == "gpkg") {
      read(path, drivers, layer = name, fid_column_name = ".fid")
    } else if (is_single) {
      read(path, drivers)
    } else {
      read(path, drivers, layer = name)
    },
    # sf can't hold shapes with and without a height together.
    error = function(e) {
      if (!grepl("z error|multiple dimensions", conditionMessage(e))) stop(e)
      flat <- tempfile(tmpdir = folder, fileext = ".gpkg")
      options <- c("-f", "GPKG", "-dim", "XY", "-lco", "FID=flat_row", "-nln", "flat")
      if (format == "gpkg") options <- c(options, "-preserve_fid")
      sf::gdal_utils("vectortranslate", path, flat, c(options, if (!is_single) name))
      tell_of("height", "Only some shapes in {.arg file} have a height, so none is read.")
      read(flat, "GPKG", fid_column_name = if (format == "gpkg") ".fid" else character())
    }
  ))
  if (!inherits(shapes, "sf")) stop_for("file", "{.arg file} holds no shapes.")
  if (format == "gpkg") shapes <- with_primary_key(shapes, path, name)
  if (format == "geojson" && sum(standard_names(names(shapes)) == "id") > 1) {
    names(shapes)[names(shapes) == "id"] <- "feature_id"
  }
  off_geocentric(shapes, "file")
}

# GDAL keeps a GeoPackage's key apart from its other columns. One that has a stock name and only
# counts the rows says nothing.
with_primary_key <- function(shapes, path, layer) {
  key <- id_text(shapes[[".fid"]])
  shapes[[".fid"]] <- NULL
  query <- sprintf("SELECT name FROM pragma_table_info('%s') WHERE pk = 1", gsub("'", "''", layer))
  keys <- with_gdal(suppressWarnings(
    sf::st_read(path, query = query, drivers = "GPKG", quiet = TRUE)
  ))
  name <- keys$name
  is_stock <- length(name) != 1 || lower_case(name) %in% c("fid", "ogc_fid", "objectid")
  if (is_stock && identical(key, id_text(seq_along(key)))) return(shapes)
  with_key(shapes, key, c(name, "fid")[1])
}

# A feature's own key goes by its `name`, or is the id if there is nothing better.
with_key <- function(table, key, name) {
  has_values <- !vapply(table, is_blank, NA)
  is_best <- length(id_candidates(c(names(table)[has_values], name))) == 0
  table[[if (is_best) "id" else name]] <- key
  table
}

# GDAL's errors, which sf passes on as warnings, mean that some of the file is lost.
with_gdal <- function(code) {
  # GDAL folds case by the locale, and in Turkish loses any table with an i in its name.
  if (tolower("I") != "i") {
    was <- Sys.getlocale("LC_CTYPE")
    on.exit(Sys.setlocale("LC_CTYPE", was))
    Find(\(name) suppressWarnings(Sys.setlocale("LC_CTYPE", name)) != "", c("C.UTF-8", "C"))
  }
  or_stop_for("file", "Can't read {.arg file} with sf.", withCallingHandlers(
    code,
    warning = function(w) {
      text <- conditionMessage(w)
      if (grepl("GDAL Error", text, fixed = TRUE)) stop(text, call. = FALSE)
      if (!grepl("file extension", text, fixed = TRUE)) warn_of("file", "In {.arg file}: {text}")
      invokeRestart("muffleWarning")
    }
  ))
}
