# The hazard rate, by differences of the cumulative hazard, since a lifetime holds no density.

# Relative to the time. It balances rounding against curvature, and leaves about seven digits.
hazard_step <- 1e-5

# Whether a life is, or is made of, step curves alone.
has_steps_only <- function(life) {
  life <- life[["new"]] %||% life
  if (is_network_life(life)) return(all(vapply(life$parameters$lives, has_steps_only, NA)))
  life$kind == "step"
}

check_has_hazard <- function(life) {
  if (has_steps_only(life)) {
    stop_for("lifetime", c(
      "A step curve has no hazard rate, since its failures fall at separate times.",
      i = "Use {.code type = \"cumhaz\"}, or a parametric fit."
    ))
  }
}

cumulative_hazard <- function(life, t) {
  exp(log_hazard(chances_in_batches(life, t)))
}

# NA where none is left working, to the precision of a double.
hazard_rate <- function(life, t) {
  # Duds add a constant to the cumulative hazard, which would only cost digits.
  if (life$kind == "curve") life$dead_on_arrival <- NULL
  around <- matrix(cumulative_hazard(life, as.vector(outer(1 + c(-1, 1) * hazard_step, t))), 2)
  rate <- pmax(around[2, ] - around[1, ], 0) / (2 * hazard_step * t)
  if (any(t == 0)) rate[t == 0] <- first_hazard(life)
  replace(rate, is.nan(rate) | around[2, ] > -log(1e-250), NA)
}

# The limit at time 0, from the power of time that the cumulative hazard starts as. It is read as
# early as the distribution function has digits.
first_hazard <- function(life) {
  start <- cumulative_hazard(life, 0)
  for (t in life$median * c(1e-30, 1e-7)) {
    gained <- cumulative_hazard(life, c(t, 2 * t)) - start
    if (gained[1] <= 1e-12 * start) next
    power <- log2(gained[2] / gained[1])
    return(if (power > 1.001) 0 else if (power < 0.999) Inf else sum(gained * c(2, -0.5)) / t)
  }
  0
}
