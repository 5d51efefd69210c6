# The report's own plots, and the package's maps in a manager's words.

.data <- rlang::.data
blue <- "#0072B2"

percent_labels <- function(shares) {
  paste0(number(100 * shares, 6), "%")
}

# The chance of being down in a table of reliability, against its column `x`, with its margin of
# error and a line at any chance that is `allowed`.
chance_plot <- function(table, x, label, allowed) {
  curve <- cbind(worst_chance$of(table), x = table[[x]])
  ggplot2::ggplot(curve, ggplot2::aes(.data$x, .data$value, ymin = .data$low, ymax = .data$high)) +
    ggplot2::geom_ribbon(fill = blue, alpha = 0.2) +
    ggplot2::geom_line(colour = blue) +
    list(if (!is.null(allowed)) ggplot2::geom_hline(yintercept = allowed, linetype = 2)) +
    ggplot2::scale_y_continuous(labels = percent_labels, limits = c(0, NA)) +
    ggplot2::labs(x = label, y = "Chance of being down") +
    ggplot2::labs(caption = if (any(curve$low < curve$high)) "The band is the margin of error.") +
    ggplot2::theme_minimal() +
    ggplot2::theme(panel.grid.minor = ggplot2::element_blank())
}

# Changes the labels of a scale in place, which keeps the rest of it.
relabel <- function(plot, aesthetic, labels) {
  scale <- plot$scales$get_scales(aesthetic)
  scale$labels <- labels
}

plan_plot <- function(plan, measure, units) {
  plot <- ggplot2::autoplot(plan)
  relabel(plot, "y", percent_labels)
  label <- paste0("Cost per ", units$time[1], sprintf(" (%s)", units$currency))
  plot + ggplot2::labs(x = label, y = measure$heading, caption = NULL)
}

# The package's maps speak of sinks and coverage. `fill` names the chance that one shades.
plain_map <- function(object, fill = NULL) {
  map <- ggplot2::autoplot(object)
  plain_kinds <- function(kinds) {
    kinds <- sub("^Sink", "Base station", sub("^(Target.*)covered", "\\1watched", kinds))
    sub("^Target", "Target point", kinds)
  }
  for (aesthetic in c("shape", "size", "colour")) relabel(map, aesthetic, plain_kinds)
  if (!is.null(map$labels$subtitle)) {
    map$labels$subtitle <- sub("Coverage", "The share watched", map$labels$subtitle)
  }
  if (is.null(fill)) return(map)
  scale <- map$scales$get_scales("fill")
  scale$name <- fill
  scale$labels <- percent_labels
  map + ggplot2::labs(caption = NULL)
}
