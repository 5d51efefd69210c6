# What the columns of a table of points mean, whether it comes from a file or not.

# The columns that mean something here, and the names that they go by.
column_aliases <- list(
  x = c("x", "easting"), y = c("y", "northing"), z = "z",
  lon = c("lon", "lng", "long", "longitude"), lat = c("lat", "latitude"),
  id = "id", type = "type", weight = "weight", reliable = "reliable"
)

# Ignores letter case, and a unit in brackets: "X (m)" becomes "x".
standard_names <- function(names) {
  bare <- iconv(plain_headings(names), "UTF-8", "ASCII", sub = "?")
  bare <- lower_case(trimws(sub("\\s*[[(].*[])]\\s*$", "", bare)))
  role <- rep(names(column_aliases), lengths(column_aliases))
  role <- role[match(bare, unlist(column_aliases))]
  ifelse(is.na(role), names, role)
}

# The names of the two coordinates among `names`, or NULL.
coordinate_names <- function(names) {
  Find(\(pair) all(pair %in% names), list(c("x", "y"), c("lon", "lat")))
}

# The `table` under standard names, and the `units` that its headings gave, under the same. An empty
# column gives way to another of its meaning.
standard_columns <- function(table, arg, kind = "argument", units = heading_unit(names(table))) {
  force(units)
  names <- standard_names(names(table))
  is_special <- names %in% names(column_aliases)
  blank <- is_special
  blank[is_special] <- vapply(as.list(table)[is_special], is_blank, NA)
  kept <- !(blank & (names %in% names[!blank] | duplicated(names)))
  twice <- names[kept & is_special][duplicated(names[kept & is_special])]
  if (length(twice) > 0) {
    stop_for(kind, c(
      "{.arg {arg}} has more than one column for {.field {unique(twice)}}.",
      i = "Rename or remove all but one."
    ))
  }
  if (!all(kept)) table <- table[kept]
  lapply(list(table = table, units = units[kept]), stats::setNames, names[kept])
}

# The pair of columns that locates the points: x and y, unless they are empty or only
# repeat the longitude and latitude.
coordinate_pair <- function(table) {
  if (!all(c("x", "y", "lon", "lat") %in% names(table))) return(coordinate_names(names(table)))
  repeats <- \(pair) all(mapply(is_copy, as.list(table)[c("x", "y")], as.list(table)[pair]))
  is_empty <- is_blank(table$x) && is_blank(table$y)
  degrees <- c("lon", "lat")
  if (is_empty || repeats(degrees) || repeats(rev(degrees))) degrees else c("x", "y")
}

# Whether two columns hold the same degrees, but for rounding.
is_copy <- function(a, b) {
  if (!is_plain_number(a) || !is_plain_number(b)) return(identical(a, b))
  !is_blank(a - b) && all(abs(a - b) < 0.001, na.rm = TRUE) && any(abs(a) > 0.01, na.rm = TRUE)
}

# Appends N, S, E or W from columns of their own. Letters may also be a mast's
# aspect, so they count only if their heading says so, or both coordinates have them
# alongside.
with_hemispheres <- function(table) {
  if (!identical(coordinate_names(names(table)), c("lon", "lat"))) return(table)
  lettered <- lapply(hemispheres, function(letters) {
    allowed <- c(letters, lower_case(letters), "", NA)
    is_letters <- \(column) is.character(column) && all(column %in% allowed)
    which(vapply(table, \(column) is_letters(column) && !is_blank(column), NA))
  })
  axes <- match(names(hemispheres), names(table))
  side <- Find(\(step) all(mapply(`%in%`, axes + step, lettered)), c(1, -1))
  heading <- any_case("hemi|^n.?s$|^e.?w$|(lat|lon).*(dir|ref|hem|ns|ew)")
  for (i in 1:2) {
    named <- lettered[[i]][grepl(heading, names(lettered[[i]]), perl = TRUE, useBytes = TRUE)]
    column <- c(named, axes[i] + side)[1]
    if (is.na(column)) next
    value <- as.character(table[[axes[i]]])
    bare <- !grepl("^-|[NSEW]", value) & !is_missing_word(value) & !table[[column]] %in% c("", NA)
    table[[axes[i]]] <- replace(value, bare, paste(value, table[[column]])[bare])
  }
  table
}

# The `columns` of standard_columns(), with their hemispheres. x and y become longitude and latitude
# if their units or their values say that they are degrees.
with_angles_named <- function(columns) {
  columns$table <- with_hemispheres(columns$table)
  table <- columns$table
  if (!identical(intersect(c("x", "y", "lon", "lat"), names(table)), c("x", "y"))) return(columns)
  units <- columns$units
  text <- lapply(table[c("x", "y")], \(values) if (is.character(values)) values else character())
  said <- vapply(text, axis_of_angles, "")
  said[has_word(units[c("x", "y")], "lon|long|longitude")] <- "lon"
  said[has_word(units[c("x", "y")], "lat|latitude")] <- "lat"
  are_degrees <- !is.na(said) | has_word(units[c("x", "y")], degree_words) |
    vapply(text, \(values) any(looks_angular(values)), NA)
  if (!all(are_degrees)) return(columns)
  pair <- if (identical(unname(said), c("lat", "lon"))) c("lat", "lon") else c("lon", "lat")
  tell_of("degrees", "x and y are in degrees, so they are read as {.field {pair}}.")
  lapply(columns, stats::setNames, replace(names(table), match(c("x", "y"), names(table)), pair))
}
