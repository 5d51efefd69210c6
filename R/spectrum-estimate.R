#' Estimate the destruction spectrum of a network
#'
#' The destruction spectrum gives, for each \eqn{i}, the chance that the
#' \eqn{i}-th sensor to fail is the one that takes coverage below `alpha` (the
#' paper's Algorithm 1). It depends on the geometry alone, so one spectrum serves
#' every lifetime and policy and, for a field, every smaller size.
#'
#' [set.seed()] governs the result, which does not depend on `algorithm`,
#' `threads`, `distribute` or the processor's vector instructions. Add
#' replications later with [c()][c.dspectrum_spectrum].
#'
#' Up to six sinks that can fail are taken in each of their states, with its exact
#' chance, so the rarest outage counts in full. More than that are drawn at random.
#'
#' @section Rare events:
#' Plain Monte Carlo can't see an unreliability much below `10 / reps`. With
#' `rare_events = TRUE`, the networks that lag furthest in coverage as sensors are
#' added are cloned, and share their weight with the clones. The estimate stays
#' unbiased, for 10 to 20 times the work, and stops at about 1e-15.
#'
#' Splitting can't make the failure of a layout's links, or of more than six sinks, any
#' easier to see. With those, the interval reaches no nearer to 1 than without it.
#'
#' Clones of one network are not independent, so an estimate is worth only
#' `(unreliability / se)^2` independent replications. Where that is under 10, the
#' result says that it is not resolved, and more `reps` are the remedy. See
#' `vignette("methods", "dspectrum")` for how often the intervals hold the truth.
#'
#' @param network A field from [sensor_field()] or a layout from
#'   [sensor_layout()] or [as_sensor_layout()].
#' @param n For a field, the number of sensors: the largest that you may want to
#'   deploy. A generous `n` costs little. Leave it out for a layout.
#' @param alpha One or more shares of the targets. The network works while it
#'   covers at least that share.
#' @param reps The number of replications: the paper's \eqn{M}.
#' @inheritParams sensor_field
#' @param algorithm `"growth"` adds sensors until the targets are covered, and is
#'   much the fastest. The others are the paper's: Algorithm 2 with Dial's
#'   buckets (`"dial"`) or without (`"dijkstra"`), `"spanning_tree"`, and
#'   `"bisection"` over breadth-first search.
#' @param threads The number of threads, by default `options(dspectrum.threads)`,
#'   or else 2. With `distribute`, it is the number for each worker, by default 1.
#' @param rare_events Whether to resolve the far tail by splitting. It needs at
#'   least 1,000 `reps`.
#' @param distribute Whether to spread the replications over the workers of your
#'   `future::plan()`, each of which needs dspectrum installed.
#' @return A `dspectrum_spectrum`.
#'
#'   [as.data.frame()] gives `alpha`, `failures`, `probability` and its `se`.
#'   `failures` runs from 0, for a network that never worked, to `n`. A further
#'   row, `Inf`, appears only if reliable relays are enough by themselves.
#'
#'   [summary()] gives the mean of `failures` with its `se`, the numbers of
#'   working sensors that suffice 50% and 99% of the time, and the chance that
#'   the network never works.
#' @seealso [exact_spectrum()] for narrow or small layouts; [network_reliability()] and
#'   [evaluate_policies()] for what comes next.
#' @export
#' @examples
#' field <- sensor_field(comm_radius = 0.075, sense_radius = 0.075)
#' set.seed(1)
#' spec <- estimate_spectrum(field, n = 900, alpha = c(0.8, 0.9), reps = 10000)
#' spec
#' plot(spec)
estimate_spectrum <- function(network, n = NULL, alpha = 0.8, reps = 50000, ...,
                              algorithm = "growth", threads = NULL,
                              rare_events = FALSE, distribute = FALSE) {
  check_no_dots(...)
  network <- check_untyped(check_stored(network, c("field", "layout")))
  n <- sum(network_counts(network, n))
  alpha <- check_network_alpha(network, alpha, missing(alpha))
  check_flag(rare_events)
  reps <- check_count(reps, "replications", min = if (rare_events) least_split_reps else 1)
  if (check_flag(distribute)) threads <- threads %||% 1
  threads <- check_threads(threads)
  algorithm <- check_algorithm(algorithm, n + nrow(network$targets))
  entries <- (n + 2) * length(alpha) * if (rare_events) n_groups else 1
  check_limit(entries, "spectrum", "{.arg n} and {.arg alpha} need")

  study <- new_study(network, n, alpha, threads, algorithm)
  run_study(study, network, alpha, reps, if (rare_events) deepest, distribute)
}

# With a `depth`, splitting goes on until only that much probability is left.
run_study <- function(study, network, alpha, reps, depth, distribute = FALSE) {
  spec <- over_sink_states(study, network, alpha, reps, depth, distribute)
  explain_if_never_working(spec)
  spec
}

# Each state of the sinks gets a run of its own, and their tallies are mixed. A plain
# run's share of `reps` is at least its chance, so the usual variance errs on the safe side.
over_sink_states <- function(study, network, alpha, reps, depth, distribute) {
  states <- sink_states(network)
  trials <- if (is.null(depth)) reps else tabulate(group_of(list(first = 0, size = reps)), n_groups)
  tally <- grain <- 0
  for (i in which(states$chance > 0)) {
    chance <- states$chance[i]
    state <- states$networks[[i]]
    own <- replace(study, "seed", study$seed + i - 1)
    if (length(states$chance) > 1) own$network <- kernel_network(state, study$n)
    part <- if (is.null(depth)) {
      plain_spectrum(own, alpha, ceiling(reps * chance), distribute)
    } else {
      size <- max(ceiling(reps * sqrt(chance / max(states$chance))), least_split_reps)
      split_spectrum(own, state, alpha, size, min(depth / chance, 1e-3), distribute)
    }
    tally <- tally + chance * sweep(part$tally, 2, trials / part$trials, "*")
    grain <- pmax(grain, chance * part$grain * reps / sum(part$trials))
  }
  if (is.null(depth)) return(new_spectrum(tally, alpha, trials, 1, network, study$seed))
  new_spectrum(tally, alpha, trials, pmin(grain, 1), network, study$seed, "shortfall")
}

plain_spectrum <- function(study, alpha, reps, distribute) {
  jobs <- split_evenly(reps, if (distribute) 4 * count_workers() else 1)
  totals <- run_jobs(jobs, tally_plainly, study, distribute)
  new_spectrum(totals$tally, alpha, totals$trials, totals$grain)
}

# In the order of DESTROYERS in src/r_spectrum.c.
algorithms <- c("growth", "dial", "dijkstra", "spanning_tree", "bisection")

check_algorithm <- function(algorithm, nodes) {
  if (check_choice(algorithm, algorithms) == "dijkstra") {
    check_limit(nodes, "dijkstra", "The network has", "Use {.val dial}.")
  }
  algorithm
}

check_untyped <- function(network) {
  if (length(network$types) > 1) {
    stop_for("argument", c(
      "A field with several types of sensor has no single spectrum.",
      i = "Use {.fn survival_signature}."
    ))
  }
  network
}

# All that defines a run, as plain data that can be sent to a worker.
new_study <- function(network, n, alpha, threads = check_threads(),
                      algorithm = "growth", seed = draw_seed()) {
  list(
    network = judged_network(network, n), n = n, goals = judged_goals(network, alpha), seed = seed,
    algorithm = match(algorithm, algorithms), threads = threads
  )
}

# K for each goal (row) and each of `size` replications from `first` on.
critical_counts <- function(study, first, size, tick = NULL) {
  grow_networks(study, first, size, tick)$counts
}

# Those `counts` and, if `...` has checkpoints, what each replication has `covered` at them.
grow_networks <- function(study, first, size, tick = NULL, ...) {
  run <- c(
    study[c("goals", "seed", "algorithm")], machine(study$threads, tick),
    list(first = as.double(first), size = as.integer(size), ...)
  )
  with_room(study$network, \(room) .Call(C_critical_counts, study$network, c(run, room = room)))
}

# Runs of replications whose counts fit in a few megabytes.
in_batches <- function(job, width) {
  split_evenly(job$size, job$size * as.double(width) / 2^20, job$first)
}

tally_plainly <- function(job, study, tick = NULL) {
  rows <- study$n + 2L
  offset <- 1L + rows * (seq_along(study$goals) - 1L)
  tally <- sum_over(in_batches(job, length(offset)), function(batch) {
    counts <- critical_counts(study, batch$first, batch$size, tick)
    tabulate(counts + offset, rows * length(offset))
  })
  list(tally = tally, trials = job$size, grain = 1)
}
