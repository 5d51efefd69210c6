# How often the 95% intervals of `fit_error = TRUE` hold the truth.
#
#   Rscript bench/fits.R [trials for each case] [pattern of cases]
.libPaths(c(".rlib", .libPaths()))
library(dspectrum)
library(survival)
options(dspectrum.threads = 1, width = 120)
arguments <- c(commandArgs(TRUE), NA, NA)
trials <- if (is.na(arguments[1])) 400 else as.integer(arguments[1])

by_survreg <- function(name) \(data) as_lifetime(survreg(Surv(time, failed) ~ 1, data, dist = name))
with_load <- function(formula, ...) {
  \(data) as_lifetime(survreg(formula, data, ...), data.frame(load = 0, heat = 0))
}
by_fitdist <- function(name) {
  function(data) {
    data <- data.frame(left = data$time, right = ifelse(data$failed, data$time, NA))
    utils::capture.output(fit <- fitdistrplus::fitdistcens(data, name))
    as_lifetime(fit)
  }
}
family <- function(name, fit, ...) {
  list(life = lifetime(name, ...), quantile = \(p) match.fun(paste0("q", name))(p, ...), fit = fit)
}
weibull <- function(fit) family("weibull", fit, shape = 1.5, scale = 10)
families <- list(
  weibull = weibull(by_survreg("weibull")),
  lognormal = family("lnorm", by_survreg("lognormal"), meanlog = 2, sdlog = 0.7),
  gamma = family("gamma", by_fitdist("gamma"), shape = 2.5, rate = 0.3),
  exponential = family("exp", by_survreg("exponential"), rate = 0.1),
  covariate = weibull(with_load(Surv(time, failed) ~ load)),
  delta = weibull(with_load(Surv(time, failed) ~ load + heat)),
  gengamma = weibull(function(data) {
    as_lifetime(flexsurv::flexsurvreg(Surv(time, failed) ~ 1, data = data, dist = "gengamma"))
  })
)

# Each gives the times and their limits, for a trial with about `r` failures.
schemes <- list(
  complete = \(q, r) list(q(runif(r)), Inf),
  "type I" = \(q, r) list(q(runif(2 * r)), q(0.5)),
  "type II" = function(q, r) {
    time <- q(runif(3 * r))
    list(time, sort(time)[r])
  },
  random = \(q, r) list(q(runif(2 * r)), q(runif(2 * r))),
  heavy = \(q, r) list(q(runif(20 * r)), q(0.05))
)

cases <- expand.grid(
  failures = c(5, 10, 30), scheme = names(schemes), family = names(families),
  stringsAsFactors = FALSE
)
# The last two families need the delta method, which warns below 30 failures.
cases <- subset(cases, family %in% names(families)[1:4] | scheme %in% c("complete", "random"))
cases <- subset(cases, !family %in% c("delta", "gengamma") | failures == 30)
cases$seed <- seq_len(nrow(cases))
if (!is.na(arguments[2])) cases <- cases[grepl(arguments[2], do.call(paste, cases[3:1])), ]

# The chances of having failed by the times when 1%, 50% and 95% truly have, and by the
# next visit in the steady state. A network's reliability falls with these, and a policy's
# cost rises with the last, so their intervals hold just when these do.
chances_at <- function(family) {
  t <- family$quantile(c(0.01, 0.5, 0.95))
  function(life) {
    Map(c, dspectrum:::life_chances(life, t), dspectrum:::stable_chances(life, t[2] / 3, t[2] / 3))
  }
}

# A trial with under two failures is drawn again. Warnings are ignored, so a trial that
# draws one counts like any other. An error counts as a miss.
trial <- function(family, scheme, r, truth) {
  repeat {
    drawn <- scheme(family$quantile, r)
    data <- data.frame(time = pmin(drawn[[1]], drawn[[2]]), failed = drawn[[1]] <= drawn[[2]])
    if (sum(data$failed) >= 2) break
  }
  data$load <- seq(-0.5, 1, length.out = nrow(data))
  data$heat <- rep_len(0:1, nrow(data))
  judge <- function() {
    found <- dspectrum:::ends_of_fit(family$fit(data), chances_at(family), 0.95)
    c(found$best$dead <= truth & truth <= found$worst$dead, (truth > found$worst$dead)[c(1, 4)])
  }
  tryCatch(suppressWarnings(judge()), error = \(e) rep(NA, 6))
}

results <- do.call(rbind, lapply(split(cases, cases$seed), function(case) {
  set.seed(case$seed)
  family <- families[[case$family]]
  truth <- chances_at(family)(family$life)$dead
  held <- replicate(trials, trial(family, schemes[[case$scheme]], case$failures, truth))
  shares <- round(100 * rowSums(held, na.rm = TRUE) / trials, 1)
  names(shares) <- c("early", "median", "late", "policy", "early_rosy", "policy_rosy")
  data.frame(case[3:1], as.list(shares), errors = sum(is.na(held[1, ])))
}))
cat("Per cent held. `_rosy` is the per cent in which the truth was worse than the interval.\n")
print(results, row.names = FALSE)
cat("\nMeans over the schemes\n")
print(aggregate(results[4:9], results[c("failures", "family")], mean), digits = 3)
