# Why nothing can be recommended, and what to weigh before signing.

over_budget_text <- function(case) {
  needed <- case$policy
  costs <- c(case$calendar$cost_text(needed$cost_rate), rate_text(needed$cost_rate, case$units))
  within <- find_rival(case, aim = list(budget = case$budget))$policy
  sentences(
    glue("**No plan meets the aim within the budget.** Meeting it takes
          {policy_text(needed, case$units)}. That costs {listed(unique(costs), 'or')}."),
    if (!is.null(within)) {
      sprintf("The least chance of being down within the budget is %s.", chance_text(within, NULL))
    },
    "Raise the budget or relax the aim."
  )
}

unmet_text <- function(case) {
  aim <- case$aim
  if (any(is_of(case$heard, "never_works"))) return(shortfall_text(case$site))
  # The package names the cap only if its upper bound rules the aim out.
  for (unmet in case$heard[is_of(case$heard, "unmet")]) {
    if (!is.null(unmet[["cap"]])) return(sentences(
      cap_text(unmet$cap, case$site, aim$allowed),
      "More visits cannot help. Add base stations or make them more dependable, or relax the aim."
    ))
  }
  if (!is.null(case$policy)) return(aim$futile)
  if (aim$is_thrifty) return(nearest_text(case))
  cheapest <- case$calendar$cost_text(min(case$plan$frontier$cost_rate))
  glue("The cheapest of all costs {cheapest}, which is over the budget.")
}

nearest_text <- function(case) {
  aim <- case$aim
  frontier <- as.data.frame(case$plan$frontier)
  risks <- aim$measure$of(frontier)$value
  best <- down_text(frontier[which.min(risks), ], aim, least = 0)
  remedies <- c(
    "Relax the aim", if (!is.null(case$terms$delta)) "allow more frequent visits",
    if (case$terms$fit_error) "gather more failure data",
    if (!is.null(case$site[["types"]])) "allow more sensors of each type" else "use more sensors",
    "find longer-lived ones."
  )
  sentences(
    if (isTRUE(min(risks) <= aim$allowed)) {
      "Some may, but the evidence is too thin to be sure of any."
    } else {
      sprintf("At best, the %s reaches %s.", aim$measure$name, best)
    },
    listed(remedies, "or")
  )
}

shortfall_text <- function(site) {
  sentences(
    if (is_layout(site)) {
      glue("Even with every sensor working, the network watches only
            {percent(dspectrum::network_coverage(site), 3)} of the target points.")
    } else {
      "Even with as many sensors as could be tried, the network never watched enough target points."
    },
    "Ask for less coverage, or use more sensors or base stations, or sensors that reach further."
  )
}

plain_cautions <- c(
  cap = "The aim is so near the most that base stations and radio links allow that the simulation
         can't tell whether any plan meets it.",
  reps = "The site needs so many sensors that fewer networks were simulated than were asked for.",
  start_up = "Early on, the network is down far more than in the long run, by which this plan was
              judged. To allow for that, give the project an end date."
)

# What the package warned of, in a signer's words where it is a kind that they must weigh.
caution_texts <- function(case) {
  heard <- case$heard
  c(
    if (case$is_approvable) policy_cautions(case),
    sprintf(
      "The plan is at or near the %s that could be tried, so a better one may lie beyond.",
      vapply(heard[is_of(heard, "edge")], `[[`, "", "edge")
    ),
    plain_cautions[vapply(names(plain_cautions), \(kind) any(is_of(heard, kind)), NA)],
    quote_heard(heard, c("thin_tail", "edge", "unmet", "never_works", names(plain_cautions)))
  )
}

policy_cautions <- function(case) {
  aim <- case$aim
  risk <- aim$measure$of(case$policy)
  c(
    if (case$policy$unreliability > 0.5) {
      bold("At its weakest moment, the network is more likely to be down than not.")
    },
    if (any(is_of(case$heard, "thin_tail")) || is_doubtful(risk, aim$allowed)) {
      sentences(
        sprintf("The simulation saw too few outages to pin down the %s.", aim$measure$name),
        if (isTRUE(risk$high > aim$allowed)) {
          sprintf("It could be as high as %s, which would miss the aim.", percent(risk$high, 3))
        },
        "Ask for the report to be run again with more simulated networks."
      )
    },
    if (any(are_fitted(case$terms$life)) && !case$terms$fit_error) {
      "The sensors' lifetime was estimated from failure records, but is treated here as exact. The
       real chance of being down may be higher."
    }
  )
}
