# The data and labels of each kind of plot.
alist(
  field = plot(typed_field),
  layout = plot(faded),
  placement = plot(placed),
  curve = plot(placed$placement$curve),
  lifetime = plot(fitted),
  lives = plot(as_lifetime(typed_log)),
  spectrum = plot(two_levels),
  signature = plot(signature),
  reliability = plot(network_reliability(spec, fitted, 8:14, fit_error = TRUE)),
  transient = plot(transient_reliability(spec, sharp, 60, 4, 0:32 / 2)),
  policies = plot(policies),
  frontier = plot(efficient_frontier(list(policies, inspections))),
  plan = plot(plan),
  schedule = plot(project$schedule),
  forecast = plot(forecast_reliability(mesh, life, 0:8, age = ages, reps = 2000)),
  importance = plot(sensor_importance(mesh, life, 6, reps = 2000, age = ages)),
  risk = plot(target_risk(mesh, life, 5, age = ages, reps = 2000)),
  visit = ggplot2::autoplot(visit)
)
