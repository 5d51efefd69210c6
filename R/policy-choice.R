#' Choose among policies
#'
#' `efficient_frontier()` keeps the policies that no other beats on both cost and
#' reliability (the paper's problem 8). `best_policy()` picks the cheapest that
#' meets a target, or the most reliable within a budget. Both work on each
#' `alpha` separately.
#'
#' To compare options, such as three models of sensor, pass a named list. The names
#' go in a column `option`. With `by = "option"` each gets its own answer, and
#' without it they compete.
#'
#' Reliability just before a visit says nothing of how long the network stays
#' that weak, so it is a poor guide across different kinds of policy. Those are
#' compared on availability.
#'
#' @section Tables that were edited or bound:
#' A table remembers how its rows were estimated through subsetting, [rbind()], [cbind()],
#' [merge()], [transform()] and most dplyr verbs, and its notes and captions are those of the
#' rows that it now holds. That is lost for a row whose estimates were edited, for rows that
#' `dplyr::bind_rows()` added, and in a plain data frame or a file. The notes then say so, and
#' whether a choice may be noise is judged from the row's own `se` and `lower`.
#'
#' If `reliability` and `unreliability` no longer sum to 1, the worse of them is used, with a
#' warning of class `dspectrum_warning_edited`. Costs are always compared by `cost_rate`.
#'
#' @param policies A table from [evaluate_policies()] or
#'   [evaluate_inspections()]; a plan, which stands for its frontier; or a list of
#'   either.
#' @inheritParams sensor_field
#' @param by Names of columns whose groups are to be taken separately. By default,
#'   those given to `dplyr::group_by()`, if any.
#' @param criterion What is traded against cost: `"reliability"` or
#'   `"availability"`. By default it is availability if any policy is
#'   condition-based, and otherwise reliability.
#' @return Rows of `policies`. A list of tables gives the columns that they
#'   share, with `threshold`, `retire_after`, any interval of the cost, and a `policy` column
#'   that tells the kinds apart.
#'
#'   `efficient_frontier()` sorts them by cost. `best_policy()` gives one for each
#'   `alpha` and group. If no policy qualifies, the row is `NA`, and a message gives the
#'   best that can be had.
#' @export
#' @examples
#' set.seed(1)
#' spec <- estimate_spectrum(sensor_field(0.075, 0.075), n = 900, reps = 10000)
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' policies <- evaluate_policies(
#'   spec, life, n = seq(500, 900, by = 5), delta = seq(1, 10, by = 0.1),
#'   fixed_cost = 100, unit_cost = 1
#' )
#' plot(efficient_frontier(policies))
#' best_policy(policies, reliability = 0.99)
#' best_policy(policies, budget = 75)
#'
#' # Three models of sensor, each with its own life and price
#' compare <- function(scale, price) {
#'   life <- lifetime("weibull", shape = 1.5, scale = scale)
#'   plan_deployment(spec, life, 0.8, 100, price, reliability = 0.99, horizon = 30)
#' }
#' models <- Map(compare, c(basic = 7, standard = 10, rugged = 18), c(0.6, 1, 2))
#' best_policy(models, reliability = 0.99, by = "option")
#' plot(efficient_frontier(models, by = "option"))
efficient_frontier <- function(policies, ..., by = NULL, criterion = NULL) {
  check_no_dots(...)
  grouped <- groups_of(policies)
  policies <- as_policies(policies)
  by <- check_by(by %||% grouped, policies)
  criterion <- check_criterion(criterion, policies)
  risk <- risk_of(policies, criterion)
  warn_if_half_edited(policies, criterion)
  efficient <- lapply(rows_by_group(policies, by), function(rows) {
    rows[efficient_rows(policies$cost_rate[rows], risk[rows])]
  })
  rows <- as.data.frame(policies)[unlist(efficient), ]
  frontier <- policies_from(rows, list(policies), c("frontier", "policies"))
  with_about(frontier, criterion = criterion, by = if (length(by) > 0) by)
}

# From the cheapest up, each one that is safer than all before it.
efficient_rows <- function(cost, risk) {
  rows <- order(cost, risk)
  rows[risk[rows] < cummin(c(Inf, risk[rows]))[seq_along(rows)]]
}

#' @rdname efficient_frontier
#' @param reliability,availability The target to meet, such as 0.99.
#' @param budget The highest cost rate allowed. Give exactly one of this,
#'   `reliability` and `availability`.
#' @param conservative Whether to judge each policy by the `lower` end of its
#'   reliability (or the 95% bound of its availability) and, if it has one, the
#'   upper end of its cost.
#' @export
best_policy <- function(policies, reliability = NULL, budget = NULL, ...,
                        availability = NULL, by = NULL, criterion = NULL,
                        conservative = FALSE) {
  check_no_dots(...)
  grouped <- groups_of(policies)
  policies <- as_policies(policies)
  by <- check_by(by %||% grouped, policies)
  aim <- check_aim(
    reliability = reliability, budget = budget, availability = availability,
    conservative = conservative, criterion = check_criterion(criterion, policies)
  )
  warn_if_half_edited(policies, aim$criterion)
  best <- lapply(rows_by_group(policies, by), \(rows) choose_and_explain(policies[rows, ], aim, by))
  policies_from(do.call(rbind, best), list(policies))
}

# Some columns say one thing twice, and an edit may have changed only one of them.
warn_if_half_edited <- function(policies, criterion) {
  if (criterion == "reliability" && any(is_contradictory(policies))) {
    warn_of("edited", c(
      "{.field reliability} and {.field unreliability} do not sum to 1 in
       {counted(sum(is_contradictory(policies)), 'row')}, so the worse of the two is used.",
      i = "If you edit one of them, edit the other too."
    ))
  }
  if (!has_numbers(policies, "total_cost")) return(invisible())
  annuities <- vapply(sources_of(policies), \(about) about$annuity %||% NA_real_, double(1))
  expected <- policies$cost_rate * annuities[row_sources(policies)]
  if (any(abs(policies$total_cost - expected) > rounding_error * expected, na.rm = TRUE)) {
    warn_of("edited", c(
      "{.field total_cost} no longer agrees with {.field cost_rate}, which is what is compared.",
      i = "If you edit one of them, edit the other too."
    ))
  }
}

check_criterion <- function(criterion, policies) {
  if (!is.null(criterion)) {
    return(check_choice(criterion, c("reliability", "availability")))
  }
  about_of(policies)$criterion %||%
    if (is_condition_based(policies)) "availability" else "reliability"
}

# What a policy should make small.
risk_of <- function(policies, criterion, conservative = FALSE) {
  if (criterion == "availability") {
    check_columns(policies, c("availability", if (conservative) "availability_se"))
    margin <- if (conservative) availability_margin(policies$availability_se)
    return(1 - policies$availability + (margin %||% 0))
  }
  column <- if (conservative) "lower" else "unreliability"
  risk <- check_columns(policies, column)[[column]]
  if (conservative) risk <- 1 - risk
  # If an edit has set the columns at odds, the worst of them counts.
  said <- list(policies[["unreliability"]], if (has_numbers(policies, "reliability")) {
    1 - policies$reliability
  })
  for (other in Filter(is.numeric, said)) {
    is_worse <- which(other > risk + rounding_error)
    risk[is_worse] <- other[is_worse]
  }
  risk
}

describe_policy <- function(policy, criterion = "reliability") {
  paste0(
    "n = ", policy$n, ", delta = ", format_number(policy$delta),
    if (isTRUE(policy[["retire_after"]] < Inf)) paste(", retire_after =", policy$retire_after),
    ", with cost rate ", format_number(policy$cost_rate), " and ", criterion, " ",
    if (criterion == "reliability" && all(interval_columns %in% names(policy))) {
      format_interval(policy)
    } else {
      format_probability(policy[[criterion]] %||% (1 - policy$unreliability))
    }
  )
}

describe_group <- function(policy, by) {
  paste0(sprintf(" and %s = %s", by, vapply(policy[by], format, "")), collapse = "")
}

choose_and_explain <- function(policies, aim, by = character()) {
  choice <- choose_policy(policies, aim)
  best <- policies[choice$row, ]
  risk <- risk_of(best, aim$criterion)
  if (is_past_resolution(best, max(risk, aim$risk))) {
    warn_of("thin_tail", c(
      "Too few replications failed to resolve {aim$criterion} this close to 1, so
       this choice may be noise.",
      i = thin_tail_remedy(best)
    ))
  }
  if (!choice$met) {
    tell_of("unmet", c(
      "At {.arg alpha} = {best$alpha}{describe_group(best, by)}, no policy has {aim$words}.",
      i = if (!is.null(aim$risk) && risk == 1) {
        "The best that can be had is {aim$criterion} 0."
      } else {
        "The nearest is {describe_policy(best, aim$criterion)}."
      }
    ))
    best <- replace(no_policy(best, best$alpha), by, as.data.frame(best)[by])
  }
  as.data.frame(best)
}

no_policy <- function(like, alpha) {
  rows <- as.data.frame(like)[rep(NA_integer_, length(alpha)), ]
  rows$alpha <- alpha
  rows
}
