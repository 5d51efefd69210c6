# Numbers and users' text, as Markdown that a manager can read.

`%||%` <- rlang::`%||%`

# Punctuation becomes character references, which are never read as markup.
as_text <- function(text) {
  if (is.numeric(text)) text <- id_text(text)
  vapply(as.character(text), function(one) {
    characters <- strsplit(gsub("\\s+", " ", enc2utf8(one)), "")[[1]]
    marks <- grepl("[!-/:-@\\[-`{-~]", characters, perl = TRUE)
    characters[marks] <- sprintf("&#%d;", vapply(characters[marks], utf8ToInt, 1L))
    paste(characters, collapse = "")
  }, "", USE.NAMES = FALSE)
}

id_text <- function(ids) {
  if (is.numeric(ids)) sprintf(ifelse(ids == trunc(ids), "%.0f", "%.15g"), ids) else ids
}

# Fills the braces of a template, which is always the report's own text.
glue <- function(template) {
  cli::format_inline(template, .envir = parent.frame())
}

sentences <- function(...) {
  paste(c(...), collapse = " ")
}

bold <- function(...) {
  paste0("**", ..., "**")
}

listed <- function(items, last = "and") {
  if (length(items) < 2) return(items)
  paste(toString(items[-length(items)]), last, items[length(items)])
}

capitalised <- function(text) {
  paste0(toupper(substr(text, 1, 1)), substring(text, 2))
}

# `columns` is a named list. `rules` gives each one's alignment and relative width.
markdown_table <- function(columns, rules = c(":--", rep("--:", length(columns) - 1))) {
  rows <- do.call(paste, c(unname(as.list(columns)), sep = " | "))
  paste("|", c(paste(names(columns), collapse = " | "), paste(rules, collapse = "|"), rows), "|")
}

# A table of named `rows` of prose.
item_table <- function(rows, headings = c("Item", "What was used")) {
  markdown_table(stats::setNames(list(names(rows), rows), headings), c(":----", ":---------------"))
}

title_text <- function(name) {
  if (!is.null(name)) paste("##", as_text(name))
}

bullets <- function(lead, items) {
  if (length(items) > 0) c(bold(lead), "", paste("*", items))
}

# By default in full, so that what is printed is what was evaluated.
number <- function(x, digits = 12) {
  vapply(signif(x, digits), format, "", digits = 15, big.mark = ",", decimal.mark = ".",
         scientific = 15)
}

# An average count.
roughly <- function(x) {
  number(ifelse(x >= 10, round(x), signif(x, 2)))
}

counted <- function(n, noun, plural = paste0(noun, "s")) {
  paste(number(n), ifelse(n == 1, noun, plural))
}

# Neither 99.9% nor 99.96% may pass for a certainty.
percent_digits <- function(share, digits) {
  pmin(pmax(digits, ifelse(share > 0.99 & share < 1, -floor(log10(abs(1 - share))), 0)), 15)
}

percent <- function(share, digits = 2) {
  paste0(mapply(number, 100 * share, percent_digits(share, digits)), "%")
}

# Averages are rounded. Prices and their sums are `exact`.
money <- function(x, units, exact = FALSE) {
  x <- if (exact) signif(x, 12) else ifelse(x < 1, signif(x, 3), round(x, ifelse(x < 100, 2, 0)))
  text <- sub("(\\.\\d)$", "\\10", number(x))
  if (is.null(units$currency)) return(text)
  is_word <- grepl("\\p{L}\\.?$", units$currency, perl = TRUE)
  if (is_word) paste(text, as_text(units$currency)) else paste0(as_text(units$currency), text)
}

abbreviations <- c("s", "ms", "sec", "min", "h", "hr", "d", "wk", "mo", "y", "yr", "a")

# The singular and plural of a unit given as either. Only English words are inflected.
unit_forms <- function(unit) {
  if (length(unit) == 2) return(unit)
  if (!grepl("^[A-Za-z]+([ -][A-Za-z]+)*( \\(.*\\))?$", unit)) return(c(unit, unit))
  # The noun is the last word, or that before a qualifier: "hours of use".
  head <- sub(" ((of|in|on|at|per|since|under) |\\().*", "", unit)
  noun <- sub(".*[ -]", "", head)
  if (tolower(noun) %in% abbreviations || !grepl("[a-z]", noun)) return(c(unit, unit))
  one <- sub("(?<![sui])s$", "", sub("(ss|sh|ch|x)es$", "\\1", sub("ies$", "y", head)), perl = TRUE)
  several <- paste0(sub("(s|sh|(?<!epo)ch|x)$", "\\1e", sub("([^aeiou])y$", "\\1ie", one),
                        perl = TRUE), "s")
  paste0(c(one, several), substring(unit, nchar(head) + 1))
}

# Units are those of `time`, in the singular and the plural, and any `currency`.
new_units <- function(time, currency = NULL) {
  list(time = unit_forms(time), currency = currency)
}

# A time is given in full, unless it is such as a third of a project.
time_text <- function(x) {
  number(ifelse(signif(x, 8) == signif(x, 12), x, signif(x, 4)))
}

# `text` may stand for several times, the last of which is `x`.
span <- function(x, units, text = time_text(x)) {
  unit <- as_text(units$time)[ifelse(x == 1, 1, 2)]
  paste(text, if (grepl("^\\d", units$time[1])) paste("&times;", unit) else unit)
}

rate_text <- function(rate, units, exact = FALSE) {
  paste(money(rate, units, exact), "per", as_text(units$time[1]))
}
