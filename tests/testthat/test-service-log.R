records <- data.frame(
  id = c("a", "b", "a", "c", "d"),
  installed = as.Date(c("2021-03-01", "2021-03-01", "2022-03-15", "2021-03-13", "2021-03-01")),
  failed = as.Date(c("2022-03-01", NA, NA, "2023-01-20", NA)),
  removed = as.Date(c(NA, NA, NA, NA, "2021-03-11"))
)
read_log <- function(x = records, as_of = "2023-03-01", ...) {
  as.data.frame(service_log(x, as_of, ...))
}

test_that("a log has each sensor's status and life", {
  log <- read_log()
  expect_identical(log$status, c("failed", "working", "working", "failed", "removed"))
  expect_equal(log$life, c(365, 730, 351, 678, 10))
  expect_equal(log$installed, records$installed)
  expect_equal(read_log(unit = "weeks")$life, log$life / 7)
  expect_snapshot(
    service_log(cbind(records, type = c("x", "x", "y", "y", "x")), "2023-03-01", "year")
  )
})

test_that("events after the day asked about have not happened", {
  log <- read_log(as_of = as.Date("2022-02-01"))
  expect_identical(log$status, c("working", "working", "working", "removed"))
  expect_equal(log$life, c(337, 337, 325, 10))
  late <- data.frame(id = 1, installed = "2021-01-01", failed = "2021-01-05 14:00")
  expect_identical(read_log(late, "2021-01-05")$status, "failed")
  expect_identical(read_log(late, "2021-01-05 09:00")$status, "working")
  expect_refused(read_log(as_of = "2020-01-01"), "No sensor")
})

test_that("one log gives one answer in every spelling, separator and encoding", {
  withr::local_locale(c(LC_TIME = "C"))
  expected <- read_log()
  spellings <- c(
    lapply(c(
      "%F", "%FT00:00:00Z", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d %B %Y", "%d-%b-%y"
    ), function(how) {
      function(dates) format(dates, how)
    }),
    function(dates) as.double(dates) + 25569
  )
  forms <- expand.grid(
    separator = c(",", ";", "\t", "|"), encoding = c("UTF-8", "UTF-16LE", "latin1")
  )
  for (spell in spellings) for (i in seq_len(nrow(forms))) {
    cells <- lapply(records[-1], function(dates) ifelse(is.na(dates), "", spell(dates)))
    rows <- do.call(paste, c(records[1], cells, sep = as.character(forms$separator[i])))
    header <- paste(
      c("Sensor ID", "Install date", "Date of failure", "Retired"),
      collapse = as.character(forms$separator[i])
    )
    file <- text_file(c("Wartung S\u00fcd", header, rows), as.character(forms$encoding[i]), "\r\n")
    expect_equal(quietly(read_log(file)), expected)
  }
  zoned <- records
  zoned[-1] <- lapply(records[-1], function(dates) as.POSIXct(format(dates), "Europe/Berlin"))
  expect_equal(read_log(zoned), expected)
  expect_equal(read_log(data.frame(lapply(records, factor))), expected)
})

test_that("columns are found by their usual names, or are named", {
  other <- stats::setNames(records, c("Mast", "deployedAt", "Ausfall", "Decommissioned (UTC)"))
  expect_equal(read_log(other, columns = c(id = "Mast", failed = "Ausfall")), read_log())
  expect_refused(read_log(other), "no column for id")
  expect_refused(read_log(text_file(c("Mast,Einbau,Ausfall", "a,2021-01-01,"))), "Einbau", "file")
  expect_refused(read_log(cbind(other, died = NA, failure_date = NA, id = 1)), "more than one")
  expect_refused(read_log(columns = c(when = "x")), "meaning")
  expect_identical(read_log(text_file(c("id,start,failed", "007,2021-01-01,")))$id, "007")
})

test_that("records that can't be right are named by row, or by line", {
  changed <- function(column, row, value) {
    records[[column]][row] <- value
    records
  }
  expect_refused(read_log(changed("failed", 1, NA)), "rows 1 and 3 .* at once")
  expect_refused(read_log(records[c(1:5, 4), ]), "rows 4 and 6 .* at once")
  expect_refused(read_log(changed("failed", 5, "2022-01-01")), "row 5 .* removed")
  expect_refused(read_log(changed("id", 2, NA)), "row 2 .* id")
  expect_warned(
    read_log(changed("failed", 4, "2020-01-01")), "log", "row 4 .* before it was installed"
  )
  expect_warned(read_log(changed("installed", 2, NA)), "log", "row 2")
  expect_refused(read_log(transform(records, failed = !is.na(failed))), "not whether")
  expect_refused(read_log(as_of = 700), "as_of")
  file <- text_file(c("A title", "id,installed,failed", "a,2021-01-01,", "a,2021-06-01,"))
  expect_refused(read_log(file), "lines 3 and 4", "file")
})

test_that("dates that go unused, or are read as numbers, are pointed out", {
  expect_told(read_log(cbind(records, Ende = "2022-01-01")), "log", "Ende")
  expect_warned(read_log(data.frame(id = 1, installed = 20210301, failed = NA), 20240601), "log")
})

log_rows <- function(..., as_of = "2024-06-01", columns = NULL) {
  as.data.frame(service_log(text_file(c(...)), as_of, columns = columns))
}

test_that("a log needs no column of failures, but says when it has none", {
  ends <- c("place,start,end", "e2,2020-05-30,2020-07-01", "f1,2020-06-19,")
  log <- expect_told(log_rows(ends, columns = c(removed = "end")), "log", "no column for failed")
  expect_identical(log$status, c("removed", "working"))
  expect_warned(log_rows(ends), "log", "dates under end are not used")
})

test_that("ids keep their text, and the column that gave them is named", {
  log <- log_rows("id,installed,failed", "1.1,2020-01-01,2021-01-01", "1.10,2021-02-01,")
  expect_identical(log$id, c("1.1", "1.10"))
  log <- log_rows("id,installed,failed", "1.0,2020-01-01,", "2.0,2021-02-01,")
  expect_identical(log$id, c("1", "2"))
  long <- data.frame(id = c(8944500101196542, 8944500101196543), installed = 0, failed = NA)
  expect_identical(read_log(long, 1)$id, c("8944500101196542", "8944500101196543"))
  log <- expect_told(
    log_rows("Name,Station,installed,failed", "Hall,A,2010-01-01,", "Hall,B,2016-01-01,"),
    "id", "from Station, not from Name"
  )
  expect_identical(log$id, c("A", "B"))
  unmarked <- data.frame(id = c("M\xc3\xbchle", " Ost"), installed = 0, failed = NA)
  expect_identical(read_log(unmarked, 1)$id, c("M\u00fchle", "Ost"))
  expect_warned(read_log(cbind(long, type = c("probe", "Probe")), 1), "types", "Probe")
})

test_that("a row of units, and a compressed file, are read as by read_nodes()", {
  lines <- c("id,lat,installed,failed", ",degrees_north,UTC,UTC", "h1,44.3,2024-05-01T12:00,")
  expect_equal(log_rows(lines, as_of = "2024-05-02T14:00+02:00")$life, 1)
  for (compressor in list(gzfile, bzfile, xzfile)) {
    file <- withr::local_tempfile()
    withr::with_connection(list(to = compressor(file, "w")), writeLines(lines, to))
    expect_equal(read_log(file, "2024-05-02 12:00")$life, 1)
  }
})

test_that("at a handover, the later sensor holds the place", {
  handover <- function(end, as_of = "2024-06-01") {
    log_rows("id,installed,failed,removed", paste0("s,2012-04-04,,", end), "s,2012-11-05,,",
             as_of = as_of)
  }
  log <- expect_silent(handover("2013-04-08"))
  expect_identical(log$status, c("removed", "working"))
  expect_equal(log$life[1], 369)
  expect_warned(handover("2015-01-01"), "log", "lines 2 and 3 .* holds the place")
  expect_warned(handover("", "2012-12-01"), "log", "no end")
  expect_refused(handover(""), "at once", "file")

  overlapping <- service_log(data.frame(id = 1, installed = c(0, 8), failed = c(12, NA)), 10)
  expect_equal(quietly(new_fleet(star_layout(1), paper_life, overlapping))$age, 2)
})

test_that("a status is used where the dates say nothing", {
  for (column in list(
    list(status = c("dead", "Failed", "active", "retired")),
    list(state = c("OFF", "error", "on", "not active"))
  )) {
    given <- data.frame(id = 1:4, installed = 0, failed = c(NA, 3, NA, NA), column)
    warnings <- capture_warnings(log <- read_log(given, 9))
    expect_match(warnings, names(column))
    expect_identical(log$status, c("failed", "failed", "working", "removed"))
    expect_equal(cbind(log$least_life, log$life), cbind(c(0, 3, 9, 0), c(9, 3, 9, 0)))
  }
  flagged <- data.frame(id = c(1, 1, 2), installed = c(0, 4, 0), is_alive = c(FALSE, TRUE, TRUE))
  log <- expect_warned(read_log(flagged, 9), "status", "row 1 ")
  expect_equal(log$life, c(4, 5, 9))
  ended <- data.frame(id = 1:2, installed = 0, removed = 5, reason = c("flooded", "retired"))
  expect_identical(expect_warned(read_log(ended, 9), "status")$status, c("failed", "removed"))
})

test_that("a status that can't be used is named", {
  given <- data.frame(id = 1:3, installed = 0, failed = c(NA, NA, 4))
  expect_warned(read_log(cbind(given, status = c(0, 1, 0)), 9), "status", "not understood")
  expect_warned(read_log(cbind(given, status = "ok"), 9), "status", "row 3 .* date of failure")
  notes <- c("dead", "by the gate", "new lid")
  expect_warned(read_log(cbind(given, notes), 9), "status", "notes")
  expect_silent(read_log(cbind(given, state = c("ON", "OK", "TX")), 9))
  expect_silent(read_log(cbind(given, door = c("open", "closed", "open"), current = 0), 9))
  trees <- cbind(given, tree = c("dead", "alive", "alive"), status = c("ok", "dead", "dead"))
  expect_match(capture_warnings(log <- read_log(trees, 9))[1], "tree")
  expect_identical(log$status, c("working", "failed", "failed"))
})

test_that("a status is that at `as_of`, whatever later dates the log has", {
  given <- data.frame(id = 1:2, installed = 0, last_seen = c(5, 11), removed = c(20, NA))
  log <- quietly(read_log(cbind(given, status = c("dead", "ok")), 10))
  expect_identical(log$status, c("failed", "working"))
})
