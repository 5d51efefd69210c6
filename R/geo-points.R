# Reading points from whatever holds them.

# Located points are `points`, a data frame with x, y and any other columns, and `crs`, their
# coordinate system, which is NULL for plain numbers.
new_located <- function(points, crs = NULL) {
  list(points = points, crs = crs)
}

as_located <- function(x, limit, arg) {
  check_given(x, arg)
  part <- if (is_spatial(x)) located_shapes(x, arg) else located_table(x, limit, arg)
  points <- part$points
  if (nrow(points) == 0) stop_for("argument", "{.arg {arg}} must hold at least one point.")
  check_limit(nrow(points), limit, "{.arg {arg}} has")
  if (is_blank(points[["z"]])) points$z <- NULL
  for (name in intersect(c("x", "y", "z"), names(points))) {
    points[[name]] <- check_coordinate(points[[name]], arg)
  }
  new_located(`rownames<-`(points, NULL), part$crs)
}

as_point_table <- function(x, limit, arg) {
  if (is.vector(x, "numeric") && length(x) %in% 2:3) x <- t(x)
  if (!is.data.frame(x) && !(is.matrix(x) && is.numeric(x))) {
    stop_expected(arg, "coordinates: c(x, y), a matrix, a data frame or sf points", describe(x))
  }
  check_limit(nrow(x), limit, "{.arg {arg}} has")
  if (is.matrix(x)) colnames(x) <- matrix_names(colnames(x) %||% character(ncol(x)))
  as.data.frame(x)
}

# Columns with no meaning of their own stand for the missing coordinates, in
# order, if there are just enough of them. A third, unnamed, is z.
matrix_names <- function(names) {
  roles <- standard_names(names)
  if (!is.null(coordinate_names(roles)) || any(grepl("lon|lat", roles, TRUE))) return(names)
  free <- !roles %in% names(column_aliases)
  wanted <- setdiff(c("x", "y", if (identical(names, character(3))) "z"), roles)
  if (sum(free) == length(wanted)) names[free] <- wanted
  names
}

located_table <- function(x, limit, arg) {
  table <- as_point_table(x, limit, arg)
  names(table) <- with_coordinate_headings(names(table), \(j) is_blank(table[[j]]), arg, "argument")
  columns <- with_angles_named(standard_columns(table, arg))
  table <- columns$table
  if (is.null(coordinate_names(names(table)))) {
    stop_for("argument", c(
      "{.arg {arg}} must have columns x and y, or longitude and latitude.",
      i = if (ncol(table) > 0) "It has {.field {names(table)}}.",
      i = if (ncol(table) > 1) "Name degrees {.field lon} and {.field lat}, and lengths
                                {.field x} and {.field y}."
    ))
  }
  pair <- coordinate_pair(table)
  for (axis in intersect(pair, names(hemispheres))) {
    if (!is.character(table[[axis]])) next
    where <- paste0("Row ", seq_len(nrow(table)), " of `", arg, "`")
    table[[axis]] <- parse_angles(table[[axis]], axis, where, "argument")
  }
  table <- apply_units(table, columns$units, arg)
  if (pair[1] == "x") return(new_located(table))
  if (!is_blank(table[["x"]]) && !is_blank(table[["y"]])) {
    tell_of("degrees", "x and y in {.arg {arg}} repeat its longitude and latitude, so it is
                        projected, and radii are in metres.")
  }
  located_in_degrees(table)
}

located_in_degrees <- function(table) {
  need_package("sf", "to project longitude and latitude")
  table[c("x", "y")] <- table[c("lon", "lat")]
  new_located(table, sf::st_crs(4326))
}

located_shapes <- function(x, arg) {
  shapes <- as_sf(x, arg)
  check_shape_types(shapes, point_types, arg)
  xyz <- point_coordinates(sf::st_geometry(shapes))
  empty <- setdiff(seq_len(nrow(shapes)), xyz$row[!is.na(xyz$x)])
  if (length(empty) > 0) {
    stop_for("argument", "{.arg {arg}} has an empty geometry, or no point, in row {empty[1]}.")
  }
  collections <- Filter(is.list, unclass(sf::st_geometry(shapes)))
  members <- unlist(lapply(collections, members_of), recursive = FALSE)
  if (!all(vapply(members, inherits, NA, point_types))) {
    tell_of("shapes", "The lines and polygons in the collections of {.arg {arg}} are left out.")
  }
  crs <- crs_of(shapes)
  table <- as.data.frame(sf::st_drop_geometry(shapes))[xyz$row, , drop = FALSE]
  columns <- standard_columns(table, arg)
  if ("z" %in% names(xyz)) columns$table$z <- NULL
  metres <- if (is.null(crs)) NA else abs(metres_up(crs))
  table <- apply_units(columns$table, columns$units, arg, metres)
  table[names(xyz)[-1]] <- xyz[-1]
  new_located(table, crs)
}

check_coordinate <- function(values, arg) {
  if (!is.null(dim(values)) || !(is_plain_number(values) || all(is.na(values)))) {
    stop_for("argument", c(
      "{.arg {arg}} must have numeric coordinates, not {describe(values)}.",
      i = if (inherits(values, "units")) {
        "Convert x, y and z to the unit of the radii, or z to metres beside degrees, and use
         {.fn units::drop_units}."
      } else {
        "{.fn read_nodes} reads decimal commas and the like."
      }
    ))
  }
  values <- as.double(values)
  rows <- as.character(which(!is.finite(values) | abs(values) > 1e100))
  if (length(rows) > 0) {
    stop_for("argument", "{.arg {arg}} has a missing or infinite coordinate in
                          {cli::qty(rows)}row{?s} {rows}.")
  }
  values
}

with_weights <- function(targets) {
  if (is_blank(targets[["weight"]])) targets$weight <- 1
  weight <- check_non_negative(targets$weight, FALSE, "targets$weight")
  if (!any(weight > 0)) stop_for("argument", "{.arg targets$weight} must not be all zero.")
  targets$weight <- weight
  targets
}

are_sound_points <- function(points, limit, has_xy = TRUE) {
  size <- nrow(points)
  is.data.frame(points) && size >= 1 && size <= limit_of(limit) &&
    (!has_xy || (are_numbers(points$x, size) && are_numbers(points$y, size)))
}

are_sound_targets <- function(targets, has_xy = TRUE) {
  are_sound_points(targets, "targets", has_xy) &&
    are_numbers(targets$weight, nrow(targets), 0) && sum(targets$weight) > 0
}
