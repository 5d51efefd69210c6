#' Place sensors and gateways for reliability
#'
#' `place_sensors()` adds the `n` sensors that make a network most reliable, or the fewest that
#' reach a `reliability`. `place_sinks()` says where `n` gateways should go.
#'
#' The search adds, removes and swaps candidates by how much they lessen the shortfall in coverage,
#' and looks for relays that help only together, as across a gap. With up to 600 ways to choose
#' `n` of the `candidates`, it compares them all on random states. Otherwise it usually finds a
#' good layout, but may miss the best: `vignette("methods")` says how often. The figures reported
#' come from fresh random states. [set.seed()] governs the result, whatever the `threads`.
#'
#' With no `candidates`, they come from a fine grid and from the straight ways across any gaps,
#' over the region or the box around a layout that has no region. A field's `density` is only for
#' random drops, and does not limit them. A field is laid out from the best of several lattices, and
#' may get several sensors at one point. That counts on their failing independently. To rule it
#' out, give `candidates`. Each takes one new sensor, so leave out any that are already taken.
#'
#' New sensors relay if any of the site's do. In a layout whose sensors are their own targets,
#' they only relay. Layouts of measured links, and graphs, say nothing of links to candidates,
#' and are refused.
#'
#' @param site A field, to start from nothing, or a layout, whose sensors stay.
#' @param life A lifetime, or for a layout with types a list with one named for each. `NULL` means
#'   that every sensor works. For a network that is topped up, give its [stable_residual_life()].
#' @param t The time at which the network is judged. With a log as `age`, it may be a date.
#' @param alpha The share of targets that the network must cover. `NULL` maximises the mean
#'   coverage instead.
#' @inheritParams forecast_reliability
#' @param n The number to place. Give this or, for sensors, `reliability`.
#' @param reliability The chance of covering `alpha` that is to be reached. If it can't be, a
#'   message says why, and the result is the best that was found.
#' @param candidates Points, in any form that [sensor_layout()] takes: the positions allowed. Their
#'   columns are kept, with the row that each was as `candidate`, and their ids unless the layout
#'   has those already. A column `type` gives the new sensors' type, which must be one and the same
#'   if there is a life for each. Without it, among several types, theirs is `"added"`.
#' @param reps The number of random states. By default there are 100,000, or enough for 400 to
#'   fail at the target.
#' @return A layout, whose `sensors` or `sinks` have a column `added`, in order of their worth. It
#'   prints its reliability, [plots][dspectrum-plots] as before and after, and goes
#'   [to sf][dspectrum-sf]. Its `placement$curve` is a table, which plots too, of the
#'   reliability and mean `coverage` with only the first so many `added`. Its last row is the
#'   layout's own.
#' @seealso [plan_deployment()] with `placement = "designed"`, which also chooses the visits;
#'   `vignette("placing")`.
#' @export
#' @examples
#' set.seed(1)
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' layout <- sample_layout(sensor_field(0.25, 0.2, targets = target_grid(6)), 30)
#' poles <- expand.grid(x = 1:9 / 10, y = 1:9 / 10)
#' better <- place_sensors(layout, life, t = 3, n = 4, candidates = poles, reps = 5000)
#' better
#' plot(better)
#'
#' probes <- sensor_layout(poles, c(0, 0), "sensors", relay = FALSE, sink_radius = 0.35)
#' place_sinks(probes, n = 3, candidates = poles)
place_sensors <- function(site, life = NULL, t = NULL, alpha = 0.8, ..., n = NULL,
                          reliability = NULL, candidates = NULL, age = 0, reps = NULL,
                          level = 0.95, threads = NULL) {
  check_no_dots(...)
  site <- check_placeable(check_stored(site, c("field", "layout")), "site")
  given <- check_one_of(n = n, reliability = reliability)
  risk <- if (given == "reliability") 1 - check_probability(reliability)
  if (is.null(risk)) n <- check_count(n, "placed")
  if (is.null(alpha) && !is.null(risk)) {
    stop_for("argument", "A {.arg reliability} needs an {.arg alpha}.")
  }
  check_sensors_can_help(site)
  if (!is.null(alpha)) alpha <- check_alpha(check_positive(alpha))
  level <- check_probability(level)
  tick <- progress_ticker("Moves", NA)
  sampling <- new_sampling(reps %||% reps_for(risk %||% 1), threads, tick)
  candidates <- check_candidates(candidates, site, n)
  own <- site_at_time(site, life, t, age)
  addition <- new_addition(own$site, "sensors", added_type(own$site, candidates, life))
  new <- new_sensor_dead(addition, life, own$t)
  request <- new_request(addition, candidates, alpha, own$dead, new, sampling)
  if (is.null(risk)) {
    layout <- placed_layout(choose_best(request, n), level, own$lives, own$failed)
    return(explain_if_futile(layout, candidates))
  }
  # If the sinks rule out the target, sensors are added only until those are the main risk.
  outage <- prod(1 - own$site$sink_uptime)
  sought <- if (outage < risk) risk else min(1.2 * outage, (1 + outage) / 2)
  choice <- choose_fewest(request, sought)
  choice$met <- choice$met && outage < risk
  layout <- placed_layout(choice, level, own$lives, own$failed, risk)
  if (!layout$placement$met) explain_unmet_placement(layout, request, reliability)
  layout
}

#' @rdname place_sensors
#' @param layout A layout.
#' @param keep Whether the layout's own sinks stay.
#' @param sink_radius,sink_uptime Those of the new sinks, by default the same as the layout's own.
#' @export
place_sinks <- function(layout, n, life = NULL, t = NULL, alpha = NULL, ..., candidates = NULL,
                        keep = FALSE, sink_radius = NULL, sink_uptime = NULL, age = 0,
                        reps = 1e5, level = 0.95, threads = NULL) {
  check_no_dots(...)
  layout <- check_placeable(check_stored(layout, "layout"), "layout")
  n <- check_count(n, "placed")
  if (!is.null(alpha)) alpha <- check_alpha(check_positive(alpha))
  level <- check_probability(level)
  keep <- check_flag(keep)
  tick <- progress_ticker("Moves", NA)
  sampling <- new_sampling(reps, threads, tick)
  sink_radius <- sink_radius %||% shared_value(layout, "sink_radius")
  sink_radius <- check_radius(sink_radius, layout$plane)
  sink_uptime <- check_numbers(
    sink_uptime %||% shared_value(layout, "sink_uptime"), \(x) x >= 0 & x <= 1,
    "number%s from 0 to 1", TRUE, "sink_uptime", share_hint
  )
  check_linkable(layout, "layout", sink_radius)
  candidates <- check_candidates(candidates, layout, n)
  own <- site_at_time(layout, life, t, age)
  addition <- new_addition(own$site, "sinks", NULL, keep, sink_radius, sink_uptime)
  request <- new_request(addition, candidates, alpha, own$dead, 1 - sink_uptime, sampling)
  placed <- placed_layout(choose_best(request, n), level, own$lives, own$failed)
  explain_if_futile(placed, candidates)
}
