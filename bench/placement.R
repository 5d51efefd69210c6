# How good placements are, and how long they take. Name parts to run only those:
#
#   Rscript bench/placement.R [small] [intervals] [designs] [speed]
source("bench/common.R")
points <- \(n) data.frame(x = runif(n), y = runif(n))
# A sensor is dead at time t with chance t.
uniform <- lifetime("unif")
exactly <- function(layout, dead, alpha) {
  n <- nrow(layout$sensors)
  sum(dspectrum:::exact_shares(layout, n, alpha)$working * dbinom(0:n, n, 1 - dead))
}

# How far below the best of all choices a placement is, in standard errors of its own estimate.
# Each problem has more choices than are ever tried one by one, so it is really searched.
small_problem <- function(is_sinks) {
  n <- if (is_sinks) 2 else 3
  repeat {
    own <- points(if (is_sinks) 12 else 8)
    targets <- points(10)
    places <- points(if (is_sinks) 36 else 17)
    stopifnot(choose(nrow(places), n) > dspectrum:::subset_control()$most_choices)
    dead <- runif(1, 0.05, 0.3)
    with_places <- function(rows) {
      if (is_sinks) {
        return(sensor_layout(own, places[rows, ], targets, 0.3, 0.25, sink_uptime = 0.95))
      }
      sensor_layout(rbind(own, places[rows, ]), c(0.5, 0.5), targets, 0.3, 0.25)
    }
    if (network_coverage(with_places(seq_len(n))) < 0.5) next
    best <- max(combn(nrow(places), n, \(rows) exactly(with_places(rows), dead, 0.7)))
    if (best > 0.01) break
  }
  found <- if (is_sinks) {
    place_sinks(with_places(1), n, uniform, dead, 0.7, candidates = places)
  } else {
    place_sensors(with_places(integer()), uniform, dead, 0.7, n = n, candidates = places)
  }
  (best - exactly(found, dead, 0.7)) / sqrt(best * (1 - best) / 1e5)
}
if (is_wanted("small")) {
  behind <- vapply(1:100 %% 3 == 0, small_problem, double(1))
  cat(
    "Of 100 problems that were searched,", sum(behind < 1e-6), "got an optimum, and",
    sum(behind < 2), "came within 2 standard errors of it. The worst was",
    signif(max(behind), 2), "standard errors behind.\n"
  )
}

if (is_wanted("intervals")) {
  field <- sensor_field(0.4, 0.35, targets = target_grid(4))
  runs <- as.data.frame(t(replicate(100, {
    layout <- suppressMessages(
      place_sensors(field, uniform, 0.2, reliability = 0.95, candidates = points(30), reps = 5000)
    )
    bounds <- unlist(tail(layout$placement$curve, 1)[c("lower", "upper")])
    c(bounds, truth = exactly(layout, 0.2, 0.8), met = layout$placement$met)
  })))
  miss <- with(runs, ((0.95 - truth) / (upper - lower))[met == 1])
  cat(
    with(runs, sum(lower <= truth & truth <= upper)), "of 100 intervals hold the truth. Of",
    length(miss), "that claim the target,", sum(miss > 0), "miss it, the worst by",
    signif(max(miss, 0), 2), "of the interval\n"
  )
}

plan_on <- \(site, ...) suppressMessages(
  suppressWarnings(plan_deployment(site, paper_life, 0.8, 100, 1, 0.99, ...))
)

# The cheapest square or triangular lattice, at spacings 1.5% apart and those at which a ring
# of neighbours just comes into reach, through the sink or centred on it.
best_lattice <- function(field) {
  pieces <- dspectrum:::region_pieces(field)
  radius <- field$comm_radius
  spacings <- radius * c(1.015^-(0:55), 1 / sqrt(2:4)) * 0.9999
  cases <- expand.grid(
    spacing = spacings, shape = c("square", "triangular"), shift = c(0, 0.5),
    stringsAsFactors = FALSE
  )
  deltas <- seq(0.5, 12, by = 0.02)
  layout_of <- function(spacing, shape, shift) {
    places <- dspectrum:::lattice_in(
      pieces, spacing, shape, field$sinks[c("x", "y")] + shift * spacing
    )
    sensor_layout(places, field$sinks, field$targets, radius, field$sense_radius)
  }
  rough <- do.call(mapply, c(cases, FUN = function(...) {
    spec <- suppressMessages(estimate_spectrum(layout_of(...), reps = 1000))
    policies <- suppressMessages(evaluate_policies(spec, paper_life, NULL, deltas, 100, 1))
    min(policies$cost_rate[policies$reliability >= 0.99], Inf)
  }))
  min(vapply(order(rough)[1:4], \(i) plan_on(do.call(layout_of, cases[i, ]))$policy$cost_rate, 1))
}

sites <- function() {
  corner <- cbind(c(0, 1.2, 1.2, 0.45, 0.45, 0), c(0, 0, 0.45, 0.45, 1.2, 1.2))
  turn <- seq(0, 2 * pi, length.out = 41)
  lake <- data.frame(
    x = c(0, 1, 1, 0, 0.55 + 0.25 * cos(turn)), y = c(0, 0, 1, 1, 0.55 + 0.2 * sin(turn)),
    ring = rep(1:2, c(4, 41))
  )
  utils::data("meuse.area", package = "sp", envir = environment())
  plain <- sensor_field(250, 150, get("meuse.area"), target_grid(spacing = 100))
  plain$targets$weight <- 1 + 3 * (plain$targets$y > 332000)
  list(
    paper = square()$field,
    corner = sensor_field(0.075, 0.075, corner, target_grid(spacing = 0.04), c(0.25, 0.25)),
    lake = sensor_field(0.08, 0.06, lake, target_grid(spacing = 0.04), c(0.2, 0.2)),
    meuse = sensor_field(250, 150, get("meuse.area"), plain$targets)
  )
}
if (is_wanted("designs")) {
  for (name in names(sites())) {
    field <- sites()[[name]]
    time <- seconds(plan <- plan_on(field, placement = "designed"))
    policy <- plan$policy
    lattice <- best_lattice(field)
    cat(sprintf(
      "%s: %d every %.3g cost %.2f, in %.0f s; best lattice %.2f (%.1f%% saved); random %.2f\n",
      name, policy$n, policy$delta, policy$cost_rate, time, lattice,
      100 * (1 - policy$cost_rate / lattice), plan$random$cost_rate
    ))
    if (nzchar(Sys.getenv("DSPECTRUM_KEEP"))) {
      saveRDS(plan, file.path(Sys.getenv("DSPECTRUM_KEEP"), paste0(name, ".rds")))
    }
    if (name != "paper" || is.null(crude_program)) next
    dead <- failure_probability(stable_residual_life(paper_life, policy$delta), policy$delta)
    cat(
      "  Reliability", policy$reliability, "and by the crude search",
      crude(plan$layout, 1 - dead, 0.8, 1e6)()$share, "\n"
    )
  }
}

if (is_wanted("speed") && !is.null(crude_program)) {
  layout <- sample_layout(square()$field, 500)
  adding <- \(size) \() seconds(
    place_sensors(layout, uniform, 0.2, n = 10, candidates = points(size))
  )
  states <- crude(layout, 0.8, 0.8, 1e5)
  report("Adding 10 sensors to 500", race(
    crude_2e6 = \() 2e6 * states()$seconds, from_2000 = adding(2000), from_20000 = adding(20000),
    rounds = 1
  ))
  paper <- baseline(square(), 10000)
  report("Designing the paper's example", race(
    baseline_5e5 = \() 5e5 * paper(),
    design = \() seconds(plan_on(square()$field, placement = "designed")), rounds = 1
  ))
}
