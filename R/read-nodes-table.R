# From a table's cells to nodes.

nodes_from_table <- function(source, columns, decimal, sheet) {
  read <- if (!is.null(names(columns))) table_by_headings(source, columns, decimal, sheet)
  read <- read %||% table_by_position(source, unname(columns), decimal, sheet)
  if (nrow(read$table$body) == 0) stop_for("file", "{.arg file} has no rows of nodes.")
  table <- join_split_angles(read$table)
  check_width(table$body, table$headings)
  warn_of_unnamed(table)
  lines <- rownames(table$body)
  nodes <- parse_nodes(named_columns(table), lines, decimal, read$separator)
  warn_of_lost_minutes(nodes)
  report_missing(nodes, lines)
  nodes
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
  take_columns(table, -unlist(lapply(spans, `[`, -1)))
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

# What standard_columns() gives, all as text.
named_columns <- function(table) {
  headings <- table$headings[seq_len(ncol(table$body))]
  kept <- which(colSums(table$body != "") > 0 | headings != "")
  names <- ifelse(headings == "", paste0("column_", seq_along(headings)), headings)
  text <- list2DF(stats::setNames(lapply(kept, \(j) unname(table$body[, j])), names[kept]))
  standard_columns(text, "file", "file", table$units[kept])
}

parse_nodes <- function(columns, lines, decimal, separator) {
  columns <- with_angles_named(columns)
  text <- stats::setNames(columns$table, make.unique(names(columns$table)))
  units <- columns$units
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
  apply_units(list2DF(nodes), units, "file")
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
