skip_if_not_installed("generics")

tidy <- generics::tidy
glance <- generics::glance
spec <- seeded(1, estimate_spectrum(disc_field(0.3), 30, reps = 2000))

test_that("a table gets broom's names, and its thin rows are marked", {
  table <- network_reliability(spec, paper_life, c(0.1, 15))
  expect_identical(tidy(table), data.frame(
    alpha = 0.8, t = table$t, term = "reliability", estimate = table$reliability,
    unreliability = table$unreliability, std.error = table$se, conf.low = table$lower,
    conf.high = table$upper, resolved = c(FALSE, TRUE)
  ))
  expect_identical(tidy(table[2:1, ])$resolved, c(TRUE, FALSE))
  expect_identical(nrow(tidy(table[0, ])), 0L)
  expect_false("conf.low" %in% names(tidy(table, conf.int = FALSE)))
  expect_identical(
    glance(table), data.frame(rows = 2L, unresolved = 1L, max.std.error = table$se[2])
  )
  expect_true(tidy(network_reliability(k_of_n(1, 9), paper_life, 0.1))$resolved)
})

test_that("differences and risks are marked by their own errors", {
  withr::local_seed(1)
  designs <- list(a = disc_field(0.3), b = disc_field(0.33))
  compared <- tidy(compare_designs(designs, paper_life, c(0.1, 15), n = 30, reps = 2000))
  expect_identical(compared$term, rep("difference", 2))
  expect_identical(compared$resolved, c(FALSE, TRUE))
  line <- sensor_layout(cbind(1:60, 0), c(0, 0), "sensors", 1)
  risk <- tidy(target_risk(line, lifetime("exp", rate = 1e-3), 1, reps = 1000))
  expect_identical(risk$resolved, risk$estimate * 1000 / (1 - risk$estimate) >= 10)
  expect_setequal(risk$resolved, c(TRUE, FALSE))
})

test_that("a spectrum's rows have exact binomial bounds", {
  rows <- tidy(spec, conf.level = 0.9)
  counts <- round(rows$estimate * 2000)
  exact <- vapply(counts, \(count) binom.test(count, 2000, conf.level = 0.9)$conf.int, double(2))
  expect_equal(rbind(rows$conf.low, rows$conf.high), exact, tolerance = 1e-3)
  expect_identical(rows$resolved, counts >= 10)
  known <- tidy(as_spectrum(c(1e-30, 1)))
  expect_identical(c(known$conf.low, known$conf.high), rep(c(0, 1e-30, 1), 2))
  expect_true(all(known$resolved))
  expect_identical(glance(spec), data.frame(
    sensors = 30L, types = 1L, levels = 1L, reps = 2000, exact = FALSE, split = FALSE,
    resolution = 1 / 2000
  ))
})

test_that("a signature's cells are bounded, and marked where no replication failed", {
  signature <- seeded(1, survival_signature(
    disc_field(0.5, types = list(a = sensor_type(4), b = sensor_type(6))), reps = 640
  ))
  rows <- tidy(signature, conf.level = 0.9999)
  truth <- 1 - (1 - pi / 4)^(rows$a + rows$b)
  expect_true(all(rows$conf.low <= truth & truth <= rows$conf.high))
  expect_true(all(rows$resolved[truth < 0.9]) && !any(rows$resolved[truth > 0.999]))
  expect_identical(glance(signature)[c("sensors", "types")], data.frame(sensors = 10L, types = 2L))
})

test_that("a plan and a visit give their estimates, and one row about themselves", {
  plan <- quietly(plan_deployment(diamond(), paper_life, 1, 9, 1, 0.7, delta = 1))
  expect_identical(tidy(plan)[c("n", "estimate", "resolved")], data.frame(
    n = 4L, estimate = plan$policy$reliability, resolved = TRUE
  ))
  unmet <- quietly(update(plan, delta = 50))
  expect_identical(tidy(unmet)$resolved, NA)
  expect_identical(rbind(glance(plan), glance(unmet))$met, c(TRUE, FALSE))
  expect_false(tidy(quietly(plan_for(reliability = 0.9999, reps = 200)))$resolved)
  visit <- example_objects()$visit
  expect_identical(tidy(visit)$estimate, c(visit$before$reliability, visit$reliability))
  expect_identical(glance(visit)[c("dead", "renewed")], data.frame(
    dead = 1L, renewed = nrow(visit$replace)
  ))
})

test_that("every kind of result is tidied, and no argument is ignored", {
  withr::local_seed(1)
  objects <- example_objects()
  policies <- evaluate_policies(spec, paper_life, 20, 5:9, 9, 1, availability = TRUE)
  results <- c(objects[c("plan", "project", "visit", "rare", "signature", "single")], list(
    policies, efficient_frontier(policies), state_probabilities(policies), objects$plan$frontier,
    objects$project$schedule, objects$visit$replace, policies[c("n", "delta")],
    sensor_importance(diamond(), paper_life, 5),
    simulate_policy(disc_field(0.3), paper_life, 9, 5, reps = 50)
  ))
  for (result in results) {
    rows <- tidy(result)
    expect_identical(class(rows), "data.frame")
    expect_true(is.logical(rows$resolved) && !anyDuplicated(names(rows)))
    expect_identical(nrow(glance(result)), 1L)
    expect_refused(tidy(result, exponentiate = TRUE), "exponentiate")
    expect_refused(glance(result, 1), "unnamed")
  }
})

test_that("a fitted lifetime agrees with its fit", {
  skip_if_not_installed("survival")
  times <- seeded(1, rexp(80, 0.2))
  fit <- survival::survreg(survival::Surv(times) ~ 1, dist = "exponential")
  life <- as_lifetime(fit)
  rows <- tidy(life, conf.level = 0.9)
  scale <- rows[rows$term == "scale", ]
  expect_relative(c(scale$estimate, scale$std.error), mean(times) / sqrt(c(1, 80)), 1e-3)
  expect_equal(c(rows$conf.low, rows$conf.high), as.vector(confint(life, level = 0.9)))
  expect_equal(
    unlist(glance(life)[c("mean", "AIC", "BIC", "nobs")], use.names = FALSE),
    c(mean(times), AIC(fit), AIC(fit) - 2 + log(80), 80), tolerance = 1e-5
  )
  expect_identical(tidy(paper_life)[1:3], data.frame(
    term = c("shape", "scale"), estimate = c(1.5, 10), std.error = NA_real_
  ))
})

test_that("every lifetime is tidied", {
  for (life in Filter(\(x) is_kind(x, "lifetime"), example_objects())) {
    expect_named(
      quietly(tidy(life)), c("term", "estimate", "std.error", "conf.low", "conf.high", "resolved")
    )
    expect_identical(dim(glance(life)), c(1L, 8L))
  }
  expect_refused(tidy(paper_life, probs = 0.1), "probs")
})

test_that("what is read from a network's life is marked where few replications had failed", {
  life <- network_lifetime(spec, paper_life)
  expect_identical(tidy(life)$estimate[1], mean(life))
  resolved <- \(...) tidy(predict(life, ...))$resolved
  for (type in c("survival", "failure", "cumhaz")) {
    expect_identical(resolved(t = c(0.1, 15), type = type), c(FALSE, TRUE))
  }
  expect_identical(resolved(probs = c(0.001, 0.01)), c(FALSE, TRUE))
  expect_identical(resolved(t = c(0.1, 15), type = "hazard"), c(FALSE, TRUE))
  rows <- tidy(summary(life, probs = 0.001))
  expect_identical(rows$term[!rows$resolved], "q0.1")
  expect_true(tidy(predict(paper_life, 1e-9))$resolved)
  sizes <- network_lifetime(spec, paper_life, n = c(10, 30))
  expect_identical(glance(sizes)[c("size", "mean")], data.frame(
    size = c("n = 10", "n = 30"),
    mean = c(mean(network_lifetime(spec, paper_life, n = 10)), mean(life))
  ))
})
