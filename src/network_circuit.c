#include "network_circuit.h"

#include <string.h>

/* Breadth first. Nodes that can never be reached come after those that can. */
static void order_nodes(circuit *self, allocator allocate) {
  const graph *net = self->net;
  int32_t *node = ZEROED(allocate, int32_t, net->n_nodes);
  int32_t *position = ZEROED(allocate, int32_t, net->n_nodes), size = 1;
  for (int32_t next = 0; next < size; next++)
    for (int32_t arc = net->start[node[next]]; arc < net->start[node[next] + 1];
         arc++) {
      const int32_t to = net->head[arc];
      if (to < net->first_target && !position[to])
        node[position[to] = size++] = to;
    }
  self->n_reachable = size;
  for (int32_t rest = 1; rest < net->n_nodes; rest++)
    if (!position[rest]) node[position[rest] = size++] = rest;
  self->node = node;
  self->position = position;
}

static bool is_sure(const graph *net, int32_t arc) {
  return !net->chance || net->chance[arc] == 1;
}

/* Sets where the arcs into each position start, one position on. Filling in a
 * position's arcs then moves its start back to its own position. Returns how
 * many arcs there are. */
static int32_t count_by_head(const circuit *self, bool sure, int32_t *start) {
  const graph *net = self->net;
  for (int32_t arc = 0; arc < net->start[net->n_nodes]; arc++)
    start[self->position[net->head[arc]] + 2] += is_sure(net, arc) == sure;
  for (int32_t i = 1; i < net->n_nodes + 2; i++)
    start[i] += start[i - 1];
  return start[net->n_nodes + 1];
}

static void wire_arcs(circuit *self, allocator allocate) {
  const graph *net = self->net;
  int32_t *sure_start = ZEROED(allocate, int32_t, net->n_nodes + 2);
  int32_t *unsure_start = ZEROED(allocate, int32_t, net->n_nodes + 2);
  const int32_t n_sure = count_by_head(self, true, sure_start);
  const int32_t n_unsure = count_by_head(self, false, unsure_start);
  int32_t *sure_from = NEW(allocate, int32_t, n_sure),
          *onward_to = NEW(allocate, int32_t, n_sure);
  int32_t *sure_split = NEW(allocate, int32_t, net->first_target);
  unsure_arc *unsure = NEW(allocate, unsure_arc, n_unsure);
  int32_t *unsure_onward = NEW(allocate, int32_t, n_unsure);
  int32_t *onward_start = ZEROED(allocate, int32_t, net->first_target + 1);
  int32_t *unsure_onward_start =
      ZEROED(allocate, int32_t, net->first_target + 1);
  for (int32_t from = 0, sure_out = 0, unsure_out = 0; from < net->first_target;
       from++) {
    const int32_t node = self->node[from];
    sure_split[from] = sure_start[from + 1];
    for (int32_t arc = net->start[node]; arc < net->start[node + 1]; arc++) {
      const int32_t to = self->position[net->head[arc]];
      if (is_sure(net, arc)) {
        sure_from[sure_start[to + 1]++] = from;
        if (to < net->first_target) onward_to[sure_out++] = to;
      } else {
        const int32_t index = unsure_start[to + 1]++;
        unsure[index] = (unsure_arc){from, to, pair_key(node, net->head[arc]),
                                     odds_of(net->chance[arc])};
        if (to < net->first_target) unsure_onward[unsure_out++] = index;
      }
    }
    onward_start[from + 1] = sure_out;
    unsure_onward_start[from + 1] = unsure_out;
  }
  self->sure_start = sure_start;
  self->sure_from = sure_from;
  self->sure_split = sure_split;
  self->unsure_start = unsure_start;
  self->unsure = unsure;
  self->onward_start = onward_start;
  self->onward_to = onward_to;
  self->unsure_onward_start = unsure_onward_start;
  self->unsure_onward = unsure_onward;
}

circuit circuit_new(const graph *net, allocator allocate) {
  circuit self = {.net = net};
  order_nodes(&self, allocate);
  wire_arcs(&self, allocate);
  int64_t total = 0;
  for (int32_t node = net->first_target; node < net->n_nodes; node++)
    total += node_weight(net, node);
  for (; total > 0; total /= 2)
    self.n_digits++;
  return self;
}
