# Plans of deployment, for each aim, calendar and kind of network.
alist(
  updated = update(plan_deployment(field, life, 0.8, 100, 1, 0.9, reps = 2000), budget = 30),
  target = plan_deployment(field, life, 0.8, 100, 1, reliability = 0.9, reps = 2000),
  availability = plan_for(spec, life, availability = 0.99, horizon = 25),
  downtime = plan_for(spec, sharp, downtime_cost = 500, retire_after = c(1, Inf)),
  frailty = plan_for(spec, add_frailty(life, 0.1, "network"), reliability = 0.9, delta = 1:4),
  mixture = plan_for(spec, lifetime_mixture(list(life, sharp)), reliability = 0.9),
  target_rare = plan_for(field, life, reliability = 1 - 1e-5, reps = 1000),
  target_levels = plan_deployment(field, life, c(0.6, 0.9), 100, 1, 0.9, reps = 2000),
  target_restricted = plan_for(field, life, reliability = 0.9, n = 4:12 * 10, delta = 1:6),
  target_dips = plan_for(spec, sharp, reliability = 0.95),
  target_every_visit = plan_for(spec, sharp, reliability = 0.95, every_visit = TRUE),
  target_horizon = plan_for(spec, life, reliability = 0.95, horizon = 25),
  target_discount = plan_for(spec, duds, reliability = 0.95, horizon = 25, discount = 0.05),
  target_retirement = plan_for(spec, sharp, reliability = 0.95, retire_after = 2),
  target_free_retirement = plan_for(spec, sharp, reliability = 0.95, retire_after = NULL),
  target_project = plan_for(
    spec, two_modes, reliability = 0.95, horizon = 30, discount = 0.02, retire_after = NULL
  ),
  target_steps = plan_for(spec, steps, reliability = 0.9, horizon = 20),
  target_fit_error = plan_for(spec, fitted, reliability = 0.95, fit_error = TRUE, delta = 1:6),
  target_conservative = plan_for(
    spec, fitted, reliability = 0.95, fit_error = TRUE, conservative = TRUE, delta = 1:6
  ),
  target_conservative_horizon = plan_for(
    spec, fitted, reliability = 0.9, fit_error = TRUE, conservative = TRUE, horizon = 15,
    delta = 2:5
  ),
  target_unmet = plan_for(spec, life, reliability = 0.99, n = 20, delta = 5),
  target_edge = plan_for(shrink_spectrum(spec, 60), life, reliability = 0.95),
  target_grows = plan_for(field, life, reliability = 0.9, delta = 30, reps = 500),
  budget = plan_for(field, life, budget = 18),
  budget_rare = plan_for(field, life, budget = 45, reps = 1000),
  budget_every_visit = plan_for(spec, sharp, budget = 20.5, every_visit = TRUE),
  budget_horizon = plan_for(spec, life, budget = 19, horizon = 25),
  budget_discount = plan_for(spec, life, budget = 25.5, horizon = 25, discount = 0.05),
  budget_retirement = plan_for(spec, sharp, budget = 17.5, retire_after = 1:3),
  budget_project = plan_for(spec, sharp, budget = 18.6, horizon = 30, retire_after = NULL),
  budget_conservative = plan_for(
    spec, fitted, budget = 23.5, fit_error = TRUE, conservative = TRUE, delta = 1:6
  ),
  budget_unmet = plan_for(spec, life, budget = 1, delta = 1:3),
  layout_exact = plan_for(pipeline, life, reliability = 0.95),
  layout_budget = plan_for(pipeline, life, budget = 60, horizon = 12),
  layout_links = plan_for(faded, life, reliability = 0.8, delta = 1:6),
  layout_threads = plan_for(mesh, life, reliability = 0.9, threads = 2),
  layout_types = plan_for(typed_mesh, lives, reliability = 0.8, delta = 1:4),
  field_links = plan_for(shadowed, life, reliability = 0.9),
  field_types = plan_for(typed_field, lives, reliability = 0.9, delta = 1:4, reps = 320),
  signature_target = plan_for(signature, lives, reliability = 0.9),
  signature_budget = plan_for(
    signature, lives, budget = 28, unit_cost = c(near = 2, far = 1), delta = 2:5
  ),
  signature_project = plan_for(
    signature, lives, reliability = 0.9, horizon = 12, retire_after = c(2, Inf), delta = 2:4
  ),
  cap_star = plan_for(star, life, reliability = 0.995),
  cap_links = plan_for(measured, life, reliability = 0.99),
  cap_many_sinks_met = plan_for(gateways(8, 0.97), life, reliability = 0.95, delta = 2:5),
  cap_many_sinks_unmet = plan_for(gateways(8, 0.97), life, reliability = 0.99, delta = 2:5),
  design_target = plan_for(coarse, life, reliability = 0.9, placement = "designed", delta = 2:6),
  design_project = plan_for(
    coarse, sharp, reliability = 0.9, horizon = 20, discount = 0.03, retire_after = c(1, Inf),
    placement = "designed", delta = c(4, 7)
  ),
  design_budget = plan_for(coarse, life, budget = 19, placement = "designed", delta = c(3, 6)),
  design_conservative = plan_for(
    coarse, fitted, reliability = 0.8, fit_error = TRUE, conservative = TRUE,
    placement = "designed", delta = 3
  ),
  design_unmet = plan_for(coarse, life, budget = 0.01, placement = "designed", delta = 3),
  refused_no_aim = plan_for(field, life),
  refused_design = plan_for(mesh, life, reliability = 0.9, placement = "designed")
)
