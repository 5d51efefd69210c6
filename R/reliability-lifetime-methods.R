#' Estimates from a lifetime, with their errors
#'
#' `predict()` gives a lifetime's survival, hazard, quantiles or mean, each with a standard error
#' and an interval. `summary()` gives its mean and quantiles in one row. The errors are the Monte
#' Carlo error of a [network_lifetime()] and, with `fit_error = TRUE`, that of a fit.
#'
#' @section How the errors are found:
#' * **Survival**, and so the chance of failure and the cumulative hazard \eqn{H = -\log S}, has the
#'   interval of [network_reliability()].
#' * A **quantile** is bounded by the times at which \eqn{1 - p} leaves that interval. For a
#'   fit, this is the profile-likelihood interval wherever [as_lifetime()] has one. The standard
#'   error is that of \eqn{S} divided by the density. With under about \eqn{4 / p} replications, the
#'   lower bound is 0, since the run can't rule out that so many networks never work.
#' * The **mean** is an average over replications, and has that average's standard error. Its bounds
#'   allow for one more replication, which never worked or lasted until its last sensor failed.
#' * The **hazard** \eqn{H'(t)} is found by differences, to about seven digits, and is `NA` once
#'   survival is below 1e-250. A step curve has none. Its Monte Carlo bounds come from a gamma
#'   distribution with its mean and variance, and also allow for one more replication. They are `NA`
#'   once survival is below 1e-7.
#'
#' For the mean and the hazard, each fit gives a profile-likelihood interval, or else one by the
#' delta method. The distances to those bounds and to the Monte Carlo ones are added in squares, on
#' the log scale, so an estimate of 0 or `Inf` has an `NA` for its other bound.
#' Posterior draws give credible intervals. The error of a Kaplan-Meier curve is never included.
#'
#' @param object A lifetime, or a list of them.
#' @inheritParams lifetime-methods
#' @param t Times, in the lifetime's unit, for every `type` but the last two.
#' @param type `"survival"`, `"failure"` (its complement), `"hazard"`, `"cumhaz"` (the cumulative
#'   hazard), `"quantile"` or `"mean"`. The default is `"quantile"` if `probs` is given, and
#'   otherwise `"survival"`.
#' @param probs Shares that have failed, from 0 to 1, whose quantiles are wanted.
#' @inheritParams network_reliability
#' @return `predict()` returns a data frame of `t` or `prob`, `estimate`, `se`, `lower` and `upper`.
#'
#'   `summary()` returns a data frame of one row: `mean`, `q10`, `median`, `q90`, and a column such
#'   as `q1` for each other share in `probs`. If there is an error to report, each of these is
#'   followed, at the end, by three more, such as `mean_se`, `mean_lower` and `mean_upper`, and the
#'   row prints as a table.
#'
#'   For a list of lifetimes, both start with a column `type` or `size`.
#' @importFrom stats predict
#' @export
#' @examplesIf rlang::is_installed("survival")
#' library(survival)
#' fan <- as_lifetime(survreg(Surv(hours, status) ~ 1, data = genfan))
#'
#' # The B1 life, with its interval
#' predict(fan, probs = 0.01, fit_error = TRUE)
#' predict(fan, t = c(1000, 5000), type = "hazard", fit_error = TRUE)
#'
#' # Two of three fans must work
#' summary(network_lifetime(as_spectrum(c(0, 1, 0)), fan), fit_error = TRUE)
predict.dspectrum_lifetime <- function(object, t = NULL, type = NULL, ..., probs = NULL,
                                       level = 0.95, fit_error = FALSE) {
  check_no_dots(...)
  life <- check_stored(object, "lifetime")
  type <- type %||% if (is.null(probs)) "survival" else "quantile"
  type <- check_choice(type, c(curve_types, "quantile", "mean"), "type")
  check_wanted(t, type %in% curve_types, type)
  check_wanted(probs, type == "quantile", type)
  interval <- check_interval(level, fit_error, parts_of(life)$lives)
  rows <- if (type == "mean") {
    warn_if_mean_unknown(life)
    mean_estimates(life, interval)
  } else if (type == "quantile") {
    probs <- check_probs(probs)
    cbind(prob = probs, quantile_estimates(life, probs, interval))
  } else {
    t <- check_non_negative(t, FALSE)
    check_limit(length(t), "policies", "{.arg t} has")
    cbind(t = t, curve_estimates(life, t, type, interval))
  }
  new_table(rows, "prediction", about_prediction(life, type, interval))
}

# The `type` and `resolution` are for tidy(), which marks the rows that are not resolved.
about_prediction <- function(life, type, interval) {
  notes <- describe_life_errors(life, interval)
  list(notes = notes, type = type, resolution = resolution_of(parts_of(life)$spec))
}

# What can be read from a lifetime at each time, and its label on an axis.
curve_labels <- c(
  survival = "Probability of still working", failure = "Probability of having failed",
  hazard = "Hazard rate", cumhaz = "Cumulative hazard"
)
curve_types <- names(curve_labels)

curve_estimates <- function(life, t, type, interval) {
  if (type == "hazard") return(hazard_estimates(life, t, interval))
  chance_estimates(life, t, type, interval)
}

check_wanted <- function(x, is_wanted, type, arg = caller_arg(x)) {
  if (is.null(x) == is_wanted) {
    stop_for("argument", "{.arg {arg}} must be {if (is_wanted) 'given' else 'left out'} for
                          {.code type = \"{type}\"}.")
  }
}

describe_life_errors <- function(life, interval) {
  parts <- parts_of(life)
  what <- if (is_network_life(life)) "The spectrum" else "The distribution"
  describe_errors(is_exact(parts$spec), interval, parts$lives, what)
}

#' @rdname predict.dspectrum_lifetime
#' @export
summary.dspectrum_lifetime <- function(object, probs = NULL, ..., level = 0.95, fit_error = FALSE) {
  warn_of_unused(...)
  life <- check_stored(object, "lifetime")
  probs <- c(0.1, 0.5, 0.9, if (!is.null(probs)) check_probs(probs))
  names <- sub("^q50$", "median", paste0("q", percent_text(probs)))
  interval <- check_interval(level, fit_error, parts_of(life)$lives)
  found <- rbind(
    mean_estimates(life, interval), quantile_estimates(life, probs[!duplicated(names)], interval)
  )
  names <- c("mean", unique(names))
  row <- stats::setNames(as.list(found$estimate), names)
  if (!has_errors(life, interval)) return(new_frame(row))
  row[paste0(rep(names, each = 3), error_suffixes)] <- as.list(t(found[-1]))
  new_table(new_frame(row), "life_summary", about_prediction(life, "quantile", interval))
}

error_suffixes <- c(se = "_se", lower = "_lower", upper = "_upper")

#' @export
print.dspectrum_life_summary <- function(x, ...) {
  rows <- summary_by_quantity(x)
  if (is.null(rows)) return(NextMethod())
  notes <- unique(unlist(lapply(sources_of(x), `[[`, "notes")))
  print(new_table(rows, "prediction", list(notes = notes)), ...)
  invisible(x)
}

# A row for each quantity, or NULL if columns have been taken away or added.
summary_by_quantity <- function(x) {
  quantities <- sub("_se$", "", grep("_se$", names(x), value = TRUE))
  columns <- outer(quantities, c(estimate = "", error_suffixes), paste0)
  labels <- intersect(c("type", "size"), names(x))
  if (length(quantities) == 0 || !setequal(c(columns, labels), names(x))) return(NULL)
  new_frame(c(
    lapply(.subset(x, labels), rep, each = length(quantities)),
    list(quantity = rep(quantities, nrow(x))),
    apply(columns, 2, \(names) as.vector(t(as.data.frame(x)[names])), simplify = FALSE)
  ))
}

#' @export
predict.dspectrum_lives <- function(object, ...) {
  bind_lives(lapply(object, predict, ...), label_of(object))
}

#' @export
summary.dspectrum_lives <- function(object, ...) {
  bind_lives(lapply(object, summary, ...), label_of(object))
}

# What tells apart the members of a list of lives.
label_of <- function(lives) {
  if (all(vapply(lives, is_network_life, NA))) "size" else "type"
}

# One table from a named list of them, whose names go in a first column.
bind_lives <- function(tables, label) {
  labelled <- Map(function(table, name) {
    table[[label]] <- name
    table[c(label, setdiff(names(table), label))]
  }, tables, names(tables))
  do.call(rbind, unname(labelled))
}

#' @export
print.dspectrum_lifetime <- function(x, ...) {
  warn_of_unused(...)
  life <- check_stored(x, "lifetime")
  interval <- new_interval(0.95)
  found <- rbind(quantile_estimates(life, 0.5, interval), mean_estimates(life, interval))
  errors <- ifelse((found$se > 0) %in% TRUE, paste0(" (se ", format_error(found$se), ")"), "")
  facts <- paste0(c("median ", "mean "), format_number(found$estimate), errors)
  facts <- facts[!is.na(found$estimate)]
  show_lines(
    paste("<lifetime>", describe_life(life)),
    if (length(facts) > 0) {
      paste0(toString(facts), if (!is.null(life[["unit"]])) paste0(" (", life$unit, "s)"))
    },
    if (is_simulated(life)) paste("From", describe_method(life$parameters$spec, split = FALSE)),
    if (rests_on_simulation(parts_of(life)$lives)) "The Monte Carlo error of its parts is left out",
    if (!is.null(life[["fit"]])) "Fitted to data: `fit_error = TRUE` allows for its error",
    if (known_until(life) < Inf) paste("Known only up to time", format_number(known_until(life)))
  )
  invisible(x)
}

#' @export
print.dspectrum_lives <- function(x, ...) {
  warn_of_unused(...)
  print(unclass(x))
  invisible(x)
}
