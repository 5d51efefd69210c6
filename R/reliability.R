#' Reliability of a network over time
#'
#' The chance that coverage is still at least `alpha` at time `t`, with no
#' top-up in between. With the life of a new sensor this is the paper's equation
#' 1, and with a [stable_residual_life()] it is equation 5: the reliability at
#' time `t` after a top-up, in the steady state.
#'
#' It starts from sensors that are all new, or all in the steady state. For a network that
#' is already running, whose ages you know, use [forecast_reliability()].
#'
#' @section Intervals:
#' `se` is the square root of the paper's equation 2. `lower` and `upper` agree
#' with its normal interval where that is sound, but always lie in \[0, 1\], and
#' allow for failures that no replication happened to meet. `unreliability` is
#' computed directly, so it keeps its digits when `reliability` is close to 1.
#'
#' With `fit_error = TRUE`, the fit gives an interval for the chance that a sensor
#' has failed: see [as_lifetime()] for how, and `vignette("methods")` for how often
#' it holds. Like the fit, it assumes that the family is right. The Monte Carlo bounds
#' are taken at its ends, and several fitted lifetimes go to their ends together,
#' both of which widen the result. `se` includes the fit's standard error, but with
#' few failures the interval is far from symmetric, and is the better guide.
#'
#' @param spec A spectrum from [estimate_spectrum()], [exact_spectrum()] or
#'   [as_spectrum()], or a [survival_signature()].
#' @param life A lifetime from [lifetime()] or [as_lifetime()]. For a survival
#'   signature, one for all types or a list with one named for each.
#' @param t Times, in the lifetime's unit.
#' @inheritParams sensor_field
#' @param n One or more numbers of sensors, by default all that `spec` was estimated for.
#'   Only a field can have fewer. For several types, numbers named for each, which are crossed.
#' @param level The confidence level of the intervals.
#' @param fit_error Whether the intervals include the error of a parametric fit
#'   from [as_lifetime()], as well as Monte Carlo error.
#' @return A data frame of `alpha`, `t`, `reliability`, `unreliability`, `se`,
#'   `lower` and `upper`, with a [plot()][dspectrum-plots] method. With several sizes, `n` comes
#'   before `t`, and with it the number of each type.
#' @export
#' @examples
#' set.seed(1)
#' spec <- estimate_spectrum(sensor_field(0.075, 0.075), n = 650, reps = 5000)
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' network_reliability(spec, life, t = 5:9)
#' network_reliability(spec, life, t = 7, n = c(550, 600, 650))
#'
#' # Just before a visit, when topped up every 5.6
#' network_reliability(spec, stable_residual_life(life, 5.6), t = 5.6)
network_reliability <- function(spec, life, t, ..., n = NULL, level = 0.95,
                                fit_error = FALSE) {
  check_no_dots(...)
  spec <- check_model(spec)
  lives <- check_lives(life, type_names(spec), \(life, arg) {
    check_stored(life, "lifetime", arg)
  })
  t <- check_non_negative(t, FALSE)
  sizes <- check_size_grid(n, spec, t)
  interval <- check_interval(level, fit_error, lives)
  rows <- reliability_over_time(spec, lives, sizes, t, \(life, ...) life_chances(life, t), interval)
  table_over_time(rows, spec, interval, lives)
}

# Each size of network, at a moment for each time `t`, which varies fastest.
reliability_over_time <- function(spec, lives, sizes, t, chances_of, interval, threads = NULL) {
  check_case_count(length(t), spec)
  scenarios <- scenarios_of(lives, chances_of, interval)
  moment <- rep(seq_along(t), length(sizes[[1]]))
  sizes <- lapply(sizes, rep, each = length(t))
  cases <- data.frame(t = t[moment])
  if (length(moment) > length(t)) cases <- cbind(size_columns(sizes, type_names(spec)), cases)
  reliability_table(spec, cases, sizes, scenarios, moment, interval$level, threads)
}

# A plot draws a curve for each size.
table_over_time <- function(rows, spec, interval, lives) {
  about <- about_estimates(spec, interval, lives)
  sizes <- grep("^n(_|$)", names(rows), value = TRUE)
  if (length(sizes) > 0) about$by <- if (length(sizes) > 1) sizes[-1] else sizes
  estimates_table(rows, "reliability", about)
}

# Each type's count in every combination of those in `n`.
check_size_grid <- function(n, spec, t) {
  sizes <- check_sizes(n, spec)
  check_case_count(prod(lengths(sizes), length(t)), spec)
  unname(as.list(expand.grid(sizes, KEEP.OUT.ATTRS = FALSE)))
}

check_case_count <- function(count, spec) {
  count <- as.double(count) * length(table_of(spec)$alpha)
  check_limit(count, "policies", "The combinations come to")
}
