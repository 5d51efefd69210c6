#' The chance that a radio link works, under shadowing
#'
#' Walls and trees make the signal at a given distance vary from link to link.
#' Under log-normal shadowing, a link of length \eqn{d} works with chance
#' \deqn{\Phi(-10 \, \mathrm{exponent} \, \log_{10}(d / \mathrm{range}) / \sigma).}{
#' pnorm(-10 * exponent * log10(d / range) / sigma).}
#' Pass the result as `link_chance` to [sensor_field()] or [sensor_layout()].
#'
#' No link is longer than `comm_radius`, so make that several times `range`. A
#' message says so if it cuts off links that would work over 5% of the time.
#'
#' To fit it to a survey, regress whether each link works on the log of its length,
#' with a probit link. The slope is `-10 * exponent / (sigma * log(10))`, so only
#' the ratio of `sigma` to `exponent` matters.
#'
#' @param range The distance at which half of all links work, in the unit of the
#'   radii, or with a unit from the units package.
#' @param sigma The standard deviation of the signal, in decibels. 0 gives a disc.
#' @param exponent The path-loss exponent, which is 2 in free space.
#' @inheritParams sensor_field
#' @return A function of distance.
#' @export
#' @examples
#' chance <- shadowing(range = 10, sigma = 6, exponent = 3)
#' chance(c(5, 10, 20))
#' sensor_field(40, 8, region = c(100, 100), link_chance = chance)
shadowing <- function(range, sigma, exponent, ...) {
  check_no_dots(...)
  check_given(range)
  given <- range
  range <- check_positive(without_units(range), arg = "range")
  sigma <- check_non_negative(sigma)
  exponent <- check_positive(exponent)
  spread <- sigma / (10 * exponent)
  structure(
    \(distance) stats::pnorm(log10(range / distance) / max(spread, 1e-300) + 9 * (spread == 0)),
    class = c("dspectrum_shadowing", "function"),
    parameters = list(range = given, sigma = sigma, exponent = exponent)
  )
}

#' @export
print.dspectrum_shadowing <- function(x, ...) {
  warn_of_unused(...)
  parameters <- attr(x, "parameters")
  show_lines(paste("<shadowing>", toString(paste(names(parameters), lapply(parameters, format)))))
  invisible(x)
}

# A link model's `link_chance` is the user's function while a network is being built, and then
# its tables, or the text of the error that kept a layout from having any.

# `cut` is the shortest radius, and `span` bounds the distances in the site.
check_link_chance <- function(link_chance, cut, span, plane) {
  if (!is.null(link_chance) && !is.function(link_chance)) {
    stop_expected(
      "link_chance", "a function of distance", describe(link_chance),
      c(i = "Use {.fn shadowing} or, for a constant, {.code function(d) rep(0.9, length(d))}.")
    )
  }
  if (!inherits(link_chance, "dspectrum_shadowing")) return(link_chance)
  given <- attr(link_chance, "parameters")
  range <- in_plane_units(given$range, plane, "range")
  link_chance <- shadowing(range, given$sigma, given$exponent)
  if (cut < span && link_chance(cut) > 0.05) {
    # Where one link in a thousand works.
    reach <- range * 10^(given$sigma / (10 * given$exponent) * stats::qnorm(0.999))
    tell_of("radius", c(
      "Links stop at a radius of {format_number(cut)}, where {round(100 * link_chance(cut))}% of
       them would still work.",
      i = paste0("To keep the longer ones, raise it to ", format_number(reach, 2), ".")
    ))
  }
  link_chance
}

# The chances of links between sensors, or of those with sinks if that is their `kind`. Tables are
# read as in src/network_radio.h.
link_chance_at <- function(link_chance, distance, kind) {
  if (is.null(link_chance) || length(distance) == 0) return(1)
  if (is.function(link_chance)) return(call_link_chance(link_chance, distance))
  table <- link_chance[[kind]]
  chance <- chance_in_steps(table, distance * (chance_steps / table$span))
  # A link at the very edge of a radius may exceed it by a rounding error.
  is_far <- distance > table$span * (1 + 0.5 / chance_steps)
  if (any(is_far)) chance[is_far] <- far_chances(table, distance[is_far])
  chance
}

call_link_chance <- function(link_chance, distance) {
  chance <- check_vectorised(
    link_chance(distance), "link_chance", "a vector of distances", length(distance), "distance",
    "argument"
  )
  wrong <- which(is.na(chance) | chance < 0 | chance > 1)[1]
  if (!is.na(wrong)) {
    stop_for("argument", "{.arg link_chance} must be from 0 to 1, but at distance
                          {format_number(distance[wrong])} it is {describe(chance[[wrong]])}.")
  }
  as.double(chance)
}

# A network keeps no function, but its value in the middle of each of this many steps.
chance_steps <- 4096

# A table for links between `sensors`, and one for those with `sinks`. Each has even steps out to
# its `span`, which bounds the distances within the site. A candidate may lie further off, so the
# table has a `far` part too, whose steps grow by a constant factor out to the `radius`.
link_chance_tables <- function(model, span) {
  if (is.null(model$link_chance)) return(NULL)
  chance_at <- \(distance) call_link_chance(model$link_chance, distance)
  middles <- (seq_len(chance_steps) - 0.5) / chance_steps
  lapply(c(sensors = model$comm_radius, sinks = max(model$sink_radius)), function(radius) {
    table <- list(span = min(radius, span), chance = chance_at(min(radius, span) * middles))
    if (radius > span) {
      far <- span * (radius / span)^middles
      table$far <- table_or_fault(list(radius = radius, chance = chance_at(far)))
    }
    table
  })
}

# A network is sound though `link_chance` fails at distances that only a candidate could have.
# The error's text then stands in for the table, and stop_if_fault() raises it when it matters.
table_or_fault <- function(table) {
  tryCatch(table, dspectrum_error = \(e) cli::ansi_strip(conditionMessage(e)))
}

stop_if_fault <- function(table) {
  if (!is.character(table)) return(table)
  stop_for("argument", c(
    "To link candidates, {.arg link_chance} must give a chance at every distance up to the radius.",
    x = "{table}"
  ))
}

chance_in_steps <- function(table, steps) {
  table$chance[pmin(floor(steps), chance_steps - 1) + 1]
}

far_chances <- function(table, distance) {
  far <- stop_if_fault(table[["far"]])
  if (is.null(far)) {
    stop_for("argument", c(
      "The site knows {.arg link_chance} only out to {format_number(table$span)}, but a new link
       is {format_number(max(distance))} long.",
      i = "Build the site again with this version of dspectrum."
    ))
  }
  chance_in_steps(far, chance_steps * log(distance / table$span, far$radius / table$span))
}

is_sound_link_chance <- function(tables) {
  are_chances <- \(chance) are_numbers(chance, chance_steps, 0, 1, "double")
  is_sound <- function(table) {
    far <- table[["far"]]
    are_numbers(table$span, 1, 1e-150, 1e101, "double") && are_chances(table$chance) &&
      (!is.list(far) || (are_numbers(far$radius, 1, table$span) && are_chances(far$chance)))
  }
  if (is.null(tables) || rlang::is_string(tables)) return(TRUE)
  is_sound(tables$sensors) && is_sound(tables$sinks)
}

# How far a link between sensors can be trusted: with these chances at least, if they can fail.
trusted_reach <- function(site) {
  table <- site$link_chance$sensors
  if (is.null(table)) return(site$comm_radius)
  steps <- colSums(outer(cummin(table$chance), c(0.9, 0.6) * table$chance[1], ">="))
  unique(steps / chance_steps * table$span)
}
