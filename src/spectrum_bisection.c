/* Bisection on the number of failures, with a breadth-first search at each
 * step: O(arcs log n) for each goal. */
#include "spectrum_destruction.h"

void destroy_by_bisection(const graph *net, goal_list goals, destruction *work,
                          int32_t *counts) {
  /* A higher goal is lost no later, so `lost` carries over. */
  int32_t lost = net->n + 1;
  for (int32_t g = 0; g < goals.count; g++) {
    int32_t held = -1;
    while (lost - held > 1) {
      const int32_t now = held + (lost - held) / 2;
      if (covered_weight(net, work->fails_at, now, work->marks) >=
          goals.weight[g])
        held = now;
      else
        lost = now;
    }
    counts[g] = net->n + 1 - lost;
  }
}
