# The search for the best policy on one spectrum or signature, at one alpha.
#
# Each routine gets its best numbers of sensors, and the gaps between the
# intervals tried are halved until none could hide a cheaper policy. A `state`
# holds the `routines` tried, and their `sizes` and `score`.

# How far a cost may be above the least, for each kind of aim. A little more
# spent can buy much more reliability, so a budget is searched more finely.
tolerances <- c(reliability = 2e-3, budget = 2e-4)

search_policy <- function(search) {
  problem <- search$problem
  delta <- problem$delta %||% first_deltas(problem)
  if (problem$aim$kind == "budget") return(search_budget(search, routines_at(delta, search)))
  risk <- 1 - problem$aim$value
  search_target(search, routines_at(delta, search, risk), risk)
}

best_score <- function(state) {
  min(state$score[state$routines$usable], Inf)
}

# Of equal scores, the longest interval and then the latest retirement.
best_routine <- function(state) {
  routines <- state$routines
  order(!routines$usable, signif(state$score, 12), -routines$delta, -routines$retire_after)[1]
}

# The cheapest policies whose risk is at most `risk`.
search_target <- function(search, routines, risk) {
  state <- c(list(routines = routines), cheapest_sizes(search, routines, risk))
  while (length(delta <- next_deltas(search, state, risk, best_score(state))) > 0) {
    routines <- routines_at(delta, search, risk)
    fit <- cheapest_sizes(search, routines, risk, best_score(state), guess_sizes(state, routines))
    state <- join_routines(state, c(list(routines = routines), fit))
  }
  state
}

# The most reliable policies within the budget. An interval is worth trying if it
# might beat the best so far for less than the budget.
search_budget <- function(search, routines) {
  budget <- search$problem$aim$value
  spend <- function(routines, guess = NULL) {
    c(list(routines = routines), safest_sizes(search, routines, budget, guess))
  }
  state <- spend(routines)
  while (is.null(search$problem$delta) && best_score(state) < Inf) {
    if (best_score(state) == 0) return(search_target(search, state$routines, 0))
    risk <- 0.999 * best_score(state)
    rivals <- c(
      state["routines"], cheapest_sizes(search, state$routines, risk, budget, state$sizes)
    )
    delta <- next_deltas(search, rivals, risk, budget, best_routine(state))
    if (length(delta) == 0) break
    routines <- routines_at(delta, search, risk)
    state <- join_routines(state, spend(routines, guess_sizes(state, routines)))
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

# New intervals at which some policy might keep to `risk` for less than `cost`.
next_deltas <- function(search, state, risk, cost, best = best_routine(state)) {
  problem <- search$problem
  if (!is.null(problem$delta)) return(double())
  tried <- state$routines$delta
  delta <- setdiff(shorter_deltas(search, min(tried), risk, cost), tried)
  if (length(delta) > 0) return(delta)
  # If nothing is enough, the shortest interval shows the best that can be had.
  if (cost == Inf) return(setdiff(delta_limits(problem)[1], tried))
  setdiff(gap_deltas(problem, state, cost, tried[best]), tried)
}

# Shorter intervals cost more for each sensor, so they can gain only by needing
# fewer. They are tried if sensors that never failed would be few enough.
shorter_deltas <- function(search, shortest, risk, cost) {
  problem <- search$problem
  if (shortest <= delta_limits(problem)[1]) return(double())
  least <- ideal_cost(search, shortest, risk)
  if (least * (1 + tolerances[[problem$aim$kind]]) >= cost) return(double())
  deltas_between(shortest / 4, shortest, 1.2, problem)
}

# The cost at `delta` of the fewest sensors that keep to `risk` while all are new.
ideal_cost <- function(search, delta, risk) {
  problem <- search$problem
  ideal <- routines_for(problem, delta, max(problem$retire_after %||% Inf))
  new <- scenarios_of(problem$lives, \(life, ...) life_chances(life, 0))
  ideal$moments <- list(count = 1, scenarios = new)
  cheapest_sizes(search, ideal, risk)$score
}

# Points in each gap that could hide a policy under `cost`.
#
# In the plain steady state, no interval in a gap needs fewer sensors, or costs less
# for each visit, than its shortest, so the bound is strict. Otherwise cost is a
# saw-tooth: it matters just where the visits fall among the first waves of failure,
# and how many fit in. The bound is then taken from the better end, and no gap near
# the `best` interval, or near a contender, is left wide.
gap_deltas <- function(problem, state, cost, best) {
  routines <- state$routines
  each <- which_max_by(-state$score, routines$delta)
  before <- each[-length(each)]
  after <- each[-1]
  low <- routines$delta[before]
  high <- routines$delta[after]
  score <- state$score[before]
  is_wide <- FALSE
  if (!is_monotone(problem)) {
    score <- pmin(score, state$score[after])
    is_near <- score < contention * cost | (high > best / 2 & low < 2.5 * best)
    is_wide <- is_near & high > 1.015 * low & high > shortest_life(problem) / 50
  }
  tolerance <- 1 + tolerances[[problem$aim$kind]]
  finest <- ifelse(routines$usable[before] | routines$usable[after], tolerance, 1.02)
  open <- which(is_wide | (high > finest * low & score * low / high * tolerance < cost))
  even <- even_deltas(problem, 400)
  c(round_between(low[open], high[open]), even[findInterval(even, c(low, max(high, 0))) %in% open])
}
