/* Entry points for building layouts. */
#include "network_window.h"
#include "r_glue.h"

/* The first run$size arrivals of a sampler, a column for each. */
SEXP r_drop_sensors(SEXP description, SEXP run) {
  const sampler drop = sampler_from(description);
  const lineage origin = {.own = substream(seed_of(run), 0)};
  const int32_t size = one_integer(run, "size", 0, MAX_COUNT);
  SEXP out = zeros(REALSXP, 2, size);
  drop_sensors(&drop, &origin, 0, size, (point *)REAL(out));
  return out;
}

/* The indices, from 1, of each pair from run$from and run$to within run$reach:
 * a row for each pair, or NULL if there are more than run$room. */
SEXP r_pairs_in_reach(SEXP run) {
  int32_t n_from = 0, n_to = 0;
  const point *from = points_of(run, "from", &n_from);
  const point *to = points_of(run, "to", &n_to);
  const int32_t room = one_integer(run, "room", 0, MAX_COUNT);
  const double reach = one_double(run, "reach");
  require(n_to > 0 && reach >= 0, "to");
  box bounds = {*to, *to};
  box_include(&bounds, from, n_from);
  box_include(&bounds, to, n_to);
  cell_index cells = cells_new(bounds, reach, n_to, transient);
  cells_fill(&cells, to, n_to);

  int32_t *found = NEW(transient, int32_t, n_to), size = 0;
  for (int32_t i = 0; i < n_from; i++) {
    if (i % 256 == 0) R_CheckUserInterrupt();
    size += cells_near(&cells, from[i], 1, found);
    if (size > room) return R_NilValue;
  }
  SEXP out = zeros(INTSXP, size, 2);
  int32_t *row = INTEGER(out);
  for (int32_t i = 0; i < n_from; i++) {
    const int32_t count = cells_near(&cells, from[i], 1, found);
    for (int32_t j = 0; j < count; j++, row++) {
      row[0] = i + 1;
      row[size] = found[j];
    }
  }
  return out;
}
