# When splitting clones networks, and which. These choices govern its variance.
# They can't bias it, because none looks at a network's own future.
#
# A network's `rarity` is the weight of those that cover no more than it does. It
# is cloned until its weight is in proportion to that, so each tenfold step into
# the tail of coverage gets about as many networks. This starts with the first
# sensors, because a network that ends far behind has been slow all along.

# For each first network, how many are kept at work on each goal, and how many
# more on a lonely sink while that looks set to be the likeliest way to fail.
goal_quota <- 0.35
lonely_quota <- 0.4

# Coverage foretells failure only roughly. So a share of each goal's quota goes by
# weight alone, and its tail is followed more slowly than the deadline would have it.
hedge <- 0.25
pace <- 0.75

# Plain replications, from streams of their own, that set the pace.
pilot_size <- 400L
pilot_streams <- 2^52

# The `checkpoints`, the `time` of each, and each goal's `deadline`: about when
# only `depth` will be short of it. Coverage is told apart in 2^16 steps at most.
splitting_schedule <- function(study, reps, depth, is_layout) {
  # A layout's last arrivals count for most, as if each came at a random time.
  clock <- if (is_layout) cumsum(1 / (study$n:1)) else seq_len(study$n)
  counts <- critical_counts(study, pilot_streams, pilot_size)
  deadline <- apply(counts, 1, \(count) deadline_of(c(0, clock, Inf)[count + 1], depth))
  checkpoints <- checkpoints_on(clock, min(deadline), steps = -log(depth))
  list(
    depth = depth, checkpoints = checkpoints, time = clock[checkpoints], deadline = deadline,
    # A small run works up to twice as hard, or its errors would be too skewed to judge.
    quota = goal_quota * min(max(sqrt(20000 / reps), 1), 2),
    shift = as.integer(max(ceiling(log2(max(study$goals))) - 16, 0))
  )
}

# Extends the slowest tenth of `times` as an exponential tail. If they never
# finish, failure is not rare, and there is no deadline.
deadline_of <- function(times, depth) {
  slowest <- utils::tail(sort(times), length(times) / 10 + 1)
  if (slowest[1] == Inf) return(Inf)
  slowest[1] + (mean(slowest[slowest < Inf]) - slowest[1]) * max(log(0.1 / depth), 0)
}

# The counts at which the `clock` passes each of `steps` equal steps to the
# deadline, and ever longer ones beyond it. Nothing is gained by cloning at the end.
checkpoints_on <- function(clock, deadline, steps) {
  elapsed <- clock[-length(clock)] / max(deadline, clock[1])
  step <- floor(steps * ifelse(elapsed < 1, elapsed, 1 + log(elapsed)))
  which(diff(c(0, step)) > 0)
}

# The weight of the networks that cover no more than each one does.
rarity_of <- function(covered, weight) {
  rank <- covered - min(covered) + 1L
  cumsum(weight[order(rank)])[cumsum(tabulate(rank))[rank]]
}

# How many networks each is to become, given what it has `covered`, and whether
# it is `short` of each goal (row).
copies_wanted <- function(weight, covered, short, size, time, schedule) {
  rarity <- rarity_of(covered, weight)
  left <- drop(short %*% weight)
  negligible <- schedule$depth * size
  wanted <- double(length(weight))
  for (goal in which(left > negligible)) {
    progress <- min(pace * time / schedule$deadline[goal], 1)
    rarest <- left[goal] * (negligible / left[goal])^progress
    own <- short[goal, ] * weight
    share <- hedge * proportions(own) + (1 - hedge) * proportions(own / pmax(rarity, rarest))
    wanted <- pmax(wanted, schedule$quota * size * share)
  }
  lonely <- which(covered < 0)
  alone <- sum(weight[lonely])
  # Lonely sinks that fall behind the pilot's forecast will come to dominate.
  if (alone > max(negligible, size * schedule$depth^(time / min(schedule$deadline)))) {
    wanted[lonely] <- pmax(wanted[lonely], lonely_quota * size * weight[lonely] / alone)
  }
  pmax(round(wanted), 1)
}
