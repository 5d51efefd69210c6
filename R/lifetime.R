#' The lifetime of a sensor
#'
#' `lifetime()` describes how long a new sensor lasts: the paper's \eqn{F}.
#' `failure_probability()` evaluates it.
#'
#' A life must be positive: at most a millionth of its probability may lie at or
#' below zero. Any unit of time will do, and `delta`, `t` and cost rates are then
#' in that unit.
#'
#' Heavy tails are summed most accurately when the distribution function has a
#' `lower.tail` argument. Without one, the tail is extrapolated from where the
#' function nears 1, with a warning if that leaves the mean in doubt. A function
#' of your own is stored with the global variables that it uses, so later changes
#' to those do not affect it.
#'
#' @param distribution A name such as `"weibull"`, `"lnorm"`, `"gamma"` or
#'   `"exp"`, for which a function `p<name>()` is in reach, or a vectorised
#'   distribution function. The log-logistic, `"llogis"` with `shape` and
#'   `scale`, is built in.
#' @param ... For `lifetime()`, the distribution's parameters, by name. Otherwise
#'   must be empty.
#' @param dead_on_arrival The share of new sensors that never work, at least 0 and
#'   below 1. The distribution describes the others. The share is taken as known,
#'   and counts in the mean and quantiles as lives of 0. If a function of your own
#'   has a parameter of this name, the value goes to that function instead.
#' @return `lifetime()` returns a `dspectrum_lifetime`, whose [summary()] gives
#'   its mean and quantiles.
#'
#'   `failure_probability()` returns the chance of having failed by each `t`.
#' @seealso [as_lifetime()] for fitted models; [stable_residual_life()].
#' @export
#' @examples
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' life
#' failure_probability(life, t = c(1, 5, 10))
#'
#' # One sensor in twenty fails early
#' lifetime(function(t) 0.05 * pexp(t, 2) + 0.95 * pweibull(t, 3, 10))
#'
#' # One in twenty never works
#' lifetime("weibull", shape = 3, scale = 10, dead_on_arrival = 0.05)
lifetime <- function(distribution, ..., dead_on_arrival = 0) {
  check_given(distribution)
  parameters <- list(...)
  if (is.function(distribution) && inherits(distribution, "stepfun")) {
    return(with_duds(from_stepfun(distribution), dead_on_arrival))
  }
  family <- if (is.function(distribution)) {
    family_of(distribution, "user-defined")
  } else if (rlang::is_string(distribution)) {
    find_family(check_string(distribution), parent.frame())
  } else {
    stop_expected("distribution", "a name or a function", describe(distribution))
  }
  if (!missing(dead_on_arrival) && takes_duds(family, parameters, dead_on_arrival)) {
    return(curve_lifetime(family, c(parameters, list(dead_on_arrival = dead_on_arrival))))
  }
  with_duds(curve_lifetime(family, parameters), dead_on_arrival)
}

#' @rdname lifetime
#' @param life A lifetime from [lifetime()] or [as_lifetime()].
#' @param t Times, in the lifetime's unit.
#' @export
failure_probability <- function(life, t, ...) {
  check_no_dots(...)
  life <- check_stored(life, "lifetime")
  check_given(t)
  is_long <- length(t) > .Machine$integer.max
  if (is_long || !are_numbers(t, low = 0, high = Inf)) check_non_negative(t, FALSE)
  life_chances(life, as.double(t))$dead
}

# A lifetime's `kind` is "curve" (a distribution function), "step" (a table of
# survival probabilities) or "residual" (a stable residual life). Its `median`
# sets the scale of time: it is that of a new sensor that arrives working.
curve_lifetime <- function(family, parameters) {
  check_parameters(parameters, family)
  life <- new_stored(
    "lifetime",
    kind = "curve", family = family, parameters = parameters
  )
  check_starts_alive(curve_at(life, 0))
  life$median <- life_quantile(life, 0.5)
  if (!are_numbers(life$median, 1, 1e-90, 1e90)) {
    stop_for("lifetime", "The distribution function must pass 1/2 at some time
                          between 1e-90 and 1e90.")
  }
  check_increasing(life)
  with_tail(life)
}

# The median and tail of a curve that is known to be sound, after a change to it.
with_curve_read <- function(life) {
  working <- replace(life, c("dead_on_arrival", "tail"), list(NULL))
  life$median <- working$median <- min(max(life_quantile(working, 0.5), 1e-90), 1e90)
  life$tail <- tail_numbers(far_tail(working))
  life
}

# Duds are the sensors that are dead on arrival.
with_duds <- function(life, dead_on_arrival) {
  share <- check_dud_share(dead_on_arrival)
  life$dead_on_arrival <- if (share > 0) share
  life
}

check_dud_share <- function(dead_on_arrival) {
  check_numbers(
    dead_on_arrival, \(x) x >= 0 & x < 1, "number%s of at least 0 and below 1", TRUE,
    "dead_on_arrival", share_hint
  )
}

# Whether a function has a `dead_on_arrival` of its own, by name or through its dots.
takes_duds <- function(family, parameters, value) {
  known <- parameter_names(family)
  if (!"..." %in% known || "dead_on_arrival" %in% known) return("dead_on_arrival" %in% known)
  values <- function(...) {
    life <- list(family = family, parameters = c(parameters, list(...)))
    tryCatch(curve_at(life, 2^(-30:30)), dspectrum_error = \(e) NULL)
  }
  given <- values(dead_on_arrival = value)
  !is.null(given) && !identical(given, values())
}

dud_share <- function(life) {
  life$dead_on_arrival %||% 0
}

check_starts_alive <- function(dead) {
  if (dead > 1e-6) {
    stop_for("lifetime", c(
      "A life must be positive, but this one is over by time 0 with probability
       {signif(dead, 3)}.",
      i = "Leave out any sensors that never work, and give their share as
           {.arg dead_on_arrival}."
    ))
  }
}

check_increasing <- function(life) {
  dead <- curve_at(life, life$median * 2^seq(-10, 0, by = 0.25))
  # No further than it takes to reach 1, since a formula may then overflow.
  for (t in life$median * 2^seq(0.25, 4, by = 0.25)) {
    if (dead[length(dead)] < 1 || dead[1] == 1) dead <- c(dead, curve_at(life, t))
  }
  if (any(diff(dead) < -1e-9) || all(dead == dead[1])) {
    stop_for("lifetime", c(
      "{.arg distribution} must be a distribution function, which rises from 0
       to 1.",
      i = "Is it a density or a survival function?"
    ))
  }
}

# Read between the knots, since a step function may be continuous on either side.
from_stepfun <- function(cdf) {
  times <- Filter(\(t) t > 0, stats::knots(cdf))
  dead <- cdf((c(0, times) + c(times, 2 * max(times, 1))) / 2)
  check_starts_alive(dead[1])
  step_lifetime("empirical", times, round(1 - dead[-1], 14), Inf)
}

step_lifetime <- function(label, times, surviving, known_until) {
  if (!are_steps(times, surviving)) {
    stop_for("lifetime", "A step function must hold positive times of failure,
                          and a distribution function's values at them.")
  }
  new_stored(
    "lifetime",
    kind = "step", label = label, times = times, surviving = surviving,
    horizon = if (min(surviving) == 0) Inf else known_until,
    median = c(times[surviving <= 0.5], max(times))[1]
  )
}

# The last time of which a life tells. A Kaplan-Meier curve stores it as its `horizon`.
known_until <- function(life) {
  life[["horizon"]] %||% Inf
}

are_steps <- function(times, surviving) {
  length(times) > 0 && are_numbers(times, low = 1e-90) && !is.unsorted(times) &&
    are_numbers(surviving, length(times), 0, 1) && !is.unsorted(-surviving)
}

is_sound_lifetime <- function(x) {
  if (!has_sound_network_parts(x) || !has_sound_frailties(x)) return(FALSE)
  are_numbers(x$median, 1, 1e-90) && are_numbers(dud_share(x), 1, 0, 1 - 1e-16) && switch(x$kind,
    curve = is_sound_curve(x),
    step = are_steps(x$times, x$surviving) && are_numbers(x$horizon, 1, 0, Inf),
    residual = is_sound(x$new, "lifetime") && x$new$kind != "residual" &&
      are_numbers(x$delta, 1, 1e-6 * x$new$median)
  )
}

is_sound_curve <- function(x) {
  all(
    is_sound_family(x$family), is.list(x$parameters), length(x$tail) %in% 2:3,
    are_numbers(x$tail, low = 0, high = Inf), is_sound_fit(x$fit), is_sound_evidence(x$evidence),
    has_sound_history(x)
  )
}

# The chances of being `alive` and `dead` at each `t`, each found directly.
life_chances <- function(life, t) {
  if (life$kind == "residual") return(stable_chances(life$new, life$delta, t))
  list(alive = surviving_at(life, t), dead = failed_by(life, t))
}

failed_by <- function(life, t) {
  if (life$kind == "step") return(1 - surviving_at(life, t))
  duds <- dud_share(life)
  duds + (1 - duds) * curve_or_ends(life, t, upper = FALSE)
}

surviving_at <- function(life, t) {
  if (life$kind == "step") {
    check_known(life, max(t, 0))
    # A multiple of delta may fall a rounding error short of a step.
    alive <- c(1, life$surviving)[findInterval(t * (1 + 1e-12), life$times) + 1]
  } else {
    alive <- curve_or_ends(life, t, upper = TRUE)
  }
  (1 - dud_share(life)) * alive
}

# Every curve runs from 0 at time 0 to 1 at infinity, whatever its formula says.
curve_or_ends <- function(life, t, upper) {
  p <- as.double(if (upper) t <= 0 else t > 0)
  inner <- t > 0 & t < Inf
  if (any(inner)) p[inner] <- curve_at(life, t[inner], upper)
  p
}

check_known <- function(life, t) {
  if (t > known_until(life) * (1 + 1e-12)) {
    stop_for("horizon", c(
      "The survival curve stops at time {format_number(known_until(life))}, with
       {format_number(100 * surviving_at(life, known_until(life)), 2)}% still working, so what
       happens {if (t == Inf) 'in the long run' else 'later'} is unknown.",
      i = "Use a parametric fit, such as {.fn survival::survreg} gives."
    ))
  }
}

life_quantile <- function(life, p) {
  failed <- if (life$kind == "residual") \(life, t) life_chances(life, t)$dead else failed_by
  if (failed(life, 0) >= p) return(0)
  if (life$kind == "step") return(life$times[failed(life, life$times) >= p - 1e-14][1])
  first_time(\(t) failed(life, t) >= p, life$median %||% 1)
}
