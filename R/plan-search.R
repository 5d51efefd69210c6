# The search for the best policy on one spectrum or signature, at one alpha.
#
# Each routine gets its best numbers of sensors, and the gaps between the
# intervals tried are halved until none could hide a cheaper policy. A `state`
# holds the `routines` tried, and their `sizes` and `score`.

# A criterion gets more detail until its risk for the best policy is within its tolerance.
most_detail <- 4

# The `search`, and the `state` in which it ends.
run_search <- function(spec, problem, aim = problem$aim) {
  for (detail in 0:most_detail) {
    search <- new_search(spec, problem, aim, detail)
    state <- search_policy(search)
    if (is_confirmed(search, state)) break
  }
  list(search = search, state = state)
}

is_confirmed <- function(search, state) {
  tolerance <- search$criterion$tolerance
  if (tolerance == 0 || best_score(state) == Inf) return(TRUE)
  policy <- best_of(state)
  risk <- aim_risk(search$aim, rows_of(policy, search$spec, search$terms, search$aim))
  rough <- search_risk(search, state$routines, best_routine(state), policy$sizes)
  risk <= (search$aim$risk %||% Inf) && abs(rough - risk) <= tolerance * risk + 1e-15
}

search_policy <- function(search) {
  aim <- search$aim
  routines <- routines_at(search$choices$delta %||% first_deltas(search$choices), search, aim)
  if (is.null(aim$budget)) return(search_cheapest(search, routines, aim))
  search_safest(search, routines)
}

# The state of some `routines`, each with its best_sizes().
new_state <- function(search, routines, aim, best = Inf, guess = NULL) {
  c(list(routines = routines), best_sizes(search, routines, aim, best, guess))
}

best_score <- function(state) {
  min(state$score[state$routines$usable], Inf)
}

# Of equal scores, the longest interval and then the latest retirement.
best_routine <- function(state) {
  routines <- state$routines
  order(!routines$usable, signif(state$score, 12), -routines$delta, -routines$retire_after)[1]
}

# The `delta`, `retire_after` and `sizes` of the best policy.
best_of <- function(state) {
  take_each(c(state$routines[c("delta", "retire_after")], state["sizes"]), best_routine(state))
}

# For an aim whose score is a cost.
search_cheapest <- function(search, routines, aim) {
  state <- new_state(search, routines, aim)
  while (length(delta <- next_deltas(search, state, aim, best_score(state))) > 0) {
    routines <- routines_at(delta, search, aim)
    found <- new_state(search, routines, aim, best_score(state), guess_sizes(state, routines))
    state <- join_routines(state, found)
  }
  state
}

# For one whose score is a risk. An interval is worth trying if it might beat the best so far for
# less than the budget.
search_safest <- function(search, routines) {
  aim <- search$aim
  state <- new_state(search, routines, aim)
  while (is.null(search$choices$delta) && best_score(state) < Inf) {
    safer <- keeping_to(aim, 0.999 * best_score(state))
    if (safer$risk == 0) return(search_cheapest(search, state$routines, safer))
    rivals <- new_state(search, state$routines, safer, aim$budget, state$sizes)
    delta <- next_deltas(search, rivals, safer, aim$budget, best_routine(state))
    if (length(delta) == 0) break
    routines <- routines_at(delta, search, safer)
    found <- new_state(search, routines, aim, guess = guess_sizes(state, routines))
    state <- join_routines(state, found)
  }
  state
}

# For each of the `routines`, the sizes of one in the `state` that is much like it.
guess_sizes <- function(state, routines) {
  if (length(state$sizes) == 1) return(NULL)
  known <- which(state$score < Inf)
  nearest <- mapply(routines$delta, routines$retire_after, FUN = function(delta, retire_after) {
    gap <- abs(log(state$routines$delta[known] / delta))
    gap[state$routines$retire_after[known] != retire_after] <- Inf
    if (any(gap < 0.2)) known[which.min(gap)] else NA_integer_
  })
  lapply(state$sizes, `[`, nearest)
}

# New intervals at which some policy might meet the `aim` for less than `cost`.
next_deltas <- function(search, state, aim, cost, best = best_routine(state)) {
  if (!is.null(search$choices$delta)) return(double())
  tried <- state$routines$delta
  delta <- setdiff(shorter_deltas(search, min(tried), aim, cost), tried)
  if (length(delta) > 0) return(delta)
  # If nothing is enough, the shortest interval shows the best that can be had.
  if (cost == Inf) return(setdiff(search$choices$limits[1], tried))
  setdiff(gap_deltas(search, state, cost, tried[best]), tried)
}

# Shorter intervals cost more for each sensor, so they can gain only by needing
# fewer. They are tried if sensors that never failed would be few enough.
shorter_deltas <- function(search, shortest, aim, cost) {
  if (shortest <= search$choices$limits[1]) return(double())
  least <- remembered(search$ideals, c(shortest, aim$risk), ideal_score(search, shortest, aim))
  if (least * (1 + search$aim$tolerance) >= cost) return(double())
  deltas_between(shortest / 4, shortest, 1.2, search$choices)
}

# The best score at `delta`, were sensors always new.
ideal_score <- function(search, delta, aim) {
  ideal <- new_routines(search$terms, delta, max(search$choices$retire_after %||% Inf), TRUE)
  new <- scenarios_of(search$terms$lives, \(life, ...) life_chances(life, 0))
  ideal$moments <- list(count = 1, weight = 1, scenarios = new)
  best_sizes(search, ideal, aim)$score
}

# Points in each gap that could hide a policy under `cost`.
#
# In the plain steady state, no interval in a gap needs fewer sensors, or costs less
# for each visit, than its shortest, so the bound is strict. A longer one saves
# nothing of the cost of downtime. Otherwise cost is a
# saw-tooth: it matters just where the visits fall among the first waves of failure,
# and how many fit in. The bound is then taken from the better end, and no gap near
# the `best` interval, or near a contender, is left wide.
gap_deltas <- function(search, state, cost, best) {
  choices <- search$choices
  routines <- state$routines
  each <- which_max_by(-state$score, routines$delta)
  before <- each[-length(each)]
  after <- each[-1]
  low <- routines$delta[before]
  high <- routines$delta[after]
  from <- ifelse(!choices$is_monotone & state$score[after] < state$score[before], after, before)
  least <- state$score[from]
  met <- which(least < Inf)
  least[met] <- least[met] - gap_savings(search, state, from[met], before[met], after[met])
  is_near <- state$score[from] < contention * cost | (high > best / 2 & low < 2.5 * best)
  is_wide <- !choices$is_monotone & is_near & high > pmax(1.015 * low, choices$shortest_life / 50)
  tolerance <- 1 + search$aim$tolerance
  finest <- ifelse(routines$usable[before] | routines$usable[after], tolerance, 1.02)
  open <- which(is_wide | (high > finest * low & least * tolerance < cost))
  even <- choices$even(400)
  c(round_between(low[open], high[open]), even[findInterval(even, c(low, max(high, 0))) %in% open])
}

# The most that the policies `from` could save as their interval grows from that of the routines
# `before` to that of those `after`: all that fewer visits would. Where most visits are idle they
# save far less, and a cost that is flat in the interval would have every gap halved many times. A
# mean over time can't afford that, and goes by the costs at the two ends.
gap_savings <- function(search, state, from, before, after) {
  routines <- state$routines
  cost_of <- search_costs(search, routines)
  sizes <- lapply(state$sizes, `[`, from)
  most <- cost_of(from, sizes) * (1 - routines$delta[before] / routines$delta[after])
  if (search$aim$criterion == "reliability") return(most)
  seen <- abs(cost_of(before, sizes) - cost_of(after, sizes))
  ifelse(routines$retire_after[before] == routines$retire_after[after], pmin(seen, most), most)
}
