# A plan visit by visit, and how it fares before it settles.

policy_sizes <- function(policy, spec) {
  types <- type_names(spec)
  unname(as.list(as.data.frame(policy)[if (length(types) > 1) paste0("n_", types) else "n"]))
}

policy_retirement <- function(policy) {
  policy[["retire_after"]] %||% Inf
}

# A row of a table, as rows_of() takes it.
policy_parts <- function(policy, spec) {
  sizes <- policy_sizes(policy, spec)
  list(delta = policy$delta, retire_after = policy_retirement(policy), sizes = sizes)
}

# Here and below, `spec` is of the policy's own alpha.
reliability_at <- function(policy, time, spec, terms) {
  clock <- policy_clock(time, policy$delta)
  retire_after <- policy_retirement(policy)
  chances_of <- \(life, ...) transient_chances(life, clock, retire_after, terms$threads)
  sizes <- policy_sizes(policy, spec)
  rows <- reliability_over_time(
    spec, terms$lives, sizes, time, chances_of, terms$interval, terms$threads
  )
  stats::setNames(rows, sub("^t$", "time", names(rows)))
}

schedule_rows <- function(policy, spec, terms) {
  delta <- policy$delta
  retire_after <- policy_retirement(policy)
  visits <- terms$calendar$listed_visits(terms$lives, delta, retire_after)
  visit <- 0:visits
  sizes <- policy_sizes(policy, spec)
  rows <- reliability_at(policy, delta * visit, spec, terms)
  rows <- cbind(rows[1], visit = visit, rows[-1])
  # Before the first deployment there is no network.
  rows[1, c("se", interval_columns)] <- NA
  shares <- visit_shares(terms$lives, delta, retire_after, visits, terms$threads)
  rows <- cbind(rows, stock_columns(sizes, shares, type_names(spec)))
  rows$cost <- expected_costs(sizes, shares, terms$costs)
  discount <- terms$calendar$project$discount
  if (discount > 0) rows$discounted_cost <- rows$cost * exp(-discount * rows$time)
  rows
}

# In each scenario the number that a visit replaces is binomial. With several types, the spares
# suffice for all of them together 95% of the time.
stock_columns <- function(sizes, shares, types) {
  mean <- marginal_dead(shares)
  replaced <- lapply(seq_along(sizes), \(type) sizes[[type]] * mean[type, ])
  spares <- lapply(seq_along(sizes), function(type) {
    are_enough <- function(visits, count) {
      dead <- shares$dead[type, moment_columns(shares, visits)]
      enough <- stats::pbinom(rep(count - 1, each = length(shares$weight)), sizes[[type]], dead)
      scenario_means(shares, enough) >= 0.95^(1 / length(sizes))
    }
    first_true(rep(sizes[[type]] + 1, ncol(mean)), are_enough) - 1
  })
  columns <- data.frame(replaced = Reduce(`+`, replaced), spares = Reduce(`+`, spares))
  if (length(types) > 1) {
    columns[paste0("replaced_", types)] <- replaced
    columns[paste0("spares_", types)] <- spares
  }
  columns
}

# NULL if there is no policy. Its plot needs the target, and the reliability at the
# project's `end`.
schedule_table <- function(rows, policies, spec, terms, aim) {
  if (is.null(rows)) return(NULL)
  about <- about_estimates(spec, terms$interval, terms$lives)
  ends <- terms$calendar$ends
  about$end <- do.call(rbind, lapply(which(!is.na(policies$n) & length(ends) > 0), function(i) {
    reliability_at(policies[i, ], ends, model_at(spec, policies$alpha[i]), terms)
  }))
  about$notes <- c(
    unlist(lapply(seq_len(NROW(about$end)), \(i) describe_weak_end(about$end[i, ], rows))),
    "`reliability` is that just before the visit. `replaced` and `cost` are expected
     values, and `spares` are enough 95% of the time.",
    if (length(ends) == 0) {
      paste0("Visits are listed until they settle, up to ", format_count(most_listed), ".")
    },
    about$notes
  )
  about$target <- if (!is.null(aim$weakest_risk)) aim$value
  new_table(rows, "schedule", about)
}

# Every row is a trip that a crew makes, so the project's `end` is a note under them.
describe_weak_end <- function(end, rows) {
  at_visits <- rows$unreliability[rows$alpha == end$alpha & rows$visit > 0]
  if (any(at_visits >= end$unreliability * (1 - rounding_error))) return(NULL)
  paste0(
    "The weakest moment",
    if (any(rows$alpha != end$alpha)) paste(" at `alpha` =", format_number(end$alpha)),
    " is the project's end, at time ", format_number(end$time), ", when reliability is ",
    format_interval(end), "."
  )
}

at_every_visit <- function(terms, retires = terms$retires) {
  revise_terms(terms, replace(terms$calendar$project, "every_visit", TRUE), retires = retires)
}

# The policy's weakest `visit`, and its `reliability` and `lower` bound there.
start_up_row <- function(policy, schedule, spec, terms) {
  calendar <- terms$calendar
  same <- policy_parts(policy, spec)
  worst <- if (calendar$project$every_visit) policy else rows_of(same, spec, at_every_visit(terms))
  visit <- if (has_one_moment(terms$lives)) {
    calendar$weakest_visit(terms$lives[[1]], same$delta, same$retire_after)
  } else {
    # The project's end counts as the visit after its last.
    at_ends <- rep(worst$unreliability * (1 - 1e-9), length(calendar$ends))
    which.max(c(schedule$unreliability[-1], at_ends))
  }
  data.frame(
    alpha = policy$alpha, visit = as.integer(min(visit, .Machine$integer.max)),
    reliability = worst$reliability, lower = worst$lower
  )
}

# Whether some visit falls short of what the plan says: of its target, or by a
# tenth of its unreliability if it has none. An aim for a mean over time says nothing of one visit.
dips <- function(policy, start_up, aim) {
  if (aim$criterion != "reliability") return(FALSE)
  column <- if (aim$conservative) "lower" else "reliability"
  promised <- aim$risk %||% (1.1 * (1 - policy[[column]]))
  isTRUE(1 - start_up[[column]] > promised * (1 + 1e-9) + 1e-15)
}

# Availability with no horizon is that of the long run, which may be far off. This is it over the
# first few lives, or the first few intervals if those take longer.
early_availability <- function(policy, spec, terms) {
  lives <- 3 * max(vapply(terms$lives, `[[`, double(1), "median"))
  horizon <- policy$delta * min(max(ceiling(lives / policy$delta), 3), most_listed)
  early <- revise_terms(terms, check_project(horizon), new_interval(terms$interval$level))
  rows <- rows_of(policy_parts(policy, spec), spec, early, list(criterion = "availability"))
  list(horizon = horizon, availability = rows$availability)
}

# The best policy of the same kind that is judged at every visit and then, if it is
# clearly better, the best that may replace sensors before they fail.
safer_rows <- function(spec, problem) {
  terms <- at_every_visit(problem$terms, retires = TRUE)
  choices <- problem$choices
  best_with <- function(retire_after) {
    best_row(spec, new_problem(terms, problem$aim, choices$n, choices$delta, retire_after))
  }
  same_kind <- best_with(choices$retire_after)
  # To choose a retirement is to weigh never retiring, which needs a finite mean.
  retiring <- if (all(vapply(terms$lives, has_finite_mean, logical(1)))) best_with(NULL)
  score_of <- \(row) if (is.null(row)) Inf else problem$aim$score(row$cost_rate, row$unreliability)
  is_better <- score_of(retiring) < problem$aim$clear_gain * score_of(same_kind)
  rbind(same_kind, if (is_better) retiring)
}
