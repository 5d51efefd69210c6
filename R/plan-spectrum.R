# The spectrum that a plan needs: for how many sensors, and how deep in the tail.

most_sensors <- 1e6

# Returns what search_policies() does, and any alphas that are `out_of_reach`.
search_network <- function(network, alpha, problem, reps) {
  threads <- problem$terms$threads
  if (length(problem$terms$lives) > 1) {
    return(search_policies(typed_model(network, alpha, problem$choices$n, reps, threads), problem))
  }
  spec <- if (is_kind(network, "layout")) spectrum_if_exact(network, alpha, sweep_work[["cheap"]])
  if (!is.null(spec)) return(search_policies(spec, problem))
  search_growing(network, alpha, problem, reps)
}

typed_model <- function(network, alpha, n, reps, threads) {
  if (is_kind(network, "layout")) {
    counts <- type_counts(network)
    # An exact signature is cheap if it takes no longer than simulating one would.
    work <- min(max(sweep_work[["cheap"]], 200 * reps * sum(counts)), sweep_work[["preferred"]])
    return(signature_of(network, alpha, counts, max(reps, n_groups), threads, work))
  }
  if (!is.null(n)) n <- lapply(n, max, 1)
  survival_signature(network, alpha, n = n, reps = reps, threads = threads)
}

search_growing <- function(network, alpha, problem, reps) {
  aim <- problem$aim
  threads <- problem$terms$threads
  most <- min(most_sensors, floor(limit_of("spectrum") / n_groups / length(alpha)) - 2)
  size <- first_size(network, alpha, problem$choices$n, reps, most, threads)
  risk <- risk_to_resolve(aim)
  cap <- network_cap(network, size$alpha, aim, problem$terms)
  is_hopeless <- all(vapply(size$alpha, \(alpha) is_ruled_out(cap_at(cap, alpha), aim), NA))
  depth <- if (!is.null(aim$risk) && !is_hopeless) depth_for(risk, size$reps)
  # Each round but the last multiplies the size, which has a limit, or sets the depth, once.
  repeat {
    study <- new_study(network, size$n, size$alpha, threads)
    spec <- with_known_cap(run_study(study, network, size$alpha, size$reps, depth), cap, risk)
    found <- search_policies(spec, problem, cap)
    can_grow <- size$can_grow && size$n < most && !is_hopeless
    if (can_grow && needs_larger_spectrum(found, problem, risk)) {
      size$n <- as.integer(min(16 * size$n, most))
    } else if (is_too_shallow(found, aim, depth, size$reps)) {
      depth <- depth_for(found$unreliability, size$reps)
    } else {
      break
    }
  }
  c(found, list(out_of_reach = setdiff(alpha, size$alpha), is_oversized = size$can_grow))
}

# More sensors can't meet a budget that fewer miss. Nor can they meet a target that is missed even
# if no sensor fails, once the spectrum has levelled off.
needs_larger_spectrum <- function(found, problem, risk) {
  if (edge_of_n %in% found$edges) return(TRUE)
  could_gain <- function(alpha) {
    spec <- model_at(found$spectrum, alpha)
    never_fail <- list(count = 1, weight = 1, scenarios = sure_scenarios(0))
    least <- new_search(spec, problem)$criterion$risk(never_fail, 1, list(spec$n), 1)
    least <= problem$aim$risk || !has_levelled_off(spec, cap_at(found$cap, alpha), risk)
  }
  !is.null(problem$aim$risk) && any(vapply(found$unmet, could_gain, NA))
}

# Whether the replications that never work, in a spectrum of one alpha, can be put down to the
# `cap`: they are no more than it explains, and next to none of the others needed half the sensors.
has_levelled_off <- function(spec, cap, risk) {
  reps <- sum(spec$trials)
  share <- rowSums(tally_at(spec, 1)) / reps
  working <- share[-length(share)]
  capped <- if (nrow(cap) == 1) 1 - cap$lower else 0
  share[length(share)] * reps <= stats::qbinom(1 - 1e-6, reps, capped) &&
    sum(working[seq_along(working) > spec$n / 2 + 1]) < 0.01 * risk * sum(working)
}

# Where sinks or links are drawn at random, a handful of replications stand for all their outages,
# and a few too many or too few would decide the plan. So those that never work are given the
# chance that the `cap` found, if that is much better known. This is post-stratification.
with_known_cap <- function(spec, cap, risk) {
  if (is.null(cap) || !leaves_parts_to_chance(sink_states(spec$network)$networks[[1]])) return(spec)
  reps <- sum(spec$trials)
  never <- spec$n + 2
  for (alpha in cap$alpha) {
    own <- cap_at(cap, alpha)
    goal <- match(alpha, spec$alpha)
    working <- tally_at(spec, goal)[-never, , drop = FALSE]
    is_known <- own$se <= max(sqrt(own$unreliability * own$reliability / reps) / 3, 1 / reps)
    is_due_to_cap <- is_kind(spec$network, "layout") ||
      has_levelled_off(model_at(spec, alpha), own, risk)
    if (!is_known || !is_due_to_cap || any(colSums(working) == 0)) next
    shares <- rbind(own$reliability * proportions(working, 2), own$unreliability)
    spec$tally[, , goal] <- sweep(shares, 2, spec$trials, "*")
  }
  spec
}

first_size <- function(network, alpha, n, reps, most, threads) {
  if (is_kind(network, "layout")) n <- fallible_count(network)
  if (is.null(n)) return(pilot_run(network, alpha, reps, most, threads))
  list(n = max(n), alpha = alpha, reps = reps, can_grow = FALSE)
}

# How deep splitting must go to see `unreliability`, or NULL if it is not needed.
depth_for <- function(unreliability, reps) {
  if (reps >= least_split_reps && unreliability * reps < 100) max(unreliability / 1000, deepest)
}

# An aim that sets no risk leaves it unknown until the search is done.
is_too_shallow <- function(found, aim, depth, reps) {
  is.null(aim$risk) && is.null(depth) && found$met &&
    !is.null(depth_for(found$unreliability, reps))
}

# Growth stops at the critical count, so a spectrum for many times as many
# sensors as are usually needed costs no more time. A level that is never reached
# is the exception, and gets only as many replications as it takes to show that.
pilot_run <- function(field, alpha, reps, most, threads) {
  seed <- draw_seed()
  field <- with_all_up(field)
  for (n in unique(as.integer(pmin(c(1e3, 3e4, max(plenty_for(field), 3e4)), most)))) {
    counts <- critical_counts(new_study(field, n, alpha, threads, seed = seed), 0, 20)
    if (all(counts <= n)) break
  }
  reached <- rowSums(counts <= n) > 0
  if (!any(reached)) return(list(n = n, alpha = alpha, reps = 20L, can_grow = FALSE))
  if (!all(reached)) explain_shortfall(field, n, alpha[!reached])
  needed <- max(counts[reached, ])
  if (needed > n && reps > least_split_reps) {
    reps <- least_split_reps
    tell_of("reps", "Even {format_count(n)} sensors often fall short, so {.arg reps} is cut
                     to {reps}. Give {.arg n} to prevent that.")
  }
  n <- as.integer(min(max(16 * needed, 2000), most))
  list(n = n, alpha = alpha[reached], reps = reps, can_grow = TRUE)
}
