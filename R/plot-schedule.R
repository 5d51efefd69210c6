# The plot of a plan's schedule.

schedule_panels <- c("Reliability just before", "Sensors to put in", "Expected cost")

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_schedule <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  check_columns(object, c("alpha", "time", "replaced", "spares", "cost"), "object")
  check_one_result(object, c("alpha", "time"))
  about <- about_of(object)
  data <- as.data.frame(object)
  panel <- function(rows, number, column) {
    rows$value <- rows[[column]]
    rows$panel <- factor(rep(schedule_panels[number], nrow(rows)), schedule_panels)
    rows
  }
  kept <- c("alpha", "time", "reliability", "lower", "upper")
  before <- data[data$time > 0, intersect(kept, names(data))]
  if (nrow(before) > 0) check_columns(before, kept, "object")
  before <- rbind(before, about$end[about$end$alpha %in% data$alpha, kept])
  amounts <- rbind(panel(data, 2, "replaced"), panel(data, 3, "cost"))
  is_dense <- length(unique(data$time)) > 60
  caption <- paste(collapse = " ", c(
    "Bars are expected values, and dashes are the spares that suffice 95% of the time.",
    if (!is.null(about$end)) "The last reliability is that at the project's end.",
    if (!is.null(about$target)) "The dashed line is the target.",
    utils::tail(about$notes, 1)
  ))
  target <- if (!is.null(about$target)) {
    line <- panel(data.frame(alpha = unique(data$alpha), target = about$target), 1, "target")
    dashed(ggplot2::geom_hline, ggplot2::aes(yintercept = .data$value), line)
  }
  gaps <- unlist(lapply(split(data$time, data$alpha), \(time) diff(sort(time))))
  width <- 0.6 * min(gaps, max(before$time, 1e-300) / 4)
  new_plot(amounts, by_group("time", "value", "alpha"), "Time", NULL, caption) +
    ggplot2::geom_col(colour = NA, alpha = 0.6, width = width, position = "identity") +
    ggplot2::geom_point(
      data = panel(data, 2, "spares"), shape = 95, size = if (is_dense) 1 else 6,
      show.legend = FALSE
    ) +
    c(estimate_layers(sparse = !is_dense, panel(before, 1, "reliability")), target) +
    ggplot2::facet_wrap(
      c("panel", "alpha"), nrow = 3, scales = "free_y",
      labeller = \(keys) list(as.character(keys$panel))
    ) +
    ggplot2::theme(strip.text = ggplot2::element_text(hjust = 0)) +
    group_scales(data$alpha, alpha_label)
}
