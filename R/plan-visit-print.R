# A visit in words.

describe_span <- function(t, visit) {
  paste0(format_number(t, 3), if (!is.null(visit$unit)) paste0(" ", visit$unit, if (t != 1) "s"))
}

describe_due <- function(visit) {
  if (visit$due == 0) return("It misses the target already, so a visit is due now.")
  if (visit$due == Inf) return("It meets the target for ever.")
  ends <- visit$due_interval
  range <- paste0(" (", format_number(ends[1], 3), " to ", format_number(ends[2], 3), ")")
  paste0(
    "Left alone, it meets the target for ", if (ends[2] == Inf) "at least ",
    describe_span(visit$due, visit), if (ends[1] < ends[2] && ends[2] < Inf) range,
    if (!is.null(visit$due_date)) paste(", until", format(visit$due_date)), "."
  )
}

describe_renewals <- function(visit) {
  size <- nrow(visit$replace)
  span <- describe_span(visit$aim$lasting, visit)
  lead <- if (visit$met) "To last %s, renew" else "No visit makes it last %s. At best, renew"
  if (size == 0) return(paste(sprintf(lead, span), "nothing."))
  dead <- sum(visit$replace$sensor %in% visit$dead)
  ids <- id_text(visit$replace$id)
  paste0(
    sprintf(lead, span), " ", counted(size, "sensor"), " (", format_count(dead), " dead and ",
    format_count(size - dead), " working): ", toString(utils::head(ids, 12)),
    if (size > 12) paste(" and", format_count(size - 12), "more"), ".",
    if (dead < length(visit$dead)) {
      paste0(" That leaves ", format_count(length(visit$dead) - dead), " dead.")
    }
  )
}

describe_today <- function(visit) {
  today <- summary(visit)
  paste(collapse = " ", c(
    describe_coverage(visit$layout, nodes_today(visit$layout, visit$dead)),
    if (today$cut_off > 0) {
      paste(counted(today$cut_off, "working sensor is", "working sensors are"), "cut off.")
    },
    if (today$sinks_down > 0) paste(counted(today$sinks_down, "sink is", "sinks are"), "down.")
  ))
}

#' A running network as it stands today
#'
#' What a visit from [plan_visit()] starts from. Sinks whose uptime is 0 are down, and every
#' other sink and link is taken to be up.
#'
#' @param object A visit from [plan_visit()].
#' @param ... Must be empty.
#' @return A data frame of one row. Of the sensors that can fail, it counts those that are
#'   `connected`, those that work but are `cut_off` from every sink, and the `dead`. Then come
#'   the number of `sinks_down`, today's `coverage`, and the `coverage_after` the visit.
#' @export
#' @examples
#' line <- sensor_layout(cbind(1:4, 0), sinks = c(0, 0), targets = "sensors", comm_radius = 1)
#' visit <- plan_visit(line, lifetime("exp", rate = 0.001), 1, 0.9, 1, age = c(0, NA, 0, 0))
#' summary(visit)
summary.dspectrum_visit <- function(object, ...) {
  check_no_dots(...)
  visit <- check_stored(object, "visit")
  layout <- visit$layout
  nodes <- nodes_today(layout, visit$dead)
  sensors <- nodes[which(!layout$sensors$reliable), ]
  after <- nodes_today(layout, setdiff(visit$dead, visit$replace$sensor))
  data.frame(
    connected = sum(sensors$is_connected), cut_off = sum(!sensors$is_connected & !sensors$is_down),
    dead = sum(sensors$is_down), sinks_down = sum(are_down(layout)),
    coverage = coverage_of_nodes(layout, nodes), coverage_after = coverage_of_nodes(layout, after)
  )
}

#' @export
print.dspectrum_visit <- function(x, ...) {
  warn_of_unused(...)
  visit <- check_stored(x, "visit")
  show_lines(
    paste0(
      "<next visit> ", 100 * visit$aim$alpha, "% coverage, with reliability of at least ",
      format(visit$aim$reliability, digits = 15),
      if (identical(visit$aim$end, "worst")) ", judged conservatively"
    ),
    describe_today(visit), describe_due(visit), describe_renewals(visit),
    paste("Reliability by then, without the visit:", format_interval(visit$before)),
    paste("With it:", format_interval(visit$after)),
    about_of(visit$after)$notes
  )
  invisible(x)
}

#' @export
as.data.frame.dspectrum_visit <- function(x, ...) {
  warn_of_unused(...)
  as.data.frame(check_stored(x, "visit")$replace)
}
