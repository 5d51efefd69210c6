# Which single sensor would rescue the states that fail, and so each one's importance.

# The `mean` over states of each sensor's score (see src/states_rescue.h), its `variance`, and the
# chance of `failing` at each of the `scales` of the sensors' cumulative `hazard`. With several
# scales, each state is split into `copies`: see src/states_descent.h.
# With no `softness`, nothing is scored.
rescue_scores <- function(engine, hazard, alpha, blocks, scales = 1, copies = 1, softness = 0,
                          ratio = rep(1, engine$n), tick = \(amount) NULL) {
  run <- c(machine(engine$threads), list(
    goals = judged_goals(engine$layout, alpha), seed = engine$seed, hazard = pmin(hazard, 700),
    scales = scales, copies = as.integer(copies), softness = softness, ratio = ratio
  ))
  # Each call holds a few tens of megabytes.
  batches <- split_evenly(blocks, blocks * copies * (engine$n + 64) / 2^18)
  sums <- sum_over(batches, function(batch) {
    on.exit(tick(batch$size / blocks))
    drop(.Call(C_score_rescues, engine$network, c(run, lapply(batch, as.integer))))
  })
  runs <- blocks * block_size / 64
  moments <- matrix(sums[-seq_along(scales)], ncol = 2) / runs
  list(
    failing = sums[seq_along(scales)] / blocks, mean = moments[, 1],
    variance = pmax(moments[, 2] - moments[, 1]^2, 0) / (runs - 1)
  )
}

# Each sensor's Birnbaum importance, its `variance`, and what one `rescue` adds to it.
#
# A sensor is judged in the failing states in which it is dead. So that there are some, the
# smallest chances are raised, and states are weighted to undo that. Together they are raised
# by under a half, which keeps every weight below 2.
birnbaum <- function(engine, dead, alpha, reps, tick = \(amount) NULL) {
  raised <- pmax(dead, min(0.5 / engine$n, 0.25))
  alive_weight <- ifelse(raised > dead, (1 - dead) / (1 - raised), 1)
  ratio <- pmax(dead / raised / alive_weight, 1e-100)
  hazard <- -log1p(-raised)
  plan <- descent_plan(engine, hazard, alpha, reps)
  found <- rescue_scores(
    engine, hazard, alpha, plan$blocks, plan$scales, plan$copies, 0, ratio, tick
  )
  scale <- prod(alive_weight) / alive_weight / raised
  # Copies of one state tend to be rescued together.
  weight <- min(c(1, utils::head(found$failing, -1))[c(TRUE, found$failing[-1] > 0)])
  # Anything less stands for a weight of 0.
  is_seen <- found$mean > 1e-90
  list(
    importance = pmin(found$mean * scale * is_seen, 1),
    variance = found$variance * scale^2 * is_seen,
    rescue = scale * weight * length(plan$scales) / (plan$blocks * block_size * plan$copies)
  )
}

# How to meet about `reps` failing states: the `scales` to descend by, and the numbers of
# `copies` and `blocks`. Pilot runs have a seed of their own, so they bias nothing.
descent_plan <- function(engine, hazard, alpha, reps) {
  engine$seed <- engine$seed + 1
  failing <- function(scales, copies = 1, blocks = 4) {
    rescue_scores(engine, hazard, alpha, blocks, scales, copies, softness = NULL)$failing
  }
  blocks <- \(times) max(ceiling(times * reps / block_size), 4)
  # Splitting works through each state dozens of times, so a large network gets fewer.
  effort <- min(max(200 / engine$n, 1 / 8), 1)
  now <- failing(1)
  most <- log(50 / min(hazard, 50))
  enough <- 0.3 * failing(exp(most))
  if (now >= min(1 / 32, enough)) {
    return(list(scales = 1, copies = 1, blocks = blocks(min(1 / now, 16))))
  }
  top <- log_stress_until(\(stress) failing(stress) >= enough, most, steps = 10)
  copies <- if (engine$n <= 30000) 16 else 6
  levels <- halving_levels(top, \(levels) failing(exp(levels), copies, 1))
  list(scales = exp(levels), copies = copies, blocks = blocks(effort * min(16 / length(levels), 1)))
}

most_levels <- 60

# Log scales from `top` down to 0, at each of which `failing(levels)` is about half the last.
halving_levels <- function(top, failing) {
  levels <- seq(top, 0, length.out = 9)
  repeat {
    halvings <- -log2(failing(levels))
    steps <- diff(halvings)
    # Nothing is known of the levels after every state was lost.
    steps <- ifelse(is.nan(steps), 1, pmin(steps, 6)) + 1e-3
    size <- min(ceiling(sum(steps)), most_levels) + 1
    is_settled <- max(steps) < 3 || length(levels) > most_levels || size <= length(levels)
    levels <- stats::approx(cumsum(c(0, steps)), levels, n = size)$y
    if (is_settled) return(replace(levels, size, 0))
  }
}
