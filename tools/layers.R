# Checks that the code in R/ depends only on its own layer and those below it. It also fails on a
# file that belongs to no layer, and on a name that is defined twice, since the later would silently
# replace the earlier.
#
#   Rscript tools/layers.R [folder]

# From the bottom up. A file's name starts with one of these.
layers <- list(
  c(
    "bisection", "checks", "conditions", "dspectrum", "format", "frames", "kernel", "limits",
    "stored", "tables", "text"
  ),
  c("read", "geo"),
  c("network", "lifetime"),
  c("spectrum", "states"),
  c("reliability", "subset"),
  c("policy", "service", "placement"),
  "plan",
  c("plot", "report")
)

# These only look up the function that serves each kind of stored object, in whatever layer.
registries <- c("is_sound", "migration")

# The code between the braces of cli's templates, such as `f(x)` in "It is {.val {f(x)}}".
interpolated_code <- function(code) {
  if (is.call(code)) return(unlist(lapply(as.list(code), interpolated_code)))
  if (!is.character(code)) return(NULL)
  texts <- unlist(regmatches(code, gregexpr("\\{[^.?{}][^{}]*\\}", code)))
  lapply(texts, \(text) tryCatch(str2lang(text), error = \(e) NULL))
}

# The names from outside that an expression uses, whether or not it calls them.
names_used <- function(code) {
  is_function <- is.call(code) && identical(code[[1]], quote(`function`))
  body <- as.call(c(quote(`{`), if (is_function) code[[3]] else code, interpolated_code(code)))
  codetools::findGlobals(eval(call("function", if (is_function) code[[2]], body)))
}

# A row for each expression at the top of a file: the `name` that it defines, and those it `uses`.
read_definitions <- function(file) {
  code <- as.list(parse(file, keep.source = FALSE))
  is_named <- vapply(code, inherits, NA, "<-")
  name <- rep(NA, length(code))
  name[is_named] <- vapply(code[is_named], \(line) deparse1(line[[2]]), "")
  code[is_named] <- lapply(code[is_named], `[[`, 3)
  list2DF(list(file = rep(file, length(code)), name = name, uses = lapply(code, names_used)))
}

layer_of <- function(files) {
  prefix <- sub("[-.].*", "", basename(files))
  rep(seq_along(layers), lengths(layers))[match(prefix, unlist(layers))]
}

find_faults <- function(files) {
  all <- do.call(rbind, lapply(files, read_definitions))
  first <- match(all$name, all$name, incomparables = NA)
  again <- which(first != seq_along(first))
  user <- rep(seq_len(nrow(all)), lengths(all$uses))
  used <- match(unlist(all$uses), all$name)
  layer <- layer_of(all$file)
  upwards <- which(layer[used] > layer[user] & !all$name[user] %in% registries)
  c(
    sprintf("%s is in no layer: see tools/layers.R", files[is.na(layer_of(files))]),
    sprintf("%s defines %s, as %s does", all$file[again], all$name[again], all$file[first[again]]),
    sprintf(
      "%s: %s uses %s, from %s above it", all$file[user[upwards]], all$name[user[upwards]],
      all$name[used[upwards]], all$file[used[upwards]]
    )
  )
}

files <- list.files(c(commandArgs(TRUE), "R")[1], "[.]R$", full.names = TRUE)
if (length(files) == 0) stop("There is no R file. Run this from the top of the checkout.")
faults <- find_faults(files)
writeLines(c(faults, paste(length(faults), "faults in the layers of", length(files), "files")))
quit(status = as.integer(length(faults) > 0))
