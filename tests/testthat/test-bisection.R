test_that("each bisection finds a turn that is known", {
  expect_equal(bisect(\(x) x >= 0.3, 0, 1, 3), list(low = 0.25, high = 0.375))
  for (turn in c(1e-80, 0.3, 7, 1e80)) {
    expect_equal(first_time(\(t) t >= turn) / turn, 1, tolerance = 1e-14)
    expect_equal(last_time(\(t) t < turn, 1, 1e100, 42) / turn, 1, tolerance = 1e-11)
  }
  expect_identical(first_time(\(t) FALSE), Inf)
  turns <- c(1, 2, 57, 1000)
  expect_equal(first_true(rep(1000, 4), \(open, middle) middle >= turns[open]), turns)
})

test_that("the stress found is enough, and little more", {
  for (level in c(0.3, 2, 11)) {
    found <- log_stress_until(\(stress) stress >= exp(level), 16, 4, first = 0.25)
    expect_gte(found, level)
    expect_lte(found, level * 17 / 16)
  }
  expect_equal(log_stress_until(\(stress) FALSE, 16, 4, first = 0.25), 16)
})
