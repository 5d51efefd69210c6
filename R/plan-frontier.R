# From a search to its results: a table of the best policy and of the efficient
# ones around it, and the edges of the search that the best one lies on.

edge_of_n <- "largest number of sensors"
edge_of_visits <- "largest number of visits"

# A reliability below this is not worth paying for.
hopeless <- 1e-3

# Returns the `spectrum`, a table of `policies` for each alpha, the `edges`,
# whether the aim is `met` at every alpha that its `cap` allows, the alphas at which it is
# `unmet`, and the least `unreliability` chosen.
search_policies <- function(spec, problem, cap = NULL) {
  cap <- cap %||% reliability_cap(spec, problem$aim, problem$terms)
  about <- about_policies(spec, problem$terms)
  each <- lapply(table_of(spec)$alpha, function(alpha) {
    is_hopeless <- is_ruled_out(cap_at(cap, alpha), problem$aim)
    found <- run_search(model_at(spec, alpha), problem, within_cap(problem$aim, cap_at(cap, alpha)))
    search <- found$search
    state <- found$state
    policies <- rows_of(policies_around(search, state), search$spec, problem$terms, search$aim)
    policies <- new_table(policies, "policies", about)
    choice <- choose_policy(policies, search$aim)
    best <- policies[choice$row, ]
    list(
      policies = policies, met = choice$met || is_hopeless, unreliability = best$unreliability,
      edges = if (is_hopeless) {
        NULL
      } else if (!choice$met) {
        if (needs_more_visits(search)) edge_of_visits
      } else if (best[[search$aim$criterion]] > hopeless) {
        search_edges(search, state)
      }
    )
  })
  part <- \(name) lapply(each, `[[`, name)
  list(
    spectrum = spec, cap = cap, policies = part("policies"), edges = unique(unlist(part("edges"))),
    met = all(unlist(part("met"))), unmet = table_of(spec)$alpha[!unlist(part("met"))],
    unreliability = min(unlist(part("unreliability")))
  )
}

# The best policy alone, as a row of such a table, or NULL if none meets the aim.
best_row <- function(spec, problem) {
  state <- run_search(spec, problem)$state
  if (best_score(state) < Inf) rows_of(best_of(state), spec, problem$terms, problem$aim)
}

# `policies` holds the `delta`, `retire_after` and `sizes` of each. The rows have every column that
# the `aim` is judged by.
rows_of <- function(policies, spec, terms, aim = NULL) {
  key <- complex(real = policies$delta, imaginary = 1 / policies$retire_after)
  first <- !duplicated(key)
  routines <- new_routines(terms, policies$delta[first], policies$retire_after[first])
  is_mean <- identical(aim$criterion, "availability")
  policy_rows(spec, routines, match(key, key[first]), policies$sizes, terms, is_mean, aim$price)
}

# Where nothing meets the aim, each routine gets the sizes that come nearest.
with_nearest_sizes <- function(search, state) {
  routine <- seq_along(state$score)
  aim <- search$aim
  nearest <- if (is.null(aim$risk)) min else max
  state$sizes <- lapply(search$allowed, \(n) rep(nearest(n), length(routine)))
  state$score <- aim_excess(
    aim, search_costs(search, state$routines)(routine, state$sizes),
    search_risk(search, state$routines, routine, state$sizes)
  )
  state
}

# How many routines around `delta` a frontier may have. Where each takes more work than it did in
# the search, that work grows as the square of the number of visits.
most_routines <- function(search, delta) {
  if (search$criterion$tolerance == 0) return(Inf)
  min(max(2e7 / nrow(search$terms$calendar$intervals(delta))^2, 6), 80)
}

policies_around <- function(search, state) {
  if (best_score(state) == Inf) state <- with_nearest_sizes(search, state)
  best <- best_routine(state)
  routines <- state$routines
  delta <- routines$delta[best]
  if (is.null(search$choices$delta) && !search$is_free) {
    near <- deltas_between(0.4 * delta, 1.8 * delta, 1.015, search$choices)
    near <- evenly(setdiff(near, routines$delta), most_routines(search, delta))
    if (length(near) > 0) routines <- join_routines(routines, routines_at(near, search))
  }
  cost_of <- cost_model(routines, search$terms)
  plain_aim <- replace(search$aim, "conservative", FALSE)
  risk_of <- new_criterion(search$spec, search$terms, plain_aim, search$detail)$risk
  efficient_among <- function(routine, sizes) {
    rows <- efficient_rows(cost_of(routine, sizes), risk_of(routines$moments, routine, sizes, 1))
    list(routine = routine[rows], sizes = lapply(sizes, `[`, rows))
  }
  every_pair <- function(routine, sizes) {
    efficient_among(rep(routine, each = length(sizes[[1]])), lapply(sizes, rep, length(routine)))
  }

  centre <- lapply(state$sizes, `[`, best)
  nearby <- sizes_around(search, centre)
  worth_trying <- every_pair(union(which(routines$usable), best), centre)$routine
  # Cases take longer with more sensors, and much longer with several types.
  most <- max(3e5 / prod(sqrt(unlist(centre) + 400)) / length(nearby[[1]]), 12)
  is_near <- abs(log(routines$delta[worth_trying] / delta)) < log(2.5)
  if (sum(is_near) > most) worth_trying <- evenly(worth_trying[is_near], most)
  worth_trying <- evenly(worth_trying, most_routines(search, delta))
  grid <- every_pair(union(worth_trying, best), nearby)

  chosen <- list(routine = best, sizes = centre)
  is_chosen <- Reduce(`&`, Map(`==`, grid$sizes, centre), grid$routine == best)
  cases <- join_routines(take_each(grid, !is_chosen), chosen)
  c(take_each(routines[c("delta", "retire_after")], cases$routine), cases["sizes"])
}

evenly <- function(x, most) {
  x[unique(round(seq(1, length(x), length.out = min(length(x), most))))]
}

# Counts of each type, scaled together from 0.65 to 1.35 times those at the
# `centre`. If the user chose the counts and they are few, it is all of them.
sizes_around <- function(search, centre) {
  most <- if (length(centre) == 1) 500 else 40
  if (prod(lengths(search$allowed)) <= most) return(unname(as.list(expand.grid(search$allowed))))
  sizes <- Map(function(allowed, n) {
    wanted <- seq(floor(0.65 * n) - 2, ceiling(1.35 * n) + 2, length.out = most)
    allowed[pmax(findInterval(wanted, allowed), 1)]
  }, search$allowed, centre)
  lapply(sizes, `[`, !duplicated(list2DF(sizes)))
}

search_edges <- function(search, state) {
  limits <- search$choices$limits
  project <- search$terms$calendar$project
  delta <- state$routines$delta[best_routine(state)]
  is_chosen <- is.null(search$choices$delta) && delta < project$horizon
  c(
    if (search$is_free && wants_more_sensors(search, state)) edge_of_n,
    if (is_chosen && delta >= limits[2]) "longest time between visits",
    if (is_chosen && delta <= limits[1]) {
      if (delta == densest_delta(project)) edge_of_visits else "shortest time between visits"
    }
  )
}

# Whether a target might be met by more visits than a project may have.
needs_more_visits <- function(search) {
  shortest <- search$choices$limits[1]
  is.null(search$choices$delta) && !is.null(search$aim$risk) &&
    shortest == densest_delta(search$terms$calendar$project) &&
    ideal_score(search, shortest, search$aim) < Inf
}

# Whether the best policy is near the most sensors allowed, or some routine that
# needs more than that looks cheaper. One that leaves fewer alive needs at least
# enough to keep as many alive on average.
wants_more_sensors <- function(search, state) {
  best <- best_routine(state)
  most <- vapply(search$allowed, max, double(1))
  sizes <- vapply(state$sizes, `[`, double(1), best)
  if (any(sizes >= 0.95 * most)) return(TRUE)
  if (length(most) > 1) return(FALSE)
  alive <- 1 - weakest_dead(state$routines, aim_end(search$aim))
  needed <- sizes * alive[best] / alive
  beyond <- which(needed > most & needed < limit_of("sensors") & state$routines$usable)
  cost_of <- search_costs(search, state$routines)
  any(cost_of(beyond, list(ceiling(needed[beyond]))) < 0.995 * cost_of(best, list(sizes)))
}
