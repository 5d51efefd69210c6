# The minimal cut sets of a coherent system, from any cut sets, from path sets, or from whether it
# works in each state. A set is a sorted vector of the rows of its components.

# The sets that contain no other, smallest first.
minimal_sets <- function(sets) {
  sets <- unique(sets)
  minimal <- list()
  while (length(sets) > 0) {
    is_smallest <- lengths(sets) == min(lengths(sets))
    minimal <- c(minimal, sets[is_smallest])
    larger <- sets[!is_smallest]
    sets <- larger[!contain_any(larger, sets[is_smallest])]
  }
  minimal
}

# Whether each of the `sets` contains any of the `others`, none of which is empty. Each component
# gets a bit for every set that it is in, so that one `&` asks all of the sets at once.
contain_any <- function(sets, others) {
  if (length(sets) == 0 || length(others) == 0) return(logical(length(sets)))
  none <- logical(8 * ceiling(length(sets) / 8))
  used <- unique(unlist(others))
  holders <- split(rep(seq_along(sets), lengths(sets)), factor(unlist(sets), used))
  bits <- vector("list", max(used))
  bits[used] <- lapply(holders, \(rows) packBits(replace(none, rows, TRUE)))
  found <- packBits(none)
  for (other in others) found <- found | Reduce(`&`, bits[other])
  as.logical(rawToBits(found))[seq_along(sets)]
}

# Path sets ----

# The most members of sets that are looked at in turning paths into cuts: a few seconds' worth.
most_dual_work <- 1e8

cuts_of_paths <- function(paths, n) {
  if (n <= limit_of("structure")) return(cuts_of_states(states_of_paths(paths, n)))
  minimal_transversals(paths)
}

# The minimal sets that meet every path, found by taking in one path at a time. A cut that misses
# the new path gains each of its components in turn. That leaves it minimal unless it then contains
# a cut that meets the path in that component alone.
minimal_transversals <- function(paths) {
  # A component that is a path by itself is in every cut, and in no other minimal path.
  is_single <- lengths(paths) == 1
  cuts <- list(as.integer(unlist(paths[is_single])))
  paths <- paths[!is_single]
  work <- 0
  # Paths that overlap go together, which keeps the cuts of the paths so far few.
  for (path in paths[order(vapply(paths, max, 1L))]) {
    members <- unlist(cuts)
    meeting <- rep(seq_along(cuts), lengths(cuts))[members %in% path]
    meetings <- tabulate(meeting, length(cuts))
    missing <- cuts[meetings == 0]
    if (length(missing) == 0) next
    is_sole <- meetings[meeting] == 1
    rivals <- split(meeting[is_sole], factor(members[members %in% path][is_sole], path))
    work <- work + length(members) + length(path) * sum(lengths(missing))
    if (work > most_dual_work) stop_too_many_cuts("would take too long to find")
    grown <- Map(function(component, rivals) {
      rests <- lapply(cuts[rivals], \(cut) cut[cut != component])
      if (all(lengths(rests) > 0)) which(!contain_any(missing, rests))
    }, path, rivals)
    if (sum(meetings > 0, lengths(grown)) > limit_of("sets")) {
      stop_too_many_cuts(paste("pass the limit of", format_count(limit_of("sets"))))
    }
    cuts <- c(cuts[meetings > 0], Map(c, missing[unlist(grown)], rep(path, lengths(grown))))
  }
  lapply(cuts[order(lengths(cuts))], sort)
}

stop_too_many_cuts <- function(why) {
  stop_for("limit", c(
    "{.arg paths} must be turned into minimal cut sets, but those {why}.",
    i = "Give a block diagram to {.fn as_sensor_layout} as a graph, or give {.arg cuts}."
  ))
}

# States ----
#
# `works` says whether the system works in each of its 2^n states. In state number s, from 0,
# component i works if bit i - 1 of s is set.

component_bits <- function(n) {
  as.integer(2^(seq_len(n) - 1))
}

# The positions in `works` of the states in which the component with this `bit` has failed. Its
# repair adds `bit` to the position.
states_without <- function(bit, works) {
  which(rep_len(rep(c(TRUE, FALSE), each = bit), length(works)))
}

states_of_paths <- function(paths, n) {
  bits <- component_bits(n)
  works <- replace(logical(2^n), vapply(paths, \(path) sum(bits[path]), 1) + 1, TRUE)
  for (bit in bits) {
    failed <- states_without(bit, works)
    works[failed + bit] <- works[failed + bit] | works[failed]
  }
  works
}

# A minimal cut set is what has failed in a failing state that any one repair would mend.
cuts_of_states <- function(works) {
  bits <- component_bits(log2(length(works)))
  is_minimal <- !works
  for (bit in bits) {
    failed <- states_without(bit, works)
    is_minimal[failed] <- is_minimal[failed] & works[failed + bit]
  }
  cuts <- lapply(rev(which(is_minimal)) - 1L, \(state) which(bitwAnd(state, bits) == 0))
  cuts[order(lengths(cuts))]
}

# `works` for the user's function, which must be monotone and not constant.
structure_states <- function(structure, ids) {
  if (!is.function(structure)) {
    stop_expected("structure", "a function of a logical vector", describe(structure))
  }
  check_limit(length(ids), "structure", "{.arg structure} has", "Give {.arg cuts} or {.arg paths}.")
  bits <- component_bits(length(ids))
  names <- if (is.character(ids)) ids
  values <- vector("list", 2^length(ids))
  or_stop_for(
    "argument", "{.arg structure} gave an error with {describe_state(state, ids)}.",
    for (state in seq_along(values) - 1L) {
      values[state + 1L] <- list(structure(`names<-`(bitwAnd(state, bits) > 0, names)))
    }
  )
  check_monotone(check_outcomes(values, ids), ids)
}

check_outcomes <- function(values, ids) {
  is_valid <- lengths(values) == 1 &
    (vapply(values, is.logical, NA) | vapply(values, is.numeric, NA))
  is_valid[is_valid] <- unlist(values[is_valid], use.names = FALSE) %in% 0:1
  wrong <- match(FALSE, is_valid)
  if (!is.na(wrong)) {
    stop_for("argument", "{.arg structure} must return TRUE or FALSE, but with
                          {describe_state(wrong - 1L, ids)} it gave {describe(values[[wrong]])}.")
  }
  unlist(values, use.names = FALSE) == 1
}

check_monotone <- function(works, ids) {
  bits <- component_bits(length(ids))
  for (bit in bits) {
    failed <- states_without(bit, works)
    state <- failed[works[failed] & !works[failed + bit]][1] - 1L
    if (is.na(state)) next
    stop_for("argument", c(
      "{.arg structure} must be monotone, but repairing component {ids[bits == bit]} stops the
       system.",
      i = "It works with {describe_state(state, ids)}.",
      x = "It fails with {describe_state(state + bit, ids)}."
    ))
  }
  if (works[1] || !works[length(works)]) {
    stop_for("argument", "{.arg structure} must depend on its components, but it is {works[1]} in
                          every state.")
  }
  works
}

# The state as the user's function was given it.
describe_state <- function(state, ids) {
  x <- bitwAnd(state, component_bits(length(ids))) > 0
  paste0("`x = c(", toString(paste0(if (is.character(ids)) paste(ids, "= "), x)), ")`")
}
