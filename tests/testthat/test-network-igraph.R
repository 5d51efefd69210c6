skip_if_not_installed("igraph")

signature_table <- function(layout) {
  as.data.frame(quietly(survival_signature(layout, c(0.3, 0.7, 1))))
}

test_that("a graph has the layout's nodes, and arcs that lead away from the sinks", {
  graph <- igraph::as.igraph(diamond())
  expect_identical(igraph::V(graph)$name, c(1:4, "sink 1", "target 1"))
  expect_identical(igraph::V(graph)$x, c(1, 2, 2, 3, 0, 4))
  expect_identical(igraph::distances(graph, "sink 1", "target 1", mode = "out")[1], 4)
  expect_identical(igraph::degree(graph, "sink 1", mode = "in")[[1]], 0)
  expect_refused(igraph::as.igraph(diamond(), directed = FALSE), "directed")
})

test_that("any layout is read back with its ids and its signature", {
  withr::local_seed(1)
  for (i in 1:10) {
    layout <- quietly(do.call(sensor_layout, random_site(5, measured = i %% 2 == 0)))
    if (i > 7) layout <- random_layout(6, type = c("a", "b"), reliable = 1:6 == 2, id = 16:11)
    back <- as_sensor_layout(igraph::as.igraph(layout))
    expect_equal(signature_table(back), signature_table(layout))
    expect_identical(as.data.frame(back), as.data.frame(layout))
  }
})

test_that("a graph may be edited, saved or read in another way", {
  layout <- sensor_layout(diamond()$sensors, c(0, 0), c(4, 0), 1.2, 1, sink_uptime = 0.9)
  graph <- igraph::as.igraph(layout)
  shares <- \(...) as.data.frame(exact_spectrum(as_sensor_layout(...)))$probability
  expect_equal(shares(igraph::delete_vertices(graph, "2")), c(0.1, 0.9, 0, 0))
  expect_equal(shares(graph, sink_uptime = 1), c(0, 0.5, 0.5, 0, 0))
  spare <- igraph::add_vertices(graph, 1, name = "spare")
  spare <- igraph::add_edges(spare, c("sink 1", "spare", "spare", "target 1"))
  expect_equal(shares(spare)[1:2], c(0.1, 0))
  file <- withr::local_tempfile()
  igraph::write_graph(graph, file, "graphml")
  expect_equal(shares(igraph::read_graph(file, "graphml")), shares(graph))
})
