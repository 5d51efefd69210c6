# Improving a choice of places from a pool. Reliability is too flat to climb, so moves follow
# the shortfall in coverage, and choices are then compared on the same random states.

# How many states guide a move, and how many compare two choices.
guiding_states <- function(pool, size) {
  min(max(2^28 / arcs_scored(pool, size), 4 * block_size), 2^14, max(pool$reps / 2, block_size))
}

# About how many arcs a score looks at. More than 2,000 places count as 2,000, so that the search
# does not change with them, and its time is linear in them.
arcs_scored <- function(pool, size) {
  places <- nrow(pool$places)
  among <- if (is.null(pool$engine) && pool$relay) 2 * size * places * linked_share(pool) else 0
  (length(pool$graph$arcs$to) + among) * min(2000 / places, 1)
}

# About what share of the places one of them reaches.
linked_share <- function(pool) {
  first <- unique(round(seq(1, nrow(pool$places), length.out = 5)))
  mean(
    vapply(first, \(place) mean(gaps_from(pool, place, TRUE) <= pool$site$comm_radius), double(1))
  )
}

judging_states <- function(pool, size) {
  min(max(2^24 / (pool$first + size), 4 * block_size), pool$reps)
}

# By what factor to age every part, so that enough states fail to learn from.
ageing_for <- function(pool, chosen, least = 0.02) {
  if (is.null(pool$alpha)) return(1)
  engine <- engine_for(pool, chosen, FALSE)
  share <- shares_of(pool, chosen)
  fails <- \(ageing) count_states(
    engine, pool_chances(pool, share, ageing), pool$alpha, 4 * block_size
  )$failing >= least
  if (fails(1)) return(1)
  exp(log_stress_until(fails, most = 16, steps = 4, first = 0.25))
}

gaps_from <- function(pool, place, rows) {
  places <- pool$places
  sqrt((places$x[rows] - places$x[place])^2 + (places$y[rows] - places$y[place])^2)
}

# The first `size` of some `rows` of places, but none near another, since those may do one job.
spread_out <- function(pool, rows, size) {
  picked <- integer()
  apart <- 1.5 * min(pool$site$comm_radius, pool$site$sense_radius)
  while (length(picked) < size && length(rows) > 0) {
    picked <- c(picked, rows[1])
    rows <- rows[gaps_from(pool, rows[1], rows) > apart]
  }
  picked
}

# Adds up to `size` places: the `"best"`, or one at `"random"` among the good. If none helps alone,
# it adds a bridge, however long.
with_more <- function(pool, chosen, size = 1, how = "best", ageing = ageing_for(pool, chosen)) {
  open <- setdiff(seq_len(nrow(pool$places)), chosen)
  guide <- pool
  # Spares are no use until the network can work at all.
  if (!is.null(pool$alpha) && length(chosen) <= 60 && !pool$is_certain) {
    guide[c("dead", "new")] <- list(floor(pool$dead), floor(pool$new))
    if (judge(guide, chosen, 64)$failing < 1) guide <- pool else ageing <- 1
  }
  worth <- worth_of_places(
    guide, shares_of(pool, chosen), guiding_states(pool, length(chosen)), ageing
  )
  if (pool$what == "sensors" && max(worth[open]) == 0) {
    bridge <- find_bridge(guide, chosen, ageing)
    if (length(bridge) > 0) return(c(chosen, bridge))
  }
  if (how == "random") worth <- worth / sqrt(stats::rexp(length(worth)))
  best <- open[order(-worth[open], stats::runif(length(open)))]
  c(chosen, spread_out(pool, best[seq_len(max(sum(worth[open] > 0), 1))], size))
}

# Adds places until there are `n`. If a bridge makes too many, the weakest of the others go.
filled_to <- function(pool, chosen, n, ageing, how = "best") {
  while (length(chosen) < n) {
    added <- if (how == "bridge") find_bridge(pool, chosen, ageing, is_far = TRUE)
    if (length(added) == 0) added <- setdiff(with_more(pool, chosen, 1, how, ageing), chosen)
    added <- utils::head(added, n)
    while (length(c(chosen, added)) > n) {
      chosen <- setdiff(chosen, intersect(by_worth(pool, c(chosen, added), ageing), chosen)[1])
    }
    chosen <- c(chosen, added)
    how <- "best"
  }
  chosen
}

# The chosen places, from the one that is worth least.
by_worth <- function(pool, chosen, ageing = ageing_for(pool, chosen)) {
  # A part must be seen to be missing before it can be valued.
  share <- shares_of(pool, chosen) * min(
    (1 - min(0.25, 1 / length(chosen))) / (1 - pool$new), 1, na.rm = TRUE
  )
  chosen[order(worth_of_places(pool, share, guiding_states(pool, 0), ageing, FALSE)[chosen])]
}

with_fewer <- function(pool, chosen, size = 1, ...) {
  setdiff(chosen, spread_out(pool, by_worth(pool, chosen, ...), size))
}

# Large choices change by a few in a hundred at a time.
batch_for <- function(size) {
  ceiling(size / 40)
}

resized <- function(pool, chosen, n) {
  while (length(chosen) > n) {
    chosen <- with_fewer(pool, chosen, min(length(chosen) - n, batch_for(n)))
    pool$tick(1)
  }
  while (length(chosen) < n) {
    chosen <- utils::head(with_more(pool, chosen, batch_for(length(chosen) + 1)), n)
    pool$tick(1)
  }
  chosen
}

# How many moves a search can afford.
moves_for <- function(pool, size) {
  states <- if (pool$is_certain) block_size else guiding_states(pool, size)
  affordable <- 1e10 / (arcs_scored(pool, size) * states + 1e7)
  wanted <- if (pool$is_certain) 30 * size else 12 + 3 * size
  ceiling(min(max(affordable, if (size > 60) 24 else 12), 800, wanted))
}

# Up to this many choices are all tried.
most_choices <- 600

best_of_all <- function(pool, n) {
  choices <- utils::combn(nrow(pool$places), n, simplify = FALSE)
  losses <- \(reps, ageing) vapply(
    choices, \(chosen) judge(pool, chosen, reps, ageing)$loss, double(1)
  )
  if (length(choices) > 12) {
    choices <- choices[utils::head(order(losses(min(8 * block_size, pool$reps), 1)), 40)]
  }
  ageing <- if (pool$is_certain) 1 else ageing_for(pool, choices[[1]], min(100 / pool$reps, 0.02))
  choices[[which.min(losses(judging_states(pool, n), ageing))]]
}

# Takes a few places out and puts the best back, for as long as it may. A small choice loses
# one, or some at random, or those nearest one. A large choice loses its weakest.
improved <- function(pool, chosen, moves = moves_for(pool, length(chosen))) {
  n <- length(chosen)
  if (n %in% c(0, nrow(pool$places))) return(chosen)
  reps <- judging_states(pool, n)
  swap <- if (n > 60) batch_swap else small_swap
  ageing <- if (pool$is_certain) 1 else ageing_for(pool, chosen, min(300 / reps, 0.02))
  guide <- if (n > 60) ageing_for(pool, chosen) else ageing
  loss <- judge(pool, chosen, reps, ageing)$loss
  for (move in seq_len(moves)) {
    # Near the end, what counts is the states that a place rescues outright.
    pool$is_sharp <- n <= 60 && move > moves / 2 && stats::runif(1) < 0.6
    rival <- swap(pool, chosen, move, guide)
    rival_loss <- if (setequal(rival, chosen)) Inf else judge(pool, rival, reps, ageing)$loss
    if (rival_loss <= loss) loss <- rival_loss
    # Each in turn comes to the front.
    chosen <- if (rival_loss <= loss) rival else c(chosen[-1], chosen[1])
    pool$tick(1)
  }
  chosen
}

small_swap <- function(pool, chosen, move, ageing) {
  n <- length(chosen)
  is_plain <- move %% 4 != 0 && move <= 2 * n || move %% 4 == 1
  size <- if (is_plain) 1 else min(sample(2:4, 1), n)
  gaps <- gaps_from(pool, chosen[1], chosen)
  if (stats::runif(1) < 0.3) gaps[-1] <- stats::runif(n - 1)
  rival <- chosen[-order(gaps)[seq_len(size)]]
  if (is_plain) return(filled_to(pool, rival, n, ageing))
  if (move %% 8 %in% c(2, 4) && pool$what == "sensors") {
    return(filled_to(pool, rival, n, ageing, "bridge"))
  }
  # A greedy first step would mostly undo the move. It is taken again once the others have moved.
  rival <- filled_to(pool, rival, n, ageing, "random")
  filled_to(pool, rival[-(n - size + 1)], n, ageing)
}

batch_swap <- function(pool, chosen, move, ageing) {
  n <- length(chosen)
  rival <- with_more(pool, chosen, ceiling(batch_for(n) / (1 + move %% 3)), ageing = ageing)
  while (length(rival) > n) rival <- with_fewer(pool, rival, length(rival) - n, ageing)
  rival
}

# Whether a choice keeps to `risk`, with a margin for the error of the pool's states.
meets_risk <- function(pool, chosen, risk) {
  if (pool$is_certain) return(judge(pool, chosen, 1)$failing <= risk)
  limit <- risk - 2 * sqrt(risk * (1 - risk) / pool$reps)
  dead <- pool_chances(pool, shares_of(pool, chosen))
  count_against(
    engine_for(pool, chosen, FALSE), dead, pool$alpha, limit, pool$reps
  )$failing <= limit
}

# Adds places until `risk` is met, or more stop helping.
grown_to_meet <- function(pool, chosen, risk) {
  best <- list(chosen = chosen, loss = Inf)
  most <- min(nrow(pool$places), limit_of("placed"))
  while (!meets_risk(pool, chosen, risk)) {
    loss <- judge(pool, chosen, judging_states(pool, length(chosen)))$loss
    if (loss < best$loss - 1e-12) best <- list(chosen = chosen, loss = loss)
    if (length(chosen) >= min(most, 1.25 * length(best$chosen) + 25)) return(best$chosen)
    chosen <- with_more(pool, chosen, batch_for(length(chosen) + 1))
    pool$tick(1)
  }
  chosen
}

# Takes places away while `risk` is still met.
thinned_to_meet <- function(pool, chosen, risk) {
  size <- batch_for(length(chosen))
  while (size > 0 && length(chosen) > 0) {
    fewer <- with_fewer(pool, chosen, size)
    if (meets_risk(pool, fewer, risk)) chosen <- fewer else size <- size %/% 2
    pool$tick(1)
  }
  chosen
}

# From a choice that meets `risk`, improves one that is a little smaller until it does too.
fewest_to_meet <- function(pool, chosen, risk, moves = moves_for(pool, length(chosen))) {
  chosen <- thinned_to_meet(pool, chosen, risk)
  trial <- NULL
  stint <- if (length(chosen) > 60) 6 else ceiling(moves / 2)
  while (moves > 0 && length(chosen) > 1) {
    trial <- improved(pool, trial %||% with_fewer(pool, chosen), stint)
    moves <- moves - stint
    if (!meets_risk(pool, trial, risk)) next
    chosen <- thinned_to_meet(pool, trial, risk)
    trial <- NULL
    if (length(chosen) <= 60) moves <- moves + stint / 3
  }
  chosen
}
