# Intervals for reliability, and what is said about them.
#
# Each bound adds one imagined replication that went the other way, and reads a
# quantile of the beta distribution with the resulting mean and variance. For
# outcomes of 0 or 1 that is exactly the Clopper-Pearson interval. For many
# replications it is the paper's normal interval. When none reached the tail, it
# still allows for about 3.7 that might have.
#
# After splitting, a few first networks (roots) carry much of an estimate, and a
# run that lacks them is both too low and too sure. The imagined failure is then
# a root several times as heavy as those that make up the estimate.

# `outcome` is 1 for the upper bound on the mean and 0 for the lower. `weight` is
# that of one replication.
beta_bound <- function(mean, variance, weight, outcome, level) {
  if (all(weight == 0)) return(mean)
  centre <- (mean + weight * outcome) / (1 + weight)
  spread <- (variance + weight^2 * (outcome - mean)^2 / (1 + weight)) /
    ((1 + weight) * (1 + 2 * weight))
  size <- pmax(centre * (1 - centre) / spread - 1, 1)
  inner <- which(centre > 0 & centre < 1 & spread > 0)
  p <- if (outcome == 1) (1 + level) / 2 else (1 - level) / 2
  centre[inner] <- beta_quantile(
    p, (centre * size)[inner], ((1 - centre) * size)[inner]
  )
  centre
}

# qbeta() is too slow for a whole grid of policies, and strains at huge shapes.
beta_quantile <- function(p, a, b) {
  q <- double(length(a))
  large <- pmin(a, b) > 30
  q[large] <- carter_quantile(p, a[large], b[large])
  low <- !large & b > 1e4 * a + 1e3
  q[low] <- -expm1(-stats::qgamma(p, a[low]) / (b + (a - 1) / 2)[low])
  high <- !large & a > 1e4 * b + 1e3
  q[high] <- exp(-stats::qgamma(1 - p, b[high]) / (a + (b - 1) / 2)[high])
  rest <- !(large | low | high)
  q[rest] <- suppressWarnings(stats::qbeta(p, a[rest], b[rest]))
  q
}

# Abramowitz and Stegun, formula 26.5.22.
carter_quantile <- function(p, a, b) {
  y <- stats::qnorm(1 - p)
  lambda <- (y^2 - 3) / 6
  h <- 2 / (1 / (2 * a - 1) + 1 / (2 * b - 1))
  w <- y * sqrt(h + lambda) / h -
    (1 / (2 * b - 1) - 1 / (2 * a - 1)) * (lambda + 5 / 6 - 2 / (3 * h))
  a / (a + b * exp(2 * w))
}

# What an interval needs to know of a spectrum at one alpha: the weight of a
# replication in the `body` and in the `tail`, the degrees of freedom, and how
# many times as `heavy` as the roots that were seen an unseen one may be.
precision_of <- function(spec, goal) {
  table <- table_of(spec)
  list(
    body = if (is_exact(table)) 0 else 1 / sum(table$trials),
    tail = resolution_of(table)[goal],
    df = if (has_groups(table)) n_groups - 1 else Inf,
    heavy = if (is_split(table)) 4 * distrust_of(table)
  )
}

reliability_bound <- function(estimate, precision, side, level) {
  p <- (1 + level) / 2
  variance <- estimate$variance * (stats::qt(p, precision$df) / stats::qnorm(p))^2
  u <- estimate$unreliability
  r <- estimate$reliability
  if (precision$body == 0) return(r)
  if (side == "upper") {
    # Splitting makes the replications that fail lighter, but no others.
    weight <- precision$body
    return(pmax(1 - beta_bound(u, variance, weight, 0, level), r))
  }
  # variance / u is the weight of the root that a typical part of u comes from.
  unseen <- (precision$heavy %||% 0) * estimate$variance / pmax(u, .Machine$double.xmin)
  weight <- pmax(precision$tail, pmin(unseen, precision$body))
  bound <- pmin(1 - beta_bound(u, variance, weight, 1, level), r)
  if (precision$tail > 0) pmin(bound, 1 - .Machine$double.eps) else bound
}

# `worst` and `best` are the estimates at the ends of a lifetime's own interval.
reliability_columns <- function(estimate, precision, level, worst = estimate,
                                best = estimate) {
  data.frame(
    reliability = estimate$reliability, unreliability = estimate$unreliability,
    se = sqrt(estimate$variance),
    lower = reliability_bound(worst, precision, "lower", level),
    upper = reliability_bound(best, precision, "upper", level)
  )
}

# The columns of network_reliability(), for the shares of `reps` states that are `failing`.
# `worst` and `best` are those shares at the ends of a lifetime's own interval.
share_columns <- function(failing, reps, level, worst = failing, best = failing) {
  estimate <- \(u) list(reliability = 1 - u, unreliability = u, variance = u * (1 - u) / reps)
  precision <- list(body = 1 / reps, tail = 1 / reps, df = Inf)
  reliability_columns(estimate(failing), precision, level, estimate(worst), estimate(best))
}

# The `alpha`, the columns of `cases`, and the reliability columns. Chances with
# a `spread` carry a fitted lifetime's error: Monte Carlo bounds are then taken
# at the bounds of the chances, which errs on the wide side.
reliability_table <- function(spec, cases, sizes, chances, scenario, level) {
  alpha <- table_of(spec)$alpha
  by_goal <- lapply(seq_along(alpha), function(i) {
    model <- reliability_model(spec, i)
    estimate <- worst <- best <- model(sizes, chances, scenario)
    if (!is.null(chances[[1]]$spread)) {
      worst <- model(sizes, lapply(chances, `[[`, "worst"), scenario)
      best <- model(sizes, lapply(chances, `[[`, "best"), scenario)
      shifted <- model(sizes, lapply(chances, shift_chances, 1e-3), scenario)
      slope <- (shifted$unreliability - estimate$unreliability) / 1e-3
      estimate$variance <- estimate$variance + slope^2
    }
    columns <- reliability_columns(estimate, precision_of(spec, i), level, worst, best)
    data.frame(alpha = alpha[i], cases, columns, check.names = FALSE)
  })
  do.call(rbind, by_goal)
}

describe_errors <- function(is_exact, level, fit_error, lives, what = "The spectrum") {
  sources <- c(
    if (!is_exact) "Monte Carlo error",
    if (fit_error) "the error of the fitted lifetime"
  )
  is_fitted <- \(life) !is.null(fit_of(life)) || life$kind == "step"
  paste0(
    if (is.null(sources)) {
      paste(what, "is exact, so there is no Monte Carlo error.")
    } else {
      paste0(format_percent(level), " intervals include ", paste(sources, collapse = " and "), ".")
    },
    if (!fit_error && any(vapply(lives, is_fitted, logical(1)))) {
      " The error of the fitted lifetime is left out."
    }
  )
}

about_estimates <- function(spec, level, fit_error, lives) {
  c(
    list(notes = describe_errors(is_exact(table_of(spec)), level, fit_error, lives)),
    about_resolution(table_of(spec), fit_error)
  )
}

# Says so at once if the whole answer is in the thin tail. Otherwise printing the
# table says it.
estimates_table <- function(data, kind, about) {
  table <- new_table(data, kind, about)
  if (all(is_past_resolution(table))) {
    tell_of("thin_tail", c(thin_tail_note, i = thin_tail_remedy(table)))
  }
  table
}
