# tidy() and glance() of lifetimes, and of what is read from them.

# nolint start: object_name_linter.

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::tidy
tidy.dspectrum_lifetime <- function(x, conf.int = TRUE, conf.level = 0.95, ...) {
  check_no_dots(...)
  life <- check_stored(x, "lifetime")
  level <- check_probability(conf.level)
  has_parameters <- life$kind == "curve" && !is_network_life(life)
  has_parameters <- has_parameters && length(coefficients_of(life)) > 0
  rows <- if (has_parameters) parameter_rows(life, level) else quantity_rows(life, level)
  with_tidy_names(rows, "estimate", conf.int)
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::glance
glance.dspectrum_lifetime <- function(x, ...) {
  check_no_dots(...)
  life <- check_stored(x, "lifetime")
  interval <- new_interval(0.95)
  found <- rbind(mean_estimates(life, interval), quantile_estimates(life, 0.5, interval))
  maximum <- tryCatch(
    maximum_of(life),
    dspectrum_error_lifetime = \(e) c(loglik = NA_real_, df = NA, nobs = NA)
  )
  deviance <- -2 * maximum[["loglik"]]
  data.frame(
    mean = found$estimate[1], mean.std.error = found$se[1], median = found$estimate[2],
    median.std.error = found$se[2], logLik = maximum[["loglik"]],
    AIC = deviance + 2 * maximum[["df"]], BIC = deviance + log(maximum[["nobs"]]) * maximum[["df"]],
    nobs = maximum[["nobs"]]
  )
}

#' @exportS3Method generics::tidy
tidy.dspectrum_lives <- function(x, ...) {
  bind_lives(lapply(x, tidy.dspectrum_lifetime, ...), label_of(x))
}

#' @exportS3Method generics::glance
glance.dspectrum_lives <- function(x, ...) {
  bind_lives(lapply(x, glance.dspectrum_lifetime, ...), label_of(x))
}

#' @exportS3Method generics::tidy
tidy.dspectrum_life_summary <- function(x, conf.int = TRUE, ...) {
  check_no_dots(...)
  rows <- summary_by_quantity(x)
  if (is.null(rows)) return(tidy_table(x, conf.int))
  names(rows)[names(rows) == "quantity"] <- "term"
  # The rows of such a table can't be traced to their sources, so the coarsest is taken.
  resolution <- max(vapply(sources_of(x), \(source) source$resolution %||% NA_real_, 1))
  with_tidy_names(with_resolved_quantities(rows, resolution), "estimate", conf.int)
}

# nolint end

parameter_rows <- function(life, level) {
  estimate <- coefficients_of(life)
  rows <- data.frame(
    term = names(estimate), estimate = estimate, se = NA_real_, lower = NA_real_, upper = NA_real_,
    resolved = TRUE
  )
  if (!is.null(fit_of(life))) {
    rows$se <- sqrt(diag(stats::vcov(life)))
    rows[c("lower", "upper")] <- stats::confint(life, level = level)
  }
  rows
}

quantity_rows <- function(life, level) {
  interval <- new_interval(level)
  found <- rbind(
    mean_estimates(life, interval), quantile_estimates(life, c(0.1, 0.5, 0.9), interval)
  )
  rows <- cbind(term = c("mean", "q10", "median", "q90"), found)
  with_resolved_quantities(rows, resolution_of(parts_of(life)$spec))
}

# Each `term` is named as by summary(). A mean rests on as many replications as a median does.
with_resolved_quantities <- function(rows, resolution) {
  failed <- as.double(sub("^q", "", sub("^(mean|median)$", "q50", rows$term))) / 100
  rows$resolved <- ifelse(is.na(rows$estimate), NA, failed >= least_roots * resolution)
  rows
}

# A row of predict() is judged by the chance that the network has failed by then, where it shows
# that, and otherwise by its error.
are_thin_predictions <- function(table) {
  type <- fact_by_row(table, "type")
  resolution <- fact_by_row(table, "resolution")
  estimate <- table$estimate
  failed <- cbind(
    survival = 1 - estimate, failure = estimate, cumhaz = -expm1(-estimate),
    quantile = table[["prob"]] %||% (NA * estimate)
  )
  failed <- failed[cbind(seq_along(type), match(type, colnames(failed)))]
  resolution > 0 &
    ifelse(is.na(failed), are_noisy(table, "estimate"), failed < least_roots * resolution)
}
