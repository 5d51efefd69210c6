skip_on_cran()
skip_if_not_installed("rmarkdown")
skip_if_not(rmarkdown::pandoc_available())

parts <- report_parts()

header_of <- function(...) {
  lapply(knitr::knit_params(readLines(new_draft(c(...)))), `[[`, "value")
}

sharp_life <- lifetime("weibull", shape = 6, scale = 10)

test_that("the report renders, and users' text stays text", {
  text <- "`r stop('run')` {stop('run')} <b>*x*</b> $y$ | z"
  page <- render_page(
    new_draft(), name = text, time_unit = text, currency = text, reliability = 0.8, reps = 3000,
    site = diamond(id = paste(1:4, text)), horizon = 10
  )
  expect_gte(length(gregexpr("`r stop(", page, fixed = TRUE)[[1]]), 2 + 4)
  expect_match(page, "&lt;b&gt;*x*&lt;/b&gt; $y$ | z", fixed = TRUE)
  expect_no_match(page, "<b>|<pre|<code|Note:|paper.s example")
  expect_match(page, "No sensor lifetime, cost of a visit or cost of a sensor was given")
  expect_match(page, "at stand-in prices")
  expect_length(gregexpr("<img", page, fixed = TRUE)[[1]], 4)
})

test_that("a header gives a network with types its lives, costs and intervals", {
  file <- new_draft(c(
    "site: site.rds", "life: {end: end.rds, mid: mid.rds}", "unit_cost: {end: 1e2, mid: 2.5}",
    "fixed_cost: 1e3", "delta: [0.5, 1, 2]", "horizon: 6", "reliability: 0.8", "time_unit: years"
  ))
  saveRDS(diamond(type = c("end", "mid", "mid", "end")), file.path(dirname(file), "site.rds"))
  saveRDS(lifetime("exp", rate = 0.05), file.path(dirname(file), "end.rds"))
  saveRDS(lifetime("exp", rate = 0.2), file.path(dirname(file), "mid.rds"))
  page <- render_page(file)
  # Every 2 years it would be 27%, which misses the aim.
  expect_match(page, sprintf("<strong>%.0f%%<", 100 - 100 * exp(-0.1) * (1 - pexp(0.2)^2)))
  expect_match(page, "4 sensors (2 end and 2 mid) at first", fixed = TRUE)
  expect_match(page, "Every year.</strong> That is 5 visits, the last of them 5 years")
  expect_match(page, "<strong>1,205</strong>: 205 for the sensors and 1,000 to put them out")
  expect_no_match(page, "stand-in|illustration|<pre")
})

test_that("a report on an aim that can't be met says why, and can't be signed", {
  page <- render_page(new_draft(), site = sensor_layout(c(5, 5), c(0, 0), c(5, 5), 1, 1))
  expect_match(page, "No plan meets the aim.*every sensor working, the network watches only 0%")
  expect_no_match(page, "Signature|Visit by visit|<pre")
})

test_that("a draft made by version 0.1.0 renders", {
  file <- file.path(withr::local_tempdir(), "plan.Rmd")
  file.copy(test_path("fixtures", "draft-0.1.0.Rmd"), file)
  attached <- search()
  withr::defer(for (name in setdiff(search(), attached)) detach(name, character.only = TRUE))
  page <- render_page(file, site = diamond(), reliability = 0.9, reps = 3000)
  expect_match(page, "Replace failed sensors where they stood")
  expect_length(gregexpr("<img", page, fixed = TRUE)[[1]], 5)
})

test_that("drafts made by version 0.2.0 render", {
  folder <- withr::local_tempdir()
  old <- c("draft-0.2.0.Rmd", "visit-draft-0.2.0.Rmd")
  file.copy(test_path("fixtures", old), folder)
  page <- render_page(file.path(folder, old[1]), site = diamond(), reliability = 0.9, horizon = 10)
  expect_match(page, "4 sensors at first.*That meets the aim.*Signature")
  expect_length(gregexpr("<img", page, fixed = TRUE)[[1]], 4)
  page <- render_page(
    file.path(folder, old[2]), layout = diamond(), life = paper_life, as_of = 5, lasting = 0.1,
    log = data.frame(id = 1:4, installed = 0, failed = c(3, NA, NA, NA)), reliability = 0.9
  )
  expect_match(page, "1 new sensor</strong>, for 1 that has failed.*What this rests on")
})

test_that("header values are read as YAML gives them", {
  terms_of <- \(...) parts$read_terms(parts$read_header(header_of(...)))
  terms <- terms_of("delta: 1:24", "reps: 1e5", "retire_after: [1, 3:4, .inf]")
  expect_identical(
    terms[c("horizon", "delta", "retire_after", "reps")],
    list(horizon = Inf, delta = 1:24 + 0, retire_after = c(1, 3, 4, Inf), reps = 1e5)
  )
  expect_identical(parts$read_header(header_of("name: 2030"))$text("name"), "2030")
  expect_identical(terms_of("delta: {value: [0.5, 1]}")$delta, c(0.5, 1))
  expect_identical(terms_of("delta: !r seq(1, 2, 0.5)")$delta, c(1, 1.5, 2))
  expect_identical(terms_of("unit_cost: {y: 1, n: 2.5}")$unit_cost, c(y = 1, n = 2.5))
  aim_of <- \(...) parts$read_aim(parts$read_header(header_of(...)), parts$new_units("day"))
  expect_identical(aim_of()$argument, list(reliability = 0.99))
  expect_equal(aim_of("budget: 50")$argument, list(budget = 50))
  expect_equal(aim_of("budget: 50", "downtime_cost: 1e3")$argument, list(downtime_cost = 1000))
  expect_refused(aim_of("reliability: 0.9", "availability: 0.99"), "availability")
})

test_that("a bad value is named, and never run", {
  bad <- c(
    "delta: stop('run')", "delta: []", "delta: [1, null]", "delta: 1:1e9", "horizon: 3 years",
    "alpha: [0.8, 0.9]", "reliability: 99%", "fixed_cost: 2,000", "budget: -1", "seed: 1e12",
    "site: nowhere.rds", "site: 3", "life: {a: nowhere.rds}", "life: 3", "name: no",
    "fit_error: perhaps", "unit_cost: true"
  )
  for (line in bad) {
    expect_error(
      suppressWarnings(parts$plan_case(header_of(line))),
      paste0("The report's `", sub(":.*", "`", line)), class = "dspectrum_error_argument"
    )
  }
  expect_error(report_on(discount = -1), "`discount`", class = "dspectrum_error_argument")
})

test_that("units are pluralised, whichever form is given", {
  forms <- list(
    c("month", "months"), c("day", "days"), c("century", "centuries"), c("pass", "passes"),
    c("epoch", "epochs"), c("charge cycle", "charge cycles"), c("hour of use", "hours of use"),
    c("h", "h"), c("ms", "ms"), c("1000 h", "1000 h")
  )
  for (both in forms) for (given in both) expect_identical(parts$unit_forms(given), both)
  expect_identical(parts$span(c(1, 2.5), list(time = c("Jahr", "Jahre"))), c("1 Jahr", "2.5 Jahre"))
  expect_identical(parts$span(3, list(time = c("10 h", "10 h"))), "3 &times; 10 h")
})

test_that("sums and chances are not rounded into something else", {
  expect_identical(parts$money(c(1234.56, 12.5, 0.01234), list()), c("1,235", "12.50", "0.0123"))
  expect_identical(parts$money(1234.5, list(currency = "EUR"), exact = TRUE), "1,234.50 EUR")
  expect_identical(parts$money(1e6, list(currency = "\u00a3")), "\u00a31,000,000")
  expect_identical(parts$percent(c(0.9996, 1, 1e-9)), c("99.96%", "100%", "0.0000001%"))
  risk <- data.frame(value = c(0.001259, 1e-9), high = c(0.0013, 0.000111))
  expect_identical(parts$risk_text(risk, 0.00126), c("0.126%", "under 0.012%"))
  remote <- data.frame(value = 1e-55, high = 0)
  expect_identical(parts$risk_text(remote, NULL, least = 0), "under 0.0000000001%")
})

test_that("an interval that divides the project is printed to four digits", {
  report <- report_on(life = sharp_life, horizon = 20, delta = 20 / 3, reliability = 0.8)
  expect_match(words_of(report), "Every 6.667 months. That is 2 visits, the last.* 13.33 months")
})

test_that("replacing before failure is weighed, and alike visits share a row", {
  report <- report_on(life = sharp_life, horizon = 60, reliability = 0.9)
  # Nine visits replace all four sensors, at 100 + 4 * 10 like the first deployment.
  expect_match(words_of(report), "40 sensors in all.*Every 6 months.*every sensor.*all \\| 1,400,")
  expect_match(words_of(report, "visits"), "| 1 to 9, each | 6 to 54 months |", fixed = TRUE)
  expect_match(words_of(report, "retirement"), "^Yes.*it saves")

  ruled_out <- report_on(life = sharp_life, horizon = 60, reliability = 0.9, retire_after = Inf)
  expect_match(words_of(ruled_out), "Replace failed sensors only")
  expect_match(words_of(ruled_out, "retirement"), "^It would be.*was ruled out")
  ageless <- report_on(life = lifetime("exp", rate = 0.05))
  expect_match(words_of(ageless, "retirement"), "^No.*gain nothing")
})

test_that("other prices and lives are worked out on the recommended plan", {
  report <- report_on(life = sharp_life, horizon = 60, reliability = 0.9, delta = 6)
  # Ten visits cost 1,000, and their sensors 400.
  expect_match(
    words_of(report, "prices"), "71% of the cost, and sensors 29%.*half.* 900 .*twice.* 2,400 "
  )
  dead <- pweibull(6, 6, 8)
  shorter <- sprintf("20%% shorter | %.0f%% | 1,400", 100 - 100 * (1 - dead)^2 * (1 - dead^2))
  expect_match(words_of(report, "lives"), shorter, fixed = TRUE)
})

test_that("a budget works alone, or as a limit on an aim", {
  alone <- report_on(reliability = NULL, budget = 40, discount = 0.1)
  expect_match(words_of(alone), "40 per month, or 253 over the project at present")
  expect_lte(alone$plan$policy$total_cost, 400 * (1 - exp(-1)))
  expect_match(words_of(report_on(budget = 100)), "That meets the aim")
  short <- report_on(budget = 20)
  expect_null(short$plan)
  expect_match(words_of(short), "No plan meets the aim within the budget. Meeting it takes")
  expect_match(words_of(report_on(reliability = NULL, budget = 1)), "cheapest of all costs 140 ")
  hopeless <- report_on(reliability = NULL, budget = 1.4, horizon = 100)
  expect_match(words_of(hopeless), "keeps the network working")
})

test_that("a project may need no visit, or have no end", {
  expect_match(words_of(report_on(horizon = 1)), "No visits.*140, all of it up front")
  endless <- report_on(life = lifetime("exp", rate = 0.05), horizon = Inf, delta = 2)
  expect_match(words_of(endless), sprintf("about %.2f sensors for the average", 4 * pexp(0.1)))
  expect_match(words_of(endless, "visits"), "onwards | Every 2 months", fixed = TRUE)
})

test_that("the package's warnings come out as plain words", {
  expect_silent(thin <- report_on(site = small_field(), reliability = 0.9999, reps = 200))
  expect_match(words_of(thin), "land at random.*Before you sign.*too few outages.*miss the aim")
  expect_no_match(words_of(thin), "That meets the aim")
  few <- disc_field(0.2, types = list(a = sensor_type(10), b = sensor_type(30)))
  expect_silent(cramped <- report_on(site = few, unit_cost = c(a = 1, b = 10), delta = 5))
  expect_match(words_of(cramped), "near the largest number of sensors that could be tried")

  skip_if_not_installed("survival")
  fit <- survival::survreg(Surv(qweibull(ppoints(40), 2, 10)) ~ 1)
  expect_match(words_of(report_on(life = fit)), "estimated from failure records")
  cautious <- report_on(life = fit, fit_error = TRUE)
  expect_gte(cautious$plan$policy$lower, 0.8)
  expect_match(words_of(cautious, "basis"), "chosen on the higher figure")
})

test_that("a report says how the network is built, and what its gateway leaves to chance", {
  star <- star_layout(12, sink_uptime = 0.95)
  report <- report_on(site = star, reliability = 0.9)
  expect_match(words_of(report), "failures of base stations would leave a chance of 5% of being")
  expect_match(words_of(report, "site"), "own place is a target point.*straight to a base station")
  expect_match(words_of(report, "basis"), "A sensor reaches a base station up to 9 map units away")
  expect_match(words_of(report, "assumptions"), "up 95% of the time")
  expect_match(
    words_of(report_on(site = star, reliability = 0.99)), "No plan.*5%.*More visits cannot"
  )

  field <- report_on(site = radio_fields()$all, reliability = 0.5, delta = 5)
  expect_match(words_of(field, "site"), "3 working sensors are near enough")
  expect_match(words_of(field, "assumptions"), "link works or not by chance.*up 50% to 70%")
})

test_that("sensors that can't be told apart are reported as tied", {
  expect_match(
    words_of(report_on(), "importance"), "sensors 1 and 4, which are tied .*; then sensors 2 and 3"
  )
  expect_match(words_of(report_on(site = star_layout(12)), "importance"), "none stands out")
})

test_that("a designed plan has its saving, and its places in the user's own system", {
  skip_if_not_installed("sf")
  site <- sf::st_as_sfc("POLYGON ((10 50, 10.003 50, 10.003 50.002, 10 50.002, 10 50))", crs = 4326)
  field <- sensor_field(100, 90, site, target_grid(3))
  report <- report_on(site = field, placement = "designed", delta = 5, retire_after = Inf)
  expect_match(
    words_of(report), "for the places on the map.*Placing by hand \\| It saves .*at random takes"
  )
  expect_match(words_of(report, "places"), "Latitude \\| Longitude.* \\| 50.00\\d+ \\| 10.00")
})
