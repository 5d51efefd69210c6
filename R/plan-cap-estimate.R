# Estimating the cap (see plan-cap.R) well enough to compare it with a risk.
#
# The states of the sinks are split by branch and bound. A `branch` fixes some sinks as up or down
# and leaves the rest to chance: it has their `uptime`, and its own `chance`. If it fails with all
# the rest up, it fails whatever they do. The branches that stay undecided are then sampled.

# Enough to decide every state of nine sinks, or every pair among thirty.
most_branchings <- 512

# Work is counted in sensors dropped on a field. Each stage may take a few seconds of it.
most_cap_work <- 3e7

# The reliability columns of the cap at one `alpha`.
estimate_cap <- function(network, alpha, risk, level, threads = NULL) {
  branched <- branch_on_sinks(network, alpha, risk, threads)
  if (length(branched$open) == 0) return(share_columns(min(branched$failing, 1), Inf, level))
  open <- sum(chances_of(branched$open))
  first_reps <- if (is_kind(network, "field")) 128 else 1e5
  for (reps in unique(pmin(first_reps * 4^(0:9), 2e7))) {
    sampled <- sample_branches(network, branched$open, alpha, reps, threads)
    cap_with <- \(level) share_within(branched$failing, open, sampled$failing, reps, level)
    # The estimate is looked at after each round, so only strong evidence ends them.
    if (is_sharp_enough(cap_with(0.999), risk) || 4 * sampled$work > most_cap_work) break
  }
  cap_with(level)
}

chances_of <- function(branches) {
  vapply(branches, `[[`, double(1), "chance")
}

# The chance of the branches that are sure to be `failing`, and those that are still `open`.
branch_on_sinks <- function(network, alpha, risk, threads) {
  work <- 0
  is_doomed <- function(uptime) {
    best <- replace(with_all_up(network), "sink_uptime", list(ceiling(uptime)))
    trial <- ideal_trials(best, alpha, 1, threads)
    work <<- work + trial$work
    trial$failing == 1
  }
  if (is_doomed(network$sink_uptime)) return(list(failing = 1, open = list()))
  branches <- list(list(uptime = network$sink_uptime, chance = 1))
  is_fixed <- \(branch) all(branch$uptime %in% 0:1)
  # The chance of each branch that can be split again, and 0 for the rest.
  unsure <- as.double(!is_fixed(branches[[1]]))
  failing <- 0
  for (step in seq_len(most_branchings)) {
    is_clear <- sum(unsure) <= 1e-3 * max(failing, risk - failing) &&
      (failing >= risk || failing + sum(unsure) < risk)
    may_stop <- step >= 2^most_enumerated_sinks && (is_clear || work > most_cap_work)
    if (max(unsure) == 0 || may_stop) break
    likeliest <- which.max(unsure)
    halves <- split_branch(branches[[likeliest]])
    if (is_doomed(halves$down$uptime)) {
      failing <- failing + halves$down$chance
      halves$down <- NULL
    }
    branches <- c(branches[-likeliest], halves)
    unsure <- c(unsure[-likeliest], chances_of(halves) * !vapply(halves, is_fixed, NA))
  }
  # Where a layout's links can fail, even a branch whose sinks are all fixed is undecided.
  list(failing = failing, open = branches[unsure > 0 | !is.null(network[["chance"]])])
}

# The two halves of a branch, by the least dependable sink that it leaves to chance.
split_branch <- function(branch) {
  uptime <- branch$uptime
  sink <- which.min(ifelse(uptime %in% 0:1, Inf, uptime))
  list(
    up = list(uptime = replace(uptime, sink, 1), chance = branch$chance * uptime[sink]),
    down = list(uptime = replace(uptime, sink, 0), chance = branch$chance * (1 - uptime[sink]))
  )
}

# Each branch gets at least its share of `reps`, so a binomial interval errs on the wide side.
sample_branches <- function(network, branches, alpha, reps, threads) {
  share <- proportions(chances_of(branches))
  sums <- sum_over(which(share > 0), function(i) {
    network$sink_uptime <- branches[[i]]$uptime
    trials <- ideal_trials(network, alpha, ceiling(reps * share[i]), threads, seed = as.double(i))
    c(share[i] * trials$failing, trials$work)
  })
  list(failing = min(sums[1], 1), work = sums[2])
}

# Reliability columns when a chance is `sure` to fail, and so did a `share` of the `open` chance.
share_within <- function(sure, open, share, reps, level) {
  within <- share_columns(share, reps, level)
  failing <- \(share) min(sure + open * share, 1)
  data.frame(
    reliability = 1 - failing(share), unreliability = failing(share), se = open * within$se,
    lower = 1 - failing(1 - within$lower), upper = 1 - failing(1 - within$upper)
  )
}

# Whether the interval lies on one side of the `risk`, and is narrow enough to report or plan by.
is_sharp_enough <- function(cap, risk) {
  width <- cap$upper - cap$lower
  if (1 - cap$upper >= risk) return(width <= 0.4 * cap$unreliability)
  1 - cap$lower < risk && width <= 0.2 * risk
}

# The share of `reps` that are `failing` at each alpha though no sensor fails and a field has
# plenty, and the `work` that they took.
ideal_trials <- function(network, alpha, reps, threads, seed = 0) {
  if (is_kind(network, "layout")) {
    engine <- new_engine(network, threads, seed)
    failing <- count_states(engine, double(engine$n), alpha, reps)$failing
    # Setting up an arc takes about as long as dropping a sensor, or as 200 states of that arc.
    return(list(failing = failing, work = nrow(network$arcs) * (1 + reps / 200)))
  }
  network$types <- NULL
  n <- as.integer(min(plenty_for(network), most_sensors))
  study <- new_study(network, n, alpha, threads, seed = seed)
  sums <- sum_over(in_batches(list(first = 0, size = reps), length(alpha)), function(batch) {
    counts <- critical_counts(study, batch$first, batch$size)
    c(sum(counts[length(alpha), ]), rowSums(counts > n))
  })
  list(failing = sums[-1] / reps, work = sums[1] + nrow(network$targets) * (1 + reps / 10))
}
