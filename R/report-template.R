#' Reports: "Deployment plan" and "Next visit"
#'
#' "Deployment plan" is an R Markdown template that turns a site and a lifetime into a document
#' for the manager who must sign it. Its first screen says what to buy, when to go, what that
#' costs up front and in all, and the chance of being down. Then come each visit, what
#' replacing sensors before they fail would save, the effect of other prices and lives,
#' and a map. "Next visit" turns a layout and its log into the date on which a visit is due,
#' today's coverage, a map, and the list that the crew takes along. Both need rmarkdown and
#' pandoc. They use their own `seed`, and leave your random numbers as they were.
#'
#' @section Parameters of a deployment plan:
#' Set these under `plan` in the draft's header, or through `params` in
#' `rmarkdown::render()`. A site, lifetime or cost that is left out is taken from the
#' paper's example, and the report then calls itself an illustration.
#'
#' | Parameter | Meaning |
#' |:--|:--|
#' | `name` | The heading |
#' | `site` | A field or a layout, or the path of one saved by [saveRDS()] |
#' | `life` | A lifetime or a fitted model, or the path of one; or one named for each type |
#' | `time_unit` | Such as `month`. Unless it is regular English, give both forms: `[Jahr, Jahre]` |
#' | `currency` | A symbol, which goes before a sum, or a word or code, which goes after it |
#' | `alpha` | The share of targets to cover |
#' | `reliability` | The target at every visit; 0.99 unless another aim is given |
#' | `availability` | The target for the share of time that the network works |
#' | `downtime_cost` | The cost of each unit of time spent down |
#' | `budget` | The highest expected cost for each unit of time |
#' | `fixed_cost` | The cost of a visit, and of the first deployment |
#' | `unit_cost` | The cost of a sensor, or one named for each type |
#' | `horizon`, `discount` | The project's length, and a continuous rate for each unit of time |
#' | `delta` | The times between visits that are allowed, such as `1:24`; by default any |
#' | `retire_after` | The intervals that a sensor may serve; by default, whatever is best |
#' | `placement` | `designed` places a field's sensors by hand, and lists their coordinates |
#' | `fit_error` | Whether to choose on a bound that allows for the error of a fitted life |
#' | `reps`, `seed` | The replications, and the seed that fixes them |
#'
#' They mean what they do in [plan_deployment()]. Give one aim: `reliability`, `availability`,
#' `downtime_cost` or `budget`. A `budget` may also go with one of the others, as a ceiling on
#' what visits and sensors cost. If the plan exceeds it, the report says what the aim would cost
#' and what the budget would buy.
#'
#' In the header, numbers may be written as `1e5`, `.inf`, `1:24` or `[0.5, 1, 2]`, and
#' values by type as `{near: 40, far: 25}`. Paths start from the draft's folder.
#'
#' @section What is recommended:
#' The report makes no choice of its own. Its plan is what [plan_deployment()] gives after
#' `set.seed(seed)`, with `every_visit = TRUE` and `conservative = fit_error`. Here
#' `retire_after` is `NULL` by default. Likewise, its visit is what [plan_visit()] gives. For an
#' interval in whole months, say, list those in `delta`. One such as a third of the project is
#' printed to four digits.
#'
#' If no plan meets the aim, or none within the budget keeps the network working, the report
#' recommends nothing and says why. If replacing sensors before they fail saves at most 1% of the
#' cost or, with only a budget, a tenth of the chance of being down, it says that this is hardly
#' worth it. `retire_after: .inf` rules it out.
#'
#' Warnings appear as plain words on the first screen. A layout's sensors are ranked by
#' [sensor_importance()], and those that can't be told apart are shown as tied.
#'
#' @section Parameters of a next visit:
#' Set these under `visit` in the header of a draft of `"next-visit"`, or through `params`. With
#' neither a layout nor a log, the report is an illustration.
#'
#' | Parameter | Meaning |
#' |:--|:--|
#' | `name` | The heading |
#' | `layout` | A layout, or the path of one saved by [saveRDS()] |
#' | `log` | A [service_log()], the path of one that was saved, or what that function reads |
#' | `as_of`, `time_unit`, `date_order` | For reading the log; by default today, and days |
#' | `silent_after`, `since` | For reading the log, as in [service_log()] |
#' | `life` | As above. By default it is fitted to the log, and intervals allow for that. |
#' | `family` | The families to fit: see [as_lifetime()] |
#' | `alpha`, `reliability`, `lasting`, `conservative`, `reps` | As in [plan_visit()] |
#' | `seed` | The seed that fixes the result |
#'
#' Warnings and messages about the log and its fit appear under "Before you go". A log that was
#' read beforehand gave its own when it was read.
#'
#' @section Editing a draft:
#' Each `report$show()` in a draft writes one section, and they can be dropped or moved.
#' For sections of your own, `report$plan` is the recommended plan, as
#' [plan_deployment()] returns it, or `NULL` if there is none. `report$visit` is the result of
#' [plan_visit()].
#'
#' @name dspectrum-report
#' @examplesIf rlang::is_installed("rmarkdown")
#' file <- tempfile(fileext = ".Rmd")
#' rmarkdown::draft(file, "deployment-plan", "dspectrum", edit = FALSE)
#' writeLines(readLines(file, 25))
#' unlink(file)
NULL
