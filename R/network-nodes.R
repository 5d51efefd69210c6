# A layout as an object: its nodes, its soundness, and how it is summed up.

fallible_count <- function(layout) {
  sum(!layout$sensors$reliable)
}

# The layout behind a result table, whose column `role` holds rows of its sensors or targets.
layout_of <- function(table, role, arg) {
  layout <- check_stored(about_of(table)$layout, "layout", paste("the layout of", arg))
  if (!are_numbers(table[[role]], nrow(table), 1, nrow(layout[[paste0(role, "s")]]))) {
    stop_for("argument", "{.arg {arg}} must have a column {.field {role}} that fits its layout.")
  }
  layout
}

is_own_target <- function(layout) {
  !is.null(layout[["plane"]]) && is.null(layout$sense_radius)
}

node_roles <- function(layout) {
  sizes <- vapply(layout[c("sensors", "sinks", "targets")], nrow, integer(1))
  rep(c("sensor", "sink", "target"), sizes)
}

is_sound_layout <- function(x) {
  has_xy <- !is.null(c(x$comm_radius, x$sense_radius)) || !is.null(x[["plane"]])
  role <- node_roles(x)
  reliable <- x$sensors$reliable
  is_whole <- all(
    is_sound_link_model(x), has_sound_placement(x),
    is.null(x[["chance"]]) || are_numbers(x$chance, nrow(x$arcs), 0, 1, "double"),
    are_sound_points(x$sensors, "sensors", has_xy),
    are_sound_points(x$sinks, "sinks", has_xy),
    are_sound_targets(x$targets, has_xy),
    is.logical(reliable), length(reliable) == nrow(x$sensors), !all(reliable),
    !anyNA(reliable), length(node_column(x, "id")) == length(role),
    is.null(x$outline) || are_sound_points(x$outline, "pieces"),
    is.null(x$sensors[["type"]]) || are_type_names(names(type_counts(x))),
    !anyNA(x$sensors[["type"]][!reliable]),
    identical(ncol(x$arcs), 2L), are_counts(x$arcs, low = 1, high = length(role))
  )
  is_whole && all(x$arcs[, 1] <= sum(role != "target"), (role != "sink")[x$arcs[, 2]])
}

# A column over sensors, sinks and targets, or NULL unless all have it.
node_column <- function(layout, name) {
  parts <- lapply(layout[c("sensors", "sinks", "targets")], `[[`, name)
  # unlist() would write the number 100000 beside text as "1e+05".
  if (name == "id" && !all(vapply(parts, is.numeric, NA))) parts <- lapply(parts, id_text)
  if (all(lengths(parts) > 0)) unlist(parts, use.names = FALSE)
}

#' @export
as.data.frame.dspectrum_layout <- function(x, ...) {
  warn_of_unused(...)
  x <- check_stored(x, "layout")
  data.frame(
    node = node_column(x, "id"), role = node_roles(x),
    x = node_column(x, "x") %||% NA_real_, y = node_column(x, "y") %||% NA_real_
  )
}

#' @export
summary.dspectrum_layout <- function(object, ...) {
  warn_of_unused(...)
  object <- check_stored(object, "layout")
  n <- nrow(object$sensors)
  data.frame(
    sensors = n, sinks = nrow(object$sinks), targets = nrow(object$targets),
    links = sum(layout_links(object)$to <= n),
    coverage = network_coverage(object)
  )
}

#' @export
print.dspectrum_layout <- function(x, ...) {
  warn_of_unused(...)
  layout <- check_stored(x, "layout")
  facts <- summary(layout)
  links <- counted(facts$links, "link")
  relays <- facts$sensors - fallible_count(layout)
  show_lines(
    paste0(
      "<sensor layout> ", counted(facts$sensors, "sensor"),
      if (relays > 0) paste0(" (", format_count(relays), " perfectly reliable)"),
      ", ", describe_ends(layout)
    ),
    describe_links(layout),
    describe_types(type_counts(layout)),
    paste0(
      if (is_star(layout)) "Coverage " else paste(links, "between sensors; coverage "),
      format_probability(facts$coverage), " with all working"
    ),
    describe_placement(layout[["placement"]])
  )
  invisible(x)
}
