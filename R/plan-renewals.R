# The fewest sensors to renew. Each has a chance of being dead in the end if it is left
# (`old`) and if it is renewed (`new`). A choice is TRUE for each sensor that is renewed.

# From the chance that each state fails (see failing_by_state()), every choice is judged at
# once. If none keeps to `risk`, this gives the smallest of the safest. The `choices` are from
# renewal_chances().
fewest_exactly <- function(failing, choices, risk) {
  old <- seq_len(nrow(choices$dead) / 2)
  risks <- drop(mean_over_scenarios(choices, function(dead, ...) {
    by_sensor <- asplit(matrix(dead, ncol = 2), 1)
    list(contract(failing, lapply(by_sensor, \(dead) rbind(1 - dead, dead))))
  })[[1]])
  sizes <- Reduce(\(so_far, sensor) c(so_far, so_far + 1), old, 0)
  enough <- which(risks <= max(risk, min(risks)) * (1 + 1e-12))
  best <- enough[order(sizes[enough], risks[enough])[1]]
  (best - 1) %/% 2^(seq_along(old) - 1) %% 2 == 1
}

would_gain <- function(old, new) {
  new < old * (1 - 1e-9)
}

# The subset search, from those `chosen` so far. The result `is_all` if no more could help: that is
# every sensor that would gain, or none if together they would gain nothing.
fewest_by_search <- function(engine, old, new, alpha, risk, reps, chosen = logical(engine$n)) {
  sensors <- which(would_gain(old, new))
  tick <- progress_ticker("Renewals", NA)
  # A layout has fewer options than a site has candidates, so fewer states rank them. The time
  # saved goes to smaller batches, and to more swaps where those are cheap.
  control <- subset_control(guiding_failures = 600, search_work = 4e9, batch = 80, moves_each = 6)
  space <- renewal_space(engine, sensors)
  pool <- new_pool(space, old, new[sensors], alpha, reps, engine$seed, tick, control = control)
  failing <- \(options) count_choice(pool, options, reps)$failing
  all <- seq_along(sensors)
  least <- failing(all)
  if (least > risk) {
    is_futile <- least < 1 && least >= failing(integer())
    return(list(chosen = would_gain(old, new) & !is_futile, is_all = TRUE))
  }
  limit <- max(failing_limit(pool, risk), least)
  options <- grow_to_meet(pool, which(chosen[sensors]), limit)
  if (!meets_limit(pool, options, limit)) options <- all
  options <- shrink_by_swaps(pool, options, limit)
  list(chosen = seq_along(old) %in% sensors[options], is_all = length(options) == length(all))
}

# A layout may have no coordinates, so two `sensors` are near if they are linked, or reach the same
# node.
renewal_space <- function(engine, sensors) {
  arcs <- engine$layout$arcs
  nodes <- which(!engine$layout$sensors$reliable)[sensors]
  by_end <- \(ends, end) split(ends, factor(end, seq_along(node_roles(engine$layout))))
  heads <- by_end(arcs[, 2], arcs[, 1])
  tails <- by_end(arcs[, 1], arcs[, 2])
  gaps <- function(option, others) {
    reached <- c(nodes[option], heads[[nodes[option]]])
    is_near <- nodes[others] %in% c(reached, unlist(tails[reached], use.names = FALSE))
    (others != option) + !is_near
  }
  new_space(sensors, \(...) engine, \(size) nrow(arcs), gaps, near = 1, bridge = first_of_several)
}

# Where no renewal helps alone, as across a gap two sensors wide, the best if all were partly made.
first_of_several <- function(pool, chosen, stress, is_far) {
  states <- guiding_states(pool, length(chosen))
  for (share in c(0.1, 0.5, 0.9)) {
    worth <- option_worth(pool, pmax(shares_of(pool, chosen), share), states, new_guide(stress))
    worth[chosen] <- 0
    if (any(worth > 0)) return(which.max(worth))
  }
  integer()
}
