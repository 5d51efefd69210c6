wearing <- lifetime("weibull", shape = 3, scale = 10)
lasts <- function(age, t) ifelse(is.na(age), 0, exp((age / 10)^3 - ((age + t) / 10)^3))

test_that("a small layout gets a smallest set, by brute force over every set", {
  withr::local_seed(1)
  sets <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), 6)))
  sizes <- integer()
  while (length(sizes) < 20) {
    site <- random_site(6, measured = length(sizes) %% 2 == 0)
    works <- chance_by_state(site, 0.4)
    if (is.null(works) || max(works) < 0.5) next
    age <- sample(c(NA, NA, runif(4, 3, 12)))
    reliability <- apply(sets, 1, function(set) {
      sum(
        works * Reduce(function(all, p) c(all * (1 - p), all * p), lasts(ifelse(set, 0, age), 3), 1)
      )
    })
    target <- runif(1, 0.6, 0.99) * max(reliability)
    visit <- plan_visit(do.call(sensor_layout, site), wearing, 0.4, target, 3, age = age)
    sizes <- c(sizes, nrow(visit$replace))
    expect_equal(nrow(visit$replace), min(rowSums(sets)[reliability >= target]))
    expect_equal(
      c(visit$before$reliability, visit$reliability),
      reliability[c(1, 1 + sum(2^(visit$replace$sensor - 1)))]
    )
  }
  expect_gt(length(unique(sizes)), 2)
})

test_that("a visit is due when the forecast reaches the target", {
  visit <- plan_visit(star_layout(5), lifetime("exp", rate = 0.1), 1, 0.9, 0.1, age = 1:5)
  expect_equal(visit$due, -log(0.9) / 0.5)
  expect_equal(nrow(visit$replace), 0)
  large <- seeded(1, plan_visit(star_layout(50), lifetime("exp", rate = 0.1), 1, 0.9, 0.01))
  expect_near(large$due, -log(0.9) / 5, trial_se(0.9, 1e5) / 4.5)
  expect_relative(diff(large$due_interval), 3.92 * trial_se(0.9, 1e5) / 4.5, 0.25)
  expect_equal(plan_visit(diamond(), wearing, 1, 0.5, 1, age = c(NA, 1, 1, 1))$due, 0)
  expect_equal(plan_visit(diamond(reliable = 1:4 != 2), wearing, 1, 0.5, 1)$due, Inf)
})

test_that("the search renews the dead first in a star, and as few as the binomial allows", {
  age <- rep(c(NA, 8, 0), c(12, 10, 38))
  visit <- seeded(1, plan_visit(star_layout(60), wearing, 0.8, 0.95, 3, age = age))
  reliability <- vapply(0:12, function(k) {
    sum(dbinom(0:10, 10, lasts(8, 3)) * pbinom(47 - 0:10, 38 + k, lasts(0, 3), lower.tail = FALSE))
  }, double(1))
  expect_equal(nrow(visit$replace), which(reliability >= 0.95)[1] - 1)
  expect_identical(unique(visit$replace$state), "dead")
  expect_near(visit$reliability, reliability[nrow(visit$replace) + 1], trial_se(0.95, 1e5))
})

test_that("the search bridges a gap that no one sensor helps with, and leaves idle dead", {
  # A path of three dead sensors leads to the targets. The other dead ones lead nowhere.
  sensors <- rbind(cbind(1:3, 0), cbind(rep(4, 12), 0), cbind(rep(-1, 12), 0))
  layout <- sensor_layout(sensors, c(0, 0), c(5, 0), 1, 1)
  visit <- seeded(1, plan_visit(layout, wearing, 1, 0.9, 1, age = rep(c(NA, 2, NA), c(3, 12, 12))))
  expect_identical(visit$replace$sensor, 1:3)
})

test_that("if no visit will do, it says what can be had, and renews none that would not help", {
  visit <- expect_told(plan_visit(diamond(), wearing, 1, 0.99, 5, age = 4), "unmet", "0.7680.*1.71")
  expect_false(visit$met)
  expect_equal(visit$reliability, lasts(0, 5)^2 * (1 - (1 - lasts(0, 5))^2))
  improving <- lifetime("weibull", shape = 0.5, scale = 10)
  age <- rep(c(NA, 20), c(2, 28))
  visit <- expect_told(plan_visit(star_layout(30), improving, 0.9, 0.99, 5, age = age), "unmet")
  expect_identical(visit$replace$sensor, 1:2)
  expect_refused(plan_visit(star_layout(30), wearing, 0.8, 1 - 1e-9, 1), "reps")
})

test_that("a visit prints before and after, with dates from a log", {
  records <- data.frame(
    id = letters[1:4], installed = c("2020-01-01", "2023-06-01"),
    failed = c(NA, NA, "2023-01-01", NA)
  )
  log <- service_log(records, "2024-01-01", "year")
  layout <- diamond(id = letters[1:4])
  expect_snapshot({
    plan_visit(layout, wearing, 1, 0.98, "2025-07-01", age = log)
    plan_visit(layout, wearing, 1, 0.5, 1, age = log)
  })
})

test_that("a conservative visit meets its target at the worse end of the fit", {
  skip_if_not_installed("survival")
  life <- as_lifetime(survival::survreg(survival::Surv(qweibull(ppoints(10), 3, 10)) ~ 1))
  plan <- function(...) plan_visit(star_layout(14), life, 0.7, 0.9, 2, age = rep(8, 14), ...)
  expect_lt(plan(fit_error = TRUE)$after$lower, 0.9)
  expect_gte(plan(conservative = TRUE)$after$lower, 0.9)
})

test_that("no sensor is renewed for nothing, and a due time is not claimed past a curve's end", {
  none <- function(...) nrow(quietly(plan_visit(..., reps = 1e4))$replace)
  expect_equal(none(star_layout(30), lifetime("exp", rate = 0.01), 1, 0.99, 10, age = 1:30), 0)
  expect_equal(none(star_layout(30, sink_uptime = 0.9), wearing, 0.5, 0.95, 0.1, age = 1), 0)
  expect_refused(
    plan_visit(diamond(reliable = 1:4 == 1), wearing, 1, 0.5, 1, age = c(NA, 1:3)), "reliable"
  )
  skip_if_not_installed("survival")
  curve <- as_lifetime(survival::survfit(survival::Surv(c(5, 10, 50), c(1, 1, 0)) ~ 1))
  expect_output(print(plan_visit(diamond(), curve, 1, 0.9, 4, age = 45)), "for at least 5")
})

test_that("a search ends when even renewing everything only just meets the target", {
  line <- sensor_layout(cbind(1:30 / 100, 0), c(0, 0), "sensors", relay = FALSE, sink_radius = 1)
  life <- lifetime("exp", rate = 0.001)
  # With these seeds, the first few states fail far more often than the full set does.
  for (seed in c(294, 454, 2118, 2409)) {
    visit <- seeded(seed, quietly(plan_visit(line, life, 1, 0.97, 1, age = NA)))
    expect_identical(visit$replace$sensor, 1:30)
    expect_near(visit$reliability, exp(-0.03), trial_se(0.97, 1e5))
  }
})

test_that("if fresh states reject every search, all that would gain are renewed", {
  nothing <- \(engine, ...) list(chosen = logical(engine$n), is_all = FALSE)
  local_internal("fewest_by_search", nothing)
  age <- rep(c(NA, 0), c(25, 5))
  visit <- seeded(1, plan_visit(star_layout(30), wearing, 0.8, 0.9, 1, age = age, reps = 2000))
  expect_identical(visit$replace$sensor, 1:25)
  expect_true(visit$met)
})

test_that("bisections and sweeps end on values that are out of their range", {
  expect_equal(last_time(function(t) t < 3, 0, 1e100, 42), 3)
  expect_error(first_true(10, function(open, middle) NA), "anyNA")
  expect_identical(undominated(cbind(c(-1e-17, 0.2), c(0.3, 0.1)), c(1, 1)), 1:2)
})
