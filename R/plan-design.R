# A plan whose sensors are placed by hand: their positions, number and routine together.
#
# A layout's reliability depends on a routine only through the chance that a sensor is dead at
# its weakest moment. So a layout is priced by the cheapest routine whose chance it can bear.

# Rarer failures are too slow to search by. The routine is still chosen for the true aim.
least_design_risk <- 2e-4

check_designable <- function(field, alpha, problem) {
  if (!is_kind(field, "field")) {
    stop_for("argument", c(
      "{.code placement = \"designed\"} needs {.arg field} to be a field.",
      i = "To add to a layout, use {.fn place_sensors}."
    ))
  }
  if (length(alpha) > 1 || !is.null(problem$n)) {
    stop_for("argument", "A designed plan takes one {.arg alpha}, and chooses {.arg n} itself.")
  }
  check_placeable(field, "field")
}

designed_plan <- function(field, alpha, problem, reps) {
  check_designable(field, alpha, problem)
  design <- design_layout(field, alpha, problem, reps)
  if (problem$aim$kind == "reliability") design <- reinforced(design, problem, reps)
  found <- design$search
  # What a budget buys is known only roughly until there is a layout, so it gets a second try.
  if (problem$aim$kind == "budget" && found$met && found$unreliability < 0.5) {
    second <- design_layout(field, alpha, problem, reps, found$unreliability)
    if (second$search$met && second$search$unreliability < found$unreliability) design <- second
  }
  plan <- new_plan(design$search, problem)
  plan$layout <- judged_by_policy(design, plan$policy, problem)
  # Only the cost of the random drop is of interest, and not its troubles.
  plan$random <- withCallingHandlers(
    random_policy(field, alpha, problem, reps),
    dspectrum_message = \(m) invokeRestart("muffleMessage"),
    dspectrum_warning = \(w) invokeRestart("muffleWarning")
  )
  plan
}

# The design with its `search` for a policy, and that policy's `cost`.
with_policy <- function(design, problem, reps) {
  pool <- design$found$pool
  layout <- wire_places(pool, take_rows(pool$places, design$found$chosen))
  design$search <- search_network(layout, pool$alpha, problem, reps)
  choice <- choose_policy(design$search$policies[[1]], problem$aim)
  design$cost <- if (choice$met) choice$cost else Inf
  design
}

# By the plan's own measure, a design may miss the aim at the routine that it was made for, and
# the next routine allowed may be far dearer. So it gains sensors for as long as that could pay.
reinforced <- function(design, problem, reps) {
  pool <- design$found$pool
  is_capped <- is_ruled_out(cap_at(design$search$cap, pool$alpha), problem$aim)
  if (is_capped || !design$found$met) return(design)
  best <- design
  for (stride in round(1.3^(0:11))) {
    n <- length(design$found$chosen)
    n <- n + stride * batch_for(n)
    if (n > min(nrow(pool$places), limit_of("placed")) || design$price(n) > 0.995 * best$cost) break
    design$found$chosen <- resized(pool, design$found$chosen, n)
    design <- with_policy(design, problem, reps)
    if (design$cost < best$cost) best <- design
  }
  best
}

# The design as a placement, whose figures are for the weakest moment of the `policy` chosen.
# It has met its aim only if there is such a policy.
judged_by_policy <- function(design, policy, problem) {
  if (!is.na(policy$n)) {
    problem$interval$has_fit <- FALSE
    routine <- routines_for(problem, policy$delta, policy_retirement(policy))
    design$found$pool$new <- drop(marginal_dead(routine$moments$scenarios$estimate))
  }
  layout <- placed_layout(design$found$pool, design$found)
  layout$placement$met <- !is.na(policy$n)
  layout
}

random_policy <- function(field, alpha, problem, reps) {
  policies <- search_network(field, alpha, problem, reps)$policies[[1]]
  new_table(choose_and_explain(policies, problem$aim), "policies", about_of(policies))
}

# The `dead` chance of each of many routines, and their `costs(n)`, for one `n` or one each.
routine_menu <- function(problem) {
  life <- shortest_life(problem)
  longest <- min(20 * life, delta_limits(problem)[2])
  delta <- problem$delta %||% deltas_between(min(life, longest) / 100, longest, 1.02, problem)
  retire_after <- problem$retire_after %||% c(1:4, Inf)
  problem$interval$has_fit <- problem$interval$has_fit && problem$aim$conservative
  end <- if (problem$aim$conservative) "worst" else "estimate"
  routines <- routines_for(
    problem, rep(delta, length(retire_after)), rep(retire_after, each = length(delta))
  )
  cost_of <- cost_model(routines, problem$costs, end)
  all <- seq_along(routines$delta)
  list(
    dead = drop(marginal_dead(at_end(routines$moments$scenarios, end))),
    costs = \(n) cost_of(all, list(rep_len(n, length(all))))
  )
}

# The places `found` for this `risk`, by default the aim's, and the `price(n)` of their routine.
design_layout <- function(field, alpha, problem, reps, risk = NULL) {
  menu <- routine_menu(problem)
  price <- \(n, bears) min(menu$costs(n)[menu$dead <= bears], Inf)
  job <- placement_job(field, "sensors", alpha, 1, problem$interval$level, NULL)
  job[c("dead", "new", "lives", "is_certain")] <- list(
    double(), min(menu$dead), problem$lives, FALSE
  )
  job$tick <- progress_ticker("Moves", NA)
  lattices <- survey_lattices(job)
  risk <- risk %||% if (problem$aim$kind == "budget") risk_within(
    lattices, price, problem$aim$value
  ) else 1 - problem$aim$value
  risk <- max(risk, least_design_risk)
  job$reps <- ceiling(max(min(2 * reps, 1e5), 400 / risk))
  starts <- utils::head(lattice_starts(job, lattices, risk, price, 5), 1)
  found <- if (length(starts) == 1) {
    design_at(job, menu, risk, starts[[1]]$bears, length(starts[[1]]$chosen), starts)
  }
  # Few sensors, or targets far apart, do better off any lattice.
  if (is.null(found) || length(found$chosen) <= 60) {
    bears <- found$pool$new %||% 0.2
    rivals <- lapply(bears * c(0.5, 1, 1.4), \(bears) design_at(job, menu, risk, bears, 30, list()))
    rivals <- c(if (!is.null(found)) list(found), rivals)
    found <- rivals[[which.min(vapply(rivals, `[[`, double(1), "price"))]]
  }
  found <- with_fewer_visits(job, menu, risk, found)
  found$chosen <- with_one_at_least(found)
  found$pool$tick <- \(amount) NULL
  with_policy(list(found = found, price = \(n) menu$costs(n)[found$routine]), problem, reps)
}

# Where visits are dear, more spares than any lattice has may pay. How many is guessed as if
# sensors stood in stacks, and a routine that then looks cheaper is designed for.
with_fewer_visits <- function(job, menu, risk, found) {
  for (attempt in seq_along(menu$dead)) {
    if (!found$met || length(found$chosen) == 0) break
    sizes <- ceiling(length(found$chosen) * log(found$pool$new) / log(menu$dead))
    is_open <- menu$dead > found$pool$new & menu$dead < 1 & sizes <= limit_of("placed")
    prices <- ifelse(is_open, menu$costs(ifelse(is_open, sizes, 1)), Inf)
    if (min(prices) > 0.95 * found$price) break
    routine <- which.min(prices)
    rows <- rep_len(found$chosen, sizes[routine])
    places <- take_rows(found$pool$places, rows)
    start <- list(pool = list(places = places), chosen = seq_along(rows))
    rival <- design_at(job, menu, risk, menu$dead[routine], sizes[routine], list(start))
    if (rival$price >= found$price) break
    found <- rival
  }
  found
}

# The fewest places for the `routine` that suits about `n` sensors which can bear a chance, and
# their `price`.
design_at <- function(job, menu, risk, bears, n, starts) {
  routine <- which.min(ifelse(menu$dead <= max(bears, min(menu$dead)), menu$costs(n), Inf))
  job$new <- menu$dead[routine]
  found <- fewest_places(job, risk, starts)
  # Of those that miss the aim, the one for the best-kept sensors comes nearest.
  size <- max(length(found$chosen), 1)
  found$routine <- routine
  found$price <- if (found$met) menu$costs(size)[routine] else 1e300 * (1 + job$new)
  found
}

# About the least risk that a budget buys, given that thinning saves a few per cent.
risk_within <- function(lattices, price, budget) {
  risks <- exp(seq(log(least_design_risk), log(0.5), length.out = 20))
  Find(\(risk) 0.95 * min(lattice_prices(lattices, risk, price), Inf) <= budget, risks) %||% 0.5
}

describe_saving <- function(plan) {
  random <- plan[["random"]]
  policy <- plan$policy
  if (is.null(random) || (is.na(policy$n) && is.na(random$n))) return(NULL)
  if (is.na(policy$n)) return("The search found no layout that does, but a random drop would.")
  lead <- "Place them as in `$layout`."
  if (is.na(random$n)) return(paste(lead, "No random drop would do."))
  if (plan$aim$kind == "budget") {
    return(
      paste0(lead, " For that budget, a random drop has reliability ", format_interval(random), ".")
    )
  }
  cost <- if (is.null(random[["total_cost"]])) {
    paste(format_number(random$cost_rate), "per unit time")
  } else {
    paste(format_cost(random$total_cost), "in all")
  }
  saving <- 100 * (1 - policy$cost_rate / random$cost_rate)
  paste0(
    lead, " That ", if (saving >= 0) "saves " else "adds ", format_number(abs(saving), 2),
    "% against a random drop of ", format_count(random$n), ", which costs ", cost, "."
  )
}
