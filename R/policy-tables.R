# Tables of policies as users hand them back: alone, in lists, or in groups.

as_policies <- function(policies) {
  check_given(policies)
  of_plan <- \(x) if (is_kind(x, "plan")) check_stored(x, "plan", "policies")$frontier else x
  policies <- of_plan(policies)
  if (is.list(policies) && !is.object(policies) && length(policies) > 0) {
    policies <- bind_policies(lapply(policies, \(x) check_columns(of_plan(x), "cost_rate")))
  }
  check_columns(policies, c("alpha", "n", "delta", "cost_rate"))
  data <- as.data.frame(policies)
  # dplyr::bind_rows() leaves a gap for a table that lacks the column.
  if (anyNA(data[["retire_after"]])) data$retire_after[is.na(data$retire_after)] <- Inf
  policies_from(data, list(policies))
}

# `data` as a table of policies, whose rows came from `tables`.
policies_from <- function(data, tables, kind = "policies") {
  rownames(data) <- NULL
  inherit_sources(data, tables, table_class(kind))
}

is_condition_based <- function(policies) {
  !all(is.na(policies[["threshold"]]))
}

# What a table that lacks one of these columns means by that.
implied_columns <- list(
  threshold = NA, cost_rate_se = NA, retire_after = Inf, cost_lower = NA, cost_upper = NA
)

bind_policies <- function(tables) {
  conditional <- vapply(tables, is_condition_based, logical(1))
  given <- tables
  options <- if (!is.null(names(tables))) {
    ifelse(rlang::have_name(tables), names(tables), seq_along(tables))
  }
  tables <- lapply(seq_along(tables), function(i) {
    table <- as.data.frame(tables[[i]])
    table$policy <- table[["policy"]] %||%
      if (conditional[i]) "condition-based" else "time-based"
    if (!is.null(options)) table$option <- options[i]
    table
  })
  columns <- unique(unlist(lapply(tables[order(!conditional)], names)))
  shared <- Reduce(intersect, lapply(tables, names))
  columns <- intersect(columns, c(shared, names(implied_columns)))
  tables <- lapply(tables, function(table) {
    absent <- setdiff(columns, names(table))
    table[absent] <- implied_columns[absent]
    table[columns]
  })
  with_about(policies_from(do.call(rbind, tables), given), by = NULL)
}

groups_of <- function(policies) {
  check_given(policies)
  if (!inherits(policies, "grouped_df")) return(NULL)
  need_package("dplyr", "to read groups")
  dplyr::group_vars(policies)
}

# The columns, other than `alpha`, whose groups are to be kept apart.
check_by <- function(by, policies) {
  if (is.null(by)) return(character())
  if (!is.character(by)) stop_expected("by", "names of columns", describe(by))
  for (name in by) {
    if (identical(name, "option") && !name %in% names(policies)) {
      stop_for("argument", "{.code by = \"option\"} needs {.arg policies} to be a named list.")
    }
    if (!is.atomic(policies[[check_choice(name, names(policies), "by")]])) {
      stop_for("argument", "The column {.field {name}} in {.arg by} must be a plain vector.")
    }
  }
  setdiff(by, "alpha")
}

# Numbers the rows that agree in all `columns`, in order of first appearance.
group_numbers <- function(table, columns) {
  keys <- lapply(unname(as.list(table)[columns]), \(column) match(column, column))
  id <- do.call(paste, c(list(character(nrow(table))), keys))
  match(id, unique(id))
}

# The rows of each group at each alpha.
rows_by_group <- function(policies, by) {
  level <- match(policies$alpha, sort(unique(policies$alpha)))
  unname(split(seq_len(nrow(policies)), level + max(level) * (group_numbers(policies, by) - 1L)))
}
