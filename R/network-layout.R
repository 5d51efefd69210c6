#' A network of sensors at known positions
#'
#' `sensor_layout()` builds a network from surveyed positions. In its policies,
#' a failed sensor is replaced where it stood. `sample_layout()` drops sensors
#' on a field once.
#'
#' Sensors at the same position are separate sensors.
#'
#' @section Heights:
#' Distances include a column `z` when sensors, sinks and targets all have one.
#' Otherwise a message says that it is ignored. So does one for a column such as
#' `elevation` or `height`, which counts only once it is named `z`, if it varies by
#' over a twentieth of a radius.
#'
#' Heights are in the unit of `x` and `y`, or in metres beside degrees, unless their
#' coordinate system or their heading, as in `z (ft)`, gives another. There is a
#' warning if some seem to be measured from another level than the rest, as with a
#' sink at 0 under sensors at 450.
#'
#' @section Ids:
#' Sinks, links and logs name sensors by their ids. These come from a column `id`, or
#' else from one with a heading such as `sensor_id`, `station`, `name` or `serial`, in any
#' case. Unless it is `node_id` or `name`, it must have a different value in every row.
#' A message says which was taken if several could be. Ids are compared as text, without the
#' spaces around them, so `1.1` and `1.10` are different sensors.
#'
#' With no such column, the ids are the row numbers. Matching anything to these gives a message,
#' or a warning if another column might hold the real ids.
#'
#' @section Measured links:
#' A link's `chance` is the probability that it is usable at the moment in question: that a
#' reading gets across, after any retries. It is not the chance that one packet does. If each
#' packet arrives with probability \eqn{p}, the packet delivery ratio, and up to \eqn{k}
#' independent tries are made, the chance is \eqn{1 - (1 - p)^k}. A ratio of 0.7 with four tries
#' gives 0.992. Losses come in bursts, so this is optimistic for tries in quick succession. With a
#' long record, use instead the share of reporting periods in which a reading got across.
#'
#' A link serves both ways, and a pair that is listed more than once takes its least chance.
#' So combine the rows for several channels or days first.
#'
#' @inheritSection sensor_field Sinks and links that fail
#' @inheritSection sensor_field Coordinates
#' @param sensors Points, such as [read_nodes()] returns. All columns are kept,
#'   and three have a meaning: `id` labels the sensor (see Ids),
#'   `type` is its kind for [survival_signature()], and `reliable` is `TRUE` for
#'   a relay that never fails. One that is wholly empty is ignored.
#' @param sinks One or more points. Or, as strings, the ids of those rows of
#'   `sensors` that are sinks and not sensors.
#' @param targets Points, with an optional `weight`, or a [target_grid()], which
#'   fills the bounding box of the sensors. For a grid clipped to a polygon, pass
#'   the `targets` of a [sensor_field()]. `"sensors"` makes each sensor its own
#'   target, with its `weight` if it has one, and needs no `sense_radius`: `alpha`
#'   is then the share of the sensors that must report.
#' @param relay Whether a sensor passes on the readings of others. `FALSE` gives a
#'   star. With one value for each sensor, those that do not relay may still speak
#'   to those that do.
#' @param links Measured links, in place of `comm_radius`: a data frame, or the path of a
#'   text file or workbook. Its columns `from` and `to` are ids of sensors or sinks, and may also
#'   be headed `source` and `target`, `src` and `dst`, `tx` and `rx`, or the like. An optional
#'   column holds the `chance` that the link is usable.
#' @inheritParams sensor_field
#' @return A `dspectrum_layout`, with data frames `sensors`, `sinks` and
#'   `targets`. [summary()] counts its parts, and [as.data.frame()] lists its
#'   nodes.
#' @seealso [as_sensor_layout()] for graphs; [network_coverage()].
#' @export
#' @examples
#' sensors <- data.frame(x = c(1, 2, 2, 3), y = c(0, 0.5, -0.5, 0))
#' sensor_layout(sensors, sinks = c(0, 0), targets = c(4, 0), 1.2, 1)
#'
#' # Probes that do not relay, and a gateway that is up 99% of the time
#' probes <- expand.grid(x = 1:4 * 100, y = 1:3 * 100)
#' sensor_layout(
#'   probes, sinks = c(250, 200), targets = "sensors",
#'   relay = FALSE, sink_radius = 500, sink_uptime = 0.99
#' )
#'
#' # Measured links
#' nodes <- data.frame(id = c("gateway", "a", "b"), x = 0:2, y = 0)
#' links <- data.frame(from = c("gateway", "a"), to = c("a", "b"), chance = c(0.99, 0.8))
#' sensor_layout(nodes, sinks = "gateway", targets = "sensors", links = links)
#'
#' # As in Figure 1 of the paper
#' set.seed(1)
#' layout <- sample_layout(sensor_field(0.2, 0.1, targets = target_grid(10)), 100)
#' plot(layout)
sensor_layout <- function(sensors, sinks, targets, comm_radius, sense_radius, ...,
                          relay = TRUE, sink_radius = comm_radius, sink_uptime = 1,
                          redundancy = 1, link_chance = NULL, links = NULL) {
  check_no_dots(...)
  if (!is.null(links)) links <- as_link_table(links)
  site <- layout_nodes(sensors, sinks, targets, links)
  nodes <- site$points
  plane <- site$plane
  model <- new_link_model(
    nodes,
    relay = check_relay(relay, nodes$sensors), sink_uptime = check_uptime(sink_uptime, nodes$sinks),
    redundancy = check_redundancy(redundancy, nodes$targets),
    sense_radius = check_sensing(sense_radius, identical(targets, "sensors"), redundancy, plane)
  )
  sink_radius <- if (!missing(sink_radius)) sink_radius
  if (is.null(links) || !is.null(model$sense_radius)) tell_if_heights_ignored(nodes)
  if (is.null(links)) {
    span <- diameter_bound(nodes$sensors, nodes$sinks)
    model <- with_radio(model, nodes$sinks, plane, span, comm_radius, sink_radius, link_chance)
    arcs <- wire_nodes(model, nodes)
    # Only placement needs chances at other distances than these.
    span <- 3 * do.call(diameter_bound, nodes) + 1e-100
    model$link_chance <- table_or_fault(link_chance_tables(model, span))
  } else {
    check_no_distances(if (!missing(comm_radius)) comm_radius, sink_radius, link_chance)
    arcs <- bind_arcs(measured_arcs(links, nodes, model$relay), sensing_arcs(model, nodes))
  }
  layout <- new_layout(nodes, arcs, model, site)
  warn_of_scale(site, layout)
  review_heights(nodes, layout)
  layout
}

# What into_one_plane() returns, with the targets as points.
layout_nodes <- function(sensors, sinks, targets, links = NULL) {
  check_given(sinks)
  check_given(targets)
  are_ids <- is.character(sinks) || inherits(sinks, c("factor", "integer64")) ||
    (is.vector(sinks, "numeric") && length(sinks) == 1)
  parts <- list(sensors = as_located(sensors, "sensors", "sensors"))
  if (!are_ids) parts$sinks <- as_located(sinks, "sinks", "sinks")
  if (is.character(targets)) {
    check_choice(targets, "sensors")
  } else if (!is_kind(targets, "grid")) {
    parts$targets <- as_located(targets, "targets", "targets")
  }
  site <- into_one_plane(parts)
  nodes <- site$points
  nodes$sensors <- with_chosen_ids(nodes$sensors, "sensors")
  nodes[c("sensors", "sinks")] <- if (are_ids) {
    with_sinks_apart(nodes$sensors, sinks)
  } else {
    list(nodes$sensors, with_chosen_ids(nodes$sinks, "sinks"))
  }
  if (!is.null(links)) nodes <- with_ids_for_links(nodes, links, are_ids)
  nodes$targets <- nodes$targets %||% if (is.character(targets)) {
    nodes$sensors[intersect(c("id", "x", "y", "z", "weight"), names(nodes$sensors))]
  } else {
    grid_points(targets, bounding_box(nodes$sensors), site$plane)
  }
  list(points = nodes[c("sensors", "sinks", "targets")], plane = site$plane)
}

with_sinks_apart <- function(nodes, sinks) {
  nodes <- with_ids_for(nodes, sinks, "sensors")
  rows <- unique(match_names(sinks, nodes$id, "row of `sensors`", "sinks"))
  if (!length(rows) %in% seq_len(nrow(nodes) - 1)) {
    stop_for("argument", "{.arg sinks} must name some rows of {.arg sensors}, but not all.")
  }
  check_limit(length(rows), "sinks", "{.arg sinks} has")
  lapply(list(-rows, rows), function(rows) {
    marked_ids(`rownames<-`(nodes[rows, , drop = FALSE], NULL), has_row_ids(nodes))
  })
}

# The sensing radius, or NULL if each sensor watches only itself.
check_sensing <- function(sense_radius, is_own, redundancy, plane) {
  if (!is_own) return(check_radius(sense_radius, plane))
  if (redundancy > 1) {
    stop_for("argument", "With {.code targets = \"sensors\"}, a sensor watches only itself, so
                          {.arg redundancy} must be 1.")
  }
  if (!missing(sense_radius) && !is.null(sense_radius)) {
    tell_of("radius", "Each sensor is its own target, so {.arg sense_radius} is not used.")
  }
  NULL
}

check_no_distances <- function(comm_radius, sink_radius, link_chance) {
  given <- c("sink_radius", "link_chance")[c(!is.null(sink_radius), !is.null(link_chance))]
  if (length(given) > 0) {
    stop_for("argument", c(
      "{.arg links} takes the place of distances, so {.arg {given}} must be left out.",
      i = "List the sinks' links too, and give chances in a column {.field chance}."
    ))
  }
  if (!is.null(comm_radius)) {
    tell_of("radius", "{.arg links} takes the place of distances, so {.arg comm_radius} is not
                       used.")
  }
}

#' @rdname sensor_layout
#' @param field A field from [sensor_field()].
#' @param n The number of sensors: the paper's \eqn{n_1}. For a field with
#'   types, a number named for each type, by default the types' own.
#' @export
sample_layout <- function(field, n = NULL, ...) {
  check_no_dots(...)
  field <- check_stored(field, "field")
  counts <- network_counts(field, n)
  sensors <- do.call(rbind, Map(
    \(drop, size) drop_sensors(drop, size, draw_seed()),
    field_drops(field, names(counts)), unname(counts)
  ))
  if (!is.null(names(counts))) sensors$type <- rep(names(counts), counts)
  nodes <- list(sensors = sensors, sinks = field$sinks, targets = field$targets)
  model <- do.call(new_link_model, c(list(nodes), link_model(field)))
  new_layout(nodes, wire_nodes(model, nodes), model, field)
}

# A layout holds its link model, its nodes, its `arcs` as a matrix and, if any can fail, the
# `chance` that each works. It takes over the `plane`, `outline` and `length` that its `site` has.
new_layout <- function(nodes, arcs, model, site = list()) {
  arcs <- take_rows(arcs, arcs$chance > 0)
  sensors <- with_ids(nodes$sensors)
  if (is_blank(sensors[["reliable"]])) sensors$reliable <- FALSE
  sensors$reliable <- check_reliable(sensors$reliable)
  if (is_blank(sensors[["type"]][!sensors$reliable])) sensors$type <- NULL
  if ("type" %in% names(sensors)) sensors$type <- check_sensor_types(sensors)
  new_network("layout", model, list(
    sensors = sensors, sinks = with_ids(nodes$sinks),
    targets = with_weights(with_ids(nodes$targets)), arcs = cbind(arcs$from, arcs$to),
    plane = site[["plane"]], outline = site[["outline"]], length = site[["length"]],
    chance = if (any(arcs$chance < 1)) arcs$chance
  ))
}

check_reliable <- function(reliable) {
  if (!(is.logical(reliable) || is.numeric(reliable)) || !all(reliable %in% 0:1)) {
    stop_for("argument", "The {.field reliable} column must be TRUE or FALSE
                          for every sensor.")
  }
  if (all(reliable == 1)) {
    stop_for("argument", "At least one sensor must be able to fail, but all are
                          marked {.field reliable}.")
  }
  as.logical(reliable)
}

check_sensor_types <- function(sensors) {
  type <- id_text(sensors$type)
  rows <- as.character(which(!sensors$reliable & (is.na(type) | type == "")))
  if (length(rows) > 0) {
    stop_for("argument", c(
      "The {.field type} is missing for {cli::qty(rows)}sensor{?s} {rows}.",
      i = "Fill it in, or remove the column if the sensors are all alike."
    ))
  }
  check_type_names(unique(type[!sensors$reliable]), "type")
  warn_of_like_types(type[!sensors$reliable])
  type
}
