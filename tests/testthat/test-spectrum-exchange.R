types <- c("b", "b", "a", "c", "c")
typed <- survival_signature(bridge_system(types = types))
lives <- lapply(c(a = 1, b = 2, c = 0.5), \(rate) lifetime("exp", rate = rate))
foreign <- \(x) as.data.frame(x, form = "ReliabilityTheory")

test_that("a signature goes out as it came in, from the first failure", {
  s <- c(0.25, 7 / 12, 1 / 6, 0)
  expect_equal(as.numeric(as_spectrum(s)), s)
  table <- data.frame(sensor = 0:4, Probability = c(0, cumsum(rev(s))))
  expect_equal(foreign(as_spectrum(s)), table)
  expect_equal(as.numeric(as_spectrum(table)), s)
})

test_that("a survival signature's table is read in any order, in either form", {
  withr::local_seed(1)
  truth <- reliability_by_states(bridge_works, exp(-0.4 * c(2, 2, 1, 0.5, 0.5)))
  for (table in list(foreign(typed), as.data.frame(typed))) {
    read <- as_spectrum(table[sample(nrow(table)), sample(ncol(table))])
    expect_equal(network_reliability(read, lives, 0.4)$reliability, truth)
  }
  plan <- \(x) quietly(plan_deployment(x, lives, fixed_cost = 9, unit_cost = 1, reliability = 0.9))
  expect_equal(plan(read)$policy$cost_rate, plan(typed)$policy$cost_rate, tolerance = 1e-6)
  levels <- survival_signature(diamond(type = c("a", "b")), c(0.5, 1))
  expect_equal(as.data.frame(as_spectrum(as.data.frame(levels))), as.data.frame(levels))
})

test_that("a table that is no survival signature is refused", {
  table <- foreign(typed)
  changed <- \(row, value) `[<-`(table, row, "Probability", value)
  expect_refused(as_spectrum(table[-3, ]), "every combination")
  expect_refused(as_spectrum(table[c(1, 1:17), ]), "every combination")
  expect_refused(as_spectrum(cbind(table, row = 1:18)), "read as a type")
  expect_refused(as_spectrum(changed(18, 2)), "at most 1")
  expect_refused(as_spectrum(changed(1:18, 0)), "not all 0")
  expect_refused(as_spectrum(changed(2, NA)), "missing")
  expect_refused(as_spectrum(changed(18, 0.5)), "1 at a = 0, b = 2, c = 2")
  simulated <- seeded(1, survival_signature(bridge_system(types = types), reps = 64))
  expect_refused(as_spectrum(as.data.frame(simulated)), "simulated")
})

test_that("a form with no room for something says so", {
  simulated <- seeded(1, estimate_spectrum(bridge_system(), reps = 100))
  expect_told(as.numeric(simulated), "signature", "100 replications")
  expect_told(foreign(simulated), "signature", "Monte Carlo")
  levels <- exact_spectrum(star_layout(4), c(0.5, 1))
  expect_refused(as.numeric(levels), "one `alpha`")
  expect_refused(foreign(levels), "one `alpha`")
  expect_equal(as.numeric(as_spectrum(levels, alpha = 0.5)), c(0, 0, 1, 0))
  expect_refused(as.numeric(exact_spectrum(star_layout(4, sink_uptime = 0.9))), "never work")
  expect_refused(as.numeric(typed), "several types")
  expect_refused(as.data.frame(typed, form = "other"), "form")
})

test_that("ReliabilityTheory's tables come in, and ours serve its Bayesian inference", {
  skip_if_not_installed("ReliabilityTheory")
  system <- ReliabilityTheory::createSystem(
    s - 1:2, 1 - 4, 2 - 5, 3 - 1:2:4:5, 4:5 - t, types = list(b = 1:2, a = 3, c = 4:5)
  )
  theirs <- ReliabilityTheory::computeSystemSurvivalSignature(system)
  expect_equal(foreign(typed), theirs)
  expect_equal(as.data.frame(as_spectrum(theirs)), as.data.frame(typed))
  fractions <- ReliabilityTheory::computeSystemSurvivalSignature(system, frac = TRUE)
  expect_equal(as_spectrum(fractions), as_spectrum(theirs))
  tests <- seeded(1, list(a = rexp(20), b = rexp(30, 2), c = rweibull(10, 2)))
  infer <- \(table) ReliabilityTheory::nonParBayesSystemInference(0:5 / 4, table, tests)
  expect_equal(infer(foreign(typed)), infer(theirs), tolerance = 1e-12)
})

test_that("the dynamic signature is that of the orders of failure that survive", {
  works <- \(x) x[1] && (x[2] || x[3]) || x[4] && x[5]
  orders <- as.matrix(expand.grid(rep(list(1:5), 5)))
  orders <- orders[apply(orders, 1, anyDuplicated) == 0, ]
  fatal <- apply(orders, 1, \(order) match(FALSE, vapply(1:5, \(i) works(order > i), NA)))
  spec <- exact_spectrum(coherent_system(structure = works, n = 5))
  for (i in 0:3) {
    expected <- tabulate(fatal[fatal > i] - i, 5 - i) / sum(fatal > i)
    expect_equal(as.numeric(as_spectrum(spec, survived = i)), expected)
  }
  expect_refused(as_spectrum(spec, survived = 4), "never survives")
  expect_refused(as_spectrum(spec, survived = 5), "at least one")
  expect_refused(as_spectrum(spec, survived = 1:2), "whole number")
  unsure <- exact_spectrum(star_layout(4, sink_uptime = 0.9), 0.5)
  expect_equal(as.numeric(as_spectrum(unsure, survived = 0)), c(0, 0, 1, 0))
})

test_that("a simulated dynamic signature has the error of the replications that survive", {
  withr::local_seed(2)
  system <- consecutive_system(2, 12)
  exact <- exact_spectrum(system)
  truth <- as.numeric(as_spectrum(exact, survived = 3))[2]
  se <- sqrt(truth * (1 - truth) / (2000 * sum(as.numeric(exact)[-(1:3)])))
  second <- function(...) {
    as.data.frame(as_spectrum(estimate_spectrum(system, reps = 2000, ...), survived = 3))[3, ]
  }
  plain <- do.call(rbind, replicate(60, second(), simplify = FALSE))
  expect_near(mean(plain$probability), truth, se / sqrt(60))
  expect_equal(mean(plain$se), se, tolerance = 0.02)
  split <- do.call(rbind, replicate(30, second(rare_events = TRUE), simplify = FALSE))
  expect_near(mean(split$probability), truth, se / sqrt(30))
  expect_near(log(sd(split$probability) / mean(split$se)), 0, 1 / sqrt(60))
  expect_refused(as_spectrum(estimate_spectrum(system, reps = 100), survived = 6), "Too few")
})

test_that("a survival signature is conditioned on each type's failures", {
  withr::local_seed(3)
  kinds <- c("a", "b", "a", "b", "a", "a", "b")
  system <- coherent_system(lapply(1:6, \(i) i + 0:1), types = kinds)
  works <- \(x) all(x[-1] | x[-7])
  # Each way to lose one of each type, and the reliability of the rest if it is survived.
  lost <- expand.grid(which(kinds == "a"), which(kinds == "b"))
  p <- exp(-0.1 * ifelse(kinds == "a", 1, 2))
  ways <- apply(lost, 1, \(i) c(works(!1:7 %in% i), reliability_by_states(works, replace(p, i, 0))))
  truth <- sum(ways[2, ]) / sum(ways[1, ])
  after <- function(...) {
    signature <- as_spectrum(survival_signature(system, ...), survived = c(b = 1, a = 1))
    network_reliability(signature, lives[1:2], 0.1)
  }
  expect_equal(after()$reliability, truth)
  simulated <- after(reps = 20000)
  expect_near(simulated$reliability, truth, sqrt(truth * (1 - truth) / 1e4))
  expect_gt(simulated$se, 0)
  expect_refused(as_spectrum(typed, survived = 1), "each type")
})
