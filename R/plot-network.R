# Maps of fields and layouts.

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_field <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  field <- check_stored(object, "field")
  nodes <- rbind(
    data.frame(field$targets[c("x", "y")], kind = "Target"),
    data.frame(field$sinks[c("x", "y")], kind = ifelse(are_down(field), "Sink, down", "Sink"))
  )
  new_map(field, nodes) + node_layers(nodes)
}

# Sensors at one point would pass for one.
stack_labels <- function(nodes) {
  spot <- paste(nodes$role, nodes$x, nodes$y)
  size <- tabulate(match(spot, spot), nrow(nodes))[match(spot, spot)]
  ifelse(nodes$role == "sensor" & size > 1, paste(size, "at one point"), NA)
}

# A layout's nodes_today(), placed by igraph if they have no coordinates.
map_nodes <- function(layout, dead = NULL) {
  nodes <- nodes_today(layout, dead)
  if (anyNA(nodes$x)) {
    need_package("igraph", "to draw a layout that has no coordinates")
    graph <- igraph::make_graph(t(layout$arcs), nrow(nodes), directed = FALSE)
    arrange <- if (nrow(nodes) > 2000) igraph::layout_in_circle else igraph::layout_with_kk
    nodes[c("x", "y")] <- as.data.frame(arrange(igraph::simplify(graph)))
  }
  nodes$kind <- ifelse(nodes$is_connected, "Target, covered", "Target, not covered")
  nodes$kind[nodes$role == "sink"] <- ifelse(are_down(layout), "Sink, down", "Sink")
  sensors <- seq_len(nrow(layout$sensors))
  kind <- ifelse(layout$relay & !all(layout$relay), "Sensor that relays", "Sensor")
  is_cut_off <- !nodes$is_connected[sensors]
  kind[is_cut_off] <- "Sensor"
  kind[layout$sensors$reliable] <- "Reliable relay"
  nodes$kind[sensors] <- paste0(kind, ifelse(is_cut_off, ", cut off", ""))
  nodes$kind[dead] <- "Sensor, dead"
  if (length(type_counts(layout)) %in% 2:12) {
    nodes$type <- replace(layout$sensors$type, layout$sensors$reliable, NA)[seq_len(nrow(nodes))]
  }
  if (is.null(nodes[["type"]]) && !is.null(layout[["placement"]])) nodes$type <- stack_labels(nodes)
  nodes$floor <- node_floors(layout)
  nodes
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_layout <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  layout <- check_stored(object, "layout")
  before <- layout[["placement"]]$before
  stages <- if (is.null(before)) list(layout) else list(Before = before, After = layout)
  shown <- Map(function(stage, name) {
    nodes <- map_nodes(stage, intersect(layout[["placement"]]$dead, seq_len(nrow(stage$sensors))))
    if (identical(name, "After")) nodes <- with_new_marked(nodes, stage)
    links <- map_links(stage, nodes)
    nodes <- nodes[nodes$role != "target" | !is_own_target(stage), ]
    parts <- list(
      nodes = nodes[intersect(c("x", "y", "kind", "floor"), names(nodes))],
      segments = links$segments
    )
    parts$nodes$type <- nodes[["type"]] %||% NA
    if (!is.null(before)) parts <- lapply(parts, in_panel, name, names(stages))
    c(parts, note = links$note)
  }, stages, names(stages) %||% "")
  all <- \(part) do.call(rbind, unname(lapply(shown, `[[`, part)))
  nodes <- all("nodes")
  new_map(layout, nodes, shown[[length(shown)]]$note) + link_layers(all("segments")) +
    node_layers(nodes)
}

with_new_marked <- function(nodes, layout) {
  role <- sub("s$", "", layout$placement$what)
  rows <- which(nodes$role == role)[layout[[layout$placement$what]]$added]
  nodes$kind[rows] <- paste("New", role)
  if (!is.null(nodes[["type"]])) nodes$type[rows] <- NA
  nodes
}

# Each stage has its own panel, or one for each floor.
in_panel <- function(table, stage, stages) {
  floors <- levels(table$floor)
  panels <- if (is.null(floors)) stages else paste0(stages, ": ", rep(floors, each = 2))
  table$floor <- factor(paste0(
    rep(stage, nrow(table)), if (!is.null(floors)) paste0(": ", table$floor, recycle0 = TRUE)
  ), panels)
  table
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_curve <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  data <- as.data.frame(check_columns(object, c("added", "coverage", "coverage_se"), "object"))
  by_coverage <- is.null(data[["reliability"]])
  if (by_coverage) {
    data$reliability <- data$coverage
    data[c("lower", "upper")] <- data$coverage + 1.96 * outer(data$coverage_se, c(-1, 1))
  }
  data$series <- 1
  x <- paste("Number of", about_of(object)$what, "added")
  y <- if (by_coverage) "Mean coverage" else "Reliability"
  new_plot(data, by_group("added", "reliability", "series"), x, y, table_notes(object)) +
    estimate_layers(sparse = anyDuplicated(data$added) > 0) +
    chance_axis(data$reliability, data) +
    ggplot2::geom_point(size = 1) +
    ggplot2::scale_x_continuous(breaks = \(ends) unique(round(pretty(ends)))) +
    group_scales(data$series, NULL)
}
