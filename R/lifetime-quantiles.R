# Many quantiles of a lifetime at once, and random lives.

# life_chances() at any number of times. A residual life takes only so many at once.
chances_in_batches <- function(life, t) {
  size <- limit_of("intervals")
  if (length(t) <= size) return(life_chances(life, t))
  found <- lapply(split(t, (seq_along(t) - 1) %/% size), life_chances, life = life)
  lapply(c(alive = "alive", dead = "dead"), function(part) {
    unlist(lapply(found, `[[`, part), use.names = FALSE)
  })
}

# Whether the chance of having failed has reached `p`, judged in the tail that has the digits.
has_reached <- function(chances, p) {
  ifelse(p <= 0.5, chances$dead >= p, chances$alive <= 1 - p)
}

# The least time by which each share `p` has failed. It is Inf if that many never do, and NA if the
# curve stops first.
life_quantiles <- function(life, p) {
  t <- double(length(p))
  later <- which(p > life_chances(life, 0)$dead)
  p <- p[later]
  if (life$kind == "step") {
    step <- findInterval(p - 1e-14, failed_by(life, life$times), left.open = TRUE) + 1
    t[later] <- c(life$times, if (known_until(life) < Inf) NA else Inf)[step]
    return(t)
  }
  has_passed <- \(t, which) has_reached(chances_in_batches(life, t), p[which])
  t[later] <- first_times(has_passed, rep(life$median, length(p)))
  last <- later[p == 1 & t[later] < Inf]
  if (length(last) > 0 && !is_end_of_range(life, t[last[1]])) t[last] <- farthest_end(life)
  t
}

# Where a life ends, if survival fades too slowly to show it. A network ends with its sensors.
farthest_end <- function(life) {
  if (is_network_life(life)) max(vapply(life$parameters$lives, life_quantiles, 1, p = 1)) else Inf
}

# Whether survival truly ends at `t`, in a jump or as a power of the time left, and has not merely
# run out of digits there.
is_end_of_range <- function(life, t) {
  alive <- life_chances(life, t * (1 - c(1e-9, 1e-12)))$alive
  alive[2] > 1e-13 || alive[1] > 100 * alive[2]
}

# first_time() for several conditions at once, each with its own `start`. `has_passed(t, which)`
# tests those that are numbered `which`. The times are found to so many `bits`.
first_times <- function(has_passed, start, bits = 54) {
  if (length(start) == 0) return(double())
  all <- seq_along(start)
  is_late <- has_passed(start, all)
  low <- high <- start
  open <- all
  # Steps of 4 cross the range of times that are allowed in under 700 rounds.
  while (length(open) > 0) {
    down <- is_late[open]
    t <- ifelse(down, low[open] / 4, high[open] * 4)
    high[open] <- ifelse(down, 4 * t, t)
    low[open] <- high[open] / 4
    has_turned <- has_passed(t, open) != down
    high[open[!has_turned & t > 1e200]] <- Inf
    open <- open[!has_turned & t >= 1e-200 & t <= 1e200]
  }
  open <- all[high < Inf]
  if (length(open) == 0) return(high)
  # A call costs far more than one more time in it, so a few conditions are tested at several each.
  gain <- if (length(open) <= 16) 3 else 1
  for (round in seq_len(ceiling(bits / gain))) {
    cuts <- low[open] + outer(high[open] - low[open], seq_len(2^gain - 1) / 2^gain)
    yes <- matrix(has_passed(as.vector(cuts), rep(open, ncol(cuts))), length(open))
    edges <- cbind(low[open], cuts, high[open])
    first <- max.col(cbind(yes, TRUE), "first")
    low[open] <- edges[cbind(seq_along(open), first)]
    high[open] <- edges[cbind(seq_along(open), first + 1)]
  }
  high
}

# Below this many, bisection for each draw is quicker than tabulating the curve.
least_tabulated_draws <- 50

# Random lives, by inversion.
draw_lives <- function(life, size) {
  p <- stats::runif(size)
  if (life$kind == "step") check_known(life, Inf)
  if (life$kind == "step" || size < least_tabulated_draws) return(life_quantiles(life, p))
  t <- double(size)
  t[p > life_chances(life, longest_time(life))$dead] <- Inf
  inner <- which(t == 0 & p > life_chances(life, 0)$dead)
  if (length(inner) > 0) t[inner] <- interpolated_quantiles(life, p[inner])
  t
}

# A time after which no more fail, or the greatest that is ever asked about.
longest_time <- function(life) {
  new <- life[["new"]] %||% life
  if (new$kind == "curve" && !has_finite_mean(new)) 1e200 else Inf
}

# Quantiles to about nine digits, from a few evaluations each. The log of the cumulative hazard is
# nearly straight in log time, so a table brackets each, and false position closes in. Bisection
# takes the few that this does not settle, such as those within a jump.
interpolated_quantiles <- function(life, p) {
  ends <- log(life_quantiles(life, range(p)))
  height <- \(x) log_hazard(chances_in_batches(life, exp(x)))
  grid <- seq(ends[1] - 1e-9, ends[2] + 1e-9, length.out = 2000)
  table <- cummax(height(grid))
  target <- log(-log1p(-p))
  cell <- findInterval(target, table, all.inside = TRUE)
  low <- cbind(grid[cell], table[cell] - target)
  high <- cbind(grid[cell + 1], table[cell + 1] - target)
  t <- rep(NA_real_, length(p))
  open <- which(is.finite(low[, 2] + high[, 2]) & low[, 2] < high[, 2])
  for (round in 1:8) {
    if (length(open) == 0) break
    slope <- (high[open, 2] - low[open, 2]) / (high[open, 1] - low[open, 1])
    x <- low[open, 1] - low[open, 2] / slope
    miss <- height(x) - target[open]
    high[open[miss > 0], ] <- cbind(x, miss)[miss > 0, ]
    low[open[miss <= 0], ] <- cbind(x, miss)[miss <= 0, ]
    is_settled <- abs(miss) < 1e-9
    t[open[is_settled]] <- exp(x[is_settled])
    open <- open[!is_settled]
  }
  replace(t, is.na(t), life_quantiles(life, p[is.na(t)]))
}
