# A split spectrum of 3 sensors. P(K > 1) is 2e-6 in all 32 groups, P(K > 2) is
# 1e-6 in `groups` of them, and no network needs more.
uneven_spectrum <- function(groups, cloning = "shortfall") {
  deep <- 1e-3 * (1:32 <= groups)
  new_spectrum(
    rbind(0, 1000 - 2e-3, 2e-3 - deep, deep, 0), 0.8, rep(1000, 32), 1e-12, small_field(),
    seeds = groups, cloning = cloning
  )
}

test_that("a row is resolved by its independent roots, and not by its size", {
  expect_equal(is_past_resolution(tail_at(uneven_spectrum(4), 1:3)), c(FALSE, TRUE, TRUE))
  expect_equal(is_past_resolution(tail_at(uneven_spectrum(16), 1:3)), c(FALSE, FALSE, TRUE))
  expect_told(network_reliability(uneven_spectrum(4), paper_life, 0, n = 2), "thin_tail")
  expect_output(print(tail_at(uneven_spectrum(4), 1:2)), "too few independent")
})

test_that("the verdict follows a row through subsets and rbind()", {
  both <- rbind(tail_at(uneven_spectrum(16), 1:2), tail_at(uneven_spectrum(4), 1:2))
  expect_equal(is_past_resolution(both), c(FALSE, FALSE, FALSE, TRUE))
  expect_equal(is_past_resolution(both[c(4, 2, 4), ]), c(TRUE, FALSE, TRUE))
  expect_equal(is_past_resolution(both[0, ]), logical())
  expect_equal(is_past_resolution(both[c("alpha", "unreliability")]), logical(4))
  expect_false(is_past_resolution(both[4, ], 1e-6))
  expect_equal(is_past_resolution(both, both$unreliability / 100), c(FALSE, FALSE, FALSE, TRUE))
})

test_that("a fit's error is not taken for a lack of roots", {
  judge <- function(groups) {
    table <- as.data.frame(tail_at(uneven_spectrum(groups), 1:2))
    table$se <- table$unreliability
    about <- about_estimates(uneven_spectrum(groups), new_interval(0.95, TRUE), list(paper_life))
    is_past_resolution(new_table(table, "reliability", about))
  }
  expect_equal(judge(4), c(FALSE, TRUE))
  expect_equal(judge(16), c(FALSE, FALSE))
})

test_that("splitting that ignored coverage is trusted less, wherever it goes", {
  old <- uneven_spectrum(12, cloning = NULL)
  new <- uneven_spectrum(12)
  expect_false(is_past_resolution(tail_at(shrink_spectrum(at_levels(new, 0.8), 2), 2)))
  expect_true(is_past_resolution(tail_at(shrink_spectrum(old, 2), 2)))
  expect_lt(tail_at(old, 2)$lower, tail_at(new, 2)$lower)
  expect_false(is_past_resolution(tail_at(c(new, uneven_spectrum(13)), 2)))
  expect_true(is_past_resolution(tail_at(c(uneven_spectrum(13), old), 2)))
  new$cloning <- 1
  expect_refused(summary(new), kind = "damaged")
})
