# Plots of frontiers and plans.

# The highest risk in a plan's plot. Time down nears 1 so slowly that it would crowd the rest out.
worst_shown <- c(reliability = 0.9, availability = 0.2)

# Turns the `lower` and `upper` bounds of some policies into those of their `risk`, and keeps all
# three above the least that a log scale can show.
with_risk <- function(data, risk) {
  least <- max(min(1 - data$lower, 1) / 30, 1e-16)
  columns <- list(risk = risk, lower = 1 - data$upper, upper = 1 - data$lower)
  replace(data, names(columns), lapply(columns, pmax, least))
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
  view <- criterion_view(frontier, criterion)
  thin <- is_past_resolution(frontier, risk)
  is_cut <- any(thin) && sum(!thin) >= 8
  kept <- !(thin & is_cut)
  data <- with_risk(view$data[kept, ], risk[kept])
  data$series <- series$values[kept]
  caption <- c(view$notes, if (is_cut) "The curve ends where too few failures were seen.")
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
  new_plot(data, by_group("cost_rate", "risk", "series"), cost_label, view$risk_label, caption) +
    estimate_layers(sparse = is_sparse) +
    list(if (is_fixed) mark_layers(marks[is_clear, ])) +
    ggplot2::scale_y_log10(n.breaks = 6, labels = \(x) sprintf("%.2g", x)) +
    group_scales(data$series, series$title) +
    if (!series$is_alpha) facet_by(data, "alpha")
}

routine_labels <- function(policies, horizon = Inf) {
  retire_after <- rep_len(policy_retirement(policies), nrow(policies))
  label <- paste0(
    ifelse(retire_after == 1, "all renewed ", ""), "every ", format_number(policies$delta),
    ifelse(retire_after > 1 & retire_after < Inf, paste(", retired after", retire_after), ""),
    recycle0 = TRUE
  )
  replace(label, policies$delta >= horizon, "no visits")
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
  routines <- routine_labels(chosen, project_of(plan)$horizon)
  chosen$label <- sprintf("  %s sensors, %s", format_count(c(0, chosen$n))[-1], routines)
  frontier <- plan$frontier
  near <- frontier$cost_rate <= 1.4 * max(chosen$cost_rate, -Inf) &
    risk_of(frontier, aim$criterion) <= max(worst_shown[[aim$criterion]], chosen$risk)
  if (any(near)) frontier <- frontier[near, ]
  frontier_plot(frontier, aim$criterion, avoid = chosen$cost_rate) + aim_layers(aim, chosen) +
    ggplot2::labs(subtitle = if (aim$conservative) "Chosen on the worst end of its interval") +
    ggplot2::geom_point(data = chosen, colour = "black", size = 2.5, show.legend = FALSE) +
    ggplot2::geom_text(
      ggplot2::aes(label = .data$label), chosen,
      colour = "black", hjust = 0, vjust = -0.6, size = 3.5
    )
}

# A dashed line for each limit that the aim sets. If it puts a price on risk, the line joins the
# costs and risks that would together come to the same as those `chosen`, up to four times theirs.
aim_layers <- function(aim, chosen) {
  if (!is.null(aim$price) && nrow(chosen) > 0) {
    line <- merge(chosen[c("series", "cost_rate", "risk")], data.frame(times = 4^(-30:20 / 20)))
    line$cost_rate <- line$cost_rate + aim$price * line$risk * (1 - line$times)
    line$risk <- line$risk * line$times
    line <- line[line$cost_rate >= 0 & line$risk <= 1, ]
    return(dashed(ggplot2::geom_line, ggplot2::aes(group = .data$series), line))
  }
  list(
    if (!is.null(aim$budget)) dashed(ggplot2::geom_vline, xintercept = aim$budget),
    if (!is.null(aim$risk)) dashed(ggplot2::geom_hline, yintercept = aim$risk)
  )
}
