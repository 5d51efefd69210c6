#' The service log of a running network
#'
#' Reads when each sensor was put in, and when it failed or was last heard. Give the log to
#' [as_lifetime()] to fit a lifetime, and as the `age` of [forecast_reliability()],
#' [target_risk()], [sensor_importance()] or [plan_visit()].
#'
#' @section Columns:
#' Only `id` and `installed` are required.
#'
#' | Column | Meaning | Also known as |
#' |:--|:--|:--|
#' | `id` | The sensor's place, as in the layout | as in [read_nodes()] |
#' | `installed` | When it was put in | deployed, commissioned, start, launch |
#' | `failed` | When it failed, or was found to have; blank while it works | failure, died |
#' | `removed` | When it was taken out while working | retired, decommissioned |
#' | `last_seen` | When it was last known to work | last heard, last contact |
#' | `status` | Working, failed or removed, in such words | state, condition, is alive |
#' | `type` | Its kind | sensor type |
#' | `time` | In a table of messages, when each came | timestamp, date, received |
#'
#' Case, punctuation and words such as "date" are ignored in headings. A message names any other
#' column of dates, and says which column gave the ids if several could have.
#'
#' Several rows with one `id` are successive sensors at one place. Their lives may overlap, and the
#' later sensor then holds the place. An overlap of over a year draws a warning. Two sensors that
#' start together are refused, and so is an old one with no end half a year after the next began.
#' A row that has no start, or ends before it, gets a warning and is left out of fits.
#'
#' A row whose `id` is that of a sink in the layout says whether that sink is up now. A sink that
#' is down stays down in forecasts, visits and placements. Give such rows the `type` `"sink"` or
#' `"gateway"`, so that they are not fitted with the sensors.
#'
#' @section How failures came to be known:
#' **Found at visits.** Give `last_seen`. A failure is then known only to lie between that and
#' `failed`. A sensor that has not failed is known to work only until `last_seen`, and both fits
#' and forecasts allow that it may have failed since. A blank among filled values means that the
#' sensor was never seen to work. If instead the column is blank for every working sensor, they all
#' work at `as_of`. If it is blank for every failure, and their lives differ, their dates are exact.
#'
#' **Heard by radio.** Give `last_seen` and `silent_after`. A sensor that has been unheard for
#' longer than that failed when it was last heard. A death in the last `silent_after` before
#' `as_of` can't be known yet, so fits end that much earlier. Without `silent_after`, silence is
#' not failure, but a warning names the sensors that have been silent far longer than the rest.
#'
#' **A row for each message.** A table of `id` and `time` is a log too, and needs `silent_after`.
#' A sensor's first message stands for its installation, unless there is a column `installed`, and
#' only its last silence counts as a failure. So is a file of the JSON messages that ChirpStack 4
#' or The Things Stack 3 sends, one on each line, compressed or not; reading it needs the jsonlite
#' package. Its ids are `devEui` or `device_id`, unless `columns` names `deviceName` or `dev_eui`.
#' Messages that come from the server, such as those about downlinks, are passed over.
#'
#' **Only a status.** A sensor whose status says that it is dead, and which has no date of failure,
#' failed at some time since it was last known to work. A warning names the rows. A column that has
#' such words under another heading is named, and is used if `columns` says so.
#'
#' **Records that began late.** If sensors that failed before some date are missing from the log,
#' give that date as `since`. Fits then allow for the left truncation of older sensors.
#'
#' **An earlier `as_of`.** A `last_seen` after `as_of` hides the last check before it. That check is
#' estimated from the `last_seen` of the sensors that were found dead at their next one, and so is
#' the last check before `since`.
#'
#' @section Dates:
#' Dates may be `Date` or `POSIXct`; ISO text, with or without a time; day first or month first;
#' with the month's name in a western European language; Unix time; or a spreadsheet's serials,
#' counted from 1900. The order of day and month is decided from the whole log. If that leaves it
#' open, you are asked for `date_order`. `05-Mar-21` is day first unless that says otherwise.
#'
#' * A year of two digits is between 1969 and 2068, or a century earlier if it would be in the
#'   future.
#' * A month or a year alone stands for its middle.
#' * Words such as "present" and "never", and dates such as 9999-12-31, mean that nothing has
#'   happened yet.
#' * The empty dates of databases and clocks, such as 1900-01-01 and 1970-01-01, are read as blank
#'   with a warning, unless the log has other dates within ten years of them.
#' * A time zone may be an offset, a name such as `Europe/Paris` or a common abbreviation, in the
#'   value or in its heading. The log's own zone is that of its latest time that has one. All other
#'   times are converted to it, including `as_of` and the dates given to a forecast. A time with no
#'   zone is taken to be in it.
#'
#' If `as_of` is a plain number, so are all times, and they are in `unit`. A column that is a
#' `difftime`, or has a unit from the units package, is converted.
#'
#' @param x A data frame, or the path of a file: a table or workbook, which is opened as
#'   [read_nodes()] opens it, or a network server's messages.
#' @param as_of The date on which to look at the network. Later events have not happened
#'   yet, so a forecast can be checked against the past.
#' @param unit The unit of ages, lives and times: `"second"`, `"minute"`, `"hour"`,
#'   `"day"`, `"week"`, `"month"` (a twelfth of a year) or `"year"` (365.25 days).
#' @inheritParams read_nodes
#' @param silent_after The longest that a working sensor goes unheard, as a number in `unit` or a
#'   `difftime`. With `NULL`, silence is not failure.
#' @param since When failures began to be recorded, in the same form as `as_of`. With `NULL`, every
#'   failure is in the log.
#' @param columns Headings that are not found by themselves, each named by its meaning,
#'   as in `c(id = "Mast", failed = "Ausfall")`.
#' @param date_order `"dmy"`, `"mdy"` or `"ymd"`, for dates such as 03/04/21.
#' @return A `dspectrum_log`. [as.data.frame()] has a row for each sensor installed by
#'   `as_of`, with its `status` then (working, failed or removed), its `life` so far or in
#'   all, and the `least_life` that it is known to have had.
#' @export
#' @examples
#' records <- data.frame(
#'   id = c("a", "a", "b", "c"),
#'   installed = c("2021-03-01", "2022-09-20", "2021-03-01", "2021-03-01"),
#'   failed = c("2022-08-14", "", "", "2023-11-30")
#' )
#' log <- service_log(records, as_of = "2024-03-01", unit = "month")
#' log
#' as.data.frame(log)
#'
#' # Sensor "b" stopped reporting in June
#' heard <- data.frame(
#'   id = c("a", "b", "c"), installed = "2023-01-10",
#'   last_seen = c("2024-02-29", "2023-06-02", "2024-03-01")
#' )
#' service_log(heard, as_of = "2024-03-01", silent_after = 7)
service_log <- function(x, as_of, unit = "day", ..., silent_after = NULL, since = NULL,
                        columns = NULL, date_order = NULL, encoding = NULL, sheet = 1) {
  check_no_dots(...)
  check_given(x)
  check_given(as_of)
  unit <- check_choice(sub("s$", "", check_string(unit)), names(days_in), "unit")
  silent_after <- check_silent_after(silent_after, unit)
  columns <- check_log_names(columns)
  if (!is.null(date_order)) check_choice(date_order, names(date_orders))
  if (!is.null(encoding)) check_string(encoding)

  table <- with_status_column(read_log_table(x, columns, !is.null(silent_after), encoding, sheet))
  tell_of_unused_dates(table)
  read <- read_clock(table, as_of, since, unit, date_order)
  clock <- read$clock
  if (!is.null(silent_after)) check_has_sightings(read$times)
  silence <- if (!is.null(silent_after)) silent_after * clock$tick
  found <- log_records(table, read$times, clock, silence)
  new_stored(
    "log",
    records = records_as_of(found$records, clock, silence), places = found$places,
    as_of = clock$as_of, is_dated = clock$is_dated, date_order = clock$date_order, unit = unit,
    days_in_unit = days_in[[unit]], zone = clock$zone, silent_after = silent_after,
    since = if (!is.null(since)) (clock$since - clock$as_of) / clock$tick,
    starts_at_messages = is.null(read$times$installed)
  )
}

check_silent_after <- function(silent_after, unit) {
  if (is.null(silent_after)) return(NULL)
  if (inherits(silent_after, c("difftime", "units"))) {
    silent_after <- duration_in(silent_after, unit, "silent_after")
  }
  check_positive(silent_after)
}

check_has_sightings <- function(times) {
  if (!all(is.na(c(times$last_seen, times[["time"]])))) return(invisible())
  stop_for("argument", c(
    "{.arg silent_after} needs to know when sensors were heard, but {.arg x} has no
     {.field last_seen} and no {.field time}.",
    i = "If it has one under another heading, say so in {.arg columns}."
  ))
}

is_sound_log <- function(x) {
  records <- x$records
  is_absent_or <- \(value, ...) is.null(value) || are_numbers(value, 1, ...)
  all(
    is.data.frame(records), lengths(records) == nrow(records),
    is.character(records$id), !anyNA(records$id), is.character(x$places),
    are_numbers(records$installed, nrow(records), high = 0),
    are_numbers(records$least_life, nrow(records), 0), are_numbers(records$life, nrow(records)),
    is.character(records$status), records$status %in% c("working", "failed", "removed"),
    is.character(records$basis), records$basis %in% record_bases,
    is.null(records[["type"]]) || is.character(records$type),
    are_counts(records$row, nrow(records), 1, Inf),
    is.null(x$date_order) || rlang::is_string(x$date_order, names(date_orders)),
    are_numbers(x$as_of, 1), rlang::is_bool(x$is_dated), rlang::is_string(x$unit, names(days_in)),
    is_absent_or(x[["zone"]], -24, 24), is_absent_or(x[["silent_after"]], 0),
    is_absent_or(x[["since"]], high = 0), rlang::is_bool(x$starts_at_messages)
  )
}

# A log of format 2, which did not keep what its records rest on.
with_record_bases <- function(log) {
  log$records$basis <- ifelse(log$records$least_life < log$records$life, "seen", "dated")
  log$starts_at_messages <- FALSE
  log
}

# The latest sensor at each place.
current_records <- function(log) {
  take_rows(log$records, !duplicated(log$records$id, fromLast = TRUE))
}

#' @export
as.data.frame.dspectrum_log <- function(x, ...) {
  warn_of_unused(...)
  log <- check_stored(x, "log")
  records <- take_rows(log$records, order(log$records$row))
  records$installed <- log_times(log, records$installed)
  records[!names(records) %in% c("row", "basis")]
}

#' @export
print.dspectrum_log <- function(x, ...) {
  warn_of_unused(...)
  log <- check_stored(x, "log")
  records <- log$records
  now <- current_records(log)
  working <- now$life[now$status == "working"]
  silent <- sum(records$basis == "silent")
  removed <- sum(records$status == "removed")
  overdue <- now$id[now$basis == "overdue"]
  types <- if (!is.null(records[["type"]])) c(table(records$type))
  show_lines(
    paste0(
      "<service log> ", counted(nrow(records), "sensor"), " at ", counted(nrow(now), "place"),
      ", as of ", format(log_times(log, 0))
    ),
    paste0(
      format_count(sum(records$status == "failed")), " failed",
      if (silent > 0) paste0(" (", format_count(silent), " by falling silent)"), ", ",
      if (removed > 0) paste(format_count(removed), "removed, "),
      format_count(length(working)), " working",
      if (length(working) > 0) {
        paste0(" at ages of ", format_range(signif(working, 3)), " ", log$unit, "s")
      }
    ),
    if (length(overdue) > 0) paste("Long silent, but counted as working:", some_ids(overdue)),
    if (!is.null(log[["since"]])) {
      paste("Failures were recorded from", format(log_times(log, log$since)))
    },
    describe_types(types)
  )
  invisible(x)
}
