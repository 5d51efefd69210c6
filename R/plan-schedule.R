# A plan visit by visit, and how it fares before it settles.

policy_sizes <- function(policy, spec) {
  types <- type_names(spec)
  unname(as.list(as.data.frame(policy)[if (length(types) > 1) paste0("n_", types) else "n"]))
}

policy_retirement <- function(policy) {
  policy[["retire_after"]] %||% Inf
}

# With no horizon, the most visits that a schedule lists.
most_listed <- 1000

# Up to the first visit from which every share stays within 1% of its steady state.
unsettled_visits <- function(lives, delta, retire_after) {
  each <- vapply(lives, function(life) {
    shares <- replaced_shares(life, delta, retire_after, most_listed)
    steady <- steady_visits(life, delta, retire_after)$share
    max(which(abs(shares - steady) > 0.01 * steady), weakest_ever(life, delta, retire_after)$visit)
  }, double(1))
  min(max(each + 1, 5), most_listed)
}

# Here and below, `spec` is of the policy's own alpha.
reliability_at <- function(policy, time, spec, problem) {
  clock <- policy_clock(time, policy$delta)
  chances_of <- \(life, ...) transient_chances(life, clock, policy_retirement(policy))
  sizes <- policy_sizes(policy, spec)
  rows <- reliability_over_time(spec, problem$lives, sizes, time, chances_of, problem$interval)
  stats::setNames(rows, sub("^t$", "time", names(rows)))
}

schedule_rows <- function(policy, spec, problem) {
  delta <- policy$delta
  retire_after <- policy_retirement(policy)
  project <- problem$project
  visits <- if (project$horizon < Inf) {
    policy_clock(project$horizon, delta)$visit - 1
  } else {
    unsettled_visits(problem$lives, delta, retire_after)
  }
  visit <- 0:visits
  sizes <- policy_sizes(policy, spec)
  rows <- reliability_at(policy, delta * visit, spec, problem)
  rows <- cbind(rows[1], visit = visit, rows[-1])
  # Before the first deployment there is no network.
  rows[1, c("se", interval_columns)] <- NA
  shares <- lapply(problem$lives, \(life) c(1, replaced_shares(life, delta, retire_after, visits)))
  rows <- cbind(rows, stock_columns(sizes, shares, type_names(spec)))
  rows$cost <- visit_costs(sizes, shares, problem$costs)
  if (project$discount > 0) rows$discounted_cost <- rows$cost * exp(-project$discount * rows$time)
  rows
}

# Places are independent, so the number that a visit replaces is binomial. With
# several types, the spares suffice for all of them together 95% of the time.
stock_columns <- function(sizes, shares, types) {
  replaced <- Map(`*`, sizes, shares)
  spares <- Map(stats::qbinom, 0.95^(1 / length(sizes)), sizes, shares)
  columns <- data.frame(replaced = Reduce(`+`, replaced), spares = Reduce(`+`, spares))
  if (length(types) > 1) {
    columns[paste0("replaced_", types)] <- replaced
    columns[paste0("spares_", types)] <- spares
  }
  columns
}

# NULL if there is no policy. Its plot needs the target, and the reliability at the
# project's `end`.
schedule_table <- function(rows, policies, spec, problem) {
  if (is.null(rows)) return(NULL)
  about <- about_estimates(spec, problem$interval, problem$lives)
  horizon <- problem$project$horizon
  if (horizon < Inf) {
    about$end <- do.call(rbind, lapply(which(!is.na(policies$n)), function(i) {
      reliability_at(policies[i, ], horizon, model_at(spec, policies$alpha[i]), problem)
    }))
  }
  about$notes <- c(
    unlist(lapply(seq_len(NROW(about$end)), \(i) describe_weak_end(about$end[i, ], rows))),
    "`reliability` is that just before the visit. `replaced` and `cost` are expected
     values, and `spares` are enough 95% of the time.",
    if (horizon == Inf) {
      paste0("Visits are listed until they settle, up to ", format_count(most_listed), ".")
    },
    about$notes
  )
  if (problem$aim$kind == "reliability") about$target <- problem$aim$value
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

at_every_visit <- function(problem) {
  problem$project$every_visit <- TRUE
  problem
}

# The policy's weakest `visit`, and its `reliability` and `lower` bound there.
start_up_row <- function(policy, schedule, spec, problem) {
  retire_after <- policy_retirement(policy)
  worst <- policy
  if (!problem$project$every_visit) {
    same <- list(
      delta = policy$delta, retire_after = retire_after, sizes = policy_sizes(policy, spec)
    )
    worst <- rows_of(same, spec, at_every_visit(problem))
  }
  visit <- if (length(problem$lives) == 1) {
    weakest_visit(problem$lives[[1]], policy$delta, retire_after, problem$project)
  } else {
    # The project's end counts as the visit after its last.
    at_end <- if (problem$project$horizon < Inf) worst$unreliability * (1 - 1e-9)
    which.max(c(schedule$unreliability[-1], at_end))
  }
  data.frame(
    alpha = policy$alpha, visit = as.integer(min(visit, .Machine$integer.max)),
    reliability = worst$reliability, lower = worst$lower
  )
}

# Whether some visit falls short of what the plan says: of its target, or by a
# tenth of its unreliability if it has none.
dips <- function(policy, start_up, aim) {
  column <- if (aim$conservative) "lower" else "reliability"
  promised <- aim$risk %||% (1.1 * (1 - policy[[column]]))
  isTRUE(1 - start_up[[column]] > promised * (1 + 1e-9) + 1e-15)
}

# The best policy of the same kind that is judged at every visit and then, if it is
# clearly better, the best that may replace sensors before they fail.
safer_rows <- function(spec, problem) {
  problem <- replace(at_every_visit(problem), "retires", TRUE)
  same_kind <- best_row(spec, problem)
  # To choose a retirement is to weigh never retiring, which needs a finite mean.
  retiring <- if (all(vapply(problem$lives, has_finite_mean, logical(1)))) {
    best_row(spec, replace(problem, "retire_after", list(NULL)))
  }
  score_of <- \(row) if (is.null(row)) Inf else problem$aim$score(row$cost_rate, row$unreliability)
  is_better <- score_of(retiring) < problem$aim$clear_gain * score_of(same_kind)
  rbind(same_kind, if (is_better) retiring)
}
