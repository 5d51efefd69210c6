/* Section III-B of the paper. Prim's algorithm grows a maximum spanning tree of
 * the sensors, in which a link weighs the earlier failure of its two ends. The
 * tree holds a critical path to each sensor, and targets follow from those.
 * Sensors join it in order of loss, so a target's best offers come first. */
#include "spectrum_destruction.h"

#include <string.h>

static void label_target(const graph *net, int32_t from, int32_t arc,
                         destruction *work) {
  const int32_t to = net->head[arc];
  if (gets_through(net, from, arc, work->marks.watchers))
    work->loss[to] = MAX(work->loss[to], work->loss[from]);
}

void destroy_by_spanning_tree(const graph *net, goal_list goals,
                              destruction *work, int32_t *counts) {
  int32_t *link_weight = work->key, *parent = work->next;
  memset(work->loss, 0, (size_t)net->n_nodes * sizeof *work->loss);
  memset(link_weight, 0, (size_t)net->n_nodes * sizeof *link_weight);
  search_marks_clear(net, work->marks);
  work->loss[0] = link_weight[0] = net->n + 1;
  parent[0] = 0;
  heap_raise(&work->queue, link_weight, 0);
  while (work->queue.size > 0) {
    const int32_t from = heap_pop(&work->queue, link_weight);
    work->marks.seen[from] = true;
    work->loss[from] = MIN(work->loss[parent[from]], link_weight[from]);
    for (int32_t arc = net->start[from]; arc < net->start[from + 1]; arc++) {
      const int32_t to = net->head[arc];
      if (to >= net->first_target) label_target(net, from, arc, work);
      if (to >= net->first_target || work->marks.seen[to]) continue;
      const int32_t weight = MIN(work->fails_at[from], work->fails_at[to]);
      if (weight <= link_weight[to] || !arc_works(net, from, arc)) continue;
      link_weight[to] = weight;
      parent[to] = from;
      heap_raise(&work->queue, link_weight, to);
    }
  }
  counts_from_losses(net, goals, work, counts);
}
