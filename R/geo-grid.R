#' A regular grid of targets
#'
#' Describes a grid to pass as `targets`. [sensor_field()] lays it over the
#' bounding box of the region and keeps the points inside the region or on its
#' edge. [sensor_layout()] lays it over the bounding box of the sensors.
#'
#' On a region that is lines, the targets follow the lines: `spacing` apart, or `nx`
#' of them in all.
#'
#' @param nx,ny The numbers of columns and rows. The outer ones lie on the edges
#'   of the box, and a single one runs through its middle.
#' @param spacing The distance between neighbouring targets, instead of `nx` and
#'   `ny`. This grid is centred in the box.
#' @param z For a layout, the heights of its floors. The grid is repeated at each.
#' @inheritParams sensor_field
#' @return A `dspectrum_grid`.
#' @export
#' @examples
#' sensor_field(0.075, 0.075, targets = target_grid(21))
#'
#' triangle <- cbind(x = c(0, 400, 0), y = c(0, 0, 300))
#' sensor_field(40, 30, triangle, target_grid(spacing = 25))
#'
#' # Three floors
#' target_grid(spacing = 5, z = c(1, 4, 7))
target_grid <- function(nx = NULL, ny = nx, ..., spacing = NULL, z = NULL) {
  check_no_dots(...)
  if (check_one_of(nx = nx %||% ny, spacing = spacing) == "spacing") {
    check_positive(without_units(spacing), arg = "spacing")
    grid <- new_stored("grid", spacing = spacing)
  } else {
    grid <- new_stored("grid", size = c(check_count(nx, "targets"), check_count(ny, "targets")))
    check_limit(prod(grid$size), "targets", "The grid has")
  }
  heights <- without_units(z)
  if (!is.null(z)) check_numbers(heights, \(x) x >= -1e100, "finite number%s", FALSE, "z")
  grid$z <- z[!duplicated(heights)]
  grid
}

is_sound_grid <- function(x) {
  (are_counts(x$size, 2, 1) || are_numbers(unclass(x$spacing), 1, low = 1e-300)) &&
    (is.null(x$z) || (length(x$z) > 0 && are_numbers(unclass(x$z))))
}

#' @export
print.dspectrum_grid <- function(x, ...) {
  warn_of_unused(...)
  grid <- check_stored(x, "grid")
  show_lines(paste0(
    "<target grid> ", paste(grid$size, collapse = " by "),
    if (is.null(grid$size)) paste("spacing", format(grid$spacing)),
    if (!is.null(grid$z)) paste(", at heights", toString(format(grid$z, trim = TRUE), 60))
  ))
  invisible(x)
}

# The grid's positions along each axis, from `low` to `high`.
lattice_axes <- function(grid, low, high, plane) {
  span <- extent <- high - low
  size <- grid$size[seq_along(low)]
  if (is.null(size)) {
    spacing <- in_plane_units(grid$spacing, plane, "spacing")
    size <- floor(extent / spacing + 1e-9) + 1
    span <- pmin((size - 1) * spacing, extent)
  }
  size[extent == 0] <- 1
  span[size == 1] <- 0
  check_limit(prod(size, max(length(grid$z), 1)), "targets", "The grid has")
  lapply(seq_along(low), function(i) {
    low[i] + (extent[i] - span[i]) / 2 + span[i] * (seq_len(size[i]) - 1) / max(size[i] - 1, 1)
  })
}

grid_points <- function(grid, box, plane) {
  grid <- check_stored(grid, "grid", "targets")
  axes <- stats::setNames(lattice_axes(grid, box[1:2], box[3:4], plane), c("x", "y"))
  if (!is.null(grid$z)) axes$z <- as.double(in_plane_units(grid$z, plane, "z"))
  expand.grid(axes, KEEP.OUT.ATTRS = FALSE)
}

# The points of a grid that lie in a region from survey_region().
clipped_grid <- function(grid, region, plane) {
  grid <- check_stored(grid, "grid", "targets")
  if (!is.null(grid$z)) {
    stop_for("argument", c(
      "A field is flat, so the grid of {.arg targets} can't have {.arg z}.",
      i = "For a building with floors, use {.fn sensor_layout}."
    ))
  }
  if (are_segments(region$pieces)) {
    if (!is.null(grid$size) && !grid$size[2] %in% c(1, grid$size[1])) {
      stop_for(
        "argument", "On lines, a grid of {.arg targets} has one row, so leave out {.arg ny}."
      )
    }
    return(points_along(region$pieces, lattice_axes(grid, 0, region$length, plane)[[1]]))
  }
  box <- bounding_box(region$outline)
  if (is_local(plane)) {
    # A rectangle in degrees tapers once projected, and would lose its edge rows.
    extent <- box[3:4] - box[1:2]
    box <- box + c(1, 1, -1, -1) * pmin(max(extent)^2 / 2e6, 0.005 * extent)
  }
  points <- grid_points(grid, box, plane)
  points <- take_rows(points, within_pieces(points, region$pieces))
  if (nrow(points) == 0) {
    stop_for("region", c(
      "No point of the grid of {.arg targets} lies in {.arg region}.",
      i = "Use a finer grid."
    ))
  }
  points
}
