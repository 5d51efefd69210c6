# One of everything that a user may keep. A format version's fixture is saveRDS() of
# these `objects`, with those of optional_examples(), and each one's `answers`.
stored_examples <- function() {
  withr::local_seed(1)
  typed <- small_field(types = list(a = sensor_type(8, ring = c(0, 0.3)), b = sensor_type(12)))
  triangle <- sensor_field(0.4, 0.4, diag(3)[, 1:2], target_grid(4), density = matrix(1:4, 2))
  curve <- eval(quote(function(t) 1 - exp(-t^2)), baseenv())
  log <- service_log(data.frame(id = 1:4, installed = 0:3, failed = c(NA, 4, NA, NA)), 5)
  list(
    log = log, visit = quietly(plan_visit(diamond(), paper_life, 1, 0.8, 1, age = log)),
    placed = place_sensors(
      diamond(), paper_life, 2, 1, n = 1, candidates = cbind(1:3, 0), reps = 99
    ),
    field = triangle, typed_field = typed, grid = target_grid(3), type = sensor_type(4),
    layout = diamond(type = c("a", "b"), reliable = 1:4 == 1),
    spectrum = estimate_spectrum(triangle, 20, c(0.5, 1), 200),
    rare = estimate_spectrum(triangle, 12, 1, 1000, rare_events = TRUE),
    signature = survival_signature(typed, 0.5, reps = 64),
    system = coherent_system(list("a", c("b", "c")), types = list(one = "a", two = c("b", "c"))),
    k_out_of_n = coherent_system(k = 101, n = 120),
    single = survival_signature(diamond()),
    life = paper_life, curve = lifetime(curve), steps = lifetime(ecdf(1:5)),
    residual = stable_residual_life(paper_life, 2),
    fitted = fitted_lifetime(
      package_family("exp", "stats"), 0, 0.1, function(theta) list(rate = exp(theta))
    ),
    plan = plan_deployment(diamond(), paper_life, 1, 9, 1, 0.9, reps = 2000),
    duds = lifetime("exp", dead_on_arrival = 0.1), floors = target_grid(2, z = 1:2),
    radio = radio_fields()$all, measured = do.call(
      sensor_layout, seeded(1, random_site(5, measured = TRUE))
    ),
    project = plan_deployment(
      star_layout(6, sink_uptime = 0.99), paper_life, 0.8, 9, 1, 0.9, horizon = 20,
      discount = 0.01, retire_after = NULL
    ),
    heard = service_log(
      data.frame(
        id = 1:3, installed = "2024-01-01T00:00+01:00", last_seen = paste0("2024-01-0", c(5, 9, 9))
      ),
      "2024-01-09", "hour", silent_after = 24, since = "2024-01-03"
    ),
    frail = add_frailty(paper_life, 0.2, "network"),
    mixture = lifetime_mixture(list(paper_life, lifetime("exp")), 2:1, "network"),
    posterior = as_lifetime(data.frame(rate = 1:3), family = "exp"),
    hidden_duds = as_lifetime(
      service_log(seeded(1, simulated_log(30, 3, 30, every = 6, duds = 0.2)), 36, "month"),
      dead_on_arrival = 0.2
    ),
    network_life = network_lifetime(
      survival_signature(typed, 0.5, reps = 64), list(a = paper_life, b = lifetime("exp"))
    ),
    network_steps = network_lifetime(diamond(), lifetime(ecdf(1:5))),
    typed_plan = plan_deployment(
      diamond(type = c("a", "b")), paper_life, 1, 9, c(a = 1, b = 2), 0.5, delta = 2
    )
  )
}

# Those that it takes a suggested package to make.
optional_examples <- function() {
  river <- sf::st_as_sfc("LINESTRING (0 0, 3 4, 3 9)")
  list(
    line = sensor_field(2, 1, river, target_grid(spacing = 1)),
    likelihood = as_lifetime(survival::survreg(survival::Surv(c(2, 3, 5, 8, 9, 12)) ~ 1)),
    logged = as_lifetime(service_log(data.frame(id = 1:6, installed = 0, failed = 1:6), 5))
  )
}

# What a user would get out of an object. It uses only exported functions.
answers <- function(x) {
  life <- dspectrum::lifetime("exp")
  one <- dspectrum::as_spectrum(1)
  switch(sub("dspectrum_", "", class(x)[1]),
    field = list(
      x$area, x$targets, nrow(dspectrum::sample_layout(x, if (is.null(x$types)) 9)$sensors)
    ),
    grid = if (is.null(x$z)) {
      dspectrum::sensor_field(1, 1, targets = x)$targets
    } else {
      dspectrum::sensor_layout(diag(3), c(0, 0, 0), x, 1, 1)$targets
    },
    type = nrow(
      dspectrum::sample_layout(dspectrum::sensor_field(1, 1, types = list(a = x)))$sensors
    ),
    system = , layout = as.data.frame(dspectrum::survival_signature(x)),
    lifetime = as.data.frame(
      dspectrum::network_reliability(one, x, 1:2, fit_error = !is.null(x$fit))
    ),
    log = as.data.frame(x),
    visit = list(as.data.frame(x), x$due, x$reliability),
    plan = list(as.data.frame(x), as.data.frame(x$frontier), summary(x$spectrum)),
    as.data.frame(dspectrum::network_reliability(x, life, 1:2))
  )
}
