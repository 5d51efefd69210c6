# Forecasts, importance and visits for a running network.
alist(
  forecast = forecast_reliability(mesh, life, 0:3 * 2, c(0.8, 1), age = ages, reps = 5000),
  forecast_threads = forecast_reliability(mesh, life, 6, age = ages, reps = 20000, threads = 2),
  forecast_links = forecast_reliability(faded, life, c(0, 5), age = ages, reps = 5000),
  forecast_measured = forecast_reliability(measured, life, c(0, 3), 0.75, reps = 5000),
  forecast_star = forecast_reliability(star, duds, 1:3, reps = 5000),
  forecast_types = forecast_reliability(typed_mesh, lives, c(2, 5), age = ages, reps = 5000),
  forecast_dates = forecast_reliability(
    mesh, log_life, c("2024-06-01", "2025-06-01"), age = field_log, reps = 5000
  ),
  forecast_fit_error = forecast_reliability(
    mesh, fitted, c(1, 4), age = ages, reps = 5000, fit_error = TRUE
  ),
  forecast_fit_error_types = forecast_reliability(
    typed_mesh, fitted_lives, 4, age = ages, reps = 5000, fit_error = TRUE, level = 0.8
  ),
  risk = target_risk(mesh, life, 5, age = ages, reps = 5000),
  risk_fit_error = target_risk(faded, fitted, 3, age = ages, reps = 5000, fit_error = TRUE),
  risk_sf = sf::st_as_sf(target_risk(on_earth, life, 5, reps = 2000)),
  importance = sensor_importance(mesh, life, 6, reps = 2000, age = ages),
  importance_rare = sensor_importance(mesh, life, 0.5, reps = 2000),
  importance_links = sensor_importance(faded, life, 5, reps = 2000, threads = 2),
  importance_sf = sf::st_as_sf(sensor_importance(on_earth, life, 5, reps = 2000)),
  visit_exact = plan_visit(pipeline, sharp, 0.8, 0.95, 3, age = ages[1:16]),
  visit_exact_links = plan_visit(measured, life, 0.75, 0.8, 1, age = c(NA, 2, 8, 9)),
  visit_exact_conservative = plan_visit(
    pipeline, fitted, 0.8, 0.8, 1, age = ages[1:16], conservative = TRUE
  ),
  visit_search = visit_for(mesh, sharp, 0.99, 5),
  visit_threads = visit_for(mesh, sharp, 0.9, 6, threads = 2),
  visit_links = visit_for(faded, sharp, 0.9, 5),
  visit_star = visit_for(star, sharp, 0.95, 3),
  visit_types = visit_for(typed_mesh, lives, 0.9, 3),
  visit_not_due = visit_for(mesh, life, 0.5, 0.5),
  visit_unmet = visit_for(mesh, life, 0.99, 15),
  visit_fit_error = visit_for(mesh, fitted, 0.9, 3, fit_error = TRUE),
  visit_conservative = visit_for(mesh, fitted, 0.9, 3, conservative = TRUE),
  visit_dates = visit_for(mesh, log_life, 0.95, "2025-06-01", age = field_log),
  visit_sf = sf::st_as_sf(plan_visit(on_earth, sharp, 0.8, 0.9, 3, age = c(NA, 5:9))),
  refused_ages = forecast_reliability(mesh, life, 1, age = 1:2),
  refused_reps = visit_for(mesh, life, 1 - 1e-6, 1)
)
