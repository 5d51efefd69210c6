/* Counts the working states of a small graph exactly. */
#ifndef DSPECTRUM_EXACT_ENUMERATION_H
#define DSPECTRUM_EXACT_ENUMERATION_H

#include "network_instance.h"

enum { MAX_EXACT_PARTS = 30 };

/* The first relays of a graph may be gates, which work with a known chance and
 * stand for its sinks and links. Its arcs must all be certain. With redundancy,
 * every relay that watches a target must be a gate. */
typedef struct {
  int32_t count;
  const double *chance;
} gate_list;

/* The states of a layout fall into disjoint sets, in each of which some sensors
 * and gates are settled and the rest are free. For every set that meets the
 * goal, this adds the chance of its settled gates to `tally`. The tally has a
 * dimension for each type, the first varying fastest, on which d settled
 * sensors of which a work is at d (d + 1) / 2 + a. `poll` is called now and
 * then, and need not return. */
void count_working_states(const network *layout, gate_list gates, int64_t goal,
                          double *tally, void (*poll)(void),
                          allocator allocate);

#endif
