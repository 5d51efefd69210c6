# Lifetimes as people read them.

describe_life <- function(life) {
  distribution <- switch(life$kind,
    step = paste(life$label, "curve with", counted(length(life$times), "step")),
    residual = paste0(
      "stable residual life of ", describe_life(life$new),
      ", topped up every ", format_number(life$delta)
    ),
    curve = {
      single <- Filter(\(value) are_numbers(value, 1), life$parameters)
      paste0(life$family$name, "(", toString(sprintf(
        "%s = %s", names(single), format_number(unlist(single), 5)
      )), ")")
    }
  )
  if (dud_share(life) == 0) return(distribution)
  paste0(distribution, ", ", format_number(100 * dud_share(life)), "% dead on arrival")
}

#' @export
summary.dspectrum_lifetime <- function(object, ...) {
  object <- check_stored(object, "lifetime")
  quantiles <- vapply(c(0.1, 0.5, 0.9), life_quantile, double(1), life = object)
  data.frame(
    mean = mean_life(object), q10 = quantiles[1], median = quantiles[2],
    q90 = quantiles[3]
  )
}

#' @export
print.dspectrum_lifetime <- function(x, ...) {
  facts <- summary(x)
  facts <- format_number(unlist(facts[c("median", "mean")])[
    !is.na(facts[c("median", "mean")])
  ])
  show_lines(
    paste("<lifetime>", describe_life(x)),
    if (length(facts) > 0) {
      paste0(
        toString(paste(names(facts), facts)), if (!is.null(x[["unit"]])) paste0(" (", x$unit, "s)")
      )
    },
    if (!is.null(x$fit)) "Fitted to data: `fit_error = TRUE` allows for its error",
    if (known_until(x) < Inf) paste("Known only up to time", format_number(known_until(x)))
  )
  invisible(x)
}

#' @export
print.dspectrum_lives <- function(x, ...) {
  print(unclass(x))
  invisible(x)
}
