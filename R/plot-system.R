# Pictures of a coherent system, which has no map.

# An axis can name about this many components or cut sets.
most_named <- 40

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_system <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  system <- check_stored(object, "layout")
  cut_set_plot(system, system$sensors[["type"]] %||% "", "Type")
}

# A row for each minimal cut set, which marks its components in the colour of their `kind`.
cut_set_plot <- function(system, kind, legend) {
  sets <- system_sets(system)
  ids <- id_text(system$sensors$id)
  marks <- data.frame(component = unlist(sets), set = rep(seq_along(sets), lengths(sets)))
  marks$kind <- rep_len(kind, length(ids))[marks$component]
  is_counted <- is_k_out_of_n(system) && system$redundancy > 1
  rule <- if (is_counted) {
    paste("The system works while at least", system$targets$id, "components do.")
  } else {
    "The system fails once all the components in any row have failed."
  }
  gap <- if (max(length(ids), length(sets)) <= most_named) 0.15 else 0
  new_plot(
    marks, by_group("component", "set", "kind"), "Component", if (!is_counted) "Minimal cut set",
    subtitle = rule
  ) +
    ggplot2::geom_tile(width = 1 - gap, height = 1 - gap, colour = NA) +
    named_axis(ggplot2::scale_x_continuous, ids) +
    ggplot2::expand_limits(x = c(1, length(ids))) +
    ggplot2::scale_y_reverse(breaks = if (!is_counted) axis_rows(length(sets))) +
    group_scales(marks$kind, legend)
}

visit_to_system <- function(visit) {
  rows <- seq_len(nrow(visit$layout$sensors))
  kinds <- c("Working", "Dead, can be left", "Renew: still working", "Renew: dead")
  state <- 1 + rows %in% visit$dead + 2 * rows %in% visit$replace$sensor
  cut_set_plot(visit$layout, factor(kinds[state], kinds), NULL) +
    ggplot2::guides(fill = "legend")
}

# The `chance` that is `shown` for each component or cut set, by `role`, with its interval. Of many
# cut sets, only the likeliest to fail are drawn.
system_chances <- function(system, shown, role, panels) {
  check_columns(shown, c("lower", "upper"), "object")
  rows <- if (role == "sensor") seq_len(nrow(system$sensors)) else unique(shown$target)
  total <- length(rows)
  if (role == "target") rows <- utils::head(unique(shown$target[order(-shown$risk)]), most_named)
  shown$row <- match(shown[[role]], rows)
  shown$chance <- shown[[if (role == "sensor") "importance" else "risk"]]
  titles <- switch(role,
    sensor = c("Birnbaum importance", "Component"), target = c("Risk of having failed", "Cut set")
  )
  caption <- if (length(rows) < total) {
    paste("Shows the", length(rows), "likeliest of", format_count(total), "cut sets.")
  }
  mapping <- ggplot2::aes(.data$chance, .data$row, xmin = .data$lower, xmax = .data$upper)
  new_plot(shown[!is.na(shown$row), ], mapping, titles[1], titles[2], caption) +
    ggplot2::geom_pointrange(size = 0.25, colour = palette[["blue"]]) +
    ggplot2::expand_limits(x = 0) +
    named_axis(ggplot2::scale_y_reverse, id_text(system[[paste0(role, "s")]]$id[rows])) +
    if (length(panels) > 0) ggplot2::facet_wrap(panels, labeller = ggplot2::label_both)
}

# A `scale` on which position i is labelled `names[i]`.
named_axis <- function(scale, names) {
  rows <- axis_rows(length(names))
  scale(breaks = rows, labels = names[rows], expand = ggplot2::expansion(add = 0.3))
}

axis_rows <- function(size) {
  if (size <= most_named) seq_len(size) else intersect(c(1, pretty(c(1, size))), seq_len(size))
}
