# The plan through time.

# The rows of a table that can be taken in at once.
screenful <- 15

visits_section <- function(case) {
  has_visits <- case$policy$visits > 0
  list(
    sentences(
      "The chance of being down climbs as sensors fail, and",
      if (has_visits) "drops at each visit." else "is highest at the end.",
      if (!is.null(case$aim$allowed)) case$aim$measure$line,
      "Each figure is the chance at one moment.",
      if (has_visits) "The chance of an outage at some time or other is higher."
    ),
    visits_plot(case),
    schedule_table(case),
    if (has_visits && case$policy$retire_after > 1) {
      "The sensors to take are enough for 19 visits in 20, and any left over keep for the next."
    },
    if (has_visits && case$terms$discount > 0) "The costs in this table are not discounted."
  )
}

visits_plot <- function(case) {
  delta <- case$policy$delta
  end <- case$calendar$end(case)
  visits <- ceiling(end / delta - 1e-9)
  is_dense <- visits > 60
  within <- if (is_dense) 1 else c(1e-6, seq(0, 1, length.out = max(300 %/% visits, 8))[-1])
  t <- delta * as.vector(outer(within, seq_len(visits) - 1, `+`))
  label <- paste0("Time since the first deployment (", case$units$time[2], ")")
  chance_plot(follow_policy(case, c(t[t < end], end)), "t", label, case$aim$allowed) +
    ggplot2::labs(subtitle = if (is_dense) "Only the moment before each visit is drawn.")
}

# Such as "20 near, 100 far".
counts_text <- function(counts, as) {
  if (length(counts) == 1) return(as(counts[[1]]))
  do.call(paste, c(unname(Map(paste, lapply(counts, as), as_text(names(counts)))), sep = ", "))
}

schedule_table <- function(case) {
  schedule <- as.data.frame(case$plan$schedule)
  visits <- schedule[schedule$visit > 0 & schedule$visit <= case$calendar$most_listed, ]
  first <- counts_text(by_type(case$policy, "n"), number)
  rows <- rbind(
    c("First deployment", "At the start", "", first, first, money(schedule$cost[1], case$units)),
    if (nrow(visits) > 0) visit_rows(visits, case$aim$allowed, case$units),
    case$calendar$last_rows(case)
  )
  colnames(rows) <- c(
    "Visit", "When", "Chance of being down just before", "Sensors used, on average",
    "Sensors to take", "Expected cost"
  )
  table <- markdown_table(as.data.frame(rows), c(":---", ":----", rep("---:", 4)))
  if (nrow(rows) <= 2 * screenful || !knitr::is_html_output()) return(table)
  opening <- glue("<details><summary>Show all {number(nrow(visits))} visits</summary>")
  c(opening, "", table, "", "</details>")
}

# Successive visits that read alike share a row.
visit_rows <- function(visits, allowed, units) {
  cells <- cbind(
    chance_text(visits, allowed), counts_text(by_type(visits, "replaced"), roughly),
    counts_text(by_type(visits, "spares"), number), money(visits$cost, units)
  )
  runs <- rle(apply(cells, 1, paste, collapse = "|"))$lengths
  last <- cumsum(runs)
  range_of <- \(text) ifelse(runs == 1, text[last], paste(text[last - runs + 1], "to", text[last]))
  cbind(
    paste0(range_of(number(visits$visit)), ifelse(runs == 1, "", ", each")),
    span(visits$time[last], units, range_of(time_text(visits$time))), cells[last, , drop = FALSE]
  )
}
