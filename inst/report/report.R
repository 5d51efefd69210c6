# What a draft of either report loads.
#
# Drafts outlive versions of the package, so this much is kept for good: the path of
# this file, deployment_report(params) and its `plan`, visit_report(params) and its `visit`,
# and the names that each one's `show()` takes. The files in parts/ are private, and use only
# the package's exports.
#
# A report presents what plan_deployment() or plan_visit() chose, and chooses nothing itself.
# Its *case* is that result with its inputs. A *section* turns a case into paragraphs and plots.

deployment_report <- local({
  parts <- system.file("report", "parts", package = "dspectrum")
  for (file in list.files(parts, full.names = TRUE)) sys.source(file, environment())

  function(params) {
    case <- plan_case(params)
    if_approvable <- \(section) if (case$is_approvable) section else \(case) list()
    list(plan = if (case$is_approvable) case$plan, show = section_writer(case, c(
      decision = decision_section, site = site_section, basis = basis_section,
      assumptions = assumptions_section,
      lapply(FUN = if_approvable, c(
        visits = visits_section, retirement = retirement_section, frontier = frontier_section,
        prices = prices_section, lives = lives_section, importance = importance_section,
        places = places_section
      ))
    )))
  }
})

visit_report <- local(envir = environment(deployment_report), function(params) {
  case <- visit_case(params)
  list(visit = case$visit, show = section_writer(case, c(
    due = due_section, map = visit_map_section, crew = crew_section, outlook = outlook_section,
    basis = visit_basis_section
  )))
})
