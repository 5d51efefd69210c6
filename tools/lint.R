# Lints all R code and checks the spelling of the docs. It needs lintr and
# spelling, and the package installed by tools/setup.R. A pattern picks some files.
.libPaths(c(".rlib", .libPaths()))

files <- list.files(
  c("R", "tests", "tools", "bench", "vignettes", "inst"), "\\.(R|Rmd)$",
  recursive = TRUE, full.names = TRUE
)

library(testthat)
library(dspectrum)

# Lints some files as if all that is defined in the `shared` files were in reach.
lint_among <- function(files, shared) {
  known <- attach(list(params = list()), name = "shared")
  on.exit(detach("shared"))
  for (line in unlist(lapply(shared, \(file) as.list(parse(file))))) {
    if (inherits(line, "<-")) assign(as.character(line[[2]]), function(...) NULL, known)
  }
  unlist(lapply(files, lintr::lint), recursive = FALSE)
}

# The parts of the report see each other. Tests, benchmarks and tools see their helpers.
is_report <- startsWith(files, "inst/report/")
is_helper <- grepl("/helper-|bench/common|tools/record/", files)
is_chosen <- grepl(c(commandArgs(TRUE), "")[1], files)

# lintr can't see that the report uses a variable in the braces of a template.
is_interpolated <- function(lint) {
  name <- sub("^local variable .(\\w+). assigned.*", "\\1", lint$message)
  name != lint$message && any(grepl(sprintf("\\{[^}]*\\b%s\\b", name), readLines(lint$filename)))
}

lints <- c(
  Filter(Negate(is_interpolated), lint_among(files[is_chosen & is_report], files[is_report])),
  lint_among(files[is_chosen & !is_report], files[is_helper])
)
for (lint in lints) print(lint)

typos <- rbind(
  spelling::spell_check_package(),
  spelling::spell_check_files(
    c("CONTRIBUTING.md", grep("^inst/.*Rmd$", files, value = TRUE)),
    readLines("inst/WORDLIST"), "en_GB"
  )
)
if (nrow(typos) > 0) print(typos)

cat(length(lints), "lints and", nrow(typos), "unknown words\n")
quit(status = as.integer(length(lints) + nrow(typos) > 0))
