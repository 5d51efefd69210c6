#' Reliability and cost before the steady state
#'
#' Follows an \eqn{(n, \delta)} policy from its first deployment, when every
#' sensor is new. Each of the `n` places renews itself independently, so the
#' renewal equation gives exactly what the paper finds by simulation (sections
#' V-B and V-C). The only error is the spectrum's.
#'
#' @inheritParams network_reliability
#' @inheritParams evaluate_policies
#' @param delta The time between top-ups.
#' @param t Times since the first deployment. At a visit's own time, the result
#'   is the value just before the top-up.
#' @param fixed_cost,unit_cost The costs of a visit and of a sensor, as in
#'   [evaluate_policies()]. Give both or neither.
#' @param retire_after A working sensor is replaced too, once it has served this
#'   many intervals. 1 replaces every sensor at each visit.
#' @return The columns of [network_reliability()], and then these, which describe
#'   the first visit at or after `t`:
#'
#'   * `replaced`, the expected share of sensors that it replaces;
#'   * `cost`, its expected cost, if costs are given;
#'   * `cost_rate`, the cost per unit time of all top-ups up to and including
#'     it. The first deployment is not counted.
#' @seealso [simulate_policy()], the independent check.
#' @export
#' @examples
#' set.seed(1)
#' spec <- estimate_spectrum(sensor_field(0.075, 0.075), n = 650, reps = 5000)
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' transient_reliability(
#'   spec, life, n = 650, delta = 5.6, t = 5.6 * 1:5,
#'   fixed_cost = 100, unit_cost = 1
#' )
#' plot(transient_reliability(spec, life, 650, 5.6, t = seq(0, 28, by = 0.1)))
transient_reliability <- function(spec, life, n = NULL, delta, t, ...,
                                  fixed_cost = NULL, unit_cost = NULL,
                                  retire_after = Inf, level = 0.95,
                                  fit_error = FALSE) {
  check_no_dots(...)
  spec <- check_model(spec)
  lives <- check_lives(life, type_names(spec))
  delta <- check_delta(delta, lives)
  clock <- check_clock(check_non_negative(t, FALSE), delta)
  sizes <- check_size_grid(n, spec, clock$t)
  retire_after <- check_retire_after(retire_after)
  costs <- optional_costs(fixed_cost, unit_cost, type_names(spec))
  interval <- check_interval(level, fit_error, lives)
  chances_of <- \(life, ...) transient_chances(life, clock, retire_after)
  rows <- reliability_over_time(spec, lives, sizes, clock$t, chances_of, interval)
  shares <- visit_shares(lives, delta, retire_after, max(clock$visit))
  visits <- lapply(seq_along(sizes[[1]]), function(i) {
    next_visit_columns(lapply(sizes, `[`, i), shares, costs, clock)
  })
  table_over_time(cbind(rows, do.call(rbind, visits)), spec, interval, lives)
}

# For one size of network, what is expected of the first visit at or after each time.
next_visit_columns <- function(sizes, shares, costs, clock) {
  replaced <- colSums(unlist(sizes) * marginal_dead(shares))[-1] / max(sum(unlist(sizes)), 1)
  columns <- data.frame(replaced = replaced[clock$visit])
  if (is.null(costs)) return(columns)
  cost <- expected_costs(sizes, shares, costs)[-1]
  cost_rate <- cumsum(cost)[clock$visit] / (clock$visit * clock$delta)
  cbind(columns, cost = cost[clock$visit], cost_rate = cost_rate)
}

optional_costs <- function(fixed_cost, unit_cost, types) {
  if (is.null(fixed_cost) && is.null(unit_cost)) return(NULL)
  check_costs(fixed_cost, unit_cost, types)
}

check_clock <- function(t, delta) {
  clock <- policy_clock(t, delta)
  check_limit(max(clock$visit), "visits", "{.arg t} and {.arg delta} make")
  check_limit(max(clock$visit) * length(t), "history", "{.arg t} and {.arg delta} make")
  clock
}

# The share replaced at each visit after the first deployment. It is NA once that
# depends on what lies past the end of a Kaplan-Meier curve.
replaced_shares <- function(life, delta, retire_after, visits, threads = NULL) {
  known <- floor(known_until(life) / delta + 1e-9)
  if (retire_after <= known) known <- Inf
  follow_places(life, delta, retire_after, min(visits, known), threads)$share[1 + seq_len(visits)]
}

transient_chances <- function(life, clock, retire_after, threads = NULL) {
  places <- follow_places(life, clock$delta, retire_after, max(clock$visit) - 1, threads)
  place_chances(places, rep(1L, length(clock$visit)), clock$visit - 1, clock$since)
}

# The chances of being replaced (dead) at the first deployment, and at each of so many `visits`.
visit_shares <- function(lives, delta, retire_after, visits, threads = NULL) {
  scenarios_of(lives, function(life, ...) {
    share <- c(1, replaced_shares(life, delta, retire_after, visits, threads))
    list(alive = 1 - share, dead = share)
  })$estimate
}

# The expected cost of each of those visits.
expected_costs <- function(sizes, shares, costs) {
  busy <- -expm1(colSums(unlist(sizes) * log1p(-shares$dead)))
  bought <- asplit(unlist(sizes) * marginal_dead(shares), 1)
  as.vector(visit_cost(costs, scenario_means(shares, busy), lapply(bought, c)))
}
