#include "network_cells.h"

#include <math.h>
#include <string.h>

/* Generous for the error of a distance between two rough points. Each
 * coordinate is off by at most 2^-25, and the arithmetic by parts in 2^23. */
#define ROUGH_ERROR 0x1p-20

void box_include(box *bounds, const point *points, int32_t size) {
  for (int32_t i = 0; i < size; i++) {
    bounds->low.x = MIN(bounds->low.x, points[i].x);
    bounds->low.y = MIN(bounds->low.y, points[i].y);
    bounds->high.x = MAX(bounds->high.x, points[i].x);
    bounds->high.y = MAX(bounds->high.y, points[i].y);
  }
}

static int32_t cell_budget(int32_t size) {
  return 2 * size + 64;
}

int32_t cells_needed(int32_t size) {
  return 2 * cell_budget(size) + 2 * RUN_CELLS;
}

static double scaled_reach(const cell_index *index) {
  return MIN(sqrt(index->reach_squared) * index->scale, 1.5);
}

cell_index cells_new(box bounds, double reach, int32_t capacity,
                     allocator allocate) {
  const double extent =
      MAX(bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y);
  cell_index index = {
      .bounds = bounds,
      .scale = extent > 1e-300 ? 1 / extent : 1,
      .reach_squared = reach * reach,
      .start = NEW(allocate, int32_t, cells_needed(capacity) + SPARE_SLOTS),
      .window = NEW(allocate, int32_t, cells_needed(capacity) + SPARE_SLOTS),
      .rough = NEW(allocate, rough_point, capacity + SPARE_SLOTS),
      .slot = NEW(allocate, int32_t, capacity + SPARE_SLOTS),
      .id = ZEROED(allocate, int32_t, capacity + SPARE_SLOTS),
      .x = NEW(allocate, float, capacity + SPARE_SLOTS),
      .y = NEW(allocate, float, capacity + SPARE_SLOTS)};
  const double scaled = scaled_reach(&index);
  index.limit =
      (rough_reach){(float)(scaled * scaled),
                    (float)((2 * scaled + ROUGH_ERROR) * ROUGH_ERROR)};
  return index;
}

static void choose_grid(cell_index *index) {
  const int32_t budget = cell_budget(index->size);
  const rough_point top = roughly(index, index->bounds.high);
  const double per_reach = 1 / (scaled_reach(index) + 2 * ROUGH_ERROR);
  cell_grid grid = {.per_reach = (float)per_reach,
                    .per_column = (float)MIN(2 * per_reach, budget)};
  const int32_t rows = ((int32_t)(top.y * grid.per_reach) >> 1) + 3;
  const int32_t columns = (int32_t)(top.x * grid.per_column) + RUN_CELLS + 1;
  if ((int64_t)rows * columns <= 2 * (int64_t)budget) {
    grid.row_stride = (uint32_t)columns;
    grid.row_mask = UINT32_MAX;
    index->n_cells = rows * columns;
  } else {
    uint32_t span = 1;
    while (2 * span <= (uint32_t)budget)
      span *= 2;
    /* A golden-ratio stride spreads any run of rows evenly. */
    grid.row_stride = (uint32_t)(0.6180339887 * span) | 1;
    grid.row_mask = span - 1;
    index->n_cells = (int32_t)span + columns;
  }
  index->grid = grid;
}

/* Two points at a time fill a vector of four. */
static void make_rough(const cell_index *index, const point *restrict points,
                       int32_t size, rough_point *restrict rough) {
  for (; size >= 2; size -= 2, points += 2, rough += 2) {
    rough[0] = roughly(index, points[0]);
    rough[1] = roughly(index, points[1]);
  }
  if (size > 0) *rough = roughly(index, *points);
}

/* This loop and the next run over whole groups, through pointers that do not
 * overlap, because that is what compilers vectorise at their usual settings. */
static void find_cells(cell_grid grid, int32_t size,
                       const rough_point *restrict rough,
                       int32_t *restrict cell) {
  for (; size > 0; size -= GROUP, rough += GROUP, cell += GROUP)
    for (int32_t i = 0; i < GROUP; i++)
      cell[i] =
          cell_at(grid, ((int32_t)(rough[i].y * grid.per_reach) + 1) >> 1,
                  (int32_t)(rough[i].x * grid.per_column) + RUN_CELLS / 2);
}

static void find_windows(int32_t n_cells, const int32_t *restrict start,
                         int32_t *restrict window) {
  for (; n_cells > 0; n_cells -= GROUP, start += GROUP, window += GROUP)
    for (int32_t i = 0; i < GROUP; i++) {
      const bool too_long = start[i + RUN_CELLS] > (start[i] & -GROUP) + WINDOW;
      window[i] = (int32_t)((uint32_t)start[i] / GROUP) | -(int32_t)too_long;
    }
}

void cells_fill(cell_index *index, const point *points, int32_t size) {
  index->points = points;
  index->size = size;
  choose_grid(index);
  const cell_index to = *index;
  memset(to.start, 0, ((size_t)to.n_cells + SPARE_SLOTS) * sizeof *to.start);
  make_rough(&to, points, size, to.rough);
  memset(to.rough + size, 0, GROUP * sizeof *to.rough);

  /* A counting sort, during which `slot` holds each point's cell. */
  find_cells(to.grid, size, to.rough, to.slot);
  for (int32_t i = 0; i < size; i++)
    to.start[to.slot[i]]++;
  for (int32_t cell = 0, total = 0; cell <= to.n_cells; cell++)
    to.start[cell] = total += to.start[cell];
  for (int32_t i = 0; i < size; i++) {
    const int32_t slot = to.slot[i] = --to.start[to.slot[i]];
    to.id[slot] = i;
    to.x[slot] = to.rough[i].x;
    to.y[slot] = to.rough[i].y;
  }
  for (int32_t slot = size; slot < size + SPARE_SLOTS; slot++)
    to.x[slot] = to.y[slot] = 4;
  find_windows(to.n_cells, to.start, to.window);
}
