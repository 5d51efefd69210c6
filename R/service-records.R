# From a log's columns to one record for each sensor, checked against each other.

# The `records`: a data frame of `row`, `id`, any `type` and the `times` of the four events, sorted
# by place and time. Also the `places` whose present state is known. `silence` is `silent_after` on
# the log's clock.
log_records <- function(table, times, clock, silence) {
  records <- raw_records(table, times)
  if (!is.null(times[["time"]])) records <- sensors_from_messages(records, clock, silence, table)
  # Events on one day may be timed or not, so they count as being in order.
  day <- if (clock$is_dated) floor else identity
  check_events(records, day, table)
  undated <- is.na(records$installed)
  if (all(undated)) refuse_rows(table, undated, "{.field installed} is missing", rows = records$row)
  if (any(undated)) {
    warn_of("log", "In {in_rows(table, records$row[undated])} of the log, {.field installed} is
                    missing, so no age or life is known.")
  }
  places <- known_places(records, clock, silence)
  end <- pmin(records$failed, records$removed, Inf, na.rm = TRUE)
  sorted <- order(records$id, records$installed, end, method = "radix")
  records <- take_rows(records, sorted[!undated[sorted]])
  records <- with_blank_sightings_read(records, !is.null(silence), table)
  latest <- max(clock$as_of, records$failed, records$last_seen, na.rm = TRUE)
  records <- with_status_applied(records, clock, table)
  check_succession(records, latest, silence, clock, table)
  list(records = records, places = places)
}

# A sensor with no date of installation leaves its place's state unknown, unless it is gone, and
# went before any other came. No age is needed then.
known_places <- function(records, clock, silence) {
  undated <- take_rows(records, is.na(records$installed))
  heard <- replace(undated$last_seen, clock$as_of - undated$last_seen <= silence %||% Inf, NA)
  end <- pmin(undated$failed, undated$removed, heard, na.rm = TRUE)
  dated <- take_rows(records, order(-records$installed, na.last = NA))
  is_rival <- (end > dated$installed[match(undated$id, dated$id)]) %in% TRUE
  is_gone <- has_happened(end, clock) | undated[["status"]] %||% NA %in% c("failed", "removed")
  setdiff(records$id, undated$id[!is_gone | is_rival])
}

raw_records <- function(table, times) {
  columns <- table$columns
  times[setdiff(event_columns, names(times))] <- list(rep(NA_real_, length(table$rows)))
  records <- new_frame(c(list(row = table$rows, id = id_text(columns$id)), times[event_columns]))
  refuse_rows(table, records$id %in% c(NA, ""), "{.field id} is missing")
  if (!is_blank(columns[["type"]])) {
    records$type <- id_text(columns$type)
    is_blank <- records$type %in% c(NA, "")
    if (all(is_sink_type(records$type[!is_blank]))) records$type[is_blank] <- "sensor"
    refuse_rows(table, records$type %in% c(NA, ""), "{.field type} is missing")
    warn_of_like_types(records$type)
  }
  records$status <- row_statuses(table)
  records
}

has_happened <- function(time, clock) {
  (if (clock$is_whole_day) time < clock$as_of + 1 else time <= clock$as_of) %in% TRUE
}

check_events <- function(records, day, table) {
  before <- \(a, b) (day(records[[a]]) < day(records[[b]])) %in% TRUE
  is_backwards <- before("failed", "installed") | before("removed", "installed") |
    before("last_seen", "installed")
  refuse_rows(
    table, before("removed", "failed") & !is_backwards, "the sensor failed after it was removed",
    "{.field removed} is for a sensor that was taken out while it still worked.", records$row
  )
  refuse_rows(
    table, before("failed", "last_seen") & !is_backwards,
    "the sensor was seen working after it failed", rows = records$row
  )
  if (any(is_backwards)) {
    warn_of("log", c(
      "In {in_rows(table, records$row[is_backwards])} of the log, a sensor failed, was removed or
       was last seen before it was installed.",
      i = "No life is known for those, so fits leave them out. A sensor that failed or was removed
           still counts as dead. Check their dates."
    ))
  }
}

# In days. An old sensor often stays in beside its successor, for a season or until the next trip.
longest_handover <- 366

# In days. One with no end that is still there after this long more likely has an end that is lost.
longest_open_handover <- 183

# A later sensor holds its place from the day that it is installed. `records` are sorted.
check_succession <- function(records, latest, silence, clock, table) {
  later <- which(duplicated(records$id))
  end <- pmin(records$failed, records$removed, Inf, na.rm = TRUE)
  if (!is.null(silence)) end <- ifelse(end == Inf, pmin(records$last_seen, Inf, na.rm = TRUE), end)
  start <- records$installed[later]
  old_end <- end[later - 1]
  overlap <- (pmin(old_end, pmax(latest, start)) - start) / clock$tick * days_in[[clock$unit]]
  day <- if (clock$is_dated) floor else identity
  overlaps <- day(start) < day(old_end)
  rows_of <- \(is_so) records$row[c(later[is_so] - 1, later[is_so])]
  is_wrong <- overlaps &
    (start == records$installed[later - 1] | (old_end == Inf & overlap > longest_open_handover))
  refuse_rows(
    table, rep(TRUE, 2 * sum(is_wrong)), "two sensors are at one place at once", c(
      "Before a place gets a new sensor, the old one needs {.field failed} or {.field removed}, or
       else {.field last_seen} and {.arg silent_after}.",
      "If a place has several instruments, give each its own id, or keep the rows of one kind."
    ), rows_of(is_wrong)
  )
  is_odd <- overlaps & (old_end == Inf | overlap > longest_handover | old_end > end[later] &
                          !is.na(pmin(records$failed, records$removed, na.rm = TRUE)[later]))
  if (any(is_odd)) {
    warn_of("log", c(
      "In {in_rows(table, rows_of(is_odd))} of the log, a sensor stays at its place well after the
       next was installed, or has no end.",
      i = "The later sensor holds the place. If they are at different places, give them different
           ids."
    ))
  }
}
