#' Cost and reliability of time-based policies
#'
#' An \eqn{(n, \delta)} policy deploys `n` sensors and, every `delta`, tops the
#' network up to `n` again. This evaluates every combination, over a project of a
#' given length or for ever. Nothing is simulated: given the spectrum, results are
#' exact, apart from the cases under "What is approximate".
#'
#' In a field, new sensors land at random. In a layout, they replace the failed
#' ones in place, and `n` can't vary. A visit with nothing to replace costs nothing.
#'
#' @section What is judged:
#' | Given | `reliability` is | `cost_rate` is |
#' |:--|:--|:--|
#' | Neither | That just before a visit, in the steady state | The long-run cost per unit time |
#' | `every_visit = TRUE` | The lowest ever, from the first deployment on | The same |
#' | `horizon` | The lowest up to the project's last moment | The level rate worth `total_cost` |
#'
#' The first row is the paper's equations 5 and 7.
#' A real project may never reach the steady state. Sensors that start together
#' wear out together, so an early visit is usually worse, and far worse if lives
#' are much alike or sensors are retired.
#'
#' With a horizon, sensors go in at time 0, and visits are at the multiples of
#' `delta` below it. `total_cost` is the expected cost of the first deployment and
#' all visits, each discounted to time 0.
#'
#' @section What is approximate:
#' * For several types, with `every_visit = TRUE` and no `horizon`, `reliability` is a lower
#'   bound on that of the worst visit. Up to 2,000 visits are followed, and for later ones each
#'   type is taken at its own worst, though the types may never be at their worst together. If a
#'   life spans over 1,000 visits, that is done throughout. A `horizon` gives the exact figure.
#' * The same bound serves a life that the network shares (see [add_frailty()]), with each draw
#'   taken at its own worst once three spans of the life have been followed.
#' * If the worst visit may come after the first 20,000, later visits are taken in blocks, which is
#'   good to about 0.1% of the chance that a sensor is dead.
#' * `availability` is a numerical integral, which aims at an error under 2e-7.
#'
#' @inheritSection network_reliability Intervals
#' @inheritParams network_reliability
#' @param n Numbers of sensors, by default all that `spec` was estimated for.
#'   Only a field can have fewer. For several types, a list with numbers named
#'   for each.
#' @param delta Times between top-ups.
#' @param fixed_cost The cost of a visit that adds any sensors: the paper's
#'   \eqn{c_F}.
#' @param unit_cost The cost of each sensor added: the paper's \eqn{c_V}. For
#'   several types, one for all or one named for each.
#' @param horizon The length of the project, in the lifetime's unit.
#' @param discount A continuous rate for each unit of time: 5% a year is
#'   `log(1.05) / 12` if time is in months. It needs a `horizon`.
#' @param retire_after Numbers of intervals after which a sensor is replaced even
#'   if it works. 1 replaces every sensor at each visit, and `Inf` only the failed.
#' @param every_visit With no `horizon`, whether to judge the worst visit and not
#'   the steady state. With a `horizon`, that is always so.
#' @param availability Whether to add the share of time that the network works,
#'   over the project or in the long run.
#' @return A data frame of `alpha`, `n`, `delta`, `cost_rate`, `reliability`,
#'   `unreliability`, `se`, `lower` and `upper`, with a [plot()][dspectrum-plots]
#'   method. These columns are added when they apply:
#'
#'   * `n_<type>` for each of several types, whose total is `n`;
#'   * `retire_after`, if any is finite, and `total_cost`, with a `horizon`;
#'   * `cost_lower` and `cost_upper`, the interval of `cost_rate`, with `fit_error`;
#'   * `availability` and `availability_se`. That allows for outages which no
#'     replication met and, with `fit_error`, for the error of the fit.
#' @seealso [efficient_frontier()], [best_policy()] and [state_probabilities()]
#'   to choose among them; [plan_deployment()] to do it all in one call.
#' @export
#' @examples
#' set.seed(1)
#' spec <- estimate_spectrum(sensor_field(0.075, 0.075), n = 750, reps = 5000)
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' policies <- evaluate_policies(
#'   spec, life, n = c(450, 550, 650, 750), delta = seq(2, 8, by = 0.1),
#'   fixed_cost = 100, unit_cost = 1
#' )
#' policies
#' plot(policies)
#'
#' # A project of length 30, with and without replacing everything at each visit
#' evaluate_policies(
#'   spec, life, n = 650, delta = 5, fixed_cost = 100, unit_cost = 1,
#'   horizon = 30, discount = 0.05, retire_after = c(1, Inf)
#' )
evaluate_policies <- function(spec, life, n = NULL, delta, fixed_cost, unit_cost,
                              ..., horizon = Inf, discount = 0, retire_after = Inf,
                              every_visit = FALSE, availability = FALSE,
                              level = 0.95, fit_error = FALSE) {
  check_no_dots(...)
  spec <- check_model(spec)
  types <- type_names(spec)
  check_given(delta)
  check_for_all_types(types, delta = delta, retire_after = retire_after)
  project <- check_project(horizon, discount, every_visit)
  retire_after <- check_retire_after(retire_after, one = FALSE)
  lives <- check_project_lives(life, types, project, retire_after)
  sizes <- check_sizes(n, spec)
  check_case_count(prod(lengths(sizes), length(retire_after), length(delta)), spec)
  terms <- new_terms(
    lives, check_costs(fixed_cost, unit_cost, types), project,
    check_interval(level, fit_error, lives), retires = min(retire_after) < Inf
  )
  delta <- check_project_delta(delta, terms, retire_after)
  check_flag(availability)

  routines <- crossed_routines(terms, delta, retire_after)
  grid <- expand.grid(c(sizes, list(seq_along(routines$delta))), KEEP.OUT.ATTRS = FALSE)
  routine <- grid[[ncol(grid)]]
  sizes <- unname(as.list(grid[-ncol(grid)]))
  policies <- policy_rows(spec, routines, routine, sizes, terms, availability)
  estimates_table(policies, "policies", about_policies(spec, terms))
}

about_policies <- function(spec, terms) {
  about <- about_estimates(spec, terms$interval, terms$lives)
  about$notes <- c(about$notes, terms$calendar$note)
  about$lowest <- if (!is.null(terms$calendar$note)) TRUE
  about$annuity <- terms$calendar$annuity
  about
}

# The rows of a table of policies, one alpha after another. `price` is that of downtime.
policy_rows <- function(spec, routines, routine, sizes, terms, availability = FALSE, price = NULL) {
  cost_at <- \(end = "estimate") cost_model(routines, terms, end)(routine, sizes)
  cases <- size_columns(sizes, type_names(spec))
  cases$delta <- routines$delta[routine]
  if (terms$retires) cases$retire_after <- routines$retire_after[routine]
  cost_rate <- cost_at()
  if (!is.null(terms$calendar$annuity)) cases$total_cost <- cost_rate * terms$calendar$annuity
  cases$cost_rate <- cost_rate
  policies <- weakest_rows(spec, cases, routines$moments, routine, sizes, terms)
  if (terms$interval$has_fit) {
    policies$cost_lower <- cost_at("best")
    policies$cost_upper <- cost_at("worst")
  }
  if (!availability) return(policies)
  cbind(policies, availability_columns(spec, routines, routine, sizes, terms, price))
}

# Each policy at its weakest moment. A fit's error may make another the weakest.
weakest_rows <- function(spec, cases, moments, routine, sizes, terms) {
  at <- policy_moments(moments, routine, sizes)
  check_case_count(length(at$policy), spec)
  rows <- reliability_table(
    spec, take_rows(cases, at$policy), at$sizes, moments$scenarios, at$moment,
    terms$interval$level, terms$threads
  )
  if (length(at$policy) == length(routine)) return(rows)
  policy <- at$policy + length(routine) * ((seq_len(nrow(rows)) - 1) %/% length(at$policy))
  weakest <- rows[which_max_by(rows$unreliability, policy, rows$reliability), ]
  if (is.null(moments$scenarios$worst)) return(weakest)
  for (bound in c("lower", "upper")) {
    weakest[[bound]] <- rows[[bound]][which_max_by(-rows[[bound]], policy)]
  }
  weakest
}
