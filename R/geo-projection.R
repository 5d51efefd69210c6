# Bringing a network's parts into one plane, in which distances are true.

# `parts` is a named list of located points. The first with a coordinate system leads. Returns the
# parts' `points` and the `plane`: its `crs`, that of the leading part (`given`), and the `metres`
# in its unit, all NULL for plain numbers.
into_one_plane <- function(parts) {
  parts <- Filter(Negate(is.null), parts)
  parts <- choose_coordinates(parts)
  known <- Filter(\(part) !is.null(part$crs), parts)
  Map(check_degrees, known, names(known))
  plane <- if (length(known) > 0) choose_plane(known[[1]], names(known)[1]) else list()
  list(points = Map(into_plane, parts, list(plane), names(parts)), plane = plane)
}

is_lon_lat <- function(crs) {
  isTRUE(sf::st_is_longlat(sf::st_crs(crs)))
}

check_degrees <- function(part, arg) {
  if (!is_lon_lat(part$crs)) return(invisible())
  row <- which(abs(part$points$y) > 90 | abs(part$points$x) > 360)[1]
  if (!is.na(row)) {
    stop_for("coordinates", c(
      "Row {row} of {.arg {arg}} has longitude {part$points$x[row]} and latitude
       {part$points$y[row]}, which is not on Earth.",
      i = "Are the two swapped, or not in degrees?"
    ))
  }
}

reproject <- function(points, from, to, arg) {
  from <- sf::st_crs(from)
  to <- sf::st_crs(to)
  if (from == to) return(points)
  moved <- or_stop_for(
    "coordinates", "Can't transform {.arg {arg}} from {from$Name}.",
    sf::sf_project(from, to, cbind(points$x, points$y), authority_compliant = FALSE)
  )
  points$x <- moved[, 1]
  points$y <- moved[, 2]
  points
}

# An azimuthal equidistant projection about the points' median, which one stray
# point can't move. Longitudes are unwound, for a site on the 180th meridian.
local_crs <- function(degrees) {
  east <- (degrees$x - degrees$x[1] + 180) %% 360 - 180
  sf::st_crs(sprintf(
    "+proj=aeqd +datum=WGS84 +units=m +lon_0=%.6f +lat_0=%.6f",
    degrees$x[1] + stats::median(east), stats::median(degrees$y)
  ))
}

# From the definition itself, as sf reports metres for a unit that it does not
# know. Beside degrees, lengths are in metres.
metres_in <- function(crs) {
  pattern <- "(?s)CS\\[Cartesian.*?LENGTHUNIT\\[\"[^\"]*\",([^],]+)"
  metres <- first_group(pattern, sf::st_crs(crs)$wkt)
  if (is.na(metres)) 1 else as.double(metres)
}

# The metres by which a point rises when its z grows by 1. A system may give heights
# a unit of their own, or count them downwards.
metres_up <- function(crs) {
  pattern <- "(?s)AXIS\\[\"[^\"]*\",(up|down),.*?LENGTHUNIT\\[\"[^\"]*\",([^],]+)"
  found <- captured(sf::st_crs(crs)$wkt, pattern)
  if (is.na(found[1])) metres_in(crs) else as.double(found[2]) * if (found[1] == "up") 1 else -1
}

# The most by which a projection stretches a short step at `point`.
distortion <- function(point, crs, local, arg) {
  steps <- list(x = point$x + c(0, 1, 0), y = point$y + c(0, 0, 1))
  true <- reproject(steps, crs, local, arg)
  stretches <- svd(cbind(true$x[-1] - true$x[1], true$y[-1] - true$y[1]))$d
  max(abs(metres_in(crs) / stretches - 1))
}

choose_plane <- function(lead, arg) {
  crs <- lead$crs
  as_given <- \() list(crs = crs$wkt, given = crs$wkt, metres = metres_in(crs))
  # A site's own grid has no position on Earth, and needs none.
  if (grepl("^(ENGCRS|LOCAL_CS)", crs$wkt)) return(as_given())
  local <- local_crs(reproject(lead$points, crs, 4326, arg))
  if (!is_lon_lat(crs)) {
    error <- distortion(lapply(lead$points[c("x", "y")], stats::median), crs, local, arg)
    if (error < 0.01) return(as_given())
    tell_of("projection", c(
      "{crs$Name} distorts distances at this site by {round(100 * error)}%.",
      i = "The site is projected locally instead, and radii are in metres."
    ))
  }
  list(crs = local$wkt, given = crs$wkt, metres = 1)
}

# Plain numbers are taken to be in the leading part's projection. Beside
# degrees they could be either degrees or metres, and in either order.
into_plane <- function(part, plane, arg) {
  if (is.null(plane$crs) && is.null(part$crs)) return(part$points)
  if (is.null(plane$crs) || (is.null(part$crs) && is_lon_lat(plane$given))) {
    stop_for("coordinates", c(
      "{.arg {arg}} and the rest of the network are in different coordinate
       systems: one has plain x and y, and the other a position on Earth.",
      i = "If x and y are degrees, name them, as in {.code c(lon = 24.86, lat = 60.21)}.",
      i = "If they are lengths, make them an sf object with their own {.arg crs}."
    ))
  }
  crs <- part$crs %||% plane$given
  points <- reproject(part$points, crs, plane$crs, arg)
  if ("z" %in% names(points)) points$z <- points$z * metres_up(crs) / plane$metres
  if (is_local(plane)) warn_of_strays(points, arg)
  points
}

is_local <- function(plane) {
  !identical(plane$crs, plane$given)
}

warn_of_strays <- function(points, arg) {
  rows <- as.character(which(points$x^2 + points$y^2 > 500e3^2))
  if (length(rows) > 0) {
    warn_of("projection", c(
      "In {.arg {arg}}, {cli::qty(rows)}point{?s} {rows} {?is/are} over 500 km from the middle
       of the site, where distances are less true.",
      i = "Look for a failed fix, or for latitude and longitude swapped."
    ))
  }
}

without_units <- function(x) {
  if (inherits(x, "units")) as.double(x) else x
}

# Lengths as plain numbers in the plane's own unit.
in_plane_units <- function(x, plane, arg) {
  if (!inherits(x, "units")) return(x)
  need_package("units", "to convert lengths")
  metres <- or_stop_for(
    "argument", "{.arg {arg}} must be a length.",
    as.double(units::set_units(x, "m"))
  )
  if (is.null(plane$crs)) {
    tell_of("units", "The coordinates have no units, so {.arg {arg}} is
                      converted on the assumption that they are metres.")
  }
  metres / (plane$metres %||% 1)
}

check_radius <- function(x, plane, one = TRUE, arg = caller_arg(x)) {
  check_given(x, arg)
  radius <- check_positive(in_plane_units(x, plane, arg), one, arg)
  if (min(radius) < 1e-100) stop_expected(arg, "at least 1e-100", describe(min(radius)))
  radius
}
