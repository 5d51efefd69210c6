nodes <- data.frame(id = c("gw", "a", "b"), x = 0:2, y = 0)
measured <- function(from, to, ..., sinks = "gw", sensors = nodes) {
  sensor_layout(sensors, sinks, "sensors", links = data.frame(from, to, ...))
}
all_report <- function(layout) works_at(exact_spectrum(layout), 1)$reliability

test_that("a link serves both ways, and takes the lesser of two chances", {
  expect_equal(all_report(measured(c("a", "b"), c("gw", "a"), chance = c(0.9, 0.5))), 0.45)
  both <- measured(c("gw", "a", "a", "b"), c("a", "gw", "b", "a"), chance = c(0.9, 0.8, 0.5, 1))
  expect_equal(all_report(both), 0.4)
  cut <- expect_told(measured(c("gw", "a", "b"), c("a", "b", "a"), chance = c(1, 1, 0)), "links")
  expect_equal(network_coverage(cut), 0.5)
})

test_that("a zero among a pair's rows is given as the reason that nothing is covered", {
  layout <- expect_told(
    expect_warned(measured("a", "gw", chance = c(1, 0.98, 0, 1)), "links", "above 0"),
    "links", "0 for \"a\" and \"gw\""
  )
  expect_match(why_unconnected(layout), "least chance")
  expect_told(measured("a", "gw", chance = c(1, 0.98, 0.5)), "links", "channels")
})

test_that("links are read under the headings that tools give them, and from files", {
  linked <- \(links) sensor_layout(nodes, "gw", "sensors", links = links)
  rows <- c("gw,a,0.9", "a,b,0.8")
  headers <- c("Source,Target", "src,dst", "tx_id,rx_id", "node1,node2", "from_node,to_node", "u,v")
  for (header in paste0(headers, ",Chance")) {
    layout <- expect_told(linked(read.csv(text = c(header, rows))), "links", "ends")
    expect_equal(all_report(layout), 0.72)
  }
  for (marks in c(",.", ";,", " .")) {
    file <- text_file(c("Survey", chartr(",.", marks, c("from,to,chance", rows))))
    layout <- expect_quiet(linked(file))
    expect_equal(all_report(layout), 0.72)
  }
  expect_quiet(linked(data.frame(source = "log", from = c("gw", "a"), to = "b", chance = 1)))
  expect_refused(linked(text_file(c("from,to,chance", "gw,a,90%"))), "Line 2", "file")
  expect_refused(linked(text_file(rows)), "from and to")
})

test_that("a sink may be a row of the sensors, a table of its own, or both", {
  link <- function(...) measured(c("gw", "a"), c("a", "b"), chance = c(0.9, 0.5), ...)
  expect_identical(link(sensors = nodes[-1, ], sinks = nodes[1, ])$arcs, link()$arcs)
  twin <- link(sinks = nodes[1, ])
  expect_equal(all_report(twin), 0.45)
  expect_equal(network_coverage(twin, failed = "gw"), 2 / 3)
  expect_refused(link(sinks = nodes$id), "not all")
})

test_that("numbers serve as ids, however they are held", {
  numbered <- data.frame(id = c(1e5, 2, 7), x = 0:2, y = 0)
  layout <- measured(factor(c("100000", "2")), c(2L, 7L), sensors = numbered, sinks = "100000")
  expect_equal(network_coverage(layout), 1)
})

test_that("links that can't be understood are refused or pointed out", {
  expect_refused(measured(c("gw", "c"), "a"), "Row 2 .* \"c\"")
  expect_refused(measured("gw", "a", chance = 76), "0.8 for 80%")
  expect_refused(measured("gw", c("a", "b"), chance = c(1, NA)), "number 2")
  expect_refused(
    suppressMessages(measured(1, 2, sensors = nodes[-1], sinks = c(9, 9))), "more than one"
  )
  expect_told(measured("gw", "a", pdr = 0.5), "links", "pdr")
  expect_warned(measured("a", "b"), "links", "gw")
  links <- data.frame(from = "gw", to = "a")
  expect_told(sensor_layout(nodes, "gw", "sensors", 1, links = links), "radius", "comm_radius")
  expect_refused(
    sensor_layout(nodes, "gw", "sensors", sink_radius = 1, links = links), "sink_radius"
  )
})
