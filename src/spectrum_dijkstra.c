/* The paper's Algorithm 2 as it is printed, in O(nodes^2). */
#include "spectrum_destruction.h"

#include <string.h>

/* Step 5: the open node with the largest label, or -1 if all have label 0. */
static int32_t best_open_node(const graph *net, const destruction *work) {
  int32_t best = -1, label = 0;
  for (int32_t node = 0; node < net->n_nodes; node++) {
    if (work->loss[node] <= label || work->marks.seen[node]) continue;
    best = node;
    label = work->loss[node];
  }
  return best;
}

void destroy_by_dijkstra(const graph *net, goal_list goals, destruction *work,
                         int32_t *counts) {
  int32_t *loss = work->loss;
  memset(loss, 0, (size_t)net->n_nodes * sizeof *loss);
  search_marks_clear(net, work->marks);
  loss[0] = net->n + 1;
  for (int32_t from = 0; from >= 0; from = best_open_node(net, work)) {
    work->marks.seen[from] = true;
    for (int32_t arc = net->start[from]; arc < net->start[from + 1]; arc++) {
      const int32_t to = net->head[arc];
      if (!gets_through(net, from, arc, work->marks.watchers)) continue;
      loss[to] = MAX(loss[to], MIN(loss[from], work->fails_at[to]));
    }
  }
  counts_from_losses(net, goals, work, counts);
}
