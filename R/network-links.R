# The link model: what can reach what. Fields, layouts and candidates all ask it, and nothing else
# decides whether two points are linked.

# A link model holds:
#   comm_radius, sink_radius  How far a sensor, and each sink, can communicate. They are NULL if
#                             links were measured, or came from a graph.
#   sense_radius              NULL for a graph, and where each sensor is its own target.
#   relay                     Whether each of a layout's sensors relays. A field has one value.
#   sink_uptime               For each sink.
#   redundancy                How many sensors must watch a target.
#   link_chance               NULL if every link in reach works: see network-link-chance.R.
# A field or layout has these among its own parts, so it serves wherever a model is only read.
new_link_model <- function(nodes, comm_radius = NULL, sense_radius = NULL, relay = TRUE,
                           sink_radius = comm_radius, sink_uptime = 1, redundancy = 1L,
                           link_chance = NULL) {
  sinks <- nrow(nodes$sinks)
  list(
    comm_radius = comm_radius, sense_radius = sense_radius,
    relay = rep_len(relay, nrow(nodes[["sensors"]]) %||% 1),
    sink_radius = if (!is.null(sink_radius)) rep_len(sink_radius, sinks),
    sink_uptime = rep_len(sink_uptime, sinks), redundancy = redundancy, link_chance = link_chance
  )
}

link_model <- function(network) {
  lapply(stats::setNames(nm = names(formals(new_link_model))[-1]), \(part) network[[part]])
}

# A stored field or layout, from its link model and its other `parts`.
new_network <- function(kind, model, parts) {
  do.call(new_stored, c(kind, Filter(Negate(is.null), c(model, parts))))
}

is_sound_link_model <- function(x) {
  sinks <- nrow(x$sinks)
  all(
    is.logical(x$relay), !anyNA(x$relay), length(x$relay) == (nrow(x[["sensors"]]) %||% 1),
    are_numbers(x$sink_uptime, sinks, 0, 1, "double"),
    are_counts(x$redundancy, 1, 1, limit_of(if (is_system(x)) "components" else "redundancy")),
    is_sound_link_chance(x$link_chance),
    is.null(x$sense_radius) || are_numbers(x$sense_radius, 1, 1e-100),
    if (is.null(x$comm_radius)) {
      is.null(x$sink_radius)
    } else {
      are_numbers(x$comm_radius, 1, 1e-100) && are_numbers(x$sink_radius, sinks, 1e-100)
    }
  )
}

is_star <- function(network) {
  !any(network$relay)
}

# Whether any of a network's links can fail, or any that new parts might have.
has_failing_links <- function(network) {
  has_failing_arcs(network) || !is.null(network$link_chance)
}

# Arguments ----

check_relay <- function(relay, sensors) {
  if (!is.logical(relay) || anyNA(relay)) stop_expected("relay", "TRUE or FALSE", describe(relay))
  one_or_each(relay, sensors, "sensor", "relay")
}

check_redundancy <- function(redundancy, targets) {
  redundancy <- check_count(redundancy, "redundancy")
  check_limit(as.double(redundancy) * nrow(targets), "watchers", "{.arg redundancy} needs")
  redundancy
}

# The model, with the arguments that say how links follow from positions. `span` bounds the
# distances in the site. In a star, either radius stands for both.
with_radio <- function(model, sinks, plane, span, comm_radius, sink_radius, link_chance) {
  if (!is.null(sink_radius)) {
    radii <- stats::setNames(check_radius(sink_radius, plane, FALSE), names(sink_radius))
    sink_radius <- one_or_each(radii, sinks, "sink", "sink_radius")
  }
  is_spare <- is_star(model) && !is.null(sink_radius) &&
    (missing(comm_radius) || is.null(comm_radius))
  model$comm_radius <- if (is_spare) max(sink_radius) else check_radius(comm_radius, plane)
  model$sink_radius <- sink_radius %||% rep(model$comm_radius, nrow(sinks))
  shortest <- min(model$sink_radius, if (!is_star(model)) model$comm_radius)
  replace(model, "link_chance", list(check_link_chance(link_chance, shortest, span, plane)))
}

# Refuses a network that can't say what links a new sensor would have, or a new sink with this
# `sink_radius`.
check_linkable <- function(network, arg, sink_radius = 0) {
  check_has_positions(network, arg, "to place anything among")
  stop_if_fault(network$link_chance)
  if (is.null(network$comm_radius)) {
    stop_for("argument", c(
      "{.arg {arg}} has measured links, or is a graph, so the links of a candidate are unknown.",
      i = "Describe it with {.arg comm_radius} and {.arg link_chance}: see {.fn shadowing}."
    ))
  }
  if (sink_radius > max(network$sink_radius) && !is.null(network$link_chance)) {
    stop_for(
      "argument", "The layout knows {.arg link_chance} only out to its own {.arg sink_radius}."
    )
  }
}

# Wiring ----

# The arcs that the rows `sensors` and `sinks` of the `nodes` have with all the nodes. Unless
# `link_up`, those sensors are not linked to each other.
wire_nodes <- function(model, nodes, sensors = seq_len(nrow(nodes$sensors)),
                       sinks = seq_len(nrow(nodes$sinks)), link_up = TRUE) {
  all <- seq_len(nrow(nodes$sensors))
  others <- setdiff(all, sensors)
  relays <- \(rows) rows[model$relay[rows]]
  bind_arcs(
    radio_arcs(model, nodes, setdiff(seq_len(nrow(nodes$sinks)), sinks), sensors, "sinks"),
    radio_arcs(model, nodes, relays(others), sensors),
    radio_arcs(model, nodes, relays(sensors), if (link_up) all else others),
    radio_arcs(model, nodes, sinks, all, "sinks"),
    sensing_arcs(model, nodes, sensors)
  )
}

# The arcs from the rows `from` of the sensors, or of the sinks if that is their `kind`, to the rows
# `to` of the sensors. Every radio link outside a field's kernels is decided here.
radio_arcs <- function(model, nodes, from, to, kind = "sensors") {
  radius <- if (kind == "sinks") model$sink_radius[from] else model$comm_radius
  pairs <- pairs_in_reach(nodes, kind, from, "sensors", to, radius)
  new_arcs(pairs$from, pairs$to, link_chance_at(model$link_chance, pairs$distance, kind))
}

# The arcs to targets from the rows `from` of the sensors. Where each sensor is its own target, one
# that was added later has none.
sensing_arcs <- function(model, nodes, from = seq_len(nrow(nodes$sensors))) {
  targets <- seq_len(nrow(nodes$targets))
  if (is.null(model$sense_radius)) {
    own <- from[from <= length(targets)]
    return(new_arcs(own, nodes_before(nodes)[["targets"]] + own))
  }
  pairs <- pairs_in_reach(nodes, "sensors", from, "targets", targets, model$sense_radius)
  new_arcs(pairs$from, pairs$to)
}

# What a field's kernels read, to draw the same links: see src/network_radio.h. It is NULL for the
# paper's mesh of discs with perfect sinks, which has a kernel of its own.
kernel_radio <- function(field) {
  plain <- new_link_model(field, field$comm_radius, field$sense_radius)
  if (identical(link_model(field), plain)) return(NULL)
  c(field$link_chance, list(
    relay = as.integer(field$relay), redundancy = field$redundancy, uptime = field$sink_uptime,
    reach = reach_of(field$sink_radius, field$drop$box)
  ))
}

# Printing ----

describe_links <- function(network) {
  c(
    if (!is.null(network[["plane"]])) describe_reach(network),
    if (!is_star(network) && !all(network$relay)) {
      paste("Only", format_count(sum(network$relay)), "of them relay")
    },
    if (has_failing_sinks(network)) {
      paste("A sink is up with chance", format_range(network$sink_uptime, format_probability))
    },
    if (is_kind(network, "field") && !is.null(network$link_chance)) {
      "A link works with a chance that depends on its length"
    },
    if (has_failing_arcs(network)) {
      chance <- network$chance[network$chance < 1]
      paste("Some links can fail, and work with chance", format_range(chance, format_probability))
    },
    if (network$redundancy > 1) paste("A target needs", network$redundancy, "sensors to watch it")
  )
}

describe_reach <- function(network) {
  sensing <- if (!is.null(network$sense_radius)) {
    paste("sense within", format_number(network$sense_radius))
  }
  speaking <- if (is.null(network$comm_radius)) {
    paste0("have measured links", if (is_star(network)) " to sinks alone")
  } else if (is_star(network)) {
    paste0(
      "speak only to sinks, within ", format_range(network$sink_radius), if (length(sensing)) ","
    )
  } else {
    paste0(
      "communicate within ", format_number(network$comm_radius),
      if (any(network$sink_radius != network$comm_radius)) {
        paste0(" (", format_range(network$sink_radius), " with sinks)")
      }
    )
  }
  has_lengths <- length(c(network$comm_radius, sensing)) > 0
  paste0(
    "Sensors ", paste(c(speaking, sensing), collapse = " and "),
    if (has_lengths && identical(network$plane$metres, 1)) " (metres)"
  )
}
