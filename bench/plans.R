# How near plans come to brute force on the same spectrum, and how long they take.
# Arguments pick some parts: aims, reliability, speed.
source("bench/common.R")

`%||%` <- rlang::`%||%`
quietly <- function(code) suppressMessages(suppressWarnings(code))

random_life <- function() {
  duds <- sample(c(0, 0, 0.05), 1)
  share <- runif(1, 0.05, 0.4)
  switch(sample(6, 1),
    lifetime("weibull", shape = exp(runif(1, -0.7, 2.5)), scale = 10, dead_on_arrival = duds),
    lifetime("lnorm", meanlog = 2, sdlog = runif(1, 0.1, 1.5), dead_on_arrival = duds),
    lifetime("llogis", shape = runif(1, 1.3, 5), scale = 10),
    lifetime("gamma", shape = runif(1, 0.5, 20), rate = 1),
    lifetime(function(t) share * pexp(t, 1) + (1 - share) * pweibull(t, 8, 12)),
    lifetime(ecdf(rweibull(sample(5:40, 1), 2.5, 11)))
  )
}

spectra <- c(
  lapply(c(0.15, 0.22, 0.35, 0.8), function(radius) {
    field <- sensor_field(radius, 0.8 * radius, targets = target_grid(8))
    estimate_spectrum(field, ceiling(15 / radius^2) + 40, 0.8, 20000)
  }),
  list(exact_spectrum(sample_layout(sensor_field(0.5, 0.4, targets = target_grid(4)), 20), 0.6))
)

two <- list(a = sensor_type(6), b = sensor_type(6))
typed <- survival_signature(sensor_field(0.7, 0.6, targets = target_grid(4), types = two), 0.8)

# Every n, at intervals 0.4% apart and at those that divide the horizon.
excess_over_brute_force <- function(restricted, project) {
  spec <- sample(spectra, 1)[[1]]
  life <- random_life()
  costs <- list(fixed_cost = exp(runif(1, 0, 7)), unit_cost = 1)
  aim <- list(reliability = sample(c(0.8, 0.95, 0.99), 1), conservative = runif(1) < 0.2)
  allowed <- if (restricted) signif(life$median * exp(runif(sample(2:6, 1), -3, 1.2)), 2)
  plan <- quietly(do.call(
    plan_deployment, c(list(spec, life, delta = allowed), costs, aim, project)
  ))$policy
  delta <- allowed %||% c(life$median * 1.004^(-800:500), project$horizon / 1:100)
  if (!restricted && length(project) == 0) delta <- delta[!dspectrum:::is_periodic(life, delta)]
  retire <- if ("retire_after" %in% names(project)) c(1:6, Inf) else Inf
  project$retire_after <- NULL
  enough <- function(n, delta) {
    policies <- quietly(do.call(
      evaluate_policies, c(list(spec, life, n, delta, retire_after = retire), costs, project)
    ))
    risk <- if (aim$conservative) 1 - policies$lower else policies$unreliability
    policies[risk <= 1 - aim$reliability, ]
  }
  # Sizes 15% apart show which intervals are worth trying at every size.
  is_field <- inherits(spec$network, "dspectrum_field")
  coarse <- enough(if (is_field) unique(pmin(floor(1.15^(0:60)), spec$n)), delta)
  if (nrow(coarse) == 0) return(if (is.na(plan$n)) 0 else NA)
  near <- coarse[coarse$cost_rate <= 1.17 * min(coarse$cost_rate), ]
  fine <- enough(if (is_field) max(floor(min(near$n) / 1.17), 1):max(near$n), unique(near$delta))
  if (is.na(plan$n)) Inf else plan$cost_rate / min(fine$cost_rate) - 1
}

compare <- function(title, problems, restricted, project = function() list()) {
  excess <- 100 * replicate(problems, excess_over_brute_force(restricted, project()))
  cat(sprintf(
    "%-44s %d problems: cost above brute force at most %.3f%%, median %.3f%%\n",
    title, problems, max(excess, na.rm = TRUE), median(excess, na.rm = TRUE)
  ))
}

random_project <- function() {
  c(
    if (runif(1) < 0.3) {
      list(every_visit = TRUE)
    } else {
      list(horizon = runif(1, 5, 80), discount = sample(c(0, 0.04), 1))
    },
    if (runif(1) < 0.5) list(retire_after = NULL)
  )
}

# The score under an aim for availability or downtime, of every policy on a grid.
scores_on_grid <- function(problem, n, delta, retire_after) {
  inner <- asNamespace("dspectrum")
  types <- inner$type_names(problem$spec)
  terms <- inner$new_terms(
    inner$check_lives(problem$life, types), inner$check_costs(problem$fixed, 1, types),
    do.call(inner$check_project, as.list(problem$project)), inner$new_interval(0.95), TRUE
  )
  routines <- inner$crossed_routines(terms, delta, retire_after)
  grid <- unname(as.list(expand.grid(c(n, list(seq_along(routines$delta))))))
  rows <- inner$policy_rows(
    problem$spec, routines, grid[[length(grid)]], grid[-length(grid)], terms, TRUE,
    problem$aim$downtime_cost
  )
  # Sensors in lock step have no long run.
  is_locked <- is.null(problem$project$horizon) & is.null(problem$delta) &
    inner$in_lock_step(terms$lives, rows$delta, rows$retire_after)
  cbind(rows, score = ifelse(is_locked, Inf, mean_score(rows, problem$aim)))
}

mean_score <- function(rows, aim) {
  margin <- aim$conservative * qnorm(0.975) * rows$availability_se
  if (is.null(aim$availability)) {
    return(rows$cost_rate + rows$downtime_rate + aim$downtime_cost * margin)
  }
  ifelse(rows$availability - margin >= aim$availability, rows$cost_rate, Inf)
}

random_mean_problem <- function(kind) {
  is_typed <- runif(1) < 0.1
  life <- random_life()
  fixed <- exp(runif(1, 0, 6))
  aim <- list(sample(c(0.8, 0.99, 0.999), 1), (fixed + 50) * exp(runif(1, -2, 4)))
  list(
    spec = if (is_typed) typed else sample(spectra[-(1:2)], 1)[[1]], fixed = fixed,
    life = if (is_typed) list(a = life, b = lifetime("exp", rate = 0.1)) else life,
    median = life$median, retire_after = if (runif(1) < 0.7) Inf,
    delta = if (runif(1) < 0.25) signif(life$median * exp(runif(4, -2.5, 1)), 2),
    project = if (runif(1) < 0.5) list(horizon = runif(1, 5, 30), discount = sample(c(0, 0.04), 1)),
    aim = c(stats::setNames(aim, c("availability", "downtime_cost"))[kind],
            conservative = runif(1) < 0.15)
  )
}

# Every n, at intervals 8% apart and those that divide the horizon, and then 0.3% apart around the
# best two. NA if neither finds a policy.
excess_for_mean <- function(kind) {
  problem <- random_mean_problem(kind)
  plan <- quietly(do.call(plan_deployment, c(
    list(problem$spec, problem$life, fixed_cost = problem$fixed, unit_cost = 1),
    problem[c("delta", "retire_after")], problem$aim, as.list(problem$project)
  )))$policy
  most <- dspectrum:::full_sizes(problem$spec)
  is_field <- inherits(problem$spec$network, "dspectrum_field")
  n <- if (is_field) lapply(most, seq, from = as.integer(length(most) == 1)) else as.list(most)
  horizon <- problem$project$horizon %||% Inf
  is_free <- is.null(problem$delta)
  delta <- problem$delta %||% pmin(c(problem$median * 1.08^(-32:20), horizon / 1:16), horizon, 1e3)
  retire_after <- problem$retire_after %||% c(1:4, Inf)
  rows <- quietly(scores_on_grid(problem, n, unique(delta), retire_after))
  for (i in head(order(rows$score)[!duplicated(rows$delta[order(rows$score)])], 2 * is_free)) {
    near <- unique(pmin(rows$delta[i] * 1.003^(-25:25), horizon))
    rows <- rbind(rows, quietly(scores_on_grid(problem, n, near, rows$retire_after[i])))
  }
  if (min(rows$score) == Inf) return(NA)
  if (is.na(plan$n)) Inf else mean_score(plan, problem$aim) / min(rows$score) - 1
}

if (is_wanted("aims")) {
  for (kind in c("availability", "downtime_cost")) {
    # Problem 89 has a step life beside a smooth one, for which the brute force takes too long.
    seeds <- if (kind == "availability") 1:50 else setdiff(51:102, 89)
    excess <- 100 * vapply(seeds, function(seed) {
      set.seed(seed)
      excess_for_mean(kind)
    }, double(1))
    cat(sprintf(
      "%s: %d problems with a policy, at most %.3f%% above brute force (%d), median %.3f%%\n",
      kind, sum(!is.na(excess)), max(excess, na.rm = TRUE), seeds[which.max(excess)],
      median(excess, TRUE)
    ))
  }
}

if (is_wanted("reliability")) {
  compare("Steady state, delta restricted", 200, TRUE)
  compare("Steady state, delta free", 200, FALSE)
  compare("Horizon or every visit, delta restricted", 100, TRUE, random_project)
  compare("Horizon or every visit, delta free", 60, FALSE, random_project)
}

# DSPECTRUM_EARLIER may name a library that holds an earlier version to race with.
earlier <- Sys.getenv("DSPECTRUM_EARLIER")
timed_plan <- function(library, shape, reuse, ...) {
  function() {
    callr::r(args = list(library, shape, reuse, list(...)), function(library, shape, reuse, more) {
      library("dspectrum", lib.loc = library)
      set.seed(1)
      site <- sensor_field(0.075, 0.075)
      life <- lifetime("weibull", shape = shape, scale = 10)
      plan <- function(site) {
        usual <- list(site, life, 0.8, 100, 1, 0.99, threads = 1)
        suppressWarnings(do.call(plan_deployment, c(usual, more)))
      }
      first <- plan(site)
      system.time(plan(if (reuse) first$spectrum else site))[["user.self"]]
    })
  }
}
for (shape in if (is_wanted("speed")) c(1.5, 6)) for (reuse in c(FALSE, TRUE)) {
  runners <- list(
    earlier = if (nzchar(earlier)) timed_plan(earlier, shape, reuse),
    steady = timed_plan(".rlib", shape, reuse),
    horizon_and_retirement = timed_plan(".rlib", shape, reuse, horizon = 40, retire_after = NULL)
  )
  title <- paste("A plan for Weibull shape", shape, "from", if (reuse) "a spectrum" else "a field")
  report(title, do.call(race, c(Filter(Negate(is.null), runners), rounds = 3)))
}
