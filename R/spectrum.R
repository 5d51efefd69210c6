# The spectrum as an object.
#
# It is stored as the distribution of the critical count K, the number of
# sensors at which coverage first reaches alpha. `tally` is an array over K = 0
# to n + 1 ("more than n"), groups of replications, and alpha. `trials` counts
# each group's replications. Only a rare-event run has more than one group.
# `grain` is, for each alpha, what one outcome in the far tail adds to the tally:
# 1 for plain Monte Carlo, less with splitting, and 0 if the spectrum is exact.
# `cloning` is "shortfall" if splitting went by coverage. A split spectrum without
# it went by lonely sinks alone, as version 0.1.0 did, and is trusted less.
# As in the kernels, a `goal` is the position of one alpha.

n_groups <- 32L

# An estimate is resolved if it rests on this many independent replications.
least_roots <- 10

new_spectrum <- function(tally, alpha, trials = 1, grain = 0, network = NULL,
                         seeds = double(), cloning = NULL) {
  rows <- length(tally) / (length(trials) * length(alpha))
  new_stored(
    "spectrum",
    n = as.integer(rows - 2), alpha = alpha,
    tally = array(as.double(tally), c(rows, length(trials), length(alpha))),
    trials = as.double(trials), grain = rep_len(grain, length(alpha)),
    network = network, seeds = seeds, cloning = cloning
  )
}

has_sound_levels <- function(x) {
  length(x$alpha) > 0 && !is.unsorted(x$alpha, strictly = TRUE) &&
    are_numbers(x$alpha, low = 0, high = 1) &&
    are_numbers(x$trials, low = 1) && are_numbers(x$grain, length(x$alpha), 0, 1)
}

is_sound_spectrum <- function(x) {
  shape <- c(x$n + 2L, length(x$trials), length(x$alpha))
  all(
    are_counts(x$n, 1, 1), has_sound_levels(x), identical(dim(x$tally), shape),
    are_numbers(x$tally, low = 0), abs(colSums(x$tally) / x$trials - 1) < 1e-7,
    are_numbers(x$seeds, low = 0), has_sound_network(x),
    is.null(x$cloning) || identical(x$cloning, "shortfall")
  )
}

has_sound_network <- function(x) {
  is.null(x$network) || is_sound(x$network, "field") ||
    is_sound(x$network, "layout")
}

is_exact <- function(spec) {
  all(spec$grain == 0)
}

has_groups <- function(spec) {
  length(spec$trials) > 1
}

is_split <- function(spec) {
  is_kind(spec, "spectrum") && has_groups(spec)
}

can_shrink <- function(spec) {
  is_kind(spec$network, "field")
}

resolution_of <- function(spec) {
  spec$grain / sum(spec$trials)
}

# The spectrum of only some of its alphas.
at_levels <- function(spec, alpha) {
  levels <- match(check_alpha(alpha), spec$alpha)
  if (anyNA(levels)) {
    stop_for("argument", "{.arg alpha} must be among the spectrum's own:
                          {spec$alpha}.")
  }
  new_spectrum(
    spec$tally[, , levels], spec$alpha[levels], spec$trials, spec$grain[levels],
    spec$network, spec$seeds, spec$cloning
  )
}

# One alpha's tally, with a column for each group.
tally_at <- function(spec, goal) {
  matrix(spec$tally[, , goal], ncol = length(spec$trials))
}

# The variance of a pooled mean, from its groups' `means` (a column for each).
variance_between <- function(means, trials) {
  share <- trials / sum(trials)
  size <- length(trials)
  drop((means - drop(means %*% share))^2 %*% share^2) * size / max(size - 1, 1)
}

# The `probability` and `se` of each row of a tally.
tally_shares <- function(tally, spec) {
  probability <- rowSums(tally) / sum(spec$trials)
  variance <- if (has_groups(spec)) {
    variance_between(sweep(tally, 2, spec$trials, "/"), spec$trials)
  } else {
    probability * (1 - probability) * max(resolution_of(spec))
  }
  data.frame(probability = probability, se = sqrt(variance))
}

#' @rdname as_spectrum
#' @export
as.data.frame.dspectrum_spectrum <- function(x, ..., form = "dspectrum") {
  warn_of_unused(...)
  x <- check_stored(x, "spectrum")
  if (is_foreign_form(form)) return(foreign_table(x, c(sensor = x$n)))
  by_goal <- lapply(seq_along(x$alpha), function(goal) {
    shares <- tally_shares(tally_at(x, goal), x)
    never_fails <- shares$probability[1] > 0
    data.frame(
      alpha = x$alpha[goal], failures = c(0:x$n, if (never_fails) Inf),
      take_rows(shares, (x$n + 2):(2 - never_fails))
    )
  })
  do.call(rbind, by_goal)
}

#' @export
summary.dspectrum_spectrum <- function(object, ...) {
  warn_of_unused(...)
  object <- check_stored(object, "spectrum")
  count <- 0:(object$n + 1)
  by_goal <- lapply(seq_along(object$alpha), function(goal) {
    tally <- tally_at(object, goal)
    mass <- rowSums(tally) / sum(object$trials)
    mean <- sum(count * mass)
    variance <- if (has_groups(object)) {
      variance_between(t(colSums(count * tally) / object$trials), object$trials)
    } else {
      sum((count - mean)^2 * mass) * resolution_of(object)[goal]
    }
    data.frame(
      alpha = object$alpha[goal], mean_failures = object$n + 1 - mean,
      se = sqrt(variance), needed_columns(cumsum(mass)[seq_len(object$n + 1)]),
      never_works = mass[object$n + 2]
    )
  })
  do.call(rbind, by_goal)
}

# The fewest sensors that suffice, or NA, given the chance that it `works` with 0, 1, ... of them.
needed_columns <- function(works) {
  shares <- c(needed_50 = 0.5, needed_99 = 0.99)
  lapply(shares - 1e-12, \(least) match(TRUE, works >= least) - 1L)
}

describe_method <- function(spec, split = has_groups(spec)) {
  if (is_exact(spec)) return("exact")
  replications <- counted(round(sum(spec$trials)), "replication")
  paste0(replications, if (split) " with splitting for rare events")
}

#' @export
print.dspectrum_spectrum <- function(x, ...) {
  warn_of_unused(...)
  facts <- summary(x)
  show_lines(paste0(
    "<destruction spectrum> ", counted(x$n, "sensor"),
    if (can_shrink(x)) " in a random field", "; ", describe_method(x)
  ))
  print(new_table(facts, "summary", list(
    notes = "needed_50, needed_99: working sensors that suffice 50% and 99% of
             the time."
  )))
  invisible(x)
}

#' The spectrum of a smaller random field
#'
#' Removing a sensor at random from a random field leaves a smaller random field,
#' so one spectrum serves every smaller size (section III-A of the paper). The
#' probability that is shifted below one failure goes to `failures = 0`: networks
#' that never work. [evaluate_policies()] does this by itself.
#'
#' @param spec A spectrum of a field, from [estimate_spectrum()].
#' @param n One or more smaller numbers of sensors.
#' @inheritParams sensor_field
#' @return A `dspectrum_spectrum`. For several `n`, a list of them, named by `n`, which
#'   [plots][dspectrum-plots].
#' @export
#' @examples
#' set.seed(1)
#' spec <- estimate_spectrum(sensor_field(0.075, 0.075), n = 900, reps = 2000)
#' shrink_spectrum(spec, 300)
shrink_spectrum <- function(spec, n, ...) {
  check_no_dots(...)
  spec <- check_stored(spec, "spectrum")
  check_given(n)
  n <- check_count(n, "sensors", one = FALSE)
  check_sizes(n, spec)
  if (length(n) == 1) return(with_fewer_sensors(spec, n))
  check_limit(sum(n + 2) * length(spec$tally[1, , ]), "spectrum", "{.arg n} needs")
  lapply(stats::setNames(nm = n), with_fewer_sensors, spec = spec)
}

with_fewer_sensors <- function(spec, n) {
  tally <- matrix(spec$tally, spec$n + 2)
  kept <- seq_len(n + 1)
  tally <- rbind(tally[kept, , drop = FALSE], colSums(tally[-kept, , drop = FALSE]))
  new_spectrum(tally, spec$alpha, spec$trials, spec$grain, spec$network, spec$seeds, spec$cloning)
}
