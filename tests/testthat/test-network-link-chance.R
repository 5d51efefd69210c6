test_that("shadowing has the log-normal chances", {
  expect_equal(shadowing(10, 6, 3)(c(0, 10, 100, Inf)), c(1, 0.5, pnorm(-5), 0))
  expect_equal(shadowing(10, 0, 3)(c(0, 9.99, 10, 10.01)), c(1, 1, 1, 0))
  expect_output(print(shadowing(10, 6, 3)), "range 10, sigma 6, exponent 3")
})

test_that("shadowing raises the mean degree by its closed form", {
  degree <- 1.5282936 * pi * 0.02^2
  chance <- shadowing(0.02, 6, 3)
  field <- sensor_field(0.2, 2, targets = c(0.5, 0.5), link_chance = chance)
  # The first sensor that the sink hears meets the goal, so K is geometric.
  spec <- seeded(1, estimate_spectrum(field, 500, 1, 20000))
  lonely <- (1 - degree)^500
  expect_near(exceedance(spec)[501], lonely, trial_se(lonely, 20000))

  lattice <- expand.grid(x = -30:30 / 150, y = -30:30 / 150)
  star <- sensor_layout(lattice, c(0, 0), "sensors", 0.2, relay = FALSE, link_chance = chance)
  heard <- star$chance[star$arcs[, 1] == nrow(lattice) + 1]
  expect_relative(sum(heard) / 150^2, degree, 1e-4)
})

test_that("links between a field's sensors are drawn with their chance", {
  # Only the first type is heard by the sink, and only the second watches the target.
  near <- function(x) cbind(x + c(0, 1e-6, 1e-6, 0), c(0, 0, 1e-6, 1e-6))
  field <- sensor_field(
    1, 0.01, targets = c(0.9, 0), sinks = c(0.1, 0), sink_radius = 0.01,
    link_chance = function(d) 1 - d,
    types = list(a = sensor_type(2, zone = near(0.1)), b = sensor_type(3, zone = near(0.9)))
  )
  table <- as.data.frame(seeded(1, survival_signature(field, reps = 10000)))
  truth <- 1 - 0.8^(table$a * table$b)
  expect_near(table$probability, truth, trial_se(truth, 10000))
})

test_that("a field keeps a table, and its drops take their chances from it", {
  fade <- 2
  field <- small_field(sink_radius = 0.6, link_chance = function(d) exp(-fade * d))
  fade <- 9
  layout <- seeded(1, sample_layout(field, 30))
  nodes <- rbind(layout$sensors[c("x", "y")], layout$sinks[c("x", "y")])
  links <- layout$arcs[, 2] <= 30
  expect_relative(
    layout$chance[links], exp(-2 * distances(nodes, nodes)[layout$arcs[links, ]]), 2e-4
  )
})

test_that("a radius that cuts off many shadowed links is pointed out", {
  expect_told(small_field(link_chance = shadowing(0.3, 6, 3)), "radius", "50%")
  expect_silent(small_field(link_chance = shadowing(0.1, 6, 3)))
})

test_that("a function that gives no chances is refused", {
  expect_refused(small_field(link_chance = 0.9), "function of distance")
  expect_refused(small_field(link_chance = function(d) 0.9), "Vectorize")
  expect_refused(star_layout(3, link_chance = function(d) 90 * d), "at distance 1 it is 90")
})

test_that("a range with a unit is converted like a radius", {
  skip_if_not_installed("sf")
  feet <- sf::st_as_sf(
    data.frame(x = 1e6 + c(0, 100 / 0.3048006), y = 2e5), coords = 1:2, crs = 2263
  )
  fading <- shadowing(units::set_units(0.1, "km"), 6, 3)
  layout <- sensor_layout(feet[2, ], feet[1, ], "sensors", 5000, link_chance = fading)
  expect_equal(layout$chance[1], 0.5, tolerance = 1e-5)
})
