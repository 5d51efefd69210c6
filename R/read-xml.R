# As much of XML as workbooks and KML need. Nothing that a file refers to is opened.

# An attribute of the tag that each text starts with, or NA.
xml_attribute <- function(tags, name) {
  first_group(sprintf("^[^>]*?\\s%s\\s*=\\s*(?|\"([^\"]*)\"|'([^']*)')", name), tags)
}

# A row for each element: its `name` without a prefix, its opening `tag`, the `text` that follows
# that, and the row of its `parent`.
xml_elements <- function(xml) {
  tag <- "<(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>"
  pieces <- all_matches(sprintf("(?s)%s(?:[^<]++|<!\\[CDATA\\[.*?]]>)*+", tag), xml)
  pieces <- pieces[!grepl("^<[?!]", pieces, perl = TRUE)]
  tags <- first_group(sprintf("^(%s)", tag), pieces)
  name <- first_group("^</?(?:[\\w.-]+:)?([^\\s/>]*)", tags)
  step <- ifelse(startsWith(tags, "</"), -1, !endsWith(tags, "/>"))
  depth <- cumsum(step) + (step < 1)
  # Among the tags at one depth, each that opens is followed by the one that closes it.
  paired <- which(step != 0)[order(depth[step != 0])]
  if (sum(step) != 0 || any(depth < 1) ||
        any(name[paired[c(TRUE, FALSE)]] != name[paired[c(FALSE, TRUE)]])) {
    stop_for("file", "{.arg file} is damaged: its XML tags do not pair up.")
  }
  rows <- which(step >= 0)
  # The parent is the last element before this one that is a level higher.
  key <- depth[rows] * length(rows) + seq_along(rows)
  parent <- c(NA, order(key))[1 + findInterval(key - length(rows), sort(key))]
  text <- substring(pieces[rows], nchar(tags[rows]) + 1, nchar(pieces[rows]))
  list2DF(list(
    name = name[rows], tag = tags[rows], parent = parent,
    text = replace(trim_text(xml_unescaped(text)), step[rows] == 0, "")
  ))
}

xml_unescaped <- function(text) {
  coded <- grep("[&<]", text, perl = TRUE)
  found <- gregexpr("(?s)<!\\[CDATA\\[.*?]]>|&#?\\w+;", text[coded], perl = TRUE)
  named <- c("&amp;" = "&", "&lt;" = "<", "&gt;" = ">", "&quot;" = "\"", "&apos;" = "'")
  regmatches(text[coded], found) <- lapply(regmatches(text[coded], found), function(codes) {
    number <- strtoi(sub("x", "0x", first_group("^&#0*(\\w+);", codes), fixed = TRUE))
    plain <- ifelse(is.na(number), named[codes], intToUtf8(number, TRUE))
    ifelse(is.na(plain), sub("(?s)^<!\\[CDATA\\[(.*)]]>$", "\\1", codes, perl = TRUE), plain)
  })
  text
}

# The text of the first child called `name` of each of the `parents`, or NA.
child_text <- function(nodes, parents, name) {
  rows <- which(nodes$name == name)
  nodes$text[rows][match(parents, nodes$parent[rows], incomparables = NA)]
}

# For each element, the row of the nearest one called `name` that it is or lies in, or NA.
ancestor <- function(nodes, name) {
  rows <- ifelse(nodes$name == name, seq_len(nrow(nodes)), nodes$parent)
  # Each round doubles the distance that has been climbed.
  for (round in seq_len(ceiling(log2(nrow(nodes) + 1)))) rows <- rows[rows]
  rows
}
