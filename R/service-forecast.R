#' Forecast a running network from its sensors' ages
#'
#' `forecast_reliability()` gives the chance that a layout still covers `alpha` of its
#' targets after `t` more, with no visit, from how old its sensors are now and which are
#' dead. `target_risk()` says where coverage will be lost first.
#'
#' A sensor of age \eqn{a} still works \eqn{t} later with chance \eqn{S(a + t) / S(a)}. One
#' of age 0 is new, and may yet prove to be dead on arrival. An age that the lifetime can't
#' reach is refused.
#'
#' Every time is judged on the same `reps` random states, so the curve never rises.
#' [set.seed()] governs the result, whatever the `threads` or the processor. Intervals are
#' Clopper and Pearson's. With `fit_error`, they are taken with every sensor at the same end
#' of its own interval, which errs on the wide side.
#'
#' @inheritParams network_coverage
#' @inheritParams network_reliability
#' @inheritParams survival_signature
#' @param life A lifetime from [lifetime()] or [as_lifetime()], or a list with one named for
#'   each type. A log's types go before the layout's.
#' @param t Times from now, in the lifetime's unit. With a log, they may be dates.
#' @param age The age of each sensor, `NA` if it is dead, or one age for all. Or a
#'   [service_log()], which is matched to the sensors by id. Those from [place_sensors()] that it
#'   lacks are taken as new, with a message.
#' @param reps The number of random states.
#' @return `forecast_reliability()` returns the columns of [network_reliability()], the mean
#'   `coverage` and its `coverage_se`. With a dated log, it also has the `date`.
#'
#'   `target_risk()` returns a row for each `t` and `target`, with its `id`, its `risk` of
#'   being uncovered, and that risk's `se`, `lower` and `upper`. It [plots][dspectrum-plots]
#'   as a map, and goes [to sf][dspectrum-sf].
#' @seealso [plan_visit()] for what to do about it; `vignette("running")`.
#' @export
#' @examples
#' set.seed(1)
#' layout <- sample_layout(sensor_field(0.25, 0.2, targets = target_grid(6)), 60)
#' life <- lifetime("weibull", shape = 3, scale = 48)
#' age <- replace(rep(36, 60), 1:15, NA) # three years old, and 15 are dead
#' forecast_reliability(layout, life, t = c(3, 6, 12), age = age)
#' plot(target_risk(layout, life, t = 6, age = age))
forecast_reliability <- function(layout, life, t, alpha = 0.8, ..., age = 0, reps = 1e5,
                                 level = 0.95, fit_error = FALSE, threads = NULL) {
  check_no_dots(...)
  fleet <- new_fleet(layout, life, age)
  t <- check_times(t, fleet)
  alpha <- check_network_alpha(fleet$layout, alpha, missing(alpha))
  outlook <- new_outlook(fleet, reps, check_interval(level, fit_error, fleet$lives), threads)
  check_limit(as.double(length(t)) * length(alpha), "intervals", "{.arg t} and {.arg alpha} make")
  rows <- forecast_rows(outlook, t, alpha)
  explain_if_short(fleet$layout, alpha)
  forecast_table(rows, outlook, alpha)
}

#' @rdname forecast_reliability
#' @export
target_risk <- function(layout, life, t, ..., age = 0, reps = 1e5, level = 0.95,
                        fit_error = FALSE, threads = NULL) {
  check_no_dots(...)
  fleet <- new_fleet(layout, life, age)
  t <- check_times(t, fleet)
  outlook <- new_outlook(fleet, reps, check_interval(level, fit_error, fleet$lives), threads)
  targets <- fleet$layout$targets
  check_limit(as.double(length(t)) * nrow(targets), "policies", "The combinations come to")
  tick <- outlook_ticker(outlook, t)
  rows <- lapply(t, function(t) {
    counts <- outlook_counts(outlook, t, 1, by_target = TRUE, tick = tick)
    covered <- share_columns(lapply(counts, `[[`, "uncovered"), outlook$reps, level)
    data.frame(
      t = t, target = seq_len(nrow(targets)), id = targets$id, risk = covered$unreliability,
      se = covered$se, lower = 1 - covered$upper, upper = 1 - covered$lower
    )
  })
  new_table(with_dates(do.call(rbind, rows), fleet), "risk", about_outlook(outlook))
}

# A fleet, and how to look ahead for it.
# Given the chance of `failing` in every state (see failing_by_state()), it is exact.
new_outlook <- function(fleet, reps, interval, threads, failing = NULL) {
  reps <- check_count(reps, "replications")
  list(
    fleet = fleet, reps = if (is.null(failing)) reps else Inf, interval = interval,
    failing = failing,
    engine = new_engine(fleet$layout, check_threads(threads))
  )
}

outlook_ticker <- function(outlook, t, .envir = parent.frame()) {
  ends <- if (outlook$interval$has_fit) 5 else 1
  progress_ticker("States", length(t) * ends * ceiling(outlook$reps / block_size), .envir)
}

# count_states() at each end of the fleet's scenarios.
outlook_counts <- function(outlook, t, alpha, ...) {
  scenarios <- fleet_scenarios(outlook$fleet, t, outlook$interval)
  lapply(scenarios, count_scenarios, outlook$engine, alpha, outlook$reps, ...)
}

forecast_rows <- function(outlook, t, alpha) {
  tick <- outlook_ticker(outlook, t)
  rows <- do.call(rbind, lapply(t, function(t) {
    counts <- outlook_counts(outlook, t, alpha, tick = tick)
    data.frame(
      alpha = alpha, t = t,
      share_columns(lapply(counts, `[[`, "failing"), outlook$reps, outlook$interval$level),
      coverage = counts$estimate$coverage,
      coverage_se = sqrt(counts$estimate$variance + fit_variance(lapply(counts, `[[`, "coverage")))
    )
  }))
  with_dates(rows[order(rows$alpha), ], outlook$fleet)
}

outlook_notes <- function(outlook) {
  describe_errors(outlook$reps == Inf, outlook$interval, outlook$fleet$lives, "The count")
}

# What a table about sensors or targets needs for its map.
about_outlook <- function(outlook) {
  fleet <- outlook$fleet
  list(
    layout = fleet$layout, dead = fleet$sensors[is.na(fleet$age)], notes = outlook_notes(outlook)
  )
}

forecast_table <- function(rows, outlook, alpha) {
  new_table(rows, "reliability", list(
    notes = outlook_notes(outlook), unit = outlook$fleet$log$unit, alpha = alpha,
    resolution = rep(1 / outlook$reps, length(alpha)), can_split = FALSE,
    doubtful = if (outlook$interval$has_fit) 0 * alpha
  ))
}

explain_if_short <- function(layout, alpha) {
  short <- alpha > network_coverage(layout) + 1e-12
  if (any(short)) explain_shortfall(layout, fallible_count(layout), alpha[short])
}
