objects <- c(example_objects(), list(
  table = network_reliability(as_spectrum(1), paper_life, 1:2), shadowing = shadowing(1, 6, 3),
  lives = structure(list(a = paper_life), class = c("dspectrum_lives", "list")),
  life_summary = summary(example_objects()$network_life)
))
methods <- getNamespaceInfo("dspectrum", "S3methods")

test_that("every method that shows or converts an object speaks of an argument it does not use", {
  generics <- unlist(methods[, 1])
  for (row in which(generics %in% c("print", "summary", "as.data.frame", "plot"))) {
    object <- Find(\(x) inherits(x, methods[[row, 2]]), objects)
    if (is.null(object)) next
    said <- tryCatch(get(generics[row])(object, misspelt = 1), condition = identity)
    expect_match(conditionMessage(said), "misspelt", info = methods[[row, 3]])
  }
  expect_warned(summary(paper_life, prbs = 0.1), "unused", "Did you mean `probs`")
  expect_warned(as.data.frame(objects$table, row.names = c("a", "b")), "unused", "row.names")
  expect_warned(summary(objects$spectrum, 0.9), "unused", "..1")
})

test_that("what base R and knitr pass on earns no warning", {
  for (object in objects[c("spectrum", "signature", "layout", "log", "plan", "visit", "table")]) {
    expect_silent(data.frame(object, stringsAsFactors = TRUE, check.names = FALSE))
    expect_silent(as.data.frame(object, row.names = NULL, stringsAsFactors = FALSE))
    expect_silent(utils::capture.output(utils::write.csv(object)))
  }
  expect_silent(utils::capture.output(print(objects), print(objects$table, row.names = FALSE)))
  skip_if_not_installed("knitr")
  expect_silent(utils::capture.output(for (x in objects) knitr::knit_print(x, options = list())))
})
