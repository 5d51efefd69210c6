#' The survival signature of a network with several types of sensor
#'
#' The survival signature of Coolen and Coolen-Maturi gives the chance that the
#' network works with \eqn{l_k} working sensors of each type \eqn{k}. It takes the
#' place of the spectrum in [network_reliability()], [evaluate_policies()] and
#' [transient_reliability()], where each type may have its own lifetime, count
#' and unit cost, matched by name.
#'
#' A layout's types come from its `type` column, and a field's from
#' [sensor_type()]. One replication serves the whole table, because the network
#' can only get better as any count rises, so it is enough to trace the boundary.
#' Replications are kept in 32 groups, whose spread gives the standard errors of
#' reliabilities. A network of one type gives the same answers as its spectrum.
#'
#' @inheritParams estimate_spectrum
#' @param n For a field, a count named for each type, by default the types' own.
#' @param reps The number of replications, at least 32. If it is left out, a layout
#'   that is narrow or small enough is solved exactly, as by [exact_spectrum()], unless
#'   that would take over about 15 seconds and it can be simulated. Anything else gets 10,000.
#' @param threads The number of threads, by default `options(dspectrum.threads)`,
#'   or else 2.
#' @return A `dspectrum_signature`. [as.data.frame()] gives `alpha`, a column for
#'   each type, `probability` and its `se`. For each type, [summary()] gives the numbers
#'   that suffice 50% and 99% of the time if all of the other types work, and the chance
#'   that the network never works. [as_spectrum()] exchanges tables with ReliabilityTheory.
#' @references Coolen, F. P. A. and Coolen-Maturi, T. (2012). Generalizing the
#'   signature to systems with multiple types of components. In *Complex Systems
#'   and Dependability*, 115-130. Springer.
#' @export
#' @examples
#' sensors <- data.frame(
#'   x = c(1, 2, 2, 3), y = c(0, 0.5, -0.5, 0),
#'   type = c("mains", "battery", "battery", "mains")
#' )
#' layout <- sensor_layout(sensors, sinks = c(0, 0), targets = c(4, 0), 1.2, 1)
#' signature <- survival_signature(layout)
#' as.data.frame(signature)
#'
#' lives <- list(
#'   mains = lifetime("exp", rate = 0.01),
#'   battery = lifetime("weibull", shape = 3, scale = 4)
#' )
#' network_reliability(signature, lives, t = 1:3)
survival_signature <- function(network, alpha = 1, ..., n = NULL, reps = NULL,
                               threads = NULL) {
  check_no_dots(...)
  network <- check_stored(network, c("field", "layout"))
  alpha <- check_network_alpha(network, alpha, missing(alpha))
  counts <- network_counts(network, n)
  threads <- check_threads(threads)
  work <- if (is.null(reps)) sweep_work[["preferred"]]
  reps <- check_count(reps %||% 10000, "replications", min = n_groups)
  signature_of(network, alpha, counts, reps, threads, work)
}

# It is exact if some `work` is allowed for that, and is enough.
signature_of <- function(network, alpha, counts, reps, threads, work) {
  is_tried <- is_kind(network, "layout") && !is.null(work)
  if (length(counts) == 1) {
    spec <- if (is_tried) spectrum_if_exact(network, alpha, work)
    spec <- spec %||% estimate_spectrum(network, counts, alpha, reps, threads = threads)
    return(signature_of_one_type(spec, names(counts) %||% "sensor"))
  }
  cells <- prod(counts + 1) * length(alpha)
  advice <- "Use fewer types or sensors."
  check_limit(cells, "spectrum", "A table of {format_count(cells)} cells needs", advice)
  # A table that is too large to simulate can only be had exactly.
  if (cells * n_groups > limit_of("spectrum")) work <- sweep_work[["asked"]]
  shares <- if (is_tried) exact_shares(network, counts, alpha, work)
  if (!is.null(shares)) {
    return(new_signature(c(shares, trials = 1, grain = 0), counts, alpha, network))
  }
  check_limit(cells * n_groups, "spectrum", paste(
    if (is_tried) "{.arg network} is too large to solve exactly.",
    "To simulate its table of {format_count(cells)} cells needs"
  ), advice)
  new_signature(traced_table(network, counts, alpha, reps, threads), counts, alpha, network)
}

# `working` is an array over cells (the first type varying fastest), groups and
# alpha. `trials`, `grain` and `seeds` are as in a spectrum, though versions up to 0.2.0 kept no
# `seeds`. An exact one may also hold `failing`, which keeps the digits that 1 - `working` would
# lose. A signature of one type holds just its `counts` and a `spectrum`.
new_signature <- function(table, counts, alpha, network) {
  shape <- c(prod(counts + 1), length(table$trials), length(alpha))
  working <- array(table$working, shape)
  never <- colSums(matrix(working[shape[1], , ], shape[2])) == 0
  if (any(never)) explain_shortfall(network, counts, alpha[never])
  new_stored(
    "signature",
    counts = counts, alpha = alpha, working = working, trials = table$trials,
    grain = rep(table$grain, length(alpha)), network = network,
    failing = if (!is.null(table$failing)) array(table$failing, shape), seeds = table$seed
  )
}

signature_of_one_type <- function(spec, type) {
  new_stored("signature", counts = stats::setNames(spec$n, type), spectrum = spec)
}

traced_table <- function(network, counts, alpha, reps, threads) {
  # Each combination of the third and later types starts afresh, so the two
  # largest go first.
  by_size <- order(-counts)
  kernel <- kernel_network(network, counts[by_size])
  run <- list(
    goals = coverage_goals(network, alpha), seed = draw_seed(), size = reps,
    groups = n_groups
  )
  working <- with_room(kernel, function(room) {
    tick <- progress_ticker("Replications", reps)
    .Call(C_trace_boundaries, kernel, c(run, machine(threads, tick), room = room))
  })
  dim(working) <- c(counts[by_size] + 1, n_groups * length(alpha))
  list(
    working = aperm(working, c(order(by_size), length(counts) + 1)),
    trials = (reps - seq_len(n_groups)) %/% n_groups + 1, grain = 1, seed = run$seed
  )
}

is_sound_signature <- function(x) {
  if (!are_counts(x$counts, low = 1) || !are_type_names(names(x$counts))) {
    return(FALSE)
  }
  if (length(x$counts) == 1) {
    return(is_sound(x$spectrum, "spectrum") && x$spectrum$n == x$counts)
  }
  shape <- as.integer(c(prod(x$counts + 1), length(x$trials), length(x$alpha)))
  all(
    has_sound_levels(x), identical(dim(x$working), shape),
    are_numbers(x$working, low = 0, high = max(x$trials)), has_sound_network(x),
    are_numbers(x$seeds %||% 0, low = 0),
    is.null(x$failing) || identical(dim(x$failing), shape) && are_numbers(x$failing, low = 0)
  )
}

# What holds the numbers of a spectrum or signature.
table_of <- function(spec) {
  spec[["spectrum"]] %||% spec
}

# A spectrum or signature at some of its alphas.
model_at <- function(spec, alpha) {
  if (is_kind(spec, "spectrum")) return(at_levels(spec, alpha))
  if (length(spec$counts) == 1) {
    return(signature_of_one_type(at_levels(spec$spectrum, alpha), type_names(spec)))
  }
  levels <- match(check_alpha(alpha), spec$alpha)
  if (anyNA(levels)) {
    stop_for("argument", "{.arg alpha} must be among the signature's own: {spec$alpha}.")
  }
  spec$working <- spec$working[, , levels, drop = FALSE]
  if (!is.null(spec$failing)) spec$failing <- spec$failing[, , levels, drop = FALSE]
  spec[c("alpha", "grain")] <- list(spec$alpha[levels], spec$grain[levels])
  spec
}

# The working count of each cell, with a column for each group.
working_at <- function(table, goal) {
  if (is_kind(table, "signature")) {
    return(matrix(table$working[, , goal], ncol = length(table$trials)))
  }
  apply(tally_at(table, goal), 2, cumsum)[seq_len(table$n + 1), , drop = FALSE]
}

# The share of each group's trials that fail at each cell of a signature.
failing_at <- function(table, goal) {
  if (!is.null(table$failing)) return(matrix(table$failing[, , goal]))
  1 - sweep(working_at(table, goal), 2, table$trials, "/")
}

#' @rdname as_spectrum
#' @export
as.data.frame.dspectrum_signature <- function(x, ..., form = "dspectrum") {
  warn_of_unused(...)
  table <- table_of(check_stored(x, "signature"))
  if (is_foreign_form(form)) return(foreign_table(table, x$counts))
  cells <- expand.grid(lapply(x$counts, \(n) 0:n), KEEP.OUT.ATTRS = FALSE)
  by_goal <- lapply(seq_along(table$alpha), function(goal) {
    p <- pmin(rowSums(working_at(table, goal)) / sum(table$trials), 1)
    data.frame(
      alpha = table$alpha[goal], cells, probability = p,
      se = sqrt(p * (1 - p) * resolution_of(table)[goal]), check.names = FALSE
    )
  })
  do.call(rbind, by_goal)
}

#' @export
summary.dspectrum_signature <- function(object, ...) {
  check_no_dots(...)
  counts <- check_stored(object, "signature", "object")$counts
  cells <- as.data.frame(object)
  by_type <- function(type, cells) {
    stride <- cell_strides(counts)[[type]]
    works <- cells$probability[nrow(cells) - stride * counts[[type]]:0]
    data.frame(
      alpha = cells$alpha[1], type = names(counts)[type], n = counts[[type]],
      needed_columns(works), never_works = 1 - works[length(works)]
    )
  }
  by_goal <- lapply(unique(cells$alpha), function(alpha) {
    do.call(rbind, lapply(seq_along(counts), by_type, cells[cells$alpha == alpha, ]))
  })
  do.call(rbind, by_goal)
}

#' @export
print.dspectrum_signature <- function(x, ...) {
  warn_of_unused(...)
  table <- table_of(check_stored(x, "signature"))
  whole <- vapply(seq_along(table$alpha), function(goal) {
    sum(utils::tail(working_at(table, goal), 1))
  }, double(1))
  show_lines(
    paste0(
      "<survival signature> ", counted(prod(x$counts + 1), "cell"), "; ",
      describe_method(table, split = FALSE)
    ),
    describe_types(x$counts),
    paste0(
      "With every sensor working, coverage ",
      ifelse(whole > 0, "reaches ", "does not reach "), table$alpha,
      if (!is_exact(table)) {
        ifelse(whole > 0, paste(" in", format_count(whole), "of them"), "")
      }
    )
  )
  invisible(x)
}
