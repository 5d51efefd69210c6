# The "Next visit" report: when to go, where, and the list that the crew takes along.

# A case has its `name`, `seed` and `units`; the `log`, and whether it `is_example`; the `life`,
# and whether it `is_fitted` to that log or has any `fit_error`; the `visit`, with its `site` and
# the chance of being down that it has `allowed`; and the conditions `heard`.
visit_case <- function(params) {
  header <- read_header(params)
  seed <- read_seed(header)
  is_example <- is.null(header$value("layout")) && is.null(header$value("log"))
  lasting <- read_time(header, "lasting") %||% if (is_example) 12
  found <- with_seed(seed, listen({
    network <- if (is_example) example_network() else read_network(header)
    if (is.null(lasting)) refuse("lasting", "must be given: how long to last, or until what date.")
    life <- read_life(header$value("life")) %||%
      dspectrum::as_lifetime(network$log, family = unlist(header$value("family")) %||% "weibull")
    fit_error <- all(are_fitted(life))
    with_seed(seed, dspectrum::plan_visit(
      network$layout, life, read_alpha(header, network$layout),
      header$number("reliability") %||% 0.99, lasting, age = network$log,
      reps = header$number("reps"), fit_error = fit_error,
      conservative = header$value("conservative") %||% FALSE
    ))
  }))
  # The site is the visit's, since the log may have shown a sink to be down.
  list(
    name = header$text("name"), seed = seed, units = new_units(network$log$unit),
    log = network$log, is_example = is_example, life = life,
    is_fitted = is.null(header$value("life")), fit_error = fit_error, visit = found$value,
    site = found$value$layout, allowed = 1 - found$value$aim$reliability, heard = found$heard
  )
}

# A number, even if YAML has left it as text, or else a date or a difftime as it was given.
read_time <- function(header, name) {
  value <- header$value(name)
  is_numeral <- is.character(value) && grepl(sprintf("^%s$", numeral), value[1])
  if (is_numeral) header$number(name) else value
}

read_network <- function(header) {
  given <- header$value
  layout <- read_site(given("layout"), "layout", "layout") %||% refuse("layout", "must be given.")
  log <- given("log") %||% refuse("log", "must be given.")
  is_saved <- is.character(log) && grepl("\\.rds$", log[1], ignore.case = TRUE)
  if (is_saved) log <- read_saved(log, "log")
  if (inherits(log, "dspectrum_log")) {
    for (name in c("as_of", "time_unit", "date_order", "silent_after", "since")) {
      if (!is.null(given(name))) refuse(name, "must be left out, since the log has been read.")
    }
  } else {
    log <- dspectrum::service_log(
      log, given("as_of") %||% Sys.Date(), given("time_unit") %||% "day",
      silent_after = read_time(header, "silent_after"), since = given("since"),
      date_order = given("date_order")
    )
  }
  list(layout = layout, log = log)
}

# Sixty sensors that were put in three years ago, and never visited.
example_network <- function() {
  field <- dspectrum::sensor_field(0.25, 0.2, targets = dspectrum::target_grid(6))
  life <- round(stats::rweibull(60, 3, 48 * 30.4375))
  start <- as.Date("2021-01-01")
  records <- data.frame(id = 1:60, installed = start, failed = start + life)
  list(
    layout = dspectrum::sample_layout(field, 60),
    log = dspectrum::service_log(records, "2024-01-01", "month")
  )
}

# The time `t` from now, as a date if the log has dates.
moment_text <- function(t, log) {
  if (!log$is_dated) return(paste(span(signif(t, 3), new_units(log$unit)), "from now"))
  days <- t * log$days_in_unit
  if (days > 36525) return("a century from now, or later")
  date <- as.POSIXlt(.Date(floor(log$as_of + days + 1e-6)))
  paste(date$mday, month.name[date$mon + 1], date$year + 1900)
}

due_text <- function(visit, log) {
  if (visit$due == 0) return(paste(bold("Now."), "The network already misses the aim."))
  if (visit$due == Inf) return(paste(bold("Never."), "The network meets the aim with no visit."))
  earliest <- moment_text(visit$due_interval[[1]], log)
  sentences(
    bold("By ", moment_text(visit$due, log), "."),
    "Left alone, the network meets the aim until then.",
    if (earliest != moment_text(visit$due, log)) {
      when <- if (visit$due_interval[[1]] == 0) "now" else paste("by", earliest)
      sprintf("To allow for the margin of error, go %s.", when)
    }
  )
}

today_text <- function(visit) {
  today <- summary(visit)
  is_sure <- !links_can_fail(visit$layout) && all(visit$layout$sink_uptime %in% 0:1)
  bound <- if (!is_sure && today$coverage > 0) "at most "
  sentences(
    glue("The network watches {bound}**{percent(today$coverage, 3)}** of its target points."),
    paste0("Of its sensors, ", listed(c(
      paste(counted(today$connected, "is", "are"), "connected"),
      if (today$cut_off > 0) counted(today$cut_off, "works but is cut off", "work but are cut off"),
      if (today$dead > 0) paste(counted(today$dead, "has", "have"), "failed")
    )), "."),
    if (today$sinks_down > 0) {
      glue("**{counted(today$sinks_down, 'base station is', 'base stations are')} down,** and this
            report assumes no repair.")
    },
    if (today$coverage_after > today$coverage) {
      sprintf("The visit raises the share watched to %s.", percent(today$coverage_after, 3))
    }
  )
}

take_text <- function(visit) {
  renew <- visit$replace
  dead <- sum(renew$state == "dead")
  left <- length(visit$dead) - dead
  if (nrow(renew) == 0) return(bold("No sensors."))
  sentences(
    paste0(bold(counted(nrow(renew), "new sensor")), ", for ", listed(c(
      if (dead > 0) paste(number(dead), if (dead == 1) "that has failed" else "that have failed"),
      if (dead < nrow(renew)) paste(number(nrow(renew) - dead), "still working but old")
    )), "."),
    if (left > 0) sprintf("%s can be left.", counted(left, "other failed sensor"))
  )
}

forecast_text <- function(row, allowed) {
  risk <- worst_chance$of(row)
  if (risk$value < 1e-4) return(bold(capitalised(risk_text(risk, allowed))))
  text <- bold(percent(risk$value))
  if (risk$low == risk$high || risk$value > 0.999) return(text)
  sprintf("%s (%s)", text, risk_range(risk, 2))
}

due_section <- function(case) {
  visit <- case$visit
  end <- moment_text(visit$aim$lasting, case$log)
  chance_of <- \(row) forecast_text(row, case$allowed)
  rows <- c(
    `When to go` = due_text(visit, case$log), `What to take` = take_text(visit),
    Today = today_text(visit),
    `With no visit` = sprintf("%s chance of being down by %s.", chance_of(visit$before), end),
    `With this visit` = sentences(
      sprintf("%s chance of being down by then, if it is made now.", chance_of(visit$after)),
      if (!visit$met) bold("That misses the aim, but no visit can do better.")
    )
  )
  # The family that was chosen is named under what the report rests on.
  cautions <- quote_heard(case$heard, explained = c("unmet", "thin_tail", "family"))
  if (visit$met && case$fit_error && is_doubtful(worst_chance$of(visit$after), case$allowed)) {
    cautions <- c(cautions, "The log holds too few failures to be sure of the lifetime, so this
      visit may not be enough. For one that allows for that, ask for a conservative report.")
  }
  list(
    title_text(case$name),
    if (case$is_example) "**This is only an illustration.** No layout or log was given.",
    sentences(
      if (case$log$is_dated) sprintf("This is the position on %s.", moment_text(0, case$log)),
      glue("The network is *down* when it watches under {percent(visit$aim$alpha, 12)} of its target
            points. The aim is to keep the chance of that to {percent(case$allowed, 6)} until
            {end}.")
    ),
    item_table(stats::setNames(rows, bold(names(rows))), c("Next visit", "")),
    bullets("Before you go", cautions)
  )
}

visit_map_section <- function(case) {
  list(plain_map(case$visit))
}

crew_section <- function(case) {
  renew <- case$visit$replace
  if (nrow(renew) == 0) return(list("No sensor needs renewing."))
  ids <- id_text(renew$id)
  records <- as.data.frame(case$log)
  records <- records[order(records$installed, decreasing = TRUE), ]
  type <- records[["type"]][match(ids, records$id)] %||% case$site$sensors[["type"]][renew$sensor]
  age <- paste("Its age:", span(signif(renew$age, 2), case$units))
  columns <- c(
    list(Sensor = as_text(ids)), if (!is.null(type)) list(Type = as_text(type)),
    list(Why = ifelse(renew$state == "dead", "Failed", age)),
    coordinate_columns(case$site, renew$sensor), list(Done = rep("&#9744;", nrow(renew)))
  )
  list(
    "Put a new sensor in each of these places. Then add a row to the log for each, and give the
     date on which any working sensor was removed.",
    markdown_table(columns, rep(":--", length(columns)))
  )
}

outlook_section <- function(case) {
  visit <- case$visit
  end <- visit$aim$lasting
  forecast <- dspectrum::forecast_reliability(
    case$site, case$life, seq(0, end, length.out = 25), visit$aim$alpha, age = case$log,
    reps = 20000, fit_error = case$fit_error
  )
  x <- if (case$log$is_dated) "date" else "t"
  label <- if (case$log$is_dated) "Date" else paste0("Time from now (", case$units$time[2], ")")
  risk <- dspectrum::target_risk(case$site, case$life, end, age = case$log, reps = 20000)
  list(
    "The dashed line is the aim.", chance_plot(forecast, x, label, case$allowed),
    glue("The map shows where the gaps would be by {moment_text(end, case$log)}."),
    plain_map(risk, fill = "Chance of not\nbeing watched")
  )
}

visit_basis_section <- function(case) {
  records <- as.data.frame(case$log)
  is_sink <- records$id %in% setdiff(id_text(case$site$sinks$id), id_text(case$site$sensors$id))
  rows <- c(
    `The log` = sprintf(
      "It has %s%s at %s, and %s.", counted(sum(!is_sink), "sensor"),
      if (any(is_sink)) paste(" and", counted(sum(is_sink), "base station")) else "",
      counted(length(unique(records$id)), "place"),
      counted(sum(records$status == "failed"), "failure")
    ),
    life_rows(case$life, if (case$is_fitted) "Fitted to the log.", case$units),
    Reach = reach_text(case$site),
    `Margin of error` = paste0(
      "Ranges have 95% confidence. They ",
      if (case$fit_error) "allow for the lifetime being an estimate." else "take the life as known."
    ),
    `Made with` = made_with_text(case$seed)
  )
  c(list(item_table(rows)), assumptions_section(case))
}
