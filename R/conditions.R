# Conditions. Messages are cli templates written in this package. A user's text
# enters only as an interpolated value, which cli never evaluates again.

# `kind` completes the class: see ?dspectrum for the list.
stop_for <- function(kind, message, parent = NULL, .envir = parent.frame()) {
  local_decimal_point()
  cli::cli_abort(
    message,
    class = c(paste0("dspectrum_error_", kind), "dspectrum_error"),
    parent = parent, call = entry_frame(), .envir = .envir
  )
}

# Here and below, `...` are fields of the condition, so that no handler need read its text.
warn_of <- function(kind, message, ..., .envir = parent.frame()) {
  local_decimal_point()
  cli::cli_warn(
    message,
    class = c(paste0("dspectrum_warning_", kind), "dspectrum_warning"),
    ..., .envir = .envir
  )
}

tell_of <- function(kind, message, ..., .envir = parent.frame()) {
  local_decimal_point()
  cli::cli_inform(
    message,
    class = c(paste0("dspectrum_message_", kind), "dspectrum_message"),
    ..., .envir = .envir
  )
}

# The frame of the function that the user called. Following callers, and not
# the stack, tells `f(g(x))` failing in `g()` from one failing in `f()`.
entry_frame <- function() {
  parents <- sys.parents()
  home <- environment(entry_frame)
  frame <- entry <- sys.nframe()
  while (parents[frame] > 0 && parents[frame] < frame) {
    frame <- parents[frame]
    if (identical(environment(sys.function(frame)), home)) entry <- frame
  }
  sys.frame(entry)
}

# Runs code that belongs to the user or to another package.
or_stop_for <- function(kind, message, code, .envir = parent.frame()) {
  force(.envir)
  result <- tryCatch(list(value = code), error = function(e) list(error = e))
  if (!is.null(result$error)) stop_for(kind, message, result$error, .envir)
  result$value
}

need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    stop_for("package", c(
      "The {package} package is needed {purpose}.",
      i = "Run {.code install.packages(\"{package}\")}."
    ))
  }
}

# What came, in a few words.
describe <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.object(x) || !is.vector(x)) {
    paste0("a <", class(x)[1], ">")
  } else if (is.list(x)) {
    paste("a list of length", length(x))
  } else if (length(x) != 1) {
    paste(if (is.integer(x)) "an" else "a", class(x), "vector of length",
          length(x))
  } else if (is.character(x)) {
    encodeString(strtrim(iconv(x, sub = "?"), 40), quote = "\"")
  } else {
    format(x, digits = 15)
  }
}

# A hint that names the nearest of `choices`, if any is near.
did_you_mean <- function(word, choices) {
  if (length(choices) == 0) return(NULL)
  distance <- utils::adist(lower_case(word), lower_case(choices))
  if (min(distance) > max(2, nchar(word) %/% 3)) return(NULL)
  nearest <- choices[which.min(distance)]
  c(i = paste0("Did you mean `", gsub("([{}])", "\\1\\1", nearest), "`?"))
}
