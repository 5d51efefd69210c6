# What a user can see of a result, as nested lists of plain vectors: its printed text, what its
# methods give, and the parts that its help page names. Private fields are left free to change.

documented_parts <- list(
  dspectrum_plan = c(
    "policy", "schedule", "start_up", "safer", "cap", "layout", "random", "frontier", "spectrum"
  ),
  dspectrum_visit = c(
    "due", "due_interval", "due_date", "replace", "reliability", "before", "after", "met"
  ),
  dspectrum_layout = c("sensors", "sinks", "targets")
)

visible <- function(x) {
  if (inherits(x, "ggplot")) return(visible_plot(x))
  if (inherits(x, "sf")) {
    geometry <- sf::st_geometry(x)
    return(list(
      columns = visible_columns(sf::st_drop_geometry(x)), crs = sf::st_crs(x)$input,
      shapes = as.character(sf::st_geometry_type(geometry)), coordinates = unlist(geometry)
    ))
  }
  if (any(startsWith(class(x), "dspectrum_"))) return(visible_object(x))
  if (is.data.frame(x)) return(visible_columns(x))
  if (is.list(x)) return(lapply(x, visible))
  if (is.object(x)) list(class = class(x), text = format(x)) else x
}

visible_columns <- function(table) {
  lapply(as.list(as.data.frame(table)), visible)
}

visible_object <- function(x) {
  seen <- list(class = class(x), printed = utils::capture.output(print(x)))
  if (has_method(x, "as.data.frame")) seen$table <- visible_columns(x)
  if (has_method(x, "summary")) seen$summary <- visible(summary(x))
  if (inherits(x, "dspectrum_layout")) {
    seen$placement <- visible(x[["placement"]][c("curve", "met")])
  }
  parts <- unlist(documented_parts[class(x)], use.names = FALSE)
  c(seen, lapply(stats::setNames(nm = parts), \(part) visible(x[[part]])))
}

has_method <- function(x, generic) {
  own <- grep("^dspectrum_", class(x), value = TRUE)
  any(vapply(own, \(class) !is.null(utils::getS3method(generic, class, optional = TRUE)), NA))
}

visible_plot <- function(plot) {
  built <- ggplot2::ggplot_build(plot)
  list(
    labels = lapply(built$plot$labels, as.character), layers = lapply(built$data, visible_columns)
  )
}
