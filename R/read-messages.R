# The messages that LoRaWAN network servers send: JSON, with one message on each line.

# For each server: where a message has its `fields`, of which the first is the device's id, and
# whether a message shows that the device was heard. Others come from the server itself.
message_formats <- list(
  chirpstack = list(
    fields = list(
      devEui = c("deviceInfo", "devEui"), deviceName = c("deviceInfo", "deviceName"),
      deviceProfileName = c("deviceInfo", "deviceProfileName"), time = "time"
    ),
    is_heard = function(message) {
      !any(c("downlinkId", "level", "location", "integrationName") %in% names(message)) &&
        (is.null(message[["queueItemId"]]) || isTRUE(message[["acknowledged"]]))
    }
  ),
  things_stack = list(
    fields = list(
      device_id = c("end_device_ids", "device_id"), dev_eui = c("end_device_ids", "dev_eui"),
      time = "received_at"
    ),
    is_heard = function(message) {
      heard <- c(
        "uplink_message", "uplink_normalized", "join_accept", "downlink_ack", "downlink_nack"
      )
      any(heard %in% names(message)) && !isTRUE(message[["simulated"]])
    }
  )
)

# As open_file(), but a file of messages has the `format` "messages", the `values` of their fields
# and the `lines` that they are on. It is read piece by piece, and so may be of any size.
open_messages_or_file <- function(file, encoding, arg) {
  if (starts_as_json(file, arg) && is.null(encoding)) return(read_messages(gzfile(file, "rb"), arg))
  source <- open_file(file, encoding, arg)
  if (source$format != "geojson") return(source)
  read_messages(textConnection(source$lines, encoding = "bytes"), arg)
}

starts_as_json <- function(file, arg) {
  if (!utils::file_test("-f", file) || file.access(file, 4) != 0) return(FALSE)
  start <- unpacked_bytes(file, 200, arg)
  pattern <- "^(\\xef\\xbb\\xbf)?\\s*\\{\\s*\""
  !any(start == 0) && grepl(pattern, rawToChar(start), perl = TRUE, useBytes = TRUE)
}

messages_at_once <- 5000

read_messages <- function(connection, arg) {
  on.exit(close(connection))
  need_package("jsonlite", "to read messages")
  pieces <- list()
  format <- NULL
  ahead <- next_lines(connection, arg)
  for (piece in seq_len(limit_of("values") / messages_at_once + 1)) {
    if (length(ahead) == 0) break
    text <- ahead
    lines <- (piece - 1) * messages_at_once + seq_along(text)
    check_limit(max(lines), "values", "{.arg {arg}} has at least")
    ahead <- next_lines(connection, arg)
    parsed <- parse_messages(text, lines, is_end = length(ahead) == 0, arg)
    if (length(parsed$lines) == 0) next
    format <- format %||% message_format(parsed$messages[[1]], arg)
    pieces[[length(pieces) + 1]] <- message_fields(parsed, format, arg)
  }
  joined <- lapply(stats::setNames(nm = c(names(format$fields), "line")), function(field) {
    unlist(lapply(pieces, `[[`, field))
  })
  if (length(joined$line) == 0) stop_for("file", "{.arg {arg}} has no message from any device.")
  list(format = "messages", values = joined[names(format$fields)], lines = as.integer(joined$line))
}

next_lines <- function(connection, arg) {
  lines <- unless_damaged(
    readLines(connection, messages_at_once, warn = FALSE, encoding = "UTF-8", skipNul = TRUE), arg
  )
  # Exports that are joined end to end each bring their byte-order mark.
  sub("^\ufeff", "", utf8_text(lines))
}

# The `messages` on these lines of `text`, and the `lines` that had one.
parse_messages <- function(text, lines, is_end, arg) {
  is_given <- grepl("\\S", text, perl = TRUE)
  text <- text[is_given]
  lines <- lines[is_given]
  parse <- function(text) {
    found <- tryCatch(
      jsonlite::parse_json(paste0("[", paste(text, collapse = ","), "]")), error = \(e) NULL
    )
    if (length(found) == length(text) && all(vapply(found, is.list, NA))) found
  }
  messages <- parse(text)
  if (is.null(messages) && length(text) > 0) {
    wrong <- Position(\(line) is.null(parse(line)), text)
    if (!is_end || wrong < length(text) || lines[wrong] == 1) {
      stop_for("file", c(
        "Line {lines[wrong]} of {.arg {arg}} is not a message in JSON.",
        i = "Each line must hold one whole message, as ChirpStack or The Things Stack sends it."
      ))
    }
    warn_of("file", "The last line of {.arg {arg}} is cut short, and is left out.")
    messages <- parse(text[-wrong])
    lines <- lines[-wrong]
  }
  # The Things Stack's storage wraps each message.
  list(messages = lapply(messages, \(message) message[["result"]] %||% message), lines = lines)
}

message_format <- function(message, arg) {
  format <- Find(\(format) !is.na(text_at(message, format$fields[[1]])), message_formats)
  if (is.null(format)) {
    stop_for("file", c(
      "{.arg {arg}} is JSON, but not the messages of ChirpStack 4 or The Things Stack 3.",
      i = "Read it with {.fn jsonlite::stream_in}, and pass a table with an {.field id} and a
           {.field time} for each message."
    ))
  }
  format
}

text_at <- function(message, path) {
  for (name in path) message <- if (is.list(message)) message[[name]]
  if (is.character(message)) message else NA_character_
}

message_fields <- function(parsed, format, arg) {
  values <- lapply(format$fields, \(path) vapply(parsed$messages, text_at, "", path))
  if (anyNA(values[[1]])) {
    stop_for("file", "Line {parsed$lines[is.na(values[[1]])][1]} of {.arg {arg}} has no
                      {.field {names(values)[1]}}, as the messages before it do.")
  }
  lapply(c(values, list(line = parsed$lines)), `[`, vapply(parsed$messages, format$is_heard, NA))
}
