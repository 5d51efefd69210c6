uniform <- lifetime("unif")

# Targets in series, each with a stack of candidates that see it alone and talk straight to a sink.
stacks_site <- function(targets) {
  sensor_field(1, 0.001, targets = cbind(1:targets / 100, 0.5), relay = FALSE)
}
stack_points <- function(targets, depth) data.frame(x = rep(1:targets / 100, depth), y = 0.5)
stacks_work <- function(x, targets, dead) prod(1 - dead^tabulate(round(100 * x), targets))
# Stacks that are as even as can be are the best.
best_stacks <- function(n, targets, dead) stacks_work(rep_len(1:targets / 100, n), targets, dead)

test_that("batch swaps even out a large choice that is lopsided", {
  withr::local_seed(1)
  points <- stack_points(32, 4)
  sampling <- new_sampling(8000, 1, \(amount) NULL)
  request <- new_request(new_addition(stacks_site(32), "sensors"), points, 1, NULL, 0.1, sampling)
  # Six targets have three sensors, and six have one.
  lopsided <- c(1:58, 65:70)
  expect_false(is_small(length(lopsided)))
  chosen <- improve_by_swaps(new_choice(request, points)$pool, lopsided, 18)
  expect_equal(tabulate(round(100 * points$x[chosen])), rep(2, 32))
})

test_that("a large placement has as few sensors as even stacks need", {
  target <- mean(vapply(69:70, best_stacks, double(1), 32, 0.3))
  fewest <- function(target) Find(\(n) best_stacks(n, 32, 0.3) >= target, 32:128)
  placed <- seeded(1, place_sensors(
    stacks_site(32), uniform, 0.3, 1, reliability = target, candidates = stack_points(32, 4),
    reps = 20000
  ))
  error <- 4 * trial_se(target, 20000)
  expect_gte(stacks_work(placed$sensors$x, 32, 0.3), target - error)
  expect_lte(nrow(placed$sensors), fewest(target + error))
})

test_that("candidates too many to link in advance are judged as their own layout would be", {
  withr::local_seed(1)
  field <- sensor_field(0.3, 0.3, targets = target_grid(3))
  points <- data.frame(x = runif(most_linked + 1), y = runif(most_linked + 1))
  placed <- place_sensors(field, uniform, 0.2, 0.7, n = 8, candidates = points, reps = 4000)
  own <- sensor_layout(placed$sensors[c("x", "y")], field$sinks, field$targets, 0.3, 0.3)
  truth <- works_at(exact_spectrum(own, 0.7), 0.8)$reliability
  expect_gt(truth, 0.5)
  expect_near(placed$placement$curve$reliability[9], truth, trial_se(truth, 4000))
})

test_that("the search for renewals is within one of the fewest, and mostly has it", {
  withr::local_seed(1)
  over <- integer()
  while (length(over) < 8) {
    layout <- sample_layout(sensor_field(0.42, 0.3, targets = target_grid(4)), 12)
    old <- ifelse(runif(12) < 0.4, 1, runif(12, 0.1, 0.7))
    new <- rep(0.02, 12)
    failing <- failing_by_state(layout, 0.7)
    risk_of <- function(chosen) {
      sum(failing * Reduce(\(p, q) c(p * (1 - q), p * q), ifelse(chosen, new, old), 1))
    }
    if (risk_of(!logical(12)) > 0.04 || risk_of(logical(12)) < 0.2) next
    chosen <- fewest_by_search(new_engine(layout), old, new, 0.7, 0.05, 2e4)$chosen
    expect_lte(risk_of(chosen), 0.05)
    choices <- sure_scenarios(c(old, new))$estimate
    over <- c(over, sum(chosen) - sum(fewest_exactly(failing, choices, 0.05)))
  }
  expect_true(all(over %in% 0:1))
  expect_lte(sum(over), 2)
})

test_that("a visit that renews very many renews as few as the binomial allows", {
  life <- lifetime("exp", rate = -log(0.9))
  age <- rep(c(NA, 0), c(100, 20))
  visit <- seeded(1, plan_visit(star_layout(120), life, 0.7, 0.9, 1, age = age, reps = 2e4))
  expect_equal(nrow(visit$replace), Find(\(k) pbinom(83, 20 + k, 0.9) <= 0.1, 1:100))
})

test_that("if growth stalls, renewals are thinned from all that would gain", {
  # Nothing is gained until all of a long path is renewed. The last five lead nowhere.
  layout <- sensor_layout(cbind(c(1:30, -(1:5)), 0), c(0, 0), c(31, 0), 1, 1)
  life <- lifetime("exp", rate = 0.001)
  visit <- seeded(1, plan_visit(layout, life, 1, 0.9, 1, age = NA, reps = 2000))
  expect_identical(visit$replace$sensor, 1:30)
})

test_that("a large field is laid out better than by a square lattice of as many", {
  withr::local_seed(1)
  field <- sensor_field(0.15, 0.1, targets = target_grid(23))
  placed <- place_sensors(field, uniform, 0.2, 0.7, n = 64, reps = 512)
  square <- expand.grid(x = 1:8 / 8 - 1 / 16, y = 1:8 / 8 - 1 / 16)
  rival <- sensor_layout(square, field$sinks, field$targets, 0.15, 0.1)
  forecast <- \(layout) forecast_reliability(layout, uniform, 0.2, 0.7, reps = 2e4)
  expect_equal(nrow(placed$sensors), 64)
  expect_gt(forecast(placed)$lower, forecast(rival)$upper)
})
