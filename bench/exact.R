# Exact spectra by the sweep: time against the paper's method, and memory. If
# DSPECTRUM_MOTES names the Intel lab's table of id, x and y, that is tried too.
source("bench/common.R")

# An n by n grid in a random order, to be crossed from top to bottom.
grid <- function(n) {
  cells <- expand.grid(x = seq_len(n), y = seq_len(n))[sample(n^2), ]
  sensor_layout(cells, cbind(seq_len(n), 0), c(n / 2, n + 100), 1, 100.5)
}
# The same from corner to corner, where the corners never fail.
diagonal <- function(n) {
  cells <- expand.grid(x = seq_len(n), y = seq_len(n))
  cells$reliable <- (cells$x + cells$y) %in% c(2, 2 * n)
  sensor_layout(cells[sample(n^2), ], c(1, 0), c(n, n), 1, 0.1)
}
paper <- baseline(square(), 2000)
ten <- grid(10)
report("The signature of a 10 by 10 grid", race(
  baseline_10000 = \() 1e4 * paper(), sweep = \() seconds(survival_signature(ten)), rounds = 3
))

try_exact <- function(title, layout, alpha = 1) {
  title <- paste0(title, ", alpha ", alpha)
  do.call(peak, list(title, bquote(exact_spectrum(.(layout), .(alpha)))))
}
for (n in c(9, 10, 13, 14, 15, 16, 20)) try_exact(paste(n, "by", n), grid(n))
for (n in c(9, 13, 14)) try_exact(paste(n, "by", n, "between corners"), diagonal(n))
for (n in c(300, 3000)) {
  try_exact(paste("Pipeline of", n), sensor_layout(cbind(sample(n), 0), c(0, 0), "sensors", 3), 0.9)
}
for (n in c(60, 120, 300, 900)) {
  case <- square(n, 2.25 / sqrt(n), grid = round(sqrt(n / 2)))
  try_exact(paste(n, "at the paper's density"), sample_layout(case$field, n), 0.8)
}
if (nzchar(Sys.getenv("DSPECTRUM_MOTES"))) {
  motes <- read.table(Sys.getenv("DSPECTRUM_MOTES"), col.names = c("id", "x", "y"))
  floor <- expand.grid(x = seq(2, 40, 4), y = seq(2, 30, 4))
  for (radius in c(6, 10)) {
    title <- paste("Motes with a radius of", radius)
    try_exact(title, sensor_layout(motes, c(20, 15), "sensors", radius), 0.8)
    try_exact(
      paste(title, "and 80 targets"), sensor_layout(motes, c(20, 15), floor, radius, 8), 0.8
    )
  }
}
