# Why a fit to a log may be biased. Each doubt is another reading of the same lives, as
# watched_lives() gives them, or NULL if nothing in them suggests it.

# In standard errors. A bias of this size takes a 95% interval's coverage down to 92%.
least_bias <- 0.5

# Doubts that no record shows directly are raised only by a gain in log-likelihood. Chance gives
# the first in about one log of 200, and the second in one of 50.
least_start_gain <- 7
least_dud_gain <- 2.1

# One fault can look like another, so only the first doubt that matters is raised.
warn_of_biases <- function(fit, lives, log, whose) {
  loss <- quiet_loss(fit$likelihood)
  duds <- fit$likelihood[["duds"]] %||% 0
  doubts <- c(doubt_visits, doubt_overdue, doubt_radio, doubt_reporting, doubt_checks, doubt_start)
  for (doubt in doubts) {
    found <- doubt(lives, log)
    if (is.null(found)) next
    other <- take_rows(found$lives, says_something(found$lives))
    refit <- fit_location_scale(fit$family, other, duds, fit$theta)
    is_moved <- 2 * (loss(refit$theta) - fit$loss) > least_bias^2
    if (is_moved && fit$loss - refit$loss > (found[["least_gain"]] %||% -Inf)) {
      return(warn_of_bias(whose, found$cause, found$remedy))
    }
  }
  if (duds == 0) warn_of_hidden_duds(fit, whose)
}

warn_of_bias <- function(whose, cause, remedy) {
  warn_of("bias", c(paste("The fit{whose} may be biased:", cause), i = remedy))
}

doubt_visits <- function(lives, log) {
  exact <- which(lives$basis == "dated" & lives$left == lives$right)
  before <- earlier_bunches(lives$installed[exact] + lives$right[exact], min(lives$installed), log)
  if (is.null(before)) return(NULL)
  checked <- pmax(before - lives$installed[exact], lives$entry[exact])
  lives$left[exact] <- pmin(checked, lives$right[exact])
  list(
    lives = lives,
    cause = "its failures fall on a few dates, as if they were found at visits, but are fitted as
             having happened on them.",
    remedy = "Give the log a column {.field last_seen}, with each sensor's last check at which it
              worked."
  )
}

# If most `times` come in bunches that are much narrower than the gaps between them: for each, the
# end of the bunch before its own, or the `start`. A time that is in no bunch is returned as it is.
earlier_bunches <- function(times, start, log) {
  if (length(times) < 5) return(NULL)
  sorted <- sort(times)
  span <- sorted[length(sorted)] - start
  for (least_gap in pmax(1.01 * rounding_of(log), span * c(1e-9, 0.02))) {
    is_first <- c(TRUE, diff(sorted) > least_gap)
    last <- sorted[c(is_first[-1], TRUE)]
    before <- c(start, last[-length(last)])
    size <- tabulate(cumsum(is_first))
    is_bunch <- size > 1 & last - sorted[is_first] <= (sorted[is_first] - before) / 4
    # A lone bunch with any width may be sensors that wear out together.
    is_repeated <- sum(is_bunch & size > 2) > 1 || all(last == sorted[is_first])
    if (is_repeated && sum(size[is_bunch] - 1) >= max(4, length(times) / 3)) {
      own <- findInterval(times, sorted[is_first])
      return(ifelse(is_bunch[own] | sum(size[is_bunch]) > 0.7 * length(times), before[own], times))
    }
  }
  NULL
}

# Dates are whole days, which is no sign of visits or of records that began late.
rounding_of <- function(log) {
  if (log$is_dated || log$unit == "day") 1 / log$days_in_unit else 0
}

doubt_overdue <- function(lives, log) {
  overdue <- lives$basis == "overdue"
  if (!any(overdue)) return(NULL)
  lives$right[overdue] <- lives$left[overdue]
  list(
    lives = lives, cause = "sensors that have long been silent are fitted as if none had failed.",
    remedy = "If they are dead, give {.fn service_log} a {.arg silent_after}."
  )
}

# Checks come in rounds or else in turn. If the living were all seen at much the same time, while
# the dead were last seen at all sorts of times, they were heard until they died.
doubt_radio <- function(lives, log) {
  is_interval <- lives$left > 0 & lives$left < lives$right & lives$right < Inf
  found <- which(lives$basis == "seen" & is_interval)
  seen <- lives$installed + lives$left
  living <- seen[lives$basis == "seen" & lives$right == Inf]
  gaps <- (lives$right - lives$left)[found]
  if (length(found) < 5 || !isTRUE(8 * stats::IQR(living) < stats::median(gaps))) return(NULL)
  if (!is.null(earlier_bunches(seen[found], min(lives$installed), log))) return(NULL)
  lives$right[found] <- lives$left[found]
  list(
    lives = lives,
    cause = "{.field last_seen} seems to be when sensors fell silent, but each is fitted as having
             failed at any time until it was found.",
    remedy = "If they died when they fell silent, give {.fn service_log} a {.arg silent_after}."
  )
}

# The sensors that work show how long the usual wait for a message is.
doubt_reporting <- function(lives, log) {
  silent <- which(lives$basis == "silent" & lives$right < Inf)
  if (length(silent) == 0) return(NULL)
  working <- take_rows(log$records, log$records$status == "working")
  wait <- max(2 * stats::median(working$life - working$least_life), 0, na.rm = TRUE)
  heard <- lives$installed[silent] + lives$left[silent]
  if (!is.null(earlier_bunches(heard, min(lives$installed), log))) wait <- log$silent_after
  if (wait < 1e-4 * min(lives$left[silent])) return(NULL)
  lives$right[silent] <- lives$left[silent] + wait
  # Any that died before their first message are left out as duds. The rest lasted until theirs.
  if (any(log$records$life[log$records$basis == "silent"] == 0)) {
    lives$entry <- pmax(lives$entry, pmin(wait / 2, lives$left))
  }
  list(
    lives = lives,
    cause = "silent sensors are fitted as failing when they were last heard, but they are heard so
             seldom that they may have worked for much longer, or before they were first heard.",
    remedy = "Beside {.field last_seen}, give as {.field failed} the time when each was next due,
              and leave out {.arg silent_after}."
  )
}

# One estimated time stands for every sensor's last check. This moves it by its standard error or,
# if that is more, by the error of leaving out their spread when the hazard grows with age.
doubt_checks <- function(lives, log) {
  error_of <- function(is_so) {
    checks <- (lives$installed + lives$left)[is_so]
    if (length(checks) < 2) return(0)
    spread <- stats::sd(checks)
    spread * max(1 / sqrt(length(checks)), min(spread / mean(lives$left[is_so]), 1), na.rm = TRUE)
  }
  is_inferred <- lives$basis == "inferred"
  late <- any(is_inferred) * error_of(lives$basis == "unfound")
  spans <- if (!is.null(log[["since"]])) spans_since(lives, log$since) else FALSE
  early <- error_of(spans)
  if (max(late, early) < 1e-9 * max(-lives$installed)) return(NULL)
  lives$left[is_inferred] <- lives$left[is_inferred] + late
  is_older <- lives$entry > 0 & !spans
  lives$entry[is_older] <- pmin(lives$entry + early, lives$left)[is_older]
  list(
    lives = lives,
    cause = "sensors were checked on different dates, and {.field last_seen} does not show each
             one's last check before {.arg as_of} or {.arg since}.",
    remedy = "Choose dates on which a round of checks had just ended, or use the log as it stood
              then."
  )
}

doubt_start <- function(lives, log) {
  if (!is.null(log[["since"]])) return(NULL)
  first <- min((lives$installed + lives$left)[lives$right < Inf]) - rounding_of(log)
  lives$entry <- pmin(pmax(first - lives$installed, 0) * (1 - 10 * exact_width), lives$left)
  if (!any(lives$entry > 0)) return(NULL)
  list(
    lives = lives, least_gain = least_start_gain,
    cause = "no failure is recorded in the log's early days, when the later ones suggest many.",
    remedy = "If failures began to be recorded late, give {.fn service_log} that date as
              {.arg since}."
  )
}

# Too many failures before the first check, for the family.
warn_of_hidden_duds <- function(fit, whose) {
  records <- fit$likelihood$records
  new <- sum(records$weight[records$entry == -Inf])
  unseen <- sum(records$weight[records$entry == -Inf & records$left == -Inf])
  if (unseen == 0) return(invisible())
  loss <- function(theta) {
    share <- stats::plogis(theta[1])
    quiet_loss(c(fit$likelihood, duds = share))(theta[-1]) - new * log1p(-share)
  }
  found <- least_loss(loss, c(stats::qlogis(unseen / new / 2), fit$theta))
  if (fit$loss - found$objective < least_dud_gain) return(invisible())
  warn_of_bias(
    whose, "more sensors failed before their first check than the rest of the lives suggest.",
    paste0("If some were dead on arrival, give their share, which seems to be about {.code ",
           "dead_on_arrival = ", format_number(stats::plogis(found$par[1]), 2), "}.")
  )
}
