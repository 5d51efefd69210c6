#include "exact_sweep.h"

#include <math.h>
#include <string.h>

#include "exact_sweep_step.h"

/* The distinct states of one layer. Each is stored after a word that holds its
 * number and its length. An entry of the hash table is 0, or half of a state's
 * hash and then where it starts. */
typedef struct {
  uint64_t *words, *table;
  size_t n_words, most_words, table_size;
  int32_t n_states;
} state_set;

/* Memory is never given back, so all that is taken counts. */
static void *take_memory(means *budget, size_t count, size_t size) {
  budget->bytes -= (double)count * (double)size;
  return budget->bytes < 0 ? NULL : budget->allocate(count, size);
}

static uint64_t *entry_for(const state_set *self, uint64_t hash,
                           const uint64_t *state, int32_t length) {
  for (size_t at = hash >> 32;; at++) {
    uint64_t *entry = &self->table[at & (self->table_size - 1)];
    if (*entry == 0) return entry;
    const uint64_t *found = self->words + (uint32_t)*entry;
    if (state && *entry >> 32 == hash >> 32 && (int32_t)found[-1] == length &&
        memcmp(found, state, (size_t)length * sizeof *state) == 0)
      return entry;
  }
}

static bool make_room(state_set *self, size_t length, means *budget) {
  if (self->n_words + length > self->most_words) {
    self->most_words = 2 * (self->n_words + length);
    uint64_t *words = take_memory(budget, self->most_words, sizeof *words);
    if (!words || self->most_words > UINT32_MAX) return false;
    if (self->words) memcpy(words, self->words, self->n_words * sizeof *words);
    self->words = words;
  }
  if (2 * (size_t)self->n_states < self->table_size) return true;
  const state_set old = *self;
  self->table_size = MAX(2 * old.table_size, 64);
  self->table = take_memory(budget, self->table_size, sizeof *self->table);
  if (!self->table) return false;
  memset(self->table, 0, self->table_size * sizeof *self->table);
  for (size_t i = 0; i < old.table_size; i++)
    if (old.table[i]) *entry_for(self, old.table[i], NULL, 0) = old.table[i];
  return true;
}

static void empty(state_set *self) {
  if (self->table)
    memset(self->table, 0, self->table_size * sizeof *self->table);
  self->n_words = 0;
  self->n_states = FIRST_OPEN_STATE;
}

/* The number of a state, which is added if it is new; or -1 without memory. */
static int32_t number_of(state_set *self, const uint64_t *state, int32_t length,
                         means *budget) {
  if (length < 0) return length == FAILS ? FAILING_STATE : WORKING_STATE;
  if (!make_room(self, (size_t)length + 1, budget)) return -1;
  uint64_t hash = 0;
  for (int32_t i = 0; i < length; i++)
    hash = (hash ^ hash >> 29 ^ state[i]) * STREAM_STEP;
  hash = scramble(hash) & ~(uint64_t)UINT32_MAX;
  uint64_t *entry = entry_for(self, hash, state, length);
  if (*entry == 0) {
    self->words[self->n_words++] =
        (uint64_t)self->n_states++ << 32 | (uint64_t)length;
    *entry = hash | self->n_words;
    memcpy(self->words + self->n_words, state, (size_t)length * sizeof *state);
    self->n_words += (size_t)length;
  }
  return (int32_t)(self->words[(uint32_t)*entry - 1] >> 32);
}

typedef struct {
  stepper walk;
  state_set before, after;
  uint64_t *scratch;
  means budget;
  double room; /* as in a diagram, for the layers so far */
  double work_at_poll;
} builder;

/* A table takes room from when its state is first reached until it has been
 * passed on. `table_size` is for the layer before, then for the one after. */
static bool has_room(builder *self, int32_t passed, const double *table_size) {
  const double waiting = self->before.n_states - passed;
  self->room = MAX(self->room, waiting * table_size[0] +
                                   self->after.n_states * table_size[1]);
  return self->room * sizeof(double) <= self->budget.bytes;
}

static bool build_layer(builder *self, bool can_fail, const double *table_size,
                        layer *out) {
  means *budget = &self->budget;
  int32_t(*next)[2] =
      take_memory(budget, (size_t)self->before.n_states, sizeof *next);
  if (!next) return false;
  *out = (layer){self->before.n_states, (const int32_t(*)[2])next};
  for (int32_t state = 0; state < FIRST_OPEN_STATE; state++)
    next[state][0] = next[state][1] = state;
  empty(&self->after);
  if (!has_room(self, 0, table_size)) return false;
  const uint64_t *words = self->before.words;
  for (int32_t state = FIRST_OPEN_STATE; state < out->n_states; state++) {
    const int32_t length = (int32_t)*words++;
    next[state][0] = FAILING_STATE;
    for (int32_t works = !can_fail; works < 2; works++) {
      const int32_t written =
          take_step(&self->walk, words, length, works, self->scratch);
      next[state][works] =
          number_of(&self->after, self->scratch, written, budget);
      if (next[state][works] < 0) return false;
    }
    words += length;
    budget->work -= 60 + (8 + length / 64.0) * length + table_size[0];
    if (budget->work < 0 || !has_room(self, state, table_size)) return false;
    if (budget->work < self->work_at_poll - 1e7) {
      self->work_at_poll = budget->work;
      budget->poll();
    }
  }
  return true;
}

/* A sweep that is bound well beyond its memory need not fill it. Later steps
 * that are as wide as this one will have about as many states, in larger
 * tables. If some are far wider, states grow about geometrically until then. */
static bool is_hopeless(const builder *self, const double *width,
                        const double *table_size, int32_t step,
                        int32_t n_steps) {
  const double count = self->after.n_states;
  if (count < 10000) return false;
  const double cells = self->budget.bytes / sizeof(double);
  double so_far = 1;
  for (int32_t before = 0; before <= step; before++)
    so_far = MAX(so_far, width[before]);
  for (int32_t later = step + 1; later < n_steps; later++) {
    const double tables = cells / table_size[later];
    if (width[later] >= width[step] && count > 1.5 * tables) return true;
    if (width[later] > so_far + 5 &&
        pow(count, width[later] / so_far) > 50 * tables)
      return true;
  }
  return false;
}

bool build_diagram(const sweep_graph *net, sweep_order order, int32_t n_parts,
                   int64_t goal, const double *table_size, means budget,
                   diagram *out) {
  const int32_t n_steps = net->n_nodes;
  builder self = {.walk = stepper_new(net, order.node, budget.allocate),
                  .budget = budget,
                  .work_at_poll = budget.work};
  *out = (diagram){order.node, NEW(budget.allocate, layer, n_steps + 1),
                   n_steps, FAILING_STATE, 0};
  self.scratch = take_memory(&self.budget, (size_t)self.walk.most_words,
                             sizeof *self.scratch);
  if (!self.scratch || self.walk.most_words >= INT32_MAX / 2) return false;
  empty(&self.after);
  self.scratch[0] = (uint64_t)(self.walk.unseen_weight - goal);
  out->first_state =
      number_of(&self.after, self.scratch,
                self.walk.unseen_weight < goal ? FAILS : 1, &self.budget);
  for (int32_t step = 0; step < n_steps && out->first_state >= 0; step++) {
    const state_set spent = self.before;
    self.before = self.after, self.after = spent;
    begin_step(&self.walk);
    const int32_t node = order.node[step];
    if (!build_layer(&self, node >= 1 && node <= n_parts, table_size + step,
                     &out->layers[step]) ||
        is_hopeless(&self, order.width, table_size, step, n_steps))
      return false;
  }
  out->layers[n_steps] = (layer){FIRST_OPEN_STATE, NULL};
  out->room = self.room;
  return out->first_state >= 0;
}
