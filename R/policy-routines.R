# All that policies need to know of their routines, whatever their numbers of sensors. A policy is
# the number of a `routine`, with `sizes` for each type.

# What policies are evaluated on: each type's life, the `costs`, the `calendar`, the `interval`
# that is wanted of each estimate, and whether any policy `retires` sensors.
new_terms <- function(lives, costs, project, interval, retires, threads = NULL) {
  list(
    lives = lives, costs = costs, calendar = new_calendar(project, threads), interval = interval,
    retires = retires, threads = threads
  )
}

# The same terms, but for those that are named.
revise_terms <- function(terms, project = terms$calendar$project, interval = terms$interval,
                         retires = terms$retires) {
  new_terms(terms$lives, terms$costs, project, interval, retires, terms$threads)
}

# Retirement or a horizon gives any life a finite use.
check_project_lives <- function(life, types, project, retire_after) {
  is_endless <- min(project$horizon, max(retire_after)) == Inf
  check_lives(life, types, if (is_endless) check_steady_life else check_new_life)
}

check_project_delta <- function(delta, terms, retire_after) {
  delta <- check_delta(delta, terms$lives, one = FALSE)
  terms$calendar$check_delta(delta, terms$lives, retire_after)
  delta
}

check_costs <- function(fixed_cost, unit_cost, types = NULL) {
  unit_cost <- by_type(unit_cost, types, "unit_cost")
  list(
    fixed = check_non_negative(fixed_cost),
    unit = vapply(unit_cost, check_non_negative, double(1), arg = "unit_cost")
  )
}

# The cost of visits, from the chance that each is `busy` and a list of the numbers of each type
# that are `bought`. One that replaces nothing is not busy, and costs nothing.
visit_cost <- function(costs, busy, bought) {
  costs$fixed * busy + sum_over(seq_along(bought), \(type) costs$unit[[type]] * bought[[type]])
}

# A table of routines holds, beside `delta` and `retire_after`:
#   moments  the `count` of each routine's weakest moments, and the `scenarios` at them
#   visits   the `count` of each routine's visits, the `weight` of each in the cost rate, and the
#            `scenarios` of being kept (alive) or replaced (dead) at them
#   usage    the mean of those by weight, and the weights' `total`
new_routines <- function(terms, delta, retire_after, is_rough = FALSE) {
  retire_after <- rep_len(retire_after, length(delta))
  frame <- terms$calendar$frame(terms$lives, delta, retire_after, is_rough)
  owner <- rep(seq_along(delta), frame$visits)
  total <- as.vector(rowsum(frame$weight, owner))
  # One vector, so that a fit's error takes one pass.
  chances_of <- function(life, ...) {
    found <- frame$follow(life)
    dead <- c(found$share, pmin(rowsum(found$share * frame$weight, owner) / total, 1))
    list(alive = c(1 - dead, found$chances$alive), dead = c(dead, found$chances$dead))
  }
  scenarios <- scenarios_of(terms$lives, chances_of, terms$interval)
  part <- \(from, size) at_moments(scenarios, from + seq_len(size))
  moments <- part(length(owner) + length(delta), sum(frame$moments))
  list(
    delta = delta, retire_after = retire_after, moments = deciding_moments(moments, frame$moments),
    visits = list(count = frame$visits, weight = frame$weight, scenarios = part(0, length(owner))),
    usage = list(total = total, scenarios = part(length(owner), length(delta)))
  )
}

# Each `delta` with each `retire_after`.
crossed_routines <- function(terms, delta, retire_after) {
  new_routines(terms, rep(delta, length(retire_after)), rep(retire_after, each = length(delta)))
}

# Keeps those of each routine's `count` moments that could be its weakest.
deciding_moments <- function(scenarios, count) {
  if (all(count == 1)) return(list(count = count, scenarios = scenarios))
  routine <- rep(seq_along(count), count)
  bounds <- scenarios[names(scenarios) %in% c("estimate", "worst", "best")]
  kept <- sort(unique(unlist(lapply(bounds, function(chances) {
    undominated(matrix(chances$dead, length(routine), byrow = TRUE), routine)
  }))))
  list(count = tabulate(routine[kept], length(count)), scenarios = at_moments(scenarios, kept))
}

# Tables of routines, or anything else that has vectors and `scenarios` for each, end to end.
join_routines <- function(a, b, name = "") {
  if (name == "scenarios") return(join_moments(a, b))
  if (is.list(a)) Map(join_routines, a, b, rlang::names2(a)) else c(a, b)
}

# Each policy at each of its routine's `moments`: the number of the `policy`, its `sizes`, and the
# number of the `moment`.
policy_moments <- function(moments, routine, sizes) {
  count <- moments$count
  policy <- rep(seq_along(routine), count[routine])
  list(
    policy = policy, sizes = lapply(sizes, `[`, policy),
    moment = sequence(count[routine], offsets_of(count)[routine] + 1L)
  )
}

# For one type, the greatest chance that a sensor is dead under each routine.
weakest_dead <- function(routines, end = "estimate") {
  dead <- drop(marginal_dead(at_end(routines$moments$scenarios, end)))
  dead[which_max_by(dead, rep(seq_along(routines$delta), routines$moments$count))]
}

# A function of (routine, sizes) that gives cost rates: equation 7 in a steady state.
cost_model <- function(routines, terms, end = "estimate") {
  visits <- at_end(routines$visits$scenarios, end)
  usage <- marginal_dead(at_end(routines$usage$scenarios, end))
  count <- as.integer(routines$visits$count * length(visits$weight))
  first <- offsets_of(count)
  run <- c(machine(terms$threads), list(
    types = nrow(usage), weight = as.vector(outer(visits$weight, routines$visits$weight)),
    log_kept = pmax(log1p(-visits$dead), -1e3)
  ))
  function(routine, sizes) {
    busy <- .Call(C_busy_visits, c(run, list(
      visits = count[routine], first = first[routine], sizes = as.integer(do.call(rbind, sizes))
    )))
    total <- routines$usage$total[routine]
    bought <- lapply(seq_along(sizes), \(type) sizes[[type]] * usage[type, routine] * total)
    visit_cost(terms$costs, drop(busy), bought)
  }
}
