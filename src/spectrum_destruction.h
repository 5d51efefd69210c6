/* Five ways to find the failure that takes a graph below each goal.
 *
 * Sensors fail one at a time, numbered from 1. A node's loss is the number of
 * the failure that cuts it off: 0 if it never had a path to a sink, and n + 1
 * if it always has one. Read backwards, the failures are arrivals, and a goal
 * lost at failure i has the critical count n + 1 - i. */
#ifndef DSPECTRUM_SPECTRUM_DESTRUCTION_H
#define DSPECTRUM_SPECTRUM_DESTRUCTION_H

#include "network_graph.h"
#include "spectrum_heap.h"
#include "spectrum_trajectory.h"

typedef struct {
  int32_t *fails_at; /* by node: the paper's q, or n + 1 for never */
  int32_t *loss;     /* by node: the paper's eta */
  int64_t *lost_at;  /* by failure: the target weight that it cuts off */
  /* Scratch, each as long as there are nodes, and one more. */
  int32_t *first, *next, *key;
  search_marks marks;
  heap queue;
} destruction;

destruction *destruction_new(const graph *net, allocator allocate);

/* Sets `fails_at` so that the last sensor to arrive is the first to fail. */
void fail_in_reverse(const graph *net, const int32_t *arrivals,
                     destruction *work);

/* Each sets counts[g] to the critical count of goal g, given `fails_at`. Given
 * no goals, destroy_by_dial() leaves every node's loss in `loss`. */
typedef void destroyer(const graph *net, goal_list goals, destruction *work,
                       int32_t *counts);
destroyer destroy_by_dial, destroy_by_dijkstra, destroy_by_spanning_tree,
    destroy_by_bisection, destroy_by_growth;

/* destroy_by_growth(), which also fills in `course`. */
void trace_growth(const graph *net, goal_list goals, const trajectory *course,
                  destruction *work, int32_t *counts);

/* Steps 11 to 13 of Algorithm 2, with a bucket sort. */
void counts_from_losses(const graph *net, goal_list goals, destruction *work,
                        int32_t *counts);

#endif
