#' A layout as a graph
#'
#' Gives a layout to igraph, to measure, draw or edit. [as_sensor_layout()] reads the graph back
#' with no other argument, as a layout with the same spectrum and survival signature. That layout
#' has positions, but no radii and no coordinate system.
#'
#' The graph is directed, from the sinks to the targets. Two sensors that can relay for each other
#' have an edge each way, which `igraph::as.undirected()` joins. A [coherent_system()] comes back as
#' an ordinary layout, which stands for the system at `alpha = 1`.
#'
#' @param x A layout.
#' @param ... Must be empty.
#' @return An igraph graph, with these attributes where the layout has them:
#'
#'   * of each vertex, its `role` (`"sensor"`, `"sink"` or `"target"`), its id as `node`, a `name`
#'     that no other vertex has, and its `x`, `y` and `z`;
#'   * of a sensor, its `type` and whether it is `reliable`; of a sink, its `uptime`; and of a
#'     target, its `weight`;
#'   * of each edge, the `chance` that it works;
#'   * of the graph, the `redundancy` and a `source` of `"dspectrum"`.
#' @exportS3Method igraph::as.igraph
#' @examplesIf rlang::is_installed("igraph")
#' sensors <- data.frame(x = c(1, 2, 2, 3), y = c(0, 0.5, -0.5, 0))
#' layout <- sensor_layout(sensors, sinks = c(0, 0), targets = c(4, 0), 1.2, 1)
#' graph <- igraph::as.igraph(layout)
#' igraph::articulation_points(graph)
#' exact_spectrum(as_sensor_layout(graph))
as.igraph.dspectrum_layout <- function(x, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  layout <- check_stored(x, "layout")
  role <- node_roles(layout)
  of_role <- \(own, values) values[ifelse(role == own, cumsum(role == own), NA)]
  id <- node_column(layout, "id")
  name <- id_text(id)
  if (anyDuplicated(name)) name <- ifelse(role == "sensor", name, paste(role, name))
  attributes <- c(
    list(name = make.unique(name), node = id, role = role),
    sapply(c("x", "y", "z"), node_column, layout = layout, simplify = FALSE),
    list(
      type = of_role("sensor", layout$sensors[["type"]]),
      reliable = of_role("sensor", layout$sensors$reliable) %in% TRUE,
      uptime = of_role("sink", unname(layout$sink_uptime)),
      weight = of_role("target", layout$targets$weight)
    )
  )
  graph <- igraph::add_edges(igraph::make_empty_graph(length(role)), t(layout$arcs))
  igraph::vertex_attr(graph) <- Filter(Negate(is.null), attributes)
  if (has_failing_arcs(layout)) igraph::edge_attr(graph, "chance") <- layout$chance
  igraph::graph_attr(graph) <- list(source = "dspectrum", redundancy = layout$redundancy)
  if (is_system(layout)) graph <- igraph::set_graph_attr(graph, "is_system", TRUE)
  graph
}

# What a graph that was made above says of itself, or NULL for any other. A vertex that has been
# added since is a sensor.
graph_description <- function(graph) {
  vertices <- igraph::vertex_attr(graph)
  is_own <- identical(igraph::graph_attr(graph)[["source"]], "dspectrum") &&
    all(c("name", "node", "role", "uptime") %in% names(vertices))
  if (!is_own) return(NULL)
  if (isTRUE(igraph::graph_attr(graph)[["is_system"]])) {
    tell_of("system", "This graph was a coherent system, but becomes a plain layout. Give it
                       {.code alpha = 1} wherever the default is less.")
  }
  list(
    sinks = vertices$name[vertices$role %in% "sink"],
    targets = vertices$name[vertices$role %in% "target"],
    id = if (!anyNA(vertices$node)) vertices$node,
    uptime = replace(vertices$uptime, is.na(vertices$uptime), 1),
    link_chance = if ("chance" %in% igraph::edge_attr_names(graph)) "chance",
    redundancy = igraph::graph_attr(graph)[["redundancy"]] %||% 1
  )
}
