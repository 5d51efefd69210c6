# Matching a log to a layout: its sensors' ages, and which of its sinks are down.

ages_from_log <- function(layout, log) {
  used <- setdiff(log$places, logged_sink_ids(layout))
  ids <- id_text(with_ids_for(layout$sensors, used, "layout")$id)
  wanted <- ids[!layout$sensors$reliable]
  if (anyDuplicated(wanted)) {
    stop_for("argument", "A log is matched by id, but {.arg layout} has more than one sensor
                          {.val {wanted[duplicated(wanted)][1]}}.")
  }
  is_new <- wanted %in% setdiff(ids[layout[["placement"]]$planned], c(log$records$id, log$places))
  check_log_ids(log, setdiff(wanted[!is_new], log$places), c(ids, logged_sink_ids(layout)))
  if (any(is_new)) {
    tell_of("log", c(
      "{cli::qty(sum(is_new))}Sensor{?s} {.val {wanted[is_new]}} {?was/were} placed but {?is/are}
       not in the log, and so {?is/are} taken as new.",
      i = "Once a sensor is installed, add it to the log."
    ))
  }
  latest <- current_records(log)
  check_relays_work(intersect(setdiff(ids, wanted), latest$id[latest$status != "working"]))
  # A place whose first sensor is still to come is as good as dead.
  now <- take_rows(latest, match(wanted, latest$id))
  works <- now$status %in% "working" | is_new
  now[is_new, c("life", "least_life")] <- 0
  type <- now[["type"]]
  if (anyNA(type)) {
    planned <- layout$sensors[["type"]][!layout$sensors$reliable] %||%
      c(type[!is.na(type)], log$records$type)[1]
    type <- ifelse(is.na(type), planned, type)
  }
  list(
    age = ifelse(works, now$life, NA), seen = ifelse(works, now$least_life, NA), type = type,
    log = log
  )
}

# `absent` are the layout's ids that the log lacks, and `known` those that it may have.
check_log_ids <- function(log, absent, known) {
  unknown <- take_rows(log$records, !log$records$id %in% known)
  strays <- if (nrow(unknown) > 0) {
    "In {in_rows(list(word = 'row'), unknown$row)} of the log, the id is no sensor's or sink's in
     {.arg layout}: {.val {unique(unknown$id)}}."
  }
  if (length(absent) > 0) {
    stop_for("argument", c(
      "The log does not date {cli::qty(length(absent))}sensor{?s} {.val {absent}}, so
       {cli::qty(length(absent))}{?its/their} age is unknown.",
      i = strays
    ))
  }
  if (!is.null(strays)) warn_of("log", c(strays, i = "Those rows are not used."))
}

# The id by which a log knows each sink. One that a sensor shares is the sensor's.
logged_sink_ids <- function(layout) {
  ids <- id_text(layout$sinks$id)
  replace(ids, ids %in% id_text(layout$sensors$id) | has_row_ids(layout$sinks), NA)
}

with_sinks_as_logged <- function(layout, log) {
  ids <- logged_sink_ids(layout)
  latest <- current_records(log)
  is_up <- ids %in% latest$id[latest$status == "working"]
  is_down <- ids %in% log$places & !is_up
  if (any(is_down)) {
    tell_of("sinks", c(
      "The log shows that {cli::qty(sum(is_down))}sink{?s} {.val {ids[is_down]}} {?is/are} down, and
       {?it is/they are} taken to stay so.",
      i = "To see the network with a sink mended, give the log a new row for it."
    ))
  }
  is_denied <- is_up & layout$sink_uptime == 0
  if (any(is_denied)) {
    warn_of("sinks", "The log shows that {cli::qty(sum(is_denied))}sink{?s} {.val {ids[is_denied]}}
                      work{?s/}, but {.arg layout} has a {.arg sink_uptime} of 0, which is used.")
  }
  layout$sink_uptime[is_down] <- 0
  layout
}

# A sensor with no working path to a sink is silent whether or not it has failed. `dead` are the
# rows of the layout's sensors that count as dead.
warn_of_cut_off <- function(layout, log, dead) {
  latest <- current_records(log)
  ids <- id_text(layout$sensors$id)
  silent <- which(ids %in% latest$id[latest$basis %in% c("silent", "overdue")])
  if (length(silent) == 0) return(invisible())
  cut_off <- ids[setdiff(silent, sensors_in_earshot(layout, union(dead, silent)))]
  if (length(cut_off) == 0) return(invisible())
  warn_of("cut_off", c(
    "The silence of {some_ids(cut_off)} may only mean being cut off, behind a dead relay or sink.",
    i = "If so, fewer are dead than the log shows, and a fit to it gives lives that are too short.
         Renew the silent sensors nearer the sink first."
  ))
}

# The nodes that have a link with a sink that may be up, or with a sensor that reaches one.
sensors_in_earshot <- function(layout, failed) {
  layout$arcs[connected_today(layout, failed)[layout$arcs[, 1]], 2]
}
