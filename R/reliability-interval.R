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

# The one summary of an engine's results. `found` has, for each end of the scenarios, the
# `reliability`, `unreliability` and Monte Carlo `variance`. Monte Carlo bounds are taken at the
# bounds of the chances, which errs on the wide side.
reliability_columns <- function(found, precision, level) {
  estimate <- found$estimate
  bound <- \(end, side) reliability_bound(at_end(found, end), precision, side, level)
  data.frame(
    reliability = estimate$reliability, unreliability = estimate$unreliability,
    se = sqrt(estimate$variance + fit_variance(lapply(found, `[[`, "unreliability"))),
    # A posterior mean can lie outside its own quantiles.
    lower = pmin(bound("worst", "lower"), estimate$reliability),
    upper = pmax(bound("best", "upper"), estimate$reliability)
  )
}

# The same for the shares of `reps` states that are `failing`: numbers, or a list of them by end.
share_columns <- function(failing, reps, level) {
  found <- lapply(if (is.list(failing)) failing else list(estimate = failing), function(u) {
    list(reliability = 1 - u, unreliability = u, variance = u * (1 - u) / reps)
  })
  reliability_columns(found, list(body = 1 / reps, tail = 1 / reps, df = Inf), level)
}

# The `alpha`, the columns of `cases`, and the reliability columns.
reliability_table <- function(spec, cases, sizes, scenarios, moment, level, threads = NULL) {
  alpha <- table_of(spec)$alpha
  by_goal <- lapply(seq_along(alpha), function(i) {
    model <- reliability_model(spec, i, threads)
    found <- lapply(scenarios, \(chances) model(sizes, chances, moment))
    columns <- reliability_columns(found, precision_of(spec, i), level)
    data.frame(alpha = alpha[i], cases, columns, check.names = FALSE)
  })
  do.call(rbind, by_goal)
}

describe_errors <- function(is_exact, interval, lives, what = "The spectrum") {
  sources <- c(
    if (!is_exact) "Monte Carlo error",
    if (interval$has_fit) "the error of the fitted lifetime"
  )
  is_fitted <- \(life) !is.null(fit_of(life)) || life$kind == "step"
  paste0(
    if (is.null(sources)) {
      paste(what, "is exact, so there is no Monte Carlo error.")
    } else {
      included <- paste(sources, collapse = " and ")
      paste0(format_percent(interval$level), " intervals include ", included, ".")
    },
    if (any(vapply(lives, is_posterior, NA))) {
      " Estimates are posterior means."
    } else if (!interval$has_fit && any(vapply(lives, is_fitted, logical(1)))) {
      " The error of the fitted lifetime is left out."
    },
    if (rests_on_simulation(lives)) " The Monte Carlo error of the parts' own lives is left out."
  )
}

about_estimates <- function(spec, interval, lives) {
  c(
    list(notes = describe_errors(is_exact(table_of(spec)), interval, lives)),
    about_resolution(table_of(spec), interval$has_fit)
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
