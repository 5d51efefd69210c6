# Standard errors and intervals for what is read from a lifetime. A life that is no network's is
# treated as that of a network of one sensor, so that each quantity is worked out in one way.
#
# Each *_estimates() function returns a data frame of `estimate`, `se`, `lower` and `upper`.

# The `spec`, `lives` and `sizes` behind a life. One that was given a frailty, or another
# `dead_on_arrival`, is no longer the life of its network.
parts_of <- function(life) {
  if (is_plain_network_life(life)) return(life$parameters)
  list(spec = new_spectrum(c(0, 1, 0), 1), lives = list(life), sizes = 1L)
}

is_plain_network_life <- function(life) {
  is_network_life(life) && is.null(life[["frailties"]]) &&
    dud_share(life) == life$parameters$start$unreliability
}

is_simulated <- function(life) {
  !is_exact(parts_of(life)$spec)
}

has_errors <- function(life, interval) {
  interval$has_fit || is_simulated(life)
}

new_estimates <- function(estimate, se = 0 * is.finite(estimate), lower = estimate,
                          upper = estimate) {
  se[is.na(estimate)] <- NA
  new_frame(list(
    estimate = estimate, se = se, lower = pmin(lower, estimate), upper = pmax(upper, estimate)
  ))
}

# The columns of network_reliability().
network_columns <- function(parts, t, interval) {
  scenarios <- network_scenarios(parts, t, interval)
  found <- lapply(scenarios, evaluate_network, parts = parts, count = length(t))
  reliability_columns(found, precision_of(parts$spec, 1), interval$level)
}

# `type` is "survival", "failure" or "cumhaz".
chance_estimates <- function(life, t, type, interval) {
  rescale <- switch(type,
    survival = \(chances) chances$alive, failure = \(chances) chances$dead,
    cumhaz = \(chances) exp(log_hazard(chances))
  )
  chances <- chances_in_batches(life, t)
  if (!has_errors(life, interval)) return(new_estimates(rescale(chances)))
  found <- network_columns(parts_of(life), t, interval)
  ends <- lapply(found[c("lower", "upper")], \(end) rescale(list(alive = end, dead = 1 - end)))
  se <- if (type == "cumhaz") ifelse(chances$alive > 0, found$se / chances$alive, NA) else found$se
  new_estimates(rescale(chances), se, do.call(pmin, ends), do.call(pmax, ends))
}

# A quantile's interval holds the times at which 1 - p is within the reliability's own interval.
quantile_estimates <- function(life, p, interval) {
  t <- life_quantiles(life, p)
  if (!has_errors(life, interval)) return(new_estimates(t))
  parts <- parts_of(life)
  ends <- if (life$kind == "step") step_crossings else curve_crossings
  ends <- matrix(ends(life, parts, rep(p, 2), rep(t, 2), interval), ncol = 2)
  # Where the distribution has no density, the interval's width stands in for the delta method.
  se <- (ends[, 2] - ends[, 1]) / (2 * stats::qnorm((1 + interval$level) / 2))
  smooth <- if (!has_steps_only(life)) which(t > 0 & t < Inf)
  if (length(smooth) > 0) {
    at <- network_columns(parts, t[smooth], interval)
    se[smooth] <- at$se / (hazard_rate(life, t[smooth]) * at$reliability)
  }
  new_estimates(t, replace(se, !is.finite(se), NA), ends[, 1], ends[, 2])
}

# This and step_crossings() give the time at which the reliability's lower bound falls to 1 - p for
# the first half of `p`, and its upper bound for the second.
curve_crossings <- function(life, parts, p, estimate, interval) {
  all <- seq_along(p)
  has_passed <- function(t, which) {
    found <- network_columns(parts, t, interval)
    ifelse(which <= length(p) / 2, found$lower, found$upper) <= 1 - p[which]
  }
  t <- ifelse(has_passed(0 * p, all), 0, Inf)
  open <- which(t > 0 & has_passed(rep(longest_time(life), length(p)), all))
  start <- ifelse(estimate > 0 & estimate < Inf, estimate, life$median)[open]
  t[open] <- first_times(\(t, which) has_passed(t, open[which]), start, bits = 24)
  ifelse(p == 1 & estimate == Inf & t > 0 & is_exact(parts$spec), Inf, t)
}

step_crossings <- function(life, parts, p, estimate, interval) {
  t <- c(0, life$times)
  found <- network_columns(parts, t, interval)
  bounds <- rep(found[c("lower", "upper")], each = length(p) / 2)
  first <- unlist(Map(\(bound, p) match(TRUE, bound <= 1 - p, length(t) + 1), bounds, p))
  c(t, if (known_until(life) < Inf) NA else Inf)[first]
}

mean_estimates <- function(life, interval) {
  mean <- expected_life(life)
  found <- if (is_simulated(life) && is.finite(mean)) {
    simulated_mean(life, mean, interval$level)
  } else {
    new_estimates(mean)
  }
  # Another fit gives a network another tail.
  mean_of <- \(life) expected_life(if (is_network_life(life)) with_curve_read(life) else life)
  with_fit_error(found, life, mean_of, interval)
}

# The mean is the chance of working at a moment drawn evenly from a span of time, times that span.
# So one evaluation gives its variance, with the correlation between times. Its bounds are those of
# a reliability, as a share of the longest that one more replication could have lasted: until its
# last sensor fails, or the span ends.
simulated_mean <- function(life, mean, level) {
  parts <- parts_of(life)
  edges <- mean_cells(life, mean)
  width <- diff(edges)
  scenarios <- network_scenarios(parts, edges[-1] - width / 2)
  pooled <- evaluate_network(parts, pool_moments(scenarios, width / sum(width))$estimate, 1)
  chances <- scenarios$estimate
  any_alive <- -expm1(colSums(parts$sizes * pmax(log1p(-chances$alive), -1e3)))
  share <- min(sum(width) * pooled$reliability / sum(width * scenario_means(chances, any_alive)), 1)
  found <- list(
    reliability = share, unreliability = 1 - share,
    variance = pooled$variance * (share / pooled$reliability)^2
  )
  # Splitting sharpens the chance of early failure, which is a small part of the mean.
  precision <- precision_of(parts$spec, 1)
  precision[c("tail", "heavy")] <- list(precision$body, NULL)
  found <- reliability_columns(list(estimate = found), precision, level) * mean / share
  new_estimates(mean, found$se, found$lower, found$upper)
}

# The edges of cells of time, over each of which little fails. They stop at 1e8 times the mean,
# where the chance of working at a random moment is so small that its variance runs out of digits.
mean_cells <- function(life, mean) {
  if (life$kind == "step") return(c(0, life$times))
  end <- min(life$tail[1], 1e8 * max(mean, life$median))
  edges <- c(0, exp(rev(seq(log(end), log(min(life$median, end) / 1000), by = -0.1))))
  for (round in 1:20) {
    is_steep <- diff(curve_or_ends(life, edges, upper = FALSE)) > 0.01
    if (!any(is_steep)) break
    edges <- sort(c(edges, (edges[-1] - diff(edges) / 2)[is_steep]))
  }
  edges
}

hazard_estimates <- function(life, t, interval) {
  check_has_hazard(life)
  rate <- hazard_rate(life, t)
  found <- if (is_simulated(life)) {
    simulated_hazard(life, t, rate, interval$level)
  } else {
    new_estimates(rate)
  }
  with_fit_error(found, life, \(life) hazard_rate(life, t), interval)
}

# The hazard is log(R(a) / R(b)) / (b - a) over a short window. The covariance of R(a) and R(b)
# follows from the variance of their average. As for a reliability, each bound adds an imagined
# replication, which failed as near that time as any could, or lasted through it.
simulated_hazard <- function(life, t, rate, level) {
  parts <- parts_of(life)
  t <- pmax(t, 1e-4 * life$median)
  window <- 2e-3 * t
  ends <- network_scenarios(parts, as.vector(rbind(t - window / 2, t + window / 2)))$estimate
  apart <- lapply(evaluate_network(parts, ends, 2 * length(t)), matrix, nrow = 2)
  both <- new_chances(ends$alive, ends$dead, rep(ends$weight, 2) / 2)
  covariance <- 2 * evaluate_network(parts, both, length(t))$variance - colMeans(apart$variance)
  r <- apart$reliability
  variance <- colSums(apart$variance / r^2) - 2 * covariance / (r[1, ] * r[2, ])
  # Below this reliability, the variances have too few digits to be subtracted.
  se <- ifelse(r[2, ] > 1e-7 & rate < Inf, sqrt(pmax(variance, 0)) / window, NA)
  precision <- precision_of(parts$spec, 1)
  p <- (1 + level) / 2
  variance <- (se * stats::qt(p, precision$df) / stats::qnorm(p))^2
  extra <- steepest_fall(parts$sizes, ends) / window * precision$tail / (r[1, ] + precision$tail)
  lasting <- stats::qexp(p) * precision$body
  new_estimates(
    rate, se, gamma_quantile(1 - p, rate, variance) * r[1, ] / (r[1, ] + lasting),
    gamma_quantile(p, rate + extra, variance + extra^2)
  )
}

# The greatest chance that any one replication has of failing between the two moments of each pair:
# that some sensor fails then, while the number of others alive is at its mode.
steepest_fall <- function(sizes, chances) {
  size <- length(chances$weight)
  first <- moment_columns(chances, seq(1, ncol(chances$dead) / size, by = 2))
  dead <- chances$dead[, first, drop = FALSE]
  at_mode <- stats::dbinom(pmin(floor(sizes * dead), pmax(sizes - 1, 0)), pmax(sizes - 1, 0), dead)
  scenario_means(chances, colSums(sizes * at_mode * abs(chances$dead[, first + size] - dead)))
}

gamma_quantile <- function(p, mean, variance) {
  inner <- which(mean > 0 & variance > 0)
  shape <- (mean / sqrt(variance))[inner]^2
  mean[inner] <- mean[inner] * ifelse(shape > 1e-9, stats::qgamma(p, shape + 1e-12) / shape, 0)
  replace(mean, is.na(variance), NA)
}

# Adds the error of each fit to what was `found` for a positive quantity, `value_of(life)`. The
# sources are independent, so their distances to each bound add in squares, on the log scale.
with_fit_error <- function(found, life, value_of, interval) {
  if (!interval$has_fit) return(found)
  range <- joint_range(parts_of(life)$lives, function(lives) {
    if (!is_plain_network_life(life)) return(log(value_of(lives[[1]])))
    life$parameters$lives <- lives
    log(value_of(life))
  }, interval$level)
  value <- found$estimate
  reach <- \(end, part) exp(sqrt(log(found[[end]] / value)^2 + range[[part]]^2))
  # A value of 0 or Inf has no log, so how far the fit could move it is unknown.
  is_inner <- value > 0 & value < Inf
  new_estimates(
    value, ifelse(is_inner, sqrt(found$se^2 + (value * range$se)^2), NA_real_),
    ifelse(is_inner, value / reach("lower", "below"), ifelse(value > 0, NA_real_, 0)),
    ifelse(is_inner, value * reach("upper", "above"), ifelse(value > 0, Inf, NA_real_))
  )
}
