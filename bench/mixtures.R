# Plans for lives that a network shares, against brute force over every draw.
source("bench/common.R")

field <- square()$field
plan_for <- function(site, life, ...) {
  suppressWarnings(plan_deployment(site, life, 0.8, 100, 1, 0.99, ...))
}
posterior_draws <- function(shape, spread) {
  noise <- \() exp(stats::rnorm(4000, 0, spread))
  data.frame(shape = shape * noise(), scale = 10 * noise())
}

# The steady state under every draw, in plain R. `exceeding` is P(K > m) for m from 0.
least_cost <- function(exceeding, draws, around) {
  costs <- vapply(around$delta * 1.01^(-15:15), function(delta) {
    ages <- delta * 0:ceiling(150 / delta)
    dead <- 1 / rowSums(exp(-outer(1 / draws$scale, ages)^draws$shape))
    grid <- seq(min(dead), max(dead), length.out = 150)
    excess <- function(n) {
      failing <- exceeding[1 + 0:n] %*% outer(0:n, grid, \(m, p) stats::dbinom(m, n, 1 - p))
      mean(exp(stats::spline(grid, log(failing + 1e-300), xout = dead)$y)) - 0.01
    }
    n <- dspectrum:::first_true(2 * around$n, \(i, n) excess(n) <= 0, around$n %/% 2)
    mean(100 * (1 - (1 - dead)^n) + n * dead) / delta
  }, double(1))
  min(costs)
}

if (is_wanted("accuracy")) {
  spec <- estimate_spectrum(field, 3000, 0.8, 50000)
  exceeding <- rev(cumsum(rev(rowSums(dspectrum:::tally_at(spec, 1)))))[-1] / sum(spec$trials)
  for (case in list(c(1.5, 0.03), c(1.5, 0.12), c(3, 0.1))) {
    draws <- posterior_draws(case[1], case[2])
    policy <- plan_for(spec, as_lifetime(draws))$policy
    cat(sprintf(
      "Shape %g, spread %g: the plan costs %.2f%% more than brute force\n", case[1], case[2],
      100 * (policy$cost_rate / least_cost(exceeding, draws, policy) - 1)
    ))
  }
}

if (is_wanted("speed")) {
  cpu <- \(life) \() system.time(plan_for(field, life))[["user.self"]]
  report("A plan for the paper's field", race(
    plain = cpu(paper_life), draws = cpu(as_lifetime(posterior_draws(1.5, 0.1))), rounds = 2
  ))
}
