/* Growth on a layout, for many replications at once.
 *
 * The graph is the same in each, so each 16-bit lane of a vector takes an order
 * of arrival of its own. A node joins the network once it has arrived and any
 * neighbour has joined, so that
 *
 *   joins = max(arrives, min of the neighbours' joins),
 *
 * which is swept over the nodes, in the order of the states engine's circuit,
 * until nothing changes. */
#ifndef DSPECTRUM_SPECTRUM_JOINS_H
#define DSPECTRUM_SPECTRUM_JOINS_H

#include "base_vector_path.h"
#include "network_circuit.h"
#include "spectrum_trajectory.h"

enum { MOST_LANES = 32 };

typedef struct joins joins;

typedef struct {
  int32_t n_lanes;
  /* Sets `joined` and `first`, and returns how many passes that took. Gives up,
   * and returns 0, if `most_passes` are too few. */
  int32_t (*settle)(joins *self, int32_t most_passes);
} joins_path;

/* Moments count arrivals: 0 is before any, and n + 1 is never. Each array but
 * the last two has `n_lanes` for every entry. */
struct joins {
  const circuit *wiring;
  const joins_path *path;
  int16_t *arrives, *joined; /* by position */
  int16_t *first;            /* when anything first joins */
  int16_t *earliest;         /* scratch, by number of watchers */
  int32_t *order;            /* scratch, by sensor */
  int64_t *gained;           /* scratch, by moment */
};

extern const joins_path JOINS_PORTABLE, JOINS_AVX2, JOINS_AVX512;

/* Whether a graph can be run in lanes: its arcs are certain, and it is small
 * enough for 16 bits and for the processor's cache. */
bool fits_in_lanes(const graph *net);

int32_t lanes_on(vector_path path);

joins *joins_new(const circuit *wiring, vector_path path, allocator allocate);

/* Gives a lane the order of arrival that instance_draw() would. */
void joins_draw(joins *self, int32_t lane, const lineage *origin);

/* Once settled, does for a lane what trace_growth() does. */
void joins_read(joins *self, int32_t lane, goal_list goals,
                const trajectory *course, int32_t *counts);

#endif
