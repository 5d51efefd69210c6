#include "spectrum_joins.h"

#include <string.h>

bool fits_in_lanes(const graph *net) {
  return !net->chance && net->n_nodes < INT16_MAX &&
         net->start[net->n_nodes] <= 1 << 21;
}

static const joins_path *path_for(vector_path path) {
  return ON_PATH(path, &JOINS_PORTABLE, &JOINS_AVX2, &JOINS_AVX512);
}

int32_t lanes_on(vector_path path) {
  return path_for(path)->n_lanes;
}

static int16_t *moments_new(const joins_path *path, int32_t count,
                            allocator allocate) {
  return ZEROED(allocate, int16_t, count * path->n_lanes);
}

joins *joins_new(const circuit *wiring, vector_path path, allocator allocate) {
  const graph *net = wiring->net;
  const joins_path *own = path_for(path);
  joins *self = NEW(allocate, joins, 1);
  *self = (joins){.wiring = wiring,
                  .path = own,
                  .arrives = moments_new(own, net->first_target, allocate),
                  .joined = moments_new(own, net->n_nodes, allocate),
                  .first = moments_new(own, 1, allocate),
                  .earliest = moments_new(own, net->redundancy, allocate),
                  .order = NEW(allocate, int32_t, net->n),
                  .gained = NEW(allocate, int64_t, net->n + 2)};
  return self;
}

void joins_draw(joins *self, int32_t lane, const lineage *origin) {
  const int32_t n = self->wiring->net->n, n_lanes = self->path->n_lanes;
  int32_t *order = self->order;
  int16_t *arrives = self->arrives + lane;
  memcpy(order, self->wiring->position + 1, (size_t)n * sizeof *order);
  shuffle(origin, 0, n, order);
  for (int32_t i = 0; i < n; i++)
    arrives[order[i] * n_lanes] = (int16_t)(i + 1);
}

void joins_read(joins *self, int32_t lane, goal_list goals,
                const trajectory *course, int32_t *counts) {
  const graph net = *self->wiring->net;
  const int32_t n_lanes = self->path->n_lanes, first = self->first[lane];
  const int16_t *joined = self->joined + lane;
  int64_t *gained = self->gained, covered = 0;
  memset(gained, 0, ((size_t)net.n + 2) * sizeof *gained);
  for (int32_t node = net.first_target; node < net.n_nodes; node++)
    gained[joined[node * n_lanes]] += node_weight(&net, node);

  int32_t met = 0, moment = 0;
  for (int32_t checkpoint = 0; checkpoint <= course->count; checkpoint++) {
    const bool is_traced = checkpoint < course->count;
    const int32_t pause = is_traced ? course->arrivals[checkpoint] : net.n;
    for (; moment <= pause; moment++) {
      covered += gained[moment];
      while (covered >= goals.weight[met] && moment >= first) {
        counts[met++] = moment;
        if (met == goals.count) return;
      }
    }
    if (is_traced) record_coverage(course, checkpoint, covered, pause < first);
  }
  while (met < goals.count)
    counts[met++] = net.n + 1;
}
