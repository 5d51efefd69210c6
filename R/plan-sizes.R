# The best numbers of sensors for each of many routines.
#
# Cost and reliability both rise with every count, so the count of the last type
# is found by bisection. Any other types' counts are found on a lattice that
# closes in on its best point. Counts are handled as positions among the `allowed`
# values of each type.

# Cost is so flat near its least that a routine dearer than this, relative to the
# best, has no neighbour worth trying.
contention <- 1.25

# What a search asks of a spectrum or signature of one alpha.
new_search <- function(spec, problem) {
  is_free <- is.null(problem$n) && can_shrink(table_of(spec))
  most <- unname(full_sizes(spec))
  # Of several types, one may not be worth having.
  least <- if (length(most) > 1) 0L else 1L
  allowed <- if (is_free) lapply(most, seq.int, from = least) else check_sizes(problem$n, spec)
  # A fit's error is slow to carry, and only a conservative choice depends on it.
  problem$interval$has_fit <- problem$interval$has_fit && problem$aim$conservative
  list(
    spec = spec, problem = problem, is_free = is_free, allowed = allowed,
    end = if (problem$aim$conservative) "worst" else "estimate",
    failing = failing_model(spec, 1),
    bound = if (problem$aim$conservative) failing_bound_model(spec, 1, problem$interval$level)
  )
}

# Like failing_model(), but for the upper end of the interval.
failing_bound_model <- function(spec, goal, level) {
  model <- reliability_model(spec, goal)
  precision <- precision_of(spec, goal)
  \(...) 1 - reliability_bound(model(...), precision, "lower", level)
}

# The risk by which the aim judges each policy. Where that is above `enough`, a
# lesser figure that is also above it may be given.
search_risk <- function(search, routines, routine, sizes, enough = 1) {
  if (length(routine) == 0) return(double())
  at <- policy_moments(routines, routine, sizes)
  chances <- at_end(routines$moments$scenarios, search$end)
  risk <- search$failing(at$sizes, chances, at$moment)
  weakest <- if (length(risk) == length(routine)) seq_along(risk) else which_max_by(risk, at$policy)
  open <- if (!is.null(search$bound)) weakest[risk[weakest] <= enough]
  if (length(open) > 0) {
    risk[open] <- search$bound(lapply(at$sizes, `[`, open), chances, at$moment[open])
  }
  risk[weakest]
}

# For each routine, the `sizes` that keep to `risk` most cheaply, and that cost as
# their `score`. It is Inf if none does so for under `contention` times `best`.
# A `guess` holds sizes that are near the answers, or NA.
cheapest_sizes <- function(search, routines, risk, best = Inf, guess = NULL) {
  cost_of <- cost_model(routines, search$problem$costs, search$end)
  zoom_in(search, length(routines$delta), guess, function(routine, sizes_at, scores, slack) {
    meets <- function(rows, last) {
      search_risk(search, routines, routine[rows], sizes_at(rows, last), risk) <= risk
    }
    ceiling <- pmin(scores[routine] * (1 - 1e-12), min(best, scores) * contention * slack)
    last <- most_affordable(search, cost_of, routine, sizes_at, ceiling)
    rows <- which(last > 0)
    rows <- rows[meets(rows, last[rows])]
    # A point that beats a score in hand seldom does so by much.
    low <- floor(last[rows] * ifelse(scores[routine[rows]] < Inf, 0.97, 0))
    near <- which(low > 0)
    low[near[meets(rows[near], low[near])]] <- 0
    last[rows] <- first_true(last[rows], \(open, middle) meets(rows[open], middle), low)
    score <- rep(Inf, length(routine))
    score[rows] <- cost_of(routine[rows], sizes_at(rows, last[rows]))
    list(last = last, score = score)
  })
}

# For each routine, the most reliable `sizes` within a `budget`, and their risk as
# their `score`. It is Inf if none is within it.
safest_sizes <- function(search, routines, budget, guess = NULL) {
  cost_of <- cost_model(routines, search$problem$costs, search$end)
  zoom_in(search, length(routines$delta), guess, function(routine, sizes_at, scores, slack) {
    last <- most_affordable(search, cost_of, routine, sizes_at, rep(budget, length(routine)))
    rows <- which(last > 0)
    score <- rep(Inf, length(routine))
    score[rows] <- search_risk(
      search, routines, routine[rows], sizes_at(rows, last[rows]), min(max(scores[routine]), 1)
    )
    list(last = last, score = score)
  })
}

# The last type's greatest position that costs no more than `ceiling`, or 0.
most_affordable <- function(search, cost_of, routine, sizes_at, ceiling) {
  beyond <- rep(length(search$allowed[[length(search$allowed)]]) + 1, length(routine))
  rows <- which(ceiling < Inf)
  beyond[rows] <- first_true(beyond[rows], function(open, middle) {
    cost_of(routine[rows[open]], sizes_at(rows[open], middle)) > ceiling[rows[open]]
  })
  beyond - 1
}

# Each routine's `sizes` of least `score`. `try_last(routine, sizes_at, scores,
# slack)` gives the `last` position and the `score` at points of the lattice, given
# the `scores` so far. Between points, a cost may be lower by the factor `slack`.
zoom_in <- function(search, count, guess, try_last) {
  most <- lengths(search$allowed)
  others <- seq_len(length(most) - 1)
  reach <- if (length(most) <= 3) 2 else 1
  best <- matrix(sqrt(most), count, length(most), byrow = TRUE)
  ratio <- rep(max(most[others], 1)^(1 / (2 * reach)), count)
  if (!is.null(guess)) {
    known <- !is.na(guess[[1]])
    best[known, ] <- do.call(cbind, Map(match, guess, search$allowed))[known, ]
    ratio[known] <- pmin(ratio[known], 1.04)
  }
  scores <- rep(Inf, count)
  # Moves each `open` routine to its best point, and says how many steps that took.
  try_steps <- function(open, steps) {
    routine <- rep(open, each = nrow(steps))
    position <- lapply(others, function(type) {
      lattice_points(best[routine, type], steps[, type], ratio[routine], most[type])
    })
    sizes_at <- \(rows, last) Map(`[`, search$allowed, c(lapply(position, `[`, rows), list(last)))
    tried <- try_last(routine, sizes_at, scores, ratio[routine])
    winner <- which_max_by(-tried$score, routine)
    gains <- tried$score[winner] < scores[open]
    scores[open[gains]] <<- tried$score[winner[gains]]
    best[open[gains], ] <<- do.call(cbind, c(position, list(tried$last)))[winner[gains], ]
    gains * apply(abs(steps), 1, max)[(winner - 1) %% nrow(steps) + 1]
  }
  # With a score in hand, most other points are ruled out by one trial.
  try_steps(seq_len(count), matrix(0, 1, length(most)))
  open <- if (length(most) > 1) seq_len(count)
  lattice <- as.matrix(expand.grid(rep(list(-reach:reach), length(others))))
  while (length(open) > 0) {
    on_rim <- try_steps(open, lattice) == reach
    spacing <- best[open, others, drop = FALSE] * (ratio[open] - 1)
    is_coarse <- rowSums(spacing > 1) > 0 & ratio[open] > 1.01
    ratio[open] <- ratio[open]^ifelse(on_rim, 1, 0.4)
    open <- open[scores[open] < Inf & (on_rim | is_coarse)]
  }
  best[scores == Inf, ] <- NA
  list(sizes = lapply(seq_along(most), \(k) search$allowed[[k]][best[, k]]), score = scores)
}

# Positions that are `steps` times a `ratio` from the `centre`, and at least 1 apart.
lattice_points <- function(centre, steps, ratio, most) {
  away <- sign(steps) * pmax(abs(centre * (ratio^steps - 1)), abs(steps))
  pmin(pmax(round(centre + away), 1), most)
}
