# Saying why a network never works.

# The best coverage in a few replications with n sensors, to the nearest 1% for a
# field, or NA if no sensor ever has a path to a sink.
best_coverage <- function(network, n) {
  if (is_kind(network, "layout")) {
    reached <- connected_nodes(network)[node_roles(network) == "sensor"]
    return(if (any(reached)) network_coverage(network) else NA)
  }
  study <- new_study(with_all_up(network), n, 1:100 / 100, threads = 1L, seed = 0)
  study$goals <- c(0, study$goals)
  met <- max(colSums(critical_counts(study, 0, max(2, min(200, 1e6 / n))) <= n))
  if (met == 0) NA else (met - 1) / 100
}

why_unconnected <- function(network) {
  if (is.null(network[["plane"]])) {
    return("No edge leads from a sink to a sensor. Check {.arg sinks}, and that the edges of a
            directed graph point away from them.")
  }
  if (is.null(network$comm_radius)) {
    return("No link with a chance above 0 joins a sink to a sensor. A pair that {.arg links} lists
            more than once takes its least chance.")
  }
  is_own <- is_star(network) || any(network$sink_radius != network$comm_radius)
  has_heights <- is_kind(network, "layout") && !is.null(node_column(network, "z"))
  paste0(
    "No sensor was within range of a sink. Check {.arg sinks}",
    if (has_heights) " and their heights", ", and that {.arg ",
    if (is_own) "sink_radius" else "comm_radius", "} is in ",
    if (identical(network$plane$metres, 1)) "metres." else "the units of the coordinates."
  )
}

explain_shortfall <- function(network, counts, alpha) {
  n <- sum(counts)
  sample <- if (length(network$types) > 1) sample_layout(network, counts)
  best <- best_coverage(sample %||% network, n)
  tell_of("never_works", c(
    "With {counted(n, 'sensor')}, the network never reached {.arg alpha} =
     {alpha}, so its reliability is 0.",
    i = if (is.na(best)) {
      why_unconnected(network)
    } else if (best >= min(alpha) && can_be_capped(network)) {
      "It does with every sink and link up, so check their chances."
    } else if (is_kind(network, "layout")) {
      "With everything working, coverage is {format_probability(best)}."
    } else if (is_star(network)) {
      "The best coverage seen was about {round(best, 2)}. More sensors may help, unless
       some targets lie too far from every sink: sensors do not relay."
    } else {
      "The best coverage seen was about {round(best, 2)}. More sensors may help, unless
       some targets lie beyond {.arg sense_radius} of where sensors land, or across a gap from
       every sink."
    }
  ))
}

explain_if_never_working <- function(spec) {
  never <- apply(spec$tally[-(spec$n + 2), , , drop = FALSE] == 0, 3, all)
  if (any(never)) explain_shortfall(spec$network, spec$n, spec$alpha[never])
}
