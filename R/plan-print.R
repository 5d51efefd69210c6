# A plan in words.

format_cost <- function(x) {
  vapply(x, format, character(1), digits = 4, scientific = 4, big.mark = ",", decimal.mark = ".")
}

describe_sizes <- function(policy, spec) {
  types <- type_names(spec)
  paste0(counted(policy$n, "sensor"), if (length(types) > 1) {
    paste0(" (", toString(paste(format_count(unlist(policy_sizes(policy, spec))), types)), ")")
  })
}

describe_routine <- function(policy, project = check_project()) {
  every <- format_number(policy$delta)
  retire_after <- policy_retirement(policy)
  visits <- count_visits(project, policy$delta)
  if (visits == 0) return("never top up")
  paste0(
    if (retire_after == 1) "replace them all every " else "top up every ", every,
    if (visits < Inf) paste0(" (", counted(visits, "visit"), ")"),
    if (retire_after > 1 && retire_after < visits + 1) {
      paste(", also replacing any that have served", counted(retire_after, "interval"))
    }
  )
}

# `times` the cost rate, with its interval if it has one.
describe_cost <- function(policy, times = 1, format = format_number) {
  has_interval <- isTRUE(policy[["cost_lower"]] < policy[["cost_upper"]])
  paste0(format(times * policy$cost_rate), if (has_interval) {
    paste0(" (", format(times * policy$cost_lower), " to ", format(times * policy$cost_upper), ")")
  })
}

describe_total <- function(policy, plan, project) {
  up_front <- visit_cost(plan$costs, 1, policy_sizes(policy, plan$spectrum))
  paste0(
    "Total cost: ", describe_cost(policy, new_calendar(project)$annuity, format_cost),
    if (project$discount > 0) paste(", discounted at", format_number(project$discount)),
    if (policy$delta >= project$horizon) {
      ", all of it up front."
    } else {
      paste0(", of which ", format_cost(up_front), " is up front.")
    }
  )
}

describe_downtime <- function(policy) {
  if (is.null(policy[["availability"]])) return(NULL)
  c(
    if (!is.null(policy[["downtime_rate"]])) {
      paste0(
        "Downtime adds ", format_number(policy$downtime_rate), ", which makes ",
        format_number(policy$cost_rate + policy$downtime_rate), "."
      )
    },
    paste0(
      "Availability: ", format_probability(policy$availability), " (standard error ",
      format_number(policy$availability_se, 2), ")"
    )
  )
}

describe_choice <- function(policy, plan, project) {
  if (is.na(policy$n)) return("No policy qualifies.")
  c(
    if (!is.null(policy[["total_cost"]])) describe_total(policy, plan, project),
    paste0(
      "Deploy ", describe_sizes(policy, plan$spectrum), " and ",
      describe_routine(policy, project), "."
    ),
    paste("Cost per unit time:", describe_cost(policy)),
    describe_downtime(policy),
    paste(
      if (project$every_visit) "Reliability at its lowest:" else "Reliability just before a visit:",
      format_interval(policy)
    )
  )
}

describe_dip <- function(policy, start_up, plan) {
  if (!dips(policy, start_up, aim_of(plan))) return(NULL)
  safer <- as.data.frame(plan$safer)
  safer <- lapply(which(safer$alpha == policy$alpha), \(row) safer[row, ])
  in_words <- \(policy) c(describe_sizes(policy, plan$spectrum), describe_routine(policy))
  safer <- Filter(\(other) !identical(in_words(other), in_words(policy)), safer)
  c(
    paste0(
      "Early on it dips to ", format_probability(start_up$reliability),
      if (start_up$lower < start_up$reliability) {
        paste0(" (at least ", format_probability(start_up$lower), ")")
      },
      ", at visit ", format_count(start_up$visit), "."
    ),
    # Plans of format 1 hold no safer policies, because none were sought.
    if (length(safer) == 0 && !is.null(plan$schedule)) "No policy in range avoids such a dip.",
    unlist(Map(describe_safer, safer, seq_along(safer), list(plan)))
  )
}

describe_safer <- function(policy, rank, plan) {
  by_budget <- !is.null(aim_of(plan)$budget)
  leads <- if (by_budget) {
    c("To do best at the worst visit", "To do better still")
  } else {
    c("To meet the target at every visit", "For less")
  }
  paste0(
    leads[rank], ", deploy ", describe_sizes(policy, plan$spectrum), " and ",
    describe_routine(policy), ", at ", format_number(policy$cost_rate), " per unit time",
    if (by_budget) paste(" and reliability", format_interval(policy)), "."
  )
}

#' @export
print.dspectrum_plan <- function(x, ...) {
  warn_of_unused(...)
  plan <- check_stored(x, "plan")
  project <- project_of(plan)
  for (i in seq_len(nrow(plan$policy))) {
    policy <- plan$policy[i, ]
    cap <- cap_at(plan$cap, policy$alpha)
    show_lines(
      paste0(
        "<deployment plan> ", 100 * policy$alpha, "% coverage",
        if (project$horizon < Inf) paste(" until time", format_number(project$horizon)),
        ", with ", aim_of(plan)$words, if (plan$aim$conservative) ", judged conservatively"
      ),
      describe_choice(policy, plan, project),
      describe_saving(plan),
      describe_dip(policy, plan$start_up[i, ], plan),
      if (is_capped(cap, policy, aim_of(plan))) describe_cap(cap, table_of(plan$spectrum)$network)
    )
  }
  show_lines(about_of(plan$policy)$notes[1])
  invisible(x)
}
