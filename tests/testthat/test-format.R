policies <- evaluate_policies(paper_spectrum(), paper_life, 500:900, seq(1, 10, 0.1), 100, 1)

test_that("a probability is never rounded to 1", {
  expect_equal(
    format_probability(
      c(0, 2e-9, 0.5, 0.99004, 0.9999991, 1, 1, NA), c(1, 1, 0.5, 0.00996, 9e-7, 3e-17, 0, NA)
    ),
    c("0", "2e-09", "0.5000", "0.9900", "0.99999910", "1 - 3e-17", "1", "NA")
  )
})

test_that("a large table prints in a screenful", {
  expect_lte(length(capture.output(print(policies))), 20)
  expect_snapshot(network_reliability(exact_spectrum(diamond()), paper_life, c(0, 1e-4, 5, 40)))
})

test_that("tables survive subsetting and write.csv()", {
  part <- subset(policies, n == 600 & alpha == 0.8, c(n, reliability))
  expect_output(print(part), "Monte Carlo")
  expect_output(print(policies[0, ]), "0 rows")
  file <- withr::local_tempfile()
  write.csv(policies[1:50, ], file, row.names = FALSE)
  expect_equal(read.csv(file), as.data.frame(policies[1:50, ]))
  expect_equal(best_policy(read.csv(file), 0.999)$n, best_policy(policies[1:50, ], 0.999)$n)
})

test_that("tables survive dplyr and kable()", {
  skip_if_not_installed("dplyr")
  skip_if_not_installed("knitr")
  part <- policies |>
    dplyr::filter(n %% 50 == 0) |>
    dplyr::mutate(yearly = 12 * cost_rate) |>
    dplyr::arrange(-n)
  expect_s3_class(efficient_frontier(part), "dspectrum_frontier")
  expect_equal(best_policy(dplyr::group_by(part, alpha), 0.99)$n, best_policy(part, 0.99)$n)
  expect_equal(nrow(dplyr::summarise(dplyr::group_by(part, n), min(se))), 9)
  expect_output(print(dplyr::select(part, yearly)), "yearly")
  expect_length(knitr::kable(head(part), "pipe"), 8)
})

# A printed chance as its logit, which keeps the digits at both ends.
read_logit <- function(text) {
  vapply(trimws(text), function(one) {
    if (startsWith(one, "1 - ")) return(-qlogis(as.double(substring(one, 5))))
    qlogis(as.double(one))
  }, double(1), USE.NAMES = FALSE)
}

expect_held <- function(estimate, lower, upper, read = read_logit) {
  slack <- if (identical(read, read_logit)) 1e-6 else 0
  is_held <- read(lower) <= read(estimate) + slack & read(estimate) <= read(upper) + slack
  expect_equal(paste(estimate, lower, upper)[!is_held], character())
}

test_that("a printed interval holds its estimate, however near to 0 or 1 and however narrow", {
  withr::local_seed(1)
  size <- 3000
  edge <- sample(c(1, 0.995, 0.95, 9.9995, 9.95), size, TRUE) * 10^-sample(1:20, size, TRUE)
  small <- pmin(ifelse(runif(size) < 0.5, edge, 10^runif(size, -20, 0)), 1)
  width <- \() 1 + sample(0:1, size, TRUE, c(1, 4)) * 10^runif(size, -9, 1)
  ends <- cbind(small, pmin(small * width(), 1), small / width())
  rows <- data.frame(
    reliability = c(1 - ends[, 1], ends[, 1]), unreliability = c(ends[, 1], 1 - ends[, 1]),
    lower = c(1 - ends[, 2], ends[, 3]), upper = c(1 - ends[, 3], ends[, 2])
  )
  text <- format_table(rows)
  expect_held(text$reliability, text$lower, text$upper)
  names(rows)[1:2] <- c("risk", "other")
  text <- format_table(rows)
  expect_held(text$risk, text$lower, text$upper)
  costs <- setNames(as.data.frame(1e9 * ends[ends[, 1] > 1e-9, c(1, 3, 2)]), cost_columns)
  text <- format_table(costs)
  expect_held(text$cost_rate, text$cost_lower, text$cost_upper, as.double)
})

test_that("an interval in a sentence holds its estimate too", {
  row <- list(reliability = 1, unreliability = 3e-20, lower = 0.99, upper = 1)
  expect_equal(format_interval(row), "1 - 3e-20 (0.9900 to 1)")
  row$upper <- row$lower <- 1
  expect_equal(format_interval(row), "1 - 3e-20")
  expect_equal(
    format_interval(list(reliability = 0.5, unreliability = 0.01, lower = 0.98, upper = 1)),
    "0.5000"
  )
})

test_that("every kind of result lies within its own interval", {
  withr::local_seed(1)
  fitted <- example_objects()$fitted
  for (i in 1:8) {
    layout <- random_layout(6)
    t <- c(0, 10^runif(3, -3, 2))
    spec <- quietly(estimate_spectrum(layout, alpha = 0.3, reps = 200))
    results <- quietly(list(
      network_reliability(spec, fitted, t, fit_error = TRUE),
      evaluate_policies(spec, fitted, 6, t[-1], 9, 1, fit_error = TRUE, retire_after = 2),
      forecast_reliability(layout, fitted, t, 0.3, reps = 99, fit_error = TRUE),
      target_risk(layout, fitted, t, reps = 99, fit_error = TRUE),
      sensor_importance(layout, fitted, t, 0.3, reps = 20)
    ))
    for (result in results) {
      expect_no_match(toString(table_notes(result)), "no longer|edited")
      text <- format_table(as.data.frame(result))
      expect_held(text[[bounded_column(result)]], text$lower, text$upper)
    }
  }
})

test_that("a decimal comma in options() changes no text, and raises no warning", {
  withr::local_pdf(NULL)
  all_text <- function() {
    withr::local_seed(1)
    objects <- suppressMessages(stored_examples())
    spec <- objects$spectrum
    drawn <- list(
      objects$visit, objects$project, objects$project$schedule, objects$signature,
      network_reliability(spec, paper_life, 1:3 / 2, level = 0.975),
      simulate_policy(diamond(), paper_life, delta = 1.5, t = 2.5, reps = 1500, level = 0.975),
      sensor_importance(diamond(), paper_life, 2.5, reps = 2000)
    )
    table <- evaluate_policies(spec, paper_life, 20, 1.5, 9.5, 1)
    c(
      capture.output(for (object in c(objects, drawn)) print(object)),
      unlist(lapply(drawn, \(object) plot(object)$labels[c("caption", "subtitle")])),
      capture_messages(best_policy(table[2, ], budget = 0.5)),
      conditionMessage(capture_error(as_spectrum(c(0.5, 0.6))))
    )
  }
  expect_identical(withr::with_options(list(OutDec = ","), expect_quiet(all_text())), all_text())
})
