# The chance of each arc, by its two ends.
arc_matrix <- function(layout) {
  size <- length(node_roles(layout))
  replace(matrix(0, size, size), layout$arcs, layout$chance %||% 1)
}

# A site on several floors, with every feature of links that come from positions.
raised_site <- function(n) {
  site <- random_site(n, z = runif(n, 0, 0.3))
  site$sinks$z <- runif(2, 0, 0.3)
  if (is.data.frame(site$targets)) site$targets$z <- runif(4, 0, 0.3)
  replace(site, "link_chance", list(\(d) exp(-d)))
}

# A table of chances is right to half a step.
expect_wired_as <- function(layout, site) {
  expected <- arc_matrix(quietly(do.call(sensor_layout, site)))
  expect_identical(arc_matrix(layout) > 0, expected > 0)
  expect_lt(max(abs(arc_matrix(layout) - expected)), 0.6 / chance_steps / 2)
}

test_that("sensors that are added have the links that they would have had from the start", {
  withr::local_seed(1)
  for (i in 1:10) {
    site <- raised_site(12)
    if (!is.data.frame(site$targets)) next
    site$relay[c(1, 9:12)] <- i %% 3 > 0
    site$relay <- site$relay & site$relay[1]
    first <- replace(site, c("sensors", "relay"), list(site$sensors[1:8, ], site$relay[1:8]))
    layout <- quietly(do.call(sensor_layout, first))
    expect_wired_as(add_sensors(layout, site$sensors[9:12, ]), site)

    apart <- arc_matrix(add_sensors(layout, site$sensors[9:12, ], link_up = FALSE))
    together <- arc_matrix(add_sensors(layout, site$sensors[9:12, ]))
    together[9:12, 9:12] <- 0
    expect_identical(apart, together)
  }
})

test_that("so have sinks, whether they join a layout's own or replace them", {
  withr::local_seed(2)
  for (i in 1:10) {
    site <- raised_site(12)
    site$sink_radius <- sort(site$sink_radius, decreasing = TRUE)
    parts <- c("sinks", "sink_radius", "sink_uptime")
    with_sink <- \(j) replace(site, parts, list(site$sinks[j, ], site$sink_radius[j], 0.9))
    layout <- quietly(do.call(sensor_layout, with_sink(1)))
    add <- \(keep) add_sinks(layout, site$sinks[2, ], site$sink_radius[2], 0.5, keep)
    expect_wired_as(add(TRUE), site)
    expect_wired_as(add(FALSE), with_sink(2))
    expect_identical(add(TRUE)$sink_uptime, c(0.9, 0.5))
  }
})

test_that("a sensor that is added to those that watch themselves watches nothing", {
  layout <- sensor_layout(cbind(c(1, 3), 0), c(0, 0), "sensors", 1)
  layout <- add_sensors(layout, data.frame(x = 2, y = 0))
  expect_equal(rowSums(arc_matrix(layout)[1:3, 5:6]), c(1, 1, 0))
  expect_equal(network_coverage(layout), 1)
  expect_equal(network_coverage(layout, failed = 2:3), 0.5)
  expect_equal(network_coverage(layout, failed = 1), 0)
})
