# The likelihood of a fit, worked out afresh from the data that the fit holds. So
# nothing rests on the fitter's tolerance or on its steps in the unit of time.
#
# A likelihood is plain data:
#   family, constants  the distribution, and the parameters that were not fitted
#   names, logged      the other parameters, and whether each is linear in its log
#   base               their linear predictors (columns), for each pattern of
#                      covariates (rows). The first pattern is the user's sensor.
#   design             how `base`, read by column, moves with the coefficients
#   records            each has a `pattern` and a `weight`. It failed between `left`
#                      and `right`, and was seen only because it did so between
#                      `entry` and `limit`.
#   duds               if any, the share of new sensors that never work, which the records
#                      can't tell from those that failed before they were first seen

# `base` and each matrix in the list `designs` have a row for the sensor, then one
# for each record.
new_likelihood <- function(form, base, designs, records) {
  pattern <- row_ids(do.call(cbind, c(list(base), designs)))
  first <- !duplicated(pattern)
  records$pattern <- pattern[-1]
  records <- records[records$weight > 0, ]
  same <- row_ids(records[names(records) != "weight"])
  weight <- as.vector(rowsum(records$weight, same))
  records <- as.list(records[!duplicated(same), ])
  records$weight <- weight
  c(form[c("family", "constants", "names", "logged")], list(
    base = unname(base[first, , drop = FALSE]), records = records,
    design = unname(do.call(rbind, lapply(designs, \(x) x[first, , drop = FALSE])))
  ))
}

# Numbers the distinct rows in order of appearance.
row_ids <- function(table) {
  id <- rep(1, nrow(table))
  for (j in seq_len(ncol(table))) {
    key <- id * (nrow(table) + 1) + match(table[, j], table[, j])
    id <- match(key, unique(key))
  }
  id
}

# An exact time is read as a narrow interval, in proportion to itself. One formula
# then serves every kind of censoring and every unit, and needs no density.
exact_width <- 1e-5

life_records <- function(left, right, weight = NULL, entry = NULL, limit = NULL) {
  margin <- ifelse(left == right, exact_width * abs(left) / 2, 0)
  data.frame(
    left = left - margin, right = right + margin, weight = as.double(weight %||% 1),
    entry = if (is.null(entry)) -Inf else ifelse(entry > 0, entry, -Inf),
    limit = limit %||% Inf, row.names = NULL
  )
}

is_exact_record <- function(records) {
  records$right - records$left < 1.1 * exact_width * abs(records$left)
}

is_sound_likelihood <- function(x) {
  records <- x$records
  size <- length(records$weight)
  times <- records[c("left", "right", "entry", "limit")]
  all(
    is_sound_family(x$family), is.list(x$constants), is.character(x$names),
    is.logical(x$logged), length(x$logged) == length(x$names),
    are_numbers(x$base, nrow(x$base) * length(x$names)),
    are_numbers(x$design, length(x$base) * ncol(x$design)),
    are_numbers(records$weight, low = 0), are_numbers(records$pattern, size, 1, nrow(x$base)),
    vapply(times, are_numbers, logical(1), size, -Inf, Inf),
    are_numbers(x[["duds"]] %||% 0, 1, 0, 1)
  )
}

# The family's parameters, from a matrix of linear predictors. Columns of one name
# are the coefficients of a spline.
parameters_from <- function(form, predictors) {
  predictors[, form$logged] <- exp(predictors[, form$logged])
  names <- unique(form$names)
  values <- lapply(names, \(name) predictors[, form$names == name])
  c(stats::setNames(values, names), form$constants)
}

predictors_at <- function(likelihood, theta) {
  likelihood$base + drop(likelihood$design %*% theta)
}

# The rows of the design that move the user's sensor.
sensor_slopes <- function(likelihood) {
  rows <- 1 + nrow(likelihood$base) * (seq_along(likelihood$names) - 1)
  likelihood$design[rows, , drop = FALSE]
}

has_log_tail <- function(family) {
  all(c("lower.tail", "log.p") %in% names(formals(family_function(family))))
}

log_survival_function <- function(family) {
  cdf <- family_function(family)
  if (has_log_tail(family)) {
    \(...) cdf(..., lower.tail = FALSE, log.p = TRUE)
  } else {
    \(...) log1p(-cdf(...))
  }
}

# A function of the coefficients that gives the log of each record's chance.
record_chances <- function(likelihood) {
  log_survival <- log_survival_function(likelihood$family)
  records <- likelihood$records
  times <- cbind(records$left, records$right, records$entry, records$limit)
  at_infinity <- ifelse(times == Inf, -Inf, 0)
  inner <- which(is.finite(times))
  t <- times[inner]
  pattern <- if (nrow(likelihood$base) == 1) 1 else rep(records$pattern, 4)[inner]
  is_truncated <- any(is.finite(times[, 3:4]))
  duds <- likelihood[["duds"]] %||% 0
  unseen <- if (duds > 0) which(records$left == -Inf & records$entry == -Inf)
  between <- \(from, to) from + log(-expm1(to - from))
  function(theta) {
    predictors <- predictors_at(likelihood, theta)[pattern, , drop = FALSE]
    arguments <- c(list(t), parameters_from(likelihood, predictors))
    ends <- replace(at_infinity, inner, do.call(log_survival, arguments))
    chances <- between(ends[, 1], ends[, 2])
    if (length(unseen) > 0) chances[unseen] <- log(duds / (1 - duds) + exp(chances[unseen]))
    if (is_truncated) chances - between(ends[, 3], ends[, 4]) else chances
  }
}

# Larger than any real loss, but finite, for the optimiser's sake.
impossible <- 1e30

# Minus the log-likelihood, as a function of the coefficients. It may warn of NaNs.
loss_function <- function(likelihood) {
  chances <- record_chances(likelihood)
  weight <- likelihood$records$weight
  function(theta) {
    loss <- tryCatch(-sum(weight * chances(theta)), error = \(e) NA)
    if (is.finite(loss)) loss else impossible
  }
}

# The least loss that can be reached from `theta` along `axes`, each of which is
# about a standard error long.
descend <- function(loss, theta, axes) {
  start <- loss(theta)
  if (ncol(axes) == 0 || start == impossible) return(list(theta = theta, loss = start))
  found <- stats::optim(
    double(ncol(axes)), \(x) loss(theta + drop(axes %*% x)) - start + 1,
    method = "BFGS", control = list(reltol = 1e-6)
  )
  list(theta = theta + drop(axes %*% found$par), loss = found$value + start - 1)
}

# The multiple of `axis` that is about a twentieth of a standard error long.
short_step <- function(loss, theta, axis, centre) {
  bend <- \(size) loss(theta + size * axis) + loss(theta - size * axis) - 2 * centre
  size <- 0.05
  if (bend(size) < 0.005) {
    while (size < 1e30 && bend(3 * size) < 0.005) size <- 3 * size
  } else {
    while (size > 1e-30 && bend(size) >= 0.005) size <- size / 3
  }
  size * axis
}

# The loss's second differences, over the columns of `steps`.
curvature <- function(loss, theta, steps, centre) {
  bend <- \(step) loss(theta + step) + loss(theta - step) - 2 * centre
  own <- apply(steps, 2, bend)
  bends <- diag(own, length(own))
  for (i in seq_along(own)) {
    for (j in seq_len(i - 1)) {
      bends[i, j] <- bends[j, i] <- (bend(steps[, i] + steps[, j]) - own[i] - own[j]) / 2
    }
  }
  bends
}

# The maximum `theta`, the `gain` in log-likelihood over the fitter's own estimate,
# and `axes` whose outer product is the covariance. Each round measures curvature
# along the axes of the last, which undoes any scaling or correlation. NULL if there
# is no smooth maximum, as when a parameter is the end of the range of lives.
maximise_likelihood <- function(likelihood) {
  loss <- loss_function(likelihood)
  axes <- diag(ncol(likelihood$design))
  theta <- double(ncol(axes))
  start <- centre <- loss(theta)
  if (start == impossible) return(NULL)
  for (round in 1:12) {
    steps <- matrix(apply(axes, 2, \(axis) short_step(loss, theta, axis, centre)), ncol(axes))
    bends <- eigen(curvature(loss, theta, steps, centre), symmetric = TRUE)
    if (max(abs(bends$values)) > 1e20) return(NULL)
    axes <- steps %*% sweep(bends$vectors, 2, sqrt(pmax(abs(bends$values), 1e-7)), "/")
    found <- descend(loss, theta, axes)
    is_settled <- centre - found$loss < 1e-5 && min(bends$values) > max(bends$values) / 30
    theta <- found$theta
    centre <- found$loss
    if (is_settled) break
  }
  list(theta = theta, gain = start - centre, axes = axes)
}

# The likelihood centred on its maximum, in coordinates of unit variance. The first
# moves the sensor's shape, the second its other parameter, and the rest neither.
standardise_likelihood <- function(likelihood, maximum) {
  slopes <- sensor_slopes(likelihood)
  moving <- which(rowSums(slopes != 0) > 0)
  moving <- moving[order(moving != shape_index(likelihood$names))]
  turn <- qr(t(slopes[moving, , drop = FALSE] %*% maximum$axes), tol = 0)
  likelihood$base <- predictors_at(likelihood, maximum$theta)
  likelihood$design <- likelihood$design %*% maximum$axes %*% qr.Q(turn, complete = TRUE)
  likelihood
}

# The parameter that is most like a shape, in that it does not set the time of failure.
shape_index <- function(names) {
  found <- match(c("shape", "sdlog", "sd", "scale"), names)
  c(found[!is.na(found)], length(names))[1]
}
