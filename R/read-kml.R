# The placemarks of a KML file. GDAL reads these fully only with its LIBKML driver, which sf
# lacks on Windows and macOS, so they are read here on every system.

# An sf data frame for each document or folder that holds placemarks, under its name.
kml_layers <- function(source) {
  nodes <- xml_elements(markup_text(source))
  if ("NetworkLink" %in% nodes$name) {
    warn_of("links", "{.arg file} links to other KML files, which are not fetched.")
  }
  marks <- which(nodes$name == "Placemark")
  nodes$mark <- match(ancestor(nodes, "Placemark"), marks)
  table <- placemark_table(nodes, marks)
  shapes <- placemark_shapes(nodes, length(marks))
  groups <- split(seq_along(marks), nodes$parent[marks])
  layers <- lapply(groups, function(rows) {
    sf::st_set_geometry(table[rows, , drop = FALSE], sf::st_sfc(shapes[rows], crs = 4326))
  })
  folders <- as.integer(names(groups))
  names <- child_text(nodes, folders, "name")
  stock <- paste0("Layer", seq_along(folders) - 1)
  stock[!nodes$name[folders] %in% "Folder"] <- file_stem(source$path)
  stats::setNames(layers, ifelse(names %in% c(NA, ""), stock, names))
}

placemark_table <- function(nodes, marks) {
  inner_text <- function(names, parents) {
    rows <- which(nodes$name %in% names & nodes$name[nodes$parent] %in% parents)
    nodes$text[rows][match(seq_along(marks), nodes$mark[rows])]
  }
  table <- list(
    Name = child_text(nodes, marks, "name"), description = child_text(nodes, marks, "description"),
    timestamp = inner_text("when", "TimeStamp"), begin = inner_text("begin", "TimeSpan"),
    end = inner_text("end", "TimeSpan"), altitudeMode = inner_text("altitudeMode", "Point"),
    snippet = inner_text(c("snippet", "Snippet"), "Placemark")
  )
  data <- which(nodes$name %in% c("Data", "SimpleData") & !is.na(nodes$mark))
  values <- ifelse(nodes$name[data] == "Data", child_text(nodes, data, "value"), nodes$text[data])
  fields <- xml_unescaped(xml_attribute(nodes$tag[data], "name"))
  for (field in setdiff(fields, c(NA, ""))) {
    own <- which(fields == field)
    table[[field]] <- values[own][match(seq_along(marks), nodes$mark[data[own]])]
  }
  with_key(list2DF(table), xml_attribute(nodes$tag[marks], "id"), "feature_id")
}

# Each placemark's points, with an altitude of 0 where none is given. Any other shape is left
# out later, so a line stands for it.
placemark_shapes <- function(nodes, size) {
  rows <- which(nodes$name == "coordinates" & nodes$name[nodes$parent] %in% "Point")
  rows <- rows[nodes$text[rows] != "" & !is.na(nodes$mark[rows])]
  text <- nodes$text[rows]
  number <- "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?"
  pattern <- sprintf("^%1$s(\\s*,\\s*%1$s){1,2},?$", number)
  check_markup_points(text[!grepl(pattern, text, perl = TRUE)])
  xyz <- vapply(strsplit(text, ","), \(parts) c(as.double(parts), 0)[1:3], double(3))
  others <- nodes$mark[nodes$name %in% c("LineString", "LinearRing", "Polygon", "Track", "Model")]
  Map(function(points, has_other) {
    if (length(points) == 0 && has_other) return(sf::st_linestring(diag(3)))
    sf::st_multipoint(t(xyz[, points, drop = FALSE]))
  }, split(seq_along(rows), factor(nodes$mark[rows], seq_len(size))), seq_len(size) %in% others)
}
