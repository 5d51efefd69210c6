# Finding where a condition turns from false to true, and stays so.

# The ends, `low` and `high`, after some `steps` that keep the turn between them.
bisect <- function(holds, low, high, steps, middle_of = \(low, high) (low + high) / 2) {
  for (step in seq_len(steps)) {
    middle <- middle_of(low, high)
    if (holds(middle)) high <- middle else low <- middle
  }
  list(low = low, high = high)
}

# The least time at which `has_passed()` is true, to full precision, or Inf.
first_time <- function(has_passed, start = 1) {
  low <- high <- start
  while (has_passed(low) && low > 1e-200) low <- low / 4
  while (!has_passed(high)) {
    if (high > 1e200) return(Inf)
    high <- high * 4
  }
  bisect(has_passed, low, high, 64, \(low, high) sqrt(low) * sqrt(high))$high
}

# The last time at which `meets()`, which it does at 0 but not at `latest`. It asks of no later
# time, and takes only so many `steps`, as each may be dear.
last_time <- function(meets, start, latest, steps) {
  high <- max(start, 1e-100)
  while (high < latest && meets(high)) high <- min(4 * high, latest)
  while (high > 1e-100 && !meets(high / 8)) high <- high / 8
  bisect(Negate(meets), if (high > 1e-100) high / 8 else 0, high, steps)$low
}

# For each element, the least whole number above `low` at which a monotone
# `holds(elements, numbers)`. It is taken to hold at `high`.
first_true <- function(high, holds, low = double(length(high))) {
  while (length(open <- which(high - low > 1)) > 0) {
    middle <- floor(sqrt((low[open] + 1) * high[open]))
    yes <- holds(open, middle)
    # An NA would move neither end, for ever.
    stopifnot(!anyNA(yes))
    high[open[yes]] <- middle[yes]
    low[open[!yes]] <- middle[!yes]
  }
  high
}
