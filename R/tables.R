# Result tables, and what is known about their rows.
#
# Users edit, bind and join tables, and an attribute then comes to sit on rows that it never
# described. So a table keeps its *sources*: for each calculation, what is known `about` it,
# with the `rows` that it gave. A row is recognised by its values, whatever moved it, and a
# source speaks only for its own rows. A row that matches no source is a *stranger*: it was
# edited, or came from a table whose sources were lost.

# `about` may hold the `notes` to print under the table, the `resolution` of its spectrum at
# each `alpha`, and whatever its plot needs.
new_table <- function(data, kind, about = list()) {
  rownames(data) <- NULL
  class(data) <- table_class(kind)
  about$rows <- identifying_columns(data)
  with_sources(data, list(about))
}

table_class <- function(kind) {
  c(paste0("dspectrum_", c(kind, "table")), "data.frame")
}

estimate_pattern <- paste0(
  "^((un)?reliability|availability|coverage|risk|importance|lasting|state_\\d+|se|lower|upper)$"
)

# Costs and sizes are left out, since no note or resolution depends on them.
identifying_columns <- function(table) {
  names <- names(table)
  .subset(table, grepl(estimate_pattern, names) | names %in% c("alpha", "t", "time"))
}

with_sources <- function(table, sources) {
  attr(table, "about") <- if (length(sources) == 1) sources[[1]] else list(sources = sources)
  table
}

# There is always one, though it may have no rows. A table stored by version 0.2.0 or earlier
# lists none, and is taken as it stands.
sources_of <- function(table) {
  about <- attr(table, "about")
  if (!is.list(about)) return(list(list(rows = lapply(identifying_columns(table), `[`, 0))))
  about[["sources"]] %||% list(
    replace(about, "rows", list(about[["rows"]] %||% identifying_columns(table)))
  )
}

# For each row of `table`, whether it is among `rows` in all the columns that they share.
is_among <- function(table, rows) {
  shared <- intersect(names(rows), names(table))
  size <- nrow(table)
  if (length(shared) == 0 || identical(.subset(table, shared), rows[shared])) {
    return(rep(TRUE, size))
  }
  if (any(lengths(.subset(table, shared)) != size)) return(logical(size))
  # One row is often taken from a large table, so first drop those that can't be it.
  last <- shared[length(shared)]
  rows <- lapply(rows[shared], `[`, which(rows[[last]] %in% unclass(table[[last]])))
  key <- 0
  for (name in shared) {
    values <- c(unclass(table[[name]]), rows[[name]])
    key <- key * as.double(length(values)) + match(values, values)
    key <- match(key, key)
  }
  key[seq_len(size)] %in% key[-seq_len(size)]
}

# The number of each row's source, or NA for a stranger.
row_sources <- function(table, sources = sources_of(table)) {
  origin <- rep(NA_integer_, nrow(table))
  for (i in rev(seq_along(sources))) origin[is_among(table, sources[[i]]$rows)] <- i
  if (!anyNA(origin)) return(origin)
  # A row with no estimates, such as that of an aim that no policy meets, contradicts nothing.
  estimates <- .subset(table, grepl(estimate_pattern, names(table)))
  is_blank <- Reduce(`&`, lapply(estimates, is.na), length(estimates) > 0)
  replace(origin, is.na(origin) & is_blank, c(origin[!is.na(origin)], 1L)[1])
}

# A fact of one value, from each row's source. It is NA where that is lost or lacks it.
fact_by_row <- function(table, name) {
  unlist(lapply(sources_of(table), \(source) (source[[name]] %||% NA)[1]))[row_sources(table)]
}

# `data`, which was made from the rows of `tables`, with the sources that it still needs.
inherit_sources <- function(data, tables, class = oldClass(tables[[1]])) {
  sources <- unlist(lapply(tables, sources_of), recursive = FALSE, use.names = FALSE)
  origin <- row_sources(data, sources)
  facts <- lapply(sources, \(source) source[names(source) != "rows"])
  used <- sort(unique(origin))
  if (length(used) == 0) used <- 1L
  distinct <- unique(facts[used])
  number <- vapply(facts, \(fact) Position(\(other) identical(fact, other), distinct), integer(1))
  columns <- identifying_columns(data)
  class(data) <- class
  with_sources(data, lapply(seq_along(distinct), function(i) {
    own <- which(number[origin] == i)
    rows <- if (length(own) == nrow(data)) columns else lapply(columns, `[`, own)
    c(distinct[[i]], list(rows = rows))
  }))
}

# Sets facts that hold for the table as a whole.
with_about <- function(table, ...) {
  with_sources(table, lapply(sources_of(table), function(source) {
    source[names(list(...))] <- list(...)
    Filter(Negate(is.null), source)
  }))
}

# The facts that do not depend on a row's values, and so are kept beside strangers.
lasting_facts <- c("layout", "dead", "what", "by")

stranger_note <- "Some rows were edited or come from another table, so how they were estimated,
                  and the level of their intervals, is not known."

# What is true of every row. If sources disagree, `differs` names the facts that were left out,
# and their `notes` say how many rows each is for. With strangers, `has_strangers` is set.
about_of <- function(table) {
  if (!is.data.frame(table)) return(list())
  sources <- sources_of(table)
  origin <- row_sources(table, sources)
  used <- sort(unique(origin))
  sources <- sources[if (length(used) > 0) used else 1]
  about <- sources[[1]]
  about$rows <- NULL
  if (length(sources) > 1) {
    facts <- setdiff(unlist(lapply(sources, names)), "rows")
    differs <- Filter(\(fact) length(unique(lapply(sources, `[[`, fact))) > 1, facts)
    about[differs] <- NULL
    about$differs <- differs
    about$notes <- pooled_notes(lapply(sources, `[[`, "notes"), tabulate(origin)[used])
  }
  if (anyNA(origin)) {
    about <- about[names(about) %in% c(lasting_facts, "differs")]
    about[c("notes", "has_strangers")] <- list(stranger_note, TRUE)
  }
  if (!any(grepl(estimate_pattern, names(table)))) about$notes <- NULL
  about
}

pooled_notes <- function(notes, sizes) {
  vapply(unique(unlist(notes)), function(note) {
    has_note <- vapply(notes, \(own) note %in% own, logical(1))
    if (all(has_note)) note else paste0("In ", counted(sum(sizes[has_note]), "row"), ": ", note)
  }, character(1), USE.NAMES = FALSE)
}

#' @export
`[.dspectrum_table` <- function(x, ...) {
  part <- NextMethod()
  if (!is.data.frame(part)) return(part)
  # A table that is as it was made need not be searched for its own rows.
  about <- attr(x, "about")
  if (is.list(about) && identical(about[["rows"]], identifying_columns(x))) {
    return(with_sources(part, list(replace(about, "rows", list(identifying_columns(part))))))
  }
  inherit_sources(part, list(x))
}

#' @export
as.data.frame.dspectrum_table <- function(x, ...) {
  warn_of_unused(...)
  attr(x, "about") <- NULL
  class(x) <- "data.frame"
  x
}

# nolint start: object_name_linter.

#' @export
rbind.dspectrum_table <- function(..., deparse.level = 1) {
  bound <- rbind.data.frame(..., deparse.level = deparse.level)
  inherit_sources(bound, Filter(\(x) is_kind(x, "table"), list(...)))
}

#' @export
cbind.dspectrum_table <- function(..., deparse.level = 1) {
  widened(cbind.data.frame(..., deparse.level = deparse.level), list(...))
}

#' @export
transform.dspectrum_table <- function(`_data`, ...) {
  widened(NextMethod(), list(`_data`))
}

# nolint end

#' @export
merge.dspectrum_table <- function(x, y, ...) {
  widened(NextMethod(), list(x, y))
}

# Two results side by side are a plain data frame, since no note is true of a whole row.
widened <- function(data, parts) {
  tables <- Filter(\(x) is_kind(x, "table"), parts)
  if (length(tables) == 1) inherit_sources(data, tables) else as.data.frame(data)
}
