test_that("a budget buys the risk of the largest stack that it pays for", {
  # A stack of n fails with the chance 0.5^n, and costs n.
  stacks <- lapply(2:12, \(n) list(points = data.frame(x = double(n)), exceeds = c(1, double(n))))
  price <- \(n, bears) if (bears >= 0.5) n else Inf
  for (n in c(3, 6, 9)) {
    risk <- risk_within(list(lattices = stacks), price, n)
    expect_gte(risk, 0.5^n)
    expect_lt(risk, 0.5^(n - 1))
  }
  expect_equal(risk_within(list(lattices = stacks), price, 1), 0.5)
})

test_that("a design for a budget keeps to it, and beats a random drop", {
  field <- sensor_field(0.6, 0.5, targets = target_grid(3))
  plan <- quietly(plan_for(field, budget = 19, delta = 6, reps = 500, placement = "designed"))
  expect_lte(plan$policy$cost_rate, 19)
  expect_gt(plan$policy$lower, plan$random$upper)
  expect_output(print(plan), "For that budget, a random drop")
})

test_that("what a network can bear is the root of its risk, or says that there is none", {
  expect_equal(bearable(c(1, 0, 0), 0.09), 0.3, tolerance = 1e-5)
  expect_equal(bearable(c(0, 0, 0), 0.09), 1)
  expect_lt(bearable(c(1, 1, 0.5), 0.09), 0)
})

test_that("a design grows only while it has candidates left", {
  designer <- new_designer(disc_field(0.2), 1, 0.5, 1, \(amount) NULL)
  choice <- new_choice(designer$request, data.frame(x = rep(0.5, 4), y = 0.5), 1:2)
  expect_equal(c(size_after(choice, 2), size_after(choice, 3)), c(4, NA))
  expect_setequal(improve_by_swaps(choice$pool, grow_design(choice, 4)$chosen), 1:4)
})
