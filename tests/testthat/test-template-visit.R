skip_on_cran()
skip_if_not_installed("rmarkdown")
skip_if_not_installed("survival")
skip_if_not(rmarkdown::pandoc_available())

test_that("the crew's list has each sensor to renew, and users' text stays text", {
  text <- "`r stop('run')` <b>*x*</b> $y$ | z"
  ids <- c(paste(text, 1:2), "007", "1e5")
  file <- new_draft(
    c("log: log.csv", "as_of: 2024-01-01", "lasting: 2025-07-01", "time_unit: year"), "next-visit"
  )
  records <- data.frame(
    id = ids, installed = c("2020-01-01", "2023-06-01"), failed = c("", "", "2023-01-01", "")
  )
  write.csv(records, file.path(dirname(file), "log.csv"), row.names = FALSE)
  page <- render_page(
    file, name = text, layout = diamond(id = ids), reliability = 0.98,
    life = lifetime("weibull", shape = 3, scale = 10)
  )
  expect_match(
    page, "By 11 May 2024.*2 new sensors</strong>, for 1 that has failed and 1 still working"
  )
  expect_match(page, "&lt;b&gt;*x*&lt;/b&gt; $y$ | z 1</td>", fixed = TRUE)
  expect_match(page, ">007</td> <td[^>]*>Failed")
  expect_no_match(page, "<b>|<pre|<code|Note:|1e5|illustration")
  expect_length(gregexpr("<img", page, fixed = TRUE)[[1]], 3)
})

test_that("a fresh draft is an illustration, with a life that is fitted to its log", {
  source(system.file("report", "report.R", package = "dspectrum"), local = TRUE)
  declared <- knitr::knit_params(
    readLines(new_draft(c("reps: 2e4", "reliability: 0.9"), "next-visit"))
  )
  report <- withr::with_preserve_seed(visit_report(lapply(declared, `[[`, "value")))
  expect_output(report$show("due"), "illustration.*By .* 20")
  expect_output(report$show("basis"), "Fitted to the log.*lifetime being an estimate")
  expect_refused(visit_report(list(layout = diamond())), "log")
})

chain_report <- function(..., uptime = 1, failed = c(NA, NA, 3, NA, NA, NA)) {
  loaded <- new.env()
  source(system.file("report", "report.R", package = "dspectrum"), local = loaded)
  loaded$visit_report(list(
    layout = sensor_layout(cbind(1:6, 0), cbind(c(0, 7), 0), "sensors", 1, sink_uptime = uptime),
    life = lifetime("exp", rate = 1e-3), lasting = 1.5, reliability = 0.9, as_of = 5,
    log = data.frame(id = 1:6, installed = 0, failed = failed), ...
  ))
}

test_that("the report gives today's coverage, and counts the sensors that are cut off", {
  report <- chain_report(uptime = c(1, 0))
  expect_output(report$show("due"), paste0(
    "watches ..33.3%.. of.*2 are connected, 3 work but are cut off and 1 has failed.*",
    "1 base station is down.*watched to 100%"
  ))
  expect_output(report$show("basis"), "stays down. The others never fail")
  expect_output(chain_report(uptime = 0.99)$show("due"), "at most ..83.3%")
})

test_that("rendering leaves the caller's random numbers alone, and does not depend on them", {
  withr::local_seed(5)
  before <- .Random.seed
  file <- new_draft(c("reps: 5000", "reliability: 0.9"), "next-visit")
  page <- render_page(file)
  expect_identical(.Random.seed, before)
  rm(".Random.seed", envir = globalenv())
  expect_identical(withr::with_options(list(OutDec = ","), render_page(file)), page)
  expect_false(exists(".Random.seed", globalenv()))

  set.seed(5)
  render_page(new_draft(), site = diamond(), alpha = 1, reliability = 0.9, reps = 2000)
  expect_error(chain_report(alpha = 7))
  expect_identical(.Random.seed, before)
})

test_that("a report's range holds the chance as it is printed", {
  words <- report_parts()
  withr::local_seed(1)
  figures <- \(text) as.double(regmatches(text, gregexpr("[0-9.]+", text))[[1]])
  is_held <- vapply(c(10^runif(150, -6, 0), 1 - 10^runif(50, -3, -1), 0.0125), function(risk) {
    ends <- pmin(risk * (1 + c(-1, 1) * 10^runif(2, -5, 0)), 1)
    row <- data.frame(value = risk, low = ends[1], high = ends[2])
    shown <- figures(words$risk_range(row, 2))
    all(vapply(c(100 * ends, figures(words$percent(risk))), function(x) {
      shown[1] <= x * (1 + 1e-8) && x <= shown[2] * (1 + 1e-8)
    }, NA))
  }, NA)
  expect_true(all(is_held))
})

test_that("a report reads silence and late records, and passes on what the log says", {
  records <- data.frame(
    id = c(1:20, "gw"), installed = "2024-01-01",
    last_seen = c(rep(c("2026-01-01", "2025-01-01"), each = 10), "2026-01-01")
  )
  layout <- sensor_layout(
    data.frame(id = 1:20, x = 1:20, y = 0), data.frame(id = "gw", x = 9, y = 1), "sensors",
    relay = FALSE, sink_radius = 50
  )
  header <- c("as_of: 2026-01-01", "time_unit: month", "lasting: 6", "reps: 5000")
  page <- \(file) {
    render_page(file, layout = layout, log = records, life = lifetime("exp", rate = 1e-4))
  }
  heeded <- page(new_draft(c(header, "silent_after: 1e0"), "next-visit"))
  expect_match(heeded, "watches <strong>50%")

  # An older draft has neither parameter.
  file <- new_draft(header, "next-visit")
  writeLines(grep("^  (silent_after|since):", readLines(file), value = TRUE, invert = TRUE), file)
  expect_match(page(file), "watches <strong>100%.*Before you go.*silent_after")

  source(system.file("report", "report.R", package = "dspectrum"), local = TRUE)
  records$last_seen[21] <- "2025-06-01"
  report <- visit_report(list(
    layout = layout, log = records, life = paper_life, as_of = "2026-01-01", time_unit = "year",
    silent_after = 0.1, lasting = 1, reps = 5000, reliability = 0.9
  ))
  expect_output(report$show("due"), "watches ..0%.*1 base station is down")
  expect_output(report$show("basis"), "20 sensors and 1 base station at 21 places")
  log <- quietly(service_log(records[1:2], "2026-01-01"))
  expect_refused(visit_report(list(layout = layout, log = log, since = "2025-01-01")), "since")
})

test_that("a report fits its life to the records kept since they began", {
  source(system.file("report", "report.R", package = "dspectrum"), local = TRUE)
  records <- data.frame(id = 1:12, installed = 0, failed = c(11:16, rep(NA, 6)))
  report <- visit_report(list(
    layout = star_layout(12), log = records, as_of = 20, since = 10, family = "exponential",
    lasting = 1, alpha = 0.5, reliability = 0.5
  ))
  rate <- 6 / (sum(1:6) + 6 * 10)
  expect_equal(report$visit$before$reliability, exp(-6 * rate), tolerance = 1e-4)
})
