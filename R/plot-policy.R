# Plots of reliability over time, and of policies.

cost_label <- "Cost per unit time"

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_reliability <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  check_columns(object, c("alpha", "t", "reliability", "lower", "upper"), "object")
  data <- as.data.frame(object)
  is_dated <- inherits(data[["date"]], c("Date", "POSIXct")) && !anyNA(data$date)
  time <- if (is_dated) "date" else "t"
  series <- time_series(object, as.double(data[[time]]))
  data$series <- series$values
  is_sparse <- length(unique(data$t)) < 8 || has_rivals(data[c("alpha", "series", time)], data)
  subtitle <- if (all(data$reliability == 0)) {
    if (min(data$t) == 0) "The network is already down." else "The network is down at every time."
  }
  # A layer that a user adds from another table inherits this, and has no `series`.
  mapping <- by_group(time, "reliability", if (series$is_alpha) "alpha" else "series")
  label <- if (is_dated) "Date" else time_label(about_of(object)$unit)
  new_plot(data, mapping, label, "Reliability", table_notes(object), subtitle) +
    estimate_layers(is_sparse) +
    chance_axis(data$reliability, data) +
    group_scales(data$series, series$title) +
    if (!series$is_alpha) facet_by(data, "alpha")
}

# Whether rows with the same `keys` differ in reliability.
has_rivals <- function(keys, data) {
  nrow(unique(keys)) < nrow(unique(cbind(keys, data["reliability"])))
}

# One table's reliability may rise at a visit, and its times be in any order, so it is split
# only if there is a sign that it was bound. Text that names each time names no curve.
time_series <- function(table, time) {
  about <- about_of(table)
  data <- as.data.frame(table)
  names_curves <- \(name) 2 * length(unique(data[[name]])) <= nrow(data)
  is_bound <- length(about$differs) > 0 || has_rivals(data.frame(data$alpha, time), data)
  if (!is_bound) return(as_series(data, Filter(names_curves, label_columns(data, about))))
  bound_series(table, time, data$reliability, "Table", must_fall = FALSE)
}

# How policies are drawn by a criterion: their `data`, with its `lower` and `upper` bounds; a
# `label` for it and a `risk_label` for its complement; and the `notes` for a caption.
criterion_view <- function(policies, criterion) {
  data <- as.data.frame(policies)
  notes <- table_notes(policies)
  if (criterion == "availability") {
    check_columns(data, c("availability", "availability_se"), "object")
    return(list(
      data = with_normal_bounds(data, "availability", "availability_se"),
      label = "Availability", risk_label = "Share of time down",
      notes = c(notes, "Availability is drawn with 1.96 standard errors on each side.")
    ))
  }
  # Rows may differ in the moment that they are for, or their sources may be lost.
  about <- about_of(policies)
  is_mixed <- isTRUE(about$has_strangers) || "lowest" %in% about$differs
  labels <- if (is_mixed) {
    c("Reliability", "Chance of being down")
  } else if (isTRUE(about$lowest)) {
    c("Lowest reliability", "Greatest chance of being down")
  } else {
    c("Reliability just before a visit", "Chance of being down at a visit")
  }
  check_columns(data, c("lower", "upper"), "object")
  list(data = data, label = labels[1], risk_label = labels[2], notes = notes)
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_policies <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  policies <- as_policies(object)
  criterion <- check_criterion(NULL, object)
  view <- criterion_view(policies, criterion)
  data <- check_columns(view$data, criterion, "object")
  labels <- label_columns(data, about_of(object))
  if (length(unique(data$n)) == 1 && length(unique(data$delta)) > 1) {
    return(interval_plot(data, criterion, view$label, labels, view$notes))
  }
  # A curve for each of hundreds of sizes would be a solid block.
  sizes <- sort(unique(data$n))
  shown <- evenly(sizes, 7)
  data <- data[data$n %in% shown, ]
  caption <- c(view$notes, if (length(shown) < length(sizes)) {
    paste("Showing", length(shown), "of", length(sizes), "sizes.")
  })
  panels <- c("alpha", intersect("retire_after", names(data)), labels)
  is_curve <- !anyDuplicated(data[c(panels, "n", "delta")]) && length(unique(data$delta)) >= 8
  new_plot(data, by_group("cost_rate", criterion, "n"), cost_label, view$label, caption) +
    estimate_layers(sparse = !is_curve) +
    chance_axis(data[[criterion]], data) +
    group_scales(data$n, "Sensors") +
    facet_by(data, panels)
}

# With one number of sensors, the interval is the only decision. Costs are marked.
interval_plot <- function(data, criterion, label, labels, notes) {
  kinds <- c(labels, intersect(c("retire_after", "threshold"), names(data)))
  series <- as_series(data, kinds)
  data$series <- series$values
  is_curve <- !anyDuplicated(data[c("alpha", "series", "delta")]) && length(unique(data$delta)) >= 8
  marks <- spread_rows(data, "delta", if (nlevels(data$series) > 2) 4 else 8)
  marks$label <- format_number(marks$cost_rate, 3)
  caption <- c("Labels give the cost per unit time.", notes)
  new_plot(data, by_group("delta", criterion, "series"), "Time between visits", label, caption) +
    estimate_layers(sparse = !is_curve) +
    chance_axis(data[[criterion]], data) +
    mark_layers(marks) +
    group_scales(data$series, series$title) +
    if (!series$is_alpha) facet_by(data, "alpha")
}

# The columns that tell one option from another: text, or what was grouped by.
label_columns <- function(data, about) {
  is_text <- vapply(data, \(column) is.character(column) || is.factor(column), logical(1))
  Filter(\(name) length(unique(data[[name]])) > 1, union(names(data)[is_text], about$by))
}

never_rises <- function(x, y) {
  !is.unsorted(-y[order(x, -y)])
}

# The as_series() of curves of `y` against `x` that may have been bound together. They are told
# apart by their labels or, if those are not enough, by where each starts again: where `x` goes
# back or, if a curve `must_fall`, where `y` rises. Such curves are numbered under `name`.
bound_series <- function(table, x, y, name, must_fall) {
  data <- as.data.frame(table)
  labels <- label_columns(data, about_of(table))
  run <- rep(1L, nrow(data))
  for (rows in split(seq_along(x), group_numbers(data, c("alpha", labels)))) {
    if (never_rises(x[rows], y[rows]) && !anyDuplicated(x[rows])) next
    run[rows] <- cumsum(c(TRUE, diff(x[rows]) < 0 | (must_fall & diff(y[rows]) > 0)))
  }
  data[[name]] <- if (max(run) <= length(palette)) run else 1
  as_series(data, c(labels, name))
}

# A factor of `values` for the curves that some `columns` tell apart, and its
# `title`. If none does, it `is_alpha`.
as_series <- function(data, columns) {
  columns <- Filter(\(name) length(unique(data[[name]])) > 1, columns)
  if (length(columns) == 0) {
    return(list(values = factor(data$alpha), title = alpha_label, is_alpha = TRUE))
  }
  text <- do.call(paste, c(unname(data[columns]), sep = ", "))
  title <- toString(setdiff(columns, c("option", "policy")))
  list(values = factor(text, unique(text)), title = if (nzchar(title)) title, is_alpha = FALSE)
}

# For each curve, the rows nearest to `count` evenly spaced values of a column.
spread_rows <- function(data, column, count) {
  curves <- split(seq_len(nrow(data)), data[c("alpha", "series")], drop = TRUE)
  rows <- lapply(curves, function(rows) {
    values <- data[[column]][rows]
    wanted <- seq(min(values), max(values), length.out = count)
    unique(rows[vapply(wanted, \(value) which.min(abs(values - value)), integer(1))])
  })
  data[unlist(rows), ]
}

mark_layers <- function(marks) {
  list(
    ggplot2::geom_point(data = marks, size = 1.2, show.legend = FALSE),
    ggplot2::geom_text(
      ggplot2::aes(label = .data$label), marks,
      hjust = -0.15, vjust = -0.5, size = 3, check_overlap = TRUE, show.legend = FALSE
    ),
    ggplot2::scale_x_continuous(expand = ggplot2::expansion(c(0.03, 0.12)))
  )
}
