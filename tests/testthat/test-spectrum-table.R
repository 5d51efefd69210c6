through_file <- function(spec) {
  file <- withr::local_tempfile()
  write.csv(as.data.frame(spec), file)
  read.csv(file)
}

test_that("a spectrum's own table gives the same system, with the same error", {
  withr::local_seed(1)
  spectra <- quietly(list(
    exact_spectrum(diamond()), exact_spectrum(diamond(reliable = 1:4 != 2)),
    exact_spectrum(star_layout(5, sink_uptime = 0.9), c(0.4, 1)),
    estimate_spectrum(small_field(), 20, c(0.5, 0.9), 777)
  ))
  at <- \(spec) as.data.frame(quietly(network_reliability(spec, paper_life, c(0, 3, 9))))
  for (spec in spectra) {
    table <- through_file(spec)
    expect_equal(at(as_spectrum(table[sample(nrow(table)), ])), at(spec))
  }
  alive <- exp(-0.3)
  read_back <- as_spectrum(as.data.frame(spectra[[1]]))
  expect_equal(works_at(read_back, alive)$reliability, alive^2 * (1 - (1 - alive)^2))
})

test_that("a table that would give another system, or a false error, is refused", {
  table <- as.data.frame(exact_spectrum(diamond()))
  for (rows in list(table[table$probability > 0, ], rbind(table, table))) {
    expect_refused(as_spectrum(rows), "one row for every")
  }
  expect_refused(as_spectrum(transform(table, probability = probability / 2)), "sum to 1")
  expect_refused(as_spectrum(as.data.frame(example_objects()$signature)), "simulated signature")
  rare <- as.data.frame(example_objects()$rare)
  expect_refused(as_spectrum(rare), "rare_events")
  expect_equal(as.data.frame(as_spectrum(rare[1:3]))$probability, rare$probability)
  plain <- as_spectrum(as.data.frame(example_objects()$spectrum))
  expect_refused(c(plain, plain), "read from a table", "combine")
})
