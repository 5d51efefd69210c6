#' Coverage of a layout as its sensors fail
#'
#' `network_coverage()` gives the share of targets, by weight, that is covered
#' when some sensors have failed. `critical_loss_times()` follows a whole order
#' of failure, and gives the labels \eqn{\eta} of the paper's Algorithm 2.
#' Both take every sink and link to be up.
#'
#' @param layout A layout from [sensor_layout()], [as_sensor_layout()] or
#'   [sample_layout()].
#' @param failed The sensors that have failed: row numbers, ids as strings, or `TRUE`
#'   or `FALSE` for each sensor.
#' @param order Every sensor that can fail, from the first to fail to the last:
#'   row numbers, or ids as strings.
#' @inheritParams sensor_field
#' @return `network_coverage()` returns one number.
#'
#'   `critical_loss_times()` returns a data frame with a row for each `node`,
#'   its `role` (sensor, sink or target) and its `loss`: the number of the
#'   failure that cuts it off, 0 if it is never connected, and `Inf` if it always
#'   is.
#' @export
#' @examples
#' line <- sensor_layout(
#'   cbind(1:3, 0), sinks = c(0, 0), targets = cbind(1:3, 1),
#'   comm_radius = 1, sense_radius = 1
#' )
#' network_coverage(line, failed = 2)
#' critical_loss_times(line, order = c(3, 1, 2))
network_coverage <- function(layout, failed = integer(), ...) {
  check_no_dots(...)
  layout <- check_stored(layout, "layout")
  covered <- connected_nodes(layout, failed)[node_roles(layout) == "target"]
  tell_if_also_ids(failed, layout, "failed")
  sum(layout$targets$weight[covered]) / sum(layout$targets$weight)
}

#' @rdname network_coverage
#' @export
critical_loss_times <- function(layout, order, ...) {
  check_no_dots(...)
  layout <- check_stored(layout, "layout")
  rows <- sensor_rows(layout, order, "order")
  fallible <- which(!layout$sensors$reliable)
  if (length(rows) != length(fallible) || !setequal(rows, fallible)) {
    stop_for("argument", "{.arg order} must list each of the
                          {length(fallible)} sensors that can fail, once.")
  }
  tell_if_also_ids(order, layout, "order")
  data.frame(
    node = node_column(layout, "id"), role = node_roles(layout),
    loss = node_losses(layout, rows)
  )
}

# Whether each node has a path to a sink, with every sink and link up.
connected_nodes <- function(layout, failed = integer()) {
  if (is.logical(failed) && length(failed) > 0) {
    if (anyNA(failed) || length(failed) != nrow(layout$sensors)) {
      stop_expected("failed", "TRUE or FALSE for each sensor", describe(failed))
    }
    failed <- which(failed)
  }
  node_losses(layout, unique(sensor_rows(layout, failed, "failed"))) == Inf
}

# The same, except that a sink that is never up is down.
connected_today <- function(layout, failed) {
  down <- nrow(layout$sensors) + which(are_down(layout))
  layout <- with_all_up(layout)
  layout$arcs <- layout$arcs[!layout$arcs[, 1] %in% down, , drop = FALSE]
  replace(connected_nodes(layout, failed), down, FALSE)
}

# Each node's loss when the sensors in `order` fail in turn, and no others do.
node_losses <- function(layout, order) {
  n <- nrow(layout$sensors)
  layout <- with_all_up(layout)
  layout$sensors$reliable <- FALSE
  run <- list(fails_at = match(seq_len(n), order, nomatch = n + 1L))
  loss <- .Call(C_critical_losses, kernel_network(layout, n), run)[kernel_numbers(layout) + 1]
  ifelse(loss > n, Inf, as.double(loss))
}

sensor_rows <- function(layout, sensors, arg) {
  check_given(sensors, arg)
  if (is.null(sensors) || (is.atomic(sensors) && length(sensors) == 0)) {
    return(integer())
  }
  if (inherits(sensors, c("factor", "integer64")) || is.character(sensors)) {
    ids <- with_ids_for(layout$sensors, sensors, "layout")$id
    return(match_names(sensors, ids, "sensor", arg))
  }
  n <- nrow(layout$sensors)
  expected <- paste("row number%s from 1 to", n)
  as.integer(check_numbers(sensors, \(x) x %in% seq_len(n), expected, FALSE, arg))
}

# Numbers are row numbers, which needs saying if they might have been meant as ids.
tell_if_also_ids <- function(sensors, layout, arg) {
  if (!is_plain_number(sensors)) return(invisible())
  rows <- match(id_text(sensors), id_text(layout$sensors$id))
  if (anyNA(rows) || all(rows == sensors)) return(invisible())
  tell_of("id", c(
    "{.arg {arg}} is read as row numbers, which differ from the sensors' ids.",
    i = "To choose by id, give strings."
  ))
}
