#' Ages and remaining lives in the steady state
#'
#' When failed sensors are replaced every `delta`, the ages in the network settle
#' to a steady state. `age_distribution()` gives the age of a sensor just after a
#' top-up (the paper's equation 3), and `stable_residual_life()` gives the life
#' that it then has left, \eqn{G(t; \delta)} (equation 4c).
#'
#' A steady state exists only if the life has a finite mean, and does not always
#' last a multiple of the same number of visits. The infinite sums
#' are accurate to a relative 1e-8, heavy tails included.
#'
#' @inheritParams sensor_field
#' @inheritParams failure_probability
#' @param delta The time between top-ups: the paper's \eqn{\delta}.
#' @return `age_distribution()` returns a data frame of `age` and `probability`.
#'   It stops where less than 1e-12 is left or after 100,000 ages, and its last
#'   row includes all older ages. Age 0 includes any that are dead on arrival.
#'
#'   `stable_residual_life()` returns a lifetime.
#' @export
#' @examples
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' age_distribution(life, delta = 5)
#'
#' # The share of sensors that each visit replaces
#' failure_probability(stable_residual_life(life, delta = 5), t = 5)
stable_residual_life <- function(life, delta, ...) {
  check_no_dots(...)
  life <- check_unshared(check_steady_life(life), "A stable residual life")
  delta <- check_steady_delta(delta, list(life))
  new_stored("lifetime", kind = "residual", new = life, delta = delta, median = life$median)
}

#' @rdname stable_residual_life
#' @export
age_distribution <- function(life, delta, ...) {
  check_no_dots(...)
  life <- check_unshared(check_steady_life(life), "A distribution of ages")
  delta <- check_steady_delta(delta, list(life))
  probability <- age_shares(life, delta)
  age <- delta * (seq_along(probability) - 1)
  if (length(age) == most_ages) {
    tell_of("ages", "The last row stands for all ages from
                     {format_number(max(age))} on.")
  }
  data.frame(age = age, probability = probability)
}

most_ages <- 1e5

age_shares <- function(life, delta) {
  end <- if (life$kind == "step") max(life$times) else life$tail[1]
  ages <- delta * (seq_len(min(ceiling(end / delta) + 1, most_ages)) - 1)
  share <- c(1, surviving_at(life, ages[-1])) * stable_chances(life, delta, delta)$dead
  beyond <- stable_chances(life, delta, max(ages) + delta)$alive
  older <- rev(cumsum(rev(share))) + beyond
  size <- sum(older >= 1e-12)
  c(share[seq_len(size - 1)], older[size])
}

check_new_life <- function(life, arg = caller_arg(life)) {
  life <- check_stored(life, "lifetime", arg)
  if (life$kind == "residual") {
    stop_for("argument", c(
      "{.arg {arg}} must be the life of a new sensor, not a residual life.",
      i = "The steady state is worked out here, from {.arg delta}."
    ))
  }
  life
}

check_steady_life <- function(life, arg = caller_arg(life)) {
  force(arg)
  life <- check_new_life(life, arg)
  if (life$kind == "step") check_known(life, Inf)
  # The marginal life may have no mean though each draw has. Nor need a frailty near 0 have one,
  # since its sensors then come to last for ever.
  if (shares_draw(life) && !is_posterior(life)) {
    draws <- draws_of(life)
    needed <- if (is_shared_mixture(life)) TRUE else which.max(draws$weight)
    lapply(draws$lives[needed], check_steady_life, arg)
    return(life)
  }
  if (!has_finite_mean(life)) {
    is_level <- life$kind == "step" || life$tail[2] < 1e-3
    stop_for("no_steady_state", c(
      "{.arg {arg}} has no finite mean, so there is no steady state.",
      x = if (is_level) {
        "Its distribution function levels off at {format_probability(failed_by(life,
         life$tail[1] %||% Inf))}."
      },
      i = "Long-lived sensors pile up for ever, and the share that each visit
           replaces falls towards zero.",
      i = "Give policies a {.arg horizon} or {.arg retire_after}, or use
           {.fn transient_reliability}."
    ))
  }
  life
}

check_delta <- function(delta, lives, one = TRUE) {
  delta <- check_positive(delta, one, "delta")
  check_limit(length(delta), "intervals", "{.arg delta} has")
  least <- 1e-6 * max(vapply(lives, `[[`, double(1), "median"))
  if (min(delta) < least) {
    stop_for("limit", c(
      "{.arg delta} must be at least {format_number(least)}, a millionth of the
       median life, not {min(delta)}.",
      i = "Is it in the same unit of time as the lifetime?"
    ))
  }
  sort(unique(delta))
}

check_steady_delta <- function(delta, lives, one = TRUE) {
  delta <- check_delta(delta, lives, one)
  periodic <- delta[Reduce(`|`, lapply(lives, is_periodic, delta))]
  if (length(periodic) > 0) {
    warn_of("no_steady_state", c(
      "With {.arg delta} = {format_number(periodic)}, sensors deployed together fail in lock
       step for ever, so the ages never settle.",
      i = "The result holds only if their ages are staggered from the start. See
           {.fn transient_reliability}."
    ))
  }
  delta
}

# Whether every life lasts a multiple of the same number of visits, above one.
is_periodic <- function(life, delta) {
  vapply(delta, function(delta) {
    if (failed_by(life, 0) > 1e-12) return(FALSE)
    if (life$kind == "step") {
      visits <- ceiling(life$times * (1 - 1e-12) / delta)[step_masses(life) > 0]
    } else {
      if (failed_by(life, delta) > 1e-12) return(FALSE)
      # A curve has no gaps, except perhaps at the scale of its whole range.
      last <- min(ceiling(life$tail[1] / delta), 200)
      dead <- failed_by(life, delta * 0:last)
      visits <- c(which(diff(dead) > 1e-12), if (dead[last + 1] < 1 - 1e-12) 1)
    }
    Reduce(greatest_divisor, unique(visits)) > 1
  }, logical(1))
}

greatest_divisor <- function(a, b) {
  if (b == 0) a else greatest_divisor(b, a %% b)
}

# G(t; delta) and its complement. With T(t) the sum over j of S(j delta + t), a
# sensor is alive with probability T(t) / T(0). In T(0) alone, S(0) counts as 1,
# since a sensor that is dead on arrival holds its place until the next visit.
stable_chances <- function(life, delta, t) {
  check_limit(length(t), "intervals", "{.arg t} has")
  sums <- if (life$kind == "step") step_sums else curve_sums
  sums <- vapply(t, sums(life, delta), double(2))
  total <- colSums(sums)
  list(alive = sums[1, ] / total, dead = sums[2, ] / total)
}

# This and curve_sums() return a function of t that gives T(t) and T(0) - T(t).
step_sums <- function(life, delta) {
  mass <- step_masses(life)
  visits_survived <- function(t) {
    pmax(ceiling((life$times * (1 - 1e-12) - t) / delta), 0)
  }
  at_zero <- visits_survived(0)
  function(t) {
    at_t <- visits_survived(t)
    c(sum(mass * at_t), dud_share(life) + sum(mass * (at_zero - at_t)))
  }
}

# Sums up to 8,192 terms, and the rest by the Euler-Maclaurin formula.
curve_sums <- function(life, delta) {
  # In the limit that a fit's interval may reach, every place holds a lasting sensor.
  if (!has_finite_mean(life)) return(\(t) as.double(c(t < Inf, t == Inf)))
  terms <- min(max(ceiling(life$tail[1] / delta) + 1, 64), 8192)
  ages <- delta * (seq_len(terms) - 1)
  end <- delta * terms
  at_ages <- surviving_at(life, ages)
  near <- function(t) {
    later <- surviving_at(life, ages + t)
    c(sum(later), failed_by(life, t) + sum(at_ages[-1] - later[-1]))
  }
  if (at_ages[terms] == 0) return(\(t) pmax.int(near(t), 0))
  correction <- function(from) {
    sum(surviving_at(life, from + c(-1, 0, 1) * delta) * c(1, 12, -1)) / 24
  }
  at_end <- correction(end)
  rest <- survival_integral(life, end) / delta + at_end
  function(t) {
    if (t == Inf) return(c(0, 1))
    if (t < end) {
      rest_lost <- survival_integral(life, end, end + t) / delta +
        at_end - correction(end + t)
      rest_left <- rest - rest_lost
    } else {
      rest_left <- survival_integral(life, end + t) / delta + correction(end + t)
      rest_lost <- rest - rest_left
    }
    pmax.int(near(t) + c(rest_left, rest_lost), 0)
  }
}
