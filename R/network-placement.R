# What a layout knows of the placement that made it: `what` was added, the `curve` of what each
# addition buys, and whether the aim was `met`. If there was a layout `before`, it also has what
# that `was` worth, and which of its sensors were `dead`. The sensors that this or any earlier
# placement added are `planned`.

has_sound_placement <- function(layout) {
  placement <- layout[["placement"]]
  if (is.null(placement)) return(TRUE)
  curve <- placement$curve
  all(
    rlang::is_string(placement$what, c("sensors", "sinks")), is.data.frame(curve), nrow(curve) > 0,
    are_numbers(c(curve$added, curve$coverage, curve$coverage_se), 3 * nrow(curve), 0),
    is.null(curve$alpha) || are_numbers(unlist(curve[interval_columns]), 4 * nrow(curve), 0, 1),
    is.logical(layout[[placement$what]]$added), rlang::is_bool(placement$met),
    are_counts(placement$planned, low = 1, high = nrow(layout$sensors)),
    is.null(placement$was) || identical(names(placement$was), names(curve)[-1]),
    is.null(placement$before) || is_sound(placement$before, "layout")
  )
}

describe_placement <- function(placement) {
  if (is.null(placement)) return(NULL)
  outcome <- function(row) {
    if (!is.null(row$alpha)) return(format_interval(row))
    paste0(
      format_probability(row$coverage),
      if (row$coverage_se > 0) sprintf(" (se %.2g)", row$coverage_se)
    )
  }
  last <- last_row(placement$curve)
  measure <- paste0("reliability at ", 100 * last$alpha, "% coverage")
  paste0(
    "With ", counted(last$added, sub("s$", "", placement$what)), " placed, ",
    if (is.null(last$alpha)) "mean coverage" else measure,
    " is ", outcome(last), if (!is.null(placement$was)) paste0(". It was ", outcome(placement$was)),
    if (!placement$met) ". That misses the target", "."
  )
}
