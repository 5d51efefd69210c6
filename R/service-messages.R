# A table with a row for each message, as a log with a row for each sensor.

# Each sensor keeps the row of its last message by `as_of`, which is when it was `last_seen`. Its
# first stands for its installation, unless the table has that.
sensors_from_messages <- function(records, clock, silence, table) {
  if (is.null(silence)) {
    stop_for("argument", c(
      "{.arg x} has a row for each message, so it needs {.arg silent_after}: how long a sensor may
       go unheard before it counts as failed.",
      i = if (is.null(table$columns[["installed"]])) {
        "If {.field {table$headings[['time']]}} is when sensors were installed, say so in
         {.arg columns}."
      }
    ))
  }
  if (nrow(records) > 2 && !anyDuplicated(records$id)) {
    warn_of("id", c(
      "Each {.field {table$headings[['id']]}} has only one message, so it may number the rows.",
      i = "If another column tells the sensors apart, name it as the {.field id} in {.arg columns}."
    ))
  }
  is_untimed <- is.na(records$time)
  if (all(is_untimed)) refuse_rows(table, is_untimed, "{.field time} is missing")
  if (any(is_untimed)) {
    warn_of("log", "In {in_rows(table, records$row[is_untimed])} of the log, a message has no
                    {.field time}, and is left out.")
  }
  sorted <- order(records$id, records$installed, records$time, method = "radix")
  records <- take_rows(records, sorted[!is_untimed[sorted]])
  changes <- \(x) c(TRUE, x[-1] != x[-length(x)])
  is_first <- changes(records$id) | changes(pmax(records$installed, -Inf, na.rm = TRUE))
  # A sensor that is first heard later keeps that one message, as one yet to be installed.
  is_kept <- is_first | has_happened(records$time, clock)
  records <- take_rows(records, is_kept)
  is_first <- is_first[is_kept]
  tell_of_comebacks(records$id[!is_first & c(0, diff(records$time)) > silence])
  sensors <- take_rows(records, c(is_first[-1], TRUE))
  if (is.null(table$columns[["installed"]])) sensors$installed <- records$time[is_first]
  sensors$last_seen <- pmax(sensors$time, sensors$last_seen, na.rm = TRUE)
  sensors
}

tell_of_comebacks <- function(ids) {
  if (length(ids) == 0) return(invisible())
  tell_of("silent", c(
    "Messages came again, after a silence longer than {.arg silent_after}, from {some_ids(ids)}.",
    i = "Only the last silence counts as a failure. If such gaps are usual, raise
         {.arg silent_after}."
  ))
}
