# The mean of `f(z)` over a gamma frailty.
over_frailty <- function(f, variance) {
  density <- \(z) vapply(z, f, double(1)) * dgamma(z, 1 / variance, 1 / variance)
  integrate(density, 0, Inf, rel.tol = 1e-9)$value
}
paper_with <- function(z) lifetime("weibull", shape = 1.5, scale = 10 * z^(-1 / 1.5))
frail <- add_frailty(paper_life, 0.3, by = "network")
# That 8 of 10 work.
eight <- exact_spectrum(star_layout(10), 0.8)
eight_fail <- function(dead) pbinom(2, 10, dead, lower.tail = FALSE)

test_that("one sensor's life is the marginal one, whoever shares the draw", {
  for (by in c("sensor", "network")) {
    life <- add_frailty(lifetime("exp", dead_on_arrival = 0.1), 0.5, by)
    expect_equal(failure_probability(life, c(1, 1e4)), 1 - 0.9 * (1 + c(1, 1e4) / 2)^-2)
    expect_equal(summary(life)$mean, 0.9 * 2, tolerance = 1e-6)
  }
  steps <- add_frailty(lifetime(ecdf(1:4)), 1, "sensor")
  expect_equal(failure_probability(steps, 2), 1 - 1 / (1 + log(2)))
  own <- add_frailty(lifetime(function(t) 1 - exp(-t)), 0.1, "sensor")
  expect_equal(failure_probability(own, 2), 1 - 1.2^-10)
  both <- add_frailty(frail, 0.5, "sensor")
  alive <- over_frailty(\(z) (1 + 0.5 * z)^-2, 0.3)
  expect_equal(failure_probability(both, 10), 1 - alive, tolerance = 1e-4)
  expect_identical(add_frailty(paper_life, 0, "network"), paper_life)
  expect_output(print(frail), "frailty of variance 0.3 by\\s+network")
})

test_that("a shared frailty is averaged over the network's reliability", {
  for (t in c(0.2, 3)) {
    truth <- over_frailty(\(z) eight_fail(pweibull(t, 1.5, 10 * z^(-1 / 1.5))), 0.3)
    expect_equal(network_reliability(eight, frail, t)$unreliability, truth, tolerance = 1e-4)
  }
  apart <- add_frailty(paper_life, 0.3, "sensor")
  expect_equal(
    network_reliability(eight, apart, 3)$unreliability, eight_fail(failure_probability(apart, 3))
  )
})

test_that("types share one frailty, and one member of mixtures with the same weights", {
  both <- sensor_layout(
    data.frame(x = 1:2, y = 0, type = c("a", "b")), c(0, 0), "sensors", 9, relay = FALSE
  )
  signature <- survival_signature(both, 1)
  rates <- list(a = lifetime("exp"), b = lifetime("exp", rate = 2))
  works <- \(lives) network_reliability(signature, lives, 1)$reliability
  expect_equal(works(add_frailty(rates, 0.5, "network")), (1 + 0.5 * 3)^-2, tolerance = 1e-3)
  mixed <- \(weight) lifetime_mixture(rates, weight, by = "network")
  expect_equal(works(list(a = mixed(1:2), b = mixed(1:2))), sum(1:2 * exp(-2 * 1:2)) / 3)
  expect_equal(
    works(list(a = mixed(1:2), b = mixed(2:1))), sum(1:2 * exp(-1:-2)) * sum(2:1 * exp(-1:-2)) / 9
  )
})

harsh <- paper_with(4)
mixed <- lifetime_mixture(list(paper_life, harsh), c(9, 1), by = "network")
by_member <- function(f) 0.9 * f(paper_life) + 0.1 * f(harsh)

test_that("policies, their costs and their spares are the means over a mixture", {
  columns <- c("cost_rate", "unreliability", "availability")
  policies <- function(life, ...) {
    table <- evaluate_policies(eight, life, NULL, 1:2, 9, 1, availability = TRUE, ...)
    as.data.frame(table)[columns]
  }
  expect_equal(policies(mixed), by_member(policies), tolerance = 1e-6)
  visits <- function(life) {
    table <- transient_reliability(eight, life, NULL, 2, 2 * 1:15, fixed_cost = 9, unit_cost = 1)
    as.data.frame(table)[c("unreliability", "replaced", "cost")]
  }
  expect_equal(visits(mixed), by_member(visits))
  worst <- max(by_member(visits)$unreliability)
  expect_equal(policies(mixed, horizon = 30)$unreliability[2], worst)
  expect_equal(policies(mixed, every_visit = TRUE)$unreliability[2], worst, tolerance = 1e-4)

  big <- as_spectrum(replace(double(400), 300, 1))
  plan <- plan_deployment(
    big, mixed, fixed_cost = 9, unit_cost = 1, reliability = 0.5, delta = 4, horizon = 5
  )
  enough <- by_member(\(life) pbinom(0:400, 400, failure_probability(life, 4))) >= 0.95
  expect_equal(plan$schedule$spares, c(400, which.max(enough) - 1))
})

test_that("a plan for a shared life is the best of the policies allowed", {
  spec <- seeded(1, estimate_spectrum(small_field(), 200, reps = 5000))
  sharp <- lifetime_mixture(
    lapply(c(6, 10), \(scale) lifetime("weibull", shape = 6, scale = scale)), by = "network"
  )
  for (project in list(list(), list(horizon = 30))) for (life in list(mixed, sharp)) {
    given <- c(list(spec, life, delta = c(1, 2, 3.5), fixed_cost = 20, unit_cost = 1), project)
    best <- best_policy(do.call(evaluate_policies, c(given, list(n = 1:200))), 0.95)
    plan <- quietly(do.call(plan_deployment, c(given, reliability = 0.95)))
    expect_equal(plan$policy$cost_rate, best$cost_rate)
  }
})

test_that("a running network weighs what it may have drawn by its history", {
  life <- add_frailty(lifetime("exp", rate = 0.1), 0.5, "network")
  log <- service_log(data.frame(id = 1:10, installed = 0, failed = c(1, 2, rep(NA, 8))), 3)
  # The frailty is now gamma, with shape 2 + 2 and rate 2 + 0.1 * 27, and all 8 must last.
  truth <- (1 + 0.1 * 8 * 0.5 / 4.7)^-4
  visit <- quietly(plan_visit(star_layout(10), life, 0.8, 0.01, 0.5, age = log))
  expect_equal(visit$before$reliability, truth, tolerance = 1e-4)
  forecast <- seeded(1, quietly(forecast_reliability(star_layout(10), life, 0.5, age = log)))
  expect_near(forecast$reliability, truth, 0.5 / sqrt(1e5))
  aged <- plan_visit(star_layout(1), life, 1, 0.01, 1, age = 5)
  expect_equal(aged$before$reliability, (1.3 / 1.25)^-2, tolerance = 1e-4)
  expect_told(target_risk(star_layout(2), life, 1, age = c(5, NA), reps = 9), "age", "median age")
})

test_that("a visit meets its target on average, with about the fewest renewals", {
  withr::local_seed(1)
  rates <- c(0.02, 0.2)
  life <- lifetime_mixture(lapply(rates, \(rate) lifetime("exp", rate = rate)), 9:8, by = "network")
  for (size in c(12, 60)) {
    age <- rep(c(0, NA), each = size / 2)
    works <- \(n) sum(9:8 * pbinom(size / 2 - 1, n, exp(-rates), lower.tail = FALSE)) / 17
    fewest <- which.max(vapply(size / 2 + 0:(size / 2), works, double(1)) >= 0.95) - 1
    visit <- plan_visit(star_layout(size), life, 0.5, 0.95, 1, age = age)
    expect_true((nrow(visit$replace) - fewest) %in% 0:1)
  }
})

test_that("importance is the mean over the scenarios", {
  found <- seeded(1, sensor_importance(star_layout(4), mixed, 5, 0.75, reps = 20000))
  truth <- by_member(\(life) dbinom(1, 3, failure_probability(life, 5)))
  expect_near(mean(found$importance), truth, 0.004)
})

test_that("frailty keeps the error of a fit", {
  fitted <- fitted_lifetime(package_family("exp", "stats"), 0, 0.01, \(x) list(rate = exp(x)))
  shared <- add_frailty(fitted, 0.5, "network")
  found <- network_reliability(as_spectrum(1), shared, 1, fit_error = TRUE)
  expect_equal(found$lower, (1 + exp(0.1 * qnorm(0.975)) / 2)^-2, tolerance = 1e-3)
})

test_that("what can't be done is refused by name", {
  expect_refused(add_frailty(paper_life, 0.1), "batch")
  expect_refused(lifetime_mixture(list(frail, harsh)), "by sensor", "lifetime")
  expect_refused(lifetime_mixture(list(harsh, harsh), 1), "weight")
  expect_refused(stable_residual_life(frail, 1), "share a draw", "lifetime")
  expect_refused(place_sensors(diamond(), frail, 1, n = 1), "Placement", "lifetime")
  expect_refused(simulate_policy(diamond(), mixed, NULL, 1, 1), "Simulating", "lifetime")
})

test_that("a heavy tail has a steady state, though its least frailties leave it no mean", {
  life <- add_frailty(lifetime("llogis", shape = 3, scale = 5), 0.1, "network")
  steady <- evaluate_policies(eight, life, NULL, 2, 9, 1)$reliability
  late <- transient_reliability(eight, life, NULL, 2, 600)$reliability
  expect_equal(steady, late, tolerance = 0.01)
})

test_that("the paper's plan under a frailty matches a million simulated draws", {
  spec <- seeded(1, estimate_spectrum(paper_field(), 682, 0.8, 20000))
  life <- add_frailty(paper_life, 0.1, "network")
  found <- transient_reliability(spec, life, 682, 4.84, 4.84 * c(1, 3, 8))
  expect_near(found$unreliability, c(0.002556, 0.0441, 0.04243), c(1.3e-4, 6e-4, 6e-4))
})
