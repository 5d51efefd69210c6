/* An order of a graph's nodes in which the border stays narrow. The border
 * is the nodes that are still to come, but have a neighbour that is done. */
#ifndef DSPECTRUM_EXACT_SWEEP_ORDER_H
#define DSPECTRUM_EXACT_SWEEP_ORDER_H

#include "exact_sweep_graph.h"

/* The most nodes in a border, each of which takes a bit of a word. */
enum { MOST_SLOTS = 63 };

typedef struct {
  int32_t *node; /* by step; NULL if no order is narrow enough */
  double
      *width; /* by step: a guess at the log to base 4 of the states after it */
} sweep_order;

/* The best of many greedy orders, for about this `effort` in arcs followed. */
sweep_order find_order(const sweep_graph *net, double effort,
                       allocator allocate);

#endif
