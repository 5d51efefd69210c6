layer_with <- function(figure, geom) {
  is_geom <- vapply(figure$layers, function(layer) inherits(layer$geom, geom), NA)
  ggplot2::layer_data(figure, which(is_geom)[1])
}

test_that("every result draws, quietly, with labelled axes", {
  withr::local_pdf(NULL)
  withr::local_seed(1)
  objects <- example_objects()
  spec <- paper_spectrum()
  policies <- evaluate_policies(spec, paper_life, 5:9 * 100, 1:10, 100, 1, availability = TRUE)
  inspections <- evaluate_inspections(spec, paper_life, 700, 2, c(400, 500), 100, 1, epochs = 1)
  has_no_plot <- vapply(objects, inherits, NA, paste0("dspectrum_", c("grid", "type", "log")))
  results <- c(objects[!has_no_plot], list(
    spec, shrink_spectrum(spec, 300), policies, policies[1, ], inspections,
    efficient_frontier(policies), efficient_frontier(list(policies, inspections)),
    network_reliability(spec, paper_life, 0:20),
    quietly(sensor_importance(diamond(), paper_life, 1:2, reps = 100)),
    target_risk(diamond(), paper_life, 1:2, reps = 99), target_risk(star_layout(4), paper_life, 0),
    plan_deployment(spec, paper_life, c(0.8, 0.9), 9, 1, 0.9, delta = 1:3, horizon = 9)$schedule,
    plan_deployment(diamond(), paper_life, 1, 9, 1, 0.5, horizon = 1)$schedule,
    plan_deployment(diamond(), paper_life, 1, 9, 1, 0.5, horizon = 1),
    suppressMessages(plan_deployment(objects$spectrum, paper_life, 1, 9, 1, 0.9, n = 2))
  ))
  for (result in results) {
    figure <- expect_silent(plot(result))
    expect_true(all(nzchar(c(figure$labels$x, figure$labels$y))))
  }
})

test_that("a map shows every node and link", {
  figure <- ggplot2::autoplot(diamond())
  expect_equal(nrow(layer_with(figure, "GeomPoint")), 6)
  expect_equal(nrow(layer_with(figure, "GeomSegment")), 6)
  skip_if_not_installed("igraph")
  figure <- ggplot2::autoplot(as_sensor_layout(graph_of("s-1 1-2 2-t")))
  expect_false(anyNA(layer_with(figure, "GeomPoint")$x))
})

test_that("bands are the intervals", {
  result <- network_reliability(paper_spectrum(), paper_life, 5:15)
  band <- layer_with(ggplot2::autoplot(result), "GeomRibbon")
  expect_equal(c(band$ymin, band$ymax), c(result$lower, result$upper))
  frontier <- efficient_frontier(
    evaluate_policies(paper_spectrum(), paper_life, 600, 40:60 / 10, 100, 1)
  )
  band <- layer_with(ggplot2::autoplot(frontier), "GeomRibbon")
  expect_equal(10^band$ymax, 1 - frontier$lower)
})

test_that("with one size, policies and frontiers show the interval", {
  policies <- evaluate_policies(exact_spectrum(diamond()), paper_life, 4, 1:10, 9, 1)
  curve <- layer_with(ggplot2::autoplot(policies), "GeomLine")
  expect_equal(c(curve$x, curve$y), c(1:10, policies$reliability))
  marks <- layer_with(ggplot2::autoplot(efficient_frontier(policies)), "GeomText")
  expect_equal(marks$label, paste("every", policies$delta[match(marks$x, policies$cost_rate)]))
})

test_that("frontiers that are bound together keep a curve each", {
  frontiers <- lapply(c(a = 1, b = 1.1, c = 1.2), function(price) {
    efficient_frontier(evaluate_policies(k_of_n(5, 9), paper_life, 9, 2:20 / 2, 9, price))
  })
  labelled <- Map(function(table, name) replace(table, "model", name), frontiers, names(frontiers))
  bound <- list(
    do.call(rbind, frontiers), do.call(rbind, labelled),
    efficient_frontier(frontiers, by = "option")
  )
  for (table in bound) {
    lines <- layer_with(ggplot2::autoplot(table), "GeomLine")
    expect_equal(unname(split(lines$x, lines$group)), unname(lapply(frontiers, `[[`, "cost_rate")))
  }
})

test_that("a schedule shows each visit, and the project's end", {
  plan <- plan_deployment(k_of_n(5, 9), paper_life, 1, 9, 1, 0.9, delta = 3, horizon = 8)
  figure <- ggplot2::autoplot(plan$schedule)
  curve <- transient_reliability(k_of_n(5, 9), paper_life, 9, 3, c(3, 6, 8))
  points <- layer_with(figure, "GeomPointrange")
  expect_equal(c(points$x, points$y), c(curve$t, curve$reliability))
  expect_equal(layer_with(figure, "GeomCol")$y, c(plan$schedule$replaced, plan$schedule$cost))
})

legend_of <- function(figure) {
  ggplot2::ggplot_build(figure)$plot$scales$get_scales("shape")$get_labels()
}

test_that("a map tells types, relays and sinks apart, and draws targets over sensors", {
  sensors <- data.frame(x = 1:4, y = 0, type = c("a", "b", "a", NA), reliable = 1:4 == 4)
  figure <- ggplot2::autoplot(sensor_layout(sensors, c(0, 0), c(4, 0), 9, 1, relay = 1:4 == 1))
  expect_setequal(legend_of(figure), c(
    "Sink", "Sensor (a)", "Sensor (b)", "Sensor that relays (a)", "Reliable relay",
    "Target, covered"
  ))
  points <- layer_with(figure, "GeomPoint")
  expect_equal(nrow(unique(points[c("shape", "colour")])), 6)
  expect_equal(utils::tail(points$shape, 2), c(3, 17))
})

test_that("a map shades links by chance, and says when it leaves some out", {
  fading <- function(size) {
    sensor_layout(cbind(1:size, 0), c(0, 0), "sensors", 999, link_chance = function(d) 1 / d)
  }
  links <- layer_with(ggplot2::autoplot(fading(3)), "GeomSegment")
  expect_equal(cor(links$alpha, 1 / abs(links$x - links$xend)), 1)
  crowded <- ggplot2::autoplot(fading(100))
  expect_lt(nrow(layer_with(crowded, "GeomSegment")), 900)
  expect_match(crowded$labels$caption, "of 5,050 links")
})

test_that("floors are panels, and a hillside is not", {
  panels <- function(z, targets = "sensors", ...) {
    layout <- sensor_layout(cbind(seq_along(z), 0, z), c(0, 0, 1), targets, 99, ...)
    as.vector(table(layer_with(ggplot2::autoplot(layout), "GeomPoint")$PANEL))
  }
  expect_equal(panels(c(0.5, 1, 1.2, 4, 4.3)), c(2, 4))
  expect_equal(panels(c(3.8, 6.8, 6.8), target_grid(2, z = c(1, 4)), 9), c(4, 4))
  expect_length(panels(seq(0, 40, by = 0.5)), 1)
})

test_that("a thin site has room for its points, and no map shows rounding error", {
  figure <- ggplot2::autoplot(sensor_layout(cbind(1:60, 0), c(0, 0), "sensors", 2))
  expect_equal(diff(figure$coordinates$limits$y), 10)
  expect_identical(figure$theme$legend.position, "bottom")
  noise <- ggplot2::autoplot(
    quietly(sensor_importance(star_layout(30), paper_life, 0.01, reps = 99))
  )
  expect_identical(noise$labels$caption, "No single sensor was seen to matter.")
})

test_that("a chance that stays at 0 or 1 is drawn on the whole scale", {
  span <- \(figure) ggplot2::ggplot_build(figure)$layout$panel_params[[1]]$y.range
  forecast <- \(t, age) forecast_reliability(diamond(), paper_life, t, age = age, reps = 99)
  down <- ggplot2::autoplot(forecast(0:9, c(NA, 1, 1, 1)))
  expect_equal(down$labels$subtitle, "The network is already down.")
  never <- quietly(evaluate_policies(paper_spectrum(), paper_life, 20:21, 1:9, 9, 1))
  always <- quietly(forecast(0:9 / 1e9, 0))
  for (table in list(forecast(1:9, NA), always, never, never[never$n == 20, ])) {
    expect_equal(span(ggplot2::autoplot(table)), c(-0.05, 1.05))
  }
  falling <- network_reliability(exact_spectrum(diamond()), paper_life, 0:9 / 1000)
  expect_lt(diff(span(ggplot2::autoplot(falling))), 1e-3)
})

test_that("bound reliabilities keep a curve each, and one table stays one curve", {
  curves <- function(table) {
    lines <- layer_with(ggplot2::autoplot(table), "GeomLine")
    unname(split(lines$y, lines$group))
  }
  a <- network_reliability(k_of_n(2, 3), paper_life, 0:9)
  b <- network_reliability(k_of_n(3, 3), paper_life, 0:18 / 2)
  expect_equal(curves(rbind(a, b)), list(a$reliability, b$reliability))
  named <- rbind(cbind(a, design = "a"), cbind(b, design = "b"))
  expect_equal(curves(named[order(named$t), ]), list(a$reliability, b$reliability))
  expect_length(curves(transform(a, month = month.name[t + 1])), 1)
  expect_length(curves(transient_reliability(k_of_n(2, 3), paper_life, 3, 4, c(0:12, 4.01))), 1)
  wide <- network_reliability(paper_spectrum(), paper_life, 5:15)
  narrow <- network_reliability(paper_spectrum(), paper_life, 5:15, level = 0.5)
  expect_match(ggplot2::autoplot(rbind(wide, narrow))$labels$caption, "95%.*50%")
})

test_that("an axis claims only what holds of every row", {
  judged <- \(...) evaluate_policies(k_of_n(5, 9), paper_life, 9, 1:3, 9, 1, ...)
  label <- \(table) ggplot2::autoplot(table)$labels$y
  expect_equal(label(transform(judged(every_visit = TRUE), z = 1)), "Lowest reliability")
  expect_equal(label(rbind(judged(every_visit = TRUE), judged())), "Reliability")
})

test_that("results that would be drawn over one another are refused", {
  plan <- \(delta) plan_deployment(k_of_n(5, 9), paper_life, 1, 9, 1, 0.5, delta = delta)
  expect_refused(ggplot2::autoplot(rbind(plan(2)$schedule, plan(3)$schedule)), "tell apart")
  risk <- \(layout, t, ...) target_risk(layout, paper_life, t, ..., reps = 99)
  now <- risk(star_layout(4), 1)
  others <- list(
    risk(star_layout(4), 1, age = 5), risk(star_layout(5), 2),
    risk(star_layout(4), 2, age = c(NA, 0, 0, 0))
  )
  for (other in others) expect_refused(ggplot2::autoplot(rbind(now, other)), "tell apart")
  panels <- \(table) nlevels(layer_with(ggplot2::autoplot(table), "GeomPoint")$PANEL)
  expect_equal(panels(rbind(now, risk(star_layout(4), 2))), 2)
  expect_equal(panels(rbind(cbind(now, fleet = "new"), cbind(others[[1]], fleet = "old"))), 2)
  expect_equal(panels(cbind(now, owner = letters[1:4])), 1)
})

test_that("another table of reliabilities can be added to a plot as a layer", {
  at <- \(t) network_reliability(as_spectrum(1), lifetime("exp"), t)
  layered <- ggplot2::autoplot(at(0:9)) + ggplot2::geom_point(data = at(0.5))
  expect_equal(ggplot2::layer_data(layered, length(layered$layers))$y, exp(-0.5))
})
