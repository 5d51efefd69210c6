/* The search of spectrum_joins.h, compiled once for each instruction set. The
 * including file defines VECTOR_TARGET, the type `moments` of LANES 16-bit
 * lanes, and
 *
 *   moments sooner(moments a, moments b)
 *   moments later(moments a, moments b)
 *
 * and takes its `joins_path` from settle(). */
#include <string.h>

#define JOINS_STEP VECTOR_TARGET ALWAYS_INLINE

JOINS_STEP moments moments_at(const int16_t *all, int32_t at) {
  moments one;
  memcpy(&one, all + (size_t)(uint32_t)at * LANES, sizeof one);
  return one;
}

JOINS_STEP void set_moments(int16_t *all, int32_t at, moments one) {
  memcpy(all + (size_t)(uint32_t)at * LANES, &one, sizeof one);
}

JOINS_STEP bool is_zero(moments one) {
  uint64_t words[LANES / 4], all = 0;
  memcpy(words, &one, sizeof one);
  for (int32_t i = 0; i < LANES / 4; i++)
    all |= words[i];
  return all == 0;
}

/* The sooner of `one` and when the first of some neighbours joins. */
JOINS_STEP moments first_heard(const int16_t *joined, arc_range arcs,
                               moments one) {
  const int32_t *from = arcs.from;
  for (; arcs.end - from >= 4; from += 4)
    one = sooner(one, sooner(sooner(moments_at(joined, from[0]),
                                    moments_at(joined, from[1])),
                             sooner(moments_at(joined, from[2]),
                                    moments_at(joined, from[3]))));
  for (; from < arcs.end; from++)
    one = sooner(one, moments_at(joined, *from));
  return one;
}

/* When as many of a target's watchers have joined as it needs. */
JOINS_STEP moments enough_heard(const joins *self, int32_t at, moments never) {
  const circuit *wiring = self->wiring;
  const int32_t needed = wiring->net->redundancy;
  for (int32_t k = 0; k < needed; k++)
    set_moments(self->earliest, k, never);
  for (int32_t arc = wiring->sure_start[at]; arc < wiring->sure_start[at + 1];
       arc++) {
    moments watcher = moments_at(self->joined, wiring->sure_from[arc]);
    for (int32_t k = 0; k < needed; k++) {
      const moments kept = moments_at(self->earliest, k);
      set_moments(self->earliest, k, sooner(kept, watcher));
      watcher = later(kept, watcher);
    }
  }
  return moments_at(self->earliest, needed - 1);
}

/* Visits the positions that can join, away from the sinks or towards them.
 * Returns whether any joins sooner than it did. */
JOINS_STEP bool pass_once(const joins *self, direction way) {
  const circuit wiring = *self->wiring;
  const int16_t *arrives = self->arrives;
  int16_t *joined = self->joined;
  const int32_t size = wiring.n_reachable;
  moments changed = {0};
  for (int32_t i = 1; i < size; i++) {
    const int32_t at = way == OUTWARDS ? i : size - i;
    const moments before = moments_at(joined, at);
    const moments now =
        later(moments_at(arrives, at),
              first_heard(joined, arcs_into(&wiring, at, way), before));
    changed |= now ^ before;
    set_moments(joined, at, now);
  }
  return !is_zero(changed);
}

VECTOR_TARGET static int32_t settle(joins *self, int32_t most_passes) {
  const graph *net = self->wiring->net;
  const moments never = (moments){0} + (int16_t)(net->n + 1);
  for (int32_t at = 1; at < net->first_target; at++)
    set_moments(self->joined, at, never);
  int32_t passes = 1;
  for (; passes % 2 ? pass_once(self, OUTWARDS) : pass_once(self, INWARDS);
       passes++)
    if (passes >= most_passes) return 0;

  for (int32_t at = net->first_target; at < net->n_nodes; at++)
    set_moments(self->joined, at,
                net->redundancy == 1
                    ? first_heard(self->joined,
                                  arcs_into(self->wiring, at, BOTH_WAYS), never)
                    : enough_heard(self, at, never));
  moments first = never;
  for (int32_t at = 1; at < net->n_nodes; at++)
    first = sooner(first, moments_at(self->joined, at));
  set_moments(self->first, 0, first);
  return passes;
}
