#' Plan a deployment in one call
#'
#' Finds how many sensors to deploy and how often to top them up: the cheapest
#' policy that meets a target for reliability or availability, the most reliable within a budget,
#' or the cheapest once downtime is paid for. It estimates the spectrum, searches over `n` and
#' `delta`, and traces the frontier around the answer. For a project that ends, give its `horizon`.
#'
#' @inheritSection evaluate_policies What is judged
#' @section Aims:
#' Give exactly one of these. With \eqn{c} the cost rate, \eqn{R} the reliability at the weakest
#' moment and \eqn{A} the availability, which is the mean of the reliability over time:
#'
#' | Aim | Makes least | Subject to |
#' |:--|:--|:--|
#' | `reliability` | \eqn{c} | \eqn{R \ge} `reliability` |
#' | `budget` | \eqn{1 - R} | \eqn{c \le} `budget` |
#' | `availability` | \eqn{c} | \eqn{A \ge} `availability` |
#' | `downtime_cost` | \eqn{c} + `downtime_cost` \eqn{(1 - A)} | |
#'
#' Availability is taken over the `horizon` or, with none, in the long run; a warning then says if
#' the first few lives have over three times the downtime. It sets no floor under any one moment, so
#' read the reliability beside it. With a `discount`, the cost of downtime is discounted like any
#' other, but availability is not. Where idle visits are free, a cost of downtime can pay for any
#' number of them; a project then gets up to 1,000, or 20 in a median life, with a warning.
#'
#' @section The search:
#' The ranges come from a pilot run and from the lifetime, so any units will do,
#' and they widen until the answer lies inside them. If it still lies on an edge,
#' such as a million sensors or a hundred-thousandth of the median life, a warning
#' says so. Each `delta` gets its best `n`, and `delta` is refined until the cost is
#' within about 0.2% of the least. It is a round number, or else divides the horizon evenly.
#' That much is guaranteed for one type in the steady state with no retirement. Otherwise
#' the search is a heuristic, which `vignette("methods")` compares with brute force.
#'
#' A layout gets its exact spectrum or signature if it has up to 30 parts that can fail,
#' or is narrow enough for that to be quick (see [exact_spectrum()]).
#' Otherwise splitting for rare events is used when fewer than 100
#' replications would be expected to fail, given at least 1,000 `reps` and one type.
#'
#' Sinks or links that fail put a *cap* on reliability. A target is ruled out only if it is
#' at or above the upper bound of the cap, which is estimated as finely as that target needs.
#' If the target still lies within the cap's interval, a message says so.
#'
#' If a plan for the steady state misses its aim at some early visit, it prints
#' that, with the best policy that does not. It warns if the dip triples the
#' unreliability.
#'
#' @param field A field from [sensor_field()]; a layout, whose `n` is fixed; or a
#'   spectrum or signature that you already have, which is used as it is. A plan stands for its
#'   network, and lends its spectrum where that serves: see [update()][update.dspectrum_plan].
#' @param life A lifetime from [lifetime()] or [as_lifetime()]. For a network with
#'   types, one for all or a list with one named for each.
#' @inheritParams sensor_field
#' @inheritParams survival_signature
#' @inheritParams evaluate_policies
#' @param reliability The target: the chance that the network works when it is at
#'   its weakest.
#' @param budget The highest cost per unit time allowed. With a `horizon`, that is
#'   the level rate, so with no `discount` a total of `x` is `x / horizon`.
#' @param availability The target for the share of time that the network works.
#' @param downtime_cost The cost of each unit of time that the network is down.
#' @param n,delta The values allowed, if you want to restrict the search. For a
#'   field with types, `n` is a list with values named for each. By default, each
#'   count is chosen from 0 up to that of its [sensor_type()].
#' @param retire_after The number of intervals after which a sensor is replaced
#'   even if it works. `NULL` lets the plan choose, and several values let it choose
#'   among them. It then judges every visit, because retirement keeps sensors in
#'   step.
#' @param reps The number of replications.
#' @param conservative Whether to judge each policy by the lower end of its
#'   interval. Use it with `fit_error` to allow for scanty failure data.
#' @param placement For a field, whether sensors land at `"random"`, or are `"designed"`: placed
#'   by hand where [place_sensors()] would put them, and replaced where they stood. That takes
#'   tens of seconds for a few hundred sensors, and at most 5,000. Positions are chosen for a risk
#'   of no less than 1 in 5,000. More sensors or more visits then make up any difference.
#' @return A `dspectrum_plan`, a list whose parts include:
#'
#'   * `policy`, a row of [evaluate_policies()] for each `alpha`. If no policy
#'     qualifies, the row is `NA`, and a message gives the best that can be had. The last two
#'     aims add `availability` and `availability_se`. `downtime_cost` also adds `downtime_rate`,
#'     the cost of downtime per unit time, which `cost_rate` and `total_cost` leave out;
#'   * `schedule`, a table that [plots][dspectrum-plots], with a row for the first
#'     deployment (`visit` 0) and for each visit: its `time`, the reliability just
#'     before it, the number of sensors expected to be `replaced`, the `spares` to
#'     carry to be 95% sure of having enough, its expected `cost` and, with a
#'     `discount`, its `discounted_cost`. With no horizon, visits are listed until
#'     they settle, up to 1,000;
#'   * `start_up`, the `visit` before which `reliability` is lowest, and the
#'     `lower` bound there. A project's end counts as the visit after its last;
#'   * `safer`, if a plan for the steady state dips: the best policy that is judged
#'     at every visit, and a better one that retires sensors, if there is one;
#'   * `cap`, if sinks or a layout's links can fail: the highest reliability that they allow,
#'     however many sensors are deployed. The plan prints it if it takes up over a tenth of the
#'     risk allowed;
#'   * `layout`, if it is designed, and the best policy for a `random` drop;
#'   * `frontier`, the [efficient_frontier()] around it, as far as the replications
#'     resolve it. If they can't resolve the policy itself, all rows are kept, with
#'     a column `resolved`;
#'   * `spectrum`, to use again with other lifetimes or costs. For several types,
#'     it is their [survival_signature()].
#' @export
#' @examples
#' field <- sensor_field(comm_radius = 0.075, sense_radius = 0.075)
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' set.seed(1)
#' plan <- plan_deployment(
#'   field, life, alpha = 0.8, fixed_cost = 100, unit_cost = 1,
#'   reliability = 0.99, reps = 20000
#' )
#' plan
#' plot(plan)
#'
#' # A project of length 40, with sensors that wear out sharply
#' project <- plan_deployment(
#'   plan$spectrum, lifetime("weibull", shape = 6, scale = 10),
#'   fixed_cost = 100, unit_cost = 1, reliability = 0.99,
#'   horizon = 40, retire_after = NULL
#' )
#' project
#' project$schedule
#'
#' # Each unit of time without coverage costs 500
#' plan_deployment(plan$spectrum, life, fixed_cost = 100, unit_cost = 1, downtime_cost = 500)
plan_deployment <- function(field, life, alpha = 0.8, fixed_cost, unit_cost,
                            reliability = NULL, budget = NULL, ..., availability = NULL,
                            downtime_cost = NULL, horizon = Inf, discount = 0,
                            retire_after = Inf, every_visit = FALSE,
                            n = NULL, delta = NULL, reps = 50000, level = 0.95,
                            fit_error = FALSE, conservative = FALSE,
                            placement = "random", threads = NULL) {
  check_field_is_named(...names())
  check_no_dots(...)
  earlier <- earlier_plan(field)
  if (!is.null(earlier)) field <- subject_of(earlier)
  field <- check_stored(field, c("field", "layout", "spectrum", "signature"))
  given_retirement <- retire_after
  if (!is.null(retire_after)) retire_after <- check_retire_after(retire_after, one = FALSE)
  project <- check_project(horizon, discount, check_flag(every_visit) || length(retire_after) != 1)
  is_network <- is_kind(field, c("field", "layout"))
  types <- if (is_network) names(type_counts(field)) else type_names(field)
  kinds <- distinct_types(field, types, life, unit_cost)
  check_for_all_types(types, delta = delta, retire_after = given_retirement)
  lives <- check_project_lives(life, kinds, project, retire_after %||% Inf)
  costs <- check_costs(fixed_cost, unit_cost, kinds)
  if (costs$fixed + sum(costs$unit) == 0) {
    stop_for("argument", "{.arg fixed_cost} and {.arg unit_cost} can't both be 0.")
  }
  aim <- check_aim(
    reliability = reliability, budget = budget, availability = availability,
    downtime_cost = downtime_cost, conservative = conservative
  )
  terms <- new_terms(
    lives, costs, project, check_interval(level, fit_error, lives),
    retires = !identical(retire_after, Inf), check_threads(threads)
  )
  if (!is.null(delta)) delta <- check_project_delta(delta, terms, retire_after)
  n <- check_plan_sizes(n, field, types)
  reps <- if (is_network) check_count(reps, "replications")
  is_design <- check_choice(placement, c("random", "designed")) == "designed"
  settings <- new_settings(
    n, delta, retire_after, every_visit, reps, terms$interval, if (is_design) field
  )
  problem <- new_problem(terms, aim, n, delta, retire_after, settings)
  check_can_settle(problem$choices, lives)
  if (is_design) return(designed_plan(field, check_alpha(alpha), problem, reps))
  found <- if (is_network) {
    alpha <- check_network_alpha(field, alpha, missing(alpha))
    search_again(earlier, field, alpha, problem, reps) %||%
      search_network(field, alpha, problem, reps)
  } else {
    spec <- table_of(field)
    search_policies(if (missing(alpha)) spec else model_at(spec, alpha), problem)
  }
  new_plan(found, problem)
}

# What a plan is asked: the `terms` on which policies are evaluated, the `aim`, and the `choices`
# that are open. It stores the `settings`, for update().
new_problem <- function(terms, aim, n, delta, retire_after, settings = NULL) {
  choices <- new_choices(terms, aim, n, delta, retire_after)
  list(terms = terms, aim = aim, choices = choices, settings = settings)
}

# Types matter only if they have their own counts to choose, lives or costs.
distinct_types <- function(field, types, life, unit_cost) {
  check_given(life)
  check_given(unit_cost)
  are_alike <- is_kind(life, "lifetime") && is.atomic(unit_cost) && length(unit_cost) == 1
  if (!are_alike || (length(types) > 1 && !is_kind(field, "layout"))) types
}

# The counts allowed, or NULL if they are free or can't vary.
check_plan_sizes <- function(n, field, types) {
  if (is.null(n)) return(NULL)
  if (is_kind(field, "layout")) return(check_whole_layout(n, network_counts(field, NULL)))
  if (!is_kind(field, "field") && !can_shrink(table_of(field))) {
    return(check_whole_layout(n, full_sizes(field)))
  }
  if (length(types) == 1 && !is.list(n)) n <- unname(n)
  least <- if (length(types) > 1) 0 else 1
  sizes <- lapply(by_type(n, types, "n", shared = FALSE), check_count, "sensors", least, FALSE, "n")
  if (length(sizes) == 1) sizes[[1]] else stats::setNames(sizes, types)
}

check_can_settle <- function(choices, lives) {
  if (!is.null(choices$delta) || !choices$is_monotone) return(invisible())
  if (all(in_lock_step(lives, choices$shortest_life / (10.5 + 0:9), Inf))) {
    stop_for("no_steady_state", c(
      "{.arg life} hardly varies, so sensors fail in lock step and their ages never settle.",
      i = "Give it a realistic spread, or replace them in time with {.code retire_after = NULL}."
    ))
  }
}
