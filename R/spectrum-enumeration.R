# Counting the states of a small layout, however it is wired: see src/exact_enumeration.h.

# The most parts whose states are counted, if the sweep is too wide for them.
most_counted <- 30

can_enumerate <- function(network, most = most_counted) {
  sum(network$counts, length(network$gates)) <= most && prod(choose(network$counts + 2, 2)) <= 2^24
}

# The shares that fail and that work, as two columns, by the count of each type.
enumerated_shares <- function(network, goal) {
  counts <- network$counts
  states <- as.vector(Reduce(outer, lapply(counts, \(n) choose(n, 0:n))))
  tally <- .Call(C_count_states, network, list(goals = goal))
  working <- as.vector(contract(tally, lapply(counts, completion_matrix)))
  cbind(pmax(states - working, 0), working) / states
}

# The ways to reach each count of working sensors (columns) from each partial
# state of one type (rows).
completion_matrix <- function(n) {
  settled <- rep(0:n, 0:n + 1)
  working <- sequence(0:n + 1) - 1
  outer(seq_along(settled), 0:n, \(i, l) choose(n - settled[i], l - working[i]))
}

# Multiplies the leading dimensions of an array by one matrix each. The result
# has the array's other dimensions first, and then the matrices' columns.
contract <- function(array, matrices) {
  for (each in matrices) {
    if (!identical(dim(array), c(nrow(each), length(array) %/% nrow(each)))) {
      dim(array) <- c(nrow(each), length(array) %/% nrow(each))
    }
    array <- crossprod(array, each)
  }
  array
}
