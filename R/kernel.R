# How R calls the kernels: threads, vector path, seed, progress and memory.

check_threads <- function(threads = NULL) {
  if (!is.null(threads)) return(check_count(threads, "threads"))
  option <- getOption("dspectrum.threads", 2L)
  check_count(option, "threads", arg = "options(dspectrum.threads)")
}

vector_paths <- c("none", "avx2", "avx512")

# DSPECTRUM_SIMD can narrow the path, but never widen it.
vector_path <- function() {
  widest <- .Call(C_capabilities)[2]
  asked <- Sys.getenv("DSPECTRUM_SIMD")
  if (asked == "") return(widest)
  asked <- check_choice(tolower(asked), vector_paths, "DSPECTRUM_SIMD")
  min(widest, match(asked, vector_paths) - 1L)
}

# No more than there are processors, or than a cluster or R CMD check allows.
most_threads <- function() {
  limit <- suppressWarnings(as.integer(Sys.getenv("OMP_THREAD_LIMIT")))
  is_checked <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  min(.Call(C_capabilities)[1], limit[which(limit > 0)], if (is_checked) 2L)
}

# The part of a kernel's `run` list that depends on the machine. With no `threads`, it has as many
# as the user's option says.
machine <- function(threads = NULL, tick = NULL) {
  threads <- threads %||% check_threads()
  list(threads = min(threads, most_threads()), path = vector_path(), tick = tick)
}

# 52 bits, so that two runs of a billion replications share no stream.
draw_seed <- function() {
  sum(floor(stats::runif(2) * 2^26) * c(2^26, 1))
}

# A function that advances a progress bar, which closes with `.envir`.
progress_ticker <- function(name, total, .envir = parent.frame()) {
  if (isTRUE(getOption("knitr.in.progress"))) return(\(amount) NULL)
  id <- cli::cli_progress_bar(
    name, total = total, current = FALSE, auto_terminate = FALSE,
    .envir = .envir
  )
  \(amount) cli::cli_progress_update(amount, id = id)
}

# The number of arcs in a random graph is known only once it is built, so a
# kernel returns NULL when it runs out of room, and is called again with more.
with_room <- function(network, call_kernel) {
  most <- 2 * limit_of("links")
  room <- 32 * sum(network$counts) + 4 * length(network$targets)
  repeat {
    result <- call_kernel(as.integer(min(room, most)))
    if (!is.null(result)) return(result)
    if (room >= most) stop_too_many_links()
    room <- 4 * room
  }
}

stop_too_many_links <- function() {
  stop_for("limit", c(
    "The network has more than {format_count(limit_of('links'))} links.",
    i = "Check that the radii are in the units of the coordinates.",
    i = "See {.code ?`dspectrum-limits`}."
  ))
}

# The `first` (from 0) and `size` of each of `parts` near-equal runs.
split_evenly <- function(total, parts, first = 0) {
  parts <- min(ceiling(parts), total)
  edges <- round(seq(0, total, length.out = parts + 1))
  Map(
    \(first, size) list(first = first, size = as.integer(size)),
    first + edges[-(parts + 1)], diff(edges)
  )
}

# Adds up `f(part)` without keeping the terms.
sum_over <- function(parts, f) {
  total <- 0
  for (part in parts) total <- total + f(part)
  total
}
