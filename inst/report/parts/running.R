# Running the package's code for a report: its random numbers, its conditions and its output.

# Runs code on the report's own random numbers, and gives the caller's back.
with_seed <- function(seed, code) {
  force(seed)
  caller <- globalenv()$.Random.seed
  set.seed(seed)
  on.exit(rlang::env_bind(globalenv(), .Random.seed = caller %||% rlang::zap()))
  code
}

# The `value` of some code, and a list of the warnings and messages `heard`.
listen <- function(code) {
  # Commas separate thousands here, so they can't be the decimal mark too.
  rlang::local_options(OutDec = ".")
  heard <- list()
  keep <- function(condition) {
    is_progress_bar <- inherits(condition, "cliMessage")
    if (!is_progress_bar) heard <<- c(heard, list(condition))
    tryInvokeRestart(if (inherits(condition, "warning")) "muffleWarning" else "muffleMessage")
  }
  list(value = withCallingHandlers(code, warning = keep, message = keep), heard = heard)
}

# Which of the conditions `heard` have the package's class for any of these `kinds`.
is_of <- function(heard, kinds) {
  classes <- outer(c("dspectrum_warning_", "dspectrum_message_"), kinds, paste0)
  vapply(heard, inherits, NA, classes)
}

# The package's own words for what was `heard`, other than the kinds that are `explained`.
quote_heard <- function(heard, explained) {
  texts <- vapply(heard[!is_of(heard, explained)], function(condition) {
    lines <- strsplit(cli::ansi_strip(conditionMessage(condition)), "\n")[[1]]
    paste(trimws(sub("^[ix!*\u2139\u2716\u2022] ", "", lines)), collapse = " ")
  }, "")
  as_text(unique(gsub("`", "", texts)))
}

# A draft's `show()`. It writes a section, and notes whatever is news among the conditions that
# this brings. A thin tail is none, since a section gives the bound of an unresolved figure.
section_writer <- function(case, sections) {
  function(section) {
    section <- sections[[match.arg(section, names(sections))]]
    shown <- with_seed(case$seed, listen(for (part in section(case)) {
      if (is.character(part)) writeLines(gsub("\\s+", " ", part))
      if (inherits(part, "ggplot")) print(part)
      cat("\n\n")
    }))
    notes <- setdiff(quote_heard(shown$heard, "thin_tail"), quote_heard(case$heard, "thin_tail"))
    cat(sprintf("Note: %s\n\n", notes), sep = "")
  }
}
