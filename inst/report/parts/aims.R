# All that the report knows of aims. Each is named as its argument of plan_deployment(), and has:
#
# * its `goal` in words, as a template that is given its `value` and the `units`;
# * the `measure`, from chances.R, by which it judges being down;
# * `is_target`, whether 1 - value is the most of that measure that it allows;
# * `is_thrifty`, whether the better of two plans is the cheaper, and not the safer;
# * what the `line` in the plot of its plan means;
# * unless it is a target, what to say if the best plan is `futile`, because it never works.
#
# The budget comes last, because beside another aim it is only a ceiling on that one's cost.
aim_table <- function() {
  list(
    reliability = list(
      goal = "that the chance of this never exceeds {percent(1 - value, 6)}",
      measure = worst_chance, is_target = TRUE, is_thrifty = TRUE,
      line = "The dashed line is the aim."
    ),
    availability = list(
      goal = "that it is down for at most {percent(1 - value, 6)} of the time, on average",
      measure = time_down, is_target = TRUE, is_thrifty = TRUE,
      line = "The dashed line is the aim."
    ),
    downtime_cost = list(
      goal = "to pay the least for visits, sensors and downtime together, where being down costs
              {rate_text(value, units, exact = TRUE)}",
      measure = time_down, is_target = FALSE, is_thrifty = TRUE,
      line = "Anything on the dashed line would cost about the same, counting downtime.",
      futile = "At that price of downtime, it is cheapest to let the network stay down."
    ),
    budget = list(
      goal = "to make that as unlikely as the budget allows",
      measure = worst_chance, is_target = FALSE, is_thrifty = FALSE,
      line = "The dashed line is the budget.",
      futile = "None within the budget keeps the network working. Raise the budget."
    )
  )
}

# An aim's entry, with its `goal` filled in, its `argument` for plan_deployment(), and the most of
# its measure that is `allowed`, or NULL.
read_aim <- function(header, units) {
  values <- Filter(length, sapply(names(aim_table()), header$number, simplify = FALSE))
  others <- setdiff(names(values), "budget")
  if (length(others) > 1) refuse(others[2], "can't be given with `", others[1], "`.")
  argument <- c(values, reliability = 0.99)[1]
  value <- argument[[1]]
  entry <- aim_table()[[names(argument)]]
  entry$goal <- glue(entry$goal)
  c(entry, list(argument = argument, allowed = if (entry$is_target) 1 - value))
}

# How far `rows` of policies are down, by the aim's measure.
down_text <- function(rows, aim, ...) {
  risk_text(aim$measure$of(rows), aim$allowed, ...)
}

# The cost rate, and that of downtime if the aim puts a price on it.
outlay_of <- function(policy) {
  policy$cost_rate + (policy[["downtime_rate"]] %||% 0)
}

# The most that is too little to be worth a more complex routine, as a share of the cost or risk.
negligible <- c(cost = 0.01, risk = 0.1)

# Whether a `policy` `is_better` than a `rival`, whether that `is_slight`, and as `text` what it
# does against it.
compare_policies <- function(policy, rival, aim, calendar) {
  score <- if (aim$is_thrifty) outlay_of else \(rows) aim$measure$of(rows)$value
  gain <- score(rival) - score(policy)
  text <- if (aim$is_thrifty) {
    paste0(
      if (gain >= 0) "saves " else "adds ", calendar$cost_text(abs(gain)), ", or ",
      percent(abs(gain) / score(rival)), if (score(rival) > rival$cost_rate) ", counting downtime"
    )
  } else {
    glue("takes the {aim$measure$name} from {down_text(rival, aim, least = 0)} to
          {down_text(policy, aim, least = 0)} for the same budget")
  }
  slight <- negligible[[if (aim$is_thrifty) "cost" else "risk"]] * score(rival)
  list(is_better = gain > 1e-9 * score(rival), is_slight = gain <= slight, text = text)
}
