skip_if_not_installed("survival")

fitted_life <- function(time, dist = "weibull") {
  as_lifetime(survival::survreg(survival::Surv(time) ~ 1, dist = dist))
}

test_that("standard errors and the delta method allow for correlated parameters", {
  # Heavy censoring correlates the location and the log scale by 0.8.
  fit <- survival::survreg(Surv(hours, status) ~ 1, survival::genfan)
  t <- c(500, 8000, 50000)
  spread_by <- function(covariance) {
    z <- (log(t) - fit$coefficients) / fit$scale
    gradient <- cbind(-1 / fit$scale, -z)
    list(z = z, se = sqrt(rowSums(gradient %*% covariance * gradient)))
  }
  hazard <- spread_by(fit$var)
  result <- network_reliability(as_spectrum(1), as_lifetime(fit), t, fit_error = TRUE)
  expect_relative(result$se, hazard$se * exp(hazard$z - exp(hazard$z)), 0.005)

  robust <- stats::update(fit, robust = TRUE)
  margin <- spread_by(robust$var)$se * qt(0.975, 11) * sqrt(12 / 11)
  bounds <- expect_warned(fit_bounds(robust, t), "few_failures", "12 failures")
  expect_relative(-log(bounds), exp(hazard$z + c(margin, -margin)), 0.002)
})

test_that("the delta method warns below 30 failures, and the likelihood below 3", {
  bare <- function(size) survival::survreg(Surv(qweibull(ppoints(size), 2)) ~ 1, robust = TRUE)
  expect_warned(fit_bounds(bare(29), 1), "few_failures", "delta method")
  expect_silent(fit_bounds(bare(30), 1))
  expect_silent(network_reliability(as_spectrum(1), as_lifetime(bare(5)), 1))
  expect_silent(network_reliability(as_spectrum(1), fitted_life(1:3), 1, fit_error = TRUE))
  expect_warned(fit_bounds(fitted_life(1:2), 1), "few_failures", "2 failures")
  expect_warned(
    evaluate_policies(as_spectrum(1), as_lifetime(bare(9)), 1, 1:2, 9, 1, fit_error = TRUE),
    "few_failures"
  )
})

test_that("a third parameter needs more failures when some lives are censored", {
  skip_if_not_installed("flexsurv")
  time <- qweibull(ppoints(60), 2)
  fit_up_to <- function(end) {
    flexsurv::flexsurvreg(Surv(pmin(time, end), time < end) ~ 1, dist = "gengamma")
  }
  expect_warned(fit_bounds(fit_up_to(1), 1), "few_failures", "100")
  expect_silent(fit_bounds(fit_up_to(Inf), 1))
})

test_that("with five failures, intervals for reliability and cost cover the truth", {
  withr::local_seed(1)
  withr::local_options(dspectrum.threads = 1)
  policy <- function(life, ...) evaluate_policies(as_spectrum(c(0.5, 0.5)), life, 2, 3, 9, 1, ...)
  truth <- policy(lifetime("exp", rate = 0.1))
  covered <- replicate(80, {
    fit <- policy(fitted_life(rexp(5, 0.1), "exponential"), fit_error = TRUE, level = 0.6)
    c(
      fit$lower <= truth$reliability && truth$reliability <= fit$upper,
      fit$cost_lower <= truth$cost_rate && truth$cost_rate <= fit$cost_upper
    )
  })
  expect_near(rowMeans(covered), 0.6, sqrt(0.6 * 0.4 / 80), z = 3)
})

test_that("the share dead on arrival is known, whichever method bounds the rest", {
  time <- qweibull(ppoints(30), 2, 10)
  for (robust in c(FALSE, TRUE)) {
    fit <- survival::survreg(Surv(time) ~ 1, robust = robust)
    t <- c(0, 0.5, 10)
    with_duds <- fit_bounds(as_lifetime(fit, dead_on_arrival = 0.1), t)
    expect_relative(with_duds, 0.9 * fit_bounds(fit, t), 5e-4)
  }
})

test_that("a fit's error survives saving, takes few evaluations, and is checked", {
  life <- fitted_life(c(3, 5, 6, 9, 14))
  calls <- 0
  chances_of <- function(life) {
    calls <<- calls + 1
    stable_chances(life, 2, 1:2)
  }
  expected <- ends_of_fit(life, chances_of, 0.9)
  expect_lte(calls, 24)
  recent_lives$entries <- NULL
  saved <- stable_residual_life(unserialize(serialize(life, NULL)), 2)
  expect_equal(ends_of_fit(saved, function(life) life_chances(life, 1:2), 0.9), expected)
  life$evidence$likelihood$design <- 1
  expect_refused(failure_probability(life, 1), kind = "damaged")
})

test_that("results say which errors they include, and can be judged on them", {
  life <- fitted_life(seeded(2, rweibull(40, 1.5, 10)))
  policies <- function(...) {
    evaluate_policies(paper_spectrum(), life, seq(500, 900, 10), 2:6, 100, 1, ...)
  }
  expect_output(print(policies()), "fitted\\s+(# )?lifetime\\s+(# )?is\\s+(# )?left")
  expect_output(print(policies(fit_error = TRUE)), "and the error of the fitted")
  cautious <- best_policy(policies(fit_error = TRUE), 0.99, conservative = TRUE)
  expect_true(all(cautious$lower >= 0.99))
  expect_true(all(cautious$cost_rate > best_policy(policies(), 0.99)$cost_rate))
  plan <- plan_deployment(
    paper_spectrum(), life, 0.8, 100, 1, 0.95, delta = 3:4, fit_error = TRUE, conservative = TRUE
  )
  expect_gte(plan$policy$lower, 0.95)
  expect_refused(network_reliability(as_spectrum(1), paper_life, 1, fit_error = TRUE), "covariance")
})
