# Text that is the same in every locale.

# Valid UTF-8 that is marked as such, as radix sorting needs. read.csv() marks nothing, so
# unmarked text is UTF-8 if it can be, or else in the session's encoding, or else Windows-1252.
utf8_text <- function(text) {
  text <- as.character(text)
  wide <- grep("[^\\x01-\\x7f]", text, perl = TRUE, useBytes = TRUE)
  if (length(wide) == 0) return(text)
  given <- text[wide]
  is_latin <- Encoding(given) == "latin1"
  read <- replace(given, is_latin, enc2utf8(given[is_latin]))
  read[!validUTF8(read)] <- NA
  for (encoding in c("", "CP1252", "latin1")) {
    read[is.na(read)] <- iconv(given[is.na(read)], encoding, "UTF-8")
  }
  Encoding(read) <- "UTF-8"
  replace(text, wide, read)
}

# These change A to Z alone. In a Turkish locale, tolower() makes a dotless i of I.
lower_case <- function(text) {
  chartr("A-Z", "a-z", utf8_text(text))
}

upper_case <- function(text) {
  chartr("a-z", "A-Z", utf8_text(text))
}

# A Perl pattern, with no i inside brackets, that ignores case even where I is not the capital of i.
any_case <- function(pattern) {
  paste0("(?i)", gsub("i", "[iI]", pattern, fixed = TRUE))
}

# Drops spaces of any kind from both ends, and characters of no width from anywhere.
trim_text <- function(text) {
  suspect <- grep("^[^!-~]|[^!-~]$|\\xe2\\x80\\x8b|\\xef\\xbb\\xbf", text, perl = TRUE,
                  useBytes = TRUE)
  if (length(suspect) == 0) return(text)
  replace(text, suspect, gsub(
    "^[\\h\\v\u200b\ufeff]+|[\\h\\v\u200b\ufeff]+$|[\u200b\ufeff]", "", text[suspect], perl = TRUE
  ))
}

# Every match in one long text. Counting in bytes keeps the time linear in its length.
all_matches <- function(pattern, text) {
  found <- regmatches(text, gregexpr(pattern, text, perl = TRUE, useBytes = TRUE))[[1]]
  utf8_text(found)
}

# The groups that `pattern` captures, as the columns of a matrix. NA where it does not match.
captured <- function(text, pattern) {
  found <- regexpr(pattern, text, perl = TRUE)
  start <- attr(found, "capture.start")
  groups <- substring(text, start, start + attr(found, "capture.length") - 1)
  matrix(replace(groups, rep_len(found < 0, length(groups)), NA), length(text), ncol(start))
}

first_group <- function(pattern, text) {
  captured(text, pattern)[, 1]
}
