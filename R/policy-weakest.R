# The moments at which a routine leaves the network weakest.
#
# Places only fail between visits, so these lie just before a visit or at the
# project's end. A moment is a `routine`, a `visit` and a time `since` it.

# The time by which the start-up has passed its worst. Once the first sensors are
# gone, the chances at each visit are an average of earlier ones. They can set a
# new record only while those sensors fail faster than any visit has yet seen,
# and some visit sees at least half of them fail within a median life.
settling_time <- function(life) {
  if (life$kind == "step") return(longest_life(life))
  t <- life$median * 1.02^(-1:465)
  t <- t[seq_len(min(sum(t < life$tail[1]) + 3, length(t)))]
  alive <- surviving_at(life, t)
  hazard <- -diff(log(alive)) / diff(t)
  # A sudden loss may be averaged down between two times, but shows as a rise.
  is_fast <- hazard > 0.4 / life$median | hazard > 1.01 * c(Inf, hazard[-length(hazard)])
  max(life$median, t[-1][which(is_fast & alive[-length(t)] > 1e-9)])
}

settling_visits <- function(life, delta) {
  ceiling(settling_time(life) / delta) + 1
}

# The position of the largest `value` in each `group`. Among values that differ
# only by rounding it is the one with the least `spare`, or else the first.
which_max_by <- function(value, group, spare = value) {
  sorted <- order(group, -signif(value, 12), signif(spare, 12), method = "radix")
  sorted[!duplicated(group[sorted])]
}

# The same `rows` of every vector in a nested list.
take_each <- function(vectors, rows) {
  rapply(vectors, \(values) values[rows], how = "list")
}

# One type's `chances` at each routine's weakest moment, and the `visit` that ends
# it. `places` have been followed to the last visit before the `clock`'s time.
# Until sensors retire, a visit replaces just those that are dead, and from then
# on each visit's chances are an average of earlier ones.
weakest_moments <- function(places, clock) {
  routines <- seq_along(places$delta)
  retiring <- pmin(places$retire_after, clock$visit)
  earlier <- rep(routines, retiring - 1)
  peak <- which_max_by(places$share[sequence(retiring - 1, places$first + 1L)], earlier)
  routine <- c(earlier[peak], routines, routines)
  visit <- c(sequence(retiring - 1)[peak], retiring, clock$visit)
  since <- ifelse(visit == clock$visit[routine], clock$since[routine], places$delta[routine])
  chances <- place_chances(places, routine, visit - 1, since)
  worst <- which_max_by(chances$dead, routine, chances$alive)
  list(chances = take_each(chances, worst), visit = visit[worst])
}

# The same with no horizon.
weakest_ever <- function(life, delta, retire_after, threads) {
  visits <- pmin(settling_visits(life, delta), retire_after)
  long <- which(visits > limit_of("visits"))
  followed <- replace(visits, long, most_blocks)
  places <- follow_places(life, delta, retire_after, followed - 1, threads)
  weakest <- weakest_moments(places, list(visit = followed, since = delta))
  for (i in long) {
    peak <- late_peak(life, delta[i], visits[i], threads)
    if (peak$dead <= weakest$chances$dead[i]) next
    weakest$chances$dead[i] <- peak$dead
    weakest$chances$alive[i] <- 1 - peak$dead
    weakest$visit[i] <- peak$visit
  }
  weakest
}

most_blocks <- 4000

# Where there are too many `visits` to follow one by one, those after the first
# few thousand are taken in blocks, each under a thousandth of the time so far.
late_peak <- function(life, delta, visits, threads) {
  sizes <- 4^seq_len(ceiling(log(visits / most_blocks, 4)))
  steady <- steady_visits(life, delta * c(1, sizes), rep(Inf, length(sizes) + 1), threads)$dead
  block <- (most_blocks / 4):most_blocks
  peaks <- vapply(seq_along(sizes), function(i) {
    step <- delta * sizes[i]
    shares <- follow_places(life, step, Inf, most_blocks, threads)$share[block + 1]
    scale <- steady[1] / steady[i + 1]
    # The first sensors may all fail at one visit of a block.
    first_lost <- diff(failed_by(life, step * c(block[1] - 1, block)))
    steepest <- which.max(first_lost)
    within <- (block[steepest] - 1) * sizes[i] + 0:min(sizes[i], limit_of("values"))
    lost <- diff(failed_by(life, delta * within))
    spike <- max(lost) + scale * (shares - first_lost)[steepest]
    if (spike > scale * max(shares)) return(c(spike, within[which.max(lost) + 1]))
    c(scale * max(shares), sizes[i] * block[which.max(shares)])
  }, double(2))
  highest <- which.max(peaks[1, ])
  list(dead = min(peaks[1, highest], 1), visit = peaks[2, highest])
}

# Several types may be weakest at different visits, and which matters most depends
# on their counts. This gives one type's chances at every moment that could.
every_moment <- function(places, clock) {
  routine <- rep(seq_along(places$delta), clock$visit)
  visit <- sequence(clock$visit)
  since <- ifelse(visit == clock$visit[routine], clock$since[routine], places$delta[routine])
  place_chances(places, routine, visit - 1, since)
}

# How many visits to follow for several types or scenarios with no horizon: long enough for
# their waves of failure to die down. If that is too many, one moment serves, at
# which each type is taken to be at its own worst.
shared_visits <- function(lives, delta, retire_after) {
  settling <- pmin(Reduce(pmax, lapply(typical_lives(lives), settling_visits, delta)), retire_after)
  # Under one type's scenarios, waves come at all sorts of periods, and so cancel sooner.
  visits <- if (length(lives) == 1) pmax(3 * settling, 12) else pmax(16 * settling, 200)
  ifelse(settling > 1000, 1, pmin(visits, 2000))
}

# Every moment of the `visits`, with the last standing for all that come later.
# It takes each type's worst over the second half, which no later visit exceeds.
every_moment_ever <- function(life, delta, retire_after, visits, threads) {
  places <- follow_places(life, delta, retire_after, visits - 1, threads)
  chances <- every_moment(places, list(visit = visits, since = delta))
  routine <- rep(seq_along(delta), visits)
  is_late <- sequence(visits) > visits[routine] / 2
  bounds <- take_each(chances, which_max_by(ifelse(is_late, chances$dead, -1), routine))
  alone <- visits == 1
  if (any(alone)) {
    weakest <- weakest_ever(life, delta[alone], retire_after[alone], threads)$chances
    bounds <- Map(replace, bounds, list(alone), weakest)
  }
  Map(replace, chances, list(cumsum(visits)), bounds)
}

# The moments of each `routine` that no other matches for every column of `dead`.
undominated <- function(dead, routine) {
  kept <- integer()
  open <- order(routine, -rowSums(dead))
  while (length(open) > 0) {
    leaders <- open[!duplicated(routine[open])]
    kept <- c(kept, leaders)
    leader <- leaders[match(routine[open], routine[leaders])]
    is_worse <- dead[open, , drop = FALSE] > dead[leader, , drop = FALSE] * (1 + 1e-12)
    open <- open[which(rowSums(is_worse) > 0 & open != leader)]
  }
  sort(kept)
}
