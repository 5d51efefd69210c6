# All that policies need to know of their routines, whatever their numbers of
# sensors. A policy is the number of a `routine`, with `sizes` for each type.
#
# A table of routines holds, beside `delta` and `retire_after`:
# * `moments`: the `count` of each routine's weakest moments, and each type's
#   `chances` at them;
# * `visits`: the `count` of each routine's visits, the `weight` of each in the
#   cost rate, and each type's `chances` of being kept (alive) or replaced (dead);
# * `usage`: each type's mean of those chances by weight, and the weights' `total`.
# A steady state is one visit that stands for all.

check_project <- function(horizon = Inf, discount = 0, every_visit = FALSE) {
  if (!identical(unname(horizon), Inf)) horizon <- check_positive(horizon)
  discount <- check_non_negative(discount)
  if (discount > 0 && horizon == Inf) {
    stop_for("argument", c(
      "{.arg discount} needs a finite {.arg horizon}.",
      i = "With no horizon, the cost is that of the steady state, which has no start."
    ))
  }
  list(
    horizon = unname(horizon), discount = discount,
    every_visit = check_flag(every_visit) || horizon < Inf
  )
}

# Retirement or a horizon gives any life a finite use.
check_project_lives <- function(life, types, project, retire_after) {
  is_endless <- project$horizon == Inf && max(retire_after) == Inf
  check_lives(life, types, if (is_endless) check_steady_life else check_new_life)
}

check_project_delta <- function(delta, lives, project, retire_after) {
  delta <- check_delta(delta, lives, one = FALSE)
  if (project$horizon < Inf) {
    visits <- policy_clock(project$horizon, delta[1])$visit
    check_limit(visits, "visits", "{.arg horizon} and {.arg delta} make")
  } else if (!project$every_visit) {
    for (each in retire_after) warn_of_lock_step(lives, delta, each)
  }
  delta
}

# Retirement keeps sensors in step for ever if none fails before its last interval.
in_lock_step <- function(lives, delta, retire_after) {
  Reduce(`|`, lapply(lives, function(life) {
    if (retire_after == Inf) return(is_periodic(life, delta))
    retire_after > 1 & failed_by(life, (retire_after - 1) * delta) <= 1e-12
  }))
}

warn_of_lock_step <- function(lives, delta, retire_after) {
  if (retire_after == Inf) return(check_steady_delta(delta, lives, one = FALSE))
  locked <- delta[in_lock_step(lives, delta, retire_after)]
  if (length(locked) > 0) {
    warn_of("no_steady_state", c(
      "With {.arg delta} = {format_number(locked)} and {.arg retire_after} = {retire_after},
       sensors deployed together are all replaced together, so the ages never settle.",
      i = "Use {.code every_visit = TRUE}, or give a {.arg horizon}."
    ))
  }
}

# The present value of paying 1 for each unit of time until the horizon.
annuity <- function(project) {
  span <- project$discount * project$horizon
  project$horizon * if (span > 0) -expm1(-span) / span else 1
}

new_routines <- function(lives, delta, retire_after, project, interval = NULL) {
  retire_after <- rep_len(retire_after, length(delta))
  frame <- if (project$horizon < Inf) finite_frame else endless_frame
  frame <- frame(lives, delta, retire_after, project)
  owner <- rep(seq_along(delta), frame$visits)
  total <- as.vector(rowsum(frame$weight, owner))
  # One vector, so that a fit's error takes one pass.
  chances_of <- function(life, ...) {
    found <- frame$follow(life)
    dead <- c(found$share, pmin(rowsum(found$share * frame$weight, owner) / total, 1))
    list(alive = c(1 - dead, found$chances$alive), dead = c(dead, found$chances$dead))
  }
  scenarios <- scenarios_of(lives, chances_of, interval)
  part <- \(from, size) at_moments(scenarios, from + seq_len(size))
  moments <- part(length(owner) + length(delta), sum(frame$moments))
  list(
    delta = delta, retire_after = retire_after, moments = deciding_moments(moments, frame$moments),
    visits = list(count = frame$visits, weight = frame$weight, scenarios = part(0, length(owner))),
    usage = list(total = total, scenarios = part(length(owner), length(delta)))
  )
}

# A frame gives the counts of each routine's `visits` and `moments`, the visits'
# `weight`s, and `follow(life)`: their `share`s, and the moments' `chances`.
finite_frame <- function(lives, delta, retire_after, project) {
  clock <- policy_clock(project$horizon, delta)
  check_limit(sum(clock$visit), "history", "{.arg horizon} and {.arg delta} make")
  time <- rep(delta, clock$visit) * (sequence(clock$visit) - 1)
  is_one <- length(lives) == 1
  list(
    visits = clock$visit, moments = if (is_one) rep(1, length(delta)) else clock$visit,
    weight = exp(-project$discount * time) / annuity(project),
    follow = function(life) {
      places <- follow_places(life, delta, retire_after, clock$visit - 1)
      chances <- if (is_one) weakest_moments(places, clock)$chances else every_moment(places, clock)
      list(share = places$share, chances = chances)
    }
  )
}

endless_frame <- function(lives, delta, retire_after, project) {
  once <- rep(1, length(delta))
  is_shared <- project$every_visit && length(lives) > 1
  moments <- if (is_shared) shared_visits(lives, delta, retire_after) else once
  list(visits = once, moments = moments, weight = 1 / delta, follow = function(life) {
    steady <- steady_visits(life, delta, retire_after)
    list(share = steady$share, chances = if (is_shared) {
      every_moment_ever(life, delta, retire_after, moments)
    } else if (project$every_visit) {
      weakest_ever(life, delta, retire_after)$chances
    } else {
      steady
    })
  })
}

# Keeps those of each routine's `count` moments that could be its weakest.
deciding_moments <- function(scenarios, count) {
  if (all(count == 1)) return(list(count = count, scenarios = scenarios))
  routine <- rep(seq_along(count), count)
  kept <- lapply(c("estimate", "worst", "best"), function(end) {
    if (!is.null(scenarios[[end]])) {
      undominated(matrix(scenarios[[end]]$dead, length(routine), byrow = TRUE), routine)
    }
  })
  kept <- sort(unique(unlist(kept)))
  list(count = tabulate(routine[kept], length(count)), scenarios = at_moments(scenarios, kept))
}

# Tables of routines, or anything else that has vectors and `scenarios` for each, end to end.
join_routines <- function(a, b, name = "") {
  if (name == "scenarios") return(join_moments(a, b))
  if (is.list(a)) Map(join_routines, a, b, rlang::names2(a)) else c(a, b)
}

# Each policy at each of its moments: the number of the `policy`, its `sizes`, and
# the number of the `moment`.
policy_moments <- function(routines, routine, sizes) {
  count <- routines$moments$count
  policy <- rep(seq_along(routine), count[routine])
  list(
    policy = policy, sizes = lapply(sizes, `[`, policy),
    moment = sequence(count[routine], offsets_of(count)[routine] + 1L)
  )
}

# A function of (routine, sizes) that gives cost rates: equation 7 in a steady
# state. A visit costs nothing if it replaces nothing.
cost_model <- function(routines, costs, end = "estimate") {
  visits <- at_end(routines$visits$scenarios, end)
  usage <- marginal_dead(at_end(routines$usage$scenarios, end))
  count <- as.integer(routines$visits$count * length(visits$weight))
  first <- offsets_of(count)
  run <- c(machine(), list(
    types = nrow(usage), weight = as.vector(outer(visits$weight, routines$visits$weight)),
    log_kept = pmax(log1p(-visits$dead), -1e3)
  ))
  function(routine, sizes) {
    busy <- .Call(C_busy_visits, c(run, list(
      visits = count[routine], first = first[routine], sizes = as.integer(do.call(rbind, sizes))
    )))
    bought <- sum_over(seq_along(sizes), \(k) costs$unit[[k]] * sizes[[k]] * usage[k, routine])
    costs$fixed * drop(busy) + bought * routines$usage$total[routine]
  }
}

# The visit, or the project's end, at which one type is weakest under each routine.
weakest_visit <- function(life, delta, retire_after, project) {
  retire_after <- rep_len(retire_after, length(delta))
  if (project$horizon == Inf) return(weakest_ever(life, delta, retire_after)$visit)
  clock <- policy_clock(project$horizon, delta)
  weakest_moments(follow_places(life, delta, retire_after, clock$visit - 1), clock)$visit
}
