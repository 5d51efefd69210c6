# Laying out a whole network, from the best of several lattices.
#
# All its sensors are alike, so one spectrum says what chance of being dead it can bear. A
# `price(n, bears)` says what n sensors that bear that chance would come to.

# P(K > m), for m from 0, with a sensor at each of the `points`.
exceedance_at <- function(request, points, reps) {
  n <- nrow(points)
  layout <- wire_addition(request$addition, points)
  sampling <- request$sampling
  study <- new_study(layout, n, request$alpha, sampling$threads, seed = sampling$seed)
  1 - cumsum(tabulate(critical_counts(study, 0, reps) + 1, n + 2))[seq_len(n + 1)] / reps
}

# The greatest chance of being dead that keeps to `risk`. If there is none, it is below 0.
bearable <- function(exceeds, risk) {
  n <- length(exceeds) - 1
  excess <- \(dead) sum(stats::dbinom(0:n, n, 1 - dead) * exceeds) - risk
  if (excess(0) >= 0) return(-excess(0))
  if (excess(1) <= 0) 1 else stats::uniroot(excess, 0:1, tol = 1e-6)$root
}

# Where a search starts: the rows `chosen` of some `points`, the chance that they `bear` and their
# `price`.
new_start <- function(points, chosen = seq_len(nrow(points)), bears = NA, price = Inf) {
  list(points = points, chosen = chosen, bears = bears, price = price)
}

# Thins a lattice by a thirtieth at a time, until four steps in a row fail to lower its price.
thin_lattice <- function(request, points, risk, price) {
  pool <- new_choice(request, points)$pool
  best <- new_start(points)
  chosen <- best$chosen
  reps <- min(max(1500, 6 / risk), 20000, 5e6 / length(chosen))
  misses <- 0
  while (misses < 4 && length(chosen) > 1) {
    bears <- bearable(exceedance_at(request, take_rows(points, chosen), reps), risk)
    now <- new_start(points, chosen, bears, price(length(chosen), bears))
    misses <- if (now$price < best$price) 0 else misses + 1
    if (now$price < best$price) best <- now
    if (bears <= 0) break
    chosen <- drop_options(replace(pool, "new", bears), chosen, ceiling(length(chosen) / 30))
    pool$tick(1)
  }
  best
}

# The `points` of each lattice whose size is in a range, and what it `exceeds`.
survey_lattices <- function(request, sizes = c(2, limit_of("placed"))) {
  site <- request$addition$site
  kinds <- lattice_kinds(site, request$pieces, request$new, sizes)
  lattices <- lapply(unname(split(kinds, seq_len(nrow(kinds)))), function(kind) {
    points <- lattice_in(request$pieces, kind$spacing, kind$shape, site$sinks, kind$angle)
    take_rows(points, rep(seq_len(nrow(points)), kind$stack))
  })
  # A square site gives a lattice and its quarter turn the same network.
  is_repeat <- duplicated(lapply(lattices, \(points) sort(round(c(points$x, points$y), 9))))
  lapply(Filter(\(points) nrow(points) > 1, lattices[!is_repeat]), function(points) {
    request$sampling$tick(1)
    list(points = points, exceeds = exceedance_at(request, points, 300))
  })
}

lattice_prices <- function(lattices, risk, price) {
  vapply(lattices, \(one) price(nrow(one$points), bearable(one$exceeds, risk)), double(1))
}

# Starts from the few `lattices` that are `kept` as the cheapest, each thinned, the cheapest first.
lattice_starts <- function(request, lattices, risk, price, kept) {
  prices <- lattice_prices(lattices, risk, price)
  cheapest <- lattices[utils::head(order(prices), min(kept, sum(prices < Inf)))]
  starts <- lapply(cheapest, \(lattice) thin_lattice(request, lattice$points, risk, price))
  starts <- Filter(\(start) start$price < Inf, starts)
  starts[order(vapply(starts, `[[`, double(1), "price"))]
}
