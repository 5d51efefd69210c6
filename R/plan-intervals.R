# The times between visits that a search tries, and the retirements for each.

# In median lives.
delta_range <- c(1e-5, 1e4)

delta_limits <- function(problem) {
  medians <- vapply(problem$lives, `[[`, double(1), "median")
  limits <- delta_range * c(max(medians), min(medians))
  horizon <- problem$project$horizon
  if (horizon < Inf) limits <- c(max(limits[1], horizon / limit_of("visits")), horizon)
  # A Kaplan-Meier curve serves a longer project if sensors retire before it ends.
  known <- min(vapply(problem$lives, \(life) life$horizon %||% Inf, double(1)))
  oldest <- max(problem$retire_after %||% Inf)
  if (known < horizon && oldest < Inf) limits[2] <- min(limits[2], known / oldest)
  pmin(limits, limits[2])
}

shortest_life <- function(problem) {
  min(vapply(problem$lives, `[[`, double(1), "median"))
}

# In the plain steady state, a longer interval never leaves more sensors working.
is_monotone <- function(problem) {
  !problem$project$every_visit && identical(problem$retire_after, Inf)
}

# Round numbers at most about `ratio` apart, within the problem's limits.
deltas_between <- function(from, to, ratio, problem) {
  limits <- delta_limits(problem)
  ends <- pmin(pmax(c(from, to), limits[1]), limits[2])
  edges <- exp(seq(log(ends[1]), log(ends[2]), length.out = ceiling(log(to / from, ratio)) + 2))
  inner <- if (ends[1] < ends[2]) round_between(edges[-length(edges)], edges[-1])
  even <- even_deltas(problem, 2 / (ratio - 1))
  sort(unique(c(ends[ends %in% limits], inner, even[even >= ends[1] & even <= ends[2]])))
}

# A little short of horizon / k, a project needs a whole visit more.
even_deltas <- function(problem, most) {
  horizon <- problem$project$horizon
  if (horizon < Inf) horizon / seq_len(most) else double()
}

# The roundest number in the middle half of each range.
round_between <- function(low, high) {
  middle <- (low + high) / 2
  unit <- 10^floor(log10((high - low) / 2) + 1e-9)
  chosen <- middle
  for (multiple in c(1, 2, 5, 10)) {
    rounded <- signif(round(middle / (unit * multiple) + 1e-6) * unit * multiple, 12)
    fits <- abs(rounded - middle) <= (high - low) * 0.2501
    chosen[fits] <- rounded[fits]
  }
  chosen
}

# Short intervals are slow to follow, so they wait until they are needed.
first_deltas <- function(problem) {
  life <- shortest_life(problem)
  limits <- delta_limits(problem)
  horizon <- problem$project$horizon
  from <- if (horizon < Inf) max(min(life / 20, horizon / 8), horizon / 500) else life / 20
  to <- max(min(20 * life, limits[2]), from)
  unique(c(
    deltas_between(from, to, if (is_monotone(problem)) 1.15 else 1.1, problem),
    deltas_between(to, max(limits[2], to), 1.5, problem)
  ))
}

# The routines at each `delta` that might meet the `aim`. They are `usable` unless
# they were left to the search, and are judged by a steady state that never comes.
routines_at <- function(delta, search, aim = NULL) {
  problem <- search$problem
  retire_after <- if (is.null(problem$retire_after)) {
    useful_retirements(delta, problem, tolerable_chances(search, aim$risk %||% 1))
  } else {
    rep(list(problem$retire_after), length(delta))
  }
  routines <- routines_for(problem, rep(delta, lengths(retire_after)), unlist(retire_after))
  routines$usable <- if (problem$project$every_visit || !is.null(problem$delta)) {
    rep(TRUE, length(routines$delta))
  } else {
    !in_lock_step(problem$lives, delta, problem$retire_after)
  }
  routines
}

# For each type, a chance of being dead at which even the most sensors allowed exceed
# `risk`, though all other types work.
tolerable_chances <- function(search, risk) {
  dead <- stats::plogis(seq(-40, 8, by = 0.25))
  types <- seq_along(search$allowed)
  sizes <- lapply(search$allowed, max)
  vapply(types, function(type) {
    exceeds <- function(open, i) {
      search$failing(sizes, sure_scenarios(dead[i] * (types == type))$estimate, 1) > risk
    }
    c(dead, 1)[first_true(length(dead) + 1, exceeds)]
  }, double(1))
}

# Retirement changes nothing until it begins. So it must begin before any visit at
# which the first sensors alone lose more than is `tolerable`. After the weakest visit
# it can only save a little, by leaving other visits with nothing to do.
useful_retirements <- function(delta, problem, tolerable) {
  horizon <- problem$project$horizon
  ruin <- Reduce(pmin, Map(ruinous_visit, problem$lives, tolerable, list(delta), horizon))
  is_open <- ruin == Inf
  latest <- pmax(ruin - 1, 1)
  if (any(is_open)) {
    weakest <- lapply(problem$lives, weakest_visit, delta[is_open], Inf, problem$project)
    served <- Reduce(pmax, lapply(problem$lives, settling_visits, delta[is_open]))
    served <- pmin(served, ceiling(horizon / delta[is_open]) - 1, 12)
    latest[is_open] <- pmin(pmax(Reduce(pmax, weakest) - 1, served), limit_of("visits"))
  }
  # A free interval can bring any age near a multiple of it, so fewer choices serve.
  is_free <- is.null(problem$delta)
  choices <- if (is_free) unique(round(1.08^(0:128))) else seq_len(max(latest))
  work <- latest * if (horizon < Inf) horizon / delta else latest
  most <- pmin(ceiling(if (is_free) 5e6 / work else 5e9 / work / length(delta)) + 1, 200)
  lapply(seq_along(delta), function(i) {
    c(evenly(choices[choices <= latest[i]], most[i]), if (is_open[i]) Inf)
  })
}

# The first whole interval in which the first sensors lose over a `tolerable` share,
# or Inf if there is none within reach.
ruinous_visit <- function(life, tolerable, delta, horizon) {
  visits <- pmin(settling_visits(life, delta), floor(horizon / delta), limit_of("visits"))
  lost <- age_tables(life, delta, delta, visits)
  own <- sequence(visits, lost$first + 1L)
  over <- which(lost$died[own] > tolerable)
  first <- over[match(seq_along(delta), rep(seq_along(delta), visits)[over])]
  ifelse(is.na(first), Inf, sequence(visits)[first])
}
