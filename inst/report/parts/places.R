# Sensors that are placed by hand: where, and what that saves.

is_designed <- function(plan) {
  !is.null(plan[["layout"]])
}

saving_text <- function(case) {
  random <- read_policy(case$plan$random, case$terms$horizon)
  if (is.null(random)) return("Scattering them at random would not meet the aim.")
  gain <- compare_policies(case$policy, random, case$aim, case$calendar)
  glue("It {gain$text}. Scattering them at random takes {policy_text(random, case$units)}. Both
        assume the same prices, though placing by hand may be slower.")
}

# The coordinates of some `rows` of a layout's sensors, as the user gave the site.
coordinate_columns <- function(site, rows) {
  sensors <- site$sensors
  if (is.null(sensors[["x"]])) return(NULL)
  if (is.null(site$plane$crs)) {
    return(lapply(
      sensors[rows, intersect(c("x", "y", "z"), names(sensors))], \(x) number(round(x, 9), 7)
    ))
  }
  shapes <- sf::st_as_sf(site, "sensors")[rows, ]
  points <- as.data.frame(sf::st_coordinates(shapes))
  if (isTRUE(sf::st_is_longlat(shapes))) {
    return(list(Latitude = sprintf("%.6f", points$Y), Longitude = sprintf("%.6f", points$X)))
  }
  stats::setNames(lapply(points, sprintf, fmt = "%.1f"), tolower(names(points)))
}

places_section <- function(case) {
  if (!is_designed(case$plan)) return(list())
  sensors <- case$site$sensors
  rows <- order(-round(sensors$y, 9), sensors$x)
  columns <- c(list(Sensor = as_text(sensors$id[rows])), coordinate_columns(case$site, rows))
  list(
    "### Where each sensor goes",
    "Many links use nearly all of a sensor's reach, so it must be one to rely on.",
    if (anyDuplicated(sensors[c("x", "y")])) "Sensors at one point must share no battery or case.",
    markdown_table(columns, rep(":--", length(columns)))
  )
}
