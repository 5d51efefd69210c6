# Lifetimes as people read them.

describe_life <- function(life) {
  if (is_network_life(life)) return(describe_network_life(life))
  distribution <- switch(life$kind,
    step = paste(life$label, "curve with", counted(length(life$times), "step")),
    residual = paste0(
      "stable residual life of ", describe_life(life$new),
      ", topped up every ", format_number(life$delta)
    ),
    curve = if (is_own_family(life, "mixture")) {
      describe_mixture(life)
    } else if (is_posterior(life)) {
      describe_posterior(life)
    } else {
      single <- Filter(\(value) are_numbers(value, 1), life$parameters)
      paste0(life$family$name, "(", toString(sprintf(
        "%s = %s", names(single), format_number(unlist(single), 5)
      )), ")")
    }
  )
  distribution <- paste0(distribution, describe_frailties(life))
  if (dud_share(life) == 0) return(distribution)
  paste0(distribution, ", ", format_number(100 * dud_share(life)), "% dead on arrival")
}

describe_network_life <- function(life) {
  parts <- life$parameters
  lives <- vapply(parts$lives, describe_life, character(1))
  sensors <- if (length(unique(lives)) == 1) {
    paste0(counted(sum(parts$sizes), "part"), ", each ", lives[1])
  } else {
    paste(format_count(parts$sizes), names(parts$spec$counts), "of", lives, collapse = "; ")
  }
  paste0(
    "network at alpha = ", format_number(parts$spec$alpha), " [", sensors, "]",
    describe_frailties(life),
    if (dud_share(life) > 0) paste0(", ", format_number(100 * dud_share(life)), "% never working")
  )
}
