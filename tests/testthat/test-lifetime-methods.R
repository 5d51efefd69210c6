test_that("means and quantiles are those of the distribution", {
  p <- c(0, 1e-12, 0.01, 0.5, 1 - 1e-12, 1)
  expect_equal(mean(paper_life), 10 * gamma(1 + 1 / 1.5))
  expect_equal(median(paper_life), qweibull(0.5, 1.5, 10))
  expect_equal(quantile(paper_life, p, names = FALSE), qweibull(p, 1.5, 10), tolerance = 1e-12)
  expect_equal(quantile(lifetime("unif", min = 1, max = 3), 1:2 / 2), c("50%" = 2, "100%" = 3))
  expect_identical(quantile(lifetime(\(t) 1 - exp(-t)), 1, names = FALSE), Inf)
  expect_named(quantile(paper_life, c(0.001, 0.07)), c("0.1%", "7%"))
  duds <- lifetime("exp", dead_on_arrival = 0.2)
  expect_equal(c(mean(duds), quantile(duds, c(0.2, 0.6), names = FALSE)), c(0.8, 0, log(2)))
  data <- seeded(1, rexp(40))
  expect_equal(mean(lifetime(ecdf(data))), mean(data))
  expect_equal(quantile(lifetime(ecdf(data)), 1:8 / 8), quantile(data, 1:8 / 8, type = 1))
})

test_that("what a Kaplan-Meier curve does not reach is unknown", {
  skip_if_not_installed("survival")
  life <- as_lifetime(survival::survfit(Surv(1:4, c(1, 1, 0, 0)) ~ 1))
  expect_equal(quantile(life, names = FALSE), c(1, 2, NA))
  expect_warning(expect_identical(mean(life), NA_real_), class = "dspectrum_warning_lifetime")
  expect_refused(simulate(life), kind = "horizon")
  expect_refused(predict(life, 1, "hazard"), "cumhaz", "lifetime")
  expect_equal(predict(life, 2, "cumhaz")$estimate, log(2))
})

test_that("a residual life's mean is the integral of its survival", {
  for (delta in c(0.001, 0.5, 20)) {
    expect_equal(mean(stable_residual_life(lifetime("exp", rate = 2), delta)), 0.5)
  }
  # A place is new with chance 1 / T(0), and then holds a dud one time in four.
  duds <- stable_residual_life(lifetime("exp", dead_on_arrival = 0.25), 1)
  expect_equal(mean(duds), 1 - 0.25 / (1 + 0.75 / expm1(1)))
  # Lives of 1 and 5, seen every 2: what is left is 1, or 5, 3 and 1.
  expect_equal(mean(stable_residual_life(lifetime(ecdf(c(1, 5))), 2)), 10 / 4)
  # With S = (1 + t)^-a and visits every 1, the mean is zeta(a - 1) / ((a - 1) zeta(a)).
  lomax <- function(a) {
    cdf <- function(q, lower.tail = TRUE) { # nolint: object_name_linter.
      pexp(log1p(q), a, lower.tail)
    }
    stable_residual_life(lifetime(cdf), 1)
  }
  expect_equal(mean(lomax(3)), pi^2 / 12 / 1.2020569031596, tolerance = 1e-7)
  expect_identical(mean(lomax(2)), Inf)
})

test_that("random lives are the quantiles of uniform numbers, however many are drawn", {
  jump <- lifetime(\(t) 0.5 * pexp(t) + 0.5 * (t >= 2))
  lives <- c(
    seeded(1, lapply(1:5, awkward_life, dead_on_arrival = 0.1)),
    list(jump, stable_residual_life(paper_life, 5))
  )
  for (life in lives) {
    truth <- quantile(life, seeded(2, runif(200)), names = FALSE)
    expect_equal(simulate(life, 200, seed = 2), truth, tolerance = 1e-7)
    expect_equal(simulate(life, 3, seed = 2), truth[1:3])
  }
  expect_equal(seeded(3, simulate(paper_life, 2e4)), seeded(3, qweibull(runif(2e4), 1.5, 10)))
  expect_identical(seeded(1, c(simulate(jump, seed = 5), runif(1))[2]), seeded(1, runif(1)))
})

test_that("the hazard is the density over the survival, at 0 too", {
  t <- c(0, 1e-6, 1, 10, 60)
  for (shape in c(0.5, 1, 1.5)) {
    life <- lifetime("weibull", shape = shape, scale = 10, dead_on_arrival = 0.1)
    truth <- shape / 10 * (t / 10)^(shape - 1)
    expect_equal(predict(life, t, "hazard")$estimate, truth, tolerance = 1e-7)
  }
  hazard <- \(life, t) predict(life, t, "hazard")$estimate
  expect_equal(hazard(lifetime(\(t) 1 - exp(-2 * t)), 0:2), rep(2, 3), tolerance = 1e-6)
  expect_equal(hazard(lifetime("unif", min = 1, max = 3), c(0, 2, 4)), c(0, 1, NA))
  memoryless <- stable_residual_life(lifetime("exp", rate = 2, dead_on_arrival = 0.1), 1)
  expect_equal(hazard(memoryless, 0:2), rep(2, 3), tolerance = 1e-6)
  expect_equal(predict(paper_life, t, "cumhaz")$estimate, (t / 10)^1.5)
  expect_equal(predict(paper_life, t, "failure")$estimate, pweibull(t, 1.5, 10))
})

test_that("a summary keeps its columns, and adds those that are asked for", {
  expect_named(summary(paper_life), c("mean", "q10", "median", "q90"))
  facts <- summary(paper_life, probs = c(0.01, 0.5, 0.999))
  expect_named(facts, c("mean", "q10", "median", "q90", "q1", "q99.9"))
  expect_equal(facts$q1, qweibull(0.01, 1.5, 10))
})

test_that("lives by type answer type by type", {
  records <- data.frame(id = 1:40, installed = 0, failed = seeded(1, rexp(40)), type = c("a", "b"))
  lives <- as_lifetime(service_log(records, 20), family = "exp")
  means <- c(tapply(records$failed, records$type, mean))
  expect_equal(mean(lives), means, tolerance = 1e-6)
  expect_equal(median(lives), means * log(2), tolerance = 1e-6)
  expect_equal(quantile(lives, 0.1), cbind("10%" = means * qexp(0.1)), tolerance = 1e-6)
  expect_identical(simulate(lives, 5, seed = 1)$a, simulate(lives$a, 5, seed = 1))
  found <- predict(lives, 1:2, fit_error = TRUE)
  expect_identical(found$type, c("a", "a", "b", "b"))
  expect_identical(found$lower[3:4], predict(lives$b, 1:2, fit_error = TRUE)$lower)
  facts <- summary(lives, fit_error = TRUE)
  expect_equal(facts$mean_se, unname(means) / sqrt(20), tolerance = 1e-3)
  expect_output(print(facts), "type quantity estimate")
  expect_equal(coef(lives)[c("a.scale", "b.scale")], means, tolerance = 1e-6, ignore_attr = TRUE)
  expect_equal(vcov(lives)[3:4, 3:4], vcov(lives$b), ignore_attr = TRUE)
  expect_identical(sum(abs(vcov(lives)[1:2, 3:4])), 0)
  expect_identical(confint(lives, "b.scale")[1, ], confint(lives$b)["scale", ])
  expect_equal(AIC(lives), 4 + 40 * sum(1 + log(means)), tolerance = 1e-6)
  expect_equal(nobs(lives), 40)
})

test_that("no method takes an argument that it does not use, or a bad one", {
  methods <- c(mean, median, quantile, simulate, predict, coef, vcov, confint, logLik, nobs)
  for (method in methods) {
    expect_refused(method(paper_life, misspelt = 1), "misspelt")
  }
  expect_refused(predict(paper_life), "`t` must be given")
  expect_refused(predict(paper_life, 1, "mean"), "`t` must be left out")
  expect_refused(predict(paper_life, 1, "hazard", probs = 0.1), "`probs` must be left out")
  expect_refused(predict(paper_life, 1, fit_error = TRUE), "covariance")
  for (bad in list(NA, -1, "a", list(), Inf, c(1, NA))) {
    expect_refused(quantile(paper_life, bad), "probs")
    expect_refused(summary(paper_life, bad), "probs")
    expect_refused(simulate(paper_life, bad), "nsim")
    expect_refused(predict(paper_life, bad), "`t`")
  }
  expect_refused(simulate(paper_life, seed = 1e10), "seed")
})
