# The first screen: what to buy, when to go, what it costs, and the chance of being down.

decision_section <- function(case) {
  list(
    title_text(case$name %||% if ("field" %in% case$examples) "The paper's example"),
    examples_text(case$examples),
    aim_text(case),
    if (case$is_approvable) {
      decision_table(case)
    } else if (case$is_over_budget) {
      over_budget_text(case)
    } else {
      sentences(bold("No plan meets the aim."), unmet_text(case))
    },
    bullets(if (case$is_approvable) "Before you sign" else "Also note", caution_texts(case))
  )
}

examples_text <- function(examples) {
  if (length(examples) == 0) return(NULL)
  labels <- c(
    field = "site", life = "sensor lifetime", fixed_cost = "cost of a visit",
    unit_cost = "cost of a sensor"
  )
  glue("**This is only an illustration.** No {listed(labels[examples], 'or')} was given, so a
        published example stands in.")
}

stand_in_text <- function(examples) {
  if (any(c("fixed_cost", "unit_cost") %in% examples)) " at stand-in prices"
}

aim_text <- function(case) {
  alpha <- case$terms$alpha
  share <- if (alpha == 1) "all" else paste("at least", percent(alpha, 12))
  sentences(
    glue("The network is to watch {share} of the site's target points, {case$calendar$period}. When
          it watches fewer, it is *down*. The aim is {case$aim$goal}."),
    if (!is.null(case$budget)) {
      glue("The budget for expected costs is {case$calendar$budget_text(case$budget)}.")
    }
  )
}

# Such as "120 sensors (20 near and 100 far)".
sensors_text <- function(counts, as = number) {
  counts <- unlist(counts)
  paste0(
    as(sum(counts)), if (as(sum(counts)) == "1") " sensor" else " sensors",
    if (length(counts) > 1) paste0(" (", listed(paste(as(counts), as_text(names(counts)))), ")")
  )
}

every_text <- function(delta, units) {
  paste("every", if (delta == 1) as_text(units$time[1]) else span(delta, units))
}

task_text <- function(policy, units) {
  if (!policy$retires) return("replace failed sensors only")
  if (policy$retire_after == 1) return("replace every sensor, working or not")
  age <- span(policy$retire_after * policy$delta, units)
  paste("replace failed sensors, and any that have served", age)
}

# A whole policy in a phrase.
policy_text <- function(policy, units) {
  sensors <- sensors_text(by_type(policy, "n"))
  if (policy$visits == 0) return(paste(sensors, "and no visits"))
  glue("{sensors}, with a visit {every_text(policy$delta, units)} to {task_text(policy, units)}")
}

decision_table <- function(case) {
  policy <- case$policy
  rows <- c(
    Buy = sentences(buy_text(policy, case$site), case$calendar$supplies_text(case)),
    `When to go` = when_text(policy, case$units),
    `At each visit` = if (policy$visits > 0) routine_text(policy, case$site, case$units),
    `Cost up front` = up_front_text(case),
    case$calendar$cost_row(case),
    `Cost of downtime` = if (!is.null(policy[["downtime_rate"]])) {
      costs <- case$calendar$cost_text(c(policy$downtime_rate, outlay_of(policy)))
      glue("**{costs[1]}**, expected. With visits and sensors, that makes {costs[2]}.")
    },
    `Placing by hand` = if (is_designed(case$plan)) saving_text(case),
    down_rows(case)
  )
  item_table(stats::setNames(rows, bold(names(rows))), c("Recommendation", ""))
}

buy_text <- function(policy, site) {
  first <- by_type(policy, "n")
  area <- if (length(first) > 1) "each type's own area" else "the site"
  where <- if (is_layout(site)) "for the places on the map" else paste("to be scattered over", area)
  glue("**{sensors_text(first)} at first**, {where}.")
}

when_text <- function(policy, units) {
  visits <- policy$visits
  last <- visits * policy$delta
  if (visits == 0) return(paste(bold("No visits"), "after the first deployment."))
  if (visits == 1) return(paste(bold("Once, ", span(last, units)), "after the first deployment."))
  every <- bold(capitalised(every_text(policy$delta, units)), ".")
  if (visits == Inf) return(every)
  glue("{every} That is {number(visits)} visits, the last of them {span(last, units)} after the
        first deployment.")
}

routine_text <- function(policy, site, units) {
  is_selective <- policy$retire_after > 1
  sentences(
    bold(capitalised(task_text(policy, units)), "."),
    if (policy$retires && is_selective) "That takes a record of when each went in.",
    if (is_layout(site)) "New ones go where the old ones stood." else "All land at random.",
    if (is_selective) "A visit with nothing to replace is not made, and costs nothing."
  )
}

up_front_text <- function(case) {
  cost <- case$plan$schedule$cost[1]
  fixed <- case$terms$fixed_cost
  sums <- money(c(cost, cost - fixed, fixed), case$units, exact = TRUE)
  glue("**{sums[1]}**{stand_in_text(case$examples)}: {sums[2]} for the sensors and {sums[3]} to put
        them out.")
}

# A row for the aim's measure and, whatever that is, one for the weakest moment.
down_rows <- function(case) {
  aim <- case$aim
  row <- function(measure) {
    risk <- measure$of(case$policy)
    figure <- bold(capitalised(risk_text(risk, aim$allowed, least = 0)))
    stats::setNames(paste0(figure, measure$explain(risk)), capitalised(measure$name))
  }
  rows <- c(row(aim$measure), row(worst_chance))
  risk <- aim$measure$of(case$policy)
  cap <- case$plan$cap
  rows[1] <- sentences(
    rows[1],
    if (!is.null(aim$allowed) && !is_doubtful(risk, aim$allowed)) "That meets the aim.",
    # A smaller part of the risk is not worth the signer's attention.
    if (isTRUE(cap$unreliability > 0.1 * (aim$allowed %||% risk$value))) {
      cap_text(cap, case$site, aim$allowed)
    }
  )
  rows[!duplicated(names(rows))]
}
