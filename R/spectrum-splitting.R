# Rare events by splitting.
#
# An ensemble of networks grows together. At each checkpoint, some of those that
# are still short of a goal are cloned: a clone keeps the sensors that have
# arrived, draws the rest afresh, and takes a share of the weight. The choice
# depends only on what has arrived so far (see spectrum-cloning.R), and no weight
# is made or lost, so every tally stays unbiased.

ensemble_size <- 8192
least_split_reps <- 1000L

# A double can't tell a reliability much nearer than this from 1.
deepest <- 1e-15

split_spectrum <- function(study, network, alpha, reps, depth, distribute) {
  is_layout <- is_kind(network, "layout")
  jobs <- split_jobs(reps, length(alpha), splitting_schedule(study, reps, depth, is_layout))
  totals <- run_jobs(jobs, tally_with_splitting, study, distribute)
  spec <- new_spectrum(totals$tally, alpha, totals$trials, totals$grain)
  if (leaves_parts_to_chance(network)) {
    # Clones share these draws, so a rare outage is no likelier to be seen than without them.
    spec$grain[] <- 1
  } else if (is_layout) {
    whole <- has_whole_tail(spec)
    spec$grain[whole] <- pmin(spec$grain[whole], reps * deepest / 1000)
  }
  spec
}

# In a layout, P(K > m) is 0 or at least 1 / choose(n, m). If that much would have
# been seen beyond the largest count, then nothing lies hidden there.
has_whole_tail <- function(spec) {
  largest <- apply(spec$tally, 3, \(tally) max(which(rowSums(tally) > 0)) - 1)
  choose(spec$n, largest) * resolution_of(spec) < 1 / least_roots
}

# Jobs hold whole ensembles, and do not depend on the workers. Memory grows with
# the number of `goals`, so many goals get smaller ensembles.
split_jobs <- function(reps, goals, schedule) {
  size <- max(ensemble_size / ceiling(goals / 8), least_split_reps)
  ensembles <- split_evenly(reps, reps / size)
  lapply(split_evenly(length(ensembles), 64), function(run) {
    own <- ensembles[run$first + seq_len(run$size)]
    list(ensembles = own, size = sum_over(own, \(each) each$size), schedule = schedule)
  })
}

tally_with_splitting <- function(job, study, tick = \(amount) NULL) {
  shape <- c(study$n + 2, n_groups, length(study$goals))
  tally <- double(prod(shape))
  trials <- grain <- 0
  for (roots in job$ensembles) {
    grown <- grow_ensemble(study, job$schedule, roots)
    cells <- sort(unique(grown$cell))
    tally[cells] <- tally[cells] + rowsum(grown$weight, grown$cell)
    trials <- trials + tabulate(group_of(roots), n_groups)
    grain <- pmax(grain, grown$grain)
    tick(roots$size)
  }
  list(tally = tally, trials = trials, grain = grain)
}

group_of <- function(roots) {
  (roots$first + seq_len(roots$size) - 1) %% n_groups + 1
}

# Returns each outcome's `cell` in the tally and its `weight`, and the `grain`.
# To bound memory, networks are traced through only so many checkpoints at a time.
grow_ensemble <- function(study, schedule, roots, most_traced = 48) {
  ahead <- utils::head(schedule$checkpoints, most_traced)
  ensemble <- trace_ensemble(new_ensemble(roots, schedule$shift), ahead, study)
  outcomes <- list()
  grain <- rep(1, length(study$goals))
  now <- -1L
  for (i in seq_along(schedule$checkpoints)) {
    outcomes[[i]] <- settle_goals(ensemble, now, schedule$checkpoints[i], study$n)
    now <- schedule$checkpoints[i]
    ensemble <- drop_finished(ensemble, now)
    short <- ensemble$counts > now
    left <- drop(short %*% ensemble$weight)
    if (all(left <= schedule$depth * roots$size | schedule$deadline == Inf)) break
    if (length(ahead) == 0) {
      ahead <- utils::head(schedule$checkpoints[-seq_len(i - 1)], most_traced)
      ensemble <- trace_ensemble(ensemble, ahead, study)
    }
    ahead <- ahead[-1]
    copies <- copies_wanted(
      ensemble$weight, coverage_of(ensemble, length(ahead)), short, roots$size,
      schedule$time[i], schedule
    )
    # The mean weight of those that are still short of each goal.
    grain <- pmin(grain, left / drop(short %*% copies), na.rm = TRUE)
    ensemble <- clone_members(ensemble, copies, now, ahead, study)
  }
  outcomes <- c(outcomes, list(settle_goals(ensemble, now, study$n + 1L, study$n)))
  list(
    cell = unlist(lapply(outcomes, `[[`, "cell")),
    weight = unlist(lapply(outcomes, `[[`, "weight")), grain = grain
  )
}

# `parent` and `inherited` are the family tree of every network so far. Those
# that are still growing each have a `member` of that tree, a `weight`, a `group`,
# a column of `counts`, and a `column` among all those of `traces`. Coverage is traced in units of
# 2^`shift`.
new_ensemble <- function(roots, shift) {
  list(
    # Each root has room for 2^20 streams, far more than its clones need.
    first = roots$first * 2^20, shift = shift,
    parent = integer(roots$size), inherited = integer(roots$size),
    member = seq_len(roots$size), weight = rep(1, roots$size), group = group_of(roots),
    counts = NULL, traces = NULL, column = NULL
  )
}

# What grow_networks() gives for some `members`.
grow_members <- function(ensemble, members, checkpoints, study) {
  grow_networks(
    study, ensemble$first, length(members), members = members, parent = ensemble$parent,
    inherited = ensemble$inherited, checkpoints = checkpoints, shift = ensemble$shift
  )
}

trace_ensemble <- function(ensemble, checkpoints, study) {
  grown <- grow_members(ensemble, ensemble$member, checkpoints, study)
  ensemble$counts <- grown$counts
  ensemble$traces <- list(grown$covered)
  ensemble$column <- seq_along(ensemble$member)
  ensemble
}

# Traces begin at different checkpoints but end together, `remaining` from now.
coverage_of <- function(ensemble, remaining) {
  unlist(lapply(ensemble$traces, \(trace) trace[nrow(trace) - remaining, ]))[ensemble$column]
}

# The outcomes of the goals that are met after `now`, up to `later`.
settle_goals <- function(ensemble, now, later, n) {
  counts <- ensemble$counts
  met <- which(counts > now & counts <= later, arr.ind = TRUE)
  sheet <- ensemble$group[met[, 2]] - 1 + n_groups * (met[, 1] - 1)
  list(cell = as.integer(counts[met] + 1 + (n + 2) * sheet), weight = ensemble$weight[met[, 2]])
}

drop_finished <- function(ensemble, now) {
  kept <- which(ensemble$counts[nrow(ensemble$counts), ] > now)
  own <- c("member", "weight", "group", "column")
  ensemble[own] <- lapply(ensemble[own], `[`, kept)
  ensemble$counts <- ensemble$counts[, kept, drop = FALSE]
  ensemble
}

clone_members <- function(ensemble, copies, now, ahead, study) {
  source <- rep(seq_along(copies), copies - 1)
  if (length(source) == 0) return(ensemble)
  clones <- length(ensemble$parent) + seq_along(source)
  ensemble$parent <- c(ensemble$parent, ensemble$member[source])
  ensemble$inherited <- c(ensemble$inherited, rep(now, length(source)))
  grown <- grow_members(ensemble, clones, ahead, study)
  weight <- ensemble$weight / copies
  ensemble$member <- c(ensemble$member, clones)
  ensemble$weight <- c(weight, weight[source])
  ensemble$group <- c(ensemble$group, ensemble$group[source])
  ensemble$counts <- cbind(ensemble$counts, grown$counts)
  ensemble$column <- c(ensemble$column, sum_over(ensemble$traces, ncol) + seq_along(source))
  ensemble$traces <- c(ensemble$traces, list(grown$covered))
  ensemble
}
