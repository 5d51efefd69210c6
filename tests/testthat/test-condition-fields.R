test_that("a warning of an edge holds which edge it is", {
  spec <- seeded(1, estimate_spectrum(small_field(), 60, reps = 500))
  warning <- expect_warning(
    plan_deployment(spec, paper_life, 0.8, 100, 0.01, 0.5),
    class = "dspectrum_warning_edge"
  )
  expect_identical(warning$edge, "largest number of sensors")
})

test_that("a message of an unmet aim holds the cap only if that rules the aim out", {
  unmet <- function(reliability, ...) {
    star <- star_layout(12, sink_uptime = 0.95)
    expect_message(
      plan_deployment(star, paper_life, 0.8, 100, 10, reliability, ...),
      class = "dspectrum_message_unmet"
    )
  }
  expect_equal(unmet(0.99)$cap$upper, 0.95)
  expect_null(unmet(0.9, delta = 10)$cap)
})
