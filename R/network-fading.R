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
  range <- check_positive(if (inherits(range, "units")) as.double(range) else range, arg = "range")
  sigma <- check_non_negative(sigma)
  exponent <- check_positive(exponent)
  spread <- sigma / (10 * exponent)
  structure(
    \(distance) stats::pnorm(log10(range / distance) / max(spread, 1e-300) + 9 * (spread == 0)),
    class = c("dspectrum_shadowing", "function"),
    parameters = list(range = given, sigma = sigma, exponent = exponent),
    # Where one link in a thousand works.
    reach = range * 10^(spread * stats::qnorm(0.999))
  )
}

#' @export
print.dspectrum_shadowing <- function(x, ...) {
  parameters <- attr(x, "parameters")
  show_lines(paste("<shadowing>", toString(paste(names(parameters), lapply(parameters, format)))))
  invisible(x)
}

# `link_chance`, as a function that checks its values. `span` bounds all distances.
check_link_chance <- function(link_chance, radio, span, plane) {
  if (is.null(link_chance)) return(NULL)
  if (!is.function(link_chance)) {
    stop_expected(
      "link_chance", "a function of distance", describe(link_chance),
      c(i = "Use {.fn shadowing} or, for a constant, {.code function(d) rep(0.9, length(d))}.")
    )
  }
  is_shadowing <- inherits(link_chance, "dspectrum_shadowing")
  if (is_shadowing) {
    given <- attr(link_chance, "parameters")
    link_chance <- shadowing(
      in_plane_units(given$range, plane, "range"), given$sigma, given$exponent
    )
  }
  chance_at <- \(distance, ...) link_chances(link_chance, distance)
  cut <- min(radio$sink_radius, if (!is_star(radio)) radio$comm_radius)
  if (is_shadowing && cut < span && chance_at(cut) > 0.05) {
    tell_of("radius", c(
      "Links stop at a radius of {format_number(cut)}, where {round(100 * chance_at(cut))}% of
       them would still work.",
      i = "To keep the longer ones, raise it to {format_number(attr(link_chance, 'reach'), 2)}."
    ))
  }
  chance_at
}

link_chances <- function(link_chance, distance) {
  if (length(distance) == 0) return(double())
  chance <- or_stop_for(
    "argument", "{.arg link_chance} must take a vector of distances.", link_chance(distance)
  )
  if (is.logical(chance)) chance <- as.double(chance)
  if (!is_plain_number(chance) || length(chance) != length(distance)) {
    stop_for("argument", c(
      "{.arg link_chance} must return a number for each of the {length(distance)} distances that
       it is given, not {describe(chance)}.",
      i = "{.fn Vectorize} adapts a function of one distance."
    ))
  }
  wrong <- which(is.na(chance) | chance < 0 | chance > 1)[1]
  if (!is.na(wrong)) {
    stop_for("argument", "{.arg link_chance} must be from 0 to 1, but at distance
                          {format_number(distance[wrong])} it is {describe(chance[[wrong]])}.")
  }
  as.double(chance)
}

# A network keeps no function, but its value in the middle of each of this many steps.
fading_steps <- 4096

# A table for links between `sensors`, and one for those with `sinks`. Each has even steps out to
# its `span`, which bounds the distances within the site. A new place may lie further off, so the
# table has a `far` part too, whose steps grow by a constant factor out to the `radius`.
fading_tables <- function(chance_at, radio, span) {
  if (is.null(chance_at)) return(NULL)
  middles <- (seq_len(fading_steps) - 0.5) / fading_steps
  lapply(c(sensors = radio$comm_radius, sinks = max(radio$sink_radius)), function(radius) {
    table <- list(span = min(radius, span), chance = chance_at(min(radius, span) * middles))
    if (radius > span) {
      far <- span * (radius / span)^middles
      table$far <- table_or_fault(list(radius = radius, chance = chance_at(far)))
    }
    table
  })
}

# A network is sound though `link_chance` fails at distances that only a new place could have.
# The error's text then stands in for the table, and stop_if_fault() raises it when it matters.
table_or_fault <- function(table) {
  tryCatch(table, dspectrum_error = \(e) cli::ansi_strip(conditionMessage(e)))
}

stop_if_fault <- function(table) {
  if (!is.character(table)) return(table)
  stop_for("argument", c(
    "To link new places, {.arg link_chance} must give a chance at every distance up to the radius.",
    x = "{table}"
  ))
}

# A function of distance and of the kind of table, which reads it as src/network_radio.h does.
chance_in_tables <- function(tables) {
  if (is.null(tables)) return(NULL)
  function(distance, kind) {
    table <- tables[[kind]]
    chance <- table$chance[fading_step(distance * (fading_steps / table$span))]
    # A link at the very edge of a radius may exceed it by a rounding error.
    is_far <- distance > table$span * (1 + 0.5 / fading_steps)
    if (any(is_far)) chance[is_far] <- far_chances(table, distance[is_far])
    chance
  }
}

fading_step <- function(position) {
  pmin(floor(position), fading_steps - 1) + 1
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
  far$chance[fading_step(fading_steps * log(distance / table$span, far$radius / table$span))]
}

are_sound_fading_tables <- function(tables) {
  are_chances <- \(chance) are_numbers(chance, fading_steps, 0, 1, "double")
  is_sound <- function(table) {
    far <- table[["far"]]
    are_numbers(table$span, 1, 1e-150, 1e101, "double") && are_chances(table$chance) &&
      (!is.list(far) || (are_numbers(far$radius, 1, table$span) && are_chances(far$chance)))
  }
  is.null(tables) || (is_sound(tables$sensors) && is_sound(tables$sinks))
}
