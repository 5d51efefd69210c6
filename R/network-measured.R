# Measured links: their table, and the arcs that they give.

# The headings of a link's two ends, the likeliest first. "source_node_id" counts as "source".
end_headings <- list(
  from = c("from", "source", "src", "tx", "sender", "transmitter", "child", "u", "1", "a"),
  to = c("to", "target", "destination", "dest", "dst", "rx", "receiver", "parent", "v", "2", "b")
)

# The positions of the columns `from` and `to`, or none.
end_columns <- function(headings) {
  bare <- gsub("node|sensor|mote|device|ids?$| ", "", heading_words(headings), perl = TRUE)
  # Alone, these are more likely to be ids in a table that has no header.
  bare[heading_words(headings) %in% c("1", "2", "a", "b")] <- ""
  ends <- vapply(names(end_headings), function(end) {
    order(match(bare, end_headings[[end]]), lower_case(headings) != end, na.last = NA)[1]
  }, 1L)
  if (anyNA(ends)) integer() else ends
}

# A list of `from` and `to`, as they were given, and `chance`.
as_link_table <- function(links) {
  if (rlang::is_string(links)) links <- read_links(links)
  if (!is.data.frame(links)) stop_expected("links", "a data frame or a file", describe(links))
  check_limit(nrow(links), "links", "{.arg links} has")
  headings <- utf8_text(names(links))
  ends <- end_columns(headings)
  if (length(ends) == 0 || nrow(links) == 0 || !all(vapply(as.list(links)[ends], is_flat, NA))) {
    stop_for_ends(headings)
  }
  if (any(lower_case(headings[ends]) != names(ends))) {
    tell_of("links", "The ends of {.arg links} are taken from {.field {headings[ends]}}.")
  }
  chance <- match("chance", heading_words(headings))
  if (is.na(chance) && length(headings) > 2) {
    tell_of("links", c(
      "{.arg links} has no column {.field chance}, so every link is taken to work.",
      i = "If one of {.field {headings[-ends]}} holds the chances, give it that name.",
      i = "A packet delivery ratio p, with k tries, gives a chance of 1 - (1 - p)^k."
    ))
  }
  list(
    from = links[[ends[1]]], to = links[[ends[2]]],
    chance = check_chances(if (is.na(chance)) 1 else links[[chance]], "links$chance")
  )
}

stop_for_ends <- function(headings) {
  stop_for("argument", c(
    "{.arg links} must have columns {.field from} and {.field to}, and a row for each link.",
    i = if (length(headings) > 0) "It has {.field {headings}}."
  ))
}

read_links <- function(file) {
  source <- open_file(file, NULL, "links")
  if (!source$format %in% c("text", "workbook")) {
    stop_for("file", "{.arg links} must be a table of text, or a workbook.")
  }
  cells <- table_cells(source, end_columns, NULL, NULL, 1)$cells
  if (is.na(header_row(cells, end_columns))) stop_for_ends(cells[1, ])
  table <- split_header(cells, end_columns)
  check_width(table$body, table$headings)
  kept <- which(table$headings != "")
  links <- stats::setNames(lapply(kept, \(j) unname(table$body[, j])), table$headings[kept])
  for (j in end_columns(names(links))) links[[j]] <- parse_ids(links[[j]])
  for (j in which(heading_words(names(links)) == "chance")) {
    decimal <- if (any(grepl(",", links[[j]], fixed = TRUE))) "," else "."
    links[[j]] <- parse_numbers(links[[j]], decimal, "chance", rownames(table$body))
  }
  list2DF(links)
}

check_chances <- function(chance, arg) {
  if (is.logical(chance)) chance <- as.double(chance)
  if (!is_plain_number(chance) || !is.null(dim(chance))) {
    stop_expected(arg, "numbers from 0 to 1", describe(chance))
  }
  row <- which(is.na(chance) | chance < 0 | chance > 1)[1]
  if (!is.na(row)) {
    stop_for("argument", c(
      "{.arg {arg}} must be from 0 to 1, but number {row} is {describe(chance[[row]])}.",
      if (isTRUE(chance[row] > 1)) share_hint
    ))
  }
  as.double(chance)
}

# Sinks that were `named` among the sensors have settled which ids are meant.
with_ids_for_links <- function(nodes, links, named) {
  if (named) return(nodes)
  ends <- lapply(links[c("from", "to")], unique)
  used <- unlist(if (all(vapply(ends, is_plain_number, NA))) ends else lapply(ends, id_text))
  # A sink's own id must not be taken for a sensor's row number, nor the reverse.
  others <- \(points) if (has_row_ids(points)) used else used[is.na(match_ids(used, points$id))]
  nodes$sensors <- with_ids_for(nodes$sensors, others(nodes$sinks), "sensors")
  nodes$sinks <- with_ids_for(nodes$sinks, others(nodes$sensors), "sinks")
  nodes
}

measured_arcs <- function(links, nodes, relay) {
  n <- nrow(nodes$sensors)
  devices <- device_names(nodes)
  ends <- lapply(links[c("from", "to")], link_ends, devices$names)
  arcs <- least_of_pairs(new_arcs(ends$from, ends$to, links$chance), devices$names)
  arcs <- bind_arcs(arcs, new_arcs(arcs$to, arcs$from, arcs$chance))
  if (!any(arcs$from > n & arcs$to <= n & arcs$chance > 0)) {
    warn_of("links", c(
      "No link with a chance above 0 joins a sink to a sensor, so nothing is ever covered.",
      i = "The sinks' ids are {.val {id_text(nodes$sinks$id)}}."
    ))
  }
  twins <- which(!is.na(devices$twin))
  arcs <- bind_arcs(arcs, new_arcs(n + twins, devices$twin[twins]))
  take_rows(arcs, arcs$to <= n & c(relay, rep(TRUE, nrow(nodes$sinks)))[arcs$from])
}

# A row for each direction is usual. More rows, or a 0 that overrules others, are pointed out.
least_of_pairs <- function(arcs, names) {
  arcs <- take_rows(arcs, arcs$from != arcs$to)
  arcs <- take_rows(arcs, order(arcs$chance))
  keys <- pair_keys(arcs$from, arcs$to)
  first <- match(keys, keys)
  least <- arcs$chance[first]
  row <- min(first[arcs$chance > least & (least == 0 | tabulate(first)[first] > 2)], Inf)
  if (row < Inf) {
    tell_of("links", c(
      "Pairs whose rows in {.arg links} disagree take their least chance, which is
       {arcs$chance[row]} for {.val {names[c(arcs$from[row], arcs$to[row])]}}.",
      i = "If the rows are for several channels or days, combine them first."
    ))
  }
  take_rows(arcs, first == seq_along(first))
}

# The `names` of the sensors and then the sinks. A sink with the name and the position of
# a sensor is that device too: it takes the links, and has the sensor as its `twin`.
device_names <- function(nodes) {
  names <- lapply(nodes[c("sensors", "sinks")], \(points) id_text(points$id))
  twin <- match(names$sinks, names$sensors)
  is_same <- nodes$sinks$x == nodes$sensors$x[twin] & nodes$sinks$y == nodes$sensors$y[twin]
  twin[!is_same %in% TRUE] <- NA
  list(names = c(replace(names$sensors, twin[is_same %in% TRUE], NA), names$sinks), twin = twin)
}

link_ends <- function(ids, names) {
  ends <- match_ids(ids, names)
  rows <- which(is.na(ends))
  if (length(rows) > 0) {
    stop_for("argument", c(
      "Row {rows[1]} of {.arg links} names {.val {id_text(ids[rows[1]])}}, but no sensor or sink has
       that id.",
      i = if (length(rows) > 1) "{counted(length(rows), 'row')} have unknown ids.",
      i = "The first ids are {.val {utils::head(names[!is.na(names)], 3)}}.",
      unknown_id_hint(id_text(ids[rows[1]]), names)
    ))
  }
  twice <- intersect(names[ends], names[duplicated(names)])
  if (length(twice) > 0) {
    stop_for("argument", c(
      "{.arg links} names {.val {twice[1]}}, but more than one sensor or sink has that id.",
      i = "Give each its own, in a column {.field id}. Without one, ids are row numbers."
    ))
  }
  ends
}
