# Coordinates whose headings give a unit. See standard_columns().

# Brings numeric coordinates to degrees, or to the unit of x. `metres` is the unit
# that heights should have, if the table itself does not settle that.
apply_units <- function(table, units, arg, metres = NULL) {
  pair <- if (is.null(metres)) coordinate_pair(table)
  if (identical(pair, c("lon", "lat"))) {
    for (axis in pair) table[[axis]] <- in_degrees(table[[axis]], units[[axis]], axis, arg)
  }
  flat <- metres_per(units[intersect(c("x", "y"), pair)])
  metres <- metres %||% if (pair[1] == "lon") 1 else c(flat[!is.na(flat)], NA)[1]
  for (axis in intersect(c(intersect("y", pair), "z"), names(table))) {
    table[[axis]] <- in_length_unit(table[[axis]], units[[axis]], metres, axis, arg)
  }
  table
}

in_degrees <- function(values, unit, axis, arg) {
  if (!is_plain_number(values)) return(values)
  if (has_word(unit, "rad|radians?")) return(values * 180 / pi)
  if (has_word(unit, sprintf("^(%s|%s)$", minute_words, second_words))) {
    stop_for("coordinates", "{.field {axis}} in {.arg {arg}} is in {.val {unit}}, not degrees.")
  }
  backwards <- c(lon = "w|west", lat = "s$|south")[[axis]]
  forwards <- c(lon = "e|east", lat = "n|north")[[axis]]
  if (!has_word(unit, backwards) || has_word(unit, paste0(forwards, "|m|neg|negative")) ||
        any(values < 0, na.rm = TRUE)) {
    return(values)
  }
  tell_of("degrees", "{.field {axis}} in {.arg {arg}} is headed {.val {unit}}, so it is made
                      negative.")
  -values
}

in_length_unit <- function(values, unit, metres, axis, arg) {
  own <- metres_per(unit)
  if (is.na(own) || !is_plain_number(values) || is_blank(values)) return(values)
  if (is.na(metres)) {
    if (own != 1) {
      tell_of("units", c(
        "{.field {axis}} in {.arg {arg}} is in {.val {unit}}, but x and y have no unit, so they
         are taken to have the same.",
        i = "Give theirs in their headings, as in {.val x (m)} or {.val x (ft)}."
      ))
    }
    return(values)
  }
  if (abs(own / metres - 1) < 1e-5) return(values)
  tell_of("units", "{.field {axis}} in {.arg {arg}} is converted from {.val {unit}} to
                    {if (metres == 1) 'metres' else 'the unit of the coordinates'}.")
  values * own / metres
}
