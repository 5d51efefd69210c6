test_that("a trajectory holds the coverage that a plain search finds", {
  checkpoints <- c(0L, 1L, 2L, 5L, 9L, 20L, 33L, 70L)
  field <- sensor_field(0.2, 0.15, targets = target_grid(4))
  for (seed in 1:5) {
    layout <- seeded(seed, sample_layout(field, 70))
    expected <- 16 * sapply(checkpoints, \(k) layout_oracle(layout)(1:70 <= k))
    first_heard <- which(distances(layout$sensors, layout$sinks) <= 0.2)[1]
    expected[checkpoints < first_heard] <- -1
    for (algorithm in algorithms) {
      study <- seeded(seed, new_study(field, 70L, 1, algorithm = algorithm))
      grown <- grow_networks(study, 0, 1, checkpoints = checkpoints, shift = 0L)
      expect_equal(grown$covered[expected < 16], expected[expected < 16])
    }
  }
})

test_that("a clone shares its parent's past, and not its future", {
  for (network in list(chain_field(6), cluster_layout(30, 2))) {
    study <- new_study(network, 60L, 1, seed = 1)
    grown <- grow_networks(
      study, 0, 21, members = 1:21, parent = c(0L, 1:20), inherited = c(0L, rep(10L, 20)),
      checkpoints = c(1:10, 25L), shift = 0L
    )
    covered <- grown$covered
    expect_equal(covered[1:10, ], matrix(covered[1:10, 1], 10, 21))
    expect_gt(var(covered[11, ]), 0.5)
  }
})

test_that("rarity is the weight that covers no more, ties included", {
  withr::local_seed(1)
  covered <- sample(-1:20, 100, TRUE)
  weight <- rexp(100)
  expect_equal(rarity_of(covered, weight), drop(outer(covered, covered, ">=") %*% weight))
})

test_that("each step into the tail gets as many networks, within the quota", {
  schedule <- list(depth = 1e-15, deadline = 1, quota = 0.5)
  copies <- copies_wanted(10^-(0:5), 5:0, matrix(TRUE, 1, 6), 1000, 1, schedule)
  expect_relative(copies[3:6], rep(500 * (1 - hedge) / 6, 4), 0.1)
  expect_equal(sum(copies), 500, tolerance = 0.01)
})

test_that("the deadline of an exponential tail is where it reaches the depth", {
  expect_equal(deadline_of(qexp(ppoints(4000)), 1e-12), -log(1e-12), tolerance = 0.01)
  expect_equal(deadline_of(c(1:80, rep(Inf, 20)), 1e-12), Inf)
})
