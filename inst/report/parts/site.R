# The site, its sensors, and what the figures rest on.

# A map of more sensors than this is a blot.
most_mapped <- 5000

map_labels <- function(kinds) {
  kinds <- sub("^Sink", "Base station", sub("^(Target.*)covered", "\\1watched", kinds))
  sub("^Target", "Target point", kinds)
}

# The package's maps speak of sinks and coverage.
in_plain_words <- function(map) {
  for (aesthetic in c("shape", "size", "colour")) {
    scale <- map$scales$get_scales(aesthetic)
    scale$labels <- map_labels
  }
  if (!is.null(map$labels$subtitle)) {
    map$labels$subtitle <- sub("Coverage", "The share watched", map$labels$subtitle)
  }
  map
}

site_section <- function(job, choice) {
  site <- job$site
  is_drop <- !job$is_layout && isTRUE(choice$policy$n <= most_mapped)
  shown <- if (is_drop) dspectrum::sample_layout(site, sizes_of(choice$policy, job)) else site
  relays <- sum(site[["sensors"]]$reliable)
  list(
    sentences(
      sprintf(
        "The site has %s to watch, and %s to collect the readings.",
        counted(nrow(site$targets), "target point"), counted(nrow(site$sinks), "base station")
      ),
      watching_text(site),
      if (length(unique(site$targets[["weight"]])) > 1) "Each point counts by its weight.",
      if (!job$is_layout) "Sensors land at random.",
      if (is_drop) "The map shows one way that they might fall, and is no guide to placing them.",
      if (relays > 0) {
        sprintf("The counts and costs leave out %s that cannot fail.", counted(relays, "relay"))
      }
    ),
    in_plain_words(ggplot2::autoplot(shown))
  )
}

# Each type is taken at its own weakest moment.
importance_section <- function(job, choice) {
  if (!job$is_layout) return(list())
  policy <- choice$policy
  lives <- lapply(lives_of(job), function(life) {
    failed <- dspectrum::evaluate_policies(
      dspectrum::as_spectrum(1), life, 1, policy$delta, 1, 1,
      horizon = job$horizon, retire_after = retirement_of(policy), every_visit = TRUE
    )$unreliability
    dspectrum::lifetime("exp", rate = min(max(-log1p(-failed), 1e-50), 50))
  })
  if (is.null(names(lives))) lives <- lives[[1]]
  found <- listen(dspectrum::sensor_importance(job$site, lives, 1, job$alpha, job$reps))
  heading <- "### The sensors to protect first"
  if ("noisy_importance" %in% names(found$heard) || max(found$value$importance) == 0) {
    return(list(heading, "The simulation saw too few outages to tell which sensors matter most."))
  }
  map <- in_plain_words(ggplot2::autoplot(found$value))
  tied <- if (isTRUE(grepl("grey", map$labels$subtitle))) "The grey sensors are tied for first."
  list(
    heading, ranking_text(as.data.frame(found$value)),
    with_percent_fill(map, "Chance that the network\ndepends on it", tied)
  )
}

with_percent_fill <- function(map, name, subtitle = NULL) {
  fill <- map$scales$get_scales("fill")
  fill$name <- name
  fill$labels <- percent_labels
  map + ggplot2::labs(caption = NULL, subtitle = subtitle)
}

ranking_text <- function(importance) {
  lead <- "At its weakest moment, the network may stand or fall with a single sensor."
  groups <- split(importance, importance$rank)
  if (length(groups) == 1 && nrow(importance) > 1) {
    return(sentences(lead, sprintf(
      "The chance of that is about %s for each. No sensor can be told from the others.",
      percent(mean(importance$importance))
    )))
  }
  groups <- Filter(\(group) group$rank[1] <= 5 && max(group$lower) > 0, groups)
  texts <- vapply(groups, function(group) {
    ids <- as_text(group$id)
    if (length(ids) == 1) return(sprintf("sensor %s (%s)", ids, percent(group$importance)))
    if (length(ids) > 8) ids <- c(ids[1:6], paste(number(length(ids) - 6), "others"))
    sprintf("sensors %s, which are tied (%s each)", listed(ids), percent(mean(group$importance)))
  }, "")
  sentences(
    lead, sprintf("The chance of that is highest for %s.", paste(texts, collapse = "; then "))
  )
}

life_text <- function(life, job) {
  facts <- summary(life)
  at <- c(facts$q10, facts$median, facts$q90)
  names(at) <- c("one in ten fails", "half fail", "nine in ten fail")
  at <- signif(at[is.finite(at)], 3)
  model <- utils::capture.output(print(life))
  model <- paste(model[cumsum(!grepl("^(<lifetime>| )", model)) == 0], collapse = " ")
  sentences(
    if (length(at) > 0) {
      when <- ifelse(at > 0, paste("within", span(at, job)), "at once")
      paste0(capitalised(listed(paste(names(at), when))), ".")
    },
    sprintf("The model is %s.", as_text(sub("^<lifetime> ", "", model)))
  )
}

life_headings <- function(lives) {
  if (is.null(names(lives))) "Sensor lifetime" else paste("Lifetime of", as_text(names(lives)))
}

margin_text <- function(job, choice) {
  policy <- choice$policy
  if (policy$lower == policy$upper) return("None: the chances are exact, given the lifetime.")
  sentences(
    sprintf(
      "With 95%% confidence, the chance of being down at the weakest moment is %s.",
      risk_range(policy, risk_digits(job))
    ),
    if (job$fit_error) {
      ends <- cost_of(policy) * c(policy$cost_lower, policy$cost_upper) / policy$cost_rate
      c(
        "That allows for the lifetime being an estimate. The plan was chosen on the higher figure.",
        if (ends[1] < ends[2]) sprintf("Its cost is between %s.", listed(cost_text(ends, job)))
      )
    } else {
      "That is the error of simulation alone, and takes the lifetime as known. The plan was chosen
       on the best estimate."
    }
  )
}

basis_section <- function(job, choice) {
  site <- job$site
  lives <- lives_of(job)
  stand_in <- \(name) if (name %in% job$examples) "A stand-in."
  rows <- c(
    `Cost of a visit` = price_text(job, "fixed_cost"),
    `Cost of a sensor` = listed(price_text(job, "unit_cost")),
    Discounting = if (job$discount > 0) {
      sprintf(
        "A cost counts for %s less with each %s that passes.",
        percent(-expm1(-job$discount), 3), as_text(job$unit[1])
      )
    },
    stats::setNames(
      vapply(lives, \(life) sentences(stand_in("life"), life_text(life, job)), ""),
      life_headings(lives)
    ),
    Reach = if (!is.null(reach_text(site))) sentences(stand_in("site"), reach_text(site)),
    `Times between visits` = if (!is.null(job$delta)) allowed_text(sort(unique(job$delta)), job),
    `Margin of error` = if (!is.null(choice$plan)) margin_text(job, choice),
    `Made with` = sprintf(
      "The R package dspectrum %s, with seed %s and up to %s.", utils::packageVersion("dspectrum"),
      format(job$seed, scientific = FALSE), counted(job$reps, "simulated network")
    )
  )
  columns <- list(Item = names(rows), `What was used` = rows)
  list(markdown_table(columns, c(":----", ":---------------")))
}

allowed_text <- function(delta, job) {
  if (length(delta) <= 6) {
    choices <- span(max(delta), job, listed(number(delta, 6), "or"))
    return(sprintf("Only %s could be chosen.", choices))
  }
  range <- span(max(delta), job, paste(number(range(delta), 6), collapse = " to "))
  sprintf("Only %s values from %s could be chosen.", number(length(delta)), range)
}
