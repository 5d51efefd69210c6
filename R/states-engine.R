# The states engine: a layout in which each sensor has its own chance of being dead.
#
# An `engine` holds a `layout`, the `network` that the kernels read, and the `threads` and `seed`
# of all its runs. Chances are for the `n` sensors that can fail, in their order in the layout.

block_size <- 512

new_engine <- function(layout, threads = check_threads(), seed = draw_seed()) {
  check_limit(nrow(layout$sensors) + nrow(layout$targets), "states", "{.arg layout} has")
  n <- fallible_count(layout)
  engine_of(layout, judged_network(layout, n), n, threads, seed)
}

engine_of <- function(layout, network, n, threads, seed) {
  list(layout = layout, network = network, n = n, threads = threads, seed = seed)
}

# From `reps` random states: the share that is `failing` at each alpha, the mean `coverage`
# and its `variance`, and on request the share that leave each target `uncovered`.
count_states <- function(engine, dead, alpha, reps, by_target = FALSE, tick = NULL) {
  tally <- .Call(C_count_random_states, engine$network, c(machine(engine$threads, tick), list(
    goals = judged_goals(engine$layout, alpha), seed = engine$seed, dead = as.double(dead),
    size = as.integer(reps), by_target = as.integer(by_target)
  )))
  failing <- tally[seq_along(alpha)] / reps
  # The kernel's targets are then the components, and not the one that the system has.
  if (is_k_out_of_n(engine$layout)) {
    return(list(
      failing = failing, coverage = 1 - failing[1], variance = failing[1] * (1 - failing[1]) / reps,
      uncovered = if (by_target) failing[1]
    ))
  }
  total <- coverage_goals(engine$layout, 1)
  value <- 2^(0:floor(log2(total + 0.5))) / total
  pairs <- diag(length(value))
  upper <- which(upper.tri(pairs, diag = TRUE))
  pairs[upper] <- tally[length(alpha) + seq_along(upper)] / reps
  coverage <- min(sum(value * diag(pairs)), 1)
  square <- 2 * sum(outer(value, value) * pairs) - sum(value^2 * diag(pairs))
  list(
    failing = failing, coverage = coverage, variance = max(square - coverage^2, 0) / reps,
    uncovered = if (by_target) (reps - utils::tail(drop(tally), nrow(engine$layout$targets))) / reps
  )
}

# The same under weighted scenarios. Each gets its own states, and at least its share of `reps`, so
# a binomial interval errs on the wide side.
count_scenarios <- function(chances, engine, alpha, reps, ...) {
  mean_over_scenarios(chances, function(dead, scenario) {
    weight <- chances$weight[scenario]
    engine$seed <- engine$seed + scenario - 1
    states <- min(block_size * ceiling(weight * reps / block_size), reps)
    found <- count_states(engine, dead, alpha, states, ...)
    replace(found, "variance", weight * found$variance)
  })
}

# The same, but from fewer states if those show that far more than `risk` fail.
count_against <- function(engine, dead, alpha, risk, reps) {
  for (size in unique(pmin(block_size * 4^(1:12), reps))) {
    found <- count_states(engine, dead, alpha, size)
    if (found$failing > risk + 3 * sqrt(risk / size) + 3 / size) break
  }
  found
}

# Where too few states fail to learn from, every cumulative hazard is multiplied by a `stress`, as
# in an accelerated life test. This is the log of about the least at which `enough_fail(stress)`.
# It is doubled from `first`, up to `most`, and then bisected.
log_stress_until <- function(enough_fail, most, steps, first = most) {
  ends <- c(0, first)
  while (ends[2] < most && !enough_fail(exp(ends[2]))) ends <- c(ends[2], 2 * ends[2])
  bisect(\(level) enough_fail(exp(level)), ends[1], ends[2], steps)$high
}

# Enough states for 400 to fail at this `risk`, within reason.
reps_for <- function(risk) {
  ceiling(min(max(1e5, 400 / risk), 2e7))
}

check_resolves <- function(risk, reps) {
  if (risk * reps >= 2 * least_roots) return(invisible())
  stop_for("argument", c(
    "{counted(reps, 'random state')} can't resolve a {.arg reliability} this close to 1.",
    i = "Give {.arg reps} of at least {format_count(signif(100 / risk, 1))}."
  ))
}

# Layouts with no more parts than this can be worked out from all their states.
most_enumerated <- 20

# 1 for each state of the sensors that fails, or else the chance that its sinks and links
# make it fail. The first sensor varies fastest, from alive to dead.
failing_by_state <- function(layout, alpha) {
  graph <- with_gates(layout)
  n <- fallible_count(layout)
  network <- kernel_network(layout, n + length(graph$gates), graph)
  failing <- .Call(
    C_list_failing_states, network, c(machine(), goals = coverage_goals(layout, alpha))
  )
  gates <- Reduce(\(so_far, up) c(so_far * up, so_far * (1 - up)), graph$gates, 1)
  drop(matrix(failing, 2^n) %*% gates)
}
