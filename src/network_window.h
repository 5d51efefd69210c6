/* Testing one location against whole windows of a cell index at once. */
#ifndef DSPECTRUM_NETWORK_WINDOW_H
#define DSPECTRUM_NETWORK_WINDOW_H

#include <math.h>

#include "network_cells.h"

/* A bit for each point of two windows that seems to be in reach. If `doubtful`,
 * some point was too close to the limit for single precision to tell. */
typedef struct {
  uint32_t lower, upper;
  bool doubtful;
} window_test;

#define FOUR_BITS(i) 1U << (i), 2U << (i), 4U << (i), 8U << (i)

/* Tests the WINDOW slots from `lower`, and those from `upper`. With a table in
 * location of a shift, and no branch, compilers turn this loop into whatever
 * vector instructions the platform guarantees. */
ALWAYS_INLINE window_test test_windows_portably(const cell_index *index,
                                                size_t lower, size_t upper,
                                                rough_point from) {
  static const uint32_t bit[WINDOW] = {
      FOUR_BITS(0),  FOUR_BITS(4),  FOUR_BITS(8),  FOUR_BITS(12),
      FOUR_BITS(16), FOUR_BITS(20), FOUR_BITS(24), FOUR_BITS(28)};
  const float *x = index->x, *y = index->y;
  const rough_reach limit = index->limit;
  uint32_t below = 0, above = 0, doubtful = 0;
  for (size_t lane = 0; lane < WINDOW; lane++) {
    const float ax = x[lower + lane] - from.x, ay = y[lower + lane] - from.y;
    const float bx = x[upper + lane] - from.x, by = y[upper + lane] - from.y;
    const float a = ax * ax + ay * ay - limit.squared;
    const float b = bx * bx + by * by - limit.squared;
    below |= bit[lane] & (0 - (uint32_t)(a < 0));
    above |= bit[lane] & (0 - (uint32_t)(b < 0));
    doubtful |= (0 - (uint32_t)(fabsf(a) <= limit.doubt)) |
                (0 - (uint32_t)(fabsf(b) <= limit.doubt));
  }
  return (window_test){below, above, doubtful != 0};
}

/* The bits of a window's first `count` lanes. */
static inline uint32_t first_lanes(int32_t count) {
  return (uint32_t)((UINT64_C(1) << MIN(count, WINDOW)) - 1);
}

/* Which `members` of the window from slot `first` are in reach, beyond doubt.
 */
static inline uint32_t exactly_near(const cell_index *index, int32_t first,
                                    uint32_t members, point from) {
  uint32_t near = 0;
  for (; members; members &= members - 1) {
    const int32_t lane = __builtin_ctz(members);
    const point to = index->points[index->id[first + lane]];
    near |= (uint32_t)in_reach(from, to, index->reach_squared) << lane;
  }
  return near;
}

/* Writes `offset` plus the index of each point in reach of `from` to `found`,
 * which has room for all the points, and returns how many. */
int32_t cells_near(const cell_index *index, point from, int32_t offset,
                   int32_t *found);

#endif
