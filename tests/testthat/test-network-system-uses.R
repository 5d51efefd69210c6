# A system is a layout. Each function is tried on one that is given by cut sets, of which 80% would
# be a different matter, and on one that counts its components.
life <- lifetime("weibull", shape = 2, scale = 3)
cases <- list(
  list(system = consecutive_system(2, 7), works = \(x) all(x[-1] | x[-7])),
  list(system = coherent_system(k = 5, n = 7), works = \(x) sum(x) >= 5)
)
alive_at <- \(t, age = double(7)) exp((age / 3)^2 - ((age + t) / 3)^2)

test_that("spectra, signatures and simulations need every target by default", {
  withr::local_seed(1)
  for (case in cases) {
    truth <- reliability_by_states(case$works, alive_at(1.5))
    se <- sqrt(truth * (1 - truth) / 4000)
    runs <- c(
      lapply(algorithms, \(name) estimate_spectrum(case$system, reps = 4000, algorithm = name)),
      list(estimate_spectrum(case$system, reps = 4000, rare_events = TRUE)),
      list(survival_signature(case$system, reps = 4000))
    )
    found <- do.call(rbind, lapply(runs, \(run) as.data.frame(network_reliability(run, life, 1.5))))
    expect_equal(unique(found$alpha), 1)
    expect_near(found$reliability, truth, se)
    simulated <- simulate_policy(case$system, life, delta = 2, t = 1.5, reps = 4000)
    expect_near(simulated$reliability, truth, se)
  }
})

test_that("forecasts, risks and importances match the structure function", {
  withr::local_seed(2)
  age <- 0:6 / 3
  p <- alive_at(1, age)
  for (case in cases) {
    truth <- reliability_by_states(case$works, p)
    forecast <- forecast_reliability(case$system, life, 1, age = age)
    expect_near(forecast$reliability, truth, sqrt(truth * (1 - truth) / 1e5))
    birnbaum <- vapply(1:7, function(i) {
      diff(vapply(0:1, \(x) reliability_by_states(case$works, replace(p, i, x)), 1))
    }, 1)
    expect_near(sensor_importance(case$system, life, 1, age = age)$importance, birnbaum, 0.003)
  }
  risk <- \(case) target_risk(case$system, life, 1, age = age)$risk
  expect_near(risk(cases[[1]]), (1 - p[-1]) * (1 - p[-7]), 0.0013)
  expect_near(risk(cases[[2]]), 1 - truth, 0.0016)
  expect_equal(forecast$coverage, forecast$reliability)
})

test_that("plans and visits meet their aims for the whole system", {
  log <- service_log(data.frame(id = 1:7, installed = 0, failed = c(NA, 0.5, rep(NA, 5))), 1)
  for (case in cases) {
    plan <- quietly(plan_deployment(case$system, life, fixed_cost = 9, unit_cost = 1, budget = 30))
    expect_equal(plan$spectrum, exact_spectrum(case$system))
    visit <- expect_silent(plan_visit(case$system, life, 1, 0.9, 0.6, age = log))
    p <- replace(alive_at(0.6, rep(1, 7)), 2, 0)
    p[visit$replace$sensor] <- alive_at(0.6)[1]
    expect_equal(visit$reliability, reliability_by_states(case$works, p))
    expect_gte(visit$reliability, 0.9)
  }
})

test_that("a visit to a large k-out-of-n system renews about the fewest", {
  withr::local_seed(3)
  system <- coherent_system(k = 110, n = 140)
  visit <- plan_visit(system, life, reliability = 0.9, lasting = 0.5, age = 2, reps = 20000)
  reliability <- vapply(0:140, function(m) {
    sum(dbinom(0:m, m, alive_at(0.5, 0)) * pbinom(109 - 0:m, 140 - m, alive_at(0.5, 2), FALSE))
  }, 1)
  expect_lte(abs(nrow(visit$replace) - (match(TRUE, reliability >= 0.9) - 1)), 2)
})

test_that("the system is lost with its first target", {
  order <- c(1, 3, 5, 4, 2, 6, 7)
  for (case in cases) {
    losses <- critical_loss_times(case$system, order)
    fails_at <- match(FALSE, vapply(1:7, \(i) case$works(!1:7 %in% order[1:i]), NA))
    expect_equal(min(losses$loss[losses$role == "target"]), fails_at)
  }
})

test_that("an `alpha` below 1 is refused, and could not change the answer", {
  system <- cases[[1]]$system
  calls <- alist(
    estimate_spectrum(system, alpha = 0.8), exact_spectrum(system, c(0.5, 1)),
    survival_signature(system, 0.8), simulate_policy(system, life, delta = 1, alpha = 0.8),
    forecast_reliability(system, life, 1, 0.8), sensor_importance(system, life, 1, 0.8),
    plan_visit(system, life, 0.8, 0.9, 1), plan_deployment(system, life, 0.8, 9, 1, 0.9),
    network_lifetime(system, life, alpha = 0.8),
    compare_designs(list(a = system, b = system), life, 1, 0.8)
  )
  for (call in calls) expect_refused(eval(call), "must be 1 for a coherent system")
  expect_equal(coverage_goals(system, c(0.5, 1)), c(6, 6))
})

test_that("systems are compared as wholes, with each other or with a field", {
  withr::local_seed(5)
  truth <- vapply(cases, \(case) reliability_by_states(case$works, alive_at(1.5)), 1)
  compared <- compare_designs(list(a = cases[[1]]$system, b = cases[[2]]$system), life, 1.5)
  expect_equal(c(compared$alpha, compared$difference), c(1, diff(truth)))
  # Any one of this field's sensors covers it.
  field <- sensor_field(2, 2, targets = target_grid(2))
  designs <- list(field = field, a = cases[[1]]$system, b = cases[[2]]$system)
  mixed <- compare_designs(designs, life, 1.5, n = c(1, NA, NA), reps = 10000)
  expect_near(mixed$difference, truth - alive_at(1.5, 0), 0.007)
})

test_that("a plan is updated for the whole system, which a graph no longer is", {
  system <- cases[[1]]$system
  plan <- quietly(plan_deployment(system, life, fixed_cost = 9, unit_cost = 1, reliability = 0.9))
  expect_equal(quietly(update(plan, reliability = 0.95))$policy$alpha, 1)
  expect_refused(update(plan, alpha = 0.8), "alpha")
  skip_if_not_installed("igraph")
  layout <- expect_told(as_sensor_layout(igraph::as.igraph(system)), "system", "alpha = 1")
  expect_equal(as.numeric(exact_spectrum(layout)), as.numeric(plan$spectrum))
})

test_that("a component that is marked reliable is not counted as one that can fail", {
  system <- coherent_system(k = 3, n = 4)
  system$sensors$reliable[1] <- TRUE
  expect_equal(as.numeric(exact_spectrum(system)), c(0, 1, 0))
})

test_that("what needs positions says that a system has none", {
  system <- cases[[1]]$system
  expect_refused(place_sensors(system, n = 1), "coherent system", "coordinates")
  expect_refused(place_sinks(system, 1), "coherent system", "coordinates")
  skip_if_not_installed("sf")
  expect_refused(sf::st_as_sf(system), "coherent system", "coordinates")
})

test_that("plots show the cut sets, and each chance with its interval", {
  withr::local_seed(4)
  bridge <- bridge_system(types = c(1, 1, 2, 1, 1))
  marks <- ggplot2::layer_data(ggplot2::autoplot(bridge))
  expect_equal(unname(split(marks$x, -marks$y)), bridge_cuts)
  expect_identical(marks$fill == marks$fill[1], marks$x != 3)
  importance <- sensor_importance(bridge, life, 1:2, reps = 1000)
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(importance))$xmax, importance$upper)
  risk <- target_risk(consecutive_system(2, 60), life, 1, age = 1:60 / 20, reps = 1000)
  expect_setequal(
    ggplot2::layer_data(ggplot2::autoplot(risk))$x, sort(risk$risk, decreasing = TRUE)[1:40]
  )
  visit <- plan_visit(bridge, life, reliability = 0.97, lasting = 1, age = c(NA, 0, 0, 0, 0))
  marks <- ggplot2::autoplot(visit)$data
  expect_identical(marks$kind == "Renew: dead", marks$component == 1)
})

test_that("a report takes a system", {
  skip_on_cran()
  skip_if_not_installed("rmarkdown")
  report <- report_on(site = cases[[1]]$system)
  expect_match(words_of(report), "all")
  expect_match(words_of(report, "site"), "system of 7 sensors")
})
