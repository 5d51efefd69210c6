test_that("every format ever written still gives the answers that it gave", {
  for (version in seq_len(format_version)) {
    fixture <- readRDS(test_path("fixtures", paste0("format-", version, ".rds")))
    expect_equal(lapply(fixture$objects, answers), fixture$answers)
    for (object in fixture$objects) expect_output(print(object), "^<")
  }
})

test_that("what format 1 stored serves wherever a new object does", {
  old <- readRDS(test_path("fixtures", "format-1.rds"))$objects
  new <- example_objects()
  for (name in c("field", "typed_field", "layout", "life", "curve")) {
    kind <- sub("dspectrum_", "", class(new[[name]]))
    expect_equal(check_stored(old[[name]], kind), new[[name]], ignore_function_env = TRUE)
  }
  more <- seeded(9, estimate_spectrum(new$field, 20, c(0.5, 1), 50))
  expect_equal(sum(c(old$spectrum, more)$trials), 250)
  withr::local_pdf(NULL)
  for (object in old[!names(old) %in% c("grid", "type")]) expect_silent(plot(object))

  # Format 1 read this life as having no mean.
  misread <- replace(
    old$life, c("parameters", "tail"), list(list(shape = 5.6, scale = 10), c(20, 0))
  )
  expect_equal(summary(misread)$mean, 10 * gamma(1 + 1 / 5.6))
})

test_that("what format 2 stored serves wherever a new object does", {
  old <- readRDS(test_path("fixtures", "format-2.rds"))$objects
  new <- example_objects()
  expect_equal(check_stored(old$log, "log")[names(old$log)], new$log[names(old$log)])
  expect_equal(as_lifetime(old$log, family = "exp"), as_lifetime(new$log, family = "exp"))
  expect_identical(check_stored(old$placed, "layout")$placement$before$format, format_version)
  withr::local_pdf(NULL)
  for (object in old[!names(old) %in% c("grid", "floors", "type", "log")]) {
    expect_silent(plot(object))
  }

  unmet <- old$plan
  unmet$policy$n <- NA_integer_
  unmet[c("layout", "random")] <- list(old$placed, old$plan$policy)
  expect_false(check_stored(unmet, "plan")$layout$placement$met)
})

test_that("objects survive saveRDS() and a new R process", {
  skip_if_not_installed("callr")
  skip_on_cran()
  objects <- stored_examples()
  file <- withr::local_tempfile()
  saveRDS(objects, file)
  environment(answers) <- baseenv()
  elsewhere <- callr::r(function(file, f) lapply(readRDS(file), f), list(file, answers))
  expect_equal(elsewhere, lapply(objects, answers))
})

test_that("a newer format is refused", {
  for (object in stored_examples()) {
    expect_identical(object$format, format_version)
    object$format <- format_version + 1L
    expect_refused(answers(object), "newer", "format")
  }
})

test_that("a damaged object is refused before it reaches C", {
  objects <- stored_examples()
  damaged <- function(which, ...) {
    object <- objects[[which]]
    object[names(list(...))] <- list(...)
    expect_refused(answers(object), kind = "damaged")
  }
  damaged("layout", arcs = objects$layout$arcs + 9L)
  damaged("layout", sensors = objects$layout$sensors[1, ])
  damaged("field", comm_radius = NA)
  damaged("radio", sink_uptime = 0.5)
  damaged("measured", chance = 0.5)
  damaged("field", drop = modifyList(objects$field$drop, list(mass = 1)))
  damaged("spectrum", n = 21L)
  damaged("spectrum", tally = objects$spectrum$tally * 2)
  damaged("signature", counts = c(a = 9L, b = 12L))
  damaged("life", family = NULL)
  damaged("steps", surviving = 1:5 / 5)
  damaged("plan", spectrum = 1)
  damaged("field", format = NULL)
})

test_that("a layout of format 2 links candidates as a new one does, or says why it can't", {
  new <- star_layout(3, link_chance = \(d) exp(-d / 9))
  old <- new[c(setdiff(names(new), c("relay", "link_chance")), "relay")]
  old <- structure(c(old, list(fading = new$link_chance)), class = class(new))
  old$format <- 2L
  expect_identical(check_stored(old, "layout"), new)
  old$fading <- NULL
  expect_refused(place_sinks(old, 1), "did not when this layout was built")
})
