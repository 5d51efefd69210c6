# Objects that users keep. Each is a list of plain data with a format version,
# and is checked whenever it comes in, so that C never sees a damaged one.

# Raise this when a stored field changes meaning, add a step to migrated(), and
# add a fixture to tests/testthat/fixtures.
format_version <- 3L

new_stored <- function(.kind, ...) {
  structure(
    list(format = format_version, ...),
    class = paste0("dspectrum_", .kind)
  )
}

is_kind <- function(x, kind) {
  inherits(x, paste0("dspectrum_", kind))
}

kind_labels <- c(
  field = "a field from sensor_field()",
  layout = "a layout from sensor_layout()",
  spectrum = "a spectrum from estimate_spectrum()",
  signature = "a signature from survival_signature()",
  lifetime = "a lifetime from lifetime() or as_lifetime()",
  plan = "a plan from plan_deployment()",
  log = "a log from service_log()",
  visit = "a visit from plan_visit()",
  grid = "a grid from target_grid()",
  type = "a type from sensor_type()"
)

is_sound <- function(x, kind) {
  sound <- switch(kind,
    field = is_sound_field, layout = is_sound_layout,
    spectrum = is_sound_spectrum, signature = is_sound_signature,
    lifetime = is_sound_lifetime, plan = is_sound_plan,
    log = is_sound_log, visit = is_sound_visit,
    grid = is_sound_grid, type = is_sound_type
  )
  tryCatch(
    is_kind(x, kind) && identical(x[["format"]], format_version) &&
      isTRUE(sound(x)),
    error = function(e) FALSE, warning = function(w) FALSE
  )
}

check_stored <- function(x, kinds, arg = caller_arg(x)) {
  check_given(x, arg)
  kind <- Find(\(kind) is_kind(x, kind), kinds)
  if (is.null(kind)) {
    expected <- paste(kind_labels[kinds], collapse = " or ")
    stop_expected(arg, expected, describe(x))
  }
  version <- if (is.list(x)) x[["format"]]
  if (are_numbers(version, 1, low = format_version + 1)) {
    stop_for("format", c(
      "{.arg {arg}} has format {version}, from a newer dspectrum.",
      i = "This one reads format {format_version}. Update the package."
    ))
  }
  # Whatever can't be migrated is left as it is, and so found to be damaged.
  if (is_older(x)) x <- tryCatch(migrated(x), error = \(e) x, warning = \(w) x)
  if (!is_sound(x, kind)) {
    stop_for("damaged", c(
      "{.arg {arg}} is a damaged {kind}: its parts are missing or disagree.",
      i = "Make it again, and do not edit its parts."
    ))
  }
  x
}

is_older <- function(x) {
  is.list(x) && are_counts(x[["format"]], 1, 1, format_version - 1L)
}

# What takes an object of each kind from a format to the next.
migration <- function(kind, from) {
  switch(paste(kind, from),
    "field 1" = , "layout 1" = with_plain_links,
    "field 2" = , "layout 2" = with_link_model_first,
    # Format 1 could misjudge a lifetime's tail.
    "lifetime 1" = with_tail_read_again,
    "log 2" = with_record_bases,
    "plan 2" = with_design_judged,
    identity
  )
}

# An object of an older format in the present one, with all that it holds, however deep.
migrated <- function(x) {
  if (is_plain_list(x)) return(replace(x, seq_along(x), lapply(x, migrated)))
  kind <- Find(\(kind) is_kind(x, kind), names(kind_labels))
  if (is.null(kind) || !is_older(x)) return(x)
  x[] <- lapply(x, migrated)
  for (from in seq(x$format, format_version - 1L)) {
    x$format <- from + 1L
    x <- migration(kind, from)(x)
  }
  x
}

# The building block of the is_sound_*() functions.
are_numbers <- function(x, size = length(x), low = -1e100, high = 1e100,
                        type = c("double", "integer")) {
  is_plain_number(x) && typeof(x) %in% type && length(x) == size && !anyNA(x) &&
    (size == 0 || (min(x) >= low && max(x) <= high))
}

are_counts <- function(x, size = length(x), low = 0,
                       high = limit_of("sensors")) {
  are_numbers(x, size, low, high, "integer")
}
