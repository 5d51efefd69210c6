#' Change a plan
#'
#' Makes a plan again with some arguments of [plan_deployment()] changed, and the rest as they were.
#' An aim replaces the plan's own, so a `budget` can take the place of a `reliability`. A plan holds
#' all that this needs, so it works on one that was saved in another session.
#'
#' @section When the spectrum is used again:
#' A spectrum depends on the network alone, so it serves other lifetimes, costs, aims and calendars,
#' and the two plans then share their Monte Carlo error. A new one is estimated for:
#'
#' * another network, another number of `reps`, or an `alpha` that the spectrum lacks;
#' * a risk so small that it needs splitting for rare events, or deeper splitting;
#' * more sensors than it was estimated for, unless it has one type and every replication worked
#'   with fewer, so that it says all that a larger one would;
#' * a layout whose types come to differ in life or cost, or cease to;
#' * a designed plan, whose layout depends on all that was asked.
#'
#' A plan that was made from a spectrum with no network, as [as_spectrum()] gives, keeps it.
#'
#' Plans saved by version 0.2.0 or earlier do not hold the values of `n`, `delta` and `retire_after`
#' that were allowed, and a message says what is assumed. A designed one needs its `field` again.
#'
#' @param object A plan from [plan_deployment()].
#' @param ... Arguments of [plan_deployment()], by name.
#' @return A `dspectrum_plan`.
#' @importFrom stats update
#' @export
#' @examples
#' set.seed(1)
#' plan <- plan_deployment(
#'   sensor_field(0.075, 0.075), lifetime("weibull", shape = 1.5, scale = 10),
#'   fixed_cost = 100, unit_cost = 1, reliability = 0.95, reps = 5000
#' )
#' update(plan, fixed_cost = 300)
#' update(plan, budget = 80)
update.dspectrum_plan <- function(object, ...) {
  plan <- check_stored(object, "plan")
  changes <- check_plan_changes(list(...))
  if (!is_designed(plan) && identical(changes[["field"]], subject_of(plan))) changes$field <- NULL
  arguments <- arguments_of(plan)
  if (any(lengths(changes[names(aim_kinds)]) > 0)) arguments[names(aim_kinds)] <- NULL
  if (!"field" %in% names(changes)) {
    check_has_subject(plan)
  } else if (!is_kind(changes$field, "field")) {
    # Only a field can be designed for.
    arguments$placement <- NULL
  }
  arguments[names(changes)] <- changes
  has_network <- is_kind(changes[["field"]] %||% subject_of(plan), c("field", "layout"))
  if ("reps" %in% names(changes) && !has_network) {
    stop_for("argument", "{.arg reps} needs a network to simulate, but there is only a spectrum.")
  }
  if (is.null(plan[["settings"]])) tell_of_lost_settings(arguments, names(changes))
  # By name, so that a traceback does not hold the values themselves.
  do.call("plan_deployment", sapply(names(arguments), as.name), envir = list2env(arguments))
}

check_plan_changes <- function(changes) {
  given <- rlang::names2(changes)
  if (any(given == "") || anyDuplicated(given)) {
    stop_for("argument", "Each change to a plan must be given once, by name, as in
                          {.code update(plan, fixed_cost = 200)}.")
  }
  check_field_is_named(given)
  known <- setdiff(names(formals(plan_deployment)), "...")
  unknown <- setdiff(given, known)
  if (length(unknown) > 0) {
    stop_for("argument", c(
      "{.fn plan_deployment} has no argument named {.arg {unknown[1]}}.",
      did_you_mean(unknown[1], known)
    ))
  }
  changes
}

# Other functions call the same thing by these names.
check_field_is_named <- function(names) {
  name <- intersect(names, c("spec", "spectrum", "signature", "layout", "network"))
  if (length(name) == 0) return(invisible())
  stop_for("argument", c(
    "There is no argument named {.arg {name[1]}}.",
    i = "Give it first, or as {.arg field}, which takes a spectrum, a signature or a layout as well
         as a field."
  ))
}

# The arguments of plan_deployment() that a plan holds nowhere else. `reps` is NULL if a spectrum
# was given, and `field` is NULL unless a layout was designed for it.
new_settings <- function(n, delta, retire_after, every_visit, reps, interval, field) {
  list(
    n = n, delta = delta, retire_after = retire_after, every_visit = every_visit, reps = reps,
    level = interval$level, fit_error = interval$has_fit, field = field
  )
}

# Those of a plan of format 1 or 2 are read from its results, as far as they show there.
settings_of <- function(plan) {
  if (is.list(plan[["settings"]])) return(plan$settings)
  notes <- paste(about_of(plan$policy)$notes, collapse = " ")
  percent <- regmatches(notes, regexpr("[0-9.]+(?=% intervals)", notes, perl = TRUE))
  has_fit <- grepl("intervals include[^.]*fitted lifetime", notes)
  project <- project_of(plan)
  retirement <- plan$policy[["retire_after"]] %||% Inf
  # A plan that chose among retirements judged every visit.
  was_chosen <- anyNA(retirement) || (project$every_visit && "retire_after" %in% names(plan$policy))
  new_settings(
    n = NULL, delta = NULL, retire_after = if (!was_chosen) retirement[1],
    every_visit = project$every_visit && project$horizon == Inf && !was_chosen, reps = NULL,
    new_interval(c(as.double(percent) / 100, 0.95)[1], has_fit), field = NULL
  )
}

tell_of_lost_settings <- function(arguments, changed) {
  free <- setdiff(c("n", "delta", if (is.null(arguments$retire_after)) "retire_after"), changed)
  if (length(free) == 0) return(invisible())
  tell_of("settings", c(
    "This plan is from an older version, which did not keep any limits on {.arg {free}}, so there
     are now none.",
    i = "If it had some, give them again."
  ))
}

is_designed <- function(plan) {
  !is.null(plan[["layout"]])
}

# The plan that was given as `field`, or NULL if that is anything else.
earlier_plan <- function(field) {
  check_given(field)
  if (is_kind(field, "plan")) check_stored(field, "plan")
}

# What a plan was made for: its network or, if that is not known, its spectrum.
subject_of <- function(plan) {
  settings_of(plan)[["field"]] %||% table_of(plan$spectrum)[["network"]] %||% plan$spectrum
}

check_has_subject <- function(plan) {
  if (is_designed(plan) && is.null(settings_of(plan)[["field"]])) {
    stop_for("argument", c(
      "This designed plan is from an older version, which did not keep its field.",
      i = "Give {.arg field} to design it again or, to keep the positions,
           {.code field = plan$layout}."
    ))
  }
}

# The arguments with which plan_deployment() would make a plan again.
arguments_of <- function(plan) {
  settings <- settings_of(plan)
  table <- table_of(plan$spectrum)
  unit_cost <- plan$costs$unit
  if (length(unit_cost) > 1) names(unit_cost) <- type_names(plan$spectrum)
  arguments <- c(
    list(
      field = plan, life = plan$life, alpha = plan$policy$alpha, fixed_cost = plan$costs$fixed,
      unit_cost = unit_cost, conservative = plan$aim$conservative,
      placement = if (is_designed(plan)) "designed" else "random"
    ),
    stats::setNames(list(plan$aim$value), plan$aim$kind), project_of(plan)[c("horizon", "discount")]
  )
  for (name in c("n", "delta", "retire_after", "every_visit", "level", "fit_error")) {
    arguments[name] <- list(settings[[name]])
  }
  arguments$reps <- settings[["reps"]] %||% if (!is_exact(table)) round(sum(table$trials))
  arguments
}

# What search_network() would return, from the spectrum of an `earlier` plan. NULL if there is none,
# or it does not serve.
search_again <- function(earlier, network, alpha, problem, reps) {
  spec <- earlier$spectrum
  if (is.null(spec) || !is_spectrum_for(spec, network, alpha, problem, reps)) return(NULL)
  spec <- model_at(spec, alpha)
  n <- problem$choices$n
  if (is_kind(spec, "spectrum") && !is_exact(spec)) return(search_simulated(spec, problem))
  # A field's types bound their own counts, unless `n` does.
  most <- if (!is.null(n)) {
    vapply(n, max, 1)
  } else if (!is.null(settings_of(earlier)[["n"]])) {
    type_counts(network)
  }
  if (all(most <= full_sizes(spec))) search_policies(spec, problem)
}

is_spectrum_for <- function(spec, network, alpha, problem, reps) {
  identical(spec[["network"]], network) && all(alpha %in% spec$alpha) &&
    length(full_sizes(spec)) == length(problem$terms$lives) &&
    (is_exact(spec) || round(sum(spec$trials)) == max(reps, length(spec$trials)))
}

search_simulated <- function(spec, problem) {
  aim <- problem$aim
  n <- problem$choices$n
  is_free <- can_shrink(spec) && is.null(n)
  searched <- with_more_sensors(spec, if (is_free) min(16 * spec$n, most_sensors) else max(n, 0))
  if (any(n > searched$n) || !is_deep_enough(spec, aim$risk)) return(NULL)
  cap <- network_cap(spec$network, spec$alpha, aim, problem$terms)
  found <- search_policies(with_known_cap(searched, cap, risk_to_resolve(aim)), problem, cap)
  if (!is_deep_enough(spec, aim$risk %||% found$unreliability)) return(NULL)
  if (is_free) with_size_settled(found, spec$n, problem) else found
}

# What was `found` with any number of sensors allowed, or NULL if it wants more than its spectrum
# has. That goes back to its `old` size if the policies fit in it.
with_size_settled <- function(found, old, problem) {
  if (needs_larger_spectrum(found, problem, risk_to_resolve(problem$aim))) return(NULL)
  is_oversized <- any(vapply(found$policies, \(table) max(table$n) > old, NA))
  if (!is_oversized) found$spectrum <- with_fewer_sensors(found$spectrum, old)
  c(found, list(is_oversized = is_oversized))
}

# Whether a spectrum sees as far into the tail as a new plan for this `risk` would ask.
is_deep_enough <- function(spec, risk) {
  if (is.null(risk) || is.null(depth_for(risk, sum(spec$trials)))) return(TRUE)
  is_split(spec) && is.null(depth_for(risk, 1 / max(resolution_of(spec))))
}

# If every replication worked with the sensors that it had, more would have changed none of them.
# Any other spectrum is returned as it is.
with_more_sensors <- function(spec, n) {
  n <- min(n, floor(limit_of("spectrum") / length(spec$tally[1, , ])) - 2)
  tally <- matrix(spec$tally, spec$n + 2)
  if (n <= spec$n || any(tally[spec$n + 2, ] > 0)) return(spec)
  tally <- rbind(tally, matrix(0, n - spec$n, ncol(tally)))
  new_spectrum(tally, spec$alpha, spec$trials, spec$grain, spec$network, spec$seeds, spec$cloning)
}
