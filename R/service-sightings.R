# What was known of each sensor on the day: whether it worked, and until when it was seen to.

# What a record's status and times rest on.
#   dated     the log gives no sighting, so its dates are exact
#   seen      it was last seen at `least_life`
#   silent    it is taken to have failed because it went unheard for `silent_after`
#   overdue   it counts as working, but has gone unseen far longer than the others
#   unfound   it counts as working, and was found dead at its next check, after `as_of`
#   inferred  it was seen after `as_of`, and is taken to have been checked when the unfound were
record_bases <- c("dated", "seen", "silent", "overdue", "unfound", "inferred")

# A blank `last_seen` among filled ones means that the sensor was never seen to work. But the
# column may be kept for working sensors alone or, unless they `are_heard`, for failed ones.
with_blank_sightings_read <- function(records, are_heard, table) {
  is_blank <- is.na(records$last_seen)
  if (all(is_blank)) return(records)
  has_failed <- !is.na(records$failed)
  is_open <- !has_failed & is.na(records$removed)
  lives <- records$failed - records$installed
  # Sensors that were found dead at their first check would have lives of one or two lengths.
  are_exact <- all(is_blank[has_failed]) && length(unique(lives[has_failed])) > 2
  if (are_exact) {
    tell_of("sightings", "No failed sensor has a {.field last_seen}, so the dates of failure are
                          taken as exact.")
  }
  is_unseen <- is_blank & !is_sink_type(records[["type"]] %||% "") &
    ((has_failed & !are_exact) | (is_open & (are_heard || !all(is_blank[is_open]))))
  if (!any(is_unseen)) return(records)
  # Whatever lasted far longer than the gaps between checks should have been seen at one.
  gaps <- (records$failed - records$last_seen)[has_failed & !is_blank]
  is_doubtful <- length(gaps) >= 5 && any(lives[is_unseen & has_failed] > 3 * max(gaps))
  (if (is_doubtful) warn_of else tell_of)("sightings", c(
    "In {in_rows(table, records$row[is_unseen])} of the log, {.field last_seen} is blank, so the
     sensor is taken never to have been seen working.",
    i = "If a failure's date is exact, give it as {.field last_seen} too."
  ))
  records$last_seen[is_unseen] <- records$installed[is_unseen]
  records
}

# Times are in the log's unit, and `installed` counts from `as_of`. `life` is negative for a record
# that ends before it starts. `silence` is `silent_after` on the log's clock.
records_as_of <- function(records, clock, silence) {
  records <- take_rows(records, has_happened(records$installed, clock))
  if (nrow(records) == 0) stop_for("argument", "No sensor had been installed by {.arg as_of}.")
  has_failed <- has_happened(records$failed, clock)
  is_removed <- !has_failed & has_happened(records$removed, clock)
  start <- pmin(records$installed, clock$as_of)
  end <- pmin(ifelse(has_failed, records$failed, records$removed), clock$as_of, na.rm = TRUE)
  seen <- pmin(pmax(records$last_seen, start), end, na.rm = TRUE)
  basis <- ifelse(is.na(records$last_seen), "dated", "seen")
  if (is.null(silence)) {
    works <- which(!has_failed & !is_removed & basis == "seen")
    checked <- last_checks(take_rows(records, works), start[works], seen[works], clock)
    seen[works] <- checked$seen
    basis[works] <- checked$basis
  } else {
    is_silent <- silences(records$last_seen, seen, end, clock) > silence * (1 + 1e-12)
    warn_if_all_silent(is_silent[!has_failed & !is_removed])
    has_failed[is_silent] <- TRUE
    end[is_silent] <- seen[is_silent]
    basis[is_silent] <- "silent"
  }
  status <- ifelse(has_failed, "failed", ifelse(is_removed, "removed", "working"))
  seen[status == "removed"] <- end[status == "removed"]
  is_dud <- has_failed & never_began(start, end, clock)
  end[is_dud] <- seen[is_dud] <- start[is_dud]
  out <- new_frame(list(
    row = records$row, id = records$id, installed = (start - clock$as_of) / clock$tick,
    status = status, life = (end - start) / clock$tick,
    least_life = pmax(seen - start, 0) / clock$tick
  ))
  out$type <- records[["type"]]
  out$basis <- basis
  out
}

# How long each went unheard. A date with no time may mean the end of that day, and a time of day is
# good to a millisecond.
silences <- function(last_seen, seen, end, clock) {
  if (!clock$is_dated) return(end - seen)
  if (all(last_seen %% 1 == 0, na.rm = TRUE)) floor(end) - seen else end - seen - 1e-8
}

# Among lives of months, one that ends on its first day never began. Nor did one whose ends differ
# only by rounding.
never_began <- function(start, end, clock) {
  if (clock$is_dated && stats::median(end - start) > 30) return(floor(end) == floor(start))
  abs(end - start) < 1e-13 * max(abs(start), abs(clock$as_of))
}

warn_if_all_silent <- function(is_silent) {
  if (length(is_silent) == 0 || !all(is_silent)) return(invisible())
  warn_of("silent", c(
    "Every sensor has been silent for longer than {.arg silent_after}, so all count as failed.",
    i = "Do the records end before {.arg as_of}, or is a gateway down?"
  ))
}

# When sensors that work were last `seen`, as far as was known on the day, and its `basis`.
#
# A sighting after `as_of` hides the last check before it. Counting such sensors as working until
# `as_of` would use what was learnt later, and only the good news, since failures in the same span
# were found after `as_of`. Those failures show when the last checks were.
last_checks <- function(records, start, seen, clock) {
  is_later <- !has_happened(records$last_seen, clock)
  is_unfound <- !is_later & !is.na(records$failed)
  # Where the living are heard at much the same time, and the dead were last heard at all sorts of
  # times, there were no rounds of checks: the dead had fallen silent.
  living <- records$last_seen[is.na(records$failed)]
  if (isTRUE(stats::IQR(seen[is_unfound]) > 4 * stats::IQR(living))) is_unfound[] <- FALSE
  basis <- ifelse(is_unfound, "unfound", "seen")
  is_overdue <- !is_unfound & are_overdue(records, start, seen, clock)
  basis[is_overdue] <- "overdue"
  warn_of_overdue(records$id[is_overdue], (clock$as_of - seen[is_overdue]) / clock$tick, clock$unit)
  if (any(is_unfound) && any(is_later)) {
    was_checked <- is_unfound & seen > start
    used <- if (any(was_checked)) was_checked else is_unfound
    check <- usual_check(seen[used], records$failed[used])
    seen[is_later] <- pmax(check, start[is_later])
    basis[is_later] <- "inferred"
    tell_of("sightings", "For {counted(sum(is_later), 'sensor')}, {.field last_seen} is after
                          {.arg as_of}. The last check is taken to have been
                          {format_number((clock$as_of - check) / clock$tick, 3)} {clock$unit}s
                          before it, as for the sensors that were found dead next.")
  }
  list(seen = seen, basis = basis)
}

# Which had gone unseen far longer than the rest.
#
# Sensors that work are heard, or visited, at some interval, so the times since then are spread
# evenly over it. If the k freshest of n span z, the interval is about z n / k, or less if some of
# the n are dead. The bound allows log(n) + 4 such intervals, which the longest of n random waits
# seldom reaches, and more where k is so small that z may be short by chance, one time in 2,000.
# A third of the log's whole span is always too long, and so is a silence of 200 days that is ten
# times as long as the one before it.
are_overdue <- function(records, start, seen, clock) {
  known <- records$last_seen[is.na(records$failed) & records$last_seen > start]
  known <- sort(known, decreasing = TRUE)
  if (length(known) == 0) return(logical(length(seen)))
  span <- known[1] - min(start)
  rounding <- max(span / 1000, all(known %% 1 == 0))
  k <- seq_along(known)[-1]
  allowance <- pmax(log(length(known)) + 4, k / stats::qgamma(5e-4, k - 1))
  bounds <- allowance * (known[1] - known[k] + rounding / 3) * length(known) / k
  waits <- known[1] - known
  long <- 200 * clock$tick / days_in[[clock$unit]]
  if (clock$as_of - known[1] > long) {
    tell_of("silent", "No sensor has been seen for over 200 days, but all that have not failed count
                       as working. If silence means failure, give {.arg silent_after}.")
  }
  jumps <- pmax(10 * (waits[k - 1] + rounding), long)
  bounds <- c(bounds, jumps[waits[k] > jumps], max(span / 3, 2 * rounding))
  min(known[1], clock$as_of) - seen > min(bounds)
}

warn_of_overdue <- function(ids, silences, unit) {
  if (length(ids) == 0) return(invisible())
  warn_of("silent", c(
    "Nothing has been heard from {some_ids(ids)} for {format_range(signif(silences, 3))} {unit}s,
     far longer than from the rest, but {cli::qty(length(ids))}{?it/they} still count{?s/} as
     working.",
    i = "Give {.arg silent_after}, the longest that a working sensor goes unheard, to count silence
         as failure."
  ))
}
