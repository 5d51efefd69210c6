# How a search measures risk, for each criterion that an aim may have. A criterion holds:
#
#   moments(routines)   the moments of each routine at which it looks
#   risk(moments, routine, sizes, enough)    the risk of each policy. Where that is above `enough`,
#                       a lesser figure that is also above it may be given.
#   is_steady           whether it goes by the steady state
#   is_rough            whether it takes routines that are: see the calendar's `frame()`
#   tolerance           the share by which its risks may differ from those of a table of policies

# `detail` is for a criterion that has a tolerance. Each step up does more work.
new_criterion <- function(spec, terms, aim, detail = 0) {
  make <- switch(aim$criterion, reliability = weakest_criterion, availability = mean_criterion)
  make(spec, terms, aim, detail)
}

weakest_criterion <- function(spec, terms, aim, detail) {
  failing <- failing_model(spec, 1, terms$threads)
  model <- if (aim$conservative) reliability_model(spec, 1, terms$threads)
  precision <- precision_of(spec, 1)
  risk <- function(moments, routine, sizes, enough) {
    at <- policy_moments(moments, routine, sizes)
    chances <- at_end(moments$scenarios, aim_end(aim))
    risk <- failing(at$sizes, chances, at$moment)
    weakest <- seq_along(risk)
    if (length(risk) > length(routine)) weakest <- which_max_by(risk, at$policy)
    open <- if (aim$conservative) weakest[risk[weakest] <= enough]
    if (length(open) > 0) {
      found <- model(lapply(at$sizes, `[`, open), chances, at$moment[open])
      risk[open] <- 1 - reliability_bound(found, precision, "lower", terms$interval$level)
    }
    risk[weakest]
  }
  every_visit <- terms$calendar$project$every_visit
  # Rough risks are too high, and the table around the answer, which is exact, takes up the slack.
  is_rough <- every_visit && detail == 0 && any_shared(terms$lives)
  list(
    moments = \(routines) routines$moments, risk = risk,
    is_steady = !every_visit, is_rough = is_rough, tolerance = if (is_rough) 0.25 else 0
  )
}

# A fixed rule stands in for the adaptive integral of policy-availability.R, which is too slow to
# search by. Its moments have a `weight` too.
mean_criterion <- function(spec, terms, aim, detail) {
  failing <- failing_model(spec, 1, terms$threads)
  model <- if (aim$conservative) reliability_model(spec, 1, terms$threads)
  discount <- if (is.null(aim$price)) 0 else terms$calendar$project$discount
  moments <- function(routines) {
    nodes <- fixed_nodes(routines$delta, terms, detail)
    weight <- node_weights(nodes, routines$delta, discount)
    scenarios <- node_scenarios(nodes, routines$delta, routines$retire_after, terms)
    list(count = tabulate(nodes$routine), weight = weight, scenarios = scenarios)
  }
  risk <- function(moments, routine, sizes, enough) {
    at <- policy_moments(moments, routine, sizes)
    down <- moments$weight[at$moment] * failing(at$sizes, moments$scenarios$estimate, at$moment)
    risk <- pmin(as.vector(rowsum(down, at$policy, reorder = FALSE)), 1)
    open <- which(aim$conservative & risk <= enough)
    for (rows in split(open, routine[open])) {
      own <- at$moment[at$policy == rows[1]]
      scenarios <- pool_moments(at_moments(moments$scenarios, own), moments$weight[own])
      mean <- pooled_reliability(model, lapply(sizes, `[`, rows), scenarios, terms$interval$level)
      se <- availability_se(mean$variance, resolution_of(table_of(spec)))
      risk[rows] <- mean$unreliability + availability_margin(se)
    }
    risk
  }
  is_steady <- is.null(terms$calendar$annuity)
  list(moments = moments, risk = risk, is_steady = is_steady, is_rough = TRUE, tolerance = 2e-3)
}
