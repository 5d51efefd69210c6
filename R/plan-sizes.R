# The best numbers of sensors for each of many routines.
#
# Cost rises and risk falls with every count, so the count of the last type is
# found by branch and bound. Any other types' counts are found on a lattice that
# closes in on its best point. Counts are handled as positions among the `allowed`
# values of each type.

# Cost is so flat near its least that a routine dearer than this, relative to the
# best, has no neighbour worth trying.
contention <- 1.25

# What a search asks of a spectrum or signature of one alpha: the parts of its problem, the counts
# `allowed` for each type and whether it `is_free` to ask for more, its aim's `criterion`, and a
# store for the `ideals`, which every round asks for again.
new_search <- function(spec, problem, aim = problem$aim, detail = 0) {
  choices <- problem$choices
  terms <- judging_terms(problem$terms, aim)
  is_free <- is.null(choices$n) && can_shrink(table_of(spec))
  most <- unname(full_sizes(spec))
  # Of several types, one may not be worth having.
  least <- if (length(most) > 1) 0L else 1L
  list(
    spec = spec, terms = terms, aim = aim, choices = choices, is_free = is_free, detail = detail,
    allowed = if (is_free) lapply(most, seq.int, from = least) else check_sizes(choices$n, spec),
    criterion = new_criterion(spec, terms, aim, detail), ideals = new.env()
  )
}

# A fit's error is slow to carry, and only a conservative choice depends on it.
judging_terms <- function(terms, aim) {
  if (aim$conservative) return(terms)
  revise_terms(terms, interval = new_interval(terms$interval$level))
}

search_risk <- function(search, routines, routine, sizes, enough = 1) {
  search$criterion$risk(routines$moments, routine, sizes, enough)
}

search_costs <- function(search, routines) {
  cost_model(routines, search$terms, aim_end(search$aim))
}

# For each routine, the `sizes` that best serve the aim, and their `score`. That is Inf if none are
# feasible, and may be if none score under `contention` times `best`. A `guess` holds sizes that are
# near the answers, or NA.
best_sizes <- function(search, routines, aim, best = Inf, guess = NULL) {
  cost_of <- search_costs(search, routines)
  zoom_in(search, length(routines$delta), guess, function(routine, sizes_at, scores, slack) {
    ceiling <- pmin(scores[routine] * (1 - 1e-12), min(best, scores) * contention * slack)
    enough <- aim$most_risk(max(scores[routine]))
    least_scores(
      aim, most_affordable(search, cost_of, routine, sizes_at, aim$most_cost(ceiling)), ceiling,
      is_near = scores[routine] < Inf,
      cost_at = \(rows, last) cost_of(routine[rows], sizes_at(rows, last)),
      risk_at = function(rows, last) {
        search_risk(search, routines, routine[rows], sizes_at(rows, last), enough)
      }
    )
  })
}

# For each row, the `last` position up to its `highest` that has the least `score`.
#
# No position between two that were tried scores better than the cost of the lower with the risk of
# the higher. A span is split for as long as that bound beats the row's best and its `ceiling`. For
# a target this is bisection, and for a budget it takes one trial. A row that `is_near` a score in
# hand seldom beats it by much, so its second trial is close to its first.
least_scores <- function(aim, highest, ceiling, is_near, cost_at, risk_at) {
  best <- list(last = highest, score = rep(Inf, length(highest)))
  row <- which(highest > 0)
  at <- highest[row]
  spans <- list(row = row, low = 0 * at, high = at + 1, cost = 0 * at, risk = 0 * at)
  most_risk <- aim$risk %||% Inf
  while (length(row <- spans$row) > 0) {
    risk <- risk_at(row, at)
    ok <- which(risk <= most_risk)
    cost <- replace(spans$cost, ok, cost_at(row[ok], at[ok]))
    score <- aim$score(cost[ok], risk[ok])
    # Of several that gain in one row, the best is assigned last.
    gains <- which(score <= best$score[row[ok]])
    if (anyDuplicated(row[ok])) gains <- gains[order(-score[gains])]
    best$score[row[ok[gains]]] <- score[gains]
    best$last[row[ok[gains]]] <- at[ok[gains]]

    spans <- list(
      row = c(row, row), low = c(spans$low, at), high = c(at, spans$high),
      cost = c(spans$cost, cost), risk = c(risk, spans$risk)
    )
    bound <- aim$score(spans$cost * (1 + aim$tolerance / 10), spans$risk)
    is_open <- spans$high - spans$low > 1 & spans$risk <= most_risk &
      bound < pmin(best$score, ceiling)[spans$row]
    spans <- lapply(spans, `[`, which(is_open))
    at <- floor(sqrt((spans$low + 1) * spans$high))
    second <- which(spans$low == 0 & spans$high == highest[spans$row] & is_near[spans$row])
    at[second] <- floor(0.97 * spans$high[second])
  }
  best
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
