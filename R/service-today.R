# A running network as it stands today: what is down, what is cut off, and what is covered.

# A layout's nodes. One `is_down` if it is among the `dead` sensors, or is a sink that is never
# up. With every other sink and link up, a node `is_connected` or not.
nodes_today <- function(layout, dead = NULL) {
  nodes <- as.data.frame(layout)
  nodes$is_down <- seq_len(nrow(nodes)) %in% c(dead, which(nodes$role == "sink")[are_down(layout)])
  nodes$is_connected <- connected_today(layout, dead)
  nodes
}

coverage_of_nodes <- function(layout, nodes) {
  stats::weighted.mean(nodes$is_connected[nodes$role == "target"], layout$targets$weight)
}

describe_coverage <- function(layout, nodes) {
  coverage <- coverage_of_nodes(layout, nodes)
  paste0(
    "Coverage today is ", if (coverage > 0 && leaves_parts_to_chance(layout)) "at most ",
    format_percent(signif(coverage, if (coverage > 0.999) 8 else 3)), "."
  )
}
