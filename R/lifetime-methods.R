#' The mean, quantiles and random draws of a lifetime
#'
#' These take any lifetime: of a sensor, fitted or not, of a [network][network_lifetime()], or a
#' [stable_residual_life()]. They return plain numbers. For standard errors and intervals, use
#' [predict()][predict.dspectrum_lifetime()].
#'
#' With \eqn{S} the survival function, the mean is \eqn{\int_0^\infty S(t)\,dt}, and the quantile
#' for \eqn{p} is the least \eqn{t} with \eqn{1 - S(t) \ge p}. The quantile for 0.01 is the B1
#' life. Random lives are drawn by inversion.
#'
#' Sensors that are dead on arrival, and networks that never work, count as lives of 0. If some
#' never fail, the mean is `Inf`, and so are their quantiles and draws. A Kaplan-Meier curve that
#' stops above zero has `NA` for its later quantiles, has `NA` with a warning for its mean, and
#' can't be drawn from.
#'
#' @param x,object A lifetime, or a list of them: by type from [as_lifetime()], or by size from
#'   [network_lifetime()].
#' @param probs Shares that have failed, from 0 to 1.
#' @param names Whether to name the quantiles by their percentages.
#' @param na.rm Has no effect, since a lifetime has no missing values.
#' @param nsim The number of lives to draw.
#' @param seed If given, a seed for these draws alone, which leaves the session's stream as it was.
#' @param ... Must be empty.
#' @return Numbers, in the lifetime's unit. For a list of lifetimes, `mean()` and `median()` give a
#'   number for each, `quantile()` a matrix with a row for each, and `simulate()` a data frame
#'   with a column for each.
#' @name lifetime-methods
#' @importFrom stats median quantile simulate
#' @examples
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' mean(life)
#' quantile(life, c(0.01, 0.1))
#' simulate(life, 5, seed = 1)
#'
#' # The life that a sensor has left just after a top-up
#' mean(stable_residual_life(life, delta = 5))
NULL

#' @rdname lifetime-methods
#' @export
mean.dspectrum_lifetime <- function(x, ..., na.rm = FALSE) { # nolint: object_name_linter.
  check_no_dots(...)
  check_flag(na.rm)
  life <- check_stored(x, "lifetime")
  warn_if_mean_unknown(life)
  expected_life(life)
}

warn_if_mean_unknown <- function(life) {
  if (known_until(life) == Inf) return(invisible())
  warn_of("lifetime", c(
    "The mean is unknown, since the survival curve stops above zero, at time
     {format_number(known_until(life))}.",
    i = "Use a parametric fit, such as {.fn survival::survreg} gives."
  ))
}

#' @rdname lifetime-methods
#' @export
median.dspectrum_lifetime <- function(x, na.rm = FALSE, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  check_flag(na.rm)
  life_quantiles(check_stored(x, "lifetime"), 0.5)
}

#' @rdname lifetime-methods
#' @export
quantile.dspectrum_lifetime <- function(x, probs = c(0.25, 0.5, 0.75), ..., names = TRUE) {
  check_no_dots(...)
  probs <- check_probs(probs)
  t <- life_quantiles(check_stored(x, "lifetime"), probs)
  if (check_flag(names)) stats::setNames(t, paste0(percent_text(probs), "%")) else t
}

check_probs <- function(probs) {
  probs <- check_numbers(
    probs, \(x) x >= 0 & x <= 1, "number%s from 0 to 1", FALSE, "probs", share_hint
  )
  check_limit(length(probs), "quantiles", "{.arg probs} asks for")
  probs
}

percent_text <- function(probs) {
  formatC(100 * probs, digits = 12, width = 1, format = "fg", decimal.mark = ".")
}

#' @rdname lifetime-methods
#' @export
simulate.dspectrum_lifetime <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  life <- check_stored(object, "lifetime")
  nsim <- check_count(nsim, "values")
  with_own_seed(seed, draw_lives(life, nsim))
}

# As in stats::simulate(), a seed serves the one call, and R's stream then goes on as before.
with_own_seed <- function(seed, code) {
  if (is.null(seed)) return(code)
  is_seed <- \(x) x == round(x) & abs(x) <= .Machine$integer.max
  seed <- check_numbers(seed, is_seed, "whole number%s that fits in an integer", TRUE, "seed")
  home <- globalenv()
  if (is.null(home[[".Random.seed"]])) stats::runif(1)
  stream <- home[[".Random.seed"]]
  on.exit(home[[".Random.seed"]] <- stream)
  set.seed(seed)
  code
}

#' @export
mean.dspectrum_lives <- function(x, ...) {
  vapply(x, mean, double(1), ...)
}

#' @export
median.dspectrum_lives <- function(x, na.rm = FALSE, ...) { # nolint: object_name_linter.
  vapply(x, median, double(1), na.rm = na.rm, ...)
}

#' @export
quantile.dspectrum_lives <- function(x, ...) {
  do.call(rbind, lapply(x, quantile, ...))
}

#' @export
simulate.dspectrum_lives <- function(object, nsim = 1, seed = NULL, ...) {
  with_own_seed(seed, new_frame(lapply(object, simulate, nsim = nsim, ...)))
}
