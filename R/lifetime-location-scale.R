# Maximum likelihood for lives whose logarithm has a location and a scale, with any censoring and
# left truncation. survival::survreg() has no truncation, and can diverge where few have failed.
#
# A fit holds its `family`, the `form` and `likelihood` of lifetime-likelihood.R, the coefficients
# `theta` at the maximum, the `loss` there, and its `aic`. The coefficients are the location and,
# except for the exponential, the log of the family's other parameter.

location_scale_form <- function(family) {
  form <- function(name, package, names, logged) {
    list(family = package_family(name, package), names = names, logged = logged, constants = list())
  }
  switch(family,
    weibull = , exponential = form("weibull", "stats", c("scale", "shape"), c(TRUE, TRUE)),
    loglogistic = form("llogis", "dspectrum", c("scale", "shape"), c(TRUE, TRUE)),
    lognormal = form("lnorm", "stats", c("meanlog", "sdlog"), c(FALSE, TRUE))
  )
}

# `lives` has the ages `left`, `right` and `entry`. `duds` are hidden among the early failures.
fit_location_scale <- function(family, lives, duds = 0, start = NULL) {
  left <- ifelse(lives$left > 0, lives$left, -Inf)
  records <- life_records(left, lives$right, entry = lives$entry)
  form <- location_scale_form(family)
  free <- if (family == "exponential") 1 else 2
  rows <- nrow(records) + 1
  designs <- lapply(1:2, \(i) matrix(seq_len(free) == i, rows, free, byrow = TRUE) + 0)
  likelihood <- new_likelihood(form, matrix(0, rows, 2), designs, records)
  likelihood$duds <- if (duds > 0) duds
  # The exponential's estimate is never far enough out for any record's chance to underflow.
  exposure <- sum(middle_ages(lives) - lives$entry)
  safe <- c(log(exposure / max(sum(lives$right < Inf), 1)), 0)[seq_len(free)]
  loss <- quiet_loss(likelihood)
  if (is.null(start) || loss(start) > loss(safe)) start <- safe
  found <- least_loss(loss, start)
  # An exact time stands in the likelihood as a narrow interval.
  widths <- exact_width * lives$left[lives$left == lives$right]
  list(
    family = family, form = form, likelihood = likelihood, theta = found$par,
    loss = found$objective, aic = 2 * (free + found$objective + sum(log(widths)))
  )
}

# One age for each life: at its last sighting, or in the middle of the span in which it failed.
middle_ages <- function(lives) {
  ifelse(lives$right < Inf, (lives$left + lives$right) / 2, lives$left)
}

quiet_loss <- function(likelihood) {
  loss <- loss_function(likelihood)
  \(theta) suppressWarnings(loss(theta))
}

least_loss <- function(loss, start) {
  stats::nlminb(start, loss, control = list(iter.max = 500, eval.max = 1000))
}

# Whether the data bound the fit on every side, and leave its life some spread.
is_settled_fit <- function(fit) {
  loss <- quiet_loss(fit$likelihood)
  rises <- vapply(c(-0.4, 0.4), function(step) {
    if (length(fit$theta) == 1) return(loss(fit$theta + step))
    least_loss(\(location) loss(c(location, fit$theta[2] + step)), fit$theta[1])$objective
  }, double(1)) - fit$loss
  spread <- exp(c(fit$theta, 0)[2] * if (fit$family == "lognormal") 1 else -1)
  is_thin <- count_failures(fit$likelihood$records) < 10
  fit$loss < impossible && min(rises) > 1e-4 && spread < 50 &&
    spread > if (is_thin) 0.02 else 1e-4
}

# The model of lifetime-model.R, at a maximum that Newton's steps have made exact.
location_scale_model <- function(fit) {
  likelihood <- fit$likelihood
  likelihood$base <- predictors_at(likelihood, fit$theta)
  maximum <- suppressWarnings(maximise_likelihood(likelihood))
  if (!is.null(maximum)) {
    loss <- quiet_loss(likelihood)
    theta <- maximum$theta
    slope_along <- \(axis) (loss(theta + axis / 1000) - loss(theta - axis / 1000)) * 500
    for (step in 1:2) {
      slopes <- apply(maximum$axes, 2, slope_along)
      if (max(abs(slopes)) < 0.1) theta <- theta - drop(maximum$axes %*% slopes)
    }
    likelihood$base <- predictors_at(likelihood, theta)
  }
  c(fit$form, list(
    estimate = likelihood$base[1, ], slopes = sensor_slopes(likelihood),
    coefficients = length(fit$theta), records = likelihood$records, converged = TRUE, share = 1,
    likelihood = likelihood,
    maximum = new_maximum(
      length(fit$theta) - fit$aic / 2, length(fit$theta), sum(likelihood$records$weight)
    )
  ))
}
