# Where sensors land. A drop is plain data that src/network_sampler.c reads: a `box`,
# `triangles` in it with their `mass` (none if the whole box is uniform), and a
# `ring` of distances from the nearest of some `hubs` (none if any will do).

is_upright_rectangle <- function(pieces) {
  !are_segments(pieces) && nrow(pieces) == 1 && pieces$left0 == pieces$left1 &&
    pieces$right0 == pieces$right1
}

# `box` is the whole region's, which a density matrix spans.
new_drop <- function(pieces, density, box, plane) {
  if (!is.null(density)) pieces <- with_density(pieces, density, box, plane)
  drop <- list(
    box = bounding_box(list(
      x = c(pieces$left0, pieces$left1, pieces$right0, pieces$right1, pieces$x0, pieces$x1),
      y = c(pieces$y0, pieces$y1)
    )),
    triangles = double(), mass = double(), hubs = double(), ring = c(0, 1e150)
  )
  if (is_upright_rectangle(pieces)) return(drop)
  triangles <- if (are_segments(pieces)) as_slivers(pieces) else as_triangles(pieces)
  mass <- proportions(triangles$area * (pieces$density %||% 1))
  drop$triangles <- triangles$corners[, mass > 0, drop = FALSE]
  drop$mass <- mass[mass > 0]
  drop
}

# The cells of a raster as trapezoids, x varying fastest.
raster_cells <- function(box, size) {
  x <- seq(box[1], box[3], length.out = size[1] + 1)
  y <- seq(box[2], box[4], length.out = size[2] + 1)
  i <- rep(seq_len(size[1]), size[2])
  j <- rep(seq_len(size[2]), each = size[1])
  data.frame(
    y0 = y[j], y1 = y[j + 1], left0 = x[i], left1 = x[i],
    right0 = x[i + 1], right1 = x[i + 1]
  )
}

# Smaller pieces, each with the `part` of the raster that it lies in.
cut_by_raster <- function(pieces, box, size) {
  if (!are_segments(pieces)) {
    return(intersect_trapezoids(pieces, raster_cells(box, size), "density"))
  }
  pieces <- short_segments(pieces)
  cell <- Map(function(position, i) {
    findInterval(position, seq(box[i], box[i + 2], length.out = size[i] + 1), all.inside = TRUE)
  }, along_segments(pieces, 0.5), 1:2)
  cbind(pieces, part = cell$x + size[1] * (cell$y - 1))
}

# Cuts the pieces along a raster, and keeps those with a positive `density`.
with_density <- function(pieces, density, box, plane) {
  if (is.function(density)) {
    pieces <- cut_by_raster(pieces, box, c(240, 240))
    middles <- if (are_segments(pieces)) along_segments(pieces, 0.5) else piece_middles(pieces)
    if (!is.null(plane$crs)) middles <- reproject(middles, plane$crs, plane$given, "density")
    value <- check_vectorised(
      density(middles$x, middles$y), "density", "vectors x and y", nrow(middles), "point", "density"
    )
    check_density(value)
  } else if (is.matrix(density) && is_plain_number(density) && length(density) > 0) {
    check_limit(length(density), "pieces", "{.arg density} has")
    check_density(density)
    pieces <- cut_by_raster(pieces, box, dim(density))
    value <- density[pieces$part]
  } else {
    stop_expected("density", "a function of x and y or a numeric matrix", describe(density))
  }
  if (!any(value > 0)) stop_for("density", "{.arg density} is zero wherever sensors may land.")
  pieces$density <- as.vector(value / max(value))
  take_rows(pieces, value > 0)
}

check_density <- function(value) {
  wrong <- value[!is.finite(value) | value < 0]
  if (length(wrong) > 0) {
    stop_for("density", "{.arg density} must be finite and never negative, but
                         it takes the value {describe(wrong[[1]])}.")
  }
}

drop_sensors <- function(drop, n, seed) {
  points <- .Call(C_drop_sensors, drop, list(seed = seed, size = n))
  data.frame(x = points[1, ], y = points[2, ])
}

# The kernel finds a ring by rejection, so it must not be too small a mark.
hits_ring_often <- function(drop) {
  if (length(drop$hubs) == 0) return(TRUE)
  ring <- drop$ring
  hubs <- matrix(drop$hubs, 2)
  drop$hubs <- double()
  points <- drop_sensors(drop, 20000L, seed = 0)
  nearest <- Inf
  for (i in seq_len(ncol(hubs))) {
    nearest <- pmin(nearest, (points$x - hubs[1, i])^2 + (points$y - hubs[2, i])^2)
  }
  mean(nearest >= ring[1]^2 & nearest <= ring[2]^2) >= 1e-3
}

is_sound_drop <- function(drop) {
  size <- length(drop$mass)
  is_whole <- all(
    are_numbers(drop$box, 4, type = "double"), drop$box[1:2] <= drop$box[3:4],
    size > 0 | drop$box[1:2] < drop$box[3:4],
    are_numbers(drop$mass, low = 0, high = 1, type = "double"),
    size == 0 || abs(sum(drop$mass) - 1) < 1e-9,
    are_numbers(drop$triangles, 6 * size, -1e101, 1e101, "double"),
    are_numbers(drop$hubs, type = "double"), length(drop$hubs) %in% (2 * 0:limit_of("hubs")),
    are_numbers(drop$ring, 2, 0, 1e150, "double")
  )
  is_whole && hits_ring_often(drop)
}
