# What came of a placement.

# The layout with a `choice` added, most useful first, and its `placement`. The `lives` are for its
# notes, and `failed` are the rows of the site's sensors that are dead already.
placed_layout <- function(choice, level, lives, failed = NULL, risk = NULL) {
  request <- choice$request
  what <- request$addition$what
  site <- request$addition$site
  reps <- request$sampling$reps
  chosen <- one_at_least(choice)
  sizes <- unique(round(seq(0, length(chosen), length.out = min(length(chosen), 24) + 1)))
  chosen <- order_in_steps(choice$pool, chosen, sizes)
  points <- with_degrees(take_rows(choice$points, chosen), site[[what]], site$plane)
  layout <- wire_addition(request$addition, points)

  fresh <- replace(choice$pool, "seed", draw_seed())
  row_of <- \(found) outcome_row(found, request$alpha, if (request$is_certain) Inf else reps, level)
  rows <- lapply(sizes, \(size) row_of(count_choice(fresh, chosen[seq_len(size)], reps)))
  curve <- cbind(added = sizes, do.call(rbind, rows))
  before <- if (is_kind(site, "layout")) `[[<-`(site, "placement", value = NULL)
  was <- if (!is.null(before)) rows[[1]]
  if (!request$addition$keep) {
    engine <- new_engine(before, request$sampling$threads)
    was <- row_of(count_states(engine, request$dead, request$alpha %||% 1, reps))
  }
  added <- if (what == "sensors") which(layout$sensors$added) else integer()
  notes <- describe_errors(request$is_certain, new_interval(level), lives, "The count")
  layout$placement <- list(
    what = what, curve = new_table(curve, "curve", list(notes = notes, what = what)),
    before = before, was = was, dead = failed, planned = c(site[["placement"]]$planned, added),
    met = choice$met && (is.null(risk) || 1 - curve$upper[length(sizes)] <= risk)
  )
  layout
}

# Orders what is chosen so that its first so many, for each of the `sizes`, are a good choice.
order_in_steps <- function(pool, chosen, sizes) {
  ordered <- integer()
  for (count in rev(diff(sizes))) {
    weakest <- order_by_worth(pool, chosen)
    leaving <- utils::head(union(spread_out(pool$space, weakest, count), weakest), count)
    ordered <- c(leaving, ordered)
    chosen <- setdiff(chosen, leaving)
  }
  ordered
}

# New points get a longitude and latitude if the `others` that they join have them, or if they are
# the first on a site that was given so.
with_degrees <- function(points, others, plane) {
  degrees <- c("lon", "lat")
  if (is.null(plane$crs) || nrow(points) == 0) return(points)
  is_wanted <- if (is.null(others)) is_lon_lat(plane$given) else all(degrees %in% names(others))
  if (is_wanted) points[degrees] <- reproject(points[c("x", "y")], plane$crs, 4326, "candidates")
  points
}

# What is chosen, or else the candidate nearest a sink: a layout needs a sensor.
one_at_least <- function(choice) {
  if (length(c(choice$chosen, choice$request$dead)) > 0) return(choice$chosen)
  sinks <- choice$request$addition$site$sinks
  which.min((choice$points$x - sinks$x[1])^2 + (choice$points$y - sinks$y[1])^2)
}

# `reps` is Inf for a count that is exact.
outcome_row <- function(found, alpha, reps, level) {
  se <- if (reps == Inf) 0 else sqrt(found$variance)
  coverage <- data.frame(coverage = found$coverage, coverage_se = se)
  if (is.null(alpha)) return(coverage)
  cbind(alpha = alpha, share_columns(found$failing, reps, level), coverage)
}

explain_unmet_placement <- function(layout, request, reliability) {
  outage <- prod(1 - layout$sink_uptime)
  engine <- new_engine(layout, request$sampling$threads)
  ideal <- count_states(engine, double(engine$n), request$alpha, request$sampling$reps)
  tell_of("unmet", c(
    "No placement was found with reliability of at least {reliability}.",
    i = "The best is {format_interval(last_row(layout$placement$curve))}, with
         {counted(sum(layout$sensors$added), 'new sensor')}.",
    i = if (network_coverage(layout) < request$alpha - 1e-12) {
      "Even if all worked, coverage would be {format_probability(network_coverage(layout))}: other
       targets are out of reach of every candidate that can be linked to a sink."
    } else if (outage >= 1 - reliability) {
      "The sinks cap it at {format_probability(1 - outage)}. Try {.fn place_sinks}."
    } else if (ideal$failing > (1 - reliability) / 2) {
      "Sinks or links that fail cap it at about {format_probability(1 - ideal$failing)}. Try
       {.fn place_sinks}."
    } else if (is.null(request$candidates)) {
      "Sensors are too likely to be dead by {.arg t}."
    } else {
      "The {.arg candidates} are too few, where they are needed, for sensors so likely to be dead
       by {.arg t}."
    }
  ))
}

# With `n` given there is no target to miss, but a placement that achieves nothing is news.
explain_if_futile <- function(layout, candidates) {
  placement <- layout$placement
  now <- last_row(placement$curve)
  if (now$coverage <= placement$curve$coverage[1] && now$coverage < 1) {
    tell_of("unmet", c(
      "The new {placement$what} add no coverage.",
      i = if (isTRUE(now[["reliability"]] == 1)) {
        "The network was never seen to fail without them."
      } else if (is.null(candidates)) {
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
