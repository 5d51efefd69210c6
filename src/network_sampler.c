#include "network_sampler.h"

/* R refuses a ring that holds under 1/1000 of the mass, so a valid sampler
 * runs out of tries with probability below exp(-100). */
enum { MAX_TRIES = 100000 };

const alias_entry *alias_new(const double *mass, int32_t size,
                             allocator allocate) {
  alias_entry *table = NEW(allocate, alias_entry, size);
  /* Light columns are stacked from the front, heavy ones from the back. */
  int32_t *pending = NEW(allocate, int32_t, size);
  int32_t light = 0, heavy = size;
  double total = 0;
  for (int32_t i = 0; i < size; i++)
    total += mass[i];
  for (int32_t i = 0; i < size; i++) {
    table[i] = (alias_entry){product(mass[i] / total, size), i};
    pending[table[i].keep < 1 ? light++ : --heavy] = i;
  }
  while (light > 0 && heavy < size) {
    alias_entry *taker = &table[pending[--light]],
                *giver = &table[pending[heavy]];
    taker->other = pending[heavy];
    giver->keep -= 1 - taker->keep;
    if (giver->keep < 1) pending[light++] = pending[heavy++];
  }
  return table;
}

/* Each coordinate takes 32 bits, as fine as R's own runif(). */
static inline point in_unit_square(uint64_t bits) {
  return (point){(double)(int64_t)(bits >> 32) * 0x1p-32,
                 (double)(int64_t)(bits & UINT32_MAX) * 0x1p-32};
}

static inline point in_rectangle(point low, point high, uint64_t bits) {
  const point unit = in_unit_square(bits);
  return (point){low.x + product(unit.x, high.x - low.x),
                 low.y + product(unit.y, high.y - low.y)};
}

static inline point in_triangles(const sampler *drop, uint64_t bits) {
  const double spot = product(to_uniform(scramble(bits)), drop->n_triangles);
  const int32_t column = MIN((int32_t)spot, drop->n_triangles - 1);
  const alias_entry entry = drop->alias[column];
  /* Both choices are coin tosses, so they are made without branching. */
  const int32_t swap = -(int32_t)(spot - column >= entry.keep);
  const triangle *t =
      &drop->triangles[column ^ (swap & (column ^ entry.other))];
  const uint64_t fold = 0 - (((bits >> 32) + (bits & UINT32_MAX)) >> 32);
  const point unit = in_unit_square(bits ^ fold);
  return (point){t->corner.x + product(unit.x, t->side_a.x) +
                     product(unit.y, t->side_b.x),
                 t->corner.y + product(unit.x, t->side_a.y) +
                     product(unit.y, t->side_b.y)};
}

static bool in_ring(const sampler *drop, point p) {
  bool near_some = false;
  for (int32_t i = 0; i < drop->n_hubs; i++) {
    if (in_reach(p, drop->hubs[i], drop->inner_squared)) return false;
    near_some |= in_reach(p, drop->hubs[i], drop->outer_squared);
  }
  return near_some;
}

static point in_ring_by_rejection(const sampler *drop, stream tries) {
  point p = drop->low;
  for (int32_t i = 0; i < MAX_TRIES; i++) {
    const uint64_t bits = next_bits(&tries);
    p = drop->n_triangles > 0 ? in_triangles(drop, bits)
                              : in_rectangle(drop->low, drop->high, bits);
    if (in_ring(drop, p)) break;
  }
  return p;
}

void drop_sensors(const sampler *drop, const lineage *origin, int32_t from,
                  int32_t to, point *points) {
  const point low = drop->low, high = drop->high;
  for (int32_t i = from; i < to;) {
    int32_t end = to;
    const stream source = stream_of_arrival(origin, i, &end);
    if (drop->n_hubs > 0) {
      for (; i < end; i++)
        points[i] = in_ring_by_rejection(drop, draw_at(source, (uint64_t)i));
    } else if (drop->n_triangles > 0) {
      for (; i < end; i++)
        points[i] = in_triangles(drop, draw_at(source, (uint64_t)i));
    } else {
      for (; i < end; i++)
        points[i] = in_rectangle(low, high, draw_at(source, (uint64_t)i));
    }
  }
}
