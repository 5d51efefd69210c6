# From a spectrum or signature to reliabilities. Everything downstream treats a
# spectrum as a signature with one type.
#
# A case has `sizes`, a count for each type, and the number of a `moment` among some `chances`,
# which have a row for each type: see lifetime-scenarios.R.

check_model <- function(spec, arg = caller_arg(spec)) {
  check_stored(spec, c("spectrum", "signature"), arg)
}

# A list of each type's lifetime.
check_lives <- function(life, types, check = check_new_life) {
  lapply(by_type(life, types, "life"), check, arg = "life")
}

# A function of (sizes, chances, moment) that gives each case's
# `unreliability`, `reliability` and Monte Carlo `variance` at one alpha.
reliability_model <- function(spec, goal, threads = NULL) {
  table <- table_of(spec)
  mix <- if (is_kind(table, "spectrum")) spectrum_mixer else signature_mixer
  mix <- mix(table, goal, threads)
  function(sizes, chances, moment) {
    means <- mix(sizes, chances, moment)
    # Whichever of the two is smaller has the more digits.
    failing <- means$failing
    mostly_fails <- failing > 0.5
    failing[mostly_fails] <- 1 - means$working[mostly_fails]
    list(
      unreliability = failing,
      reliability = ifelse(mostly_fails, means$working, 1 - failing),
      variance = means$variance
    )
  }
}

# For each number alive (rows): P(K > alive), P(K <= alive) and, after splitting,
# each group's own P(K > alive).
count_tables <- function(spec, goal) {
  tally <- tally_at(spec, goal)
  exceeding <- apply(tally, 2, \(column) rev(cumsum(rev(column)))[-1])
  cbind(
    cbind(rowSums(exceeding), rowSums(working_at(spec, goal))) /
      sum(spec$trials),
    if (has_groups(spec)) sweep(exceeding, 2, spec$trials, "/")
  )
}

spectrum_mixer <- function(spec, goal, threads) {
  means_over <- spectrum_means(spec, goal, threads)
  function(sizes, chances, moment) {
    means_over(list(
      scenarios = length(chances$weight), alive = chances$alive, dead = chances$dead,
      weight = rep_len(chances$weight, length(chances$dead)),
      n = as.integer(sizes[[1]]), moment = as.integer(moment)
    ))
  }
}

# A function that gives the means of `failing` and `working`, and the `variance` of
# the first, over distributions of the number alive. The `cases` are mixtures of
# binomials, or one `mass` at each number: see src/r_reliability.c.
spectrum_means <- function(spec, goal, threads) {
  tables <- count_tables(spec, goal)
  function(cases) {
    run <- c(machine(threads), list(tables = tables, rows = nrow(tables)), cases)
    means <- t(if (is.null(cases$mass)) .Call(C_mix_binomials, run) else .Call(C_mix_counts, run))
    variance <- if (has_groups(spec)) {
      variance_between(means[, 2 + seq_len(n_groups), drop = FALSE], spec$trials)
    } else {
      pmax(means[, 3], 0) * resolution_of(spec)[goal]
    }
    list(failing = means[, 1], working = means[, 2], variance = variance)
  }
}

signature_mixer <- function(signature, goal, threads) {
  trials <- signature$trials
  tables <- c(failing_at(signature, goal), rowSums(working_at(signature, goal)) / sum(trials))
  tables <- matrix(tables, signature$counts[[1]] + 1)
  function(sizes, chances, moment) {
    means <- if (are_scattered(signature, sizes, moment)) {
      mix_cases(tables, signature, sizes, chances, moment, threads)
    } else {
      mix_grids(tables, signature$counts, sizes, chances, moment)
    }
    groups <- means[, seq_along(trials), drop = FALSE]
    list(
      failing = drop(groups %*% trials) / sum(trials),
      working = means[, length(trials) + 1],
      variance = variance_between(groups, trials)
    )
  }
}

# A function of (sizes, chances, moment) that gives unreliabilities alone, and
# so is quick enough for a search.
failing_model <- function(spec, goal, threads = NULL) {
  table <- table_of(spec)
  failing <- if (is_kind(table, "spectrum")) {
    count_tables(table, goal)[, 1]
  } else {
    drop(failing_at(table, goal) %*% table$trials) / sum(table$trials)
  }
  \(...) pmin(drop(mix_cases(failing, table, ..., threads)), 1)
}

# Whether cases have too little in common to gain from being mixed as grids.
are_scattered <- function(signature, sizes, moment) {
  cells <- prod(signature$counts + 1)
  likely_cells <- prod(pmin(signature$counts + 1, 10 * sqrt(signature$counts)))
  slices <- sum(!duplicated(complex(real = moment, imaginary = sizes[[1]])))
  length(moment) * likely_cells <= slices * cells + 5000 * length(unique(moment))
}

# The mean of each of the `tables` (columns) for each case (rows), one by one.
mix_cases <- function(tables, spec, sizes, chances, moment, threads) {
  sizes <- lapply(sizes, rep, each = length(chances$weight))
  means <- t(.Call(C_mix_types, c(machine(threads), list(
    tables = tables, counts = as.integer(full_sizes(spec)), alive = chances$alive,
    dead = chances$dead, sizes = as.integer(do.call(rbind, sizes)),
    scenario = as.integer(moment_columns(chances, moment)),
    # Chances this small count for nothing beside what a simulation resolves.
    least = 1e-12 * min(resolution_of(spec))
  ))))
  matrix(scenario_means(chances, means), length(moment))
}

# The same, taking all the cases of a moment together.
mix_grids <- function(tables, counts, sizes, chances, moment) {
  means <- matrix(0, length(moment), length(tables) / prod(counts + 1))
  for (cases in split(seq_along(moment), moment)) {
    columns <- moment_columns(chances, moment[cases[1]])
    means[cases, ] <- sum_over(seq_along(columns), function(i) {
      types <- Map(list, alive = chances$alive[, columns[i]], dead = chances$dead[, columns[i]])
      chances$weight[i] * mix_types(tables, counts, lapply(sizes, `[`, cases), types)
    })
  }
  means
}

# The same, in one scenario.
mix_types <- function(tables, counts, sizes, chances) {
  choices <- lapply(sizes, unique)
  masses <- Map(function(most, choices, chance) {
    outer(0:most, choices, \(l, n) binomial_mass(l, n, chance))
  }, counts, choices, chances)
  strides <- cumprod(c(1, lengths(choices)))
  case <- 1 + sum_over(seq_along(sizes), function(type) {
    (match(sizes[[type]], choices[[type]]) - 1) * strides[type]
  })
  means <- matrix(contract(tables, masses), ncol = prod(lengths(choices)))
  t(means[, case, drop = FALSE])
}

# The chance that `alive` of n are alive, from the smaller of the two chances.
binomial_mass <- function(alive, n, chance) {
  if (chance$dead < 0.5) {
    stats::dbinom(n - alive, n, chance$dead)
  } else {
    stats::dbinom(alive, n, chance$alive)
  }
}
