# The moves of the subset search. Each takes a pool and what is chosen, and gives a new choice.

# The first `size` of some `options`, but none near another.
spread_out <- function(space, options, size) {
  picked <- integer()
  while (length(picked) < size && length(options) > 0) {
    picked <- c(picked, options[1])
    options <- options[space$gaps(options[1], options) > space$near]
  }
  picked
}

# Adds up to `size` options: the best, or some at random among the good. If none helps alone, it
# adds a bridge, however long.
add_options <- function(pool, chosen, size = 1, guide = guide_for(pool, chosen),
                        at_random = FALSE) {
  open <- setdiff(seq_len(option_count(pool)), chosen)
  states <- guiding_states(pool, length(chosen))
  # Spares are no use until the network can work at all.
  if (!is.null(pool$alpha) && is_small(length(chosen), pool$control) && !pool$is_certain) {
    ideal <- replace(pool, c("dead", "new"), list(floor(pool$dead), floor(pool$new)))
    if (count_choice(ideal, chosen, 64)$failing == 1) {
      guide <- new_guide(1, guide$is_sharp)
      pool <- ideal
    }
  }
  worth <- option_worth(pool, shares_of(pool, chosen), states, guide)
  if (!is.null(pool$space$bridge) && max(worth[open]) == 0) {
    bridge <- pool$space$bridge(pool, chosen, guide$stress, FALSE)
    if (length(bridge) > 0) return(c(chosen, bridge))
  }
  if (at_random) worth <- worth / sqrt(stats::rexp(length(worth)))
  best <- open[order(-worth[open], stats::runif(length(open)))]
  c(chosen, spread_out(pool$space, best[seq_len(max(sum(worth[open] > 0), 1))], size))
}

# What is chosen, from the option that is worth least.
order_by_worth <- function(pool, chosen, guide = guide_for(pool, chosen)) {
  # A part must be seen to be missing before it can be valued.
  missing <- min(0.25, 1 / length(chosen))
  old <- pool$dead[pool$space$sensors]
  share <- pmin(pmax(old - missing, 0) / (old - pool$new), 1, na.rm = TRUE)
  share <- share * shares_of(pool, chosen)
  chosen[order(option_worth(pool, share, guiding_states(pool, 0), guide, FALSE)[chosen])]
}

drop_options <- function(pool, chosen, size = 1, guide = guide_for(pool, chosen)) {
  setdiff(chosen, spread_out(pool$space, order_by_worth(pool, chosen, guide), size))
}

# Adds the best options until there are `n`, after any that are `added` first. If a bridge makes
# too many, the weakest of the others go.
fill_to <- function(pool, chosen, n, guide, added = integer()) {
  while (length(chosen) < n) {
    if (length(added) == 0) added <- setdiff(add_options(pool, chosen, 1, guide), chosen)
    added <- utils::head(added, n)
    while (length(c(chosen, added)) > n) {
      chosen <- setdiff(chosen, intersect(order_by_worth(pool, c(chosen, added), guide), chosen)[1])
    }
    chosen <- c(chosen, added)
    added <- integer()
  }
  chosen
}

# A small choice loses its first option and refills. Some moves also take out those nearest to it,
# or others at random, and refill from a bridge or from a random good option.
small_swap <- function(pool, chosen, move, guide) {
  n <- length(chosen)
  is_plain <- move %% 4 != 0 && move <= 2 * n || move %% 4 == 1
  size <- if (is_plain) 1 else min(sample(2:4, 1), n)
  gaps <- pool$space$gaps(chosen[1], chosen)
  if (stats::runif(1) < 0.3) gaps[-1] <- stats::runif(n - 1)
  rival <- chosen[-order(gaps)[seq_len(size)]]
  if (is_plain) return(fill_to(pool, rival, n, guide))
  if (move %% 8 %in% c(2, 4) && !is.null(pool$space$bridge)) {
    return(fill_to(pool, rival, n, guide, pool$space$bridge(pool, rival, guide$stress, TRUE)))
  }
  # A greedy first step would mostly undo the move. It is taken again once the others have moved.
  first <- setdiff(add_options(pool, rival, 1, guide, at_random = TRUE), rival)
  fill_to(pool, fill_to(pool, rival, n, guide, first)[-(n - size + 1)], n, guide)
}

# A large choice gains a batch, or a half or third of one, and loses as many of its weakest.
batch_swap <- function(pool, chosen, move, guide) {
  n <- length(chosen)
  rival <- add_options(pool, chosen, ceiling(batch_size(pool, n) / (1 + move %% 3)), guide)
  while (length(rival) > n) rival <- drop_options(pool, rival, length(rival) - n, guide)
  rival
}
