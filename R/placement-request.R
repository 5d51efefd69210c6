# What is asked of a placement, and its checks.

# What is added to a `site`, a field or a layout: `what` is "sensors", which may have a `type`, or
# "sinks", which have a radius and an uptime. With `keep`, the site's own sinks stay.
new_addition <- function(site, what, type = NULL, keep = TRUE, sink_radius = NULL,
                         sink_uptime = NULL) {
  list(
    site = site, what = what, type = type, keep = keep, sink_radius = sink_radius,
    sink_uptime = sink_uptime, relay = any(site$relay)
  )
}

# The site's layout with a new part at each of the `points`.
wire_addition <- function(addition, points, link_up = TRUE) {
  site <- addition$site
  if (addition$what == "sinks") {
    return(add_sinks(site, points, addition$sink_radius, addition$sink_uptime, addition$keep))
  }
  points$type <- points[["type"]] %||% rep(addition$type, nrow(points))
  add_sensors(site, points, link_up)
}

# How random states are drawn, and the `tick(1)` that follows each move.
new_sampling <- function(reps, threads, tick) {
  list(
    reps = check_count(reps, "replications"), threads = check_threads(threads),
    seed = draw_seed(), tick = tick
  )
}

# An `addition` that may go at the `candidates`, or if they are NULL anywhere in the `pieces` of the
# site's region. The site's own sensors have chances of being `dead`, and a `new` part has one.
# `alpha` is NULL to seek mean coverage. If nothing is left to chance, the outcome `is_certain`.
new_request <- function(addition, candidates, alpha, dead, new, sampling,
                        is_certain = leaves_no_chance(addition, c(dead, new))) {
  list(
    addition = addition, candidates = candidates, pieces = region_pieces(addition$site),
    alpha = alpha, dead = dead, new = new, sampling = sampling, is_certain = is_certain
  )
}

leaves_no_chance <- function(addition, dead) {
  site <- addition$site
  all(c(dead, site$sink_uptime[addition$keep]) %in% 0:1) &&
    !has_failing_links(site)
}

site_has_heights <- function(site) {
  is_kind(site, "layout") && !is.null(node_column(site, "z"))
}

check_placeable <- function(site, arg) {
  check_linkable(site, arg)
  if (length(site[["types"]]) > 0) {
    stop_for(
      "argument", "A field's {.arg types} say where sensors land at random, so leave them out."
    )
  }
  site
}

check_sensors_can_help <- function(site) {
  if (is_star(site) && is.null(site$sense_radius)) {
    stop_for("argument", c(
      "In a star whose sensors are their own targets, a new sensor can't help any other.",
      i = "Use {.fn place_sinks}, or {.fn plan_visit}."
    ))
  }
}

shared_value <- function(layout, name) {
  value <- unique(layout[[name]])
  if (length(value) > 1) {
    stop_for("argument", "The layout's sinks differ, so give the new ones' {.arg {name}}.")
  }
  value
}

check_candidates <- function(candidates, site, n) {
  if (is.null(candidates)) {
    if (!site_has_heights(site)) return(NULL)
    stop_for(
      "argument", "The layout has heights, so give {.arg candidates} with a column {.field z}."
    )
  }
  points <- as_located(candidates, "candidates", "candidates")
  if (!is.null(points$crs)) check_degrees(points, "candidates")
  points <- into_plane(points, site$plane, "candidates")
  points <- with_site_heights(points, site_has_heights(site))
  if (isTRUE(n > nrow(points))) {
    stop_for("argument", "{.arg n} is {n}, but there are only {nrow(points)} {.arg candidates}.")
  }
  with_id <- with_ids(points)
  if (!identical(with_id$id, seq_len(nrow(points)))) points$id <- with_id$id
  if (!is_blank(points[["reliable"]]) && !all(points$reliable %in% 0)) {
    stop_for(
      "argument", "New sensors can fail, so {.arg candidates} can't be marked {.field reliable}."
    )
  }
  points$candidate <- seq_len(nrow(points))
  points[names(points) != "reliable"]
}

with_site_heights <- function(points, use_height) {
  if (use_height == !is.null(points[["z"]])) return(points)
  if (use_height) {
    stop_for("argument", "The layout has heights, so {.arg candidates} needs a column {.field z}.")
  }
  tell_of("height", "The site is flat, so z in {.arg candidates} is ignored.")
  points$z <- NULL
  points
}

# A `site` as its log has it, the time `t` at which it is judged, the chances that its sensors are
# `dead` by then, the rows of those that have `failed` already, and their `lives`.
site_at_time <- function(site, life, t, age) {
  is_layout <- is_kind(site, "layout")
  if (!is_layout && !identical(age, 0)) {
    stop_for("argument", "A field has no sensors yet, so leave out {.arg age}.")
  }
  if (is.null(life) != is.null(t)) {
    stop_for("argument", "Give both {.arg life} and {.arg t}, or neither.")
  }
  fleet <- if (is_layout) new_fleet(site, life %||% lifetime("exp", rate = 1e-80), age)
  if (is.null(life) && is.numeric(age) && any(fleet$age > 0, na.rm = TRUE)) {
    stop_for("argument", "With no {.arg life}, {.arg age} can only say which sensors are dead.")
  }
  lapply(fleet$lives, check_unshared, "Placement")
  t <- if (is.null(life)) 0 else check_times(t, fleet, one = TRUE)
  list(
    site = fleet$layout %||% site, t = t,
    dead = if (is_layout) fleet_dead(fleet, t) else double(),
    failed = fleet$sensors[is.na(fleet$age)],
    lives = fleet$lives %||% if (!is.null(life)) list(life)
  )
}

new_sensor_dead <- function(addition, life, t) {
  if (is.null(life)) return(0)
  if (is_plain_list(life) && is_kind(addition$site, "layout")) life <- life[[addition$type]]
  life_chances(check_unshared(check_stored(life, "lifetime", "life"), "Placement"), t)$dead
}

# The type of the new sensors, if the layout has types or there is a life for each.
added_type <- function(site, candidates, life) {
  type <- unique(as.character(candidates[["type"]]))
  known <- if (is_plain_list(life)) names(life) else names(type_counts(site))
  if (length(type) == 0 && length(known) == 1) return(known)
  if (!is_plain_list(life)) return(if (length(known) > 0) "added")
  if (length(type) != 1 || !type %in% known) {
    stop_for("argument", "With a {.arg life} for each type, {.arg candidates} needs a column
                          {.field type} with one and the same of them in every row.")
  }
  type
}
