# Reading the fits of flexsurv and fitdistrplus. See lifetime-model.R for what a model
# holds.

# flexsurv estimates transformed parameters, each with its own linear model.
read_flexsurv <- function(fit, newdata) {
  need_package("flexsurv", "to read this model")
  data <- fit$data$m
  if (any(data[["(bhazard)"]] != 0)) {
    stop_for("lifetime", c(
      "{.arg fit} is of the excess over a background hazard, not of a sensor's whole life.",
      i = "Fit it again without {.arg bhazard}."
    ))
  }
  # flexsurv names the variable of an offset among its covariates, but leaves it out.
  if (fit$ncoveffs == 0 && length(fit$covdata$covnames) > 0) newdata <- NULL
  frame <- sensor_frame(fit, fit$covdata$terms, fit$covdata$xlev, newdata, function(frame) {
    numbers <- \(x) lapply(x[names(frame)], \(column) as.vector(unclass(as.matrix(column))))
    all.equal(numbers(frame[rownames(data), , drop = FALSE]), numbers(data))
  })
  designs <- lapply(fit$dlist$pars, flexsurv_design, fit, frame)
  base <- vapply(designs, \(x) drop(x %*% fit$res.t[, "est"]), double(nrow(designs[[1]])))
  base <- matrix(base, ncol = length(designs))
  designs <- lapply(designs, \(x) x[, fit$optpars, drop = FALSE])
  form <- flexsurv_form(fit, base[1, ])
  y <- fit$data$Y
  records <- if (!is.null(y)) {
    life_records(
      y[, "time1"], ifelse(y[, "status"] == 1, y[, "time1"], y[, "time2"]),
      data[["(weights)"]], y[, "start"], data[["(rtrunc)"]]
    )
  }
  c(form, list(
    estimate = base[1, ], slopes = do.call(rbind, lapply(designs, \(x) x[1, , drop = FALSE])),
    covariance = fit[["cov"]], coefficients = fit$npars, records = records,
    converged = (fit[["opt"]]$convergence %||% 0) == 0,
    maximum = new_maximum(fit$loglik, fit$npars, fit$N),
    likelihood = if (!anyNA(form$logged) && !is.null(records)) {
      new_likelihood(form, base, designs, records)
    }
  ))
}

# How one parameter depends on all the coefficients: for the sensor, then each record.
flexsurv_design <- function(name, fit, frame) {
  design <- matrix(0, 1 + NROW(fit$data$Y), nrow(fit$res.t))
  design[, match(name, fit$dlist$pars)] <- 1
  columns <- fit$covpars[fit$mx[[name]]]
  if (length(columns) > 0) {
    terms <- stats::delete.response(stats::terms(fit$all.formulae[[name]], data = frame))
    sensor <- stats::model.matrix(terms, frame, fit$all.contrasts[[name]])
    design[, columns] <- rbind(sensor, fit$data$mml[[name]])[, -1]
  }
  design
}

# A user's own distribution may have any links, and may borrow a well-known name.
flexsurv_form <- function(fit, estimate) {
  links <- fit$dlist$inv.transforms
  name <- sub("\\.quiet$", "", fit$dlist$name)
  own <- list(
    family = family_of(fit$dfns$p, name), names = fit$dlist$pars,
    logged = vapply(unname(links), is_log_link, logical(1)), constants = as.list(fit$aux)
  )
  if (anyNA(own$logged)) own$links <- links
  home <- Find(\(package) exports_family(package, name), c("stats", "flexsurv"))
  if (is.null(home)) return(own)
  known <- own
  known$family <- package_family(name, home)
  if (name == "survspline") known$names[] <- "gamma"
  t <- stats::quantile(fit$data$Y[, "time1"] %||% 1, c(0.2, 0.5, 1), names = FALSE)
  curve <- function(form) {
    life <- list(family = form$family, parameters = sensor_parameters(form, estimate))
    tryCatch(curve_at(life, t), dspectrum_error = \(e) NULL)
  }
  if (isTRUE(all.equal(curve(known), curve(own)))) known else own
}

# FALSE for the identity, and NA for any other link.
is_log_link <- function(inverse) {
  x <- c(-0.5, 2)
  if (identical(inverse(x), exp(x))) TRUE else if (identical(inverse(x), x)) FALSE else NA
}

exports_family <- function(package, name) {
  isNamespaceLoaded(package) && paste0("p", name) %in% getNamespaceExports(package)
}

# fitdistrplus keeps only the name of its distribution, which may since have come to
# mean another. The right one gives the likelihood that the fit reports.
read_fitdist <- function(fit, newdata, caller) {
  refuse_newdata(newdata)
  homes <- Filter(\(home) exports_family(home, fit$distname), c("stats", "actuar", "flexsurv"))
  others <- lapply(homes, package_family, name = fit$distname)
  in_reach <- tryCatch(list(find_family(fit$distname, caller)), dspectrum_error = function(e) {
    if (length(others) == 0) stop(e)
  })
  for (family in unique(c(in_reach, others))) {
    model <- fitdist_model(fit, family)
    if (is.null(model$likelihood) || has_fitted_likelihood(fit, model$likelihood)) return(model)
  }
  stop_for("lifetime", c(
    "{.code p{fit$distname}()} does not give the likelihood that {.arg fit} reports.",
    i = "Has it changed since the fit, or does it disagree with {.code d{fit$distname}()}?"
  ))
}

fitdist_model <- function(fit, family) {
  records <- fitdist_records(fit)
  form <- list(family = family, names = names(fit$estimate), constants = as.list(fit$fix.arg))
  form$logged <- vapply(seq_along(fit$estimate), must_be_positive, logical(1), form, fit$estimate)
  estimate <- unname(fit$estimate)
  estimate[form$logged] <- log(estimate[form$logged])
  size <- length(estimate)
  is_whole <- nrow(records) == fit$n
  is_regular <- fit$method == "mle" && !touches_range(family, fit, records)
  units <- ifelse(form$logged, fit$estimate, 1)
  c(form, list(
    estimate = estimate, slopes = diag(size), coefficients = size, converged = TRUE,
    covariance = if (has_sound_vcov(fit, form$logged)) fit$vcov / outer(units, units),
    records = if (is_whole) records, maximum = new_maximum(fit$loglik, size, fit$n),
    likelihood = if (is_whole && is_regular) {
      for_all <- \(row) matrix(row, nrow(records) + 1, size, byrow = TRUE)
      new_likelihood(form, for_all(estimate), lapply(asplit(diag(size), 1), for_all), records)
    }
  ))
}

fitdist_records <- function(fit) {
  data <- fit[["censdata"]] %||% list(left = fit$data, right = fit$data)
  life_records(
    ifelse(is.na(data$left), -Inf, data$left), ifelse(is.na(data$right), Inf, data$right),
    if (length(fit$weights) == length(data$left)) fit$weights
  )
}

# Whether the distribution function fails when one parameter changes sign.
must_be_positive <- function(i, form, estimate) {
  estimate[i] <- -estimate[i]
  life <- list(family = form$family, parameters = c(as.list(estimate), form$constants))
  estimate[i] < 0 && is.null(tryCatch(curve_at(life, 1), dspectrum_error = \(e) NULL))
}

# fitdistrplus takes differences with steps of 0.001 in every parameter. Those are too
# long for a small rate, and lost in rounding for a large scale.
has_sound_vcov <- function(fit, logged) {
  are_numbers(fit$vcov, length(fit$estimate)^2) &&
    all(fit$estimate[logged] > 0.03, diag(fit$vcov) * abs(fit$loglik) < 1e7)
}

has_fitted_likelihood <- function(fit, likelihood) {
  theta <- double(ncol(likelihood$design))
  chances <- tryCatch(suppressWarnings(record_chances(likelihood)(theta)), error = \(e) NA)
  if (!isTRUE(stats::median(chances) > -40)) return(FALSE)
  # An outlier's chance may be lost in rounding, on either side of the comparison.
  if (min(chances) < -30) return(TRUE)
  records <- likelihood$records
  # Against a density, an exact time counts by the width of its interval.
  is_dense <- !isTRUE(fit$discrete) & is_exact_record(records)
  total <- sum(records$weight * (chances - ifelse(is_dense, log(records$right - records$left), 0)))
  abs(total - fit$loglik) < 0.01 + 1e-5 * sum(records$weight)
}

# Whether a fitted end of the range of lives lies on a failure, as a uniform's do. The
# theory of likelihood intervals does not hold there.
touches_range <- function(family, fit, records) {
  life <- list(family = family, parameters = c(as.list(fit$estimate), fit$fix.arg))
  exact <- records$left[is_exact_record(records)]
  for (t in if (length(exact) > 0) range(exact)) {
    around <- t * (1 + c(-3, 3) * exact_width)
    dead <- tryCatch(curve_at(life, around), dspectrum_error = \(e) c(0, 0))
    if (diff(dead) > 1e-9 && any(dead %in% 0:1)) return(TRUE)
  }
  FALSE
}
