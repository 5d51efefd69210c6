# Heights that a layout does not use, or should not trust.

# Distances include z if every kind of node has it.
have_heights <- function(nodes) {
  vapply(nodes, \(points) "z" %in% names(points), NA)
}

tell_if_heights_ignored <- function(nodes) {
  flat <- names(nodes)[!have_heights(nodes)]
  if (length(flat) %in% c(0, length(nodes))) return(invisible())
  tell_of("height", c(
    "z is ignored, because {.arg {flat}} {?has/have} none.",
    i = if (identical(flat, "targets")) "{.fn target_grid} takes the heights of floors as {.arg z}."
  ))
}

review_heights <- function(nodes, layout) {
  radii <- c(layout$comm_radius, layout$sense_radius)
  if (length(radii) == 0) return(invisible())
  if (!all(have_heights(nodes))) return(tell_of_other_heights(nodes, min(radii)))
  level <- nodes$sensors$z
  odd <- list(
    sensors = unset_heights(level, radii[1]),
    sinks = off_level(nodes$sinks$z, level, layout$sink_radius),
    targets = off_level(nodes$targets$z, level, layout$sense_radius)
  )
  arg <- Find(\(arg) any(odd[[arg]]), names(odd))
  if (is.null(arg)) return(invisible())
  warn_of_level(nodes[[arg]]$z, which(odd[[arg]])[1], arg, range(level[!odd$sensors]))
}

warn_of_level <- function(z, row, arg, level) {
  warn_of("height", c(
    "Row {row} of {.arg {arg}} is at height {format_number(z[row])}, but most sensors are at
     {format_range(level)}.",
    i = "Heights count in every distance. Measure them all from one level and in one unit, or
         remove {.field z}."
  ))
}

# A gap in height that no mast or building explains.
great_height <- 100

# Points at 0 that are far from the level of every sensor, or all of them if heights alone
# put each one out of reach.
off_level <- function(z, level, radius) {
  if (is.null(radius)) return(FALSE)
  gap <- pmax(min(level) - z, z - max(level), 0)
  all(gap > radius) | (z == 0 & gap > pmin(radius, great_height))
}

# Sensors at 0, when most stand close together and far higher.
unset_heights <- function(z, radius) {
  rest <- abs(z[z != 0])
  if (length(rest) <= length(z) / 2) return(FALSE)
  z == 0 & min(rest) > max(radius, great_height, diff(range(rest)))
}

tell_of_other_heights <- function(nodes, radius) {
  words <- paste(
    "^z|^h$|ele|elev|elevation|alt|altitude|height|hgt|depth|masl|amsl|zcoord",
    "h.{1,2}he|altura|altitud|hauteur|hoogte",
    sep = "|"
  )
  columns <- unlist(unname(lapply(nodes, as.list)), recursive = FALSE)
  names <- iconv(enc2utf8(names(columns)), "UTF-8", "ASCII", sub = "?")
  is_height <- has_word(names, words) & names != "z" & vapply(columns, is.numeric, NA) &
    !has_word(names, "acc|accuracy|err|error|sd|score")
  # A rise of a twentieth of the radius would lengthen a link by about a thousandth.
  varies <- function(name) {
    heights <- unlist(columns[names(columns) == name], use.names = FALSE)
    heights <- heights[is.finite(heights)]
    length(heights) > 1 && diff(range(heights)) > radius / 20
  }
  unused <- Filter(varies, unique(names(columns)[is_height]))
  if (length(unused) > 0) {
    tell_of("height", c(
      "{.field {unused}} {?is/are} not used as z, so distances are those on the map.",
      i = "To use a height, name it {.field z} in {.arg sensors}, {.arg sinks} and {.arg targets},
           or as in {.val z (ft)} if it has a unit of its own."
    ))
  }
}
