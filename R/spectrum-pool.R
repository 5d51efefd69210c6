#' Pool the replications of several spectra or signatures
#'
#' Adds precision to a spectrum or a survival signature after the fact. The runs must be of the same
#' network, size and levels of coverage, and either all or none may use
#' `rare_events`. A run can't be combined with itself, nor with another from the
#' same seed.
#'
#' @param ... Spectra from [estimate_spectrum()], or signatures from [survival_signature()].
#' @return A `dspectrum_spectrum` or a `dspectrum_signature`.
#' @export
#' @examples
#' field <- sensor_field(0.2, 0.2, targets = target_grid(5))
#' first <- estimate_spectrum(field, n = 100, reps = 1000)
#' c(first, estimate_spectrum(field, n = 100, reps = 4000))
c.dspectrum_spectrum <- function(...) {
  runs <- Filter(Negate(is.null), list(...))
  Reduce(pool_spectra, lapply(runs, check_stored, "spectrum", "..."))
}

#' @rdname c.dspectrum_spectrum
#' @export
c.dspectrum_signature <- function(...) {
  runs <- Filter(Negate(is.null), list(...))
  Reduce(pool_signatures, lapply(runs, check_stored, "signature", "..."))
}

# Refuses two runs for the first obstacle that they meet. `...` holds those of their own kind.
check_poolable <- function(a, b, what, ...) {
  same_network <- all.equal(a$network, b$network, tolerance = 0)
  obstacles <- c(
    "an exact one has no replications" = is_exact(a) || is_exact(b),
    "they are of different networks" = !isTRUE(same_network),
    "they differ in `alpha`" = !identical(a$alpha, b$alpha),
    ...,
    "they share a seed, and so their replications" = any(a$seeds %in% b$seeds)
  )
  if (any(obstacles)) {
    stop_for("combine", "Can't combine these {what}: {names(which(obstacles))[1]}.")
  }
}

pool_spectra <- function(a, b) {
  check_poolable(
    a, b, "spectra",
    "they differ in `n`; shrink the larger first" = a$n != b$n,
    "only one used `rare_events`" = has_groups(a) != has_groups(b),
    "one was read from a table, and so may repeat the other" = !length(a$seeds) || !length(b$seeds)
  )
  new_spectrum(
    a$tally + b$tally, a$alpha, a$trials + b$trials, pmax(a$grain, b$grain),
    a$network, c(a$seeds, b$seeds), if (identical(a$cloning, b$cloning)) a$cloning
  )
}

pool_signatures <- function(a, b) {
  check_poolable(
    table_of(a), table_of(b), "signatures",
    "they differ in their types or `n`" = !identical(a$counts, b$counts),
    "one is from a version that kept no seed, and so may repeat the other" =
      !length(table_of(a)$seeds) || !length(table_of(b)$seeds)
  )
  if (length(a$counts) == 1) {
    return(new_stored("signature", counts = a$counts, spectrum = c(a$spectrum, b$spectrum)))
  }
  replace(a, c("working", "trials", "seeds"), list(
    a$working + b$working, a$trials + b$trials, c(a$seeds, b$seeds)
  ))
}
