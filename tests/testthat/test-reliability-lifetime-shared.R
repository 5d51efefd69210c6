bridge <- as_spectrum(c(0, 0.2, 0.6, 0.2, 0))
frail <- \(variance, by = "network") add_frailty(lifetime("exp"), variance, by)

test_that("a frailty that the network shares divides its whole life", {
  # The mean of 1 / Z is 1 / (1 - variance).
  life <- network_lifetime(bridge, frail(0.1))
  expect_equal(mean(life), 49 / 60 / 0.9, tolerance = 1e-3)
  # Three in series survive with chance (1 + 3 v t)^(-1 / v).
  series <- network_lifetime(k_of_n(3, 3), frail(0.1))
  expect_relative(quantile(series, 0.01), (0.99^-0.1 - 1) / 0.3, 1e-3)
  expect_relative(predict(series, 0:1, "hazard")$estimate, 3 / (1 + 0.3 * 0:1), 1e-3)
  expect_equal(mean(network_lifetime(k_of_n(3, 3), frail(0.1, "sensor"))), 1 / 2.9)
  expect_identical(mean(network_lifetime(bridge, frail(1))), Inf)
  heavy <- expect_warned(network_lifetime(bridge, frail(0.7)), "lifetime", "too low")
  expect_lt(mean(heavy), 49 / 60 / 0.3)
})

test_that("a frailty can be added to a network's life", {
  life <- add_frailty(network_lifetime(k_of_n(3, 3), lifetime("exp")), 0.1, "sensor")
  expect_equal(mean(life), 1 / 3 / 0.9)
  expect_output(print(life), "frailty")
})

test_that("a mixture by network averages the networks' lives, and their fits' errors", {
  both <- lifetime_mixture(list(lifetime("exp"), lifetime("exp", rate = 0.2)), by = "network")
  expect_equal(mean(network_lifetime(bridge, both)), 3 * 49 / 60)
  expect_refused(coef(both), "no parameters", "lifetime")
  skip_if_not_installed("survival")
  times <- seeded(1, rexp(60))
  fitted <- as_lifetime(survival::survreg(Surv(times) ~ 1, dist = "exponential"))
  half <- lifetime_mixture(list(fitted, paper_life), by = "network")
  se <- predict(half, type = "mean", fit_error = TRUE)$se
  expect_relative(se, mean(times) / sqrt(60) / 2, 1e-3)
})

test_that("posterior draws give posterior means and credible intervals", {
  rate <- qgamma(ppoints(400), 30, 30)
  life <- as_lifetime(data.frame(rate = rate), family = "exp")
  expect_equal(c(coef(life), vcov(life)), c(rate = mean(rate), var(rate)))
  expect_equal(confint(life)[1, ], quantile(rate, c(0.025, 0.975)), ignore_attr = TRUE)
  expect_refused(logLik(life), "no likelihood", "lifetime")
  network <- network_lifetime(bridge, life)
  ends <- 1 / qgamma(c(0.975, 0.025), 30, 30)
  found <- \(...) unlist(predict(network, ..., fit_error = TRUE)[c("estimate", "lower", "upper")])
  expect_relative(found(type = "mean"), 49 / 60 * c(mean(1 / rate), ends), 0.01)
  expect_relative(found(probs = 0.5)[-1], log(2) * ends, 0.01)
  hazard <- predict(life, 2, "hazard", fit_error = TRUE)
  expect_relative(c(hazard$estimate, hazard$upper, hazard$lower), c(30 / 32, 1 / ends), 0.01)
})
