# Integrals of a lifetime's survival function S.

survival_integral <- function(life, from, to = Inf) {
  if (to <= from) return(0)
  if (from == 0) {
    early <- 1e-15 * min(life$median, to)
    return(early * surviving_at(life, 0) + survival_integral(life, early, to))
  }
  if (to == Inf) {
    start <- max(from, life$tail[1])
    return(survival_integral(life, from, start) + integral_beyond(life, start))
  }
  (1 - dud_share(life)) * curve_integral(life, from, to)
}

# From a time at or past the start of the tail.
integral_beyond <- function(life, from) {
  if (!has_finite_mean(life)) return(Inf)
  tail <- life$tail
  if (tail[2] == Inf) return(0)
  area <- \(t) t * surviving_at(life, t)
  if (length(tail) == 2) return(area(from) / (tail[2] - 1))
  (1 - dud_share(life)) * tail[3] * (area(from) / area(tail[1]))
}

# The Clenshaw-Curtis rule on [0, 1]. The first row of `sums` gives the integral,
# and the others the last two Chebyshev coefficients, which measure its error.
chebyshev_rule <- local({
  degree <- 0:16
  coefficients <- solve(cos(outer(pi * degree / 16, degree)))
  means <- ifelse(degree %% 2 == 0, 1 / (1 - degree^2), 0)
  list(
    nodes = (1 - cos(pi * degree / 16)) / 2,
    sums = rbind(means %*% coefficients, coefficients[16:17, ])
  )
})

# On the log scale, where a heavy tail is a gentle slope. integrate() can miss a
# sharp fall near the end of a panel. A rule that includes the ends can't, since
# S is monotone.
curve_integral <- function(life, from, to) {
  width <- log1p((to - from) / from)
  panels <- min(ceiling(width), 16)
  width <- width / panels
  starts <- width * (seq_len(panels) - 1)
  total <- 0
  repeat {
    t <- from * exp(width * chebyshev_rule$nodes + rep(starts, each = 17))
    alive <- curve_at(life, t, upper = TRUE)
    sums <- width * chebyshev_rule$sums %*% matrix(t * alive, 17)
    allowed <- 1e-12 * (total + sum(sums[1, ]))
    # No rule can do better than the rounding error of 1 - F.
    is_coarse <- all(1 - (1 - alive) == alive)
    allowed <- allowed + is_coarse * 4e-16 * width * t[17 * seq_along(starts)]
    is_open <- abs(sums[2, ]) + abs(sums[3, ]) > allowed
    if (!any(is_open) || sum(is_open) > 2000 || width < 1e-13) return(total + sum(sums[1, ]))
    total <- total + sum(sums[1, !is_open])
    width <- width / 4
    starts <- rep(starts[is_open], each = 4) + width * 0:3
  }
}

# NA where it is unknown, or not worth the work.
mean_life <- function(life) {
  if (life$kind == "residual" || known_until(life) < Inf) return(NA_real_)
  if (!has_finite_mean(life)) return(Inf)
  if (life$kind == "step") sum(life$times * step_masses(life)) else survival_integral(life, 0)
}

step_masses <- function(life) {
  -diff(c(1, life$surviving)) * (1 - dud_share(life))
}
