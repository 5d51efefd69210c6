# What a choice among policies is for. A policy has a cost rate and a risk, and an aim scores them.
#
#   kind, value        the argument that states it, and its value
#   criterion          what the risk is of: "reliability" or "availability"
#   conservative       whether cost and risk are taken at the worse ends of their intervals
#   risk, budget       the most that a feasible policy may have. NULL sets no limit.
#   weakest_risk       the same for the risk at the weakest moment
#   price              of each unit of time spent down, if it has one
#   score(cost, risk)  is least for the best policy, and never falls as either rises
#   most_cost(score), most_risk(score)    the most that a feasible policy with that score can have
#   tolerance          the share by which a search's cost may be above the least
#   clear_gain         the share of a score at which another policy is worth a mention
#   words              complete "a policy with"
#   futile             what to say if the best policy hardly ever works, unless that was asked for

# Each kind gives what sets it apart from the cheapest policy of all.
aim_kinds <- list(
  reliability = \(value) c(target_aim(value, "reliability"), weakest_risk = 1 - value),
  availability = \(value) target_aim(value, "availability"),
  budget = function(value) {
    value <- check_positive(value, arg = "budget")
    list(
      budget = value, score = \(cost, risk) risk,
      most_cost = \(score) rep(value, length(score)), most_risk = \(score) pmin(score, 1),
      # A little more spent can buy much more reliability.
      tolerance = 2e-4, clear_gain = 0.5,
      words = paste("a cost rate of at most", format_number(value, 15)),
      futile = "No policy with {aim$words} keeps the network working: the best reliability is next
                to 0."
    )
  },
  downtime_cost = function(value) {
    value <- check_positive(value, arg = "downtime_cost")
    list(
      criterion = "availability", price = value, score = \(cost, risk) cost + value * risk,
      most_risk = \(score) score / value,
      words = paste("downtime costing", format_number(value, 15), "per unit time"),
      futile = "With {aim$words}, it is cheapest to let the network stay down."
    )
  }
)

target_aim <- function(value, criterion) {
  value <- check_probability(value, arg = criterion)
  list(
    criterion = criterion, risk = 1 - value, most_risk = \(score) 1 - value,
    words = paste(criterion, "of at least", format_number(value, 15))
  )
}

# `criterion` serves a kind that has none of its own.
new_aim <- function(kind, value, conservative = FALSE, criterion = "reliability") {
  own <- aim_kinds[[kind]](value)
  cheapest <- list(
    kind = kind, value = as.double(value), criterion = criterion, conservative = conservative,
    risk = NULL, budget = NULL, score = \(cost, risk) cost, most_cost = identity,
    tolerance = 2e-3, clear_gain = 0.99
  )
  replace(cheapest, names(own), own)
}

# `...` are the arguments that may state an aim, of which one must.
check_aim <- function(..., conservative, criterion = "reliability") {
  kind <- check_one_of(...)
  new_aim(kind, list(...)[[kind]], check_flag(conservative), criterion)
}

# A plan stores only these, as plain data.
stated_aim <- function(aim) {
  aim[c("kind", "value", "criterion", "conservative")]
}

aim_of <- function(plan) {
  new_aim(plan$aim$kind, plan$aim$value, plan$aim$conservative)
}

# The same way of judging, but for the cheapest policy that keeps to `risk`. That may be too near 0
# to be stated as a target.
keeping_to <- function(aim, risk) {
  target <- new_aim(aim$criterion, 0.5, aim$conservative)
  limits <- intersect(c("risk", "weakest_risk"), names(target))
  replace(replace(target, limits, risk), c("value", "most_risk"), list(1 - risk, \(score) risk))
}

# The end of a fit's error at which the aim takes chances.
aim_end <- function(aim) {
  if (aim$conservative) "worst" else "estimate"
}

# How far policies are past the aim's limit. One that is feasible has 0 or less.
aim_excess <- function(aim, cost, risk) {
  pmax(cost - aim$budget %||% Inf, risk - aim$risk %||% Inf)
}

# The risk by which an aim judges each row of a table. A priced risk is discounted, as its cost is.
aim_risk <- function(aim, policies) {
  risk <- risk_of(policies, aim$criterion, aim$conservative)
  if (is.null(aim$price)) return(risk)
  risk - risk_of(policies, aim$criterion) + policies$downtime_rate / aim$price
}

# The `row` of a table that best serves the aim, whether it has `met` it, and its `score`.
choose_policy <- function(policies, aim) {
  risk <- aim_risk(aim, policies)
  cost <- policies$cost_rate
  if (aim$conservative) cost <- pmax(cost, policies[["cost_upper"]] %||% NA, na.rm = TRUE)
  excess <- pmax(aim_excess(aim, cost, risk), 0)
  score <- ifelse(excess > 0, Inf, aim$score(cost, risk))
  # Of policies that never work, the dearest is the nearest to working.
  row <- order(excess, score, risk, ifelse(risk == 1, -cost, cost))[1]
  list(row = row, met = excess[row] == 0, score = score[row])
}
