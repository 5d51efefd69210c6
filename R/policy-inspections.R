#' Cost and availability of condition-based policies
#'
#' A condition-based policy inspects the network every `delta`, and tops it up to
#' `n` only if at most `threshold` sensors are alive. This evaluates every
#' combination in which `threshold` is below `n`.
#'
#' Where sensors lie has nothing to do with their ages, so only the numbers of
#' each age are simulated, and reliability is read from the spectrum. Successive
#' inspections are correlated, so standard errors come from 32 independent
#' chains. They include the spectrum's own error. After a warm-up, each chain runs
#' from one top-up to another, for at least 30 mean lives and 10 top-ups.
#'
#' Each interval is looked at once, at a random moment, and unusually many failures
#' within it are sampled on purpose and weighted. Outages far rarer than
#' `1 / epochs` are estimated in that way. A rare mix of ages may still go unseen,
#' so `availability_se` is at least `1.9 / epochs`, and `lower` allows for it too.
#'
#' @param spec A spectrum from [estimate_spectrum()], [exact_spectrum()] or
#'   [as_spectrum()].
#' @inheritParams sensor_field
#' @inheritParams failure_probability
#' @inheritParams survival_signature
#' @inheritParams evaluate_policies
#' @param n Numbers of sensors to top up to, by default all that `spec` was
#'   estimated for. Only a field can have fewer.
#' @param delta Times between inspections.
#' @param threshold Numbers alive at or below which an inspection leads to a
#'   top-up. `n - 1` gives the time-based policy.
#' @param unit_cost The cost of each sensor added.
#' @param inspection_cost The cost of an inspection.
#' @param epochs The least number of inspections to simulate for each policy.
#' @return A data frame of `alpha`, `n`, `delta`, `threshold`, and then:
#'
#'   * `cost_rate`, `availability` and `outage_rate`, each with its standard error.
#'     `outage_rate` counts the outages per unit time that begin when a sensor fails
#'     between inspections. It leaves out those caused by sinks or links, which are
#'     taken to be up or down for good, and time spent down because a network never
#'     worked or a top-up did not mend it. Those lower `availability` only, so a
#'     network that is always down has an `outage_rate` of 0;
#'   * `top_up_rate`, the top-ups per unit time;
#'   * `reliability`, `unreliability`, `se`, `lower` and `upper`, just before an
#'     inspection.
#' @seealso [efficient_frontier()], which puts these and time-based policies on
#'   one frontier.
#' @export
#' @examples
#' set.seed(1)
#' spec <- estimate_spectrum(sensor_field(0.075, 0.075), n = 700, reps = 5000)
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' evaluate_inspections(
#'   spec, life, n = 700, delta = 1, threshold = c(400, 450, 500),
#'   fixed_cost = 100, unit_cost = 1, inspection_cost = 2
#' )
evaluate_inspections <- function(spec, life, n = NULL, delta, threshold,
                                 fixed_cost, unit_cost, inspection_cost = 0, ...,
                                 epochs = 50000, level = 0.95, threads = NULL) {
  check_no_dots(...)
  spec <- check_stored(spec, "spectrum")
  life <- check_unshared(check_steady_life(life), "Simulating inspections")
  grid <- inspection_grid(
    spec, check_sizes(n, spec)[[1]], check_steady_delta(delta, list(life), one = FALSE),
    check_count(threshold, "sensors", min = 0, one = FALSE)
  )
  costs <- check_costs(fixed_cost, unit_cost)
  costs$inspection <- check_non_negative(inspection_cost)
  level <- check_probability(level)
  threads <- check_threads(threads)
  epochs <- check_count(epochs, "epochs")
  settling <- ceiling(30 * mean_life(life) / grid$delta)
  check_limit(sum(pmax(epochs, n_groups * settling)), "epochs", "These policies need")
  check_limit(max(settling * pmin(grid$n, settling / 10)), "steps", "{.arg delta} needs")

  tick <- progress_ticker("Policies", nrow(grid))
  goals <- lapply(seq_along(spec$alpha), function(goal) {
    list(failing = count_tables(spec, goal)[, 1], means_over = spectrum_means(spec, goal, threads))
  })
  rows <- vector("list", nrow(grid))
  for (same_delta in split(seq_along(rows), match(grid$delta, grid$delta))) {
    hazards <- cohort_hazards(life, grid$delta[same_delta[1]])
    for (i in same_delta) {
      seen <- follow_cohorts(grid[i, ], hazards, epochs, settling[i], threads)
      rows[[i]] <- inspection_rows(grid[i, ], seen, spec, goals, costs, level)
      tick(1)
    }
  }
  rows <- do.call(rbind, rows)
  notes <- paste0(
    format_percent(level), " intervals and standard errors include Monte Carlo error, of
    both the ages and the spectrum, but take the lifetime as known."
  )
  about <- c(list(notes = notes), about_resolution(spec, FALSE))
  estimates_table(rows[order(rows$alpha), ], "policies", about)
}

inspection_grid <- function(spec, n, delta, threshold) {
  check_case_count(prod(length(n), length(delta), length(threshold)), spec)
  check_limit(length(occupancy_parts) * n_groups * (max(n) + 1), "spectrum", "{.arg n} needs")
  grid <- expand.grid(
    n = n, delta = delta, threshold = sort(unique(threshold)),
    KEEP.OUT.ATTRS = FALSE
  )
  if (min(threshold) >= max(n)) {
    stop_for("argument", "{.arg threshold} must be below {.arg n}, which is at
                          most {max(n)}, not {min(threshold)}.")
  }
  grid[grid$threshold < grid$n, ]
}

# The pooled `mean` of `values` at each number alive, and its `variance`.
chain_mean <- function(values, occupancy, epochs) {
  by_chain <- values %*% occupancy
  list(mean = sum(by_chain * proportions(epochs)), variance = variance_between(by_chain, epochs))
}

# The same for P(K > alive), to whose variance the spectrum adds its own.
failing_mean <- function(occupancy, epochs, goal) {
  estimate <- chain_mean(goal$failing[seq_len(nrow(occupancy))], occupancy, epochs)
  pooled <- goal$means_over(list(mass = drop(occupancy %*% proportions(epochs))))
  estimate$variance <- estimate$variance + pooled$variance
  estimate
}

inspection_rows <- function(policy, seen, spec, goals, costs, level) {
  alive <- 0:policy$n
  tops_up <- alive <= policy$threshold
  visit <- costs$inspection + visit_cost(costs, tops_up, list(tops_up * (policy$n - alive)))
  cost <- chain_mean(visit / policy$delta, seen$inspected, seen$epochs)
  by_goal <- lapply(seq_along(goals), function(i) {
    average <- \(occupancy) failing_mean(occupancy, seen$epochs, goals[[i]])
    down <- average(seen$over_time)
    # Coverage only falls between inspections, so it goes down at most once.
    outages <- average(seen$at_end - seen$at_start)
    end <- average(seen$at_end)
    u <- min(end$mean, 1)
    # An outcome may be unseen in the spectrum, or in the chains.
    precision <- precision_of(spec, i)
    precision[c("body", "tail")] <- lapply(precision[c("body", "tail")], max, 1 / sum(seen$epochs))
    precision$df <- n_groups - 1
    data.frame(
      alpha = spec$alpha[i], policy,
      cost_rate = cost$mean, cost_rate_se = sqrt(cost$variance),
      availability = max(1 - down$mean, 0),
      availability_se = availability_se(down$variance, precision$tail),
      outage_rate = max(outages$mean, 0) / policy$delta,
      outage_rate_se = sqrt(outages$variance) / policy$delta,
      top_up_rate = chain_mean(tops_up / policy$delta, seen$inspected, seen$epochs)$mean,
      reliability_columns(
        list(estimate = list(reliability = 1 - u, unreliability = u, variance = end$variance)),
        precision, level
      )
    )
  })
  do.call(rbind, by_goal)
}
