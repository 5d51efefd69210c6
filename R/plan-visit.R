#' Plan the next visit to a running network
#'
#' Says how long a layout can be left alone, and the fewest sensors to renew now, dead or
#' merely old, so that it then lasts as long as you ask.
#'
#' With up to 20 sensors, sinks and links that can fail, every state is counted, and the set
#' is a smallest one. Otherwise it is found by a search on random states, which leaves a margin
#' for their error, and may name a few too many. The figures reported come from fresh states.
#'
#' A sensor is renewed only if a new one would be likelier to last. If renewing all of those
#' would not do, they are all listed, and a message says what can be had.
#'
#' @inheritParams forecast_reliability
#' @param alpha The share of the targets that the network must cover.
#' @param reliability The target: the chance that it does.
#' @param lasting How long it must meet the target after the visit. With a log, it may be a
#'   date.
#' @param reps The number of random states. By default there are 100,000, or enough for 400 to
#'   fail at the target, up to 20 million.
#' @param fit_error Whether the intervals include the error of a fitted lifetime.
#' @param conservative Whether to choose as if a fitted lifetime were at the worse end of its
#'   interval. It implies `fit_error`.
#' @return A `dspectrum_visit`, which [plots][dspectrum-plots] as a map. It is a list whose parts
#'   include:
#'
#'   * `due`: how long the network can be left alone and still meet `reliability`, with its
#'     `due_interval` and, with a dated log, its `due_date`;
#'   * `replace`: a table of each `sensor` to renew, with its `id`, its `state` (dead or
#'     working), its `age`, and its chance of `lasting` if it is left. It goes
#'     [to sf][dspectrum-sf];
#'   * `reliability`: at the end of `lasting`, with those renewed;
#'   * `before` and `after`: the forecast for that time, without the visit and with it;
#'   * `met`: whether the visit meets the target.
#' @seealso The "Next visit" [report][dspectrum-report]; `vignette("running")`.
#' @export
#' @examples
#' set.seed(1)
#' layout <- sample_layout(sensor_field(0.25, 0.2, targets = target_grid(6)), 60)
#' life <- lifetime("weibull", shape = 3, scale = 48)
#' age <- replace(rep(36, 60), 1:15, NA) # three years old, and 15 are dead
#' visit <- plan_visit(layout, life, 0.8, reliability = 0.95, lasting = 12, age = age)
#' visit
#' plot(visit)
plan_visit <- function(layout, life, alpha = 0.8, reliability, lasting, ..., age = 0,
                       reps = NULL, level = 0.95, fit_error = conservative,
                       conservative = FALSE, threads = NULL) {
  check_no_dots(...)
  fleet <- new_fleet(layout, life, age)
  lapply(fleet$lives, check_new_life, "life")
  aim <- list(
    alpha = check_network_alpha(fleet$layout, check_positive(alpha), missing(alpha)),
    reliability = check_probability(reliability),
    lasting = check_times(lasting, fleet, one = TRUE),
    end = if (check_flag(conservative)) "worst" else "estimate"
  )
  risk <- 1 - aim$reliability
  if (conservative && !any(are_fitted(fleet$lives))) {
    stop_for("argument", "{.arg conservative} needs a lifetime from a parametric fit.")
  }
  interval <- check_interval(level, check_flag(fit_error) || conservative, fleet$lives)
  is_exact <- has_few_parts(fleet$layout, most_enumerated)
  failing <- if (is_exact) failing_by_state(fleet$layout, aim$alpha)
  outlook <- new_outlook(fleet, reps %||% reps_for(risk), interval, threads, failing)
  choices <- renewal_chances(fleet, aim, if (conservative) interval)
  if (is_exact) {
    chosen <- fewest_exactly(failing, choices, risk)
  } else {
    searched <- search_renewals(outlook, aim, choices)
    chosen <- searched$chosen
    outlook$engine$seed <- searched$seed
  }
  visit <- new_visit(outlook, aim, chosen)
  if (!visit$met) explain_unmet_visit(visit, outlook)
  visit
}

# A search leaves a margin, so fresh states reject it often only where the target leaves no room.
most_searches <- 8

# The `chosen` sensors, and the `seed` of fresh states. Now and then those disagree with the
# search's own, and it goes on. If they always do, every sensor that would gain is renewed.
#
# The search takes one scenario as its guide: the one that only the `risk` of them are worse than.
# Its own target is tightened until all the scenarios together keep to that risk.
search_renewals <- function(outlook, aim, choices) {
  risk <- 1 - aim$reliability
  check_resolves(risk, outlook$reps)
  engine <- outlook$engine
  is_one <- length(choices$weight) == 1
  worst_first <- order(-colSums(choices$dead))
  guide <- choices$dead[, worst_first[which.max(cumsum(choices$weight[worst_first]) >= risk)]]
  old <- utils::head(guide, engine$n)
  new <- utils::tail(guide, engine$n)
  target <- if (is_one) risk else 0.7
  chosen <- logical(engine$n)
  for (attempt in seq_len(most_searches * if (is_one) 1 else 4)) {
    reps <- if (is_one) outlook$reps else min(ceiling(2000 / target), outlook$reps)
    found <- fewest_by_search(outlook$engine, old, new, aim$alpha, target, reps, chosen)
    chosen <- found$chosen
    outlook$engine$seed <- draw_seed()
    failing <- risk_at(outlook, aim$lasting, aim$alpha, aim$end, renewed(outlook$fleet, chosen))
    if (failing <= risk || found$is_all) return(list(chosen = chosen, seed = outlook$engine$seed))
    if (!is_one) target <- max(target * min(risk / failing, 0.8), min(risk, 0.5) / 10)
  }
  list(chosen = would_gain(old, new), seed = outlook$engine$seed)
}

# The chances in the end of every sensor as it is, and then of every sensor renewed.
renewal_chances <- function(fleet, aim, interval) {
  for (part in c("life", "age", "seen")) fleet[[part]] <- rep(fleet[[part]], 2)
  both <- renewed(fleet, seq_along(fleet$age) > length(fleet$sensors))
  at_end(fleet_scenarios(both, aim$lasting, interval), aim$end)
}

# The chance of failing under some `chances`, from random states or from all of them.
risk_under <- function(chances, outlook, alpha) {
  if (is.null(outlook$failing)) {
    return(count_scenarios(chances, outlook$engine, alpha, outlook$reps)$failing)
  }
  min(mean_over_scenarios(chances, function(dead, ...) {
    list(contract(outlook$failing, lapply(dead, \(dead) rbind(1 - dead, dead))))
  })[[1]], 1)
}

risk_at <- function(outlook, t, alpha, end = "estimate", fleet = outlook$fleet) {
  scenarios <- fleet_scenarios(fleet, t, if (end != "estimate") outlook$interval)
  risk_under(at_end(scenarios, end), outlook, alpha)
}

visit_row <- function(outlook, aim, fleet) {
  scenarios <- fleet_scenarios(fleet, aim$lasting, outlook$interval)
  failing <- lapply(scenarios, risk_under, outlook, aim$alpha)
  columns <- share_columns(failing, outlook$reps, outlook$interval$level)
  row <- data.frame(alpha = aim$alpha, t = aim$lasting, columns)
  forecast_table(with_dates(row, fleet), outlook, aim$alpha)
}

# The last time at which one `column` of the forecast meets the aim.
last_good_time <- function(outlook, aim, column = "reliability", fleet = outlook$fleet) {
  end <- if (outlook$interval$has_fit) switch(column, lower = "worst", upper = "best")
  meets <- function(t) {
    failing <- risk_at(outlook, t, aim$alpha, end %||% "estimate", fleet)
    share_columns(failing, outlook$reps, outlook$interval$level)[[column]] >= aim$reliability
  }
  if (!meets(0)) return(0)
  latest <- latest_known(fleet)
  if (meets(latest)) return(if (latest == 1e100) Inf else latest)
  start <- min(vapply(fleet$lives, `[[`, double(1), "median"), latest)
  last_time(meets, start, latest, steps = if (outlook$reps == Inf) 42 else 15)
}

# A Kaplan-Meier curve says nothing of later times.
latest_known <- function(fleet) {
  known <- vapply(fleet$lives, known_until, double(1))
  min(known[fleet$life] - fleet$age, 1e100, na.rm = TRUE)
}

new_visit <- function(outlook, aim, chosen) {
  fleet <- outlook$fleet
  layout <- fleet$layout
  due <- last_good_time(outlook, aim)
  is_certain <- outlook$reps == Inf && !outlook$interval$has_fit
  interval <- vapply(c(lower = "lower", upper = "upper"), function(column) {
    if (is_certain) due else last_good_time(outlook, aim, column)
  }, double(1))
  if (due == latest_known(fleet)) interval[["upper"]] <- Inf
  replace <- data.frame(
    sensor = fleet$sensors, id = layout$sensors$id[fleet$sensors],
    state = ifelse(is.na(fleet$age), "dead", "working"), age = fleet$age,
    lasting = 1 - fleet_dead(fleet, aim$lasting)
  )
  risk <- risk_at(outlook, aim$lasting, aim$alpha, aim$end, renewed(fleet, chosen))
  has_date <- isTRUE(fleet$log$is_dated) && due * days_in[[fleet$log$unit]] < 1e6
  after <- visit_row(outlook, aim, renewed(fleet, chosen))
  new_stored(
    "visit",
    due = due, due_interval = interval,
    due_date = if (has_date) log_times(fleet$log, due),
    replace = new_table(replace[chosen, ], "renewals", list(layout = layout)),
    reliability = after$reliability, before = visit_row(outlook, aim, fleet), after = after,
    met = risk <= 1 - aim$reliability + 1e-12,
    aim = aim, layout = layout, dead = fleet$sensors[is.na(fleet$age)], unit = fleet$log$unit
  )
}

explain_unmet_visit <- function(visit, outlook) {
  aim <- visit$aim
  fleet <- renewed(outlook$fleet, outlook$fleet$sensors %in% visit$replace$sensor)
  longest <- last_good_time(outlook, aim, if (aim$end == "worst") "lower" else "reliability", fleet)
  tell_of("unmet", c(
    "No visit keeps reliability at {aim$reliability} for {describe_span(aim$lasting, visit)}.",
    i = "The best that can be had is {format_interval(visit$after)}.",
    i = if (longest > 0) {
      "That visit would meet the target for {describe_span(longest, visit)}."
    } else if (any(visit$layout$sink_uptime == 0)) {
      "A sink is down, and a visit does not mend it. Mend that first."
    } else if (aim$alpha > network_coverage(visit$layout) + 1e-12) {
      "With everything working, coverage is only
       {format_probability(network_coverage(visit$layout))}."
    } else {
      "Even new sensors miss the target at once, so the network needs more sensors or sinks."
    }
  ))
}

is_sound_visit <- function(x) {
  is_forecast <- \(row) is.data.frame(row) && are_numbers(unlist(row[interval_columns]), 4, 0, 1)
  size <- nrow(x$layout$sensors)
  all(
    is_sound(x$layout, "layout"), are_numbers(c(x$due, x$due_interval), 3, 0, Inf),
    are_counts(x$replace$sensor, nrow(x$replace), 1, size),
    are_counts(x$dead, low = 1, high = size),
    is_forecast(x$before), is_forecast(x$after), rlang::is_bool(x$met),
    are_numbers(unlist(x$aim[c("alpha", "reliability", "lasting")]), 3, 0),
    is.null(x$unit) || rlang::is_string(x$unit)
  )
}
