# Dates as people write them, read as days since 1970 by the clock on the wall. The forms of a
# date are in read-date-forms.R, and times of day and their zones in read-zones.R.

date_orders <- c(dmy = "day first", mdy = "month first", ymd = "year first")

# What may stand for the end of something that has not ended. It is read as Inf.
open_words <- c(
  "present", "to present", "current", "now", "today", "to date", "ongoing", "open", "active",
  "working", "running", "alive", "in service", "still running", "still working", "inf", "infinity"
)

# What says that something has not happened at all. It is read as -Inf.
never_words <- c("never", "not yet", "no data")

# `columns` is a named list, and `where(i, column)` says where a value is: "Line 7". It returns
# `dates`, a table for each column with a row for each value:
#   day     NA if it is blank
#   offset  the hours by which its zone is ahead of UTC, or NA if it names none
#   form    "date", "two-digit year", "serial", "Unix time", "month" or "year". The `day` of the
#           last two is their first.
# Day and month take one `order` throughout. Unless that is given, it is decided from all the
# columns, and is returned if it made a difference.
parse_dates <- function(columns, where, order = NULL, kind = "argument") {
  is_text <- !vapply(columns, inherits, NA, c("Date", "POSIXt"))
  columns[is_text] <- lapply(columns[is_text], as_date_text)
  text <- unique(as.character(unlist(columns[is_text], use.names = FALSE)))
  read <- read_date_text(text, order, kind)
  dates <- Map(function(values, column) {
    if (!is.character(values)) return(classed_dates(values))
    found <- match(values, text)
    wrong <- which(read$is_wrong[found])[1]
    if (!is.na(wrong)) {
      order <- if (read$needs_order[found[wrong]]) read$order
      refuse_date(values[wrong], where(wrong, column), column, order, kind)
    }
    take_rows(read$dates, found)
  }, columns, names(columns))
  has_zones <- any(vapply(dates, \(dates) !all(is.na(dates$offset)), NA))
  if (length(read$unknown_zones) > as.integer(!has_zones)) warn_of_unknown_zones(read$unknown_zones)
  list(dates = dates, order = order %||% read$order)
}

as_date_text <- function(values) {
  if (inherits(values, "integer64")) return(id_text(values))
  if (inherits(values, c("difftime", "units"))) return(ifelse(is.na(values), NA, format(values)))
  if (is_plain_number(values)) {
    text <- sprintf(ifelse(abs(values) >= 1e15 & !is.na(values), "%.0f", "%.15g"), values)
    return(replace(text, is.na(values), NA))
  }
  trim_text(ascii_digits(utf8_text(values)))
}

classed_dates <- function(values) {
  day <- as.double(if (inherits(values, "Date")) values else as.POSIXct(values))
  offset <- rep(NA_real_, length(day))
  if (inherits(values, "POSIXt")) {
    offset <- hours_ahead(day, attr(values, "tzone")[1] %||% "")
    day <- (day + 3600 * ifelse(is.na(offset), 0, offset)) / 86400
  }
  new_frame(list(day = day, offset = offset, form = rep("date", length(day))))
}

# The `dates` of distinct texts, which of them are wrong, and the `order` if any needs one.
read_date_text <- function(written, order, kind) {
  text <- plain_date_text(written)
  clock <- split_clock(text)
  # A million times of day fall on few dates, so each date is read once.
  calendar <- unique(clock$date)
  found <- match(clock$date, calendar)
  parts <- date_parts(calendar, order)
  chosen <- order %||% choose_date_order(parts, written[match(calendar, clock$date)], kind)
  days <- days_of(parts, chosen)
  warn_of_half_conversion(parts)
  day <- days$day[found] + clock$time
  zones <- zone_offsets(clock$zone, day)
  day[!zones$is_zone] <- NA
  day[text %in% open_words] <- Inf
  day[text %in% never_words] <- -Inf
  form <- days$form[found]
  is_empty <- (is_missing_word(written) & !written %in% "?") |
    grepl("^(nat|0+[-/.]0+[-/.]0+)$", clock$date)
  is_telling <- parts$needs_order & parts$numbers[, 1] != parts$numbers[, 2]
  offset <- replace(zones$offset, form == "Unix time", 0)
  list(
    dates = new_frame(list(day = day, offset = offset, form = form)),
    unknown_zones = zones$unknown,
    is_wrong = is.na(day) & !is_empty, needs_order = (parts$needs_order & is.na(days$day))[found],
    order = if (any(is_telling, is.na(days$day[parts$needs_order]))) chosen
  )
}

refuse_date <- function(text, where, column, order, kind) {
  stop_for(kind, c(
    paste(
      where, "has {.val {text}} for {.field {column}}, which is not a",
      if (is.null(order)) "date." else "date with the {date_orders[order]}."
    ),
    i = if (grepl("^-?[0-9.]+$", text)) {
      "Convert a count of days with {.fn as.Date}. If all the times are plain numbers, give
       {.arg as_of} as one too. If it stands for no date, leave it blank."
    } else if (is.null(order)) {
      "Write it like {.val 2021-03-24} or {.val 24 Mar 2021 14:30}."
    },
    i = if (grepl("[A-Za-z]{3}", text) && where != "The call") {
      "Leave it blank if it has not happened. Words such as {.val lost} belong in a column
       {.field status}, beside the date if there is one."
    }
  ))
}

# The one order that makes a date of the most. A year of two digits that lies far ahead counts
# against an order, but less than no date at all, since it may be of the last century.
choose_date_order <- function(parts, text, kind) {
  open <- parts$needs_order
  if (!any(open)) return("ymd")
  days <- lapply(names(date_orders), \(order) days_of(parts, order)$day[open])
  latest <- ifelse(parts$widths[open, 3] == 4, Inf, as.double(Sys.Date()) + 366)
  faults <- vapply(days, \(days) sum(ifelse(is.na(days), 1e6, days > latest)), double(1))
  best <- which(faults == min(faults))
  differs <- Reduce(`|`, lapply(days[best], `!=`, days[[best[1]]]))
  if (any(differs, na.rm = TRUE) && !anyNA(days[[best[1]]])) {
    stop_for(kind, c(
      "The dates are ambiguous: {.val {text[open][which(differs)[1]]}} may have the
       {paste(date_orders[best], collapse = ' or the ')}, and no other date settles it.",
      i = "Give {.fn service_log} a {.arg date_order} of {.or {.val {names(date_orders)[best]}}}, or
           write dates like {.val 2021-03-24}."
    ))
  }
  names(date_orders)[best[1]]
}

# A spreadsheet that expects the other order converts the dates that it can, wrongly, and
# leaves the rest as text.
warn_of_half_conversion <- function(parts) {
  read <- days_of(parts, "ymd")
  is_converted <- read$form == "serial" | (read$form == "date" & parts$order %in% "ymd")
  day <- as.POSIXlt(.Date(read$day[is_converted]))$mday
  left <- pmax(parts$numbers[parts$needs_order, 1], parts$numbers[parts$needs_order, 2])
  has_both <- length(day) > 0 && length(left) > 0 && length(c(day, left)) >= 8
  if (has_both && isTRUE(all(day <= 12, left > 12))) {
    warn_of("dates", c(
      "Every date up to the 12th of its month is written one way, and every later one another.",
      i = "A spreadsheet may have swapped the day and month of the first kind. Check them."
    ))
  }
}
