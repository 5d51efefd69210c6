# What came of a placement.

# The layout with the places `found`, most useful first, and its `placement`.
placed_layout <- function(job, found, risk = NULL) {
  pool <- found$pool
  chosen <- with_one_at_least(found)
  sizes <- unique(round(seq(0, length(chosen), length.out = min(length(chosen), 24) + 1)))
  ordered <- integer()
  for (size in rev(sizes)[-1]) {
    weakest <- by_worth(pool, chosen)
    leaving <- utils::head(
      union(spread_out(pool, weakest, length(chosen) - size), weakest), length(chosen) - size
    )
    ordered <- c(leaving, ordered)
    chosen <- setdiff(chosen, leaving)
  }
  places <- with_degrees(take_rows(pool$places, ordered), job$site[[job$what]], job$site$plane)
  layout <- wire_places(job, places)

  pool$seed <- draw_seed()
  rows <- lapply(sizes, \(size) outcome_row(judge(pool, ordered[seq_len(size)], job$reps), job))
  curve <- cbind(added = sizes, do.call(rbind, rows))
  before <- if (is_kind(job$site, "layout")) `[[<-`(job$site, "placement", value = NULL)
  was <- if (!is.null(before)) {
    if (job$keep) rows[[1]] else outcome_row(
      count_states(new_engine(before, job$threads), job$dead, job$alpha %||% 1, job$reps), job
    )
  }
  added <- if (job$what == "sensors") which(layout$sensors$added) else integer()
  notes <- describe_errors(job$is_certain, new_interval(job$level), job$lives, "The count")
  layout$placement <- list(
    what = job$what, curve = new_table(curve, "curve", list(notes = notes, what = job$what)),
    before = before, was = was, dead = job$failed,
    planned = c(job$site[["placement"]]$planned, added),
    met = is.null(risk) || 1 - curve$upper[length(sizes)] <= risk && found$met
  )
  layout
}

# Places get a longitude and latitude if the `points` that they join have them, or if they are the
# first on a site that was given so.
with_degrees <- function(places, points, plane) {
  degrees <- c("lon", "lat")
  if (is.null(plane$crs) || nrow(places) == 0) return(places)
  is_wanted <- if (is.null(points)) is_lon_lat(plane$given) else all(degrees %in% names(points))
  if (is_wanted) places[degrees] <- reproject(places[c("x", "y")], plane$crs, 4326, "candidates")
  places
}

# A layout needs a sensor, however little it can do.
with_one_at_least <- function(found) {
  pool <- found$pool
  if (length(c(found$chosen, pool$dead)) > 0) return(found$chosen)
  which.min((pool$places$x - pool$site$sinks$x[1])^2 + (pool$places$y - pool$site$sinks$y[1])^2)
}

outcome_row <- function(found, job) {
  coverage <- data.frame(
    coverage = found$coverage, coverage_se = if (job$is_certain) 0 else sqrt(found$variance)
  )
  if (is.null(job$alpha)) return(coverage)
  cbind(
    alpha = job$alpha,
    share_columns(found$failing, if (job$is_certain) Inf else job$reps, job$level), coverage
  )
}

explain_unmet_placement <- function(job, layout, reliability) {
  outage <- prod(1 - layout$sink_uptime)
  ideal <- count_states(
    new_engine(layout, job$threads), double(fallible_count(layout)), job$alpha, job$reps
  )
  tell_of("unmet", c(
    "No placement was found with reliability of at least {reliability}.",
    i = "The best is {format_interval(last_row(layout$placement$curve))}, with
         {counted(sum(layout$sensors$added), 'new sensor')}.",
    i = if (network_coverage(layout) < job$alpha - 1e-12) {
      "Even if all worked, coverage would be {format_probability(network_coverage(layout))}: other
       targets
       are out of reach of every place that can be linked to a sink."
    } else if (outage >= 1 - reliability) {
      "The sinks cap it at {format_probability(1 - outage)}. Try {.fn place_sinks}."
    } else if (ideal$failing > (1 - reliability) / 2) {
      "Sinks or links that fail cap it at about {format_probability(1 - ideal$failing)}. Try
       {.fn place_sinks}."
    } else if (is.null(job$candidates)) {
      "Sensors are too likely to be dead by {.arg t}."
    } else {
      "The {.arg candidates} are too few, where they are needed, for sensors so likely to be dead
       by {.arg t}."
    }
  ))
}

# With `n` given there is no target to miss, but a placement that achieves nothing is news.
explain_if_futile <- function(layout, job) {
  placement <- layout$placement
  now <- last_row(placement$curve)
  if (now$coverage <= placement$curve$coverage[1] && now$coverage < 1) {
    tell_of("unmet", c(
      "The new {placement$what} add no coverage.",
      i = if (isTRUE(now[["reliability"]] == 1)) {
        "The network was never seen to fail without them."
      } else if (is.null(job$candidates)) {
        "Raise {.arg n}, unless the other targets are out of all reach."
      } else {
        "Check that {.arg candidates} lie on the site and in its units, or raise {.arg n}."
      }
    ))
  } else if (identical(now[["reliability"]], 0)) {
    tell_of("unmet", "No placement of {now$added} {placement$what} was found that reaches
                      {.arg alpha}, so this one has the best mean coverage.")
  }
  layout
}
