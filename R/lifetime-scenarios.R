# The chance that a sensor is dead, in the one form that every engine evaluates.
#
# `chances` tell how sensors vary. They hold weighted scenarios, within each of which sensors fail
# independently, and a result is the weighted mean of those under each scenario.
#   alive, dead   matrices with a row for each unit, which is a type or a single sensor. They have a
#                 column for each scenario at the first moment, then at the second, and so on.
#   weight        of each scenario
#
# `scenarios` tell what is uncertain. They are a list of chances, one for each *end*, and results at
# different ends are never averaged, but give bounds and standard errors.
#   estimate      always there
#   worst, best   the ends of each chance's own interval, if a fit's error is allowed for
#   above, below  the chances had the fit been a step worse or better, which give a standard error

new_chances <- function(alive, dead, weight = 1) {
  list(alive = alive, dead = dead, weight = weight)
}

# Scenarios with nothing uncertain, from each unit's chance of being `dead` at one moment.
sure_scenarios <- function(dead) {
  list(estimate = new_chances(as.matrix(1 - dead), as.matrix(dead)))
}

# What intervals are to be: their `level`, and whether each `has_fit`'s error in it.
new_interval <- function(level, has_fit = FALSE) {
  list(level = level, has_fit = has_fit)
}

check_interval <- function(level, fit_error, lives) {
  level <- check_probability(level)
  if (check_flag(fit_error)) {
    if (!any(are_fitted(lives))) {
      stop_for("argument", c(
        "{.code fit_error = TRUE} needs a lifetime with a covariance matrix.",
        i = "Pass a parametric maximum-likelihood fit to {.fn as_lifetime}, with its data kept."
      ))
    }
    for (evidence in unique(lapply(lives, evidence_of))) warn_of_few_failures(evidence)
  }
  new_interval(level, fit_error)
}

are_fitted <- function(lives) {
  vapply(lives, function(life) {
    if (is_shared_mixture(life)) return(any(are_fitted(life$parameters$lives)))
    is_posterior(life) || !is.null(fit_of(life))
  }, NA)
}

# In standard errors of a fit. A smooth result's slope is read off a small step above the estimate.
# One that is counted from random states would not move, and needs a whole step on either side.
smooth_steps <- c(above = 1e-3)
counted_steps <- c(above = 1, below = -1)

# The producer of scenarios. `owner` is the number of each unit's life, or NA for one that is dead.
# `chances_of(life, units)` gives the vectors `alive` and `dead`, for those units at the first
# moment, then at the second, and so on.
scenarios_of <- function(lives, chances_of, interval = NULL, owner = seq_along(lives),
                         steps = smooth_steps) {
  units <- split(seq_along(owner), owner)
  lives <- lives[as.integer(names(units))]
  is_joint <- length(unique(Filter(is_posterior, lives))) > 1
  found <- Map(function(life, units) {
    life_ends(life, \(life) chances_of(life, units), interval, steps, length(owner) == 1, is_joint)
  }, lives, units)
  ends <- c("estimate", if (isTRUE(interval$has_fit)) c("worst", "best", names(steps)))
  lapply(stats::setNames(nm = ends), function(end) {
    stack_units(lapply(found, at_end, end), units, length(owner))
  })
}

# The chances of so many units, from the `parts` that life_ends() gives for some `units` each.
stack_units <- function(parts, units, count) {
  joint <- joint_scenarios(unname(lapply(parts, `[[`, "weight")))
  size <- length(joint$weight)
  moments <- if (length(parts) > 0) nrow(parts[[1]]$dead) / length(units[[1]]) else 1
  if (size > 1) check_limit(as.double(count) * size * moments, "chances", "The scenarios hold")
  stacked <- function(name, if_dead) {
    values <- matrix(if_dead, count, size * moments)
    for (i in seq_along(parts)) {
      own <- parts[[i]][[name]][, joint$column[[i]]]
      if (size > 1) own <- aperm(array(own, c(length(units[[i]]), moments, size)), c(1, 3, 2))
      values[units[[i]], ] <- own
    }
    values
  }
  new_chances(stacked("alive", 0), stacked("dead", 1), joint$weight)
}

# The chances, or any result, at one end. With nothing uncertain, every end is the estimate.
at_end <- function(ends, end) {
  ends[[end]] %||% ends$estimate
}

# The variance that a fit's error adds to a result, from its `values` at each end.
fit_variance <- function(values) {
  if (is.null(values$above)) return(0)
  span <- if (is.null(values$below)) smooth_steps[["above"]] else diff(range(counted_steps))
  ((values$above - at_end(values, "below")) / span)^2
}

# The columns of every scenario at each of some `moments`.
moment_columns <- function(chances, moments) {
  size <- length(chances$weight)
  if (size == 1) moments else rep((moments - 1) * size, each = size) + seq_len(size)
}

at_moments <- function(scenarios, moments) {
  lapply(scenarios, function(chances) {
    columns <- moment_columns(chances, moments)
    new_chances(
      chances$alive[, columns, drop = FALSE], chances$dead[, columns, drop = FALSE], chances$weight
    )
  })
}

# The moments of `a`, and then those of `b`.
join_moments <- function(a, b) {
  Map(\(a, b) new_chances(cbind(a$alive, b$alive), cbind(a$dead, b$dead), a$weight), a, b)
}

# One moment that is drawn at random from them all, with these weights.
pool_moments <- function(scenarios, weight) {
  lapply(scenarios, function(chances) {
    new_chances(chances$alive, chances$dead, as.vector(outer(chances$weight, weight)))
  })
}

# The mean over scenarios of `values`, which have one for each scenario at each moment.
scenario_means <- function(chances, values) {
  size <- length(chances$weight)
  if (size == 1) values else drop(chances$weight %*% matrix(values, size))
}

# Each unit's own chance of being dead (rows) at each moment (columns), whatever the others do.
marginal_dead <- function(chances) {
  size <- length(chances$weight)
  sum_over(seq_len(size), function(scenario) {
    columns <- seq(scenario, ncol(chances$dead), by = size)
    chances$weight[scenario] * chances$dead[, columns, drop = FALSE]
  })
}

# For engines that take one scenario at a time: the mean of `evaluate(dead, scenario)`, which is a
# list of numbers, at the only moment.
mean_over_scenarios <- function(chances, evaluate) {
  terms <- lapply(seq_along(chances$weight), function(scenario) {
    lapply(evaluate(chances$dead[, scenario], scenario), `*`, chances$weight[scenario])
  })
  Reduce(\(a, b) Map(`+`, a, b), terms)
}
