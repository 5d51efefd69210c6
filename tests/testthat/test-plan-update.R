base_plan <- once(plan_for(reliability = 0.9))

# The updated plan, which must, or must not, have simulated anything.
reusing <- function(plan, ...) {
  local_internal("search_network", \(...) stop("The spectrum was estimated again."))
  update(plan, ...)
}

afresh <- function(plan, ...) {
  found <- seeded(2, update(plan, ...))
  expect_false(identical(found$spectrum$seeds, plan$spectrum$seeds))
  found
}

test_that("an update with no change gives the plan back", {
  fitted <- example_objects()$fitted
  plans <- list(
    base_plan(), example_objects()$project, example_objects()$typed_plan,
    plan_for(budget = 20, n = c(40, 60), delta = 3:6, level = 0.8, every_visit = TRUE),
    plan_for(life = fitted, reliability = 0.9, fit_error = TRUE, conservative = TRUE),
    plan_for(availability = 0.95, retire_after = 2), plan_for(downtime_cost = 300),
    plan_deployment(k_of_n(2, 5), paper_life, 1, 9, 1, 0.9)
  )
  for (plan in plans) {
    again <- quietly(reusing(plan))
    parts <- setdiff(names(plan), "frontier")
    expect_equal(again[parts], plan[parts])
  }
})

test_that("other costs, lives and aims give what a new plan on the same replications would", {
  plan <- base_plan()
  longer <- lifetime("weibull", shape = 2, scale = 14)
  expect_equal(
    reusing(plan, life = longer, unit_cost = 2)$policy,
    plan_for(life = longer, unit = 2, reliability = 0.9)$policy
  )
  budgeted <- reusing(plan, budget = 15)
  expect_identical(budgeted$aim$kind, "budget")
  expect_equal(budgeted$policy, plan_for(budget = 15)$policy)
  expect_identical(reusing(plan, fixed_cost = 90)$spectrum, plan$spectrum)
  project <- reusing(plan, horizon = 30)
  expect_equal(project$policy, plan_for(reliability = 0.9, horizon = 30)$policy)
  expect_equal(reusing(project, horizon = Inf)$policy, plan$policy)
})

test_that("a spectrum serves more sensors only if every replication worked with fewer", {
  plan <- base_plan()
  dear <- reusing(plan, fixed_cost = 3000)
  expect_gt(dear$policy$n, plan$spectrum$n)
  expect_equal(dear$policy, plan_for(fixed = 3000, reliability = 0.9)$policy)
  few <- quietly(plan_for(reliability = 0.5, n = 30))
  expect_gt(summary(few$spectrum)$never_works, 0)
  expect_identical(afresh(few, n = 80)$policy$n, 80L)
  expect_gt(afresh(few, n = NULL, reliability = 0.9)$policy$n, 30)
})

test_that("another network, level or number of replications is estimated again", {
  plan <- base_plan()
  expect_identical(afresh(plan, alpha = 0.9)$spectrum$alpha, 0.9)
  expect_identical(afresh(plan, reps = 2000)$spectrum$trials, 2000)
  moved <- small_field(sinks = c(0, 0))
  expect_identical(afresh(plan, field = moved)$spectrum[c("network", "trials")], list(
    network = moved, trials = 5000
  ))
  expect_equal(reusing(plan, field = small_field())$policy, plan$policy)
  both <- afresh(plan, alpha = c(0.5, 0.8))
  expect_equal(reusing(both, alpha = 0.5)$policy$cost_rate, both$policy$cost_rate[1])
})

test_that("a deeper target gets the splitting that it needs", {
  deep <- afresh(plan_for(reliability = 0.8, reps = 1000), reliability = 0.999)
  expect_true(is_split(deep$spectrum))
  expect_gte(reusing(deep, reliability = 0.99)$policy$reliability, 0.99)
  deeper <- quietly(seeded(3, update(deep, reliability = 1 - 1e-10)))
  expect_lt(resolution_of(deeper$spectrum), 1e-12)
  expect_true(is_split(quietly(afresh(base_plan(), budget = 60))$spectrum))
})

test_that("types get a signature when they come to matter, and enough of each", {
  alike <- plan_deployment(diamond(type = c("a", "b")), paper_life, 1, 9, 1, 0.5, delta = 2)
  apart <- update(alike, unit_cost = c(a = 1, b = 2))
  expect_equal(apart$policy, example_objects()$typed_plan$policy)
  expect_equal(update(apart, life = paper_life, unit_cost = 1)$policy, alike$policy)
  field <- small_field(types = list(a = sensor_type(30), b = sensor_type(30)))
  some <- quietly(plan_for(field, reliability = 0.5, n = list(a = 20, b = 20), reps = 200))
  expect_identical(reusing(some, n = list(a = 20, b = 18))$policy$n_b, 18L)
  expect_identical(afresh(some, n = list(a = 20, b = 25))$policy$n_b, 25L)
  expect_identical(quietly(afresh(some, n = NULL))$spectrum$counts, c(a = 30L, b = 30L))
})

test_that("a designed plan is designed again, or dropped at random", {
  field <- sensor_field(0.6, 0.4, targets = target_grid(2))
  design <- \(fixed) {
    quietly(plan_for(field, reliability = 0.9, fixed = fixed, placement = "designed", reps = 500))
  }
  plan <- design(10)
  expect_equal(quietly(seeded(1, update(plan, fixed_cost = 200))), design(200))
  expect_identical(quietly(update(plan, placement = "random"))$spectrum$network, field)
  kept <- quietly(update(plan, field = plan$layout, fixed_cost = 200))
  expect_identical(kept$policy$n, plan$policy$n)
  plan$settings <- NULL
  expect_refused(update(plan), "did not keep its field")
})

test_that("plans stored by older versions are updated, and say what they lost", {
  for (version in 1:2) {
    stored <- readRDS(test_path("fixtures", sprintf("format-%d.rds", version)))$objects
    for (plan in Filter(\(x) is_kind(x, "plan"), stored)) {
      again <- expect_told(update(plan, delta = plan$policy$delta), "settings", "`n`")
      expect_equal(again$policy$cost_rate, plan$policy$cost_rate)
      se <- sqrt(2) * plan$policy$se + 1e-9
      expect_near(again$policy$reliability, plan$policy$reliability, se)
    }
  }
  fitted <- example_objects()$fitted
  plan <- plan_for(life = fitted, reliability = 0.9, fit_error = TRUE, level = 0.875)
  old <- replace(plan, "settings", list(NULL))
  expect_equal(expect_quiet(reusing(old, n = NULL, delta = NULL))$policy, plan$policy)
})

test_that("no change is ignored", {
  plan <- base_plan()
  expect_refused(update(plan, fixed_cots = 1), "fixed_cost")
  expect_refused(update(plan, 1), "by name")
  expect_refused(update(plan, budget = 9, reliability = 0.9), "exactly one")
  expect_refused(update(plan, reliability = NULL), "exactly one")
  known <- plan_deployment(k_of_n(2, 5), paper_life, 1, 9, 1, 0.9)
  expect_refused(update(known, reps = 100), "needs a network")
  expect_refused(update(known, alpha = 0.5), "spectrum's own")
})

test_that("a spectrum under another name is pointed to `field`", {
  expect_refused(plan_deployment(spec = k_of_n(2, 5), life = paper_life), "as `field`")
  expect_refused(update(base_plan(), spectrum = k_of_n(2, 5)), "as `field`")
})
