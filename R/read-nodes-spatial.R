# From the layers of a spatial file to nodes.

nodes_from_layers <- function(source, layer) {
  read <- read_layers(source, layer)
  layers <- read$shapes
  positions <- lapply(layers, \(shapes) point_coordinates(sf::st_geometry(shapes)))
  has_points <- vapply(positions, \(xyz) any(!is.na(xyz$x)), NA)
  check_point_layers(layers, has_points, is.null(layer))
  layers <- layers[has_points]
  format <- read$format[has_points]
  if (!all(vapply(layers, \(shapes) sf::st_crs(shapes) == sf::st_crs(layers[[1]]), NA))) {
    stop_for("file", "The layers are in different coordinate systems, so read them one by one.")
  }
  points <- bind_by_name(Map(layer_points, layers, positions[has_points], format))
  if (format[1] == "kml") points <- without_ground_altitudes(points)
  nodes <- located_nodes(points, layer_crs(layers[[1]], points, format[1]))
  report_missing(as.data.frame(nodes))
  nodes
}

check_point_layers <- function(layers, has_points, must_be_one) {
  if (!any(has_points)) {
    stop_for("file", c(
      "{.arg file} holds no points{if (!must_be_one) ' in that layer' else ''}.",
      i = "Read a site's outline with {.fn sf::st_read}, and pass it as {.arg region}."
    ))
  }
  if (must_be_one && sum(has_points) > 1) {
    stop_for("file", c(
      "{.arg file} has several layers of points: {.val {names(layers)[has_points]}}.",
      i = "Name one or more in {.arg layer}."
    ))
  }
}

# A row for each point, with its feature's attributes. The coordinates are .x, .y and .z,
# apart from any attributes of those names. A feature with no shape is a node with no position.
layer_points <- function(shapes, xyz, format) {
  rest <- setdiff(seq_len(nrow(shapes)), xyz$row)
  shapeless <- rest[vapply(sf::st_geometry(shapes)[rest], \(shape) is_blank(unlist(shape)), NA)]
  others <- length(rest) - length(shapeless)
  if (others > 0) {
    tell_of("shapes", "{others} shape{?s} in {.arg file} {?is not a point/are not points}, and
                       {?is/are} left out.")
  }
  rows <- c(xyz$row, shapeless)
  points <- as.data.frame(sf::st_drop_geometry(shapes))[sort(rows), , drop = FALSE]
  points[paste0(".", names(xyz)[-1])] <- take_rows(xyz[-1], order(rows))
  if (format %in% c("kml", "gpx")) {
    # These have a column for everything that the format can hold.
    points <- points[!vapply(points, is_blank, NA)]
  }
  points
}

bind_by_name <- function(tables) {
  names <- unique(unlist(lapply(tables, names)))
  filled <- lapply(unname(tables), function(table) {
    table[setdiff(names, names(table))] <- NA
    table[names]
  })
  `rownames<-`(do.call(rbind, filled), NULL)
}

# In KML, 0 means on the ground, and a height is above either the ground or the sea.
without_ground_altitudes <- function(points) {
  z <- points[[".z"]]
  mode <- unique(points[["altitudeMode"]])
  is_measured <- isTRUE(mode %in% c("absolute", "relativeToGround"))
  if (all(z %in% c(0, NA))) {
    points$.z <- NULL
  } else if (!is_measured && (length(mode) > 1 || any(z %in% c(0, NA)))) {
    tell_of("height", "Some points in {.arg file} are on the ground and others have an altitude,
                       or one of another kind, so these are kept as {.field altitude}, not z.")
    names(points) <- make.unique(sub("^\\.z$", "altitude", names(points)))
  }
  points
}

# GeoJSON that names no system is in degrees by definition, but not always in practice.
layer_crs <- function(shapes, points, format) {
  crs <- crs_of(shapes)
  if (format != "geojson" || !is_lon_lat(crs)) return(crs)
  if (all(abs(points$.y) <= 360, na.rm = TRUE)) return(crs)
  tell_of("projection", "{.arg file} names no projection, but its coordinates can't be degrees,
                         so they are read as plain x and y.")
  NULL
}

located_nodes <- function(points, crs) {
  is_axis <- names(points) %in% c(".x", ".y", ".z")
  xyz <- stats::setNames(points[is_axis], substring(names(points)[is_axis], 2))
  if (is.null(crs)) return(with_attributes(xyz, points[!is_axis], NA))
  if (!is_lon_lat(crs)) {
    nodes <- with_attributes(xyz, points[!is_axis], abs(metres_up(crs)))
    return(sf::st_as_sf(nodes, coords = names(xyz), crs = crs, remove = FALSE, na.fail = FALSE))
  }
  known <- !is.na(xyz$x)
  xyz[known, ] <- reproject(xyz[known, ], crs, 4326, "file")
  if ("z" %in% names(xyz)) xyz$z <- xyz$z * metres_up(crs)
  names(xyz)[1:2] <- c("lon", "lat")
  with_attributes(xyz, points[!is_axis], 1)
}

# An attribute that would pass for a coordinate gets a suffix. `metres` is the unit of heights.
with_attributes <- function(xyz, table, metres) {
  clashes <- standard_names(names(table)) %in% c("x", "y", names(xyz))
  names(table)[clashes] <- paste0(names(table)[clashes], "_attribute")
  is_text <- vapply(table, is.character, NA)
  table[is_text] <- Map(parse_attribute, table[is_text], names(table)[is_text], ".")
  columns <- standard_columns(table, "file", "file")
  table <- apply_units(columns$table, columns$units, "file", metres)
  table[names(xyz)] <- xyz
  table
}
