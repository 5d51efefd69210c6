# Families of distributions. A package's distribution function is stored by
# name, so that a saved lifetime holds no copy of another package's code.

family_aliases <- c(
  exponential = "exp", lognormal = "lnorm", loglogistic = "llogis",
  uniform = "unif", normal = "norm"
)

# nolint start: object_name_linter.
pllogis <- function(q, shape, scale = 1, lower.tail = TRUE, log.p = FALSE) {
  stats::plogis(log(q), log(scale), 1 / shape, lower.tail, log.p)
}
# nolint end

package_family <- function(name, package) {
  list(name = name, package = package)
}

find_family <- function(name, env) {
  lower <- tolower(name)
  for (each in c(name, lower, family_aliases[names(family_aliases) == lower])) {
    cdf <- get0(paste0("p", each), env, mode = "function") %||%
      get0(paste0("p", each), environment(find_family), mode = "function") %||%
      get0(paste0("p", each), asNamespace("stats"), mode = "function")
    if (is_distribution_function(cdf)) return(family_of(cdf, each))
  }
  common <- c("weibull", "gamma", family_aliases, names(family_aliases))
  stop_for("argument", c(
    "{.arg distribution} is {.val {name}}, but no distribution function
     {.code p{name}()} is in reach.",
    did_you_mean(name, common) %||% c(i = "Attach the package that has it.")
  ))
}

# Keeps lifetime("rint") from calling print().
is_distribution_function <- function(cdf) {
  is.function(cdf) && !is.primitive(cdf) && (
    !isNamespace(environment(cdf)) ||
      any(c("q", "lower.tail") %in% names(formals(cdf)))
  )
}

family_of <- function(cdf, name) {
  home <- environment(cdf)
  if (is.null(home)) return(list(name = name, cdf = cdf))
  if (isNamespace(home)) {
    same <- \(each) identical(get0(each, home), cdf)
    found <- Find(same, c(paste0("p", name), ls(home, pattern = "^p")))
    if (!is.null(found)) {
      return(package_family(substring(found, 2), environmentName(home)))
    }
  }
  list(name = name, cdf = with_globals(cdf))
}

# saveRDS() keeps a function's environments, except for the global one and the
# attached packages. This copies what the function uses from those.
with_globals <- function(f, depth = 3) {
  if (depth == 0 || !rlang::is_closure(f) || !identical(topenv(environment(f)), globalenv())) {
    return(f)
  }
  used <- setdiff(all.names(as.call(c(quote(c), formals(f), body(f)))), names(formals(f)))
  values <- lapply(stats::setNames(nm = used), get0, environment(f))
  is_base <- vapply(used, \(name) identical(values[[name]], get0(name, baseenv())), logical(1))
  copies <- lapply(values[!is_base], with_globals, depth - 1)
  environment(f) <- list2env(copies, parent = environment(f))
  f
}

family_function <- function(family) {
  if (!is.null(family$cdf)) return(family$cdf)
  if (!isNamespaceLoaded(family$package)) need_package(family$package, "for this lifetime")
  get0(paste0("p", family$name), getNamespace(family$package), mode = "function") %||%
    stop_for("lifetime", "The {family$package} package has no {.code p{family$name}()}.")
}

is_sound_family <- function(family) {
  rlang::is_string(family$name) &&
    (is.function(family$cdf) || rlang::is_string(family$package))
}

parameter_names <- function(family) {
  setdiff(names(formals(args(family_function(family))))[-1], c("lower.tail", "log.p"))
}

check_parameters <- function(parameters, family) {
  known <- parameter_names(family)
  check_limit(max(lengths(parameters), 0), "values", "A parameter has")
  given <- rlang::names2(parameters)
  unknown <- if ("..." %in% known) intersect(given, "") else setdiff(given, known)
  if (length(unknown) == 0) return(invisible())
  stop_for("argument", c(
    if (unknown[1] == "") {
      "Parameters must be given by name."
    } else {
      "The {family$name} distribution has no parameter {.arg {unknown[1]}}."
    },
    i = if (length(known) > 0) "It takes {.arg {known}}."
  ))
}

# The distribution function at finite `t`, or its `upper` tail.
curve_at <- function(life, t, upper = FALSE) {
  if (!is.null(life[["frailties"]])) return(frail_curve_at(life, t, upper))
  cdf <- family_function(life$family)
  direct <- upper && !is.null(formals(cdf)$lower.tail)
  arguments <- c(list(t), life$parameters, if (direct) list(lower.tail = FALSE))
  p <- withCallingHandlers(
    rlang::exec(cdf, !!!arguments),
    warning = \(w) tryInvokeRestart("muffleWarning"),
    error = function(e) {
      stop_for("lifetime", "Can't evaluate the {life$family$name} distribution function.", e)
    }
  )
  if (!is_chances(p, length(t))) p <- mend_curve(life, t, p, direct)
  if (upper && !direct) p <- (1 - p) * (1 - p > 2 * .Machine$double.eps)
  as.vector(p)
}

is_chances <- function(p, size) {
  is.vector(p, "double") && length(p) == size && identical(c(min(p, 0), max(p, 1)), c(0, 1))
}

# Forgives rounding, and a formula that overflows far out in the tail.
mend_curve <- function(life, t, p, is_upper) {
  if (is.logical(p)) p <- as.double(p)
  tail <- life$tail
  if (is.numeric(p) && length(p) == length(t) && !is.null(tail)) {
    lost <- is.na(p) & t > tail[1]
    if (any(lost)) {
      alive <- curve_at(life, tail[1], upper = TRUE) * (t[lost] / tail[1])^-tail[2]
      p[lost] <- if (is_upper) alive else 1 - alive
    }
  }
  if (!are_numbers(p, length(t), -1e-12, 1 + 1e-12)) stop_for_curve(life$family$name, t, p)
  pmin.int(pmax.int(p, 0), 1)
}

stop_for_curve <- function(name, t, p) {
  wrong <- if (is.numeric(p) && length(p) == length(t)) which(is.na(p) | p < 0 | p > 1)[1]
  stop_for("lifetime", c(
    "The {name} distribution function must give one probability for each time.",
    x = if (is.null(wrong)) {
      "Given {length(t)} time{?s}, it gave {describe(p)}."
    } else {
      "At time {signif(t[wrong], 4)}, it gave {p[wrong]}."
    },
    i = "Check that each parameter is one number, in its range."
  ))
}
