mean_of <- function(...) mean_life(lifetime(...))

test_that("means match closed forms at any shape, by name or as a user's function", {
  shapes <- c(0.3, 1.01, 2.75, 5.49, 5.6, 5.81, 60, seeded(1, exp(runif(8, -1.2, 4.1))))
  check <- function(mean, cdf) {
    finite <- shapes[is.finite(vapply(shapes, mean, 0))]
    expected <- vapply(finite, mean, 0)
    named <- function(q, k, lower.tail = TRUE) cdf(q, k, lower.tail = lower.tail) # nolint
    expect_relative(vapply(finite, function(k) mean_of(named, k = k), 0), expected, 1e-10)
    written <- vapply(finite, function(k) mean_of(function(t) cdf(t, k)), 0)
    expect_relative(written, expected, 1e-5)
  }
  check(function(k) 10 * gamma(1 + 1 / k), function(t, k, ...) pweibull(t, k, 10, ...))
  check(function(k) k * 3000, function(t, k, ...) pgamma(t, k, scale = 3000, ...))
  check(function(k) exp(k^2 / 8), function(t, k, ...) plnorm(t, 0, k / 2, ...))
  check(function(k) if (k > 1) pi / k / sin(pi / k) else Inf, pllogis)
  expect_relative(mean_of("weibull", shape = 5.6, scale = 10), 10 * gamma(1 + 1 / 5.6), 1e-12)
})

test_that("a `lower.tail` that only subtracts from 1 is not trusted", {
  naive <- function(q, lower.tail = TRUE) { # nolint
    p <- pllogis(q, 1.1)
    if (lower.tail) p else 0.7 * (1 - p) + 0.3 * (1 - p)
  }
  expect_relative(mean_of(naive), pi / 1.1 / sin(pi / 1.1), 1e-6)
})

test_that("sharp falls, jumps and rare long lives all count in the mean", {
  expect_relative(mean_of("norm", mean = 1000, sd = 0.01), 1000, 1e-11)
  two_modes <- function(t) 0.6 * punif(t, 999, 1000) + 0.4 * pexp(t, 1e-4)
  expect_relative(mean_of(two_modes), 4599.7, 1e-9)
  expect_relative(mean_of(function(t) (1 - 1e-8) * pexp(t) + 1e-8 * pexp(t, 1e-7)), 1.1, 1e-6)
  expect_relative(mean_of(function(t) t >= 3), 3, 1e-10)
  expect_relative(mean_of(function(t) pgeom(floor(t) - 1, 0.05)), 20, 1e-9)
  sharp <- stable_residual_life(lifetime("norm", mean = 1000, sd = 0.1), 0.01)
  expect_relative(failure_probability(sharp, 0.01), 0.01 / 1000.005, 1e-8)
})

test_that("a formula may overflow once its tail is known", {
  life <- lifetime(function(t) exp(t - 100) / (1 + exp(t - 100)))
  expect_relative(mean_life(life), 100, 1e-10)
  expect_equal(failure_probability(life, c(100, 1e4)), c(0.5, 1))
  expect_refused(lifetime(function(t) ifelse(t < 30, t / (1 + t), NaN)), "NaN", "lifetime")
})

test_that("a mean that rounding hides gets a warning", {
  slow <- function(t) 1 - 1 / ((1 + t) * log(exp(1) + t)^3)
  expect_warning(lifetime(slow), "approximate", class = "dspectrum_warning_lifetime")
})

test_that("a tail stored as a start and a power alone is still integrated", {
  life <- lifetime("llogis", shape = 1.5, dead_on_arrival = 0.5)
  life$tail <- c(1e8, 1.5)
  expect_relative(summary(life)$mean, 0.5 * pi / 1.5 / sin(pi / 1.5), 1e-10)
  expect_relative(mean_of("llogis", shape = 1.02, dead_on_arrival = 0.5),
                  0.5 * pi / 1.02 / sin(pi / 1.02), 1e-10)
})

test_that("an error that a function raises far out in its tail is passed on", {
  cdf <- function(t) if (any(t > 1e9)) stop("too late") else 1 - (1 + t)^-1.2
  life <- expect_warned(lifetime(cdf), "lifetime", "too late")
  expect_equal(summary(life)$mean, 5, tolerance = 1e-3)
})
