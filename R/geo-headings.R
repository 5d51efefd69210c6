# Coordinates under longer headings, such as "stn_lat", "decimalLongitude" or "POINT_X".

# Words that make a heading something other than a whole coordinate.
partial_words <- paste(
  "mins?|minutes?|secs?|seconds?|max|rad|radians?|dir|direction|ref|hem|hemisphere|ns|ew",
  "err|error|sd|se|std|sigma|acc|accuracy|uncertainty|precision|qc|flag|offset|delta", sep = "|"
)

# Much else has an x and a y, so these count only beside such words, or a unit of length.
position_words <- paste(
  "coords?|coordinates?|point|pos|position|loc|location|utm|local|grid|map|site|station|stn",
  "node|sensor|gps", sep = "|"
)

# A position may be given in several forms, of which decimal degrees are the least often rounded.
sexagesimal_words <- "dms|ddm|dmm|dm"
form_words <- paste0(sexagesimal_words, "|dd|dec|decimal|deg|degrees|wgs84|utm")

hemisphere_suffix <- " ([nsew]|north|south|east|west)$"

# For each pair of headings that differ only in naming the two axes, their positions, named by
# axis. A z under the same words goes with them. Each set is named by those words.
coordinate_sets <- function(headings) {
  aliases <- column_aliases[c("x", "y", "z", "lon", "lat")]
  pattern <- sprintf("(?<![a-z])(%s)(?![a-z])", paste(unlist(aliases), collapse = "|"))
  words <- sub("^([xyz])(coord|pos)", "\\1 \\2", heading_words(headings))
  word <- first_group(pattern, words)
  if (sum(!is.na(word)) < 2) return(list())
  axis <- rep(names(aliases), lengths(aliases))[match(word, unlist(aliases))]
  form <- first_group(sprintf("\\b(%s)\\b", sexagesimal_words), lower_case(heading_unit(headings)))
  rest <- sub(pattern, "", sub(hemisphere_suffix, "", words), perl = TRUE)
  rest <- trimws(paste(rest, replace(form, is.na(form), "")))
  is_axis <- !word %in% c("x", "y", "z") | has_word(rest, position_words) | !is.na(metres_per(rest))
  columns <- which(!is.na(axis) & is_axis & !has_word(rest, partial_words))
  sets <- lapply(split(columns, factor(rest[columns], unique(rest[columns]))), function(set) {
    pair <- coordinate_names(axis[set])
    set <- set[axis[set] %in% c(pair, "z")]
    if (!is.null(pair) && !anyDuplicated(axis[set])) stats::setNames(set, axis[set])
  })
  Filter(Negate(is.null), sets)
}

# The headings, with the one such pair under its standard names. `is_empty(j)` says whether a
# column has no values.
with_coordinate_headings <- function(headings, is_empty, arg, kind) {
  names <- standard_names(headings)
  twice <- which(names %in% intersect(coordinate_names(names), names[duplicated(names)]))
  is_plain <- !anyDuplicated(names[Filter(Negate(is_empty), twice)])
  if (!is.null(coordinate_names(names)) && is_plain) return(headings)
  sets <- Filter(\(set) !all(vapply(set, is_empty, NA)), coordinate_sets(headings))
  if (length(sets) == 0) return(headings)
  in_degrees <- vapply(sets, \(set) "lat" %in% names(set), NA)
  set <- sets[[order(!in_degrees, has_word(names(sets), sexagesimal_words))[1]]]
  subjects <- gsub(sprintf("\\b(%s)\\b| ", form_words), "", names(sets), perl = TRUE)
  if (any(subjects != subjects[1])) {
    stop_for(kind, c(
      "{.arg {arg}} has more than one set of coordinates: {.field {headings[unlist(sets)]}}.",
      i = if (kind == "file") "Choose one, as in {.code columns = c({as_columns(headings, set)})}.",
      i = if (kind != "file") "Name one {.field lon} and {.field lat}, or {.field x} and
                               {.field y}."
    ))
  }
  tell_of("header", "In {.arg {arg}}, {.field {headings[set]}} are read as {.field {names(set)}}.")
  renamed_headings(headings, set)
}

as_columns <- function(headings, positions) {
  toString(paste(names(positions), "=", encodeString(headings[positions], quote = "\"")))
}

# Gives the headings at `positions` its names. They keep their units, and another column that
# had such a name gets a suffix.
renamed_headings <- function(headings, positions) {
  units <- heading_unit(headings[positions])
  suffix <- sub(".* ", "", heading_words(headings[positions]))
  is_unit <- !is.na(metres_per(suffix)) |
    grepl(hemisphere_suffix, heading_words(headings[positions]))
  units <- ifelse(units == "" & is_unit, suffix, units)
  rivals <- c(names(positions), if (any(c("lon", "lat") %in% names(positions))) c("x", "y"))
  clashes <- standard_names(headings) %in% rivals
  headings[clashes] <- paste0(headings[clashes], "_attribute")
  names <- names(positions)
  replace(headings, positions, ifelse(units == "", names, sprintf("%s (%s)", names, units)))
}
