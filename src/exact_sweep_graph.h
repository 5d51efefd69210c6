/* What matters of a graph to the sweep, with its arcs both ways. */
#ifndef DSPECTRUM_EXACT_SWEEP_GRAPH_H
#define DSPECTRUM_EXACT_SWEEP_GRAPH_H

#include "network_graph.h"

/* The members of list i are item[start[i]] to item[start[i + 1] - 1]. */
typedef struct {
  int32_t *start, *item;
} lists;

/* NOLINTBEGIN(bugprone-macro-parentheses): it declares its first argument */
#define EACH_IN(member, all, i)                                                \
  for (const int32_t *member = (all).item + (all).start[i];                    \
       member < (all).item + (all).start[(i) + 1]; member++)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline int32_t size_of_list(lists all, int32_t i) {
  return all.start[i + 1] - all.start[i];
}

/* A node is hot if it is connected whenever it works. Arcs into hot nodes, out
 * of those that are never connected, back to one that all paths came through,
 * or into those that lead to no target, change nothing and are left out.
 * Targets count from 0. */
typedef struct {
  const graph *net;
  int32_t n_nodes, n_targets;
  bool *is_hot;
  lists feeds, fed_by, neighbours; /* by node; the last is the first two */
  lists watches;                   /* by node */
  lists watchers;                  /* by target */
} sweep_graph;

/* The graph's arcs must be certain. Its nodes from 1 to `n_parts` can fail. */
sweep_graph sweep_graph_new(const graph *net, int32_t n_parts,
                            allocator allocate);

#endif
