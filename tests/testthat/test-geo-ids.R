places <- data.frame(x = c(0, 5, 50), y = 0)
gateway <- data.frame(id = "gw", x = 1, y = 1)
star <- function(sensors, to, sinks = gateway) {
  sensor_layout(sensors, sinks, "sensors", links = data.frame(from = "gw", to = to))
}
linked <- function(layout) which(connected_nodes(layout)[1:3])
plain <- function(sensors, sinks = c(0, 0)) sensor_layout(sensors, sinks, "sensors", 99)

test_that("links and sinks find ids under any heading that a log does", {
  for (heading in c("sensor_id", "Station", "deviceID", "Serial Number", "dev_eui")) {
    sensors <- setNames(cbind(c(2, 3, 1), places), c(heading, "x", "y"))
    expect_equal(linked(expect_quiet(star(sensors, 2))), 1)
    expect_equal(expect_quiet(plain(sensors, "1"))$sinks$x, 50)
  }
})

test_that("a choice among columns is told, and a column of groups is no choice", {
  both <- cbind(Name = c("a", "b", "c"), Station = c(3, 1, 2), places)
  expect_equal(expect_told(plain(both), "id", "Station, not from Name")$sensors$id, c(3, 1, 2))
  expect_quiet(plain(cbind(id = c(7, 9, 8), both)))
  expect_told(plain(cbind(id = 0:2, both)), "id", "from id")
  expect_equal(expect_quiet(plain(cbind(site = c("N", "N", "S"), places)))$sensors$id, 1:3)
})

test_that("names that plainly mean another column, or the rows, are matched to it", {
  both <- cbind(Name = c("a", "b", "c"), Station = c("S3", "S1", "S2"), places)
  layout <- suppressMessages(star(both, "b"))
  expect_equal(list(linked(layout), layout$sensors$id), list(2L, c("a", "b", "c")))
  layout <- suppressMessages(plain(both))
  expect_equal(expect_told(network_coverage(layout, c("a", "b")), "id", "Name"), 1 / 3)
  expect_equal(linked(expect_warned(star(both[-1], 2), "id", "not to Station")), 2)
  expect_refused(star(both[-2], 2), "no sensor or sink")
  expect_refused(star(both[-1], c("S1", "1")), "Row 2")
})

test_that("row numbers are never matched in silence, and the user's own 1 to n always are", {
  expect_told(star(places, 2), "id", "row numbers")
  expect_told(plain(places, "2"), "id", "row numbers")
  expect_told(network_coverage(plain(places), "2"), "id", "row numbers")
  expect_warned(star(cbind(places, Mast = 3:1), 2), "id", "Mast")
  expect_warned(plain(cbind(places, site = c("N", "N", "S")), 1), "id", "site")
  expect_false(has_row_ids(expect_quiet(star(cbind(places, id = 1:3), 2))$sensors))
  expect_false(has_row_ids(expect_quiet(plain(cbind(places, id = 1:3), "3"))$sensors))
  expect_true(has_row_ids(suppressMessages(plain(places, "1"))$sensors))
  shuffled <- plain(cbind(id = c(3, 1, 2), places))
  expect_told(network_coverage(shuffled, 3), "id", "row numbers")
  expect_quiet(network_coverage(shuffled, "3"))
})

test_that("an id is the same however it is held", {
  unmarked <- rawToChar(charToRaw("M\u00fchle"))
  expect_equal(linked(star(cbind(id = c("a ", unmarked, "c"), places), c("a", " M\u00fchle"))), 1:2)
  long <- 8944500101196541 + 0:2
  layout <- star(cbind(id = long, places), "8944500101196542")
  expect_equal(linked(layout), 2)
  expect_equal(as.data.frame(layout)$node[3], "8944500101196543")
  skip_if_not_installed("bit64")
  ids <- bit64::as.integer64("9007199254740993") + 0:2
  expect_equal(linked(expect_quiet(star(cbind(places, sensor = ids), ids[3]))), 3)
  expect_equal(plain(cbind(places, id = ids), ids[2])$sinks$id, "9007199254740994")
})

test_that("a file's ids keep their text, and numbers find them if they can", {
  nodes <- read_lines("probe,x,y", "1.1,0,0", "1.10,5,0", "007,50,0")
  expect_equal(nodes$probe, c("1.1", "1.10", "007"))
  expect_equal(linked(expect_quiet(star(nodes, "1.10"))), 2)
  expect_equal(linked(expect_quiet(star(cbind(id = c("1.50", "2", "007"), places), 7))), 3)
  expect_warned(star(nodes, 1.1), "id", "told apart")
  expect_equal(read_lines("id,x,y", "1.0,0,0", "2.0,1,1")$id, 1:2)
  expect_warned(read_lines("id,x,y", "8.9445E+15,0,0"), "id", "rounded")
})

test_that("types are tidied as ids are, and like ones are pointed out", {
  unmarked <- rawToChar(charToRaw("F\u00fchler"))
  layout <- expect_quiet(plain(cbind(places, type = c(unmarked, "a ", "a"))))
  expect_equal(type_counts(layout), setNames(1:2, c("F\u00fchler", "a")))
  expect_equal(by_type(setNames(1:2, c("a ", unmarked)), c("F\u00fchler", "a"), "x"), list(2, 1))
  expect_warned(plain(cbind(places, type = c("probe", "Probe", "probe"))), "types", "Probe")
})

test_that("ids that only look alike are explained", {
  sensors <- cbind(id = c("M\u00fchle", "North gate", "c"), places)
  expect_equal(linked(star(sensors, "North\u00a0gate")), 2)
  expect_refused(star(sensors, "Mu\u0308hle"), "accent")
  expect_refused(plain(sensors, "C"), "Did you mean `c`")
})

test_that("values with names go by id, or in order if no id was plainly given", {
  relays <- \(sensors, relay) sensor_layout(sensors, c(0, 0), "sensors", 99, relay = relay)$relay
  sensors <- cbind(places, Station = c("c", "a", "b"))
  expect_equal(relays(sensors, c(a = TRUE, b = FALSE, "c " = FALSE)), c(FALSE, TRUE, FALSE))
  expect_equal(relays(sensors, c(p = TRUE, q = FALSE, r = FALSE)), c(TRUE, FALSE, FALSE))
  expect_refused(relays(cbind(places, id = 3:1), c(p = TRUE, q = FALSE, r = FALSE)), "name each")
  expect_equal(plain(cbind(places, position = c(0.5, 1, 2)))$sensors$id, 1:3)
})

test_that("a log finds its sensors by any column of ids, or by row with a warning", {
  sensors <- cbind(places, Station = c("S3", "S1", "S2"), name = c("a", "b", "c"))
  layout <- suppressMessages(plain(sensors))
  risk <- function(ids) {
    log <- service_log(data.frame(id = ids, installed = 0, failed = c(1, NA, NA)), 2)
    target_risk(layout, lifetime("exp", rate = 0.1), 0, age = log)$risk
  }
  expect_equal(expect_quiet(risk(c("S1", "S2", "S3"))), c(0, 1, 0))
  expect_equal(expect_told(risk(c("c", "a", "b")), "id", "name"), c(0, 0, 1))
  layout <- plain(cbind(places, tag = c("p", "q", "r")))
  expect_equal(expect_warned(risk(3:1), "id", "not to tag"), c(0, 0, 1))
})
