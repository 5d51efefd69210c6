read_log <- function(x, as_of, ...) as.data.frame(service_log(x, as_of, ...))
heard <- \(last_seen, ...) data.frame(id = seq_along(last_seen), installed = 0, last_seen, ...)

test_that("a sensor is known to work only until it was last seen", {
  log <- read_log(heard(c(6, 15, 25), failed = c(9, NA, 30)), 20)
  expect_equal(cbind(log$least_life, log$life), cbind(c(6, 15, 20), c(9, 20, 20)))
})

test_that("a blank among sightings means never seen", {
  given <- heard(c(NA, 6, 12), failed = c(6, 12, NA))
  log <- expect_told(read_log(given, 12), "sightings", "row 1 ")
  expect_equal(log$least_life, c(0, 6, 12))
  expect_equal(read_log(heard(c(6, NA), failed = c(12, NA)), 12)$least_life, c(6, 12))
  exact <- heard(c(rep(NA, 10), 12), failed = c(1:10, NA))
  expect_equal(expect_told(read_log(exact, 12), "sightings", "exact")$least_life, c(1:10, 12))
  expect_warned(read_log(heard(c(1:5, NA), failed = c(2:6, 11)), 12), "sightings", "row 6")
})

test_that("a sensor that is unheard for longer than `silent_after` failed when last heard", {
  given <- heard(c(20, 18, 17.9, 3, 3, 3), failed = c(rep(NA, 4), 15, 4))
  given$removed <- c(NA, NA, NA, 9, NA, NA)
  log <- read_log(given, 20, silent_after = 2)
  expect_identical(log$status, rep(c("working", "failed"), c(2, 4)))
  expect_equal(log$life, c(20, 20, 17.9, 3, 3, 4))
  expect_equal(read_log(given, 20, silent_after = as.difftime(48, units = "hours")), log)
  expect_output(print(service_log(given, 20, silent_after = 2)), "4 failed .3 by falling silent")
  expect_warned(read_log(given, 30, silent_after = 2), "silent", "Every sensor")
  expect_refused(read_log(given[-3], 20, silent_after = 2), "last_seen")
  expect_refused(read_log(given, 20, silent_after = 0), "silent_after")
})

test_that("without it, sensors that are silent far longer than the rest are named", {
  withr::local_seed(1)
  for (dead in c(1, 10, 14)) for (silence in c(40, 400)) {
    given <- heard(730 - c(rep(silence, dead), runif(20 - dead)))
    log <- expect_warned(service_log(given, 730), "silent", "\"1\".*silent_after")
    expect_identical(sort(log$records$row[log$records$basis == "overdue"]), seq_len(dead))
  }
  expect_output(print(log), "Long silent")
  expect_warned(service_log(heard(c(730, 300)), 730), "silent", "sensor \"2\"")
})

test_that("sensors that are merely visited in turn are not", {
  withr::local_seed(1)
  for (size in rep(c(3, 8, 30, 500), 25)) {
    expect_silent(service_log(heard(round(730 - runif(size, 0, 180))), 730))
  }
})

test_that("a later sighting stands for the last round of checks before an earlier `as_of`", {
  given <- heard(c(36, 36, 18, 18, 6), failed = c(NA, NA, 24, 24, 12))
  log <- expect_told(read_log(given, 23), "sightings", "2 sensors.*5 days before")
  expect_equal(log$least_life, c(18, 18, 18, 18, 6))
  # A gap half as long is half as likely to hold a failure, and so counts twice.
  given[4, c("last_seen", "failed")] <- c(21, 24)
  given$last_seen[2] <- 33
  expect_equal(quietly(read_log(given, 23))$least_life[1], (18 + 2 * 21) / 3)
})

line <- sensor_layout(
  data.frame(id = c("a", "b", "c"), x = c(1, 2, -1), y = 0), data.frame(id = "gw", x = 0, y = 0),
  "sensors", 1
)
coverage <- function(last_seen, ids = c("a", "b", "c"), layout = line) {
  log <- service_log(data.frame(id = ids, installed = 0, last_seen), 9, silent_after = 1)
  forecast_reliability(layout, paper_life, 0, age = log, reps = 9)$coverage
}

test_that("a silent sensor behind a dead relay may only be cut off", {
  expect_equal(expect_warned(coverage(c(5, 5, 9)), "cut_off", "of sensor \"b\" may"), 1 / 3)
  expect_equal(expect_silent(coverage(c(9, 5, 5))), 1 / 3)
})

test_that("a row for a sink says whether it is up", {
  ids <- c("a", "b", "c", "gw")
  expect_equal(expect_silent(coverage(9, ids)), 1)
  expect_equal(expect_told(coverage(c(9, 9, 9, 5), ids), "sinks", "gw"), 0)
  expect_warned(suppressMessages(coverage(c(9, 9, 5, 5), ids)), "cut_off", "\"c\"")
  mended <- data.frame(id = c(ids, "gw"), installed = c(0, 0, 0, 0, 6), failed = NA)
  mended$failed[4] <- 5
  at <- function(as_of) {
    log <- service_log(mended, as_of)
    quietly(list(
      forecast_reliability(line, paper_life, 0, age = log, reps = 9)$coverage,
      place_sensors(line, n = 1, candidates = c(0, 1), age = log)$placement$curve$coverage[1]
    ))
  }
  expect_equal(at(5.5), list(0, 0))
  expect_equal(at(7), list(1, 1))
})

test_that("a log is not matched to row numbers in silence", {
  log <- service_log(data.frame(id = 1:2, installed = 0, failed = c(1, NA)), 2)
  named <- sensor_layout(data.frame(x = 1:2, y = 0, Mast = 2:1), c(0, 0), "sensors", 3)
  expect_warned(target_risk(named, paper_life, 0, age = log), "id", "Mast")
})

test_that("a sensor that was never heard is silent", {
  for (never in c("never", "Not yet", NA)) {
    given <- data.frame(
      id = 1:2, installed = "2020-01-01", last_seen = c(never, "2022-06-01"),
      failed = c(NA, "2022-06-02")
    )
    expect_equal(quietly(read_log(given, "2024-06-01", silent_after = 7))$life[1], 0)
  }
})

test_that("a date with no time may mean the end of that day", {
  given <- data.frame(id = 1:2, installed = "2024-01-01", last_seen = c("2024-05-31", "2024-05-30"))
  log <- read_log(given, "2024-06-01 15:00", silent_after = 1)
  expect_identical(log$status, c("working", "failed"))
})

test_that("a year's silence is named however few are still heard", {
  for (alive in 1:3) {
    given <- heard(rep(c(2200, 1835), c(alive, 20 - alive)))
    log <- expect_warned(service_log(given, 2200), "silent")
    expect_equal(sum(log$records$basis == "overdue"), 20 - alive)
  }
  expect_told(service_log(heard(rep(1835, 20)), 2200), "silent", "No sensor has been seen")
})

test_that("a row with no date of installation still says what is down, or that it is unknown", {
  given <- data.frame(
    id = c("a", "b", "c", "gw"), installed = c(0, 0, 0, NA), last_seen = c(9, 9, 9, 2),
    type = c(NA, NA, NA, "LoRa gateway")
  )
  at_once <- \(log) quietly(forecast_reliability(line, paper_life, 0, age = log, reps = 9))$coverage
  expect_equal(at_once(quietly(service_log(given, 9, silent_after = 1))), 0)
  twice <- data.frame(id = c("a", "a", "b", "c"), installed = c(0, NA, 0, 0), failed = NA)
  twice$failed[2] <- 5
  expect_refused(at_once(quietly(service_log(twice, 9))), "does not date sensor \"a\"")
})
