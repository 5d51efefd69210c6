/* Points sorted into cells, to find those within a fixed reach of any location.
 *
 * A row of cells is two reaches high and a column half a reach wide, so a disc
 * lies within two runs of five cells, and each run is one range of slots. When
 * there would be far more cells than points, rows share storage by hashing.
 * That only adds candidates, and keeps time and memory linear. */
#ifndef DSPECTRUM_NETWORK_CELLS_H
#define DSPECTRUM_NETWORK_CELLS_H

#include "base.h"

enum {
  RUN_CELLS = 5,
  GROUP = 16,  /* slots that share a word of marks */
  WINDOW = 32, /* slots to a vector test, which starts at a group */
  /* Slots past the last point that may be read. They are out of all reach. */
  SPARE_SLOTS = 48
};

/* A rectangle that holds every point and every location asked about. */
typedef struct {
  point low, high;
} box;

/* A location in single precision, with the box scaled to fit the unit square.
 */
typedef struct {
  float x, y;
} rough_point;

/* A rough squared distance that differs from `squared` by more than `doubt`
 * settles whether a pair is in reach. Otherwise only in_reach() can tell. */
typedef struct {
  float squared, doubt;
} rough_reach;

typedef struct {
  float per_reach, per_column;
  uint32_t row_stride, row_mask;
} cell_grid;

typedef struct {
  box bounds;
  double scale, reach_squared;
  rough_reach limit;
  cell_grid grid;
  int32_t size, n_cells;
  const point *points;
  int32_t *start;     /* by cell: its first slot */
  int32_t *window;    /* by cell: the group whose window spans its run, or -1 */
  rough_point *rough; /* by point */
  int32_t *slot;      /* by point */
  int32_t *id;        /* by slot: the point there */
  float *x, *y;       /* by slot */
} cell_index;

void box_include(box *bounds, const point *points, int32_t size);

/* Room for up to `capacity` points. */
cell_index cells_new(box bounds, double reach, int32_t capacity,
                     allocator allocate);

/* An upper bound on `n_cells` for that many points. */
int32_t cells_needed(int32_t size);

/* Sorts `points`, which must outlive the index's use, into their cells. */
void cells_fill(cell_index *index, const point *points, int32_t size);

static inline rough_point roughly(const cell_index *index, point p) {
  return (rough_point){(float)((p.x - index->bounds.low.x) * index->scale),
                       (float)((p.y - index->bounds.low.y) * index->scale)};
}

static inline int32_t cell_at(cell_grid grid, int32_t row, int32_t column) {
  return (int32_t)((((uint32_t)row * grid.row_stride) & grid.row_mask) +
                   (uint32_t)column);
}

/* The first cell of the lower (0) or upper (1) run around a location. */
static inline int32_t run_start(cell_grid grid, rough_point p, int32_t upper) {
  return cell_at(grid, ((int32_t)(p.y * grid.per_reach) >> 1) + upper,
                 (int32_t)(p.x * grid.per_column));
}

#endif
