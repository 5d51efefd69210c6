# Plots of frontiers and plans.

# The chance of failure, as `risk` with its `lower` and `upper` bounds, kept
# above the least that a log scale can show.
risk_columns <- function(policies, criterion) {
  data <- as.data.frame(policies)
  data$risk <- risk_of(data, criterion)
  if (criterion == "availability") {
    data <- with_normal_bounds(check_columns(data, "availability_se"), "risk", "availability_se")
  } else {
    check_columns(data, c("lower", "upper"))
    data[c("lower", "upper")] <- 1 - data[c("upper", "lower")]
  }
  least <- max(min(data$upper, 1) / 30, 1e-16)
  data[c("risk", "lower", "upper")] <- lapply(data[c("risk", "lower", "upper")], pmax, least)
  data
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_frontier <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  frontier_plot(object, check_criterion(NULL, as_policies(object)))
}

# Intervals are marked if they are the only decision, but not near costs to `avoid`.
frontier_plot <- function(frontier, criterion, avoid = double()) {
  risk <- risk_of(frontier, criterion)
  series <- bound_series(frontier, frontier$cost_rate, risk, "Frontier", must_fall = TRUE)
  frontier$series <- series$values
  thin <- is_past_resolution(frontier, risk)
  is_cut <- any(thin) && sum(!thin) >= 8
  data <- risk_columns(if (is_cut) frontier[!thin, ] else frontier, criterion)
  caption <- c(
    policies_caption(frontier, criterion),
    if (is_cut) "The curve ends where too few failures were seen."
  )
  label <- if (criterion == "availability") {
    "Share of time down"
  } else {
    moment_label(
      frontier, "Greatest chance of being down", "Chance of being down at a visit",
      "Chance of being down"
    )
  }
  curves <- split(data, data[c("alpha", "series")], drop = TRUE)
  is_curve <- vapply(curves, \(curve) never_rises(curve$cost_rate, curve$risk), logical(1))
  is_sparse <- is_condition_based(data) || !all(is_curve) || nrow(data) < 8 * length(curves)
  is_fixed <- all(vapply(curves, \(curve) length(unique(curve$n)) == 1, logical(1)))
  marks <- spread_rows(data, "cost_rate", if (length(curves) > 1) 4 else 7)
  marks$label <- routine_labels(marks)
  # A long label at the far end would run off the plot.
  if (any(nchar(marks$label) > 12)) avoid <- c(avoid, max(data$cost_rate))
  room <- 0.12 * diff(range(data$cost_rate))
  is_clear <- rowSums(abs(outer(marks$cost_rate, avoid, "-")) < room) == 0
  new_plot(data, by_group("cost_rate", "risk", "series"), cost_label, label, caption) +
    estimate_layers(sparse = is_sparse) +
    list(if (is_fixed) mark_layers(marks[is_clear, ])) +
    ggplot2::scale_y_log10(n.breaks = 6, labels = \(x) sprintf("%.2g", x)) +
    group_scales(data$series, series$title) +
    if (!series$is_alpha) facet_by(data, "alpha")
}

routine_labels <- function(policies, project = list(horizon = Inf)) {
  retire_after <- rep_len(policy_retirement(policies), nrow(policies))
  label <- paste0(
    ifelse(retire_after == 1, "all renewed ", ""), "every ", format_number(policies$delta),
    ifelse(retire_after > 1 & retire_after < Inf, paste(", retired after", retire_after), ""),
    recycle0 = TRUE
  )
  replace(label, policies$delta >= project$horizon, "no visits")
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_plan <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  plan <- check_stored(object, "plan")
  aim <- aim_of(plan)
  chosen <- as.data.frame(plan$policy)
  chosen <- chosen[!is.na(chosen$n), ]
  chosen$risk <- pmax(if (nrow(chosen) > 0) risk_of(chosen, aim$criterion), 1e-16)
  chosen$series <- factor(chosen$alpha)
  chosen$label <- sprintf(
    "  %s sensors, %s", format_count(c(0, chosen$n))[-1], routine_labels(chosen, project_of(plan))
  )
  frontier <- plan$frontier
  near <- frontier$cost_rate <= 1.4 * max(chosen$cost_rate, -Inf) &
    risk_of(frontier, aim$criterion) <= max(0.9, chosen$risk)
  if (any(near)) frontier <- frontier[near, ]
  frontier_plot(frontier, aim$criterion, avoid = chosen$cost_rate) + aim_layers(aim, chosen) +
    ggplot2::labs(subtitle = if (aim$conservative) "Chosen on the worst end of its interval") +
    ggplot2::geom_point(data = chosen, colour = "black", size = 2.5, show.legend = FALSE) +
    ggplot2::geom_text(
      ggplot2::aes(label = .data$label), chosen,
      colour = "black", hjust = 0, vjust = -0.6, size = 3.5
    )
}

# A dashed line for each limit that the aim sets.
aim_layers <- function(aim, chosen) {
  dashed <- \(geom, ...) geom(..., linetype = 2, colour = "grey40")
  list(
    if (!is.null(aim$budget)) dashed(ggplot2::geom_vline, xintercept = aim$budget),
    if (!is.null(aim$risk)) dashed(ggplot2::geom_hline, yintercept = aim$risk)
  )
}
