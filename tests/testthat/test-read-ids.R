test_that("ids of every class give the text that a person would type", {
  withr::local_options(OutDec = ",", scipen = -5)
  expect_identical(
    id_text(c(1e5, 8944500101196543, 1.5, -0, NA)), c("100000", "8944500101196543", "1.5", "0", NA)
  )
  expect_identical(id_text(c(100000L, NA)), c("100000", NA))
  expect_identical(id_text(c(" 1.10", "a b\u00a0", "\ufeffc", NA)), c("1.10", "a b", "c", NA))
  expect_identical(id_text(factor(c("b ", NA, "a"))), c("b", NA, "a"))
  expect_identical(id_text(NULL), character())
  expect_warning(id_text(2^53 + 2), "digits", class = "dspectrum_warning_id")
})

test_that("64-bit integers keep every digit", {
  skip_if_not_installed("bit64")
  withr::local_seed(1)
  edges <- c("0", "-1", "1000000000", "-65536", "9223372036854775807", "-9223372036854775807", NA)
  expect_identical(id_text(bit64::as.integer64(edges)), edges)
  values <- bit64::runif64(500)
  expect_identical(id_text(values), as.character(values))
})

test_that("text in any encoding can be sorted and matched, in any locale", {
  utf8 <- rawToChar(as.raw(c(0x4d, 0xc3, 0xbc)))
  latin <- rawToChar(as.raw(c(0x4d, 0xfc)))
  given <- c(utf8, latin, `Encoding<-`(latin, "latin1"), `Encoding<-`(utf8, "bytes"))
  for (locale in c(Sys.getlocale("LC_CTYPE"), "C")) {
    text <- withr::with_locale(c(LC_CTYPE = locale), sort(id_text(given), method = "radix"))
    expect_identical(text, rep("M\u00fc", 4))
    expect_identical(Encoding(text), rep("UTF-8", 4))
  }
})

test_that("headings of ids are ranked, and a choice among them is told", {
  headings <- c("Name", "x", "Station", "station date", "locationID", "dev_eui")
  expect_identical(id_candidates(headings), c(5L, 3L, 1L, 6L))
  expect_identical(heading_key(c("Date of Failure (UTC)", "lastSeenAt")), c("failure", "lastseen"))
  expect_message(tell_of_id_choice(headings[1:3], 3, "x"), "from Station, not from Name")
  expect_silent(tell_of_id_choice(c("id", "name"), "id", "x"))
  expect_silent(tell_of_id_choice(c("Station", "x"), 1, "x"))
})

test_that("a file's ids become numbers only if none changes", {
  expect_identical(parse_ids(c("1", "", "30")), c(1L, NA, 30L))
  for (text in list(c("1.1", "1.10"), c("007", "8"), c("1,000", "2"), "1e5", "+1", "TRUE")) {
    expect_identical(parse_ids(text), text)
  }
})

test_that("types that differ only in case or spacing are named", {
  for (types in list(c("probe", "Probe"), c("a 1", "A1"), c("\u00c4b", "\u00e4b"))) {
    expect_warning(warn_of_like_types(types), class = "dspectrum_warning_types")
  }
  expect_silent(warn_of_like_types(c("a", "a ", "b", NA, "\u00e4", "\u00f6")))
})

test_that("row numbers never stand for ids in silence", {
  points <- data.frame(x = 1:3, y = 0)
  expect_message(warn_if_row_numbers(with_ids(points), "sensors"), "row numbers")
  expect_warning(warn_if_row_numbers(with_ids(cbind(points, Mast = 3:1)), "sensors"), "Mast")
  expect_silent(warn_if_row_numbers(cbind(id = 1:3, points, Mast = 3:1), "sensors"))
  expect_silent(warn_if_row_numbers(with_ids(cbind(points, name = 1:3)), "sensors"))
})
