# From a table's cells to nodes.

coordinate_keys <- function(headings) {
  names <- standard_names(headings)
  pair <- coordinate_names(names)
  if (is.null(pair)) integer() else which(names %in% c(pair, "z"))
}

# As coordinate_keys(), but longer headings will do.
loose_keys <- function(headings) {
  keys <- coordinate_keys(headings)
  if (length(keys) > 0) keys else as.integer(unlist(coordinate_sets(headings)))
}

nodes_from_table <- function(source, columns, decimal, sheet) {
  table <- if (!is.null(names(columns))) table_by_headings(source, columns, decimal, sheet)
  table <- table %||% table_by_position(source, unname(columns), decimal, sheet)
  if (nrow(table$body) == 0) stop_for("file", "{.arg file} has no rows of nodes.")
  separator <- table$separator
  table <- join_split_angles(table)
  check_width(table$body, table$headings)
  warn_of_unnamed(table)
  lines <- rownames(table$body)
  nodes <- parse_nodes(named_columns(table), lines, decimal, separator)
  warn_of_lost_minutes(nodes)
  report_missing(nodes, lines)
  nodes
}

# `columns` are some of the file's headings, named by their meanings. If the file lacks them but
# they could name its columns in order, the result is NULL.
table_by_headings <- function(source, columns, decimal, sheet) {
  find_keys <- \(row) if (all(columns %in% row)) union(match(columns, row), coordinate_keys(row))
  cells <- table_cells(source, find_keys, NULL, decimal, sheet)
  if (is.na(header_row(cells, find_keys))) {
    if (length(coordinate_keys(columns)) > 0) return(NULL)
    stop_for("file", "{.arg file} has no header with {.val {unname(columns)}}.")
  }
  table <- split_header(cells, find_keys)
  positions <- stats::setNames(match(columns, table$headings), names(columns))
  headings <- found_columns(table, renamed_headings(table$headings, positions))
  c(with_headings(table, headings), separator = attr(cells, "separator"))
}

table_by_position <- function(source, columns, decimal, sheet) {
  cells <- table_cells(source, loose_keys, columns, decimal, sheet)
  is_plain <- !is.na(header_row(cells, coordinate_keys))
  table <- split_header(cells, if (is_plain) coordinate_keys else loose_keys)
  if (!is_plain) table <- without_empty_columns(table, columns)
  headings <- columns %||% if (is.null(table$headings)) guess_columns(table) else {
    found_columns(table, table$headings)
  }
  c(with_headings(table, headings), separator = attr(cells, "separator"))
}

# `columns` may name every column, or pass over those that are empty.
without_empty_columns <- function(table, columns) {
  used <- colSums(table$body != "") > 0
  if (!any(used)) return(table)
  inner <- cumsum(used) > 0 & rev(cumsum(rev(used))) > 0
  headed <- used | (table$headings %||% "") != ""
  fits <- \(kept) is.null(columns) || sum(kept) == length(columns)
  kept <- Find(fits, list(headed, inner, used)) %||% (length(columns) > sum(used) | used)
  if (!is.null(columns) && any(inner & !kept)) {
    tell_of("header", "{.arg columns} passes over the empty {cli::qty(sum(inner & !kept))}column{?s}
                       {as.character(which(inner & !kept))} of {.arg file}.")
  }
  table$body <- table$body[, kept, drop = FALSE]
  table$headings <- table$headings[kept]
  table$units <- c(table$units, character(length(kept)))[which(kept)]
  table
}

found_columns <- function(table, headings) {
  is_empty <- \(j) nrow(table$body) > 0 && is_blank(table$body[, j])
  headings <- with_coordinate_headings(headings, is_empty, "file", "file")
  if (length(coordinate_keys(headings)) == 0) stop_for_columns(table)
  headings
}

guess_columns <- function(table) {
  columns <- evident_columns(table$body)
  if (is.null(coordinate_names(columns))) stop_for_columns(table)
  tell_of("header", c(
    "{.arg file} has no header, so its columns are read as {.field {columns}}.",
    i = if ("x" %in% columns) "If they are something else, such as degrees, give {.arg columns}."
  ))
  columns
}

# An example of `columns` would be copied, whether or not it fits the file.
stop_for_columns <- function(table) {
  stop_for("file", c(
    "{.arg file} has no header that names x and y, or longitude and latitude, so what its
     {ncol(table$body)} columns mean is ambiguous.",
    i = if (!is.null(table$headings)) "They are headed {.val {table$headings}}.",
    i = "Name them all in {.arg columns}, in the file's order: {.val lon} and {.val lat} if they
         are degrees, or {.val x} and {.val y} if they are lengths.",
    i = if (!is.null(table$headings)) "Or give it just those two headings, under those names."
  ))
}

evident_columns <- function(body) {
  is_id <- !any(looks_numeric(body[, 1]) | looks_angular(body[, 1])) || counts_up(body[, 1])
  has_id <- ncol(body) == 3 && is_id
  if (ncol(body) != 2 + has_id) return(NULL)
  place <- body[, 1:2 + has_id, drop = FALSE]
  pair <- if (any(looks_angular(place))) apply(place, 2, axis_of_angles) else c("x", "y")
  c(if (has_id) "id", pair)
}

# Gives the table a heading and a unit for each column. The file's own unit stands
# unless the heading has one.
with_headings <- function(table, headings) {
  size <- max(ncol(table$body), length(headings))
  pad <- \(text) c(text, character(size))[seq_len(size)]
  table$headings <- pad(headings)
  units <- heading_unit(table$headings)
  table$units <- ifelse(units == "", pad(table$units), units)
  table
}

# Makes one column of a latitude, and of a longitude, that runs on into minutes,
# seconds or a hemisphere under no heading, or under headings that say so.
join_split_angles <- function(table) {
  axes <- match(c("lat", "lon"), standard_names(table$headings))
  if (anyNA(axes) || max(axes) > ncol(table$body)) return(table)
  spans <- lapply(axes, angle_span, table)
  # A stray separator lengthens only the last of the two.
  if (length(spans[[1]]) != length(spans[[2]]) || length(spans[[1]]) == 1) return(table)
  for (span in spans) {
    parts <- table$body[, span, drop = FALSE]
    joined <- trimws(do.call(paste, asplit(parts, 2)))
    # An empty cell among the numbers must not let seconds pass for minutes.
    joined[parts[, 1] == "" & joined != "" | grepl("\\d  +\\d", joined)] <- "(incomplete)"
    table$body[, span[1]] <- joined
  }
  spent <- unlist(lapply(spans, `[`, -1))
  list(
    body = table$body[, -spent, drop = FALSE], headings = table$headings[-spent],
    units = table$units[-spent]
  )
}

angle_span <- function(first, table) {
  is_whole <- !any(grepl("[^-+\\dNSEW \u00b0]", table$body[, first], perl = TRUE))
  words <- paste(minute_words, second_words, "^m$|^s$", sep = "|")
  continues <- function(j) {
    heading <- table$headings[j]
    cells <- table$body[, j][table$body[, j] != ""]
    if (length(cells) == 0) return(FALSE)
    if (all(cells %in% unlist(hemispheres))) return(heading == "")
    is_whole && all(grepl("^\\d", cells)) && (heading == "" || has_word(heading, words))
  }
  last <- first
  while (last < min(first + 3, ncol(table$body)) && continues(last + 1)) last <- last + 1
  first:last
}

# Numbers with no heading beside a coordinate may be part of it, or have pushed it aside.
# In the first column they are row names.
warn_of_unnamed <- function(table) {
  keys <- coordinate_keys(table$headings)
  beside <- intersect(c(keys - 1, keys + 1), seq_len(ncol(table$body))[-1])
  column <- Find(\(j) table$headings[j] == "" && any(looks_numeric(table$body[, j])), sort(beside))
  if (!is.null(column)) {
    warn_of("header", c(
      "Column {column} of {.arg file} has numbers but no heading, and is next to a coordinate.",
      i = "If a heading spans several cells or is out of place, the coordinates are misread.
           Give each column one name, in the file or in {.arg columns}."
    ))
  }
}

# A data frame of text, with the `units` of its columns as an attribute.
named_columns <- function(table) {
  headings <- table$headings[seq_len(ncol(table$body))]
  kept <- which(colSums(table$body != "") > 0 | headings != "")
  names <- ifelse(headings == "", paste0("column_", seq_along(headings)), headings)
  text <- list2DF(stats::setNames(lapply(kept, \(j) unname(table$body[, j])), names[kept]))
  text <- with_standard_names(text, "file", "file", table$units[kept])
  stats::setNames(text, make.unique(names(text)))
}

parse_nodes <- function(text, lines, decimal, separator) {
  text <- angles_as_degrees(with_hemispheres(text))
  units <- attr(text, "units")
  pair <- coordinate_pair(text)
  lengths <- intersect(c(setdiff(pair, names(hemispheres)), "z"), names(text))
  for (name in lengths) {
    split <- split_unit(text[[name]])
    text[[name]] <- split$text %||% text[[name]]
    units[[name]] <- split$unit %||% units[[name]]
  }
  decimal <- decimal %||% (if (pair[1] == "lon") decimal_of_angles(text[pair])) %||%
    find_decimal(text[union(pair, lengths)], lines, separator)
  nodes <- Map(function(values, name) {
    if (name %in% lengths) {
      parse_numbers(values, decimal, name, lines)
    } else if (name %in% pair) {
      parse_degrees(values, decimal, name, lines)
    } else {
      parse_attribute(values, name, decimal)
    }
  }, text, names(text))
  apply_units(structure(list2DF(nodes), units = units), "file")
}

# Degrees have no thousands, so their mark is the decimal one.
decimal_of_angles <- function(columns) {
  marks <- Filter(\(mark) any(grepl(mark, unlist(columns), fixed = TRUE)), c(".", ","))
  if (length(marks) == 1) marks
}

parse_degrees <- function(text, decimal, axis, lines) {
  plain <- looks_numeric(text) | is_missing_word(text)
  degrees <- double(length(text))
  degrees[plain] <- parse_numbers(text[plain], decimal, axis, lines[plain])
  degrees[!plain] <- parse_angles(text[!plain], axis, paste("Line", lines[!plain]), "file")
  degrees
}

# Minutes are joined to their degrees only if they come straight after them.
warn_of_lost_minutes <- function(nodes) {
  apart <- has_word(names(nodes), minute_words) & has_word(names(nodes), "lat|latitude")
  if (any(apart) && is.numeric(nodes[["lat"]]) && all(nodes$lat %% 1 == 0, na.rm = TRUE)) {
    warn_of("header", c(
      "The latitudes are whole degrees, and {.field {names(nodes)[apart]}} is not added to them.",
      i = "Put each column of minutes straight after its degrees."
    ))
  }
}
