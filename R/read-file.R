# Opening a file: what it is, judged by its content, and its text if it has any.

# A list of the file's `path`, its `format` and, for the formats that are text,
# its `lines`.
open_file <- function(file, encoding, arg = "file") {
  if (!utils::file_test("-f", file)) {
    stop_for("file", "{.arg {arg}} must be a file, but there is none at {.file {file}}.")
  }
  check_limit(file.size(file), "bytes", "{.arg {arg}} has")
  path <- normalizePath(file)
  bytes <- or_stop_for(
    "file", "Can't open {.file {file}}.", suppressWarnings(readBin(path, "raw", file.size(path)))
  )
  if (is_compressed(bytes)) return(open_compressed(path, encoding, arg))
  format <- binary_format(bytes, path)
  lines <- if (is.null(format)) decode_lines(bytes, encoding)
  list(path = path, format = format %||% text_format(lines), lines = lines)
}

is_compressed <- function(bytes) {
  is_bzip <- starts_with_bytes(bytes[c(1:3, 5:9)], charToRaw("BZh1AY&S"))
  is_bzip || starts_with_bytes(bytes, 0x1f, 0x8b) || starts_with_bytes(bytes, 0xfd, 0x37, 0x7a)
}

# Only a table can be read once it is unpacked. Other formats are read from their `path`.
open_compressed <- function(path, encoding, arg) {
  bytes <- unpacked_bytes(path, limit_of("bytes") + 1, arg)
  check_limit(length(bytes), "bytes", "{.arg {arg}} unpacks to at least")
  lines <- if (!starts_with_bytes(bytes, 0x50, 0x4b, 0x03, 0x04)) decode_lines(bytes, encoding)
  if (is.null(lines) || text_format(lines) != "text") {
    stop_for("file", "{.arg {arg}} is compressed, and is not a table of text. Unpack it first.")
  }
  list(path = path, format = "text", lines = lines)
}

# At most `size` bytes from the start of a file that may be compressed by gzip, bzip2 or xz.
unpacked_bytes <- function(path, size, arg) {
  connection <- gzfile(path, "rb")
  on.exit(close(connection))
  unless_damaged(readBin(connection, "raw", size), arg)
}

unless_damaged <- function(code, arg) {
  result <- tryCatch(code, error = identity, warning = identity)
  if (!inherits(result, "condition")) return(result)
  stop_for("file", "{.arg {arg}} is damaged or cut short.", result)
}

starts_with_bytes <- function(bytes, ...) {
  start <- as.raw(c(...))
  identical(utils::head(bytes, length(start)), start)
}

binary_format <- function(bytes, path) {
  if (starts_with_bytes(bytes, 0x50, 0x4b, 0x03, 0x04)) {
    if (any(startsWith(zip_entries(path)$Name, "xl/"))) "workbook" else "zip"
  } else if (starts_with_bytes(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    "workbook"
  } else if (starts_with_bytes(bytes, charToRaw("SQLite format 3"))) {
    "gpkg"
  } else if (starts_with_bytes(bytes, 0, 0, 0x27, 0x0a)) {
    "shp"
  }
}

zip_entries <- function(path) {
  or_stop_for(
    "file", "{.arg file} is a damaged workbook or zip archive.",
    utils::unzip(path, list = TRUE, unzip = "internal")
  )
}

text_format <- function(lines) {
  start <- paste(substr(utils::head(lines, 200), 1, 5000), collapse = "\n")
  start <- gsub("(?s)<!--.*?-->", "", start, perl = TRUE)
  opens_with <- \(pattern) grepl(paste0("^[\\s\\x1e]*", pattern), start, perl = TRUE)
  root <- \(name) opens_with(sprintf("(<[?!][^>]*>\\s*)*<(\\w+:)?%s[\\s>]", name))
  if (opens_with("\\{\\s*\"")) return("geojson")
  if (root("kml")) return("kml")
  if (root("gpx")) return("gpx")
  if (opens_with("(<[?!]|<\\w[^>]*>\\s*<|\\[\\s*[{[])")) "markup" else "text"
}

# What the first line of an XML file says of itself, unless that is Unicode, which
# its bytes show better.
declared_encoding <- function(bytes) {
  start <- rawToChar(utils::head(bytes, 200))
  pattern <- "^<\\?xml[^>]*encoding=[\"']((?!utf)[\\w-]+)"
  found <- regexec(pattern, start, ignore.case = TRUE, perl = TRUE, useBytes = TRUE)
  name <- regmatches(start, found)[[1]][2]
  if (!is.na(name)) name
}

# Digits and separators have a zero byte in UTF-16, which gives it away even
# without a byte-order mark.
detect_encoding <- function(bytes) {
  if (starts_with_bytes(bytes, 0xff, 0xfe, 0, 0)) return("UTF-32LE")
  if (starts_with_bytes(bytes, 0, 0, 0xfe, 0xff)) return("UTF-32BE")
  zeros <- grepRaw(as.raw(0), bytes, fixed = TRUE, all = TRUE)
  if (length(zeros) > 0.05 * length(bytes)) {
    return(if (mean(zeros %% 2) > 0.5) "UTF-16BE" else "UTF-16LE")
  }
  if (length(zeros) > 0) {
    stop_for("file", "Byte {zeros[1]} of {.arg file} is zero, so it is damaged, or not text.")
  }
  if (validUTF8(rawToChar(bytes))) return("UTF-8")
  declared <- declared_encoding(bytes)
  if (!is.null(declared)) return(declared)
  tell_of("encoding", c(
    "{.arg file} is not UTF-8, so it is read as Windows-1252.",
    i = "If its text looks wrong, give {.arg encoding}."
  ))
  "CP1252"
}

decode_lines <- function(bytes, encoding) {
  encoding <- encoding %||% detect_encoding(bytes)
  text <- tryCatch(iconv(list(bytes), encoding, "UTF-8"), error = \(e) NA)
  if (is.na(text)) {
    stop_for("file", c(
      "{.arg file} is neither a workbook nor text in {encoding}.",
      i = "If it is text, give its {.arg encoding}."
    ))
  }
  # By characters, each match would take time in proportion to the whole text.
  text <- sub("^\\xef\\xbb\\xbf", "", text, perl = TRUE, useBytes = TRUE)
  text <- gsub("\r\n?", "\n", text, perl = TRUE, useBytes = TRUE)
  text <- sub("\u001a", "", text, fixed = TRUE, useBytes = TRUE)
  `Encoding<-`(strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]], "UTF-8")
}
