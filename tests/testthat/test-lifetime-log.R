log_of <- function(life, end = Inf, ...) {
  records <- data.frame(
    id = seq_along(life), installed = 0, failed = ifelse(life < end, life, NA), ...
  )
  service_log(records, min(end, 1e6))
}

test_that("an exponential fit is the failures over the time at risk", {
  life <- qexp(ppoints(30), 0.1)
  fit <- as_lifetime(log_of(life, 12), family = "exp")
  expect_equal(summary(fit)$mean, sum(pmin(life, 12)) / sum(life < 12), tolerance = 1e-6)
  expect_output(print(fit), "days.*Fitted to data")
})

test_that("failures found at visits are fitted as intervals", {
  life <- qweibull(ppoints(200), 2, 10)
  found <- 4 * ceiling(life / 4)
  fit <- as_lifetime(log_of(found, 13, last_seen = pmin(found - 4, 12)))
  minus_log <- function(p) {
    by <- function(t) pweibull(t, p[1], p[2])
    -sum(log(ifelse(found <= 12, by(found) - by(found - 4), 1 - by(12))))
  }
  best <- optim(c(2, 10), minus_log, control = list(reltol = 1e-14))$par
  expect_equal(unname(unlist(fit$parameters)), best, tolerance = 1e-4)
})

test_that("the family with the least AIC is taken, for each type", {
  life <- c(qweibull(ppoints(80), 4, 10), qlnorm(ppoints(80), 1, 1))
  log <- log_of(life, type = rep(c("worn", "random"), each = 80))
  told <- capture_messages(lives <- as_lifetime(log, family = c("weibull", "lognormal")))
  expect_match(told[2], "worn.*weibull fits best")
  expect_identical(
    vapply(lives, function(life) life$family$name, ""), c(random = "lnorm", worn = "weibull")
  )
  expect_equal(lives$random$parameters$meanlog, 1, tolerance = 1e-6)
})

test_that("its plot has the Kaplan-Meier curve", {
  life <- as_lifetime(log_of(c(1, 2, 4, 9), 5))
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(life), 1)$y, c(0, 1:3, 3) / 4)
})

test_that("duds are pointed out, and a log with nothing to fit is refused", {
  fit <- expect_told(as_lifetime(log_of(c(0, 1, 2, 4)), family = "exp"), "duds", "0.25")
  expect_equal(summary(fit)$mean, 7 / 3, tolerance = 1e-6)
  expect_refused(as_lifetime(log_of(c(1, 2, 9), 5, type = c("a", "a", "b"))), "\"b\"", "lifetime")
  expect_refused(as_lifetime(log_of(1:3), family = "weibul"), "weibull")
  expect_refused(as_lifetime(paper_life, family = "exp"), "service log")
})

test_that("failures that can't settle a shape are refused, and those of the first day are duds", {
  one_visit <- log_of(rep(c(3, 9), c(5, 25)), 3.001, last_seen = rep(c(2, 3), c(5, 25)))
  expect_refused(as_lifetime(one_visit), "exponential", "lifetime")
  expect_refused(as_lifetime(log_of(2)), "too few", "lifetime")
  failed <- c(format(as.Date("2021-01-01") + 1:9 * 100), "2021-01-01 00:05")
  log <- service_log(data.frame(id = 1:10, installed = "2021-01-01", failed), "2024-01-01")
  expect_equal(summary(expect_told(as_lifetime(log, family = "exp"), "duds"))$mean, 500)
})

test_that("lives by type plot together, and serve as a list of lives", {
  lives <- as_lifetime(log_of(c(1:4, 2 * 1:4), type = rep(c("a", "b"), each = 4)))
  expect_length(unique(ggplot2::layer_data(ggplot2::autoplot(lives), 1)$group), 2)
  signature <- survival_signature(diamond(type = c("a", "b")))
  expect_equal(
    network_reliability(signature, lives, 1), network_reliability(signature, unclass(lives), 1)
  )
})

test_that("each family agrees with survreg(), and so does the choice among them", {
  skip_if_not_installed("survival")
  life <- seeded(1, rweibull(60, 2, 10))
  data <- data.frame(time = pmin(life, 12), dead = life < 12)
  families <- c("weibull", "lognormal", "loglogistic", "exponential")
  told <- capture_messages(as_lifetime(log_of(life, 12), family = families))
  for (family in families) {
    model <- survival::survreg(survival::Surv(time, dead) ~ 1, data, dist = family)
    ours <- as_lifetime(log_of(life, 12), family = family)
    at <- \(life) as.data.frame(network_reliability(as_spectrum(1), life, 3:9, fit_error = TRUE))
    expect_equal(at(ours), at(as_lifetime(model)), tolerance = 1e-3, ignore_attr = TRUE)
    expect_equal(ours$parameters, as_lifetime(model)$parameters, tolerance = 1e-6)
    expect_match(gsub("\\s+", " ", told), sprintf("%s %.1f", family, stats::AIC(model)))
  }
})

test_that("logs in which few have failed are fitted to their maximum", {
  withr::local_seed(1)
  for (i in 1:25) {
    age <- sample(c(1000, 400, 100), 1000, TRUE)
    life <- pmax(round(rweibull(1000, 4, 1600)), 1)
    dead <- life <= age
    failed <- ifelse(dead, life - age, NA)
    log <- service_log(data.frame(id = 1:1000, installed = -age, failed), 0)
    # The Weibull's score equation, with the scale profiled out.
    time <- pmin(life, age) / 1000
    score <- \(k) 1 / k + mean(log(time[dead])) - sum(time^k * log(time)) / sum(time^k)
    shape <- uniroot(score, c(0.1, 50), tol = 1e-9)$root
    expect_equal(as_lifetime(log)$parameters$shape, shape, tolerance = 1e-5)
  }
})

test_that("a family that the log can't settle is named", {
  one_visit <- log_of(rep(c(3, 9), c(5, 25)), 3.001, last_seen = rep(c(2, 3), c(5, 25)))
  life <- expect_warned(as_lifetime(one_visit, family = c("weibull", "exp")), "family", "weibull")
  expect_equal(life$parameters$shape, 1)
})

test_that("time at risk starts at `since`, and ends `silent_after` before `as_of`", {
  records <- data.frame(
    id = 1:6, installed = c(0, 0, 0, 0, 6, 19), last_seen = c(3, 9, 19.5, 20, 16, 20)
  )
  log <- service_log(records, 20, silent_after = 2, since = 5)
  life <- as_lifetime(log, family = "exp")
  expect_equal(summary(life)$mean, (4 + 13 + 13 + 10) / 2, tolerance = 1e-6)
  # At the age of 9 four are at risk, and at 10 three.
  expect_equal(life$observed$dead, c(0, 1 / 4, 1 / 2, 1 / 2))
})

test_that("a type that is a sink needs no failures", {
  log <- log_of(c(1, 2, 4, 9), 5, type = c("probe", "probe", "probe", "Gateway"))
  expect_named(expect_told(as_lifetime(log), "sinks", "Gateway"), "probe")
})
