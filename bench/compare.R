# compare_designs(): what pairing gains, how often its intervals and verdicts hold, and its memory.
# Parts: gain, coverage, dominance, memory.
source("bench/common.R")

paper <- \(radius = 0.075, ...) sensor_field(radius, 0.075, ...)

if (is_wanted("gain")) {
  whole <- sample_layout(paper(), 650)
  placed <- \(sensors) sensor_layout(sensors, whole$sinks, whole$targets, 0.075, 0.075)
  sensors <- whole$sensors[c("x", "y")]
  fresh <- sample_layout(paper(), 20)$sensors[c("x", "y")]
  cases <- list(
    "3% longer radio range" = list(paper(), paper(0.075 * 1.03), c(650, 650)),
    "20 more sensors" = list(paper(), paper(), c(650, 670)),
    "the one against the other" = list(paper(), paper(0.075 * 1.03), c(670, 650)),
    "sink moved by 0.02" = list(paper(), paper(sinks = c(0.52, 0.5)), c(650, 650)),
    "sink moved by 0.2" = list(paper(), paper(sinks = c(0.7, 0.5)), c(650, 650)),
    "layout, 20 added" = list(whole, placed(rbind(fresh, sensors)), c(650, 670)),
    "layout, 20 moved" = list(whole, placed(rbind(fresh, sensors[-(1:20), ])), c(650, 650))
  )
  cat("\nStandard errors at t = 8, from 20,000 replications\n")
  print(digits = 2, t(vapply(cases, function(case) {
    apart <- vapply(1:2, function(i) {
      spec <- estimate_spectrum(case[[i]], case[[3]][i], reps = 20000)
      network_reliability(spec, paper_life, 8)$se
    }, 1)
    designs <- list(a = case[[1]], b = case[[2]])
    paired <- compare_designs(designs, paper_life, 8, n = case[[3]], reps = 20000)$se
    c(paired = paired, separate = sqrt(sum(apart^2)), ratio = paired / sqrt(sum(apart^2)))
  }, double(3))))
}

# Every sensor hears the sink, so the network works while `redundancy` are in a disc.
disc <- \(radius, x = 0.5, ...) sensor_field(2, radius, targets = c(x, 0.5), ...)
unit_life <- lifetime("exp", rate = 1)
over_seeds <- function(run) {
  sapply(1:1000, function(seed) {
    set.seed(seed)
    run()
  })
}

if (is_wanted("coverage")) {
  t <- c(0.01, 0.7, 2)
  # The two radii, the second target's x, and the two sizes.
  cases <- list(
    "wider" = c(0.2, 0.22, 0.5, 20, 20), "more" = c(0.2, 0.2, 0.5, 20, 24),
    "wider but fewer" = c(0.2, 0.22, 0.5, 24, 20), "moved" = c(0.2, 0.21, 0.6, 20, 20),
    "barely wider" = c(0.2, 0.2004, 0.5, 20, 20), "barely moved" = c(0.2, 0.2003, 0.501, 20, 20),
    "rare failures" = c(0.2, 0.22, 0.6, 40, 40)
  )
  cat("\nShare of 1,000 seeds whose 95% interval holds the truth, with 1,000 replications\n")
  print(digits = 3, t(vapply(cases, function(case) {
    failing <- \(i) (1 - exp(-t) * pi * case[i]^2)^case[3 + i]
    truth <- failing(1) - failing(2)
    designs <- list(a = disc(case[1]), b = disc(case[2], case[3]))
    holds <- over_seeds(function() {
      found <- compare_designs(designs, unit_life, t, n = case[4:5], reps = 1000)
      found$lower <= truth & truth <= found$upper
    })
    c(stats::setNames(rowMeans(holds), paste("t =", t)), "net replications" = 1000 * truth[1])
  }, double(4))))
}

if (is_wanted("dominance")) {
  cases <- list(
    "equal" = list(disc(0.1, 0.3), disc(0.1, 0.7)),
    "equal, and overlapping" = list(disc(0.1), disc(0.1, 0.52)),
    "dominates" = list(disc(0.1), disc(0.103)),
    "neither" = list(disc(0.1), disc(0.17, redundancy = 2)),
    "neither, by a gap of 0.011" = list(disc(sqrt(0.011 / pi)), disc(0.45, redundancy = 2))
  )
  verdicts <- c("dominates", "dominated", "neither", "unresolved")
  cat("\nVerdicts over 1,000 seeds, by the truth, with 200 sensors and 2,000 replications\n")
  print(t(vapply(cases, function(case) {
    names(case) <- c("a", "b")
    found <- over_seeds(\() compare_designs(case, unit_life, 1, n = 200, reps = 2000)$dominance)
    c(table(factor(found, verdicts)))
  }, integer(4))))
}

if (is_wanted("memory")) {
  for (reps in c(1e6, 1e7)) {
    eval(bquote(peak(paste(.(reps), "replications"), compare_designs(
      lapply(c(a = 0.2, b = 0.22), \(radius) sensor_field(2, radius, targets = c(0.5, 0.5))),
      paper_life, 1:10, n = 50, reps = .(reps)
    ))))
  }
}
