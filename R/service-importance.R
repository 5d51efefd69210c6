#' Which sensors matter most
#'
#' A sensor's Birnbaum importance is the chance that the network works with it
#' and fails without it, at time `t`. It is also how fast the network's
#' reliability rises with that sensor's own, so for a dead one it is what a
#' perfect replacement would gain.
#'
#' It is found in random states that fail, by asking which single sensor would rescue
#' each. Where failure is rare, those states are reached by splitting: see
#' `vignette("methods", "dspectrum")`.
#'
#' Sensors that the run can't tell apart share a `rank`. If it can't resolve even the
#' most important, as when the network almost never works, there is a warning of class
#' `dspectrum_warning_noisy_importance`.
#'
#' @inheritParams forecast_reliability
#' @param reps About how many failing states to look at. Up to 16 times as many are drawn.
#' @return A data frame with a row for each `alpha`, `t` and `sensor` that can
#'   fail, and its `id`, `importance`, `se`, `lower`, `upper` and `rank`. The intervals take
#'   the lifetime as known. It [plots][dspectrum-plots] as a map, and goes
#'   [to sf][dspectrum-sf].
#' @export
#' @examples
#' set.seed(1)
#' layout <- sample_layout(sensor_field(0.25, 0.2, targets = target_grid(6)), 40)
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' importance <- sensor_importance(layout, life, t = 4, alpha = 0.7)
#' head(importance[order(importance$rank), ])
#' plot(importance)
sensor_importance <- function(layout, life, t, alpha = 0.8, reps = 50000, ..., age = 0,
                              level = 0.95, threads = NULL) {
  check_no_dots(...)
  fleet <- new_fleet(layout, life, age)
  alpha <- check_network_alpha(fleet$layout, alpha, missing(alpha))
  cases <- expand.grid(t = check_times(t, fleet), alpha = alpha, KEEP.OUT.ATTRS = FALSE)
  reps <- check_count(reps, "replications", min = 2)
  outlook <- new_outlook(fleet, reps, new_interval(check_probability(level)), threads)
  check_limit(
    as.double(length(fleet$sensors)) * nrow(cases), "policies", "The combinations come to"
  )
  tick <- progress_ticker("Importance", nrow(cases))
  found <- Map(importance_rows, cases$t, cases$alpha, MoreArgs = list(outlook, tick))
  explain_if_short(fleet$layout, unique(cases$alpha))
  warn_if_noise(cases[vapply(found, `[[`, NA, "is_noise"), ])
  rows <- do.call(rbind, lapply(found, `[[`, "rows"))
  new_table(with_dates(rows, fleet), "importance", about_outlook(outlook))
}

# The `rows` of one case, and whether their order `is_noise`.
importance_rows <- function(t, alpha, outlook, tick) {
  fleet <- outlook$fleet
  chances <- fleet_scenarios(fleet, t)$estimate
  found <- mean_over_scenarios(chances, function(dead, scenario) {
    weight <- chances$weight[scenario]
    engine <- replace(outlook$engine, "seed", outlook$engine$seed + 2 * (scenario - 1))
    found <- birnbaum(engine, dead, alpha, weight * outlook$reps, \(amount) tick(weight * amount))
    Map(`*`, found, c(1, weight, weight))
  })
  bound <- \(outcome, level) importance_bound(found, outcome, level)
  # No sensor matters to a network that can't work, or can't fail.
  is_settled <- alpha > network_coverage(fleet$layout) + 1e-12 ||
    (!can_be_capped(fleet$layout) && alpha <= network_coverage(fleet$layout, fleet$sensors) + 1e-12)
  if (is_settled) found$rescue[] <- 0
  rows <- data.frame(
    alpha = alpha, t = t, sensor = fleet$sensors, id = fleet$layout$sensors$id[fleet$sensors],
    importance = found$importance, se = sqrt(found$variance),
    lower = bound(0, outlook$interval$level), upper = bound(1, outlook$interval$level),
    rank = tied_ranks(found$importance, (bound(1, 0.95) - bound(0, 0.95)) / 3.92)
  )
  top <- which.max(found$importance)
  is_thin <- bound(0, 0.95)[top] <= found$importance[top] / 2
  list(rows = rows, is_noise = is_thin && !is_settled && any(chances$dead > 0 & chances$dead < 1))
}

# The upper (`outcome` 1) or lower (0) bound. One imagined rescue goes the other way, and is
# several times as heavy as those that make up the estimate: see reliability-interval.R.
importance_bound <- function(found, outcome, level) {
  weight <- pmax(found$rescue, 4 * found$variance / pmax(found$importance, 1e-300))
  bound <- beta_bound(found$importance, found$variance, weight, outcome, level)
  # Unlike a share, the estimate can pass 1, so its error does not shrink there.
  margin <- stats::qnorm((1 + level) / 2) * sqrt(found$variance) * (found$importance > 0.5)
  if (outcome == 0) return(pmax(pmin(bound, found$importance - margin), 0))
  pmin(pmax(bound, found$importance + margin), 1)
}

# From the top down, each group runs until a sensor is surely below its first. Sure means
# that among sensors all alike, any gap so wide would turn up under once in a hundred runs.
tied_ranks <- function(value, se) {
  sorted <- order(-value)
  z <- stats::qnorm(0.01 / length(value)^2, lower.tail = FALSE)
  rank <- integer(length(value))
  first <- 1L
  for (i in seq_along(sorted)) {
    pair <- sorted[c(first, i)]
    if (value[pair[1]] - value[pair[2]] > z * sqrt(sum(se[pair]^2))) first <- i
    rank[sorted[i]] <- first
  }
  rank
}

warn_if_noise <- function(cases) {
  if (nrow(cases) == 0) return(invisible())
  where <- paste0(
    "`t` = ", format_number(cases$t[1]), " and `alpha` = ", format_number(cases$alpha[1]),
    if (nrow(cases) > 1) paste(", and in", counted(nrow(cases) - 1, "other case"))
  )
  warn_of("noisy_importance", c(
    paste0("At ", where, ", too few states bear on each sensor: trust the intervals only."),
    i = "Use more {.arg reps}, or a time at which the network's reliability is nearer to a half."
  ))
}
