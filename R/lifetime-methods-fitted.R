#' The parameters and likelihood of a fitted lifetime
#'
#' The usual accessors, for a lifetime that [as_lifetime()] took from a parametric fit or a log.
#' They describe the one sensor that the lifetime is for, in the parameters that [lifetime()] takes,
#' whichever package fitted it.
#'
#' * `coef()` also serves a lifetime that was not fitted. It includes parameters that were held
#'   fixed, such as the shape of an exponential from `survreg()`, and any `dead_on_arrival`.
#' * `vcov()` is the inverse of the observed information, or else the fitter's own covariance,
#'   carried to those parameters by the delta method. A fixed parameter has a variance of 0.
#' * `confint()` gives profile-likelihood intervals where [as_lifetime()] has the likelihood. The
#'   others are Wald intervals, on the log scale for a parameter that must be positive. Both are
#'   widened for a small sample, so that they are exact for the mean of a normal one.
#' * `logLik()` and `nobs()` are those of the whole model, covariates included, so [AIC()] agrees
#'   with the fitter's.
#'
#' For posterior draws, `coef()`, `vcov()` and `confint()` give their means, covariance and central
#' credible intervals. For a life with a frailty, all five describe the life without it.
#'
#' A lifetime that was saved by version 0.2.0 has a likelihood only if it kept its data, and its
#' `nobs()` is then the sum of the weights. One with no likelihood is refused.
#'
#' Lifetimes by type are taken as one model of independent parts, whose parameters have names such
#' as `battery.shape`.
#'
#' @param object A lifetime, or the list of lifetimes by type that [as_lifetime()] fits to a log.
#' @param parm The names or numbers of some parameters, by default all.
#' @param level The confidence level of the intervals.
#' @param ... Must be empty.
#' @return As for any model: a named vector, a matrix, a matrix with a row for each parameter, an
#'   object of class `logLik`, and a number.
#' @seealso [predict.dspectrum_lifetime()] for intervals on quantiles, the mean and the hazard.
#' @name lifetime-fit-methods
#' @importFrom stats coef confint logLik nobs vcov
#' @examplesIf rlang::is_installed("survival")
#' library(survival)
#' fit <- survreg(Surv(hours, status) ~ 1, data = genfan)
#' life <- as_lifetime(fit)
#' coef(life)
#' confint(life)
#' c(AIC(life), AIC(fit))
NULL

#' @rdname lifetime-fit-methods
#' @export
coef.dspectrum_lifetime <- function(object, ...) {
  check_no_dots(...)
  life <- check_parametric(object)
  if (is_posterior(life)) colMeans(draws_matrix(life)) else coefficients_of(life)
}

check_parametric <- function(object) {
  life <- check_stored(object, "lifetime")
  is_composite <- is_network_life(life) || is_own_family(life, "mixture")
  if (life$kind == "curve" && !is_composite) return(life)
  stop_for("lifetime", c(
    "{.arg object} has no parameters of its own: it is the {describe_life(life)}.",
    i = if (life$kind == "step" && !is_composite) {
      "Use a parametric fit, such as {.fn survival::survreg} gives."
    } else {
      "Ask this of a lifetime that it was made from."
    }
  ))
}

check_fitted <- function(object) {
  life <- check_parametric(object)
  if (!are_fitted(list(life))) {
    stop_for("lifetime", c(
      "{.arg object} has no covariance matrix.",
      i = "Pass a parametric maximum-likelihood fit to {.fn as_lifetime}, with its data kept."
    ))
  }
  life
}

draws_matrix <- function(life) {
  do.call(cbind, c(life$parameters$draws, dead_on_arrival = life$dead_on_arrival))
}

# A parameter of several numbers, such as a spline's, has a coefficient for each.
coefficients_of <- function(life) {
  numbers <- Filter(is_plain_number, c(life$parameters, dead_on_arrival = life$dead_on_arrival))
  c(double(), unlist(lapply(numbers, as.double)))
}

#' @rdname lifetime-fit-methods
#' @export
vcov.dspectrum_lifetime <- function(object, ...) {
  check_no_dots(...)
  life <- check_fitted(object)
  if (is_posterior(life)) return(stats::cov(draws_matrix(life)))
  centre <- coefficients_of(life)
  covariance <- sum_over(fit_of(life), function(step) {
    life$parameters[names(step)] <- step
    tcrossprod((coefficients_of(life) - centre) / fit_step)
  })
  structure(covariance, dimnames = list(names(centre), names(centre)))
}

#' @rdname lifetime-fit-methods
#' @export
confint.dspectrum_lifetime <- function(object, parm, level = 0.95, ...) {
  check_no_dots(...)
  life <- check_fitted(object)
  level <- check_interval(level, TRUE, list(life))$level
  tails <- (1 + c(-1, 1) * level) / 2
  bounds <- if (is_posterior(life)) {
    t(apply(draws_matrix(life), 2, quantile, tails))
  } else {
    parameter_bounds(life, level)
  }
  colnames(bounds) <- paste(percent_text(tails), "%")
  if (missing(parm)) bounds else chosen_rows(bounds, parm)
}

parameter_bounds <- function(life, level) {
  centre <- coefficients_of(life)
  logged <- vapply(names(centre), is_positive_parameter, NA, life)
  range <- fit_range(life, function(life) {
    values <- coefficients_of(life)
    replace(values, logged, log(values[logged]))
  }, level)
  shifts <- cbind(-range$below, range$above)
  bounds <- centre + shifts
  bounds[logged, ] <- (centre * exp(shifts))[logged, ]
  structure(bounds, dimnames = list(names(centre), NULL))
}

is_positive_parameter <- function(name, life) {
  value <- life$parameters[[name]]
  others <- list(family = life$family, constants = life$parameters[names(life$parameters) != name])
  are_numbers(value, 1) && must_be_positive(1, others, stats::setNames(value, name))
}

chosen_rows <- function(bounds, parm) {
  known <- if (is.character(parm)) rownames(bounds) else seq_len(nrow(bounds))
  is_short <- (is.character(parm) || is_plain_number(parm)) && length(parm) <= limit_of("values")
  if (!is_short || !all(parm %in% known)) {
    stop_for("argument", "{.arg parm} must name or number some of {.val {rownames(bounds)}}.")
  }
  bounds[parm, , drop = FALSE]
}

#' @rdname lifetime-fit-methods
#' @export
logLik.dspectrum_lifetime <- function(object, ...) {
  check_no_dots(...)
  as_log_lik(maximum_of(object))
}

#' @rdname lifetime-fit-methods
#' @export
nobs.dspectrum_lifetime <- function(object, ...) {
  check_no_dots(...)
  maximum_of(object)[["nobs"]]
}

as_log_lik <- function(maximum) {
  structure(maximum[["loglik"]], df = maximum[["df"]], nobs = maximum[["nobs"]], class = "logLik")
}

# The new_maximum() that a life keeps, or else that of its likelihood.
maximum_of <- function(object) {
  life <- check_parametric(object)
  kept <- life[["maximum"]]
  if (are_numbers(kept, 3) && identical(names(kept), c("loglik", "df", "nobs"))) return(kept)
  likelihood <- evidence_of(life)$likelihood
  if (!is.null(likelihood)) return(recover_maximum(likelihood))
  stop_for("lifetime", c(
    "{.arg object} holds no likelihood.",
    i = if (is.null(fit_of(life))) {
      "Only a lifetime from {.fn as_lifetime} of a parametric fit or a log has one."
    } else {
      "If an earlier version saved it, pass the fit to {.fn as_lifetime} again."
    }
  ))
}

# From a likelihood that is centred on its maximum. An exact time stands there as a narrow interval.
# If the family has a density, the interval's chance doubles with its width, and is divided by it.
recover_maximum <- function(likelihood) {
  records <- likelihood$records
  theta <- double(ncol(likelihood$design))
  chances <- record_chances(likelihood)(theta)
  width <- ifelse(is_exact_record(records), records$right - records$left, 0)
  likelihood$records$right <- records$right + width
  is_dense <- record_chances(likelihood)(theta) - chances > log(1.5)
  chances[is_dense] <- chances[is_dense] - log(width[is_dense])
  new_maximum(sum(records$weight * chances), length(theta), sum(records$weight))
}

#' @export
coef.dspectrum_lives <- function(object, ...) {
  unlist(lapply(object, coef, ...))
}

#' @export
vcov.dspectrum_lives <- function(object, ...) {
  blocks <- lapply(object, vcov, ...)
  type <- rep(seq_along(blocks), vapply(blocks, nrow, 1L))
  covariance <- matrix(0, length(type), length(type), dimnames = rep(list(names(coef(object))), 2))
  replace(covariance, outer(type, type, "=="), unlist(blocks))
}

#' @export
confint.dspectrum_lives <- function(object, parm, level = 0.95, ...) {
  bounds <- do.call(rbind, lapply(object, confint, level = level, ...))
  rownames(bounds) <- names(coef(object))
  if (missing(parm)) bounds else chosen_rows(bounds, parm)
}

#' @export
logLik.dspectrum_lives <- function(object, ...) {
  check_no_dots(...)
  as_log_lik(sum_over(object, maximum_of))
}

#' @export
nobs.dspectrum_lives <- function(object, ...) {
  check_no_dots(...)
  sum_over(object, maximum_of)[["nobs"]]
}
