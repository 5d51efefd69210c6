/* The paper's Algorithm 2 with Dial's buckets, in O(nodes + arcs).
 *
 * Buckets are emptied from the highest down, so the first label that a node is
 * offered is its best, and no node ever has to change buckets. A target that
 * needs k watchers takes its k-th offer. */
#include "spectrum_destruction.h"

#include <string.h>

enum { NONE = -1 };

void destroy_by_dial(const graph *net, goal_list goals, destruction *work,
                     int32_t *counts) {
  int32_t *loss = work->loss, *bucket = work->first, *next = work->next;
  const int32_t never = net->n + 1;
  memset(loss, 0, (size_t)net->n_nodes * sizeof *loss);
  search_marks_clear(net, work->marks);
  for (int32_t label = 0; label < never; label++)
    bucket[label] = NONE;
  loss[0] = never;
  bucket[never] = 0;
  next[0] = NONE;

  /* Targets are settled in order of loss, so the rest can't change a count. */
  int64_t wanted = goals.count > 0 ? goals.weight[goals.count - 1] : INT64_MAX;
  for (int32_t label = never; label > 0 && wanted > 0; label--) {
    while (bucket[label] != NONE) {
      const int32_t from = bucket[label], end = net->start[from + 1];
      bucket[label] = next[from];
      wanted -= node_weight(net, from);
      for (int32_t arc = net->start[from]; arc < end; arc++) {
        const int32_t to = net->head[arc];
        if (loss[to] > 0) continue;
        if (!gets_through(net, from, arc, work->marks.watchers)) continue;
        loss[to] = MIN(label, work->fails_at[to]);
        next[to] = bucket[loss[to]];
        bucket[loss[to]] = to;
      }
    }
  }
  counts_from_losses(net, goals, work, counts);
}
