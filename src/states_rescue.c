#include "states_rescue.h"

#include <string.h>

rescue *rescue_new(const circuit *wiring, allocator allocate) {
  const int32_t size = wiring->net->n_nodes;
  rescue *self = NEW(allocate, rescue, 1);
  *self = (rescue){wiring,
                   ZEROED(allocate, uint64_t, size),
                   ZEROED(allocate, uint64_t, size),
                   ZEROED(allocate, uint64_t, size),
                   ZEROED(allocate, uint64_t, size),
                   NEW(allocate, int32_t, size),
                   NEW(allocate, int32_t, size),
                   ZEROED(allocate, uint64_t, wiring->net->redundancy),
                   NEW(allocate, open_arc, wiring->net->start[size]),
                   NEW(allocate, int32_t, size)};
  return self;
}

/* The states among `asked` in which `needed` arcs bring a connection. */
static uint64_t heard_at(const rescue *self, const rescue_trial *trial,
                         int32_t at, int32_t needed, uint64_t asked) {
  const circuit *wiring = self->wiring;
  uint64_t *at_least = self->at_least;
  for (int32_t k = 0; k < needed; k++)
    at_least[k] = 0;
  int32_t sure = wiring->sure_start[at], unsure = wiring->unsure_start[at];
  while (at_least[needed - 1] != asked) {
    const bool is_sure = sure < wiring->sure_start[at + 1];
    if (!is_sure && unsure == wiring->unsure_start[at + 1]) break;
    const int32_t from =
        is_sure ? wiring->sure_from[sure++] : wiring->unsure[unsure].from;
    uint64_t heard = asked & (self->reached[from] | self->gained[from]);
    if (!is_sure) {
      const unsure_arc arc = wiring->unsure[unsure++];
      heard = draw_run(trial->links, trial->run, arc.key, arc.works, heard);
    }
    for (int32_t k = needed - 1; k > 0; k--)
      at_least[k] |= at_least[k - 1] & heard;
    at_least[0] |= heard;
  }
  return at_least[needed - 1];
}

/* Where a node's open arcs end. Most arcs lead to what is connected already, or
 * to empty places, so they are sifted once for all the floods of a run. */
static int32_t end_of_open_arcs(rescue *self, int32_t node) {
  if (self->open_end[node] >= 0) return self->open_end[node];
  const graph *net = self->wiring->net;
  int32_t end = net->start[node];
  for (int32_t arc = end; arc < net->start[node + 1]; arc++) {
    const int32_t to = self->wiring->position[net->head[arc]];
    self->open_arcs[end] = (open_arc){arc, to};
    end += self->open[to] != 0;
  }
  return self->open_end[node] = end;
}

/* Connects a position in some states, and all that it then can. Returns how
 * many positions have `changed`. A target has gained if it has a new watcher.
 */
static int32_t flood(rescue *self, const rescue_trial *trial, int32_t start,
                     uint64_t joined) {
  const circuit *wiring = self->wiring;
  const graph *net = wiring->net;
  self->gained[start] = self->unsent[start] = joined;
  self->changed[0] = self->stack[0] = start;
  int32_t n_changed = 1;
  for (int32_t size = 1; size > 0;) {
    const int32_t from = self->stack[--size], node = wiring->node[from];
    const uint64_t sent = self->unsent[from];
    self->unsent[from] = 0;
    for (int32_t i = net->start[node], end = end_of_open_arcs(self, node);
         i < end; i++) {
      const int32_t arc = self->open_arcs[i].index, to = self->open_arcs[i].to;
      uint64_t fresh = sent & self->open[to] & ~self->gained[to];
      if (fresh && net->chance)
        fresh =
            draw_run(trial->links, trial->run, pair_key(node, net->head[arc]),
                     odds_of(net->chance[arc]), fresh);
      if (!fresh) continue;
      if (!self->gained[to]) self->changed[n_changed++] = to;
      self->gained[to] |= fresh;
      if (to >= net->first_target) continue;
      if (!self->unsent[to]) self->stack[size++] = to;
      self->unsent[to] |= fresh;
    }
  }
  return n_changed;
}

/* Adds to `gain` the weight that each state gains, and returns those that do.
 */
static uint64_t weigh_gains(rescue *self, const rescue_trial *trial,
                            int32_t n_changed, int64_t *gain) {
  const graph *net = self->wiring->net;
  uint64_t gainers = 0;
  for (int32_t i = 0; i < n_changed; i++) {
    const int32_t at = self->changed[i];
    if (at < net->first_target) continue;
    uint64_t covered = self->gained[at];
    if (net->redundancy > 1)
      covered = heard_at(self, trial, at, net->redundancy, covered);
    gainers |= covered;
    for (; covered; covered &= covered - 1)
      gain[__builtin_ctzll(covered)] += node_weight(net, at);
  }
  for (int32_t i = 0; i < n_changed; i++)
    self->gained[self->changed[i]] = 0;
  return gainers;
}

static double harm(int64_t shortfall, double softness) {
  return shortfall > 0 ? (double)shortfall / ((double)shortfall + softness) : 0;
}

void score_rescues(rescue *self, const rescue_trial *trial, double *score) {
  const circuit *wiring = self->wiring;
  const graph *net = wiring->net;
  for (int32_t at = 0; at < net->n_nodes; at++) {
    self->reached[at] = trial->found->reached[at].run[trial->run];
    self->open[at] = ~self->reached[at] & trial->failing;
    self->open_end[at] = -1;
    if (at < net->first_target)
      self->open[at] &= ~trial->dead[wiring->node[at]].run[trial->run];
  }
  int64_t shortfall[64], gain[64] = {0};
  for (int32_t lane = 0; lane < 64; lane++) {
    shortfall[lane] = trial->goal;
    for (int32_t digit = 0; digit < wiring->n_digits; digit++)
      shortfall[lane] -=
          (int64_t)(trial->found->coverage[digit].run[trial->run] >> lane & 1)
          << digit;
  }
  for (int32_t sensor = 1; sensor <= net->n; sensor++) {
    const int32_t at = wiring->position[sensor];
    const uint64_t asked = trial->failing & trial->dead[sensor].run[trial->run];
    const uint64_t joined = heard_at(self, trial, at, 1, asked);
    uint64_t gainers =
        joined ? weigh_gains(self, trial, flood(self, trial, at, joined), gain)
               : 0;
    double total = 0;
    for (; gainers; gainers &= gainers - 1) {
      const int32_t lane = __builtin_ctzll(gainers);
      total += trial->weight[lane] *
               (harm(shortfall[lane], trial->softness) -
                harm(shortfall[lane] - gain[lane], trial->softness));
      gain[lane] = 0;
    }
    score[sensor - 1] = total;
  }
}
