#include "exact_sweep_step.h"

#include <string.h>

/* Builds each target's watchers from the last to the first. */
static void find_rests(stepper *self, allocator allocate) {
  const sweep_graph *net = self->net;
  const int32_t most = net->watches.start[net->n_nodes] + 1;
  int32_t *own = ZEROED(allocate, int32_t, net->n_targets);
  int32_t *longer = ZEROED(allocate, int32_t, most);
  rest *rests = self->rests = NEW(allocate, rest, most);
  rests[0] = (rest){.step = -1, .known_at = -1};
  int32_t count = 1;
  for (int32_t step = net->n_nodes - 1; step >= 0; step--) {
    const int32_t first = self->first_rest[step + 1] = count;
    EACH_IN (target, net->watches, self->order[step]) {
      const int32_t shorter = own[*target];
      if (longer[shorter] < first) {
        longer[shorter] = count++;
        rests[longer[shorter]] = (rest){.step = step,
                                        .next = shorter,
                                        .size = rests[shorter].size + 1,
                                        .known_at = -1};
      }
      own[*target] = longer[shorter];
    }
  }
  self->first_rest[0] = count;
  for (int32_t target = 0; target < net->n_targets; target++) {
    if (rests[own[target]].size < net->net->redundancy) continue;
    const int64_t weight = node_weight(net->net, net->n_nodes + target);
    rests[own[target]].weight += weight;
    self->unseen_weight += weight;
  }
}

static bool is_source(const sweep_graph *net, int32_t node) {
  return net->is_hot[node] &&
         size_of_list(net->feeds, node) + size_of_list(net->watches, node) > 0;
}

stepper stepper_new(const sweep_graph *net, const int32_t *order,
                    allocator allocate) {
  stepper self = {.net = net,
                  .order = order,
                  .first_rest = NEW(allocate, int32_t, net->n_nodes + 1),
                  .claim_size = 3,
                  .slot = NEW(allocate, int16_t, net->n_nodes),
                  .step = -1};
  memset(self.slot, -1, (size_t)net->n_nodes * sizeof *self.slot);
  find_rests(&self, allocate);
  for (int32_t node = 0; node < net->n_nodes; node++)
    self.hot_to_come += is_source(net, node);
  for (int32_t target = 0; target < net->n_targets; target++)
    if (net->net->redundancy > 1)
      self.claim_size =
          MAX(self.claim_size, 2 + size_of_list(net->watchers, target));
  /* One more claim is written before it is merged or dropped. */
  self.most_words = 1 + MOST_SLOTS + self.claim_size;
  for (int32_t i = 1; i < self.first_rest[0]; i++)
    if (self.rests[i].weight > 0 && self.most_words < INT32_MAX / 2)
      self.most_words += self.claim_size;
  return self;
}

static slot_bits bit_of(const stepper *self, int32_t node) {
  return self->slot[node] < 0 ? 0 : UINT64_C(1) << self->slot[node];
}

static slot_bits bits_of(const stepper *self, lists all, int32_t node) {
  slot_bits bits = 0;
  EACH_IN (other, all, node)
    bits |= bit_of(self, *other);
  return bits;
}

void begin_step(stepper *self) {
  enum { SETTLED = -2 };
  const sweep_graph *net = self->net;
  const int32_t node = self->order[++self->step];
  self->own_slot = self->slot[node];
  self->own_bit = bit_of(self, node);
  self->slot[node] = SETTLED;
  EACH_IN (other, net->neighbours, node)
    if (self->slot[*other] == -1) {
      self->slot[*other] = (int16_t)__builtin_ctzll(~self->in_use);
      self->in_use |= bit_of(self, *other);
    }
  self->in_use ^= self->own_bit;
  self->slots_before = self->slots_after;
  self->slots_after = self->in_use ? 64 - __builtin_clzll(self->in_use) : 0;
  self->own_feeders =
      net->is_hot[node] ? HOT : bits_of(self, net->fed_by, node);
  self->fed = bits_of(self, net->feeds, node);
  for (int32_t later = self->step + 1,
               left = __builtin_popcountll(self->in_use);
       left > 0; later++) {
    const int32_t other = self->order[later];
    if (self->slot[other] < 0) continue;
    self->direct[self->slot[other]] =
        bit_of(self, other) | bits_of(self, net->fed_by, other);
    left--;
  }
  self->hot_to_come -= is_source(net, node);
  for (int32_t i = self->first_rest[self->step + 1];
       i < self->first_rest[self->step]; i++)
    self->unseen_weight -= self->rests[i].weight;
}

/* Feeders once the node in hand is replaced by its `own`. Whatever is reached
 * from the sinks needs no other feeder. */
static slot_bits with_own(const stepper *self, slot_bits feeders, bool is_fed,
                          slot_bits own) {
  if (is_fed || feeders & self->own_bit)
    feeders = (feeders & ~self->own_bit) | own;
  return feeders & HOT ? HOT : feeders;
}

static const rest *rest_now(stepper *self, uint64_t index) {
  rest *watchers = &self->rests[index];
  if (watchers->known_at == self->step) return watchers;
  watchers->known_at = self->step;
  watchers->slots = 0;
  for (const rest *each = watchers; each->size > 0;
       each = &self->rests[each->next])
    watchers->slots |= bit_of(self, self->order[each->step]);
  watchers->is_all_near =
      __builtin_popcountll(watchers->slots) == watchers->size;
  return watchers;
}

typedef enum { OPEN, COVERED, LOST } fate;

/* Each of these two brings a claim's feeders up to date, in the one form that
 * all claims with the same meaning take. */
static fate follow_any(stepper *self, uint64_t *claim, bool is_watched,
                       slot_bits own) {
  claim[1] = with_own(self, claim[1], is_watched, own);
  if (claim[1] == HOT) return COVERED;
  if (claim[0] == 0) return claim[1] ? OPEN : LOST;
  const rest *watchers = rest_now(self, claim[0]);
  claim[1] |= watchers->slots;
  if (watchers->is_all_near) claim[0] = 0;
  return OPEN;
}

static fate follow_several(const stepper *self, uint64_t *claim,
                           bool is_watched, slot_bits own) {
  const int32_t needed = self->net->net->redundancy;
  slot_bits *feeders = claim + 1;
  int32_t count = 0;
  for (int32_t i = 0; i < self->claim_size - 2; i++) {
    const bool is_new = feeders[i] == 0;
    const slot_bits one = with_own(self, feeders[i], is_new && is_watched, own);
    feeders[i] = 0;
    if (one) {
      int32_t at = count++;
      for (; at > 0 && feeders[at - 1] < one; at--)
        feeders[at] = feeders[at - 1];
      feeders[at] = one;
    }
    if (is_new) break;
  }
  if (count >= needed && feeders[needed - 1] == HOT) return COVERED;
  return count + self->rests[claim[0]].size < needed ? LOST : OPEN;
}

/* A state that is being written. */
typedef struct {
  int64_t slack;
  uint64_t *first, *end; /* its claims */
  int32_t size;          /* of each */
} draft;

static int32_t compare_claims(const uint64_t *a, const uint64_t *b,
                              int32_t size) {
  for (int32_t i = 0; i < size - 1; i++)
    if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}

/* Follows the claim at `end` through this step. If it is still open, it is
 * sorted into place, or added to its like. */
static void file_claim(stepper *self, draft *state, slot_bits own) {
  const int32_t size = state->size;
  uint64_t *claim = state->end;
  const bool is_watched = self->rests[claim[0]].step == self->step;
  if (is_watched) claim[0] = (uint64_t)self->rests[claim[0]].next;
  const fate outcome = self->net->net->redundancy == 1
                           ? follow_any(self, claim, is_watched, own)
                           : follow_several(self, claim, is_watched, own);
  if (outcome == LOST) state->slack -= (int64_t)claim[size - 1];
  if (outcome != OPEN) return;
  uint64_t *spot = claim;
  for (; spot > state->first; spot -= size) {
    const int32_t sign = compare_claims(spot - size, claim, size);
    if (sign < 0) break;
    if (sign > 0) continue;
    spot[-1] += claim[size - 1];
    return;
  }
  for (int32_t i = 0; spot < claim && i < size; i++) {
    const uint64_t word = claim[i];
    for (uint64_t *at = claim; at > spot; at -= size)
      at[i] = at[i - size];
    spot[i] = word;
  }
  state->end += size;
}

/* Whether the loss of some earlier claim would be fatal, and would come with
 * this one's. Sorting has put any such claim first. */
static bool is_moot(const draft *state, const uint64_t *claim) {
  for (const uint64_t *other = state->first; other < state->end; other += 3)
    if ((int64_t)other[2] > state->slack && !(other[1] & ~claim[1]) &&
        (other[0] == 0 || other[0] == claim[0]))
      return true;
  return false;
}

/* Forgets what can no longer change the outcome, and returns the weight that
 * is still at stake. All weights that are fatal to lose are alike. */
static int64_t simplify(draft *state, bool needs_one) {
  const uint64_t *end = state->end;
  int64_t at_stake = 0;
  bool has_fatal = false;
  state->end = state->first;
  for (uint64_t *claim = state->first; claim < end; claim += state->size) {
    if (needs_one && has_fatal && is_moot(state, claim)) continue;
    uint64_t *weight = &claim[state->size - 1];
    has_fatal |= (int64_t)*weight > state->slack;
    *weight = MIN(*weight, (uint64_t)state->slack + 1);
    at_stake += (int64_t)*weight;
    for (int32_t i = 0; i < state->size; i++)
      *state->end++ = claim[i];
  }
  return at_stake;
}

int32_t take_step(stepper *self, const uint64_t *before, int32_t length,
                  bool works, uint64_t *after) {
  const slot_bits *feeders = before + 1;
  slot_bits own = self->own_feeders, all = 0;
  if (self->own_slot >= 0) own |= feeders[self->own_slot];
  if (!works) own = 0;
  for (int32_t slot = 0; slot < self->slots_after; slot++) {
    const slot_bits old =
        slot < self->slots_before && slot != self->own_slot ? feeders[slot] : 0;
    all |= after[1 + slot] =
        with_own(self, old, self->fed >> slot & 1, own) & ~self->direct[slot];
  }

  uint64_t *claims = after + 1 + self->slots_after;
  draft state = {(int64_t)before[0], claims, claims, self->claim_size};
  for (const uint64_t *claim = feeders + self->slots_before;
       claim < before + length; claim += state.size) {
    for (int32_t i = 0; i < state.size; i++)
      state.end[i] = claim[i];
    file_claim(self, &state, own);
  }
  for (int32_t i = self->first_rest[self->step + 1];
       i < self->first_rest[self->step]; i++) {
    if (self->rests[i].weight == 0) continue;
    memset(state.end, 0, (size_t)state.size * sizeof *state.end);
    state.end[0] = (uint64_t)i;
    state.end[state.size - 1] = (uint64_t)self->rests[i].weight;
    file_claim(self, &state, own);
  }
  if (state.slack < 0) return FAILS;
  const int64_t at_stake = simplify(&state, self->net->net->redundancy == 1);
  if (at_stake + self->unseen_weight <= state.slack) return WORKS;
  if (!(all & HOT) && self->hot_to_come == 0) return FAILS;
  after[0] = (uint64_t)state.slack;
  return (int32_t)(state.end - after);
}
