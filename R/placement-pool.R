# Candidates as the options of the subset search. To the engine each is a sensor, after the site's
# own, which is dead in every state unless it is chosen.

# Links among candidates grow as their square, so only up to this many are all linked in advance.
most_linked <- 300

# The rows of `points` that are `chosen` for a `request`, the `pool` in which they are searched, and
# whether they have `met` any risk that was asked for.
new_choice <- function(request, points, chosen = integer()) {
  sampling <- request$sampling
  pool <- new_pool(
    candidate_space(new_wiring(request$addition, points, length(request$dead), sampling$threads)),
    c(request$dead, rep(1, nrow(points))), request$new, request$alpha, sampling$reps,
    sampling$seed, sampling$tick, request$is_certain
  )
  list(request = request, points = points, pool = pool, chosen = chosen, met = TRUE)
}

# The `layout` and its `graph` with an `addition` at all the `points`, which follow the `first`
# sensors that can fail. The graph `is_whole` unless it lacks the links among the points.
new_wiring <- function(addition, points, first, threads) {
  is_whole <- addition$what == "sinks" || nrow(points) <= most_linked
  layout <- wire_addition(addition, points, link_up = is_whole)
  if (addition$what == "sinks") layout <- sinks_as_sensors(layout, nrow(points))
  list(
    addition = addition, points = points, first = first, threads = threads, layout = layout,
    graph = kernel_arcs(layout), is_whole = is_whole
  )
}

candidate_space <- function(wiring) {
  points <- wiring$points
  site <- wiring$addition$site
  size <- nrow(points)
  whole <- if (wiring$is_whole) wired_engine(wiring, wiring$graph$arcs)
  gaps <- \(row, rows) sqrt((points$x[rows] - points$x[row])^2 + (points$y[rows] - points$y[row])^2)
  # About what share of the points a chosen one must still be linked to.
  reached <- if (wiring$is_whole || !wiring$addition$relay) 0 else mean(vapply(
    unique(round(seq(1, size, length.out = 5))), \(row) mean(gaps(row, TRUE) <= site$comm_radius), 1
  ))
  new_space(
    sensors = wiring$first + seq_len(size),
    engine = \(active, scored) whole %||% wired_engine(wiring, active_arcs(wiring, active, scored)),
    # More than 2,000 points count as 2,000, so that the search does not change with them, and its
    # time is linear in them.
    arcs = \(n) (length(wiring$graph$arcs$to) + 2 * n * size * reached) * min(2000 / size, 1),
    gaps = gaps, near = 1.5 * min(site$comm_radius, site$sense_radius),
    bridge = if (wiring$addition$what == "sensors") \(...) find_bridge(wiring, ...)
  )
}

# Its seed is the pool's to give.
wired_engine <- function(wiring, arcs) {
  n <- wiring$first + nrow(wiring$points)
  network <- kernel_network(wiring$layout, n, replace(wiring$graph, "arcs", list(arcs)))
  engine_of(wiring$layout, network, n, wiring$threads, seed = NA)
}

# The graph's arcs, and those of the `active` points. Unless the others are to be `scored`, they
# get none at all.
active_arcs <- function(wiring, active, scored) {
  points <- wiring$points
  first <- wiring$first
  arcs <- wiring$graph$arcs
  is_active <- seq_len(nrow(points)) %in% active
  if (!scored) {
    is_kept <- rep(TRUE, wiring$graph$first_target + nrow(wiring$layout$targets))
    is_kept[1 + first + which(!is_active)] <- FALSE
    arcs <- take_rows(arcs, is_kept[arcs$from + 1] & is_kept[arcs$to + 1])
  }
  if (!wiring$addition$relay || length(active) == 0) return(arcs)
  others <- if (scored) seq_along(is_active) else active
  out <- radio_arcs(wiring$addition$site, list(sensors = points), active, others)
  out <- take_rows(new_arcs(first + out$from, first + out$to, out$chance), out$chance > 0)
  back <- take_rows(out, !is_active[out$to - first])
  bind_arcs(arcs, out, new_arcs(back$to, back$from, back$chance))
}

# Makes the last `size` sinks sensors, which a sink that is always up feeds.
sinks_as_sensors <- function(layout, size) {
  n <- nrow(layout$sensors)
  kept <- nrow(layout$sinks) - size
  number <- c(
    seq_len(n), n + size + seq_len(kept), n + seq_len(size),
    n + size + kept + 1 + seq_len(nrow(layout$targets))
  )
  arcs <- bind_arcs(
    layout_arcs(layout, number),
    new_arcs(rep(n + size + kept + 1, size), n + seq_len(size))
  )
  nodes <- list(
    sensors = data.frame(reliable = c(layout$sensors$reliable, logical(size))),
    sinks = data.frame(id = seq_len(kept + 1)), targets = layout$targets
  )
  new_layout(nodes, arcs, new_link_model(
    nodes, sink_uptime = c(layout$sink_uptime[seq_len(kept)], 1), redundancy = layout$redundancy
  ))
}
