test_that("one target with unlimited radio range has a geometric count", {
  spec <- seeded(1, estimate_spectrum(disc_field(0.15), 80, 1, 1e5))
  exact <- (1 - pi * 0.15^2)^(0:80)
  expect_near(exceedance(spec), exact, sqrt(exact * (1 - exact) / 1e5))
})

test_that("the paper's example has the tail of an independent program", {
  reference <- c(0.006485, 0.0003249)
  expect_near(exceedance(paper_spectrum())[c(400, 500) + 1], reference, sqrt(reference / 1e5))
})

test_that("all five algorithms give identical counts on random networks", {
  withr::local_seed(1)
  for (i in 1:12) {
    radii <- exp(runif(2, log(0.08), log(2)))
    targets <- data.frame(x = runif(40, -0.1, 2), y = runif(40), weight = rexp(40)^(i %% 2))
    field <- sensor_field(
      radii[1], radii[2], c(2, 1), targets, matrix(runif(2 * (i %% 3 + 1)), ncol = 2)
    )
    n <- sample(c(1, 30, 250), 1)
    network <- if (i %% 4 == 0) random_layout(20, reliable = 1:20 <= i / 2) else field
    runs <- lapply(algorithms, function(algorithm) {
      suppressMessages(seeded(i, estimate_spectrum(
        network, if (i %% 4 != 0) n, c(0.1, 0.5, 0.9, 1), 60,
        algorithm = algorithm, threads = sample(2, 1)
      )))
    })
    for (run in runs[-1]) expect_identical(run, runs[[1]])
  }
})

test_that("growth agrees with a plain search on the very same drop", {
  for (seed in 1:8) {
    layout <- seeded(seed, sample_layout(small_field(), 70))
    coverage <- layout_oracle(layout)
    alpha <- c(0.25, 0.75, 1)
    expected <- sapply(alpha, function(a) {
      Position(function(k) coverage(1:70 <= k) >= a, 1:70, nomatch = 71)
    })
    spec <- suppressMessages(seeded(seed, estimate_spectrum(small_field(), 70, alpha, 1)))
    expect_equal(71 - summary(spec)$mean_failures, expected)
  }
})

test_that("dense, sparse and thin fields agree with the graph algorithms", {
  clusters <- matrix(0, 400, 400)
  clusters[cbind(c(1, 200, 400), c(1, 200, 400))] <- 1
  spots <- cbind(c(1, 399, 799), c(1, 399, 799)) / 800
  fields <- list(
    sensor_field(5, 0.02, targets = target_grid(8)),
    sensor_field(0.03, 5, targets = target_grid(3)),
    sensor_field(3e-4, 2e-4, targets = spots + 5e-4, sinks = spots, density = clusters),
    sensor_field(1, 1, c(100, 0.01), target_grid(50, 1)),
    sensor_field(1, 1, c(0.01, 100), target_grid(1, 50))
  )
  for (field in fields) {
    run <- function(...) seeded(1, estimate_spectrum(field, 1500, c(0.3, 0.7), 10, ...))
    expect_identical(run(), run(algorithm = "dial"))
  }
})

test_that("a layout's estimate matches its exact spectrum", {
  withr::local_seed(3)
  layout <- random_layout(12)
  exact <- exceedance(exact_spectrum(layout, 0.6))
  estimate <- exceedance(estimate_spectrum(layout, alpha = 0.6, reps = 20000))
  expect_near(estimate, exact, sqrt(exact * pmax(1 - exact, 0) / 20000))
  expect_refused(estimate_spectrum(layout, 5), "left out")
})

test_that("a network that never works has reliability 0, and says why", {
  never <- function(site, why, ...) {
    spec <- expect_told(estimate_spectrum(site, ..., reps = 100), "never_works", why)
    expect_equal(as.data.frame(spec)$probability[1], 1)
    expect_equal(network_reliability(spec, paper_life, c(0, 1))$reliability, c(0, 0))
  }
  never(small_field(sinks = c(9, 9)), "range of a sink", n = 50)
  never(sensor_field(1, 0.3, targets = cbind(c(0.5, 9), 0.5)), "about 0.5", n = 50)
  never(sensor_layout(c(5, 5), c(0, 0), c(5, 5), 1, 1), "range of a sink")
  never(sensor_layout(c(0, 0), c(0, 0), cbind(c(0, 9), 0), 1, 1), "coverage is 0.5")
})

test_that("set.seed() governs a run, which moves the generator on", {
  run <- function() estimate_spectrum(small_field(), 60, reps = 100)
  expect_identical(seeded(1, run()), seeded(1, run()))
  expect_false(seeded(1, identical(run()$tally, run()$tally)))
})

test_that("a long thin field with a tiny radius keeps its cell numbers in range", {
  field <- sensor_field(1 / 23168.6 - 2^-19, 1e-4, c(1, 1e-6), targets = c(1, 0))
  run <- function(...) suppressMessages(seeded(1, estimate_spectrum(field, 35001, 1, 1, ...)))
  expect_identical(run(), run(algorithm = "dial"))
})

test_that("a default of 1 for `alpha` is pointed out where 0.8 would give another answer", {
  line <- \(n, ...) sensor_layout(data.frame(x = seq_len(n), y = 0, ...), c(0, 0), "sensors", 1)
  expect_told(exact_spectrum(line(5)), "alpha", "every target")
  expect_told(survival_signature(line(5)), "alpha")
  expect_told(network_lifetime(line(5), paper_life), "alpha")
  expect_told(exact_spectrum(line(2, weight = c(9, 1))), "alpha")
  expect_quiet(exact_spectrum(line(5), 1))
  expect_quiet(exact_spectrum(line(4)))
  expect_quiet(exact_spectrum(line(3, weight = c(2, 1, 0))))
  expect_quiet(estimate_spectrum(line(5), reps = 9))
  expect_quiet(exact_spectrum(coherent_system(as.list(1:5))))
})
