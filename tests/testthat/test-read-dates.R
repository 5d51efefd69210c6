parsed <- function(..., order = NULL) {
  parse_dates(list(when = c(...)), function(i, column) paste("Row", i), order)$dates$when
}
read <- function(...) parsed(...)$day
day <- function(...) as.double(as.Date(c(...)))

test_that("every spelling of a date gives the same day", {
  spellings <- c(
    "2021-03-24", "2021/3/24", "2021.03.24", "20210324", "24/03/2021", "24.3.2021", "24-03-21",
    "24 March 2021", "24-Mar-21", "24MAR2021", "March 24, 2021", "Wed, 24th of Mar. 2021",
    "24. M\u00e4rz 2021", "24 mars 2021", "24 de marzo de 2021", "2021-Mar-24", "44279", "44279,0",
    "2021\u5e743\u670824\u65e5", "2021-03-24T00:00:00Z", "24/03/2021 00:00", "24.03.2021."
  )
  expect_equal(read(spellings), rep(day("2021-03-24"), length(spellings)))
  expect_equal(read("21-Mar-24", order = "ymd"), day("2021-03-24"))
  others <- c("Wed Mar 24 18:00:00 2021", "20210324T180000", "2021-03-24 18:00 CET")
  expect_equal(read(others), rep(day("2021-03-24") + 0.75, 3))
  expect_equal(read(44279), day("2021-03-24"))
  expect_equal(
    read("", "NA", "n/a", NA, "NaT", "2021-03-24"), day(NA, NA, NA, NA, NA, "2021-03-24")
  )
})

test_that("each month is known in each language", {
  names <- c(
    month.name,
    "Januar Februar M\u00e4rz April Mai Juni Juli August September Oktober November Dezember",
    "janv f\u00e9vr mars avr mai juin juil ao\u00fbt sept oct nov d\u00e9c",
    "ene feb mar abr may jun jul ago sept oct nov dic",
    "gen feb mar apr mag giu lug ago set ott nov dic",
    "jan feb mrt apr mei jun jul aug sep okt nov dec",
    "jan fev mar abr mai jun jul ago set out nov dez"
  )
  text <- paste("5", unlist(strsplit(names, " ")), "2020")
  expect_equal(read(text), rep(day(sprintf("2020-%d-05", 1:12)), 7))
})

test_that("a month is known only by its whole name, or by the start of it", {
  expect_equal(read("5 maj 2020", "5 Sept. 2020", "5 F\u00c9VRIER 2020"),
               day("2020-05-05", "2020-09-05", "2020-02-05"))
  # Finnish for November, Czech for November, and the start of both juin and juillet.
  for (month in c("marraskuuta", "listopadu", "jui", "marzipan", "junk")) {
    expect_refused(read(paste(14, month, 2022)), month)
  }
})

test_that("times of day are those of the clock", {
  times <- c(
    "2021-03-24T18:00", "2021-03-24 6:00 PM", "24/03/2021, 18:00:00.0", "44279.75",
    "2021-03-24T18:00:00+01:00", "2021032418", "202103241800", "20210324180000",
    "24 March 2021 at 6:00 p.m.", "2021\u5e743\u670824\u65e5 18:00"
  )
  expect_equal(read(times), rep(day("2021-03-24") + 0.75, length(times)))
  expect_equal(read("3/24/2021 12:00 am"), day("2021-03-24"))
  expect_equal(read(as.POSIXct("2021-07-01 18:00", "Asia/Tokyo")), day("2021-07-01") + 0.75)
})

test_that("every way to write a zone gives the same instant", {
  instant <- as.POSIXct("2020-10-09 12:07:25", "UTC")
  dates <- parsed(
    "2020-10-09T12:07:25Z", "2020-10-09 14:07:25 +0200 CEST", "2020-10-09 05:07:25 PDT",
    "2020-10-09 06:07:25 CST", "Fri Oct 09 2020 14:07:25 GMT+0200 (Central European Summer Time)",
    "2020-10-09T14:07:25+02:00[Europe/Paris]", "2020-10-09 17:37:25 Asia/Kolkata",
    "Fri Oct 9 08:07:25 EDT 2020", "Fri Oct 09 12:07:25 +0000 2020", "2020-10-09 22:07:25 AEST",
    "2020-10-09 09:37:25-02:30", "2020-10-09 14:07:25 UTC+2", "1602245245", "1602245245000",
    "1602245245000000000", "2020-10-09 12:07:25 +0000 UTC m=+0.01"
  )
  seconds <- \(dates) round(dates$day * 86400 - dates$offset * 3600)
  expect_identical(seconds(dates), rep(as.double(instant), 16))
  for (zone in c("America/St_Johns", "Europe/Berlin", "Pacific/Auckland")) {
    times <- .POSIXct(as.double(instant) + 86400 * 1:365, zone)
    for (dates in list(parsed(times), parsed(paste(format(times), zone)))) {
      expect_identical(seconds(dates), as.double(times))
    }
  }
})

test_that("a zone that is unknown, or that several places use, is named", {
  expect_warned(read("2021-03-24 18:00 IST", "2021-03-24 18:00Z"), "dates", "IST")
  expect_warned(read("2021-03-24 18:00 CST", "2021-03-24 18:00Z"), "dates", "CST")
  expect_silent(read("2021-03-24 18:00 IST", "2021-03-25 18:00 IST"))
  expect_refused(read("2021-03-24 18:00 or so"), "not a date")
})

test_that("old dates, whole months and years, and open ends are read", {
  expect_equal(read("18910101", "1 Jan 1753"), day("1891-01-01", "1753-01-01"))
  dates <- parsed("2016-05", "05/2016", "May 2016", "2016 mai", "2016")
  expect_equal(dates$day, day(rep("2016-05-01", 4), "2016-01-01"))
  expect_identical(dates$form, rep(c("month", "year"), c(4, 1)))
  expect_equal(read("Present", "never", "0000-00-00 00:00:00", "00/00/0000"), c(Inf, -Inf, NA, NA))
})

test_that("the order of day and month comes from all the dates, and is never guessed", {
  expect_equal(read("03/04/2021", "25/04/2021"), day("2021-04-03", "2021-04-25"))
  expect_equal(read("03/04/2021", "04/25/2021"), day("2021-03-04", "2021-04-25"))
  both <- parse_dates(list(a = "03/04/2021", b = "13/04/2021"), paste)
  expect_equal(both$dates$a$day, day("2021-04-03"))
  expect_equal(read("04/04/2021"), day("2021-04-04"))
  expect_refused(read("01/01/2021", "03.04.2021"), "ambiguous.*03.04.2021.*date_order")
  expect_refused(read("13/04/21"), "year first")
  expect_equal(read("03/04/21", order = "mdy"), day("2021-03-04"))
  expect_equal(read("11/30/56"), day("2056-11-30"))
  expect_refused(read("25/04/2021", "26/04/2021", "04/27/2021"), "Row 3.*day first")
})

test_that("random dates come back, whatever their format", {
  withr::local_seed(1)
  withr::local_locale(c(LC_TIME = "C"))
  for (format in c(
    "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%e %b %Y", "%b %e %Y", "%Y%m%d", "%d-%b-%y"
  )) {
    dates <- as.Date("1995-01-01") + sample(11000, 60)
    expect_equal(read(format(dates, format)), as.double(dates))
  }
})

test_that("what is no date is refused, by row", {
  for (text in c(
    "2021-02-30", "soon", "?", "0021-03-05", "365", "19000", "123456", "2016.5", "May-16",
    "2021-13", "2021-03-24 25:00", "5 Foo 2021", "\xff"
  )) {
    expect_refused(read("2021-01-01", text), "Row 2")
  }
})

test_that("dates that a spreadsheet half converted draw a warning", {
  expect_warned(read("44259", "44290", "44321", "44352", sprintf("%d/04/2021", 13:16)), "dates")
  expect_silent(read("44279", "44290", "44321", "44352", sprintf("%d/04/2021", 13:16)))
})
