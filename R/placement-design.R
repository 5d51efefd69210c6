# All that a designed plan asks of placement, besides is_small(). It says how likely a sensor is to
# be `dead`, and what `price(n, bears)` it puts on n sensors that can bear a chance. A layout
# comes back as a choice (see new_choice()), of which a plan reads only `chosen` and `met`.

# A `request` to lay out a field with sensors that are at least this likely to be `dead`, and the
# `lattices` to start from.
new_designer <- function(field, alpha, dead, threads, tick) {
  check_sensors_can_help(field)
  alpha <- check_alpha(check_positive(alpha))
  addition <- new_addition(field, "sensors")
  sampling <- new_sampling(1, threads, tick)
  request <- new_request(addition, NULL, alpha, double(), dead, sampling, FALSE)
  list(request = request, lattices = survey_lattices(request))
}

# The least price of any lattice that keeps to `risk`, before it is thinned.
least_lattice_price <- function(designer, risk, price) {
  min(lattice_prices(designer$lattices, risk, price), Inf)
}

# A start (see new_start()) from the cheapest thinned lattice, or NULL if none has a price.
start_from_lattice <- function(designer, risk, reps, price) {
  designer$request$sampling$reps <- reps
  starts <- lattice_starts(designer$request, designer$lattices, risk, price, 5)
  if (length(starts) > 0) starts[[1]]
}

# A start with `n` sensors, in stacks at the points of a choice.
start_from_stacks <- function(choice, n) {
  new_start(take_rows(choice$points, rep_len(choice$chosen, n)))
}

# The fewest sensors that keep to `risk`, by `reps` states. With no `start`, it begins from nothing.
design_fewest <- function(designer, dead, risk, reps, start = NULL) {
  request <- replace(designer$request, "new", dead)
  request$sampling$reps <- reps
  choose_fewest(request, risk, if (!is.null(start)) list(start))
}

# The size of a choice after so many more `batches` of sensors, or NA if there is no room for them.
size_after <- function(choice, batches) {
  n <- length(one_at_least(choice))
  n <- n + batches * batch_size(choice$pool, n)
  if (n <= min(nrow(choice$points), limit_of("placed"))) n else NA
}

grow_design <- function(choice, n) {
  replace(choice, "chosen", list(resize_to(choice$pool, one_at_least(choice), n)))
}

design_network <- function(choice) {
  wire_addition(choice$request$addition, take_rows(choice$points, one_at_least(choice)))
}

# The same with its `placement`, whose figures are for this chance of being `dead` if it is known.
finish_design <- function(choice, dead, met, level, lives) {
  choice$pool$new <- dead %||% choice$pool$new
  placed_layout(replace(choice, "met", met), level, lives)
}
