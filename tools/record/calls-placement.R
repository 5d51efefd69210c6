# Placing sensors and sinks, by each path of the search.
alist(
  all_choices = placed,
  small_swaps = place_sensors(sparse, life, 3, n = 3, candidates = poles, reps = 2000),
  # More than 60 places are swapped in batches.
  batch_swaps = place_sensors(fine, life, 4, n = 64, reps = 1024),
  batch_fewest = place_sensors(fine, life, 7, reliability = 0.8, reps = 4096),
  many_candidates = place_sensors(sparse, life, 3, n = 2, candidates = points(400), reps = 1024),
  free_places = place_sensors(sparse, life, 3, n = 2, reps = 1024),
  fewest = place_sensors(sparse, life, 3, reliability = 0.9, candidates = poles, reps = 2000),
  lattices = place_sensors(coarse, life, 4, reliability = 0.9, reps = 1024),
  polygon = place_sensors(
    sensor_field(0.4, 0.3, corner, target_grid(spacing = 0.25), c(0.2, 0.2)), life, 2, n = 5,
    reps = 1024
  ),
  certain = place_sensors(sparse, alpha = 1, reliability = 0.5, candidates = poles),
  mean_coverage = place_sensors(sparse, life, 5, NULL, n = 3, candidates = poles, reps = 1024),
  bridge = place_sensors(
    sensor_layout(cbind(c(1, 6, 7), 0), c(0, 0), "sensors", 1.3), alpha = 1, reliability = 0.5
  ),
  ages = place_sensors(mesh, life, 5, n = 2, candidates = poles[1:15, ], age = ages, reps = 2000),
  log = place_sensors(
    mesh, log_life, "2025-06-01", n = 1, candidates = poles, age = field_log, reps = 2000
  ),
  fitted = place_sensors(mesh, fitted, 6, n = 1, candidates = poles, reps = 2000),
  types = place_sensors(
    typed_mesh, lives, 6, n = 1, candidates = cbind(poles, type = "far"), reps = 2000
  ),
  links_layout = place_sensors(faded, life, 6, n = 3, candidates = poles, reps = 1024),
  links_field = place_sensors(shadowed, life, 2, n = 6, candidates = poles, reps = 1024),
  threads = place_sensors(sparse, life, 3, n = 3, candidates = poles, reps = 4000, threads = 2),
  twice = place_sensors(placed, life, 3, n = 1, candidates = poles, reps = 2000),
  unmet = place_sensors(sparse, life, 9, reliability = 0.99, candidates = poles[1:5, ]),
  unmet_sink = place_sensors(
    mesh_with(spots[1:14, ], sink_uptime = 0.8), life, 2, reliability = 0.9, candidates = poles,
    reps = 2000
  ),
  futile = place_sensors(sparse, n = 1, candidates = c(9, 9)),
  sinks = place_sinks(star, 2, candidates = poles[1:12 * 3, ], sink_radius = 0.4, reps = 2000),
  sinks_search = place_sinks(sparse, 3, life, 3, 0.7, candidates = poles, reps = 2000),
  sinks_kept = place_sinks(
    faded, 1, life, 6, 0.8, candidates = poles, keep = TRUE, sink_uptime = 0.9, reps = 2000
  ),
  sinks_degrees = place_sinks(on_earth, 1, life, 4, reps = 1024),
  refused_measured = place_sensors(measured, n = 1),
  refused_link_chance = place_sensors(
    sensor_layout(
      cbind(2, 0), c(0, 0), cbind(c(2, 11), 0), 12, 1, link_chance = approxfun(c(0, 10), 1:0)
    ),
    alpha = 1, n = 1, candidates = c(11, 0)
  )
)
