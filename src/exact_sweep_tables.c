/* The second half of the sweep. A state's table holds, for each count
 * of working sensors among those settled, the share of such outcomes that lead
 * to it. Shares never overflow, as counts would past 1,000 sensors. */
#include <string.h>

#include "exact_sweep.h"

/* A table, as `n_blocks` runs of `size` cells. When a sensor is added to it,
 * each run grows by `shift`: the cells that one more working sensor moves on.
 */
typedef struct {
  size_t n_blocks, size, shift;
  double *share[2]; /* by cell of a run: what is kept if it fails, works */
} passage;

static int32_t type_of(const network *layout, int32_t node) {
  int32_t type = 0;
  while (node > layout->type_start[type + 1])
    type++;
  return type;
}

const double *table_sizes(const network *layout, const int32_t *order,
                          int32_t n_steps, allocator allocate) {
  double *size = NEW(allocate, double, n_steps + 1);
  int32_t *settled = ZEROED(allocate, int32_t, layout->n_types);
  size[0] = 1;
  for (int32_t step = 0; step < n_steps; step++) {
    size[step + 1] = size[step];
    if (order[step] < 1 || order[step] > layout->n) continue;
    const int32_t of_type = ++settled[type_of(layout, order[step])];
    size[step + 1] += size[step] / of_type;
  }
  return size;
}

/* Of the ways for k of t + 1 sensors to work, the last is among them in k. */
static void add_sensor(passage *way, const int32_t *settled, int32_t type) {
  const size_t cells = way->n_blocks * (way->size + way->shift);
  const double total = settled[type] + 1;
  way->shift = 1;
  for (int32_t earlier = 0; earlier < type; earlier++)
    way->shift *= (size_t)settled[earlier] + 1;
  way->size = way->shift * (size_t)total;
  way->n_blocks = cells / way->size;
  for (size_t cell = 0; cell < way->size; cell++) {
    const size_t working = cell / way->shift;
    way->share[0][cell] = (total - (double)working) / total;
    way->share[1][cell] = ((double)working + 1) / total;
  }
}

static void add_gate(passage *way, double chance) {
  way->size = way->n_blocks * (way->size + way->shift);
  way->n_blocks = 1;
  way->shift = 0;
  for (size_t cell = 0; cell < way->size; cell++) {
    way->share[0][cell] = 1 - chance;
    way->share[1][cell] = chance;
  }
}

/* Compilers vectorise the inner loop at their usual settings. */
static void add_products(double *restrict sum, const double *restrict a,
                         const double *restrict b, size_t size) {
  for (; size >= 4; size -= 4, sum += 4, a += 4, b += 4)
    for (size_t i = 0; i < 4; i++)
      sum[i] += a[i] * b[i];
  for (size_t i = 0; i < size; i++)
    sum[i] += a[i] * b[i];
}

/* A layer's tables, in a ring of memory where they follow those of the layer
 * before, and overwrite the ones that have been passed on. */
typedef struct {
  double *first, *wrapped; /* where the first table is, and the ring starts */
  size_t cells, n_unwrapped;
} tables;

static double *table_of(const tables *self, size_t state) {
  return state < self->n_unwrapped
             ? self->first + state * self->cells
             : self->wrapped + (state - self->n_unwrapped) * self->cells;
}

static tables following(const tables *before, size_t n_states, size_t cells,
                        const double *end) {
  double *first = table_of(before, n_states - 1) + before->cells;
  /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): no table is empty */
  return (tables){first, before->wrapped, cells, (size_t)(end - first) / cells};
}

static void pass_on(const layer *from, const passage *way, const tables *before,
                    const tables *after, void (*poll)(void)) {
  const size_t grown = way->size + way->shift;
  /* States are numbered as they are first reached, so each can be cleared just
   * before it is written, while it is in the cache. */
  size_t cleared = 0;
  for (int32_t state = 0; state < from->n_states; state++) {
    if (state % 4096 == 0) poll();
    const double *source = table_of(before, (size_t)state);
    for (size_t works = 0; works < 2; works++) {
      const size_t next = (size_t)from->next[state][works];
      for (; cleared <= next; cleared++)
        memset(table_of(after, cleared), 0, after->cells * sizeof(double));
      double *to = table_of(after, next) + works * way->shift;
      for (size_t block = 0; block < way->n_blocks; block++)
        add_products(to + block * grown, source + block * way->size,
                     way->share[works], way->size);
    }
  }
}

void weigh_diagram(const diagram *self, const network *layout, gate_list gates,
                   means budget, double *failing, double *working) {
  size_t cells = 1;
  for (int32_t type = 0; type < layout->n_types; type++)
    cells *=
        (size_t)(layout->type_start[type + 1] - layout->type_start[type] + 1);
  /* No table is split where the ring wraps, so up to one may go unused. */
  const size_t room = (size_t)self->room + cells;
  double *ring = NEW(budget.allocate, double, room);
  tables before = {ring, ring, 1, room};
  int32_t *settled = ZEROED(budget.allocate, int32_t, layout->n_types);
  passage way = {1,
                 1,
                 0,
                 {NEW(budget.allocate, double, cells),
                  NEW(budget.allocate, double, cells)}};
  for (int32_t state = 0; state < self->layers[0].n_states; state++)
    ring[state] = state == self->first_state;

  for (int32_t step = 0; step < self->n_steps; step++) {
    const int32_t node = self->order[step], gate = node - layout->n - 1;
    if (node >= 1 && gate < 0) {
      const int32_t type = type_of(layout, node);
      add_sensor(&way, settled, type);
      settled[type]++;
    } else {
      add_gate(&way, gate >= 0 && gate < gates.count ? gates.chance[gate] : 1);
    }
    const layer *from = &self->layers[step];
    const tables after =
        following(&before, (size_t)from->n_states,
                  way.n_blocks * (way.size + way.shift), ring + room);
    pass_on(from, &way, &before, &after, budget.poll);
    before = after;
  }
  memcpy(failing, table_of(&before, FAILING_STATE), cells * sizeof *failing);
  memcpy(working, table_of(&before, WORKING_STATE), cells * sizeof *working);
}
