# All that differs between a project that ends and one that does not. A calendar has:
#
# * its `period` in words, and `cost_text(rate)` and `budget_text(rate)`, which give a cost rate as
#   the sum that a signer weighs;
# * `cost_row(case)` and `supplies_text(case)`, for the first screen;
# * the `end(case)` of the plot of visits, the `most_listed` singly, and the table's
#   `last_rows(case)`.
new_calendar <- function(horizon, discount, units) {
  if (horizon < Inf) project_calendar(horizon, discount, units) else endless_calendar(units)
}

project_calendar <- function(horizon, discount, units) {
  worth <- if (discount > 0) -expm1(-discount * horizon) / discount else horizon
  total_of <- \(rate) money(rate * worth, units)
  basis <- if (discount > 0) " at present value"
  list(
    period = paste("for", span(horizon, units)),
    cost_text = \(rate) paste0(total_of(rate), basis %||% " in all"),
    budget_text = function(rate) {
      glue("{rate_text(rate, units, TRUE)}, or {total_of(rate)} over the project{basis}")
    },
    cost_row = \(case) c(`Cost in all` = total_text(case)), supplies_text = project_supplies_text,
    end = \(case) horizon, most_listed = Inf, last_rows = closing_rows
  )
}

total_text <- function(case) {
  policy <- case$policy
  total <- money(policy$total_cost, case$units, exact = policy$visits == 0)
  total <- paste0(bold(total), stand_in_text(case$examples))
  if (policy$visits == 0) return(paste0(total, ", all of it up front."))
  paste0(
    total, if (policy$retire_after > 1) " expected", ", including the up-front cost",
    if (case$terms$discount > 0) " and discounted to present value",
    ". It is like paying ", rate_text(policy$cost_rate, case$units), "."
  )
}

sensors_in_all <- function(schedule) {
  lapply(by_type(schedule, "replaced"), \(replaced) round(sum(replaced)))
}

project_supplies_text <- function(case) {
  if (case$policy$visits == 0) return("No more are needed.")
  paste(
    if (case$policy$retire_after == 1) "That makes" else "Expect to need about",
    bold(sensors_text(sensors_in_all(case$plan$schedule)), " in all.")
  )
}

closing_rows <- function(case) {
  schedule <- case$plan$schedule
  horizon <- case$terms$horizon
  at_end <- chance_text(follow_policy(case, horizon), case$aim$allowed)
  used <- counts_text(sensors_in_all(schedule), number)
  total <- money(sum(schedule$cost), case$units)
  rbind(
    c("End of project", span(horizon, case$units), at_end, "", "", ""),
    if (nrow(schedule) > 1) c(bold("In all"), "", "", bold(used), "", bold(total))
  )
}

endless_calendar <- function(units) {
  list(
    period = "with no end date", cost_text = \(rate) rate_text(rate, units),
    budget_text = function(rate) {
      paste(rate_text(rate, units, TRUE), "in the long run, apart from the up-front cost")
    },
    cost_row = function(case) {
      rate <- paste0(bold(rate_text(case$policy$cost_rate, units)), stand_in_text(case$examples))
      c(`Cost after that` = paste0(rate, ", on average in the long run."))
    },
    supplies_text = function(case) {
      glue("Then about {sensors_text(usual_renewals(case), roughly)} for the average visit.")
    },
    end = function(case) {
      visits <- max(screenful, 2 * case$plan$start_up$visit)
      case$policy$delta * min(max(case$plan$schedule$visit), visits)
    },
    most_listed = screenful, last_rows = later_row
  )
}

# The number of each type that an average visit replaces is its cost, if nothing else costs.
usual_renewals <- function(case) {
  types <- by_type(case$policy, "n")
  Map(types, seq_along(types), f = function(size, type) {
    prices <- stats::setNames(as.double(seq_along(types) == type), names(types))
    case$policy$delta * reassess(case, fixed_cost = 0, unit_cost = prices)$cost_rate
  })
}

# All visits after those that are listed singly. The schedule runs on until they settle.
later_row <- function(case) {
  policy <- case$policy
  shown <- min(screenful, max(case$plan$schedule$visit))
  later <- as.data.frame(case$plan$schedule)[-seq_len(shown), ]
  worst <- if (case$plan$start_up$visit > shown) policy else later[which.max(later$unreliability), ]
  c(
    paste(number(shown + 1), "onwards"), capitalised(every_text(policy$delta, case$units)),
    sub("^(?!under)", "up to about ", chance_text(worst, case$aim$allowed), perl = TRUE),
    counts_text(usual_renewals(case), roughly),
    paste("up to", counts_text(lapply(by_type(later, "spares"), max), number)),
    money(policy$cost_rate * policy$delta, case$units)
  )
}
