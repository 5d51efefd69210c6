# Adding sensors or sinks to a network. See placement-pool.R for what a `job` holds.

# Arcs between the rows of two tables of points. `kind` says what the first are.
links_between <- function(job, from, to, radius = job$site$comm_radius, kind = "sensors") {
  if (nrow(from) == 0 || nrow(to) == 0) return(new_arcs(NULL, NULL))
  pairs <- pairs_in_reach(from, to, radius, job$use_height)
  chance_at <- chance_in_tables(site_of(job$site)$fading)
  new_arcs(
    pairs$from, pairs$to,
    if (is.null(chance_at) || kind == "targets") 1 else chance_at(pairs$distance, kind)
  )
}

# The site's layout with a new part at each place. New sensors are linked to each other if
# `link_up`.
wire_places <- function(job, places, link_up = TRUE) {
  site <- job$site
  own <- site[["sensors"]] %||% take_rows(places, integer())
  nodes <- list(sensors = own, sinks = site$sinks, targets = site$targets)
  radio <- site[names(plain_radio(site))]
  radio$relay <- rep_len(radio$relay, nrow(own))
  kept <- seq_len(nrow(site$sinks) * job$keep)
  nodes$sinks <- nodes$sinks[kept, , drop = FALSE]
  of_sinks <- c("sink_radius", "sink_uptime")
  radio[of_sinks] <- lapply(radio[of_sinks], `[`, kept)
  old <- vapply(nodes, nrow, integer(1))
  added <- if (job$what == "sensors") list(relay = job$relay) else job[of_sinks]
  radio[names(added)] <- Map(\(all, one) c(all, rep(one, nrow(places))), radio[names(added)], added)
  if (!is.null(job$type) && is.null(places[["type"]])) places$type <- rep(job$type, nrow(places))
  nodes[[job$what]] <- with_added(nodes[[job$what]], places)
  first <- cumsum(c(sensors = 0, sinks = nrow(nodes$sensors), targets = nrow(nodes$sinks)))
  rows <- old[[job$what]] + seq_len(nrow(places))
  arcs <- bind_arcs(
    own_arcs(site, first, job$keep), added_arcs(job, nodes, radio, rows, first, link_up)
  )
  new_layout(nodes, arcs, site_of(site), radio)
}

# A layout's own arcs, renumbered for parts that start after these `first` nodes.
own_arcs <- function(site, first, keep) {
  if (is_kind(site, "field")) return(NULL)
  sizes <- vapply(site[names(first)], nrow, integer(1))
  number <- rep(first, sizes) + sequence(sizes)
  arcs <- new_arcs(number[site$arcs[, 1]], number[site$arcs[, 2]], site[["chance"]] %||% 1)
  take_rows(arcs, keep | site$arcs[, 1] <= sizes[1])
}

added_arcs <- function(job, nodes, radio, rows, first, link_up) {
  link <- function(kind, from, to, radius, to_kind = "sensors") {
    ends <- \(kind, rows) take_rows(nodes[[kind]][c("x", "y", if (job$use_height) "z")], rows)
    arcs <- links_between(
      job, ends(kind, from), ends(to_kind, to), radius, if (to_kind == "targets") to_kind else kind
    )
    arcs <- new_arcs(first[[kind]] + from[arcs$from], first[[to_kind]] + to[arcs$to], arcs$chance)
    take_rows(arcs, arcs$from != arcs$to)
  }
  all <- lapply(nodes, \(points) seq_len(nrow(points)))
  if (job$what == "sinks") return(link("sinks", rows, all$sensors, job$sink_radius))
  old <- setdiff(all$sensors, rows)
  site <- job$site
  bind_arcs(
    link("sinks", all$sinks, rows, radio$sink_radius),
    link("sensors", old[radio$relay[old]], rows, site$comm_radius),
    if (job$relay) link("sensors", rows, if (link_up) all$sensors else old, site$comm_radius),
    if (!is.null(site$sense_radius)) {
      link("sensors", rows, all$targets, site$sense_radius, "targets")
    }
  )
}

# The points and then the places, with the columns of both, ids of their own, and `added` marked.
with_added <- function(points, places) {
  ids <- added_ids(points[["id"]], places[["id"]], nrow(places))
  if (!is.null(points[["reliable"]])) places$reliable <- rep(FALSE, nrow(places))
  if (!is.null(places[["type"]]) && is.null(points[["type"]])) {
    points$type <- rep("present", nrow(points))
  }
  points$added <- rep(FALSE, nrow(points))
  places$added <- rep(TRUE, nrow(places))
  points$id <- places$id <- NULL
  for (name in setdiff(names(points), names(places))) places[[name]] <- take_rows_of(
    points[[name]], rep(NA_integer_, nrow(places))
  )
  for (name in setdiff(names(places), names(points))) points[[name]] <- take_rows_of(
    places[[name]], rep(NA_integer_, nrow(points))
  )
  all <- or_stop_for(
    "argument", "The columns of {.arg candidates} do not fit the layout's.", rbind(points, places)
  )
  all$id <- ids
  `rownames<-`(all, NULL)
}

take_rows_of <- function(column, rows) {
  if (is.null(dim(column))) column[rows] else column[rows, , drop = FALSE]
}

# A candidate keeps its id unless that is taken. Others go on from the highest number.
added_ids <- function(taken, own, size) {
  if (!is.null(own) && !any(id_text(own) %in% id_text(taken))) {
    return(if (is.numeric(own) && (is.numeric(taken) || length(taken) == 0)) c(taken, own) else c(
      id_text(taken), id_text(own)
    ))
  }
  if (length(taken) == 0) return(seq_len(size))
  if (is.numeric(taken)) return(c(taken, max(taken) + seq_len(size)))
  c(taken, make.unique(c(taken, sprintf("new %d", seq_len(size))))[-seq_along(taken)])
}
