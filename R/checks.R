# Argument checks. Each returns the value in the form that inner code expects.

stop_expected <- function(arg, expected, got, hint = NULL) {
  stop_for("argument", c("{.arg {arg}} must be {expected}, not {got}.", hint))
}

check_given <- function(x, arg = caller_arg(x)) {
  if (missing(x)) stop_for("argument", "{.arg {arg}} must be given.")
}

check_no_dots <- function(...) {
  if (...length() == 0) return(invisible())
  name <- c(...names(), "")[1]
  if (is.na(name) || name == "") {
    stop_for("argument", c(
      "There is an unnamed argument too many.",
      i = "Arguments after {.arg ...} must be given by name."
    ))
  }
  known <- names(formals(sys.function(sys.parent())))
  stop_for("argument", c(
    "There is no argument named {.arg {name}}.", did_you_mean(name, known)
  ))
}

# For the methods of print(), summary() and as.data.frame(). Other code passes them arguments that
# were meant for any object, so one that has no use here earns a warning and not an error.
warn_of_unused <- function(...) {
  if (...length() == 0) return(invisible())
  given <- list(...)
  names <- rlang::names2(given)
  # data.frame() passes `optional` and its own settings to every method.
  is_passed_on <- "optional" %in% names & names != "row.names"
  is_idle <- names %in% frame_settings & (is_passed_on | vapply(given, is_off, NA))
  unused <- ifelse(names == "", paste0("..", seq_along(names)), names)[!is_idle]
  if (length(unused) == 0) return(invisible())
  warn_of("unused", c(
    "{.arg {unused}} {?is/are} not used by this method.",
    did_you_mean(unused[1], setdiff(names(formals(sys.function(sys.parent()))), "..."))
  ))
}

frame_settings <- c("optional", "row.names", "stringsAsFactors", "check.names")

is_off <- function(x) {
  is.null(x) || isFALSE(x)
}

# A plain list, or that of the lifetimes that were fitted to a log's types.
is_plain_list <- function(x) {
  rlang::is_bare_list(x) || (is.list(x) && inherits(x, "dspectrum_lives"))
}

is_plain_number <- function(x) {
  is.numeric(x) && !inherits(x, c("units", "integer64"))
}

# Finite numbers that pass `valid`, which `expected` puts in words.
check_numbers <- function(x, valid, expected, one, arg, hint = NULL) {
  check_given(x, arg)
  expected <- sub("%s", if (one) "" else "s", expected, fixed = TRUE)
  expected <- paste(if (one) "a" else "one or more", expected)
  if (!is_plain_number(x) || length(x) == 0 || (one && length(x) > 1)) {
    stop_expected(arg, expected, describe(x))
  }
  check_limit(length(x), "values", "{.arg {arg}} has")
  x <- as.double(x)
  wrong <- x[!is.finite(x) | !valid(x)]
  if (length(wrong) > 0) stop_expected(arg, expected, describe(wrong[1]), hint)
  if (any(x > 1e100)) stop_expected(arg, "at most 1e100", describe(max(x)))
  x
}

check_positive <- function(x, one = TRUE, arg = caller_arg(x)) {
  check_numbers(x, \(x) x > 0, "positive, finite number%s", one, arg)
}

check_non_negative <- function(x, one = TRUE, arg = caller_arg(x)) {
  check_numbers(x, \(x) x >= 0, "finite number%s of at least 0", one, arg)
}

# `limit` names an entry of `limits`.
check_count <- function(x, limit, min = 1, one = TRUE, arg = caller_arg(x)) {
  whole <- \(x) abs(x - round(x)) <= 1e-9 & round(x) >= min
  expected <- paste("whole number%s of at least", min)
  counts <- round(check_numbers(x, whole, expected, one, arg))
  check_limit(max(counts), limit, "{.arg {arg}} asks for")
  as.integer(counts)
}

share_hint <- c(i = "Give a share, such as 0.8 for 80%.")

check_probability <- function(x, arg = caller_arg(x)) {
  check_numbers(
    x, \(x) x > 0 & x < 1, "number%s above 0 and below 1", TRUE, arg, share_hint
  )
}

check_alpha <- function(alpha) {
  alpha <- check_numbers(
    alpha, \(x) x > 0 & x <= 1, "number%s above 0 and at most 1", FALSE,
    "alpha", share_hint
  )
  check_limit(length(alpha), "levels", "{.arg alpha} has")
  sort(unique(alpha))
}

check_flag <- function(x, arg = caller_arg(x)) {
  if (!rlang::is_bool(x)) stop_expected(arg, "TRUE or FALSE", describe(x))
  x
}

check_string <- function(x, arg = caller_arg(x)) {
  check_given(x, arg)
  if (!rlang::is_string(x) || !nzchar(x) || !validEnc(x)) {
    stop_expected(arg, "a string", describe(x))
  }
  x
}

check_choice <- function(x, choices, arg = caller_arg(x)) {
  if (!check_string(x, arg) %in% choices) {
    expected <- paste("one of", toString(encodeString(choices, quote = "\"")))
    stop_expected(arg, expected, describe(x), did_you_mean(x, choices))
  }
  x
}

# The name of the one argument that is not NULL.
check_one_of <- function(...) {
  options <- list(...)
  given <- names(options)[!vapply(options, is.null, logical(1))]
  if (length(given) != 1) {
    stop_for("argument", "Give exactly one of {.arg {names(options)}}.")
  }
  given
}

check_columns <- function(table, columns, arg = "policies") {
  if (!is.data.frame(table)) {
    stop_expected(arg, "a table from evaluate_policies()", describe(table))
  }
  if (nrow(table) == 0) stop_for("argument", "{.arg {arg}} has no rows.")
  if (any(vapply(table, NROW, double(1)) != nrow(table))) {
    stop_for("damaged", "{.arg {arg}} has columns of different lengths.")
  }
  for (column in columns) {
    if (!are_numbers(table[[column]], nrow(table), 0, Inf)) {
      stop_for("argument", c(
        "{.arg {arg}} must have a column {.field {column}} of numbers, none
         missing or negative.",
        i = if (column == "availability") {
          "Use {.code availability = TRUE} in {.fn evaluate_policies}."
        }
      ))
    }
  }
  table
}

# The value of `code`, which calls the user's function `arg` on `size` of some `thing` at once.
# Errors are of this `kind`, and say what the function `takes`.
check_vectorised <- function(code, arg, takes, size, thing, kind) {
  value <- or_stop_for(kind, "{.arg {arg}} must take {takes}.", code)
  if (is.logical(value)) value <- as.double(value)
  if (!is_plain_number(value) || length(value) != size) {
    stop_for(kind, c(
      "{.arg {arg}} must return a number for each of the {size} {thing}s that it is given, not
       {describe(value)}.",
      i = "{.fn Vectorize} adapts a function of one {thing}."
    ))
  }
  value
}
