unit_life <- lifetime("exp", rate = 1)
bridge <- as_spectrum(c(0, 0.2, 0.6, 0.2, 0))

# The mean of the i-th of n unit exponentials.
order_mean <- \(i, n) sum(1 / (n:1)[seq_len(i)])

test_that("the bridge lasts 49/60 on average, and has its polynomial's hazard", {
  life <- network_lifetime(bridge, unit_life)
  expect_equal(mean(life), 49 / 60, tolerance = 1e-12)
  expect_equal(median(life), log(2), tolerance = 1e-12)
  t <- c(0, 0.01, 1, 30)
  p <- exp(-t)
  survival <- 2 * p^2 + 2 * p^3 - 5 * p^4 + 2 * p^5
  expect_relative(predict(life, t)$estimate, survival, 1e-12)
  hazard <- (4 * p^2 + 6 * p^3 - 20 * p^4 + 10 * p^5) / survival
  expect_equal(predict(life, t, "hazard")$estimate, hazard, tolerance = 1e-7)
})

test_that("k out of n has the mean and quantiles of an order statistic", {
  p <- c(1e-9, 0.01, 0.5, 0.99)
  for (case in list(c(1, 1), c(1, 4), c(2, 3), c(5, 5), c(7, 20), c(150, 200), c(1, 200))) {
    k <- case[1]
    n <- case[2]
    life <- network_lifetime(k_of_n(k, n), unit_life)
    expect_relative(mean(life), order_mean(n - k + 1, n), 1e-10)
    life <- network_lifetime(k_of_n(k, n), paper_life)
    truth <- qweibull(qbeta(p, n - k + 1, k), 1.5, 10)
    expect_relative(quantile(life, p, names = FALSE), truth, 1e-10)
  }
})

test_that("a network ends when its sensors do, though its survival underflows sooner", {
  last <- \(life) quantile(network_lifetime(k_of_n(150, 200), life), 1, names = FALSE)
  expect_equal(c(last(lifetime("unif", max = 6)), last(unit_life)), c(6, Inf))
})

test_that("a network has a mean exactly when its tail is light enough", {
  # S = 1 / (1 + t) has no mean. Two in series have S^2, whose integral is 1.
  heavy <- lifetime("llogis", shape = 1)
  expect_equal(mean(network_lifetime(k_of_n(2, 2), heavy)), 1, tolerance = 1e-9)
  expect_identical(mean(network_lifetime(k_of_n(1, 2), heavy)), Inf)
})

test_that("a layout is solved exactly, with one life or one for each type", {
  expect_equal(mean(network_lifetime(diamond(), unit_life)), 2 / 3 - 1 / 4)
  typed <- diamond(type = c("a", "b", "b", "a"))
  lives <- list(b = lifetime("exp", rate = 3), a = unit_life)
  expect_equal(mean(network_lifetime(typed, lives)), 2 / 5 - 1 / 8)
  expect_equal(mean(network_lifetime(survival_signature(typed), lives)), 2 / 5 - 1 / 8)
  expect_equal(mean(network_lifetime(typed, unit_life)), 2 / 3 - 1 / 4)
  expect_refused(network_lifetime(typed, lives["a"]), "each type")
  expect_refused(network_lifetime(diamond(), unit_life, n = 3), "left out")
  local_internal("exact_shares", \(...) NULL)
  expect_refused(network_lifetime(diamond(), unit_life), "estimate_spectrum", "limit")
  expect_refused(network_lifetime(typed, lives), "survival_signature", "limit")
})

test_that("its survival is the network's reliability, at any size and level", {
  spec <- seeded(1, estimate_spectrum(small_field(), 30, c(0.5, 0.9), 500))
  typed <- small_field(types = list(a = sensor_type(10), b = sensor_type(15)))
  signature <- seeded(1, survival_signature(typed, c(0.5, 0.9), reps = 320))
  lives <- list(a = paper_life, b = stable_residual_life(paper_life, 4))
  for (case in list(list(spec, paper_life, 22), list(signature, lives, c(a = 9, b = 12)))) {
    life <- network_lifetime(case[[1]], case[[2]], n = case[[3]], alpha = 0.9)
    direct <- network_reliability(case[[1]], case[[2]], c(0, 2, 6), n = case[[3]])[4:6, ]
    expect_equal(
      unname(as.list(predict(life, c(0, 2, 6)))[2:5]),
      unname(as.list(direct)[c("reliability", "se", "lower", "upper")])
    )
  }
  expect_refused(network_lifetime(spec, paper_life), "0.5 and 0.9")
  expect_refused(network_lifetime(spec, paper_life, alpha = 0.7), "0.5 and 0.9")
  expect_refused(network_lifetime(small_field(), paper_life), "simulated first")
})

test_that("several sizes give a life for each", {
  spec <- seeded(1, estimate_spectrum(small_field(), 30, 0.5, 500))
  lives <- network_lifetime(spec, paper_life, n = c(20, 30))
  expect_named(mean(lives), c("n = 20", "n = 30"))
  expect_equal(mean(lives)[[1]], mean(network_lifetime(shrink_spectrum(spec, 20), paper_life)))
  expect_equal(predict(lives, 5)$se, network_reliability(spec, paper_life, 5, n = c(20, 30))$se)
  expect_output(print(summary(lives)), "size quantity.*n = 30.*Monte Carlo")
  typed <- small_field(types = list(a = sensor_type(10), b = sensor_type(15)))
  signature <- seeded(1, survival_signature(typed, 0.5, reps = 64))
  lives <- network_lifetime(signature, paper_life, n = list(b = c(0, 15), a = 10))
  expect_named(lives, c("a = 10, b = 0", "a = 10, b = 15"))
  expect_true(all(is.finite(predict(lives, 1, "hazard")$upper)))
})

test_that("networks that never work are a mass at 0", {
  life <- network_lifetime(k_of_n(2, 2), lifetime("exp", dead_on_arrival = 0.3))
  expect_equal(failure_probability(life, 0), 0.51)
  expect_equal(mean(life), 0.49 / 2)
  expect_equal(quantile(life, c(0.5, 0.9), names = FALSE), c(0, log(4.9) / 2))
  expect_equal(predict(life, 0:1, "hazard")$estimate, c(2, 2), tolerance = 1e-6)
  expect_near(mean(simulate(life, 4000, seed = 1) == 0), 0.51, sqrt(0.25 / 4000))
  expect_output(print(life), "51%\\s+never\\s+working")
  never <- as_spectrum(data.frame(failures = 0:1, probability = 1:0))
  expect_refused(network_lifetime(never, unit_life), "never works", "lifetime")
})

test_that("a network that may never fail has no finite mean", {
  for (share in c(1e-40, 0.2, 0.7, 1)) {
    spec <- as_spectrum(data.frame(failures = c(0, 1, Inf), probability = c(0, 1 - share, share)))
    life <- network_lifetime(spec, unit_life)
    expect_identical(mean(life), Inf)
    expect_equal(median(life), if (share < 0.5) qexp(0.5 / (1 - share)) else Inf)
    expect_near(mean(simulate(life, 900, seed = 1) == Inf), share, sqrt(0.25 / 900))
    expect_identical(mean(network_lifetime(spec, lifetime(ecdf(1:3)))), Inf)
  }
})

test_that("step curves give a step curve, which stops where they do", {
  steps <- lifetime(ecdf(c(1, 2, 4)))
  life <- network_lifetime(k_of_n(1, 2), steps)
  expect_equal(mean(life), mean(outer(c(1, 2, 4), c(1, 2, 4), pmax)))
  expect_equal(quantile(life, c(1, 2, 4, 5) / 9, names = FALSE), c(1, 2, 2, 4))
  later <- network_lifetime(k_of_n(1, 2), stable_residual_life(steps, 1))
  expect_refused(predict(later, 1.5, "hazard"), "step curve", "lifetime")
  typed <- diamond(type = c("a", "b", "b", "a"))
  mixed <- network_lifetime(typed, list(a = unit_life, b = steps))
  expect_equal(mean(mixed), sum(c(1, 3, 5) / 9 * -expm1(-2 * c(1, 2, 4))) / 2, tolerance = 1e-9)

  skip_if_not_installed("survival")
  curve <- as_lifetime(survival::survfit(Surv(1:4, c(1, 1, 0, 0)) ~ 1))
  life <- network_lifetime(k_of_n(2, 2), curve)
  expect_equal(quantile(life, c(0.4, 0.7, 0.8), names = FALSE), c(1, 2, NA))
  expect_refused(failure_probability(life, 5), kind = "horizon")
  expect_refused(network_lifetime(typed, list(a = unit_life, b = curve)), kind = "horizon")
})

test_that("it can be the life of a part", {
  pair <- network_lifetime(k_of_n(1, 2), unit_life)
  expect_equal(mean(network_lifetime(k_of_n(1, 3), pair)), order_mean(6, 6))
  # A module of three in series is a sensor with three times the rate.
  module <- network_lifetime(k_of_n(3, 3), unit_life)
  policies <- \(life) as.data.frame(evaluate_policies(bridge, life, delta = 0.1, fixed_cost = 9,
                                                      unit_cost = 1))
  expect_equal(policies(module), policies(lifetime("exp", rate = 3)))
  simulated <- network_lifetime(seeded(1, estimate_spectrum(diamond(), reps = 99)), unit_life)
  expect_output(print(network_reliability(bridge, simulated, 0.1)), "parts'\\W+own")
})

test_that("the mean's and the hazard's standard errors are those of the replications", {
  spec <- seeded(1, estimate_spectrum(small_field(), 25, 0.5, 400))
  table <- as.data.frame(spec)
  spread <- \(x) sqrt(sum(table$probability * (x - sum(table$probability * x))^2) / 400)
  life <- network_lifetime(spec, unit_life)
  means <- vapply(table$failures, order_mean, 1, n = 25)
  found <- predict(life, type = "mean")
  expect_equal(found$estimate, sum(table$probability * means))
  expect_relative(found$se, spread(means), 0.005)
  reach <- abs(c(found$lower, found$upper) - found$estimate)
  expect_true(all(reach > 1.9 * found$se & reach < 3.5 * found$se))

  alive <- pbinom(table$failures - 1, 25, pexp(0.4))
  density <- 25 * dexp(0.4) * dbinom(table$failures - 1, 24, pexp(0.4))
  r <- sum(table$probability * alive)
  f <- sum(table$probability * density)
  expect_relative(predict(life, 0.4, "hazard")$se, spread(density - f / r * alive) / r, 1e-4)
  expect_relative(predict(life, probs = 1 - r)$se, spread(alive) / f, 1e-6)
})

test_that("a quantile's bounds are where the reliability's bounds cross it", {
  spec <- seeded(1, estimate_spectrum(diamond(), reps = 2000))
  found <- predict(network_lifetime(spec, unit_life), probs = c(0.01, 0.6), level = 0.9)
  at <- \(t) network_reliability(spec, unit_life, t, level = 0.9)
  expect_equal(at(found$lower)$lower, c(0.99, 0.4), tolerance = 1e-6)
  expect_equal(at(found$upper)$upper, c(0.99, 0.4), tolerance = 1e-6)
  steps <- predict(network_lifetime(spec, lifetime(ecdf(1:500 / 100))), probs = 0.6)
  smooth <- predict(network_lifetime(spec, lifetime("unif", max = 5)), probs = 0.6)
  expect_lt(max(abs(unlist(steps) - unlist(smooth))), 0.01)
})

test_that("a fit's error reaches the network, and a system of such networks", {
  skip_if_not_installed("survival")
  times <- seeded(1, rexp(60))
  fit <- \(times) as_lifetime(survival::survreg(Surv(times) ~ 1, dist = "exponential"))
  sensor <- fit(times)
  life <- network_lifetime(bridge, sensor)
  # Every time in the network is in proportion to the fitted scale.
  scale <- c(mean(times) * c(1, 1 / sqrt(60)), confint(sensor, "scale"))
  errors <- \(...) unlist(predict(..., fit_error = TRUE)[c("estimate", "se", "lower", "upper")])
  expect_relative(errors(life, type = "mean"), 49 / 60 * scale, 1e-3)
  expect_relative(errors(life, probs = 0.5), log(2) * scale, 1e-3)
  expect_identical(predict(life, type = "mean")$se, 0)
  nested <- network_lifetime(k_of_n(2, 2), network_lifetime(k_of_n(3, 3), sensor))
  expect_relative(errors(nested, type = "mean"), scale / 6, 0.02)

  # Two in series have the sum of their rates, whose errors add in squares unless they are one fit.
  pair <- sensor_layout(data.frame(x = 1:2, y = 0, type = c("a", "b")), c(0, 0), c(3, 0), 1, 1)
  se <- \(b) errors(network_lifetime(pair, list(a = sensor, b = b)), 1, "hazard")[["se"]]
  expect_relative(se(sensor), 2 / mean(times) / sqrt(60), 1e-3)
  expect_relative(se(fit(2 * times)), sqrt(1.25) / mean(times) / sqrt(60), 1e-3)
})

test_that("a damaged network life is refused", {
  life <- network_lifetime(bridge, unit_life)
  for (part in names(life$parameters)) {
    damaged <- life
    damaged$parameters[[part]] <- 9L
    expect_refused(mean(damaged), kind = "damaged")
  }
})

test_that("a network's life prints and plots with its errors", {
  spec <- seeded(1, estimate_spectrum(small_field(), 25, 0.5, 400))
  life <- network_lifetime(spec, paper_life)
  expect_output(print(life), "mean [0-9.]+ \\(se [0-9.]+\\)")
  facts <- summary(life, 0.2)
  expect_named(facts[1:8], c("mean", "q10", "median", "q90", "q20", paste0("mean", error_suffixes)))
  expect_equal(facts$q20_upper, predict(life, probs = 0.2)$upper)
  expect_output(print(facts), "quantity estimate.*q20.*Monte Carlo")
  expect_output(print(facts[1:2]), "mean +q10")
  withr::local_pdf(NULL)
  for (type in curve_types) {
    data <- expect_silent(plot(life, type = type))$data
    expect_equal(data$upper, predict(life, data$t, type)$upper)
  }
})
