# How a network's parts reach each other. Every field and layout holds `relay` (one
# value, or one for each of a layout's sensors), `sink_radius` and `sink_uptime` (one
# for each sink), and `redundancy`.

# The paper's network: a mesh with perfect sinks, in which one sensor covers a target.
plain_radio <- function(network) {
  sinks <- nrow(network$sinks)
  list(
    relay = rep(TRUE, nrow(network[["sensors"]]) %||% 1),
    sink_radius = rep(network$comm_radius, sinks), sink_uptime = rep(1, sinks), redundancy = 1L
  )
}

with_radio <- function(network, radio = list()) {
  radio <- utils::modifyList(plain_radio(network), as.list(Filter(Negate(is.null), radio)))
  network[names(radio)] <- radio
  network
}

has_sound_radio <- function(x) {
  sinks <- nrow(x$sinks)
  all(
    is.logical(x$relay), !anyNA(x$relay), length(x$relay) == (nrow(x[["sensors"]]) %||% 1),
    are_numbers(x$sink_uptime, sinks, 0, 1, "double"),
    are_counts(x$redundancy, 1, 1, limit_of("redundancy")),
    if (is.null(x$comm_radius)) {
      is.null(x$sink_radius)
    } else {
      are_numbers(x$comm_radius, 1, 1e-100) && are_numbers(x$sink_radius, sinks, 1e-100)
    }
  )
}

# One value for each of the `points`, from one for all, or one each in order or by id.
one_or_each <- function(x, points, what, arg) {
  size <- nrow(points)
  if (!is.null(names(x))) {
    names(x) <- id_text(names(x))
    points <- with_ids_for(points, names(x), paste0(what, "s"))
  }
  ids <- if (!is.null(names(x))) id_text(points$id)
  could_mislead <- size > 1 && !is.null(names(x)) && (length(x) == 1 || has_sure_ids(points))
  if (any(names(x) %in% ids) || could_mislead) {
    if (anyDuplicated(ids) || !identical(sort(names(x), na.last = TRUE), sort(ids))) {
      stop_for(
        "argument", "{.arg {arg}} has names, so it must name each {what} once: {.val {ids}}."
      )
    }
    return(unname(x[ids]))
  }
  if (!length(x) %in% c(1, size)) {
    stop_expected(arg, paste("one value, or one for each of the", counted(size, what)), describe(x))
  }
  rep_len(unname(x), size)
}

check_relay <- function(relay, sensors) {
  if (!is.logical(relay) || anyNA(relay)) stop_expected("relay", "TRUE or FALSE", describe(relay))
  one_or_each(relay, sensors, "sensor", "relay")
}

check_uptime <- function(sink_uptime, sinks) {
  uptime <- check_numbers(
    sink_uptime, \(x) x >= 0 & x <= 1, "number%s from 0 to 1", FALSE, "sink_uptime", share_hint
  )
  one_or_each(stats::setNames(uptime, names(sink_uptime)), sinks, "sink", "sink_uptime")
}

check_redundancy <- function(redundancy, targets) {
  redundancy <- check_count(redundancy, "redundancy")
  check_limit(as.double(redundancy) * nrow(targets), "watchers", "{.arg redundancy} needs")
  redundancy
}

# In a star, either radius stands for both. `sink_radius` is NULL if it was not given.
check_reach <- function(comm_radius, sink_radius, is_star, sinks, plane) {
  if (!is.null(sink_radius)) {
    radii <- stats::setNames(check_radius(sink_radius, plane, FALSE), names(sink_radius))
    sink_radius <- one_or_each(radii, sinks, "sink", "sink_radius")
  }
  is_spare <- is_star && !is.null(sink_radius) && (missing(comm_radius) || is.null(comm_radius))
  comm_radius <- if (is_spare) max(sink_radius) else check_radius(comm_radius, plane)
  list(comm_radius = comm_radius, sink_radius = sink_radius %||% rep(comm_radius, nrow(sinks)))
}

has_failing_sinks <- function(network) {
  any(network$sink_uptime < 1)
}

has_failing_links <- function(network) {
  !is.null(network[["chance"]]) || !is.null(network[["link_chance"]])
}

is_star <- function(network) {
  !any(network$relay)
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

describe_radio <- function(network) {
  c(
    if (!is.null(network[["plane"]])) describe_reach(network),
    if (!is_star(network) && !all(network$relay)) {
      paste("Only", format_count(sum(network$relay)), "of them relay")
    },
    if (has_failing_sinks(network)) {
      paste("A sink is up with chance", format_range(network$sink_uptime, format_probability))
    },
    if (!is.null(network[["link_chance"]])) "A link works with a chance that depends on its length",
    if (!is.null(network[["chance"]])) {
      chance <- network$chance[network$chance < 1]
      paste("Some links can fail, and work with chance", format_range(chance, format_probability))
    },
    if (network$redundancy > 1) paste("A target needs", network$redundancy, "sensors to watch it")
  )
}
