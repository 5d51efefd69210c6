test_that("a star is binomial, times its gateway's uptime", {
  truth <- 0.97 * pbinom(17, 20, c(0.8, 0.95), lower.tail = FALSE)
  star <- star_layout(20, sink_uptime = 0.97)
  expect_equal(works_at(exact_spectrum(star, 0.9), c(0.8, 0.95))$reliability, truth)
  spec <- seeded(1, estimate_spectrum(star, alpha = 0.9, reps = 20000))
  expect_near(works_at(spec, c(0.8, 0.95))$reliability, truth, trial_se(truth, 20000))
})

test_that("probes that do not relay cover only what a gateway hears", {
  line <- function(...) sensor_layout(cbind(1:8, 0), c(0, 0), "sensors", 1, ...)
  expect_equal(network_coverage(line()), 1)
  expect_equal(network_coverage(line(relay = FALSE, sink_radius = 3)), 3 / 8)
  expect_equal(network_coverage(line(relay = 1:8 != 5)), 5 / 8)
})

test_that("a star field with redundancy has its closed form", {
  # The two gateways each hear a quarter of the disc around the one target.
  field <- sensor_field(
    sense_radius = 2, targets = c(0.5, 0.5), sinks = cbind(0:1, 0), relay = FALSE,
    sink_radius = c(0.3, 0.5), sink_uptime = c(0.9, 0.6), redundancy = 3,
    link_chance = function(d) 1 - d
  )
  heard <- pi / 2 * (c(0.3, 0.5)^2 / 2 - c(0.3, 0.5)^3 / 3)
  enough <- function(share) pbinom(2, 40, 0.7 * share, lower.tail = FALSE)
  truth <- sum(c(0.9 * 0.4, 0.1 * 0.6, 0.9 * 0.6) * enough(c(heard, sum(heard))))
  spec <- seeded(1, estimate_spectrum(field, 60, 1, 40000))
  expect_near(works_at(spec, 0.7, n = 40)$reliability, truth, trial_se(truth, 40000))
  history <- seeded(1, simulate_policy(field, lifetime("unif"), 40, 0.3, 0.3, 1, reps = 20000))
  expect_near(history$reliability, truth, trial_se(truth, 20000))
})

test_that("networks that mix all features match brute force over sensors, sinks and links", {
  withr::local_seed(1)
  tried <- 0
  while (tried < 30) {
    site <- random_site(5, type = c("a", "b", "a", "b", "a"), measured = tried %% 2 == 0)
    alpha <- runif(1, 0.2, 0.8)
    works <- chance_by_state(site, alpha)
    if (is.null(works) || max(works) == 0) next
    tried <- tried + 1
    layout <- suppressMessages(do.call(sensor_layout, site))
    states <- as.matrix(expand.grid(rep(list(0:1), 5)))
    by_count <- as.vector(tapply(works, rowSums(states), mean))
    expect_equal(1 - exceedance(exact_spectrum(layout, alpha)), by_count)
    spec <- quietly(estimate_spectrum(layout, alpha = alpha, reps = 4000))
    expect_near(1 - exceedance(spec), by_count, trial_se(pmin(by_count, 1), 4000))

    by_type <- as.vector(tapply(works, list(states %*% (1:5 %% 2), states %*% (0:4 %% 2)), mean))
    expect_equal(as.data.frame(survival_signature(layout, alpha))$probability, by_type)
    traced <- as.data.frame(quietly(survival_signature(layout, alpha, reps = 4000)))
    expect_near(traced$probability, by_type, trial_se(pmin(by_type, 1), 4000))

    truth <- sum(by_count * dbinom(0:5, 5, 0.8))
    history <- simulate_policy(layout, lifetime("unif"), NULL, 0.2, 0.2, alpha, reps = 4000)
    expect_near(history$reliability, truth, trial_se(truth, 4000))
  }
})

test_that("relays that never fail count one by one towards redundancy", {
  withr::local_seed(2)
  for (trial in 1:15) {
    site <- random_site(6, reliable = 1:6 > 4)
    site[c("targets", "sense_radius", "redundancy")] <- list(site$sensors[1:3, c("x", "y")], 0.6, 2)
    site$targets$weight <- 1
    works <- chance_by_state(site, 0.6)
    if (is.null(works)) next
    by_count <- tapply(utils::tail(works, 16), rowSums(expand.grid(rep(list(0:1), 4))), mean)
    spec <- quietly(exact_spectrum(do.call(sensor_layout, site), 0.6))
    expect_equal(1 - exceedance(spec), as.vector(by_count))
  }
})

test_that("one seed gives the same counts by every algorithm, path and number of threads", {
  withr::local_seed(1)
  layouts <- lapply(radio_fields(), sample_layout, 60)
  for (network in c(radio_fields(), layouts)) {
    tally <- function(...) {
      n <- if (is_kind(network, "field")) 90
      quietly(seeded(1, estimate_spectrum(network, n, c(0.3, 0.7), 200, ...)))$tally
    }
    expected <- tally(threads = 1)
    expect_gt(sum(expected > 0), 20)
    for (algorithm in algorithms) expect_identical(tally(algorithm = algorithm), expected)
    expect_identical(withr::with_envvar(c(DSPECTRUM_SIMD = "none"), tally()), expected)
  }
})

test_that("the general kernel repeats the paper's, when every link is sure", {
  tally <- function(...) seeded(1, estimate_spectrum(paper_field(...), 900, 0.8, 300))$tally
  expect_identical(tally(link_chance = function(d) 1 + 0 * d), tally())
  # So few targets to so small a radius that rows of cells share storage.
  sparse <- function(...) {
    field <- sensor_field(2, 0.01, targets = target_grid(5), redundancy = 2)
    seeded(1, estimate_spectrum(field, 1500, 0.1, 30, ...))$tally
  }
  expect_identical(sparse(), sparse(algorithm = "dial"))
})

test_that("a field's spectrum is the mean over its drops, and shrinks", {
  withr::local_seed(1)
  field <- radio_fields()$all
  drops <- replicate(150, {
    works_at(quietly(estimate_spectrum(sample_layout(field, 70), NULL, 0.5, 1)), 1)$reliability
  })
  shrunk <- works_at(shrink_spectrum(estimate_spectrum(field, 200, 0.5, 5000), 70), 1)$reliability
  expect_near(mean(drops), shrunk, trial_se(shrunk, 145))
})

test_that("a typed field's signature agrees with the spectrum, with every feature", {
  withr::local_seed(1)
  types <- list(a = sensor_type(40), b = sensor_type(30))
  truth <- works_at(estimate_spectrum(radio_fields()$all, 70, 0.5, 20000), 0.9)$reliability
  signature <- survival_signature(radio_fields(types = types)$all, 0.5, reps = 3000)
  expect_near(works_at(signature, 0.9)$reliability, truth, trial_se(truth, 2600))
})

test_that("coverage is that with every sink and link up, and old columns mean nothing new", {
  unsure <- star_layout(5, sink_uptime = 0.1, link_chance = function(d) 0 * d + 0.1)
  expect_equal(network_coverage(unsure, failed = 1), 0.8)
  expect_identical(diamond(relay = FALSE, sink_uptime = 0, chance = 0)$arcs, diamond()$arcs)
})

test_that("values for each sink or sensor go in order, or by id", {
  sinks <- data.frame(id = c("north", "south"), x = 0, y = c(1, -1))
  expect_equal(
    star_layout(3, sinks, sink_uptime = c(south = 0.5, north = 1))$sink_uptime, c(1, 0.5)
  )
  expect_refused(star_layout(3, sinks, sink_uptime = c(south = 0.5)), "each sink")
  expect_refused(star_layout(3, sinks, sink_uptime = c(South = 0.5, North = 1)), "north")
  expect_refused(star_layout(3, sinks[-1], sink_uptime = c(south = 0.5)), "each sink")
  expect_refused(star_layout(3, sinks, sink_uptime = c(1, 1, 1)), "2 sinks")
  expect_refused(star_layout(3, sink_uptime = 99), "0.8 for 80%")
  expect_refused(star_layout(3, redundancy = 2), "redundancy")
  expect_refused(small_field(relay = c(TRUE, FALSE)), "relay")
  expect_refused(sensor_field(1, 1, targets = "sensors"), "sensor_layout")
  expect_refused(sensor_field(sense_radius = 1, sink_radius = 1), "comm_radius")
  expect_told(star_layout(3, sense_radius = 1), "radius", "sense_radius")
})

test_that("sensors that are their own targets keep their weights", {
  probes <- data.frame(x = 1:3, y = 0, weight = c(5, 0, 3))
  expect_equal(network_coverage(sensor_layout(probes, c(0, 0), "sensors", 1), failed = 2), 5 / 8)
})

test_that("a large star is exact with its sink's uptime", {
  spec <- exact_spectrum(star_layout(120, sink_uptime = 0.9), 0.9)
  expect_equal(works_at(spec, 0.9)$reliability, 0.9 * pbinom(107, 120, 0.9, lower.tail = FALSE))
})

test_that("networks print their radio", {
  expect_snapshot({
    radio_fields()[c("star", "all")]
    star_layout(5, cbind(0:1, 0), sink_uptime = c(0.99, 0.9999995))
    do.call(sensor_layout, seeded(1, random_site(5, measured = TRUE)))
  })
})
