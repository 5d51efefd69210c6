#include "exact_sweep_order.h"

#include <math.h>
#include <string.h>

/* A candidate is on the border, or watches a target that is half done. */
typedef enum { FAR, CANDIDATE, ON_BORDER, DONE } standing;

typedef struct {
  const sweep_graph *net;
  double per_target; /* what one that is half done adds to the width */
  double effort;     /* that is left */
  uint8_t *standing;
  double *widens;   /* by node: the change in width if it came next */
  int32_t *unseen;  /* by target: its watchers that are still to come */
  int32_t *waiting; /* the candidates, oldest first */
  int32_t *n_done, *n_beside; /* by node: neighbours done, and on the border */
  const int32_t *depth;       /* by node: its distance from the hot nodes */
  int32_t n_waiting, n_slots;
} greedy;

/* What a candidate is charged, besides what it adds to the width: for each that
 * has waited longer, and for its depth. It is let off some for each neighbour
 * that is done, which keeps the border smooth. */
typedef struct {
  double waiting, depth, done;
} tariff;

static void start_afresh(greedy *self) {
  const sweep_graph *net = self->net;
  self->n_waiting = self->n_slots = 0;
  memset(self->standing, FAR, (size_t)net->n_nodes);
  for (int32_t target = 0; target < net->n_targets; target++)
    self->unseen[target] = size_of_list(net->watchers, target);
  for (int32_t node = 0; node < net->n_nodes; node++) {
    self->widens[node] = size_of_list(net->neighbours, node);
    self->n_done[node] = self->n_beside[node] = 0;
    EACH_IN (target, net->watches, node)
      if (self->unseen[*target] > 1) self->widens[node] += self->per_target;
  }
  self->effort -= 3.0 * net->net->start[net->net->n_nodes] + net->n_nodes;
}

static void promote(greedy *self, int32_t node, standing to) {
  const standing from = self->standing[node];
  if (from >= to) return;
  self->standing[node] = (uint8_t)to;
  if (from == FAR && to != DONE) self->waiting[self->n_waiting++] = node;
  if (to == CANDIDATE) return;
  const int32_t joins = (to == ON_BORDER) - (from == ON_BORDER);
  const bool was_outside = from != ON_BORDER;
  self->n_slots += joins;
  self->widens[node] -= was_outside;
  EACH_IN (other, self->net->neighbours, node) {
    self->widens[*other] -= was_outside;
    self->n_beside[*other] += joins;
    self->n_done[*other] += to == DONE;
  }
}

static void take(greedy *self, int32_t node) {
  const sweep_graph *net = self->net;
  promote(self, node, DONE);
  EACH_IN (other, net->neighbours, node)
    promote(self, *other, ON_BORDER);
  EACH_IN (target, net->watches, node) {
    const int32_t before = self->unseen[*target]--;
    const int32_t changes =
        (before == size_of_list(net->watchers, *target)) + (before == 2);
    if (changes == 0) continue;
    EACH_IN (other, net->watchers, *target) {
      self->widens[*other] -= changes * self->per_target;
      promote(self, *other, CANDIDATE);
    }
  }
}

static double cost_of(const greedy *self, int32_t node, tariff rates) {
  return self->widens[node] + rates.depth * self->depth[node] -
         rates.done * self->n_done[node];
}

/* The cheapest candidate. If there is none, or it is a hub that is better left
 * on the border while its neighbours are done, any node may come next. */
static int32_t choose(greedy *self, tariff rates) {
  enum { HUB = 6 };
  int32_t index = 0, best = -1;
  double least = INFINITY;
  for (int32_t i = 0; i < self->n_waiting; i++) {
    const double cost =
        cost_of(self, self->waiting[i], rates) + rates.waiting * i;
    if (cost < least) least = cost, best = self->waiting[index = i];
  }
  self->effort -= self->n_waiting;
  if (best < 0 || self->widens[best] > HUB) {
    least = best < 0 ? INFINITY : self->widens[best] / 2;
    for (int32_t node = 0; node < self->net->n_nodes; node++)
      if (self->standing[node] == FAR && self->widens[node] < least)
        least = self->widens[best = node];
    self->effort -= self->net->n_nodes;
  }
  if (self->standing[best] != FAR)
    memmove(self->waiting + index, self->waiting + index + 1,
            (size_t)(--self->n_waiting - index) * sizeof *self->waiting);
  return best;
}

/* A slot multiplies the states by about 4 if it has no neighbour on the
 * border, and by less the more it has, since arcs then do what settled nodes
 * might have. This is how many such slots the border is spared. */
static double crowding(greedy *self) {
  double spared = 0;
  for (int32_t i = 0; i < self->n_waiting; i++) {
    const int32_t node = self->waiting[i], beside = self->n_beside[node];
    if (self->standing[node] == ON_BORDER) spared += beside / (beside + 5.0);
  }
  return spared;
}

/* Returns a guess at the states that the order would make, or INFINITY if that
 * passes `bound`. Until the sweep meets the sinks' own neighbours, nothing that
 * it passes is known to be covered, which costs about as much as a slot. */
static double follow(greedy *self, int32_t first, tariff rates, double bound,
                     sweep_order order) {
  const sweep_graph *net = self->net;
  start_afresh(self);
  for (int32_t node = 0; rates.depth > 0 && node < net->n_nodes; node++)
    if (net->is_hot[node] && node != first) promote(self, node, CANDIDATE);
  double cost = 0, width = 0;
  bool has_sink = false, has_target = false;
  for (int32_t step = 0; step < net->n_nodes; step++) {
    const int32_t node = step == 0 ? first : choose(self, rates);
    const bool is_on_border = self->standing[node] == ON_BORDER;
    width += self->widens[node];
    take(self, node);
    order.node[step] = node;
    order.width[step] = width - crowding(self);
    has_sink |= net->is_hot[node] && size_of_list(net->feeds, node) > 0;
    has_target |= size_of_list(net->watches, node) > 0;
    cost += exp2(MIN(2 * (order.width[step] + (has_target && !has_sink)), 900));
    if (cost >= bound || self->n_slots + is_on_border > MOST_SLOTS)
      return INFINITY;
  }
  return cost;
}

static const int32_t *depths_of(const sweep_graph *net, allocator allocate) {
  int32_t *depth = ZEROED(allocate, int32_t, net->n_nodes);
  int32_t *queue = NEW(allocate, int32_t, net->n_nodes), size = 0;
  for (int32_t node = 0; node < net->n_nodes; node++)
    if (net->is_hot[node]) queue[size++] = node;
  for (int32_t next = 0; next < size; next++)
    EACH_IN (to, net->feeds, queue[next])
      if (depth[*to] == 0) {
        depth[*to] = depth[queue[next]] + 1;
        queue[size++] = *to;
      }
  return depth;
}

static sweep_order order_new(int32_t size, allocator allocate) {
  return (sweep_order){NEW(allocate, int32_t, size),
                       NEW(allocate, double, size)};
}

/* The hot nodes, and then the rest. Within each, those with fewest neighbours
 * come first, because they lie at ends and corners. */
static int32_t *likely_starts(const sweep_graph *net, allocator allocate) {
  int32_t *starts = NEW(allocate, int32_t, net->n_nodes), count = 0;
  for (int32_t degree = 0; degree <= MOST_SLOTS + 1; degree++)
    for (int32_t node = 0; node < net->n_nodes; node++) {
      const int32_t own = size_of_list(net->neighbours, node);
      const int32_t rank = own == 0            ? MOST_SLOTS + 1
                           : net->is_hot[node] ? 0
                                               : MIN(own, MOST_SLOTS + 1);
      if (rank == degree) starts[count++] = node;
    }
  return starts;
}

sweep_order find_order(const sweep_graph *net, double effort,
                       allocator allocate) {
  static const tariff TARIFFS[] = {
      {1e-6, 0, 0},  {1e-6, 4, 0.1}, {1e-6, 0, 0.1}, {0.05, 0, 0},
      {0.2, 0, 0.5}, {0.6, 0, 0},    {-1e-6, 0, 0},  {-1e-6, 0.7, 0.1}};
  const int32_t size = net->n_nodes;
  /* Targets that are close together share their fate. */
  greedy self = {.net = net,
                 .per_target = MIN(size / (net->n_targets + 1.0), 1),
                 .effort = effort,
                 .standing = NEW(allocate, uint8_t, size),
                 .widens = NEW(allocate, double, size),
                 .unseen = NEW(allocate, int32_t, net->n_targets),
                 .waiting = NEW(allocate, int32_t, size),
                 .n_done = NEW(allocate, int32_t, size),
                 .n_beside = NEW(allocate, int32_t, size),
                 .depth = depths_of(net, allocate)};
  const int32_t *starts = likely_starts(net, allocate);
  sweep_order best = order_new(size, allocate);
  sweep_order rival = order_new(size, allocate);
  double least = INFINITY;
  for (int32_t i = 0; i < size; i++)
    for (size_t j = 0; j < sizeof TARIFFS / sizeof *TARIFFS && self.effort > 0;
         j++) {
      const double cost = follow(&self, starts[i], TARIFFS[j], least, rival);
      if (cost >= least) continue;
      const sweep_order beaten = best;
      best = rival, rival = beaten, least = cost;
    }
  if (least == INFINITY) best.node = NULL;
  return best;
}
