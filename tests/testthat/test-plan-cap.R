at_95 <- list(interval = new_interval(0.95), threads = 1L)

test_that("a target above the gateway's uptime is refused, with the cap", {
  star <- star_layout(20, sink_uptime = 0.98)
  plan <- expect_told(
    plan_for(star, reliability = 0.99), "unmet", "sinks cap reliability at 0.9800"
  )
  expect_true(is.na(plan$policy$n))
  expect_output(print(plan), "cap reliability at 0.9800, whatever is spent on sensors")
  expect_output(print(quietly(plan_for(star, reliability = 0.95))), "Deploy 20.*cap reliability")
  expect_false(any(grepl("cap", capture.output(quietly(plan_for(star, reliability = 0.5))))))
})

test_that("links cap a layout, and nothing caps the paper's kind of network", {
  star <- star_layout(10, link_chance = function(d) 0 * d + 0.9)
  plan <- expect_told(plan_for(star, reliability = 0.99), "unmet", "links cap")
  expect_equal(plan$cap$reliability, pbinom(7, 10, 0.9, lower.tail = FALSE))
  expect_null(plan_for(star_layout(10), reliability = 0.9, delta = 1)$cap)
  deaf <- star_layout(10, c(99, 99), sink_uptime = 0.9)
  expect_null(quietly(plan_for(deaf, reliability = 0.5, delta = 1))$cap)
})

test_that("a field that its sinks cap is not searched up to a million sensors", {
  field <- small_field(sinks = cbind(c(0.3, 0.7), 0.5), sink_uptime = 0.8)
  plan <- expect_told(plan_for(field, reliability = 0.97), "unmet", "sinks cap")
  expect_lte(plan$spectrum$n, 2000)
  expect_equal(plan$cap$reliability, 0.96)
  policy <- quietly(plan_for(field, reliability = 0.9, delta = 4))$policy
  history <- seeded(1, simulate_policy(field, paper_life, policy$n, 4, 80, reps = 5000))
  expect_near(history$reliability, policy$reliability, trial_se(0.9, 2500))
})

test_that("a typed plan has its cap too", {
  layout <- sensor_layout(
    data.frame(x = 1:6, y = 0, type = c("a", "b")), c(0, 0), "sensors", 9, sink_uptime = 0.9
  )
  plan <- quietly(plan_for(layout, unit = c(a = 1, b = 2), reliability = 0.95))
  expect_equal(plan$cap$reliability, 0.9)
})

test_that("no seed promises more than a gateway's uptime, nor as much", {
  star <- star_layout(60, sink_uptime = 0.99)
  for (seed in 1:3) {
    spec <- seeded(seed, estimate_spectrum(star, reps = 500))
    expect_equal(works_at(spec, 1)$reliability, 0.99)
  }
  plan <- expect_told(plan_for(star, reliability = 0.99, horizon = 30), "unmet", "cap")
  expect_true(is.na(plan$policy$n))
})

test_that("the sinks are not blamed for too few sensors, but are for what only they can reach", {
  star <- function(...) small_field(relay = FALSE, sinks = cbind(0:1, 0.5), sink_uptime = 0.9, ...)
  few <- expect_told(
    plan_for(star(sink_radius = 2), reliability = 0.9, n = 8, delta = 1), "unmet", "nearest"
  )
  expect_equal(few$cap$reliability, 0.99)
  expect_equal(quietly(plan_for(star(sink_radius = 0.5), reliability = 0.9))$cap$reliability, 0.81)
  expect_told(
    estimate_spectrum(small_field(sink_uptime = 0), 99, reps = 9), "never_works", "chances"
  )
})

test_that("many sinks or links give a cap with an interval, unless the spectrum is exact", {
  links <- star_layout(40, link_chance = function(d) 0 * d + 0.85)
  truth <- pbinom(31, 40, 0.85, lower.tail = FALSE)
  expect_equal(quietly(plan_for(links, reliability = 0.5, delta = 1))$cap$reliability, truth)
  cap <- reliability_cap(seeded(1, estimate_spectrum(links, reps = 99)), list(risk = 0.5), at_95)
  expect_near(cap$reliability, truth, trial_se(truth, 1e5))
  expect_lt(cap$lower, cap$upper)
})

# Each gateway serves one target, so the cap is binomial.
row_of_gateways <- function(size, uptime) {
  posts <- cbind(x = seq_len(size) * 100 - 50, y = 25)
  sensor_field(
    sense_radius = 25, region = c(100 * size, 50), targets = posts, sinks = posts, relay = FALSE,
    sink_radius = 40, sink_uptime = uptime
  )
}

# The plan, and the largest spectrum that was estimated on the way.
plan_and_largest <- function(field, ...) {
  largest <- 0
  run <- run_study
  local_internal("run_study", function(study, ...) {
    largest <<- max(largest, study$n)
    run(study, ...)
  })
  plan <- seeded(1, quietly(plan_deployment(field, paper_life, 1, 100, 1, ...)))
  list(plan = plan, largest = largest)
}

test_that("the cap of many sinks is that of all their states, however small its risk", {
  uptime <- 1 - 10^-seq(2, 6, length.out = 8)
  down <- as.matrix(expand.grid(rep(list(0:1), 8)))
  chance <- apply(down, 1, function(down) prod(ifelse(down == 1, 1 - uptime, uptime)))
  for (spare in 0:2) {
    truth <- sum(chance[rowSums(down) > spare])
    cap <- network_cap(row_of_gateways(8, uptime), 1 - spare / 8, list(risk = truth / 2), at_95)
    expect_equal(cap$unreliability / truth, 1, tolerance = 1e-3)
  }
})

test_that("what is too much to branch on is sampled, in a field or over a layout's links", {
  local_internal("most_branchings", 20)
  truth <- pbinom(3, 30, 0.02, lower.tail = FALSE)
  cap <- network_cap(row_of_gateways(30, 0.98), 0.9, list(risk = 1e-3), at_95)
  expect_near(cap$unreliability, truth, truth / 10)
  expect_gt(cap$se, 0)
  expect_lt(cap$upper, 0.999)

  star <- star_layout(40, sink_uptime = 0.99, link_chance = function(d) 0 * d + 0.9)
  truth <- 0.99 * pbinom(8, 40, 0.1)
  cap <- network_cap(star, 0.8, list(risk = 0.01), at_95)
  expect_near(cap$reliability, truth, trial_se(truth, 1e5))
})

test_that("only the upper bound of the cap rules a target out", {
  cap <- cbind(alpha = 1, share_columns(1 / 500, 500, 0.95))
  aim <- function(value) new_aim("reliability", value)
  expect_false(is_ruled_out(cap, aim(0.999)))
  expect_true(is_in_doubt(cap, aim(0.999)))
  expect_true(is_ruled_out(cap, aim(0.99999)))
  expect_false(is_in_doubt(cap, aim(0.9)))
  exact <- cbind(alpha = 1, share_columns(1e-9, Inf, 0.95))
  expect_true(is_ruled_out(exact, aim(1 - 1e-9)))
  expect_false(is_ruled_out(exact, aim(1 - 1.01e-9)))
})

test_that("a plan says when its target is too near the cap to tell", {
  local_internal("most_cap_work", 0)
  star <- star_layout(40, link_chance = function(d) 0 * d + 0.85)
  spec <- seeded(1, estimate_spectrum(star, reps = 2000))
  expect_message(
    suppressMessages(
      plan_for(spec, reliability = pbinom(8, 40, 0.15), delta = 1), "dspectrum_message_unmet"
    ),
    "too near", class = "dspectrum_message_cap"
  )
})

test_that("a target just below the cap of many sinks is met, whatever outages were drawn", {
  field <- row_of_gateways(7, 0.999)
  for (seed in 1:5) {
    plan <- seeded(seed, quietly(
      plan_deployment(field, paper_life, 1, 100, 1, 0.992, delta = 4, reps = 999)
    ))
    expect_false(is.na(plan$policy$n))
    expect_equal(works_at(plan$spectrum, 1)$reliability, 0.999^7, tolerance = 1e-4)
  }
})

test_that("no larger spectrum is estimated for an aim that more sensors can't meet", {
  nine <- row_of_gateways(9, 0.9999)
  cases <- list(
    above_the_cap = plan_and_largest(nine, 0.9999, reps = 2000),
    beyond_the_reps = plan_and_largest(nine, 0.998, conservative = TRUE, delta = 4, reps = 500),
    too_poor = plan_and_largest(nine, budget = 0.01, delta = 4, reps = 500)
  )
  for (case in cases) {
    expect_true(is.na(case$plan$policy$n))
    expect_lt(case$largest, 4000)
  }
  expect_equal(cases$above_the_cap$plan$cap$reliability, 0.9999^9)
  # Here nearly all are dead at each visit, so more sensors are just what is needed.
  expect_gt(plan_and_largest(nine, 0.9, delta = 25, reps = 500)$plan$policy$n, 4000)
})
