# The arcs of a layout, and those that come from distances.
#
# Arcs lead away from the sinks, between nodes that are numbered sensors first, then
# sinks, then targets. Here they are tables of `from`, `to` and `chance`.

new_arcs <- function(from, to, chance = 1) {
  chance <- rep_len(chance, length(to))
  new_frame(list(from = as.integer(from), to = as.integer(to), chance = chance))
}

# Whether distances include z.
uses_height <- function(nodes) {
  has_height <- vapply(nodes, \(points) "z" %in% names(points), logical(1))
  if (any(has_height) && !all(has_height)) {
    tell_of("height", c(
      "z is ignored, because {.arg {names(nodes)[!has_height]}} {?has/have} none.",
      i = if (identical(names(nodes)[!has_height], "targets")) {
        "{.fn target_grid} takes the heights of floors as {.arg z}."
      }
    ))
  }
  all(has_height)
}

# The rows `from` and `to` of each pair within the `radius` of the first, and their `distance`.
pairs_in_reach <- function(from, to, radius, use_height) {
  reach <- reach_of(radius, from$x, from$y, if (use_height) from$z)
  pairs <- .Call(C_pairs_in_reach, list(
    from = point_columns(from), to = point_columns(to), reach = max(reach),
    room = as.integer(2 * limit_of("links"))
  ))
  if (is.null(pairs)) stop_too_many_links()
  squared <- sum_over(c("x", "y", if (use_height) "z"), function(axis) {
    (from[[axis]][pairs[, 1]] - to[[axis]][pairs[, 2]])^2
  })
  kept <- squared <= (if (length(reach) > 1) reach[pairs[, 1]] else reach)^2
  list(from = pairs[kept, 1], to = pairs[kept, 2], distance = sqrt(squared[kept]))
}

# `chance_at(distance, kind)` gives the chances of links with "sensors" or "sinks".
arcs_by_distance <- function(nodes, radio, use_height, chance_at = NULL) {
  arcs_from <- function(kind, rows, radius, first = 0) {
    if (length(rows) == 0) return(NULL)
    ends <- take_rows(nodes[[kind]][c("x", "y", if (use_height) "z")], rows)
    pairs <- pairs_in_reach(ends, nodes$sensors, radius, use_height)
    from <- first + rows[pairs$from]
    kept <- from != pairs$to
    chance <- if (is.null(chance_at)) 1 else chance_at(pairs$distance[kept], kind)
    new_arcs(from[kept], pairs$to[kept], chance)
  }
  n <- nrow(nodes$sensors)
  bind_arcs(
    arcs_from("sensors", which(rep_len(radio$relay, n)), radio$comm_radius),
    arcs_from("sinks", seq_len(nrow(nodes$sinks)), radio$sink_radius, n)
  )
}

bind_arcs <- function(...) {
  new_frame(do.call(Map, c(list(c), lapply(Filter(Negate(is.null), list(...)), unclass))))
}

# With no `sense_radius`, each sensor is its own target.
sensing_arcs <- function(nodes, sense_radius, use_height) {
  n <- nrow(nodes$sensors)
  pairs <- list(from = seq_len(n), to = seq_len(n))
  if (!is.null(sense_radius)) {
    pairs <- pairs_in_reach(nodes$sensors, nodes$targets, sense_radius, use_height)
  }
  new_arcs(pairs$from, pairs$to + n + nrow(nodes$sinks))
}

# One number for each pair of nodes, whichever comes first.
pair_keys <- function(from, to) {
  pmin(from, to) * (max(from, to, 0) + 1) + pmax(from, to)
}

# Each link once, whether or not it has an arc in both directions.
layout_links <- function(layout) {
  from <- layout$arcs[, 1]
  to <- layout$arcs[, 2]
  links <- new_arcs(pmin(from, to), pmax(from, to), layout[["chance"]] %||% 1)
  take_rows(links, !duplicated(pair_keys(from, to)))
}
