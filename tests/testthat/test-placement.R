uniform <- lifetime("unif")
points <- function(n, ...) data.frame(x = runif(n), y = runif(n), ...)
exactly <- function(layout, dead, alpha = 0.7) {
  works_at(quietly(exact_spectrum(layout, alpha)), 1 - dead)$reliability
}
layout_chances <- function(layout) {
  size <- length(node_roles(layout))
  replace(matrix(0, size, size), layout$arcs, layout$chance %||% 1)
}
own_row <- function(layout) utils::tail(as.data.frame(layout$placement$curve), 1)

test_that("a placement is the layout that its parts would have made", {
  withr::local_seed(1)
  for (trial in 1:6) {
    site <- random_site(6, reliable = 1:6 == 2)
    site$relay[1] <- TRUE
    layout <- do.call(sensor_layout, site)
    more <- place_sensors(layout, uniform, 0.2, 0.5, n = 2, candidates = points(9), reps = 600)
    again <- replace(site, c("sensors", "relay"), list(more$sensors, c(site$relay, TRUE, TRUE)))
    if (is.character(site$targets)) next
    expect_equal(
      layout_chances(more), layout_chances(do.call(sensor_layout, again)), tolerance = 1e-3
    )

    moved <- place_sinks(
      layout, 2, candidates = points(9), keep = trial > 3, sink_radius = 0.3, sink_uptime = 0.9,
      reps = 600
    )
    again <- replace(
      site, c("sinks", "sink_radius", "sink_uptime"),
      moved[c("sinks", "sink_radius", "sink_uptime")]
    )
    expect_equal(
      layout_chances(moved), layout_chances(do.call(sensor_layout, again)), tolerance = 1e-3
    )
    expect_identical(moved$sinks$added, c(if (trial > 3) c(FALSE, FALSE), TRUE, TRUE))
  }
})

test_that("small problems get the best of all choices, and an honest figure", {
  withr::local_seed(1)
  tried <- 0
  while (tried < 4) {
    own <- points(7)
    places <- points(8)
    targets <- points(8)
    with_places <- function(rows) {
      if (tried %% 2 == 0) {
        return(sensor_layout(rbind(own, places[rows, ]), c(0.5, 0.5), targets, 0.35, 0.3))
      }
      sensor_layout(own, places[rows, ], targets, 0.35, 0.3, sink_uptime = 0.9)
    }
    best <- max(combn(8, 2, function(rows) exactly(with_places(rows), 0.2)))
    if (best < 0.05) next
    found <- if (tried %% 2 == 0) {
      place_sensors(with_places(integer()), uniform, 0.2, 0.7, n = 2, candidates = places)
    } else {
      place_sinks(with_places(1), 2, uniform, 0.2, 0.7, candidates = places)
    }
    expect_near(c(exactly(found, 0.2), own_row(found)$reliability), best, trial_se(best, 1e5))
    tried <- tried + 1
  }
})

test_that("two relays together bridge a gap, though others gain a little alone", {
  # Four targets lie beyond the gap, and one on the near side.
  layout <- sensor_layout(cbind(c(3, 3), 0), c(0, 0), cbind(c(rep(3.2, 4), -1), 0), 1.05, 0.3)
  for (candidates in list(cbind(c(-1, -0.9, 1, 2, 10:50), 0), NULL)) {
    placed <- seeded(
      1, place_sensors(layout, uniform, 0.1, NULL, n = 2, candidates = candidates, reps = 2000)
    )
    expect_equal(network_coverage(placed), 0.8)
  }
})

test_that("gateways are swapped out of a greedy trap", {
  # The best single place, in the middle, is in no best pair.
  probes <- data.frame(x = c(0, 2, 4, 6), y = 0, weight = c(2, 3, 3, 2))
  star <- sensor_layout(probes, c(9, 9), "sensors", relay = FALSE, sink_radius = 1)
  masts <- data.frame(name = c(letters[1:3], 1:40), x = c(1, 3, 5, 11:50), y = 0)
  placed <- seeded(1, place_sinks(star, 2, candidates = masts))
  expect_setequal(placed$sinks$id, c("a", "c"))
  expect_equal(placed$placement$curve$coverage, c(0, 0.5, 1))
  expect_output(print(placed), "With 2 sinks placed, mean coverage is 1. It was 0.")
})

test_that("the fewest that reach a reliability are as many as the binomial needs", {
  field <- disc_field(0.2)
  placed <- seeded(1, place_sensors(field, uniform, 0.3, 1, reliability = 0.99))
  expect_equal(nrow(placed$sensors), ceiling(log(0.01) / log(0.3)))
  curve <- placed$placement$curve
  expect_near(curve$reliability, 1 - 0.3^curve$added, trial_se(1 - 0.3^curve$added, 1e5))
  expect_equal(sum(place_sensors(placed, uniform, 0.3, 1, reliability = 0.99)$sensors$added), 0)
})

test_that("an ageing layout gets help where its sensors are old or dead", {
  twins <- sensor_layout(cbind(c(-1, 1), 0), c(0, 0), cbind(c(-1, 1), 0), 1.1, 0.1)
  side <- function(age) {
    seeded(1, place_sensors(twins, uniform, 0.1, 1, n = 1, age = age, reps = 5000))$sensors$x[3]
  }
  expect_equal(round(c(side(c(0.8, 0)), side(c(0, NA)))), c(-1, 1))
})

test_that("a field is laid out with fewer sensors than a lattice, and lines are followed", {
  withr::local_seed(1)
  field <- sensor_field(0.2, 0.2, targets = target_grid(6))
  placed <- place_sensors(field, uniform, 0.2, 0.8, reliability = 0.9, reps = 1000)
  lattice <- sensor_layout(
    expand.grid(x = 0:5 / 5, y = 0:5 / 5), field$sinks, field$targets, 0.2, 0.2
  )
  expect_lt(nrow(placed$sensors), 36)
  expect_gt(forecast_reliability(placed, uniform, 0.2)$upper, 0.9)
  expect_gt(
    own_row(place_sensors(field, uniform, 0.2, n = 36, reps = 1000))$lower,
    forecast_reliability(lattice, uniform, 0.2)$upper
  )

  skip_if_not_installed("sf")
  river <- sensor_field(10, 5, sf::st_as_sfc("LINESTRING (0 0, 50 0, 50 50)"), sinks = c(0, 0))
  chain <- place_sensors(river, alpha = 0.9, reliability = 0.5)
  expect_true(all(chain$sensors$y == 0 | chain$sensors$x == 50))
  expect_lte(nrow(chain$sensors), 10)
  expect_gte(network_coverage(chain), 0.9)
})

test_that("one seed gives one placement on any number of threads", {
  layout <- seeded(1, sample_layout(radio_fields()$all, 40))
  run <- function(threads) {
    seeded(2, place_sensors(
      layout, uniform, 0.2, 0.4, n = 2, candidates = points(320), reps = 999, threads = threads
    ))
  }
  expect_identical(run(1), run(2))
})

test_that("a target out of reach gets the best that can be had, and the reason", {
  withr::local_seed(1)
  try_on <- function(site, ...) {
    place_sensors(
      site, uniform, 0.3, 1, reliability = 0.99, ..., reps = 5000
    )
  }
  few <- expect_told(
    try_on(disc_field(0.2), candidates = cbind(c(0.5, 0.6, 0), 0.5)), "unmet", "too few"
  )
  expect_near(own_row(few)$reliability, 0.91, trial_se(0.91, 5000))
  expect_output(print(few), "misses the target")
  expect_told(try_on(disc_field(0.2), candidates = c(0, 0)), "unmet", "out of reach")
  expect_told(
    try_on(disc_field(0.2, sink_uptime = 0.9), candidates = points(99)), "unmet",
    "cap it at 0.9000")
})

test_that("what can't be placed is refused at once", {
  expect_refused(place_sensors(diamond(), n = 5001), kind = "limit")
  expect_refused(place_sensors(diamond(), n = 1, candidates = matrix(0, 100001, 2)), kind = "limit")
  expect_refused(place_sensors(diamond(), n = 2, candidates = c(0, 0)), "only 1")
  expect_refused(place_sensors(diamond(), uniform, n = 1), "both")
  expect_refused(place_sensors(star_layout(3), n = 1), "place_sinks")
  expect_refused(
    place_sinks(do.call(sensor_layout, seeded(1, random_site(5, measured = TRUE))), 1), "measured"
  )
  expect_refused(place_sinks(star_layout(3, diag(2), sink_uptime = 1:2 / 2), 1), "sink_uptime")
  lives <- list(a = uniform, b = uniform)
  expect_refused(place_sensors(diamond(type = c("a", "b")), lives, 0.1, n = 1), "type")
})

test_that("a placement plots as before and after, with its curve, and goes to sf", {
  skip_if_not_installed("sf")
  probes <- data.frame(id = c("a", "b"), lon = 8.5 + c(1, 3) / 1000, lat = 47.3)
  layout <- sensor_layout(probes, c(lon = 8.5, lat = 47.3), "sensors", 100)
  placed <- place_sensors(
    layout, alpha = 1, n = 1, candidates = data.frame(lon = 8.5 + c(2, 9) / 1000, lat = 47.3)
  )
  shapes <- sf::st_as_sf(placed, "sensors")
  expect_equal(unname(sf::st_coordinates(shapes[shapes$added, ])[1, ]), c(8.502, 47.3))
  expect_identical(shapes$id, c("a", "b", "new 1"))
  built <- ggplot2::ggplot_build(ggplot2::autoplot(placed))
  expect_identical(as.character(built$layout$layout$floor), c("Before", "After"))
  expect_equal(as.vector(table(built$data[[2]]$PANEL)), 3:4)
  expect_equal(ggplot2::layer_data(ggplot2::autoplot(placed$placement$curve), 2)$y, 0:1)
})

test_that("a designed plan meets its target for less than a random drop", {
  field <- sensor_field(0.6, 0.5, targets = target_grid(3))
  plan <- quietly(plan_for(
    field, reliability = 0.9, horizon = 12, delta = c(3, 6), unit = 20, placement = "designed"
  ))
  history <- seeded(1, simulate_policy(plan$layout, paper_life, NULL, plan$policy$delta, c(6, 12)))
  expect_gt(min(history$upper), 0.9)
  expect_lt(plan$policy$total_cost, 0.85 * plan$random$total_cost)
  expect_output(print(plan), "saves .* against a random drop")
  expect_refused(plan_for(diamond(), reliability = 0.9, placement = "designed"), "place_sensors")
})

test_that("a design has as many sensors as the best interval allowed needs", {
  # One target, so n sensors fail together with chance p^n, and one more is cheap beside a visit.
  design <- function(reliability, delta) {
    quietly(seeded(1, plan_deployment(
      disc_field(0.2), lifetime("exp"), 1, 1000, 1, reliability, delta = delta, reps = 999,
      placement = "designed"
    )))$policy
  }
  needed <- \(risk, delta) ceiling(log(risk) / log(pexp(delta)))
  expect_equal(unlist(design(0.9, c(0.1, 2))[c("n", "delta")]), c(n = needed(0.1, 2), delta = 2))
  # A design that is made for too great a risk is added to.
  local_internal("least_design_risk", 0.2)
  expect_equal(design(0.999, 0.3)$n, needed(0.001, 0.3))
})

test_that("far targets get their relays before near ones get spares", {
  withr::local_seed(1)
  apart <- function(...) {
    sensor_field(
      0.3, 0.05, targets = cbind(c(0.1, 0.9, 0.5), c(0.1, 0.9, 0.55)), ...
    )
  }
  expect_equal(exactly(place_sensors(apart(), uniform, 0.1, 1, n = 5, reps = 999), 0.1, 1), 0.9^5)
  lone <- sensor_layout(c(2.32, 1.74), c(0, 0), "sensors", 1)
  expect_equal(network_coverage(place_sensors(lone, uniform, 0.1, 1, n = 2, reps = 999)), 1)
  thrice <- place_sensors(apart(redundancy = 3), uniform, 0.01, 1, reliability = 0.8, reps = 999)
  expect_lte(nrow(thrice$sensors), 12)
})

test_that("types, degrees and logs carry over, and a futile placement is pointed out", {
  withr::local_seed(1)
  more <- place_sensors(
    diamond(type = c("a", "b")), uniform, 0.1, 1, n = 1, candidates = cbind(c(9, 1), 0)
  )
  expect_identical(paste(more$sensors$type, more$sensors$candidate)[5], "added 2")
  log <- service_log(data.frame(id = 1:4, installed = 0, failed = NA), 0.5)
  again <- place_sensors(place_sinks(more, 1, reps = 9), uniform, 0.1, 1, n = 1, reps = 9)
  fleet <- expect_told(new_fleet(again, uniform, log), "log", "taken as new")
  expect_equal(fleet$age, c(rep(0.5, 4), 0, 0))
  expect_told(place_sinks(diamond(), 1, candidates = c(99, 99)), "unmet", "no coverage")
  skip_if_not_installed("sf")
  probe <- sensor_layout(c(lon = 8.502, lat = 47.3), c(lon = 8.5, lat = 47.3), "sensors", 100)
  expect_equal(
    place_sensors(probe, uniform, 0.1, 1, n = 1, reps = 99)$sensors$lon[2], 8.501, tolerance = 1e-4
  )
  box <- sf::st_as_sfc(sf::st_bbox(c(xmin = 8, xmax = 8.001, ymin = 47, ymax = 47.001), crs = 4326))
  first <- place_sensors(sensor_field(99, 99, box, target_grid(2)), n = 1)
  expect_equal(
    unname(unlist(first$sensors[c("lon", "lat")])),
    c(sf::st_coordinates(sf::st_as_sf(first, "sensors")))
  )
})

test_that("a link_chance that fails at a new link's length is an error, not a sure link", {
  probe <- function(link_chance) {
    sensor_layout(
      data.frame(x = 2, y = 0), c(0, 0), data.frame(x = c(2, 11), y = 0), 12, 1,
      link_chance = link_chance
    )
  }
  place <- \(layout) place_sensors(layout, alpha = 1, n = 1, candidates = c(11, 0))
  measured <- \(...) stats::approxfun(c(0, 5, 10), c(1, 1, 0.1), ...)
  expect_error(place(probe(measured())), "link_chance.*it is NA", class = "dspectrum_error")
  fussy <- probe(\(d) if (any(d > 5)) stop("beyond the survey {1}") else d^0)
  expect_error(place(fussy), "beyond the survey {1}", fixed = TRUE, class = "dspectrum_error")
  expect_error(place_sinks(fussy, 1), "beyond the survey", class = "dspectrum_error")

  # The new sensor has links of length 9 and 11.
  set.seed(1)
  truth <- 1 - (1 - 0.28) * (1 - 0.1)
  curve <- place(probe(measured(rule = 2)))$placement$curve
  expect_near(curve$reliability[2], truth, sqrt(truth * (1 - truth) / 1e5))
})

test_that("a candidate far outside the site has the chance of its own distance", {
  plot_of <- function(link_chance) {
    sensor_layout(
      data.frame(x = 1, y = 0), c(0, 0), "sensors", relay = FALSE, sink_radius = 5000,
      link_chance = link_chance
    )
  }
  on_tower <- \(layout) place_sinks(layout, 1, alpha = 1, candidates = c(1001, 0))
  layout <- plot_of(\(d) exp(-d / 1000))
  set.seed(1)
  expect_equal(min(on_tower(layout)$chance), exp(-1), tolerance = 2e-3)
  expect_error(
    on_tower(plot_of(stats::approxfun(c(0, 10), 1:0))), "it is NA", class = "dspectrum_error"
  )
  layout$link_chance$sinks$far <- NULL
  expect_error(on_tower(layout), "only out to 3", class = "dspectrum_error")

  field <- sensor_field(50, 100, link_chance = \(d) exp(-d / 20))
  placed <- place_sensors(field, n = 1, candidates = c(20.5, 0.5), reps = 1000)
  expect_equal(min(placed$chance), exp(-1), tolerance = 2e-3)
})

test_that("a design has met its aim only if its plan has a policy", {
  design <- function(field, ...) {
    quietly(plan_for(field, ..., delta = 3, reps = 1000, placement = "designed"))
  }
  field <- function(...) sensor_field(0.6, 0.5, targets = target_grid(2), ...)
  expect_true(design(field(), reliability = 0.8)$layout$placement$met)
  capped <- design(field(sink_uptime = 0.7), reliability = 0.8)
  for (plan in list(capped, design(field(), budget = 0.01))) {
    expect_true(is.na(plan$policy$n))
    expect_false(plan$layout$placement$met)
    expect_output(print(plan$layout), "misses")
  }
})
