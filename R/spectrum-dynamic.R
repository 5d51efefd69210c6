# The dynamic signature: that of a system which is known to have survived some failures.
#
# A replication that works with fewer components also works with all that are `left`. So it is
# enough to keep the replications that work with those, and to count them as each group's trials.
# The spread between groups is then that of a ratio estimator. The result has no network, since it
# is of no one layout, and no seeds, so that it can't be pooled with one that survived another way.

after_surviving <- function(spec, survived) {
  table <- table_of(spec)
  check_one_level(table, "probabilities")
  left <- components_left(spec, survived)
  if (is_kind(table, "signature")) return(signature_with(table, left))
  tally <- rbind(tally_at(table, 1)[seq_len(left + 1), , drop = FALSE], 0)
  trials <- check_survivors(colSums(tally), table)
  scale <- if (is_exact(table)) trials else 1
  found <- new_spectrum(
    tally / scale, table$alpha, trials / scale, table$grain, cloning = table$cloning
  )
  if (is_kind(spec, "spectrum")) found else signature_of_one_type(found, type_names(spec))
}

components_left <- function(spec, survived) {
  counts <- full_sizes(spec)
  failed <- by_type(survived, type_names(spec), "survived", shared = FALSE)
  failed <- vapply(failed, check_count, integer(1), "sensors", min = 0, arg = "survived")
  if (any(failed >= counts)) {
    stop_for("argument", "{.arg survived} must leave at least one component{if (length(counts) > 1)
                          ' of each type' else ''}, out of {counts}.")
  }
  counts - failed
}

signature_with <- function(signature, left) {
  alive <- as.matrix(expand.grid(lapply(left, \(n) 0:n)))
  cells <- drop(alive %*% cell_strides(signature$counts)) + 1
  working <- working_at(signature, 1)[cells, , drop = FALSE]
  trials <- check_survivors(working[length(cells), ], signature)
  table <- list(working = working, trials = trials, grain = signature$grain)
  if (is_exact(signature)) {
    failing <- failing_at(signature, 1)[cells]
    # Each difference is taken in the tail that keeps its digits.
    lost <- if (trials > 0.5) failing - failing[length(cells)] else trials - working
    table <- list(
      working = pmin(working / trials, 1), failing = pmax(lost, 0) / trials, trials = 1, grain = 0
    )
  }
  new_signature(table, left, signature$alpha, NULL)
}

# The `trials` that survived in each group, if they are enough to give an error.
check_survivors <- function(trials, table) {
  if (is_exact(table) && trials == 0) {
    stop_for("argument", "The system never survives the failures in {.arg survived}.")
  }
  if (!is_exact(table) && (sum(trials) < least_roots || any(trials < 1))) {
    stop_for("argument", c(
      "Too few replications survive the failures in {.arg survived}: {round(sum(trials))} of
       {format_count(round(sum(table$trials)))}.",
      i = "Use more {.arg reps}, or an exact spectrum."
    ))
  }
  trials
}
