# How a network's life is stored. reliability-lifetime.R makes and evaluates it.
#
# It is a curve, or a step curve if every sensor's life is one. Its `parameters` are
#   spec    a spectrum or signature of one alpha, without its network
#   lives   the lifetime of each type
#   sizes   the count of each type
#   start   the `reliability` and `unreliability` at time 0
# The networks that never work are its `dead_on_arrival`, and the curve describes the others.

network_family <- list(name = "network_life", package = "dspectrum")

is_network_life <- function(life) {
  identical(life[["family"]], network_family)
}

has_sound_network_parts <- function(life) {
  if (!is_network_life(life)) return(TRUE)
  parts <- life$parameters
  most <- parts$spec[["counts"]] %||% parts$spec$n
  all(
    is_sound(parts$spec, "spectrum") || is_sound(parts$spec, "signature"),
    length(parts$spec$alpha) == 1, length(parts$lives) == length(most),
    vapply(parts$lives, is_sound, NA, "lifetime"), are_counts(parts$sizes, length(most)),
    parts$sizes <= most, are_numbers(parts$start$reliability, 1, 1e-16, 1),
    are_numbers(parts$start$unreliability, 1, 0, 1)
  )
}

# Whether a simulated spectrum lies anywhere within a lifetime, or within a list of them.
rests_on_simulation <- function(x) {
  if (is_kind(x, "spectrum") || is_kind(x, "signature")) return(any(x$grain > 0))
  if (is_kind(x, "lifetime")) x <- list(x[["new"]], x[["parameters"]])
  is_plain_list(x) && any(vapply(x, rests_on_simulation, NA))
}
