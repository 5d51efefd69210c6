# The subset search, for where to put sensors and which to renew: greedy choice, then local search.
#
# Reliability is too flat to climb, so moves follow the shortfall in coverage, and choices are then
# compared on the same random states.

# The best of all choices of `n`. Where they are many, a few states first pick out the likely ones.
best_of_all <- function(pool, n) {
  choices <- utils::combn(option_count(pool), n, simplify = FALSE)
  losses <- \(...) vapply(choices, choice_loss, double(1), pool = pool, ...)
  if (length(choices) > 12) {
    choices <- choices[utils::head(order(losses(min(2 * pilot_states, pool$reps))), 40)]
  }
  stress <- if (pool$is_certain) 1 else stress_for(pool, choices[[1]], 100 / pool$reps)
  choices[[which.min(losses(stress = stress))]]
}

resize_to <- function(pool, chosen, n) {
  while (length(chosen) > n) {
    chosen <- drop_options(pool, chosen, min(length(chosen) - n, batch_size(pool, n)))
    pool$tick(1)
  }
  while (length(chosen) < n) {
    chosen <- utils::head(add_options(pool, chosen, batch_size(pool, length(chosen) + 1)), n)
    pool$tick(1)
  }
  chosen
}

# Keeps each swap that is no worse.
improve_by_swaps <- function(pool, chosen, moves = affordable_moves(pool, length(chosen))) {
  n <- length(chosen)
  if (n %in% c(0, option_count(pool))) return(chosen)
  control <- pool$control
  is_large <- !is_small(n, control)
  swap <- if (is_large) batch_swap else small_swap
  reps <- judging_states(pool, n)
  stress <- if (pool$is_certain) 1 else stress_for(pool, chosen, control$judging_failures / reps)
  guiding_stress <- if (is_large) stress_for(pool, chosen) else stress
  loss <- choice_loss(pool, chosen, reps, stress)
  for (move in seq_len(moves)) {
    is_sharp <- !is_large && move > moves / 2 && stats::runif(1) < control$sharp_share
    rival <- swap(pool, chosen, move, new_guide(guiding_stress, is_sharp))
    rival_loss <- if (setequal(rival, chosen)) Inf else choice_loss(pool, rival, reps, stress)
    # After a swap that fails, the next option comes to the front.
    chosen <- if (rival_loss <= loss) rival else c(chosen[-1], chosen[1])
    loss <- min(loss, rival_loss)
    pool$tick(1)
  }
  chosen
}

# Adds options, up to `most`, until the `limit` is met. If a quarter more and 25 besides gain
# nothing, it gives up and returns the best that it saw.
grow_to_meet <- function(pool, chosen, limit, most = Inf) {
  best <- list(chosen = chosen, loss = Inf)
  while (!meets_limit(pool, chosen, limit)) {
    loss <- choice_loss(pool, chosen)
    if (loss < best$loss - 1e-12) best <- list(chosen = chosen, loss = loss)
    enough <- min(option_count(pool), most, 1.25 * length(best$chosen) + 25)
    if (length(chosen) >= enough) return(best$chosen)
    chosen <- add_options(pool, chosen, batch_size(pool, length(chosen) + 1))
    pool$tick(1)
  }
  chosen
}

# Takes options away while the `limit` is still met.
thin_to_meet <- function(pool, chosen, limit) {
  size <- batch_size(pool, length(chosen))
  while (size > 0 && length(chosen) > 0) {
    fewer <- drop_options(pool, chosen, size)
    if (meets_limit(pool, fewer, limit)) chosen <- fewer else size <- size %/% 2
    pool$tick(1)
  }
  chosen
}

# From a choice that meets the `limit`, improves one that is a little smaller until it does too.
# Each success earns a small choice some more moves.
shrink_by_swaps <- function(pool, chosen, limit) {
  chosen <- thin_to_meet(pool, chosen, limit)
  # Where few options are left out, there is little to swap in.
  left_out <- option_count(pool) - length(chosen)
  moves <- min(affordable_moves(pool, length(chosen)), 2 + 15 * left_out)
  stint <- if (is_small(length(chosen), pool$control)) ceiling(moves / 2) else 6
  trial <- NULL
  while (moves > 0 && length(chosen) > 1) {
    trial <- improve_by_swaps(pool, trial %||% drop_options(pool, chosen), stint)
    moves <- moves - stint
    if (!meets_limit(pool, trial, limit)) next
    chosen <- thin_to_meet(pool, trial, limit)
    trial <- NULL
    if (is_small(length(chosen), pool$control)) moves <- moves + stint / 3
  }
  chosen
}
