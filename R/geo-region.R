# Regions: their outlines, their pieces and their middles.

# Located points with x, y and ring.
as_outline <- function(region, arg, allow_lines = FALSE) {
  if (is_spatial(region)) {
    shapes <- as_sf(region, arg)
    return((if (allow_lines) lines_from_sf(shapes, arg)) %||% outline_from_sf(shapes, arg))
  }
  if (is.numeric(region) && is.null(dim(region)) && length(region) == 2) {
    size <- check_positive(region, FALSE, arg)
    region <- cbind(c(0, 1, 1, 0) * size[1], c(0, 0, 1, 1) * size[2])
  }
  if (!is.matrix(region) && !is.data.frame(region)) {
    stop_expected(arg, "c(width, height) or a polygon", describe(region))
  }
  if (nrow(region) < 3) {
    stop_for("region", "{.arg {arg}} must have at least 3 vertices, not {nrow(region)}.")
  }
  part <- as_located(region, "pieces", arg)
  # Degrees beside plain x and y are kept for choose_coordinates().
  axes <- intersect(c("x", "y", if (is.null(part$crs)) c("lon", "lat")), names(part$points))
  new_located(data.frame(part$points[axes], ring = ring_numbers(part$points)), part$crs)
}

# Numbers the runs of rows that agree in `labels`, which sf::st_coordinates() and
# a field's own outline use to tell rings apart.
ring_numbers <- function(vertices, labels = c("ring", "L1", "L2", "L3")) {
  columns <- vertices[intersect(labels, names(vertices))]
  changes <- lapply(columns, \(label) diff(match(label, label)) != 0)
  cumsum(c(TRUE, Reduce(`|`, changes, logical(nrow(vertices) - 1))))
}

outline_from_sf <- function(shapes, arg) {
  # An intersection leaves lines and points wherever two polygons only touch.
  members <- lapply(sf::st_geometry(shapes), members_of)
  polygons <- Filter(\(shape) inherits(shape, polygon_types), unlist(members, recursive = FALSE))
  is_flat <- sf::st_is(shapes, c(point_types, line_types))
  check_shape_types(if (length(polygons) > 0) shapes[!is_flat, ] else shapes, polygon_types, arg)
  polygons <- Filter(\(shape) length(unlist(shape)) > 0, polygons)
  if (length(polygons) == 0) stop_for("region", "{.arg {arg}} is empty, or holds no polygon.")
  if (any(is_flat)) {
    tell_of("shapes", "{.arg {arg}} has {sum(is_flat)} row{?s} of points or lines, which
                       {cli::qty(sum(is_flat))}{?is/are} left out.")
  }
  new_located(polygon_vertices(sf::st_sfc(lapply(polygons, sf::st_zm))), crs_of(shapes))
}

polygon_vertices <- function(polygons) {
  vertices <- as.data.frame(sf::st_coordinates(sf::st_cast(polygons, "MULTIPOLYGON")))
  data.frame(
    x = vertices$X, y = vertices$Y, ring = ring_numbers(vertices),
    polygon = ring_numbers(vertices, c("L2", "L3"))
  )
}

# Merges an outline's sf polygons. This must follow any projection, which can
# make edges that touched cross.
dissolve <- function(outline, arg) {
  if (!"polygon" %in% names(outline)) return(outline[c("x", "y", "ring")])
  need_package("sf", "to merge polygons")
  polygons <- sf::st_sfc(lapply(split(outline, outline$polygon), function(part) {
    sf::st_polygon(unname(lapply(split(part, part$ring), \(ring) cbind(ring$x, ring$y))))
  }))
  faults <- setdiff(sf::st_is_valid(polygons, reason = TRUE), "Valid Geometry")
  if (length(faults) > 0) {
    stop_for("region", c(
      "{.arg {arg}} must be a valid polygon that does not cross itself.",
      x = "sf reports: {faults[1]}.", i = "Try {.fn sf::st_make_valid}."
    ))
  }
  polygon_vertices(sf::st_union(polygons))[c("x", "y", "ring")]
}

# A region's `outline`, its `pieces`, its `area` and, if it is lines, its `length`.
survey_region <- function(vertices) {
  is_line <- "line" %in% names(vertices)
  outline <- if (is_line) dissolve_lines(vertices, "region") else dissolve(vertices, "region")
  pieces <- if (is_line) as_segments(outline) else as_trapezoids(outline, "region")
  list(
    outline = outline, pieces = pieces, area = if (is_line) 0 else sum(piece_areas(pieces)),
    length = if (is_line) sum(segment_lengths(pieces))
  )
}

# The left, bottom, right and top, in that order.
bounding_box <- function(points) {
  c(min(points$x), min(points$y), max(points$x), max(points$y))
}

# No two points of these tables are further apart than this.
diameter_bound <- function(...) {
  extent <- \(axis) diff(range(unlist(lapply(list(...), `[[`, axis)) %||% 0))
  sqrt(sum_over(c("x", "y", "z"), \(axis) extent(axis)^2))
}

# The centroid if it is inside. Otherwise the nearest middle of a piece, among
# the pieces that are wide enough not to be a mere corner.
region_centre <- function(pieces) {
  if (are_segments(pieces)) return(line_centre(pieces))
  triangles <- as_triangles(pieces)
  corners <- triangles$corners
  centres <- corners[1:2, ] + (corners[3:4, ] + corners[5:6, ]) / 3
  centroid <- centres[, 1] + (centres - centres[, 1]) %*% proportions(triangles$area)
  centroid <- data.frame(x = centroid[1], y = centroid[2])
  if (within_pieces(centroid, pieces)) return(centroid)
  width <- mid_width(pieces)
  typical <- stats::weighted.mean(width, piece_areas(pieces))
  middles <- piece_middles(take_rows(pieces, width >= typical / 2))
  distance <- (middles$x - centroid$x)^2 + (middles$y - centroid$y)^2
  take_rows(middles, which.min(distance))
}
