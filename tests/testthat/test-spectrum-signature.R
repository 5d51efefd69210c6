two_types <- function(a, b) {
  graph <- graph_of("s-1 1-2 1-3 2-4 3-4 4-5 4-6 2-5 3-6 5-t 6-t")
  igraph::V(graph)$type <- ifelse(igraph::V(graph)$name %in% c(1, 2, 5), a, b)
  survival_signature(as_sensor_layout(graph))
}

energy_hole <- function() {
  sensor_field(0.2, 0.2, targets = target_grid(6), types = list(
    near = sensor_type(20, ring = c(0, 0.25)), far = sensor_type(70, ring = c(0.25, Inf))
  ))
}

test_that("the published two-type table holds, however the names sort", {
  skip_if_not_installed("igraph")
  expected <- rbind(0, c(0, 0, 1 / 9, 1 / 3), c(0, 0, 4 / 9, 2 / 3), 1)
  lives <- list(lifetime("exp"), lifetime("weibull", shape = 2))
  truth <- dbinom(0:3, 3, exp(-0.5)) %*% expected %*% dbinom(0:3, 3, exp(-0.25))
  for (names in list(c("A", "B"), c("z", "a b"))) {
    signature <- two_types(names[1], names[2])
    table <- as.data.frame(signature)
    expect_equal(table$probability, expected[as.matrix(table[names]) + 1])
    for (life in list(setNames(lives, names), rev(setNames(lives, names)))) {
      expect_equal(network_reliability(signature, life, 0.5)$reliability, drop(truth))
    }
    expect_refused(network_reliability(signature, lives, 0.5), "named")
  }
})

test_that("a signature's summary gives what each type needs, and its plot says that it is exact", {
  skip_if_not_installed("igraph")
  # The last row and column of the published table.
  expect_equal(
    summary(two_types("A", "B")),
    data.frame(
      alpha = 1, type = c("A", "B"), n = 3, needed_50 = c(2, 0), needed_99 = c(3, 0),
      never_works = 0
    )
  )
  expect_identical(ggplot2::autoplot(two_types("A", "B"))$labels$caption, "Exact")
  expect_equal(summary(survival_signature(star_layout(5), 0.4))$needed_99, 2)
})

test_that("tables of three and four types match brute force, exact or not", {
  withr::local_seed(1)
  for (sizes in list(c(2, 4, 3), c(3, 2, 4), c(1, 2, 3, 3))) {
    type <- sample(rep(letters[seq_along(sizes)], sizes))
    layout <- random_layout(10, type = c(type, NA), reliable = 1:10 == 10)
    coverage <- layout_oracle(layout)
    alpha <- c(0.6, 0.9) * coverage(rep(TRUE, 10))
    expected <- unlist(lapply(alpha, function(a) {
      brute_force(function(state) coverage(c(state, TRUE)) >= a, type)
    }))
    expect_equal(as.data.frame(survival_signature(layout, alpha))$probability, expected)
    traced <- as.data.frame(survival_signature(layout, alpha, reps = 5000))
    expect_near(traced$probability, expected, sqrt(expected * (1 - expected) / 5000))
    expect_equal(traced$se, sqrt(traced$probability * (1 - traced$probability) / 5000))
  }
})

test_that("one type gives the same answers as the spectrum", {
  policies <- function(spec) {
    evaluate_policies(spec, paper_life, c(30, 50), 4:5, 9, 1, availability = TRUE)
  }
  signature <- seeded(1, survival_signature(small_field(), 0.8, n = 50, reps = 2000))
  spec <- seeded(1, estimate_spectrum(small_field(), 50, 0.8, 2000))
  expect_identical(policies(signature), policies(spec))
  expect_equal(as.data.frame(signature)$probability, 1 - exceedance(spec))
})

test_that("two types that are alike give the answer for one", {
  field <- disc_field(0.1, types = list(a = sensor_type(20), b = sensor_type(30)))
  signature <- seeded(1, survival_signature(field, reps = 20000))
  policies <- evaluate_policies(signature, paper_life, list(b = c(9, 30), a = c(5, 20)), 5, 9, 1)
  exact <- (1 - 0.01 * pi * (1 - 0.4319571584))^policies$n
  expect_equal(policies$n, c(14, 29, 35, 50))
  expect_near(policies$unreliability, exact, trial_se(exact, 20000))
})

test_that("an energy-hole policy agrees with a direct simulation", {
  withr::local_seed(1)
  lives <- list(far = paper_life, near = lifetime("weibull", shape = 1.5, scale = 4))
  n <- c(far = 60, near = 16)
  cost <- c(near = 3, far = 1)
  signature <- survival_signature(energy_hole(), 0.8, reps = 6000)
  policy <- evaluate_policies(signature, lives, n, 3, 50, cost)
  direct <- simulate_policy(
    energy_hole(), lives, n, 3, 45, fixed_cost = 50, unit_cost = cost, reps = 6000
  )
  expect_near(policy$reliability, direct$reliability, trial_se(direct$reliability, 3000))
  # A visit nearly always finds work, and each of its sensors is a coin toss at worst.
  expect_near(3 * policy$cost_rate, direct$cost, sqrt(sum(n * cost[names(n)]^2) / 4 / 6000))

  grid <- evaluate_policies(signature, lives, list(near = 10:20, far = 5:7 * 10), 1:3, 50, cost)
  best <- best_policy(grid, 0.9)
  expect_equal(best$cost_rate, min(grid$cost_rate[grid$reliability >= 0.9]))
  expect_true(best$cost_rate %in% efficient_frontier(grid)$cost_rate)
})

test_that("the table does not depend on threads", {
  run <- function(threads) {
    seeded(1, survival_signature(energy_hole(), 0.8, reps = 300, threads = threads))
  }
  expect_identical(run(1), run(2))
})

test_that("a table too large to hold is refused, with its size", {
  field <- small_field(types = lapply(c(a = 999, b = 999, c = 999), sensor_type))
  expect_refused(survival_signature(field), "1,000,000,000 cells", "limit")
})

test_that("a field of several types that never works says why", {
  field <- small_field(sinks = c(9, 9), types = list(a = sensor_type(3), b = sensor_type(4)))
  signature <- expect_told(survival_signature(field, reps = 50), "never_works", "sink")
  expect_equal(network_reliability(signature, paper_life, 1)$reliability, 0)
})

test_that("signatures pool their replications, or say why they can't", {
  field <- small_field(types = list(a = sensor_type(8), b = sensor_type(12)))
  run <- \(seed, reps = 64, ...) seeded(seed, survival_signature(field, 0.5, reps = reps, ...))
  a <- run(1)
  b <- run(2, 192)
  pooled <- as.data.frame(c(a, NULL, b))
  p <- (as.data.frame(a)$probability + 3 * as.data.frame(b)$probability) / 4
  expect_equal(pooled$probability, p)
  expect_equal(pooled$se, sqrt(p * (1 - p) / 256))
  at <- \(signature) quietly(network_reliability(signature, paper_life, 9))$reliability
  expect_equal(at(c(a, b)), (at(a) + 3 * at(b)) / 4)

  expect_refused(c(a, b, run(1, 96)), "share a seed", "combine")
  expect_refused(c(a, run(3, n = c(a = 8, b = 11))), "`n`", "combine")
  expect_refused(c(a, replace(b, "seeds", list(NULL))), "kept no seed", "combine")
  exact <- survival_signature(diamond(type = c("a", "b")))
  expect_refused(c(exact, exact), "exact", "combine")
  expect_refused(c(a, k_of_n(1, 2)), "signature")
  single <- lapply(1:2, \(seed) seeded(seed, survival_signature(diamond(), reps = 64)))
  expect_output(print(do.call(c, single)), "128 replications")
})
