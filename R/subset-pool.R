# What the subset search chooses from, and how it values a choice.
#
# An option makes one of an engine's sensors likelier to work: it renews the sensor, or fills a
# candidate, which is a sensor that is otherwise dead. What is `chosen` is a vector of options.

# Enough states for a rough share that fail.
pilot_states <- 4 * block_size

# How the options lie in a network.
# * `sensors`: for each option, its sensor in the engine.
# * `engine(active, scored)`: an engine in which the `active` options are linked, and with
#   `scored` the others too.
# * `arcs(size)`: about how many arcs it takes to score the options beside a choice of this size.
# * `gaps(option, others)`: how far they lie. Those within `near` may serve one purpose.
# * `bridge(pool, chosen, stress, is_far)`, or NULL: options that help only together, if any do.
new_space <- function(sensors, engine, arcs, gaps, near, bridge) {
  list(sensors = sensors, engine = engine, arcs = arcs, gaps = gaps, near = near, bridge = bridge)
}

# Each sensor has a chance of being `dead` if nothing is chosen, and each option (or all alike) a
# `new` chance. `alpha` is NULL to seek mean coverage. Choices are compared on up to `reps` states
# from one `seed`, or on one if the outcome `is_certain`. `tick(1)` follows each move.
new_pool <- function(space, dead, new, alpha, reps, seed, tick, is_certain = FALSE,
                     control = subset_control()) {
  list(
    space = space, dead = dead, new = new, alpha = alpha, reps = reps, seed = seed, tick = tick,
    is_certain = is_certain, control = control
  )
}

# How a move values options: under what `stress`, and whether by outright rescues alone.
new_guide <- function(stress = 1, is_sharp = FALSE) {
  list(stress = stress, is_sharp = is_sharp)
}

option_count <- function(pool) {
  length(pool$space$sensors)
}

pool_engine <- function(pool, active, scored = FALSE, seed = pool$seed) {
  replace(pool$space$engine(active, scored), "seed", seed)
}

shares_of <- function(pool, chosen) {
  tabulate(chosen, option_count(pool))
}

# Each sensor's chance of being dead, when each option is taken with the chance `share`.
# Stress would do nothing to a chance of 0, so it starts from a small one.
pool_chances <- function(pool, share, stress = 1) {
  stressed <- \(dead) if (stress == 1) dead else -expm1(stress * log1p(-pmax(dead, 1e-4)))
  dead <- stressed(pool$dead)
  old <- dead[pool$space$sensors]
  replace(dead, pool$space$sensors, old - share * (old - stressed(pool$new)))
}

count_choice <- function(pool, chosen, reps, stress = 1) {
  dead <- pool_chances(pool, shares_of(pool, chosen), stress)
  if (pool$is_certain && stress == 1) reps <- 1
  count_states(pool_engine(pool, chosen), dead, pool$alpha %||% 1, reps)
}

# What choices are compared by: the share of states that fail, with coverage to break ties.
choice_loss <- function(pool, chosen, reps = judging_states(pool, length(chosen)), stress = 1) {
  found <- count_choice(pool, chosen, reps, stress)
  (if (is.null(pool$alpha)) 0 else found$failing) + 1e-3 * (1 - found$coverage)
}

meets_limit <- function(pool, chosen, limit) {
  dead <- pool_chances(pool, shares_of(pool, chosen))
  reps <- if (pool$is_certain) 1 else pool$reps
  count_against(pool_engine(pool, chosen), dead, pool$alpha, limit, reps)$failing <= limit
}

# The stress under which a `share` of states fail, or the control's share if that is less.
stress_for <- function(pool, chosen, share = 1) {
  if (is.null(pool$alpha)) return(1)
  engine <- pool_engine(pool, chosen)
  enough_fail <- function(stress) {
    dead <- pool_chances(pool, shares_of(pool, chosen), stress)
    failing <- count_states(engine, dead, pool$alpha, pilot_states)$failing
    failing >= min(share, pool$control$least_failing)
  }
  if (enough_fail(1)) 1 else exp(log_stress_until(enough_fail, most = 16, steps = 4, first = 0.25))
}

guide_for <- function(pool, chosen) {
  new_guide(stress_for(pool, chosen))
}

# How much each option would lessen the harm of falling short (see src/rescue.h): by being taken,
# or by staying so. Each call takes states of its own, so that no choice is fitted to a few.
option_worth <- function(pool, share, states, guide, scored = TRUE) {
  engine <- pool_engine(pool, which(share > 0), scored, draw_seed())
  dead <- pool_chances(pool, share, guide$stress)
  if (all(dead %in% 0:1) && is.null(engine$network$chance)) states <- block_size
  # Harm levels off at about the shortfall that is typical. For mean coverage it never does.
  shortfall <- 1e4
  if (!is.null(pool$alpha)) {
    few <- min(states, pilot_states)
    now <- count_states(engine, dead, pool$alpha, few)
    shortfall <- max(pool$alpha - now$coverage, 0) + sqrt(now$variance * few) / 4 +
      0.5 / nrow(engine$layout$targets)
    if (guide$is_sharp && now$failing < 0.9) shortfall <- 1e-3 * shortfall
    states <- min(states, pool$control$guiding_failures / now$failing)
  }
  score <- rescue_scores(
    engine, -log1p(-dead), pool$alpha %||% 1, ceiling(states / block_size),
    softness = shortfall * coverage_goals(engine$layout, 1)
  )$mean
  # Parts that are sure to be dead still go where they would count most.
  gain <- pmax(pool$dead[pool$space$sensors] - pool$new, 1e-100)
  ifelse(dead > 0, score / dead, 0)[pool$space$sensors] * (gain / max(gain))
}
