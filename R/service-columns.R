# Finding the columns of a service log, in a data frame or a file.

# The names that each goes by, the likeliest first, as heading_key() gives them. Ids go by
# `id_headings`. A heading of "time" or "date" alone has the key "".
log_columns <- list(
  installed = c(
    "installed", "install", "installation", "deployed", "deployment", "deploy", "commissioned",
    "commissioning", "inservice", "start", "started", "launch", "launched", "activated",
    "activation"
  ),
  failed = c("failed", "fail", "failure", "died", "death", "dead", "foundfailed", "founddead"),
  removed = c(
    "removed", "removal", "retired", "retirement", "decommissioned", "decommission", "withdrawn",
    "uninstalled", "retrieved", "recovered"
  ),
  last_seen = c(
    "lastseen", "lastheard", "lastcontact", "lastreport", "lastok", "lastworking", "lastalive",
    "lastseenworking", "lastknownworking", "lastseenalive", "lastseenok", "lastcontacted",
    "lastheardfrom", "lastuplink", "lastmessage", "last"
  ),
  time = c("", "received", "ts", "rx", "heard", "seen", "message", "uplink", "unix"),
  type = c("type", "sensortype", "devicetype")
)

log_meanings <- c("id", names(log_columns), "status")

event_columns <- c("installed", "failed", "removed", "last_seen", "time")

check_log_names <- function(columns) {
  if (is.null(columns)) return(character())
  if (!is.character(columns) || anyNA(columns) || !all(rlang::names2(columns) %in% log_meanings)) {
    stop_for("argument", c(
      "{.arg columns} must be headings, each named by its meaning: {.field {log_meanings}}.",
      i = "For example, {.code columns = c(id = \"Mast\", installed = \"Eingebaut\")}."
    ))
  }
  stats::setNames(utf8_text(columns), names(columns))
}

# For each meaning, the positions among `headings` that may have it, the likeliest first.
log_candidates <- function(headings, columns) {
  headings <- utf8_text(headings)
  free <- replace(headings, headings %in% columns, "")
  keys <- replace(heading_key(free), heading_words(free) %in% c("", "at", "on", "of"), NA)
  found <- lapply(stats::setNames(nm = names(log_columns)), function(meaning) {
    exact <- which(free == meaning)
    if (length(exact) > 0) exact else order(match(keys, log_columns[[meaning]]), na.last = NA)
  })
  # A gateway's id is more likely that of the one that heard the sensor.
  ids <- id_candidates(free)
  found$id <- ids[order(is_sink_type(free[ids]))]
  found[names(columns)] <- lapply(columns, \(heading) which(headings == heading))
  found
}

# The position of each column that there is. A `time` is sought only where there is no
# `installed`, or where silences are to be judged and nothing else tells of them.
find_log_columns <- function(headings, columns, kind, needs_sightings) {
  found <- log_candidates(headings, columns)
  wants_time <- length(found$installed) == 0 || "time" %in% names(columns) ||
    (needs_sightings && length(found$last_seen) == 0)
  if (!wants_time) found$time <- NULL
  needed <- union(c("id", if (length(found$time) == 0) "installed"), names(columns))
  absent <- names(which(lengths(found[needed]) == 0))
  if (length(absent) > 0) {
    stop_for(kind, c(
      "{.arg x} has no column for {.field {absent}}.",
      i = if (length(headings) > 0) "It has {.field {headings[headings != '']}}.",
      i = "Say which is which in {.arg columns}, as in
           {.code columns = c({absent[1]} = \"its heading\")}."
    ))
  }
  twice <- intersect(event_columns, names(which(lengths(found) > 1)))[1]
  if (!is.na(twice)) {
    stop_for(kind, c(
      "{.arg x} has more than one column for {.field {twice}}:
       {.field {headings[found[[twice]]]}}.",
      i = "Choose one in {.arg columns}."
    ))
  }
  unlist(lapply(found, utils::head, 1))
}

# A log's table, from the list of all its `values` and the `units` of each:
#   columns, headings, units   by meaning
#   others                     the columns that have no meaning yet, by heading
#   rows, word                 the numbers of its rows, and what one is called
#   kind                       that of its errors
log_table <- function(values, units, rows, word, kind, columns, needs_sightings) {
  if (length(rows) == 0) stop_for(kind, "{.arg x} has no rows.")
  values <- with_date_and_time_joined(values, columns)
  headings <- utf8_text(names(values))
  positions <- find_log_columns(headings, columns, kind, needs_sightings)
  if (!"id" %in% names(columns)) {
    taken <- positions[names(positions) != "id"]
    tell_of_id_choice(replace(headings, taken, ""), positions[["id"]], "x")
  }
  is_flat <- vapply(values, function(x) {
    (is.atomic(x) || inherits(x, "POSIXlt")) && is.null(dim(x)) && length(x) == length(rows)
  }, NA)
  if (!all(is_flat[positions])) {
    stop_for(kind, "The column for {.field {names(positions)[!is_flat[positions]]}} must be a plain
                    vector.")
  }
  by_meaning <- \(x) stats::setNames(x[positions], names(positions))
  list(
    columns = by_meaning(values), headings = by_meaning(headings), units = by_meaning(units),
    others = values[is_flat & !seq_along(values) %in% positions], rows = rows, word = word,
    kind = kind
  )
}

# Loggers write the date and the time of day side by side.
with_date_and_time_joined <- function(values, columns) {
  pair <- match(c("date", "time"), heading_words(names(values)))
  if (anyNA(pair) || any(names(values)[pair] %in% columns[names(columns) != "time"])) return(values)
  is_clock <- grepl("^\\d\\d?:\\d\\d", utils::head(values[[pair[2]]], 20), useBytes = TRUE)
  if (!any(is_clock)) return(values)
  day <- as.character(values[[pair[1]]])
  clock <- as.character(values[[pair[2]]])
  values[[pair[2]]] <- ifelse(is_missing_word(day) | is_missing_word(clock), day, paste(day, clock))
  values[[pair[1]]] <- rep(NA, length(day))
  names(values)[pair[1]] <- ""
  values
}

read_log_table <- function(x, columns, needs_sightings, encoding, sheet) {
  if (is.data.frame(x)) {
    check_limit(nrow(x), "values", "{.arg x} has")
    return(log_table(
      as.list(x), heading_unit(names(x)), seq_len(nrow(x)), "row", "argument", columns,
      needs_sightings
    ))
  }
  if (!rlang::is_string(x)) stop_expected("x", "a data frame or the path of a file", describe(x))
  source <- open_messages_or_file(check_string(x), encoding, "x")
  if (source$format == "messages") {
    if (!"id" %in% names(columns)) columns[["id"]] <- names(source$values)[1]
    values <- source$values
    units <- character(length(values))
    return(log_table(values, units, source$lines, "line", "file", columns, needs_sightings))
  }
  if (!source$format %in% c("text", "workbook")) {
    stop_for("file", c(
      "{.arg x} must be a table of text, a workbook, or a network server's messages.",
      i = "Messages must be JSON, with one whole message on each line."
    ))
  }
  log_from_cells(source, columns, needs_sightings, sheet)
}

log_from_cells <- function(source, columns, needs_sightings, sheet) {
  find_keys <- function(row) {
    found <- log_candidates(row, columns)
    # A title may well say "Date", and so a `time` makes a header only beside an id.
    if (length(found$id) == 0 || length(found$installed) > 0) found$time <- NULL
    is_found <- lengths(found[c("id", event_columns)]) > 0
    if (sum(is_found) >= 2) unname(unlist(found)) else integer()
  }
  cells <- table_cells(source, find_keys, NULL, NULL, sheet)$cells
  if (is.na(header_row(cells, find_keys))) {
    top <- utils::head(cells, 100)
    find_log_columns(top[which.max(rowSums(top != "")), ], columns, "file", needs_sightings)
  }
  table <- split_header(cells, find_keys)
  if (nrow(table$body) > 0) check_width(table$body, table$headings)
  values <- lapply(seq_along(table$headings), function(i) {
    text <- unname(table$body[, i])
    replace(text, text == "NA", NA)
  })
  table <- log_table(
    stats::setNames(values, table$headings), table$units, as.integer(rownames(table$body)), "line",
    "file", columns, needs_sightings
  )
  table$columns$id <- parse_ids(table$columns$id)
  table
}

# A column of dates that goes unused may well be of failures, removals or sightings.
tell_of_unused_dates <- function(table) {
  has_dates <- vapply(table$others, function(values) {
    if (inherits(values, c("Date", "POSIXt"))) return(TRUE)
    if (!is.character(values) && !is.factor(values)) return(FALSE)
    given <- utils::head(values[!values %in% c(NA, "")], 200)
    pattern <- "^\\d{1,4}[-/. ](\\d\\d?|[A-Za-z]{3,9})[-/. ]\\d{2,4}($|[ T])"
    any(grepl(pattern, given, useBytes = TRUE))
  }, NA)
  has_ends <- any(c("failed", "last_seen", "time", "status") %in% names(table$columns))
  others <- names(table$others)
  zones <- others[grepl("^(time ?zone|tz|utc offset)$", heading_words(others))]
  if (length(zones) > 0) {
    warn_of("dates", "The zones under {.field {zones}} are not used. Write each after its time.")
  }
  no_ends <- "{.arg x} has no column for {.field failed}, so no sensor is taken to have failed."
  if (any(has_dates)) {
    (if (has_ends) tell_of else warn_of)("log", c(
      "The dates under {.field {others[has_dates]}} are not used.", "!" = if (!has_ends) no_ends,
      i = "If they say when a sensor {.field failed}, was {.field removed} or was
           {.field last_seen}, say so in {.arg columns}."
    ))
  } else if (!has_ends) {
    tell_of("log", c(no_ends, i = if (length(others) > 0) "It also has {.field {others}}."))
  }
}

# Such as "rows 3, 8 and 9".
in_rows <- function(table, rows) {
  rows <- sort(unique(rows))
  shown <- c(utils::head(rows, 8), if (length(rows) > 8) paste(length(rows) - 8, "more"))
  last <- length(shown)
  paste0(table$word, if (last > 1) paste0("s ", toString(shown[-last]), " and"), " ", shown[last])
}

as_hints <- function(text) {
  stats::setNames(as.character(text), rep("i", length(text)))
}

refuse_rows <- function(table, is_wrong, fault, hint = NULL, rows = table$rows) {
  if (!any(is_wrong, na.rm = TRUE)) return(invisible())
  stop_for(table$kind, c(
    paste0("In ", in_rows(table, rows[which(is_wrong)]), " of the log, ", fault, "."),
    as_hints(hint)
  ))
}

# Such as `"a", "b" and 12 more`, as text that is safe to interpolate.
some_ids <- function(ids) {
  ids <- unique(ids)
  shown <- c(
    encodeString(utils::head(ids, 20), quote = "\""),
    if (length(ids) > 20) paste(format_count(length(ids) - 20), "more")
  )
  last <- length(shown)
  paste0(if (last > 1) paste("sensors", toString(shown[-last]), "and ") else "sensor ", shown[last])
}
