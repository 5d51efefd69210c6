skip_if_not_installed("survival")

trial <- seeded(1, data.frame(time = rweibull(50, 2, 10), load = runif(50)))
trial$status <- trial$time < 12
trial$time <- pmin(trial$time, 12)
weibull <- survival::survreg(Surv(time, status) ~ 1, trial)

test_that("coefficients are named as lifetime() takes them, with their covariance", {
  life <- as_lifetime(weibull)
  truth <- c(shape = 1 / weibull$scale, scale = exp(coef(weibull)[[1]]))
  expect_equal(coef(life), truth)
  slopes <- rbind(shape = c(0, -truth[[1]]), scale = c(truth[[2]], 0))
  expect_equal(vcov(life), slopes %*% vcov(weibull) %*% t(slopes), tolerance = 1e-3)
  duds <- as_lifetime(weibull, dead_on_arrival = 0.1)
  expect_equal(mean(do.call(lifetime, c("weibull", as.list(coef(duds))))), mean(duds))
  expect_equal(unname(confint(duds)), rbind(unname(confint(life)), 0.1))
  expect_identical(coef(paper_life), c(shape = 1.5, scale = 10))
})

test_that("intervals for a normal sample's mean are Student's", {
  logs <- seeded(1, rnorm(8, -1))
  life <- as_lifetime(survival::survreg(Surv(exp(logs)) ~ 1, dist = "lognormal"))
  truth <- c(t.test(logs, conf.level = 0.9)$conf.int)
  expect_equal(confint(life, "meanlog", 0.9)[1, ], c("5 %" = truth[1], "95 %" = truth[2]),
               tolerance = 2e-3)
  found <- predict(life, probs = 0.5, level = 0.9, fit_error = TRUE)
  expect_equal(log(c(found$lower, found$upper)), truth, tolerance = 2e-3)
  expect_identical(confint(life, 2), confint(life, "sdlog"))
  expect_refused(confint(life, "shape"), "meanlog")
})

test_that("the B1 life and the mean have the profile likelihood's bounds", {
  life <- as_lifetime(weibull)
  # `at_unit_scale(shape)` is the quantity when the scale is 1.
  deviance <- function(value, at_unit_scale) {
    loglik <- function(shape) {
      scale <- value / at_unit_scale(shape)
      total <- (trial$time / scale)^shape
      sum(trial$status * log(shape * total / trial$time) - total)
    }
    2 * (weibull$loglik[2] - optimize(loglik, c(0.5, 8), maximum = TRUE)$objective)
  }
  size <- sum(trial$status)
  edge <- size * log1p(qt(0.975, size - 1)^2 / (size - 1))
  b1 <- predict(life, probs = 0.01, fit_error = TRUE)
  mean <- predict(life, type = "mean", fit_error = TRUE)
  for (end in c("lower", "upper")) {
    expect_equal(deviance(b1[[end]], \(shape) qweibull(0.01, shape)), edge, tolerance = 0.01)
    expect_equal(deviance(mean[[end]], \(shape) gamma(1 + 1 / shape)), edge, tolerance = 0.01)
  }
  expect_identical(predict(life, 0, "hazard", fit_error = TRUE)$upper, NA_real_)
  own <- predict(weibull, trial[1, ], type = "quantile", p = 0.01, se.fit = TRUE)
  expect_equal(c(b1$estimate, b1$se), unname(unlist(own)), tolerance = 2e-3)
})

test_that("without a likelihood, a positive parameter's interval is Wald's in its log", {
  times <- seeded(1, rweibull(3000, 2, 10))
  fit <- survival::survreg(Surv(times) ~ 1)
  expect_equal(confint(as_lifetime(fit))["scale", ], exp(confint(fit))[1, ], tolerance = 1e-4)
})

test_that("the likelihood is the fitter's, whether it was kept or is worked out again", {
  agrees <- function(life, aic, size = 50) {
    expect_equal(c(AIC(life), nobs(life)), c(aic, size))
    life$maximum <- NULL
    expect_equal(c(AIC(life), nobs(life)), c(aic, size), tolerance = 1e-6)
  }
  agrees(as_lifetime(weibull), AIC(weibull))
  by_load <- survival::survreg(Surv(time, status) ~ load, trial, dist = "loglogistic")
  agrees(as_lifetime(by_load, data.frame(load = 0.5)), AIC(by_load))
  records <- data.frame(id = 1:50, installed = 0, failed = ifelse(trial$status, trial$time, NA))
  expect_equal(AIC(as_lifetime(service_log(records, 12))), AIC(weibull), tolerance = 1e-6)

  skip_if_not_installed("flexsurv")
  gamma <- flexsurv::flexsurvreg(survival::Surv(time, status) ~ 1, data = trial, dist = "gamma")
  agrees(as_lifetime(gamma), AIC(gamma))
  expect_equal(BIC(as_lifetime(gamma)), BIC(logLik(gamma)))
  expect_equal(sqrt(diag(vcov(as_lifetime(gamma)))), gamma$res[, "se"], tolerance = 2e-3)
  spline <- flexsurv::flexsurvspline(survival::Surv(time, status) ~ 1, data = trial, k = 1)
  expect_equal(coef(as_lifetime(spline))[1:3], coef(spline), ignore_attr = TRUE)
  expect_equal(AIC(as_lifetime(spline)), AIC(spline))

  skip_if_not_installed("fitdistrplus")
  plain <- fitdistrplus::fitdist(trial$time, "lnorm")
  agrees(as_lifetime(plain), plain$aic)
  counts <- fitdistrplus::fitdist(seeded(1, rpois(50, 30)), "pois")
  agrees(as_lifetime(counts), counts$aic)
})

test_that("a fit that format 2 stored gives what it can", {
  old <- readRDS(test_path("fixtures", "format-2.rds"))$objects
  fit <- survival::survreg(Surv(c(2, 3, 5, 8, 9, 12)) ~ 1)
  expect_equal(c(AIC(old$likelihood), nobs(old$likelihood)), c(AIC(fit), 6), tolerance = 1e-6)
  expect_equal(confint(old$likelihood), confint(as_lifetime(fit)), tolerance = 1e-4)
  expect_equal(vcov(old$fitted), matrix(0.1, dimnames = list("rate", "rate")), tolerance = 1e-3)
  expect_refused(logLik(old$fitted), "earlier version", "lifetime")
})

test_that("a life with no fit or no parameters says so", {
  for (method in list(vcov, confint, logLik, nobs)) {
    expect_refused(method(paper_life), "as_lifetime", "lifetime")
  }
  fitted <- as_lifetime(weibull)
  others <- list(
    lifetime(ecdf(1:3)), stable_residual_life(fitted, 1), network_lifetime(diamond(), fitted)
  )
  for (life in others) expect_refused(coef(life), "no parameters", "lifetime")
})
