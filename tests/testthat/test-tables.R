field <- sensor_field(0.3, 0.25, targets = target_grid(4))
spec <- seeded(1, estimate_spectrum(field, 150, 0.8, 1000))
policies <- function(...) {
  quietly(evaluate_policies(spec, paper_life, seq(40, 150, 5), 1:5, 100, 1, ...))
}
parallel <- as_spectrum(c(double(8), 1), alpha = 0.8)
usual <- policies()
half <- policies(level = 0.5)

printed <- function(table) {
  gsub("\\s+", " ", gsub("# ", "", paste(capture.output(print(table)), collapse = " ")))
}

# Ways to change a table that leave its estimates as they are.
changes <- c(
  list(
    \(x) transform(x, yearly = 12 * cost_rate), \(x) within(x, site <- "a"),
    \(x) cbind(x, site = "a"), \(x) merge(x, data.frame(delta = 1:5, crew = letters[1:5])),
    \(x) x[order(x$se), ], \(x) subset(x, n > 40), \(x) unique(rbind(x, x)),
    \(x) do.call(rbind, split(x, x$delta))
  ),
  if (rlang::is_installed("dplyr")) {
    list(
      \(x) dplyr::mutate(x, rank = rank(cost_rate)), \(x) dplyr::arrange(x, -n),
      \(x) dplyr::filter(x, n > 40), \(x) dplyr::bind_rows(x, x[1:3, ]),
      \(x) dplyr::left_join(x, data.frame(n = 40, size = "least"), "n")
    )
  }
)

test_that("any chain of harmless changes keeps the choice, the notes and the warnings", {
  withr::local_seed(1)
  best <- best_policy(half, 0.99)
  chains <- c(as.list(seq_along(changes)), replicate(10, sample(length(changes), 3), FALSE))
  for (chain in chains) {
    table <- Reduce(\(table, change) change(table), changes[chain], half)
    expect_equal(table_notes(table), "50% intervals include Monte Carlo error.")
    expect_equal(best_policy(table, 0.99)[c("n", "delta")], best[c("n", "delta")])
    expect_warned(suppressMessages(best_policy(table, 1 - 1e-7)), "thin_tail")
  }
})

test_that("a table that has lost its history still warns of a thin tail, and only of that", {
  file <- withr::local_tempfile()
  write.csv(usual, file)
  for (table in list(as.data.frame(usual), read.csv(file), data.frame(usual, site = "a"))) {
    expect_warned(suppressMessages(best_policy(table, 1 - 1e-7)), "thin_tail")
    expect_no_match(printed(expect_quiet(best_policy(table, 0.9))), "95%")
  }
  exact <- evaluate_policies(parallel, paper_life, 9, 1:5, 9, 1)
  expect_quiet(best_policy(as.data.frame(exact), 1 - 1e-7))
})

test_that("bound rows each keep their own notes", {
  both <- rbind(usual[1:2, ], half[3, ])
  expect_match(printed(both), "In 2 rows: 95% intervals.*In 1 row: 50% intervals")
  expect_no_match(printed(both[3, ]), "95%|In 1 row")
  expect_no_match(printed(both[1:2, ]), "50%|In 2 rows")
  cheap <- transform(half, cost_rate = cost_rate / 2)
  expect_equal(table_notes(best_policy(list(usual, cheap), 0.9)), table_notes(half))
  expect_match(printed(rbind(usual[1, ], as.data.frame(half[2, ]))), "is not known")
  skip_if_not_installed("dplyr")
  expect_no_match(printed(dplyr::bind_rows(usual[1, ], half[2, ])), "95%")
})

test_that("a bound row is judged by its own replications", {
  exact <- evaluate_policies(parallel, paper_life, 9, 1, 900, 1)
  expect_lt(exact$unreliability, 1e-8)
  expect_warned(suppressMessages(best_policy(rbind(exact, usual), 1 - 1e-7)), "thin_tail")
  exact$cost_rate <- 1
  expect_equal(expect_quiet(best_policy(rbind(usual, exact), 1 - 1e-7))$n, 9)
})

test_that("an edited estimate is used, and never passes for what it was", {
  edits <- list(
    transform(usual, reliability = 0.9 * reliability),
    transform(usual, unreliability = 1 - 0.9 * reliability)
  )
  for (edited in edits) {
    for (conservative in c(FALSE, TRUE)) {
      best <- expect_warned(best_policy(edited, 0.85, conservative = conservative), "edited")
      expect_gte(min(best$reliability, 1 - best$unreliability), 0.85)
    }
    expect_warned(efficient_frontier(edited), "edited", "unreliability")
    expect_match(printed(edited), "is not known.*no longer sum to 1")
  }
  expect_match(printed(edits[[1]][110, ]), " 0.9000 .*no longer bound `reliability`")
  both <- transform(edits[[1]], unreliability = 1 - reliability)
  expect_equal(
    expect_quiet(best_policy(both, 0.85))$cost_rate, min(both$cost_rate[both$reliability >= 0.85])
  )
  in_percent <- transform(usual, reliability = 100 * reliability)
  expect_match(printed(in_percent[110, ]), " 100.*no longer bound")
})

test_that("a cost that is said twice must be edited twice", {
  project <- policies(horizon = 20, discount = 0.01)
  expect_quiet(best_policy(project, 0.9))
  expect_warned(best_policy(transform(project, total_cost = total_cost + n), 0.9), "edited")
  doubled <- transform(project, total_cost = 2 * total_cost, cost_rate = 2 * cost_rate)
  expect_equal(expect_quiet(best_policy(doubled, 0.9))$n, best_policy(project, 0.9)$n)
  life <- example_objects()$fitted
  fitted <- quietly(evaluate_policies(spec, life, 90, 1, 9, 1, fit_error = TRUE))
  expect_match(printed(transform(fitted, cost_rate = 0)), "no longer bound `cost_rate`")
})

test_that("two results side by side are a plain data frame", {
  expect_identical(class(merge(usual, half, c("n", "delta"))), "data.frame")
  expect_identical(class(cbind(usual, half)), "data.frame")
})

test_that("a table that an earlier version stored keeps its notes, and can be bound", {
  old <- readRDS(test_path("fixtures", "format-2.rds"))$objects$plan$frontier
  expect_null(attr(old, "about")$rows)
  expect_equal(table_notes(old[1, ]), attr(old, "about")$notes)
  expect_match(printed(rbind(old[1, names(half)], half[1, ])), "In 1 row: 50%")
})
