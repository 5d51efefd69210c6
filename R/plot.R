#' Plots
#'
#' `ggplot2::autoplot()` returns a ggplot that you can change. `plot()` draws it,
#' and returns it invisibly.
#'
#' * A **field** or **layout** is drawn as a map, and so are the results of
#'   [sensor_importance()], [target_risk()] and [plan_visit()]. A map shades links by their
#'   chance, and has a panel for each floor. Where links would merge into a blot, it keeps a
#'   few for each node, and says so.
#' * A map shows the network as it is today. Dead sensors, and sinks whose uptime is 0, are
#'   marked and have no links. A working sensor with no path to a sink is *cut off*. Paths and
#'   today's coverage take every other sink and link to be up.
#' * On a map of **importance**, tied sensors share a colour. If most are tied for first place,
#'   they are grey, since none stands out.
#' * A **coherent system** has no map. It and its visits show its minimal cut sets, and its
#'   importances and risks are points with intervals.
#' * A **placement** shows the layout before and after, and its **curve** what each addition buys.
#' * A **spectrum** shows the chance that each failure is the critical one, and a
#'   **survival signature** of one or two types shows its table.
#' * A **list of spectra** shows a cumulative curve for each: the chance that the network has
#'   stopped after so many failures or, if sizes differ, such a share. Lower is better. Any other
#'   list is plotted as it would be without this package.
#' * A **comparison** of designs shows each difference in reliability, with its interval.
#' * A **lifetime** shows its distribution function, over the Kaplan-Meier curve if it
#'   was fitted to a log.
#' * **Reliability** over time shows its interval as a band. Tables that were bound together
#'   get a curve each, named by any column of text.
#' * **Policies** show reliability against cost, with a curve for each size. With
#'   one size, as for a layout, they show it against the time between visits.
#' * A **frontier** shows the chance of failure against cost on a log scale, with
#'   its interval, and a curve for each option. A **plan** adds the chosen policy, and its aim as a
#'   dashed line. If the aim is an `availability` or a `downtime_cost`, it shows the share of time
#'   down. With the second, the line joins points that would cost the same as the plan, counting
#'   downtime but not its discount.
#' * A plan's **schedule** shows each visit's reliability, sensors and cost.
#'
#' @param object The result to plot.
#' @param ... Must be empty.
#' @return A ggplot.
#' @name dspectrum-plots
#' @evalNamespace sprintf("S3method(plot, dspectrum_%s, draw)", plotted_kinds)
#' @evalRd sprintf("\\alias{plot.dspectrum_%s}", plotted_kinds)
#' @examples
#' set.seed(1)
#' spec <- estimate_spectrum(sensor_field(0.075, 0.075), n = 900, reps = 5000)
#' ggplot2::autoplot(spec) + ggplot2::labs(title = "900 sensors")
NULL

# Each has an autoplot() method, and draw() as its plot() method.
plotted_kinds <- c(
  "comparison", "curve", "field", "importance", "layout", "lifetime", "lives", "plan", "policies",
  "reliability", "risk", "schedule", "signature", "spectrum", "visit"
)

# ggplot2 is called through `::`, so that loading this package does not load it.
draw <- function(x, ...) {
  figure <- ggplot2::autoplot(x, ...)
  print(figure)
  invisible(figure)
}

# Okabe and Ito's colours, which people with colour blindness can tell apart.
palette <- c(
  blue = "#0072B2", vermilion = "#D55E00", green = "#009E73", pink = "#CC79A7",
  orange = "#E69F00", sky = "#56B4E9", black = "#000000"
)

# Colour and fill for `groups`, with no legend if there is only one.
group_scales <- function(groups, name) {
  size <- nlevels(factor(groups))
  guide <- if (size > 1) "legend" else "none"
  both <- c("colour", "fill")
  if (size > length(palette)) {
    return(ggplot2::scale_colour_viridis_d(name, end = 0.9, aesthetics = both))
  }
  ggplot2::scale_colour_manual(name, values = unname(palette), aesthetics = both, guide = guide)
}

new_plot <- function(data, mapping, x, y, caption = NULL, subtitle = NULL) {
  wrapped <- \(text, width) if (length(text) > 0) paste(strwrap(text, width), collapse = "\n")
  ggplot2::ggplot(as.data.frame(data), mapping) +
    ggplot2::labs(x = x, y = y, caption = wrapped(caption, 90), subtitle = wrapped(subtitle, 70)) +
    ggplot2::theme_minimal() +
    ggplot2::guides(x = ggplot2::guide_axis(check.overlap = TRUE)) +
    ggplot2::theme(
      panel.grid.minor = ggplot2::element_blank(), plot.caption.position = "plot",
      plot.title.position = "plot"
    )
}

# A line with a band from `lower` to `upper`, or points with bars if `sparse`.
estimate_layers <- function(sparse = FALSE, data = NULL) {
  bounds <- ggplot2::aes(ymin = .data$lower, ymax = .data$upper)
  if (sparse) return(list(ggplot2::geom_pointrange(bounds, data, size = 0.25)))
  band <- ggplot2::geom_ribbon(bounds, data, colour = NA, alpha = 0.25)
  list(band, ggplot2::geom_line(data = data))
}

# A chance that stays at 0 or 1 is shown on the whole scale, or its band would fill the plot.
chance_axis <- function(chance, bounds) {
  is_level <- diff(range(chance)) <= min(bounds$upper - bounds$lower)
  if (max(chance) < 0.001 || (min(chance) > 0.999 && is_level)) {
    ggplot2::coord_cartesian(ylim = 0:1)
  }
}

# Refuses a table in which two results would be drawn over one another.
check_one_result <- function(table, keys) {
  is_mixed <- any(c("layout", "dead") %in% about_of(table)$differs)
  if (is_mixed || anyDuplicated(group_numbers(table, intersect(keys, names(table))))) {
    stop_for("argument", c(
      "{.arg object} binds results that one plot can't tell apart.",
      i = "Plot the rows of each by themselves."
    ))
  }
}

by_group <- function(x, y, group) {
  ggplot2::aes(
    .data[[x]], .data[[y]], colour = factor(.data[[group]]), fill = factor(.data[[group]])
  )
}

# A line that marks an aim.
dashed <- function(geom, ...) {
  geom(..., linetype = 2, colour = "grey40")
}

varying_columns <- function(data, names) {
  Filter(\(name) length(unique(data[[name]])) > 1, names)
}

facet_by <- function(data, ...) {
  varying <- varying_columns(data, c(...))
  if (length(varying) > 0) ggplot2::facet_wrap(varying, labeller = ggplot2::label_both)
}

alpha_label <- "Coverage\nrequired"

time_label <- function(unit, what = "Time") {
  paste0(what, if (rlang::is_string(unit)) paste0(" (", unit, "s)"))
}
