# One notion of an id for node files, layouts, sinks, links and logs: the headings that it
# goes by, and its text.

# The likeliest first, without case or punctuation. A name may only describe a place, so it
# follows the codes. It precedes the words that often stand for a group of sensors.
id_headings <- c(
  "id", "sensorid", "nodeid", "deviceid", "unitid", "assetid", "placeid", "siteid", "stationid",
  "probeid", "locationid", "moteid", "loggerid", "cameraid", "gatewayid", "sinkid", "devid",
  "sensor", "node", "station", "stationcode", "sitecode", "name", "place", "site", "position",
  "location", "device", "probe", "unit", "asset", "tag", "serial", "serialnumber", "deveui", "wmo",
  "deviceeui", "eui", "serialno", "stationno", "stationnumber", "siteno", "sitenumber", "sensorno",
  "nodeno", "mote", "logger", "camera", "stationname", "sensorname", "nodename", "devicename",
  "sitename", "locationname", "mac", "macaddress"
)

# "Station_ID (new)" becomes "station id".
heading_words <- function(headings) {
  text <- gsub("\u0130", "I", plain_headings(headings), fixed = TRUE)
  text <- iconv(sub("[[(].*", "", text), "UTF-8", "ASCII", sub = " ")
  text <- lower_case(gsub("([a-z])([A-Z])", "\\1 \\2", text, perl = TRUE))
  trimws(gsub("[^a-z0-9]+", " ", text, perl = TRUE))
}

# "Date of Failure (UTC)" becomes "failure".
heading_key <- function(headings) {
  fillers <- "\\b(date|time|datetime|timestamp|at|on|of|utc|dt)\\b|date\\b| "
  gsub(fillers, "", heading_words(headings), perl = TRUE)
}

# The positions of the headings that may be of ids, the likeliest first.
id_candidates <- function(headings) {
  rank <- match(gsub(" ", "", heading_words(headings), fixed = TRUE), id_headings)
  order(rank, headings != "id", na.last = NA)
}

# `taken` is a position among `headings`, or one of them. An `id` beside a `name` needs no word.
tell_of_id_choice <- function(headings, taken, arg) {
  if (is.character(taken)) taken <- match(taken, headings)
  others <- headings[setdiff(id_candidates(headings), taken)]
  is_plain <- heading_words(headings[taken]) == "id" && all(heading_words(others) == "name")
  if (length(others) == 0 || is_plain) return(invisible())
  tell_of("id", c(
    "The ids in {.arg {arg}} are taken from {.field {headings[taken]}}, not from
     {.field {others}}.",
    i = "To use another column, make it the {.field id}."
  ))
}

# Ids, or the names of types, as the text by which they are matched.
id_text <- function(values) {
  if (inherits(values, "integer64")) return(integer64_text(values))
  if (is.factor(values)) return(id_text(levels(values))[as.integer(values)])
  if (is.double(values) && is.numeric(values)) return(double_text(as.vector(values)))
  gsub("\u00a0", " ", trim_text(utf8_text(values)), fixed = TRUE)
}

double_text <- function(values) {
  inexact <- which(abs(values) >= 2^53)
  if (length(inexact) > 0) {
    warn_of("id", c(
      "The id {sprintf('%.0f', values[inexact[1]])} has more digits than a number holds exactly,
       so its last may be wrong, and different ids may have become one.",
      i = "Read ids as text, as with {.code colClasses = \"character\"}."
    ))
  }
  # Adding 0 makes 0 of -0.
  text <- sprintf("%.0f", values + 0)
  fractions <- which(values != trunc(values))
  text[fractions] <- sprintf("%.15g", values[fractions])
  replace(text, is.na(values), NA)
}

# bit64 keeps a 64-bit integer in the bytes of a double, which mean nothing without it.
integer64_text <- function(values) {
  bytes <- writeBin(as.double(unclass(values)), raw(), endian = "big")
  parts <- matrix(readBin(bytes, "integer", 4 * length(values), 2, FALSE, "big"), 4)
  is_missing <- colSums(parts != c(32768, 0, 0, 0)) == 0
  is_negative <- parts[1, ] >= 32768
  parts[, is_negative] <- 65535 - parts[, is_negative] + c(0, 0, 0, 1)
  # The size is high * 1e9 + low, in which both are exact.
  high <- low <- 0
  for (i in 1:4) {
    low <- low * 65536 + parts[i, ]
    high <- high * 65536 + low %/% 1e9
    low <- low %% 1e9
  }
  digits <- sub("^0+(?=.)", "", sprintf("%.0f%09.0f", high, low), perl = TRUE)
  replace(paste0(c("", "-")[1 + is_negative], digits), is_missing, NA)
}

# A file's ids are numbers only if that changes none of them, as it would "1.10" or "007".
parse_ids <- function(text) {
  text[text %in% c("", "NA")] <- NA
  given <- unique(text[!is.na(text)])
  if (length(given) == 0) return(as.logical(text))
  rounded <- grep("^\\d([.,]\\d+)?E\\+\\d\\d$", given, perl = TRUE, value = TRUE)
  if (length(rounded) > 0) {
    warn_of("id", c(
      "The id {.val {rounded[1]}} was rounded by a spreadsheet, so different ids may have become
       one.",
      i = "Format the column as text, and enter the ids again."
    ))
  }
  # pandas writes whole numbers as 1.0 in a column that has a gap.
  are_whole <- \(end) all(grepl(paste0("^(0|-?[1-9]\\d{0,14})", end), given, perl = TRUE))
  if (!are_whole("$") && !are_whole("\\.0$")) return(text)
  values <- as.double(text)
  if (all(abs(values) < 2^31, na.rm = TRUE)) as.integer(values) else values
}

warn_of_like_types <- function(types) {
  types <- unique(id_text(unique(types[!is.na(types)])))
  # PCRE folds the case of every alphabet, and in the same way in every locale.
  key <- lower_case(gsub("[\\h\\v_\u200b]+", "", types, perl = TRUE))
  for (letter in unique(unlist(regmatches(key, gregexpr("[^ -~]", key, perl = TRUE))))) {
    key <- gsub(paste0("(?i)", letter), letter, key, perl = TRUE)
  }
  alike <- types[key %in% key[duplicated(key)]]
  if (length(alike) == 0) return(invisible())
  warn_of("types", c(
    "The types {.val {alike}} differ only in case or spacing, but are kept apart.",
    i = "If they are the same, spell them alike."
  ))
}

# A position may be a label, or a distance along a pipe.
may_be_measured <- function(heading) {
  heading_words(heading) %in% c("position", "location")
}

# A column of a file that is no coordinate.
parse_attribute <- function(text, heading, decimal) {
  is_label <- length(id_candidates(heading)) > 0 && !may_be_measured(heading)
  if (is_label || heading == "type") parse_ids(text) else parse_other(text, decimal)
}
