# Numbers and users' text, as Markdown that a manager can read.

`%||%` <- rlang::`%||%`
.data <- rlang::.data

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
money <- function(x, job, exact = FALSE, escape = as_text) {
  x <- if (exact) signif(x, 12) else ifelse(x < 1, signif(x, 3), round(x, ifelse(x < 100, 2, 0)))
  text <- sub("(\\.\\d)$", "\\10", number(x))
  if (is.null(job$currency)) return(text)
  is_word <- grepl("\\p{L}\\.?$", job$currency, perl = TRUE)
  if (is_word) paste(text, escape(job$currency)) else paste0(escape(job$currency), text)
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

# `text` may stand for several times, the last of which is `x`.
span <- function(x, job, text = number(x)) {
  unit <- as_text(job$unit)[ifelse(x == 1, 1, 2)]
  paste(text, if (grepl("^\\d", job$unit[1])) paste("&times;", unit) else unit)
}

per_unit <- function(job) {
  paste("per", as_text(job$unit[1]))
}

# What plans are compared by: the total, or with no horizon the cost per unit of time.
cost_of <- function(policy) {
  policy[["total_cost"]] %||% policy$cost_rate
}

rate_text <- function(rate, job) {
  paste(money(rate, job), per_unit(job))
}

cost_text <- function(cost, job) {
  if (job$horizon < Inf) paste(money(cost, job), "in all") else rate_text(cost, job)
}

cost_heading <- function(job, escape = as_text) {
  if (job$horizon == Inf) return(paste("Cost per", escape(job$unit[1])))
  if (job$discount > 0) "Total cost, at present value" else "Total cost"
}

# A smaller chance is lost in the rounding of its bound.
least_told <- 1e-12

# Where hardly any simulated network failed, only the bound means anything.
is_unresolved <- function(rows) {
  1 - rows$lower > 3 * rows$unreliability | rows$unreliability < least_told
}

# With the aim's own digits, a chance within it is never rounded to one beyond it.
risk_digits <- function(job) {
  max(2, nchar(gsub("^[0.]*|\\.", "", number(job$risk %||% 1, 6))))
}

# The interval of a chance of being down. It is rounded outwards to the `digits` of the
# estimate, and so holds that as it is printed.
risk_range <- function(row, digits) {
  ends <- c(min(1 - row$upper, row$unreliability), max(1 - row$lower, row$unreliability))
  step <- 10^(floor(log10(pmax(ends, 1e-300))) + 1 - percent_digits(ends, digits))
  ends <- step * c(floor(ends[1] / step[1] + 1e-9), ceiling(ends[2] / step[2] - 1e-9))
  paste("between", listed(percent(ends, 12)))
}

# The chance of being down. Any below `least` are alike.
risk_text <- function(rows, job, least = min(1e-6, job$risk / 100)) {
  bound <- pmax(1 - rows$lower, least, least_told)
  step <- 10^(floor(log10(bound) + 1e-9) - 1)
  text <- ifelse(
    is_unresolved(rows) | bound == least,
    paste("under", percent(ceiling(bound / step - 1e-6) * step)),
    percent(rows$unreliability, risk_digits(job))
  )
  replace(text, rows$unreliability > 0.999, "over 99.9%")
}

blue <- "#0072B2"

report_theme <- function() {
  ggplot2::theme_minimal(12) + ggplot2::theme(panel.grid.minor = ggplot2::element_blank())
}

aim_line <- function(job) {
  if (!is.null(job$risk)) ggplot2::geom_hline(yintercept = job$risk, linetype = 2)
}

percent_labels <- function(shares) {
  paste0(number(100 * shares, 6), "%")
}
