# The inputs that recorded calls share. Each may use any other.
alist(
  life = lifetime("weibull", shape = 1.5, scale = 10),
  sharp = lifetime("weibull", shape = 6, scale = 10),
  duds = lifetime("gamma", shape = 3, rate = 0.3, dead_on_arrival = 0.05),
  two_modes = lifetime(\(t) 0.2 * pexp(t, 1) + 0.8 * pweibull(t, 8, 12)),
  steps = lifetime(ecdf(c(2.3, 4.1, 7.7, 8.2, 9.9, 11.3, 14.6, 19.1))),
  trial = transform(
    data.frame(life = rweibull(40, 2, 10), load = rep(1:2, 20)),
    time = pmin(life / sqrt(load), 11), status = life / sqrt(load) < 11
  ),
  fit_with = function(dist, formula = survival::Surv(time, status) ~ 1, ...) {
    as_lifetime(survival::survreg(formula, trial, dist = dist, model = TRUE), ...)
  },
  fitted = fit_with("weibull"),
  kaplan_meier = as_lifetime(survival::survfit(survival::Surv(time, status) ~ 1, trial)),
  lives = list(near = lifetime("weibull", shape = 1.5, scale = 5), far = life),
  fitted_lives = list(near = fitted, far = life),

  small_field = function(...) sensor_field(0.3, 0.25, targets = target_grid(4), ...),
  field = small_field(),
  coarse = sensor_field(0.5, 0.4, targets = target_grid(3)),
  fine = sensor_field(0.14, 0.12, targets = target_grid(10)),
  corner = cbind(x = c(0, 1, 1, 0.4, 0.4, 0), y = c(0, 0, 0.4, 0.4, 1, 1)),
  fading = function(distance) pmax(1 - distance, 0),
  shadowed = sensor_field(
    0.9, 0.25, targets = target_grid(4), link_chance = shadowing(0.3, 6, 3)
  ),
  gateways = function(size, uptime) {
    posts <- cbind(x = seq_len(size) * 100 - 50, y = 25)
    sensor_field(
      sense_radius = 25, region = c(100 * size, 50), targets = posts, sinks = posts, relay = FALSE,
      sink_radius = 40, sink_uptime = uptime
    )
  },
  typed_field = small_field(types = list(
    near = sensor_type(25, ring = c(0, 0.3)), far = sensor_type(60, ring = c(0.3, Inf))
  )),

  points = function(n) data.frame(x = runif(n), y = runif(n)),
  spots = points(45),
  poles = expand.grid(x = 1:6 / 7, y = 1:6 / 7),
  mesh_with = function(sensors = spots, sinks = c(0.5, 0.5), ...) {
    sensor_layout(sensors, sinks, expand.grid(x = 1:4 / 5, y = 1:4 / 5), 0.3, 0.2, ...)
  },
  mesh = mesh_with(),
  sparse = mesh_with(spots[1:14, ]),
  faded = mesh_with(link_chance = fading),
  typed_mesh = mesh_with(cbind(spots, type = rep(c("near", "far", "far"), 15))),
  diamond = sensor_layout(
    data.frame(x = c(1, 2, 2, 3), y = c(0, 0.5, -0.5, 0), type = c("near", "far", "far", "near")),
    c(0, 0), c(4, 0), 1.2, 1
  ),
  pipeline = sensor_layout(cbind(1:16, 0), c(0, 0), "sensors", 3),
  star_with = function(...) {
    sensor_layout(spots, c(0.5, 0.5), "sensors", relay = FALSE, sink_radius = 0.6, ...)
  },
  star = star_with(sink_uptime = 0.99),
  measured = sensor_layout(
    data.frame(id = c("gateway", letters[1:4]), x = 0:4, y = 0), "gateway", "sensors",
    links = data.frame(
      from = c("gateway", "gateway", "a", "b", "b", "c"), to = c("a", "b", "c", "c", "d", "d"),
      chance = c(0.99, 0.8, 0.9, 0.95, 0.7, 1)
    )
  ),
  on_earth = sensor_layout(
    data.frame(lon = 8.5 + 0:5 / 1000, lat = 47.3), c(lon = 8.499, lat = 47.3), "sensors", 160
  ),
  bridge = igraph::set_edge_attr(
    igraph::graph_from_literal(s - 1:2, 1 - 4, 2 - 5, 3 - 1:2:4:5, 4:5 - t), "up", value = 0.95
  ),

  spec = estimate_spectrum(field, 200, 0.8, 4000),
  two_levels = estimate_spectrum(field, 200, c(0.6, 0.9), 4000),
  split = estimate_spectrum(field, 200, 0.8, 2000, rare_events = TRUE),
  exact = exact_spectrum(pipeline, 0.7),
  signature = survival_signature(typed_field, 0.8, reps = 640),
  policies_for = function(spec, life, ..., n = c(60, 90, 120), delta = c(2, 3.5, 5)) {
    evaluate_policies(spec, life, n, delta, 100, 1, ...)
  },
  policies = policies_for(spec, life, n = seq(40, 160, 10), delta = 1:8, availability = TRUE),
  inspections = evaluate_inspections(spec, life, 100, 1, c(40, 60), 100, 1, 2, epochs = 2000),
  plan_for = function(site, life, ..., unit_cost = 1, reps = 2000) {
    plan_deployment(site, life, 0.8, 100, unit_cost, ..., reps = reps)
  },
  plan = plan_for(spec, life, reliability = 0.95),
  project = plan_for(spec, sharp, reliability = 0.95, horizon = 30, delta = 2:8),

  ages = replace(runif(45, 0, 9), c(3, 11, 20, 28, 37), NA),
  records = local({
    installed <- as.Date("2021-01-01") + sample(0:200, 45, TRUE)
    failed <- installed + round(rweibull(45, 2, 1500)) + 1
    data.frame(id = 1:45, installed, failed = replace(failed, failed > "2024-01-01", NA))
  }),
  field_log = service_log(records, "2024-01-01", "month"),
  typed_log = service_log(cbind(records, type = c("near", "far", "far")), "2024-01-01", "month"),
  log_life = as_lifetime(field_log),
  visit_for = function(layout, life, reliability, lasting, ..., age = ages) {
    plan_visit(layout, life, 0.8, reliability, lasting, ..., age = age, reps = 5000)
  },
  visit = visit_for(mesh, life, 0.95, 3),
  placed = place_sensors(sparse, life, 3, n = 2, candidates = poles[1:12 * 3, ], reps = 2000),
  text_file = function(...) {
    file <- tempfile(fileext = ".csv")
    writeLines(c(...), file)
    file
  }
)
