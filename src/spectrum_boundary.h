/* The boundary of a survival signature, for one instance.
 *
 * A line of the table fixes the count of every type but the first. The network
 * works from some count of the first type on, so one number settles the line.
 * Adding a sensor of the second type can only improve Algorithm 2's labels, so
 * the next line costs no more than the labels that change. */
#ifndef DSPECTRUM_SPECTRUM_BOUNDARY_H
#define DSPECTRUM_SPECTRUM_BOUNDARY_H

#include "network_instance.h"
#include "spectrum_destruction.h"

typedef struct {
  destruction *labels;
  int32_t *lost;    /* by goal: the failure at which it is lost */
  int64_t *beyond;  /* by goal: the weight that outlasts that failure */
  int32_t *present; /* by type: how many have arrived */
  int32_t *best;    /* by target: the `redundancy` watchers that last longest */
} boundary_workspace;

/* The number of lines: the product of count + 1 over all types but the first.
 */
double boundary_lines(const network *source);

boundary_workspace *boundary_new(const instance *drawn, goal_list goals,
                                 allocator allocate);

/* Sets counts[g + goals.count * line] to the least count of the first type that
 * meets goal g, or to one more than there are. Needs at least two types. */
void trace_boundary(const instance *drawn, goal_list goals,
                    boundary_workspace *work, int32_t *counts);

#endif
