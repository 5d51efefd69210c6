# How the site's parts reach each other, and the limit that this puts on any plan.

is_own_target <- function(site) {
  !is.null(site[["plane"]]) && is.null(site[["sense_radius"]])
}

links_can_fail <- function(site) {
  !is.null(site[["chance"]]) || !is.null(site[["link_chance"]])
}

range_text <- function(x, as = \(x) number(x, 6)) {
  paste(unique(as(range(x))), collapse = " to ")
}

watching_text <- function(site) {
  route <- if (isFALSE(any(site[["relay"]] %||% TRUE))) {
    "straight to a base station"
  } else {
    "from sensor to sensor to a base station"
  }
  if (is_own_target(site)) {
    return(sprintf(
      "Each sensor's own place is a target point. It is watched if the sensor works, and can pass
       its readings %s.", route
    ))
  }
  needed <- site[["redundancy"]] %||% 1
  sprintf(
    "A point is watched if %s near enough, and can pass %s readings %s.",
    if (needed == 1) "a working sensor is" else paste(number(needed), "working sensors are"),
    if (needed == 1) "its" else "their", route
  )
}

reach_text <- function(site) {
  if (is.null(site[["plane"]])) return(NULL)
  unit <- if (identical(site$plane$metres, 1)) "metres" else "map units"
  length_text <- \(x) paste(range_text(x), unit)
  radius <- site[["comm_radius"]]
  to_sinks <- site[["sink_radius"]] %||% radius
  relays <- any(site[["relay"]] %||% TRUE)
  paste0("A sensor ", listed(c(
    if (!is.null(site[["sense_radius"]])) paste("watches out to", length_text(site$sense_radius)),
    if (is.null(radius)) "passes readings over the links that were measured",
    if (!is.null(radius) && relays) paste("passes readings up to", length_text(radius)),
    if (!is.null(radius) && (!relays || any(to_sinks != radius))) {
      paste("reaches a base station up to", length_text(to_sinks), "away")
    }
  )), ".")
}

assumptions_section <- function(job, choice) {
  site <- job$site
  uptime <- site[["sink_uptime"]] %||% 1
  is_down <- uptime == 0
  if (!all(is_down)) uptime <- uptime[!is_down]
  list(sentences(
    "Sensors are taken to fail independently of each other, so a flood or a bad batch that takes
     many at once is not allowed for.",
    if (links_can_fail(site)) {
      "Each radio link works or not by chance, independently of the others."
    } else if (!is.null(site[["comm_radius"]])) {
      "They reach equally far in every direction, with no obstacles."
    },
    if (any(is_down)) "A base station that is down stays down.",
    if (all(uptime == 1)) {
      if (any(is_down)) "The others never fail." else "Base stations never fail."
    } else if (!all(is_down)) {
      sprintf(
        "A base station is up %s of the time, independently of any other, so a power cut that stops
         several is not allowed for.", range_text(uptime, \(x) percent(x, 6))
      )
    },
    "The crew knows which sensors have failed without going to look, and a visit takes no time."
  ))
}

# NULL unless base stations or links make up over a tenth of this `risk`.
cap_text <- function(job, cap, risk) {
  if (!isTRUE(cap$unreliability > 0.1 * risk)) return(NULL)
  parts <- c(any(job$site$sink_uptime < 1), !is.null(job$site[["chance"]]))
  sprintf(
    "Even if no sensor ever failed, failures of %s would leave a chance of %s of being down.",
    listed(c("base stations", "radio links")[parts]), risk_text(cap, job, least = 0)
  )
}
