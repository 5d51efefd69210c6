read_log <- function(x, as_of = "2024-06-01", ...) as.data.frame(service_log(x, as_of, ...))
dated <- function(installed, failed = NA, ...) {
  data.frame(id = seq_along(installed), installed, failed, ...)
}

lasting <- lifetime("exp", rate = 1e-4)

test_that("`as_of` shares the log's time zone and order of dates, as later dates do", {
  timed <- data.frame(id = 1, installed = "2024-06-01T08:00Z", failed = "2024-06-01T15:00Z")
  expect_equal(read_log(timed, "2024-06-01T21:00+09:00", "hour")$life, 4)
  timed$installed <- as.POSIXct("2024-05-31 08:00", "UTC")
  timed$failed <- as.POSIXct("2024-06-01 07:00", "America/New_York")
  expect_equal(read_log(timed, "2024-06-01", "hour")$status, "failed")
  expect_equal(read_log(timed, "2024-06-01 00:00", "hour")$status, "working")
  expect_equal(read_log(timed, "2024-06-02", "hour")$life, 27)

  log <- service_log(data.frame(id = 1, installed = "25/03/2021", failed = ""), "01/04/2021")
  expect_equal(as.data.frame(log)$life, 7)
  expect_equal(quietly(forecast_reliability(star_layout(1), lasting, "03/04/2021", age = log))$t, 2)
})

test_that("dates given to a forecast are read in the log's zone", {
  noon <- as.POSIXct("2024-03-01 12:00", tz = "America/Los_Angeles")
  log <- service_log(dated("2024-02-01"), noon, "hour")
  for (t in list(
    as.POSIXct("2024-03-01 21:00", "UTC"), "2024-03-01 13:00", "2024-03-01 16:00 EST",
    as.difftime(60, units = "mins")
  )) {
    forecast <- quietly(forecast_reliability(star_layout(1), lasting, t, age = log, reps = 9))
    expect_equal(forecast$t, 1)
    expect_equal(as.double(forecast$date), as.double(noon) + 3600)
  }
})

test_that("lives are the time that passed, across zones and summer time", {
  life <- function(from, to, unit) read_log(dated(from, to), unit = unit)$life
  expect_equal(life("2024-03-01 12:00 PST", "2024-03-02 12:00 EST", "hour"), 21)
  expect_equal(life("2021-03-27T12:00+01:00", "2021-03-28T12:00+02:00", "hour"), 23)
  expect_equal(life("2021-03-24T00:00+01:00", "2021-03-30T00:00+02:00", "day"), 6)
  headed <- stats::setNames(
    dated("2024-03-01 12:00", "2024-03-02 12:00"), c("id", "installed (UTC)", "failed_cet")
  )
  expect_equal(read_log(headed, unit = "hour", columns = c(failed = "failed_cet"))$life, 23)
})

test_that("a two-digit year is not put in the future", {
  log <- expect_told(
    read_log(dated(c("30-Nov-56", "23-Aug-68", "15-Jan-72"), c("01-Jan-60", "", "14-Feb-01"))),
    "dates", "rows 1 and 2 .* century"
  )
  expect_equal(log$installed, as.Date(c("1956-11-30", "1968-08-23", "1972-01-15")))
  expect_equal(log$life[1], 1127)
  planned <- dated("15-Jan-20", removed = "31-Dec-67")
  expect_identical(expect_told(read_log(planned), "dates", "future")$status, "working")
})

test_that("placeholders are blanks", {
  for (empty in c("1900-01-01", "1970-01-01 01:00", "0001-01-01", "1/0/1900", "0", "1980-01-06")) {
    given <- dated(rep("2020-01-01", 2), c(empty, "2021-01-01"))
    log <- expect_warned(read_log(given), "dates", "row 1")
    expect_identical(log$status, c("working", "failed"))
  }
  for (open in c("9999-12-31", "2099-12-31", "present", "2038-01-19", "0000-00-00")) {
    log <- expect_silent(read_log(
      dated(rep("2020-01-01", 2), c(open, "2021-01-01"), removed = c("2022-01-01", open))
    ))
    expect_identical(log$status, c("removed", "failed"))
  }
  expect_equal(read_log(dated("2024-05-01", last_seen = "now"))$least_life, 31)
  unknown <- dated(c("1900-01-01", "2020-01-01"), c("2022-03-04", NA))
  expect_match(capture_warnings(log <- service_log(unknown, "2024-06-01")), "placeholder|missing")
  expect_equal(quietly(new_fleet(star_layout(2), lasting, log))$age, c(NA, 1613))
  old <- expect_told(read_log(dated(c("1900-01-01", "1891-01-01"))), "dates", "If that is a")
  expect_equal(old$installed, as.Date(c("1900-01-01", "1891-01-01")))
})

test_that("a month or a year stands for its middle, as far as other dates allow", {
  log <- expect_told(read_log(dated(
    c("2016-05", "2016", "2024-06", "2020-03", "2020-03-25"),
    c("2018-01", NA, NA, "2020-03-03", "2020-03")
  ), "2024-06-05"), "dates", "middle")
  expect_identical(
    format(log$installed), c("2016-05-16", "2016-07-01", "2024-06-03", "2020-03-02", "2020-03-25")
  )
  expect_equal(log$life[c(1, 4, 5)], c(610, 1, 3))
  expect_refused(read_log(dated("2020-01-01"), "2024-06"), "whole month")
})

test_that("it says how bare numbers were read", {
  expect_equal(expect_told(read_log(dated(1600000000, 1608640000)), "dates", "Unix")$life, 100)
  expect_equal(expect_told(read_log(dated(45000, 45100)), "dates", "serials.*2023-03-15")$life, 100)
  expect_warned(read_log(dated(as.double(as.Date("2025-01-01"))), "2026-06-01"), "dates", "1954")
  expect_refused(read_log(dated(19000)), "as.Date")
  expect_warned(read_log(dated(1600000000), 1700000000), "log", "looks like a date")
})

test_that("a unit on a column is used, or named", {
  hours <- as.difftime(48, units = "hours")
  expect_equal(expect_told(read_log(dated(0, hours), 9), "log", "hours")$life, 2)
  expect_warned(read_log(text_file(c("id,installed,failed (h)", "a,0,48")), 99), "log", "hours")
  expect_silent(read_log(text_file(c("id,installed,failed (h)", "a,0,48")), 99, "hour"))
  skip_if_not_installed("units")
  expect_equal(quietly(read_log(dated(0, units::set_units(48, "h")), 9))$life, 2)
  expect_refused(read_log(dated(0, units::set_units(48, "m")), 9), "unit of time")
})

test_that("`since` is on the log's clock", {
  log <- service_log(dated("13/01/2020"), "01/03/2020", since = "01/02/2020")
  expect_output(print(log), "recorded from 2020-02-01")
  expect_refused(read_log(dated("2020-01-01"), since = "2025-01-01"), "since.*after")
  expect_refused(read_log(dated(0), 5, since = "2025-01-01"), "since")
})

test_that("a time with no zone is told in the season of `as_of`", {
  paris <- \(time) as.POSIXct(time, "Europe/Paris")
  log <- service_log(dated(paris("2024-01-01 12:00")), paris("2024-06-01 12:00"), "hour")
  expect_equal(as.data.frame(log)$life, 152 * 24 - 1)
  expect_equal(times_until(log, "2024-06-01 13:00", "t"), 1)
})

test_that("no zone is dropped in silence", {
  hours <- function(heading) {
    lines <- c(paste0("id,installed (UTC),failed ", heading), "a,2024-03-01 12:00,2024-03-02 07:00")
    read_log(text_file(lines), unit = "hour")$life
  }
  expect_equal(c(hours("(EST)"), hours("(Europe/Paris)"), hours("(UTC-8)")), c(24, 18, 27))
  expect_warned(hours("(CST)"), "dates", "CST")
  noon <- as.POSIXct("2024-03-02 12:00", "UTC")
  expect_warned(read_log(dated("2024-03-01 12:00 IST"), noon), "dates", "IST")
  expect_warned(read_log(dated("2024-03-01 12:00", timezone = "EST")), "dates", "timezone")
})

test_that("a date or number that may stand for none is pointed out", {
  for (odd in c("1901-01-01", "1970-01-02", "2000-01-01")) {
    expect_told(read_log(dated(c(odd, "2020-03-01"))), "dates", "If that is a placeholder")
  }
  expect_identical(expect_warned(read_log(dated(0, -9999), 9), "log", "-9999")$status, "working")
  in_hours <- data.frame(id = 1, installed = 0, failed_hours = 48)
  expect_warned(read_log(in_hours, 99, columns = c(failed = "failed_hours")), "log", "hours")
})
