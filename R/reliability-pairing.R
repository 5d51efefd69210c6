# Two designs under common random numbers.
#
# A replication's stream decides where a field's i-th sensor lands, and the order in which a
# layout's sensors arrive. So two fields are paired by their seed alone. Two layouts must also have
# as many sensors as each other, with like sensors numbered alike.

compare_by_simulation <- function(designs, sizes, request) {
  studies <- paired_studies(designs, sizes, request)
  sizes <- vapply(studies, `[[`, 1, "n")
  failing <- lapply(sizes, failing_by_count, request$chances)
  goals <- seq_along(request$alpha)
  tick <- progress_ticker("Replications", 2 * request$reps)
  sums <- leads <- rep(list(0), length(goals))
  for (batch in in_batches(list(first = 0, size = request$reps), paired_width * length(goals))) {
    counts <- lapply(studies, critical_counts, batch$first, batch$size, tick)
    for (goal in goals) {
      own <- lapply(counts, \(counts) counts[goal, ])
      sums[[goal]] <- sums[[goal]] + sum_differences(own, failing)
      leads[[goal]] <- leads[[goal]] + count_leads(own, sizes)
    }
  }
  do.call(rbind, Map(function(alpha, sums, leads) {
    means <- as.data.frame(sums / request$reps)
    data.frame(
      alpha = alpha, t = request$t, difference_columns(means, request$reps, request$level),
      dominance = tested_dominance(leads, request$reps, request$level)
    )
  }, request$alpha, sums, leads))
}

# About how many numbers are held for each replication and goal of a batch.
paired_width <- 16

paired_studies <- function(designs, sizes, request) {
  study <- \(design, n) new_study(design, n, request$alpha, request$threads, seed = request$seed)
  studies <- Map(study, designs, sizes)
  if (!all(vapply(designs, is_kind, NA, "layout"))) return(studies)
  size <- max(sizes)
  numbers <- list(seq_len(sizes[1]), paired_numbers(designs[[1]], designs[[2]]))
  Map(function(study, layout, numbers) {
    network <- kernel_network(layout, size, renumbered_arcs(layout, numbers, size))
    replace(study, c("network", "n"), list(network, size))
  }, studies, designs, numbers)
}

# For each sensor of the `other` layout that can fail, the number of its partner in the `first`, or
# a number past those. Any pairing leaves the estimate unbiased, and a good one makes it precise.
paired_numbers <- function(first, other) {
  numbers <- rep(NA_integer_, fallible_count(other))
  free <- seq_len(max(fallible_count(first), length(numbers)))
  for (labels_of in list(position_labels, id_labels)) {
    labels <- lapply(list(first, other), \(layout) labels_of(layout)[!layout$sensors$reliable])
    if (any(lengths(labels) == 0)) next
    open <- which(is.na(numbers))
    partners <- free[free <= length(labels[[1]])]
    found <- match(make.unique(labels[[2]][open]), make.unique(labels[[1]][partners]))
    numbers[open] <- partners[found]
    free <- setdiff(free, numbers)
  }
  replace(numbers, is.na(numbers), free[seq_len(sum(is.na(numbers)))])
}

# Each layout is projected about its own middle, so positions are compared as they were given, to
# fewer digits than the projection keeps.
position_labels <- function(layout) {
  if (is.null(layout$sensors[["x"]])) return(NULL)
  given <- out_of_plane(layout$sensors, layout$plane)
  sprintf("%.9g %.9g", given[, 1], given[, 2])
}

id_labels <- function(layout) {
  if (!has_row_ids(layout$sensors)) id_text(layout$sensors$id)
}

# kernel_arcs(), with the sensors that can fail given these `numbers` out of `size`. The numbers
# that are left over are sensors with no links.
renumbered_arcs <- function(layout, numbers, size) {
  graph <- kernel_arcs(layout)
  added <- as.integer(size) - length(numbers)
  others <- seq(length(numbers) + 1, graph$first_target + nrow(layout$targets))
  number <- c(0L, numbers, others + added)
  list(
    arcs = new_arcs(number[graph$arcs$from + 1], number[graph$arcs$to + 1], graph$arcs$chance),
    first_target = graph$first_target + added
  )
}

# The chance that fewer than K of `n` sensors are alive, for K = 0 to n + 1 (rows) at each moment.
failing_by_count <- function(n, chances) {
  vapply(seq_len(ncol(chances$dead) / length(chances$weight)), function(moment) {
    columns <- moment_columns(chances, moment)
    mass <- sum_over(seq_along(columns), function(i) {
      chance <- list(alive = chances$alive[, columns[i]], dead = chances$dead[, columns[i]])
      chances$weight[i] * binomial_mass(0:n, n, chance)
    })
    c(0, cumsum(mass) / sum(mass))
  }, double(n + 2))
}

# For each moment (rows), the sums of the second design's `gain` and `loss` in reliability, and of
# their squares. `counts` and `failing` have each design's K and its failing_by_count().
sum_differences <- function(counts, failing) {
  key <- counts[[1]] * as.double(nrow(failing[[2]])) + counts[[2]]
  is_first <- !duplicated(key)
  times <- tabulate(match(key, key[is_first]))
  rows <- lapply(counts, \(count) count[is_first] + 1L)
  t(vapply(seq_len(ncol(failing[[1]])), function(moment) {
    difference <- failing[[1]][rows[[1]], moment] - failing[[2]][rows[[2]], moment]
    gain <- pmax(difference, 0)
    loss <- gain - difference
    colSums(times * cbind(gain, loss, gain_squared = gain^2, loss_squared = loss^2))
  }, double(4)))
}

# The columns of a paired difference, from the `means` over `reps` replications of what
# sum_differences() adds up. Gain and loss each lie in [0, 1] and are skewed when few replications
# differ, so each gets the bounds that a reliability would. The distances to those bounds are then
# added as correlated errors are: the method of variance estimates recovery.
difference_columns <- function(means, reps, level) {
  part <- function(mean, square) {
    variance <- pmax(square - mean^2, 0) / reps
    reach <- \(outcome) abs(beta_bound(mean, variance, 1 / reps, outcome, level) - mean)
    list(variance = variance, down = reach(0), up = reach(1))
  }
  gain <- part(means$gain, means$gain_squared)
  loss <- part(means$loss, means$loss_squared)
  # No replication has both, which fixes their covariance.
  opposition <- means$gain * means$loss / reps
  correlation <- pmin(opposition / pmax(sqrt(gain$variance) * sqrt(loss$variance), 1e-300), 1)
  joined <- \(a, b) sqrt(a^2 + b^2 + 2 * correlation * a * b)
  difference <- means$gain - means$loss
  data.frame(
    difference = difference, se = sqrt(gain$variance + loss$variance + 2 * opposition),
    lower = pmax(difference - joined(gain$down, loss$up), -1),
    upper = pmin(difference + joined(gain$up, loss$down), 1)
  )
}
