# Which components a coherent system has, and their types, from the arguments of coherent_system().
# A label is a component's whole number or its name.

check_labels <- function(labels, arg) {
  if (inherits(labels, "igraph.vs")) labels <- attr(labels, "names") %||% as.integer(labels)
  if (is.factor(labels)) labels <- as.character(labels)
  check_limit(length(labels), "members", "{.arg {arg}} has")
  is_whole <- are_numbers(labels, low = 0, high = .Machine$integer.max) && all(labels %% 1 == 0)
  is_text <- is.character(labels) && !anyNA(labels) && all(validEnc(labels), nzchar(labels))
  if (length(labels) == 0 || !(is_whole || is_text)) {
    stop_expected(arg, "one or more whole numbers or names of components", describe(labels))
  }
  if (is_whole) as.integer(labels) else as.vector(labels)
}

# The `labels` of all the sets in turn, and the `set` that each is in.
check_sets <- function(sets, arg) {
  if (!is.list(sets) || is.data.frame(sets) || length(sets) == 0) {
    stop_expected(arg, "a list of one or more vectors of components", describe(sets), c(
      i = if (is.matrix(sets)) "{.fn asplit} makes a list of the rows or columns of a matrix."
    ))
  }
  check_limit(length(sets), "sets", "{.arg {arg}} has")
  check_limit(sum(lengths(sets)), "members", "{.arg {arg}} has")
  sets <- Map(check_labels, unclass(sets), paste0(arg, "[[", seq_along(sets), "]]"))
  labels <- unlist(sets, use.names = FALSE)
  list(labels = if (is.character(labels)) id_text(labels) else labels,
       set = rep(seq_along(sets), lengths(sets)))
}

# Each `type`, and the `labels` of their components, or NULL if they go by position.
check_component_types <- function(types) {
  if (is.null(types)) return(NULL)
  if (is_plain_list(types)) return(check_listed_types(types))
  is_flat <- any(is.character(types), is.factor(types), is_plain_number(types))
  if (!is_flat || length(types) == 0 || anyNA(types)) {
    stop_expected("types", "a type for each component, or a list of each type's components",
                  describe(types))
  }
  check_limit(length(types), "components", "{.arg types} has")
  type <- id_text(unname(types))
  check_type_names(unique(type), "types")
  if (is.null(names(types))) return(list(type = type, labels = NULL))
  list(type = type, labels = check_distinct(check_labels(names(types), "names(types)"), "types"))
}

check_listed_types <- function(types) {
  check_type_names(names(types), "types")
  members <- Map(check_labels, types, paste0("types$", names(types)))
  labels <- check_distinct(unlist(members, use.names = FALSE), "types")
  list(type = rep(names(types), lengths(members)), labels = labels)
}

check_distinct <- function(labels, arg) {
  if (is.character(labels)) labels <- id_text(labels)
  if (anyDuplicated(labels)) {
    stop_for("argument", "{.arg {arg}} names {.val {labels[duplicated(labels)][1]}} twice.")
  }
  labels
}

# A table of each component's `id` and, if there are any, its `type`.
system_components <- function(n, types, sets, form) {
  ids <- if (is.character(n)) {
    check_distinct(check_labels(n, "n"), "n")
  } else if (!is.null(n)) {
    counted_ids(check_count(n, "components"), unique(c(types$labels, sets$labels)))
  } else if (!is.null(types)) {
    in_order(types$labels) %||% counted_ids(length(types$type), unique(sets$labels))
  } else if (!is.null(sets)) {
    tell_if_numbers_skip(in_order(unique(sets$labels)), form)
  } else {
    stop_for("argument", "With {.arg {form}}, give the number of components as {.arg n}.")
  }
  check_limit(length(ids), "components", "The system has")
  components <- data.frame(id = ids)
  if (!is.null(types)) components$type <- types_of(ids, types, is.character(n))
  components
}

# Numbers are sorted, and names stay in the order in which they first came.
in_order <- function(labels) {
  if (is.numeric(labels)) sort(labels) else labels
}

# The ids of `n` components: the `labels` that are in use if there are that many, or else 1 to n.
counted_ids <- function(n, labels) {
  if (length(labels) == n) return(in_order(labels))
  if (all(labels %in% seq_len(n))) return(seq_len(n))
  stop_for("argument", c(
    "There should be {counted(n, 'component')}, but {length(labels)} {?is/are} named, including
     {.val {labels[!labels %in% seq_len(n)][1]}}.",
    i = "Number the components from 1, or give all of their names as {.arg n}."
  ))
}

# A number that no set has may be an irrelevant component, or no component at all.
tell_if_numbers_skip <- function(ids, form) {
  if (is.numeric(ids) && max(ids) > length(ids)) {
    tell_of("system", c(
      "The system has the {counted(length(ids), 'component')} in {.arg {form}}, though their numbers
       go up to {max(ids)}.",
      i = "If the other numbers are irrelevant components, give {.code n = {max(ids)}}."
    ))
  }
  ids
}

# The type of each of the `ids`. Names have an order only if the user listed them.
types_of <- function(ids, types, are_listed) {
  if (!is.null(types$labels)) {
    type <- types$type[match(seq_along(ids), component_rows(types$labels, ids, "types"))]
    if (anyNA(type)) {
      stop_for("argument", "{.arg types} gives no type to component {.val {ids[is.na(type)][1]}}.")
    }
    return(type)
  }
  if (is.character(ids) && !are_listed) {
    stop_for("argument", "The components have names, so {.arg types} must be named by component.")
  }
  if (length(types$type) != length(ids)) {
    stop_for("argument", "{.arg types} must have one value for each of the {length(ids)}
                          component{?s}, not {length(types$type)}.")
  }
  types$type
}

component_rows <- function(labels, ids, arg) {
  rows <- match(labels, ids)
  if (anyNA(rows)) {
    stop_for("argument", c(
      "{.arg {arg}} names {.val {labels[is.na(rows)][1]}}, which is not one of the components.",
      i = "They are {abridged(ids, 8)}."
    ))
  }
  rows
}

# The sets of check_sets(), each as the sorted rows of its components.
rows_of_sets <- function(sets, ids, arg) {
  unname(lapply(split(component_rows(sets$labels, ids, arg), sets$set), \(rows) sort(unique(rows))))
}
