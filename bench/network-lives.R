# How often 95% intervals hold a network's mean life, its 1% quantile and its hazard at the median,
# over 1,000 seeds. Each truth comes from an exact spectrum. `width` is the mean's interval, as a
# multiple of the normal interval that its true standard error would give.
#
#   Rscript bench/network-lives.R [grid] [few] [field] [types] [split] [fit]
source("bench/common.R")

# `simulate_life()` returns a lifetime whose truth is `exact`.
coverage <- function(title, exact, simulate_life, fit_error = FALSE, seeds = 1000) {
  middle <- quantile(exact, (1 + failure_probability(exact, 0)) / 2, names = FALSE)
  estimates <- function(life, ...) {
    rbind(
      as.data.frame(predict(life, type = "mean", ...)), predict(life, probs = 0.01, ...)[-1],
      predict(life, middle, "hazard", ...)[-1]
    )
  }
  truth <- estimates(exact)$estimate
  runs <- vapply(seq_len(seeds), function(seed) {
    set.seed(seed)
    found <- estimates(simulate_life(), fit_error = fit_error)
    width <- found$upper[1] - found$lower[1]
    c(found$lower <= truth & truth <= found$upper, found$estimate[1], width)
  }, double(5))
  held <- rowMeans(runs)
  cat(sprintf(
    "%-52s mean %.3f  1%% quantile %.3f  hazard %.3f  width %.2f\n",
    title, held[1], held[2], held[3], stats::median(runs[5, ]) / (3.92 * stats::sd(runs[4, ]))
  ))
}

of_layout <- function(title, layout, life, reps, ...) {
  coverage(title, network_lifetime(layout, life, alpha = 0.8), function() {
    network_lifetime(estimate_spectrum(layout, alpha = 0.8, reps = reps, ...), life)
  })
}

places <- expand.grid(x = 1:5, y = 1:4)
grid <- sensor_layout(places, c(0, 2.5), places + 0.1, comm_radius = 1.5, sense_radius = 1.2)

if (is_wanted("grid")) of_layout("A grid of 20, 2,000 replications", grid, paper_life, 2000)

if (is_wanted("few")) {
  of_layout("The grid, 20 replications", grid, paper_life, 20)
  of_layout("The same, lognormal with sdlog 2", grid, lifetime("lnorm", sdlog = 2), 20)
}

# Every sensor hears the sink, so the network works once one lands within reach of the target.
if (is_wanted("field")) {
  field <- sensor_field(2, 0.2, targets = c(0.5, 0.5))
  misses <- (1 - pi * 0.2^2)^(40:0)
  exact <- as_spectrum(data.frame(failures = 0:40, probability = diff(c(0, misses))))
  exact <- network_lifetime(exact, paper_life)
  coverage("A field of 40 that may never work, 500 replications", exact, function() {
    network_lifetime(estimate_spectrum(field, 40, 1, 500), paper_life)
  })
}

if (is_wanted("types")) {
  typed <- sensor_layout(cbind(places, type = c("a", "b")), c(0, 2.5), places + 0.1, 1.5, 1.2)
  lives <- list(a = paper_life, b = lifetime("exp", rate = 0.05))
  exact <- network_lifetime(typed, lives, alpha = 0.8)
  coverage("The grid with two types, 640 replications", exact, function() {
    network_lifetime(survival_signature(typed, 0.8, reps = 640), lives)
  })
}

if (is_wanted("split")) {
  of_layout("The grid, 1,000 with splitting", grid, paper_life, 1000, rare_events = TRUE)
}

if (is_wanted("fit")) {
  bridge <- as_spectrum(c(0, 0.2, 0.6, 0.2, 0))
  exact <- network_lifetime(bridge, paper_life)
  coverage("The bridge, a life fitted to 15 failures, 200 seeds", exact, function() {
    times <- stats::rweibull(15, 1.5, 10)
    network_lifetime(bridge, as_lifetime(survival::survreg(survival::Surv(times) ~ 1)))
  }, fit_error = TRUE, seeds = 200)
}
