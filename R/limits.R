#' Limits on size
#'
#' A request past one of these limits is refused before the work starts, with an
#' error of class `dspectrum_error_limit`.
#'
#' @eval limits_table()
#' @details
#' `delta` must be at least a millionth of the median life. Radii, times, costs
#' and coordinates must be at most 1e100 in size, and radii at least 1e-100.
#'
#' Links can be counted only by finding them, so that limit takes a few seconds to
#' reach. In a layout it applies, ignoring height, to links with sensors, sinks and
#' targets separately. The growth algorithm keeps no list of links, so the default
#' spectrum of a field is not bound by it.
#'
#' Time is linear in the numbers of sensors and targets, with one exception. If a
#' region is split by a gap of one to three radii, and over about 100,000 sensors
#' lie within a radius of the gap, a replication that has to cross it can take
#' seconds. An interrupt is answered between replications.
#' @name dspectrum-limits
#' @examples
#' try(target_grid(1e6))
NULL

limits <- list(
  sensors = list(5e6, "sensors"),
  targets = list(5e6, "targets"),
  sinks = list(1e4, "sinks"),
  hubs = list(100, "sinks with a ring of sensors around them"),
  links = list(2e7, "links"),
  redundancy = list(100, "sensors to watch one target"),
  watchers = list(2e7, "watchers, over all targets"),
  components = list(1e4, "components in a coherent system"),
  structure = list(20, "components in a structure function"),
  sets = list(2e4, "cut sets or path sets"),
  members = list(1e6, "members, over all cut sets or path sets"),
  levels = list(100, "levels of coverage"),
  replications = list(1e9, "replications"),
  threads = list(1024, "threads"),
  spectrum = list(3.3e7, "entries in a spectrum or survival signature"),
  exact = list(1e4, "sensors that can fail, in an exact spectrum"),
  sweep = list(1.8e9, "bytes of memory for an exact spectrum or signature"),
  states = list(2e6, "sensors and targets in a forecast, a visit or importance"),
  candidates = list(1e5, "candidate places"),
  placed = list(5e3, "sensors or sinks to place"),
  dijkstra = list(2e4, "sensors and targets for naive Dijkstra"),
  policies = list(2e6, "policies or times"),
  intervals = list(1e4, "values of delta, or times in a steady state"),
  lives = list(1e3, "sizes of network, for their lifetimes"),
  quantiles = list(1e5, "quantiles of a lifetime"),
  visits = list(2e4, "visits before the last time asked about"),
  history = list(2e7, "pairs of a time and an earlier visit"),
  steps = list(1e8, "updates in one simulated history"),
  epochs = list(2e9, "simulated inspections in one call"),
  pieces = list(4e6, "pieces in a region or density"),
  members = list(1e3, "lives in a mixture"),
  draws = list(1e5, "posterior draws"),
  scenarios = list(1e5, "scenarios of what a network shares"),
  chances = list(1e8, "chances, over all sensors, moments and scenarios"),
  values = list(5e6, "values in one argument"),
  bytes = list(1e8, "bytes in a file")
)

limit_of <- function(name) {
  limits[[name]][[1]]
}

format_count <- function(x) {
  format(x, big.mark = ",", decimal.mark = ".", scientific = max(x) >= 1e15, trim = TRUE)
}

# `subject` is a cli template, read in the caller's frame.
check_limit <- function(size, name, subject, hint = NULL,
                        .envir = parent.frame()) {
  if (size <= limit_of(name)) return(invisible())
  stop_for("limit", .envir = .envir, c(
    paste0(
      subject, " ", format_count(size), " ", limits[[name]][[2]],
      ", but the limit is ", format_count(limit_of(name)), "."
    ),
    i = hint,
    i = "See {.code ?`dspectrum-limits`}."
  ))
}

limits_table <- function() {
  rows <- vapply(limits, function(limit) {
    paste("|", format_count(limit[[1]]), "|", limit[[2]], "|")
  }, character(1))
  c("@details", "| At most | |", "|--:|:--|", rows)
}
