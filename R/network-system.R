#' A coherent system
#'
#' Describes a system of components by its cut sets, its path sets or its structure function, or as
#' `k` out of `n`. The result is a layout whose sensors are the components, so it has a signature
#' ([exact_spectrum()]), a survival signature ([survival_signature()]), Birnbaum importances
#' ([sensor_importance()]), forecasts and plans.
#'
#' The structure function \eqn{\phi(x)} is 1 if the system works when component \eqn{i} works
#' (\eqn{x_i = 1}) or has failed (\eqn{x_i = 0}). With cut sets \eqn{C_j} and path sets \eqn{P_j},
#' \deqn{\phi(x) = \min_j \max_{i \in C_j} x_i = \max_j \min_{i \in P_j} x_i.}
#' The sets need not be minimal. A component that is in no minimal set is irrelevant: it is
#' counted in the signature, but never matters. The system must work when all of its components
#' do, and fail when none does.
#'
#' @section As a layout:
#' Each minimal cut set is a target, which is covered while any of its components works. So
#' [target_risk()] gives the chance that each cut set has failed, and [network_coverage()] is 1 just
#' when the system works. A `k`-out-of-`n` system has one target, which needs `k` components.
#'
#' A system needs all of its targets, so `alpha` is 1 whatever a function's default is, and any
#' other `alpha` is an error. In [compare_designs()] beside other networks, `alpha` is for those
#' alone. A system has no positions, so nothing can be placed in it, nor can it be taken to sf.
#' [plot()] shows its minimal cut sets.
#'
#' @section Size:
#' [dspectrum-limits] has the limits. `structure` is called in each of the \eqn{2^n} states, which
#' takes a few seconds for 20 components. Path sets are turned into cut sets, and a few long paths
#' in parallel have very many. Give such a block diagram to [as_sensor_layout()] as a graph.
#'
#' The exact signature of a `k`-out-of-`n` system is immediate. For others it is quick if there
#' are few components or, as in a consecutive system, each cut set joins near neighbours.
#'
#' @param cuts,paths A list of vectors of components, which are all numbers or all names. The system
#'   fails if every component of any cut set has failed, and works if every component of any path
#'   set works.
#' @param structure A function of a logical vector, in which `TRUE` is a component that works. It
#'   returns `TRUE` or 1 if the system works, and otherwise `FALSE` or 0. The vector has names if
#'   the components have. A function that is not monotone is refused.
#' @param k The number of components that must work: the system is `k`-out-of-`n`:G.
#' @param n The number of components, which are then numbered from 1, or their names. By default,
#'   the components are those that `types` gives or, failing that, those in the sets.
#' @param types Each component's type, for [survival_signature()]: a vector in the order of the
#'   components, a vector named by component, or a list of each type's components.
#' @inheritParams sensor_field
#' @return A `dspectrum_system`, which is also a `dspectrum_layout`: see [sensor_layout()].
#' @seealso [as_spectrum()] for a system whose signature is known;
#'   `vignette("systems", "dspectrum")`.
#' @export
#' @examples
#' bridge <- coherent_system(cuts = list(1:2, 4:5, c(1, 3, 5), c(2, 3, 4)))
#' bridge
#' as.numeric(exact_spectrum(bridge))
#'
#' # Consecutive-3-out-of-100:F
#' line <- coherent_system(lapply(1:98, \(i) i + 0:2))
#' network_reliability(exact_spectrum(line), lifetime("exp", rate = 1), t = 0.05)
#'
#' # A valve, and two of three pumps
#' plant <- coherent_system(
#'   structure = \(x) x["valve"] && sum(x[c("a", "b", "c")]) >= 2,
#'   types = list(valve = "valve", pump = c("a", "b", "c"))
#' )
#' as.data.frame(survival_signature(plant))
#'
#' coherent_system(k = 900, n = 1000)
coherent_system <- function(cuts = NULL, ..., paths = NULL, structure = NULL, k = NULL, n = NULL,
                            types = NULL) {
  check_no_dots(...)
  form <- check_one_of(cuts = cuts, paths = paths, structure = structure, k = k)
  sets <- if (form %in% c("cuts", "paths")) check_sets(cuts %||% paths, form)
  components <- system_components(n, check_component_types(types), sets, form)
  ids <- components$id
  if (form == "k") return(new_system(components, list(seq_along(ids)), check_k(k, length(ids))))
  cuts <- switch(form,
    cuts = minimal_sets(rows_of_sets(sets, ids, form)),
    paths = cuts_of_paths(minimal_sets(rows_of_sets(sets, ids, form)), length(ids)),
    structure = cuts_of_states(structure_states(structure, ids))
  )
  # Every set of one size may be a cut set, and those are far quicker to count than to list.
  size <- unique(lengths(cuts))
  if (length(size) == 1 && size > 1 && length(cuts) == choose(length(ids), size)) {
    return(new_system(components, list(seq_along(ids)), length(ids) - size + 1L))
  }
  new_system(components, cuts)
}

# A layout whose sensors are the `components`, all linked to one sink. Each of the `sets` of their
# rows watches a target, which needs `k` of them. If `k` is above 1, there is one set, of them all.
new_system <- function(components, sets, k = 1L) {
  n <- nrow(components)
  labels <- if (k > 1) paste(k, "of", n) else set_labels(sets, components$id)
  nodes <- list(
    sensors = marked_ids(components, FALSE), sinks = data.frame(id = "source"),
    targets = data.frame(id = labels)
  )
  arcs <- bind_arcs(
    new_arcs(rep(n + 1, n), seq_len(n)),
    new_arcs(unlist(sets), n + 1 + rep(seq_along(sets), lengths(sets)))
  )
  layout <- new_layout(nodes, arcs, new_link_model(nodes, redundancy = k))
  `class<-`(layout, c("dspectrum_system", class(layout)))
}

is_system <- function(network) {
  is_kind(network, "system")
}

# The rows of the components that watch each target.
system_sets <- function(system) {
  arcs <- layout_arcs(system)
  arcs <- take_rows(arcs, arcs$from <= nrow(system$sensors))
  unname(split(arcs$from, arcs$to))
}

# A system is still a layout if a log shows its sink to be down, or a component is marked
# `reliable`, but its sets then no longer tell the whole story.
is_plain_system <- function(network) {
  is_system(network) && !any(network$sensors$reliable) && !can_be_capped(network)
}

is_k_out_of_n <- function(network) {
  is_plain_system(network) && nrow(network$targets) == 1 &&
    nrow(network$arcs) == 2 * nrow(network$sensors)
}

check_k <- function(k, n) {
  k <- check_count(k, "components")
  if (k > n) stop_expected("k", paste("at most the", counted(n, "component")), describe(k))
  k
}

# The levels of coverage at which a network is judged. `is_default` is whether the user left
# `alpha` out. Should a caller not ask here, coverage_goals() still holds a system to every target.
check_network_alpha <- function(network, alpha, is_default) {
  if (is_system(network) && is_default) return(1)
  alpha <- check_alpha(alpha)
  if (is_default && identical(alpha, 1)) tell_of_strict_default(network)
  if (is_system(network) && any(alpha < 1)) {
    stop_for("argument", c(
      "{.arg alpha} must be 1 for a coherent system, or be left out, not {alpha[1]}.",
      i = "A system works or fails as a whole. For one that needs a share of its components, use
           {.code coherent_system(k =, n =)}."
    ))
  }
  alpha
}

# The default `alpha` of most functions. Those of signatures and exact spectra have 1.
usual_alpha <- 0.8

# The two defaults differ only if some target could be lost under the usual one.
tell_of_strict_default <- function(network) {
  weight <- whole_weights(network$targets$weight) %||% 1
  if (diff(coverage_goals(network, c(usual_alpha, 1))) < min(weight[weight > 0])) return()
  tell_of("alpha", c(
    "Here {.arg alpha} is 1 by default, so every target must be covered.",
    i = "{.fn estimate_spectrum} and {.fn plan_deployment} take {usual_alpha}. Give {.arg alpha} to
         choose."
  ))
}

check_has_positions <- function(network, arg, purpose) {
  if (is_system(network)) {
    stop_for("coordinates", "{.arg {arg}} is a coherent system, which has no positions {purpose}.")
  }
}

# Each set as it is written, such as "{1, 3, 5}". The middle of a long one is left out.
set_labels <- function(sets, ids) {
  ids <- id_text(ids)
  vapply(sets, \(set) paste0("{", abridged(ids[set], 20), "}"), "")
}

abridged <- function(texts, most) {
  if (length(texts) > most) texts <- c(texts[seq_len(most - 1)], "...", texts[length(texts)])
  paste(texts, collapse = ", ")
}

#' @export
print.dspectrum_system <- function(x, ...) {
  warn_of_unused(...)
  system <- check_stored(x, "layout")
  n <- nrow(system$sensors)
  irrelevant <- id_text(system$sensors$id[-unique(unlist(system_sets(system)))])
  show_lines(
    paste0("<coherent system> ", counted(n, "component")),
    describe_types(type_counts(system)),
    if (is_k_out_of_n(system)) {
      paste("It works while at least", format_count(system$redundancy), "of them",
            if (system$redundancy == 1) "does" else "do")
    } else {
      paste0(counted(nrow(system$targets), "minimal cut set"), ": ", abridged(system$targets$id, 8))
    },
    if (length(irrelevant) > 0) paste("Irrelevant:", abridged(irrelevant, 8))
  )
  invisible(x)
}
