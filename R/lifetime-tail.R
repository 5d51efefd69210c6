# The far tail of a lifetime's survival function S, which decides whether there
# is a mean, and may hold most of it.
#
# A tail is c(start, power, beyond): past `start`, S falls as t^-power and its
# integral is `beyond`. For a light tail, `start` is where nothing is left. All
# three describe the sensors that arrive working.

# Also says whether the tail is `sure`, or rests on a law that S does not quite follow.
far_tail <- function(life) {
  life$dead_on_arrival <- life$tail <- NULL
  walk <- walk_outwards(life)
  last <- length(walk$t)
  if (!is.null(walk[["error"]])) {
    warn_of("lifetime", c(
      "The distribution function fails past time {format_number(walk$t[last])}, so its tail is
       extrapolated from there.",
      x = "{conditionMessage(walk$error)}"
    ))
  }
  if (is_rounded(life, walk)) return(rounded_tail(life, walk))
  if (is_spent(walk)) return(light_tail(life, walk))
  points <- ceiling(last * c(0.8, 0.9, 1))
  tail_by_law(walk$t[points], walk$alive[points])
}

tail_numbers <- function(tail) {
  c(tail$start, tail$power, tail$beyond)
}

with_tail <- function(life) {
  tail <- far_tail(life)
  life$tail <- tail_numbers(tail)
  if (tail$sure || tail$beyond < 1e-4 * life$median) return(life)
  if (tail$beyond < Inf && tail$beyond > 1e-4 * mean_life(life)) {
    warn_of("lifetime", c(
      "The mean of this life, and so its steady state, is only approximate.",
      x = "{format_number(100 * tail$beyond / mean_life(life), 2)}% of it lies where the
           distribution function can't be told from 1.",
      i = "Give the function a {.arg lower.tail} argument that keeps its digits."
    ))
  }
  life
}

with_tail_read_again <- function(life) {
  if (life$kind == "curve" && are_numbers(life$tail, low = 0, high = Inf)) {
    # The package that holds its family may be missing, which is for its user to hear of.
    life$tail <- tryCatch(tail_numbers(far_tail(life)), dspectrum_error = \(e) life$tail)
  }
  life
}

# S at doubling times, until what lies beyond is negligible or out of range.
walk_outwards <- function(life) {
  walk <- list(t = life$median / 2)
  walk$alive <- surviving_at(life, walk$t)
  repeat {
    last <- length(walk$t)
    if (any(is_spent(walk), walk$t[last] > 1e190, walk$alive[last] < 1e-200)) return(walk)
    t <- walk$t[last] * 2^seq_len(min(ceiling(last / 8), 16))
    # A formula may overflow long after it has shown how its tail falls.
    alive <- tryCatch(surviving_at(life, t), dspectrum_error = function(e) {
      if (last < 20 && walk$alive[last] > 1e-13) stop(e)
      e
    })
    # An error with a parent was raised by the function itself, which its author should hear of.
    if (!is.numeric(alive)) return(c(walk, list(error = alive$parent)))
    if (any(alive > walk$alive[last] + 1e-9)) return(walk)
    walk <- list(t = c(walk$t, t), alive = c(walk$alive, alive))
  }
}

is_spent <- function(walk) {
  area <- walk$t * walk$alive
  area[length(area)] <= 1e-22 * max(area)
}

# An S that is found as 1 - F sinks into a staircase, and does not answer a
# nudge in time. A function may do that even though it has a `lower.tail`.
is_rounded <- function(life, walk) {
  small <- which(walk$alive > 1e-290 & walk$alive < 1e-10)
  if (length(small) == 0 || min(walk$alive) > 1e-13) return(FALSE)
  last <- max(small)
  fall <- surviving_at(life, walk$t[last] * (1 - 1e-9)) / walk$alive[last] - 1
  fall <= 0 || fall > 1e-4
}

light_tail <- function(life, walk) {
  least <- 1e-22 * max(walk$t * walk$alive)
  start <- walk$t[length(walk$t)]
  # Back to the first time with so little left, which shortens every sum.
  for (ratio in 2^(16^-(0:3))) {
    t <- start / ratio^((0:15) / 16)
    start <- t[max(which(t * surviving_at(life, t) <= least), 1)]
  }
  list(start = start, power = Inf, beyond = 0, sure = TRUE)
}

# A law is best read early, while S has digits, provided that S then follows it for
# as long as it can be seen. Otherwise it is read late, when little is left.
rounded_tail <- function(life, walk) {
  t <- vapply(c(1e-7, 1e-9, 1e-11, 1e-13), function(level) {
    first_time(\(t) surviving_at(life, t) <= level, walk$t[which.max(walk$alive <= level)])
  }, double(1))
  alive <- surviving_at(life, t)
  if (alive[4] == 0 || t[4] < t[3] * (1 + 1e-6)) {
    return(list(start = t[4], power = Inf, beyond = 0, sure = TRUE))
  }
  late <- tail_by_law(t[-1], alive[-1])
  if (late$beyond < 1e-10 * life$median) return(late)
  for (law in tail_laws) {
    if (all(misfit(law, t, alive) < 1e-4 + 1e-15 / alive[3:4])) {
      return(c(law$tail(t[2], alive[2], slope_of(law, t[1:2], alive[1:2])), sure = TRUE))
    }
  }
  late
}

# On the scale of its `quantile`, each law is a straight line in log time. The
# first ends in a power of time, and the second is lognormal.
tail_laws <- list(
  list(
    quantile = \(p) stats::qlogis(p), chance = \(q) stats::plogis(q),
    tail = function(start, alive, slope) {
      beyond <- if (slope > 1 + 1e-5) start * alive / (slope - 1) else Inf
      list(start = start, power = max(slope, 0), beyond = beyond)
    }
  ),
  list(
    quantile = \(p) stats::qnorm(p), chance = \(q) stats::pnorm(q),
    tail = function(start, alive, slope) {
      z <- -stats::qnorm(alive)
      sigma <- 1 / slope
      log_mass <- sigma * (sigma / 2 - z) + stats::pnorm(sigma - z, log.p = TRUE)
      list(
        start = start, power = slope * stats::dnorm(z) / alive,
        beyond = max(exp(log(start) + log_mass) - start * alive, 0)
      )
    }
  )
)

slope_of <- function(law, t, alive) {
  -diff(law$quantile(alive)) / diff(log(t))
}

# How far, in log S, the line through the first two points misses the others.
misfit <- function(law, t, alive) {
  line <- law$quantile(alive[2]) - slope_of(law, t[1:2], alive[1:2]) * log(t[-(1:2)] / t[2])
  miss <- abs(log(law$chance(line) / alive[-(1:2)]))
  ifelse(is.na(miss), Inf, miss)
}

# The tail past the last of three points, by the law that fits them best.
tail_by_law <- function(t, alive) {
  if (alive[3] < 1e-290) return(list(start = t[3], power = Inf, beyond = 0, sure = TRUE))
  if (alive[3] > alive[2] * (1 - 1e-9)) {
    return(list(start = t[3], power = 0, beyond = Inf, sure = TRUE))
  }
  miss <- vapply(tail_laws, misfit, double(1), t, alive)
  law <- tail_laws[[which.min(miss)]]
  c(law$tail(t[3], alive[3], slope_of(law, t[2:3], alive[2:3])), sure = min(miss) < 1e-4)
}

has_finite_mean <- function(life) {
  if (life$kind == "step") return(min(life$surviving) == 0)
  if (length(life$tail) == 3) life$tail[3] < Inf else life$tail[2] > 1 + 1e-5
}
