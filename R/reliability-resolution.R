# Whether an unreliability is resolved.
#
# An estimate u with standard error se is as good as (u / se)^2 independent
# failures: its effective number of roots. That is read from a row's own columns,
# so it follows the row wherever it goes. It can't show failures that were never
# met, so u must also be above the weight of `least_roots` outcomes in the tail.

thin_tail_note <- "Some unreliabilities rest on too few independent replications to be
                   resolved: trust their intervals only."

thin_tail_remedy <- function(table) {
  about <- about_of(table)
  if (isTRUE(about$has_strangers)) {
    return("Use more `reps` or, if the intervals include the error of a fit, more failures.")
  }
  if (isFALSE(about$can_split)) return("Use more `reps`.")
  "Estimate the spectrum with more `reps`, and `rare_events = TRUE`."
}

# Splitting that ignored coverage can miss most of a tail and show little error.
distrust_of <- function(table) {
  if (is_split(table) && is.null(table$cloning)) 5 else 1
}

# What is_past_resolution() needs. If it `has_fit`, a large `se` may be the fit's
# doing, so it counts only below the level at which the spectrum is `doubtful`.
about_resolution <- function(table, has_fit) {
  roots <- least_roots * distrust_of(table)
  list(
    alpha = table$alpha, resolution = resolution_of(table), roots = roots,
    can_split = is_kind(table, "spectrum") && !is_split(table),
    doubtful = if (has_fit) {
      vapply(seq_along(table$alpha), doubtful_level, double(1), table, roots)
    }
  )
}

# The greatest P(K > m) of a split spectrum that rests on fewer than `roots`.
doubtful_level <- function(goal, table, roots) {
  if (!is_split(table)) return(0)
  tables <- count_tables(table, goal)
  variance <- variance_between(tables[, -(1:2), drop = FALSE], table$trials)
  max(tables[tables[, 1]^2 < roots * variance, 1], 0)
}

# For each row. Another `unreliability`, such as a target or an unavailability,
# is judged by the error of the row that it goes with.
is_past_resolution <- function(table, unreliability = table[["unreliability"]]) {
  if (!is.numeric(unreliability)) return(FALSE)
  unreliability <- rep_len(unreliability, nrow(table))
  sources <- sources_of(table)
  origin <- row_sources(table, sources)
  columns <- Filter(is.numeric, identifying_columns(table))
  is_past <- logical(nrow(table))
  for (number in unique(origin)) {
    at <- which(origin %in% number)
    rows <- lapply(columns, `[`, at)
    limits <- if (is.na(number)) limits_from_interval(rows) else limits_at(sources[[number]], rows)
    if (is.null(limits)) next
    own <- pmax(unreliability[at], rows[["unreliability"]] %||% 0)
    is_noisy <- own < sqrt(limits$roots) * (rows[["se"]] %||% 0) & own <= limits$doubtful
    is_past[at] <- (unreliability[at] < least_roots * limits$resolution | is_noisy) %in% TRUE
  }
  is_past
}

# The about_resolution() of each of some `rows`, or NULL if their source has none.
limits_at <- function(about, rows) {
  if (is.null(about$resolution)) return(NULL)
  goal <- match(rows[["alpha"]] %||% NA, about$alpha)
  list(
    resolution = about$resolution[goal], roots = about$roots %||% least_roots,
    doubtful = about$doubtful[goal] %||% 1
  )
}

# The same for rows whose source is lost. Beyond two standard errors, a 95% bound allows
# for about three outcomes that were never met, which gives the weight of one.
limits_from_interval <- function(rows) {
  if (!all(c("unreliability", "se", "lower") %in% names(rows))) return(NULL)
  allowance <- 1 - rows$lower - rows$unreliability - 2 * rows$se
  is_exact <- rows$se == 0 & rows$lower == (rows[["upper"]] %||% NA)
  list(resolution = ifelse(is_exact %in% TRUE, 0, allowance / 3), roots = least_roots, doubtful = 1)
}
