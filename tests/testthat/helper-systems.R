bridge_cuts <- list(1:2, 4:5, c(1, 3, 5), 2:4)

bridge_system <- function(...) {
  coherent_system(bridge_cuts, ...)
}

# It fails once any k neighbours have.
consecutive_system <- function(k, n) {
  coherent_system(lapply(seq_len(n - k + 1), \(first) first + seq_len(k) - 1))
}

random_sets <- function(n, count, sizes) {
  replicate(count, sample(n, sizes[sample(length(sizes), 1)]), simplify = FALSE)
}

every_state <- function(n) {
  unname(as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), n))))
}

# The reliability of a structure function whose components work with chances `p`.
reliability_by_states <- function(works, p) {
  states <- every_state(length(p))
  sum(apply(states, 1, \(x) works(x) * prod(ifelse(x, p, 1 - p))))
}

bridge_works <- function(x) {
  all(x[c(1, 4)]) | all(x[c(2, 5)]) | all(x[c(1, 3, 5)]) | all(x[2:4])
}
