# The least cost of reliability `target` on disc_field(0.1), with lives of mean 1.
cheapest_exactly <- function(target, fixed) {
  cost <- function(delta) {
    n <- ceiling(log(1 - target) / log1p(-0.01 * pi * exp(-delta)))
    (fixed * pexp(n * delta) + n * pexp(delta)) / delta
  }
  min(cost(exp(seq(-8, 2.5, by = 1e-3))))
}

test_that("the paper's example has the answer of an exhaustive search", {
  plan <- plan_deployment(paper_spectrum(), paper_life, 0.8, 100, 1, 0.99)
  grid <- evaluate_policies(plan$spectrum, paper_life, 500:900, seq(1, 10, 0.05), 100, 1)
  expect_equal(plan$policy$cost_rate, best_policy(grid, 0.99)$cost_rate, tolerance = 2e-3)
  expect_equal(plan$policy$cost_rate, 79.9, tolerance = 0.005)
  expect_true(plan$policy$cost_rate %in% plan$frontier$cost_rate)
  expect_output(print(plan), "Deploy 6\\d\\d sensors and top up every 4\\.\\d")
})

test_that("it finds the true optimum, however far the costs push it", {
  for (fixed in c(1, 100, 1e5)) {
    plan <- expect_silent(
      plan_for(disc_field(0.1), lifetime("exp"), 0.9, fixed = fixed, reps = 50000)
    )
    expect_equal(plan$policy$cost_rate, cheapest_exactly(0.9, fixed), tolerance = 0.03)
  }
})

test_that("the answer does not depend on the units of time or distance", {
  usual <- plan_for(reliability = 0.95)$policy
  field <- sensor_field(3e5, 2.5e5, c(1e6, 1e6), target_grid(4))
  for (scale in c(1e-6, 1e7)) {
    life <- lifetime("weibull", shape = 1.5, scale = 10 * scale)
    scaled <- plan_for(field, life, 0.95)$policy
    expect_equal(c(scaled$n, scaled$delta / scale), c(usual$n, usual$delta))
  }
})

test_that("splitting comes on when the target or the budget needs it", {
  expect_false(has_groups(plan_for(reliability = 0.9)$spectrum))
  plan <- expect_silent(plan_for(disc_field(0.1), lifetime("exp"), 1 - 1e-6))
  truth <- with(plan$policy, (1 - 0.01 * pi * exp(-delta))^n)
  expect_relative(plan$policy$unreliability, truth, 0.25)
  rich <- plan_for(
    disc_field(0.1), lifetime("exp"), budget = plan$policy$cost_rate,
    n = seq_len(2 * plan$policy$n)
  )
  expect_true(has_groups(rich$spectrum))
  expect_lte(rich$policy$cost_rate, plan$policy$cost_rate)
  expect_equal(log10(rich$policy$unreliability), -6, tolerance = 0.05)
})

test_that("an optimum on the edge of a chosen range is never quiet", {
  edge <- function(code) expect_warning(code, class = "dspectrum_warning_edge")
  edge(plan_for(reliability = 0.9, unit = 0))
  edge(plan_for(shrink_spectrum(paper_spectrum(), 550), reliability = 0.9))
  plan <- expect_silent(plan_for(reliability = 0.9, n = c(50, 60), delta = 1:2))
  expect_equal(plan$policy$delta, 2)
})

test_that("a small layout gets its exact spectrum, and its best delta", {
  for (target in c(0.9, 0.9999)) {
    plan <- expect_silent(plan_for(diamond(), lifetime("exp"), target, reps = 10))
    limit <- uniroot(function(d) exp(-2 * d) * (1 - pexp(d)^2) - target, c(0, 1), tol = 1e-12)$root
    expect_equal(c(plan$policy$n, plan$policy$se), c(4, 0))
    expect_lte(plan$policy$delta, limit)
    cost <- (100 * pexp(4 * limit) + 4 * pexp(limit)) / limit
    expect_relative(plan$policy$cost_rate, cost, 0.002)
  }
})

test_that("the frontier stops where the replications do", {
  plan <- plan_for(reliability = 0.9)
  expect_gte(min(plan$frontier[c("reliability", "unreliability")]), 10 / 5000)
  expect_null(plan$frontier$resolved)
  expect_warning(
    plan <- plan_deployment(plan$spectrum, paper_life, 0.8, 100, 1, 0.9999),
    class = "dspectrum_warning_thin_tail"
  )
  least <- pmin(plan$frontier$reliability, plan$frontier$unreliability)
  expect_equal(plan$frontier$resolved, least >= 10 / 5000)
})

test_that("an aim that can't be met gets a message with the best there is", {
  plan <- expect_told(plan_for(reliability = 0.9, n = 10), "unmet", "nearest is n = 10")
  expect_true(is.na(plan$policy$n))
  expect_output(print(plan), "No policy")
  expect_told(plan_for(budget = 0.1), "unmet", "next to 0")
  out_of_range <- function() plan_for(small_field(sinks = c(9, 9)), reliability = 0.9)
  expect_told(expect_told(out_of_range(), "never_works", "sink"), "unmet")
})

test_that("a budget is spent well when reliability falls off a cliff", {
  spec <- as_spectrum(as.double(1:20000 == 9000))
  for (delta in c(5, 5.04, 5.1)) {
    known <- evaluate_policies(spec, paper_life, NULL, delta, 1000, 1)
    plan <- suppressWarnings(
      plan_deployment(spec, paper_life, 1, 1000, 1, budget = known$cost_rate)
    )
    expect_lte(plan$policy$unreliability, known$unreliability)
  }
})

test_that("lives that are much alike get the best aperiodic policy, and a warning", {
  life <- lifetime(ecdf(c(4, 9, 9.5, 10, 10.2, 11)))
  spec <- seeded(1, estimate_spectrum(small_field(), 400, reps = 20000))
  expect_warning(
    plan <- plan_deployment(spec, life, 0.8, 5, 1, 0.99), "at visit",
    class = "dspectrum_warning_start_up"
  )
  delta <- 10:220 / 20
  grid <- evaluate_policies(spec, life, 20:400, delta[!is_periodic(life, delta)], 5, 1)
  expect_lte(plan$policy$cost_rate, 1.002 * best_policy(grid, 0.99)$cost_rate)
  expect_false(is_periodic(life, plan$policy$delta))
  expect_output(print(plan), "dips to")
})

test_that("a level that is out of reach does not spoil the others", {
  skip_on_cran()
  field <- sensor_field(2, 0.2, targets = cbind(c(0.5, 9), 0.5))
  run <- function() plan_deployment(field, lifetime("exp"), c(0.5, 1), 9, 1, 0.9, reps = 4000)
  plan <- seeded(1, expect_told(run(), "never_works"))
  expect_equal(is.na(plan$policy$n), c(FALSE, TRUE))
  expect_equal(sum(plan$spectrum$trials), 4000)
})

test_that("a life of one fixed length has no steady state to plan for", {
  life <- lifetime(ecdf(10))
  expect_refused(plan_for(life = life, reliability = 0.9), "retire_after", "no_steady_state")
  policy <- plan_for(life = life, reliability = 0.9, retire_after = NULL)$policy
  expect_equal(c(policy$retire_after, policy$delta), c(1, 10), tolerance = 0.003)
})

test_that("a plan's `threads` reach every kernel, whatever the option says", {
  # Any kernel that fell back on the option would be refused.
  withr::local_options(dspectrum.threads = "unusable")
  withr::local_seed(1)
  plan <- \(field, ...) plan_deployment(field, paper_life, 0.5, 9, 1, ..., reps = 1000, threads = 1)
  unsure <- sensor_field(0.4, 0.4, targets = target_grid(3), sink_uptime = 0.999)
  typed <- small_field(types = list(a = sensor_type(8), b = sensor_type(8)))
  for (found in quietly(list(
    plan(unsure, 0.99), plan(unsure, budget = 5, horizon = 20, retire_after = NULL),
    plan(typed, 0.6, every_visit = TRUE, conservative = TRUE), plan(star_layout(6), 0.9),
    plan(sensor_field(0.4, 0.4, targets = target_grid(3)), 0.9, placement = "designed")
  ))) {
    expect_gt(found$policy$n, 0)
  }
})
