#' The exact spectrum of a narrow or small layout
#'
#' Works out a layout's spectrum with no simulation, so that both tails keep their
#' digits however small they are. What it takes depends mostly on how wide the
#' network is: pipelines, corridors, rivers and small grids are quick.
#'
#' @section What can be done:
#' Sensors are swept in an order that keeps few of them in play at once, which is
#' found automatically. Each sensor more across the network takes about three
#' times the time and memory. Sinks and links that can fail count as sensors do.
#'
#' Time grows with the square of the length. Where some targets may be lost, it
#' grows with the cube, and faster if targets are many or their weights all
#' differ. An `alpha` nearer to 1 then helps.
#'
#' A network that would need more than 1.8 GB, or more than a few minutes, is
#' refused with an error of class `dspectrum_error_limit`. That takes seconds,
#' unless the network is close to those limits. Use [estimate_spectrum()] for it.
#' One with at most 30 parts that can fail is never refused.
#' `vignette("methods", "dspectrum")` has some timings.
#'
#' @inheritParams network_coverage
#' @inheritParams estimate_spectrum
#' @return An exact `dspectrum_spectrum`. See [estimate_spectrum()].
#' @export
#' @examples
#' # Two sensors in parallel, between two in series
#' sensors <- cbind(x = c(1, 2, 2, 3), y = c(0, 0.5, -0.5, 0))
#' layout <- sensor_layout(sensors, sinks = c(0, 0), targets = c(4, 0), 1.2, 1)
#' as.data.frame(exact_spectrum(layout))
#'
#' # A pipeline of 300, each reaching three others each way, of which 90% must report
#' pipeline <- sensor_layout(cbind(1:300, 0), sinks = c(0, 0), "sensors", comm_radius = 3)
#' spec <- exact_spectrum(pipeline, alpha = 0.9)
#' network_reliability(spec, lifetime("exp", rate = 0.001), t = c(0.1, 1, 10))
exact_spectrum <- function(layout, alpha = 1, ...) {
  check_no_dots(...)
  layout <- check_stored(layout, "layout")
  alpha <- check_network_alpha(layout, alpha, missing(alpha))
  advice <- "Simulate it with {.fn estimate_spectrum}."
  check_limit(fallible_count(layout), "exact", "{.arg layout} has", advice)
  spec <- spectrum_if_exact(layout, alpha, sweep_work[["asked"]])
  if (is.null(spec)) {
    stop_for("limit", c(
      "{.arg layout} is too wide for an exact spectrum, given its length and {.arg alpha}.",
      x = "It would take more than {limit_of('sweep') / 1e9} GB, or more than a few minutes.",
      i = advice
    ))
  }
  spec
}

# The work that a sweep may take for each alpha, in about nanoseconds: when it is `asked` for,
# when it is `preferred` to a simulation, and when it must be `cheap`.
sweep_work <- c(asked = 2e11, preferred = 1e10, cheap = 2e8)

# NULL if it would take more than that `work`.
spectrum_if_exact <- function(layout, alpha, work) {
  shares <- exact_shares(layout, fallible_count(layout), alpha, work)
  if (is.null(shares)) return(NULL)
  spec <- spectrum_of_shares(shares, alpha, layout)
  explain_if_never_working(spec)
  spec
}

# An exact spectrum, from `shares` as exact_shares() gives them for one type.
spectrum_of_shares <- function(shares, alpha, network = NULL) {
  working <- rbind(0, shares$working, 1)
  failing <- rbind(1, shares$failing, 0)
  # Each difference is taken in the tail that is smaller, and is 0 if it is only rounding.
  is_low <- working[-1, , drop = FALSE] <= 0.5
  tally <- ifelse(is_low, diff(working), -diff(failing))
  tally[tally < 1e-14 * ifelse(is_low, working[-1, ], failing[-nrow(failing), ])] <- 0
  new_spectrum(tally, alpha, network = network)
}

# The shares of states that are `failing` and `working`, by the count of each type (rows, the
# first type varying fastest) and alpha. NULL if the layout is too wide for that `work`.
exact_shares <- function(layout, counts, alpha, work = sweep_work[["asked"]]) {
  direct <- if (is_plain_system(layout)) system_shares(layout, counts)
  if (!is.null(direct)) return(lapply(direct, matrix, prod(counts + 1), length(alpha)))
  is_vast <- nrow(layout$arcs) > 2e6 || sum(layout[["chance"]] < 1) > 2 * limit_of("exact")
  if (sum(counts) > most_counted && is_vast) return(NULL)
  graph <- with_gates(layout, names(counts))
  network <- c(kernel_network(layout, counts, graph), graph["gates"])
  shares <- list()
  for (goal in coverage_goals(layout, alpha)) {
    found <- shares_at_goal(network, goal, work)
    if (is.null(found)) return(NULL)
    shares <- c(shares, list(found))
  }
  column <- \(i) vapply(shares, \(found) found[, i], double(prod(counts + 1)))
  failing <- column(1)
  working <- column(2)
  list(
    failing = ifelse(failing > 0.5, 1 - working, failing),
    working = ifelse(failing > 0.5, working, 1 - failing)
  )
}

# Past this many cut sets, it is quicker to list a small system's states than to sweep it.
most_swept_cuts <- 1000

# The shares of a coherent system, if there is a shorter way to them than the sweep.
system_shares <- function(system, counts) {
  sums <- \(terms) Reduce(\(so_far, term) c(outer(so_far, term, "+")), terms, 0)
  if (is_k_out_of_n(system)) {
    working <- as.double(sums(lapply(counts, \(n) 0:n)) >= system$redundancy)
    return(list(failing = 1 - working, working = working))
  }
  n <- sum(counts)
  if (n > limit_of("structure") || nrow(system$targets) <= most_swept_cuts) return(NULL)
  type <- if (length(counts) == 1) rep(1, n) else match(system$sensors$type, names(counts))
  cell <- 1 + sums(lapply(cell_strides(counts)[type], \(stride) c(0, stride)))
  # The cut sets of a system are the path sets of its dual.
  fails <- rev(states_of_paths(system_sets(system), n))
  share <- \(states) tabulate(cell[states], max(cell)) / tabulate(cell)
  list(failing = share(fails), working = share(!fails))
}

# Counting gives whole numbers, and so is best for a few sensors. It is also the last resort.
shares_at_goal <- function(network, goal, work) {
  is_few <- length(network$gates) == 0 && can_enumerate(network, 16)
  if (can_enumerate(network)) work <- min(work, 1e9)
  swept <- if (!is_few) swept_shares(network, goal, work)
  swept %||% if (can_enumerate(network)) enumerated_shares(network, goal)
}

# As enumerated_shares(), by the sweep: see src/exact_sweep.h.
swept_shares <- function(network, goal, work) {
  if (network$first_target > 3 * limit_of("exact")) return(NULL)
  .Call(C_sweep_layout, network, list(goals = goal, bytes = limit_of("sweep"), work = work))
}

# Whether a layout has at most this many sensors, sinks and links that can fail.
has_few_parts <- function(layout, most) {
  n <- fallible_count(layout)
  n <= most && n + length(with_gates(layout)$gates) <= most
}

# kernel_arcs() with sure arcs alone, and the chances of its `gates`: see src/exact_enumeration.h.
with_gates <- function(layout, types = NULL) {
  graph <- kernel_arcs(layout, types)
  n <- fallible_count(layout)
  unsure <- take_rows(graph$arcs, graph$arcs$chance < 1)
  sure <- take_rows(graph$arcs, graph$arcs$chance == 1)
  link <- complex(real = pair_keys(unsure$from, unsure$to), imaginary = unsure$chance)
  chances <- Im(unique(link))
  gate <- n + match(link, unique(link))
  watching <- graph$arcs$from[graph$arcs$to >= graph$first_target & layout$redundancy > 1]
  relays <- seq_len(graph$first_target - n - 1) + n
  is_gate <- relays %in% watching
  # Room is made for the gates after the sensors, and the relays that join them go next.
  number <- c(0:n, length(chances) + c(
    n + order(order(!is_gate)), graph$first_target - 1 + seq_len(nrow(layout$targets))
  ))
  list(
    arcs = new_arcs(
      c(number[c(sure$from, unsure$from) + 1], gate),
      c(number[sure$to + 1], gate, number[unsure$to + 1])
    ),
    first_target = graph$first_target + length(chances), gates = c(chances, rep(1, sum(is_gate)))
  )
}
