# Posterior draws as a lifetime: a curve of the family "posterior". Its parameters are the `draws`,
# and a `template`, which is the life of one draw.

is_draws <- function(x) {
  is.data.frame(x) || is.matrix(x) || inherits(x, "draws")
}

is_posterior <- function(life) {
  is_own_family(life, "posterior")
}

life_from_draws <- function(draws, family, caller) {
  family <- find_family(check_string(family), caller)
  draws <- check_draws(draws, family)
  # Each extreme must be a life, which shows a parameter that is out of its range.
  for (row in unique(c(vapply(draws, \(x) c(which.min(x), which.max(x)), integer(2))))) {
    or_stop_for(
      "lifetime", "Draw {row} of {.arg fit} is not a {family$name} life.",
      curve_lifetime(family, lapply(draws, `[`, row))
    )
  }
  template <- curve_lifetime(family, lapply(draws, stats::median))
  curve_lifetime(package_family("posterior", "dspectrum"), list(template = template, draws = draws))
}

# A list with a vector for each parameter that has a column.
check_draws <- function(draws, family) {
  if (inherits(draws, "draws")) {
    need_package("posterior", "to read its draws")
    draws <- posterior::as_draws_df(draws)
  }
  draws <- as.list(as.data.frame(unclass(draws), optional = TRUE))
  if (".log_weight" %in% names(draws)) {
    stop_for("argument", "{.arg fit} has weights. Use {.fn posterior::resample_draws} first.")
  }
  formal <- formals(args(family_function(family)))[parameter_names(family)]
  taken <- intersect(names(formal), names(draws))
  # A parameter with a default may be left out only by a family that has another for the same job.
  absent <- setdiff(names(formal), c(taken, "ncp", "...", if (any(c("rate", "scale") %in% taken)) {
    c("rate", "scale")
  }))
  if (length(absent) > 0) {
    stop_for("argument", c(
      "{.arg fit} must have a column for each parameter of the {family$name} distribution, but has
       none for {.field {absent}}.",
      i = "Name its columns as {.fn lifetime} names parameters, or give another {.arg family}."
    ))
  }
  check_limit(length(draws[[taken[1]]]), "draws", "{.arg fit} has")
  lapply(stats::setNames(nm = taken), function(name) {
    check_numbers(draws[[name]], is.finite, "finite number%s", FALSE, paste0("fit$", name))
  })
}

# The posterior predictive distribution of one sensor's life.
pposterior <- function(q, template, draws, lower.tail = TRUE) { # nolint: object_name_linter.
  size <- length(draws[[1]])
  template$tail <- NULL
  unlist(lapply(split(q, ceiling(seq_along(q) * size / 1e6)), function(q) {
    template$parameters <- lapply(draws, rep, length(q))
    colMeans(matrix(curve_at(template, rep(q, each = size), upper = !lower.tail), size))
  }), use.names = FALSE)
}

# A posterior's own curve is slow, so where a life only guides a search, its middle draw stands in.
typical_lives <- function(lives) {
  lapply(lives, function(life) {
    if (is_posterior(life)) with_duds(life$parameters$template, dud_share(life)) else life
  })
}

describe_posterior <- function(life) {
  paste(
    counted(length(life$parameters$draws[[1]]), "posterior draw"), "around",
    describe_life(life$parameters$template)
  )
}
