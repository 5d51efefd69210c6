# How two records differ.

# Sums taken in another order may differ by this share of their size.
rounding <- 1e-9

# A line for each part that differs, led by its `path`.
differences <- function(old, new, path = character()) {
  say <- \(...) paste0(paste(path, collapse = "$"), if (length(path) > 0) ": ", ...)
  if (identical(old, new)) return(character())
  if (is.null(old) || is.null(new)) return(say(if (is.null(old)) "is new" else "is gone"))
  if (is.list(old) && is.list(new)) return(list_differences(old, new, path, say))
  vector_differences(old, new, say)
}

vector_differences <- function(old, new, say) {
  if (typeof(old) != typeof(new)) return(say("was ", typeof(old), ", is ", typeof(new)))
  if (!identical(attributes(old), attributes(new))) return(say("has other names or dimensions"))
  if (length(old) != length(new)) {
    return(say("had ", length(old), " values, has ", length(new), first_change(old, new)))
  }
  gaps <- relative_gaps(old, new)
  if (all(gaps <= rounding)) return(character())
  worst <- which.max(gaps)
  say(
    sum(gaps > rounding), " of ", length(old), " values differ",
    if (is.numeric(old)) sprintf(", by up to %.2g%%", 100 * gaps[worst]),
    describe_change(old[worst], new[worst])
  )
}

list_differences <- function(old, new, path, say) {
  keyed <- \(x) stats::setNames(x, make.unique(paste0(names(x), character(length(x)))))
  old <- if (is.null(names(old))) stats::setNames(old, seq_along(old)) else keyed(old)
  new <- if (is.null(names(new))) stats::setNames(new, seq_along(new)) else keyed(new)
  is_reordered <- !identical(intersect(names(old), names(new)), intersect(names(new), names(old)))
  c(if (is_reordered) say("is in another order"), unlist(lapply(
    union(names(old), names(new)), \(name) differences(old[[name]], new[[name]], c(path, name))
  )))
}

# 0 where two values are the same, and 1 where they differ but are not both finite numbers.
relative_gaps <- function(old, new) {
  is_same <- (old == new) %in% TRUE | (is.na(old) & is.na(new))
  gaps <- if (is.numeric(old)) abs(new - old) / pmax(abs(old), abs(new)) else NA
  ifelse(is_same, 0, ifelse(is.na(gaps), 1, gaps))
}

first_change <- function(old, new) {
  both <- seq_len(max(length(old), length(new)))
  first <- which(relative_gaps(old[both], new[both]) > rounding)[1]
  if (!is.na(first)) describe_change(old[first], new[first])
}

describe_change <- function(old, new) {
  shown <- \(x) if (is.character(x)) encodeString(x, quote = "\"") else format(x, digits = 12)
  paste0(" (", shown(old), " became ", shown(new), ")")
}
