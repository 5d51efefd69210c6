# The fewest sensors to renew. Each has a chance of being dead in the end if it is left
# (`old`) and if it is renewed (`new`). A choice is TRUE for each sensor that is renewed.

# From the chance that each state fails (see failing_by_state()), every choice is judged at
# once. If none keeps to `risk`, this gives the smallest of the safest.
fewest_exactly <- function(failing, old, new, risk) {
  risks <- drop(contract(failing, Map(\(old, new) rbind(1 - c(old, new), c(old, new)), old, new)))
  sizes <- Reduce(\(so_far, sensor) c(so_far, so_far + 1), old, 0)
  enough <- which(risks <= max(risk, min(risks)) * (1 + 1e-12))
  best <- enough[order(sizes[enough], risks[enough])[1]]
  (best - 1) %/% 2^(seq_along(old) - 1) %% 2 == 1
}

# Adds the most useful sensor until `risk` is met with a margin for the error of `reps` states,
# drops any that have become idle, and swaps while that helps. If even all would not do, the result
# `is_short`.
fewest_by_search <- function(engine, old, new, alpha, risk, reps, start = logical(engine$n)) {
  search <- list(
    engine = engine, old = old, new = new, alpha = alpha, reps = reps,
    helps = would_gain(old, new), round = 0
  )
  least <- count_states(engine, dead_with(search, search$helps), alpha, reps)$failing
  if (least > risk) {
    is_futile <- least < 1 && least >= count_states(engine, old, alpha, reps)$failing
    return(structure(search$helps & !is_futile, is_short = TRUE))
  }
  search$risk <- max(risk - stats::qnorm(0.95) * sqrt(risk * (1 - risk) / reps), least)
  tick <- progress_ticker("Renewals", NA)
  chosen <- pruned(search, completed(search, start, tick))
  for (round in seq_len(min(ceiling(8e8 / reps / engine$n), 12))) {
    if (!any(chosen)) break
    search$round <- round
    weakest <- by_loss(search, chosen)
    dropped <- utils::head(weakest, round %% 3)
    banned <- weakest[(round - 1) %% length(weakest) + 1]
    rival <- replace(chosen, c(dropped, banned), FALSE)
    rival <- pruned(search, completed(search, rival, tick, banned))
    if (sum(rival) <= sum(chosen)) chosen <- rival
  }
  chosen
}

would_gain <- function(old, new) {
  new < old * (1 - 1e-9)
}

dead_with <- function(search, chosen) {
  ifelse(chosen, search$new, search$old)
}

outcome_of <- function(search, chosen) {
  count_against(search$engine, dead_with(search, chosen), search$alpha, search$risk, search$reps)
}

# Adds sensors until the risk is met, or none that helps is left. Renewing them all meets it in the
# full set of states, but may not in the first few, on which outcome_of() can give up.
# A `banned` sensor is not the first to be added.
completed <- function(search, chosen, tick, banned = integer()) {
  while (length(open <- which(search$helps & !chosen)) > 0) {
    now <- outcome_of(search, chosen)
    if (now$failing <= search$risk) break
    gain <- renewal_gains(search, chosen, now)
    gain[banned] <- -1
    banned <- integer()
    # In a large network, the best few are seldom near each other.
    chosen[utils::head(open[order(-gain[open])], ceiling(search$engine$n / 1500))] <- TRUE
    tick(1)
  }
  chosen
}

# How much renewing each sensor would lessen the harm of the states that fail. If none would
# alone, as across a gap two sensors wide, all are taken to be partly renewed.
renewal_gains <- function(search, chosen, now) {
  layout <- search$engine$layout
  shortfall <- max(search$alpha - now$coverage, 0) + 0.5 / nrow(layout$targets)
  dead <- dead_with(search, chosen)
  for (share in c(0, 0.1, 0.5, 0.9)) {
    partly <- dead - share * search$helps * (dead - search$new)
    gain <- worth_of_renewal(search, partly, sum(chosen), shortfall * coverage_goals(layout, 1))
    if (any(gain[!chosen] > 0)) break
  }
  gain
}

# The chosen sensors, from the one whose renewal counts for least.
by_loss <- function(search, chosen) {
  loss <- worth_of_renewal(search, pmax(dead_with(search, chosen), 0.1 * chosen), -1)
  which(chosen)[order(loss[chosen])]
}

# Each sensor's score (src/states_rescue.h), times what renewal does to its chance, from states that
# belong to this `step` alone. Where too few would fail, all sensors are aged until enough do.
worth_of_renewal <- function(search, dead, step, softness = 0) {
  engine <- search$engine
  engine$seed <- engine$seed + 2 + step + (engine$n + 2) * search$round
  most <- max(min(search$reps, 2^24 / engine$n), 4 * block_size)
  hazard <- -log1p(-dead)
  for (attempt in 1:30) {
    failing <- count_states(engine, -expm1(-hazard), search$alpha, most / 4)$failing
    if (failing * most >= 300) break
    hazard <- 1.1 * hazard
  }
  blocks <- ceiling(min(600 / failing, most) / block_size)
  score <- rescue_scores(engine, hazard, search$alpha, blocks, softness = softness)$mean
  ifelse(search$helps & hazard > 0, score * (search$old - search$new) / -expm1(-hazard), 0)
}

pruned <- function(search, chosen) {
  misses <- 0
  for (sensor in by_loss(search, chosen)) {
    without <- replace(chosen, sensor, FALSE)
    is_idle <- outcome_of(search, without)$failing <= search$risk
    if (is_idle) chosen <- without else misses <- misses + 1
    if (misses == 6) break
  }
  chosen
}
