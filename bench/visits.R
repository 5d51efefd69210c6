# How well importance and plan_visit() do against exact answers, and how long a visit takes.
# Name parts to run only those:
#
#   Rscript bench/visits.R [importance] [search] [seeds] [speed]
source("bench/common.R")

# A sensor is dead at time t with chance t.
uniform <- lifetime("unif")
measure_importance <- function(title, layout, dead, alpha, truth, seeds = 10) {
  runs <- replicate(
    seeds, simplify = FALSE, sensor_importance(layout, uniform, dead, alpha, threads = 2)
  )
  all <- do.call(rbind, runs)
  cat(sprintf(
    "%s, %g dead: truth %.2g, held by %.1f%%, worst error %.0f%%, all tied in %d of %d runs\n",
    title, dead, truth, 100 * mean(all$lower <= truth & truth <= all$upper),
    100 * max(abs(all$importance / truth - 1)), sum(vapply(runs, \(run) all(run$rank == 1), NA)),
    seeds
  ))
}
if (is_wanted("importance")) {
  triples <- sensor_layout(cbind(rep(1:60, each = 3), 0), c(0, 0), cbind(1:60, 0), 100, 0.1)
  for (dead in c(0.005, 0.02, 0.1)) {
    measure_importance("60 triples", triples, dead, 1, dead^2 * (1 - dead^3)^59)
  }
  star <- sensor_layout(cbind(cos(1:100), sin(1:100)), c(0, 0), "sensors", 2, relay = FALSE)
  for (dead in c(0.05, 0.02)) measure_importance("80 of 100", star, dead, 0.8, dbinom(20, 99, dead))
}

# The search that large layouts get, on layouts small enough to know the fewest.
wearing <- lifetime("weibull", shape = 3, scale = 48)
random_ages <- function(n) ifelse(runif(n) < 0.35, NA, runif(n, 5, 55))
search_excess <- function() {
  repeat {
    n <- sample(10:18, 1)
    layout <- sample_layout(sensor_field(0.42, 0.3, targets = target_grid(5)), n)
    fleet <- dspectrum:::new_fleet(layout, wearing, random_ages(n))
    old <- dspectrum:::fleet_dead(fleet, 12)
    new <- rep(failure_probability(wearing, 12), n)
    failing <- dspectrum:::failing_by_state(layout, 0.7)
    risk_of <- function(chosen) {
      sum(failing * Reduce(\(p, q) c(p * (1 - q), p * q), ifelse(chosen, new, old), 1))
    }
    risk <- sample(c(0.1, 0.05, 0.01), 1)
    if (risk_of(!logical(n)) < 0.9 * risk && risk_of(logical(n)) > risk) break
  }
  engine <- dspectrum:::new_engine(layout)
  found <- dspectrum:::fewest_by_search(engine, old, new, 0.7, risk, 1e5)$chosen
  choices <- dspectrum:::sure_scenarios(c(old, new))$estimate
  fewest <- dspectrum:::fewest_exactly(failing, choices, risk)
  c(over = sum(found) - sum(fewest), meets = risk_of(found) <= risk)
}
if (is_wanted("search")) {
  found <- replicate(100, search_excess())
  cat("\nThe search on 100 small layouts met its target in", sum(found["meets", ]), "\n")
  print(table(over = found["over", ]))
}

# Thirty dead sensors in series. Renewing them all gives 0.9704, so a target of 0.97 is within the
# error of the states, and the search must end though it may never see the target met.
renewed_with_seed <- function(seed, line, life) {
  set.seed(seed)
  setTimeLimit(elapsed = 60)
  on.exit(setTimeLimit())
  nrow(suppressMessages(plan_visit(line, life, 1, 0.97, 1, age = NA))$replace)
}
if (is_wanted("seeds")) {
  line <- sensor_layout(cbind(1:30 / 100, 0), c(0, 0), "sensors", relay = FALSE, sink_radius = 1)
  renewed <- vapply(1:10000, renewed_with_seed, integer(1), line, lifetime("exp", rate = 0.001))
  cat("It returned for", length(renewed), "seeds, and", sum(renewed == 30), "renew all 30\n")
  stopifnot(renewed == 30)
}

if (is_wanted("speed") && !is.null(crude_program)) {
  layout <- sample_layout(square()$field, 1000)
  age <- random_ages(1000)
  visit <- \(...) \() seconds(print(nrow(plan_visit(layout, wearing, ..., age = age)$replace)))
  states <- crude(layout, runif(1000, 0.25, 0.6), 0.8, 1e5)
  report("A visit to 1,000 sensors, against 2,000,000 crude states", race(
    crude = \() 2e6 * states()$seconds, at_0.99 = visit(0.8, 0.99, 24),
    at_0.999 = visit(0.9, 0.999, 24), most = visit(0.9, 0.99, 40), rounds = 1
  ))
}
