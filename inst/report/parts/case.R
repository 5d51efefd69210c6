# The case for a deployment: its plan, and what the package says of that plan on other terms.

# A case has:
#
# * its `name`, `seed`, `units`, `aim` and `calendar`, and any `budget`;
# * the `terms`, which are the other arguments of plan_deployment(), and the names of those that
#   are only `examples`;
# * the `plan`, its `policy`, the `site` as it would be built, and the conditions `heard`;
# * whether the plan meets the aim but `is_over_budget`, and whether it `is_approvable`.
plan_case <- function(params) {
  header <- read_header(params)
  seed <- read_seed(header)
  units <- new_units(header$text("time_unit", 2) %||% "period", header$text("currency"))
  aim <- read_aim(header, units)
  budget <- header$number("budget")
  if (isTRUE(budget <= 0 | budget == Inf)) refuse("budget", "must be finite and above 0.")
  read <- listen(read_terms(header))
  examples <- Filter(\(name) is.null(read$value[[name]]), names(paper_example()))
  terms <- replace(read$value, examples, paper_example()[examples])
  found <- with_seed(seed, find_plan(terms, aim$argument))
  is_met <- !is.null(found$policy) && !any(is_of(found$heard, c("unmet", "never_works")))
  is_over_budget <- is_met && isTRUE(found$policy$cost_rate > budget)
  list(
    name = header$text("name"), seed = seed, units = units, aim = aim,
    calendar = new_calendar(terms$horizon, terms$discount, units), budget = budget,
    terms = terms, examples = examples, plan = found$plan, policy = found$policy,
    site = found$plan[["layout"]] %||% terms$field, heard = c(read$heard, found$heard),
    is_over_budget = is_over_budget, is_approvable = is_met && !is_over_budget
  )
}

read_terms <- function(header) {
  fit_error <- header$value("fit_error") %||% FALSE
  if (!rlang::is_bool(fit_error)) refuse("fit_error", "must be true or false.")
  placement <- header$text("placement") %||% "random"
  if (!placement %in% c("random", "designed")) refuse("placement", "must be random or designed.")
  site <- read_site(header$value("site"), "site", c("field", "layout"))
  list(
    field = site, life = read_life(header$value("life")), alpha = read_alpha(header, site),
    fixed_cost = header$number("fixed_cost"), unit_cost = header$numbers("unit_cost"),
    horizon = header$number("horizon") %||% Inf, discount = header$number("discount") %||% 0,
    delta = header$numbers("delta"), retire_after = header$numbers("retire_after"),
    every_visit = TRUE, reps = header$number("reps") %||% 50000,
    fit_error = fit_error, conservative = fit_error, placement = placement
  )
}

read_alpha <- function(header, site) {
  header$number("alpha") %||% if (is_system(site)) 1 else 0.8
}

is_system <- function(site) {
  inherits(site, "dspectrum_system")
}

paper_example <- function() {
  list(
    field = dspectrum::sensor_field(comm_radius = 0.075, sense_radius = 0.075),
    life = dspectrum::lifetime("weibull", shape = 1.5, scale = 10),
    fixed_cost = 100, unit_cost = 1
  )
}

# The `plan`, its `policy`, and what was `heard`. The terms are passed by name, so that an error
# does not print them in full.
find_plan <- function(terms, aim) {
  arguments <- c(sapply(names(terms), as.name), aim)
  found <- listen(eval(rlang::call2("plan_deployment", !!!arguments, .ns = "dspectrum"), terms))
  policy <- read_policy(found$value$policy, terms$horizon)
  list(plan = found$value, policy = policy, heard = found$heard)
}

# A row of policies, or NULL if it is empty. It always has `retire_after`, and also the number
# of `visits` and whether it ever `retires` a working sensor.
read_policy <- function(row, horizon) {
  if (is.na(row$n)) return(NULL)
  policy <- as.data.frame(row)
  policy$retire_after <- policy[["retire_after"]] %||% Inf
  policy$visits <- max(ceiling(horizon / policy$delta - 1e-9), 1) - 1
  policy$retires <- policy$retire_after < Inf && policy$retire_after <= policy$visits
  policy
}

# What find_plan() gives on other terms, to compare with. A plan keeps a field's spectrum only
# for sizes near its own, which may be too few.
find_rival <- function(case, ..., aim = case$aim$argument) {
  changes <- list(..., placement = "random", field = case$plan$spectrum)
  terms <- replace(case$terms, names(changes), changes)
  rival <- find_plan(terms, aim)
  is_cramped <- is.null(rival$policy) || any(is_of(rival$heard, "edge"))
  can_grow <- !is_layout(case$site) && is.null(case$site[["types"]])
  if (is_cramped && can_grow) find_plan(replace(terms, "field", list(case$site)), aim) else rival
}

# The plan's policy at other prices. With lives `stretch` times as long, everything else happens
# that much sooner.
reassess <- function(case, fixed_cost = case$terms$fixed_cost, unit_cost = case$terms$unit_cost,
                     stretch = 1, availability = FALSE) {
  row <- dspectrum::evaluate_policies(
    case$plan$spectrum, case$plan$life, sizes_of(case), case$policy$delta / stretch,
    fixed_cost, unit_cost, horizon = case$terms$horizon / stretch,
    discount = case$terms$discount * stretch, retire_after = case$policy$retire_after,
    every_visit = TRUE, availability = availability, fit_error = case$terms$fit_error
  )
  row$cost_rate <- row$cost_rate / stretch
  as.data.frame(row)
}

follow_policy <- function(case, t) {
  dspectrum::transient_reliability(
    case$plan$spectrum, case$plan$life, sizes_of(case), case$policy$delta, t,
    retire_after = case$policy$retire_after, fit_error = case$terms$fit_error
  )
}

# A column's values for each type, by name, or the column itself if there are no types.
by_type <- function(table, column) {
  prefix <- paste0(column, "_")
  typed <- startsWith(names(table), prefix)
  if (!any(typed)) return(list(table[[column]]))
  stats::setNames(as.list(table)[typed], substring(names(table)[typed], nchar(prefix) + 1))
}

# The policy's `n`, as the package's functions take it.
sizes_of <- function(case) {
  sizes <- by_type(case$policy, "n")
  if (is_layout(case$site)) NULL else if (length(sizes) == 1) sizes[[1]] else sizes
}
