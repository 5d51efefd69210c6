split_run <- function(seed, ...) {
  seeded(seed, estimate_spectrum(..., rare_events = TRUE))
}

test_that("splitting matches a closed form down to 1e-12", {
  n <- c(10, 50, 100, 150, 206)
  result <- tail_at(split_run(1, disc_field(0.2), 210, 1, 8000), n)
  exact <- (1 - 0.04 * pi)^n
  expect_lt(exact[5], 1e-12)
  # Each e-fold adds 1.7 / population to the relative variance, and that is over 3,000.
  error <- sqrt(-1.7 * log(exact) / 3000)
  expect_near(result$unreliability / exact, 1, error)
  expect_lt(max(result$se / exact / error), 1.5)
  expect_true(all(result$lower <= 1 - exact, 1 - exact <= result$upper))
})

test_that("splitting matches the far tail of the paper's example", {
  spec <- split_run(1, paper_field(), 900, 0.8, 5000)
  result <- evaluate_policies(spec, paper_life, c(800, 900), 1:3, 100, 1)
  result <- result[match(c("800 3", "900 2", "900 1"), paste(result$n, result$delta)), ]
  reference <- c(7.64e-5, 4.43e-6, 8.97e-7)
  expect_near(result$unreliability / reference, 1, 0.1, z = 3)
  expect_lt(max(result$se / reference), 0.15)
})

test_that("a tail that coverage drives is resolved", {
  exact <- chain_tail(10, 80, 500)
  n <- c(which(exact < 1e-6)[1], which(exact < 1e-9)[1], which(exact < 1e-12)[1])
  result <- tail_at(split_run(1, chain_field(10), n[3], 0.8, 10000), n)
  expect_near(result$unreliability / exact[n], 1, c(0.12, 0.17, 0.22), z = 3)
  expect_lt(max(result$se / result$unreliability / c(0.12, 0.17, 0.22)), 1.5)
})

test_that("several levels share a run, however few the targets", {
  spec <- split_run(1, chain_field(2), 130, 1:4 / 4, 4000)
  for (needed in 1:4) {
    exact <- chain_tail(2, needed, 130)
    n <- which(exact > 1e-12)
    expect_near(exceedance(spec, needed / 4)[n + 1] / exact[n], 1, 0.15, z = 3.5)
  }
})

test_that("weighted targets are followed by their weight", {
  # Half the weight takes the heavy target, or all three others.
  spec <- split_run(1, chain_field(2, weight = c(3, 1, 1, 1)), 60, 0.5, 4000)
  missed <- function(targets) (1 - targets * pi * 0.2495^2)^(1:60)
  exact <- 3 * missed(2) - 3 * missed(3) + missed(4)
  expect_near(exceedance(spec)[-1] / exact, 1, 0.15, z = 3.5)
})

test_that("a layout's tail is unbiased", {
  dead <- qbeta(c(1e-3, 1e-6, 1e-9, 1e-12), 7, 24)^(1 / 3)
  runs <- lapply(1:10, split_run, cluster_layout(30, 3), reps = 2000)
  result <- network_reliability(do.call(c, runs), lifetime("unif"), dead)
  expect_near(result$unreliability / 10^-c(3, 6, 9, 12), 1, c(0.02, 0.04, 0.06, 0.08), z = 3.5)
})

test_that("once a layout's smallest cuts are seen, nothing hides beyond them", {
  spec <- split_run(1, cluster_layout(60, 3), alpha = 1, reps = 4000)
  result <- expect_no_message(network_reliability(spec, lifetime("unif"), 2e-5))
  exact <- -expm1(60 * log1p(-2e-5^3))
  expect_near(result$unreliability / exact, 1, 0.08)
  expect_lt(1 - result$lower, 2 * exact)

  # Here the run stops at its depth, long before the smallest cut.
  expect_false(has_whole_tail(split_run(1, cluster_layout(40, 4), alpha = 0.5, reps = 1000)))
})

test_that("splitting conserves weight, and is the same by any route", {
  layout <- seeded(1, random_layout(30, reliable = 1:30 == 1))
  for (case in list(list(small_field(), 50), list(layout, NULL))) {
    run <- function(...) split_run(1, case[[1]], case[[2]], c(0.5, 0.9), 1000, ...)
    spec <- run(threads = 2)
    expect_equal(colSums(spec$tally), cbind(spec$trials, spec$trials))
    expect_identical(run(threads = 1, algorithm = "dial"), spec)
    expect_identical(withr::with_envvar(c(DSPECTRUM_SIMD = "none"), run()), spec)
    expect_identical(run(algorithm = "bisection"), spec)
  }
})

test_that("how many checkpoints are traced at a time changes nothing", {
  study <- new_study(small_field(), 60L, 0.5, seed = 1)
  schedule <- splitting_schedule(study, 1e5, 1e-9, FALSE)
  roots <- list(first = 0, size = 300L)
  expect_gt(length(schedule$checkpoints), 12)
  expect_identical(grow_ensemble(study, schedule, roots, 5), grow_ensemble(study, schedule, roots))
})

test_that("networks with no tail to follow are left alone", {
  never <- suppressMessages(split_run(1, small_field(sinks = c(9, 9)), 20, 0.5, 1000))
  expect_equal(summary(never)$never_works, 1)
  expect_equal(never$grain, 1)
  expect_equal(exceedance(split_run(1, disc_field(1), 1, 1, 1000)), c(1, 0))
  always <- split_run(1, diamond(reliable = 1:4 != 2), reps = 1000)
  expect_equal(exceedance(always), c(0, 0))
})

test_that("splitting counts the rarest outage of a few sinks in full", {
  star <- star_layout(5, cbind(0:1, 0), sink_uptime = 1 - c(1e-4, 1e-5))
  spec <- seeded(1, estimate_spectrum(star, alpha = 0.8, reps = 1000, rare_events = TRUE))
  result <- works_at(spec, c(1, 0.98))
  truth <- 1e-9 + (1 - 1e-9) * pbinom(3, 5, c(1, 0.98))
  expect_relative(result$unreliability, truth, 1e-6)
  expect_lt(1 - result$lower[1], 1.1e-9)

  field <- disc_field(0.2, sinks = cbind(0:1, 0), sink_uptime = c(0.999, 0.99), redundancy = 2)
  result <- works_at(seeded(1, estimate_spectrum(field, 110, 1, 4000, rare_events = TRUE)), 1)
  expect_relative(result$unreliability, 1e-5 + pbinom(1, 110, pi * 0.04), 0.1)
})

test_that("splitting claims nothing about outages that it leaves to chance", {
  many <- star_layout(5, cbind(1:7, 0), sink_uptime = 0.9)
  links <- star_layout(5, link_chance = function(d) 0 * d + 0.999)
  for (star in list(many, links)) {
    spec <- seeded(1, estimate_spectrum(star, alpha = 0.8, reps = 1000, rare_events = TRUE))
    expect_gt(1 - works_at(spec, 1)$lower, 3 / 1000)
  }
})

test_that("clones keep their links, whichever algorithm follows them", {
  field <- radio_fields()$all
  run <- function(...) seeded(1, estimate_spectrum(field, 60, 0.2, 1000, rare_events = TRUE, ...))
  expect_identical(run()$tally, run(algorithm = "dial")$tally)
  # With the sink at the target, a sensor counts only if its own link works.
  fading <- disc_field(0.3, relay = FALSE, link_chance = function(d) 1 - 2 * pmin(d, 0.5))
  spec <- seeded(1, estimate_spectrum(fading, 110, 1, 5000, rare_events = TRUE))
  expect_relative(works_at(spec, 1)$unreliability, (1 - pi * (0.09 - 4 * 0.027 / 3))^110, 0.3)
})
