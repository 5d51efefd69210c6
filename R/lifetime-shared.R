# What a whole network shares: a frailty, a member of a mixture, or the true parameters behind a
# posterior. Given a draw of it, sensors fail independently again.

shares_risk <- function(life) {
  is_posterior(life) || shares_draw(life)
}

# Whether the life varies from network to network, as against being only uncertain.
shares_draw <- function(life) {
  if (is_posterior(life)) return(shares_draw(life$parameters$template))
  is_shared_mixture(life) || !is.na(shared_frailty(life))
}

any_shared <- function(lives) {
  any(vapply(lives, shares_risk, NA))
}

check_unshared <- function(life, what) {
  if (!shares_risk(life)) return(life)
  stop_for("lifetime", c(
    paste(what, "needs sensors that fail independently, but these share a draw by network."),
    i = "{.fn evaluate_policies}, {.fn transient_reliability}, {.fn plan_deployment} and
         {.fn plan_visit} allow for that."
  ))
}

recent_draws <- new.env()

# The `lives` that a network may draw, and the `weight` of each. They may share something more.
draws_of <- function(life) {
  if (!is_shared_mixture(life)) return(remembered(recent_draws, life, frailty_draws(life, FALSE)))
  list(lives = mixture_members(life), weight = life$parameters$weight)
}

# A fine rule serves ages alone, so its lives keep the median and tail of the marginal life.
frailty_draws <- function(life, is_fine) {
  frail <- if (is_posterior(life)) life$parameters$template else life
  position <- shared_frailty(frail)
  nodes <- frailty_nodes(frail$frailties[[position]]$variance, is_fine)
  lives <- lapply(nodes$factor, function(factor) {
    frail$frailties[[position]] <- list(factor = factor)
    if (!is_fine || frail$kind == "step") frail <- with_frailties(frail, frail$frailties)
    if (!is_posterior(life)) return(frail)
    life$parameters$template <- frail
    life
  })
  list(lives = lives, weight = nodes$weight)
}

# The ends of a life's scenarios, for the values that `chances_of(life)` gives. Each end has
# matrices `alive` and `dead` with a column for each scenario, and their `weight`. `is_alone` says
# that one unit has these chances, and `is_joint` that other units have a posterior of their own.
life_ends <- function(life, chances_of, interval, steps, is_alone, is_joint) {
  if (shares_draw(life)) {
    draws <- draws_of(life)
    each <- lapply(draws$lives, life_ends, chances_of, interval, steps, is_alone, is_joint)
    ends <- stats::setNames(nm = unique(unlist(lapply(each, names))))
    return(lapply(ends, \(end) side_by_side(lapply(each, at_end, end), draws$weight)))
  }
  if (is_posterior(life)) {
    return(posterior_ends(life, chances_of, interval, steps, is_alone, is_joint))
  }
  ends <- if (isTRUE(interval$has_fit)) {
    ends_of_fit(life, chances_of, interval$level, steps)
  } else {
    list(estimate = chances_of(life))
  }
  lapply(ends, \(end) new_chances(as.matrix(end$alive), as.matrix(end$dead)))
}

side_by_side <- function(parts, weight) {
  bound <- \(name) do.call(cbind, lapply(parts, `[[`, name))
  new_chances(bound("alive"), bound("dead"), unlist(Map(\(x, w) w * x$weight, parts, weight)))
}

# For lives whose scenarios have these `weights`: the `weight` of each scenario of them all, and the
# `column` that each life has in it. Lives with the same weights share one draw.
joint_scenarios <- function(weights) {
  distinct <- unique(weights)
  if (length(distinct) <= 1) {
    return(list(weight = c(distinct, 1)[[1]], column = lapply(weights, seq_along)))
  }
  check_limit(prod(lengths(distinct)), "scenarios", "The lives make")
  grid <- expand.grid(lapply(distinct, seq_along))
  list(weight = Reduce(`*`, Map(`[`, distinct, grid)), column = grid[match(weights, distinct)])
}

# The lives of a running network, once its history has weighed what it may have drawn.
# `log_chance(life, number)` is that of the history of the sensors with that life. A posterior is
# left as it is, since it has most likely seen the same history.
lives_given <- function(lives, log_chance) {
  numbers <- which(vapply(lives, shares_draw, NA))
  draws <- lapply(lives[numbers], function(life) {
    if (is_shared_mixture(life)) draws_of(life) else frailty_draws(life, is_fine = TRUE)
  })
  priors <- lapply(draws, `[[`, "weight")
  for (same in split(seq_along(numbers), match(priors, priors))) {
    log_weight <- log(priors[[same[1]]]) + sum_over(same, function(i) {
      vapply(draws[[i]]$lives, log_chance, double(1), numbers[i])
    })
    if (!any(log_weight > -Inf, na.rm = TRUE)) next
    weight <- exp(log_weight - max(log_weight, na.rm = TRUE))
    kept <- which(weight > 1e-9)
    # Every few points of a trapezoidal rule are such a rule too.
    is_rule <- !is_shared_mixture(lives[[numbers[same[1]]]])
    if (is_rule) kept <- kept[seq(1, length(kept), by = ceiling(length(kept) / 80))]
    lives[numbers[same]] <- Map(function(life, draws) {
      as_mixture_of(life, draws$lives[kept], weight[kept])
    }, lives[numbers[same]], draws[same])
  }
  lives
}

# For chances at ages alone, since it keeps the median and tail of `life`.
as_mixture_of <- function(life, lives, weight) {
  weight <- proportions(weight)
  mixture <- new_stored(
    "lifetime", kind = "curve", family = package_family("mixture", "dspectrum"),
    parameters = list(lives = lives, weight = weight, by = "network"), median = life$median,
    tail = life[["tail"]] %||% c(life$median, Inf), unit = life[["unit"]],
    horizon = life[["horizon"]]
  )
  with_duds(mixture, sum(weight * vapply(lives, dud_share, double(1))))
}
