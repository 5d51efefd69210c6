# Times of day, and their zones.

# Hours ahead of UTC. IST is left out, since India, Ireland and Israel all use it.
zone_names <- c(
  z = 0, ut = 0, utc = 0, gmt = 0, wet = 0, bst = 1, west = 1, cet = 1, met = 1, mez = 1, wat = 1,
  cest = 2, mest = 2, mesz = 2, eet = 2, sast = 2, cat = 2, eest = 3, msk = 3, eat = 3, pkt = 5,
  wib = 7, awst = 8, hkt = 8, sgt = 8, jst = 9, kst = 9, acst = 9.5, aest = 10, acdt = 10.5,
  aedt = 11, nzst = 12, nzdt = 13, ndt = -2.5, adt = -3, brt = -3, nst = -3.5, edt = -4, est = -5,
  cdt = -5, mdt = -6, mst = -7, pdt = -7, pst = -8, akdt = -8, akst = -9, hst = -10
)

# China and Arabia use these too, so they are read only beside another American zone.
shared_zone_names <- c(cst = -6, ast = -4)

# The `date` of each text, its `time` of day in days, and whatever follows as its `zone`.
split_clock <- function(text) {
  found <- captured(text, paste0(
    "^(.*?\\d\\D?)(?:t|,? (?:at )?)(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:[.,]\\d+)?))?",
    " ?(?:([ap])\\.?m\\b\\.?)? ?(.*)$"
  ))
  has_clock <- !is.na(found[, 1])
  found[!has_clock, ] <- ""
  number <- function(i) {
    values <- as.double(sub(",", ".", found[, i], fixed = TRUE))
    replace(values, is.na(values), 0)
  }
  hour <- number(2)
  minute <- number(3)
  second <- number(4)
  is_valid <- hour <= 24 & minute < 60 & second < 61
  hour <- ifelse(found[, 5] == "", hour, hour %% 12 + 12 * (found[, 5] == "p"))
  list(
    date = replace(text, has_clock, found[has_clock, 1]), zone = found[, 6],
    time = replace((hour * 3600 + minute * 60 + second) / 86400, !is_valid, NA)
  )
}

# For the `zone` written after each `day`: whether it `is_zone`, and its `offset` in hours. That
# is NA where there is none, or where its abbreviation is among the `unknown`.
zone_offsets <- function(zone, day) {
  names <- unique(zone)
  figures <- captured(names, "^(?:[a-z]{1,4} ?)?([-+])(\\d\\d?):?([0-5]\\d)?(?:$|[ [(])")
  hours <- as.double(paste0(ifelse(is.na(figures[, 1]), "", figures[, 1]), "1")) *
    (as.double(figures[, 2]) + pmax(as.double(figures[, 3]), 0, na.rm = TRUE) / 60)
  hours[abs(hours) > 14] <- NA
  bare <- gsub("^[[(]|[])]$", "", names)
  known <- c(zone_names, if (any(zone_names[bare] < 0, na.rm = TRUE)) shared_zone_names)
  hours <- ifelse(is.na(hours), unname(known[bare]), hours)
  offset <- hours[match(zone, names)]
  regions <- if (any(grepl("/", bare))) OlsonNames() else character()
  region <- regions[match(bare, lower_case(regions))]
  for (i in which(is.na(hours) & !is.na(region))) {
    own <- which(zone == names[i] & is.finite(day))
    # The zone is asked about the clock's time as if in UTC, and then about the true instant.
    first <- hours_ahead(day[own] * 86400, region[i])
    offset[own] <- hours_ahead(day[own] * 86400 - first * 3600, region[i])
  }
  is_unknown <- is.na(hours) & grepl("^[a-z]{1,4}t$", bare)
  is_zone <- names == "" | !is.na(hours) | !is.na(region) | is_unknown
  list(offset = offset, is_zone = is_zone[match(zone, names)], unknown = bare[is_unknown])
}

warn_of_unknown_zones <- function(zones) {
  warn_of("dates", c(
    "The time zone{?s} {.val {upper_case(zones)}} {?is/are} unknown or ambiguous, so those times are
     read as if they had none.",
    i = "Write a zone as its offset from UTC, such as {.val +05:30}."
  ))
}

# How far the clocks of the zone `tz` are ahead of UTC at some `seconds` since 1970.
hours_ahead <- function(seconds, tz) {
  seconds[!is.finite(seconds) | abs(seconds) > 1e12] <- NA
  clock <- as.POSIXlt(.POSIXct(seconds, tz))
  shown <- as.double(as.Date(clock)) * 86400 + clock$hour * 3600 + clock$min * 60 + clock$sec
  round(shown - seconds) / 3600
}

# The offsets of some `days` whose `unit`, or else the last word of whose `heading`, is a zone.
heading_offsets <- function(days, heading, unit) {
  last_word <- sub(".* ", "", heading_words(heading))
  # These are ordinary words too.
  is_named <- last_word %in% setdiff(names(zone_names), c("z", "est", "west", "met", "wet", "cat"))
  zones <- zone_offsets(rep(if (is_named) last_word else lower_case(unit), length(days)), days)
  if (grepl("^[A-Z]{2,4}T$", unit) && length(zones$unknown) > 0) warn_of_unknown_zones(unit)
  zones$offset
}

# The days of a table from parse_dates(), on the clocks of one `zone`. Times that are all at
# midnight are dates, which stay whole if their zones are within `slack` hours, as in summer time.
days_in_zone <- function(dates, zone, slack) {
  if (is.null(zone)) return(dates$day)
  shift <- zone - dates$offset
  zoned <- which(!is.na(shift) & is.finite(dates$day))
  if (all(dates$day[zoned] %% 1 == 0 & abs(shift[zoned]) <= slack)) return(dates$day)
  replace(dates$day, zoned, round(dates$day[zoned] * 864e5 + shift[zoned] * 36e5) / 864e5)
}
