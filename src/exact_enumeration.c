/* Only a sensor next to the connected part can matter, so the search settles
 * those alone, one at a time, and stops as soon as the outcome is certain. */
#include "exact_enumeration.h"

#include <stdlib.h>
#include <string.h>

/* Sets of parts, which are the sinks, sensors and gates, are bit masks. */
typedef struct {
  uint32_t watchers;
  int64_t weight;
} target_class;

typedef struct {
  uint32_t neighbours, same_type;
  size_t stride;   /* 0 for a gate */
  double up, down; /* a gate's chances; both 1 for a sensor */
  int32_t n_classes;
  target_class *classes; /* those that it watches */
} sensor_summary;

typedef struct {
  sensor_summary node[MAX_EXACT_PARTS + 1];
  int32_t spare; /* the watchers that a target needs, less one */
  int64_t goal;
  double *tally;
  uint32_t steps;
  void (*poll)(void);
} enumeration;

typedef struct {
  uint32_t working, failed, reached;
  int64_t covered, coverable;
  size_t cell;
  double chance;
} partial_state;

/* Follows each node's arcs through the relays, which then need no thought. */
static void bypass_relays(const graph *net, int32_t parts, sensor_summary *node,
                          target_class *targets, allocator allocate) {
  bool *seen = NEW(allocate, bool, net->n_nodes);
  int32_t *stack = NEW(allocate, int32_t, net->n_nodes);
  for (int32_t root = 0; root <= parts; root++) {
    memset(seen, 0, (size_t)net->n_nodes * sizeof *seen);
    stack[0] = root;
    for (int32_t size = 1; size > 0;) {
      const int32_t from = stack[--size];
      for (int32_t arc = net->start[from]; arc < net->start[from + 1]; arc++) {
        const int32_t to = net->head[arc];
        if (to <= parts)
          node[root].neighbours |= 1U << to;
        else if (to >= net->first_target)
          targets[to - net->first_target].watchers |= 1U << root;
        else if (!seen[to])
          stack[size++] = to;
        seen[to] = true;
      }
    }
  }
}

static int by_watchers(const void *a, const void *b) {
  const uint32_t x = ((const target_class *)a)->watchers;
  const uint32_t y = ((const target_class *)b)->watchers;
  return (x > y) - (x < y);
}

/* Merges targets that have the same watchers, and returns how many remain. */
static int32_t merge_targets(target_class *targets, int32_t size) {
  qsort(targets, (size_t)size, sizeof *targets, by_watchers);
  int32_t kept = 0;
  for (int32_t i = 0; i < size; i++) {
    if (kept > 0 && targets[kept - 1].watchers == targets[i].watchers)
      targets[kept - 1].weight += targets[i].weight;
    else if (targets[i].watchers)
      targets[kept++] = targets[i];
  }
  return kept;
}

/* The weight that `node` watches, and that is just one short with `others`. */
static int64_t hinging_on(const sensor_summary *node, uint32_t others,
                          int32_t spare) {
  int64_t weight = 0;
  for (int32_t i = 0; i < node->n_classes; i++) {
    const uint32_t rest = node->classes[i].watchers & others;
    const bool hinges = spare ? __builtin_popcount(rest) == spare : !rest;
    weight += hinges ? node->classes[i].weight : 0;
  }
  return weight;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most one level for each sensor */
static void settle(enumeration *self, partial_state state) {
  if (state.covered >= self->goal) {
    self->tally[state.cell] += state.chance;
    return;
  }
  uint32_t open = state.reached & ~(state.working | state.failed);
  for (; open && state.coverable >= self->goal; open &= open - 1) {
    if (++self->steps % 65536 == 0) self->poll();
    const uint32_t bit = open & (0 - open);
    const sensor_summary *node = &self->node[__builtin_ctz(open)];
    /* Either way, a gate that leads nowhere new changes nothing. */
    if (!node->stride && !node->n_classes &&
        !(node->neighbours & ~state.reached))
      continue;
    const uint32_t settled = (state.working | state.failed) & node->same_type;
    state.cell += node->stride * (size_t)(__builtin_popcount(settled) + 1);

    partial_state works = state;
    works.working |= bit;
    works.reached |= node->neighbours;
    works.covered += hinging_on(node, state.working, self->spare);
    works.chance *= node->up;
    works.cell += node->stride;
    settle(self, works);

    state.failed |= bit;
    state.coverable -= hinging_on(node, ~state.failed, self->spare);
    state.chance *= node->down;
    if (state.chance == 0) return;
  }
}

static void describe_types(const network *layout, sensor_summary *node) {
  size_t stride = 1;
  for (int32_t type = 0; type < layout->n_types; type++) {
    const int32_t first = layout->type_start[type] + 1;
    const int32_t size = layout->type_start[type + 1] + 1 - first;
    for (int32_t i = first; i < first + size; i++) {
      node[i].same_type = ((1U << size) - 1) << first;
      node[i].stride = stride;
      node[i].up = node[i].down = 1;
    }
    stride *= (size_t)((size + 1) * (size + 2) / 2);
  }
}

void count_working_states(const network *layout, gate_list gates, int64_t goal,
                          double *tally, void (*poll)(void),
                          allocator allocate) {
  const graph *net = &layout->fixed;
  const int32_t parts = net->n + gates.count;
  enumeration self = {.spare = net->redundancy - 1, .goal = goal, .poll = poll};
  self.tally = tally;
  int32_t size = net->n_nodes - net->first_target;
  target_class *targets = NEW(allocate, target_class, size);
  for (int32_t i = 0; i < size; i++)
    targets[i] = (target_class){0, node_weight(net, net->first_target + i)};
  bypass_relays(net, parts, self.node, targets, allocate);
  size = merge_targets(targets, size);
  describe_types(layout, self.node);
  for (int32_t i = 0; i < gates.count; i++) {
    self.node[net->n + 1 + i].up = gates.chance[i];
    self.node[net->n + 1 + i].down = 1 - gates.chance[i];
  }

  for (int32_t i = 0; i <= parts; i++) {
    sensor_summary *node = &self.node[i];
    node->classes = NEW(allocate, target_class, size);
    for (int32_t j = 0; j < size; j++)
      if (targets[j].watchers >> i & 1)
        node->classes[node->n_classes++] = targets[j];
  }
  partial_state sinks_alone = {.working = 1,
                               .reached = self.node[0].neighbours,
                               .covered =
                                   hinging_on(&self.node[0], 0, self.spare),
                               .chance = 1};
  for (int32_t j = 0; j < size; j++)
    if (__builtin_popcount(targets[j].watchers) > self.spare)
      sinks_alone.coverable += targets[j].weight;
  settle(&self, sinks_alone);
}
