#' Networks and results as sf objects
#'
#' `sf::st_as_sf()` takes a layout, a field or a table about sensors or targets back to
#' GIS. The result is in the coordinate system that the network was given in, longitude and
#' latitude included, and has none if it was given in plain numbers.
#'
#' @param x A layout, a field, or the result of [sensor_importance()], [target_risk()] or
#'   [plan_visit()], which gives the sensors to renew.
#' @param what The part to give. `"nodes"` is the sensors, sinks and targets together.
#' @param ... Must be empty.
#' @return An sf data frame, with heights if the points have them.
#'
#'   * `"sensors"`, `"sinks"` and `"targets"` keep their own columns. Those of a layout
#'     also say whether they are `connected` when everything works, which for a target
#'     is whether it is covered. Sensors have their `relay`, and sinks their
#'     `sink_uptime`.
#'   * `"nodes"` has the rows of [as.data.frame()] and of [critical_loss_times()], with
#'     their `node`, `role` and `connected`.
#'   * `"links"` has a line for each link among sensors and sinks, with the ids that it
#'     runs `from` and `to`, and its `chance`. It starts at a sensor, and `to_role` says
#'     what it ends at.
#'   * `"region"` is a field's polygons or lines.
#' @name dspectrum-sf
#' @examplesIf rlang::is_installed("sf")
#' probes <- data.frame(lon = 8.5 + 0:3 / 1000, lat = 47.3)
#' layout <- sensor_layout(probes, c(lon = 8.499, lat = 47.3), "sensors", comm_radius = 100)
#' sf::st_as_sf(layout, "sensors")
#' sf::st_as_sf(layout, "links")
NULL

# nolint start: object_name_linter.

#' @rdname dspectrum-sf
#' @exportS3Method sf::st_as_sf
st_as_sf.dspectrum_layout <- function(x, what = "nodes", ...) {
  check_no_dots(...)
  layout <- check_has_coordinates(check_stored(x, "layout"))
  what <- check_choice(what, c("nodes", "sensors", "sinks", "targets", "links"))
  if (what == "links") return(links_as_sf(layout))
  connected <- connected_nodes(layout)
  if (what == "nodes") {
    nodes <- cbind(as.data.frame(layout)[c("node", "role")], connected)
    what <- layout[["placement"]]$what
    is_of_kind <- paste0(nodes$role, "s") == what
    if (!is.null(what)) nodes$added <- replace(is_of_kind, is_of_kind, layout[[what]]$added)
    return(points_as_sf(nodes, node_points(layout), layout$plane))
  }
  part_as_sf(layout, what, connected = connected[paste0(node_roles(layout), "s") == what])
}

#' @rdname dspectrum-sf
#' @exportS3Method sf::st_as_sf
st_as_sf.dspectrum_field <- function(x, what = "region", ...) {
  check_no_dots(...)
  field <- check_stored(x, "field")
  if (check_choice(what, c("region", "sinks", "targets")) != "region") {
    return(part_as_sf(field, what))
  }
  sf::st_sf(geometry = outline_as_sfc(field$outline, field$plane, is.null(field$length)))
}

#' @rdname dspectrum-sf
#' @exportS3Method sf::st_as_sf
st_as_sf.dspectrum_importance <- function(x, ...) {
  check_no_dots(...)
  rows_as_sf(x, "sensor")
}

#' @rdname dspectrum-sf
#' @exportS3Method sf::st_as_sf
st_as_sf.dspectrum_renewals <- st_as_sf.dspectrum_importance

#' @rdname dspectrum-sf
#' @exportS3Method sf::st_as_sf
st_as_sf.dspectrum_risk <- function(x, ...) {
  check_no_dots(...)
  rows_as_sf(x, "target")
}

#' @rdname dspectrum-sf
#' @exportS3Method sf::st_as_sf
st_as_sf.dspectrum_visit <- function(x, ...) {
  check_no_dots(...)
  rows_as_sf(check_stored(x, "visit")$replace, "sensor")
}

# nolint end

check_has_coordinates <- function(layout) {
  check_has_positions(layout, "x", "to map")
  if (is.null(node_column(layout, "x"))) {
    stop_for("coordinates", "{.arg x} is a graph with no coordinates, so it has no geometry.")
  }
  layout
}

# The x and y of every node, and z if all have one.
node_points <- function(layout) {
  axes <- lapply(c(x = "x", y = "y", z = "z"), node_column, layout = layout)
  list2DF(Filter(Negate(is.null), axes))
}

# The user's own columns are kept, even if they have the names of those in the dots.
part_as_sf <- function(network, what, ...) {
  points <- network[[what]]
  added <- c(list(...), network[switch(what, sensors = "relay", sinks = "sink_uptime")])
  table <- points[!names(points) %in% c("x", "y", "z")]
  table[utils::tail(make.unique(c(names(table), names(added)), "_"), length(added))] <- added
  points_as_sf(table, points, network$plane)
}

# A result table, whose column `role` holds rows of the layout's sensors or targets.
rows_as_sf <- function(table, role) {
  layout <- check_has_coordinates(layout_of(table, role, "x"))
  points_as_sf(as.data.frame(table), layout[[paste0(role, "s")]][table[[role]], ], layout$plane)
}

links_as_sf <- function(layout) {
  links <- layout_links(layout)
  if (!is.null(layout$plane)) links <- take_rows(links, node_roles(layout)[links$to] != "target")
  id <- node_column(layout, "id")
  sf::st_sf(
    from = id[links$from], to = id[links$to], to_role = node_roles(layout)[links$to],
    chance = links$chance,
    geometry = segments_as_sfc(node_points(layout), links$from, links$to, layout$plane)
  )
}
