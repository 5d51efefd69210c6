# How far a network is down, in figures that claim no more than is known.
#
# A *risk* is a table of each `value`, with the `low` and `high` ends of its interval. A *measure*
# takes one `of(rows)` of policies. It has a `name`, a `heading` for columns and axes, a clause to
# `explain(risk)` its figure, and what an aim's `line` means among the chances at each moment.

worst_chance <- list(
  name = "chance of being down", heading = "Chance of being down, at worst",
  of = \(rows) data.frame(value = rows$unreliability, low = 1 - rows$upper, high = 1 - rows$lower),
  explain = function(risk) {
    odds <- if (!is_unresolved(risk)) sprintf(", or about 1 in %s,", number(1 / risk$value, 2))
    paste0(odds, " at the weakest moment, and less at other times.")
  },
  line = "The dashed line is the aim."
)

time_down <- list(
  name = "share of time spent down", heading = "Share of time spent down",
  of = function(rows) {
    value <- 1 - rows$availability
    margin <- stats::qnorm(0.975) * rows$availability_se
    data.frame(value = value, low = pmax(value - margin, 0), high = pmin(value + margin, 1))
  },
  explain = \(risk) " on average.",
  line = "The dashed line is the aim for its average over time."
)

# A smaller chance is lost in the rounding of its bound.
least_told <- 1e-12

# Where hardly any simulated network failed, only the bound means anything.
is_unresolved <- function(risk) {
  risk$high > 3 * risk$value | risk$value < least_told
}

# Whether the margin of error leaves room to exceed what is `allowed` by much.
is_doubtful <- function(risk, allowed) {
  isTRUE(risk$high > 1.5 * allowed)
}

# With the aim's own digits, a risk within it is never rounded to one beyond it.
risk_digits <- function(allowed) {
  max(2, nchar(gsub("^[0.]*|\\.", "", number(allowed %||% 1, 6))))
}

# The interval is rounded outwards to the estimate's `digits`, and so holds that as it is printed.
risk_range <- function(risk, digits) {
  ends <- range(risk)
  step <- 10^(floor(log10(pmax(ends, 1e-300))) + 1 - percent_digits(ends, digits))
  ends <- step * c(floor(ends[1] / step[1] + 1e-9), ceiling(ends[2] / step[2] - 1e-9))
  paste("between", listed(percent(ends, 12)))
}

# Risks below `least` are alike.
risk_text <- function(risk, allowed, least = min(1e-6, allowed / 100)) {
  bound <- pmax(risk$high, least, least_told)
  step <- 10^(floor(log10(bound) + 1e-9) - 1)
  text <- ifelse(
    is_unresolved(risk) | bound == least,
    paste("under", percent(ceiling(bound / step - 1e-6) * step)),
    percent(risk$value, risk_digits(allowed))
  )
  replace(text, risk$value > 0.999, "over 99.9%")
}

# The same for the chance in `rows` of any of the package's tables.
chance_text <- function(rows, allowed, ...) {
  risk_text(worst_chance$of(rows), allowed, ...)
}
