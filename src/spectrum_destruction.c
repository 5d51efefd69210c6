#include "spectrum_destruction.h"

#include <string.h>

destruction *destruction_new(const graph *net, allocator allocate) {
  const int32_t size = net->n_nodes + 1;
  destruction *work = NEW(allocate, destruction, 1);
  *work = (destruction){.fails_at = NEW(allocate, int32_t, size),
                        .loss = NEW(allocate, int32_t, size),
                        .lost_at = NEW(allocate, int64_t, net->n + 2),
                        .first = NEW(allocate, int32_t, size),
                        .next = NEW(allocate, int32_t, size),
                        .key = NEW(allocate, int32_t, size),
                        .marks = search_marks_new(net, allocate),
                        .queue = heap_new(size, allocate)};
  for (int32_t node = 0; node < size; node++)
    work->fails_at[node] = net->n + 1;
  return work;
}

void fail_in_reverse(const graph *net, const int32_t *arrivals,
                     destruction *work) {
  for (int32_t i = 0; i < net->n; i++)
    work->fails_at[arrivals[i]] = net->n - i;
}

void counts_from_losses(const graph *net, goal_list goals, destruction *work,
                        int32_t *counts) {
  memset(work->lost_at, 0, ((size_t)net->n + 2) * sizeof *work->lost_at);
  int32_t failure = 0;
  for (int32_t node = 1; node < net->n_nodes; node++) {
    work->lost_at[work->loss[node]] += node_weight(net, node);
    failure = MAX(failure, work->loss[node]);
  }
  int64_t covered = work->lost_at[failure];
  for (int32_t g = 0; g < goals.count; g++) {
    while (failure > 0 && covered < goals.weight[g])
      covered += work->lost_at[--failure];
    counts[g] = net->n + 1 - failure;
  }
}
