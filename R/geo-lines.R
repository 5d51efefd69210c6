# Regions that are lines: a pipeline, a river or a fence.
#
# Their outline has a `ring` for each unbroken run, and their pieces are segments.

line_types <- c("LINESTRING", "MULTILINESTRING")

# NULL unless `shapes` holds lines and no polygon.
lines_from_sf <- function(shapes, arg) {
  members <- unlist(lapply(sf::st_geometry(shapes), members_of), recursive = FALSE)
  members <- Filter(\(shape) length(unlist(shape)) > 0, members)
  is_line <- vapply(members, inherits, NA, line_types)
  is_point <- vapply(members, inherits, NA, point_types)
  if (!any(is_line) || !all(is_line | is_point)) return(NULL)
  if (any(is_point)) tell_of("shapes", "The points in {.arg {arg}} are left out.")
  if (any(vapply(members[is_line], \(line) grepl("Z", class(line)[1]), NA))) {
    tell_of("height", "A field is flat, so z in {.arg {arg}} is ignored.")
  }
  vertices <- line_vertices(sf::st_sfc(lapply(members[is_line], sf::st_zm)))
  vertices[c("x", "y")] <- lapply(vertices[c("x", "y")], check_coordinate, arg)
  new_located(cbind(vertices, line = TRUE), crs_of(shapes))
}

line_vertices <- function(lines) {
  vertices <- as.data.frame(sf::st_coordinates(sf::st_cast(lines, "MULTILINESTRING")))
  data.frame(x = vertices$X, y = vertices$Y, ring = ring_numbers(vertices))
}

# A stretch that is given twice, as a fence between two plots is, counts once.
dissolve_lines <- function(outline, arg) {
  outline <- outline[c("x", "y", "ring")]
  check_limit(nrow(outline), "pieces", "{.arg {arg}} has")
  total <- sum(segment_lengths(as_segments(outline)))
  if (total == 0) stop_for("region", "{.arg {arg}} has no length.")
  runs <- Filter(\(run) nrow(unique(run)) > 1, split(outline[1:2], outline$ring))
  merged <- sf::st_union(sf::st_sfc(lapply(unname(runs), \(run) sf::st_linestring(as.matrix(run)))))
  if (sf::st_length(merged) > total * (1 - 1e-9)) return(outline)
  line_vertices(sf::st_line_merge(sf::st_cast(merged, "MULTILINESTRING")))
}

as_segments <- function(outline) {
  from <- which(diff(outline$ring) == 0 & (diff(outline$x) != 0 | diff(outline$y) != 0))
  data.frame(
    x0 = outline$x[from], y0 = outline$y[from], x1 = outline$x[from + 1], y1 = outline$y[from + 1]
  )
}

are_segments <- function(pieces) {
  "x0" %in% names(pieces)
}

segment_lengths <- function(segments) {
  sqrt((segments$x1 - segments$x0)^2 + (segments$y1 - segments$y0)^2)
}

# The points that are a `share` of the way along each segment.
along_segments <- function(segments, share) {
  data.frame(
    x = segments$x0 + share * (segments$x1 - segments$x0),
    y = segments$y0 + share * (segments$y1 - segments$y0)
  )
}

# The points at these distances, with the segments laid end to end.
points_along <- function(segments, distance) {
  size <- segment_lengths(segments)
  starts <- cumsum(size) - size
  row <- pmax(findInterval(distance, starts), 1)
  along_segments(take_rows(segments, row), pmin((distance - starts[row]) / size[row], 1))
}

# Segments so short that a density or a zone can be read at their middles.
short_segments <- function(segments) {
  size <- segment_lengths(segments)
  parts <- pmax(round(size / sum(size) * 20000), 1)
  whole <- take_rows(segments, rep(seq_along(parts), parts))
  ends <- lapply(1:0, \(back) along_segments(whole, (sequence(parts) - back) / rep(parts, parts)))
  data.frame(x0 = ends[[1]]$x, y0 = ends[[1]]$y, x1 = ends[[2]]$x, y1 = ends[[2]]$y)
}

# As as_triangles(). A triangle with no width has a density that falls evenly to its
# tip, so one from each end of a segment make it uniform.
as_slivers <- function(segments) {
  dx <- segments$x1 - segments$x0
  dy <- segments$y1 - segments$y0
  list(
    corners = unname(cbind(
      rbind(segments$x0, segments$y0, dx, dy, 0, 0), rbind(segments$x1, segments$y1, -dx, -dy, 0, 0)
    )),
    area = rep(segment_lengths(segments) / 2, 2)
  )
}

# The point of the lines that is nearest to their centroid.
line_centre <- function(segments) {
  size <- segment_lengths(segments)
  centroid <- lapply(along_segments(segments, 0.5), stats::weighted.mean, size)
  inner <- (centroid$x - segments$x0) * (segments$x1 - segments$x0) +
    (centroid$y - segments$y0) * (segments$y1 - segments$y0)
  nearest <- along_segments(segments, pmin(pmax(inner / size^2, 0), 1))
  take_rows(nearest, which.min((nearest$x - centroid$x)^2 + (nearest$y - centroid$y)^2))
}
