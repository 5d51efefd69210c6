# Mixtures of lives. One is a curve, of the family "mixture", whose parameters are its members.

#' @rdname add_frailty
#' @param lives A list of lifetimes. The errors of their fits are carried only `by = "network"`.
#' @param weight The chance of each, by default equal. They are scaled to sum to 1.
#' @export
lifetime_mixture <- function(lives, weight = NULL, by = "sensor", ...) {
  check_no_dots(...)
  check_given(lives)
  if (!is_plain_list(lives) || length(lives) == 0) {
    stop_expected("lives", "a list of lifetimes", describe(lives))
  }
  check_limit(length(lives), "members", "{.arg lives} has", "For draws, use {.fn as_lifetime}.")
  lives <- unname(lapply(lives, check_new_life, "lives"))
  weight <- check_non_negative(weight %||% rep(1, length(lives)), FALSE, "weight")
  if (length(weight) != length(lives) || sum(weight) == 0) {
    stop_for("argument", "{.arg weight} must have a value for each of the {length(lives)}
                          {.arg lives}, and not all 0.")
  }
  by <- check_sharing(by)
  if (by == "sensor") for (life in lives) check_unshared(life, "A mixture by sensor")
  for (life in lives) check_known(life, Inf)
  unit <- unique(unlist(lapply(lives, `[[`, "unit")))
  if (length(unit) > 1) stop_for("argument", "{.arg lives} must share a unit, but have {unit}.")

  duds <- stats::weighted.mean(vapply(lives, dud_share, double(1)), weight)
  parameters <- list(lives = lives[weight > 0], weight = proportions(weight[weight > 0]), by = by)
  life <- with_duds(curve_lifetime(package_family("mixture", "dspectrum"), parameters), duds)
  life$unit <- unit
  life
}

# Of the sensors that arrive working.
pmixture <- function(q, lives, weight, by, lower.tail = TRUE) { # nolint: object_name_linter.
  weight <- proportions(weight * (1 - vapply(lives, dud_share, double(1))))
  chance_at <- if (lower.tail) failed_by else surviving_at
  sum_over(seq_along(lives), function(i) {
    weight[i] * chance_at(replace(lives[[i]], "dead_on_arrival", list(NULL)), q)
  })
}

is_own_family <- function(life, name) {
  identical(life[["family"]], package_family(name, "dspectrum"))
}

is_shared_mixture <- function(life) {
  is_own_family(life, "mixture") && life$parameters$by == "network"
}

# The life with some of its parameters changed.
with_marginal <- function(life, ...) {
  life$parameters[names(list(...))] <- list(...)
  with_curve_read(life)
}

# The members of a mixture, with the share of duds that the whole has, if that was set afterwards.
mixture_members <- function(life) {
  lives <- life$parameters$lives
  own <- sum(life$parameters$weight * vapply(lives, dud_share, double(1)))
  if (abs(own - dud_share(life)) < 1e-12) lives else lapply(lives, with_duds, dud_share(life))
}

describe_mixture <- function(life) {
  lives <- life$parameters$lives
  shown <- seq_len(min(length(lives), 3))
  shares <- format_percent(signif(life$parameters$weight[shown], 3))
  paste0(
    "mixture by ", life$parameters$by, " of ",
    paste(shares, vapply(lives[shown], describe_life, character(1)), collapse = "; "),
    if (length(lives) > 3) paste("; and", length(lives) - 3, "more")
  )
}
