# The cap that sinks and links put on reliability, whatever is spent on sensors.

# The risk that sets the precision of the cap. An aim that has none of its own gets a small one.
risk_to_resolve <- function(aim) {
  aim$risk %||% 1e-4
}

# A row of reliability columns for each alpha that is reached with everything up. NULL if
# nothing but sensors can hold it down.
network_cap <- function(network, alpha, aim, terms) {
  if (!can_be_capped(network)) return(NULL)
  do.call(rbind, lapply(reachable_levels(network, alpha, terms$threads), function(alpha) {
    cap <- estimate_cap(network, alpha, risk_to_resolve(aim), terms$interval$level, terms$threads)
    cbind(alpha = alpha, cap)
  }))
}

# The same for the network of a spectrum or signature. If that is exact, so is the cap.
reliability_cap <- function(spec, aim, terms) {
  table <- table_of(spec)
  if (!is_exact(table)) return(network_cap(table$network, table$alpha, aim, terms))
  if (!can_be_capped(table$network)) return(NULL)
  working <- sure_scenarios(double(length(full_sizes(spec))))
  sizes <- as.list(full_sizes(spec))
  cap <- reliability_table(spec, list(n = 0), sizes, working, 1L, terms$interval$level, 1L)[-2]
  cap <- take_rows(cap, cap$alpha %in% reachable_levels(table$network, table$alpha, terms$threads))
  if (nrow(cap) > 0) cap
}

reachable_levels <- function(network, alpha, threads) {
  alpha[ideal_trials(with_all_up(network), alpha, 2, threads)$failing < 1]
}

cap_at <- function(cap, alpha) {
  take_rows(cap, cap$alpha == alpha)
}

# Only the upper bound of the cap rules a target out. One that equals it would need sensors that
# never fail.
is_ruled_out <- function(cap, aim) {
  isTRUE(1 - cap$upper >= aim$risk * (1 - 1e-9) - .Machine$double.eps / 4)
}

# Whether a target that is not ruled out lies within the interval of the cap.
is_in_doubt <- function(cap, aim) {
  isTRUE(1 - cap$lower > aim$risk) && !is_ruled_out(cap, aim)
}

# An aim that the `cap` allows, so that there is a frontier to show.
within_cap <- function(aim, cap) {
  if (!is_ruled_out(cap, aim) || cap$reliability == 0) return(aim)
  keeping_to(aim, min(2 * cap$unreliability, 1 - cap$reliability / 2))
}

# Whether the cap makes up over a tenth of the risk allowed, or of that of the `policy`.
is_capped <- function(cap, policy, aim) {
  isTRUE(cap$unreliability > 0.1 * (aim$risk %||% (1 - policy[[aim$criterion]])))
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
    "At {.arg alpha} = {cap$alpha}, no policy has {aim$words}.",
    x = "{describe_cap(cap, network)}",
    i = "More visits can't help. Add sinks or make them surer, strengthen links, or lower
         {.arg alpha} or {.arg {aim$kind}}."
  ))
}

explain_doubt <- function(cap, aim, network) {
  tell_of("cap", c(
    "At {.arg alpha} = {cap$alpha}, {aim$words} is too near the cap to tell whether it can
     be had.",
    i = "{describe_cap(cap, network)}"
  ))
}
