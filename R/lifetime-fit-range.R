# The error that fits give to a quantity that is not a chance: a mean, a hazard or a parameter.

# How far a fit's error moves `value_of(life)`, which gives numbers whose errors are near normal:
# their `se`, and the distances to the bounds `below` and `above`. As in ends_of_fit(), those come
# from the profile likelihood if the fit has one, and otherwise from the delta method.
fit_range <- function(life, value_of, level) {
  if (is_posterior(life)) return(posterior_range(life, value_of, level))
  if (is_shared_mixture(life)) {
    return(joint_range(life$parameters$lives, function(lives) {
      value_of(with_marginal(life, lives = lives))
    }, level))
  }
  centre <- value_of(life)
  others <- remembered_lives(life, level)
  shifts <- function(lives) {
    shift <- matrix(vapply(lives, value_of, centre), length(centre)) - centre
    replace(shift, is.na(shift) | !is.finite(centre), 0)
  }
  se <- sqrt(rowSums(shifts(others$steps)^2)) / fit_step
  if (is.null(others$contour)) {
    margin <- se * delta_quantile(evidence_of(life), level)
    return(list(se = se, below = margin, above = margin))
  }
  around <- shifts(others$contour)
  list(se = se, below = peak_around(-around, 0), above = peak_around(around, 0))
}

# The same for `value_of(lives)`. Different fits are independent, so their distances add in squares.
joint_range <- function(lives, value_of, level) {
  ranges <- lapply(unique(lives[are_fitted(lives)]), function(fitted) {
    fit_range(fitted, \(other) value_of(swap_life(lives, fitted, other)), level)
  })
  lapply(c(se = "se", below = "below", above = "above"), function(part) {
    sqrt(sum_over(ranges, \(range) range[[part]]^2))
  })
}

# Types that have the same fitted life share its error.
swap_life <- function(lives, old, new) {
  replace(lives, vapply(lives, identical, NA, old), list(new))
}

# The shifts that pass through hazards_at_points(), as log hazards, without turning sure. One at
# either end stands for no bound.
carried_shifts <- c(-30, 8)

# From the quantiles of the value over the draws.
posterior_range <- function(life, value_of, level) {
  centre <- value_of(life)
  points <- posterior_points(life$parameters$draws, is_joint = FALSE)
  shifts <- 5 + hazards_at_points(life, points, function(draw) {
    shift <- value_of(draw) - centre
    shift[is.na(shift) | !is.finite(centre)] <- 0
    hazard_chances(pmin(pmax(shift, carried_shifts[1]), carried_shifts[2]) - 5)
  })
  sorted <- sorted_rows(shifts, points$weight)
  at <- \(p) row_quantiles(sorted, p)
  reach <- \(shift, most) ifelse(shift > most - 1e-6, Inf, pmax(shift, 0))
  list(
    se = (at(stats::pnorm(1)) - at(stats::pnorm(-1))) / 2,
    below = reach(-at((1 - level) / 2), -carried_shifts[1]),
    above = reach(at((1 + level) / 2), carried_shifts[2])
  )
}
