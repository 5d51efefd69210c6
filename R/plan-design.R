# A plan whose sensors are placed by hand: their positions, number and routine together.
#
# A layout's reliability depends on a routine only through the chance that a sensor is dead at
# its weakest moment. So a layout is priced by the cheapest routine whose chance it can bear.
# placement-design.R holds all that is asked of placement.

# Rarer failures are too slow to search by. The routine is still chosen for the true aim.
least_design_risk <- 2e-4
most_design_risk <- 0.5

check_designable <- function(field, alpha, problem) {
  if (!is_kind(field, "field")) {
    stop_for("argument", c(
      "{.code placement = \"designed\"} needs {.arg field} to be a field.",
      i = "To add to a layout, use {.fn place_sensors}."
    ))
  }
  if (length(alpha) > 1 || !is.null(problem$choices$n)) {
    stop_for("argument", "A designed plan takes one {.arg alpha}, and chooses {.arg n} itself.")
  }
  lapply(problem$terms$lives, check_unshared, "A designed plan")
  check_placeable(field, "field")
}

designed_plan <- function(field, alpha, problem, reps) {
  check_designable(field, alpha, problem)
  aim <- problem$aim
  tick <- progress_ticker("Moves", NA)
  design_for <- function(risk) {
    design <- design_layout(field, alpha, problem, reps, tick, risk)
    if (is.null(aim$budget)) reinforce(design, alpha, problem, reps) else design
  }
  # A layout is made for a risk at its weakest moment. An aim for a mean over time has none, and
  # starts from that of the best random drop.
  random <- if (aim$criterion != "reliability") random_policy(field, alpha, problem, reps)
  design <- design_for(aim$weakest_risk %||% if (!is.null(random)) {
    min(random$unreliability, most_design_risk, na.rm = TRUE)
  })
  # Any risk but the aim's own is only a guess until there is a layout, so it gets a second try.
  found <- design$search
  if (is.null(aim$weakest_risk) && found$met && found$unreliability < most_design_risk) {
    second <- design_for(found$unreliability)
    if (second$score < design$score) design <- second
  }
  plan <- new_plan(design$search, problem)
  plan$layout <- judge_by_policy(design$draft$choice, plan$policy, problem$terms)
  plan$random <- random %||% random_policy(field, alpha, problem, reps)
  plan
}

# A `draft` with the plan's own `search` for a policy on its layout, and that policy's `score`.
new_design <- function(draft, alpha, problem, reps) {
  search <- search_network(design_network(draft$choice), alpha, problem, reps)
  choice <- choose_policy(search$policies[[1]], problem$aim)
  list(draft = draft, search = search, score = choice$score)
}

# By the plan's own measure, a design may miss the aim at the routine that it was made for, and
# the next routine allowed may be far dearer. So it gains sensors for as long as that could pay.
reinforce <- function(design, alpha, problem, reps) {
  draft <- design$draft
  is_capped <- is_ruled_out(cap_at(design$search$cap, alpha), problem$aim)
  if (is_capped || !draft$choice$met) return(design)
  for (batches in round(1.3^(0:11))) {
    n <- size_after(draft$choice, batches)
    if (is.na(n) || draft$cost_of(n) > 0.995 * design$score) break
    draft$choice <- grow_design(draft$choice, n)
    rival <- new_design(draft, alpha, problem, reps)
    if (rival$score < design$score) design <- rival
  }
  design
}

# A choice as a placement, whose figures are for the weakest moment of the `policy` chosen.
# It has met its aim only if there is such a policy.
judge_by_policy <- function(choice, policy, terms) {
  dead <- if (!is.na(policy$n)) {
    routine <- new_routines(terms, policy$delta, policy_retirement(policy))
    weakest_dead(routine)
  }
  finish_design(choice, dead, !is.na(policy$n), terms$interval$level, terms$lives)
}

# Only the cost of the random drop is of interest, and not its troubles.
random_policy <- function(field, alpha, problem, reps) {
  withCallingHandlers(
    {
      policies <- search_network(field, alpha, problem, reps)$policies[[1]]
      new_table(choose_and_explain(policies, problem$aim), "policies", about_of(policies))
    },
    dspectrum_message = \(m) invokeRestart("muffleMessage"),
    dspectrum_warning = \(w) invokeRestart("muffleWarning")
  )
}

# The `dead` chance of each of many routines, and their `costs(n)`, for one `n` or one each.
routine_menu <- function(terms, aim, choices) {
  longest <- min(20 * choices$shortest_life, choices$limits[2])
  shortest <- min(choices$shortest_life, longest) / 100
  delta <- choices$delta %||% deltas_between(shortest, longest, 1.02, choices)
  retire_after <- choices$retire_after %||% c(1:4, Inf)
  routines <- crossed_routines(judging_terms(terms, aim), delta, retire_after)
  end <- aim_end(aim)
  cost_of <- cost_model(routines, terms, end)
  all <- seq_along(routines$delta)
  list(
    dead = weakest_dead(routines, end),
    costs = \(n) cost_of(all, list(rep_len(n, length(all))))
  )
}

# A design for this `risk` or, if that is NULL, for the least that the budget buys.
design_layout <- function(field, alpha, problem, reps, tick, risk) {
  menu <- routine_menu(problem$terms, problem$aim, problem$choices)
  price <- \(n, bears) min(menu$costs(n)[menu$dead <= bears], Inf)
  designer <- new_designer(field, alpha, min(menu$dead), problem$terms$threads, tick)
  risk <- max(risk %||% risk_within(designer, price, problem$aim$budget), least_design_risk)
  states <- ceiling(max(min(2 * reps, 1e5), 400 / risk))
  draft_for <- function(bears, start = NULL) {
    new_draft(menu, bears, start, \(dead) design_fewest(designer, dead, risk, states, start))
  }
  start <- start_from_lattice(designer, risk, states, price)
  drafts <- if (!is.null(start)) list(draft_for(start$bears, start))
  # Few sensors, or targets far apart, do better off any lattice.
  if (is.null(start) || is_small(length(drafts[[1]]$choice$chosen))) {
    drafts <- c(drafts, lapply((drafts[[1]]$dead %||% 0.2) * c(0.5, 1, 1.4), draft_for))
  }
  draft <- drafts[[which.min(vapply(drafts, `[[`, double(1), "price"))]]
  new_design(try_fewer_visits(draft, menu, draft_for), alpha, problem, reps)
}

# A layout made for one routine, which is the cheapest that the `start`, or else 30 sensors, can
# bear. It holds the routine's chance of being `dead` and `cost_of(n)`, the `choice` that
# `lay_out(dead)` makes, and its `price`.
new_draft <- function(menu, bears, start, lay_out) {
  costs <- menu$costs(if (is.null(start)) 30 else length(start$chosen))
  routine <- which.min(ifelse(menu$dead <= max(bears, min(menu$dead)), costs, Inf))
  dead <- menu$dead[routine]
  cost_of <- \(n) menu$costs(n)[routine]
  choice <- lay_out(dead)
  # Of those that miss the aim, the one for the best-kept sensors comes nearest.
  price <- if (choice$met) cost_of(max(length(choice$chosen), 1)) else 1e300 * (1 + dead)
  list(dead = dead, cost_of = cost_of, choice = choice, price = price)
}

# Where visits are dear, more spares than any lattice has may pay. How many is guessed as if
# sensors stood in stacks, and a routine that then looks cheaper is designed for.
try_fewer_visits <- function(draft, menu, draft_for) {
  for (attempt in seq_along(menu$dead)) {
    n <- length(draft$choice$chosen)
    if (!draft$choice$met || n == 0) break
    sizes <- ceiling(n * log(draft$dead) / log(menu$dead))
    is_open <- menu$dead > draft$dead & menu$dead < 1 & sizes <= limit_of("placed")
    prices <- ifelse(is_open, menu$costs(ifelse(is_open, sizes, 1)), Inf)
    if (min(prices) > 0.95 * draft$price) break
    routine <- which.min(prices)
    rival <- draft_for(menu$dead[routine], start_from_stacks(draft$choice, sizes[routine]))
    if (rival$price >= draft$price) break
    draft <- rival
  }
  draft
}

# About the least risk that a budget buys, given that thinning saves a few per cent.
risk_within <- function(designer, price, budget) {
  risks <- exp(seq(log(least_design_risk), log(most_design_risk), length.out = 20))
  Find(\(risk) 0.95 * least_lattice_price(designer, risk, price) <= budget, risks) %||%
    most_design_risk
}

describe_saving <- function(plan) {
  random <- plan[["random"]]
  policy <- plan$policy
  if (is.null(random) || all(is.na(c(policy$n, random$n)))) return(NULL)
  if (is.na(policy$n)) return("The search found no layout that does, but a random drop would.")
  lead <- "Place them as in `$layout`."
  if (is.na(random$n)) return(paste(lead, "No random drop would do."))
  if (!is.null(aim_of(plan)$budget)) {
    reached <- format_interval(random)
    return(paste0(lead, " For that budget, a random drop has reliability ", reached, "."))
  }
  cost <- if (is.null(random[["total_cost"]])) {
    paste(format_number(random$cost_rate), "per unit time")
  } else {
    paste(format_cost(random$total_cost), "in all")
  }
  with_downtime <- \(policy) sum(policy$cost_rate, policy[["downtime_rate"]])
  saving <- 100 * (1 - with_downtime(policy) / with_downtime(random))
  paste0(
    lead, " That ", if (saving >= 0) "saves " else "adds ", format_number(abs(saving), 2),
    "% against a random drop of ", format_count(random$n), ", which costs ", cost,
    if (!is.null(random[["downtime_rate"]])) " before downtime", "."
  )
}
