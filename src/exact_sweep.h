/* Exact counting for a narrow graph of any length.
 *
 * Nodes are settled one at a time. Outcomes that mean the same to the nodes
 * still to come are merged into one state, which gives a decision diagram. Each
 * state then carries a table by the number of sensors that work. */
#ifndef DSPECTRUM_EXACT_SWEEP_H
#define DSPECTRUM_EXACT_SWEEP_H

#include "exact_enumeration.h"
#include "exact_sweep_order.h"

/* Every layer's first two states are the outcomes, which lead to themselves. */
enum { FAILING_STATE, WORKING_STATE, FIRST_OPEN_STATE };

typedef struct {
  int32_t n_states;
  /* By state: where it leads if its node fails, and if it works. */
  const int32_t (*next)[2];
} layer;

typedef struct {
  const int32_t *order;
  layer *layers; /* by step, and one more that has the outcomes alone */
  int32_t n_steps, first_state;
  double room; /* the most cells that its tables take at once */
} diagram;

/* What a sweep may take: bytes, and work in about nanoseconds. `poll` is called
 * now and then, and need not return. */
typedef struct {
  double bytes, work;
  void (*poll)(void);
  allocator allocate;
} means;

/* The cells in one state's table before each step, and after the last. */
const double *table_sizes(const network *layout, const int32_t *order,
                          int32_t n_steps, allocator allocate);

/* Builds the diagram of one goal, for a graph in which the nodes from 1 to
 * `n_parts` can fail. Returns false as soon as it is clear that this, and then
 * its tables, would take more than the `budget`. */
bool build_diagram(const sweep_graph *net, sweep_order order, int32_t n_parts,
                   int64_t goal, const double *table_size, means budget,
                   diagram *out);

/* Sets the shares of the states that fail, and of those that work, at each
 * count of working sensors of each type, the first varying fastest. Each share
 * is a sum of positive terms, so both keep their digits however small. */
void weigh_diagram(const diagram *self, const network *layout, gate_list gates,
                   means budget, double *failing, double *working);

#endif
