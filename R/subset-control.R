# The tuning of the subset search. An "arc state" is one arc looked at in one random state.
subset_control <- function(
  # A choice meets a risk if its share of failing states is this many standard errors below it.
  # The search keeps whichever choice is lucky on its states, which fresh ones would then reject.
  margin = 2,
  # Up to this many choices are all tried, for about the work of a search.
  most_choices = 600,
  # Choices up to this size are small, and change by single swaps. In a larger one, a single swap
  # gains less than the states can show.
  most_small = 60,
  # One option in this many changes at a time, so the steps grow only as the log of the size.
  batch = 40,
  # Parts are stressed until this share of states fail. More would favour what helps a worn-out
  # network over what helps this one.
  least_failing = 0.02,
  # The failing states that are enough to value every option, and to compare two choices.
  guiding_failures = 1500, judging_failures = 300,
  # The most arc states that guide a move, sensor states that compare two choices, and arc states
  # in all the moves of a search. They bound the time that a large network takes.
  guiding_work = 2^28, judging_work = 2^24, search_work = 1e10,
  # The moves wanted for each option chosen: one to try it out alone, and the rest for larger swaps.
  moves_each = 3,
  # The share of a search's later moves that count only outright rescues, as reliability does.
  sharp_share = 0.6
) {
  as.list(environment())
}

is_small <- function(size, control = subset_control()) {
  size <= control$most_small
}

batch_size <- function(pool, size) {
  ceiling(size / pool$control$batch)
}

# The greatest share of its states that may fail, in a choice that is to keep to `risk`.
failing_limit <- function(pool, risk) {
  if (pool$is_certain) risk else risk - pool$control$margin * sqrt(risk * (1 - risk) / pool$reps)
}

guiding_states <- function(pool, size) {
  affordable <- max(pool$control$guiding_work / pool$space$arcs(size), pilot_states)
  min(affordable, 2^14, max(pool$reps / 2, block_size))
}

judging_states <- function(pool, size) {
  may_work <- length(pool$dead) - sum(pool$dead[pool$space$sensors] == 1) + size
  min(max(pool$control$judging_work / may_work, pilot_states), pool$reps)
}

# Each move also has a fixed cost in R, of about 1e7 arc states.
affordable_moves <- function(pool, size) {
  states <- if (pool$is_certain) block_size else guiding_states(pool, size)
  affordable <- pool$control$search_work / (pool$space$arcs(size) * states + 1e7)
  wanted <- if (pool$is_certain) 30 * size else 12 + pool$control$moves_each * size
  ceiling(min(max(affordable, if (is_small(size, pool$control)) 12 else 24), 800, wanted))
}
