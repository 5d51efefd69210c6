# Checking what is asked of a placement.

check_placeable <- function(site, arg) {
  stop_if_fault(site[["fading_fault"]])
  # A stored layout may lack both its tables and the reason.
  if (!is.null(site[["chance"]]) && !is.null(site[["comm_radius"]]) && is.null(site[["fading"]])) {
    stop_for(
      "argument", "To link new places, {.arg link_chance} must give a chance at every distance."
    )
  }
  if (is.null(site[["comm_radius"]])) {
    stop_for("argument", c(
      "{.arg {arg}} has measured links, or is a graph, so the links of a new place are unknown.",
      i = "Describe it with {.arg comm_radius} and {.arg link_chance}: see {.fn shadowing}."
    ))
  }
  if (length(site[["types"]]) > 0) {
    stop_for(
      "argument", "A field's {.arg types} say where sensors land at random, so leave them out."
    )
  }
  site
}

placement_job <- function(site, what, alpha, reps, level, threads) {
  if (what == "sensors" && is_star(site) && is.null(site$sense_radius)) {
    stop_for("argument", c(
      "In a star whose sensors are their own targets, a new sensor can't help any other.",
      i = "Use {.fn place_sinks}, or {.fn plan_visit}."
    ))
  }
  list(
    site = site, what = what, alpha = if (!is.null(alpha)) check_alpha(check_positive(alpha)),
    relay = any(site$relay), keep = TRUE,
    use_height = is_kind(site, "layout") && !is.null(node_column(site, "z")),
    pieces = region_pieces(site), reps = check_count(reps, "replications"),
    level = check_probability(level), threads = check_threads(threads), seed = draw_seed()
  )
}

shared_value <- function(layout, name) {
  value <- unique(layout[[name]])
  if (length(value) > 1) {
    stop_for("argument", "The layout's sinks differ, so give the new ones' {.arg {name}}.")
  }
  value
}

check_candidates <- function(candidates, job, n) {
  if (is.null(candidates)) {
    if (!job$use_height) return(NULL)
    stop_for(
      "argument", "The layout has heights, so give {.arg candidates} with a column {.field z}."
    )
  }
  places <- as_places(candidates, "candidates", "candidates")
  if (!is.null(places$crs)) check_degrees(places, "candidates")
  places <- into_plane(places, job$site$plane, "candidates")
  places <- with_site_heights(places, job$use_height)
  if (isTRUE(n > nrow(places))) {
    stop_for("argument", "{.arg n} is {n}, but there are only {nrow(places)} {.arg candidates}.")
  }
  with_id <- with_ids(places)
  if (!identical(with_id$id, seq_len(nrow(places)))) places$id <- with_id$id
  if (!is_blank(places[["reliable"]]) && !all(places$reliable %in% 0)) {
    stop_for(
      "argument", "New sensors can fail, so {.arg candidates} can't be marked {.field reliable}."
    )
  }
  places$candidate <- seq_len(nrow(places))
  places[names(places) != "reliable"]
}

with_site_heights <- function(places, use_height) {
  if (use_height == !is.null(places[["z"]])) return(places)
  if (use_height) {
    stop_for("argument", "The layout has heights, so {.arg candidates} needs a column {.field z}.")
  }
  tell_of("height", "The site is flat, so z in {.arg candidates} is ignored.")
  places$z <- NULL
  places
}

# Gives the job the chances that its sensors are `dead`, and that a `new` part is.
with_chances <- function(job, life, t, age) {
  site <- job$site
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
  t <- if (is.null(life)) 0 else check_times(t, fleet, one = TRUE)
  if (is_layout) job$site <- fleet$layout
  job$dead <- if (is_layout) fleet_dead(fleet, t) else double()
  job$failed <- fleet$sensors[is.na(fleet$age)]
  job$type <- new_type(job, life)
  job$new <- new_part_dead(job, life, t)
  job$lives <- fleet$lives %||% if (!is.null(life)) list(life)
  with_certainty(job)
}

new_part_dead <- function(job, life, t) {
  if (job$what == "sinks") return(1 - job$sink_uptime)
  if (is.null(life)) return(0)
  if (is_plain_list(life) && is_kind(job$site, "layout")) life <- life[[job$type]]
  life_chances(check_stored(life, "lifetime", "life"), t)$dead
}

# Where nothing is left to chance, one state tells all.
with_certainty <- function(job) {
  site <- job$site
  job$is_certain <- all(c(job$dead, job$new, site$sink_uptime[job$keep]) %in% 0:1) &&
    !has_failing_links(site) && is.null(site[["fading"]])
  job
}

# The type of the new sensors, if the layout has types or there is a life for each.
new_type <- function(job, life) {
  if (job$what == "sinks") return(NULL)
  type <- unique(as.character(job$candidates[["type"]]))
  known <- if (is_plain_list(life)) names(life) else names(type_counts(job$site))
  if (length(type) == 0 && length(known) == 1) return(known)
  if (!is_plain_list(life)) return(if (length(known) > 0) "added")
  if (length(type) != 1 || !type %in% known) {
    stop_for("argument", "With a {.arg life} for each type, {.arg candidates} needs a column
                          {.field type} with one and the same of them in every row.")
  }
  type
}
