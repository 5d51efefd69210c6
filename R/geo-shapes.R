# Taking sf objects apart. Points are read without GEOS, which refuses a measure.

point_types <- c("POINT", "MULTIPOINT")
polygon_types <- c("POLYGON", "MULTIPOLYGON")

is_spatial <- function(x) {
  inherits(x, c("sf", "sfc", "sfg")) || (isS4(x) && inherits(x, "Spatial"))
}

as_sf <- function(x, arg) {
  need_package("sf", "to read spatial objects")
  shapes <- or_stop_for("argument", "Can't read {.arg {arg}} with sf.", {
    sf::st_as_sf(if (inherits(x, "sfg")) sf::st_sfc(x) else x)
  })
  off_geocentric(shapes, arg)
}

# Geocentric X and Y span the plane of the equator, and not the ground.
off_geocentric <- function(shapes, arg) {
  if (!grepl("geocentricX", sf::st_crs(shapes)$wkt, fixed = TRUE)) return(shapes)
  if (is.null(sf::st_z_range(shapes))) {
    stop_for("coordinates", "{.arg {arg}} is in a geocentric system, so it needs X, Y and Z.")
  }
  or_stop_for(
    "coordinates", "Can't transform {.arg {arg}} from its geocentric system.",
    sf::st_transform(shapes, 4979)
  )
}

check_shape_types <- function(shapes, types, arg) {
  other <- setdiff(as.character(sf::st_geometry_type(shapes)), c(types, "GEOMETRYCOLLECTION"))
  if (length(other) > 0) stop_expected(arg, paste(types, collapse = " or "), other[1])
}

# NULL if there is none, or if it says neither where the site is nor what its unit is,
# like the stand-in that a GeoPackage has for none.
crs_of <- function(shapes) {
  crs <- sf::st_crs(shapes)
  if (is.na(crs)) return(NULL)
  stand_in <- "(?is)^VERTCRS|^ENGCRS\\[(\"undefined|.*LENGTHUNIT\\[\"unknown\",1[],])"
  if (metres_in(crs) > 0 && !grepl(stand_in, crs$wkt, perl = TRUE)) crs
}

# A list of the shape itself or, for a collection, of all that it holds.
members_of <- function(shape) {
  if (!inherits(shape, "GEOMETRYCOLLECTION")) return(list(shape))
  unlist(lapply(shape, members_of), recursive = FALSE)
}

# A data frame of every point in `geometry`: its `row` there, x, y, and z if any has one.
point_coordinates <- function(geometry) {
  if (inherits(geometry, "sfc_POINT") && length(unique(lengths(geometry))) == 1) {
    row <- seq_along(geometry)
    values <- xyz_of(unlist(geometry, use.names = FALSE), class(geometry[[1]])[1])
  } else {
    blocks <- lapply(geometry, function(shape) {
      points <- Filter(\(member) inherits(member, point_types), members_of(shape))
      unlist(lapply(points, \(point) xyz_of(t(unclass(point)), class(point)[1])))
    })
    row <- rep(seq_along(blocks), lengths(blocks) / 3)
    values <- matrix(as.double(unlist(blocks)), 3)
  }
  xyz <- data.frame(row = row, x = values[1, ], y = values[2, ], z = values[3, ])
  if (is_blank(xyz$z)) xyz[1:3] else xyz
}

# Three rows, from numbers that run point by point through `axes`, such as "XYM".
xyz_of <- function(values, axes) {
  rows <- c(1, 2, if (startsWith(axes, "XYZ")) 3 else NA)
  matrix(as.double(values), nchar(axes))[rows, , drop = FALSE]
}
