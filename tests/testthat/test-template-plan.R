# A report presents the package's own result, and knows its conditions by class.
skip_on_cran()
skip_if_not_installed("knitr")

sharp_life <- lifetime("weibull", shape = 6, scale = 10)

expect_same_plan <- function(site, life, ..., unit_cost = 10, retire_after = NULL, seed = 1) {
  inputs <- utils::modifyList(list(horizon = Inf, reps = 2000), list(...))
  report <- rlang::exec(
    report_on, site = site, life = life, unit_cost = unit_cost, retire_after = retire_after,
    seed = seed, reliability = NULL, !!!inputs
  )
  plan <- seeded(seed, quietly(rlang::exec(
    plan_deployment, site, life, 0.8, 100, unit_cost, !!!inputs, retire_after = retire_after,
    every_visit = TRUE, conservative = isTRUE(inputs$fit_error)
  )))
  expect_false(anyNA(plan$policy$n))
  expect_identical(report$plan, plan)
}

test_that("a report's plan is plan_deployment()'s, on a layout", {
  for (seed in 1:5) {
    life <- seeded(seed, awkward_life(seed))
    horizon <- c(10, 100 / 3, Inf, 23, 40)[seed]
    expect_same_plan(diamond(), life, reliability = 0.8, horizon = horizon)
  }
  expect_same_plan(diamond(), paper_life, budget = 40, horizon = 10, discount = 0.1)
  expect_same_plan(diamond(), sharp_life, reliability = 0.8, horizon = 20, delta = 20 / 3)
  expect_same_plan(diamond(), sharp_life, reliability = 0.9, delta = 1:6, retire_after = c(2, Inf))
})

test_that("a report's plan is plan_deployment()'s, on a field", {
  expect_same_plan(small_field(), paper_life, reliability = 0.95, seed = 7)
  expect_same_plan(small_field(), sharp_life, budget = 150, retire_after = Inf, horizon = 37)
  typed <- disc_field(0.2, types = list(a = sensor_type(20), b = sensor_type(30)))
  expect_same_plan(typed, paper_life, unit_cost = c(a = 1, b = 2), reliability = 0.8, delta = 2:5)
  expect_same_plan(
    sensor_field(0.5, 0.5, targets = target_grid(3)), paper_life, reliability = 0.8, delta = 5,
    retire_after = Inf, placement = "designed"
  )
  skip_if_not_installed("survival")
  fit <- as_lifetime(survival::survreg(Surv(qweibull(ppoints(40), 2, 10)) ~ 1))
  expect_same_plan(small_field(), fit, reliability = 0.9, delta = 1:5, fit_error = TRUE)
})

test_that("a report's plan is plan_deployment()'s, when it is judged by its time down", {
  expect_same_plan(diamond(), sharp_life, availability = 0.95, horizon = 30, delta = 1:6)
  expect_same_plan(small_field(), paper_life, downtime_cost = 2000, delta = 1:6, seed = 3)
})

test_that("a report's visit is plan_visit()'s", {
  layout <- seeded(1, sample_layout(sensor_field(0.25, 0.2, targets = target_grid(6)), 60))
  failed <- seeded(2, stats::rweibull(60, 3, 48))
  records <- data.frame(id = 1:60, installed = 0, failed = ifelse(failed < 36, failed, NA))
  log <- quietly(service_log(records, 36))
  for (conservative in c(FALSE, TRUE)) {
    report <- parent.env(report_parts())$visit_report(list(
      layout = layout, log = log, lasting = 6, reliability = 0.9, reps = 5000, seed = 3,
      conservative = conservative
    ))
    visit <- seeded(3, quietly(plan_visit(
      layout, as_lifetime(log, family = "weibull"), 0.8, 0.9, 6, age = log, reps = 5000,
      fit_error = TRUE, conservative = conservative
    )))
    expect_identical(report$visit, visit)
  }
})

test_that("a saving of at most 1% is slight", {
  parts <- report_parts()
  aim <- list(is_thrifty = TRUE)
  calendar <- parts$new_calendar(10, 0, parts$new_units("month"))
  rival <- list(cost_rate = 50)
  gain <- \(rate) parts$compare_policies(list(cost_rate = rate), rival, aim, calendar)
  expect_identical(
    gain(49.75), list(is_better = TRUE, is_slight = TRUE, text = "saves 2.50 in all, or 0.5%")
  )
  expect_false(gain(49)$is_slight)
  expect_false(gain(50)$is_better)
})

test_that("conditions are known by class and field, whatever they say", {
  local_internal("warn_of_edge", \(edge, ...) warn_of("edge", "Rand.", edge = "longest wait"))
  few <- disc_field(0.2, types = list(a = sensor_type(10), b = sensor_type(30)))
  words <- words_of(report_on(site = few, unit_cost = c(a = 1, b = 10), delta = 5))
  expect_match(words, "near the longest wait that could be tried")
  expect_no_match(words, "Rand")
})

test_that("only the cap's upper bound rules an aim out", {
  with_cap <- function(upper) {
    local_internal("reliability_cap", function(...) {
      data.frame(alpha = 0.8, reliability = 0.89, unreliability = 0.11, lower = 0.85, upper = upper)
    })
    words_of(report_on(site = star_layout(12, sink_uptime = 0.89), reliability = 0.9, delta = 1))
  }
  expect_match(with_cap(0.895), "No plan meets the aim.*More visits cannot help")
  expect_match(with_cap(0.93), "No plan meets the aim. At best.*can't tell whether any plan")
  expect_no_match(with_cap(0.93), "More visits cannot help")
})

test_that("a plan that is more often down than not is presented with a caution", {
  report <- report_on(reliability = NULL, budget = 14)
  expect_gt(report$plan$policy$unreliability, 0.5)
  expect_match(words_of(report), "Before you sign.*more likely to be down than not")
})
