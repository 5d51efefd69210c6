# Polygons as trapezoids with level tops and bottoms, which are easy to sample,
# clip and search. A set of them is a data frame of y0 < y1 and the left and
# right ends at each, sorted into slabs that do not overlap.

# The value at `y` of the line through (y0, x0) and (y1, x1), exact at both.
along <- function(y, y0, y1, x0, x1) {
  share <- (y - y0) / (y1 - y0)
  ifelse(share == 1, x1, x0 + share * (x1 - x0))
}

left_at <- function(pieces, y) {
  along(y, pieces$y0, pieces$y1, pieces$left0, pieces$left1)
}

right_at <- function(pieces, y) {
  along(y, pieces$y0, pieces$y1, pieces$right0, pieces$right1)
}

mid_width <- function(pieces) {
  ((pieces$right0 - pieces$left0) + (pieces$right1 - pieces$left1)) / 2
}

piece_areas <- function(pieces) {
  mid_width(pieces) * (pieces$y1 - pieces$y0)
}

piece_middles <- function(pieces) {
  y <- (pieces$y0 + pieces$y1) / 2
  data.frame(x = (left_at(pieces, y) + right_at(pieces, y)) / 2, y = y)
}

# A column for each triangle: a corner, and the two sides that leave it.
as_triangles <- function(pieces) {
  height <- pieces$y1 - pieces$y0
  bottom <- pieces$right0 - pieces$left0
  top <- pieces$right1 - pieces$left1
  slant <- pieces$left1 - pieces$right0
  list(
    corners = unname(cbind(
      rbind(pieces$right0, pieces$y0, -bottom, 0, slant, height),
      rbind(pieces$left1, pieces$y1, top, 0, -slant, -height)
    )),
    area = c(bottom, top) * height / 2
  )
}

# Lengths below this are rounding error.
rounding_slack <- function(...) {
  64 * .Machine$double.eps * max(abs(c(...)))
}

# Every (i, j) with first[i] <= j <= last[i].
expand_ranges <- function(first, last, arg) {
  size <- pmax(last - first + 1, 0)
  check_limit(
    sum(size), "pieces", "{.arg {arg}} needs",
    "Simplify the outline, for instance with {.fn sf::st_simplify}."
  )
  list(i = rep(seq_along(first), size), j = sequence(size, first))
}

# Cuts the edges of the rings at the height of every vertex.
cut_edges <- function(outline, arg) {
  following <- stats::ave(seq_along(outline$x), outline$ring, FUN = \(i) c(i[-1], i[1]))
  rises <- outline$y[following] > outline$y
  low <- ifelse(rises, seq_along(following), following)
  high <- ifelse(rises, following, seq_along(following))
  heights <- sort(unique(outline$y))
  level <- match(outline$y, heights)
  cut <- expand_ranges(level[low], level[high] - 1L, arg)
  from <- take_rows(outline, low[cut$i])
  to <- take_rows(outline, high[cut$i])
  edges <- data.frame(
    ring = from$ring, turn = ifelse(rises[cut$i], 1, -1),
    y0 = heights[cut$j], y1 = heights[cut$j + 1]
  )
  edges$x0 <- along(edges$y0, from$y, to$y, from$x, to$x)
  edges$x1 <- along(edges$y1, from$y, to$y, from$x, to$x)
  take_rows(edges, order(edges$y0, edges$x0 + edges$x1))
}

# Edges that cross inside a slab change order in it. A ring that crosses itself
# between two slabs winds twice, or both ways, about some point.
crosses_itself <- function(edges, slack) {
  swapped <- diff(edges$y0) == 0 & pmin(diff(edges$x0), diff(edges$x1)) < -slack
  edges <- take_rows(edges, order(edges$ring))
  inside <- c(diff(edges$x0 + edges$x1) > slack, FALSE)
  winding <- split(cumsum(edges$turn)[inside], edges$ring[inside])
  any(swapped) || any(vapply(winding, \(w) diff(range(0, w)) > 1, logical(1)))
}

# `outline` has the x, y and ring of each vertex. A ring in a ring is a hole.
as_trapezoids <- function(outline, arg) {
  edges <- cut_edges(outline, arg)
  slack <- rounding_slack(outline$x, outline$y)
  if (crosses_itself(edges, slack)) {
    stop_for("region", c(
      "{.arg {arg}} must not cross itself.",
      i = "List the vertices in order around the boundary."
    ))
  }
  left <- take_rows(edges, seq_len(nrow(edges) / 2) * 2 - 1)
  right <- take_rows(edges, seq_len(nrow(edges) / 2) * 2)
  pieces <- data.frame(
    y0 = left$y0, y1 = left$y1, left0 = left$x0, left1 = left$x1,
    right0 = pmax(left$x0, right$x0), right1 = pmax(left$x1, right$x1)
  )
  pieces <- take_rows(pieces, mid_width(pieces) > slack)
  if (nrow(pieces) == 0) stop_for("region", "{.arg {arg}} encloses no area.")
  pieces
}

# Whether each point lies in a piece or on its edge.
within_pieces <- function(points, pieces) {
  slack <- rounding_slack(unlist(pieces, use.names = FALSE))
  first <- findInterval(points$y - slack, pieces$y1, left.open = TRUE) + 1L
  last <- findInterval(points$y + slack, pieces$y0)
  inside <- logical(length(first))
  open <- which(first <= last)
  while (length(open) > 0) {
    piece <- take_rows(pieces, first[open])
    y <- pmin(pmax(points$y[open], piece$y0), piece$y1)
    inside[open] <- points$x[open] >= left_at(piece, y) - slack &
      points$x[open] <= right_at(piece, y) + slack
    first[open] <- first[open] + 1L
    open <- open[!inside[open] & first[open] <= last[open]]
  }
  inside
}

# The overlaps of the pieces `a`, in any order, with the pieces `b`. Column
# `part` is the row of `b` that each lies in.
intersect_trapezoids <- function(a, b, arg) {
  pair <- expand_ranges(
    findInterval(a$y0, b$y1) + 1L,
    findInterval(a$y1, b$y0, left.open = TRUE), arg
  )
  near <- pmin(a$left0, a$left1)[pair$i] < pmax(b$right0, b$right1)[pair$j] &
    pmin(b$left0, b$left1)[pair$j] < pmax(a$right0, a$right1)[pair$i]
  a <- take_rows(a, pair$i[near])
  b <- take_rows(b, pair$j[near])
  cut <- cut_at_crossings(a, b)
  a <- take_rows(a, cut$row)
  b <- take_rows(b, cut$row)
  left <- \(y) pmax(left_at(a, y), left_at(b, y))
  right <- \(y) pmax(left(y), pmin(right_at(a, y), right_at(b, y)))
  overlap <- data.frame(
    y0 = cut$y0, y1 = cut$y1, left0 = left(cut$y0), left1 = left(cut$y1),
    right0 = right(cut$y0), right1 = right(cut$y1),
    part = pair$j[near][cut$row]
  )
  take_rows(overlap, mid_width(overlap) > rounding_slack(0, a$left0, a$right0))
}

# Splits the heights that a[row, ] and b[row, ] share wherever two sides cross.
cut_at_crossings <- function(a, b) {
  low <- pmax(a$y0, b$y0)
  high <- pmin(a$y1, b$y1)
  row <- rep(seq_along(low), 2)
  y <- c(low, high)
  for (side_a in c(left_at, right_at)) {
    for (side_b in c(left_at, right_at)) {
      below <- side_a(a, low) - side_b(b, low)
      above <- side_a(a, high) - side_b(b, high)
      cross <- which(sign(below) * sign(above) < 0)
      row <- c(row, cross)
      y <- c(y, (low + (high - low) * below / (below - above))[cross])
    }
  }
  sorted <- order(row, y)
  row <- row[sorted]
  y <- y[sorted]
  starts <- which(diff(row) == 0 & diff(y) > 0)
  list(row = row[starts], y0 = y[starts], y1 = y[starts + 1])
}
