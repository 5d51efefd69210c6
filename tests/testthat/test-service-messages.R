start <- as.POSIXct("2024-03-01", "UTC")
stamp <- function(hours) format(start + 3600 * hours, "%Y-%m-%dT%H:%M:%SZ")
# "a" has a gap and comes back, "b" falls silent, and "c" starts late.
messages <- data.frame(
  id = rep(c("a", "b", "c"), c(4, 3, 2)), time = stamp(c(0, 1, 9, 10, 0, 1, 2, 8, 9.5))
)
read_log <- function(x, as_of = stamp(10), ...) {
  as.data.frame(service_log(x, as_of, "hour", silent_after = 2, ...))
}
by_id <- function(log) log[order(log$id), c("status", "life", "least_life")]
expected <- data.frame(
  status = c("working", "failed", "working"), life = c(10, 2, 2), least_life = c(10, 2, 1.5)
)
expect_same_log <- function(log) expect_equal(by_id(log), expected, ignore_attr = TRUE)

test_that("a table of messages is a log, in any order", {
  expect_same_log(expect_told(read_log(messages), "silent", "again.*\"a\""))
  expect_same_log(quietly(read_log(seeded(1, messages[sample(9), ]))))
  split <- paste(messages$id, sub("T", ",", messages$time), -80, sep = ",")
  expect_same_log(quietly(read_log(text_file(c("Device,Date,Time,RSSI", split)))))
  expect_refused(service_log(messages, stamp(10)), "silent_after")
})

test_that("an earlier `as_of` knows only the messages until then", {
  log <- read_log(messages, stamp(3.5))
  expect_identical(log$status, c("failed", "working"))
  expect_equal(log$life, c(1, 3.5))
})

test_that("messages may say when their sensor was installed", {
  log <- quietly(read_log(cbind(messages, installed = stamp(c(-5, -5, 8, 8, rep(-1, 5))))))
  expect_equal(log$life, c(6, 2, 3, 11))
  untimed <- rbind(messages[5:9, ], data.frame(id = "b", time = ""))
  expect_warned(read_log(untimed), "log", "row 6 .* no time")
})

test_that("a fit says that lives are counted from the first message", {
  log <- quietly(service_log(messages, stamp(10), "hour", silent_after = 2))
  life <- expect_told(as_lifetime(log, family = "exp"), "bias", "first message")
  expect_equal(summary(life)$mean, 10, tolerance = 1e-6)
})

skip_if_not_installed("jsonlite")
chirpstack <- chirpstack_lines(messages$id, messages$time)
things_stack <- sprintf(
  '{"end_device_ids":{"device_id":"%1$s","dev_eui":"0"},"received_at":"%2$s","uplink_message":{}}',
  messages$id, messages$time
)

test_that("each server's messages give the same log, however they are stored", {
  for (lines in list(chirpstack, things_stack, paste0('{"result":', things_stack, "}\n"))) {
    expect_same_log(quietly(read_log(text_file(lines))))
    expect_same_log(quietly(read_log(text_file(lines, "UTF-16LE", "\r\n"))))
    file <- withr::local_tempfile()
    marked <- c("\ufeff", lines)
    withr::with_connection(list(to = gzfile(file, "w")), writeLines(marked, to, useBytes = TRUE))
    expect_same_log(quietly(read_log(file)))
  }
  columns <- c(id = "deviceName", type = "deviceProfileName")
  named <- quietly(read_log(text_file(chirpstack), columns = columns))
  expect_identical(named$id, paste0("probe-", c("a", "b", "c")))
  expect_identical(unique(named$type), "Soil probe")
})

test_that("what the server says of a device does not show that it works", {
  about_b <- function(rest) sprintf('{"time":"%s","deviceInfo":{"devEui":"b"},%s}', stamp(10), rest)
  events <- about_b(c('"downlinkId":7', '"level":"ERROR"', '"queueItemId":"q"'))
  expect_same_log(quietly(read_log(text_file(c(chirpstack, events)))))
  answered <- about_b('"queueItemId":"q","acknowledged":true')
  expect_identical(quietly(read_log(text_file(c(chirpstack, answered))))$status, rep("working", 3))
  queued <- sub("uplink_message", "downlink_queued", sub('"a"', '"b"', things_stack[4]))
  expect_same_log(quietly(read_log(text_file(c(things_stack, queued)))))
})

test_that("a file of many pieces keeps its line numbers", {
  lines <- rep(things_stack, 600)
  expect_same_log(quietly(read_log(text_file(lines))))
  expect_refused(read_log(text_file(replace(lines, 5100, "{oops"))), "Line 5100", "file")
  cut_short <- text_file(c(things_stack, substr(things_stack[1], 1, 30)))
  expect_same_log(expect_warned(suppressMessages(read_log(cut_short)), "file", "cut short"))
})

test_that("other JSON is refused, with what to do", {
  expect_refused(read_log(text_file('{"id":"a","time":1}')), "stream_in", "file")
  expect_refused(read_log(text_file(c("{", '"a": 1', "}"))), "one whole message", "file")
  expect_refused(read_log(text_file(c("[", chirpstack[1], "]"))), "each line", "file")
  expect_refused(read_log(text_file(c(chirpstack, things_stack))), "Line 10 .* devEui", "file")
})

test_that("neither a row's key nor a gateway passes for the sensor", {
  keyed <- data.frame(id = 1:9, dev_addr = messages$id, time = stamp(10))
  expect_warned(read_log(keyed), "id", "only one message")
  relayed <- data.frame(gateway_id = "g", device = messages$id, time = messages$time)
  expect_same_log(quietly(read_log(relayed)))
})
