# What a draft of either report loads.
#
# Drafts outlive versions of the package, so this much is kept for good: the path of
# this file, deployment_report(params) and its `plan`, visit_report(params) and its `visit`,
# and the names that each one's `show()` takes. The files in parts/ are private, and use only
# the package's exports.

deployment_report <- local({
  parts <- system.file("report", "parts", package = "dspectrum")
  for (file in list.files(parts, full.names = TRUE)) sys.source(file, environment())

  # Each gives a list of paragraphs and plots.
  about_any <- list(
    decision = decision_section, site = site_section, basis = basis_section,
    assumptions = assumptions_section
  )
  about_plan <- list(
    visits = visits_section, retirement = retirement_section, frontier = frontier_section,
    prices = prices_section, lives = lives_section, importance = importance_section,
    places = places_section
  )

  show_section <- function(name, job, choice) {
    name <- match.arg(name, c(names(about_any), names(about_plan)))
    if (is.null(choice$plan) && name %in% names(about_plan)) return(invisible())
    with_seed(job$seed, show_parts(c(about_any, about_plan)[[name]](job, choice), choice$heard))
  }

  function(params) {
    job <- listen(read_job(params))
    choice <- with_seed(job$value$seed, {
      if (job$value$placement == "designed") job$value <- with_design(job$value)
      choose_plan(job$value)
    })
    choice$heard <- c(job$heard, choice$heard)
    list(plan = choice$plan, show = \(section) show_section(section, job$value, choice))
  }
})

visit_report <- environment(deployment_report)$next_visit_report
