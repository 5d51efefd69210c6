draws <- seeded(1, data.frame(
  shape = 1.5 * exp(rnorm(2000, 0, 0.15)), scale = 10 * exp(rnorm(2000, 0, 0.1)), lp__ = 0
))
life <- as_lifetime(draws)
# That 80 of 100 work, under each draw.
eighty <- as_spectrum(replace(double(100), 21, 1))
failing <- function(dead) pbinom(20, 100, dead, lower.tail = FALSE)
dead_by <- function(t, rows = TRUE) pweibull(t, draws$shape[rows], draws$scale[rows])

test_that("a reliability is the mean of those under the draws, with a credible interval", {
  expect_equal(failure_probability(life, 3), mean(dead_by(3)))
  for (t in c(1.5, 3)) {
    found <- network_reliability(eighty, life, t, fit_error = TRUE)
    truth <- failing(dead_by(t))
    expect_equal(found$unreliability, mean(truth), tolerance = 0.03)
    expect_equal(1 - found$lower, max(quantile(truth, 0.975), mean(truth)), tolerance = 0.1)
  }
  few <- network_reliability(eighty, as_lifetime(as.matrix(draws[1:20, ])), 3)
  expect_equal(few$unreliability, mean(failing(dead_by(3, 1:20))))
  expect_output(print(few), "posterior means")
})

test_that("a policy is the mean of those under the draws", {
  # A place is dead before a visit once in each life, which lasts this many intervals.
  intervals <- \(delta) rowSums(1 - vapply(delta * 0:200, dead_by, draws$shape))
  found <- evaluate_policies(eighty, life, delta = 1.5, fixed_cost = 0, unit_cost = 1)
  expect_equal(found$unreliability, mean(failing(1 / intervals(1.5))), tolerance = 0.01)
  expect_equal(found$cost_rate, mean(100 / intervals(1.5)) / 1.5, tolerance = 1e-3)
})

test_that("a forecast takes each sensor's chance under each draw, and does not learn twice", {
  truth <- mean(pbinom(1, 5, 1 - (1 - dead_by(9)) / (1 - dead_by(6))))
  forecast <- seeded(1, forecast_reliability(star_layout(5), life, 3, age = 6))
  expect_near(forecast$reliability, truth, 0.5 / sqrt(1e5))
})

test_that("the draws of two types are paired, and take a frailty", {
  rates <- data.frame(rate = exp(qnorm(ppoints(100))))
  pair <- sensor_layout(
    data.frame(x = 1:2, y = 0, type = c("a", "b")), c(0, 0), "sensors", 9, relay = FALSE
  )
  lives <- list(a = as_lifetime(rates, family = "exp"), b = as_lifetime(2 * rates, family = "exp"))
  found <- network_reliability(survival_signature(pair, 1), lives, 0.3)
  expect_equal(found$reliability, mean(exp(-0.9 * rates$rate)), tolerance = 1e-6)
  frail <- add_frailty(as_lifetime(rates[1:3, , drop = FALSE], family = "exp"), 0.5, "network")
  both <- network_reliability(as_spectrum(c(1, 0)), frail, 1)
  expect_equal(both$reliability, mean((1 + rates$rate[1:3])^-2), tolerance = 1e-3)
})

test_that("draws that are not of the family are refused", {
  expect_refused(as_lifetime(draws["shape"]), "none for")
  expect_refused(as_lifetime(draws, family = "lnorm"), "meanlog")
  expect_refused(as_lifetime(transform(draws, scale = -scale)), "Draw", "lifetime")
  expect_refused(as_lifetime(replace(draws, 1, NA_real_)), "shape")
  expect_refused(as_lifetime(cbind(draws, .log_weight = 0)), "resample")
})

test_that("each kind of the posterior package's draws is read", {
  skip_if_not_installed("posterior")
  few <- draws[1:20, 1:2]
  for (as in c(posterior::as_draws_df, posterior::as_draws_array, posterior::as_draws_list)) {
    expect_equal(as_lifetime(as(posterior::as_draws_df(few))), as_lifetime(few))
  }
})
