#' Signatures in and out
#'
#' The spectrum of a system of \eqn{n} components is its signature: \eqn{s_i = P(T = X_{i:n})}, the
#' chance that the \eqn{i}-th failure is the one that stops it. `as_spectrum()` takes in a known
#' signature or survival signature, and conditions one on the failures that the system has
#' survived. `as.numeric()` and `as.data.frame()` give them out again.
#'
#' @section ReliabilityTheory:
#' `as_spectrum()` reads what that package's `computeSystemSignature()` and
#' `computeSystemSurvivalSignature()` return. `as.numeric(x)` writes the first form, and
#' `as.data.frame(x, form = "ReliabilityTheory")` the second, which its
#' `nonParBayesSystemInference()` takes. Neither form has room for several values of `alpha`, or
#' for a Monte Carlo error. A message says so if an error is left behind.
#'
#' @section A system that has survived some failures:
#' If the system still works after \eqn{i} failures, the \eqn{n - i} components that are left have
#' Samaniego's dynamic signature,
#' \deqn{s_j(n - i) = s_{i + j} / (s_{i + 1} + \cdots + s_n).}
#' It supposes that only the number of failures is known. If you know which components have failed,
#' use [forecast_reliability()]. With \eqn{m_k} components of type \eqn{k}, of which \eqn{i_k} have
#' failed, the survival signature is likewise \eqn{\Phi(l) / \Phi(m - i)}, for \eqn{l \le m - i}.
#'
#' A simulated result rests on those replications that survived, and has their standard errors. It
#' is refused if they are too few. To go on to a reliability, use the life that is left to a
#' component of the present age, which is a new one's only if lives are exponential.
#'
#' @param probabilities One of:
#'
#'   * A signature \eqn{s_1, \ldots, s_n}, which must sum to 1.
#'   * The table of an exact survival signature. It has a column for each type, with the number of
#'     its components that work, and one named `Probability` or `probability`.
#'   * The whole table that `as.data.frame()` makes of a spectrum. Do not pass its `probability`
#'     column alone: that starts at no failures, and would be read as a system of one more sensor.
#'   * A spectrum or a survival signature.
#' @param alpha The level of coverage. For a table that has none, or a vector, it is only a label.
#'   For a spectrum or a survival signature, it picks one of its levels.
#' @param survived The number of failures that the system is known to have survived. For a
#'   survival signature, a number named for each type. With 0, the system is known to have worked
#'   at the start.
#' @param x A spectrum or a survival signature.
#' @param form `"dspectrum"` for the tables that [estimate_spectrum()] and [survival_signature()]
#'   describe, or `"ReliabilityTheory"` for a survival signature as that package writes one.
#' @param ... Must be empty, but for what [data.frame()] passes to `as.data.frame()`.
#' @return `as_spectrum()` returns a `dspectrum_spectrum` (see [estimate_spectrum()]) or, given a
#'   survival signature, a `dspectrum_signature` (see [survival_signature()]).
#'
#'   One that is made from numbers is exact, unless a table's `se` shows how many replications it
#'   came from. A table does not hold the network, the errors of a run with `rare_events`, or the
#'   size of a run whose replications all agreed, so keep a spectrum with [saveRDS()].
#' @seealso [coherent_system()]; `vignette("systems", "dspectrum")`.
#' @export
#' @examples
#' bridge <- as_spectrum(c(0, 0.2, 0.6, 0.2, 0))
#' network_reliability(bridge, lifetime("exp", rate = 1), t = 0.1)
#'
#' # It still works after two failures
#' as.numeric(as_spectrum(bridge, survived = 2))
#'
#' as.data.frame(bridge, form = "ReliabilityTheory")
as_spectrum <- function(probabilities, ..., alpha = 1, survived = NULL) {
  check_no_dots(...)
  check_given(probabilities)
  level <- check_alpha(check_positive(alpha))
  spec <- if (is_kind(probabilities, c("spectrum", "signature"))) {
    check_stored(probabilities, c("spectrum", "signature"))
  } else if (!is.data.frame(probabilities)) {
    new_spectrum(c(0, rev(check_shares(probabilities)), 0), level)
  } else if (is_signature_table(probabilities)) {
    signature_from_table(probabilities, level)
  } else {
    spectrum_from_table(probabilities, level)
  }
  if (!missing(alpha) && length(table_of(spec)$alpha) > 1) spec <- model_at(spec, level)
  if (is.null(survived)) spec else after_surviving(spec, survived)
}

check_one_level <- function(table, arg) {
  if (length(table$alpha) > 1) {
    stop_for("argument", c(
      "{.arg {arg}} must have one {.arg alpha}, but it has {table$alpha}.",
      i = "Pick one, as in {.code as_spectrum({arg}, alpha = {table$alpha[1]})}."
    ))
  }
}

# Out ----

#' @rdname as_spectrum
#' @export
as.double.dspectrum_spectrum <- function(x, ...) {
  check_no_dots(...)
  spec <- check_stored(x, "spectrum")
  check_one_level(spec, "x")
  shares <- rev(rowSums(tally_at(spec, 1))) / sum(spec$trials)
  if (shares[spec$n + 2] > 0) {
    stop_for("argument", "{.arg x} may never fail, so it has no signature that sums to 1.")
  }
  if (shares[1] > 0) {
    stop_for("argument", c(
      "{.arg x} may never work, so it has no signature that sums to 1.",
      i = "{.code as_spectrum(x, survived = 0)} is that of the networks that do."
    ))
  }
  tell_if_error_is_lost(spec)
  shares[seq_len(spec$n) + 1]
}

#' @export
as.double.dspectrum_signature <- function(x, ...) {
  table <- table_of(check_stored(x, "signature"))
  if (is_kind(table, "signature")) {
    stop_for("argument", c(
      "{.arg x} has several types, so it is a table and not a vector.",
      i = "Use {.fn as.data.frame}."
    ))
  }
  as.double.dspectrum_spectrum(table, ...)
}

is_foreign_form <- function(form) {
  check_choice(form, c("dspectrum", "ReliabilityTheory")) != "dspectrum"
}

# ReliabilityTheory's last type varies fastest, and it counts on `Probability` coming last.
foreign_table <- function(table, counts) {
  check_one_level(table, "x")
  if ("Probability" %in% names(counts)) {
    stop_for("argument", "In ReliabilityTheory's form, no type can be named {.val Probability}.")
  }
  cells <- rev(expand.grid(lapply(rev(counts), \(n) as.double(0:n)), KEEP.OUT.ATTRS = FALSE))
  working <- pmin(rowSums(working_at(table, 1)) / sum(table$trials), 1)
  cells$Probability <- working[as.matrix(cells) %*% cell_strides(counts) + 1]
  tell_if_error_is_lost(table)
  cells
}

tell_if_error_is_lost <- function(table) {
  if (is_exact(table)) return(invisible())
  tell_of("signature", "This form leaves out the Monte Carlo error of
                        {describe_method(table, is_split(table))}.")
}
