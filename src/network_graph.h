/* A network as a directed graph. Node 0 stands for all the sinks. Nodes 1 to n
 * are the sensors that can fail, then come relays that cannot, then targets.
 * A sink that can be down is such a relay, behind an arc that can fail. */
#ifndef DSPECTRUM_NETWORK_GRAPH_H
#define DSPECTRUM_NETWORK_GRAPH_H

#include "base_random.h"

typedef struct {
  int32_t n, first_target, n_nodes;
  const int32_t *start;  /* by node, and one more: its first arc */
  const int32_t *head;   /* by arc: where it leads; none leaves a target */
  const int64_t *weight; /* by target; NULL if every target counts 1 */
  int32_t redundancy;    /* the arcs by which a target must be reached */
  const double *chance;  /* by arc: that it works; NULL if all do */
  stream links;          /* which of them do, in this replication */
} graph;

/* What covering a node adds to coverage. */
static inline int64_t node_weight(const graph *net, int32_t node) {
  if (node < net->first_target) return 0;
  return net->weight ? net->weight[node - net->first_target] : 1;
}

static inline uint64_t pair_key(int32_t a, int32_t b) {
  return (uint64_t)MIN(a, b) << 32 | (uint64_t)MAX(a, b);
}

/* The draw is keyed by the pair of ends, so it serves both directions, and
 * every algorithm sees the same graph whichever arcs it looks at. */
static inline bool arc_works(const graph *net, int32_t from, int32_t arc) {
  return !net->chance ||
         happens(net->links, pair_key(from, net->head[arc]), net->chance[arc]);
}

/* Whether following an arc reaches its head: it must work and, for a target,
 * enough must have been followed. `watchers` counts those, by node. */
static inline bool gets_through(const graph *net, int32_t from, int32_t arc,
                                int32_t *watchers) {
  const int32_t to = net->head[arc];
  return arc_works(net, from, arc) &&
         (net->redundancy == 1 || to < net->first_target ||
          ++watchers[to] >= net->redundancy);
}

/* What a search has found. Each has room for every node, and one more. */
typedef struct {
  bool *seen;
  int32_t *watchers, *queue;
} search_marks;

search_marks search_marks_new(const graph *net, allocator allocate);
void search_marks_clear(const graph *net, search_marks marks);

/* Breadth-first search from the sinks, through the nodes whose `fails_at`
 * exceeds `now`. Returns the weight covered, or -1 if it reaches no node at
 * all. */
int64_t covered_weight(const graph *net, const int32_t *fails_at, int32_t now,
                       search_marks marks);

#endif
