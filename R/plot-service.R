# Maps of a running network: which sensors matter, which targets are at risk, and a visit.

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_importance <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  check_columns(object, c("sensor", "importance", "se"), "object")
  shown <- as.data.frame(object)
  # After an edit, the ranks may no longer be those of the values.
  is_ranked <- is.numeric(shown[["rank"]]) && !isTRUE(about_of(object)$has_strangers)
  panel <- group_numbers(shown, intersect(c("alpha", "t"), names(shown)))
  rank <- if (is_ranked) shown$rank else -shown$importance
  tie <- group_numbers(data.frame(panel, rank), c("panel", "rank"))
  shown$chance <- stats::ave(shown$importance, tie)
  shown$is_grey <- is_in_crowded_lead(shown$chance, panel)
  caption <- if (max(shown$chance) <= least_shown) {
    "No single sensor was seen to matter."
  } else if (anyDuplicated(tie)) {
    "Sensors that can't be told apart share a colour."
  } else {
    errors_caption(shown$se)
  }
  chance_map(object, shown, "sensor", "Birnbaum\nimportance", caption, if (any(shown$is_grey)) {
    paste0(
      "None stands out: the grey sensors tie for first, at ",
      format_range(shown$chance[shown$is_grey], \(x) format_number(x, 2)), " each."
    )
  })
}

# A tie for first place singles no sensor out if it takes in all of them, or most of them and
# more than a handful.
is_in_crowded_lead <- function(value, panel) {
  is_first <- value > least_shown & value == stats::ave(value, panel, FUN = max)
  tied <- stats::ave(as.double(is_first), panel, FUN = sum)
  size <- tabulate(panel)[panel]
  is_first & tied > 1 & (tied == size | tied > pmax(size / 2, 5))
}

errors_caption <- function(se) {
  if (max(se) > least_shown) paste0("Standard errors are at most ", format_number(max(se), 2), ".")
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_risk <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  check_columns(object, c("target", "risk", "se"), "object")
  caption <- if (max(object$risk) == 0) "No target was ever seen to be uncovered."
  shown <- replace(as.data.frame(object), c("chance", "is_grey"), list(object$risk, FALSE))
  chance_map(
    object, shown, "target", "Risk of being\nuncovered", caption %||% errors_caption(object$se)
  )
}

# A smaller chance is as good as none.
least_shown <- 1e-12

# Colours each sensor or target, by `role`, with the `chance` that is `shown`, unless it
# `is_grey`. The scale starts from 0.
chance_map <- function(table, shown, role, name, caption, subtitle = NULL) {
  about <- about_of(table)
  when <- if (length(unique(shown[["date"]])) == length(unique(shown[["t"]]))) "date" else "t"
  panels <- varying_columns(shown, c("alpha", when, setdiff(label_columns(shown, about), "id")))
  # Text that only describes each sensor or target makes no panel.
  if (!anyDuplicated(shown[c(role, intersect(panels, c("alpha", when)))])) {
    panels <- intersect(panels, c("alpha", when))
  }
  check_one_result(table, c(role, panels))
  layout <- layout_of(table, role, "object")
  if (is_system(layout)) return(system_chances(layout, shown, role, panels))
  nodes <- map_nodes(layout, about$dead)
  points <- take_rows(
    nodes[intersect(c("x", "y", "floor"), names(nodes))], which(nodes$role == role)[shown[[role]]]
  )
  chance <- shown$chance
  shown <- cbind(shown[panels], points, chance = replace(chance, shown$is_grey, NA))
  links <- map_links(layout, nodes)
  has_context <- if (role == "sensor") is.null(layout$plane) else !is_own_target(layout)
  is_marked <- grepl("^(Sink|Reliable relay|Sensor, dead)", nodes$kind)
  is_under_crosses <- role == "sensor" || is_own_target(layout)
  context <- nodes[is_marked | (has_context & nodes$role != role), ]
  caption <- c(caption, links$note, if (isTRUE(about$has_strangers)) {
    "Some rows were edited or come from another table. All are drawn on the first one's network."
  })
  subtitle <- c(if (any(nodes$is_down)) describe_coverage(layout, nodes), subtitle)
  new_map(layout, nodes, caption, lapply(shown[panels], unique), subtitle) +
    link_layers(links$segments) +
    ggplot2::geom_point(
      ggplot2::aes(fill = .data$chance), shown[order(chance), ],
      shape = if (role == "sensor") 21 else 22,
      size = 1 + 2.4 * elbow_room(nodes[nodes$role == role, ]), colour = "grey30", stroke = 0.2
    ) +
    node_layers(context, if (role == "target") 0.6 else 1, crosses = if (is_under_crosses) 2.4) +
    ggplot2::scale_fill_viridis_c(
      name, direction = -1, limits = c(0, if (max(chance) > least_shown) max(chance) else 1),
      labels = \(x) format_number(x, 2), n.breaks = 4, na.value = "grey80",
      guide = if (all(is.na(shown$chance))) "none" else "colourbar"
    )
}

#' @rdname dspectrum-plots
#' @exportS3Method ggplot2::autoplot
autoplot.dspectrum_visit <- function(object, ...) { # nolint: object_name_linter.
  check_no_dots(...)
  visit <- check_stored(object, "visit")
  layout <- visit$layout
  if (is_system(layout)) return(visit_to_system(visit))
  nodes <- map_nodes(layout, visit$dead)
  nodes$type <- NULL
  sensors <- which(!layout$sensors$reliable)
  renew <- visit$replace$sensor
  state <- ifelse(nodes$is_down, 1, ifelse(nodes$is_connected, 2, 3))
  nodes$kind[sensors] <- c("Dead, can be left", "Working", "Working, cut off")[state[sensors]]
  nodes$kind[renew] <- paste("Renew:", c("dead", "still working", "working, cut off"))[state[renew]]
  links <- map_links(layout, nodes)
  labels <- if (length(renew) %in% 1:40) {
    ids <- ggplot2::aes(label = id_text(.data$node))
    ggplot2::geom_text(ids, nodes[renew, ], size = 3, vjust = -0.9)
  }
  new_map(layout, nodes, links$note, subtitle = describe_coverage(layout, nodes)) +
    link_layers(links$segments) +
    node_layers(nodes[nodes$role != "target" | !is_own_target(layout), ]) + labels
}
