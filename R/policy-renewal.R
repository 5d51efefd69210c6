# The renewal calculation, on which every time-based policy rests.
#
# Each place in a network renews itself on the grid of visits, independently of
# the others. A routine is a time between visits, `delta`, and the number of
# intervals after which a working sensor is replaced too, `retire_after`. Visit 0
# is the first deployment. These functions take many routines at once.

check_retire_after <- function(retire_after, one = TRUE) {
  check_given(retire_after)
  is_short <- is_plain_number(retire_after) && length(retire_after) <= limit_of("values")
  never <- if (is_short) retire_after %in% Inf else FALSE
  if (any(never)) retire_after[never] <- 1
  intervals <- round(check_numbers(
    retire_after, \(x) x >= 1 & abs(x - round(x)) <= 1e-9,
    "whole number%s of at least 1, or Inf", one, "retire_after",
    c(i = "It counts intervals between visits, not units of time.")
  ))
  check_limit(max(intervals), "visits", "{.arg retire_after} spans")
  sort(unique(replace(intervals, never, Inf)))
}

# The `age_table`s of src/policy_renewal.h, with `ages` entries for each moment `since`
# a visit. Moments that agree share one.
age_tables <- function(life, delta, since, ages) {
  moment <- complex(real = delta, imaginary = since)
  longest <- order(ages, decreasing = TRUE)
  longest <- longest[!duplicated(moment[longest])]
  size <- ages[longest]
  age <- rep(delta[longest], size) * (sequence(size) - 1)
  now <- life_chances(life, age + rep(since[longest], size))
  # One that is dead on arrival counts as dying in its first interval.
  died <- now$dead - (age > 0) * failed_by(life, age)
  list(
    alive = now$alive, died = pmax(died, 0), ages = as.integer(ages),
    first = offsets_of(size)[match(moment, moment[longest])]
  )
}

# Where each of several runs starts, from 0, when they are laid end to end.
offsets_of <- function(lengths) {
  as.integer(cumsum(lengths) - lengths)
}

# The `share` of places that get a new sensor at each of so many `visits`, for one routine after
# another. `first` is the position of each visit 0.
new_places <- function(life, delta, retire_after, share, visits, threads) {
  list(
    life = life, delta = delta, retire_after = retire_after, share = share,
    first = offsets_of(visits) + 1L, threads = threads
  )
}

# Places from visit 0 to the last of the `visits`.
follow_places <- function(life, delta, retire_after, visits, threads = NULL) {
  check_limit(sum(visits + 1), "history", "{.arg delta} makes")
  retire_after <- rep_len(retire_after, length(delta))
  run <- c(
    age_tables(life, delta, delta, pmin(visits, retire_after)), machine(threads),
    list(retire_after = as.integer(pmin(retire_after, visits + 1)), visits = as.integer(visits))
  )
  new_places(life, delta, retire_after, drop(.Call(C_renew, run)), visits + 1, threads)
}

# The same for routines that retire sensors and have reached their steady state,
# in which each has had visits 0 to `retire_after - 1`.
steady_places <- function(life, delta, retire_after, threads) {
  check_limit(sum(retire_after), "history", "{.arg delta} and {.arg retire_after} make")
  survivors <- age_tables(life, delta, delta, retire_after - 1)
  in_service <- c(1, survivors$alive)[sequence(retire_after, survivors$first + 1L)]
  in_service[offsets_of(retire_after) + 1L] <- 1
  routine <- rep(seq_along(delta), retire_after)
  share <- 1 / rowsum(in_service, routine)[routine]
  new_places(life, delta, retire_after, share, retire_after, threads)
}

# The chances that a place is `alive` and `dead`, some time `since` a `visit`.
place_chances <- function(places, routine, visit, since) {
  ages <- pmin(visit + 1, places$retire_after[routine])
  run <- c(
    age_tables(places$life, places$delta[routine], since, ages), machine(places$threads),
    list(share = places$share, oldest = as.integer(places$first[routine] + visit - ages))
  )
  chances <- .Call(C_place_chances, run)
  list(alive = chances[1, ], dead = chances[2, ])
}

# For one routine in its steady state, the chances at times `since` a visit.
steady_chances <- function(life, delta, retire_after, since, threads) {
  if (retire_after == Inf) return(stable_chances(life, delta, since))
  routine <- rep(1L, length(since))
  place_chances(steady_places(life, delta, retire_after, threads), routine, retire_after - 1, since)
}

# For each routine in its steady state, the chances just before a visit, and the
# `share` that the visit replaces.
steady_visits <- function(life, delta, retire_after, threads) {
  visit <- matrix(0, 3, length(delta))
  # To retire sensors once none is left changes nothing, and lets one sum serve.
  outlived <- ceiling(longest_life(life) / delta) + 1
  retire_after <- ifelse(outlived <= 500, pmin(retire_after, outlived), retire_after)
  kept <- retire_after == Inf
  visit[, kept] <- vapply(delta[kept], function(delta) {
    unlist(stable_chances(life, delta, delta)[c("alive", "dead", "dead")])
  }, double(3))
  if (!all(kept)) {
    places <- steady_places(life, delta[!kept], retire_after[!kept], threads)
    chances <- place_chances(places, seq_along(places$delta), places$retire_after - 1, places$delta)
    visit[, !kept] <- rbind(chances$alive, chances$dead, places$share[places$first])
  }
  list(alive = visit[1, ], dead = visit[2, ], share = visit[3, ])
}

# The time by which a negligible share is left, or Inf if the tail is heavy or unknown.
longest_life <- function(life) {
  if (life$kind == "step") return(if (known_until(life) < Inf) Inf else max(life$times))
  if (life$tail[2] < Inf) Inf else life$tail[1]
}

# For each `t`, the first `visit` at or after it, and the time `since` the one
# before. The slack counts 3 * 0.1 as the third visit, not as just after it.
policy_clock <- function(t, delta) {
  visit <- pmax(ceiling(t / delta - 1e-9), 1)
  list(t = t, delta = delta, visit = visit, since = pmin(t - (visit - 1) * delta, delta))
}
