# Numbers as people read them. The decimal mark is a point whatever `options(OutDec)` says,
# because commas separate thousands and the items of a list.

local_decimal_point <- function(frame = parent.frame()) {
  rlang::local_options(OutDec = ".", .frame = frame)
}

show_lines <- function(...) {
  local_decimal_point()
  writeLines(strwrap(c(...), width = getOption("width", 80), exdent = 2))
}

counted <- function(n, noun, plural = paste0(noun, "s")) {
  paste(format_count(n), if (n == 1) noun else plural)
}

format_number <- function(x, digits = 4) {
  vapply(x, format, character(1), digits = digits, scientific = 4, decimal.mark = ".")
}

# A standard error, to two digits.
format_error <- function(se) {
  ifelse((se >= 99.5) %in% TRUE, format_number(signif(se, 2)), sprintf("%.2g", se))
}

format_percent <- function(share) {
  paste0(format_number(100 * share, 15), "%")
}

format_range <- function(x, format = format_number) {
  paste(unique(format(range(x))), collapse = " to ")
}

# Shows two digits of the distance from 1, so that nothing rounds to 1.
format_probability <- function(p, complement = 1 - p) {
  decimals <- pmax(4, 1 - floor(log10(pmax(complement, 1e-12))))
  text <- sprintf("%.*f", as.integer(ifelse(is.na(p), 0, decimals)), p)
  tiny <- which(p > 0 & p < 1e-3)
  text[tiny] <- sprintf("%.2g", p[tiny])
  near_one <- which(complement < 1e-10)
  text[near_one] <- sprintf("1 - %.2g", complement[near_one])
  text[p %in% 0] <- "0"
  text[complement %in% 0] <- "1"
  text
}

interval_columns <- c("reliability", "unreliability", "lower", "upper")

# Chances that are worked out separately, or have been through a text file, agree this well.
rounding_error <- 1e-9

are_complements <- function(p, q) {
  is.na(p + q) | abs(p + q - 1) <= rounding_error
}

is_within <- function(estimate, lower, upper) {
  is.na(estimate + lower + upper) |
    (lower <= estimate + rounding_error & estimate <= upper + rounding_error)
}

# The text of a chance's `estimate` and of its `lower` and `upper` bounds. Near 1, only the
# estimate's `complement` has all its digits, so no bound is allowed to round past it.
format_bounded <- function(p, lower, upper, complement = 1 - p) {
  complement <- ifelse(are_complements(p, complement) & !is.na(complement), complement, 1 - p)
  estimate <- format_probability(p, complement)
  holds <- is_within(p, lower, upper)
  bound <- function(end, side) {
    is_past <- side * (end - p) < 0 | side * (complement - (1 - end)) < 0
    ifelse((holds & (is_past | lower == upper)) %in% TRUE, estimate, format_probability(end))
  }
  list(estimate = estimate, lower = bound(lower, -1), upper = bound(upper, 1))
}

format_interval <- function(row) {
  text <- format_bounded(row$reliability, row$lower, row$upper, row$unreliability)
  has_interval <- row$lower < row$upper && is_within(row$reliability, row$lower, row$upper)
  if (!isTRUE(has_interval)) return(text$estimate)
  paste0(text$estimate, " (", text$lower, " to ", text$upper, ")")
}
