# Plots of spectra, signatures and lifetimes.

with_normal_bounds <- function(data, estimate, se) {
  margin <- stats::qnorm(0.975) * data[[se]]
  data$lower <- pmax(data[[estimate]] - margin, 0)
  data$upper <- pmin(data[[estimate]] + margin, 1)
  data
}

pointwise_caption <- function(spec) {
  if (is_exact(spec)) return("Exact")
  paste("Pointwise 95% intervals, from", counted(sum(spec$trials), "replication"))
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_spectrum <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  data <- with_normal_bounds(as.data.frame(object), "probability", "se")
  seen <- data$failures[data$probability > 1e-6 * max(data$probability)]
  sparse <- object$n <= 40
  if (!sparse) data <- data[data$failures >= min(seen) & data$failures <= max(seen), ]
  # Networks that never work are a lump apart from the curve.
  apart <- sparse | data$failures %in% c(0, Inf)
  mapping <- by_group("failures", "probability", "alpha")
  label <- paste("The failure that stops the network, of", format_count(object$n))
  new_plot(data[!apart, ], mapping, label, "Probability", pointwise_caption(object)) +
    list(if (!all(apart)) estimate_layers(), estimate_layers(sparse = TRUE, data[apart, ])) +
    ggplot2::scale_x_continuous(breaks = \(x) unique(round(pretty(x)))) +
    group_scales(data$alpha, alpha_label)
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_signature <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  data <- as.data.frame(object)
  types <- type_names(object)
  labels <- paste("Working sensors:", types)
  if (length(types) > 2) {
    stop_for("argument", c(
      "Only a signature of one or two types can be plotted.",
      i = "Take a slice of {.fn as.data.frame} instead."
    ))
  }
  if (length(types) == 1) {
    data <- stats::setNames(data, c("alpha", "count", "probability", "se"))
    figure <- new_plot(
      with_normal_bounds(data, "probability", "se"), by_group("count", "probability", "alpha"),
      labels, "Probability of working", pointwise_caption(object$spectrum)
    )
    return(figure + estimate_layers() + group_scales(data$alpha, alpha_label))
  }
  mapping <- ggplot2::aes(.data[[types[1]]], .data[[types[2]]], fill = .data$probability)
  caption <- if (is_exact(object)) {
    "Exact"
  } else if (max(data$se) > 0) {
    errors_caption(data$se)
  } else {
    paste("All", counted(sum(object$trials), "replication"), "agreed")
  }
  new_plot(data, mapping, labels[1], labels[2], caption) +
    ggplot2::geom_raster() +
    ggplot2::scale_fill_viridis_c("Probability\nof working", limits = 0:1) +
    facet_by(data, "alpha")
}

#' @rdname dspectrum-plots
#' @param type What to show of a lifetime: `"failure"`, `"survival"`, `"hazard"` or `"cumhaz"`, as
#'   in [predict()][predict.dspectrum_lifetime()].
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_lifetime <- function(object, ..., # nolint: object_name_linter.
                                        type = "failure") {
  check_no_dots(...)
  life <- check_stored(object, "lifetime")
  lives_plot(list(life = life), describe_life(life), check_choice(type, curve_types))
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_lives <- function(object, ..., type = "failure") { # nolint: object_name_linter.
  check_no_dots(...)
  lives <- lapply(object, check_stored, "lifetime", "object")
  lives_plot(lives, paste("The life of each", label_of(lives)), check_choice(type, curve_types))
}

lives_plot <- function(lives, title, type) {
  by_life <- \(f) do.call(rbind, Map(\(one, name) cbind(f(one), life = name), lives, names(lives)))
  interval_of <- \(life) new_interval(0.95, any(are_fitted(parts_of(life)$lives)))
  column <- if (type == "failure") "dead" else type
  data <- by_life(function(life) {
    t <- plotted_times(life)
    # A hazard may start at infinity.
    if (type == "hazard") t <- t[-1]
    found <- curve_estimates(life, t, type, interval_of(life))
    stats::setNames(cbind(t, found[-2]), c("t", column, "lower", "upper"))
  })
  data <- data[is.finite(data[[column]]), ]
  has_history <- all(vapply(lives, \(life) !is.null(life[["observed"]]), NA))
  steps <- if (has_history && type %in% c("failure", "survival")) {
    observed <- by_life(function(life) {
      dead <- dud_share(life) + (1 - dud_share(life)) * life$observed$dead
      data.frame(t = life$observed$t, dead = dead, survival = 1 - dead)
    })
    ggplot2::geom_step(
      ggplot2::aes(.data$t, .data[[column]], group = .data$life), observed, inherit.aes = FALSE
    )
  }
  caption <- paste0(
    title, if (has_errors(lives[[1]], interval_of(lives[[1]]))) ", with 95% intervals",
    if (!is.null(steps)) ". The black steps are the Kaplan-Meier curve of the log."
  )
  labels <- c(time_label(lives[[1]][["unit"]]), curve_labels[[type]])
  new_plot(data, by_group("t", column, "life"), labels[1], labels[2], caption) +
    steps +
    estimate_layers() +
    group_scales(data$life, NULL)
}

# Until most of those that start out working have failed, or as far as a log has seen.
plotted_times <- function(life) {
  most <- max(0.98, 1 - 0.1 * (1 - dud_share(life)))
  end <- min(life_quantile(life, most), known_until(life), 20 * life$median, na.rm = TRUE)
  seen <- life[["observed"]]$t
  seq(0, if (is.null(seen)) end else min(max(end, seen), 2 * max(seen)), length.out = 200)
}
