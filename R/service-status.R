# A column that says whether each sensor works, where the log's dates may not.

status_words <- list(
  working = c(
    "working", "works", "ok", "okay", "good", "active", "alive", "live", "online", "up", "on",
    "running", "operational", "operating", "functional", "functioning", "inservice", "inuse",
    "deployed", "installed", "healthy", "normal", "open", "ongoing", "current", "censored"
  ),
  failed = c(
    "failed", "failure", "fail", "dead", "died", "broken", "faulty", "fault", "defective", "defect",
    "down", "offline", "lost", "missing", "stolen", "destroyed", "damaged", "flooded", "notworking",
    "outofservice", "outoforder", "inoperative", "nonfunctional", "unresponsive", "defekt"
  ),
  removed = c(
    "removed", "retired", "decommissioned", "recovered", "retrieved", "withdrawn", "uninstalled",
    "inactive", "closed", "ended", "discontinued", "disabled", "deactivated"
  )
)

# The status that each word stands for, or NA. Under a heading that is itself such a word, as in
# "is_alive", the values are yes or no.
status_meanings <- function(words, heading) {
  meaning_of <- function(words) {
    meanings <- rep(names(status_words), lengths(status_words))
    meanings[match(gsub("[^a-z]", "", words, perl = TRUE), unlist(status_words))]
  }
  words <- lower_case(trim_text(utf8_text(words)))
  meanings <- meaning_of(words)
  if_yes <- meaning_of(sub("^(is|has|still) ", "", heading_words(heading)))
  if (is.na(if_yes)) return(meanings)
  meanings[words %in% c("true", "t", "yes", "y", "1")] <- if_yes
  meanings[words %in% c("false", "f", "no", "n", "0")] <-
    if (if_yes == "working") "failed" else "working"
  meanings
}

# Gives the table its column `status`, if one is known by its heading or by most of its values.
# A message's status is that of the moment, and so is used only on request.
with_status_column <- function(table) {
  if (!is.null(table$columns[["status"]])) return(table)
  headings <- names(table$others)
  marks <- Map(status_marks, table$others, headings)
  marked <- \(mark) vapply(marks, \(marks) mark %in% marks, NA, USE.NAMES = FALSE)
  is_headed <- grepl("status|^(condition|fate|health)$", heading_words(headings)) & marked("filled")
  has_dead <- marked("not all working")
  chosen <- utils::head(c(which(marked("mostly statuses") & has_dead), which(is_headed)), 1)
  if (!is.null(table$columns[["time"]])) chosen <- integer()
  passed <- setdiff(which(has_dead | is_headed), chosen)
  if (length(passed) > 0) {
    (if (any(has_dead[passed])) warn_of else tell_of)("status", c(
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

# What is true of a column's values, as far as they might be statuses.
status_marks <- function(values, heading) {
  if (is.object(values) && !is.factor(values)) return(NULL)
  words <- unique(values)
  words <- words[!is_missing_word(utf8_text(utils::head(words, 1000)))]
  if (length(words) > 1000) return(NULL)
  meanings <- status_meanings(words, heading)
  counts <- tabulate(match(values, words), length(words))
  names(which(c(
    filled = length(words) > 0, "mostly statuses" = 2 * sum(counts[!is.na(meanings)]) > sum(counts),
    "not all working" = any(meanings != "working", na.rm = TRUE)
  )))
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
# is taken to be the status at the `latest` time that the log knows of.
with_status_applied <- function(records, latest, table) {
  status <- records[["status"]]
  if (is.null(status)) return(records)
  warn_about <- function(is_so, text) {
    if (any(is_so)) warn_of_status(table, records$row[is_so], text)
  }
  has_failed <- !is.na(records$failed)
  is_open <- !has_failed & is.na(records$removed)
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
  replaced <- ifelse(is_last, latest, c(records$installed[-1], NA))
  records$failed[is_lost] <- pmax(replaced, seen)[is_lost]
  records$last_seen[is_lost] <- seen[is_lost]

  is_gone <- status %in% "removed" & is_open
  warn_about(is_gone, c(
    "so the sensor is taken to have been removed when it was last known to work.",
    "Give the date under {.field removed} or {.field failed}, if it is known."
  ))
  records$removed[is_gone] <- seen[is_gone]
  records
}
