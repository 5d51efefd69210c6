#' A layout from a graph
#'
#' Turns an igraph graph, or a system from ReliabilityTheory, into a layout.
#' Every vertex that is not a sink or a target is a sensor, and a target is
#' covered by any connected sensor next to it. In a directed graph, paths run
#' from the sinks to the targets.
#'
#' Vertex attributes `type` (or ReliabilityTheory's `compType`), `reliable`,
#' `weight`, `x` and `y` act as the columns of [sensor_layout()] do.
#'
#' A graph from [as.igraph()][as.igraph.dspectrum_layout] holds its own `sinks`, `targets`,
#' `sink_uptime`, `link_chance` and `redundancy`, which are used unless you give others.
#'
#' With `failing = "links"`, each edge is a part that can fail, with its own
#' `type` and `reliable` attributes, and no vertex fails. Targets then relay
#' too, so the spectrum at `alpha = 1` is the classical network signature. Edges
#' come first in the layout's `sensors`, in the graph's order.
#'
#' @param graph An igraph graph, or a ReliabilityTheory system.
#' @param sinks,targets Vertices, by name or by number. Names are looked for in the
#'   attribute `name`, then in `id` and `label`, where GraphML and GML keep them.
#'   `targets = "sensors"` makes each sensor its own target, unless a vertex has that name.
#' @param failing What can fail: `"nodes"` or `"links"`.
#' @param link_chance The name of an edge attribute that holds the chance that each
#'   edge is usable, after any retries: see [sensor_layout()].
#'   Edges then fail as well as whatever is `failing`, but do not age.
#' @inheritParams sensor_field
#' @return A `dspectrum_layout`.
#' @export
#' @examplesIf rlang::is_installed("igraph")
#' bridge <- igraph::graph_from_literal(s - 1:2, 1 - 4, 2 - 5, 3 - 1:2:4:5, 4:5 - t)
#' as.data.frame(exact_spectrum(as_sensor_layout(bridge)))
#'
#' # Its edges fail too
#' igraph::E(bridge)$up <- 0.95
#' as.data.frame(exact_spectrum(as_sensor_layout(bridge, link_chance = "up")))
#'
#' # The same system, with links as its parts
#' links <- igraph::graph_from_literal(s - a:b, a - b, a:b - t)
#' as.data.frame(exact_spectrum(as_sensor_layout(links, failing = "links")))
as_sensor_layout <- function(graph, sinks = "s", targets = "t", ...,
                             failing = "nodes", sink_uptime = 1, link_chance = NULL,
                             redundancy = 1) {
  check_no_dots(...)
  failing <- check_choice(failing, c("nodes", "links"))
  parts <- graph_parts(graph, list(sinks, targets))
  own <- parts$description
  if (missing(sinks)) sinks <- own$sinks %||% sinks
  if (missing(targets)) targets <- own$targets %||% targets
  if (missing(link_chance)) link_chance <- own$link_chance
  if (missing(redundancy)) redundancy <- own$redundancy %||% redundancy
  parts$chance <- edge_chances(parts, link_chance)
  sinks <- vertex_rows(parts$vertices, sinks, "sinks")
  if (missing(sink_uptime)) sink_uptime <- own$uptime[sinks] %||% sink_uptime
  if (identical(targets, "sensors") && !"sensors" %in% parts$vertices$id) {
    targets <- nrow(parts$vertices) + seq_len(nrow(parts$vertices) - length(sinks))
    parts <- with_own_targets(parts, sinks, failing)
  } else {
    targets <- vertex_rows(parts$vertices, targets, "targets")
  }
  both <- parts$vertices$id[intersect(sinks, targets)]
  if (length(both) > 0) {
    stop_for("argument", "{.val {both[1]}} can't be both a sink and a target.")
  }
  sink_uptime <- check_uptime(sink_uptime, take_rows(parts$vertices, sinks))
  redundancy <- check_redundancy(redundancy, take_rows(parts$vertices, targets))
  if (failing == "links") {
    if (redundancy > 1) {
      stop_for("argument", "With {.code failing = \"links\"} no sensor watches a target, so
                            {.arg redundancy} must be 1.")
    }
    parts <- links_as_nodes(parts, targets)
    sinks <- sinks + parts$n_links
    targets <- nrow(parts$vertices) - length(targets) + seq_along(targets)
  } else if (length(own$id) == nrow(parts$vertices)) {
    parts$vertices$id <- own$id
  }
  layout_from_parts(parts, sinks, targets, sink_uptime, redundancy)
}

# Hangs a copy of itself on each vertex but the sinks.
with_own_targets <- function(parts, sinks, failing) {
  if (failing == "links") {
    stop_for("argument", "With {.code failing = \"links\"}, name the vertices as {.arg targets}.")
  }
  size <- nrow(parts$vertices)
  sensors <- setdiff(seq_len(size), sinks)
  parts$vertices <- take_rows(parts$vertices, c(seq_len(size), sensors))
  parts$ends <- rbind(parts$ends, cbind(sensors, size + seq_along(sensors)))
  parts$chance <- c(parts$chance, rep(1, length(sensors)))
  parts
}

edge_chances <- function(parts, name) {
  if (is.null(name)) return(rep(1, nrow(parts$ends)))
  if (!rlang::is_string(name) || !name %in% names(parts$edge_values)) {
    stop_for("argument", c(
      "{.arg link_chance} must name an attribute of the edges, not be {describe(name)}.",
      i = if (length(parts$edge_values) > 0) "They have {.field {names(parts$edge_values)}}."
    ))
  }
  check_chances(parts$edge_values[[name]], "link_chance")
}

# Data frames of `vertices` and `edges`, the edges' `ends`, `directed`, and any `description` that
# as.igraph() left. `chosen` lists the ways in which the user refers to vertices.
graph_parts <- function(graph, chosen) {
  check_given(graph)
  if (inherits(graph, "system")) graph <- structure(graph, class = "igraph")
  if (!inherits(graph, "igraph")) stop_expected("graph", "an igraph graph", describe(graph))
  need_package("igraph", "to read a graph")
  parts <- or_stop_for("argument", "Can't read {.arg graph} with igraph.", list(
    vertices = attribute_table(igraph::vertex_attr(graph), igraph::vcount(graph)),
    edges = attribute_table(igraph::edge_attr(graph), igraph::ecount(graph)),
    edge_values = igraph::edge_attr(graph), ends = igraph::as_edgelist(graph, names = FALSE),
    directed = igraph::is_directed(graph), description = graph_description(graph)
  ))
  check_limit(nrow(parts$vertices), "sensors", "{.arg graph} has")
  check_limit(nrow(parts$edges), "links", "{.arg graph} has")
  parts$vertices$id <- vertex_names(igraph::vertex_attr(graph), chosen) %||% parts$vertices$id
  parts
}

# GraphML keeps the names of vertices in `id`, and GML in `label`. The attribute that
# holds the most of the names that the user gave supplies them.
vertex_names <- function(attributes, chosen) {
  labels <- attributes[intersect(c("name", "id", "label"), names(attributes))]
  asked <- unlist(Filter(is.character, chosen))
  found <- vapply(labels, \(names) sum(id_text(asked) %in% id_text(names)), integer(1))
  if (length(asked) > 0) return(if (any(found > 0)) labels[[which.max(found)]])
  numbers <- unlist(Filter(\(x) is.numeric(x) && !is.object(x), chosen))
  ids <- if (is_blank(attributes[["name"]])) attributes[["id"]]
  if (length(numbers) > 0 && all(numbers %in% ids) && any(match(numbers, ids) != numbers)) {
    tell_of("graph", c(
      "{.arg sinks} and {.arg targets} are read as positions among the vertices, which differ
       from the graph's {.field id}s.",
      i = "To choose by {.field id}, give strings."
    ))
  }
  NULL
}

attribute_table <- function(attributes, size) {
  attributes <- Filter(Negate(is_blank), attributes)
  names(attributes) <- if (length(attributes) > 0) standard_names(names(attributes))
  attributes$type <- attributes[["type"]] %||% attributes[["compType"]]
  attributes$id <- attributes[["name"]] %||% seq_len(size)
  if (!is.null(attributes[["reliable"]])) {
    # igraph gives NA to the vertices for which an attribute was not set.
    attributes$reliable[is.na(attributes$reliable)] <- FALSE
  }
  if (!are_numbers(c(attributes[["x"]], attributes[["y"]]), 2 * size)) {
    attributes[c("x", "y")] <- NULL
  }
  kept <- c("id", "x", "y", "type", "reliable", "weight")
  list2DF(attributes[intersect(kept, names(attributes))], size)
}

vertex_rows <- function(vertices, chosen, arg) {
  if (inherits(chosen, "igraph.vs")) chosen <- attr(chosen, "names") %||% as.integer(chosen)
  if (is.character(chosen) && length(chosen) > 0) {
    rows <- match_names(chosen, vertices$id, "vertex", arg)
  } else {
    is_row <- \(x) x %in% seq_len(nrow(vertices))
    rows <- as.integer(check_numbers(chosen, is_row, "names or numbers of vertices", FALSE, arg))
    twofold <- rows[rows %in% vertices$id & rows != vertices$id[rows]][1]
    if (!is.na(twofold)) {
      stop_for("argument", c(
        "In {.arg {arg}}, {twofold} is ambiguous: one vertex has that name, and another
         that number.",
        i = "Give names, as strings."
      ))
    }
  }
  check_limit(length(rows), arg, "{.arg {arg}} has")
  unique(rows)
}

# Puts a node that can fail on every edge, makes every vertex a relay, and hangs
# a new target on each old one.
links_as_nodes <- function(parts, targets) {
  old <- parts$vertices
  ends <- parts$ends
  n_links <- nrow(ends)
  names <- id_text(old$id)
  id <- c(paste(names[ends[, 1]], names[ends[, 2]], sep = "-"), names, names[targets])
  vertices <- data.frame(id = id, reliable = seq_along(id) > n_links)
  links <- seq_len(n_links)
  vertices$reliable[links] <- parts$edges[["reliable"]] %||% FALSE
  vertices$type <- parts$edges[["type"]][seq_along(id)]
  kept <- c(seq_len(nrow(old)), targets)
  vertices$weight <- old[["weight"]][c(ends[, 1], kept)]
  for (axis in intersect(c("x", "y"), names(old))) {
    values <- old[[axis]]
    vertices[[axis]] <- c((values[ends[, 1]] + values[ends[, 2]]) / 2, values[kept])
  }
  ends <- ends + n_links
  list(
    vertices = vertices, directed = parts$directed, n_links = n_links,
    chance = c(parts$chance, rep(1, n_links + length(targets))),
    ends = rbind(
      cbind(ends[, 1], links), cbind(links, ends[, 2]),
      cbind(targets + n_links, n_links + nrow(old) + seq_along(targets))
    )
  )
}

layout_from_parts <- function(parts, sinks, targets, sink_uptime, redundancy) {
  vertices <- parts$vertices
  sensors <- setdiff(seq_len(nrow(vertices)), c(sinks, targets))
  if (length(sensors) == 0) {
    stop_for("argument", c(
      "{.arg graph} has no vertex but its sinks and targets.",
      i = "If its edges are what fails, use {.code failing = \"links\"}."
    ))
  }
  ends <- parts$ends
  if (!parts$directed) ends <- rbind(ends, ends[, 2:1])
  direct <- ends[, 1] %in% sinks & ends[, 2] %in% targets
  if (any(direct)) {
    tell_of("graph", "Sinks sense nothing, so an edge from a sink straight to a
                      target is ignored.")
  }
  useful <- !direct & !ends[, 1] %in% targets & !ends[, 2] %in% sinks &
    ends[, 1] != ends[, 2]
  rows <- list(sensors = sensors, sinks = sinks, targets = targets)
  ends <- matrix(match(ends[useful, ], unlist(rows)), ncol = 2)
  arcs <- new_arcs(ends[, 1], ends[, 2], rep_len(parts$chance, length(useful))[useful])
  nodes <- lapply(rows, \(rows) take_rows(vertices, rows))
  nodes$sensors <- marked_ids(nodes$sensors, identical(nodes$sensors$id, sensors))
  model <- new_link_model(nodes, sink_uptime = sink_uptime, redundancy = redundancy)
  new_layout(nodes, in_parallel(arcs), model)
}

# Edges between the same two vertices make one arc, which works if any of them does.
in_parallel <- function(arcs) {
  key <- complex(real = arcs$from, imaginary = arcs$to)
  if (!anyDuplicated(key)) return(arcs)
  merged <- take_rows(arcs, !duplicated(key))
  merged$chance <- -expm1(as.vector(rowsum(log1p(-arcs$chance), match(key, key))))
  merged
}
