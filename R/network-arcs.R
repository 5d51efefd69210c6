# Arcs, which lead away from the sinks, between nodes that are numbered sensors first, then sinks,
# then targets. `nodes` is a list of those three tables of points. Which arcs there are is for the
# link model to say: see network-links.R.

# A table of `from`, `to`, and the `chance` that the arc works.
new_arcs <- function(from, to, chance = 1) {
  chance <- rep_len(chance, length(to))
  new_frame(list(from = as.integer(from), to = as.integer(to), chance = chance))
}

bind_arcs <- function(...) {
  new_frame(do.call(Map, c(list(c), lapply(Filter(Negate(is.null), list(...)), unclass))))
}

# A layout's arcs, between nodes that are given these numbers.
layout_arcs <- function(layout, number = seq_along(node_roles(layout))) {
  new_arcs(number[layout$arcs[, 1]], number[layout$arcs[, 2]], layout[["chance"]] %||% 1)
}

has_failing_arcs <- function(network) {
  !is.null(network[["chance"]])
}

# Each link once, whether or not it has an arc in both directions.
layout_links <- function(layout) {
  arcs <- layout_arcs(layout)
  links <- new_arcs(pmin(arcs$from, arcs$to), pmax(arcs$from, arcs$to), arcs$chance)
  take_rows(links, !duplicated(pair_keys(arcs$from, arcs$to)))
}

# One number for each pair of nodes, whichever comes first.
pair_keys <- function(from, to) {
  pmin(from, to) * (max(from, to, 0) + 1) + pmax(from, to)
}

# How many nodes come before the first of each kind.
nodes_before <- function(nodes) {
  cumsum(c(sensors = 0L, sinks = NROW(nodes$sensors), targets = NROW(nodes$sinks)))
}

# The nodes `from` and `to` of each pair within the `radius` of the first, and their `distance`,
# among the rows `from` of one kind of node and the rows `to` of another, or of the same. There is
# one radius, or one for each of `from`.
pairs_in_reach <- function(nodes, from_kind, from, to_kind, to, radius) {
  if (length(from) == 0 || length(to) == 0) return(NULL)
  axes <- c("x", "y", if (all(have_heights(nodes))) "z")
  starts <- take_rows(unclass(nodes[[from_kind]])[axes], from)
  ends <- take_rows(unclass(nodes[[to_kind]])[axes], to)
  reach <- reach_of(radius, starts$x, starts$y, starts$z)
  pairs <- .Call(C_pairs_in_reach, list(
    from = point_columns(starts), to = point_columns(ends), reach = max(reach),
    room = as.integer(2 * limit_of("links"))
  ))
  if (is.null(pairs)) stop_too_many_links()
  start <- pairs[, 1]
  end <- pairs[, 2]
  squared <- sum_over(axes, \(axis) (starts[[axis]][start] - ends[[axis]][end])^2)
  from <- (nodes_before(nodes)[[from_kind]] + from)[start]
  to <- (nodes_before(nodes)[[to_kind]] + to)[end]
  kept <- which(squared <= (if (length(reach) > 1) reach[start] else reach)^2 & from != to)
  list(from = from[kept], to = to[kept], distance = sqrt(squared[kept]))
}
