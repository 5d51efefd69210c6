# The site, its sensors, and what the figures rest on.

# A map of more sensors than this is a blot.
most_mapped <- 5000

system_text <- "Each target point is a group of sensors that the system can't do without."

site_section <- function(case) {
  site <- case$site
  if (is_system(site)) {
    lead <- glue("The site is a system of {counted(nrow(site$sensors), 'sensor')}.")
    return(list(sentences(lead, system_text), plain_map(site)))
  }
  is_drop <- !is_layout(case$site) && isTRUE(case$policy$n <= most_mapped)
  shown <- if (is_drop) dspectrum::sample_layout(site, sizes_of(case)) else site
  relays <- sum(site[["sensors"]]$reliable)
  list(
    sentences(
      glue("The site has {counted(nrow(site$targets), 'target point')} to watch, and
            {counted(nrow(site$sinks), 'base station')} to collect the readings."),
      watching_text(site),
      if (length(unique(site$targets[["weight"]])) > 1) "Each point counts by its weight.",
      if (is_drop) "The map shows one way that sensors might fall. It is no guide to placing them.",
      if (relays > 0) glue("Counts and costs omit {counted(relays, 'relay')} that cannot fail.")
    ),
    plain_map(shown)
  )
}

# Each type is taken at its own weakest moment.
importance_section <- function(case) {
  if (!is_layout(case$site)) return(list())
  policy <- case$policy
  lives <- lapply(lives_of(case$terms$life), function(life) {
    failed <- dspectrum::evaluate_policies(
      dspectrum::as_spectrum(1), life, 1, policy$delta, 1, 1,
      horizon = case$terms$horizon, retire_after = policy$retire_after, every_visit = TRUE
    )$unreliability
    dspectrum::lifetime("exp", rate = min(max(-log1p(-failed), 1e-50), 50))
  })
  if (is.null(names(lives))) lives <- lives[[1]]
  terms <- case$terms
  found <- listen(dspectrum::sensor_importance(case$site, lives, 1, terms$alpha, terms$reps))
  heading <- "### The sensors to protect first"
  if (any(is_of(found$heard, "noisy_importance")) || max(found$value$importance) == 0) {
    return(list(heading, "The simulation saw too few outages to tell which sensors matter most."))
  }
  lead <- "At its weakest moment, the network may stand or fall with a single sensor."
  map <- plain_map(found$value, fill = "Chance that the network\ndepends on it")
  list(heading, sentences(lead, ranking_text(as.data.frame(found$value))), map)
}

ranking_text <- function(importance) {
  groups <- split(importance, importance$rank)
  if (length(groups) == 1 && nrow(importance) > 1) {
    each <- percent(mean(importance$importance))
    return(glue("The chance of that is about {each} for each, and none stands out."))
  }
  groups <- Filter(\(group) group$rank[1] <= 5 && max(group$lower) > 0, groups)
  texts <- vapply(groups, function(group) {
    ids <- as_text(group$id)
    if (length(ids) == 1) return(sprintf("sensor %s (%s)", ids, percent(group$importance)))
    if (length(ids) > 8) ids <- c(ids[1:6], paste(number(length(ids) - 6), "others"))
    sprintf("sensors %s, which are tied (%s each)", listed(ids), percent(mean(group$importance)))
  }, "")
  glue("The chance of that is highest for {paste(texts, collapse = '; then ')}.")
}

life_text <- function(life, units) {
  facts <- summary(life)
  at <- c(facts$q10, facts$median, facts$q90)
  names(at) <- c("one in ten fails", "half fail", "nine in ten fail")
  at <- signif(at[is.finite(at)], 3)
  model <- utils::capture.output(print(life))
  model <- paste(model[cumsum(!grepl("^(<lifetime>| )", model)) == 0], collapse = " ")
  sentences(
    if (length(at) > 0) {
      when <- ifelse(at > 0, paste("within", span(at, units)), "at once")
      paste0(capitalised(listed(paste(names(at), when))), ".")
    },
    sprintf("The model is %s.", as_text(sub("^<lifetime> ", "", model)))
  )
}

# A row for each life, which starts with its `source`.
life_rows <- function(life, source, units) {
  lives <- lives_of(life)
  rows <- vapply(lives, \(one) sentences(source, life_text(one, units)), "")
  types <- as_text(names(lives))
  stats::setNames(rows, if (length(types) > 0) paste("Lifetime of", types) else "Sensor lifetime")
}

margin_text <- function(case) {
  policy <- case$policy
  risk <- case$aim$measure$of(policy)
  if (policy$lower == policy$upper) return("None: the chances are exact, given the lifetime.")
  sentences(
    glue("With 95% confidence, the {case$aim$measure$name} given above is
          {risk_range(risk, risk_digits(case$aim$allowed))}."),
    if (case$terms$fit_error) {
      ends <- unique(case$calendar$cost_text(c(policy$cost_lower, policy$cost_upper)))
      c(
        "That allows for the lifetime being an estimate. The plan was chosen on the higher figure.",
        if (length(ends) == 2) sprintf("Its cost is between %s.", listed(ends))
      )
    } else {
      "That is the error of simulation alone, and takes the lifetime as known. The plan was chosen
       on the best estimate."
    }
  )
}

basis_section <- function(case) {
  terms <- case$terms
  units <- case$units
  stand_in <- \(name) if (name %in% case$examples) "(A stand-in.)"
  reach <- reach_text(case$site)
  list(item_table(c(
    `Cost of a visit` = sentences(price_text(terms$fixed_cost, units), stand_in("fixed_cost")),
    `Cost of a sensor` = sentences(price_text(terms$unit_cost, units), stand_in("unit_cost")),
    Discounting = if (terms$discount > 0) {
      glue("A cost counts for {percent(-expm1(-terms$discount), 3)} less with each
            {as_text(units$time[1])} that passes.")
    },
    life_rows(terms$life, stand_in("life"), units),
    Reach = if (!is.null(reach)) sentences(stand_in("field"), reach),
    `Times between visits` = allowed_text(sort(unique(terms$delta)), units),
    `Margin of error` = if (case$is_approvable) margin_text(case),
    `Made with` = made_with_text(case$seed, terms$reps)
  )))
}

made_with_text <- function(seed, reps = NULL) {
  networks <- if (!is.null(reps)) paste(" and up to", counted(reps, "simulated network"))
  glue("The R package dspectrum {format(utils::packageVersion('dspectrum'))}, with seed
        {format(seed, scientific = FALSE)}{networks}.")
}

price_text <- function(prices, units) {
  types <- if (length(prices) > 1) paste(" for", as_text(names(prices)))
  listed(paste0(money(prices, units, exact = TRUE), types))
}

allowed_text <- function(delta, units) {
  if (is.null(delta)) return("Any could be chosen. The report can be held to rounder ones.")
  few <- if (length(delta) <= 6) listed(time_text(delta), "or")
  many <- glue("{number(length(delta))} values from {range_text(delta, time_text)}")
  glue("Only {span(max(delta), units, few %||% many)} could be chosen.")
}
