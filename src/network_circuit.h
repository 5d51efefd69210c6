/* A layout's graph, wired up for the states engine.
 *
 * Nodes take positions in order of their distance from the sinks, so that one
 * pass carries a connection most of the way. Targets keep their numbers. */
#ifndef DSPECTRUM_NETWORK_CIRCUIT_H
#define DSPECTRUM_NETWORK_CIRCUIT_H

#include "network_graph.h"

/* A chance as a binary fraction of CERTAIN. */
typedef uint64_t odds;
#define CERTAIN (UINT64_C(1) << 63)

static inline odds odds_of(double chance) {
  return (odds)(chance * 0x1p63);
}

typedef struct {
  int32_t from, to;
  uint64_t key; /* of its pair of ends */
  odds works;
} unsure_arc;

/* Each `*_start` is by position, and one more. */
typedef struct {
  const graph *net;
  const int32_t *node;     /* by position */
  const int32_t *position; /* by node */
  /* The arcs into each position: those that can't fail, and those that can. */
  const int32_t *sure_start, *sure_from;
  const int32_t *sure_split; /* where those from later positions start */
  const int32_t *unsure_start;
  const unsure_arc *unsure;
  /* The arcs out of each position, other than to targets: where a sure one
   * leads, and the index of an unsure one. */
  const int32_t *onward_start, *onward_to;
  const int32_t *unsure_onward_start, *unsure_onward;
  int32_t n_reachable; /* the positions that can be reached, targets apart */
  int32_t n_digits;    /* in the total weight of the targets */
} circuit;

typedef enum { OUTWARDS, INWARDS, BOTH_WAYS } direction;

typedef struct {
  const int32_t *from, *end;
} arc_range;

/* The sure arcs into a position that a pass must look at. Passes alternate, so
 * only the neighbours that this one has passed can have changed since the last.
 */
static inline arc_range arcs_into(const circuit *self, int32_t at,
                                  direction way) {
  return (arc_range){
      self->sure_from +
          (way == INWARDS ? self->sure_split[at] : self->sure_start[at]),
      self->sure_from +
          (way == OUTWARDS ? self->sure_split[at] : self->sure_start[at + 1])};
}

circuit circuit_new(const graph *net, allocator allocate);

#endif
