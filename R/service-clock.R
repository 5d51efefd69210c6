# A log's one clock. Its events, `as_of`, `since` and any later dates are told on it: as days
# since 1970 in one zone, or as plain numbers in the log's unit.

days_in <- c(
  second = 1 / 86400, minute = 1 / 1440, hour = 1 / 24, day = 1, week = 7, month = 365.25 / 12,
  year = 365.25
)

# The `times` of a table's events, and the `clock` that they are told on:
#   as_of, since    on that clock. `since` may be NULL.
#   is_whole_day    whether `as_of` is a date with no time, which covers its whole day
#   tick            the length of the log's `unit` on the clock
#   is_dated, date_order, zone    how dates are read; `zone` is in hours ahead of UTC
read_clock <- function(table, as_of, since, unit, date_order) {
  events <- table$columns[intersect(event_columns, names(table$columns))]
  check_not_flags(events$failed, table$kind)
  read <- if (is_plain_number(as_of)) {
    plain_clock(table, events, as_of, since, unit)
  } else {
    dated_clock(table, events, as_of, since, unit, date_order)
  }
  if (isTRUE(read$clock$since > read$clock$as_of)) {
    stop_for("argument", "{.arg since} must not be after {.arg as_of}.")
  }
  list(times = without_nevers(read$times), clock = c(read$clock, unit = unit))
}

# A sensor that was never seen is known to have worked only when it was installed.
without_nevers <- function(times) {
  is_unseen <- times$last_seen %in% -Inf
  times <- lapply(times, \(times) replace(times, times %in% -Inf, NA))
  if (any(is_unseen)) times$last_seen[is_unseen] <- times[["installed"]][is_unseen] %||% NA
  times
}

check_not_flags <- function(failed, kind) {
  given <- unique(failed[!is.na(failed)])
  given <- if (is.object(given) && !is.factor(given)) character() else lower_case(given)
  is_flag <- any(given %in% c("true", "false", "yes", "no", "y", "n"))
  if (is_flag || (length(given) > 0 && all(given %in% 0:1) && sum(!is.na(failed)) > 3)) {
    stop_for(kind, c(
      "{.field failed} must say when a sensor failed, not whether. Leave it blank for one that
       works.",
      i = "If that is all that is known, name the column as the {.field status} in {.arg columns}."
    ))
  }
}

plain_clock <- function(table, events, as_of, since, unit) {
  check_time <- \(x, arg) check_numbers(x, \(x) x >= -1e100, "date or finite number%s", TRUE, arg)
  as_of <- check_time(as_of, "as_of")
  warn_if_like_date(as_of, unit)
  if (!is.null(since) && !is_plain_number(since)) {
    stop_expected("since", "a number, as `as_of` is", describe(since))
  }
  warn_of_other_units(table, names(events), unit)
  list(
    times = Map(plain_times, events, names(events), list(table), unit),
    clock = list(
      as_of = as_of, since = if (!is.null(since)) check_time(since, "since"), is_dated = FALSE,
      is_whole_day = FALSE, tick = 1
    )
  )
}

warn_if_like_date <- function(as_of, unit) {
  is_serial <- days_in[[unit]] > 1 && as_of > 40000 && as_of < 50000
  is_unix <- unit != "second" && as_of > 1e9 && as_of < 2^32
  if (is_serial || is_unix || grepl("^20\\d\\d(0\\d|1[012])[0-3]\\d$", sprintf("%.15g", as_of))) {
    warn_of("log", c(
      "{.arg as_of} looks like a date, but is a plain number, so all times are read as {unit}s.",
      i = "If they are dates, give {.arg as_of} as one, such as {.val 2024-06-01}."
    ))
  }
}

plain_times <- function(values, name, table, unit) {
  if (inherits(values, c("difftime", "units"))) return(converted_times(values, name, unit))
  if (is_plain_number(values)) {
    times <- as.double(values)
    is_given <- !is.na(times)
  } else {
    text <- plain_digits(as_date_text(values))
    times <- as_number(text, find_decimal(text, table$rows, ""))
    times[lower_case(text) %in% open_words] <- Inf
    times[lower_case(text) %in% never_words] <- -Inf
    is_given <- !is_missing_word(text)
  }
  is_code <- times %in% c(-999, -9999, -99999) & !any(times < 0 & times > -999, na.rm = TRUE)
  if (any(is_code)) {
    warn_of("log", "In {in_rows(table, table$rows[is_code])} of the log, {.field {name}} is
                    {times[is_code][1]}, which is read as a placeholder for none.")
  }
  is_open <- is_code | times %in% Inf & name %in% c("failed", "removed")
  refuse_rows(
    table, is_given & !is_open & !(times == -Inf | abs(times) <= 1e100) %in% TRUE,
    paste0("{.field ", name, "} is not a number"), "With dates, give {.arg as_of} as a date."
  )
  replace(times, is_open, NA)
}

converted_times <- function(values, name, unit) {
  times <- duration_in(values, unit, name)
  if (!isTRUE(all.equal(times, as.double(values)))) {
    tell_of("log", "{.field {name}} is converted from {as.character(units(values))} to the log's
                    {.arg unit}, {unit}s.")
  }
  times
}

# A `difftime`, or numbers with a unit from the units package, as plain numbers in `unit`.
duration_in <- function(values, unit, arg) {
  if (inherits(values, "difftime")) return(as.double(values, units = "days") / days_in[[unit]])
  need_package("units", "to convert units")
  or_stop_for(
    "argument", "{.arg {arg}} must have a unit of time.",
    as.double(units::set_units(values, unit, mode = "standard"))
  )
}

# `as_of` is in `unit` whatever the headings say, so they are not obeyed.
warn_of_other_units <- function(table, events, unit) {
  spellings <- c(
    second = "s|secs?|seconds?", minute = "mins?|minutes?", hour = "h|hrs?|hours?", day = "d|days?",
    week = "wks?|weeks?", month = "mo|months?", year = "y|yrs?|years?"
  )
  last_words <- sub("^(.* |\\S*$)", "", heading_words(table$headings[events]))
  units <- ifelse(table$units[events] == "", last_words, lower_case(table$units[events]))
  for (other in setdiff(names(spellings), unit)) {
    is_other <- grepl(sprintf("^(%s)$", spellings[[other]]), units)
    if (!any(is_other)) next
    warn_of("log", c(
      "The log gives {.field {events[is_other]}} in {other}s, but its numbers are read in the
       {.arg unit}, which is {unit}s.",
      i = "Give {.code unit = \"{other}\"}, with {.arg as_of} and every column in {other}s."
    ))
  }
}

dated_clock <- function(table, events, as_of, since, unit, date_order) {
  check_date_class(as_of, "as_of", one = TRUE)
  if (!is.null(since)) check_date_class(since, "since", one = TRUE)
  given <- c(list(as_of = as_of), if (!is.null(since)) list(since = since))
  where <- function(i, column) {
    if (column %in% names(given)) return("The call")
    paste(if (table$word == "row") "Row" else upper_first(table$word), table$rows[i])
  }
  parsed <- parse_dates(c(events, given), where, date_order, table$kind)
  dates <- parsed$dates
  for (name in names(events)) dates[[name]] <- with_heading_zone(dates[[name]], table, name)
  clock <- list(
    is_dated = TRUE, date_order = parsed$order, tick = days_in[[unit]],
    zone = log_zone(latest_offset(dates[names(events)]), latest_offset(dates[names(given)])),
    is_whole_day = inherits(as_of, "Date") ||
      (is.character(as_of) && !grepl(":", as_of) && isTRUE(dates$as_of$day %% 1 == 0))
  )
  for (arg in names(given)) clock[[arg]] <- exact_days(dates[[arg]], arg, clock$zone, unit)
  times <- lapply(dates[names(events)], days_in_zone, clock$zone, zone_slack(unit))
  forms <- lapply(dates[names(events)], `[[`, "form")
  list(times = believed_dates(times, forms, clock$as_of, table), clock = clock)
}

upper_first <- function(word) {
  paste0(upper_case(substr(word, 1, 1)), substring(word, 2))
}

with_heading_zone <- function(dates, table, name) {
  offsets <- heading_offsets(dates$day, table$headings[[name]], table$units[[name]])
  dates$offset <- ifelse(is.na(dates$offset), offsets, dates$offset)
  dates
}

# Within an hour of the events' zone, that of `as_of` is the same place's in another season.
log_zone <- function(of_events, of_as_of) {
  if (isTRUE(abs(of_events - of_as_of) > 1)) of_events else of_as_of %||% of_events
}

# The zone of the latest time that has one, or NULL.
latest_offset <- function(dates) {
  day <- unlist(lapply(dates, `[[`, "day"), use.names = FALSE)
  offset <- unlist(lapply(dates, `[[`, "offset"), use.names = FALSE)
  zoned <- which(!is.na(offset) & is.finite(day))
  if (length(zoned) > 0) offset[zoned[which.max(day[zoned])]]
}

zone_slack <- function(unit) {
  if (days_in[[unit]] >= 1) 1 else 0
}

check_date_class <- function(x, arg, one = FALSE) {
  is_date <- inherits(x, c("Date", "POSIXt")) || is.vector(x, "character")
  if (!is_date || length(x) == 0 || (one && length(x) > 1)) {
    stop_expected(arg, if (one) "a date" else "numbers or dates", describe(x))
  }
}

# The days of an argument, which must name them exactly.
exact_days <- function(dates, arg, zone, unit) {
  if (!are_numbers(dates$day, low = -1e6, high = 3e6)) {
    stop_expected(arg, "a date", "missing or out of range")
  }
  coarse <- intersect(dates$form, c("month", "year"))
  if (length(coarse) > 0) stop_expected(arg, "a date", paste("a whole", coarse[1]))
  days_in_zone(dates, zone, zone_slack(unit))
}

# Dates, as the time from a log's `as_of` in its unit.
times_until <- function(log, dates, arg) {
  check_date_class(dates, arg)
  read <- parse_dates(stats::setNames(list(dates), arg), \(...) "The call", log$date_order)
  days <- exact_days(read$dates[[1]], arg, log[["zone"]], log$unit)
  # Days since 1970 hold a time of day only to a microsecond.
  round((days - log$as_of) * 864e5) / 864e5 / days_in[[log$unit]]
}

# Times since `as_of`, as the log's user tells them: dates, times of day, or numbers.
log_times <- function(log, t) {
  if (!log$is_dated) return(log$as_of + t)
  days <- log$as_of + t * days_in[[log$unit]]
  if (days_in[[log$unit]] >= 1) return(.Date(floor(days + 1e-6)))
  zone <- log[["zone"]] %||% 0
  # These names have the opposite sign to ISO's.
  name <- if (zone %in% c(-12:-1, 1:14)) sprintf("Etc/GMT%+d", -as.integer(zone)) else "UTC"
  .POSIXct(round(days * 86400 - zone * 3600), name)
}
