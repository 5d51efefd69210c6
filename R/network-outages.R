# The states of a network's sinks. A few are taken in every state, with its exact chance,
# so that no estimate can exceed what their uptime allows.

# Above this there are too many states, and sinks are drawn at random.
most_enumerated_sinks <- 6

# The `chance` of each state, and the `networks` with their sinks in it, all up first.
sink_states <- function(network) {
  uptime <- network$sink_uptime
  unsure <- which(uptime > 0 & uptime < 1)
  if (!length(unsure) %in% seq_len(most_enumerated_sinks)) {
    return(list(chance = 1, networks = list(network)))
  }
  states <- asplit(unname(as.matrix(expand.grid(rep(list(c(1, 0)), length(unsure))))), 1)
  list(
    chance = vapply(
      states, \(up) prod(ifelse(up == 1, uptime[unsure], 1 - uptime[unsure])), double(1)
    ),
    networks = lapply(
      states, \(up) replace(network, "sink_uptime", list(replace(uptime, unsure, up)))
    )
  )
}

# Enough sensors make up for any of a field's links.
can_be_capped <- function(network) {
  has_failing_sinks(network) || has_failing_arcs(network)
}

# Whether a replication draws anything before its sensors arrive.
leaves_parts_to_chance <- function(network) {
  has_failing_arcs(network) || !all(network$sink_uptime %in% 0:1)
}

# The network with every sink up and, in a layout, every link working.
with_all_up <- function(network) {
  network$sink_uptime[] <- 1
  network$chance <- NULL
  network
}

has_failing_sinks <- function(network) {
  any(network$sink_uptime < 1)
}

check_uptime <- function(sink_uptime, sinks) {
  uptime <- check_numbers(
    sink_uptime, \(x) x >= 0 & x <= 1, "number%s from 0 to 1", FALSE, "sink_uptime", share_hint
  )
  one_or_each(stats::setNames(uptime, names(sink_uptime)), sinks, "sink", "sink_uptime")
}

# For each sink of a field or layout.
are_down <- function(network) {
  rep_len(network$sink_uptime == 0, nrow(network$sinks))
}
