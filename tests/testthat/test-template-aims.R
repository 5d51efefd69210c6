# Reports and plots of plans that are judged by their time down.
skip_on_cran()
skip_if_not_installed("knitr")

ageless <- lifetime("exp", rate = 0.05)

# The diamond needs both its ends, and one of the two between. Each visit leaves it as good as new.
share_down <- function(delta, rate = 0.05) {
  works <- \(t) exp(-2 * rate * t) * (1 - stats::pexp(t, rate)^2)
  1 - stats::integrate(works, 0, delta)$value / delta
}

timed_report <- function(..., life = ageless) {
  report_on(reliability = NULL, life = life, ...)
}

test_that("a report on availability gives the time down, and the weakest moment too", {
  report <- timed_report(availability = 0.9, delta = 1:3)
  expect_match(words_of(report), sprintf(
    "10%% of the time.*Every 2 months.*down \\| %.1f%% on average. That meets.*down \\| 19%%",
    100 * share_down(2)
  ))
  shorter <- sprintf("20%% shorter | %.0f%% |", 100 * share_down(2, 0.05 / 0.8))
  expect_match(words_of(report, "lives"), shorter, fixed = TRUE)
  expect_match(words_of(report, "visits"), "the aim for its average")

  unmet <- timed_report(availability = 0.99, delta = 1:3)
  expect_null(unmet$plan)
  expect_match(words_of(unmet), sprintf("time spent down reaches %.1f%%", 100 * share_down(1)))
  star <- star_layout(12, sink_uptime = 0.95)
  capped <- timed_report(site = star, availability = 0.99, delta = 1)
  expect_match(words_of(capped), "No plan.*5%.*More visits cannot")
  dear <- timed_report(availability = 0.9, budget = 15, delta = 2)
  expect_match(words_of(dear), "No plan meets the aim within the budget")
})

test_that("a report on the cost of downtime keeps that apart from what is paid", {
  report <- timed_report(downtime_cost = 1000, delta = 2)
  downtime <- 10 * 1000 * share_down(2)
  paid <- report$plan$policy$total_cost
  expect_match(words_of(report), sprintf(
    "costs 1,000 per month.*Cost in all \\| %.0f .*downtime \\| %.0f in all.*makes %s in all",
    paid, downtime, format(round(paid + downtime), big.mark = ",")
  ))
  expect_no_match(words_of(report), "meets the aim")

  sharp_life <- lifetime("weibull", shape = 6, scale = 10)
  wearing <- timed_report(downtime_cost = 1000, life = sharp_life, horizon = 30, delta = 1:6)
  expect_match(words_of(wearing, "retirement"), "^Yes.*saves .*counting downtime")
  futile <- timed_report(downtime_cost = 0.001, delta = c(5, 2e4), horizon = Inf)
  expect_match(words_of(futile), "cheapest to let the network stay down")
})

test_that("drafts render with either aim, for types and with no end", {
  skip_if_not_installed("rmarkdown")
  skip_if_not(rmarkdown::pandoc_available())
  for (aim in c("availability: 0.9", "downtime_cost: 1e3")) {
    page <- render_page(
      new_draft(c(aim, "delta: 1:3", "unit_cost: {end: 10, mid: 2}")), life = ageless,
      site = diamond(type = c("end", "mid", "mid", "end"))
    )
    expect_match(page, "2 end and 2 mid.*Share of time spent down.*Signature")
    expect_no_match(page, "<pre|Note:|NA|NULL")
  }
})

test_that("a plan's plot shows its time down, against its aim", {
  layers_of <- function(...) {
    plan <- plan_deployment(diamond(), ageless, 0.8, 100, 10, ..., delta = 1:9)
    figure <- ggplot2::autoplot(plan)
    expect_identical(figure$labels$y, "Share of time down")
    layers <- ggplot2::ggplot_build(figure)$data
    dot <- layers[[length(layers) - 1]]
    expect_equal(10^dot$y, share_down(plan$policy$delta), tolerance = 1e-5)
    list(dot = dot, line = Find(\(layer) identical(layer$linetype[1], 2), layers))
  }
  expect_equal(10^layers_of(availability = 0.9)$line$yintercept, 0.1)
  totals <- lapply(layers_of(downtime_cost = 1000), \(layer) layer$x + 1000 * 10^layer$y)
  expect_gt(length(totals$line), 10)
  expect_equal(range(totals$line), rep(totals$dot, 2))
})
