designs <- list(base = disc_field(0.2), wider = disc_field(0.22), narrower = disc_field(0.18))
compared <- seeded(1, compare_designs(designs, paper_life, 1:9, n = 20, reps = 500))

test_that("a comparison is drawn over time, or by design at one time", {
  figure <- ggplot2::autoplot(compared)
  band <- ggplot2::layer_data(figure, 2)
  expect_equal(c(band$ymin, band$ymax), c(compared$lower, compared$upper))
  expect_equal(ggplot2::layer_data(figure, 3)$y, compared$difference)
  expect_match(figure$labels$y, "that of base")
  points <- ggplot2::layer_data(ggplot2::autoplot(compared[compared$t == 5, ]), 2)
  expect_equal(as.double(points$x), 1:2)
})

test_that("comparisons that one plot can't show are refused", {
  other <- seeded(2, compare_designs(rev(designs), paper_life, 1:9, n = 20, reps = 500))
  expect_refused(ggplot2::autoplot(rbind(compared, other)), "different first")
  expect_refused(ggplot2::autoplot(compared[c("design", "t")]), "columns")
  expect_refused(ggplot2::autoplot(compared, colour = "red"), "colour")
})

test_that("a list of spectra is drawn as cumulative steps", {
  withr::local_pdf(NULL)
  bridge <- as_spectrum(c(0, 0.2, 0.6, 0.2, 0))
  line <- ggplot2::layer_data(plot(list(bridge = bridge, k_of_n(3, 5))), 2)
  own <- line[line$group == 1, ]
  expect_equal(own$x, c(0, rep(1:5, each = 2)))
  expect_equal(own$y, c(rep(c(0, 0, 0.2, 0.8, 1), each = 2), 1))
  spec <- seeded(1, estimate_spectrum(disc_field(0.2), 10, reps = 400))
  band <- ggplot2::layer_data(ggplot2::autoplot(list(spec, bridge)), 1)
  expect_equal(range(band$x), 0:1)
  never <- as.data.frame(spec)[1, ]
  expect_equal(band$ymax[1], never$probability + qnorm(0.975) * never$se)
  expect_refused(plot(list(bridge, 1)), "object\\[\\[2\\]\\]")
})

test_that("other lists are plotted as before", {
  withr::local_pdf(NULL)
  plot(list(x = c(10, 20), y = 1:2), xaxs = "i")
  expect_equal(graphics::par("usr")[1:2], c(10, 20))
  expect_error(ggplot2::autoplot(list(1)), "not supported")
})
