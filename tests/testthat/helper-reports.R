# `header` holds lines that replace those of the same names in the draft's.
new_draft <- function(header = character(), template = "deployment-plan", env = parent.frame()) {
  file <- file.path(withr::local_tempdir(.local_envir = env), "plan.Rmd")
  rmarkdown::draft(file, template, "dspectrum", edit = FALSE)
  lines <- readLines(file)
  lines[match(paste0("  ", sub(":.*", "", header)), sub(":.*", "", lines))] <- paste(" ", header)
  writeLines(lines, file)
  file
}

render_page <- function(file, ...) {
  page <- rmarkdown::render(
    file, rmarkdown::html_fragment(self_contained = FALSE, fig_retina = NULL),
    params = list(...), envir = new.env(parent = globalenv()), quiet = TRUE
  )
  gsub("\\s+", " ", paste(readLines(page, encoding = "UTF-8"), collapse = " "))
}

# The environment of the report's private code. Its parent holds what a draft calls.
report_parts <- function() {
  loaded <- new.env()
  source(system.file("report", "report.R", package = "dspectrum"), local = loaded)
  environment(loaded$deployment_report)
}

report_on <- function(...) {
  usual <- list(
    site = diamond(), life = paper_life, time_unit = "month", fixed_cost = 100, unit_cost = 10,
    reliability = 0.8, horizon = 10, reps = 2000
  )
  loaded <- parent.env(report_parts())
  loaded$deployment_report(replace(usual, names(list(...)), list(...)))
}

# A section's words, without its plots, which are slow to draw.
words_of <- function(report, section = "decision") {
  local <- environment(report$show)
  parts <- seeded(1, quietly(local$sections[[section]](local$case)))
  gsub("\\s+", " ", gsub("*", "", toString(unlist(Filter(is.character, parts))), fixed = TRUE))
}
