#' Lives that vary together: frailty and mixtures
#'
#' `add_frailty()` multiplies a life's hazard by a random factor, and `lifetime_mixture()` draws
#' one of several lives at random. Each sensor may have its own draw, or the whole network may share
#' one, as it does a site's climate or a fault of design.
#'
#' Given the frailty \eqn{Z}, which is gamma with mean 1, survival is \eqn{S(t)^Z}. One sensor's
#' *marginal* survival is then \eqn{(1 + v H(t))^{-1/v}}, where \eqn{v} is the `variance` and
#' \eqn{H = -\log S}. That of a mixture is \eqn{\sum_k w_k S_k(t)}. The marginal life is what
#' [failure_probability()], [summary()] and plots describe. A share that is `dead_on_arrival` is
#' not changed by frailty.
#'
#' @section What a network shares:
#' With `by = "network"`, sensors are independent only given the draw. Reliability is worked out
#' under each draw and then averaged, which is less than the marginal life suggests wherever failure
#' is rare. Policies and plans are judged by that average, and a schedule's `spares` allow for it.
#'
#' A frailty is integrated over 71 values, from its 0.003% point to beyond its 1 - 1e-10 point. The
#' error of that grows with the network and the `variance`. For 10,000 sensors, it is about 0.1% of
#' the unreliability at a `variance` of 0.1, and 1.5% at 1.
#'
#' Types whose lives each have a frailty by network share one quantile of it. Mixtures by network
#' share one draw if their weights are the same, and are otherwise independent.
#'
#' A running network tells about its own draw, so [forecast_reliability()] and [plan_visit()] weigh
#' each draw by the chance that it gives to the log or the ages.
#'
#' These refuse a life that a network shares: [place_sensors()], [place_sinks()], designed plans,
#' [simulate_policy()], [evaluate_inspections()], [stable_residual_life()] and [age_distribution()].
#'
#' @param life A lifetime, or a list with one named for each type of sensor.
#' @param variance The variance of the frailty, from 0 to 10.
#' @param by Who shares one draw: each `"sensor"` has its own, or the `"network"` has one.
#' @inheritParams sensor_field
#' @return A lifetime or, for a list, a list of them. Frailty keeps the error of a fit.
#' @seealso [as_lifetime()] for posterior draws, which are a mixture by network too.
#' @export
#' @examples
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' pair <- as_spectrum(c(0, 1)) # either of two sensors will do
#' network_reliability(pair, add_frailty(life, 0.5, by = "sensor"), t = 2)
#' network_reliability(pair, add_frailty(life, 0.5, by = "network"), t = 2)
#'
#' # One site in ten halves every life
#' harsh <- lifetime("weibull", shape = 1.5, scale = 5)
#' lifetime_mixture(list(life, harsh), c(0.9, 0.1), by = "network")
add_frailty <- function(life, variance, by = "batch", ...) {
  check_no_dots(...)
  check_given(life)
  is_valid <- \(x) x >= 0 & x <= 10
  variance <- check_numbers(variance, is_valid, "number%s from 0 to 10", TRUE, "variance")
  frailty <- list(variance = variance, by = check_sharing(by))
  add <- \(life) with_frailty(check_new_life(life, "life"), frailty)
  if (is_plain_list(life)) replace(life, seq_along(life), lapply(life, add)) else add(life)
}

check_sharing <- function(by) {
  if (identical(by, "batch")) {
    stop_for("argument", c(
      "A draw for each batch, {.code by = \"batch\"}, is not supported.",
      i = "Give {.code by = \"network\"} or {.code by = \"sensor\"}."
    ))
  }
  check_choice(by, c("sensor", "network"))
}

# What a network shares is drawn first, so frailty goes into each of the lives that it might draw.
with_frailty <- function(life, frailty) {
  if (frailty$variance == 0) return(life)
  if (is_posterior(life)) {
    return(with_marginal(life, template = with_frailty(life$parameters$template, frailty)))
  }
  if (is_shared_mixture(life)) {
    return(with_marginal(life, lives = lapply(life$parameters$lives, with_frailty, frailty)))
  }
  with_frailties(life, c(life[["frailties"]], list(frailty)))
}

# A life's `frailties` act on its hazard in turn. Each has a `variance` and who it is drawn `by` or,
# once it has been drawn, a `factor`.
with_frailties <- function(life, frailties) {
  life$frailties <- frailties
  if (life$kind == "curve") return(with_curve_read(life))
  life$plain <- life[["plain"]] %||% life$surviving
  life$surviving <- exp(-frail_hazard(-log(life$plain), frailties))
  life$median <- c(life$times[life$surviving <= 0.5], max(life$times))[1]
  life
}

# One sensor's marginal cumulative hazard, from the `hazard` that it would have without them.
frail_hazard <- function(hazard, frailties) {
  if (length(frailties) == 0) return(hazard)
  first <- frailties[[1]]
  rest <- frailties[-1]
  if (!is.null(first[["factor"]])) return(frail_hazard(first$factor * hazard, rest))
  if (first$by == "sensor" || length(rest) == 0) {
    return(frail_hazard(log1p(first$variance * hazard) / first$variance, rest))
  }
  nodes <- frailty_nodes(first$variance)
  given <- matrix(frail_hazard(outer(hazard, nodes$factor), rest), length(hazard))
  dead <- drop(-expm1(-given) %*% nodes$weight)
  log_hazard <- log_hazard(list(dead = pmin(dead, 1), alive = drop(exp(-given) %*% nodes$weight)))
  exp(log_hazard)
}

# The distribution function of a curve that has frailties, or its `upper` tail.
frail_curve_at <- function(life, t, upper) {
  plain <- replace(life, c("frailties", "tail"), list(NULL))
  hazard <- if (has_log_tail(life$family)) {
    log_survival <- log_survival_function(life$family)
    try(-suppressWarnings(rlang::exec(log_survival, t, !!!life$parameters)), silent = TRUE)
  }
  # The plain curve has fewer digits far out, but raises any error that the function has.
  if (!are_numbers(hazard, length(t), 0, Inf)) {
    hazard <- exp(log_hazard(list(dead = curve_at(plain, t), alive = curve_at(plain, t, TRUE))))
  }
  hazard <- frail_hazard(hazard, life$frailties)
  if (upper) exp(-hazard) else -expm1(-hazard)
}

# The trapezoidal rule in the frailty's normal score, whose error falls very fast once a `step` is
# finer than the change from a network that works to one that does not. Rare failures lie far up.
frailty_nodes <- function(variance, is_fine = FALSE) {
  score <- if (is_fine) seq(-8, 8, by = 0.025) else seq(-4, 6.5, by = 0.15)
  tail <- stats::pnorm(-abs(score))
  quantile <- \(is_low) stats::qgamma(tail, 1 / variance, 1 / variance, lower.tail = is_low)
  list(
    factor = pmax(ifelse(score < 0, quantile(TRUE), quantile(FALSE)), 1e-12),
    weight = proportions(stats::dnorm(score))
  )
}

# The position of the first of a life's frailties that the network shares, or NA.
shared_frailty <- function(life) {
  Position(\(frailty) identical(frailty[["by"]], "network"), life[["frailties"]])
}

describe_frailties <- function(life) {
  paste0(collapse = "", vapply(life[["frailties"]], function(frailty) {
    paste0(", with a frailty of variance ", format_number(frailty$variance), " by ", frailty$by)
  }, character(1)))
}

has_sound_frailties <- function(life) {
  all(vapply(life[["frailties"]], function(frailty) {
    are_numbers(frailty[["factor"]], 1, 0) ||
      are_numbers(frailty$variance, 1, 1e-300, 10) && frailty$by %in% c("sensor", "network")
  }, NA))
}
