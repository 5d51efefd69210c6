# Where parts may go when the user lists no candidates: a fine grid, and lattices to start from.

# The pieces of a site's region. A layout with none has the box around its nodes.
region_pieces <- function(site) {
  if (!is.null(site[["length"]])) return(as_segments(site$outline))
  if (!is.null(site[["outline"]])) return(as_trapezoids(site$outline, "site"))
  box <- bounding_box(node_points(site))
  if (all(box[3:4] > box[1:2])) return(raster_cells(box, c(1, 1)))
  data.frame(
    x0 = box[1], y0 = box[2], x1 = box[3] + (box[3] == box[1] & box[4] == box[2]), y1 = box[4]
  )
}

extent_of <- function(pieces) {
  if (are_segments(pieces)) sum(segment_lengths(pieces)) else sum(piece_areas(pieces))
}

# Rows are `spacing` apart for a square lattice, and nearer and staggered for a triangular one.
lattice_size <- function(pieces, spacing, shape) {
  extent_of(pieces) / if (are_segments(pieces)) spacing else spacing^2 * row_height(shape)
}

row_height <- function(shape) {
  if (shape == "square") 1 else sqrt(3) / 2
}

# The points in a region of a lattice through `origin`, with rows at an `angle`.
lattice_in <- function(pieces, spacing, shape, origin, angle = 0) {
  if (are_segments(pieces)) {
    total <- extent_of(pieces)
    return(points_along(pieces, seq(total %% spacing / 2, total, by = spacing)))
  }
  box <- bounding_box(
    list(x = unlist(pieces[c("left0", "left1", "right0", "right1")]), y = c(pieces$y0, pieces$y1))
  )
  centre <- complex(real = origin$x[1], imaginary = origin$y[1])
  turn <- spacing * exp(1i * angle)
  corners <- (complex(real = box[c(1, 3, 1, 3)], imaginary = box[c(2, 2, 4, 4)]) - centre) / turn
  steps <- \(ends) seq(floor(min(ends)) - 1, ceiling(max(ends)))
  check_limit(
    prod(diff(range(Re(corners))) + 3, diff(range(Im(corners))) + 3), "values",
    "So thin a site needs", "Give {.arg candidates}."
  )
  grid <- expand.grid(column = steps(Re(corners)), row = steps(Im(corners) / row_height(shape)))
  points <- centre + turn * complex(
    real = grid$column + (shape != "square") * grid$row %% 2 / 2,
    imaginary = grid$row * row_height(shape)
  )
  points <- data.frame(x = Re(points), y = Im(points))
  take_rows(points, within_pieces(points, pieces))
}

# Candidates all over the region, a sixth of a radius apart unless that makes fewer than `least` or
# more than `most`. Its targets or sensors are candidates too, if they are few.
fine_candidates <- function(addition, pieces, most, least = 0) {
  site <- addition$site
  radius <- addition$sink_radius %||% min(site$comm_radius, site$sense_radius)
  size <- max(min(lattice_size(pieces, radius / 6, "triangular"), most), least, 150)
  spacing <- (lattice_size(pieces, 1, "triangular") / size)^(if (are_segments(pieces)) 1 else 0.5)
  marks <- site[[if (addition$what == "sinks") "sensors" else "targets"]][c("x", "y")]
  if (nrow(marks) > most / 2) marks <- marks[0, ]
  if (addition$what == "sensors" && addition$relay) marks <- rbind(marks, stepping_stones(site))
  is_inside <- is.null(site[["outline"]])
  if (!are_segments(pieces) && nrow(marks) > 0) is_inside <- within_pieces(marks, pieces)
  rbind(
    lattice_in(pieces, spacing, "triangular", site$sinks),
    take_rows(marks, is_inside & !duplicated(marks))
  )
}

# The lattices worth starting from: their `spacing`, `shape`, `angle` and the `stack` of sensors
# at each point. A lattice is best just where a further ring of neighbours comes into reach, or
# where its discs just cover the ground. Half a per cent is left for the error of setting it out.
lattice_kinds <- function(site, pieces, dead, sizes) {
  reach <- if (any(site$relay)) trusted_reach(site)
  sense <- site$sense_radius
  stacks <- round(1:3 * max(0.35 / max(1 - dead, 1e-3), 1))
  on_line <- are_segments(pieces)
  ratios <- list(triangular = sqrt(c(1, 3, 4, 7)), square = sqrt(c(1, 2, 4, 5)))
  if (on_line) ratios <- list(triangular = 1:4)
  kinds <- do.call(rbind, Map(function(ratios, shape) {
    just_covers <- sense * if (on_line) 2 else if (shape == "square") sqrt(2) else sqrt(3)
    covering <- just_covers * c(1.15, 1, 0.85, 0.7, 0.58, 0.5, 0.4)
    covering <- covering[covering < min(reach, Inf) * 0.9]
    # Where targets are few, the ground between them need not be covered finely.
    most <- 20 * site$redundancy * nrow(site$targets)
    is_apt <- seq_along(covering) == 1 | lattice_size(pieces, covering, shape) <= most
    spacing <- c(outer(reach, ratios, "/"), covering[is_apt])
    expand.grid(
      spacing = 0.995 * spacing, shape = shape, stack = stacks, stringsAsFactors = FALSE,
      angle = if (on_line || shape == "square") 0 else c(0, pi / 2)
    )
  }, ratios, names(ratios)))
  size <- kinds$stack * mapply(lattice_size, list(pieces), kinds$spacing, kinds$shape)
  kinds[size >= sizes[1] & size <= sizes[2], ]
}
