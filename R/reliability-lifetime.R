#' The lifetime of a network
#'
#' The time until a network that is never topped up stops working, as a lifetime. Its
#' [mean()][lifetime-methods] is the mean time to failure. It also has quantiles, random draws, a
#' hazard and a plot, and [summary()][predict.dspectrum_lifetime()] gives their errors.
#'
#' Its survival function is [network_reliability()]. For a signature \eqn{s} and \eqn{n} sensors
#' with distribution function \eqn{F}, that is
#' \deqn{R(t) = \sum_{i=1}^n s_i \sum_{j=0}^{i-1} {n \choose j} F(t)^j (1 - F(t))^{n-j},}
#' and so the mean is \eqn{\sum_i s_i E(X_{i:n})}, where \eqn{X_{i:n}} is the \eqn{i}th failure
#' time. Whatever the whole network shares, such as a frailty, is averaged over \eqn{R}.
#'
#' A network may never work, because its sensors landed badly, or too many sensors, sinks or links
#' were down from the start. That chance is a mass at time 0. If it may never fail, as when
#' reliable relays cover enough targets, its mean is infinite.
#'
#' @section As a part of a larger system:
#' The result serves wherever a sensor's lifetime does. Each such part is then a network of its
#' own, which fails independently of the others, so a frailty or a posterior draw is shared within
#' a part and not between parts. The larger system's intervals leave out the Monte Carlo error of
#' its parts, and say so. `fit_error = TRUE` reaches their fits, by the delta method.
#'
#' @param spec A spectrum or a [survival_signature()]. Or a layout or coherent system, which is
#'   solved as by [exact_spectrum()], and refused if it is too wide for that.
#' @param life The lifetime of a sensor. With several types, one for all or a list with one named
#'   for each. With a [stable_residual_life()], the result is the life that the network has left if
#'   top-ups stop.
#' @inheritParams network_reliability
#' @param alpha The coverage required. For a spectrum or signature it is one of its own, and can be
#'   left out if there is only one. For a layout the default is 1.
#' @return A `dspectrum_lifetime`. For several sizes, a list of them, with names such as
#'   `"n = 600"`, which has the same methods.
#' @seealso [lifetime-methods] and [predict.dspectrum_lifetime()].
#' @export
#' @examples
#' # The bridge, with unit exponential lives, lasts 49/60 on average
#' bridge <- as_spectrum(c(0, 0.2, 0.6, 0.2, 0))
#' bridge_life <- network_lifetime(bridge, lifetime("exp", rate = 1))
#' mean(bridge_life)
#'
#' # Two such bridges in parallel
#' network_lifetime(as_spectrum(c(0, 1)), bridge_life)
#'
#' # The paper's field, with its Monte Carlo errors
#' set.seed(1)
#' spec <- estimate_spectrum(sensor_field(0.075, 0.075), n = 650, reps = 2000)
#' life <- network_lifetime(spec, lifetime("weibull", shape = 1.5, scale = 10))
#' summary(life, probs = 0.01)
#' mean(network_lifetime(spec, lifetime("exp", rate = 0.1), n = c(550, 600, 650)))
network_lifetime <- function(spec, life, ..., n = NULL, alpha = NULL) {
  check_no_dots(...)
  check_given(spec)
  check_given(life)
  if (!is.null(alpha)) alpha <- check_alpha(check_positive(alpha))
  if (is_kind(spec, "field")) {
    stop_for("argument", c(
      "{.arg spec} is a random field, which has to be simulated first.",
      i = "Pass its {.fn estimate_spectrum} or, for several types, its {.fn survival_signature}."
    ))
  }
  spec <- check_stored(spec, c("spectrum", "signature", "layout"))
  types <- if (!is_kind(spec, "layout")) {
    type_names(spec)
  } else if (is_plain_list(life)) {
    names(type_counts(spec))
  }
  lives <- check_lives(life, types, \(life, arg) check_stored(life, "lifetime", arg))
  if (is_kind(spec, "layout")) {
    check_whole_layout(n, type_counts(spec) %||% fallible_count(spec))
    level <- check_network_alpha(spec, alpha %||% 1, is.null(alpha))
    spec <- solve_layout(spec, level, length(lives) > 1)
    n <- NULL
  }
  lives_by_size(at_one_level(spec, alpha), lives, check_size_grid(n, spec, 0))
}

# The life of a network of one size, or a list of them that is named by their `sizes`.
lives_by_size <- function(spec, lives, sizes) {
  check_limit(length(sizes[[1]]), "lives", "{.arg n} asks for")
  found <- .mapply(\(...) new_network_life(spec, lives, as.integer(c(...))), sizes, NULL)
  if (length(found) == 1) return(found[[1]])
  counts <- Map(paste, type_names(spec) %||% "n", "=", sizes)
  names(found) <- do.call(paste, c(unname(counts), sep = ", "))
  structure(found, class = c("dspectrum_lives", "list"))
}

# A layout's exact spectrum or, if it `has_types`, its exact signature.
solve_layout <- function(layout, alpha, has_types) {
  counts <- if (has_types) type_counts(layout) else fallible_count(layout)
  is_small <- sum(counts) <= limit_of("exact") && prod(counts + 1) <= limit_of("spectrum")
  spec <- if (is_small && has_types) {
    shares <- exact_shares(layout, counts, alpha)
    if (!is.null(shares)) new_signature(c(shares, trials = 1, grain = 0), counts, alpha, layout)
  } else if (is_small) {
    spectrum_if_exact(layout, alpha, sweep_work[["asked"]])
  }
  spec %||% stop_for("limit", c(
    "{.arg spec} is too large or too wide to solve exactly.",
    i = "Simulate it with {.fn {if (has_types) 'survival_signature' else 'estimate_spectrum'}},
         and pass the result."
  ))
}

# The numbers of a spectrum or signature at one of its alphas, without the network.
at_one_level <- function(spec, alpha) {
  levels <- table_of(spec)$alpha
  if (is.null(alpha) && length(levels) > 1) {
    stop_for("argument", "{.arg alpha} must be given, since {.arg spec} has several: {levels}.")
  }
  replace(table_of(model_at(spec, alpha %||% levels)), "network", list(NULL))
}

# See lifetime-network.R for what it holds.
new_network_life <- function(spec, lives, sizes) {
  parts <- list(spec = spec, lives = lives, sizes = sizes)
  parts$start <- network_chances(parts, 0)[c("reliability", "unreliability")]
  if (parts$start$reliability < least_working_share) {
    stop_for("lifetime", c(
      "With {counted(sum(sizes), 'sensor')}, this network never works, so it has no life.",
      i = "It needs more sensors, or a lower {.arg alpha}."
    ))
  }
  is_step <- vapply(lives, \(life) life$kind == "step", NA)
  life <- if (all(is_step)) network_steps(parts) else network_curve(parts)
  life$unit <- common_unit(lives)
  with_duds(life, parts$start$unreliability)
}

# The share that works is stored as 1 less the share that does not, which keeps four digits of this.
least_working_share <- 1e-12

common_unit <- function(lives) {
  units <- unique(unlist(lapply(lives, \(life) (life[["new"]] %||% life)[["unit"]])))
  if (length(units) > 1) {
    stop_for("argument", "{.arg life} must be in one unit of time, not in {paste0(units, 's')}.")
  }
  units
}

network_steps <- function(parts) {
  known <- min(vapply(parts$lives, known_until, double(1)))
  times <- sort(unique(unlist(lapply(parts$lives, `[[`, "times"))))
  times <- times[times <= known]
  surviving <- cummin(network_cdf(parts, times, upper = TRUE))
  life <- step_lifetime("network", times, surviving, known)
  life[c("family", "parameters")] <- list(network_family, parts)
  life
}

network_curve <- function(parts) {
  for (life in parts$lives) check_known(life, Inf)
  # Half of those that ever fail have done so by the `median`, which sets the scale of time.
  scale <- min(vapply(parts$lives, `[[`, double(1), "median"))
  ever <- network_cdf(parts, max(vapply(parts$lives, longest_time, double(1))))
  if (ever > 0) scale <- first_times(\(t, ...) network_cdf(parts, t) >= ever / 2, scale, bits = 12)
  life <- new_stored(
    "lifetime",
    kind = "curve", family = network_family, parameters = parts, median = max(scale, 1e-90)
  )
  life$tail <- network_tail(life)
  life$fit <- network_fit(parts$lives)
  life$evidence <- weakest_evidence(parts$lives)
  life
}

network_tail <- function(life) {
  # However small the chance of lasting for ever, it leaves no mean.
  if (network_cdf(life$parameters, Inf, upper = TRUE) > 0) return(c(1e190, 0, Inf))
  missed <- vapply(life$parameters$lives, mean_missed_by_scenarios, double(1))
  # A frailty near 0 spares every sensor at once, so the network's tail is as heavy as theirs.
  if (all(missed == 1)) return(c(1e190, 1, Inf))
  if (max(missed) > 1e-3) {
    warn_of("lifetime", c(
      "The mean of this network's life may be too low, by up to
       {format_number(100 * max(missed), 2)}%.",
      i = "That much of a sensor's mean is due to frailties nearer 0 than any that is averaged over.
           Survival and quantiles are little affected."
    ))
  }
  tail_numbers(far_tail(life))
}

# The share of a sensor's mean life that the scenarios of a shared frailty leave out.
mean_missed_by_scenarios <- function(life) {
  if (is_posterior(life)) return(mean_missed_by_scenarios(life$parameters$template))
  if (is_shared_mixture(life)) {
    return(max(vapply(mixture_members(life), mean_missed_by_scenarios, double(1))))
  }
  if (!shares_draw(life) || life$kind == "step") return(0)
  draws <- draws_of(life)
  seen <- sum(draws$weight * vapply(draws$lives, mean_life, double(1)))
  if (seen == Inf) 0 else 1 - seen / mean_life(life)
}

# The lives of the types after each small step of each fit: see lifetime-uncertainty.R.
network_fit <- function(lives) {
  steps <- lapply(unique(lives), function(life) {
    lapply(fit_of(life), \(step) list(lives = swap_life(lives, life, with_parameters(life, step))))
  })
  if (any(lengths(steps) > 0)) unlist(steps, recursive = FALSE)
}

# No one likelihood describes a network, so as a part it has only the delta method.
weakest_evidence <- function(lives) {
  all <- Filter(Negate(is.null), lapply(lives, evidence_of))
  if (length(all) == 0) return(NULL)
  weakest <- all[[which.min(vapply(all, `[[`, double(1), "df"))]]
  c(weakest[c("failures", "size", "df")], enough = max(weakest$enough, 30))
}

# The distribution function of `network_family`, which is found by its name.
# nolint start: object_name_linter.
pnetwork_life <- function(q, spec, lives, sizes, start, lower.tail = TRUE) {
  network_cdf(list(spec = spec, lives = lives, sizes = sizes, start = start), q, !lower.tail)
}
# nolint end

# Of the networks that work at first, the share that has failed by each `t`, or its `upper` tail.
network_cdf <- function(parts, t, upper = FALSE) {
  if (length(t) == 0) return(double())
  found <- network_chances(parts, t)
  start <- parts$start
  alive <- pmin(found$reliability / start$reliability, 1)
  if (upper) return(alive)
  if (start$unreliability > 0.5) return(1 - alive)
  lost <- found$unreliability - start$unreliability
  # A smaller difference is only rounding.
  pmin(lost * (lost > 1e-13 * start$unreliability) / start$reliability, 1)
}

network_scenarios <- function(parts, t, interval = NULL) {
  scenarios_of(parts$lives, \(life, ...) chances_in_batches(life, t), interval)
}

# What reliability_model() gives at each of the first `count` moments of some `chances`.
evaluate_network <- function(parts, chances, count) {
  reliability_model(parts$spec, 1)(lapply(parts$sizes, rep, count), chances, seq_len(count))
}

network_chances <- function(parts, t) {
  evaluate_network(parts, network_scenarios(parts, t)$estimate, length(t))
}
