# The times between visits that a search tries, and the retirements for each.

# In median lives.
delta_range <- c(1e-5, 1e4)

# What a plan may choose among. `n`, `delta` and `retire_after` are the values allowed, or NULL
# where it is free. A free `delta` stays within the `limits`, starts from the `first`, and takes in
# the calendar's `even(most)`.
new_choices <- function(terms, aim, n, delta, retire_after) {
  calendar <- terms$calendar
  medians <- vapply(terms$lives, `[[`, double(1), "median")
  limits <- calendar$delta_limits(delta_range * c(max(medians), min(medians)))
  # Where idle visits are free, a price on downtime pays for ever more of them, to little gain.
  if (!is.null(aim$price)) limits[1] <- max(limits[1], pmin(calendar$ends / 1e3, min(medians) / 20))
  # A Kaplan-Meier curve serves a longer project if sensors retire before it ends.
  known <- min(vapply(terms$lives, known_until, double(1)))
  oldest <- max(retire_after %||% Inf)
  if (known < calendar$project$horizon && oldest < Inf) limits[2] <- min(limits[2], known / oldest)
  list(
    n = n, delta = delta, retire_after = retire_after, limits = pmin(limits, limits[2]),
    first = calendar$first_delta(min(medians)), even = calendar$even_deltas,
    shortest_life = min(medians),
    # In the plain steady state, a longer interval never leaves more sensors working.
    is_monotone = !calendar$project$every_visit && identical(retire_after, Inf)
  )
}

# Round numbers at most about `ratio` apart, within the limits.
deltas_between <- function(from, to, ratio, choices) {
  limits <- choices$limits
  ends <- pmin(pmax(c(from, to), limits[1]), limits[2])
  edges <- exp(seq(log(ends[1]), log(ends[2]), length.out = ceiling(log(to / from, ratio)) + 2))
  inner <- if (ends[1] < ends[2]) round_between(edges[-length(edges)], edges[-1])
  even <- choices$even(2 / (ratio - 1))
  sort(unique(c(ends[ends %in% limits], inner, even[even >= ends[1] & even <= ends[2]])))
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
first_deltas <- function(choices) {
  to <- max(min(20 * choices$shortest_life, choices$limits[2]), choices$first)
  unique(c(
    deltas_between(choices$first, to, if (choices$is_monotone) 1.15 else 1.1, choices),
    deltas_between(to, max(choices$limits[2], to), 1.5, choices)
  ))
}

# The routines at each `delta` that might meet the `aim`. They are `usable` unless
# they were left to the search, and are judged by a steady state that never comes.
routines_at <- function(delta, search, aim = NULL) {
  terms <- search$terms
  choices <- search$choices
  retire_after <- if (is.null(choices$retire_after)) {
    useful_retirements(delta, terms, tolerable_chances(search, aim$weakest_risk %||% 1), choices)
  } else {
    rep(list(choices$retire_after), length(delta))
  }
  delta <- rep(delta, lengths(retire_after))
  routines <- new_routines(terms, delta, unlist(retire_after), search$criterion$is_rough)
  is_locked <- logical(length(routines$delta))
  if (search$criterion$is_steady && is.null(choices$delta)) {
    is_locked <- in_lock_step(typical_lives(terms$lives), routines$delta, routines$retire_after)
  }
  routines$moments <- search$criterion$moments(routines)
  c(routines, list(usable = !is_locked))
}

# For each type, a chance of being dead at which even the most sensors allowed exceed
# `risk`, though all other types work.
tolerable_chances <- function(search, risk) {
  dead <- stats::plogis(seq(-40, 8, by = 0.25))
  types <- seq_along(search$allowed)
  sizes <- lapply(search$allowed, max)
  failing <- failing_model(search$spec, 1, search$terms$threads)
  vapply(types, function(type) {
    exceeds <- function(open, i) {
      failing(sizes, sure_scenarios(dead[i] * (types == type))$estimate, 1) > risk
    }
    c(dead, 1)[first_true(length(dead) + 1, exceeds)]
  }, double(1))
}

# Retirement changes nothing until it begins. So it must begin before any visit at
# which the first sensors alone lose more than is `tolerable`. After the weakest visit
# it can only save a little, by leaving other visits with nothing to do.
useful_retirements <- function(delta, terms, tolerable, choices) {
  project <- terms$calendar$project
  lives <- typical_lives(terms$lives)
  ruin <- Reduce(pmin, Map(ruinous_visit, lives, tolerable, list(delta), project$horizon))
  is_open <- ruin == Inf
  latest <- pmax(ruin - 1, 1)
  if (any(is_open)) {
    weakest <- lapply(lives, terms$calendar$weakest_visit, delta[is_open], Inf)
    served <- Reduce(pmax, lapply(lives, settling_visits, delta[is_open]))
    served <- pmin(served, ceiling(project$horizon / delta[is_open]) - 1, 12)
    latest[is_open] <- pmin(pmax(Reduce(pmax, weakest) - 1, served), limit_of("visits"))
  }
  # A free interval can bring any age near a multiple of it, so fewer choices serve.
  is_free <- is.null(choices$delta)
  ages <- if (is_free) unique(round(1.08^(0:128))) else seq_len(max(latest))
  work <- latest * if (project$horizon < Inf) project$horizon / delta else latest
  most <- pmin(ceiling(if (is_free) 5e6 / work else 5e9 / work / length(delta)) + 1, 200)
  lapply(seq_along(delta), function(i) {
    c(evenly(ages[ages <= latest[i]], most[i]), if (is_open[i]) Inf)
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
