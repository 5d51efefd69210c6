# The ways to write a date: three numbers, a month's name, a month or year alone, or a count.

# In English, German, Dutch, the Scandinavian languages, French, Spanish, Italian and Portuguese,
# without accents. A month is known by one of these, or by a start that no other month shares.
month_names <- strsplit(split = " ", c(
  "january januari janner jaenner janvier enero gennaio janeiro",
  "february februari fevrier febrero febbraio fevereiro",
  "march marz maerz mrz maart mrt mars marts marzo marco",
  "april avril abril aprile",
  "may mai mei maj mayo maggio maio",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august augustus augusti aout agosto",
  "september septembre septiembre setiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember desember decembre diciembre dicembre dezembro"
))

month_numbers <- function(words) {
  distinct <- unique(words[grepl("^\\D{3}", words)])
  plain <- chartr("\u00e4\u00c4\u00e9\u00c9\u00fb\u00db\u00e7\u00c7", "aaeeuucc", distinct)
  month <- vapply(plain, function(word) {
    months <- which(vapply(month_names, \(names) any(startsWith(names, word)), NA))
    if (length(months) == 1) months else NA_real_
  }, double(1), USE.NAMES = FALSE)
  month[match(words, distinct)]
}

# Lower case, with no day of the week, marks between the figures, and the year before the time.
plain_date_text <- function(text) {
  rewrite <- \(pattern, to) sub(pattern, to, text, perl = TRUE)
  text <- lower_case(gsub("\\h{2,}|[^\\H ]", " ", text, perl = TRUE))
  text <- rewrite("^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ", "")
  # Ten figures may be a date and its hour, or Unix time, which soon starts with 19 too.
  with_hour <- "^((?:19|20)\\d\\d(?:0[1-9]|1[0-2])[0-3]\\d)([01]\\d|2[0-3])"
  if (all(grepl(with_hour, text[grepl("^\\d{10}$", text, perl = TRUE)], perl = TRUE))) {
    text <- rewrite(paste0(with_hour, "$"), "\\1t\\200")
  }
  text <- rewrite(paste0(with_hour, "(\\d\\d|\\d{4})$"), "\\1t\\2\\3")
  text <- rewrite("^(\\d{4})(\\d\\d)(\\d\\d)(?=$|[t ])", "\\1-\\2-\\3")
  text <- rewrite("(?<=\\d)t(\\d\\d)(\\d\\d)(\\d\\d)", "t\\1:\\2:\\3")
  text <- rewrite("(?<=\\d)t(\\d\\d)(\\d\\d)", "t\\1:\\2")
  rewrite("^([a-z]+ \\d+) (\\d+:[0-9:]+(?: \\S+)?) (\\d{4})$", "\\1 \\3 \\2")
}

# For each date: its three `numbers` as written and their `widths`, and the `order` that they
# must be in, or else that it `needs_order`. Other forms have their `day` and `form` already.
date_parts <- function(text, given_order = NULL) {
  counted <- counted_days(text)
  text <- gsub(
    "(?<=\\d)(st|nd|rd|th|er)\\b|\\b(of|de|del)\\b|[\u5e74\u6708\u65e5]", " ", text, perl = TRUE
  )
  text <- trimws(gsub("(?<=\\d)(?=\\p{L})|(?<=\\p{L})(?=\\d)", " ", text, perl = TRUE))
  # This is how a spreadsheet shows a date of 0.
  text <- sub("^(0?1/0?0/1900|0?0[-/.]0?1[-/.]1900|1900-01-00)$", "1900-01-01", text)
  # A point after the year may start its decimals, so that is not read.
  dated <- sub("^(\\d\\d?|\\p{L}+)[-/., ]+(\\d{4})$", "\\2-\\1", text, perl = TRUE)
  dated <- sub("^(\\d{4})[-/ ]+(\\d\\d?|\\p{L}+)$", "\\1-\\2-1", dated, perl = TRUE)
  is_year <- grepl("^(1[89]|2[01])\\d\\d$|^9999$", text)
  form <- ifelse(is_year, "year", ifelse(dated != text & !is.na(text), "month", counted$form))
  dated[is_year] <- paste0(text[is_year], "-1-1")
  form[text %in% "9999"] <- "date"

  tokens <- captured(dated, "^(\\d+|\\p{L}+)[-/., ]+(\\d+|\\p{L}+)[-/., ]+(\\d+)[., ]*$")
  named <- array(month_numbers(tokens), dim(tokens))
  numbers <- ifelse(is.na(named), suppressWarnings(as.double(tokens)), named)
  widths <- ifelse(is.na(named), nchar(tokens), 0)
  order <- ifelse(
    widths[, 1] == 4, "ymd", ifelse(widths[, 1] == 0, "mdy", ifelse(widths[, 2] == 0, "dmy", NA))
  )
  if (identical(given_order, "ymd")) order[widths[, 2] %in% 0 & widths[, 3] <= 2] <- "ymd"
  list(
    numbers = numbers, widths = widths, order = order, day = counted$day, form = form,
    needs_order = is.na(order) & rowSums(numbers) > 0 & !is.na(rowSums(numbers))
  )
}

# A spreadsheet counts days from the end of 1899, and is believed from 1954 to 2118. Unix time
# counts from 1970, in seconds or their thousandths, millionths or billionths.
counted_days <- function(text) {
  is_count <- grepl("^\\d+([.,]\\d*)?$", text, perl = TRUE)
  count <- as.double(chartr(",", ".", ifelse(is_count, text, NA_character_)))
  seconds <- count / 1000^pmax(floor((log10(count) - 8) / 3), 0)
  is_serial <- is_count & count >= 20000 & count < 80000
  is_unix <- is_count & (count == 0 | (seconds >= 3e8 & seconds < 2^32))
  list(
    day = ifelse(is_serial, round((count - 25569) * 86400), ifelse(is_unix, seconds, NA)) / 86400,
    form = ifelse(is_serial, "serial", ifelse(is_unix & count > 0, "Unix time", "date"))
  )
}

# The `day` and `form` of each. The day is NA for any that is no date in this `order`.
days_of <- function(parts, order) {
  order <- ifelse(is.na(parts$order), order, parts$order)
  day <- parts$day
  own <- which(is.na(day))
  pick <- \(table, letter) table[cbind(own, regexpr(letter, order[own], fixed = TRUE))]
  year <- pick(parts$numbers, "y")
  width <- pick(parts$widths, "y")
  # The year 1 is the empty date of several programming languages.
  is_whole <- width == 4 & (year >= 1600 | rowSums(parts$numbers[own, , drop = FALSE]) == 3)
  year <- ifelse(is_whole, year, ifelse(width == 2, year + ifelse(year < 69, 2000, 1900), NA))
  is_short <- pick(parts$widths, "m") <= 2 & pick(parts$widths, "d") %in% 1:2
  iso <- sprintf("%04.0f-%.0f-%.0f", year, pick(parts$numbers, "m"), pick(parts$numbers, "d"))
  day[own] <- as.double(as.Date(ifelse(is_short, iso, NA_character_), "%Y-%m-%d"))
  list(day = day, form = replace(parts$form, own[width %in% 2], "two-digit year"))
}
