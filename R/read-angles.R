# Longitudes and latitudes as people write them.

hemispheres <- list(lon = c("E", "W"), lat = c("N", "S"))

# One spelling for each mark: "d" for degrees, ' and ", and capitals for hemispheres.
plain_angle <- function(text) {
  swap <- \(text, from, to) gsub(from, to, text, perl = TRUE)
  text <- ascii_digits(text) |>
    swap("\\h+", " ") |>
    swap("(?<=\\d),(?=\\d)", ".") |>
    swap("(?i)(n)orth|(s)outh|(e)ast|(w)est", "\\1\\2\\3\\4") |>
    swap("(?i)\u00c2?[\u00b0\u00ba\u02da]|(?<=\\d) ?(degrees|deg|d|o(?= ?\\d))", "d") |>
    # An s is for seconds, not south, after an m in the same case.
    swap("(?<=\\d)(?:m( ?[\\d.]+)s|M( ?[\\d.]+)S)", "'\\1\\2\"") |>
    swap("(?i)[\u2032\u2018\u2019\u00b4`]|(?<=\\d) ?(m[iI]n|m)", "'") |>
    swap("(?i)[\u2033\u201c\u201d]|''|(?<=\\d) ?sec", "\"")
  chartr("nsew", "NSEW", trimws(text))
}

# A data frame of `degrees`, NA for what is no angle; the `letter` of its
# hemisphere, or ""; and whether it is `marked` with a degree sign.
split_angles <- function(text) {
  number <- "(\\d+(?:\\.\\d+)?)"
  pattern <- paste0(
    "^([NSEW]?) ?([-+]?)", number, "(?:(?: ?d ?|[-: ])", number,
    "(?:(?: ?' ?|[-: ])", number, " ?\"?| ?')?| ?d)? ?([NSEW]?)$"
  )
  text <- plain_angle(text)
  valid <- grepl(pattern, text, perl = TRUE)
  part <- \(which) ifelse(valid, sub(pattern, which, text, perl = TRUE), "")
  letter <- part("\\1\\6")
  minus <- part("\\2") == "-"
  digits <- unpack_angles(cbind(part("\\3"), part("\\4"), part("\\5")), letter)
  size <- matrix(as.double(replace(digits, digits == "", "0")), ncol = 3)
  # Only the last part may have a fraction. 60 seconds come from rounding.
  valid <- valid & nchar(letter) < 2 & !(minus & letter %in% c("N", "E")) &
    size[, 2] < 60 & size[, 3] <= 60 &
    !(size[, 1] %% 1 > 0 & digits[, 2] != "") & !(size[, 2] %% 1 > 0 & digits[, 3] != "")
  degrees <- (size[, 1] + size[, 2] / 60 + size[, 3] / 3600) *
    ifelse(minus | letter %in% c("S", "W"), -1, 1)
  data.frame(degrees = ifelse(valid, degrees, NA), letter = letter, marked = grepl("d", text))
}

# GPS receivers and air charts leave out the marks, as in 4124.896N and 0842526W.
# Degrees then take two digits in a latitude, and three in a longitude.
unpack_angles <- function(digits, letter) {
  for (axis in names(hemispheres)) {
    pattern <- sprintf(
      "^(\\d{%d})(?|(\\d\\d)(\\d\\d(?:\\.\\d+)?)|(\\d\\d(?:\\.\\d+)?)())$", 2 + (axis == "lon")
    )
    packed <- letter %in% hemispheres[[axis]] & digits[, 2] == "" &
      grepl(pattern, digits[, 1], perl = TRUE)
    whole <- digits[packed, 1]
    for (j in 1:3) digits[packed, j] <- sub(pattern, paste0("\\", j), whole, perl = TRUE)
  }
  digits
}

# Whether each can only be an angle. "N12" might be a label.
looks_angular <- function(text) {
  if (length(text) == 0) return(logical())
  pattern <- "[\u00b0\u00ba\u02da]|\\dd ?\\d+['m]|^(?=.*[NSEW]).*\\d([.,]\\d{3}|[-: ]\\d\\d)"
  likely <- grepl(pattern, text, perl = TRUE)
  if (any(likely)) likely[likely] <- !is.na(split_angles(text[likely])$degrees)
  likely
}

# "lon" or "lat" if the letters of a column of angles say so, and otherwise NA.
axis_of_angles <- function(text) {
  angles <- text[looks_angular(text)]
  if (length(angles) == 0) return(NA_character_)
  letters <- setdiff(split_angles(angles)$letter, "")
  fits <- vapply(hemispheres, \(own) length(letters) > 0 && all(letters %in% own), NA)
  names(hemispheres)[fits][1]
}

# `where` says where each value is, for an error of class `kind`, as in "Line 3".
parse_angles <- function(text, axis, where, kind) {
  angles <- split_angles(text)
  crossed <- !angles$letter %in% c("", hemispheres[[axis]])
  too_large <- abs(angles$degrees) > c(lon = 360, lat = 90)[[axis]]
  wrong <- which((is.na(angles$degrees) | crossed | too_large) & !is_missing_word(text))[1]
  if (!is.na(wrong)) {
    stop_for(kind, c(
      "{where[wrong]} has {.val {text[wrong]}} for {.field {axis}}, which is not a
       {c(lon = 'longitude', lat = 'latitude')[[axis]]}.",
      i = if (crossed[wrong] && !is.na(angles$degrees[wrong])) {
        "Are longitude and latitude swapped?"
      } else {
        "Give degrees, perhaps minutes and seconds below 60, and either a sign or
         {hemispheres[[axis]][1]} or {hemispheres[[axis]][2]}."
      }
    ))
  }
  angles$degrees
}

# Takes the spaces out of the angles in lines that are split at spaces.
close_up_angles <- function(lines) {
  minute <- "['\u2032\u2019]"
  second <- paste0("(?:''|[\u2033\u201d", ditto, "])")
  swaps <- c(
    sprintf("([\u00b0\u00ba]) (?=[\\d.,]+%s)", minute),
    sprintf("(\\d%s) (?=[\\d.,]+%s)", minute, second)
  )
  for (pattern in swaps) lines <- gsub(pattern, "\\1", lines, perl = TRUE)
  lines
}

# Joins a lone N or S, and a lone E or W, to their numbers in lines that have both.
close_up_hemispheres <- function(lines) {
  # Whole numbers are left alone, as the id in "1 N 41.4 W 84.4" must be.
  value <- "(\\d+[^\\s\\d[:alpha:]][^\\s[:alpha:]]*)"
  after <- sprintf("%1$s ([NSEW]\\s+)%1$s ([NSEW])(?!\\S)", value)
  before <- sprintf("(?<!\\S)([NSEW]) %1$s(\\s+[NSEW]) %1$s(?!\\S)", value)
  for (pattern in c(after, before)) lines <- gsub(pattern, "\\1\\2\\3\\4", lines, perl = TRUE)
  lines
}
