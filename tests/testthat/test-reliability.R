test_that("an exact spectrum gives the system's polynomial, to the last digits", {
  t <- c(1e-7, 0.01, 1, 60)
  result <- network_reliability(as_spectrum(c(0, 0.2, 0.6, 0.2, 0)), lifetime("exp"), t)
  bridge <- function(p) 2 * p^2 + 2 * p^3 - 5 * p^4 + 2 * p^5
  expect_named(result, c("alpha", "t", "reliability", "unreliability", "se", "lower", "upper"))
  expect_relative(result$reliability, bridge(exp(-t)), 1e-12)
  expect_relative(result$unreliability, bridge(pexp(t)), 1e-12)
  expect_equal(result$se, rep(0, 4))
  expect_equal(result$lower, result$upper)
})

test_that("the estimate and its variance are the paper's equations 1 and 2", {
  spec <- seeded(1, estimate_spectrum(small_field(), 40, reps = 500))
  s <- as.data.frame(spec)$probability
  b <- pbinom(0:40 - 1, 40, pweibull(6, 1.5, 10))
  covariance <- (diag(s) - outer(s, s)) / 500
  result <- network_reliability(spec, paper_life, 6)
  expect_equal(result$reliability, sum(s * b))
  expect_equal(result$se^2, drop(b %*% covariance %*% b))
})

test_that("a hundred thousand sensors lose no accuracy", {
  k_of_n <- as_spectrum(as.double(1:1e5 == 40000))
  result <- network_reliability(k_of_n, lifetime("unif"), c(0.37, 0.4))
  expect_relative(result$unreliability, pbinom(39999, 1e5, result$t, FALSE), 1e-9)
})

test_that("several sizes give a row for each, as the closed form does", {
  spec <- seeded(1, estimate_spectrum(disc_field(0.2), 30, c(0.5, 1), 20000))
  table <- network_reliability(spec, lifetime("exp"), c(0.5, 1), n = c(30, 10, 20))
  expect_identical(names(table)[1:3], c("alpha", "n", "t"))
  expect_identical(table$n, rep(1:3 * 10L, each = 2, times = 2))
  truth <- (1 - exp(-table$t) * pi * 0.04)^table$n
  expect_near(table$unreliability, truth, trial_se(truth, 20000))
  expect_identical(levels(ggplot2::autoplot(table)$data$series), c("10", "20", "30"))
  smaller <- shrink_spectrum(spec, c(20, 10))
  expect_identical(smaller, lapply(c("20" = 20, "10" = 10), shrink_spectrum, spec = spec))
})

test_that("the sizes of several types are crossed, and each keeps its own costs", {
  signature <- example_objects()$signature
  follow <- function(n) {
    table <- quietly(transient_reliability(
      signature, list(a = paper_life, b = lifetime("exp", rate = 0.2)), n, 3, c(7, 2),
      fixed_cost = 9, unit_cost = c(a = 1, b = 2)
    ))
    as.data.frame(table)
  }
  crossed <- follow(list(a = c(4, 8), b = c(0, 12)))
  expect_identical(crossed$n, crossed$n_a + crossed$n_b)
  each <- Map(\(a, b) follow(c(a = a, b = b)), c(4, 8, 4, 8), c(0, 0, 12, 12))
  expect_equal(crossed[names(each[[1]])], do.call(rbind, each))
})
