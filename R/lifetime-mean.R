# The mean of any lifetime, a stable residual life included.

# NA if the curve stops while some still work.
expected_life <- function(life) {
  if (life$kind != "residual") return(mean_life(life))
  new <- life$new
  if (!has_finite_mean(new)) return(Inf)
  remaining <- if (new$kind == "step") step_remainders else curve_remainders
  remaining(new, life$delta) * stable_chances(new, life$delta, life$delta)$dead
}

# This and curve_remainders() give the life that a sensor has left, summed over the visits at which
# it works: the sum over j of the integral of S from j delta on.
step_remainders <- function(life, delta) {
  visits <- ceiling(life$times * (1 - 1e-12) / delta)
  sum(step_masses(life) * visits * (life$times - delta * (visits - 1) / 2))
}

# The Euler-Maclaurin formula takes over after this many visits. Even a jump in S then costs under
# 1e-5 of the result.
most_summed_visits <- 256

curve_remainders <- function(life, delta) {
  visits <- seq_len(most_summed_visits)
  visits <- visits[surviving_at(life, delta * (visits - 1)) > 0]
  between <- vapply(visits, \(j) survival_integral(life, delta * (j - 1), delta * j), double(1))
  end <- delta * most_summed_visits
  left <- surviving_at(life, end)
  later <- if (left > 0) {
    moment_beyond(life, end) / delta + survival_integral(life, end) / 2 + delta * left / 12
  }
  sum(visits * between, later)
}

# The integral of t S(t) from a time on, which is half that of the survival of the squared life.
moment_beyond <- function(life, from) {
  cdf <- function(q, lower.tail = TRUE) { # nolint: object_name_linter.
    curve_at(life, life$median * sqrt(q), upper = !lower.tail)
  }
  squared <- curve_lifetime(list(name = life$family$name, cdf = cdf), list())
  (1 - dud_share(life)) * life$median^2 * survival_integral(squared, (from / life$median)^2) / 2
}
