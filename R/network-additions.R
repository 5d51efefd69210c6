# Adding sensors or sinks to a network.

# The layout of a field or layout, with a new sensor at each of the `points`. These relay if any
# of its own do, and are linked to each other if `link_up`.
add_sensors <- function(site, points, link_up = TRUE) {
  own <- site[["sensors"]] %||% take_rows(points, integer())
  nodes <- list(sensors = with_added(own, points), sinks = site$sinks, targets = site$targets)
  model <- link_model(site)
  model$relay <- c(rep_len(site$relay, nrow(own)), rep(!is_star(site), nrow(points)))
  arcs <- wire_nodes(model, nodes, nrow(own) + seq_len(nrow(points)), integer(), link_up)
  new_layout(nodes, bind_arcs(own_arcs(site, nodes), arcs), model, site)
}

# The layout with a new sink at each of the `points`, and without its own unless it is to `keep`
# them.
add_sinks <- function(layout, points, radius, uptime, keep) {
  kept <- seq_len(nrow(layout$sinks) * keep)
  sinks <- with_added(layout$sinks[kept, , drop = FALSE], points)
  nodes <- list(sensors = layout$sensors, sinks = sinks, targets = layout$targets)
  model <- link_model(layout)
  model$sink_radius <- c(layout$sink_radius[kept], rep(radius, nrow(points)))
  model$sink_uptime <- c(layout$sink_uptime[kept], rep(uptime, nrow(points)))
  own <- take_rows(own_arcs(layout, nodes), keep | layout$arcs[, 1] <= nrow(layout$sensors))
  arcs <- wire_nodes(model, nodes, integer(), length(kept) + seq_len(nrow(points)))
  new_layout(nodes, bind_arcs(own, arcs), model, layout)
}

# A layout's own arcs, numbered as among these `nodes`, of which each kind starts with its own.
own_arcs <- function(site, nodes) {
  if (is_kind(site, "field")) return(NULL)
  sizes <- vapply(site[names(nodes)], nrow, integer(1))
  layout_arcs(site, rep(nodes_before(nodes), sizes) + sequence(sizes))
}

# The `own` points and then the `new`, with the columns of both, ids, and `added` marked.
with_added <- function(own, new) {
  ids <- added_ids(own[["id"]], new[["id"]], nrow(new))
  if (!is.null(own[["reliable"]])) new$reliable <- rep(FALSE, nrow(new))
  if (!is.null(new[["type"]]) && is.null(own[["type"]])) own$type <- rep("present", nrow(own))
  own$added <- rep(FALSE, nrow(own))
  new$added <- rep(TRUE, nrow(new))
  own$id <- new$id <- NULL
  all <- or_stop_for(
    "argument", "The columns of {.arg candidates} do not fit the layout's.",
    rbind(with_columns_of(own, new), with_columns_of(new, own))
  )
  all$id <- ids
  `rownames<-`(all, NULL)
}

# The table, with missing values in the columns that only the `other` has.
with_columns_of <- function(table, other) {
  rows <- rep(NA_integer_, nrow(table))
  for (name in setdiff(names(other), names(table))) {
    column <- other[[name]]
    table[[name]] <- if (is.null(dim(column))) column[rows] else column[rows, , drop = FALSE]
  }
  table
}

# A candidate keeps its id unless that is taken. Others go on from the highest number.
added_ids <- function(taken, own, size) {
  if (!is.null(own) && !any(id_text(own) %in% id_text(taken))) {
    are_numeric <- is.numeric(own) && (is.numeric(taken) || length(taken) == 0)
    return(if (are_numeric) c(taken, own) else c(id_text(taken), id_text(own)))
  }
  if (length(taken) == 0) return(seq_len(size))
  if (is.numeric(taken)) return(c(taken, max(taken) + seq_len(size)))
  c(taken, make.unique(c(taken, sprintf("new %d", seq_len(size))))[-seq_along(taken)])
}
