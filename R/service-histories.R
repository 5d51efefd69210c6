# What a running network's past says of the draw that it shares.

# For each life, the ages between which its sensors failed, as life_records() holds them.
histories_from_log <- function(fleet, types) {
  records <- fleet$log$records
  sensor <- match(records$id, id_text(fleet$layout$sensors$id[fleet$sensors]))
  number <- if (is.null(records[["type"]]) || is.null(types)) {
    fleet$life[sensor]
  } else {
    match(records$type, types)
  }
  lapply(seq_along(fleet$lives), function(life) {
    lives <- watched_lives(take_rows(records, which(number == life)), fleet$log)
    lives <- take_rows(lives, says_something(lives))
    life_records(lives$left, lives$right, rep(1, nrow(lives)), lives$entry, rep(Inf, nrow(lives)))
  })
}

# To leave the dead out would count only the good news.
histories_from_ages <- function(fleet) {
  is_dead <- is.na(fleet$age)
  typical <- stats::median(fleet$age[fleet$age > 0], na.rm = TRUE)
  if (any(is_dead) && !is.na(typical)) {
    tell_of("age", "To learn what the network has drawn, each dead sensor is taken to have failed by
                    the median age of the others, {format_number(typical)}. A log tells more.")
  }
  lapply(seq_along(fleet$lives), function(number) {
    own <- which(fleet$life == number & ifelse(is_dead, !is.na(typical), fleet$age > 0))
    list(
      left = ifelse(is_dead[own], 0, fleet$age[own]), right = ifelse(is_dead[own], typical, Inf),
      entry = double(length(own))
    )
  })
}

# The log of the chance of a `history`.
history_chance <- function(life, history) {
  ends <- which(history$right < Inf)
  failing <- chances_since(life, history$left[ends], history$right[ends])$dead
  lasting <- surviving_to(life, history$left) / surviving_to(life, pmax(history$entry, 0))
  sum(log(lasting), log(failing))
}
