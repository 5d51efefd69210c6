# Matching the ids in sinks, links and logs to those of points.

# The points, with the ids that `used` is to be matched to. These are their own, unless `used`
# has none of them and plainly means another column, or the row numbers.
with_ids_for <- function(points, used, arg) {
  points <- with_ids(points)
  is_used <- \(values) is_flat(values) && !all(is.na(match_ids(unique(used), values)))
  if (is_used(points$id)) {
    warn_if_row_numbers(points, arg)
    return(points)
  }
  other <- Find(\(j) is_used(points[[j]]), id_candidates(names(points)))
  sources <- id_sources(points)
  if (!is.null(other)) {
    tell_of("id", "Ids are matched to {.field {names(points)[other]}} in {.arg {arg}}.")
    if (length(sources) == 0 && !has_row_ids(points)) points$id_attribute <- points$id
    return(marked_ids(with_ids(points, other), FALSE))
  }
  if (length(sources) > 0 && !any(is_sure_id(sources)) && is_used(seq_len(nrow(points)))) {
    points <- marked_ids(with_ids(points, NA), TRUE)
    warn_if_row_numbers(points, arg)
  }
  points
}

# For use before ids are matched to `points`. It warns if another column might hold the real
# ids, and otherwise gives a message.
warn_if_row_numbers <- function(points, arg) {
  if (!has_row_ids(points)) return(invisible())
  columns <- as.list(points)[!names(points) %in% names(column_aliases)]
  ids <- with_ids(points)$id
  columns <- Filter(\(values) !is_blank(values) && !holds_ids(values, ids), columns)
  is_rival <- vapply(columns, could_be_ids, NA)
  rivals <- names(columns)[is_rival | seq_along(columns) %in% id_candidates(names(columns))]
  if (length(rivals) == 0) {
    return(tell_of("id", "Ids are matched to the row numbers of {.arg {arg}}."))
  }
  warn_of("id", c(
    "Ids are matched to the row numbers of {.arg {arg}}, not to {.field {rivals}}.",
    i = "Give each row its own id, in a column named {.field id}."
  ))
}

# As match(), by the ids' text. read.csv() makes numbers of "007" and "1.10", so a number also
# matches the only id that has its value.
match_ids <- function(used, known) {
  text <- id_text(known)
  rows <- match(id_text(used), text, incomparables = NA)
  if (!is_plain_number(used) || is_plain_number(known)) return(rows)
  values <- as.double(replace(text, !grepl("^\\d{1,15}(\\.\\d+)?$", text, perl = TRUE), NA))
  shared <- values[duplicated(values) & !duplicated(text) & !is.na(values)]
  doubtful <- intersect(shared, used)
  if (length(doubtful) > 0) {
    warn_of("id", c(
      "The ids {.val {text[values %in% doubtful[1]]}} can't be told apart as numbers.",
      i = "Read ids as text, as with {.code colClasses = \"character\"}."
    ))
  }
  ifelse(is.na(rows), match(used, values, incomparables = c(NA, shared)), rows)
}

# The row of each of `names`, which must be the id of just one.
match_names <- function(names, known, what, arg) {
  rows <- match_ids(names, known)
  names <- id_text(names)
  known <- id_text(known)
  if (anyNA(rows)) {
    unknown <- names[is.na(rows)][1]
    stop_for("argument", c(
      "{.arg {arg}} names {describe(unknown)}, but no {what} has that name.",
      unknown_id_hint(unknown, known)
    ))
  }
  shared <- names[known[rows] %in% known[duplicated(known)]]
  if (length(shared) > 0) {
    stop_for("argument", "{.arg {arg}} names {.val {shared[1]}}, but more than
                          one {what} has that name.")
  }
  rows
}

unknown_id_hint <- function(id, known) {
  known <- known[!is.na(known)]
  if (any(grepl("[\u0300-\u036f]", c(id, known), perl = TRUE))) {
    return(c(i = "Some ids have an accent as a character of its own, as macOS may write it. Those
                  look the same as others, but differ: {.fn utf8::utf8_normalize} mends them."))
  }
  alike <- known[lower_case(known) %in% lower_case(id)]
  did_you_mean(id, alike)
}

# One value for each of the `points`, from one for all, or one each in order or by id.
one_or_each <- function(x, points, what, arg) {
  size <- nrow(points)
  if (!is.null(names(x))) {
    names(x) <- id_text(names(x))
    points <- with_ids_for(points, names(x), paste0(what, "s"))
  }
  ids <- if (!is.null(names(x))) id_text(points$id)
  could_mislead <- size > 1 && !is.null(names(x)) && (length(x) == 1 || has_sure_ids(points))
  if (any(names(x) %in% ids) || could_mislead) {
    if (anyDuplicated(ids) || !identical(sort(names(x), na.last = TRUE), sort(ids))) {
      stop_for(
        "argument", "{.arg {arg}} has names, so it must name each {what} once: {.val {ids}}."
      )
    }
    return(unname(x[ids]))
  }
  if (!length(x) %in% c(1, size)) {
    stop_expected(arg, paste("one value, or one for each of the", counted(size, what)), describe(x))
  }
  rep_len(unname(x), size)
}
