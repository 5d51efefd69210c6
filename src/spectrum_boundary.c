#include "spectrum_boundary.h"

#include <string.h>

static int32_t type_size(const network *source, int32_t type) {
  return source->type_start[type + 1] - source->type_start[type];
}

double boundary_lines(const network *source) {
  double lines = 1;
  for (int32_t type = 1; type < source->n_types; type++)
    lines *= type_size(source, type) + 1;
  return lines;
}

static size_t best_size(const graph *net) {
  const size_t n_targets = (size_t)(net->n_nodes - net->first_target);
  return net->redundancy > 1 ? n_targets * (size_t)net->redundancy : 0;
}

boundary_workspace *boundary_new(const instance *drawn, goal_list goals,
                                 allocator allocate) {
  boundary_workspace *work = NEW(allocate, boundary_workspace, 1);
  *work = (boundary_workspace){destruction_new(&drawn->net, allocate),
                               NEW(allocate, int32_t, goals.count),
                               NEW(allocate, int64_t, goals.count),
                               NEW(allocate, int32_t, drawn->source->n_types),
                               NEW(allocate, int32_t, best_size(&drawn->net))};
  return work;
}

/* Which of a target's `best` watchers has the least loss. Node 0 watches
 * nothing, so it stands for a vacancy. */
static int32_t weakest(const graph *net, const int32_t *best,
                       const int32_t *loss) {
  int32_t least = 0;
  for (int32_t i = 0; i < net->redundancy; i++) {
    if (best[i] == 0) return i;
    if (loss[best[i]] < loss[best[least]]) least = i;
  }
  return least;
}

/* What `from` can offer to `to`. With redundancy, a target lasts only as long
 * as the weakest of its best watchers. */
static int32_t offer_to(const graph *net, int32_t from, int32_t to,
                        boundary_workspace *work) {
  const int32_t *loss = work->labels->loss;
  if (net->redundancy == 1 || to < net->first_target) return loss[from];
  int32_t *best =
      work->best + (size_t)(to - net->first_target) * (size_t)net->redundancy;
  bool is_listed = false;
  for (int32_t i = 0; i < net->redundancy; i++)
    is_listed |= best[i] == from;
  int32_t *least = best + weakest(net, best, loss);
  if (!is_listed && (*least == 0 || loss[*least] < loss[from])) *least = from;
  const int32_t last = best[weakest(net, best, loss)];
  return last == 0 ? 0 : loss[last];
}

/* Raises a node's loss to what its best offer and its own life allow. */
static void improve(const graph *net, int32_t node, goal_list goals,
                    boundary_workspace *work) {
  destruction *labels = work->labels;
  const int32_t before = labels->loss[node];
  const int32_t after = MIN(labels->key[node], labels->fails_at[node]);
  if (after <= before) return;
  labels->loss[node] = after;
  if (node < net->first_target) {
    heap_raise(&labels->queue, labels->loss, node);
    return;
  }
  const int64_t weight = node_weight(net, node);
  labels->lost_at[before] -= weight;
  labels->lost_at[after] += weight;
  for (int32_t g = 0; g < goals.count; g++)
    if (before <= work->lost[g] && work->lost[g] < after)
      work->beyond[g] += weight;
}

/* Makes `node` immortal, and passes on whatever that improves. */
static void admit(const graph *net, int32_t node, int32_t never,
                  goal_list goals, boundary_workspace *work) {
  destruction *labels = work->labels;
  int32_t *offer = labels->key;
  labels->fails_at[node] = never;
  improve(net, node, goals, work);
  while (labels->queue.size > 0) {
    const int32_t from = heap_pop(&labels->queue, labels->loss);
    const int32_t loss = labels->loss[from];
    for (int32_t arc = net->start[from]; arc < net->start[from + 1]; arc++) {
      const int32_t to = net->head[arc];
      if (offer[to] >= loss || !arc_works(net, from, arc)) continue;
      offer[to] = offer_to(net, from, to, work);
      improve(net, to, goals, work);
    }
  }
  for (int32_t g = 0; g < goals.count; g++)
    while (work->beyond[g] >= goals.weight[g])
      work->beyond[g] -= labels->lost_at[++work->lost[g]];
}

/* The first type fails in order. Others are absent, or present for good. */
static void reset(const instance *drawn, goal_list goals,
                  boundary_workspace *work) {
  const network *source = drawn->source;
  destruction *labels = work->labels;
  const size_t n_nodes = (size_t)drawn->net.n_nodes;
  const int32_t never = type_size(source, 0) + 1;
  for (int32_t i = 0; i < never - 1; i++)
    labels->fails_at[drawn->arrivals[i]] = never - 1 - i;
  for (int32_t type = 1; type < source->n_types; type++) {
    const int32_t *nodes = drawn->arrivals + source->type_start[type];
    for (int32_t i = 0; i < type_size(source, type); i++)
      labels->fails_at[nodes[i]] = i < work->present[type] ? never : 0;
  }
  memset(labels->loss, 0, n_nodes * sizeof *labels->loss);
  memset(labels->key, 0, n_nodes * sizeof *labels->key);
  memset(labels->lost_at, 0, ((size_t)never + 1) * sizeof *labels->lost_at);
  memset(work->lost, 0, (size_t)goals.count * sizeof *work->lost);
  memset(work->beyond, 0, (size_t)goals.count * sizeof *work->beyond);
  memset(work->best, 0, best_size(&drawn->net) * sizeof *work->best);
  labels->key[0] = never;
}

/* Steps the counts of the third and later types, as an odometer does. */
static bool next_combination(const network *source, int32_t *present) {
  for (int32_t type = 2; type < source->n_types; type++) {
    if (++present[type] <= type_size(source, type)) return true;
    present[type] = 0;
  }
  return false;
}

void trace_boundary(const instance *drawn, goal_list goals,
                    boundary_workspace *work, int32_t *counts) {
  const network *source = drawn->source;
  const int32_t never = type_size(source, 0) + 1;
  const int32_t *second = drawn->arrivals + source->type_start[1];
  memset(work->present, 0, (size_t)source->n_types * sizeof *work->present);
  do {
    reset(drawn, goals, work);
    for (int32_t i = 0; i <= type_size(source, 1); i++) {
      admit(&drawn->net, i == 0 ? 0 : second[i - 1], never, goals, work);
      for (int32_t g = 0; g < goals.count; g++)
        *counts++ = never - work->lost[g];
    }
  } while (next_combination(source, work->present));
}
