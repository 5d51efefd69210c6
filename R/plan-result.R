# From a search to the plan that is returned and stored, and what must be said of it.

new_plan <- function(found, problem) {
  aim <- problem$aim
  terms <- problem$terms
  spec <- found$spectrum
  for (edge in found$edges) warn_of_edge(edge, length(terms$lives) > 1)
  best <- lapply(found$policies, function(policies) {
    cap <- cap_at(found$cap, policies$alpha[1])
    if (is_in_doubt(cap, aim)) explain_doubt(cap, aim, table_of(spec)$network)
    if (!is_ruled_out(cap, aim)) return(choose_and_explain(policies, aim))
    explain_cap(cap, aim, table_of(spec)$network)
    no_policy(policies, cap$alpha)
  })
  details <- lapply(best, policy_details, spec, problem)
  best <- do.call(rbind, c(best, list(no_policy(best[[1]], found$out_of_reach %||% double()))))
  about <- about_of(found$policies[[1]])
  best <- new_table(best, "policies", about)
  if (!is.null(aim$futile) && any(best[[aim$criterion]] < hopeless, na.rm = TRUE)) {
    tell_of("unmet", aim$futile)
  }
  bound <- \(part) do.call(rbind, lapply(details, `[[`, part))
  start_up <- bound("start_up") %||% no_start_up
  start_up <- take_rows(start_up, match(best$alpha, start_up$alpha))
  start_up$alpha <- best$alpha
  frontier <- resolved_frontier(do.call(rbind, found$policies), best, spec, aim$criterion)
  safer <- bound("safer")
  if (isTRUE(found$is_oversized)) {
    used <- max(vapply(found$policies, \(table) max(table$n), double(1)), safer$n)
    spec <- with_fewer_sensors(spec, min(2 * used, spec$n))
  }
  if (!is.null(safer)) {
    safer <- new_table(safer, "policies", about_policies(spec, at_every_visit(terms)))
  }
  lives <- stats::setNames(terms$lives, type_names(spec))
  new_stored(
    "plan",
    policy = best, start_up = start_up, frontier = frontier, spectrum = spec,
    life = if (length(lives) == 1) lives[[1]] else lives, costs = terms$costs,
    aim = stated_aim(aim), project = terms$calendar$project,
    schedule = schedule_table(bound("schedule"), best, spec, terms, aim), safer = safer,
    cap = found$cap, settings = problem$settings
  )
}

no_start_up <- data.frame(alpha = NA, visit = NA, reliability = NA, lower = NA)

warn_of_edge <- function(edge, has_types) {
  warn_of("edge", edge = edge, c(
    "The best policy found is at the {edge} that could be searched, so one
     beyond it may be better.",
    i = if (edge == edge_of_visits) {
      "A project may have {format_count(limit_of('visits'))} visits. For more, leave out
       {.arg horizon}, and use {.code every_visit = TRUE}."
    } else if (has_types && edge == edge_of_n) {
      "Raise {.arg n} in {.fn sensor_type}, or give {.arg n} to set your own ranges."
    } else {
      "A cost of zero can cause this, or a spectrum for too few sensors.
       Give {.arg n} and {.arg delta} to set your own ranges."
    }
  ))
}

# One policy's `schedule` and `start_up` and, if it dips, `safer` policies.
policy_details <- function(policy, spec, problem) {
  if (is.na(policy$n)) return(list())
  spec <- model_at(spec, policy$alpha)
  schedule <- schedule_rows(policy, spec, problem$terms)
  start_up <- start_up_row(policy, schedule, spec, problem$terms)
  safer <- if (dips(policy, start_up, problem$aim)) safer_rows(spec, problem)
  if (problem$aim$criterion == "reliability") {
    warn_of_weak_visit(policy, start_up)
  } else if (is.null(problem$terms$calendar$annuity)) {
    warn_of_weak_start(policy, early_availability(policy, spec, problem$terms))
  }
  list(schedule = schedule, start_up = start_up, safer = safer)
}

# A start-up is worth a warning if it has this many times the risk that the plan states.
start_up_ratio <- 3

warn_of_weak_visit <- function(policy, start_up) {
  if (1 - start_up$reliability <= start_up_ratio * (1 - policy$lower) + 1e-15) return(invisible())
  warn_of("start_up", c(
    "Before it settles, this policy falls to reliability
     {format_probability(start_up$reliability)}, at visit {start_up$visit}.",
    i = "To judge each visit, use {.code every_visit = TRUE} or a {.arg horizon}.",
    i = "To weigh replacing sensors before they fail, use {.code retire_after = NULL}."
  ))
}

warn_of_weak_start <- function(policy, early) {
  stated <- risk_of(policy, "availability", conservative = TRUE)
  if (1 - early$availability <= start_up_ratio * stated + 1e-15) return(invisible())
  warn_of("start_up", c(
    "This policy's availability is that of the long run. Up to time
     {format_number(early$horizon)}, it is only {format_probability(early$availability)}.",
    i = "To judge the time that the project will last, give a {.arg horizon}."
  ))
}

resolved_frontier <- function(policies, best, spec, criterion) {
  frontier <- efficient_frontier(policies, criterion = criterion)
  least <- least_roots * precision_of(spec, 1)$body
  # Networks that hardly ever work are as little seen as those that hardly ever fail.
  is_resolved <- \(rows) !is_past_resolution(rows) & rows[[criterion]] >= least
  resolved <- is_resolved(frontier)
  if (!all(is_resolved(best), na.rm = TRUE) || !any(resolved)) {
    frontier$resolved <- resolved
    return(frontier)
  }
  frontier <- frontier[resolved, ]
  rownames(frontier) <- NULL
  frontier
}

is_sound_plan <- function(x) {
  has_columns <- function(table, names = c("alpha", "n", "delta", "cost_rate", interval_columns)) {
    is.data.frame(table) && all(vapply(table[names], is.numeric, logical(1)))
  }
  lives <- if (is_kind(x$life, "lifetime")) list(x$life) else x$life
  all(
    has_columns(x$policy), has_columns(x$frontier), is.null(x$safer) || has_columns(x$safer),
    is.null(x[["layout"]]) || (is_sound(x$layout, "layout") && has_columns(x$random)),
    is.null(x$cap) || has_columns(x$cap, c("alpha", interval_columns)),
    is.null(x$schedule) || has_columns(x$schedule, c("alpha", "visit", "time", "spares", "cost")),
    nrow(x$start_up[c("visit", "reliability", "lower")]) == nrow(x$policy),
    is_sound(x$spectrum, "spectrum") || is_sound(x$spectrum, "signature"),
    length(lives) == length(full_sizes(x$spectrum)), vapply(lives, is_sound, NA, "lifetime"),
    x$aim$kind %in% names(aim_kinds), are_numbers(x$aim$value, 1, 0),
    rlang::is_bool(x$aim$conservative), are_numbers(unlist(x$costs), 1 + length(lives), 0),
    is_sound_project(project_of(x), x$policy)
  )
}

# A plan of format 2, whose design counted as met even if it had no policy.
with_design_judged <- function(plan) {
  if (!is.null(plan[["layout"]])) plan$layout$placement$met <- !anyNA(plan$policy$n)
  plan
}

project_of <- function(plan) {
  plan[["project"]] %||% check_project()
}

is_sound_project <- function(project, policy) {
  are_numbers(project$horizon, 1, 0, Inf) && are_numbers(project$discount, 1, 0) &&
    rlang::is_bool(project$every_visit) && (project$horizon == Inf || is.numeric(policy$total_cost))
}

#' @export
summary.dspectrum_plan <- function(object, ...) {
  warn_of_unused(...)
  check_stored(object, "plan")$policy
}

#' @export
as.data.frame.dspectrum_plan <- function(x, ...) {
  warn_of_unused(...)
  as.data.frame(summary(x))
}
