# Relays that help only together, as across a gap.

# The fewest open candidates that would lead from the connected network to something that it
# lacks, in one state of the sensors: `dead` is TRUE or FALSE for each. Empty if there are none.
# With `is_far`, what a single candidate would reach does not count.
shortest_bridge <- function(wiring, network, chosen, dead, is_far) {
  network$chance <- NULL
  n <- network$counts
  is_reached <- .Call(C_critical_losses, network, list(fails_at = ifelse(dead, 1L, n + 1L))) > n
  from <- rep(seq_along(is_reached), diff(network$start))
  to <- network$head + 1
  # Here nodes count from 1, and the candidates follow the sinks and the site's own sensors.
  points <- wiring$points
  nodes <- 1 + wiring$first + seq_len(nrow(points))
  is_wanted <- !is_reached & !c(FALSE, dead, logical(length(is_reached) - n - 1))
  is_wanted[network$first_target + which(wiring$layout$targets$weight == 0)] <- FALSE
  open <- setdiff(seq_along(nodes), chosen)
  front <- intersect(which(nodes %in% to[is_reached[from]]), open)
  if (is_far) is_wanted[to[from %in% nodes[front]]] <- FALSE
  offers <- tabulate(from[is_wanted[to]], length(is_reached))[nodes]
  parent <- integer(length(nodes))
  while (length(front) > 0 && max(offers[front]) == 0 && wiring$addition$relay) {
    open <- setdiff(open, front)
    # Where candidates are very many, some of the front reach nearly all that the whole does.
    front <- front[sample.int(length(front), min(length(front), ceiling(4e6 / (length(open) + 1))))]
    links <- radio_arcs(wiring$addition$site, list(sensors = points), front, open)
    links <- take_rows(links, order(links$chance))
    links <- take_rows(links, links$chance > 0)
    parent[links$to] <- links$from
    front <- unique(links$to)
  }
  if (max(offers[front], 0) == 0) return(integer())
  chain <- front[which.max(offers[front] + stats::runif(length(front)))]
  while (parent[chain[1]] > 0) chain <- c(parent[chain[1]], chain)
  chain
}

# The same with every sensor working or, if nothing is then lacking, in some random state.
find_bridge <- function(wiring, pool, chosen, stress, is_far) {
  chances <- pool_chances(pool, shares_of(pool, chosen), stress)
  network <- pool_engine(pool, chosen, scored = TRUE)$network
  if (all(chances %in% 0:1) || stats::runif(1) < 0.7) {
    bridge <- shortest_bridge(wiring, network, chosen, chances == 1, is_far)
    if (length(bridge) > 0) return(bridge)
  }
  shortest_bridge(wiring, network, chosen, stats::runif(length(chances)) < chances, is_far)
}

# Evenly spaced points on the straight way to the nearest few parts that are cut off, since a
# gap that is only just narrow enough may have no chain of grid points across it.
stepping_stones <- function(site, most = 30) {
  ends <- list(site$sinks[c("x", "y")], site$targets[c("x", "y")])
  if (is_kind(site, "layout")) {
    is_cut_off <- !connected_nodes(site)
    nodes <- node_points(site)[c("x", "y")]
    ends <- list(
      take_rows(nodes, !is_cut_off & node_roles(site) != "target"), take_rows(nodes, is_cut_off)
    )
  }
  ends <- lapply(ends, \(points) complex(real = points$x, imaginary = points$y))
  if (prod(lengths(ends)) > 4e6 || length(ends[[2]]) == 0) return(NULL)
  nearest <- ends[[1]][apply(Mod(outer(ends[[1]], ends[[2]], "-")), 2, which.min)]
  hops <- ceiling(Mod(ends[[2]] - nearest) / trusted_reach(site)[1] - 1e-9)
  gaps <- utils::head(intersect(order(hops), which(hops > 1 & hops <= 30)), most)
  stones <- unlist(
    lapply(gaps, \(i) nearest[i] + (ends[[2]][i] - nearest[i]) * seq_len(hops[i] - 1) / hops[i])
  )
  if (length(stones) > 0) data.frame(x = Re(stones), y = Im(stones))
}
