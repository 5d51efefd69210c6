# Plans for a row of gateways that fail, against the closed form: a target below the cap must be
# met, and one above it refused.
source("bench/common.R")

# Each gateway serves one target.
row_of_gateways <- function(size, uptime) {
  posts <- cbind(x = seq_len(size) * 100 - 50, y = 25)
  sensor_field(
    sense_radius = 25, region = c(100 * size, 50), targets = posts, sinks = posts, relay = FALSE,
    sink_radius = 40, sink_uptime = uptime
  )
}

# The cap is set at `ratio` times the `risk` allowed, when `spare` gateways may be down.
try_case <- function(size, spare, risk, ratio) {
  down <- qbeta(ratio * risk, spare + 1, size - spare)
  started <- proc.time()[["elapsed"]]
  plan <- suppressMessages(suppressWarnings(plan_deployment(
    row_of_gateways(size, 1 - down), paper_life, (size - spare) / size, 100, 1, 1 - risk
  )))
  data.frame(
    size, spare, risk, ratio, found = plan$cap$unreliability / risk, n = plan$policy$n,
    seconds = proc.time()[["elapsed"]] - started
  )
}

cases <- expand.grid(
  size = c(5, 9, 40), spare = c(0, 2), risk = c(1e-2, 1e-4, 1e-6), ratio = c(0.7, 1.4)
)
found <- do.call(rbind, do.call(Map, c(try_case, cases)))
print(found, digits = 3)
is_right <- is.na(found$n) == (found$ratio > 1)
cat(
  sum(is_right), "of", nrow(found), "were rightly met or refused. The cap was out by at most",
  round(100 * max(abs(found$found / found$ratio - 1))), "per cent.\n"
)
stopifnot(is_right)
