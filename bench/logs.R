# Fits to service logs that arise in every way, and the cost of reading large ones.
#
#   Rscript bench/logs.R            both parts
#   Rscript bench/logs.R fits 200   the fits alone, with this many logs of each kind
#   Rscript bench/logs.R size       the reading alone
source("bench/common.R")
source("tests/testthat/helper-logs.R")
arguments <- commandArgs(TRUE)
logs <- c(stats::na.omit(suppressWarnings(as.integer(arguments))), 200)[1]

# How a log arises, as arguments of simulated_log(); how it is read; and its share of duds as the
# fit is told it.
kind <- function(arises = list(), read = list(), duds = 0, edit = identity) {
  list(arises = arises, read = utils::modifyList(list(as_of = 36), read), duds = duds, edit = edit)
}
visits <- list(every = 6)
rounds <- list(every = 6, staggered = TRUE)
radio <- list(every = 1 / 30, staggered = TRUE, by_radio = TRUE)
silent <- list(silent_after = 1)
blanked <- \(log) transform(log, last_seen = ifelse(last_seen == installed, NA, last_seen))
undated <- function(log) {
  cbind(log[names(log) != "failed"], status = ifelse(is.na(log$failed), "ok", "dead"))
}

told_all <- list(
  "exact" = kind(),
  "radio" = kind(radio, silent),
  "visits" = kind(visits),
  "visits in staggered rounds" = kind(rounds),
  "visits, blank if never seen" = kind(visits, edit = blanked),
  "visits, only a status" = kind(visits, edit = undated),
  "exact, begun late" = kind(list(since = 24), list(since = 24)),
  "radio, begun late" = kind(c(radio, since = 24), c(silent, since = 24)),
  "visits, begun late" = kind(c(visits, since = 20), list(since = 20)),
  "rounds, begun late" = kind(c(rounds, since = 20), list(since = 20)),
  "exact, duds" = kind(list(duds = 0.1), duds = 0.1),
  "radio, duds" = kind(c(radio, duds = 0.1), silent, duds = 0.1),
  "visits, duds" = kind(c(visits, duds = 0.1), duds = 0.1),
  "exact, earlier" = kind(read = list(as_of = 23)),
  "radio, earlier" = kind(radio, c(silent, as_of = 23)),
  "visits, earlier" = kind(visits, list(as_of = 23)),
  "rounds, earlier" = kind(rounds, list(as_of = 23)),
  "uneven visits, earlier" = kind(c(rounds, uneven = TRUE), list(as_of = 23)),
  "visits, blank, duds, late, earlier" = kind(
    c(visits, duds = 0.1, since = 10), list(as_of = 33, since = 10), 0.1, blanked
  ),
  "radio, duds, late, earlier" = kind(
    c(radio, duds = 0.1, since = 10), c(silent, as_of = 30, since = 10), 0.1
  )
)

told_less <- list(
  "radio, no silent_after" = kind(c(radio, logged = 0.5)),
  "radio heard monthly" = kind(utils::modifyList(radio, list(every = 1)), list(silent_after = 2)),
  "visits, no last_seen" = kind(visits, edit = \(log) log[names(log) != "last_seen"]),
  "exact, no since" = kind(list(since = 24)),
  "visits, no since" = kind(c(visits, since = 20)),
  "visits, duds not given" = kind(c(visits, duds = 0.1))
)

# The fit's error at the age `t` in its own standard errors, whether its interval holds, and
# whether anything warned of a bias.
one_fit <- function(kind, places, shape, scale, t) {
  records <- kind$edit(do.call(simulated_log, c(list(places, shape, scale), kind$arises)))
  is_warned <- FALSE
  note <- function(w) {
    is_warned <<- is_warned || inherits(w, c("dspectrum_warning_bias", "dspectrum_warning_silent"))
    invokeRestart("muffleWarning")
  }
  withCallingHandlers(warning = note, suppressMessages({
    log <- do.call(service_log, c(list(records, unit = "month"), kind$read))
    life <- tryCatch(as_lifetime(log, dead_on_arrival = kind$duds), dspectrum_error = \(e) NULL)
    if (is.null(life)) return(c(z = NA, holds = NA, warned = NA))
    found <- network_reliability(as_spectrum(1), life, t, fit_error = TRUE)
  }))
  truth <- (1 - max(kind$arises$duds, 0)) * stats::pweibull(t, shape, scale, lower.tail = FALSE)
  c(
    z = (found$reliability - truth) / found$se,
    holds = found$lower <= truth && truth <= found$upper, warned = is_warned
  )
}

# Percentages, except for the bias, which is in standard errors.
sweep_kinds <- function(kinds, places, shape, scale, t) {
  cat(sprintf("\n%d places, Weibull(%g, %g), at age %g, %d logs\n", places, shape, scale, t, logs))
  rows <- lapply(kinds, function(kind) {
    fits <- replicate(logs, one_fit(kind, places, shape, scale, t))
    share <- \(is_so) round(100 * mean(is_so, na.rm = TRUE))
    data.frame(
      bias = round(mean(fits["z", ], na.rm = TRUE), 2), holds = share(fits["holds", ]),
      warned = share(fits["warned", ]), either = share(fits["holds", ] | fits["warned", ]),
      refused = share(is.na(fits["z", ]))
    )
  })
  print(do.call(rbind, rows))
}

if (is_wanted("fits")) {
  sweep_kinds(c(told_all, told_less), 1000, 3, 30, 24)
  sweep_kinds(c(told_all, told_less), 1000, 0.7, 60, 6)
  sweep_kinds(c(told_all, told_less), 60, 1.5, 30, 12)
}

# Each sensor is heard every ten minutes, at a time of its own.
message_times <- function(count) {
  seconds <- 1.7e9 + 600 * (seq_len(count) %/% 1000) + stats::runif(count, 0, 600)
  format(.POSIXct(seconds, "UTC"), "%Y-%m-%dT%H:%M:%OS3+00:00")
}

write_large <- function(what, count) {
  file <- tempfile()
  id <- sprintf("7894e800%08d", seq_len(count) %% if (what == "log") count else 1000)
  day <- \(days) format(as.Date("2015-01-01") + days, "%d/%m/%Y")
  start <- sample(2000, count, TRUE)
  connection <- if (what == "json") gzfile(file, "w", compression = 1) else file(file, "w")
  writeLines(con = connection, switch(what,
    log = c("id,installed,failed,last_seen", paste(
      id, day(start), ifelse(start %% 2 == 0, day(start + 900), ""),
      day(ifelse(start %% 2 == 0, start + 800, 3200)), sep = ","
    )),
    csv = c("id,time,rssi", paste(id, message_times(count), -80, sep = ",")),
    json = chirpstack_lines(id, message_times(count))
  ))
  close(connection)
  file
}

if (is_wanted("size")) {
  for (what in c("log", "csv", "json")) {
    for (count in (if (what == "log") 2e5 else 1e6) / c(4, 1)) {
      call <- bquote(suppressMessages(service_log(
        .(write_large(what, count)), "2023-11-21", silent_after = .(if (what != "log") 5)
      )))
      do.call(peak, list(sprintf("%s, %d rows", what, count), call))
    }
  }
}
