# Scenarios from thousands of posterior draws, for the work of a few dozen.
#
# 1. Draws that lie close together are merged into weighted *points*.
# 2. Chances are worked out in full for a few *anchors* among those. Their log cumulative hazard is
#    smooth in the parameters, so a cubic carries it to the other points. If it does not fit the
#    anchors closely, every point is worked out in full.
# 3. For one type, only the distribution of the chance at each moment matters. The points are then
#    sorted at each moment, and merged again.

# Up to this many draws are all worked out in full.
most_plain_draws <- 40

# For two parameters, this many cells are each about a third of a standard deviation wide.
most_points <- 300

# In the log cumulative hazard, which is the relative error of a small chance.
most_cubic_error <- 0.03

# The edges of the groups of step 3: evenly spaced normal scores, so that the tails keep detail.
group_edges <- c(0, stats::pnorm(seq(-2.5, 3.6, length.out = 25)), 1)

# As life_ends(). The bounds are quantiles of each chance, so they give a credible interval.
posterior_ends <- function(life, chances_of, interval, steps, is_alone, is_joint) {
  draws <- life$parameters$draws
  points <- remembered(recent_points, list(draws, is_joint), posterior_points(draws, is_joint))
  hazards <- hazards_at_points(life, points, chances_of)
  is_grouped <- is_alone && ncol(hazards) > most_plain_draws
  sorted <- if (is_grouped || isTRUE(interval$has_fit)) sorted_rows(hazards, points$weight)
  chances_at <- \(hazards, weight = 1) c(hazard_chances(as.matrix(hazards)), list(weight = weight))
  estimate <- if (is_grouped) {
    chances_at(group_means(sorted), diff(group_edges))
  } else {
    chances_at(hazards, points$weight)
  }
  if (!isTRUE(interval$has_fit)) return(list(estimate = estimate))
  tail <- (1 - interval$level) / 2
  bounds <- lapply(c(worst = 1 - tail, best = tail), \(p) chances_at(row_quantiles(sorted, p)))
  spread <- (row_quantiles(sorted, stats::pnorm(1)) - row_quantiles(sorted, stats::pnorm(-1))) / 2
  spread[!is.finite(spread)] <- 0
  shifted <- lapply(steps, function(step) {
    chances_at(log_hazard(estimate) + step * spread, estimate$weight)
  })
  c(list(estimate = estimate), bounds, shifted)
}

recent_points <- new.env()

# The `parameters` and `weight` of each point and, if there are many, the rows of the `anchors` and
# the cubic's `terms` at every point. Draws that are paired with another type's are never merged.
posterior_points <- function(draws, is_joint) {
  size <- length(draws[[1]])
  points <- list(parameters = draws, weight = rep(1 / size, size))
  if (size <= most_plain_draws) return(points)
  is_logged <- vapply(draws, \(x) all(x > 0), NA)
  values <- do.call(cbind, Map(\(x, is_logged) if (is_logged) log(x) else x, draws, is_logged))
  centre <- colMeans(values)
  parts <- svd(sweep(values, 2, centre))
  axes <- which(parts$d > 1e-8 * max(parts$d, 1e-4))
  if (length(axes) == 0) return(list(parameters = lapply(draws, `[`, 1), weight = 1))
  scores <- parts$u[, axes, drop = FALSE] * sqrt(size)
  if (!is_joint && size > most_points) {
    merged <- merged_scores(scores)
    scores <- merged$scores
    values <- scores %*% (t(parts$v[, axes, drop = FALSE]) * parts$d[axes] / sqrt(size))
    values <- sweep(values, 2, centre, "+")
    values[, is_logged] <- exp(values[, is_logged])
    parameters <- lapply(seq_along(draws), \(i) as.vector(values[, i]))
    points <- list(parameters = stats::setNames(parameters, names(draws)), weight = merged$weight)
  }
  terms <- cbind(1, stats::poly(scores, degree = 3, raw = TRUE))
  c(points, list(terms = terms, anchors = farthest_rows(scores, ceiling(1.2 * ncol(terms)))))
}

# The mean and `weight` of the `scores` in each cell of a grid. The means are stretched to make up
# the variance that merging loses.
merged_scores <- function(scores) {
  for (width in 0.02 * 1.15^(0:60)) {
    cell <- row_ids(floor(scores / width))
    if (max(cell) <= most_points) break
  }
  count <- tabulate(cell)
  means <- rowsum(scores, cell) / count
  weight <- proportions(count)
  list(scores = sweep(means, 2, sqrt(colSums(weight * means^2)), "/"), weight = weight)
}

# From the centre on, each is the row farthest from those before it.
farthest_rows <- function(scores, count) {
  distance <- \(row) colSums((t(scores) - scores[row, ])^2)
  rows <- which.min(rowSums(scores^2))
  nearest <- distance(rows)
  for (i in seq_len(min(count, nrow(scores)) - 1)) {
    rows <- c(rows, which.max(nearest))
    nearest <- pmin(nearest, distance(rows[i + 1]))
  }
  rows
}

# The log cumulative hazard of each value of `chances_of()` (rows) at each point (columns).
hazards_at_points <- function(life, points, chances_of) {
  in_full <- function(rows) {
    lives <- remembered(recent_draws, list(life, points$weight, rows), lapply(rows, function(row) {
      draw <- life$parameters$template
      draw$parameters <- lapply(points$parameters, `[[`, row)
      with_duds(with_curve_read(draw), dud_share(life))
    }))
    do.call(cbind, lapply(lives, \(life) log_hazard(chances_of(life))))
  }
  if (is.null(points$anchors)) return(in_full(seq_along(points$weight)))
  known <- in_full(points$anchors)
  cubic <- qr(points$terms[points$anchors, , drop = FALSE])
  if (cubic$rank < ncol(points$terms)) return(in_full(seq_along(points$weight)))
  # Past these limits a chance is 0 or 1, to all purposes.
  limited <- t(pmin(pmax(known, -36), 3.6))
  limited[is.na(limited)] <- 0
  misfit <- sqrt(colMeans(qr.resid(cubic, limited)^2))
  matters <- limited[1, ] > -12 & limited[1, ] < 0.5
  if (any(misfit[matters] > most_cubic_error)) return(in_full(seq_along(points$weight)))
  hazards <- crossprod(qr.coef(cubic, limited), t(points$terms))
  is_sure <- colSums(limited != rep(limited[1, ], each = nrow(limited))) == 0
  hazards[is_sure, ] <- known[is_sure, 1]
  hazards
}

# Each row's `values` in order, as a column, with the weight `reached` at each.
sorted_rows <- function(values, weight) {
  values <- t(values)
  order <- order(col(values), values, method = "radix")
  reached <- matrix(cumsum(weight[(order - 1) %% length(weight) + 1]), length(weight))
  list(values = matrix(values[order], length(weight)), reached = reached)
}

# The positions at which each column's weight passes each of `p`. The weight reached runs on from
# one column to the next.
positions_at <- function(sorted, p) {
  size <- nrow(sorted$values)
  before <- rep(seq_len(ncol(sorted$values)) - 1, each = length(p))
  passed <- findInterval(before + p, sorted$reached, left.open = TRUE)
  pmin(pmax(passed, before * size), (before + 1) * size - 1) + 1
}

row_quantiles <- function(sorted, p) {
  sorted$values[positions_at(sorted, p)]
}

# The mean of each row's values between each pair of `group_edges`.
group_means <- function(sorted) {
  values <- sorted$values
  is_sure <- values[1, ] == values[nrow(values), ]
  is_far <- which(abs(values) == Inf)
  values[is_far] <- ifelse(values[is_far] > 0, 7, -745)
  # Each column is taken about its own middle, which keeps the running sum small.
  middle <- values[ceiling(nrow(values) / 2), ]
  values <- values - rep(middle, each = nrow(values))
  areas <- cumsum(values * diff(c(0, sorted$reached)))
  at <- positions_at(sorted, group_edges)
  edges <- rep(seq_along(middle) - 1, each = length(group_edges)) + group_edges
  areas <- matrix(areas[at] - values[at] * (sorted$reached[at] - edges), length(group_edges))
  means <- t(diff(areas) / diff(group_edges)) + middle
  means[which(is_sure), ] <- sorted$values[1, which(is_sure)]
  means
}
