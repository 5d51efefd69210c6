# The error of a parametric fit.
#
# A fitted lifetime keeps no model. Its `fit` holds its parameters after a small step
# along each principal axis of their covariance, which gives standard errors. Its
# `evidence`, if any, holds the number of `failures` that bear on this sensor, how many
# would be `enough`, and the `size` and degrees of freedom `df` of the normal sample that
# stands in for them. It may also hold a `likelihood`, in which `free` coordinates move
# the sensor. Intervals come from that, and otherwise from the delta method.

# In standard errors.
fit_step <- 1e-4

# `parameters_at(theta)` turns the model's coefficients into the family's.
fitted_lifetime <- function(family, estimate, covariance, parameters_at) {
  life <- curve_lifetime(family, parameters_at(estimate))
  if (!are_numbers(covariance, length(estimate)^2)) return(life)
  # As correlations, since coefficients may differ in size by many orders.
  se <- sqrt(pmax(diag(as.matrix(covariance)), 0))
  axes <- eigen(covariance / pmax(outer(se, se), 1e-300), symmetric = TRUE)
  if (min(axes$values) < -1e-8 || max(se) == 0) return(life)
  life$fit <- lapply(which(axes$values > 0), function(axis) {
    step <- fit_step * se * axes$vectors[, axis] * sqrt(axes$values[axis])
    parameters_at(estimate + step)
  })
  life
}

is_sound_fit <- function(fit) {
  is.null(fit) || (is.list(fit) && all(vapply(fit, is.list, logical(1))))
}

is_sound_evidence <- function(x) {
  if (is.null(x)) return(TRUE)
  are_numbers(c(x$failures, x$enough), 2, 0) && are_numbers(c(x$size, x$df), 2, 1) &&
    (is.null(x$likelihood) || (is_sound_likelihood(x$likelihood) && are_counts(x$free, 1, 1, 2)))
}

warn_of_few_failures <- function(evidence) {
  is_delta <- is.null(evidence$likelihood)
  if (is.null(evidence) || round(evidence$failures) >= evidence$enough) return(invisible())
  warn_of("few_failures", c(
    "The fit rests on {counted(round(evidence$failures), 'failure')}, so its intervals may be
     too narrow.",
    i = if (is_delta) "Only the delta method is possible for it, which needs {evidence$enough}.",
    i = if (is_delta) {
      "For a better interval, use a family of one or two parameters, and give
       {.fn survival::survreg} {.code model = TRUE}. See {.fn as_lifetime}."
    }
  ))
}

fit_of <- function(life) {
  (life$new %||% life)$fit
}

evidence_of <- function(life) {
  (life$new %||% life)$evidence
}

# Applies `change` to the life of a new sensor, within a residual life if need be.
with_new_life <- function(life, change) {
  if (life$kind != "residual") return(change(life))
  life$new <- change(life$new)
  life
}

# The median stays as it was, so that all of a fit's lives share a scale of time.
with_parameters <- function(life, parameters) {
  with_new_life(life, function(new) {
    new$parameters[names(parameters)] <- parameters
    new$tail <- tail_numbers(far_tail(new))
    new
  })
}

# The log of the cumulative hazard, on which a fit's error is close to normal.
log_hazard <- function(chances) {
  early <- chances$dead < 0.5
  log(ifelse(early, -log1p(-chances$dead * early), -log(pmin(chances$alive, 1))))
}

hazard_chances <- function(log_hazard) {
  list(alive = exp(-exp(log_hazard)), dead = -expm1(-exp(log_hazard)))
}

# `chances_of(life)` at the ends of lifetime-scenarios.R: the `worst` and `best` that the fit allows
# at `level`, each element on its own, and those that are `steps` standard errors away.
ends_of_fit <- function(life, chances_of, level, steps = NULL) {
  chances <- chances_of(life)
  if (is.null(fit_of(life))) return(list(estimate = chances))
  centre <- log_hazard(chances)
  others <- remembered_lives(life, level)
  at <- function(lives) {
    matrix(vapply(lives, \(life) log_hazard(chances_of(life)), centre), length(centre))
  }
  slopes <- (at(others$steps) - centre) / fit_step
  slopes[!is.finite(slopes)] <- 0
  spread <- sqrt(rowSums(slopes^2))
  bounds <- if (is.null(others$contour)) {
    delta_bounds(life, chances_of, centre, spread * delta_quantile(evidence_of(life), level))
  } else {
    around <- at(others$contour)
    list(worst = peak_around(around, centre), best = -peak_around(-around, -centre))
  }
  shifted <- lapply(steps, \(step) centre + pmin(step * spread, 700))
  c(list(estimate = chances), lapply(c(bounds, shifted), hazard_chances))
}

# Both of these are exact for the mean of a normal sample of the same size and degrees
# of freedom, and tend to the usual normal quantile.
contour_radius <- function(evidence, level) {
  sqrt(evidence$size * log1p(stats::qt((1 + level) / 2, evidence$df)^2 / evidence$df))
}

delta_quantile <- function(evidence, level) {
  if (is.null(evidence)) return(stats::qnorm((1 + level) / 2))
  stats::qt((1 + level) / 2, evidence$df) * sqrt(evidence$size / evidence$df)
}

# The hazard that is due to sensors dead on arrival is known, so only the rest moves.
delta_bounds <- function(life, chances_of, centre, margin) {
  if (dud_share(life$new %||% life) == 0) {
    return(list(worst = centre + margin, best = centre - margin))
  }
  sound <- with_new_life(life, \(new) with_duds(new, 0))
  share <- pmax(pmin(exp(log_hazard(chances_of(sound)) - centre), 1, na.rm = TRUE), 1e-300)
  moved <- \(sign) centre + log1p(share * expm1(pmin(sign * margin / share, 700)))
  list(worst = moved(1), best = moved(-1))
}

# The lives at a fit's small `steps`, and around its `contour` at `level`.
neighbouring_lives <- function(life, level) {
  evidence <- life$evidence
  contour <- if (!is.null(evidence$likelihood)) {
    remembered(recent_contours, list(evidence, level), suppressWarnings(
      likelihood_contour(evidence$likelihood, evidence$free, contour_radius(evidence, level))
    ))
  }
  lapply(
    list(steps = life$fit, contour = contour),
    \(points) if (!is.null(points)) lapply(points, with_parameters, life = life)
  )
}

recent_lives <- new.env()
recent_contours <- new.env()

remembered_lives <- function(life, level) {
  new <- life$new %||% life
  found <- remembered(recent_lives, list(new, level), neighbouring_lives(new, level))
  lapply(found, function(lives) {
    if (!is.null(lives)) lapply(lives, \(new) with_new_life(life, \(old) new))
  })
}

# A plan asks for the same lives many times over, so a `store` keeps the last few values.
remembered <- function(store, key, value) {
  entry <- Find(\(entry) identical(entry$key, key), store$entries)
  if (is.null(entry)) {
    entry <- list(key = key, value = value)
    store$entries <- utils::head(c(list(entry), store$entries), 8)
  }
  entry$value
}
