# Whether the signature of the second of two designs stochastically dominates that of the first.
#
# The smaller design is given sensors that do nothing, until both have as many. That changes its
# signature, but not its reliability. A design is then *ahead* at a number of working sensors if it
# is the more likely to work with that many, and *behind* if it is the less likely.

# Each argument is TRUE if it has been shown.
dominance_verdict <- function(ahead, behind, never_ahead = !ahead, never_behind = !behind) {
  if (ahead && behind) return("neither")
  if (ahead && never_behind) return("dominates")
  if (behind && never_ahead) return("dominated")
  "unresolved"
}

exact_dominance <- function(spectra, goal) {
  size <- max(spectra[[1]]$n, spectra[[2]]$n)
  tables <- lapply(spectra, \(spec) padded_tables(count_tables(spec, goal), size))
  exceeds <- \(a, b) any(a > b * (1 + rounding_error) + .Machine$double.xmin)
  # Each tail is read in the column where it is small, and so has its digits.
  leads <- \(a, b) exceeds(b[, 1], a[, 1]) || exceeds(a[, 2], b[, 2])
  ahead <- leads(tables[[2]], tables[[1]])
  behind <- leads(tables[[1]], tables[[2]])
  if (ahead || behind) dominance_verdict(ahead, behind) else "equal"
}

# count_tables() of a design that is padded to `size` sensors. If l of m are alive, the one that
# was added last is among them with chance l / m.
padded_tables <- function(tables, size) {
  for (m in seq(nrow(tables), length.out = size + 1 - nrow(tables))) {
    share <- (0:m) / m
    tables <- share * rbind(0, tables) + (1 - share) * rbind(tables, 0)
  }
  tables
}

# The critical counts of a design of `n` sensors that is padded to `size`. The added sensors arrive
# at random among the others, so the number before the K-th of those is beta-binomial.
padded_counts <- function(counts, n, size) {
  if (n == size) return(counts)
  counts + stats::rbinom(length(counts), size - n, stats::rbeta(counts, counts, n + 1 - counts))
}

# For each number of working sensors from 0 (rows), the replications in which only the second
# design works (`gain`) and in which only the first does (`loss`).
count_leads <- function(counts, sizes) {
  size <- max(sizes)
  counts <- Map(padded_counts, counts, sizes, size)
  working <- \(counts) cumsum(as.double(tabulate(counts + 1L, size + 1)))
  both <- working(pmax(counts[[1]], counts[[2]]))
  cbind(gain = working(counts[[2]]) - both, loss = working(counts[[1]]) - both)
}

# The gap that "never behind" allows. A run in which the design was never behind leaves room for
# 3.7 replications that would have been. A few times that lets two designs pass whose far tails
# differ only by chance, and no short run may call a gap of over a hundredth nothing.
dominance_margin <- function(reps) {
  min(20 / reps, 0.01)
}

# "Ahead somewhere" may rest on any one count, so its tests share the error between them. "Never
# behind" needs every count to pass, and is wrong only if the worst one does, so its bounds need no
# correction (an intersection-union test).
tested_dominance <- function(leads, reps, level) {
  gain <- leads[, "gain"]
  loss <- leads[, "loss"]
  error <- (1 - level) / 2 / nrow(leads)
  outnumbers <- \(a, b) any(stats::pbinom(b, a + b, 0.5) <= error)
  shares <- as.data.frame(leads / reps)
  shares[c("gain_squared", "loss_squared")] <- shares
  gaps <- difference_columns(shares, reps, level)
  margin <- dominance_margin(reps)
  dominance_verdict(
    outnumbers(gain, loss), outnumbers(loss, gain),
    never_ahead = max(gaps$upper) <= margin, never_behind = min(gaps$lower) >= -margin
  )
}
