# From a parametric fit to a lifetime. Each package's fit is first read into a model:
#   family, constants, names, logged  as in a likelihood; any other links are in `links`
#   estimate, slopes       the sensor's linear predictors, and how the coefficients move them
#   coefficients           how many were estimated
#   covariance, converged  what the fitter says of them
#   records, likelihood    its data and their likelihood, where the fit holds enough
#   maximum                its new_maximum(), if it was found by likelihood
#   share                  of the failures, those in the sensor's stratum, if it has one

model_lifetime <- function(model) {
  if (model$coefficients > 0) check_has_failures(model$records)
  maximum <- if (is_affordable(model$likelihood)) {
    suppressWarnings(maximise_likelihood(model$likelihood))
  }
  life <- fitted_lifetime(
    model$family, model$estimate, sensor_covariance(model, maximum),
    \(estimate) sensor_parameters(model, estimate)
  )
  information <- if (!is.null(life$fit)) failures_worth(life)
  check_estimate(model, maximum, information)
  if (isTRUE(information > 0)) {
    life$evidence <- fit_evidence(model, maximum, information)
  } else {
    life$fit <- NULL
  }
  life$maximum <- model$maximum
  life
}

# What the fitter says of its whole model: the log-likelihood, its degrees of freedom, and the
# number of observations. Versions up to 0.2.0 did not keep it.
new_maximum <- function(loglik, df, nobs) {
  maximum <- c(loglik = unname(loglik), df = unname(df), nobs = unname(nobs))
  if (are_numbers(maximum, 3)) maximum
}

check_has_failures <- function(records) {
  if (!is.null(records) && count_failures(records) == 0) {
    stop_for("lifetime", "{.arg fit} has no failures, so it can't say how long a sensor lasts.")
  }
}

sensor_parameters <- function(model, estimate) {
  if (!is.null(model$links)) {
    estimate <- unlist(Map(\(link, value) link(value), model$links, estimate))
    model$logged[] <- FALSE
  }
  parameters <- parameters_from(model, matrix(estimate, 1))
  parameters[order(match(names(parameters), parameter_names(model$family)))]
}

sensor_covariance <- function(model, maximum) {
  if (!is.null(maximum)) return(tcrossprod(sensor_slopes(model$likelihood) %*% maximum$axes))
  if (are_numbers(model$covariance, ncol(model$slopes)^2) && ncol(model$slopes) > 0) {
    model$slopes %*% model$covariance %*% t(model$slopes)
  }
}

count_failures <- function(records) {
  sum(records$weight[records$right < Inf])
}

# The work grows as the square of the number of coefficients.
is_affordable <- function(likelihood) {
  !is.null(likelihood) && ncol(likelihood$design) %in% 1:15
}

# How many failures would fix the hazard as well as the fit does where it is surest.
# It is 0 if the fit has run off to a limit, such as every life being the same.
failures_worth <- function(life) {
  t <- life$median * 2^-c(0, 2^(-6:4))
  hazard_at <- function(parameters) {
    life$parameters <- parameters
    tryCatch(log_hazard(life_chances(life, t)), dspectrum_error = \(e) NA * t)
  }
  centre <- hazard_at(life$parameters)
  variance <- sum_over(life$fit, \(step) ((hazard_at(step) - centre) / fit_step)^2)
  1 / min(variance[centre > -20 & variance > 0], Inf, na.rm = TRUE)
}

check_estimate <- function(model, maximum, information) {
  if (isTRUE(information < 0.005)) {
    warn_of("fit", c(
      "{.arg fit} has almost nothing to go on for this sensor, so its lifetime is arbitrary.",
      i = "Were there no failures among sensors like it, or all at one time?"
    ))
  } else if (if (is.null(maximum)) !model$converged else is_short(model, maximum)) {
    warn_of("fit", c(
      "{.arg fit} did not converge to the maximum of its likelihood.",
      i = "Allow it more iterations or other starting values, or use a unit of time that
           makes the lives nearer 1."
    ))
  }
}

# By more than a fifth of a standard error, and than an optimiser's usual tolerance.
is_short <- function(model, maximum) {
  maximum$gain > 0.02 + 1e-6 * sum(model$records$weight)
}

fit_evidence <- function(model, maximum, information) {
  failures <- if (is.null(model$records)) information else count_failures(model$records)
  free <- min(sum(rowSums(model$slopes != 0) > 0), ncol(model$slopes))
  # Every coefficient but one costs a degree of freedom, as in a normal regression.
  spent <- model$coefficients - 1
  size <- if (is.null(maximum)) {
    failures * (model$share %||% 1)
  } else {
    min(shape_failures(model$likelihood), failures)
  }
  spent <- max(spent * size / failures, free - 1)
  df <- max(size - spent, 1)
  evidence <- list(failures = size, size = df + spent, df = df)
  if (is.null(maximum) || free > 2 || failures >= 1000) {
    # Censoring hides the tail that a third parameter describes.
    is_loose <- free > 2 && any(model$records$right == Inf)
    return(c(evidence, enough = if (is_loose) 100 else 30))
  }
  likelihood <- standardise_likelihood(model$likelihood, maximum)
  c(evidence, list(enough = 3, free = free, likelihood = likelihood))
}

# The failures that bear on the sensor's shape: those of its stratum, if it has one.
# This is the reciprocal of the sensor's leverage among them.
shape_failures <- function(likelihood) {
  records <- likelihood$records
  first <- nrow(likelihood$base) * (shape_index(likelihood$names) - 1)
  failed <- likelihood$design[first + records$pattern, , drop = FALSE] *
    sqrt(records$weight * (records$right < Inf))
  parts <- svd(failed, nu = 0)
  reach <- drop(likelihood$design[first + 1, ] %*% parts$v) / parts$d
  1 / sum(reach[parts$d > 1e-10 * parts$d[1]]^2)
}
