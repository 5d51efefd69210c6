#' A lifetime from a fitted model
#'
#' Takes the distribution from a model fitted to failure data, whatever that
#' package's own parameters are. For a parametric fit, it also keeps what is needed
#' for `fit_error = TRUE` in [network_reliability()] and [evaluate_policies()].
#'
#' A Kaplan-Meier curve that stops above zero serves up to its last time. That is
#' enough for [network_reliability()] and [transient_reliability()] at earlier
#' times, but not for a steady state.
#'
#' @section Fitting a log:
#' A [service_log()] is fitted by maximum likelihood, in the log's unit, and each type apart.
#' A sensor that failed between the ages \eqn{l} and \eqn{r} contributes
#' \eqn{(S(l) - S(r)) / S(e)}, where \eqn{e} is its age when failures began to be recorded, or 0.
#' For one that still works, \eqn{r} is infinite. The lifetime's [plot()][dspectrum-plots] shows
#' the fit over the Kaplan-Meier curve.
#'
#' Sensors that failed on the day that they were installed are left out, with a message. Where
#' failures are found at visits, such sensors look like any that failed before its first check.
#' The likelihood allows for them if you give their share as `dead_on_arrival`.
#'
#' A log can leave out what a fit needs to know. So it is fitted again under each other reading
#' that its records suggest, and a warning names the first that moves the fit by over half a
#' standard error:
#'
#' * failures that fall on a few dates were found at visits, and lack a `last_seen`;
#' * sensors that have long been silent are dead, or died when they fell silent;
#' * sensors reported so seldom that they worked well past their last message;
#' * failures began to be recorded late, and `since` is not given;
#' * some sensors were dead on arrival;
#' * the last checks before an earlier `as_of`, or before `since`, are not as they were estimated.
#'
#' @section Posterior draws:
#' Draws need a column for each parameter of the `family`, named as in [lifetime()]. Other columns
#' are not used. All of a network's sensors have the same true parameters, so the draws are a
#' mixture by network (see [add_frailty()]): a reliability is the mean of the reliabilities under
#' the draws, not the reliability under the mean life. With `fit_error = TRUE`, its interval is an
#' equal-tailed credible one, widened if need be to hold that mean. Several types with as many draws
#' each are paired row by row. Beyond 40 draws, the mean is found by interpolation, to within about
#' 2% of an unreliability that many draws contribute to: see `vignette("methods")`.
#'
#' @section What is checked:
#' The fit must describe the whole life of a new sensor. One that is conditional on
#' lasting to some time, is relative to a background hazard, or has no failures, is
#' refused. There is a warning if it did not converge, has no failures of sensors like
#' `newdata`, is a Cox model's baseline, or is a Kaplan-Meier curve that sensors
#' joined late. A curve whose sensors all joined at one age can't be told from that of
#' new ones.
#'
#' `newdata` needs every variable in the formula, of the type that was fitted. A
#' constant may be left out while it and the data still reproduce the fit. A term that
#' depends on other rows, such as `I(x - mean(x))`, is refused; `scale()`, `poly()` and
#' splines are fine. A function of your own in the formula is run as it stands, with a
#' warning if it and the data do not reproduce the fit.
#'
#' @section The error of a fit:
#' The likelihood is worked out afresh from the data in the fit, so intervals are the
#' same from each package and in any unit of time. With fewer than 1,000 failures, the
#' lifetime keeps a copy of those data, and intervals come from the profile likelihood.
#' They hold their level from about five failures.
#'
#' The delta method is used instead, with a warning below 30 failures, for:
#'
#' * a family with more than two free parameters (below 100, if some lives are censored);
#' * a model with more than 15 coefficients;
#' * a penalised or robust fit, or one that has not kept its data;
#' * a `survreg()` fit with strata or several covariates, unless it had `model = TRUE`.
#'
#' @param fit A model from [survival::survreg()], [survival::survfit()] (one
#'   curve), `fitdistrplus::fitdist()`, `fitdistrplus::fitdistcens()`,
#'   `flexsurv::flexsurvreg()` or `flexsurv::flexsurvspline()`. Or a [service_log()];
#'   posterior draws, as a data frame, a matrix or the posterior package's `draws`; or a lifetime.
#' @param newdata For a model with covariates, a data frame of one row that
#'   describes the sensor.
#' @inheritParams sensor_field
#' @param family For a log: `"weibull"`, `"lognormal"`, `"loglogistic"` or
#'   `"exponential"`. Given several, it takes the one with the least AIC, and says so.
#'   A warning names any that the log can't settle. For draws, any name that [lifetime()] takes.
#' @param dead_on_arrival The share of new sensors that never work, at least 0 and
#'   below 1, which is taken as known. The fit describes the others. A lifetime
#'   keeps its own share unless this is given.
#' @return A `dspectrum_lifetime` or, for a log with several types, a list of one for each, which
#'   plots too.
#' @export
#' @examplesIf rlang::is_installed("survival")
#' library(survival)
#' as_lifetime(survreg(Surv(hours, status) ~ 1, data = genfan))
#'
#' by_load <- survreg(Surv(time, status) ~ voltage, data = capacitor)
#' as_lifetime(by_load, newdata = data.frame(voltage = 250))
as_lifetime <- function(fit, newdata = NULL, ..., family = "weibull", dead_on_arrival = 0) {
  check_no_dots(...)
  check_given(fit)
  if (is_kind(fit, "log")) {
    if (!is.null(newdata)) {
      stop_for("argument", "A log has no covariates, so leave out {.arg newdata}.")
    }
    return(lives_from_log(check_stored(fit, "log"), family, check_dud_share(dead_on_arrival)))
  }
  if (is_draws(fit)) {
    refuse_newdata(newdata)
    return(with_duds(life_from_draws(fit, family, parent.frame()), dead_on_arrival))
  }
  if (!missing(family)) {
    stop_for("argument", "{.arg family} is for a service log or draws, which {.arg fit} is not.")
  }
  if (is_kind(fit, "lifetime")) {
    if (missing(dead_on_arrival)) return(check_stored(fit, "lifetime"))
    return(with_duds(check_new_life(fit), dead_on_arrival))
  }
  with_duds(life_from_model(fit, newdata, parent.frame()), dead_on_arrival)
}

life_from_model <- function(fit, newdata, caller) {
  force(caller)
  convert <- if (inherits(fit, "survreg")) {
    \() model_lifetime(read_survreg(fit, newdata))
  } else if (inherits(fit, "flexsurvreg")) {
    \() model_lifetime(read_flexsurv(fit, newdata))
  } else if (inherits(fit, c("fitdist", "fitdistcens"))) {
    \() model_lifetime(read_fitdist(fit, newdata, caller))
  } else if (inherits(fit, "survfit")) {
    \() from_survfit(fit, newdata)
  } else {
    stop_expected(
      "fit", "a survreg, survfit, fitdist, fitdistcens or flexsurvreg model",
      describe(fit)
    )
  }
  force(newdata)
  withCallingHandlers(convert(), error = function(e) {
    if (!inherits(e, "dspectrum_error")) {
      stop_for("argument", "Can't read a lifetime from {.arg fit}{if
               (!is.null(newdata)) ' and `newdata`'}.", e)
    }
  })
}
