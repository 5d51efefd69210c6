# Lifetimes, fits and logs.
alist(
  weibull = lifetime("weibull", shape = 1.5, scale = 10),
  heavy_tail = lifetime("llogis", shape = 1.4, scale = 10),
  kinds = list(duds, two_modes, steps),
  chances = lapply(list(life, duds, two_modes, steps), failure_probability, c(0, 1e-6, 3, 12, 40)),
  residual = failure_probability(stable_residual_life(life, 5), 0:5),
  residual_duds = stable_residual_life(duds, 2),
  residual_fitted = failure_probability(stable_residual_life(fitted, 3), 0:3),
  ages = age_distribution(life, 5),
  ages_steps = age_distribution(steps, 3),
  fit = as_lifetime(survival::survreg(survival::Surv(time, status) ~ 1, trial)),
  fit_lognormal = fit_with("lognormal"),
  fit_covariate = fit_with(
    "weibull", survival::Surv(time, status) ~ load, newdata = data.frame(load = 2)
  ),
  fit_duds = fit_with("weibull", dead_on_arrival = 0.1),
  fit_kaplan_meier = list(kaplan_meier, failure_probability(kaplan_meier, 1:10)),
  log = service_log(records, "2024-01-01", "month"),
  log_earlier = service_log(records, "2023-01-01", "year"),
  log_fit = log_life,
  log_types = as_lifetime(typed_log),
  log_families = as_lifetime(field_log, family = c("weibull", "lnorm", "exp")),
  network_life = summary(network_lifetime(as_spectrum(c(0, 0.2, 0.6, 0.2, 0)), duds), 0.01),
  life_generics = list(mean(life), quantile(duds), simulate(two_modes, 99), predict(life, 1:3)),
  fit_generics = list(confint(log_life), logLik(log_life), summary(log_life, fit_error = TRUE)),
  refused_family = lifetime("weibul", shape = 2),
  refused_function = lifetime(\(t) stop("No data."))
)
