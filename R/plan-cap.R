# The cap that sinks and links put on reliability, whatever is spent on sensors.

# A budget has no risk of its own to compare the cap with, so this one sets the precision.
budget_risk <- 1e-4

risk_to_resolve <- function(aim) {
  if (aim$kind == "reliability") 1 - aim$value else budget_risk
}

# A row of reliability columns for each alpha that is reached with everything up. NULL if
# nothing but sensors can hold it down.
network_cap <- function(network, alpha, risk, level) {
  if (!can_be_capped(network)) return(NULL)
  do.call(rbind, lapply(reachable_levels(network, alpha), function(alpha) {
    cbind(alpha = alpha, estimate_cap(network, alpha, risk, level))
  }))
}

# The same for the network of a spectrum or signature. If that is exact, so is the cap.
reliability_cap <- function(spec, risk, level) {
  table <- table_of(spec)
  if (!is_exact(table)) return(network_cap(table$network, table$alpha, risk, level))
  if (!can_be_capped(table$network)) return(NULL)
  working <- sure_scenarios(double(length(full_sizes(spec))))
  cap <- reliability_table(spec, list(n = 0), as.list(full_sizes(spec)), working, 1L, level)[-2]
  cap <- take_rows(cap, cap$alpha %in% reachable_levels(table$network, table$alpha))
  if (nrow(cap) > 0) cap
}

reachable_levels <- function(network, alpha) {
  alpha[ideal_trials(with_all_up(network), alpha, 2)$failing < 1]
}

cap_at <- function(cap, alpha) {
  take_rows(cap, cap$alpha == alpha)
}

# Only the upper bound of the cap rules a target out. One that equals it would need sensors that
# never fail.
is_ruled_out <- function(cap, aim) {
  nrow(cap) == 1 && aim$kind == "reliability" &&
    1 - cap$upper >= (1 - aim$value) * (1 - 1e-9) - .Machine$double.eps / 4
}

# Whether a target that is not ruled out lies within the interval of the cap.
is_in_doubt <- function(cap, aim) {
  nrow(cap) == 1 && aim$kind == "reliability" && cap$lower < aim$value && !is_ruled_out(cap, aim)
}

# The problem with an aim that the `cap` allows, so that there is a frontier to show.
within_cap <- function(problem, cap) {
  if (!is_ruled_out(cap, problem$aim) || cap$reliability == 0) return(problem)
  problem$aim$value <- max(1 - 2 * cap$unreliability, cap$reliability / 2)
  problem
}

# Whether the cap makes up over a tenth of the risk allowed, or of that of the `policy`.
is_capped <- function(cap, policy, aim) {
  risk <- if (aim$kind == "reliability") 1 - aim$value else policy$unreliability
  nrow(cap) == 1 && isTRUE(cap$unreliability > 0.1 * risk)
}

describe_cap <- function(cap, network) {
  parts <- c("sinks", "links")[c(has_failing_sinks(network), !is.null(network[["chance"]]))]
  paste0(
    "The ", paste(parts, collapse = " and "), " cap reliability at ", format_interval(cap),
    ", whatever is spent on sensors."
  )
}

explain_cap <- function(cap, aim, network) {
  tell_of("unmet", cap = cap, c(
    "At {.arg alpha} = {cap$alpha}, no policy has {describe_aim(aim)}.",
    x = "{describe_cap(cap, network)}",
    i = "More visits can't help. Add sinks or make them surer, strengthen links, or lower
         {.arg alpha} or {.arg reliability}."
  ))
}

explain_doubt <- function(cap, aim, network) {
  tell_of("cap", c(
    "At {.arg alpha} = {cap$alpha}, {describe_aim(aim)} is too near the cap to tell whether it can
     be had.",
    i = "{describe_cap(cap, network)}"
  ))
}
