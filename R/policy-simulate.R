#' Simulate a time-based policy directly
#'
#' The crude simulation of the paper's sections V-B and V-C. Every sensor has a
#' real position and life, and coverage is found by searching the network at each
#' time. It uses no spectrum, so it is an independent check on
#' [transient_reliability()] and, after enough visits, on [evaluate_policies()].
#' It is far slower than either.
#'
#' @param field A field from [sensor_field()], or a layout, whose failed sensors
#'   are then replaced in place.
#' @param life A lifetime. For a network with types, one for all or a list with
#'   one named for each.
#' @param n For a field, the number of sensors, or a number named for each type.
#' @inheritParams transient_reliability
#' @inheritParams survival_signature
#' @param reps The number of independent histories.
#' @return The columns of [network_reliability()], with Clopper-Pearson
#'   intervals. If costs are given, also `cost` and `cost_rate` as in
#'   [transient_reliability()], with `cost_se` and `cost_rate_se`.
#' @export
#' @examples
#' set.seed(1)
#' simulate_policy(
#'   sensor_field(0.075, 0.075), lifetime("weibull", shape = 1.5, scale = 10),
#'   n = 650, delta = 5.6, t = 5.6 * 1:4,
#'   fixed_cost = 100, unit_cost = 1, reps = 500
#' )
simulate_policy <- function(field, life, n = NULL, delta, t = delta * 1:10,
                            alpha = 0.8, ..., fixed_cost = NULL,
                            unit_cost = NULL, retire_after = Inf, reps = 10000,
                            level = 0.95, threads = NULL) {
  check_no_dots(...)
  field <- check_stored(field, c("field", "layout"))
  counts <- network_counts(field, n)
  lives <- lapply(check_lives(life, names(counts)), check_unshared, "Simulating a policy")
  delta <- check_delta(delta, lives)
  t <- check_non_negative(t, FALSE)
  alpha <- check_network_alpha(field, alpha, missing(alpha))
  costs <- optional_costs(fixed_cost, unit_cost, names(counts))
  reps <- check_count(reps, "replications", min = 2)
  level <- check_probability(level)
  retire_after <- check_retire_after(retire_after)
  clock <- check_clock(sort(unique(t)), delta)
  check_limit(history_steps(field, sum(counts), clock), "steps", "{.arg n} and {.arg t} need")

  run <- c(
    policy_schedule(lives, clock, retire_after, costs),
    list(goals = coverage_goals(field, alpha), seed = draw_seed())
  )
  means <- simulated_means(kernel_network(field, counts), run, reps, check_threads(threads))
  means <- means[match(t, clock$t), , drop = FALSE]
  by_goal <- lapply(seq_along(alpha), function(i) {
    data.frame(alpha = alpha[i], t = t, share_columns(1 - means[, 4 + i], reps, level))
  })
  result <- do.call(rbind, by_goal)
  if (!is.null(costs)) {
    se <- sqrt(pmax(means[, 3:4, drop = FALSE] - means[, 1:2]^2, 0) / (reps - 1))
    elapsed <- delta * clock$visit[match(t, clock$t)]
    result[c("cost", "cost_se", "cost_rate", "cost_rate_se")] <-
      list(means[, 1], se[, 1], means[, 2] / elapsed, se[, 2] / elapsed)
  }
  new_table(result, "reliability", list(notes = paste0(
    format_percent(level), " intervals include Monte Carlo error, from ",
    counted(reps, "history", "histories"), "."
  )))
}

# A history can't be interrupted, so its work is bounded. An arc costs about a
# tenth as much as a node.
history_steps <- function(network, n, clock) {
  nodes <- c(as.double(n), nrow(network$targets))
  arcs <- if (is_kind(network, "layout")) {
    nrow(network$arcs)
  } else {
    n * sum(
      nodes * disc_share(network, c(network$relay * network$comm_radius, network$sense_radius))
    )
  }
  round(sum(nodes) * max(clock$visit) + (sum(nodes) + arcs / 10) * length(clock$t))
}

# The `schedule` of src/policy_simulate.h.
policy_schedule <- function(lives, clock, retire_after, costs) {
  epochs <- as.integer(max(clock$visit))
  served <- pmin(seq_len(epochs), retire_after) - 1
  ages <- outer(clock$delta * served, c(clock$since, clock$delta), "+")
  list(
    epochs = epochs, epoch = as.integer(clock$visit - 1),
    retire_after = as.integer(min(retire_after, epochs + 1)),
    failed = unlist(lapply(lives, failed_by, as.vector(ages))),
    fixed_cost = costs$fixed %||% 0,
    unit_cost = unname(costs$unit) %||% double(length(lives))
  )
}

# For each time (rows), the means of: the visit's cost, the total cost, their
# squares, and whether each goal is met.
simulated_means <- function(network, run, reps, threads) {
  tick <- progress_ticker("Histories", reps)
  times <- seq_along(run$epoch)
  batches <- in_batches(list(first = 0, size = reps), 3 * length(times))
  totals <- sum_over(batches, function(batch) {
    run <- c(run, machine(threads, tick), lapply(batch, as.integer))
    history <- with_room(network, function(room) {
      .Call(C_simulate_policy, network, c(run, room = room))
    })
    met <- history[times, , drop = FALSE]
    cost <- history[-times, , drop = FALSE]
    works <- lapply(seq_along(run$goals), \(goal) rowSums(met >= goal))
    c(rowSums(cost), rowSums(cost^2), unlist(works))
  })
  matrix(totals / reps, length(times))
}
