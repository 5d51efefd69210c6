test_that("counts are the same on every vector path and number of threads", {
  targets <- data.frame(x = 1:30 / 31, y = (1:30 * 7) %% 30 / 30, weight = 1:30)
  for (field in list(paper_field(), paper_field(targets = targets))) {
    run <- function(path, ...) {
      withr::local_envvar(DSPECTRUM_SIMD = path)
      seeded(1, estimate_spectrum(field, 700, c(0.5, 0.9), 1000, ...))
    }
    expected <- run("none", algorithm = "dial", threads = 1)
    for (path in c("none", "avx2", "avx512")) {
      for (threads in 1:2) expect_identical(run(path, threads = threads), expected)
    }
  }
})

test_that("layouts give the same counts and trajectories in lanes as one by one", {
  withr::local_seed(1)
  layouts <- list(
    sample_layout(paper_field(), 500), diamond(reliable = 1:4 != 2),
    random_layout(30, reliable = 1:30 <= 4), star_layout(40),
    sample_layout(sensor_field(0.25, 0.3, targets = target_grid(5), redundancy = 3), 90),
    # So many passes that the lanes give up.
    sensor_layout(expand.grid(x = 1:400, y = 1:4), c(0, 1), "sensors", 1.5),
    suppressMessages(sensor_layout(cbind(1:3, 0), c(-9, 0), "sensors", 1))
  )
  for (layout in layouts) {
    n <- fallible_count(layout)
    study <- new_study(layout, n, c(0.3, 0.9))
    study$goals <- c(0, study$goals)
    run <- function(first, size, path = "none") {
      withr::local_envvar(DSPECTRUM_SIMD = path)
      grown <- grow_networks(
        study, first, size, checkpoints = unique((0:4 * n) %/% 4L),
        shift = if (is.null(study$network$weight)) 0L else 20L
      )
      rbind(grown$counts, grown$covered)
    }
    one_by_one <- do.call(cbind, lapply(0:4 * 30, run, size = 30))
    for (path in vector_paths) expect_identical(run(0, 150, path), one_by_one)
  }
})

test_that("DSPECTRUM_SIMD and the thread option are read and checked", {
  withr::with_envvar(c(DSPECTRUM_SIMD = "none"), expect_identical(vector_path(), 0L))
  withr::with_envvar(c(DSPECTRUM_SIMD = "sse"), expect_refused(vector_path()))
  withr::with_options(list(dspectrum.threads = NULL), expect_lte(machine()$threads, 2))
  withr::with_options(list(dspectrum.threads = 1), expect_identical(machine()$threads, 1L))
  withr::with_options(list(dspectrum.threads = "a"), expect_refused(machine(), "option"))
})

test_that("threads keep to OMP_THREAD_LIMIT, and to two cores under R CMD check", {
  most_with <- function(limit, checking = "") {
    withr::local_envvar(OMP_THREAD_LIMIT = limit, `_R_CHECK_LIMIT_CORES_` = checking)
    machine(1024L)$threads
  }
  processors <- .Call(C_capabilities)[1]
  expect_identical(most_with("1"), 1L)
  expect_identical(c(most_with(""), most_with("many"), most_with("0")), rep(processors, 3))
  expect_identical(most_with("64", "TRUE"), min(processors, 2L))
})

test_that("a forked child works after its parent has used threads", {
  skip_on_os("windows")
  run <- function(...) seeded(1, estimate_spectrum(small_field(), 60, threads = 2))
  expected <- run()
  expect_identical(parallel::mclapply(1:2, run, mc.cores = 2), list(expected, expected))
})

test_that("a run reports its progress, and stops when R interrupts it", {
  study <- new_study(paper_field(), 900L, 0.8)
  done <- 0
  critical_counts(study, 0, 5000, function(amount) done <<- done + amount)
  critical_counts(new_study(diamond(), 4L, 1), 0, 999, function(amount) done <<- done + amount)
  expect_equal(done, 5999)
  expect_error(critical_counts(study, 0, 5000, function(amount) stop("halt")), "halt")
})

test_that("there is a progress bar, except under knitr", {
  withr::local_options(cli.progress_show_after = 0, cli.dynamic = FALSE)
  bars <- function() {
    progress_ticker("Test", 10)
    cli::cli_progress_num()
  }
  expect_equal(suppressMessages(bars()), 1)
  expect_equal(withr::with_options(list(knitr.in.progress = TRUE), bars()), 0)
})

test_that("the glue refuses what would make a kernel misbehave", {
  network <- kernel_network(diamond(), 4L)
  losses <- function(...) {
    .Call(C_critical_losses, modifyList(network, list(...)), list(fails_at = 1:4))
  }
  expect_length(losses(), 6)
  expect_error(losses(head = network$head + 9L), "head")
  expect_error(losses(start = rev(network$start)), "start")
  expect_error(losses(counts = 4), "counts")
  expect_error(losses(first_target = NA_integer_), "first_target")
})

test_that("every entry point protects its results from the garbage collector", {
  skip_on_cran()
  tick <- function(amount) list(amount)
  run <- c(machine(2L, tick), list(
    goals = 1, seed = 1, size = 3L, first = 0, algorithm = 1L, room = 999L,
    groups = 2L, fails_at = 1:4, from = matrix(0, 2, 2),
    to = matrix(0, 2, 2), reach = 1, rows = 3L, scenarios = 1L, tables = c(1, 0.5, 0),
    alive = 0.5, dead = 0.5, weight = 1, n = 2L, moment = 1L, scenario = 1L, threshold = 1L,
    warm_up = 1L, most_epochs = 999L, epochs = 2L, start_share = 1, knot = c(0, 1),
    haste = 1, dies = 0.2, dead_on_arrival = 0.1,
    dies_by = c(0.1, 0.2), log_factorial = lfactorial(0:2), epoch = 1L,
    failed = c(0.1, 0.3, 0.2, 0.4), fixed_cost = 1, unit_cost = 1, retire_after = 2L
  ))
  renewal <- modifyList(run, list(
    first = 0L, ages = 1L, visits = 1L, died = 0.5, share = 1, oldest = 0L, types = 1L,
    sizes = 2L, log_kept = -1, counts = 2L, least = 0, mass = c(0.5, 0.5)
  ))
  layout <- kernel_network(diamond(), 4L)
  typed <- c(kernel_network(diamond(type = c("a", "b")), c(a = 2L, b = 2L)), list(gates = double()))
  field <- kernel_network(small_field(), 20L)
  states <- modifyList(run, list(
    dead = rep(0.5, 4), by_target = 1L, first = 0L, size = 1L, hazard = rep(1, 4), scales = c(2, 1),
    copies = 2L, softness = 0, ratio = rep(1, 4)
  ))
  history <- modifyList(run, list(first = 0L))
  call_all <- function() {
    list(
      .Call(C_critical_counts, field, run), .Call(C_critical_counts, layout, run),
      .Call(C_critical_losses, layout, run), .Call(C_count_states, typed, run),
      .Call(C_trace_boundaries, typed, run), .Call(C_simulate_policy, field, history),
      .Call(C_drop_sensors, field$drops[[1]], run), .Call(C_pairs_in_reach, run),
      .Call(C_mix_binomials, run), .Call(C_follow_cohorts, run), .Call(C_capabilities),
      .Call(C_renew, renewal), .Call(C_place_chances, renewal), .Call(C_busy_visits, renewal),
      .Call(C_count_random_states, layout, states), .Call(C_list_failing_states, layout, states),
      .Call(C_score_rescues, layout, states),
      .Call(C_mix_types, renewal), .Call(C_mix_counts, renewal),
      .Call(C_sweep_layout, typed, list(goals = 1, bytes = 1e6, work = 1e6))
    )
  }
  jit <- compiler::enableJIT(0)
  withr::defer(compiler::enableJIT(jit))
  expected <- call_all()
  gctorture(TRUE)
  tortured <- tryCatch(call_all(), finally = gctorture(FALSE))
  expect_identical(tortured, expected)
})
