# How the site's parts reach each other, and the limit that this puts on any plan.

is_layout <- function(site) {
  inherits(site, "dspectrum_layout")
}

is_own_target <- function(site) {
  !is.null(site[["plane"]]) && is.null(site[["sense_radius"]])
}

has_relays <- function(site) {
  any(site[["relay"]] %||% TRUE)
}

links_can_fail <- function(site) {
  !is.null(site[["chance"]]) || !is.null(site[["link_chance"]])
}

range_text <- function(x, as, ...) {
  paste(unique(as(range(x), ...)), collapse = " to ")
}

watching_text <- function(site) {
  route <- if (has_relays(site)) "from sensor to sensor" else "straight"
  needed <- site[["redundancy"]] %||% 1
  watched <- if (is_own_target(site)) {
    "Each sensor's own place is a target point. It is watched if the sensor works"
  } else if (needed == 1) {
    "A point is watched if a working sensor is near enough"
  } else {
    glue("A point is watched if {number(needed)} working sensors are near enough")
  }
  glue("{watched}, and can pass readings {route} to a base station.")
}

reach_text <- function(site) {
  if (is.null(site[["plane"]])) return(NULL)
  unit <- if (identical(site$plane$metres, 1)) "metres" else "map units"
  length_text <- \(x) paste(range_text(x, number, 6), unit)
  radius <- site[["comm_radius"]]
  to_sinks <- site[["sink_radius"]] %||% radius
  relays <- has_relays(site)
  paste0("A sensor ", listed(c(
    if (!is.null(site[["sense_radius"]])) paste("watches out to", length_text(site$sense_radius)),
    if (is.null(radius)) "passes readings over the links that were measured",
    if (!is.null(radius) && relays) paste("passes readings up to", length_text(radius)),
    if (!is.null(radius) && (!relays || any(to_sinks != radius))) {
      paste("reaches a base station up to", length_text(to_sinks), "away")
    }
  )), ".")
}

assumptions_section <- function(case) {
  site <- case$site
  uptime <- site[["sink_uptime"]] %||% 1
  is_down <- uptime == 0
  if (!all(is_down)) uptime <- uptime[!is_down]
  list(sentences(
    "Beyond any draw that their lifetime shares, sensors are taken to fail independently, so a
     flood or a bad batch that takes many at once is not allowed for.",
    if (links_can_fail(site)) {
      "Each radio link works or not by chance, independently of the others."
    } else if (!is.null(site[["comm_radius"]])) {
      "They reach equally far in every direction, with no obstacles."
    },
    if (any(is_down)) "A base station that is down stays down.",
    if (all(uptime == 1)) {
      if (any(is_down)) "The others never fail." else "Base stations never fail."
    } else if (!all(is_down)) {
      glue("A base station is up {range_text(uptime, percent, 6)} of the time, independently of any
            other, so a power cut that stops several is not allowed for.")
    },
    "The crew knows which sensors have failed without going to look, and a visit takes no time."
  ))
}

cap_text <- function(cap, site, allowed) {
  can_fail <- c(any(site$sink_uptime < 1), !is.null(site[["chance"]]))
  glue("Even if no sensor ever failed, failures of {c('base stations', 'radio links')[can_fail]}
        would leave a chance of {chance_text(cap, allowed, least = 0)} of being down.")
}
