# Units as headings give them: "Z (ft)", or a row of their own.

# In metres. The US survey foot is two parts in a million longer than the foot.
length_units <- c(
  "mm|millimet(re|er)s?" = 0.001, "cm|centimet(re|er)s?" = 0.01, "dm|decimet(re|er)s?" = 0.1,
  "m|met(re|er)s?|metros?|masl|mamsl|maod" = 1, "km|kilomet(re|er)s?" = 1000,
  "^in$|inch(es)?" = 0.0254, "ft|feet|foot|ftus|usft|sft" = 0.3048, "yds?|yards?" = 0.9144,
  "mi|miles?" = 1609.344, "nmi|nautical miles?" = 1852
)

degree_words <- "deg|degs|degrees?|degrees?[ne]|dd|dms|ddm|d|grad|grados"
minute_words <- "min|mins|minutes?"
second_words <- "sec|secs|seconds?"

# Headings as valid UTF-8, with ordinary brackets for full-width ones.
plain_headings <- function(headings) {
  headings <- utf8_text(headings)
  gsub("\uff09", ")", gsub("\uff08", "(", headings, fixed = TRUE), fixed = TRUE)
}

# What stands in brackets at the end of each heading, or "".
heading_unit <- function(headings) {
  pattern <- "^[^[(]*[[(](.*)[])]\\s*$"
  headings <- plain_headings(headings)
  ifelse(grepl(pattern, headings), trimws(sub(pattern, "\\1", headings)), "")
}

bare_unit <- function(text) {
  trimws(gsub("^[[(]|[])]$", "", text))
}

# Whether each holds one of `words`, a regular expression, as a whole word. A
# capital may start a word, as in "gpsAlt".
has_word <- function(text, words) {
  if (all(text %in% c("", NA))) return(logical(length(text)))
  text <- gsub("[\u00b0\u00ba]", " deg ", text)
  text <- gsub("([a-z](?=[A-Z])|[A-Z](?=[A-Z][a-z]))", "\\1 ", text, perl = TRUE)
  grepl(sprintf("(?<![a-z])(%s)(?![a-z])", words), lower_case(text), perl = TRUE)
}

# The metres in each unit, as in "ft" or "m above sea level", or NA.
metres_per <- function(units) {
  metres <- rep(NA_real_, length(units))
  for (words in names(length_units)) metres[has_word(units, words)] <- length_units[[words]]
  metres
}

is_unit <- function(text) {
  words <- c(
    names(length_units), degree_words, minute_words, second_words, "rad|radians?|px|pixels?",
    "^(s|v|mv|db|dbm|degc|kg|[nsew]|lon|long|longitude|lat|latitude)$"
  )
  text <- bare_unit(text)
  pattern <- any_case("^(?:(?:in|decimal|dec\\.?|us|survey) )*(\\S*).*")
  first_word <- sub(pattern, "\\1", text, perl = TRUE)
  text %in% c("%", "'", "\"", "''", "\u2032", "\u2033") | is_time_unit(text) |
    (!grepl("^.?\\d", text) & has_word(first_word, paste(words, collapse = "|")))
}

# A span, a zone or the form of a date, as in "days since 2020-01-01", "UTC+1" or "dd/mm/yyyy".
is_time_unit <- function(text) {
  forms <- c(
    "(in )?(h|hrs?|hours?|days?|weeks?|months?|yrs?|years?|ms|milliseconds?)( since .*)?",
    "(utc|gmt) ?([-+][\\d:.]+)?", "local( time)?", "iso[- ]?8601", "unix( time)?", "epoch",
    "date ?(time)?", "(?=.*yy)[-ymdhstz/.:' ]+( utc)?", "unitless",
    "(africa|america|asia|atlantic|australia|europe|pacific)/[\\w/]+"
  )
  grepl(sprintf("^(%s)$", paste(forms, collapse = "|")), lower_case(text), perl = TRUE) |
    grepl("^([CEW]ES?T|(A[CEKW]?|[CEHMP]|NZ)[DS]T|[BIJK]ST)$", text, perl = TRUE)
}

# If every value ends in the same unit of length, as in "450 m": the bare `text`
# and that `unit`. Otherwise NULL.
split_unit <- function(text) {
  given <- !is_missing_word(text)
  unit <- unique(sub("^.*\\d\\s*", "", text[given]))
  if (length(unit) != 1 || is.na(metres_per(unit))) return(NULL)
  list(text = replace(text, given, sub("\\D*$", "", text[given])), unit = unit)
}
