test_that("for outcomes of 0 or 1, the bounds are Clopper and Pearson's", {
  for (size in c(10, 2000, 1e6)) {
    count <- unique(c(0, 1, 2, 9, size / 2, size - 1, size))
    mean <- count / size
    exact <- sapply(count, function(x) binom.test(x, size)$conf.int)
    for (outcome in 0:1) {
      bound <- beta_bound(mean, mean * (1 - mean) / size, 1 / size, outcome, 0.95)
      expect_relative(bound + 1e-30, exact[outcome + 1, ] + 1e-30, 1e-4)
    }
  }
})

test_that("the quick beta quantiles agree with qbeta()", {
  shapes <- expand.grid(a = c(0.3, 1, 29, 31, 500, 1e6), b = c(1, 31, 2e4, 1e7))
  for (p in c(0.005, 0.975)) {
    expect_relative(beta_quantile(p, shapes$a, shapes$b), qbeta(p, shapes$a, shapes$b), 1e-3)
  }
})

test_that("with many replications, the interval is the normal one", {
  result <- network_reliability(paper_spectrum(), paper_life, 10)
  expect_relative(result$upper - result$lower, 2 * qnorm(0.975) * result$se, 0.01)
})

test_that("where no replication failed, the interval is honest and says so", {
  spec <- seeded(1, estimate_spectrum(paper_field(), 900, reps = 2000))
  result <- expect_told(network_reliability(spec, paper_life, 0), "thin_tail", "rare_events")
  expect_equal(c(result$lower, result$upper), c(0.025^(1 / 2000), 1))
  expect_output(print(network_reliability(spec, paper_life, c(0, 10))), "rare_events")
})

test_that("95% intervals cover the reference values, far tail included", {
  reference <- c(0.89786, 0.99885, 1 - 4.43e-6)
  field <- paper_field()
  covered <- sapply(1:40, function(seed) {
    spec <- seeded(seed, estimate_spectrum(field, 900, reps = 500))
    all <- evaluate_policies(spec, paper_life, c(600, 753, 900), c(2, 4.5, 5), 100, 1)
    with(all[c(7, 5, 3), ], lower <= reference & reference <= upper)
  })
  expect_gte(min(rowMeans(covered)), 0.9)
})

test_that("after splitting, the bound allows for a root heavier than those seen", {
  # Ten roots' worth, so each weighs 1e-10, and the imagined one 4e-10.
  estimate <- list(unreliability = 1e-9, reliability = 1 - 1e-9, variance = 1e-19)
  precision <- list(body = 1e-4, tail = 1e-18, df = Inf, heavy = 4)
  columns <- reliability_columns(list(estimate = estimate), precision, 0.95)
  expect_relative(1 - columns$lower, 1e-10 * qgamma(0.975, 14^2 / 26, 14 / 26), 1e-3)
  expect_relative(1 - columns$upper, 1e-10 * qgamma(0.025, 10), 1e-3)

  # No root weighs more than a plain replication.
  estimate <- list(unreliability = 1e-3, reliability = 0.999, variance = 1e-3 * 0.999 / 1e4)
  bound <- reliability_bound(estimate, precision, "lower", 0.95)
  expect_relative(1 - bound, binom.test(10, 1e4)$conf.int[2], 1e-3)
})
