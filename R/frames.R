# Plain data frames, in the inner loops and between the layers.

# A data frame of named columns of one length. Searches make too many to check each.
new_frame <- function(columns) {
  size <- if (length(columns) > 0) length(columns[[1]]) else 0L
  attributes(columns) <- list(
    names = names(columns), class = "data.frame", row.names = .set_row_names(size)
  )
  columns
}

# Much faster than `[` on a data frame, which makes row names unique.
take_rows <- function(table, rows) {
  new_frame(lapply(unclass(table), `[`, rows))
}

last_row <- function(table) {
  utils::tail(as.data.frame(table), 1)
}

# Readers of GPX, KML and GraphML make up columns, such as `type`, and leave them empty.
is_blank <- function(values) {
  if (is.character(values) || is.factor(values)) return(all(values %in% c(NA, "")))
  is.null(values) || (is.atomic(values) && all(is.na(values)))
}

is_flat <- function(values) {
  is.atomic(values) && is.null(dim(values))
}
