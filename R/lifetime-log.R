# Fitting lifetimes to a service log.

log_families <- c(
  weibull = "weibull", lognormal = "lognormal", lnorm = "lognormal", exponential = "exponential",
  exp = "exponential", loglogistic = "loglogistic", llogis = "loglogistic"
)

# One lifetime, or a list of them by type. `duds` is the share that are dead on arrival.
lives_from_log <- function(log, family, duds) {
  if (!is.character(family) || length(family) == 0) {
    stop_expected("family", "names of families", describe(family))
  }
  for (name in family) check_choice(name, names(log_families), "family")
  if (log$starts_at_messages) tell_of_first_messages(log)
  families <- unique(log_families[family])
  fit <- \(records, type = NULL) log_lifetime(records, log, families, duds, type)
  records <- log$records
  types <- sort(unique(as.character(records[["type"]])), method = "radix")
  if (length(types) < 2) return(fit(records))
  lives <- lapply(stats::setNames(nm = types), function(type) {
    fit_type <- \() fit(take_rows(records, records$type == type), type)
    if (!is_sink_type(type)) return(fit_type())
    # A sink needs no lifetime, so the lack of one is no fault.
    tryCatch(fit_type(), dspectrum_error_lifetime = function(e) {
      tell_of("sinks", "No lifetime is fitted to the type {.val {type}}, which are taken as sinks.")
      NULL
    })
  })
  structure(Filter(Negate(is.null), lives), class = c("dspectrum_lives", "list"))
}

is_sink_type <- function(type) {
  grepl("\\b(sink|gateway)s?\\b", heading_words(type))
}

tell_of_first_messages <- function(log) {
  is_older <- log$records$installed <= (log[["since"]] %||% -Inf) + log$silent_after
  (if (any(is_older)) warn_of else tell_of)("bias", c(
    "Lives are counted from each sensor's first message, so the fit is too short for any that was
     already running when the messages begin.",
    i = "If some were, add a column {.field installed}, and give {.fn service_log} the start of the
         messages as {.arg since}."
  ))
}

log_lifetime <- function(records, log, families, duds, type) {
  whose <- if (!is.null(type)) paste(" of type", encodeString(type, quote = "\"")) else ""
  lives <- watched_lives(records, log)
  hidden <- hidden_duds(lives, duds, whose)
  lives <- take_rows(lives, says_something(lives))
  if (!any(lives$right < Inf)) {
    stop_for("lifetime", c(
      "No sensor{whose} has failed in service yet, so there is no lifetime to fit.",
      i = if (is.null(log[["silent_after"]]) && any(records$basis != "dated")) {
        "If sensors fall silent when they fail, give {.fn service_log} a {.arg silent_after}."
      },
      i = "Describe one with {.fn lifetime}.",
      i = if (!is.null(type)) "Or remove the log's column {.field type}, to pool the types."
    ))
  }
  best <- best_family(lives, families, hidden, whose)
  warn_of_biases(best, lives, log, whose)
  life <- model_lifetime(location_scale_model(best))
  life$unit <- log$unit
  life$observed <- observed_curve(lives, life, hidden)
  with_duds(life, duds)
}

# For each record, the ages between which it failed, `left` and `right`, and its age at `entry`,
# from which a failure would have been recorded. Also when it was `installed`, and its `basis`.
watched_lives <- function(records, log) {
  records <- take_rows(records, records$life >= 0)
  lives <- new_frame(list(
    installed = records$installed, left = records$least_life,
    right = ifelse(records$status == "failed", records$life, Inf), entry = 0 * records$life,
    basis = records$basis
  ))
  if (!is.null(log[["silent_after"]])) {
    # Whatever was heard after this was working then, and nothing later is known of all.
    known <- -log$silent_after - lives$installed
    is_later <- lives$left >= known
    lives$left[is_later] <- known[is_later]
    lives$right[is_later] <- Inf
  }
  if (!is.null(log[["since"]])) lives <- watched_since(lives, log$since)
  lives
}

# To be in the log, a sensor had to pass its last check before `since`. The failures that were
# found after `since` and are not known to have happened after it show when those checks were.
watched_since <- function(lives, since) {
  age <- since - lives$installed
  spans <- spans_since(lives, since)
  time_of <- \(age) (lives$installed + age)[spans]
  check <- if (any(spans)) usual_check(time_of(lives$left), time_of(lives$right)) else since
  lives$entry <- pmax(ifelse(spans, lives$left, check - lives$installed), 0)
  # One that has not been seen since then says nothing more.
  take_rows(lives, lives$right >= age & (spans | lives$left >= lives$entry))
}

# The mean time of the last check before some moment, from sensors that were `seen` before it and
# `found` dead after it. A longer gap is likelier to hold a failure, which the weights undo.
usual_check <- function(seen, found) {
  min(stats::weighted.mean(seen, 1 / (found - seen)), max(seen))
}

spans_since <- function(lives, since) {
  age <- since - lives$installed
  lives$left < age & age <= lives$right & lives$right < Inf
}

says_something <- function(lives) {
  ifelse(lives$right < Inf, lives$right, lives$left) > lives$entry
}

# The share of new sensors that are dead on arrival without the log showing it. A log that shows
# some is taken to show them all, unless they are too few to be `duds` of the whole.
hidden_duds <- function(lives, duds, whose) {
  new <- sum(lives$entry == 0 & (lives$right < Inf | lives$left > 0))
  shown <- sum(lives$right == 0)
  if (shown == 0) return(duds)
  tell_of("duds", c(
    "{counted(shown, 'sensor')}{whose} failed on being installed, and the fit is of the others.",
    i = if (duds == 0) {
      "To count such sensors, give {.code dead_on_arrival = {format_number(shown / new, 2)}}."
    }
  ))
  if (stats::pbinom(shown, new, duds) < 0.01) (duds - shown / new) / (1 - shown / new) else 0
}

best_family <- function(lives, families, duds, whose) {
  fits <- lapply(stats::setNames(nm = families), fit_location_scale, lives, duds)
  is_settled <- vapply(fits, is_settled_fit, NA)
  if (!any(is_settled)) {
    stop_for("lifetime", c(
      "The failures of the sensors{whose} are too few, or too much alike, to settle a life.",
      i = if (!"exponential" %in% families) {
        "If they do not wear out, try {.code family = \"exponential\"}."
      },
      i = "You can describe their life with {.fn lifetime}."
    ))
  }
  if (!all(is_settled)) {
    warn_of("family", "For the sensors{whose}, the failures are too few, or too much alike, to
                       settle the {families[!is_settled]}, which {?is/are} left out.")
  }
  aic <- sort(vapply(fits[is_settled], `[[`, double(1), "aic"))
  if (length(aic) > 1) {
    tell_of("family", "For the sensors{whose}, the {names(aic)[1]} fits best, by AIC:
                       {toString(sprintf('%s %.1f', names(aic), aic))}.")
  }
  fits[[names(aic)[1]]]
}

# The Kaplan-Meier curve, as the share `dead` by each time `t`, of sensors that arrive working. A
# failure that is known only to lie in an interval is put in its middle. Where none was watched
# from new, the curve starts on the fitted `life`.
observed_curve <- function(lives, life, duds) {
  has_failed <- lives$right < Inf
  time <- middle_ages(lives)
  t <- sort(unique(c(time[has_failed], max(time))))
  before <- \(times) findInterval(t, sort(times), left.open = TRUE)
  failures <- tabulate(match(time[has_failed], t), length(t))
  first <- min(lives$entry)
  at_risk <- before(lives$entry) - before(time)
  alive <- surviving_at(life, first) * cumprod(c(1, 1 - failures / at_risk))
  data.frame(t = c(first, t), dead = 1 - pmin(alive / if (first == 0) 1 - duds else 1, 1))
}

has_sound_history <- function(life) {
  observed <- life[["observed"]]
  rows <- nrow(observed)
  has_curve <- are_numbers(observed$t, rows, 0) && are_numbers(observed$dead, rows, 0, 1)
  (is.null(life[["unit"]]) || rlang::is_string(life$unit)) && (is.null(observed) || has_curve)
}
