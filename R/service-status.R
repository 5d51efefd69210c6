# A column that says whether each sensor works, where the log's dates may not.

status_words <- list(
  working = c(
    "working", "works", "ok", "okay", "good", "active", "alive", "live", "online", "up", "on",
    "running", "operational", "operating", "functional", "functioning", "inservice", "inuse",
    "enabled", "deployed", "installed", "healthy", "normal", "open", "ongoing", "current",
    "censored"
  ),
  failed = c(
    "failed", "failure", "fail", "dead", "died", "broken", "faulty", "fault", "defective", "defect",
    "down", "off", "offline", "lost", "missing", "stolen", "destroyed", "damaged", "flooded",
    "error", "notworking", "outofservice", "outoforder", "inoperative", "nonfunctional",
    "unresponsive", "defekt"
  ),
  removed = c(
    "removed", "retired", "decommissioned", "recovered", "retrieved", "withdrawn", "uninstalled",
    "inactive", "notactive", "closed", "ended", "discontinued", "disabled", "deactivated"
  )
)

# These as often describe something else, so they alone do not make a column a status.
weak_status_words <- c("ok", "on", "up", "down", "open", "closed", "current", "normal", "flooded")

status_keys <- function(words) {
  gsub("[^a-z0-9]", "", lower_case(utf8_text(words)), perl = TRUE)
}

meaning_of <- function(keys) {
  rep(names(status_words), lengths(status_words))[match(keys, unlist(status_words))]
}

# What "yes" means under a heading that is itself a status, as in "is_alive", or NA.
meaning_of_yes <- function(heading) {
  key <- status_keys(sub("^(is|has|still) ", "", heading_words(heading)))
  meaning_of(setdiff(key, weak_status_words)[1])
}

status_meanings <- function(words, heading) {
  keys <- status_keys(words)
  meanings <- meaning_of(keys)
  if_yes <- meaning_of_yes(heading)
  if (is.na(if_yes)) return(meanings)
  meanings[keys %in% c("true", "t", "yes", "y", "1")] <- if_yes
  is_no <- keys %in% c("false", "f", "no", "n", "0")
  replace(meanings, is_no, if (if_yes == "working") "failed" else "working")
}

# Gives the table its column `status`, if a heading says that it is one. A column that only has the
# values of one may be about something else, such as a tree, and is named but not used. So is the
# status of a message, which is that of the moment.
with_status_column <- function(table) {
  if (!is.null(table$columns[["status"]])) return(table)
  headings <- names(table$others)
  marks <- Map(status_marks, table$others, headings)
  marked <- \(mark) vapply(marks, \(marks) mark %in% marks, NA, USE.NAMES = FALSE)
  chosen <- c(which(marked("status") & marked("dead")), which(marked("status")))
  chosen <- if (is.null(table$columns[["time"]])) utils::head(chosen, 1)
  passed <- setdiff(which(marked("dead") | marked("status")), chosen)
  if (length(passed) > 0) {
    (if (any(marked("dead")[passed])) warn_of else tell_of)("status", c(
      "{.field {headings[passed]}} may say which sensors are dead, but {?is/are} not used.",
      i = "To use a column, name it as the {.field status} in {.arg columns}."
    ))
  }
  if (length(chosen) == 0) return(table)
  table$columns$status <- table$others[[chosen]]
  table$headings[["status"]] <- headings[chosen]
  table$others <- table$others[-chosen]
  table
}

# Whether a column is headed as a "status", and whether any of its values says "dead".
status_marks <- function(values, heading) {
  if (is.object(values) && !is.factor(values)) return(NULL)
  words <- utils::head(unique(values), 1000)
  words <- words[!is_missing_word(utf8_text(words))]
  keys <- status_keys(words)
  meanings <- status_meanings(words, heading)[!keys %in% weak_status_words]
  is_like_one <- any(!is.na(meanings)) || all(keys %in% c(0:1, "true", "false", weak_status_words))
  heading <- heading_words(heading)
  is_headed <- grepl("status", heading) || is_like_one &&
    (grepl("\\b(state|condition|fate|health|outcome|reason)$", heading) ||
       !is.na(meaning_of_yes(heading)))
  has_dead <- any(meanings != "working", grepl("dead|fail|broken", keys), na.rm = TRUE)
  c("status", "dead")[c(is_headed && length(words) > 0, has_dead)]
}

# Each row's status, or NA. A word that is not understood is "unknown".
row_statuses <- function(table) {
  values <- table$columns[["status"]]
  if (is.null(values)) return(NULL)
  words <- unique(values)
  meanings <- status_meanings(words, table$headings[["status"]])
  meanings[is.na(meanings) & !is_missing_word(utf8_text(words))] <- "unknown"
  meanings[match(values, words)]
}

warn_of_status <- function(table, rows, text) {
  fact <- "In {in_rows(table, rows)} of the log, {.field {table$headings[['status']]}} is
           {.or {.val {unique(utf8_text(table$columns$status[match(rows, table$rows)]))}}},"
  warn_of("status", c(paste(fact, text[1]), i = text[-1]))
}

# Makes the dates of `records`, which are sorted by place and time, agree with their `status`. That
# is taken to be the status at `as_of`, unless the sensor was seen after it.
with_status_applied <- function(records, clock, table) {
  status <- records[["status"]]
  if (is.null(status)) return(records)
  warn_about <- function(is_so, text) {
    if (any(is_so)) warn_of_status(table, records$row[is_so], text)
  }
  has_failed <- !is.na(records$failed)
  is_open <- !has_failed & !has_happened(records$removed, clock)
  is_last <- !duplicated(records$id, fromLast = TRUE)
  warn_about(status %in% "working" & has_failed & is_last, "but its date of failure is used.")
  warn_about(status %in% "unknown" & is_open, c(
    "which is not understood, so the dates alone are used.",
    "Write a status as {.val working}, {.val failed} or {.val removed}."
  ))

  is_ended <- status %in% "failed" & !has_failed & !is_open
  warn_about(is_ended, "so the sensor is taken to have failed when it was removed.")
  records$failed[is_ended] <- records$removed[is_ended]

  seen <- pmax(records$last_seen, records$installed, na.rm = TRUE)
  is_lost <- status %in% "failed" & is_open
  warn_about(is_lost, c(
    "so the sensor is taken to have failed at some time since it was last known to work.",
    "Give the date under {.field failed}, if it is known."
  ))
  replaced <- ifelse(is_last, clock$as_of, c(records$installed[-1], NA))
  records$failed[is_lost] <- pmax(replaced, seen)[is_lost]
  records$last_seen[is_lost] <- seen[is_lost]

  is_gone <- status %in% "removed" & is_open & is.na(records$removed)
  warn_about(is_gone, c(
    "so the sensor is taken to have been removed when it was last known to work.",
    "Give the date under {.field removed} or {.field failed}, if it is known."
  ))
  records$removed[is_gone] <- seen[is_gone]
  records
}
