# Numbers as people write them.

missing_words <- c("", "NA", "N/A", "#N/A", "NAN", "NULL", "NONE", "-", "?", ".")

is_missing_word <- function(text) {
  is_missing <- is.na(text)
  short <- which(nchar(text, "bytes") <= max(nchar(missing_words)))
  replace(is_missing, short, is_missing[short] | upper_case(text[short]) %in% missing_words)
}

# Undoes a typographic minus, and the full-width figures of East Asian keyboards.
ascii_digits <- function(text) {
  odd <- c(0x2212, 0x2013, 0xff0d, 0xff0e, 0xff10:0xff19)
  wide <- which(nchar(text, "bytes") > nchar(text, "chars", allowNA = TRUE))
  for (i in seq_along(odd)) {
    plain <- substr("---.0123456789", i, i)
    text[wide] <- gsub(intToUtf8(odd[i]), plain, text[wide], fixed = TRUE)
  }
  text
}

# Also undoes thousands set off by spaces or apostrophes.
plain_digits <- function(text) {
  text <- ascii_digits(text)
  gsub("(?<=\\d)[\\h'\u2019](?=\\d{3}(\\D|$))", "", text, perl = TRUE)
}

# Whether each is a number with that decimal mark, and perhaps the other mark
# between its thousands.
is_number_with <- function(text, decimal) {
  thousands <- setdiff(c(".", ","), decimal)
  grepl(sprintf(
    "^[-+]?((\\d+|[1-9]\\d{0,2}([%2$s]\\d{3})+)([%1$s]\\d*)?|[%1$s]\\d+)%3$s$",
    decimal, thousands, "([eE][-+]?\\d{1,3})?"
  ), text, perl = TRUE)
}

looks_numeric <- function(text) {
  text <- plain_digits(text)
  is_number_with(text, ".") | is_number_with(text, ",")
}

as_number <- function(text, decimal) {
  text[!is_number_with(text, decimal)] <- NA
  thousands <- setdiff(c(".", ","), decimal)
  as.double(chartr(decimal, ".", gsub(thousands, "", text, fixed = TRUE)))
}

# Any value that can be read only one way settles it. If all are like "1,234",
# the separator's own convention must agree with reading that as a fraction.
find_decimal <- function(columns, lines, separator) {
  text <- plain_digits(unlist(columns, use.names = FALSE))
  point <- is_number_with(text, ".")
  comma <- is_number_with(text, ",")
  if (any(point != comma)) {
    return(if (sum(comma & !point) > sum(point & !comma)) "," else ".")
  }
  usual <- if (separator == ";") "," else "."
  doubtful <- which(point & grepl(setdiff(c(".", ","), usual), text, fixed = TRUE))
  if (length(doubtful) > 0) {
    stop_for("file", c(
      "{.val {text[doubtful[1]]}} in line {rep_len(lines, doubtful[1])[doubtful[1]]}
       is ambiguous: its mark may set off decimals or thousands.",
      i = "Give {.code decimal = \".\"} or {.code decimal = \",\"}."
    ))
  }
  usual
}

parse_numbers <- function(text, decimal, name, lines) {
  values <- as_number(plain_digits(text), decimal)
  wrong <- which(is.na(values) & !is_missing_word(text))[1]
  if (!is.na(wrong)) {
    stop_for("file", "Line {lines[wrong]} has {.val {text[wrong]}} for
                      {.field {name}}, which is not a number with the decimal
                      mark {.val {decimal}}.")
  }
  values
}

# Other columns stay text unless nothing is lost: "007" and "001e0610" are ids.
parse_other <- function(text, decimal) {
  text[text %in% c("", "NA")] <- NA
  given <- text[!is.na(text)]
  if (all(upper_case(unique(given)) %in% c("TRUE", "FALSE"))) return(as.logical(upper_case(text)))
  values <- as_number(plain_digits(text), decimal)
  is_code <- grepl("^0\\d|^\\d{16}|^\\d+[eE]\\d", given)
  if (any(is_code) || sum(!is.na(values)) < length(given)) return(text)
  whole <- all(values %% 1 == 0 & abs(values) < 2^31, na.rm = TRUE)
  if (whole) as.integer(values) else values
}
