#' Compare the reliability of designs
#'
#' Gives the difference in reliability between each design and the first. Both meet the same
#' random drops and failures (common random numbers), so the difference is known much better than
#' it would be from two separate runs. It also says whether one design is at least as reliable as
#' the other whatever the lifetime and the time.
#'
#' @section The difference:
#' A replication adds sensors to each design in one shared order, until it works. If design
#' \eqn{j} has \eqn{n_j} sensors and needs \eqn{K_j} of them, and \eqn{B_j} is the binomial number
#' that are alive at `t`, the replication gives
#' \deqn{d = P(B_2 \ge K_2) - P(B_1 \ge K_1).}
#' `difference` is the mean of \eqn{d}, and `se` is its standard error. If the whole network shares
#' a frailty or a posterior draw, \eqn{B_j} is the mixture of binomials that this implies.
#'
#' Two fields share the places where their sensors land. Two layouts share the order in which their
#' sensors fail: sensors are paired by position, then by id, and then in the order of their rows.
#' The more that two designs have in common, the smaller the error. A field and a layout have
#' nothing in common, and gain nothing. Two layouts whose [exact_spectrum()] is quick to find are
#' compared exactly, and `se` is 0.
#'
#' The interval joins those of the mean gain and the mean loss, each found as in
#' [network_reliability()]. So it allows for differences that no replication happened to meet, and
#' reaches at least about `3.7 / reps` to each side. The error of a fitted lifetime is left out.
#'
#' @section Dominance:
#' One signature *stochastically dominates* another if, after any number of failures, its network is
#' at least as likely to work. That network is then at least as reliable at every time and for every
#' lifetime. The smaller of two designs is first given sensors that do nothing, so that both have
#' the same number (Navarro et al., 2008). The column `dominance` is one of these:
#'
#' | Value | Meaning |
#' |:--|:--|
#' | `"dominates"` | It is ahead of the first after some number of failures, and never behind. |
#' | `"dominated"` | It is behind after some number, and never ahead. |
#' | `"neither"` | It is ahead after some, and behind after others. |
#' | `"equal"` | The two are exact, and have one signature. |
#' | `"unresolved"` | The run can't tell. More `reps` may. |
#'
#' *Ahead* and *behind* are exact sign tests on the replications in which only one design works,
#' with Bonferroni's correction over all numbers of failures. No simulation can show that a design
#' is never behind at all, so *never* means that a confidence bound at every number rules out a gap
#' of over `20 / reps`, or of over 0.01 if that is less. For each design and `alpha`, the chance of
#' a wrong verdict is then at most `1 - level`.
#'
#' @param designs A named list of two or more fields, layouts or [coherent_system()]s. The others
#'   are compared with the first. A field may have only one type of sensor. A system needs all
#'   its targets, whatever `alpha` the others have.
#' @param life One lifetime, for every sensor of every design. With a [stable_residual_life()],
#'   designs are compared in the steady state.
#' @param n The number of sensors in a field: one for all the fields, or one for each design, in
#'   order or by name. A layout has its own number, so leave it out or give `NA`.
#' @param reps The number of replications.
#' @param threads The number of threads, by default `options(dspectrum.threads)`, or else 2.
#' @inheritParams network_reliability
#' @inheritParams estimate_spectrum
#' @return A data frame with a [plot()][dspectrum-plots] method, and a row for each `design` after
#'   the first, each `alpha` and each `t`. `difference` is the design's reliability less that of
#'   the first, with its `se` and its bounds `lower` and `upper`. `dominance` holds at every `t`.
#' @references Navarro, J., Samaniego, F. J., Balakrishnan, N. and Bhattacharya, D. (2008). On the
#'   application and extension of system signatures in engineering reliability. *Naval Research
#'   Logistics*, 55(4), 313-327.
#' @export
#' @examples
#' # Does a 3% longer radio range beat 20 more sensors?
#' life <- lifetime("weibull", shape = 1.5, scale = 10)
#' designs <- list(more = sensor_field(0.075, 0.075), longer = sensor_field(0.075 * 1.03, 0.075))
#' set.seed(1)
#' compared <- compare_designs(designs, life, t = 4:12, n = c(670, 650), reps = 10000)
#' compared
#' plot(compared)
compare_designs <- function(designs, life, t, alpha = 0.8, ..., n = NULL, reps = 50000,
                            level = 0.95, threads = NULL) {
  check_no_dots(...)
  designs <- check_designs(designs)
  sizes <- check_design_sizes(n, designs)
  life <- check_one_life(life)
  t <- check_non_negative(t, FALSE)
  # Beside other networks, a coherent system still needs all of its targets.
  judged <- Find(Negate(is_system), designs) %||% designs[[1]]
  alpha <- check_network_alpha(judged, alpha, missing(alpha))
  check_limit(prod(length(t), length(alpha), length(designs) - 1), "policies", "The rows come to")
  check_limit(
    2 * (max(sizes) + 2) * max(length(t), length(alpha)), "spectrum",
    "The sensors, with {.arg t} and {.arg alpha}, need"
  )
  interval <- new_interval(check_probability(level))
  chances <- scenarios_of(list(life), \(life, ...) life_chances(life, t))$estimate
  request <- new_comparison_request(
    alpha, t, chances, interval$level, check_count(reps, "replications"), check_threads(threads)
  )
  spectra <- exact_design_spectra(designs, alpha)
  are_exact <- !vapply(spectra, is.null, NA)[-1]
  rows <- lapply(seq_along(designs)[-1], function(i) {
    pair <- c(1, i)
    found <- if (are_exact[i - 1]) {
      compare_exactly(spectra[pair], request)
    } else {
      compare_by_simulation(designs[pair], sizes[pair], request)
    }
    data.frame(design = names(designs)[i], found)
  })
  about <- about_comparison(names(designs)[1], all(are_exact), request$reps, interval, life)
  new_table(do.call(rbind, rows), "comparison", about)
}

# What each pair of designs is asked: the `chances` have a moment for each of the times `t`. One
# `seed` serves every design.
new_comparison_request <- function(alpha, t, chances, level, reps, threads) {
  list(
    alpha = alpha, t = t, chances = chances, level = level, reps = reps, threads = threads,
    seed = draw_seed()
  )
}

check_designs <- function(designs) {
  check_given(designs)
  if (!is_plain_list(designs) || length(designs) < 2) {
    stop_expected("designs", "a named list of two or more fields or layouts", describe(designs))
  }
  labels <- names(designs) %||% ""
  if (anyNA(labels) || anyDuplicated(labels) || !all(nzchar(labels) & validEnc(labels))) {
    stop_for("argument", "{.arg designs} must give each design a name of its own.")
  }
  Map(check_design, designs, paste0("designs$", labels))
}

check_design <- function(design, arg) {
  if (is_kind(design, c("spectrum", "signature"))) {
    stop_for("argument", c(
      "{.arg {arg}} must be a field or a layout, since a finished run can't share its random
       numbers.",
      i = "Give the network that it was estimated for, or {.fn plot} a list of spectra."
    ))
  }
  design <- check_stored(design, c("field", "layout"), arg)
  if (length(design[["types"]]) > 1) {
    stop_for("argument", c(
      "{.arg {arg}} is a field with several types of sensor, which can't be paired.",
      i = "Use {.fn survival_signature} and {.fn network_reliability} on each design."
    ))
  }
  design
}

check_one_life <- function(life) {
  check_given(life)
  if (is_plain_list(life)) {
    stop_for("argument", c(
      "{.arg life} must be one lifetime, for every type of sensor and every design.",
      i = "For a life by type, use {.fn survival_signature} and {.fn network_reliability}."
    ))
  }
  check_stored(life, "lifetime")
}

# The number of sensors that can fail in each design.
check_design_sizes <- function(n, designs) {
  is_field <- vapply(designs, is_kind, NA, "field")
  given <- vector("list", length(designs))
  at <- if (!is.null(n)) designs_sized_by(n, is_field)
  given[at] <- as.list(unname(n))
  unlist(Map(function(design, size, name) {
    if (rlang::is_na(size)) size <- NULL
    if (is.null(size) && is_kind(design, "field") && is.null(design$types)) {
      stop_for("argument", "{.arg n} must be given for the field {.val {name}}.")
    }
    sum(network_counts(design, size))
  }, designs, given, names(designs)), use.names = FALSE)
}

# The positions of the designs that `n` is for. `is_field` is named by design.
designs_sized_by <- function(n, is_field) {
  if (!is.vector(n) || !length(n) %in% seq_along(is_field)) {
    stop_expected("n", "one number for all the fields, or one for each design", describe(n))
  }
  if (!is.null(names(n))) {
    at <- match(names(n), names(is_field))
    if (anyNA(at) || anyDuplicated(at)) {
      stop_for("argument", "The names of {.arg n} must be among those of {.arg designs}, each once:
                            {.val {names(is_field)}}.")
    }
    return(at)
  }
  if (length(n) == 1 && any(is_field)) return(which(is_field))
  if (!length(n) %in% c(1, length(is_field))) {
    stop_for("argument", "{.arg n} has {length(n)} numbers for {length(is_field)} designs.")
  }
  seq_along(is_field)
}

# Each design's exact spectrum, or NULL unless both it and the first are quick to find. One that is
# exact by itself is simulated, since pairing gains more than leaving out its error would.
exact_design_spectra <- function(designs, alpha) {
  are_layouts <- vapply(designs, is_kind, NA, "layout")
  find <- \(layout) spectrum_if_exact(layout, alpha, sweep_work[["cheap"]])
  first <- if (are_layouts[1] && any(are_layouts[-1])) find(designs[[1]])
  is_tried <- are_layouts[-1] & !is.null(first)
  c(list(first), Map(\(layout, is_tried) if (is_tried) find(layout), designs[-1], is_tried))
}

# This and compare_by_simulation() give the rows of the second design of a pair.
compare_exactly <- function(spectra, request) {
  moment <- seq_along(request$t)
  do.call(rbind, lapply(seq_along(request$alpha), function(goal) {
    found <- lapply(spectra, function(spec) {
      model <- reliability_model(spec, goal, request$threads)
      model(list(rep(spec$n, length(moment))), request$chances, moment)
    })
    # The smaller chances have the more digits.
    difference <- ifelse(
      found[[1]]$reliability < 0.5, found[[2]]$reliability - found[[1]]$reliability,
      found[[1]]$unreliability - found[[2]]$unreliability
    )
    data.frame(
      alpha = request$alpha[goal], t = request$t, difference = difference, se = 0,
      lower = difference, upper = difference, dominance = exact_dominance(spectra, goal)
    )
  }))
}

about_comparison <- function(first, is_exact, reps, interval, life) {
  columns <- c(
    paste0("`difference` is a design's reliability less that of \"", first, "\"."),
    if (!is_exact) {
      paste0("Simulated dominance is to within ", format_number(dominance_margin(reps), 2), ".")
    }
  )
  list(
    notes = c(columns, describe_errors(is_exact, interval, list(life), "Each spectrum")),
    printed_only = columns, first = first, reps = reps, unit = life[["unit"]]
  )
}

# For each row of a comparison, whether its replications' differences may sum to less than
# `least_roots` whole ones. Their sum is at least that of their squares, and at least their net sum.
# It is NA for a row whose source is lost.
rests_on_few_differences <- function(table) {
  if (!has_numbers(table, c("difference", "se", "lower", "upper"))) return(rep(NA, nrow(table)))
  reps <- fact_by_row(table, "reps")
  table$lower < table$upper & pmax(abs(table$difference) * reps, (table$se * reps)^2) < least_roots
}

#' @export
print.dspectrum_comparison <- function(x, ...) {
  NextMethod()
  if (any(rests_on_few_differences(x), na.rm = TRUE)) {
    note <- "Some differences rest on too few replications to be resolved: trust their intervals
             only, or use more `reps`."
    writeLines(strwrap(note, getOption("width", 80), prefix = "# "))
  }
  invisible(x)
}
