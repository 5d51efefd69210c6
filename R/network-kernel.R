# Networks in the form that the kernels read (see src/r_network.c).

# The radius that the kernels test against. The slack links a pair at exactly
# the radius whose decimal coordinates have been rounded to binary.
reach_of <- function(radius, ...) {
  radius * (1 + 1e-12) + 4 * .Machine$double.eps * max(abs(c(...)))
}

point_columns <- function(points) {
  rbind(as.double(points$x), as.double(points$y))
}

# Whole-number weights, whose sums do not depend on the order of the terms, or NULL if all are
# equal. Weights in simple proportions keep them, so that equal sums stay equal. Any others are
# rounded, but never to 0.
whole_weights <- function(weight) {
  if (all(weight == weight[1])) return(NULL)
  simple_multiples(weight) %||% ceiling(weight / sum(weight) * 2^50)
}

# The weights as multiples of some unit that is at least a hundredth of the least, or NULL.
simple_multiples <- function(weight) {
  ratios <- weight / min(weight[weight > 0])
  if (sum(ratios) > 2^30) return(NULL)
  is_whole <- \(x) all(abs(x - round(x)) <= 1e-14 * x)
  distinct <- unique(ratios)
  parts <- Find(\(k) is_whole(k * utils::head(distinct, 20)) && is_whole(k * distinct), 1:100)
  if (!is.null(parts)) round(parts * ratios)
}

# The weight that meets each alpha. The slack absorbs rounding, as in
# 0.07 * 100 > 7, and in the weights themselves. A coherent system needs it all.
coverage_goals <- function(network, alpha) {
  weight <- whole_weights(network$targets$weight)
  size <- as.double(nrow(network$targets))
  total <- if (is.null(weight)) size else sum(weight)
  slack <- 1e-13 * total + if (total < 2^49) 0 else size
  ifelse(alpha == 1 | is_system(network), total, pmax(1, ceiling(alpha * total - slack)))
}

# `counts` is the number of sensors of each type, in the order that the kernel
# is to number them. Without names, all sensors are of one type. A layout may be
# given another `graph`.
kernel_network <- function(network, counts, graph = kernel_arcs(network, names(counts))) {
  parts <- if (is_kind(network, "field")) {
    kernel_field(network, names(counts))
  } else {
    kernel_layout(network, graph)
  }
  c(parts, list(counts = unname(counts), weight = whole_weights(network$targets$weight)))
}

# The same network, for the kernels that only ask whether it works, and its goals for them. A target
# takes time in proportion to its watchers times its redundancy. So a k-out-of-n system goes in as a
# target for each component, of which k are needed.
judged_network <- function(network, n) {
  if (is_k_out_of_n(network)) network <- new_system(network$sensors, as.list(seq_len(n)))
  kernel_network(network, n)
}

judged_goals <- function(network, alpha) {
  coverage_goals(network, alpha) * if (is_k_out_of_n(network)) network$redundancy else 1
}

kernel_field <- function(field, types) {
  sinks <- point_columns(field$sinks)
  targets <- point_columns(field$targets)
  radii <- c(field$comm_radius, field$sense_radius)
  list(
    drops = field_drops(field, types), sinks = sinks, targets = targets,
    reach = reach_of(radii, field$drop$box), radio = kernel_radio(field)
  )
}

# The kernel's number for each of a layout's sensors, sinks and targets. If anything
# but a sensor can fail, each sink is a relay of its own, and otherwise all are node 0.
kernel_numbers <- function(layout, types = NULL) {
  sensors <- layout$sensors
  type <- if (is.null(types)) 0 else match(sensors$type, types)
  are_apart <- has_failing_sinks(layout) || has_failing_arcs(layout)
  sinks <- are_apart * (nrow(sensors) + seq_len(nrow(layout$sinks)))
  c(
    order(order(ifelse(sensors$reliable, Inf, type))), sinks,
    max(nrow(sensors), sinks) + seq_len(nrow(layout$targets))
  )
}

# A layout's arcs in the kernel's numbers, and its `first_target`.
kernel_arcs <- function(layout, types = NULL) {
  number <- kernel_numbers(layout, types)
  arcs <- layout_arcs(layout, number)
  sinks <- number[nrow(layout$sensors) + seq_len(nrow(layout$sinks))]
  if (sinks[1] > 0) arcs <- bind_arcs(arcs, new_arcs(0 * sinks, sinks, layout$sink_uptime))
  list(arcs = arcs, first_target = max(nrow(layout$sensors), sinks) + 1L)
}

kernel_layout <- function(layout, graph) {
  arcs <- take_rows(graph$arcs, order(graph$arcs$from))
  list(
    start = c(0L, cumsum(tabulate(arcs$from + 1L, graph$first_target + nrow(layout$targets)))),
    head = arcs$to, chance = if (any(arcs$chance < 1)) arcs$chance,
    first_target = graph$first_target, redundancy = layout$redundancy
  )
}
