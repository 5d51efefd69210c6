#include "states_descent.h"

/* What a level draws. */
enum { STAYS, CHOICE, PROPOSAL, ORDER, N_DRAWS };

static stream stream_for(const level *at, int32_t draw) {
  return substream(at->seed, 1 + (uint64_t)(N_DRAWS * at->number + draw));
}

block_key flock_links(const flock *self, stream seed) {
  return (block_key){substream(seed, 0), self->number};
}

void flock_init(flock *self, uint64_t number, int32_t n_copies,
                const graph *net, allocator allocate) {
  *self = (flock){.number = number, .n_copies = n_copies};
  for (int32_t copy = 0; copy < n_copies; copy++)
    self->dead[copy] = lanes_new(net, allocate);
  for (int32_t lane = 0; lane < BLOCK; lane++)
    self->weight[lane] = 1;
}

static lanes blend(lanes mask, lanes chosen, lanes otherwise) {
  for (int32_t run = 0; run < RUNS; run++)
    otherwise.run[run] ^=
        mask.run[run] & (chosen.run[run] ^ otherwise.run[run]);
  return otherwise;
}

static lanes failing_with(const flock *self, const lanes *dead, const level *at,
                          states *found) {
  found->path->spread(found, dead, flock_links(self, at->seed));
  return states_short_of(found, at->goal);
}

void descend(flock *self, int32_t copy, const level *to,
             descent_workspace work) {
  const graph *net = work.found->wiring->net;
  const states_path *path = work.found->path;
  const uint64_t block = self->number * MAX_COPIES + (uint64_t)copy;
  const block_key stays = {stream_for(to, STAYS), block};
  const lanes none = {{0}};
  lanes *dead = self->dead[copy], hopeless = none;
  if (!to->before) {
    if (net->chance) hopeless = failing_with(self, dead, to, work.found);
    path->draw(stays, to->stays, net->n, dead + 1);
  } else {
    /* A Metropolis step, which keeps the distribution of failing states. */
    path->draw((block_key){stream_for(to, CHOICE), block}, to->redrawn, net->n,
               work.chosen + 1);
    path->draw((block_key){stream_for(to, PROPOSAL), block}, to->before, net->n,
               work.proposal + 1);
    for (int32_t i = 1; i <= net->n; i++)
      work.proposal[i] = blend(work.chosen[i], work.proposal[i], dead[i]);
    const lanes accepted = failing_with(self, work.proposal, to, work.found);
    path->draw(stays, to->stays, net->n, work.chosen + 1);
    for (int32_t i = 1; i <= net->n; i++)
      dead[i] = blend(work.chosen[i],
                      blend(accepted, work.proposal[i], dead[i]), none);
  }
  self->failing[copy] =
      blend(hopeless, none, failing_with(self, dead, to, work.found));
}

/* In a random cycle, each copy that works takes after the last that fails.
 * Every one that fails can so expect as many heirs. */
void regroup(flock *self, const level *at, int32_t n) {
  int32_t order[MAX_COPIES] = {0};
  stream draws = substream(stream_for(at, ORDER), self->number);
  for (int32_t i = 0; i < self->n_copies; i++) {
    const int32_t j = to_index(next_bits(&draws), i + 1);
    order[i] = order[j];
    order[j] = i;
  }
  for (int32_t sensor = 1; sensor <= n; sensor++) {
    lanes last = {{0}};
    for (int32_t i = 0; i < self->n_copies; i++)
      last = blend(self->failing[order[i]], self->dead[order[i]][sensor], last);
    for (int32_t i = 0; i < self->n_copies; i++) {
      lanes *own = &self->dead[order[i]][sensor];
      *own = last = blend(self->failing[order[i]], *own, last);
    }
  }
  for (int32_t lane = 0; lane < BLOCK; lane++) {
    int32_t kept = 0;
    for (int32_t copy = 0; copy < self->n_copies; copy++)
      kept += (int32_t)(self->failing[copy].run[lane / 64] >> lane % 64 & 1);
    self->weight[lane] *= (double)kept / self->n_copies;
  }
}
