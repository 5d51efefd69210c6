unit_life <- lifetime("exp", rate = 1)
signature_vector <- \(system) as.numeric(exact_spectrum(system))

test_that("the bridge is the same from cuts, paths and its structure function", {
  bridge <- bridge_system()
  expect_equal(signature_vector(bridge), c(0, 0.2, 0.6, 0.2, 0))
  paths <- list(c(1, 4), c(2, 5), c(1, 3, 5), 2:4)
  expect_setequal(coherent_system(paths = paths)$targets$id, bridge$targets$id)
  expect_setequal(coherent_system(structure = bridge_works, n = 5)$targets$id, bridge$targets$id)
})

test_that("random systems work in just the states that their sets say", {
  withr::local_seed(1)
  states <- every_state(6)
  for (trial in 1:8) {
    sets <- random_sets(6, sample(2:7, 1), 2:4)
    works <- \(system) apply(states, 1, \(x) all(connected_nodes(system, !x)[-(1:7)]))
    by_cuts <- apply(states, 1, \(x) all(vapply(sets, \(set) any(x[set]), NA)))
    by_paths <- apply(states, 1, \(x) any(vapply(sets, \(set) all(x[set]), NA)))
    expect_identical(works(coherent_system(sets, n = 6)), by_cuts)
    expect_identical(works(coherent_system(paths = sets, n = 6)), by_paths)
  }
})

test_that("cuts are the same from paths one by one as from the states, and dual to the paths", {
  withr::local_seed(2)
  for (trial in 1:40) {
    paths <- minimal_sets(lapply(random_sets(10, sample(12, 1), c(1, 2:5, 2:5)), sort))
    cuts <- minimal_transversals(paths)
    expect_identical(
      sort(set_labels(cuts, 1:10)), sort(set_labels(cuts_of_paths(paths, 10), 1:10))
    )
    expect_setequal(set_labels(minimal_transversals(cuts), 1:10), set_labels(paths, 1:10))
  }
  two_lines <- exact_spectrum(coherent_system(paths = list(1:12, 13:25)))
  expect_equal(
    network_reliability(two_lines, unit_life, 0.1)$unreliability, expm1(-1.2) * expm1(-1.3)
  )
})

test_that("sets need not be minimal, and components may be irrelevant", {
  padded <- coherent_system(c(list(c(2, 1, 2), 1:3, 1:6), bridge_cuts))
  expect_setequal(padded$targets$id, bridge_system()$targets$id)
  expect_output(print(padded), "6 components.*4 minimal cut sets.*Irrelevant: 6")
  # Samaniego's rule for one more component, which does not matter.
  s <- c(0, 0.2, 0.6, 0.2, 0)
  expect_equal(signature_vector(padded), (0:5 * c(0, s) + 5:0 * c(s, 0)) / 6)
  expect_equal(signature_vector(bridge_system(n = 6)), signature_vector(padded))
  expect_equal(signature_vector(coherent_system(structure = \(x) x[2], n = 3)), rep(1 / 3, 3))
})

test_that("numbers that skip are labels unless `n` says otherwise", {
  skipping <- expect_told(coherent_system(list(2, 4:5)), "system", "n = 5")
  expect_identical(skipping$sensors$id, c(2L, 4L, 5L))
  expect_identical(expect_silent(coherent_system(list(2, 4:5), n = 3)), skipping)
  expect_identical(coherent_system(list(2, 4:5), n = 5)$sensors$id, 1:5)
  expect_refused(coherent_system(list(2, 4:5), n = 4), "4 components")
})

test_that("components may have names, and types come in three forms", {
  cuts <- list("valve", c("a", "b"))
  plant <- coherent_system(cuts, types = c(valve = "v", a = "pump", b = "pump"))
  expect_identical(coherent_system(cuts, types = list(v = "valve", pump = c("a", "b"))), plant)
  ids <- c("valve", "a", "b")
  expect_identical(coherent_system(cuts, n = ids, types = factor(c("v", "pump", "pump"))), plant)
  works <- \(x) x[["valve"]] && (x[["a"]] || x[["b"]])
  expect_identical(coherent_system(structure = works, n = ids, types = plant$sensors$type), plant)
  lives <- list(v = lifetime("exp", rate = 0.1), pump = unit_life)
  expect_equal(
    network_reliability(survival_signature(plant), lives, 1)$reliability,
    exp(-0.1) * (1 - pexp(1)^2)
  )
  expect_equal(network_coverage(plant, "a"), 1)
  by_number <- coherent_system(list(1, 2:3), types = list(pump = 3:2, v = 1))
  expect_identical(by_number$sensors$type, plant$sensors$type)
})

test_that("sets, components and types that don't fit are refused", {
  expect_refused(coherent_system(), "exactly one")
  expect_refused(coherent_system(list(1), k = 1), "exactly one")
  expect_refused(coherent_system(1:3), "list")
  expect_refused(coherent_system(combn(3, 2)), "asplit")
  for (bad in list(integer(), 1.5, -1, NA, "", TRUE, list(1))) {
    expect_refused(coherent_system(paths = list(1, bad)), "paths..2..` must be")
  }
  expect_refused(coherent_system(k = 2), "`n`")
  expect_refused(coherent_system(k = 4, n = 3), "at most the 3")
  expect_refused(coherent_system(list("a", "z"), n = c("a", "b")), "\"z\"")
  expect_refused(coherent_system(k = 1, n = c("a", "a")), "twice")
  expect_refused(coherent_system(list("a", "b"), types = 1:2), "named by component")
  expect_refused(coherent_system(k = 1, n = 3, types = 1:2), "each of the 3")
  expect_refused(coherent_system(k = 1, n = 3, types = list(a = 1:2)), "no type to component 3")
  expect_refused(coherent_system(k = 1, types = list(a = 1:2, b = 2)), "twice")
})

test_that("a structure must be a monotone function that gives TRUE or FALSE", {
  refusal <- \(works, pattern) expect_refused(coherent_system(structure = works, n = 3), pattern)
  error <- refusal(\(x) x[1] || (x[2] && !x[3]), "repairing component 3")
  expect_match(conditionMessage(error), "works with `x = c(FALSE, TRUE, FALSE)`", fixed = TRUE)
  expect_match(conditionMessage(error), "fails with `x = c(FALSE, TRUE, TRUE)`", fixed = TRUE)
  refusal(\(x) TRUE, "TRUE in every state")
  refusal(\(x) 0, "FALSE in every state")
  refusal(sum, "it gave 2")
  refusal(\(x) x[4], "it gave NA")
  refusal(identity, "length 3")
  refusal(\(x) "1", "must return")
  error <- refusal(\(x) if (x[2]) rlang::abort("No {luck}", "own") else 0, "FALSE, TRUE, FALSE")
  expect_s3_class(error$parent, "own")
})

test_that("sizes past the limits are refused before any work", {
  expect_refused(coherent_system(structure = \(x) stop("called"), n = 21), "is 20", "limit")
  expect_refused(coherent_system(k = 1, n = 10001), "10,000", "limit")
  expect_refused(coherent_system(list(1:10001)), "10,000", "limit")
  expect_refused(coherent_system(rep(list(1), 20001)), "20,000", "limit")
  expect_refused(coherent_system(list(1:2e6)), "members", "limit")
  expect_refused(coherent_system(paths = split(1:50, 1:10)), "as_sensor_layout", "limit")
})

test_that("k-out-of-n has binomial tails, with thousands of components and with types", {
  for (size in list(c(1, 1), c(1, 4), c(2, 3), c(7, 7), c(101, 150), c(2500, 5000))) {
    spec <- exact_spectrum(coherent_system(k = size[1], n = size[2]))
    expect_equal(which(as.numeric(spec) == 1), size[2] - size[1] + 1)
    t <- c(0.6, 0.69, 0.8)
    found <- network_reliability(spec, unit_life, t)
    expect_relative(found$unreliability, pbinom(size[1] - 1, size[2], exp(-t)), 1e-9)
    expect_relative(found$reliability, pbinom(size[1] - 1, size[2], exp(-t), FALSE), 1e-9)
  }
  typed <- coherent_system(k = 150, types = rep(c("a", "b"), c(200, 100)))
  lives <- list(a = unit_life, b = lifetime("exp", rate = 0.5))
  expect_equal(
    network_reliability(survival_signature(typed), lives, 0.9)$unreliability,
    sum(dbinom(0:100, 100, exp(-0.45)) * pbinom(149 - 0:100, 200, exp(-0.9)))
  )
  expect_identical(coherent_system(combn(5, 3, simplify = FALSE)), coherent_system(k = 3, n = 5))
})

test_that("the bridge lasts 49/60 on average, and k-out-of-n as an order statistic does", {
  expect_equal(mean(network_lifetime(bridge_system(), unit_life)), 49 / 60, tolerance = 1e-9)
  probs <- c(1e-6, 0.01, 0.5, 0.99)
  for (size in list(c(1, 4), c(2, 3), c(7, 7), c(101, 150), c(2500, 5000))) {
    k <- size[1]
    n <- size[2]
    life <- network_lifetime(coherent_system(k = k, n = n), unit_life)
    expect_equal(mean(life), sum(1 / k:n), tolerance = 1e-8)
    expect_relative(unname(quantile(life, probs)), qexp(qbeta(probs, n - k + 1, k)), 1e-8)
  }
})

test_that("consecutive-k-out-of-n follows its recursion to n = 200", {
  # The first k failures in a row end at component m, after one that works and no earlier run.
  by_recursion <- function(k, n, q) {
    failing <- c(double(k), q^k)
    for (m in k + seq_len(n - k)) {
      failing[m + 1] <- failing[m] + (1 - failing[m - k]) * (1 - q) * q^k
    }
    failing[n + 1]
  }
  t <- c(0.001, 0.1, 0.5, 2)
  for (n in c(10, 50, 200)) {
    for (k in c(1, 2, 3, 5, 10)) {
      found <- network_reliability(exact_spectrum(consecutive_system(k, n)), unit_life, t)
      expect_relative(found$unreliability, vapply(pexp(t), by_recursion, 1, k = k, n = n), 1e-10)
    }
  }
})

test_that("a system of very many cut sets gets the signature that its states give", {
  weights <- rep(1:2, c(9, 6))
  system <- coherent_system(structure = \(x) sum(weights[x]) >= 11, types = c("z", "a")[weights])
  expect_gt(nrow(system$targets), most_swept_cuts)
  table <- as.data.frame(survival_signature(system))
  expect_equal(table$probability, as.double(table$z + 2 * table$a >= 11))
  expect_equal(
    network_reliability(exact_spectrum(system), unit_life, 1)$reliability,
    sum(dbinom(0:6, 6, exp(-1)) * pbinom(10 - 2 * 0:6, 9, exp(-1), FALSE))
  )
})

test_that("ReliabilityTheory's catalogued systems give its signatures from their cut sets", {
  skip_if_not_installed("ReliabilityTheory")
  names <- c("sccsO2", "sccsO3", "sccsO4", "sccsO5", "cnO2", "cnO3")
  catalogues <- new.env()
  utils::data(list = names, package = "ReliabilityTheory", envir = catalogues)
  systems <- unlist(mget(names, catalogues), recursive = FALSE)
  expect_gt(length(systems), 50)
  ours <- lapply(systems, \(each) signature_vector(quietly(coherent_system(each$cutsets))))
  expect_equal(ours, lapply(systems, `[[`, "signature"), tolerance = 1e-12)
})
