# What a log's dates mean where they can't be taken as written: placeholders, years of two digits,
# dates in the future, and whole months or years.

# `times` are days, by event, and `forms` say how each was written, as parse_dates() does. Every
# time that is returned is finite, NA, or -Inf for "never".
believed_dates <- function(times, forms, as_of, table) {
  tell_of_counts(times, forms)
  # Nothing that a log records can lie beyond this, with a year's grace for what is planned.
  latest <- max(as_of, as.double(Sys.Date())) + 366
  times <- in_their_century(times, forms, latest, table)
  times <- without_placeholders(times, as_of, table)
  times <- without_future(times, as_of, latest, table)
  within_periods(times, forms, as_of)
}

format_day <- function(days) {
  format(.Date(floor(days)))
}

# A bare number could count from any day, so the reading is shown.
tell_of_counts <- function(times, forms) {
  for (form in c("Unix time", "serial")) {
    read <- Filter(length, Map(\(days, forms) days[forms == form], times, forms))
    if (length(read) == 0) next
    reading <- paste(
      "The numbers under {.field {names(read)}} are read as",
      if (form == "serial") "a spreadsheet's serials," else "Unix time,",
      "so the first is {format_day(read[[1]][1])}."
    )
    # R counts from 1970, and its counts for the 2020s and 2030s are serials from before then.
    if (form == "serial" && any(vapply(read, max, double(1)) < 0)) {
      warn_of("dates", c(reading, i = "If they are R's days since 1970, as {.fn ifelse} leaves
                                       dates, convert them with {.fn as.Date}."))
    } else {
      tell_of("dates", reading)
    }
  }
}

# A year of two digits is of the last century if it would lie in the future, unless that would put
# an event before its sensor's installation.
in_their_century <- function(times, forms, latest, table) {
  moved <- integer()
  for (name in names(times)) {
    late <- which(forms[[name]] == "two-digit year" & times[[name]] > latest)
    earlier <- times[[name]][late] - 36525
    is_moved <- name == "installed" | !(earlier < times[["installed"]][late]) %in% TRUE
    if (length(is_moved) == 0) is_moved <- rep(TRUE, length(late))
    times[[name]][late[is_moved]] <- earlier[is_moved]
    moved <- c(moved, late[is_moved])
  }
  if (length(moved) > 0) {
    tell_of("dates", "In {in_rows(table, table$rows[moved])} of the log, a two-digit year is taken
                      to be of the last century, since it would lie in the future.")
  }
  times
}

# What databases, spreadsheets and clocks that were never set give for "no date".
empty_days <- as.double(as.Date(c(
  "0001-01-01", "1601-01-01", "1753-01-01", "1899-12-30", "1899-12-31", "1900-01-01", "1904-01-01",
  "1969-12-31", "1970-01-01"
)))

# These too, but they are likely to be true unless they precede the sensor's installation.
reset_days <- as.double(as.Date(c("1980-01-01", "1980-01-06", "2000-01-01", "2001-01-01")))

# An empty day may be true in an old log, and so is believed within ten years of other dates.
without_placeholders <- function(times, as_of, table) {
  days <- c(floor(unlist(times, use.names = FALSE)), as_of)
  true_days <- unique(days[is.finite(days) & !days %in% empty_days])
  is_alone <- vapply(empty_days, \(day) !any(abs(true_days - day) < 3653), NA)
  stray <- stray_day(true_days)
  for (name in names(times)) {
    day <- floor(times[[name]])
    is_early <- (day < floor(times[["installed"]] %||% -Inf)) %in% TRUE
    is_placeholder <- day %in% empty_days[is_alone] |
      (is_early & day %in% c(empty_days, reset_days))
    fact <- function(rows) {
      paste0("In ", in_rows(table, table$rows[rows]), " of the log, {.field {name}} is ",
             format_day(day[rows][1]))
    }
    if (any(is_placeholder)) {
      warn_of("dates", paste0(fact(is_placeholder), ", which is read as a placeholder for none."))
    }
    is_believed <- !is_placeholder & (day %in% empty_days | day %in% if (name == "installed") stray)
    if (any(is_believed)) {
      tell_of("dates", paste0(fact(is_believed), ". If that is a placeholder, leave it blank."))
    }
    times[[name]][is_placeholder] <- NA
  }
  times
}

# The first of some `days`, if it falls at the turn of a year, and 15 years before any other.
stray_day <- function(days) {
  first <- sort(days)[1:2]
  if (isTRUE(diff(first) > 15 * 365 && as.POSIXlt(.Date(first[1] + 1))$yday < 3)) first[1]
}

# An end that lies in the future has not happened, and a sighting there means "still working".
# From 2099 on, and where Unix time overflows, a date is plainly a placeholder for that.
without_future <- function(times, as_of, latest, table) {
  future <- integer()
  for (name in intersect(c("installed", "failed", "removed", "last_seen", "time"), names(times))) {
    day <- times[[name]]
    is_open <- (day > latest & (day >= 47117 | floor(day) == 24855)) %in% TRUE
    future <- c(future, which(day > latest & !is_open))
    times[[name]][is_open] <- NA
    if (name %in% c("failed", "removed")) times[[name]][day > latest] <- NA
    if (name == "last_seen") {
      end <- do.call(pmin, c(times[intersect(c("failed", "removed"), names(times))], latest,
                             na.rm = TRUE))
      times$last_seen[is_open] <- rep_len(ifelse(end < latest, end, as_of), length(day))[is_open]
    }
  }
  if (length(future) > 0) {
    tell_of("dates", "In {in_rows(table, table$rows[future])} of the log, a date is over a year in
                      the future. Such events have not happened.")
  }
  times
}

# An event that is dated to a month or a year is put in the middle of the part of it that the
# sensor's other events and `as_of` allow.
within_periods <- function(times, forms, as_of) {
  is_coarse <- vapply(forms, \(forms) any(forms %in% c("month", "year")), NA)
  if (!any(is_coarse)) return(times)
  tell_of("dates", "Dates under {.field {names(times)[is_coarse]}} that give only a month or a year
                    are taken to be in the middle of it.")
  in_order <- intersect(c("installed", "time", "last_seen", "failed", "removed"), names(times))
  last <- Map(function(first, form) {
    last <- first + ifelse(form == "year", 364, 0)
    is_month <- which(form == "month")
    last[is_month] <- first[is_month] + 31 - as.POSIXlt(.Date(first[is_month] + 31))$mday
    ifelse(first <= as_of, pmin(last, as_of), last)
  }, times[in_order], forms[in_order])
  reached <- -Inf
  for (i in seq_along(in_order)) {
    low <- pmin(pmax(times[[in_order[i]]], reached), last[[i]])
    high <- pmax(do.call(pmin, c(unname(last[i:length(last)]), na.rm = TRUE)), low)
    times[[in_order[i]]] <- ifelse(high > low, ceiling((low + high) / 2), low)
    reached <- pmax(reached, times[[in_order[i]]], na.rm = TRUE)
  }
  times
}
