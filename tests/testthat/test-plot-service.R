layers_of <- function(figure, geom) {
  is_geom <- vapply(figure$layers, \(layer) inherits(layer$geom, geom), NA)
  lapply(figure$layers[is_geom], `[[`, "data")
}

# A chain of six sensors between two sinks.
chain <- function(...) {
  sensor_layout(cbind(1:6, 0), rbind(c(0, 0), c(7, 0)), "sensors", 1, ...)
}
lasting <- lifetime("exp", rate = 1e-4)
one_dead <- c(0, 0, NA, 0, 0, 0)

test_that("a visit shows what is dead, down and cut off, and today's coverage", {
  visit <- plan_visit(chain(sink_uptime = c(1, 0)), lasting, 1, 0.9, 1, age = one_dead)
  figure <- ggplot2::autoplot(visit)
  nodes <- layers_of(figure, "GeomPoint")[[1]]
  expect_equal(as.character(nodes$kind[order(nodes$x)]), c(
    "Sink", "Working", "Working", "Renew: dead", rep("Working, cut off", 3), "Sink, down"
  ))
  expect_equal(figure$labels$subtitle, "Coverage today is 33.3%.")
  expect_equal(summary(visit), data.frame(
    connected = 2, cut_off = 3, dead = 1, sinks_down = 1, coverage = 1 / 3, coverage_after = 1
  ))
  expect_output(print(visit), "33.3%. 3 working sensors are cut off. 1 sink is down.")
  unsure <- plan_visit(chain(sink_uptime = c(1, 0.5)), lasting, 1, 0.9, 1, age = one_dead)
  expect_output(print(unsure), "is at most 83.3%.\n")
})

test_that("no map draws a link to a dead sensor or a sink that is down", {
  layout <- chain(sink_uptime = c(1, 0))
  results <- quietly(list(
    plan_visit(layout, lasting, 1, 0.9, 1, age = one_dead),
    target_risk(layout, lasting, 1, age = one_dead, reps = 99),
    sensor_importance(layout, lasting, 1, age = one_dead, reps = 99)
  ))
  for (result in results) {
    figure <- ggplot2::autoplot(result)
    links <- layers_of(figure, "GeomSegment")[[1]]
    expect_setequal(links$x + links$xend, c(1, 3, 9, 11))
    kinds <- utils::tail(layers_of(figure, "GeomPoint"), 1)[[1]]$kind
    expect_equal(sum(grepl("dead|down", kinds)), 2)
  }
  placed <- quietly(place_sensors(
    layout, lasting, 1, 1, n = 1, candidates = cbind(3, 0.001), age = one_dead, reps = 99
  ))
  links <- layers_of(ggplot2::autoplot(placed), "GeomSegment")[[1]]
  expect_false(any(c(links$x, links$xend) %in% c(3, 7) & c(links$y, links$yend) == 0))
})

test_that("a network with nothing left still draws", {
  withr::local_pdf(NULL)
  for (uptime in 0:1) {
    visit <- quietly(plan_visit(star_layout(4, sink_uptime = uptime), lasting, 1, 0.9, 1, age = NA))
    expect_equal(expect_quiet(plot(visit))$labels$subtitle, "Coverage today is 0%.")
  }
})

test_that("today's coverage is that of a forecast for no time at all", {
  withr::local_seed(1)
  for (i in 1:20) {
    points <- \(size, ...) data.frame(x = runif(size), y = runif(size), ...)
    layout <- quietly(sensor_layout(
      points(12), points(3), points(9, weight = runif(9)), 0.35, 0.3,
      sink_uptime = sample(c(0, 1, sample(0:1, 1))), redundancy = sample(2, 1),
      relay = runif(12) < 0.8
    ))
    age <- ifelse(runif(12) < 0.3, NA, 1)
    expect_equal(
      coverage_of_nodes(layout, nodes_today(layout, which(is.na(age)))),
      quietly(forecast_reliability(layout, lasting, 0, age = age, reps = 9))$coverage,
      tolerance = 1e-6
    )
  }
})

test_that("sensors that are all tied are grey, and a few that lead are not", {
  withr::local_seed(1)
  withr::local_pdf(NULL)
  fills <- \(table) ggplot2::layer_data(ggplot2::autoplot(table), 2)$fill
  tied <- sensor_importance(star_layout(12), paper_life, 3, reps = 2000)
  expect_equal(unique(fills(tied)), "grey80")
  expect_match(expect_quiet(plot(tied))$labels$subtitle, "None stands out")
  ends_lead <- fills(sensor_importance(diamond(), paper_life, 3, reps = 2000))
  expect_equal(rle(ends_lead)$lengths, c(2, 2))
  expect_equal(ends_lead[4], "#440154")
  expect_length(unique(fills(transform(tied, importance = sensor / 12))), 12)
  expect_equal(sum(is_in_crowded_lead(c(rep(0.3, 8), 0.1), rep(1, 9))), 8)
})
