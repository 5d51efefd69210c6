# Availability: reliability averaged over time.
#
# Time is cut into panels, each of a `width`, `from` some time after a `visit` of a `routine`.

# The Gauss-Legendre rule on [0, 1], by the method of Golub and Welsch, or the
# Gauss-Lobatto rule, whose nodes include the `ends`.
gauss_rule <- function(size, ends = FALSE) {
  k <- seq_len(size - 1)
  jacobi <- diag(0, size)
  jacobi[cbind(k + 1, k)] <- k / sqrt(4 * k^2 - 1)
  if (ends) jacobi[size, size - 1] <- sqrt((size - 1) / (2 * size - 3))
  parts <- eigen(jacobi, symmetric = TRUE)
  list(node = pmin(pmax((1 - parts$values) / 2, 0), 1), weight = parts$vectors[1, ]^2)
}

# A `rule` on each panel: its nodes' `routine`, `visit`, time `since` it, and `weight`.
panel_nodes <- function(panels, rule = gauss_rule(8)) {
  size <- length(rule$node)
  list(
    routine = rep(panels$routine, each = size), visit = rep(panels$visit, each = size),
    since = as.vector(outer(rule$node, panels$width) + rep(panels$from, each = size)),
    weight = as.vector(outer(rule$weight, panels$width))
  )
}

# The panels between `edges`, in each of a calendar's `intervals`.
panels_between <- function(edges, intervals) {
  panels <- take_rows(intervals, rep(seq_len(nrow(intervals)), each = length(edges) - 1))
  panels$from <- rep(edges[-length(edges)], nrow(intervals))
  panels$width <- pmin(edges[-1], panels$length) - panels$from
  take_rows(panels, panels$width > 0)
}

# Panels double in length once the interval outlasts the sensors.
first_edges <- function(delta, lives) {
  shortest <- min(vapply(lives, `[[`, double(1), "median"))
  delta * c(0, 2^(-min(max(ceiling(log2(delta / shortest)), 0), 12):0))
}

# Halves each panel on which two rules disagree, for any size of network. One rule
# includes the panel's ends, so no fall in a monotone curve can go unseen.
# `down_at(nodes)` gives the unreliability at each node, size by size.
adaptive_nodes <- function(open, down_at) {
  span <- sum(open$width)
  # Each interval takes its share of the error allowed.
  intervals <- max(open$visit) + 1
  done <- take_rows(open, FALSE)
  total <- 0
  integrals <- function(rule) {
    nodes <- panel_nodes(open, rule)
    down <- matrix(nodes$weight / span * down_at(nodes), length(rule$node))
    matrix(colSums(down), nrow(open))
  }
  while (nrow(open) > 0) {
    inner <- integrals(gauss_rule(8))
    allowed <- pmin(1e-4 * (total + colSums(inner)), 2e-7) / intervals + 1e-16
    rough <- colSums(t(abs(inner - integrals(gauss_rule(9, ends = TRUE)))) > allowed) > 0
    if (nrow(done) + 2 * length(rough) > most_panels + 16 * intervals) rough[] <- FALSE
    done <- rbind(done, take_rows(open, !rough))
    total <- total + colSums(inner[!rough, , drop = FALSE])
    open <- take_rows(open, rep(which(rough), 2))
    open$width <- open$width / 2
    open$from <- open$from + open$width * (seq_len(nrow(open)) > sum(rough))
  }
  panel_nodes(done)
}

most_panels <- 1000

# Under step lives nothing changes between steps, so one time serves each gap.
step_nodes <- function(lives, delta, intervals) {
  if (!all(vapply(lives, \(life) life$kind == "step", logical(1)))) return(NULL)
  steps <- unlist(lapply(lives, `[[`, "times"))
  edges <- sort(unique(c(0, steps %% delta, delta)))
  if (length(edges) > limit_of("intervals")) return(NULL)
  panel_nodes(panels_between(edges, intervals), list(node = 0.5, weight = 1))
}

# Nodes for many routines, by one rule for all sizes. Outages gather at the end of an interval, so
# its last panel is short. Each step of `detail` halves every panel.
fixed_nodes <- function(delta, terms, detail) {
  intervals <- terms$calendar$intervals(delta)
  edges <- lapply(delta, function(delta) {
    edges <- sort(c(first_edges(delta, terms$lives) / delta, 0.7))
    stats::approx(edges, n = (length(edges) - 1) * 2^detail + 1)$y
  })
  count <- lengths(edges) - 1
  panels <- take_rows(intervals, rep(seq_len(nrow(intervals)), count[intervals$routine]))
  check_limit(8 * nrow(panels), "history", "Averaging over every interval takes")
  edge <- sequence(count[intervals$routine], offsets_of(count + 1)[intervals$routine] + 1L)
  panels$from <- panels$length * unlist(edges)[edge]
  panels$width <- panels$length * diff(unlist(edges))[edge]
  panel_nodes(panels)
}

# The share of each routine's time that each node stands for, by present value at this `discount`.
node_weights <- function(nodes, delta, discount) {
  weight <- nodes$weight * exp(-discount * (delta[nodes$routine] * nodes$visit + nodes$since))
  weight / rowsum(weight, nodes$routine)[nodes$routine]
}

node_scenarios <- function(nodes, delta, retire_after, terms, interval = terms$interval) {
  chances_of <- \(life, ...) terms$calendar$chances_at(life, delta, retire_after, nodes)
  scenarios_of(terms$lives, chances_of, interval)
}

# The reliability at one pooled moment, for each of `sizes`. A fit's error counts as the standard
# error that would reach the worst end.
pooled_reliability <- function(model, sizes, scenarios, level) {
  average <- \(chances) model(sizes, chances, rep(1, length(sizes[[1]])))
  mean <- average(scenarios$estimate)
  if (is.null(scenarios$worst)) return(mean)
  reach <- average(scenarios$worst)$unreliability - mean$unreliability
  replace(mean, "variance", list(mean$variance + (reach / stats::qnorm((1 + level) / 2))^2))
}

# The mean reliability of one routine at each of `sizes`, for each of some `discounts`.
time_averages <- function(model, delta, retire_after, sizes, terms, discounts) {
  intervals <- terms$calendar$intervals(delta)
  # Sizes whose square roots round alike have curves that overlap.
  probes <- lapply(sizes, `[`, !duplicated(list2DF(lapply(sizes, \(n) round(sqrt(n))))))
  down_at <- function(nodes) {
    moments <- seq_along(nodes$since)
    cases <- lapply(probes, rep, each = length(moments))
    chances <- node_scenarios(nodes, delta, retire_after, terms, NULL)$estimate
    model(cases, chances, rep(moments, length(probes[[1]])))$unreliability
  }
  nodes <- step_nodes(terms$lives, delta, intervals) %||%
    adaptive_nodes(panels_between(first_edges(delta, terms$lives), intervals), down_at)
  scenarios <- node_scenarios(nodes, delta, retire_after, terms)
  lapply(discounts, function(discount) {
    pooled <- pool_moments(scenarios, node_weights(nodes, delta, discount))
    pooled_reliability(model, sizes, pooled, terms$interval$level)
  })
}

# An outage that no trial met leaves no variance, yet about 3.7 trials of that
# `weight` might have met one. A normal 95% bound must reach at least that far.
availability_se <- function(variance, weight) {
  pmax(sqrt(variance), weight * log(0.025) / stats::qnorm(0.025))
}

# What a conservative choice takes off an availability.
availability_margin <- function(se) {
  stats::qnorm(0.975) * se
}

# In the row order of policy_rows(). With a `price` for each unit of time spent down, they include
# its level rate, which is discounted as other costs are.
availability_columns <- function(spec, routines, routine, sizes, terms, price = NULL) {
  by_routine <- split(seq_along(routine), routine)
  goals <- seq_along(table_of(spec)$alpha)
  discounts <- unique(c(0, if (!is.null(price)) terms$calendar$project$discount))
  tick <- progress_ticker("Availability", length(by_routine) * length(goals))
  by_goal <- lapply(goals, function(goal) {
    model <- reliability_model(spec, goal, terms$threads)
    availability <- variance <- down <- double(length(routine))
    for (rows in by_routine) {
      own <- take_each(routines[c("delta", "retire_after")], routine[rows[1]])
      means <- time_averages(
        model, own$delta, own$retire_after, lapply(sizes, `[`, rows), terms, discounts
      )
      availability[rows] <- means[[1]]$reliability
      variance[rows] <- means[[1]]$variance
      down[rows] <- means[[length(means)]]$unreliability
      tick(1)
    }
    se <- availability_se(variance, resolution_of(table_of(spec))[goal])
    columns <- data.frame(availability = availability, availability_se = se)
    if (is.null(price)) columns else cbind(columns, downtime_rate = price * down)
  })
  do.call(rbind, by_goal)
}
