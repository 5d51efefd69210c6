# When visits fall, and how they are weighed. A project that ends and one that does not each have a
# calendar of this shape, so that no other code need ask which it is. `delta` and `retire_after`
# have a value for each of many routines.
#
#   project       its `horizon`, `discount` and `every_visit`, which is what a plan stores
#   annuity       the present value of paying 1 for each unit of time. NULL if there is no total.
#   ends          the times after the last visit at which the network must still work
#   note          what a table says of its reliability, if that is not the steady state's
#   frame(lives, delta, retire_after, is_rough) gives
#                 the counts of each routine's `visits` and of the `moments` that may be weakest,
#                 each visit's `weight` in the cost rate, and `follow(life)`, which gives the
#                 `share` that each visit replaces and the `chances` at each moment. If it
#                 `is_rough`, one type is taken at its weakest in each scenario, which errs on the
#                 safe side.
#   weakest_visit(life, delta, retire_after)    the visit, or the end, at which one type is weakest
#   listed_visits(lives, delta, retire_after)   how many visits the schedule of one routine lists
#   intervals(delta)   the `routine`, `visit` and `length` of those that time is averaged over
#   chances_at(life, delta, retire_after, nodes)    at some times `since` those visits
#   check_delta(delta, lives, retire_after)    refuses or warns of intervals that the user gave
#   delta_limits(limits), first_delta(life), even_deltas(most)    where a search may look, starts
#                 to look, and must look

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

new_calendar <- function(project, threads = NULL) {
  make <- if (project$horizon < Inf) finite_calendar else endless_calendar
  c(list(project = project), make(project, threads))
}

finite_calendar <- function(project, threads) {
  horizon <- project$horizon
  span <- project$discount * horizon
  annuity <- horizon * if (span > 0) -expm1(-span) / span else 1
  follow <- function(life, delta, retire_after) {
    follow_places(life, delta, retire_after, count_visits(project, delta), threads)
  }
  list(
    annuity = annuity, ends = horizon, note = "Reliability is the lowest over the project.",
    frame = function(lives, delta, retire_after, is_rough) {
      clock <- policy_clock(horizon, delta)
      check_limit(sum(clock$visit), "history", "{.arg horizon} and {.arg delta} make")
      time <- rep(delta, clock$visit) * (sequence(clock$visit) - 1)
      is_one <- has_one_moment(lives, is_rough)
      list(
        visits = clock$visit, moments = if (is_one) rep(1, length(delta)) else clock$visit,
        weight = exp(-project$discount * time) / annuity,
        follow = function(life) {
          places <- follow(life, delta, retire_after)
          weakest <- if (is_one) weakest_moments(places, clock)$chances
          list(share = places$share, chances = weakest %||% every_moment(places, clock))
        }
      )
    },
    weakest_visit = function(life, delta, retire_after) {
      weakest_moments(follow(life, delta, retire_after), policy_clock(horizon, delta))$visit
    },
    listed_visits = \(lives, delta, retire_after) count_visits(project, delta),
    intervals = function(delta) {
      clock <- policy_clock(horizon, delta)
      routine <- rep(seq_along(delta), clock$visit)
      length <- replace(delta[routine], cumsum(clock$visit), clock$since)
      new_frame(list(routine = routine, visit = sequence(clock$visit) - 1, length = length))
    },
    chances_at = function(life, delta, retire_after, nodes) {
      place_chances(follow(life, delta, retire_after), nodes$routine, nodes$visit, nodes$since)
    },
    check_delta = function(delta, lives, retire_after) {
      visits <- count_visits(project, min(delta)) + 1
      check_limit(visits, "visits", "{.arg horizon} and {.arg delta} make")
    },
    delta_limits = \(limits) c(max(limits[1], densest_delta(project)), horizon),
    first_delta = \(life) max(min(life / 20, horizon / 8), horizon / 500),
    # A little short of horizon / k, a project needs a whole visit more.
    even_deltas = \(most) horizon / seq_len(most)
  )
}

# The steady state is one visit, and one interval, that stands for all.
endless_calendar <- function(project, threads) {
  list(
    annuity = NULL, ends = double(),
    note = if (project$every_visit) "Reliability is the lowest at any visit.",
    frame = function(lives, delta, retire_after, is_rough) {
      once <- rep(1, length(delta))
      is_shared <- project$every_visit && !has_one_moment(lives, is_rough)
      moments <- if (is_shared) shared_visits(lives, delta, retire_after) else once
      list(visits = once, moments = moments, weight = 1 / delta, follow = function(life) {
        steady <- steady_visits(life, delta, retire_after, threads)
        list(share = steady$share, chances = if (is_shared) {
          every_moment_ever(life, delta, retire_after, moments, threads)
        } else if (project$every_visit) {
          weakest_ever(life, delta, retire_after, threads)$chances
        } else {
          steady
        })
      })
    },
    weakest_visit = \(...) weakest_ever(..., threads)$visit,
    listed_visits = \(...) unsettled_visits(..., threads),
    intervals = \(delta) data.frame(routine = seq_along(delta), visit = 0, length = delta),
    chances_at = function(life, delta, retire_after, nodes) {
      each <- Map(function(delta, retire_after, since) {
        steady_chances(life, delta, retire_after, since, threads)
      }, delta, retire_after, split(nodes$since, nodes$routine))
      lapply(c(alive = "alive", dead = "dead"), \(part) unlist(lapply(each, `[[`, part)))
    },
    check_delta = function(delta, lives, retire_after) {
      if (!project$every_visit) for (each in retire_after) warn_of_lock_step(lives, delta, each)
    },
    delta_limits = identity, first_delta = \(life) life / 20, even_deltas = \(most) double()
  )
}

# Several types, or several scenarios, may be weakest at different visits.
has_one_moment <- function(lives, is_rough = FALSE) {
  length(lives) == 1 && (is_rough || !any_shared(lives))
}

# After the first deployment. There is no end to them if there is none to the project.
count_visits <- function(project, delta) {
  policy_clock(project$horizon, delta)$visit - 1
}

# The interval that gives a project as many visits as it may have.
densest_delta <- function(project) {
  project$horizon / limit_of("visits")
}

# With no horizon, the most visits that a schedule lists.
most_listed <- 1000

# Up to the first visit from which every share stays within 1% of its steady state.
unsettled_visits <- function(lives, delta, retire_after, threads) {
  each <- vapply(typical_lives(lives), function(life) {
    shares <- replaced_shares(life, delta, retire_after, most_listed, threads)
    steady <- steady_visits(life, delta, retire_after, threads)$share
    weakest <- weakest_ever(life, delta, retire_after, threads)$visit
    max(which(abs(shares - steady) > 0.01 * steady), weakest)
  }, double(1))
  min(max(each + 1, 5), most_listed)
}

# Retirement keeps sensors in step for ever if none fails before its last interval.
in_lock_step <- function(lives, delta, retire_after) {
  is_kept <- rep_len(retire_after == Inf, length(delta))
  last <- ((retire_after - 1) * delta)[!is_kept]
  Reduce(`|`, lapply(lives, function(life) {
    is_locked <- replace(is_kept, !is_kept, last > 0 & failed_by(life, last) <= 1e-12)
    if (any(is_kept)) replace(is_locked, is_kept, is_periodic(life, delta[is_kept])) else is_locked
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
