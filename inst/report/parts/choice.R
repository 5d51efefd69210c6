# Choosing what to recommend. Every plan is judged at every visit.

# A share of the cost that is not worth an awkward interval or a more complex routine.
# Within a budget, it is a share of the chance of being down.
negligible <- c(cost = 0.01, risk = 0.1)

# Runs code on the report's own random numbers, and gives the caller's back.
with_seed <- function(seed, code) {
  force(seed)
  caller <- globalenv()$.Random.seed
  set.seed(seed)
  on.exit(rlang::env_bind(globalenv(), .Random.seed = caller %||% rlang::zap()))
  code
}

# The `value` of some code, and the warnings and messages `heard`, named by kind.
listen <- function(code) {
  # Commas separate thousands here, so they can't be the decimal mark too.
  rlang::local_options(OutDec = ".")
  heard <- character()
  keep <- function(condition) {
    is_progress_bar <- inherits(condition, "cliMessage")
    kind <- sub("^dspectrum_(warning|message)_", "", class(condition)[1])
    lines <- strsplit(cli::ansi_strip(conditionMessage(condition)), "\n")[[1]]
    text <- paste(trimws(sub("^[ix!*\u2139\u2716\u2022] ", "", lines)), collapse = " ")
    if (!is_progress_bar) heard <<- c(heard, stats::setNames(gsub("`", "", text), kind))
    tryInvokeRestart(if (inherits(condition, "warning")) "muffleWarning" else "muffleMessage")
  }
  list(value = withCallingHandlers(code, warning = keep, message = keep), heard = heard)
}

# Writes a section's paragraphs and plots, and notes whatever is news among the warnings and
# messages that they bring. Where a figure is unresolved, a section gives its bound.
show_parts <- function(parts, known) {
  shown <- listen(for (part in parts) {
    if (is.character(part)) writeLines(gsub("\\s+", " ", part))
    if (inherits(part, "ggplot")) print(part)
    cat("\n\n")
  })
  notes <- shown$heard[names(shown$heard) != "thin_tail" & !shown$heard %in% known]
  cat(sprintf("Note: %s\n\n", as_text(unique(notes))), sep = "")
}

# An option is a `plan`, its `policy` if any meets the aim, and what was `heard`.
search_option <- function(job, network, delta = job$delta, ...) {
  found <- listen(dspectrum::plan_deployment(
    network, job$life, job$alpha, job$fixed_cost, job$unit_cost,
    reliability = job$reliability, budget = if (is.null(job$reliability)) job$budget,
    horizon = job$horizon, discount = job$discount, retire_after = job$retire_after,
    every_visit = TRUE, delta = delta, reps = job$reps,
    fit_error = job$fit_error, conservative = job$fit_error, ...
  ))
  policy <- as.data.frame(found$value)
  list(plan = found$value, policy = if (!is.na(policy$n)) policy, heard = found$heard)
}

is_as_good <- function(option, best, job) {
  if (is.null(option$policy)) return(FALSE)
  if (!is.null(job$reliability)) {
    most <- (1 + negligible[["cost"]]) * best$policy$cost_rate
    if (isTRUE(best$policy$cost_rate <= job$budget)) most <- min(most, job$budget)
    return(option$policy$cost_rate <= most)
  }
  risk <- \(policy) if (job$fit_error) 1 - policy$lower else policy$unreliability
  risk(option$policy) <= (1 + negligible[["risk"]]) * risk(best$policy)
}

# Sets of intervals near `delta`, each less round than the last. Intervals that the
# user allowed are only trimmed of digits that nobody could keep to.
round_intervals <- function(delta, is_given) {
  steps <- 10^floor(log10(delta)) * c(1, 0.5, 0.1, 0.01, 1e-3, 1e-5)
  if (is_given) {
    if (signif(delta, 6) == signif(delta, 12)) return(list())
    return(lapply(steps[5:6], \(step) signif(step * (floor(delta / step) + 0:1), 12)))
  }
  lapply(steps[steps <= max(1, delta / 10)], function(step) {
    near <- signif(step * (floor(delta / step) + -3:4), 12)
    near[near > 0]
  })
}

# An interval is never rounded for printing. The plan is made again among round ones.
# The roundest that was passed over is kept as `rounder`.
with_round_interval <- function(best, job) {
  if (is.null(best$policy) || visit_count(best$policy, job) == 0) return(best)
  for (delta in round_intervals(best$policy$delta, !is.null(job$delta))) {
    # The package follows only so many visits.
    if (job$horizon < Inf) delta <- delta[delta >= min(best$policy$delta, job$horizon / 5000)]
    option <- search_option(job, best$plan$spectrum, delta)
    option$rounder <- best$rounder
    if (is_as_good(option, best, job)) {
      option$heard <- c(best$heard[names(best$heard) != "thin_tail"], option$heard)
      return(option)
    }
    best$rounder <- best$rounder %||% option$policy
  }
  best
}

# A plan keeps a field's spectrum only for sizes near its own, which may be too few.
rival_option <- function(job, best) {
  option <- search_option(job, best$plan$spectrum)
  is_cramped <- is.null(option$policy) || "edge" %in% names(option$heard)
  can_grow <- !job$is_layout && is.null(job$site[["types"]])
  if (is_cramped && can_grow) search_option(job, job$site) else option
}

# The option to recommend, with the `frontier` around it and the `rival` that takes the
# other view of replacing sensors early. If there is none, it holds the `obstacle`.
choose_plan <- function(job) {
  best <- search_option(job, job$site)
  frontier <- best$plan$frontier
  if (is.null(best$policy)) {
    return(list(obstacle = "unmet", nearest = frontier, cap = best$plan$cap, heard = best$heard))
  }
  best <- with_rival(best, job)
  if (is.null(job$reliability) && best$policy$unreliability > 0.5) {
    return(list(obstacle = "futile", nearest = best$policy, heard = best$heard))
  }
  if (!is.null(job$reliability) && isTRUE(best$policy$cost_rate > job$budget)) {
    within <- search_option(replace(job, "reliability", list(NULL)), best$plan$spectrum)
    return(list(
      obstacle = "budget", needed = best$policy, nearest = within$policy, heard = best$heard
    ))
  }
  c(best, list(frontier = frontier))
}

# Topping up is the simpler routine, so it leads if it is about as good.
with_rival <- function(best, job) {
  rival <- NULL
  if (retires(best$policy, job)) {
    rival <- rival_option(replace(job, "retire_after", Inf), best)
  } else if (!is.null(job$retire_after)) {
    rival <- rival_option(replace(job, "retire_after", list(NULL)), best)
  }
  may_top_up <- Inf %in% (job$retire_after %||% Inf)
  if (retires(best$policy, job) && may_top_up && is_as_good(rival, best, job)) {
    simpler <- rival
    rival <- best
    best <- simpler
  }
  best <- with_round_interval(best, keeping_kind(job, best))
  c(best, list(rival = if (!is.null(rival)) with_round_interval(rival, keeping_kind(job, rival))))
}

# The job, held to an option's view of replacing sensors early.
keeping_kind <- function(job, option) {
  if (is.null(option$policy)) return(job)
  if (!retires(option$policy, job)) return(replace(job, "retire_after", Inf))
  if (identical(job$retire_after, Inf)) replace(job, "retire_after", list(NULL)) else job
}

visit_count <- function(policy, job) {
  max(ceiling(job$horizon / policy$delta - 1e-9), 1) - 1
}

retirement_of <- function(policy) {
  policy[["retire_after"]] %||% Inf
}

retires <- function(policy, job) {
  retirement_of(policy) < Inf && retirement_of(policy) <= visit_count(policy, job)
}

# A column's values for each type, by name, or the column itself if there are no types.
by_type <- function(table, column) {
  prefix <- paste0(column, "_")
  typed <- startsWith(names(table), prefix)
  if (!any(typed)) return(list(table[[column]]))
  stats::setNames(as.list(table)[typed], substring(names(table)[typed], nchar(prefix) + 1))
}

# A policy's `n`, as the package's functions take it.
sizes_of <- function(policy, job) {
  if (job$is_layout) return(NULL)
  sizes <- by_type(policy, "n")
  if (length(sizes) == 1) sizes[[1]] else sizes
}

# The recommended policy on other terms. With lives `stretch` times as long, everything
# else happens that much sooner.
reassess <- function(job, choice, ..., stretch = 1) {
  job[names(list(...))] <- list(...)
  policy <- choice$policy
  row <- dspectrum::evaluate_policies(
    choice$plan$spectrum, choice$plan$life, sizes_of(policy, job), policy$delta / stretch,
    job$fixed_cost, job$unit_cost,
    horizon = job$horizon / stretch, discount = job$discount * stretch,
    retire_after = retirement_of(policy), every_visit = TRUE, fit_error = job$fit_error
  )
  row$cost_rate <- row$cost_rate / stretch
  as.data.frame(row)
}

# The number of each type that visits replace: in all, or with no horizon at an average one.
replacements <- function(job, choice) {
  each <- lapply(by_type(choice$plan$schedule, "replaced"), \(replaced) sum(replaced[-1]))
  if (job$horizon < Inf) return(each)
  Map(each, seq_along(each), f = function(total, type) {
    prices <- stats::setNames(as.double(seq_along(each) == type), names(each))
    choice$policy$delta * reassess(job, choice, fixed_cost = 0, unit_cost = prices)$cost_rate
  })
}
