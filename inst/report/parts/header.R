# Reading a report's parameters. Text is matched, and never evaluated.
# plan_deployment() checks the ranges of the values that it shares a name with.

refuse <- function(name, ..., parent = NULL) {
  rlang::abort(
    paste0("The report's `", name, "` ", ...),
    class = c("dspectrum_error_argument", "dspectrum_error"), parent = parent, call = NULL
  )
}

# Functions that give a parameter by name, or NULL: its `value` as it is, or read as one `number`,
# as `numbers` or as `text`.
read_header <- function(params) {
  value <- \(name) header_value(params, name)
  list(
    value = value, number = \(name) read_number(value(name), name),
    numbers = \(name) read_numbers(value(name), name),
    text = \(name, most = 1) read_text(value(name), name, most)
  )
}

read_seed <- function(header) {
  seed <- header$number("seed") %||% 1
  if (abs(seed) > .Machine$integer.max) refuse("seed", "must be at most 2e9 in size.")
  seed
}

# knitr refuses a list as a parameter's value, so the header passes those that may
# be lists by way of `above`. There, a value tagged `!r` is still in its wrapper.
header_value <- function(params, name) {
  unwrap <- function(x) {
    if (inherits(x, "knit_param_expr")) return(x$value)
    if (rlang::is_bare_list(x)) lapply(x, unwrap) else x
  }
  value <- params[[name]]
  if (identical(value, "above")) value <- unwrap(params[["above"]][[name]])
  if (rlang::is_bare_list(value) && identical(names(value), "value")) value$value else value
}

numeral <- "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"

# YAML leaves `1e5` and `1:24` as text, and `[0.5, 1]` as a list.
read_numbers <- function(x, name) {
  if (is.null(x)) return(NULL)
  if (length(x) == 0) refuse(name, "is empty. For the default, write null.")
  if (rlang::is_bare_list(x) || (is.character(x) && length(x) > 1)) {
    return(unlist(lapply(as.list(x), \(one) read_numbers(one %||% list(), name))))
  }
  if (is.atomic(x) && anyNA(x)) {
    refuse(name, "is missing or unreadable. Write numbers without commas, and huge ones as 1e10.")
  }
  if (is.numeric(x)) x else stats::setNames(read_numeral(x, name), names(x))
}

read_numeral <- function(text, name) {
  if (!is.character(text)) refuse(name, "must be a number, not a <", class(text)[1], ">.")
  text <- trimws(text)
  if (grepl("^\\.?inf$", text, ignore.case = TRUE)) return(Inf)
  if (!grepl(sprintf("^%s( *: *%s)?$", numeral, numeral), text)) {
    refuse(
      name, "must be written like 0.5, 1e5, .inf, 1:24 or [0.5, 1, 2], not ",
      encodeString(strtrim(text, 40), quote = "\""), "."
    )
  }
  ends <- as.double(strsplit(text, ":")[[1]])
  if (length(ends) == 1) return(ends)
  if (!isTRUE(abs(diff(ends)) <= 1e5)) refuse(name, "is a range of over 100,000 values.")
  as.double(ends[1]:ends[2])
}

read_number <- function(x, name) {
  x <- read_numbers(x, name)
  if (length(x) > 1) refuse(name, "must be one number, not ", length(x), ".")
  unname(x)
}

read_text <- function(x, name, most = 1) {
  if (is.null(x)) return(NULL)
  if (!is.atomic(x) || is.logical(x) || anyNA(x) || !length(x) %in% seq_len(most)) {
    refuse(name, "must be text. In the header, put it in quotes.")
  }
  x <- trimws(as.character(x))
  if (all(nzchar(x))) x
}

read_saved <- function(x, name) {
  if (!is.character(x)) return(x)
  if (length(x) != 1 || !utils::file_test("-f", x)) {
    refuse(
      name, "must be an object or the path of an .rds file, but there is no file ",
      toString(encodeString(x, quote = "\"")), ". Paths start from ", getwd(), "."
    )
  }
  unreadable <- \(e) refuse(name, "is ", x, ", which saveRDS() did not write.", parent = e)
  tryCatch(readRDS(x), error = unreadable)
}

read_site <- function(x, name, kinds) {
  site <- read_saved(x, name)
  if (is.null(x) || inherits(site, paste0("dspectrum_", kinds))) return(site)
  refuse(name, "must be ", listed(paste("a", kinds), "or"), ", not a <", class(site)[1], ">.")
}

# One lifetime, or a list of them by type.
read_life <- function(x) {
  if (is.null(x)) return(NULL)
  if (is.character(x) && !is.null(names(x))) x <- as.list(x)
  x <- read_saved(x, "life")
  if (rlang::is_bare_list(x) || inherits(x, "dspectrum_lives")) return(lapply(x, read_life))
  withCallingHandlers(dspectrum::as_lifetime(x), dspectrum_error = function(e) {
    refuse("life", "must be a lifetime or a fitted model, or one for each type.", parent = e)
  })
}

lives_of <- function(life) {
  if (inherits(life, "dspectrum_lifetime")) list(life) else life
}

are_fitted <- function(life) {
  vapply(lives_of(life), \(one) !is.null(one[["fit"]]), NA)
}
