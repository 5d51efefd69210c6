skip_on_cran()

# Whatever happens, it must happen within 2 GB.
mem.maxVSize(2000)
withr::defer(mem.maxVSize(Inf))

objects <- example_objects()
spec <- objects$spectrum
table <- evaluate_policies(spec, paper_life, 10:20, 1:3, 9, 1, availability = TRUE)
nodes_file <- text_file(c("x,y", "1,2"))
costs <- list(fixed_cost = 9, unit_cost = 1)

# A call of every export that works, naming the arguments that have no default.
good_calls <- list(
  add_frailty = list(life = paper_life, variance = 0.1, by = "network"),
  age_distribution = list(life = paper_life, delta = 2),
  as_lifetime = list(fit = paper_life),
  as_sensor_layout = list(graph = if (rlang::is_installed("igraph")) graph_of("s-1 1-t")),
  as_spectrum = list(probabilities = c(0.5, 0.5)),
  best_policy = list(policies = table, reliability = 0.5),
  coherent_system = list(cuts = list(1:2, 2:3)),
  compare_designs = list(
    designs = list(a = diamond(), b = objects$field), life = paper_life, t = 1, n = 9, reps = 9
  ),
  critical_loss_times = list(layout = diamond(), order = 4:1),
  efficient_frontier = list(policies = table),
  estimate_spectrum = list(network = objects$field, n = 20, reps = 50),
  evaluate_inspections = c(
    list(spec = spec, life = paper_life, delta = 3, threshold = 9, epochs = 1), costs
  ),
  evaluate_policies = c(list(spec = spec, life = paper_life, delta = 2), costs),
  exact_spectrum = list(layout = diamond()),
  failure_probability = list(life = objects$residual, t = 1),
  forecast_reliability = list(
    layout = diamond(), life = paper_life, t = 1, reps = 9, age = objects$log
  ),
  lifetime = list(distribution = "exp", rate = 1),
  lifetime_mixture = list(lives = list(paper_life, paper_life)),
  network_coverage = list(layout = diamond()),
  network_lifetime = list(spec = objects$single, life = objects$fitted),
  network_reliability = list(spec = objects$signature, life = objects$fitted, t = 1),
  place_sensors = list(site = diamond(), n = 1, candidates = c(1, 0), reps = 9),
  place_sinks = list(layout = diamond(), n = 1, candidates = c(1, 0), reps = 9),
  plan_deployment = c(
    list(field = diamond(), life = paper_life, reliability = 0.5, delta = 2, reps = 300), costs
  ),
  plan_visit = list(layout = diamond(), life = paper_life, reliability = 0.5, lasting = 1),
  read_nodes = list(file = nodes_file),
  sample_layout = list(field = objects$field, n = 5),
  sensor_field = list(comm_radius = 1, sense_radius = 1),
  sensor_importance = list(layout = diamond(), life = paper_life, t = 1, reps = 50),
  sensor_layout = list(
    sensors = c(0, 0), sinks = c(0, 0), targets = c(0, 0), comm_radius = 1, sense_radius = 1
  ),
  sensor_type = list(n = 1),
  service_log = list(
    x = data.frame(id = 1, installed = "2020-01-01", failed = ""), as_of = "2021-01-01"
  ),
  shadowing = list(range = 1, sigma = 6, exponent = 3),
  shrink_spectrum = list(spec = spec, n = 5),
  simulate_policy = c(
    list(field = objects$field, life = paper_life, n = 9, delta = 1, reps = 9), costs
  ),
  stable_residual_life = list(life = paper_life, delta = 1),
  state_probabilities = list(policies = table),
  survival_signature = list(network = objects$typed_field, reps = 32),
  target_grid = list(nx = 2),
  target_risk = list(layout = diamond(), life = paper_life, t = 1, reps = 9),
  transient_reliability = c(list(spec = spec, life = paper_life, delta = 1, t = 2), costs)
)

odd_values <- list(
  NULL, NA, NA_real_, NA_character_, NaN, Inf, -1, 0, 2.5, 1e-300, 1e10, 1e300, 1i, TRUE,
  double(), character(), list(), "", "a", "\xff", factor(1), Sys.Date(), as.raw(1), c(1, NA),
  c(a = 1), c(1e300, 1), seq_len(3e9), list(1, "a"), list(a = list()), matrix(1:4, 2),
  matrix(NA, 3, 2), array(1, c(1, 1, 1)), data.frame(), data.frame(x = "a", y = 1), sum,
  function(...) NULL, globalenv(), quote(a), ~a
)

# The object with each of its parts, and their parts, spoiled in turn.
tampered <- function(object, depth = 2) {
  if (!is.list(object) || depth == 0 || inherits(object, "igraph")) return(list())
  with_part <- function(part, name) {
    parts <- unclass(object)
    parts[name] <- list(part)
    structure(parts, class = oldClass(object))
  }
  unlist(lapply(names(object), function(name) {
    part <- object[[name]]
    spoiled <- c(list(NULL, NA, "a", -1L, 1e99), tampered(part, depth - 1))
    lapply(spoiled, with_part, name)
  }), recursive = FALSE)
}

# Every function checks an object in the same way, so one trial of each is enough.
tampered_once <- local({
  tried <- list()
  function(object) {
    if (any(vapply(tried, identical, NA, object))) return(list())
    tried <<- c(tried, list(object))
    tampered(object)
  }
})

# cli takes a hundred times as long to word an error as it takes to find one. So
# stop_for() words a template only once for each filling, and all plain text is alike.
worded <- character()
local_terse_errors <- function(env = parent.frame()) {
  in_full <- stop_for
  terse <- function(kind, message, parent = NULL, .envir = parent.frame()) {
    template <- paste(message, collapse = "\n")
    slots <- regmatches(template, gregexpr("[{][^.?{}][^{}]*[}]", template))[[1]]
    filling <- lapply(slots, function(slot) {
      text <- try(eval(str2lang(slot), .envir), silent = TRUE)
      is_plain <- is.vector(text, "character") &&
        identical(grepl("^[ -~]+$", text, useBytes = TRUE), TRUE)
      if (is_plain) "plain" else text
    })
    key <- rlang::hash(list(template, filling))
    if (key %in% worded && !any(vapply(filling, inherits, NA, "try-error"))) {
      stop(errorCondition(template, parent = parent, class = "dspectrum_error"))
    }
    worded <<- c(worded, key)
    in_full(kind, message, parent, .envir)
  }
  local_internal("stop_for", terse, env)
}

# NULL if the call gave a result or a classed error, and otherwise what went wrong.
fault_in <- function(name, arguments) {
  tryCatch(
    withCallingHandlers(
      {
        # By name, so that an error's call does not hold the huge values themselves.
        call <- as.call(c(as.name(name), sapply(names(arguments), as.name)))
        result <- eval(call, arguments)
        numbers <- Filter(is.numeric, if (is.list(result)) result else list(result))
        if (any(is.nan(unlist(numbers)))) "NaN in the result"
      },
      dspectrum_message = function(m) invokeRestart("muffleMessage"),
      dspectrum_warning = function(w) invokeRestart("muffleWarning")
    ),
    dspectrum_error = function(e) if (grepl("memory|allocate", toString(e$parent))) "memory",
    error = conditionMessage, warning = conditionMessage
  )
}

test_that("every export is tried", {
  expect_setequal(names(good_calls), getNamespaceExports("dspectrum"))
})

for (name in names(good_calls)) {
  test_that(paste0(name, "() gives a result or a classed error, whatever it is given"), {
    if (name == "as_sensor_layout") skip_if_not_installed("igraph")
    withr::local_seed(1)
    good <- good_calls[[name]]
    expect_false(is.null(suppressMessages(do.call(name, good))))
    expect_refused(do.call(name, c(good, misspelt = 1)), "misspelt")
    local_terse_errors()
    faults <- character()
    for (argument in setdiff(union(names(good), names(formals(name))), "...")) {
      values <- c(odd_values, tampered_once(good[[argument]]))
      calls <- lapply(values, function(value) replace(good, argument, list(value)))
      found <- lapply(c(calls, list(good[names(good) != argument])), fault_in, name = name)
      faults <- c(faults, paste0(argument, " #", seq_along(found), ": ", found)[lengths(found) > 0])
    }
    expect_identical(faults, character())
  })
}
