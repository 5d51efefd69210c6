# From a request to a choice: where the search starts, and which start it pursues.

choose_best <- function(request, n) {
  candidates <- request$candidates
  if (!is.null(candidates) && choose(nrow(candidates), n) <= subset_control()$most_choices) {
    choice <- new_choice(request, candidates)
    choice$chosen <- best_of_all(choice$pool, n)
    return(choice)
  }
  # What counts is how few need be alive.
  price <- \(size, bears) if (size >= n) size * (1 - bears) else Inf
  starts <- if (starts_from_lattices(request) && n > 20 && !is.null(request$alpha)) {
    lattice_starts(request, survey_lattices(request, c(n, 4 * n)), 0.01, price, 3)
  }
  choices <- lapply(first_choices(request, starts, n), function(choice) {
    replace(choice, "chosen", list(resize_to(choice$pool, choice$chosen, n)))
  })
  best <- choices[[which.min(vapply(choices, \(one) choice_loss(one$pool, one$chosen), double(1)))]]
  best$chosen <- improve_by_swaps(best$pool, best$chosen)
  best
}

# The fewest candidates that keep to `risk`, or else the best that were found.
choose_fewest <- function(request, risk, starts = starts_for_risk(request, risk)) {
  if (!request$is_certain) check_resolves(risk, request$sampling$reps)
  choices <- lapply(first_choices(request, starts), function(choice) {
    pool <- choice$pool
    limit <- failing_limit(pool, risk)
    choice$chosen <- grow_to_meet(pool, choice$chosen, limit, limit_of("placed"))
    choice$met <- meets_limit(pool, choice$chosen, limit)
    if (choice$met) choice$chosen <- thin_to_meet(pool, choice$chosen, limit)
    choice
  })
  met <- Filter(\(choice) choice$met, choices)
  if (length(met) == 0) {
    return(choices[[which.min(vapply(choices, \(one) choice_loss(one$pool, one$chosen, 1e4), 1))]])
  }
  best <- met[[which.min(lengths(lapply(met, `[[`, "chosen")))]]
  best$chosen <- shrink_by_swaps(best$pool, best$chosen, failing_limit(best$pool, risk))
  best
}

starts_from_lattices <- function(request) {
  is_kind(request$addition$site, "field") && is.null(request$candidates)
}

starts_for_risk <- function(request, risk) {
  if (!starts_from_lattices(request)) return(list())
  # A lattice that falls a little short can be mended.
  price <- \(size, bears) size * max((1 - bears) / (1 - request$new), 1)^4
  utils::head(lattice_starts(request, survey_lattices(request), risk, price, 4), 2)
}

# A choice for each start, with room to move: two spares at each of its points, and a fine grid.
# Few parts may do better off any lattice, so they also start from nothing. `n` is any size asked.
first_choices <- function(request, starts, n = NULL) {
  fine <- \(...) fine_candidates(request$addition, request$pieces, ...)
  choices <- lapply(starts, function(start) {
    spares <- take_rows(start$points, !duplicated(start$points))
    new_choice(request, rbind(start$points, spares, spares, fine(1000)), start$chosen)
  })
  sizes <- n %||% lengths(lapply(starts, `[[`, "chosen"))
  if (length(starts) > 0 && !any(is_small(sizes))) return(choices)
  c(choices, list(new_choice(request, request$candidates %||% fine(2000, 4 * (n %||% 0)))))
}
