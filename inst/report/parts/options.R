# What else could be done, and what if the inputs are wrong. None of it changes the plan.

# The plan against the best that takes the other view of replacing sensors early.
retirement_section <- function(case) {
  policy <- case$policy
  was_weighed <- !policy$retires && is.null(case$terms$retire_after)
  found <- if (!was_weighed) find_rival(case, retire_after = if (policy$retires) Inf)
  if (policy$retires && is.null(found$policy)) {
    return("**Yes.** No plan that replaces only failed sensors meets the aim.")
  }
  early <- if (policy$retires) policy else found$policy
  late <- if (policy$retires) found$policy else policy
  gain <- if (isTRUE(early$retires)) compare_policies(early, late, case$aim, case$calendar)
  if (isTRUE(gain$is_better)) gain_text(gain, found, case) else "**No.** It would gain nothing."
}

gain_text <- function(gain, rival, case) {
  is_chosen <- case$policy$retires
  sentences(
    bold(if (gain$is_slight) "Hardly." else if (is_chosen) "Yes." else "It would be."),
    glue("Against the best plan that waits for sensors to fail, it {gain$text}."),
    if (is_chosen) "That plan has" else "But that was ruled out for this report. It takes",
    paste0(policy_text(rival$policy, case$units), "."),
    if (is_designed(case$plan)) "Both keep to the same layout.",
    if (any(is_of(rival$heard, "edge"))) "It is at the limit of what could be tried."
  )
}

frontier_section <- function(case) {
  measure <- case$aim$measure
  own <- measure$of(case$policy)
  others <- measure$of(case$plan$frontier)
  is_told <- !is_unresolved(others)
  if (sum(is_told) < 2 || is_unresolved(own)) {
    return("Too few other plans could be told apart from this one to show that.")
  }
  extra <- case$plan$frontier$cost_rate / case$policy$cost_rate - 1
  extra <- extra[is_told & others$value <= own$value / 2 & extra > 0]
  list(
    sentences(
      if (length(extra) > 0) {
        glue("Halving the {measure$name} would add about {percent(min(extra))} to the cost.")
      },
      "The plot shows what each sum buys in visits and sensors. The black dot is this plan.",
      case$aim$line
    ),
    plan_plot(case$plan, measure, case$units)
  )
}

# Only the ratio of the prices decides between visits and sensors, so only one price is varied.
prices_section <- function(case) {
  now <- case$policy$cost_rate
  for_visits <- reassess(case, unit_cost = 0 * case$terms$unit_cost)$cost_rate
  outcome <- function(factor, word) {
    kept <- replace(case$policy, "cost_rate", now + (factor - 1) * for_visits)
    best <- if (case$aim$is_thrifty) find_rival(case, fixed_cost = factor * case$terms$fixed_cost)
    gain <- compare_policies(best$policy %||% kept, kept, case$aim, case$calendar)
    paste0(
      glue("If visits cost {word} as much, it costs {case$calendar$cost_text(kept$cost_rate)}"),
      if (!gain$is_slight) paste(", and a new plan", gain$text),
      if (gain$is_slight && !is.null(best)) ", and is still about the best", "."
    )
  }
  sentences(
    glue("Prices change what this plan costs, but not its chance of being down. Visits, with the
          first deployment, make up {percent(for_visits / now)} of the cost, and sensors
          {percent(1 - for_visits / now)}."),
    if (for_visits > 0) c(outcome(0.5, "half"), outcome(2, "twice"))
  )
}

lives_section <- function(case) {
  aim <- case$aim
  stretches <- c(0.8, 0.9, 1, 1.1, 1.2)
  names(stretches) <- c("20% shorter", "10% shorter", "As assumed", "10% longer", "20% longer")
  # Shorter lives reach further along a survival curve, perhaps past the end of the data.
  rows <- do.call(rbind, lapply(stretches, function(stretch) {
    tryCatch(
      reassess(case, stretch = stretch, availability = "availability" %in% names(case$policy)),
      dspectrum_error_horizon = \(e) NULL
    )
  }))
  lives <- rownames(rows)
  # Sensors that fail in waves may do worse if they last longer.
  is_missed <- aim$measure$of(rows)$value > (aim$allowed %||% 1) & stretches[lives] != 1
  columns <- list(lives, down_text(rows, aim), case$calendar$cost_text(rows$cost_rate))
  names(columns) <- c("If lives are", aim$measure$heading, "Cost of visits and sensors")
  list(
    sentences(
      if (any(is_missed)) glue("Lives that are {listed(lives[is_missed], 'or')} miss the aim."),
      if (nrow(rows) < length(stretches)) "The failure records end too soon to judge every case.",
      "Keep a record of failures, and plan again if they are not as expected."
    ),
    markdown_table(columns)
  )
}
