# Coordinates that are valid, but unlikely to mean what they are taken for.

# `site` is from into_one_plane().
warn_of_scale <- function(site, network) {
  radii <- c(network$comm_radius, network$sense_radius)
  if (is_local(site$plane) || length(radii) == 0) return(invisible())
  axis <- \(name) unlist(lapply(site$points, `[[`, name), use.names = FALSE)
  points <- list(x = axis("x"), y = axis("y"))
  fixed <- without_failed_fixes(points, site$points[[1]])
  if (look_like_degrees(fixed, max(radii))) {
    return(warn_of("degrees", c(
      "The coordinates look like degrees of longitude and latitude, but are read as lengths,
       in the same unit as the radii.",
      i = "If they are degrees, name the columns {.field lon} and {.field lat}, or give an sf
           object whose {.arg crs} is in degrees. Radii are then in metres."
    )))
  }
  # A gateway may well reach far beyond its site.
  if (length(radii) == 2 && is.null(site$plane$crs) && !is_sketch(points, names(site$points))) {
    warn_if_dwarfed(max(diagonal_of(points), diff(range(axis("z") %||% 0))), min(radii))
  }
}

warn_if_dwarfed <- function(size, radius) {
  if (size == 0 || radius <= 10 * size) return(invisible())
  warn_of("scale", c(
    "Both radii are over {format_count(floor(signif(radius / size, 6)))} times the size of the
     site, so every sensor reaches everything.",
    i = "Radii must be in the unit of the coordinates. If those are degrees, name them
         {.field lon} and {.field lat}."
  ))
}

# A receiver with no fix reports 0, 0. A few of those in the `lead` part must not hide what
# the rest look like.
without_failed_fixes <- function(points, lead) {
  failed <- sum(lead$x == 0 & lead$y == 0)
  if (failed == 0 || failed > nrow(lead) / 5) return(points)
  lapply(points, `[`, points$x != 0 | points$y != 0)
}

diagonal_of <- function(points) {
  sqrt(diff(range(points$x))^2 + diff(range(points$y))^2)
}

are_round <- function(points) {
  all((2 * c(points$x, points$y)) %% 1 == 0)
}

# A site in degrees is a speck far from the origin, and a radius in metres dwarfs it. A
# speck that is small enough gives itself away whatever the radius.
look_like_degrees <- function(points, radius) {
  reach <- sort(c(max(abs(points$x)), max(abs(points$y))))
  size <- diagonal_of(points)
  if (size == 0 || reach[1] > 90 || reach[2] > 360) return(FALSE)
  if (reach[2] <= 10 * size) return(FALSE)
  if (are_round(points)) return(radius > 50 * size)
  radius > 5 * size | size < min(0.5, reach[2] / 200)
}

# The unit square, or a few sensors in it or at round numbers, has no unit to get wrong.
is_sketch <- function(points, parts) {
  box <- bounding_box(points)
  if ("region" %in% parts) return(all(box == c(0, 0, 1, 1)))
  are_round(points) || (all(abs(box) <= 1) && diagonal_of(points) >= 0.1)
}

# Settles between the two sets of coordinates of parts that have both plain x and y, and
# longitude and latitude.
choose_coordinates <- function(parts) {
  has_both <- vapply(parts, function(part) {
    degrees <- part$points[intersect(c("lon", "lat"), names(part$points))]
    is.null(part$crs) && length(degrees) == 2 && !any(vapply(degrees, is_blank, NA))
  }, NA)
  if (!any(has_both)) return(parts)
  lead <- Find(\(part) !is.null(part$crs), parts)
  if (is.null(lead) || !is_lon_lat(lead$crs)) {
    compare_coordinates(parts[has_both])
  } else {
    tell_of("degrees", "{.arg {names(parts)[has_both]}} {?is/are} placed by longitude and latitude,
                        like the rest of the network, and any z is taken as metres.")
    for (arg in names(parts)[has_both]) {
      points <- parts[[arg]]$points
      points[c("lon", "lat")] <- lapply(points[c("lon", "lat")], check_coordinate, arg)
      parts[[arg]] <- located_in_degrees(points)
    }
  }
  parts
}

# x and y are used. That goes without saying only if they give the true distances in metres.
compare_coordinates <- function(parts) {
  columns <- lapply(parts, \(part) part$points[c("x", "y", "lon", "lat")])
  scale <- if (all(vapply(unlist(columns, recursive = FALSE), is_plain_number, NA))) {
    scale_against_degrees(stats::na.omit(do.call(rbind, columns)))
  }
  if (identical(scale, "metres")) return(invisible())
  problem <- "{.arg {names(parts)}} {?has/have} two sets of coordinates, and x and y are used."
  fix <- "To use longitude and latitude, with radii in metres, remove x and y."
  if (identical(scale, "none")) {
    warn_of("coordinates", c(problem, "!" = "The two give different distances.", i = fix))
  } else {
    tell_of("coordinates", c(
      problem, i = if (!is.null(scale)) "They are in {scale}, and so are the radii.", i = fix
    ))
  }
}

# The unit in which x and y agree with the degrees, "none", or NULL if that can't be told.
# Distances from two far-apart points fix a shape, however it is turned.
scale_against_degrees <- function(points) {
  if (nrow(points) == 0 || diagonal_of(points) == 0) return(NULL)
  flat_from <- \(i) sqrt((points$x - points$x[i])^2 + (points$y - points$y[i])^2)
  ends <- c(1, which.max(flat_from(1)))
  flat <- unlist(lapply(ends, flat_from))
  true <- unlist(lapply(ends, great_circle, points))
  if (!isTRUE(max(true) > 0)) return(NULL)
  degrees <- c(points$lon, points$lat)
  decimals <- Find(\(digits) all(abs(degrees - round(degrees, digits)) < 1e-10), 4:6) %||% 7
  slack <- 0.015 * max(true) + 1.6e5 * 10^-decimals
  units <- c(metres = 1, feet = 0.3048, kilometres = 1000)
  misfit <- vapply(units, \(metres) max(abs(flat * metres - true)), double(1))
  c(names(units)[misfit <= slack], "none")[1]
}

# Metres from point i to each point, on a sphere.
great_circle <- function(i, points) {
  lon <- points$lon * pi / 180
  lat <- points$lat * pi / 180
  squared <- sin((lat - lat[i]) / 2)^2 + cos(lat) * cos(lat[i]) * sin((lon - lon[i]) / 2)^2
  2 * 6371e3 * asin(sqrt(pmin(abs(squared), 1)))
}
