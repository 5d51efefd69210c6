# Simulating the ages of sensors under a condition-based policy.

# How cohorts age: see `inspection_policy` in src/policy_cohorts.h. The oldest age takes
# the average hazard of all that it stands for, which keeps the mean life right.
cohort_hazards <- function(life, delta) {
  share <- age_shares(life, delta)
  ages <- delta * (seq_along(share) - 1)
  surviving <- function(knots, rows = length(ages)) {
    younger <- surviving_at(life, outer(ages[seq_len(rows)], delta * knots, "+"))
    alive <- matrix(younger, rows)
    if (rows == length(ages)) {
      alive[rows, ] <- stable_chances(life, delta, max(ages) + delta * knots)$alive
    }
    alive
  }
  dies_by <- \(alive) pmin(pmax(1 - alive / pmax(alive[, 1], 1e-300), 0), 1)
  # Most ages of a long life lose sensors at an even rate within one interval.
  rough <- surviving(0:3 / 3)
  allowed <- 1e-7 * max(rough[, 1] - rough[, 4])
  bend <- abs(rough %*% cbind(c(1, -2, 1, 0), c(0, 1, -2, 1)))
  curved <- max(which(rowSums(bend) > 10 * allowed), 1)
  edges <- first_edges(delta, list(life)) / delta
  table <- linear_table(\(knots) surviving(knots, curved), edges, allowed)
  list(
    start_share = share / rev(cumsum(rev(share))), dies = dies_by(rough)[, 4],
    knot = table$knots, dies_by = dies_by(table$values),
    dead_on_arrival = failed_by(life, 0),
    # Sensors that last a sliver of the interval must be looked at early.
    haste = 1 + max(log2(delta / life$median), 0) / 2
  )
}

# The `values` of some falling `curves` (rows) at enough `knots` (columns) for
# straight lines to join them. A gap is halved until the area between any curve and
# its chord is at most `allowed`, or the table is full.
linear_table <- function(curves, knots, allowed) {
  knots <- sort(unique(c(knots, 0:8 / 8)))
  values <- curves(knots)
  most_knots <- min(2e7 / nrow(values), limit_of("intervals"))
  open <- seq_len(length(knots) - 1)
  while (length(open) > 0 && length(knots) + length(open) <= most_knots) {
    middles <- (knots[open] + knots[open + 1]) / 2
    halfway <- curves(middles)
    bulge <- abs(halfway - (values[, open, drop = FALSE] + values[, open + 1, drop = FALSE]) / 2)
    rough <- apply(bulge, 2, max) * (knots[open + 1] - knots[open]) / 4 > allowed
    sorted <- order(c(knots, middles))
    knots <- c(knots, middles)[sorted]
    values <- cbind(values, halfway)[, sorted, drop = FALSE]
    open <- sort(c(outer(match(middles[rough], knots), 0:1, "-")))
  }
  list(knots = knots, values = values)
}

occupancy_parts <- c("at_start", "inspected", "over_time", "at_end")

# The `occupancy` of src/policy_cohorts.h, as matrices of shares with a column for each
# chain, and the `epochs` that each chain counted.
follow_cohorts <- function(policy, hazards, epochs, settling, threads) {
  # A chain can't be interrupted, so many epochs are run as several short rounds.
  rounds <- ceiling(epochs / n_groups / max(5 * settling, 5000))
  length <- ceiling(max(epochs / n_groups / rounds, settling))
  run <- c(hazards, machine(threads), list(
    n = policy$n, threshold = policy$threshold, epochs = as.integer(length),
    warm_up = as.integer(ceiling(length / 5)),
    most_epochs = as.integer(min(max(100 * length, 1e5), 2^29)),
    size = n_groups, log_factorial = lfactorial(0:policy$n)
  ))
  seen <- sum_over(seq_len(rounds), function(round) {
    .Call(C_follow_cohorts, c(run, seed = draw_seed())) %||% stop_for(
      "limit", "With {.arg threshold} = {policy$threshold}, top-ups are too rare to be simulated."
    )
  })
  parts <- lapply(stats::setNames(nm = occupancy_parts), function(part) {
    seen[, rep_len(occupancy_parts == part, ncol(seen))]
  })
  c(lapply(parts, proportions, 2), list(epochs = colSums(parts$at_start)))
}
