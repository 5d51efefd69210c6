# The way back from a network's plane to the user's own coordinate system.

given_crs <- function(plane) {
  sf::st_crs(plane$given %||% NA)
}

# A matrix of x, y and any z. This undoes into_plane().
out_of_plane <- function(points, plane) {
  points <- as.list(points)[intersect(c("x", "y", "z"), names(points))]
  if (!is.null(plane$crs) && length(points$x) > 0) {
    points <- reproject(points, plane$crs, plane$given, "x")
    if (!is.null(points$z)) points$z <- points$z * plane$metres / metres_up(plane$given)
  }
  do.call(cbind, points)
}

points_as_sf <- function(table, points, plane) {
  coordinates <- as.data.frame(out_of_plane(points, plane))
  shapes <- if (nrow(coordinates) == 0) {
    sf::st_sfc(crs = given_crs(plane))
  } else {
    sf::st_as_sf(coordinates, coords = names(coordinates), crs = given_crs(plane))
  }
  name <- utils::tail(make.unique(c(names(table), "geometry"), "_"), 1)
  table[[name]] <- sf::st_geometry(shapes)
  sf::st_as_sf(`rownames<-`(table, NULL), sf_column_name = name)
}

segments_as_sfc <- function(points, from, to, plane) {
  coordinates <- unname(out_of_plane(points, plane))
  lines <- Map(\(from, to) sf::st_linestring(coordinates[c(from, to), ]), from, to)
  sf::st_sfc(lines, crs = given_crs(plane))
}

# One geometry. A point is inside if an odd number of `are_rings` go round it.
outline_as_sfc <- function(outline, plane, are_rings) {
  runs <- unname(split.data.frame(unname(out_of_plane(outline[c("x", "y")], plane)), outline$ring))
  if (!are_rings) return(sf::st_sfc(sf::st_multilinestring(runs), crs = given_crs(plane)))
  polygons <- lapply(runs, function(ring) {
    sf::st_polygon(list(rbind(ring, if (any(ring[1, ] != ring[nrow(ring), ])) ring[1, ])))
  })
  sf::st_sfc(Reduce(sf::st_sym_difference, polygons), crs = given_crs(plane))
}
