# What the benchmarks share. Run each from the top of the checkout, after
# `Rscript tools/setup.R`. Every figure is a ratio of times taken in turn.
.libPaths(c(".rlib", .libPaths()))
library(dspectrum)
options(cli.progress_show_after = Inf, dspectrum.threads = 1)
set.seed(1)

# A script that has parts runs those named on the command line, or else all.
is_wanted <- \(part) length(commandArgs(TRUE)) == 0 || part %in% commandArgs(TRUE)

paper_life <- lifetime("weibull", shape = 1.5, scale = 10)

# A unit square with a square grid of targets, which the baseline can also run.
square <- function(n = 900, comm = 0.075, sense = comm, grid = 21, sink = c(0.5, 0.5),
                   alpha = c(0.8, 0.9)) {
  list(
    n = n, alpha = alpha, arguments = c(comm, sense, grid, sink, alpha),
    field = sensor_field(comm, sense, targets = target_grid(grid), sinks = sink)
  )
}

# The paper's density of sensors and targets, with `times` as many.
scaled_square <- function(times) {
  square(900 * times, 0.075 / sqrt(times), grid = round(21 * sqrt(times)))
}

# The paper's density with `times` the sensors and, as a star needs them, the sinks.
with_feature <- function(times, name) {
  case <- scaled_square(times)
  radius <- case$field$comm_radius
  side <- round(3 * sqrt(times))
  sinks <- expand.grid(x = (seq_len(side) - 0.5) / side, y = (seq_len(side) - 0.5) / side)
  feature <- switch(name,
    star = list(relay = FALSE, sinks = sinks, sink_radius = 4 * radius),
    sink_radius = list(sink_radius = 2 * radius),
    sink_uptime = list(sinks = sinks, sink_uptime = 0.9),
    redundancy = list(redundancy = 2),
    link_chance = list(link_chance = function(d) 1 - 0.5 * d / radius),
    # Out to where one link in a thousand works.
    shadowing = list(comm_radius = 4.15 * radius, link_chance = shadowing(radius, 6, 3))
  )
  usual <- list(comm_radius = radius, sense_radius = radius, targets = case$field$targets)
  case$field <- do.call(sensor_field, c(feature, usual[setdiff(names(usual), names(feature))]))
  case
}

# DSPECTRUM_BASELINE may name the source of an independent program for the
# paper's method, run as `program n reps seed d1 d2 grid sink_x sink_y alpha...`,
# that first prints "# seconds S". Otherwise "dial" stands in for it.
#
# DSPECTRUM_CRUDE may likewise name one that searches a layout once in each random
# state, run as `program states seed`. crude() shows what it reads and prints.
build_program <- function(variable) {
  source <- Sys.getenv(variable)
  if (!nzchar(source)) return(NULL)
  program <- file.path(tempdir(), variable)
  stopifnot(system2("cc", c("-O2", "-o", program, shQuote(source), "-lm")) == 0)
  program
}

baseline_program <- build_program("DSPECTRUM_BASELINE")
crude_program <- build_program("DSPECTRUM_CRUDE")
cat("Baseline:", if (is.null(baseline_program)) "algorithm = \"dial\"" else "external", "\n")

# This and the next return a function that gives the seconds for one replication.
baseline <- function(case, reps) {
  if (is.null(baseline_program)) return(spectrum(case, reps, algorithm = "dial"))
  arguments <- format(c(case$n, reps, 1), scientific = FALSE)
  function() {
    output <- system2(baseline_program, c(arguments, case$arguments), stdout = TRUE)
    as.double(sub("# seconds ", "", output[1])) / reps
  }
}

spectrum <- function(case, reps, ..., simd = "") {
  arguments <- list(case$field, case$n, case$alpha, reps, ...)
  function() {
    Sys.setenv(DSPECTRUM_SIMD = simd)
    on.exit(Sys.unsetenv("DSPECTRUM_SIMD"))
    seconds(do.call(estimate_spectrum, arguments)) / reps
  }
}

# A function that gives the `seconds` for one state, and the `share` that work. Targets
# must weigh alike. A link that can fail is given as a sensor on each of its arcs.
crude <- function(layout, alive, alpha, states) {
  sizes <- vapply(layout[c("sensors", "sinks", "targets")], nrow, 1L)
  unsure <- which(layout$chance < 1)
  links <- sum(sizes) + seq_along(unsure)
  arcs <- rbind(layout$arcs, cbind(links, layout$arcs[unsure, 2]))
  arcs[unsure, 2] <- links
  role <- rep(c(0, 1, 2, 0), c(sizes, length(links)))
  chance <- c(rep_len(alive, sizes[1]), layout$sink_uptime, rep(1, sizes[3]), layout$chance[unsure])
  input <- tempfile()
  writeLines(c(
    sprintf("%d %d %d", length(role), nrow(arcs), ceiling(alpha * sizes[3] - 1e-9)),
    paste(role, chance, (role == 2) * layout$redundancy), sprintf("%d %d", arcs[, 1], arcs[, 2])
  ), input)
  function() {
    output <- system2(crude_program, c(sprintf("%d", states), 1), stdout = TRUE, stdin = input)
    numbers <- as.double(unlist(regmatches(output, gregexpr("[0-9][0-9.e-]*", output))))
    list(seconds = numbers[1] / states, share = numbers[2])
  }
}

seconds <- function(code) {
  started <- Sys.time()
  force(code)
  as.double(Sys.time() - started, units = "secs")
}

# Other work on the machine only ever adds time, so the least is reported.
race <- function(..., rounds = 9) {
  runners <- list(...)
  times <- replicate(rounds, vapply(runners, function(run) run(), double(1)))
  apply(times, 1, min)
}

report <- function(title, times) {
  cat("\n", title, "\n", sep = "")
  print(data.frame(microseconds = signif(1e6 * times, 3), speed = signif(times[1] / times, 3)))
}

# The peak resident memory of a new R process, on Linux.
peak <- function(title, code) {
  figures <- callr::r(function(code) {
    source("bench/common.R")
    is_refused <- FALSE
    time <- seconds(tryCatch(eval(code), dspectrum_error_limit = \(e) is_refused <<- TRUE))
    status <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
    c(as.double(gsub("\\D", "", status)) / 1000, time, is_refused)
  }, list(substitute(code)))
  outcome <- if (figures[3]) ", refused" else ""
  cat(sprintf("%s: %.0f MB, %.2f s%s\n", title, figures[1], figures[2], outcome))
}
