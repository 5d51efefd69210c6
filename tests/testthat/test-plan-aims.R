field_spectrum <- seeded(1, estimate_spectrum(small_field(), 120, reps = 20000))
one_sensor <- exact_spectrum(star_layout(1), 1)

test_that("plans for two sensors with exponential lives have their closed forms", {
  either <- exact_spectrum(star_layout(2), 0.5)
  delta <- seq(0.01, 5, by = 1e-4)
  cost <- (20 * pexp(2 * delta) + 2 * pexp(delta)) / delta
  down <- 1 - (2 * pexp(delta) - pexp(2 * delta) / 2) / delta
  plan <- \(...) plan_deployment(either, lifetime("exp"), 0.5, 20, 1, ...)$policy
  target <- plan(availability = 0.9)
  expect_gte(1 - approx(delta, down, target$delta)$y, 0.9)
  expect_equal(target$cost_rate, min(cost[down <= 0.1]), tolerance = 2e-3)
  priced <- plan(downtime_cost = 80)
  expect_equal(priced$cost_rate + priced$downtime_rate, min(cost + 80 * down), tolerance = 1e-3)
})

test_that("it says when downtime is cheaper than any upkeep", {
  plan <- expect_told(
    plan_deployment(field_spectrum, paper_life, 0.8, 20, 1, downtime_cost = 1), "unmet", "stay down"
  )
  expect_equal(plan$policy$n, 1)
})

test_that("downtime is discounted as other costs are", {
  policy <- plan_deployment(
    one_sensor, lifetime("exp"), 1, 20, 1, downtime_cost = 90, horizon = 5, discount = 0.3,
    delta = 2
  )$policy
  lost <- function(from, to) integrate(\(t) pexp(t - from) * exp(-0.3 * t), from, to)$value
  expect_equal(policy$downtime_rate, 90 * (lost(0, 2) + lost(2, 4) + lost(4, 5)) * 0.3 / pexp(1.5))
  expect_equal(policy$availability, (2 * pexp(2) + pexp(1)) / 5)
})

test_that("both aims get the best of the policies allowed, with horizons, retirement and types", {
  withr::local_seed(1)
  two <- list(a = sensor_type(12), b = sensor_type(12))
  typed <- survival_signature(sensor_field(0.7, 0.6, targets = target_grid(4), types = two), 0.8)
  for (i in 1:8) {
    is_typed <- i > 6
    life <- if (is_typed) list(a = awkward_life(), b = paper_life) else awkward_life()
    given <- list(
      if (is_typed) typed else field_spectrum, life, delta = signif(exp(runif(4, 0, 2.5)), 2),
      fixed_cost = exp(runif(1, 1, 4)), unit_cost = 1, horizon = c(Inf, 25)[i %% 2 + 1],
      retire_after = if (i %% 3 == 0) c(1, 3, Inf) else Inf
    )
    n <- if (is_typed) list(a = 0:12, b = 0:12) else 1:120
    all <- quietly(do.call(evaluate_policies, c(given, list(n = n, availability = TRUE))))
    plan <- \(...) quietly(do.call(plan_deployment, c(given, list(...))))$policy
    is_careful <- i %% 4 == 0
    down <- 1 - all$availability + is_careful * qnorm(0.975) * all$availability_se
    target <- plan(availability = 0.95, conservative = is_careful)
    expect_equal(target$cost_rate, min(all$cost_rate[down <= 0.05]))
    priced <- plan(downtime_cost = 300)
    expect_equal(
      priced$cost_rate + priced$downtime_rate, min(all$cost_rate + 300 * (1 - all$availability)),
      tolerance = 2e-4
    )
  }
})

test_that("a network that fails very suddenly gets the detail that it needs", {
  # 9,000 of 10,000 must work, so it fails within a fiftieth of the interval.
  sharp <- as_spectrum(replace(double(1e4), 1001, 1))
  policy <- plan_deployment(sharp, lifetime("exp"), fixed_cost = 1e3, unit_cost = 1,
                            availability = 0.6)$policy
  expect_equal(policy$delta, -log(0.9) / 0.6, tolerance = 3e-3)
})

test_that("a plan for availability says what it gives, and has a frontier of that", {
  plan <- plan_deployment(field_spectrum, paper_life, 0.8, 20, 1, availability = 0.99)
  expect_output(print(plan), "availability of at least 0.99.*Availability: 0.990")
  expect_false(is.unsorted(plan$frontier$availability))
  expect_equal(as.data.frame(best_policy(plan, availability = 0.99)), as.data.frame(plan))
  priced <- plan_deployment(field_spectrum, paper_life, 0.8, 20, 1, downtime_cost = 200)
  expect_output(print(priced), "Downtime adds")
})

test_that("a long run that is far off, a cap and a second aim are pointed out", {
  plan <- \(spec, life, ...) plan_deployment(spec, life, 0.8, 20, 1, ...)
  sharp <- lifetime("weibull", shape = 8, scale = 10)
  expect_warned(plan(field_spectrum, sharp, availability = 0.999), "start_up", "long run")
  capped <- star_layout(5, sink_uptime = 0.9)
  expect_told(plan(capped, paper_life, availability = 0.95), "unmet", "cap reliability at 0.9")
  expect_refused(plan(capped, paper_life, 0.9, downtime_cost = 5), "exactly one")
  expect_refused(plan(capped, paper_life, downtime_cost = 0), "downtime_cost")
})

test_that("a design serves both aims, and beats a random drop", {
  withr::local_seed(1)
  field <- sensor_field(0.45, 0.35, targets = target_grid(4))
  for (aim in list(list(availability = 0.99), list(downtime_cost = 200, horizon = 30))) {
    plan <- quietly(rlang::exec(
      plan_deployment, field, paper_life, 0.8, 10, 1, !!!aim, placement = "designed", reps = 2000
    ))
    total <- \(policy) sum(policy$cost_rate, policy[["downtime_rate"]])
    expect_lt(total(plan$policy), total(plan$random))
    expect_gte(plan$policy$availability, aim$availability %||% 0.9)
    expect_equal(nrow(plan$layout$sensors), plan$policy$n)
  }
})

test_that("where idle visits are free, the search for ever more of them ends", {
  plan <- expect_warned(
    plan_deployment(one_sensor, lifetime("exp"), 1, 20, 1, downtime_cost = 900, horizon = 0.5),
    "edge", "shortest"
  )
  expect_equal(plan$policy$delta, 0.5 / 1000)
})
