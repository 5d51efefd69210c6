# Records what a user can see of many seeded calls, to show that a change of code changed no result.
# Run it from the top of the checkout, with the package installed by tools/setup.R.
#
#   Rscript tools/record.R save FILE [pattern]     before the change
#   Rscript tools/record.R check FILE [pattern]    after it; fails if any call differs
#
# The calls are in tools/record/calls-*.R, and a pattern picks some by name, as in "plans/budget".
# Each has a seed made from its name, so none depends on which others run. A call must raise an
# error if, and only if, its name starts with "refused". A record holds only for one machine and
# one set of packages, so none is kept in the repository.
.libPaths(c(".rlib", .libPaths()))
library(dspectrum)
options(
  width = 80, cli.width = 80, cli.num_colors = 1, cli.unicode = FALSE,
  cli.progress_show_after = Inf, dspectrum.threads = 1
)
Sys.setenv(TZ = "UTC")
grDevices::pdf(NULL)
source("tools/record/visible.R")
source("tools/record/compare.R")

# Every call, named "file/call".
read_calls <- function() {
  files <- list.files("tools/record", "^calls-.*[.]R$", full.names = TRUE)
  calls <- do.call(c, lapply(files, function(file) {
    calls <- source(file)$value
    stopifnot("Each call needs a name." = nzchar(names(calls)))
    stats::setNames(calls, paste0(gsub("^calls-|[.]R$", "", basename(file)), "/", names(calls)))
  }))
  stopifnot("Two calls have one name." = !anyDuplicated(names(calls)))
  uncalled <- setdiff(
    getNamespaceExports("dspectrum"), unlist(lapply(calls[!is_refusal(names(calls))], all.names))
  )
  if (length(uncalled) > 0) stop("No call uses ", toString(sort(uncalled)), ".", call. = FALSE)
  calls
}

is_refusal <- function(name) {
  grepl("/refused", name, fixed = TRUE)
}

seed_from <- function(name) {
  Reduce(\(seed, letter) (31 * seed + letter) %% 1000003, utf8ToInt(name), 0)
}

# An environment of the inputs that calls share. Each is built at its first use, from its own seed.
read_inputs <- function() {
  inputs <- new.env()
  recipes <- source("tools/record/inputs.R")$value
  lapply(names(recipes), function(name) {
    delayedAssign(name, assign.env = inputs, withr::with_seed(
      seed_from(name), suppressMessages(suppressWarnings(eval(recipes[[name]], inputs)))
    ))
  })
  inputs
}

# What can be seen of a call's `value`, or its `error`, and the other `conditions` that it raised.
record_call <- function(call, name, inputs) {
  conditions <- character()
  note <- \(restart) function(condition) {
    conditions <<- c(conditions, class(condition)[1])
    tryInvokeRestart(restart)
  }
  set.seed(seed_from(name))
  outcome <- tryCatch(
    withCallingHandlers(
      list(value = visible(eval(call, new.env(parent = inputs)))),
      warning = note("muffleWarning"), message = note("muffleMessage")
    ),
    error = function(error) {
      if (!is_refusal(name)) message(name, ": ", conditionMessage(error))
      list(error = class(error)[1])
    }
  )
  c(outcome, list(conditions = conditions))
}

# Both commands say what they found, and return whether all is well.
save_records <- function(records, file) {
  has_error <- vapply(records, \(record) !is.null(record$error), NA)
  wrong <- names(records)[has_error != is_refusal(names(records))]
  if (length(wrong) > 0) {
    cat("Nothing was saved. These should run if not named as refused, and fail if so:\n")
    writeLines(paste0("  ", wrong))
    return(FALSE)
  }
  saveRDS(records, file)
  cat("Saved", length(records), "calls.\n")
  TRUE
}

check_records <- function(records, saved) {
  names <- union(names(saved), names(records))
  found <- Filter(length, lapply(stats::setNames(nm = names), function(name) {
    differences(saved[[name]], records[[name]])
  }))
  for (name in names(found)) {
    more <- length(found[[name]]) - 6
    shown <- c(utils::head(found[[name]], 6), if (more > 0) paste("and", more, "more"))
    writeLines(c(name, paste0("  ", shown)))
  }
  cat(length(found), "of", length(names), "calls differ.\n")
  length(found) == 0
}

main <- function(command = "", file = NULL, pattern = "") {
  if (!command %in% c("save", "check") || is.null(file)) {
    stop("Usage: Rscript tools/record.R save|check FILE [pattern]", call. = FALSE)
  }
  matching <- \(x) x[grepl(pattern, names(x))]
  calls <- matching(read_calls())
  if (length(calls) == 0) stop("No call matches \"", pattern, "\".", call. = FALSE)
  saved <- if (command == "check") matching(readRDS(file))
  records <- Map(record_call, calls, names(calls), list(read_inputs()))
  if (command == "save") save_records(records, file) else check_records(records, saved)
}

quit(status = as.integer(!do.call(main, as.list(commandArgs(TRUE)))))
