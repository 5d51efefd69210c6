uniform <- lifetime("unif")

test_that("a request that contradicts itself is refused", {
  expect_refused(place_sensors(diamond(), alpha = NULL, reliability = 0.9), "alpha")
  expect_refused(place_sensors(disc_field(0.2), uniform, 0.1, n = 1, age = 1), "no sensors yet")
  expect_refused(place_sensors(diamond(), n = 1, age = 1), "which sensors are dead")
  marked <- data.frame(x = 1, y = 0, reliable = TRUE)
  expect_refused(place_sensors(diamond(), n = 1, candidates = marked), "reliable")
  expect_refused(plan_visit(diamond(), uniform, 1, 0.9, 0.1, conservative = TRUE), "fit")
})

test_that("a new sensor has the life of its type", {
  layout <- sensor_layout(data.frame(x = 1, y = 0, type = "a"), c(0, 0), c(1, 0), 2, 1)
  placed <- seeded(1, place_sensors(layout, list(a = uniform), 0.4, 1, n = 1, candidates = c(1, 0)))
  expect_identical(placed$sensors$type, c("a", "a"))
  truth <- 1 - 0.4^(1:2)
  expect_near(placed$placement$curve$reliability, truth, trial_se(truth, 1e5))
})

test_that("a placement that falls short says why", {
  withr::local_seed(1)
  far <- sensor_layout(c(1, 0), c(0, 0), cbind(c(1, 2, 9), 0), 1, 0.1)
  expect_told(place_sensors(far, alpha = 1, n = 1, candidates = c(2, 0)), "unmet", "best mean")
  expect_told(place_sensors(far, alpha = 0.3, n = 1, candidates = c(5, 5)), "unmet", "never seen")
  expect_told(
    place_sensors(disc_field(0.2), uniform, 1, 1, reliability = 0.9, reps = 512), "unmet",
    "too likely to be dead"
  )
  lossy <- disc_field(0.2, link_chance = \(d) 0.5 + 0 * d)
  expect_told(
    place_sensors(lossy, alpha = 1, reliability = 0.9, candidates = c(0.5, 0.6), reps = 2000),
    "unmet", "links that fail"
  )
  expect_told(plan_visit(far, uniform, 1, 0.9, 0.1), "unmet", "coverage is only")
})
