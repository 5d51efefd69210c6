# Every sensor is dead with chance 0.1 or, one time in four, 0.6. At a second moment, 0.2 or 0.9.
shared_risk <- function(units) {
  dead <- matrix(c(0.1, 0.6, 0.2, 0.9), units, 4, byrow = TRUE)
  list(estimate = new_chances(1 - dead, dead, c(0.75, 0.25)))
}
# That 4 of 6 work.
truth <- c(0.75, 0.25) %*% matrix(pbinom(2, 6, c(0.1, 0.6, 0.2, 0.9)), 2)

test_that("spectra and signatures average reliability over the scenarios, and not the chances", {
  plain <- exact_spectrum(star_layout(6), 0.6)
  sensors <- data.frame(x = 1:6, y = 0, type = c("a", "b"))
  typed <- sensor_layout(sensors, c(0, 0), "sensors", relay = FALSE, sink_radius = 9)
  typed <- survival_signature(typed, 0.6)
  for (spec in list(plain, typed)) {
    sizes <- lapply(unname(full_sizes(spec)), rep, 2)
    scenarios <- shared_risk(length(sizes))
    table <- reliability_table(spec, data.frame(t = 1:2), sizes, scenarios, 2:1, 0.95)
    expect_equal(table$reliability, rev(truth))
    expect_equal(failing_model(spec, 1)(sizes, scenarios$estimate, 1:2), 1 - c(truth))
    pooled <- pool_moments(scenarios, c(0.5, 0.5))$estimate
    model <- reliability_model(spec, 1)
    expect_equal(model(sizes, pooled, c(1, 1))$reliability, rep(mean(truth), 2))
  }
  grids <- mix_grids(matrix(1:16, 4), c(3, 3), list(3, 3), shared_risk(2)$estimate, 2)
  expect_equal(c(grids), 1 + 15 * (1 - 0.75 * 0.2 - 0.25 * 0.9))
})

test_that("so do random states, and enumeration", {
  layout <- star_layout(6)
  chances <- at_moments(shared_risk(6), 2)$estimate
  engine <- new_engine(layout, 1L, 1)
  counted <- count_scenarios(chances, engine, 0.6, 1e5)
  expect_near(counted$failing, 1 - truth[2], 0.5 / sqrt(1e5))
  failing <- failing_by_state(layout, 0.6)
  listed <- mean_over_scenarios(chances, function(dead, ...) {
    list(failing = contract(failing, lapply(dead, \(dead) rbind(1 - dead, dead))))
  })
  expect_equal(c(listed$failing), 1 - truth[2])
  expect_equal(marginal_dead(chances), matrix(0.375, 6))
})

test_that("moments are taken and joined with all their scenarios", {
  scenarios <- shared_risk(2)
  expect_identical(join_moments(at_moments(scenarios, 1), at_moments(scenarios, 2)), scenarios)
})

test_that("a fit's error gives ends, and a standard error by either kind of step", {
  # The log of the rate has a standard error of 0.1.
  fitted <- fitted_lifetime(package_family("exp", "stats"), 0, 0.01, \(x) list(rate = exp(x)))
  lives <- list(fitted, lifetime("exp"))
  at_1 <- \(life, units) life_chances(life, rep(1, length(units)))
  for (steps in list(smooth_steps, counted_steps)) {
    scenarios <- scenarios_of(lives, at_1, new_interval(0.95, TRUE), c(2, NA, 1, 1), steps)
    worst <- pexp(c(1, Inf, rep(exp(0.1 * qnorm(0.975)), 2)))
    expect_equal(c(scenarios$worst$dead), worst, tolerance = 1e-5)
    se <- sqrt(fit_variance(lapply(scenarios, \(chances) c(chances$dead))))
    expect_equal(se, c(0, 0, 0.1, 0.1) * exp(-1), tolerance = 2e-3)
  }
  expect_named(scenarios_of(lives, at_1, new_interval(0.95)), "estimate")
})
