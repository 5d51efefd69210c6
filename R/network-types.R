#' A kind of sensor in a field
#'
#' Says how many sensors of one kind a field has and where they land. Pass a
#' named list of these as `types` to [sensor_field()], and the field to
#' [survival_signature()]. Lifetimes and costs are later matched to the names.
#'
#' @param n The number of sensors: the most that a policy may use.
#' @param zone A polygon, in any form that `region` takes one. Sensors land in the
#'   part of the region that it covers.
#' @param ring `c(inner, outer)`: sensors land between these distances from the
#'   nearest sink. `outer` may be `Inf`. At least a thousandth of the drops that
#'   `zone` and `density` allow must fall in the ring.
#' @param density As in [sensor_field()], in place of the field's own.
#' @inheritParams sensor_field
#' @return A `dspectrum_type`.
#' @export
#' @examples
#' # The energy hole: sensors near the sink relay more, so they are a type apart
#' sensor_field(0.075, 0.075, types = list(
#'   near = sensor_type(200, ring = c(0, 0.25)),
#'   far = sensor_type(700, ring = c(0.25, Inf))
#' ))
sensor_type <- function(n, ..., zone = NULL, ring = NULL, density = NULL) {
  check_no_dots(...)
  if (!is.null(ring) && !is_ring(ring)) {
    stop_expected("ring", "c(inner, outer) with 0 <= inner < outer", describe(ring))
  }
  if (!is.null(density) && !is.function(density) && !is.matrix(density)) {
    stop_expected("density", "a function or a matrix", describe(density))
  }
  new_stored(
    "type",
    n = check_count(n, "sensors"),
    zone = if (!is.null(zone)) as_outline(zone, "zone"),
    ring = ring, density = density
  )
}

is_ring <- function(ring) {
  ring <- without_units(ring)
  are_numbers(ring, 2, 0, Inf) && ring[1] < ring[2]
}

is_sound_type <- function(x) {
  are_counts(x$n, 1, 1) && (is.null(x$ring) || is_ring(x$ring)) &&
    (is.null(x$zone) || are_sound_points(x$zone$points, "pieces"))
}

#' @export
print.dspectrum_type <- function(x, ...) {
  warn_of_unused(...)
  check_stored(x, "type")
  given <- names(Filter(Negate(is.null), x[c("zone", "ring", "density")]))
  show_lines(paste0(
    "<sensor type> ", counted(x$n, "sensor"),
    if (length(given) > 0) paste(", with their own", toString(given))
  ))
  invisible(x)
}

# Type names become columns beside these.
reserved_type_names <- c("alpha", "probability", "se")

are_type_names <- function(names) {
  is.character(names) && length(names) > 0 && !anyNA(names) &&
    !anyDuplicated(names) && !any(names %in% c("", reserved_type_names))
}

check_type_names <- function(names, arg) {
  if (!are_type_names(names)) {
    stop_for("argument", "{.arg {arg}} must give each type its own name, other
                          than {.val {reserved_type_names}}.")
  }
}

field_types <- function(types, region, sinks, plane, density) {
  if (!is.list(types) || is.object(types)) {
    stop_expected("types", "a named list of sensor_type()s", describe(types))
  }
  check_type_names(names(types), "types")
  names(types) <- utf8_text(names(types))
  built <- Map(function(type, name) {
    arg <- paste0("types$", name)
    type <- check_stored(type, "type", arg)
    type$density <- type$density %||% density
    list(n = type$n, drop = type_drop(type, region, sinks, plane, arg))
  }, types, names(types))
  total <- sum(vapply(built, `[[`, double(1), "n"))
  check_limit(total, "sensors", "{.arg types} has")
  built
}

type_drop <- function(type, region, sinks, plane, arg) {
  pieces <- region$pieces
  if (!is.null(type$zone)) {
    zone <- as_trapezoids(dissolve(into_plane(type$zone, plane, arg), arg), arg)
    if (are_segments(pieces)) {
      pieces <- short_segments(pieces)
      pieces <- take_rows(pieces, within_pieces(along_segments(pieces, 0.5), zone))
    } else {
      pieces <- intersect_trapezoids(pieces, zone, arg)
    }
    if (nrow(pieces) == 0) {
      stop_for("region", "The zone of {.arg {arg}} lies outside {.arg region}.")
    }
  }
  drop <- new_drop(pieces, type$density, bounding_box(region$outline), plane)
  if (is.null(type$ring)) return(drop)
  check_limit(nrow(sinks), "hubs", "{.arg {arg}} needs")
  drop$hubs <- point_columns(sinks)
  drop$ring <- pmin(as.double(in_plane_units(type$ring, plane, "ring")), 1e150)
  if (!hits_ring_often(drop)) {
    stop_for("region", c(
      "Under a thousandth of the drops of {.arg {arg}} fall in its ring.",
      i = "Widen the ring, or give a {.arg zone} around it."
    ))
  }
  drop
}

are_sound_field_types <- function(types) {
  sound <- \(type) are_counts(type$n, 1, 1) && is_sound_drop(type$drop)
  are_type_names(names(types)) && all(vapply(types, sound, logical(1)))
}

field_drops <- function(field, types) {
  if (is.null(field$types)) return(list(field$drop))
  unname(lapply(field$types[types %||% 1], `[[`, "drop"))
}

# The number of sensors of each type that can fail, by name, or NULL if the
# network has no types.
type_counts <- function(network) {
  if (is_kind(network, "field")) return(unlist(lapply(network$types, `[[`, "n")))
  type <- network$sensors[["type"]][!network$sensors$reliable]
  if (length(type) == 0) return(NULL)
  names <- sort(unique(type), method = "radix")
  stats::setNames(tabulate(match(type, names)), names)
}

describe_types <- function(counts) {
  if (is.null(names(counts))) return(NULL)
  paste("Types:", toString(paste0(names(counts), " (", counts, ")"), 200))
}

# `x` as a list with an element for each of `types`, matched by name. With no
# types, or `shared`, one unnamed value serves all.
by_type <- function(x, types, arg, shared = TRUE) {
  check_given(x, arg)
  if (is_plain_list(x)) x <- unclass(x)
  given <- if (!is.object(x) && !is.null(names(x))) id_text(names(x))
  if (is.null(types)) return(list(x))
  is_one <- is.object(x) || length(x) == 1
  serves_all <- length(types) == 1 | (shared & is_one)
  if (is.null(given) && serves_all) return(rep(list(x), length(types)))
  if (!identical(sort(given, na.last = TRUE), sort(id_text(types)))) {
    stop_for("argument", c(
      "{.arg {arg}} must have one element named for each type: {.val {types}}.",
      i = if (!is.null(given)) "It has {.val {given}}."
    ))
  }
  unname(as.list(x)[match(id_text(types), given)])
}

# Lives and costs may be named by type, so other values might be too.
check_for_all_types <- function(types, ...) {
  typed <- names(Filter(\(x) any(names(x) %in% types), list(...)))
  if (length(typed) > 0) {
    stop_for("argument", "{.arg {typed[1]}} serves all types alike, so it can't be named by type.")
  }
}

# The counts to simulate: `n` for a field, by default its types' own.
network_counts <- function(network, n) {
  counts <- type_counts(network)
  if (is_kind(network, "layout")) {
    counts <- counts %||% fallible_count(network)
    check_whole_layout(n, counts)
    return(counts)
  }
  if (is.null(n) && !is.null(counts)) return(counts)
  if (is.null(n)) stop_for("argument", "{.arg n} must be given for a field.")
  sizes <- by_type(n, names(counts), "n", shared = FALSE)
  sizes <- vapply(sizes, check_count, integer(1), "sensors", arg = "n")
  check_limit(sum(as.double(sizes)), "sensors", "{.arg n} asks for")
  stats::setNames(sizes, names(counts))
}

check_whole_layout <- function(n, counts) {
  if (is.null(n)) return(invisible())
  if (is.list(n)) n <- unlist(n)
  if (!is.null(names(n)) && !is.null(names(counts))) {
    same <- setequal(names(n), names(counts)) && all(n == counts[names(n)])
  } else {
    same <- are_numbers(n, 1) && n == sum(counts)
  }
  if (!isTRUE(same)) {
    stop_for("argument", c(
      "{.arg n} must be left out, or be the {sum(counts)} sensors that this
       network has.",
      i = "Only a random field comes in other sizes. A layout with sensors
           removed is another network."
    ))
  }
}
