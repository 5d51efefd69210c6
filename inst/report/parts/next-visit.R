# The "Next visit" report: when to go, where, and the list that the crew takes along.

next_visit_report <- function(params) {
  seed <- read_number(header_value(params, "seed"), "seed") %||% 1
  found <- with_seed(seed, listen(plan_next_visit(params)))
  job <- found$value
  job$heard <- found$heard
  sections <- list(
    due = due_section, map = visit_map_section, crew = crew_section, outlook = outlook_section,
    basis = visit_basis_section
  )
  list(visit = job$visit, show = function(section) {
    with_seed(seed, show_parts(sections[[match.arg(section, names(sections))]](job), job$heard))
  })
}

plan_next_visit <- function(params) {
  given <- \(name) header_value(params, name)
  one <- \(name) read_number(given(name), name)
  is_example <- is.null(given("layout")) && is.null(given("log"))
  job <- if (is_example) example_network() else read_network(given)
  lasting <- read_time(given, "lasting") %||% if (is_example) 12
  if (is.null(lasting)) refuse("lasting", "must be given: how long to last, or until what date.")
  job$is_fitted <- is.null(given("life"))
  job$life <- if (job$is_fitted) {
    # The family that was chosen is named under what the report rests on.
    suppressMessages(
      dspectrum::as_lifetime(job$log, family = unlist(given("family")) %||% "weibull"),
      "dspectrum_message_family"
    )
  } else {
    read_life(given("life"))
  }
  job$fit_error <- all(vapply(lives_of(job), \(life) !is.null(life[["fit"]]), NA))
  job$visit <- dspectrum::plan_visit(
    job$site, job$life, one("alpha") %||% 0.8, one("reliability") %||% 0.99, lasting,
    age = job$log, reps = one("reps"), fit_error = job$fit_error,
    conservative = given("conservative") %||% FALSE
  )
  # The log may have shown a sink to be down.
  job$site <- job$visit$layout
  c(job, list(
    name = read_text(given("name"), "name"), is_example = is_example,
    unit = unit_forms(job$log$unit),
    risk = 1 - job$visit$aim$reliability
  ))
}

# A number, even if YAML has left it as text, or else a date or a difftime as it was given.
read_time <- function(given, name) {
  value <- given(name)
  is_numeral <- is.character(value) && grepl(sprintf("^%s$", numeral), value[1])
  if (is_numeral) read_number(value, name) else value
}

read_network <- function(given) {
  site <- read_saved(given("layout"), "layout")
  if (!inherits(site, "dspectrum_layout")) refuse("layout", "must be a layout, or the path of one.")
  log <- given("log")
  if (is.null(log)) refuse("log", "must be given.")
  if (is.character(log) && grepl("\\.rds$", log[1], ignore.case = TRUE)) {
    log <- read_saved(log, "log")
  }
  if (inherits(log, "dspectrum_log")) {
    for (name in c("as_of", "time_unit", "date_order", "silent_after", "since")) {
      if (!is.null(given(name))) refuse(name, "must be left out, since the log has been read.")
    }
  } else {
    log <- dspectrum::service_log(
      log, given("as_of") %||% Sys.Date(), given("time_unit") %||% "day",
      silent_after = read_time(given, "silent_after"), since = given("since"),
      date_order = given("date_order")
    )
  }
  list(site = site, log = log)
}

# Sixty sensors that were put in three years ago, and never visited.
example_network <- function() {
  field <- dspectrum::sensor_field(0.25, 0.2, targets = dspectrum::target_grid(6))
  life <- round(stats::rweibull(60, 3, 48 * 30.4375))
  start <- as.Date("2021-01-01")
  records <- data.frame(id = 1:60, installed = start, failed = start + life)
  list(
    site = dspectrum::sample_layout(field, 60),
    log = dspectrum::service_log(records, "2024-01-01", "month")
  )
}

# The time `t` from now, as a date if the log has dates.
moment_text <- function(t, job) {
  if (!job$log$is_dated) return(paste(span(signif(t, 3), job), "from now"))
  days <- t * job$log$days_in_unit
  if (days > 36525) return("a century from now, or later")
  date <- as.POSIXlt(.Date(floor(job$log$as_of + days + 1e-6)))
  paste(date$mday, month.name[date$mon + 1], date$year + 1900)
}

due_text <- function(job) {
  visit <- job$visit
  if (visit$due == 0) return(paste(bold("Now."), "The network already misses the aim."))
  if (visit$due == Inf) return(paste(bold("Never."), "The network meets the aim with no visit."))
  earliest <- moment_text(visit$due_interval[[1]], job)
  sentences(
    bold("By ", moment_text(visit$due, job), "."),
    "Left alone, the network meets the aim until then.",
    if (earliest != moment_text(visit$due, job)) {
      when <- if (visit$due_interval[[1]] == 0) "now" else paste("by", earliest)
      sprintf("To allow for the margin of error, go %s.", when)
    }
  )
}

today_text <- function(job) {
  today <- summary(job$visit)
  is_sure <- !links_can_fail(job$site) && all(job$site$sink_uptime %in% 0:1)
  sentences(
    sprintf(
      "The network watches %s%s of its target points.",
      if (is_sure || today$coverage == 0) "" else "at most ", bold(percent(today$coverage, 3))
    ),
    paste0("Of its sensors, ", listed(c(
      paste(counted(today$connected, "is", "are"), "connected"),
      if (today$cut_off > 0) counted(today$cut_off, "works but is cut off", "work but are cut off"),
      if (today$dead > 0) paste(counted(today$dead, "has", "have"), "failed")
    )), "."),
    if (today$sinks_down > 0) {
      paste(
        bold(counted(today$sinks_down, "base station is", "base stations are"), " down,"),
        "and this report assumes no repair."
      )
    },
    if (today$coverage_after > today$coverage) {
      sprintf("The visit raises the share watched to %s.", percent(today$coverage_after, 3))
    }
  )
}

take_text <- function(job) {
  renew <- job$visit$replace
  dead <- sum(renew$state == "dead")
  left <- length(job$visit$dead) - dead
  if (nrow(renew) == 0) return(bold("No sensors."))
  sentences(
    paste0(bold(counted(nrow(renew), "new sensor")), ", for ", listed(c(
      if (dead > 0) paste(number(dead), if (dead == 1) "that has failed" else "that have failed"),
      if (dead < nrow(renew)) paste(number(nrow(renew) - dead), "still working but old")
    )), "."),
    if (left > 0) sprintf("%s can be left.", counted(left, "other failed sensor"))
  )
}

chance_text <- function(row, job) {
  if (row$unreliability < 1e-4) return(bold(capitalised(risk_text(row, job))))
  text <- bold(percent(row$unreliability))
  if (row$lower == row$upper || row$reliability < 0.001) return(text)
  sprintf("%s (%s)", text, risk_range(row, 2))
}

due_section <- function(job) {
  visit <- job$visit
  end <- moment_text(visit$aim$lasting, job)
  rows <- c(
    `When to go` = due_text(job), `What to take` = take_text(job), Today = today_text(job),
    `With no visit` = sprintf(
      "%s chance of being down by %s.", chance_text(visit$before, job), end
    ),
    `With this visit` = sentences(
      sprintf("%s chance of being down by then, if it is made now.", chance_text(visit$after, job)),
      if (!visit$met) bold("That misses the aim, but no visit can do better.")
    )
  )
  cautions <- job$heard[!names(job$heard) %in% c("unmet", "thin_tail")]
  if (visit$met && job$fit_error && is_doubtful(visit$after, job)) {
    cautions <- c(cautions, "The log holds too few failures to be sure of the lifetime, so this
      visit may not be enough. For one that allows for that, ask for a conservative report.")
  }
  list(
    if (!is.null(job$name)) paste("##", as_text(job$name)),
    if (job$is_example) paste(bold("This is only an illustration."), "No layout or log was given."),
    sentences(
      if (job$log$is_dated) sprintf("This is the position on %s.", moment_text(0, job)),
      sprintf(
        "The network is *down* when it watches under %s of its target points. The aim is to keep the
         chance of that to %s until %s.", percent(visit$aim$alpha, 12), percent(job$risk, 6), end
      )
    ),
    markdown_table(
      stats::setNames(list(bold(names(rows)), rows), c("Next visit", "")),
      c(":----", ":---------------")
    ),
    if (length(cautions) > 0) c(bold("Before you go"), "", paste("*", as_text(unique(cautions))))
  )
}

visit_map_section <- function(job) {
  list(in_plain_words(ggplot2::autoplot(job$visit)))
}

crew_section <- function(job) {
  renew <- job$visit$replace
  if (nrow(renew) == 0) return(list("No sensor needs renewing."))
  ids <- id_text(renew$id)
  records <- as.data.frame(job$log)
  records <- records[order(records$installed, decreasing = TRUE), ]
  type <- records[["type"]][match(ids, records$id)] %||% job$site$sensors[["type"]][renew$sensor]
  age <- paste("Its age:", span(signif(renew$age, 2), job))
  columns <- c(
    list(Sensor = as_text(ids)), if (!is.null(type)) list(Type = as_text(type)),
    list(Why = ifelse(renew$state == "dead", "Failed", age)), place_columns(job$site, renew$sensor),
    list(Done = rep("&#9744;", nrow(renew)))
  )
  list(
    "Put a new sensor in each of these places. Then add a row to the log for each, and give the
     date on which any working sensor was removed.",
    markdown_table(columns, rep(":--", length(columns)))
  )
}

outlook_section <- function(job) {
  visit <- job$visit
  end <- visit$aim$lasting
  forecast <- dspectrum::forecast_reliability(
    job$site, job$life, seq(0, end, length.out = 25), visit$aim$alpha, age = job$log,
    reps = 20000, fit_error = job$fit_error
  )
  curve <- ggplot2::autoplot(forecast) +
    ggplot2::geom_hline(yintercept = visit$aim$reliability, linetype = 2, colour = "grey40") +
    ggplot2::scale_y_continuous("Chance that the network works", labels = percent_labels) +
    ggplot2::labs(caption = "The dashed line is the aim, and the band the margin of error.")
  risk <- dspectrum::target_risk(job$site, job$life, end, age = job$log, reps = 20000)
  list(
    curve, sprintf("The map shows where the gaps would be by %s.", moment_text(end, job)),
    with_percent_fill(in_plain_words(ggplot2::autoplot(risk)), "Chance of not\nbeing watched")
  )
}

visit_basis_section <- function(job) {
  records <- as.data.frame(job$log)
  lives <- lives_of(job)
  is_sink <- records$id %in% setdiff(id_text(job$site$sinks$id), id_text(job$site$sensors$id))
  source <- if (job$is_fitted) "Fitted to the log."
  rows <- c(
    `The log` = sprintf(
      "It has %s%s at %s, and %s.", counted(sum(!is_sink), "sensor"),
      if (any(is_sink)) paste(" and", counted(sum(is_sink), "base station")) else "",
      counted(length(unique(records$id)), "place"),
      counted(sum(records$status == "failed"), "failure")
    ),
    stats::setNames(
      vapply(lives, \(life) sentences(source, life_text(life, job)), ""), life_headings(lives)
    ),
    Reach = reach_text(job$site),
    `Margin of error` = paste0(
      "Ranges have 95% confidence. They ",
      if (job$fit_error) "allow for the lifetime being an estimate." else "take the life as known."
    ),
    `Made with` = sprintf("The R package dspectrum %s.", utils::packageVersion("dspectrum"))
  )
  c(
    list(markdown_table(
      list(Item = names(rows), `What was used` = rows), c(":----", ":---------------")
    )),
    assumptions_section(job)
  )
}
