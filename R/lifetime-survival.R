# Reading the survival package's fits. See lifetime-model.R for what a model holds.

read_survreg <- function(fit, newdata) {
  need_package("survival", "to read this model")
  records <- survreg_records(fit)
  check_has_failures(records)
  check_survreg_meaning(fit)
  form <- survreg_form(fit)
  location_of <- function(frame) {
    unname(drop(stats::model.matrix(fit, frame) %*% fit$coefficients)) +
      (stats::model.offset(frame) %||% 0)
  }
  frame <- sensor_frame(fit, fit$terms, fit$xlevels, newdata, function(frame) {
    all(is_near_any(fit$linear.predictors, location_of(frame)))
  })
  stratum <- survreg_strata(fit, frame)
  if (is.na(stratum)) {
    stop_for("argument", c(
      "{.arg newdata} is in none of the strata of {.arg fit}.",
      i = "They are {.val {names(fit$scale)}}."
    ))
  }
  x <- stats::model.matrix(fit, frame)
  sensor <- survreg_predictors(fit, form, location_of(frame), x, stratum)
  c(form, list(
    estimate = sensor$base[1, ], slopes = do.call(rbind, sensor$designs), covariance = fit$var,
    coefficients = sum(fit$df), records = records, converged = survreg_converged(fit),
    share = stratum_share(fit, stratum),
    maximum = new_maximum(fit$loglik[2], sum(fit$df), length(fit$linear.predictors)),
    likelihood = survreg_likelihood(fit, form, records, location_of(frame), x, stratum)
  ))
}

check_survreg_meaning <- function(fit) {
  if (anyNA(fit$coefficients)) {
    stop_for("argument", "{.arg fit} has no estimate for
                          {.field {names(which(is.na(fit$coefficients)))}}.")
  }
  response <- fit$terms[[2]]
  if (is.call(response) && rlang::is_call(response[[2]], c("log", "log2", "log10", "sqrt"))) {
    warn_of("fit", c(
      "{.arg fit} describes {.code {deparse1(response[[2]])}}, which is not a time.",
      i = "Fit the times themselves. Families such as {.val lognormal} take their logs."
    ))
  }
}

is_near_any <- function(x, values) {
  values <- sort(values)
  tolerance <- 1e-9 * max(abs(x))
  findInterval(x + tolerance, values) > findInterval(x - tolerance, values, left.open = TRUE)
}

# survreg's scale is the reciprocal of the usual shape, which `sign` undoes.
survreg_form <- function(fit) {
  name <- check_choice(fit$dist, names(survival::survreg.distributions), "fit$dist")
  form <- function(family, package, names, logs_location, sign = 1, constants = list()) {
    list(
      family = package_family(family, package), names = names,
      logged = c(logs_location, TRUE), sign = sign, constants = constants
    )
  }
  switch(name,
    weibull = , exponential = , rayleigh = form("weibull", "stats", c("scale", "shape"), TRUE, -1),
    loglogistic = form("llogis", "dspectrum", c("scale", "shape"), TRUE, -1),
    lognormal = , loggaussian = form("lnorm", "stats", c("meanlog", "sdlog"), FALSE),
    gaussian = form("norm", "stats", c("mean", "sd"), FALSE),
    logistic = form("logis", "stats", c("location", "scale"), FALSE),
    form("survreg", "survival", c("mean", "scale"), FALSE,
         constants = list(distribution = name, parms = fit$parms))
  )
}

# The stratum of each row, from the labels that the fit keeps. strata() pads those to
# the longest that it sees.
survreg_strata <- function(fit, frame) {
  if (length(fit$scale) == 1) return(rep(1, nrow(frame)))
  columns <- survival::untangle.specials(fit$terms, "strata", 1)$vars
  labels <- do.call(paste, c(unname(as.list(frame[columns])), sep = ", "))
  unpadded <- \(x) gsub(" +(,|$)", "\\1", x)
  match(unpadded(labels), unpadded(names(fit$scale)))
}

# A stratum's scale is known about as well as its failures are many.
stratum_share <- function(fit, stratum) {
  if (length(fit$scale) == 1) return(1)
  proportions(1 / utils::tail(diag(fit$var), length(fit$scale)))[[stratum]]
}

# The `base` and `designs` of the location and the log scale.
survreg_predictors <- function(fit, form, location, x, stratum) {
  free_scales <- seq_len(nrow(fit$var) - length(fit$coefficients))
  scales <- form$sign * outer(stratum, free_scales, "==")
  list(
    base = unname(cbind(location, form$sign * log(fit$scale)[stratum])),
    designs = list(cbind(x, 0 * scales), cbind(0 * x, scales))
  )
}

survreg_records <- function(fit) {
  y <- fit[["y"]] %||% fit[["model"]][[1]]
  if (is.null(y)) return(NULL)
  # 0 is censored on the right, 1 exact, 2 censored on the left and 3 an interval.
  status <- if (attr(y, "type") == "left") 2 - y[, 2] else y[, ncol(y)]
  last <- ifelse(status == 3, y[, 2], y[, 1])
  life_records(ifelse(status == 2, -Inf, y[, 1]), ifelse(status == 0, Inf, last), fit[["weights"]])
}

# Penalised and robust fits have covariances that no likelihood would give.
survreg_likelihood <- function(fit, form, records, location, x, stratum) {
  is_plain <- !inherits(fit, c("survreg.penal", "svysurvreg")) && is.null(fit$naive.var)
  frame <- fit[["model"]]
  if (is.null(records) || !is_plain || (length(fit$scale) > 1 && is.null(frame))) return(NULL)
  location <- c(location, fit$linear.predictors)
  held <- if (is.null(frame)) fit[["x"]] else stats::model.matrix(fit, frame)
  x <- if (is.null(held)) design_from_predictions(fit, location) else rbind(x, held)
  if (is.null(x)) return(NULL)
  strata <- c(stratum, survreg_strata(fit, frame %||% records))
  predictors <- survreg_predictors(fit, form, location, x, strata)
  new_likelihood(form, predictors$base, predictors$designs, records)
}

# By default survreg() keeps only its predictions. They span the design if there is
# one covariate, or a coefficient for each group.
design_from_predictions <- function(fit, location) {
  size <- length(fit$coefficients)
  has_intercept <- attr(fit$terms, "intercept") == 1
  if (size == 1 && has_intercept) return(matrix(1, length(location)))
  if (is.null(attr(fit$terms, "offset"))) span_of(location, size, has_intercept)
}

span_of <- function(location, size, has_intercept) {
  groups <- unique(location[-1])
  is_in <- abs(outer(location, utils::head(groups, size), "-")) <= 1e-12 * max(abs(groups))
  if (length(groups) == size && all(rowSums(is_in) == 1)) return(is_in + 0)
  if (size == 2 && has_intercept && stats::sd(location[-1]) > 1e-9 * max(abs(groups))) {
    cbind(1, location - location[1])
  }
}

# survreg() records only how many iterations it used. Its limit is in the call.
survreg_converged <- function(fit) {
  given <- c(as.list(fit$call), if (is.call(fit$call$control)) as.list(fit$call$control))
  limit <- given[["iter.max"]] %||% given[["maxiter"]] %||% 30
  if (is.name(fit$call$control) || !is.numeric(limit)) return(fit$iter[1] != 30)
  length(fit$iter) > 1 || fit$iter < limit
}

from_survfit <- function(fit, newdata) {
  refuse_newdata(newdata)
  if (inherits(fit, "survfitms") || length(fit$strata) > 1 ||
        NCOL(fit$surv) > 1) {
    stop_for("argument", c(
      "{.arg fit} must hold one survival curve, not several.",
      i = "Choose one, as in {.code fit[1]}."
    ))
  }
  check_survfit_meaning(fit)
  surviving <- as.vector(fit$surv)
  drops <- diff(c(1, surviving)) < 0
  if (!any(drops) || fit$time[drops][1] <= 0) {
    stop_for("lifetime", "{.arg fit} has {if (any(drops)) 'a failure at time 0' else
                          'no failures'}, so it is not the distribution of a life.")
  }
  label <- if (inherits(fit, "survfitcox")) "Cox" else "Kaplan-Meier"
  step_lifetime(label, as.double(fit$time[drops]), surviving[drops], max(fit$time))
}

check_survfit_meaning <- function(fit) {
  if (inherits(fit, c("survexp", "rs.surv"))) {
    stop_for("lifetime", "{.arg fit} is a curve of expected or relative survival, not the
                          life of a sensor.")
  }
  start <- fit[["start.time"]] %||% fit$call[["start.time"]] %||% 0
  if (!is.numeric(start) || start > 0) {
    stop_for("lifetime", c(
      "{.arg fit} is conditional on lasting to its {.arg start.time}, so it is not the life
       of a new sensor.",
      i = "Fit it again without {.arg start.time}."
    ))
  }
  if (is_cox_baseline(fit)) {
    warn_of("fit", c(
      "{.arg fit} is a Cox model's curve at the means of its covariates, which may describe
       no real sensor.",
      i = "Give {.arg newdata} to {.fn survival::survfit}."
    ))
  }
  joined <- diff(fit$n.risk) + utils::head(fit$n.event, -1)
  if (identical(fit$type, "counting") && !inherits(fit, "survfitcox") && any(joined > 1e-9)) {
    warn_of("fit", c(
      "Some sensors in {.arg fit} came under watch late. Unless enough were watched from
       new, the curve misses early failures.",
      i = "{.fn flexsurv::flexsurvreg} allows for late entry."
    ))
  }
}

# Without covariates, a lone failure adds 1 / n.risk to the hazard.
is_cox_baseline <- function(fit) {
  if (!inherits(fit, "survfitcox") || !is.null(fit$call$newdata)) return(FALSE)
  lone <- fit$n.event == 1
  !any(lone) || any(abs(diff(c(0, fit$cumhaz)) * fit$n.risk - 1)[lone] > 1e-8)
}
