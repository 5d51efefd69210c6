/* Where dropped sensors land. */
#ifndef DSPECTRUM_NETWORK_SAMPLER_H
#define DSPECTRUM_NETWORK_SAMPLER_H

#include "base_random.h"

typedef struct {
  point corner, side_a, side_b;
} triangle;

/* One column of Walker's alias table. */
typedef struct {
  double keep;
  int32_t other;
} alias_entry;

/* Uniform on the rectangle from `low` to `high` if there are no triangles;
 * otherwise a mixture of uniform triangles inside that rectangle. With hubs,
 * only points whose nearest hub is beyond `inner` and within `outer` count. */
typedef struct {
  point low, high;
  int32_t n_triangles;
  const triangle *triangles;
  const alias_entry *alias;
  int32_t n_hubs;
  const point *hubs;
  double inner_squared, outer_squared;
} sampler;

/* The alias table of `size` non-negative masses with a positive sum. */
const alias_entry *alias_new(const double *mass, int32_t size,
                             allocator allocate);

/* Sets points[i] to the location of arrival i, for `from` <= i < `to`. */
void drop_sensors(const sampler *drop, const lineage *origin, int32_t from,
                  int32_t to, point *points);

#endif
