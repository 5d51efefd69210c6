#' A field in which sensors land at random
#'
#' Describes a site before any sensor is there: a region, the targets to watch,
#' the sinks that collect the data, and the reach of one sensor. A target is
#' covered when a working sensor within `sense_radius` of it has a path of
#' working sensors to a sink, in hops of at most `comm_radius`.
#'
#' @section Sinks and links that fail:
#' Whether each sink is up, and whether each link works, is drawn independently of
#' the others and of the sensors. Reliability is the chance over all of these, at one
#' moment. So they can cap it, whatever is spent on sensors, and a plan then says so.
#' A link works if a reading gets across it after any retries, so its chance is not that of one
#' packet: with a delivery ratio \eqn{p} and \eqn{k} independent tries, it is \eqn{1 - (1 - p)^k}.
#' [network_coverage()] and maps show the network with every sink and link up.
#'
#' @section Coordinates:
#' Points may be one point as `c(x, y)`, a matrix, a data frame with columns `x`
#' and `y`, or sf points. Radii are in the units of the coordinates. A radius
#' from the units package is converted.
#'
#' Longitude and latitude come as sf objects, or under the names `lon`, `lng`,
#' `long` or `longitude` and `lat` or `latitude`, in any order and case. They
#' are projected about the middle of the site (azimuthal equidistant, which is
#' true to 0.1% within 500 km; further points get a warning), and radii are then
#' in metres. The same is done for a projection that distorts distances at the
#' site by over 1%, as Web Mercator does.
#'
#' Parts in different systems are transformed to the first one's.
#' Plain `x` and `y` count as being in that system, unless it is in degrees,
#' when they are refused. A system of unknown unit counts as plain numbers, and a
#' geocentric one is turned into longitude, latitude and height.
#'
#' Plain `x` and `y` are lengths. There is a warning if they look like degrees, or
#' if both radii are over ten times the size of the site, unless that is the unit
#' square or a sketch in round numbers. A table that has longitude and latitude as
#' well is located by `x` and `y`, with a warning if the two disagree. It is located by
#' longitude and latitude if `x` and `y` only repeat them, or other parts are in degrees.
#'
#' @param comm_radius How far a sensor or sink can communicate: the paper's
#'   \eqn{d_1}. A pair at exactly this distance is linked.
#' @param sense_radius How far a sensor can sense: the paper's \eqn{d_2}.
#' @param region `c(width, height)` of a rectangle with a corner at the origin;
#'   the vertices of a polygon in order, closed or not; sf polygons, which
#'   may have holes and several parts, or be in a geometry collection; or sf lines,
#'   such as a pipeline or a river, along which sensors land.
#' @param targets A [target_grid()], or points. A `weight` column makes coverage
#'   a share of the total weight. There is a warning if under 40 points of the
#'   default grid lie in the region. On lines, the default is 441 points along them.
#' @param sinks One or more points. `NULL` gives the centroid of the region or,
#'   if that is outside it, a point inside.
#' @param ... Must be empty. Later arguments are given by name.
#' @param relay Whether sensors pass on each other's readings. `FALSE` gives a star,
#'   as in LoRaWAN, in which sensors speak only to sinks.
#' @param sink_radius How far a sink and a sensor can communicate: one value, or one
#'   for each sink. In a star, either this or `comm_radius` is enough.
#' @param sink_uptime The chance that a sink is up at a given moment: one value, or
#'   one for each sink.
#' @param redundancy How many connected sensors must watch a target to cover it.
#' @param link_chance A vectorised function of distance, such as [shadowing()] gives:
#'   the chance that a link within its radius works, with a sensor or a sink. A field
#'   keeps it as a table of 4,096 equal steps.
#' @param density For uneven drops, the relative density of sensors. Either a
#'   vectorised function of `x` and `y` in the region's own coordinates, which
#'   is read on a 240 by 240 raster (or at 20,000 points along lines), or a matrix
#'   that spans the bounding box of the region as in [image()]: rows go from left to
#'   right, and columns from bottom to top.
#' @param types For several kinds of sensor, a named list of [sensor_type()]s.
#' @return A `dspectrum_field`, with data frames `targets`, `sinks` and
#'   `outline`, and the region's `area` or, if it is lines, its `length`.
#' @seealso [sample_layout()] to see one drop; [plan_deployment()] and
#'   [estimate_spectrum()] for what comes next.
#' @export
#' @examples
#' # The paper's example
#' sensor_field(comm_radius = 0.075, sense_radius = 0.075)
#'
#' # A star with two gateways, in which two sensors must watch each target
#' sensor_field(
#'   sense_radius = 150, region = c(1000, 600), sinks = cbind(c(250, 750), 300),
#'   relay = FALSE, sink_radius = 600, sink_uptime = 0.99, redundancy = 2
#' )
#'
#' # An L-shaped site in metres, with more sensors landing in the east
#' site <- cbind(x = c(0, 600, 600, 200, 200, 0), y = c(0, 0, 200, 200, 500, 500))
#' field <- sensor_field(
#'   60, 40, site,
#'   targets = target_grid(spacing = 25), density = function(x, y) 300 + x
#' )
#' plot(field)
sensor_field <- function(comm_radius, sense_radius, region = c(1, 1),
                         targets = target_grid(21), sinks = NULL, ...,
                         relay = TRUE, sink_radius = comm_radius, sink_uptime = 1,
                         redundancy = 1, link_chance = NULL, density = NULL, types = NULL) {
  if (identical(targets, "sensors") || "links" %in% ...names()) {
    stop_for("argument", c(
      "{.arg links} and {.code targets = \"sensors\"} need sensors at known positions.",
      i = "Use {.fn sensor_layout}."
    ))
  }
  check_no_dots(...)
  has_default_grid <- missing(targets)
  site <- into_one_plane(list(
    region = as_outline(region, "region", allow_lines = TRUE),
    targets = if (!is_kind(targets, "grid")) as_located(targets, "targets", "targets"),
    sinks = if (!is.null(sinks)) as_located(sinks, "sinks", "sinks")
  ))
  plane <- site$plane
  region <- survey_region(site$points$region)
  if (has_default_grid && are_segments(region$pieces)) targets <- target_grid(441)
  targets <- site$points$targets %||% clipped_grid(targets, region, plane)
  sinks <- without_height(site$points$sinks %||% region_centre(region$pieces), "sinks")
  model <- new_link_model(
    list(sinks = sinks),
    relay = unname(check_flag(relay)), sink_uptime = check_uptime(sink_uptime, sinks),
    redundancy = check_redundancy(redundancy, targets)
  )
  span <- diameter_bound(region$outline, sinks)
  sink_radius <- if (!missing(sink_radius)) sink_radius
  model <- with_radio(model, sinks, plane, span, comm_radius, sink_radius, link_chance)
  model$sense_radius <- check_radius(sense_radius, plane)
  model$link_chance <- link_chance_tables(model, span)
  field <- new_network("field", model, list(
    outline = region$outline, area = region$area,
    targets = with_weights(without_height(targets, "targets")), sinks = sinks, plane = plane,
    drop = new_drop(region$pieces, density, bounding_box(region$outline), plane),
    length = region$length,
    types = if (!is.null(types)) field_types(types, region, sinks, plane, density)
  ))
  warn_of_scale(site, field)
  if (has_default_grid) warn_of_few_targets(field)
  field
}

# The default grid spans the bounding box, of which a thin or scattered site fills little.
warn_of_few_targets <- function(field) {
  size <- nrow(field$targets)
  if (size >= 40) return(invisible())
  sides <- lapply(split(field$outline, field$outline$ring), function(ring) {
    sqrt(diff(c(ring$x, ring$x[1]))^2 + diff(c(ring$y, ring$y[1]))^2)
  })
  half_width <- field$area / sum(unlist(sides))
  spacing <- signif(min(sqrt(field$area / 400), half_width), 2)
  box <- bounding_box(field$outline)
  fits <- prod((box[3:4] - box[1:2]) / spacing + 1) <= limit_of("targets")
  warn_of("targets", c(
    "Only {size} of the 441 points of the default grid {cli::qty(size)}lie{?s/} in {.arg region},
     and coverage is judged on {?that/those} alone.",
    i = if (fits) {
      "Give a finer grid, such as {.code targets = target_grid(spacing = {spacing})}."
    } else {
      "Give points along the site as {.arg targets}."
    }
  ))
}

without_height <- function(points, arg) {
  if ("z" %in% names(points)) {
    tell_of("height", "A field is flat, so z in {.arg {arg}} is ignored.")
  }
  points[names(points) != "z"]
}

is_sound_field <- function(x) {
  all(
    are_numbers(c(x$comm_radius, x$sense_radius), 2, 1e-100), is_sound_link_model(x),
    !is.character(x$link_chance), are_numbers(x$area, 1, 0, Inf), is.list(x$plane),
    is.null(x$length) || are_numbers(x$length, 1, 0, Inf), are_sound_points(x$outline, "pieces"),
    are_counts(x$outline$ring, nrow(x$outline)),
    are_sound_points(x$sinks, "sinks"), are_sound_targets(x$targets),
    is_sound_drop(x$drop), is.null(x$types) || are_sound_field_types(x$types)
  )
}

# About what share of a field lies within each `radius` of a point in it.
disc_share <- function(field, radius) {
  pmin(if (is.null(field$length)) pi * radius^2 / field$area else 2 * radius / field$length, 1)
}

# A thousand sensors to a disc is plenty to show that a level of coverage is out of reach.
plenty_for <- function(field) {
  radius <- min(field$comm_radius, field$sense_radius)
  signif(1000 * field$redundancy / disc_share(field, radius), 1)
}

describe_ends <- function(network) {
  paste0(counted(nrow(network$targets), "target"), ", ", counted(nrow(network$sinks), "sink"))
}

#' @export
print.dspectrum_field <- function(x, ...) {
  warn_of_unused(...)
  field <- check_stored(x, "field")
  show_lines(
    paste0(
      "<sensor field> ", if (is.null(field$length)) "area " else "lines of length ",
      format_number(field$length %||% field$area), ", ", describe_ends(field)
    ),
    describe_links(field),
    describe_types(type_counts(field))
  )
  invisible(x)
}
