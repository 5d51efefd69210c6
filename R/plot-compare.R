# Plots that set designs side by side.

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_comparison <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  has_columns <- has_numbers(object, c("alpha", "t", "difference", "lower", "upper"))
  if (!has_columns || is.null(object[["design"]]) || nrow(object) == 0) {
    stop_for("argument", "{.arg object} must have rows, and the columns that
                          {.fn compare_designs} gave it.")
  }
  about <- about_of(object)
  if ("first" %in% about$differs) {
    stop_for("argument", "{.arg object} binds comparisons with different first designs.")
  }
  data <- unique(as.data.frame(object))
  check_one_result(data, c("design", "alpha", "t"))
  data$design <- factor(data$design, unique(data$design))
  label <- paste("Reliability less that of", about[["first"]] %||% "the first design")
  # The axis names the first design, and dominance is not drawn.
  caption <- setdiff(table_notes(object), about$printed_only)
  is_one_time <- length(unique(data$t)) == 1
  time <- time_label(about$unit)
  new_plot(
    data, by_group(if (is_one_time) "design" else "t", "difference", "design"),
    if (is_one_time) paste0("Design, at ", tolower(time), " ", format_number(data$t[1])) else time,
    label, caption
  ) +
    dashed(ggplot2::geom_hline, yintercept = 0) +
    estimate_layers(sparse = length(unique(data$t)) < 8) +
    group_scales(data$design, "Design") +
    ggplot2::guides(colour = if (is_one_time) "none" else "legend", fill = "none") +
    facet_by(data, "alpha")
}

# These two methods see every plain list, and pass on any that holds no spectrum.
holds_spectra <- function(x) {
  any(vapply(x, is_kind, NA, "spectrum"))
}

#' @export
plot.list <- function(x, ...) {
  if (holds_spectra(x)) draw(x, ...) else NextMethod()
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.list <- function(object, ...) { # nolint: object_name_linter.
  if (!holds_spectra(object)) return(NextMethod())
  check_no_dots(...)
  spectra <- Map(check_stored, object, "spectrum", sprintf("object[[%d]]", seq_along(object)))
  labels <- rlang::names2(object)
  labels <- make.unique(ifelse(labels == "", paste("Spectrum", seq_along(object)), labels), " ")
  data <- do.call(rbind, Map(cumulative_spectrum, spectra, labels))
  data$spectrum <- factor(data$spectrum, labels)
  is_one_size <- length(unique(data$n)) == 1
  data$at <- if (is_one_size) data$failures else data$failures / data$n
  label <- if (is_one_size) paste("Failures, of", format_count(data$n[1]))
  new_plot(
    as_steps(data), by_group("at", "stopped", "spectrum"), label %||% "Share of the sensors failed",
    "Probability that the network has stopped",
    if (all(vapply(spectra, is_exact, NA))) "Exact" else "Pointwise 95% intervals"
  ) +
    estimate_layers() +
    list(if (is_one_size) ggplot2::scale_x_continuous(breaks = \(x) unique(round(pretty(x))))) +
    group_scales(data$spectrum, NULL) +
    facet_by(data, "alpha")
}

# The chance that a network has `stopped` after each number of `failures`, with its bounds.
cumulative_spectrum <- function(spec, label) {
  do.call(rbind, lapply(seq_along(spec$alpha), function(goal) {
    shares <- tally_shares(apply(tally_at(spec, goal), 2, \(tally) cumsum(rev(tally))), spec)
    shares <- with_normal_bounds(take_rows(shares, seq_len(spec$n + 1)), "probability", "se")
    data.frame(
      spectrum = label, alpha = spec$alpha[goal], n = spec$n, failures = 0:spec$n,
      stopped = shares$probability, shares[c("lower", "upper")]
    )
  }))
}

# Each value holds until the next failure, so every row is repeated where the next begins.
as_steps <- function(data) {
  rows <- rep(seq_len(nrow(data)), ifelse(data$failures < data$n, 2, 1))
  steps <- take_rows(data, rows)
  steps$at <- data$at[rows + duplicated(rows)]
  steps
}
