# The sensors of a running network: how old each is, and its chance of being dead later.

# What a forecast starts from. For each sensor that can fail it has the number of its `life`
# among the `lives`, its `age`, which is NA if it is dead, and the age at which it was `seen`
# working.
new_fleet <- function(layout, life, age) {
  layout <- check_stored(layout, "layout")
  sensors <- which(!layout$sensors$reliable)
  log <- if (is_kind(age, "log")) check_stored(age, "log")
  fleet <- if (is.null(log)) ages_given(layout, age) else ages_from_log(layout, log)
  if (!is.null(log)) {
    layout <- with_sinks_as_logged(layout, log)
    warn_of_cut_off(layout, log, sensors[is.na(fleet$age)])
  }
  check_given(life)
  type <- fleet[["type"]] %||% layout$sensors[["type"]][sensors]
  types <- if (is_plain_list(life) && !is.null(type)) sort(unique(type), method = "radix")
  # A log may know of types that are no longer in use.
  if (!is.null(types)) life[setdiff(fleet$log$records[["type"]], types)] <- NULL
  fleet$lives <- lapply(by_type(life, types, "life"), check_stored, "lifetime", "life")
  fleet$life <- if (is.null(types)) rep(1L, length(sensors)) else match(type, types)
  fleet[c("layout", "sensors")] <- list(layout, sensors)
  for (i in seq_along(fleet$lives)) check_reachable(fleet, i)
  if (any(vapply(fleet$lives, shares_draw, NA))) {
    histories <- if (is.null(log)) histories_from_ages(fleet) else histories_from_log(fleet, types)
    fleet$lives <- lives_given(fleet$lives, \(life, i) history_chance(life, histories[[i]]))
  }
  fleet
}

ages_given <- function(layout, age) {
  if (is.logical(age) && all(is.na(age))) storage.mode(age) <- "double"
  if (!is_plain_number(age) || length(age) == 0) {
    stop_expected("age", "numbers, or a log from service_log()", describe(age))
  }
  is_fallible <- !layout$sensors$reliable
  points <- if (length(age) == sum(is_fallible)) layout$sensors[is_fallible, ] else layout$sensors
  age <- one_or_each(age, points, "sensor", "age")
  if (length(age) > sum(is_fallible)) {
    if (!all(is.na(age))) check_relays_work(layout$sensors$id[is.na(age) & !is_fallible])
    age <- age[is_fallible]
  }
  check_non_negative(c(0, age[!is.na(age) | is.nan(age)]), FALSE, "age")
  list(age = as.double(age), seen = as.double(age))
}

check_relays_work <- function(dead) {
  if (length(dead) == 0) return(invisible())
  stop_for("argument", c(
    "{.arg age} has {cli::qty(length(dead))}sensor{?s} {.val {dead}} as dead, but the layout as
     {.field reliable}.",
    i = "Make the layout again, without marking {cli::qty(length(dead))}{?it/them} so."
  ))
}

# A sensor of age 0 has yet to show that it is not dead on arrival.
surviving_to <- function(life, age) {
  ifelse(age > 0, life_chances(life, age)$alive, 1)
}

check_reachable <- function(fleet, number) {
  life <- fleet$lives[[number]]
  if (!is.null(life[["unit"]]) && !is.null(fleet$log) && life$unit != fleet$log$unit) {
    stop_for("argument", "{.arg life} is in {life$unit}s, but the log is in {fleet$log$unit}s.")
  }
  own <- which(fleet$life == number & !is.na(fleet$age))
  alive <- surviving_to(life, fleet$seen[own])
  # Without an upper tail of its own, a function has no digits left so far out.
  has_digits <- life$kind != "curve" || !is.null(formals(family_function(life$family))$lower.tail)
  if (min(alive, 1) >= 1e-9) return(invisible())
  explain_great_age(
    fleet, own[which.min(alive)], life, min(alive) >= if (has_digits) 1e-290 else 1e-12
  )
}

explain_great_age <- function(fleet, oldest, life, is_possible) {
  fact <- "Sensor {.val {fleet$layout$sensors$id[fleet$sensors[oldest]]}} works at an {.arg age} of
           {format_number(fleet$seen[oldest])}, which"
  hint <- c(i = "The median life is {format_number(life$median)}. Are the two in the same unit? A
                 dead sensor's age is {.code NA}.")
  if (!is_possible) {
    stop_for("lifetime", c(paste(fact, "{.arg life} says that none can reach."), hint))
  }
  warn_of("age", c(paste(fact, "under one in a billion should reach."), hint))
}

# The chances, at age `later`, of sensors that were `seen` working.
chances_since <- function(life, seen, later) {
  before <- life_chances(life, seen)
  after <- life_chances(life, later)
  lasted <- ifelse(seen > 0, before$alive, 1)
  lost <- ifelse(before$dead < 0.5, after$dead - before$dead * (seen > 0), lasted - after$alive)
  list(
    alive = ifelse(lasted > 0, pmin(after$alive / lasted, 1), 0),
    dead = ifelse(lasted > 0, pmin(pmax(lost / lasted, 0), 1), 1)
  )
}

# The scenarios for each sensor after `t` more.
fleet_scenarios <- function(fleet, t, interval = NULL) {
  chances_of <- \(life, units) chances_since(life, fleet$seen[units], fleet$age[units] + t)
  owner <- replace(fleet$life, is.na(fleet$age), NA)
  scenarios_of(fleet$lives, chances_of, interval, owner, counted_steps)
}

# Each sensor's own chance of being dead then, at one `end`.
fleet_dead <- function(fleet, t, interval = NULL, end = "estimate") {
  scenarios <- fleet_scenarios(fleet, t, if (end != "estimate") interval)
  as.vector(marginal_dead(at_end(scenarios, end)))
}

renewed <- function(fleet, chosen = TRUE) {
  fleet$age[chosen] <- fleet$seen[chosen] <- 0
  fleet
}

# Times from now. With a log, they may be dates.
check_times <- function(t, fleet, one = FALSE, arg = caller_arg(t)) {
  check_given(t, arg)
  log <- fleet$log
  if (!inherits(t, c("Date", "POSIXt", "difftime")) && !is.character(t)) {
    return(check_non_negative(t, one, arg))
  }
  if (!isTRUE(log$is_dated)) {
    stop_expected(
      arg, "numbers", describe(t), c(i = "Dates need a dated {.fn service_log} as {.arg age}.")
    )
  }
  t <- if (inherits(t, "difftime")) duration_in(t, log$unit, arg) else times_until(log, t, arg)
  if (isTRUE(any(t < 0))) {
    stop_for(
      "argument",
      "{.arg {arg}} must not be before the log's {.arg as_of}, {format(log_times(log, 0))}."
    )
  }
  check_non_negative(t, one, arg)
}

# A column of the dates that these times fall on, if there is a dated log.
with_dates <- function(table, fleet) {
  if (isTRUE(fleet$log$is_dated)) table$date <- log_times(fleet$log, table$t)
  table
}
