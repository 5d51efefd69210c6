# What every map shares: its frame, its floors, and how nodes and links are drawn.

# `nodes` has x and y, and may have a `floor`. `panels` lists the values of any other
# columns that get panels.
new_map <- function(network, nodes, caption = NULL, panels = NULL, subtitle = NULL) {
  unit <- if (identical(network$plane$metres, 1)) " (m)"
  mapping <- ggplot2::aes(.data$x, .data$y)
  in_full <- \(x) format(x, scientific = 6, trim = TRUE, digits = 12)
  box <- padded_box(bounding_box(rbind(nodes[c("x", "y")], network$outline[c("x", "y")])))
  aspect <- (box[3] - box[1]) / (box[4] - box[2])
  columns <- max(
    round(sqrt(1.8 * max(nlevels(nodes$floor), 1) * prod(lengths(panels)) / aspect)), 1
  )
  panels <- c(names(panels), if (!is.null(nodes$floor)) "floor")
  new_plot(NULL, mapping, paste0("x", unit), paste0("y", unit), caption, subtitle) +
    ggplot2::scale_x_continuous(labels = in_full, n.breaks = 4, expand = c(0, 0)) +
    ggplot2::scale_y_continuous(labels = in_full, n.breaks = 4, expand = c(0, 0)) +
    ggplot2::coord_equal(xlim = box[c(1, 3)], ylim = box[c(2, 4)], clip = "off") +
    ggplot2::theme(
      legend.position = if (aspect > 2) "bottom" else "right", legend.box = "vertical",
      panel.spacing = ggplot2::unit(1.2, "lines"),
      legend.margin = ggplot2::margin(), legend.key.height = ggplot2::unit(0.85, "lines")
    ) +
    outline_layer(network) +
    if (length(panels) > 0) {
      ggplot2::facet_wrap(panels, ncol = columns, labeller = panel_labels)
    }
}

panel_labels <- function(keys) {
  labels <- ggplot2::label_both(keys)
  if (!is.null(keys$floor)) labels[[match("floor", names(keys))]] <- as.character(keys$floor)
  labels
}

# A margin all round, and at least a sixth of the longer side for the shorter.
padded_box <- function(box) {
  extent <- box[3:4] - box[1:2]
  longer <- if (max(extent) > 0) max(extent) else 1
  margin <- pmax(0.04 * longer, (longer / 6 - extent) / 2)
  box + c(-margin, margin)
}

outline_layer <- function(network) {
  outline <- network$outline
  if (is.null(outline)) return(NULL)
  if (!is.null(network$length)) {
    return(ggplot2::geom_path(
      ggplot2::aes(group = .data$ring), outline, colour = "grey85", linewidth = 2
    ))
  }
  ggplot2::geom_polygon(
    ggplot2::aes(subgroup = .data$ring), outline,
    fill = "grey95", colour = "grey55", linewidth = 0.3
  )
}

# Each node's floor, or NULL unless there are two to nine, each with its share of targets.
# Floors are the targets' heights if those are few, and otherwise their runs of heights
# with no gap as tall as a room. A node is on the highest that is not above it.
node_floors <- function(layout) {
  z <- node_column(layout, "z")
  if (is.null(z)) return(NULL)
  heights <- sort(unique(layout$targets$z))
  is_stepped <- length(heights) <= 9 && !is.null(layout$sense_radius)
  room <- max(diff(range(heights)) / 9, 2 / (layout$plane$metres %||% 1))
  level <- cumsum(c(TRUE, diff(heights) > if (is_stepped) 0 else room))
  low <- as.vector(tapply(heights, level, min))
  high <- as.vector(tapply(heights, level, max))
  sizes <- tabulate(level[match(layout$targets$z, heights)])
  if (length(sizes) < 2 || min(sizes) < max(2, max(sizes) / 8)) return(NULL)
  labels <- make.unique(paste("Height", mapply(\(...) format_range(c(...)), low, high)))
  factor(labels[findInterval(z, low[-1]) + 1], rev(labels))
}

# A higher `layer` is drawn over a lower, so that a crowd of sensors hides no target.
node_styles <- utils::read.csv(row.names = 1, strip.white = TRUE, text = "
  kind,                 shape, size, colour,    layer
  Sink,                 17,    3.5,  vermilion, 4
  'Sink, down',         2,     3.5,  black,     4
  Sensor,               16,    1.9,  blue,      1
  Sensor that relays,   18,    3,    blue,      2
  'Sensor, cut off',    1,     1.9,  blue,      1
  'Sensor, dead',       4,     1.9,  black,     1
  New sensor,           15,    2.6,  orange,    3
  New sink,             17,    3.5,  orange,    4
  Renew: dead,          15,    3,    black,     3
  Renew: still working, 15,    3,    orange,    3
  'Renew: working, cut off', 0, 3,   orange,    3
  Working,              16,    1.5,  blue,      1
  'Working, cut off',   1,     1.9,  blue,      1
  'Dead, can be left',  4,     1.5,  black,     1
  Reliable relay,       23,    2.3,  black,     2
  'Reliable relay, cut off', 5, 1.9, pink,      2
  Target,               3,     0.9,  green,     3
  'Target, covered',    3,     0.9,  green,     3
  'Target, not covered', 8,    1.6,  vermilion, 3
", quote = "'")

type_colours <- function(size) {
  usable <- palette[c("blue", "orange", "pink", "sky")]
  unname(
    if (size <= length(usable)) usable[seq_len(size)] else grDevices::hcl.colors(size, "Dark 3")
  )
}

# `nodes` has x, y, a `kind` from `node_styles`, and perhaps a `type`. The legend has an
# entry for each pair of these. All but sinks are drawn at `size` times the usual, and dead
# sensors at `crosses` times, so that they can reach beyond a dark point that lies under them.
node_layers <- function(nodes, size = 1, crosses = NULL) {
  type <- nodes[["type"]] %||% rep(NA, nrow(nodes))
  types <- sort(unique(as.character(type)), method = "radix")
  # Blue is taken if any sensor has no type.
  if (any(is.na(type) & nodes$kind == "Sensor")) types <- c("", types)
  style <- node_styles[nodes$kind, ]
  style$colour <- ifelse(
    is.na(type), palette[style$colour], type_colours(length(types))[match(type, types)]
  )
  is_target <- startsWith(nodes$kind, "Target")
  room <- vapply(c(FALSE, TRUE), \(side) elbow_room(nodes[is_target == side, ]), double(1))
  size <- ifelse(nodes$kind == "Sensor, dead", crosses %||% size, size)
  style$size <- style$size * ifelse(startsWith(nodes$kind, "Sink"), 1, size * room[1 + is_target])
  # Targets that merge into a line would hide the sensors, and can't be missed.
  if (room[2] < 0.6) style$layer[is_target] <- 0
  label <- ifelse(is.na(type), nodes$kind, paste0(nodes$kind, " (", type, ")"))
  entries <- order(match(nodes$kind, rownames(node_styles)), match(type, types), na.last = FALSE)
  entries <- entries[!duplicated(label[entries])]
  nodes$kind <- factor(label, label[entries])
  list(
    ggplot2::geom_point(
      ggplot2::aes(shape = .data$kind, colour = .data$kind, size = .data$kind),
      nodes[order(style$layer), ], fill = "white"
    ),
    ggplot2::scale_shape_manual(NULL, values = style$shape[entries]),
    ggplot2::scale_size_manual(NULL, values = style$size[entries]),
    ggplot2::scale_colour_manual(NULL, values = style$colour[entries])
  )
}

# The factor by which points shrink, so that they do not merge.
elbow_room <- function(nodes) {
  if (nrow(nodes) == 0) return(1)
  cell <- max(diameter_bound(nodes), 1e-300) / 90
  points <- length(unique(paste(nodes$x, nodes$y, nodes$floor)))
  spots <- length(unique(paste(round(nodes$x / cell), round(nodes$y / cell), nodes$floor)))
  max(min(spots / points, sqrt(1000 / points / max(nlevels(nodes$floor), 1)^2)), 0.2)
}

# Beyond about this many for each sensor, links merge into a blot.
links_per_sensor <- 8

# The links that a map shows, weakest first, and a `note` if those are not all. On a true
# map, lines to the targets would only hide the others. A node that is down has no links.
map_links <- function(layout, nodes) {
  links <- layout_links(layout)
  links <- take_rows(links, !nodes$is_down[links$from] & !nodes$is_down[links$to])
  if (!is.null(layout$plane)) links <- take_rows(links, nodes$role[links$to] != "target")
  total <- nrow(links)
  shown <- data.frame(
    x = nodes$x[links$from], y = nodes$y[links$from], xend = nodes$x[links$to],
    yend = nodes$y[links$to], chance = links$chance
  )
  shown$floor <- nodes$floor[links$from]
  kept <- if (is.null(nodes$floor)) seq_len(total) else which(shown$floor == nodes$floor[links$to])
  most <- max(1.5 * links_per_sensor * nrow(layout$sensors), 2000)
  is_thinned <- length(kept) > most
  if (is_thinned) kept <- telling_links(take_rows(cbind(shown, links[1:2]), kept), kept)
  list(
    segments = shown[kept[order(shown$chance[kept])], ],
    note = if (length(kept) < total) {
      paste0(
        "Shows ", format_count(length(kept)), " of ", counted(total, "link"), ": ",
        toString(c(
          if (is_thinned) "each node's surest and its longest good one",
          if (!is.null(nodes$floor)) "none between floors"
        )), "."
      )
    }
  )
}

# Those of the `rows` that are, for either end, among the surest and then the shortest,
# or the longest that works more often than not.
telling_links <- function(links, rows) {
  squared <- rep((links$x - links$xend)^2 + (links$y - links$yend)^2, 2)
  chance <- rep(links$chance, 2)
  end <- c(links$from, links$to)
  first <- \(sorted, most) sorted[sequence(rle(end[sorted])$lengths) <= most]
  surest <- first(order(end, -chance, squared), links_per_sensor)
  unique(rep(rows, 2)[c(surest, first(order(end, chance < 0.5, -squared), 1))])
}

link_layers <- function(segments) {
  ends <- ggplot2::aes(xend = .data$xend, yend = .data$yend)
  if (all(segments$chance == 1)) {
    return(ggplot2::geom_segment(ends, segments, colour = "grey65", linewidth = 0.25))
  }
  ends$alpha <- ggplot2::aes(alpha = .data$chance)$alpha
  list(
    ggplot2::geom_segment(ends, segments, colour = "grey35", linewidth = 0.25),
    ggplot2::scale_alpha(
      "Chance of link", range = c(0.03, 0.8), limits = 0:1, breaks = c(0.1, 0.5, 1),
      guide = ggplot2::guide_legend(override.aes = list(linewidth = 1))
    )
  )
}
