wearing <- lifetime("weibull", shape = 3, scale = 10)
lasts <- function(age, t) exp((age / 10)^3 - ((age + t) / 10)^3)
# The diamond works if its ends do, and either of the two between.
diamond_works <- function(p) p[1] * p[4] * (1 - prod(1 - p[2:3]))

test_that("with new sensors, the forecast is the spectrum's, duds and all", {
  withr::local_seed(1)
  layout <- sample_layout(small_field(), 25)
  life <- lifetime("weibull", shape = 2, scale = 10, dead_on_arrival = 0.1)
  truth <- network_reliability(exact_spectrum(layout, c(0.3, 0.6)), life, c(0, 4, 9))
  forecast <- forecast_reliability(layout, life, c(0, 4, 9), c(0.3, 0.6))
  expect_identical(names(forecast)[1:7], names(truth))
  expect_near(forecast$reliability, truth$reliability, trial_se(truth$reliability, 1e5))
})

test_that("ages and deaths give each sensor its own chance", {
  age <- c(2, 9, NA, 6)
  truth <- vapply(1:3, function(t) diamond_works(replace(lasts(age, t), 3, 0)), double(1))
  forecast <- seeded(1, forecast_reliability(diamond(), wearing, 1:3, age = age))
  expect_near(
    c(forecast$reliability, forecast$coverage), rep(truth, 2), trial_se(rep(truth, 2), 1e5)
  )
  expect_relative(forecast$coverage_se, trial_se(truth, 1e5), 0.05)
  failures <- round(1e5 * forecast$unreliability[1])
  expect_equal(
    c(forecast$lower[1], forecast$upper[1]), binom.test(1e5 - failures, 1e5)$conf.int[1:2],
    tolerance = 1e-5
  )
})

test_that("a curve never rises, however few the states", {
  withr::local_seed(1)
  layout <- sample_layout(radio_fields()$all, 90)
  forecast <- forecast_reliability(
    layout, wearing, 0:80 / 8, 0.3, age = runif(90, 0, 8), reps = 300
  )
  expect_lte(max(diff(forecast$reliability), diff(forecast$coverage)), 0)
  expect_gt(length(unique(forecast$reliability)), 20)
})

test_that("a target's risk is that of losing all its watchers", {
  line <- sensor_layout(cbind(1:3, 0), c(0, 0), "sensors", 1, sink_uptime = 0.9)
  risk <- seeded(1, target_risk(line, wearing, c(2, 5), age = c(1, 8, 3)))
  truth <- 1 - 0.9 * c(cumprod(lasts(c(1, 8, 3), 2)), cumprod(lasts(c(1, 8, 3), 5)))
  expect_near(risk$risk, truth, trial_se(truth, 1e5))
  expect_relative(risk$upper - risk$lower, 3.92 * trial_se(truth, 1e5), 0.03)
})

diamond_log <- function(..., as_of = "2021-01-09") {
  records <- data.frame(
    id = c(4:1, 1), installed = as.Date("2021-01-01") + c(2, 0, -1, -9, 6),
    failed = c(NA, "2021-01-03", NA, "2021-01-02", NA), ...
  )
  service_log(records, as_of)
}

test_that("a log gives the ages by id, and takes dates", {
  by_age <- seeded(1, forecast_reliability(diamond(), wearing, 1:2, age = c(2, 9, NA, 6)))
  for (t in list(
    1:2, as.Date("2021-01-10") + 0:1, c("2021-01-10", "11 Jan 2021"),
    as.difftime(c(24, 48), units = "hours")
  )) {
    by_log <- seeded(1, forecast_reliability(diamond(), wearing, t, age = diamond_log()))
    expect_equal(by_log$reliability, by_age$reliability)
  }
  expect_equal(by_log$date, as.Date("2021-01-10") + 0:1)
  expect_identical(ggplot2::autoplot(by_log)$labels$x, "Date")
  expect_refused(
    forecast_reliability(diamond(), wearing, "2020-01-01", age = diamond_log()), "before"
  )
  expect_refused(forecast_reliability(diamond(), wearing, Sys.Date()), "service_log")
})

test_that("a log's types, last sightings and places not yet filled all count", {
  dead <- function(log, life = wearing) {
    fleet_dead(quietly(new_fleet(diamond(), life, log)), 1)
  }
  lives <- list(a = wearing, b = lifetime("exp"), gone = wearing)
  typed <- diamond_log(type = c("a", "a", "b", "gone", "b"))
  expect_equal(dead(typed, lives), 1 - c(exp(-1), exp(-1), 0, lasts(6, 1)))
  seen <- quietly(diamond_log(last_seen = c("2021-01-05", NA, NA, NA, NA)))
  expect_equal(dead(seen)[4], 1 - lasts(2, 5))
  expect_equal(dead(diamond_log(as_of = "2021-01-02")), 1 - c(0, lasts(2:1, 1), 0))
})

test_that("ids that do not match, and ages that can't be, are named", {
  run <- function(layout = diamond(), age = diamond_log(), life = wearing) {
    forecast_reliability(layout, life, 1, age = age, reps = 9)
  }
  expect_refused(run(diamond(id = c(1:3, 7))), "\"7\".*row 1 .*\"4\"")
  expect_warned(run(sensor_layout(cbind(1:3, 0), c(0, 0), "sensors", 1)), "log", "row 1")
  expect_refused(
    run(age = c(1, 1, 2, 1), life = lifetime("unif", max = 2)), "Sensor 3 .* 2", "lifetime"
  )
  expect_refused(run(age = 1100), "same unit", "lifetime")
  expect_warned(run(age = 30), "age", "billion")
  expect_refused(run(age = c(1, -1, 1, 1)), "age")
  expect_refused(run(age = 1:3), "4 sensors")
  expect_refused(run(life = replace(wearing, "unit", "month")), "months")
})

test_that("the fit's error reaches a forecast as it does a spectrum", {
  skip_if_not_installed("survival")
  life <- as_lifetime(survival::survreg(survival::Surv(qweibull(ppoints(12), 2, 10)) ~ 1))
  truth <- network_reliability(exact_spectrum(diamond()), life, 4, fit_error = TRUE)
  forecast <- seeded(1, forecast_reliability(diamond(), life, 4, fit_error = TRUE))
  expect_equal(
    unlist(forecast[c("lower", "upper")]), unlist(truth[c("lower", "upper")]), tolerance = 0.01
  )
  expect_relative(forecast$se, truth$se, 0.1)
})

test_that("coverage takes TRUE or FALSE for each sensor", {
  expect_equal(network_coverage(star_layout(4), c(TRUE, FALSE, TRUE, TRUE)), 0.25)
  expect_refused(network_coverage(star_layout(4), TRUE), "each sensor")
})
