sharp_life <- lifetime("weibull", shape = 6, scale = 10)

test_that("a schedule lists the first deployment and every visit", {
  plan <- plan_deployment(
    k_of_n(20, 40), sharp_life, 1, 30, 2, 0.9,
    horizon = 22, discount = 0.04, delta = 4, retire_after = 2
  )
  ages <- ages_oracle(survival_of(sharp_life), 4, 22, 2)
  u <- ages$renewed
  schedule <- plan$schedule
  expect_equal(c(schedule$visit, schedule$time), c(0:5, 4 * 0:5))
  expect_equal(schedule$reliability, c(NA, pbinom(19, 40, ages$works[1:5], FALSE)))
  expect_equal(schedule$replaced, 40 * u)
  expect_equal(schedule$cost, 30 * (1 - (1 - u)^40) + 80 * u)
  expect_equal(sum(schedule$discounted_cost), plan$policy$total_cost)
  expect_true(
    all(pbinom(schedule$spares, 40, u) >= 0.95, pbinom(schedule$spares - 1, 40, u) < 0.95)
  )
  expect_equal(plan$start_up$visit, which.min(ages$works))
})

test_that("spares of several types are enough for all at once", {
  layout <- diamond(type = c("a", "b"))
  lives <- list(a = lifetime("exp", rate = -log(0.8)), b = lifetime("exp", rate = -log(0.81)))
  plan <- plan_deployment(layout, lives, 1, 1, 1, 0.1, delta = 1, horizon = 2)
  # One spare of either type is enough 96% of the time, but one of each only 92%.
  expect_equal(
    unlist(plan$schedule[2, c("spares_a", "spares_b", "spares")], FALSE, FALSE), c(2, 2, 4)
  )
})

test_that("the start-up is followed until it has settled", {
  battery <- lifetime(function(t) 1 - exp(-t / 10) * pnorm(t, 22, 0.2, FALSE))
  plan <- quietly(plan_deployment(paper_spectrum(), battery, 0.8, 10, 1, 0.99, delta = 1.8))
  curve <- transient_reliability(plan$spectrum, battery, plan$policy$n, 1.8, 1.8 * 1:300)
  expect_equal(plan$start_up$visit, 13)
  expect_equal(plan$start_up$reliability, min(curve$reliability))
  later <- curve$replaced[-seq_len(max(plan$schedule$visit) - 1)]
  expect_relative(later, rep(curve$replaced[300], length(later)), 0.01)
})

test_that("a plan that dips gives the cheapest policies that do not", {
  plan <- function(...) plan_deployment(paper_spectrum(), sharp_life, 0.8, 100, 1, 0.99, ...)
  expect_warning(
    expect_warning(steady <- plan(), "every_visit", class = "dspectrum_warning_start_up"),
    class = "dspectrum_warning_edge"
  )
  safe <- rbind(
    plan(every_visit = TRUE, retire_after = c(1e4, Inf))$policy, plan(retire_after = NULL)$policy
  )
  expect_equal(steady$safer$cost_rate, safe$cost_rate, tolerance = 0.002)
  expect_equal(steady$safer$retire_after, c(Inf, 1))
  expect_output(print(steady), "at every visit, deploy 79\\d sensors and top up every 4.7")
  expect_output(print(steady), "For less, deploy 4\\d\\d sensors and replace them all")
  steady$safer <- steady$policy
  expect_output(print(steady), "No policy in range avoids")
  expect_null(plan_deployment(diamond(), lifetime("exp"), 1, 9, 1, 0.9)$safer)
})

test_that("plans print what to do, and what it costs", {
  plan <- function(...) quietly(plan_deployment(k_of_n(20, 40), sharp_life, 1, 3000, 20, ...))
  expect_snapshot({
    plan(0.99)
    plan(0.99, horizon = 30, discount = 0.02, retire_after = NULL)
    plan(0.99, horizon = 5)
    plan(budget = 2000, delta = 2, retire_after = 4)
    plan(0.99, horizon = 30, delta = 4, retire_after = 2)$schedule
  })
})

test_that("a schedule shows the project's end if, and only if, that is its weakest moment", {
  shown <- function(horizon, life = lifetime("weibull", shape = 3, scale = 10), delta = 4) {
    plan <- plan_deployment(k_of_n(5, 9), life, 1, 9, 1, 0.1, delta = delta, horizon = horizon)
    gsub("\\s+#? ?", " ", paste(capture.output(plan$schedule), collapse = " "))
  }
  ages <- ages_oracle(\(t) pweibull(t, 3, 10, FALSE), 4, 8)
  at_end <- sprintf("%.4f", pbinom(4, 9, ages$works[2], FALSE))
  expect_match(shown(8), paste("project's end, at time 8, when reliability is", at_end))
  expect_no_match(shown(9), "project's end")
  expect_no_match(shown(8, lifetime("exp", rate = 0.05)), "project's end")
  expect_match(shown(3), "project's end, at time 3")
})
