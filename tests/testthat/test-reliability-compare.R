unit_life <- lifetime("exp", rate = 1)

# The reliability of a disc_field() whose sensors are each alive with chance `alive`.
disc_reliability <- function(radius, n, alive) {
  1 - (1 - alive * pi * radius^2)^n
}

chain <- function(n, radius) {
  sensor_layout(cbind(seq_len(n), 0), c(0, 0), c(n + 1, 0), radius, radius)
}

# Makes layouts be simulated, however small they are.
local_no_exact <- function(env = parent.frame()) {
  local_internal("spectrum_if_exact", \(...) NULL, env)
}

test_that("a difference between fields, and its error, match their closed forms", {
  designs <- list(base = disc_field(0.2), wider = disc_field(0.22), more = disc_field(0.2))
  t <- c(0.3, 1)
  found <- seeded(1, compare_designs(designs, unit_life, t, n = c(20, 20, 24), reps = 20000))
  expect_named(found, c("design", "alpha", "t", "difference", "se", "lower", "upper", "dominance"))
  expect_identical(found$design, rep(c("wider", "more"), each = 2))
  truth <- c(disc_reliability(0.22, 20, exp(-t)), disc_reliability(0.2, 24, exp(-t))) -
    disc_reliability(0.2, 20, exp(-t))
  # With more sensors K is the same geometric count, and only the binomial differs.
  mass <- stats::dgeom(0:999, pi * 0.04)
  se <- vapply(exp(-t), function(alive) {
    d <- pbinom(0:999, 20, alive) - pbinom(0:999, 24, alive)
    sqrt((sum(mass * d^2) - sum(mass * d)^2) / 20000)
  }, 1)
  expect_relative(found$se[3:4], se, 0.03)
  expect_near(found$difference, truth, c(sqrt(truth[1:2] / 20000), se))
  expect_relative(found$upper - found$lower, 2 * qnorm(0.975) * found$se, 0.03)
  expect_identical(found$dominance, rep("dominates", 4))
})

test_that("pairing leaves far less error than separate runs do", {
  withr::local_seed(1)
  ratio <- function(a, b, n = NULL) {
    apart <- vapply(list(a, b), function(design) {
      network_reliability(estimate_spectrum(design, n, reps = 3000), paper_life, 7)$se
    }, 1)
    compare_designs(list(a = a, b = b), paper_life, 7, n = n, reps = 3000)$se / sqrt(sum(apart^2))
  }
  field <- \(radius, ...) sensor_field(radius, 0.15, targets = target_grid(8), ...)
  expect_lt(ratio(field(0.15), field(0.153), 150), 0.5)
  whole <- sample_layout(field(0.15, link_chance = \(d) 1 - d, sink_uptime = 0.9), 150)
  fewer <- sensor_layout(
    whole$sensors[sample(150, 147), c("x", "y")], whole$sinks, whole$targets, 0.15, 0.15,
    link_chance = \(d) 1 - d, sink_uptime = 0.9
  )
  expect_lt(ratio(whole, fewer), 0.4)
})

test_that("sensors are paired by position, then by id, and then in order", {
  layout <- \(x, ...) sensor_layout(data.frame(x = x, y = 0, ...), c(0, 0), c(1, 1), 2, 2)
  first <- layout(c(1, 2, 2, 3, 4), id = letters[1:5], reliable = 1:5 == 4)
  other <- layout(c(9, 2, 8, 2, 2, 7), id = c("u", "v", "e", "w", "x", "y"))
  expect_identical(paired_numbers(first, other), c(1L, 2L, 4L, 3L, 5L, 6L))
  expect_identical(paired_numbers(first, layout(c(4, 6))), c(4L, 1L))
  skip_if_not_installed("sf")
  probes <- data.frame(lon = 8 + 1:9 / 997, lat = 47 + (1:9)^2 / 9973)
  site <- \(rows) sensor_layout(probes[rows, ], probes[1, ], "sensors", 300)
  expect_identical(paired_numbers(site(1:9), site(c(7, 2, 4))), c(7L, 2L, 4L))
})

test_that("exact layouts are compared exactly, in both tails", {
  t <- c(1e-9, 0.5, 60)
  found <- compare_designs(list(two = chain(2, 1), three = chain(3, 1)), unit_life, t, 1)
  expect_relative(found$difference, exp(-2 * t) * expm1(-t), 1e-9)
  expect_identical(found$se, c(0, 0, 0))
  expect_identical(c(found$lower, found$upper), rep(found$difference, 2))
  expect_output(print(found), "exact")
  designs <- list(two = chain(2, 1), field = disc_field(0.2), three = chain(3, 1))
  mixed <- seeded(1, compare_designs(designs, unit_life, 0.5, 1, n = 9, reps = 5000))
  expect_identical(mixed$se == 0, c(FALSE, TRUE))
  expect_near(mixed$difference[1], disc_reliability(0.2, 9, exp(-0.5)) - exp(-1), sqrt(0.5 / 5000))
})

test_that("simulated layouts agree with brute force, whatever their sizes and relays", {
  withr::local_seed(1)
  local_no_exact()
  truth <- function(layout, alpha, alive) {
    can_fail <- !layout$sensors$reliable
    covered <- layout_oracle(layout)
    works <- \(state) covered(replace(!can_fail, can_fail, state)) >= alpha
    n <- sum(can_fail)
    sum(brute_force(works, rep(1, n)) * dbinom(0:n, n, alive))
  }
  for (i in 1:6) {
    designs <- lapply(c(a = sample(3:8, 1), b = sample(3:8, 1)), function(n) {
      random_layout(n, reliable = seq_len(n) == sample(2 * n, 1))
    })
    found <- compare_designs(designs, unit_life, 0.6, c(0.4, 0.7), reps = 10000)
    expected <- vapply(c(0.4, 0.7), \(alpha) diff(sapply(designs, truth, alpha, exp(-0.6))), 1)
    expect_near(found$difference, expected, sqrt(0.3 / 10000))
  }
})

test_that("sinks and links that fail count in a simulated layout", {
  local_no_exact()
  line <- \(n, ...) sensor_layout(cbind(seq_len(n), 0), c(0, 0), c(n + 1, 0), 1, 1, ...)
  designs <- list(a = line(2, sink_uptime = 0.7), b = line(4, link_chance = \(d) 0 * d + 0.9))
  found <- seeded(1, compare_designs(designs, unit_life, 0.1, 1, reps = 20000))
  expect_near(found$difference, 0.9^4 * exp(-0.4) - 0.7 * exp(-0.2), sqrt(0.5 / 20000))
})

test_that("scenarios that a whole network shares are averaged as reliabilities", {
  alive <- c(0.9, 0.1)
  shared <- new_chances(t(alive), t(1 - alive), c(0.7, 0.3))
  local_internal("scenarios_of", \(...) list(estimate = shared))
  designs <- list(a = disc_field(0.2), b = disc_field(0.2))
  found <- seeded(1, compare_designs(designs, unit_life, 1, n = c(20, 30), reps = 20000))
  truth <- sum(c(0.7, 0.3) * (disc_reliability(0.2, 30, alive) - disc_reliability(0.2, 20, alive)))
  expect_near(found$difference, truth, sqrt(truth / 20000))
  exact <- compare_designs(list(a = chain(2, 1), b = chain(3, 1)), unit_life, 1, 1)
  expect_equal(exact$difference, sum(c(0.7, 0.3) * (alive^3 - alive^2)))
})

test_that("an interval allows for differences that no replication met", {
  found <- seeded(1, compare_designs(
    list(a = disc_field(0.2), b = disc_field(0.2)), unit_life, 1, n = 9, reps = 1000
  ))
  expect_identical(c(found$difference, found$se), c(0, 0))
  expect_equal(c(-found$lower, found$upper), rep(1 - 0.025^(1 / 1000), 2))
  expect_identical(found$dominance, "unresolved")
  expect_output(print(found), "too few replications")
})

test_that("intervals hold their level when gains and losses are few", {
  grid <- expand.grid(gain = 0:60, loss = 0:60)
  means <- transform(grid / 1000, gain_squared = gain, loss_squared = loss)
  bounds <- difference_columns(means, 1000, 0.95)
  for (expected in list(c(0.5, 0), c(3.8, 0), c(4, 1), c(2, 9), c(10, 10), c(25, 3))) {
    mass <- dpois(grid$gain, expected[1]) * dpois(grid$loss, expected[2])
    truth <- -diff(expected) / 1000
    expect_gte(sum(mass[bounds$lower <= truth & truth <= bounds$upper]), 0.95)
  }
})

test_that("neither threads nor the size of a batch changes a result", {
  designs <- list(a = small_field(), b = small_field(sinks = c(0.2, 0.2)))
  run <- \(...) seeded(1, compare_designs(designs, paper_life, 6:7, n = 50, reps = 3000, ...))
  whole <- run(threads = 1)
  local_internal("paired_width", 2^12)
  expect_equal(run(threads = 2), whole)
})

test_that("exact dominance is judged between systems of one size", {
  verdict <- \(a, b) exact_dominance(list(a, b), 1)
  expect_identical(verdict(k_of_n(2, 3), k_of_n(2, 4)), "dominates")
  expect_identical(verdict(k_of_n(2, 3), k_of_n(3, 4)), "dominated")
  # Two out of three is the better above a chance of one half, and one sensor below it.
  expect_identical(verdict(k_of_n(1, 1), k_of_n(2, 3)), "neither")
  expect_identical(verdict(k_of_n(1, 1), as_spectrum(rep(1 / 7, 7))), "equal")
  # A series pair among four stops at the first failure that is one of its own.
  expect_equal(padded_tables(count_tables(k_of_n(2, 2), 1), 4)[, 2], choose(0:4, 2) / 6)
})

test_that("a padded count has the distribution of the padded signature", {
  counts <- seeded(1, padded_counts(rep(c(0L, 2L, 3L), each = 20000), 2, 4))
  expect_identical(unique(counts[c(1:20000, 40001:60000)]), c(0L, 5L))
  truth <- c(1, 2, 3) / 6
  expect_near(tabulate(counts[20001:40000], 4)[2:4] / 20000, truth, trial_se(truth, 20000))
})

test_that("simulated dominance finds an order or a crossing, and invents neither", {
  withr::local_seed(1)
  designs <- list(
    base = disc_field(0.25), narrower = disc_field(0.24), fewer = disc_field(0.25),
    twice = disc_field(0.5, redundancy = 2)
  )
  found <- compare_designs(designs, unit_life, 1, n = c(20, 20, 18, 20), reps = 5000)
  expect_identical(found$dominance, c("dominated", "dominated", "neither"))
  mirrored <- list(a = small_field(sinks = c(0.3, 0.5)), b = small_field(sinks = c(0.7, 0.5)))
  verdicts <- replicate(30, compare_designs(mirrored, unit_life, 1, n = 80, reps = 500)$dominance)
  expect_lte(sum(verdicts != "unresolved"), 2)
})

test_that("a lead is not dominance while a gap elsewhere can't be ruled out", {
  leads <- \(gain, loss) cbind(gain = c(0, 300, gain), loss = c(0, 0, loss))
  expect_identical(tested_dominance(leads(2, 3), 10000, 0.95), "dominates")
  expect_identical(tested_dominance(leads(400, 400), 10000, 0.95), "unresolved")
  expect_identical(tested_dominance(leads(0, 12), 10000, 0.95), "neither")
  # Nine to none would be enough at a single count, but not among a thousand.
  lone <- \(counts) cbind(gain = c(9, double(counts - 1)), loss = 0)
  expect_identical(tested_dominance(lone(2), 10000, 0.95), "dominates")
  expect_identical(tested_dominance(lone(1000), 10000, 0.95), "unresolved")
})

test_that("`n` is one for all the fields, or one for each design", {
  designs <- list(a = small_field(), b = diamond(), c = small_field())
  expect_identical(check_design_sizes(9, designs), c(9L, 4L, 9L))
  expect_identical(check_design_sizes(c(9, NA, 7), designs), c(9L, 4L, 7L))
  expect_identical(check_design_sizes(list(9, NULL, 7), designs), c(9L, 4L, 7L))
  expect_identical(check_design_sizes(c(c = 7, a = 9), designs), c(9L, 4L, 7L))
  expect_refused(check_design_sizes(c(a = 9), designs), "field \"c\"")
  expect_refused(check_design_sizes(c(9, 7), designs), "2 numbers for 3")
  expect_refused(check_design_sizes(c(9, 5, 7), designs), "4 sensors")
  expect_refused(check_design_sizes(c(a = 9, d = 7), designs), "names of")
})

test_that("what can't be compared is refused by name", {
  compare <- \(b, life = unit_life, ...) compare_designs(list(a = diamond(), b = b), life, 1, ...)
  expect_refused(compare(k_of_n(1, 2)), "designs\\$b.*finished run")
  typed <- small_field(types = list(x = sensor_type(3), y = sensor_type(3)))
  expect_refused(compare(typed), "designs\\$b.*several types")
  expect_refused(compare(diamond(), list(x = unit_life)), "one lifetime")
  expect_refused(compare(diamond(), fit_error = TRUE), "fit_error")
  expect_refused(compare(small_field(), n = 5e6, alpha = 1:9 / 9), "limit", "limit")
  expect_refused(compare_designs(list(diamond(), diamond()), unit_life, 1), "name of its own")
  expect_refused(compare_designs(diamond(), unit_life, 1), "two or more")
})

test_that("coherent systems are compared as wholes", {
  systems <- list(
    bridge = coherent_system(list(1:2, 4:5, c(1, 3, 5), 2:4)), vote = coherent_system(k = 3, n = 5),
    spare = coherent_system(k = 2, n = 5)
  )
  found <- expect_quiet(compare_designs(systems, unit_life, 0.2))
  p <- exp(-0.2)
  bridge <- 2 * p^2 + 2 * p^3 - 5 * p^4 + 2 * p^5
  expect_equal(found$difference, pbinom(2:1, 5, p, lower.tail = FALSE) - bridge)
  expect_identical(found$dominance, c("neither", "dominates"))
  expect_identical(found$alpha, c(1, 1))
  expect_refused(compare_designs(systems, unit_life, 0.2, 0.8), "must be 1")
})
