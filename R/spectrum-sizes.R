# The types and numbers of sensors that a spectrum or signature serves.

type_names <- function(spec) {
  names(spec[["counts"]])
}

full_sizes <- function(spec) {
  spec[["counts"]] %||% spec$n
}

# A list of each type's counts.
check_sizes <- function(n, spec) {
  most <- full_sizes(spec)
  if (is.null(n)) return(as.list(unname(most)))
  if (!can_shrink(table_of(spec))) {
    check_whole_layout(n, most)
    return(as.list(unname(most)))
  }
  least <- if (length(most) > 1) 0 else 1
  Map(function(sizes, most) {
    sizes <- check_count(sizes, "sensors", least, one = FALSE, arg = "n")
    if (max(sizes) > most) {
      stop_for("argument", c(
        "{.arg n} must be at most {most}, the size that the spectrum was
         estimated for, not {max(sizes)}.",
        i = "Estimate it again with {.code n = {max(sizes)}}."
      ))
    }
    sort(unique(sizes))
  }, by_type(n, type_names(spec), "n", shared = FALSE), unname(most))
}

size_columns <- function(sizes, types) {
  columns <- data.frame(n = Reduce(`+`, sizes))
  if (length(types) > 1) columns[paste0("n_", types)] <- sizes
  columns
}
