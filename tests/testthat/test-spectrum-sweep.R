# An n by n grid in a random order, to be crossed from top to bottom or corner to corner.
grid_layout <- function(n, is_diagonal = FALSE) {
  cells <- expand.grid(x = seq_len(n), y = seq_len(n))
  cells$reliable <- is_diagonal & (cells$x + cells$y) %in% c(2, 2 * n)
  cells <- cells[sample(n^2), ]
  if (is_diagonal) return(sensor_layout(cells, c(1, 0), c(n, n), 1, 0.1))
  # From this far off, just one row is in reach.
  sensor_layout(cells, cbind(seq_len(n), 0), c(n / 2, n + 100), 1, 100.5)
}

pipeline <- function(n, ...) sensor_layout(cbind(sample(n), 0), c(0, 0), "sensors", 3, ...)

expect_swept_as_counted <- function(layout, alpha, counts = fallible_count(layout)) {
  graph <- with_gates(layout, names(counts))
  network <- c(kernel_network(layout, counts, graph), graph["gates"])
  if (!can_enumerate(network, 22)) return()
  goal <- coverage_goals(layout, alpha)
  expect_lt(max(abs(swept_shares(network, goal, 1e10) - enumerated_shares(network, goal))), 1e-13)
}

test_that("the sweep matches counting on random layouts, at any alpha", {
  withr::local_seed(1)
  for (trial in 1:40) {
    n <- sample(20, 1)
    weight <- list(1, 0:8, runif(9))[[trial %% 3 + 1]]
    field <- sensor_field(
      runif(1, 0.25, 0.5), runif(1, 0.2, 0.5), redundancy = sample(c(1, 1, 2, 3), 1),
      targets = data.frame(x = runif(9), y = runif(9), weight = weight)
    )
    layout <- quietly(sample_layout(field, n))
    for (alpha in c(runif(2), 1)) expect_swept_as_counted(layout, alpha)
  }
})

test_that("it matches with types, relays, stars, and sinks and links that fail", {
  withr::local_seed(2)
  for (trial in 1:60) {
    site <- random_site(
      9, type = sample(c("a", "b", "c"), 9, TRUE), reliable = 1:9 <= trial %% 3,
      measured = trial %% 2 == 0
    )
    layout <- quietly(do.call(sensor_layout, site))
    expect_swept_as_counted(layout, runif(1, 0, 0.7), type_counts(layout))
  }
})

test_that("it matches on directed graphs, and where links are the parts", {
  skip_if_not_installed("igraph")
  withr::local_seed(3)
  for (trial in 1:30) {
    failing <- c("nodes", "links")[trial %% 2 + 1]
    size <- if (failing == "nodes") c(18, 60) else c(9, 18)
    graph <- igraph::sample_gnm(size[1], size[2], directed = trial > 10)
    expect_swept_as_counted(quietly(as_sensor_layout(graph, 1:2, 3:5, failing = failing)), runif(1))
  }
})

test_that("grids match published counts, whatever the order of their sensors", {
  withr::local_seed(1)
  spanning <- function(n) {
    table <- as.data.frame(survival_signature(grid_layout(n)))
    table$probability * choose(n^2, 0:n^2)
  }
  # The totals are OEIS A365988, and the rest come from a transfer-matrix count.
  totals <- c(197, 22193, 10056959, 18287614751, 133267613878665)
  expect_relative(vapply(3:7, function(n) sum(spanning(n)), 1), totals, 1e-12)
  expect_relative(
    spanning(8)[1 + c(8, 9, 20, 32, 56)], c(8, 532, 21726264633962, 290509269839471836, 4426153554),
    1e-12
  )
  corners <- exact_spectrum(grid_layout(9, is_diagonal = TRUE))
  expect_equal(works_at(corners, 0.9)$reliability, 0.972302760528, tolerance = 1e-12)
})

test_that("both tails keep their digits, with one type or two", {
  # A hundred stages in series, each of three sensors in parallel.
  sensors <- data.frame(x = rep(1:100, each = 3), y = 0, type = c("a", "a", "b"))
  stages <- sensor_layout(sensors, c(0, 0), c(100, 0), 1, 0.1)
  for (spec in list(exact_spectrum(stages), survival_signature(stages))) {
    dead <- c(1e-9, 0.9)
    found <- quietly(network_reliability(spec, lifetime("unif"), dead))
    log_works <- 100 * log1p(-dead^3)
    expect_relative(found$unreliability, -expm1(log_works), 1e-10)
    for (column in c("reliability", "lower", "upper")) {
      expect_relative(found[[column]], exp(log_works), 1e-10)
    }
  }
})

test_that("a pipeline of 300 is exact when a tenth may be lost", {
  # The chance of each number reporting (rows), by the run of dead sensors so far (columns).
  by_recursion <- function(alive) {
    open <- replace(matrix(0, 301, 3), 1, 1)
    cut <- 0
    for (sensor in 1:300) {
      cut <- cut + open[, 3] * (1 - alive)
      open <- cbind(c(0, rowSums(open)[-301]) * alive, open[, 1:2] * (1 - alive))
    }
    sum((cut + rowSums(open))[1:270])
  }
  spec <- exact_spectrum(seeded(1, pipeline(300)), 0.9)
  alive <- c(0.9, 0.97, 0.9999)
  expect_relative(works_at(spec, alive)$unreliability, vapply(alive, by_recursion, 1), 1e-10)
})

linked <- function(from, to, ...) {
  nodes <- data.frame(id = seq_len(max(from, to)), x = 0, y = 0)
  quietly(sensor_layout(nodes, 1, "sensors", links = data.frame(from, to), ...))
}

test_that("it matches where cycles hang from single sensors", {
  withr::local_seed(4)
  for (trial in 1:30) {
    parent <- vapply(1:17, sample, 1L, size = 1)
    chords <- unique(matrix(sample(18, 2 * (trial %% 5)), ncol = 2))
    chords <- chords[chords[, 1] != c(0, parent)[chords[, 2]], , drop = FALSE]
    chords <- chords[chords[, 2] != c(0, parent)[chords[, 1]], , drop = FALSE]
    expect_swept_as_counted(linked(c(parent, chords[, 1]), c(2:18, chords[, 2])), runif(1))
  }
})

test_that("a branching tree of 400 is exact when a tenth may be lost", {
  withr::local_seed(1)
  parent <- c(NA, vapply(1:400, function(last) sample(max(last - 20, 1):last, 1), 1))
  # The chance of each number reporting, among all that hang from a node that does.
  below <- function(node, alive) {
    Reduce(function(sum, child) {
      branch <- c(1 - alive, alive * below(child, alive))
      c(tapply(outer(sum, branch), outer(seq_along(sum), seq_along(branch), "+"), base::sum))
    }, which(parent == node), 1)
  }
  spec <- exact_spectrum(linked(parent[-1], 2:401), 0.9)
  expect_relative(works_at(spec, 0.99)$unreliability, sum(below(1, 0.99)[1:360]), 1e-10)
})

test_that("a wide layout is refused, or simulated where that will do", {
  withr::local_seed(1)
  wide <- grid_layout(40)
  expect_refused(exact_spectrum(wide), "too wide.*estimate_spectrum", "limit")
  expect_refused(exact_spectrum(pipeline(10001)), "estimate_spectrum", "limit")
  expect_false(is_exact(survival_signature(wide)$spectrum))
  expect_true(is_exact(quietly(plan_for(pipeline(200), reliability = 0.9))$spectrum))
  dear <- quietly(plan_for(grid_layout(13), reliability = 0.9, reps = 2000))
  expect_false(is_exact(dear$spectrum))
})

test_that("types are solved exactly where simulating them is dearer, or not possible", {
  two_types <- function(n) {
    sensor_layout(data.frame(x = 1:n, y = 0, type = c("a", "b")), c(0, 0), "sensors", 2)
  }
  expect_null(exact_shares(two_types(500), c(a = 250L, b = 250L), 0.9, sweep_work[["cheap"]]))
  expect_true(is_exact(typed_model(two_types(500), 0.9, NULL, 50000)))

  sensors <- data.frame(x = 1:31, y = 0, type = rep_len(letters[1:10], 31))
  series <- sensor_layout(sensors, c(0, 0), "sensors", 1)
  signature <- signature_of(series, 1, type_counts(series), 1000, 1, work = 1)
  expect_equal(which(signature$working > 0), 5 * 4^9)
  expect_refused(survival_signature(two_types(3000), 0.9), "exactly.*simulate", "limit")
})

test_that("the sweep keeps to its memory, and counting takes over for a small layout", {
  withr::local_seed(1)
  layout <- grid_layout(5)
  network <- c(kernel_network(layout, 25L), list(gates = double()))
  within <- function(bytes) {
    .Call(C_sweep_layout, network, list(goals = 1, bytes = bytes, work = 1e9))
  }
  expect_null(within(2e4))
  expect_identical(within(1e5), within(1e9))
  expect_null(swept_shares(network, 1, 100))
  expect_equal(exact_shares(layout, 25L, 1, work = 100), exact_shares(layout, 25L, 1))
})
