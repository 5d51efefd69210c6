#' Tidy summaries
#'
#' Methods for `tidy()` and `glance()`, which come with broom or the generics package. They give
#' plain data frames with broom's column names, ready to bind, join and plot.
#'
#' `tidy()` has a row for each estimate, with `estimate`, `std.error`, `conf.low` and `conf.high`.
#' The column `resolved` is `FALSE` where the estimate rests on too few replications, so that only
#' its interval is to be trusted. `glance()` has one row.
#'
#' * A **result table** keeps its rows, and gains a `term` that says what is estimated. `glance()`
#'   gives the number of `rows`, how many are `unresolved`, and the `max.std.error`.
#' * A **spectrum** gives the chance that each failure stops the network, and a **survival
#'   signature** the chance of working with each count of each type. `glance()` gives the numbers of
#'   `sensors`, `types`, `levels` of coverage and `reps`, whether the run was `exact` or `split`,
#'   and its `resolution`: the weight of one outcome in the far tail.
#' * A **plan** gives its policy for each `alpha`. `glance()` gives its `aim` and `value`,
#'   whether it is `met`, the `horizon` and `discount`, and the same as for its spectrum.
#' * A **lifetime** gives its parameters, with the errors of its fit, or `NA` if it was not fitted.
#'   One that has none, such as a [network_lifetime()], gives the quantities of its `summary()`.
#'   `glance()` gives its `mean` and `median`, with any Monte Carlo error, and a fit's `logLik`,
#'   `AIC`, `BIC` and `nobs`. A list of lives gives these rows for each `type` or `size`.
#' * A **visit** gives the reliability without it and with it. `glance()` gives when it is `due`,
#'   with bounds, the numbers `dead` and `renewed`, and whether its `target` is `met`.
#'
#' @param x A result of this package.
#' @param ... Must be empty.
#' @param conf.int Whether to give `conf.low` and `conf.high`.
#' @param conf.level The confidence level. A table, a plan or a visit keeps the `level` that it was
#'   made with, and so has no such argument.
#' @return A data frame.
#' @name dspectrum-tidiers
#' @examplesIf rlang::is_installed("generics")
#' set.seed(1)
#' spec <- estimate_spectrum(sensor_field(0.075, 0.075), n = 650, reps = 5000)
#' generics::glance(spec)
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' generics::tidy(network_reliability(spec, life, t = c(2, 6, 8)))
NULL

# nolint start: object_name_linter.

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::tidy
tidy.dspectrum_table <- function(x, conf.int = TRUE, ...) {
  check_no_dots(...)
  tidy_table(x, conf.int)
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::tidy
tidy.dspectrum_plan <- function(x, conf.int = TRUE, ...) {
  check_no_dots(...)
  tidy_table(check_stored(x, "plan")$policy, conf.int)
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::tidy
tidy.dspectrum_visit <- function(x, conf.int = TRUE, ...) {
  check_no_dots(...)
  visit <- check_stored(x, "visit")
  rows <- lapply(unname(visit[c("before", "after")]), tidy_table, conf.int)
  cbind(visit = c("without", "with"), do.call(rbind, rows))
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::tidy
tidy.dspectrum_spectrum <- function(x, conf.int = TRUE, conf.level = 0.95, ...) {
  check_no_dots(...)
  spec <- check_stored(x, "spectrum")
  tidy_chances(as.data.frame(spec), spec, "unreliability", conf.int, check_probability(conf.level))
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::tidy
tidy.dspectrum_signature <- function(x, conf.int = TRUE, conf.level = 0.95, ...) {
  check_no_dots(...)
  table <- table_of(check_stored(x, "signature"))
  tidy_chances(as.data.frame(x), table, "reliability", conf.int, check_probability(conf.level))
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::glance
glance.dspectrum_table <- function(x, ...) {
  check_no_dots(...)
  se <- if (has_numbers(x, "se")) x$se[!is.na(x$se)]
  data.frame(
    rows = nrow(x), unresolved = sum(!are_resolved(x), na.rm = TRUE),
    max.std.error = if (length(se) > 0) max(se) else NA_real_
  )
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::glance
glance.dspectrum_plan <- function(x, ...) {
  check_no_dots(...)
  plan <- check_stored(x, "plan")
  data.frame(
    aim = plan$aim$kind, value = plan$aim$value, met = !anyNA(plan$policy$n),
    project_of(plan)[c("horizon", "discount")], glance_model(plan$spectrum)
  )
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::glance
glance.dspectrum_visit <- function(x, ...) {
  check_no_dots(...)
  visit <- check_stored(x, "visit")
  data.frame(
    due = visit$due, due.low = visit$due_interval[[1]], due.high = visit$due_interval[[2]],
    dead = length(visit$dead), renewed = nrow(visit$replace), target = visit$aim$reliability,
    met = visit$met
  )
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::glance
glance.dspectrum_spectrum <- function(x, ...) {
  check_no_dots(...)
  glance_model(check_model(x))
}

#' @rdname dspectrum-tidiers
#' @exportS3Method generics::glance
glance.dspectrum_signature <- glance.dspectrum_spectrum

# nolint end

glance_model <- function(spec) {
  table <- table_of(spec)
  data.frame(
    sensors = sum(full_sizes(spec)), types = length(full_sizes(spec)), levels = length(table$alpha),
    reps = if (is_exact(table)) NA_real_ else sum(table$trials), exact = is_exact(table),
    split = is_split(table), resolution = max(resolution_of(table))
  )
}

tidy_table <- function(table, has_bounds) {
  data <- as.data.frame(table)
  data$resolved <- are_resolved(table)
  term <- bounded_column(table)
  if (!is.null(term) && term != "estimate") {
    before <- seq_along(data) < match(term, names(data))
    data <- cbind(data[before], term = rep(term, nrow(data)), data[!before])
  }
  with_tidy_names(data, term, has_bounds)
}

with_tidy_names <- function(data, estimate, has_bounds) {
  if (!check_flag(has_bounds, "conf.int")) data[c("lower", "upper")] <- NULL
  old <- c(estimate = estimate, std.error = "se", conf.low = "lower", conf.high = "upper")
  old <- old[old %in% names(data)]
  names(data)[match(old, names(data))] <- names(old)
  `rownames<-`(data, NULL)
}

# For each row of a result table. It is NA where there is no estimate.
are_resolved <- function(table) {
  if (is.logical(table[["resolved"]])) return(table$resolved)
  term <- bounded_column(table)
  is_thin <- if (identical(term, "difference")) {
    rests_on_few_differences(table)
  } else if (identical(term, "estimate")) {
    are_thin_predictions(table)
  } else if (!is.null(term) && term != "reliability") {
    are_noisy(table, term)
  } else {
    is_past_resolution(table)
  }
  replace(rep_len(!is_thin, nrow(table)), if (!is.null(term)) is.na(table[[term]]), NA)
}

# As for an unreliability, (estimate / se)^2 is the number of outcomes that an estimate is worth.
are_noisy <- function(table, term) {
  se <- table[["se"]] %||% NA
  table$lower < table$upper & (se == 0 | table[[term]]^2 < least_roots * se^2)
}

# The `rows` of a spectrum or signature. Their `probability` is bounded and judged as if it were a
# "reliability" or an "unreliability", which is its `role`.
tidy_chances <- function(rows, table, role, has_bounds, level) {
  estimate <- list(reliability = 1 - rows$probability, unreliability = 1 - rows$probability)
  estimate[[role]] <- rows$probability
  estimate <- new_frame(c(estimate, list(variance = rows$se^2)))
  found <- do.call(rbind, lapply(seq_along(table$alpha), function(goal) {
    own <- list(estimate = take_rows(estimate, rows$alpha == table$alpha[goal]))
    cbind(alpha = table$alpha[goal], reliability_columns(own, precision_of(table, goal), level))
  }))
  ends <- if (role == "reliability") found[c("lower", "upper")] else 1 - found[c("upper", "lower")]
  if (is_exact(table)) ends[] <- rows["probability"]
  columns <- data.frame(
    probability = rows$probability, se = rows$se, lower = pmin(ends[[1]], rows$probability),
    upper = pmax(ends[[2]], rows$probability),
    resolved = !is_past_resolution(new_table(found, "reliability", about_resolution(table, FALSE)))
  )
  keys <- rows[!names(rows) %in% c("probability", "se")]
  cbind(keys, with_tidy_names(columns, "probability", has_bounds))
}
