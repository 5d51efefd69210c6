# The share dead by month 24, as fitted to a simulated log of Weibull(3, 30) lives.
fitted <- function(arises, ..., as_of = 36, duds = 0, edit = identity) {
  records <- edit(seeded(1, do.call(simulated_log, c(list(4000, 3, 30), arises))))
  suppressMessages(as_lifetime(service_log(records, as_of, "month", ...), dead_on_arrival = duds))
}
expect_unbiased <- function(arises, ..., duds = 0) {
  life <- expect_silent(fitted(arises, ..., duds = duds))
  # This is the standard error of the plain share, had half as many sensors been watched.
  expect_near(failure_probability(life, 24), duds + (1 - duds) * pweibull(24, 3, 30), 0.011)
}
visits <- list(every = 6)
radio <- list(every = 1 / 30, staggered = TRUE, by_radio = TRUE)

test_that("a log that says how it arose gives an unbiased fit", {
  expect_unbiased(radio, silent_after = 1)
  expect_unbiased(radio, silent_after = 1, as_of = 26)
  expect_unbiased(visits, as_of = 29)
  expect_unbiased(list(since = 20), since = 20)
  expect_unbiased(c(visits, since = 16), since = 16)
  expect_unbiased(c(visits, duds = 0.1), duds = 0.1)
  expect_unbiased(c(radio, duds = 0.1), silent_after = 1, duds = 0.1)
  expect_unbiased(
    c(visits, duds = 0.1, since = 10), as_of = 33, since = 10, duds = 0.1,
    edit = \(log) transform(log, last_seen = ifelse(last_seen == installed, NA, last_seen))
  )
})

test_that("one that does not gets a warning that names the cause", {
  expect_warned(fitted(visits, edit = \(log) log[1:3]), "bias", "few dates.*last_seen")
  over_days <- \(log) transform(log[1:3], failed = failed - seeded(1, runif(nrow(log), 0, 0.2)))
  expect_warned(fitted(visits, edit = over_days), "bias", "few dates")
  expect_warned(fitted(list(since = 24)), "bias", "since")
  expect_warned(fitted(c(visits, duds = 0.1)), "bias", "dead_on_arrival = 0.(09|1)")
  found_yearly <- function(log) {
    died <- log$failed[log$installed == 0]
    last_seen <- pmin(died, 36, na.rm = TRUE)
    data.frame(id = seq_along(died), installed = 0, last_seen, failed = 12 * ceiling(died / 12))
  }
  expect_warned(fitted(list(), edit = found_yearly), "bias", "fell silent")
  monthly <- utils::modifyList(radio, list(every = 1))
  expect_warned(fitted(monthly, silent_after = 2), "bias", "seldom")
  checked <- \(log) log[log$last_seen > 12 | !is.na(log$failed), ]
  expect_warned(
    fitted(c(visits, uneven = TRUE), as_of = 23, edit = checked), "bias", "different dates"
  )
  for (as_of in c(23, 36)) {
    warnings <- capture_warnings(fitted(c(radio, logged = 0.5), as_of = as_of))
    expect_match(warnings, "biased: sensors that have long been silent", all = FALSE)
  }
})

test_that("exact dates are not taken for visits, however many fall on a day", {
  withr::local_seed(1)
  for (size in c(12, 100, 20000)) for (shape in c(0.7, 3, 12)) {
    failed <- as.Date("2020-01-01") + ceiling(rweibull(size, shape, 700))
    records <- data.frame(id = 1:size, installed = "2020-01-01", failed)
    expect_silent(as_lifetime(quietly(service_log(records, "2022-06-01"))))
  }
})

test_that("early deaths that pass for duds by radio are pointed out", {
  records <- seeded(1, do.call(simulated_log, c(list(3000, 0.7, 60), radio)))
  log <- service_log(records, 36, "month", silent_after = 1)
  expect_warned(suppressMessages(as_lifetime(log)), "bias", "before they were first heard")
})
