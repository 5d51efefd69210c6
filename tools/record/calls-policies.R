# Evaluating, simulating and choosing policies.
alist(
  steady = evaluate_policies(two_levels, life, c(60, 90), c(2, 5), 100, 1),
  awkward_lives = lapply(list(duds, two_modes, steps), policies_for, spec = spec),
  every_visit = policies_for(spec, sharp, every_visit = TRUE),
  short_intervals = policies_for(spec, sharp, n = 30, delta = 4e-4, every_visit = TRUE),
  horizon = policies_for(spec, life, horizon = 21),
  discount = policies_for(spec, life, horizon = 21, discount = 0.05),
  retirement = policies_for(spec, sharp, retire_after = c(1, 3, Inf)),
  retirement_horizon = policies_for(spec, sharp, horizon = 25, retire_after = 2:3),
  exact = policies_for(exact, life, n = NULL, delta = 1:3 / 2),
  kaplan_meier = policies_for(spec, kaplan_meier, horizon = 10),
  availability = policies_for(spec, life, availability = TRUE),
  availability_project = policies_for(
    spec, sharp, horizon = 21, discount = 0.02, retire_after = 3, availability = TRUE
  ),
  availability_steps = policies_for(spec, steps, availability = TRUE),
  types = policies_for(signature, lives, n = list(near = c(15, 25), far = 50)),
  types_every_visit = policies_for(signature, lives, n = NULL, every_visit = TRUE),
  types_project = evaluate_policies(
    signature, lives, NULL, 2:3, 100, c(near = 2, far = 1), horizon = 14, retire_after = c(2, Inf),
    availability = TRUE
  ),
  fit_error = policies_for(spec, fitted, fit_error = TRUE),
  fit_error_availability = policies_for(spec, fitted, fit_error = TRUE, availability = TRUE),
  fit_error_project = policies_for(
    spec, fitted, fit_error = TRUE, horizon = 15, discount = 0.03, retire_after = c(2, Inf)
  ),
  fit_error_every_visit = policies_for(spec, fitted, fit_error = TRUE, every_visit = TRUE),
  fit_error_types = policies_for(signature, fitted_lives, n = NULL, horizon = 12, fit_error = TRUE),
  frontier = efficient_frontier(policies),
  frontier_availability = efficient_frontier(list(policies, inspections)),
  frontier_options = efficient_frontier(list(plain = plan, sharp = project), by = "option"),
  best_reliability = best_policy(policies, 0.95),
  best_budget = best_policy(policies, budget = 30),
  best_availability = best_policy(policies, availability = 0.99, conservative = TRUE),
  best_conservative = best_policy(
    policies_for(spec, fitted, fit_error = TRUE), budget = 60, conservative = TRUE
  ),
  best_unmet = best_policy(policies, budget = 1),
  best_thin_tail = best_policy(policies, 1 - 1e-7),
  states = state_probabilities(policies_for(two_levels, life)),
  rows = rbind(policies[1:2, ], subset(policies, n == 100 & delta > 6)),
  transient = transient_reliability(spec, sharp, 70, 4, 0:10 * 2, fixed_cost = 100, unit_cost = 1),
  transient_retirement = transient_reliability(spec, sharp, 50, 4, 1:5 * 4, retire_after = 2),
  transient_types = transient_reliability(signature, lives, NULL, 3, 1:4 * 3),
  transient_fit_error = transient_reliability(
    spec, fitted, 60, 4, 1:4 * 4, fixed_cost = 100, unit_cost = 1, fit_error = TRUE
  ),
  inspections = evaluate_inspections(
    two_levels, life, 90, c(1, 2), c(40, 89), 100, 1, 2, epochs = 2000
  ),
  inspections_duds = evaluate_inspections(exact, duds, NULL, 1, 12, 10, 1, epochs = 2000),
  inspections_threads = evaluate_inspections(
    spec, sharp, 70, 1, 40, 100, 1, epochs = 2000, threads = 2
  ),
  simulate = simulate_policy(field, life, 60, 5, fixed_cost = 100, unit_cost = 1, reps = 300),
  simulate_retirement = simulate_policy(field, sharp, 50, 4, retire_after = 2, reps = 300),
  simulate_types = simulate_policy(typed_field, lives, delta = 3, reps = 300),
  simulate_links = simulate_policy(shadowed, duds, 50, 4, c(1, 4, 9), c(0.6, 0.9), reps = 200),
  simulate_layout = simulate_policy(faded, life, delta = 4, reps = 300, threads = 2),
  refused_discount = policies_for(spec, life, discount = 0.05),
  refused_two_aims = best_policy(policies, 0.9, 50),
  refused_threshold = evaluate_inspections(spec, life, 50, 1, 50, 100, 1)
)
