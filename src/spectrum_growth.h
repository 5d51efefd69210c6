/* The growth algorithm for fields: let sensors arrive one by one, and stop when
 * the last goal is met. No list of links is ever built. */
#ifndef DSPECTRUM_SPECTRUM_GROWTH_H
#define DSPECTRUM_SPECTRUM_GROWTH_H

#include "base_vector_path.h"
#include "network_field.h"
#include "network_window.h"
#include "spectrum_trajectory.h"

/* Which points of an index are within reach of the connected network. */
typedef struct {
  uint16_t *reached; /* by group: a bit for each slot */
  bool *exhausted;   /* by cell: the run from here has nothing left to reach */
} marks;

/* Some of the WINDOW slots from the start of `group` on. */
typedef struct {
  int32_t group;
  uint32_t members;
} slot_set;

/* The points in reach of one sensor. Where two rough tests cannot settle that,
 * the lower group is negative. */
typedef struct {
  slot_set lower, upper;
} vicinity;

typedef struct growth_workspace growth_workspace;

enum { OVERSHOT = -1 };

/* Lets the sensors in `work->sensors` arrive. Sets counts[g] for each goal that
 * they meet, fills in `work->course`, and returns how many goals that is. The
 * first `work->head_start` may be taken all at once, which is quicker. If those
 * alone meet a goal, it returns OVERSHOT. */
typedef int32_t block_search(const field *site, goal_list goals,
                             growth_workspace *work, int32_t *counts);

struct growth_workspace {
  block_search *search;
  double block_size, too_few; /* guesses that affect speed, never results */
  int32_t head_start;
  bool is_retry;     /* of the same sensors, whose neighbours are known */
  trajectory course; /* of the network in hand */
  point *points;
  cell_index sensors;
  marks sensor_marks, target_marks;
  uint16_t *arrived;
  vicinity *neighbours;           /* by slot */
  int32_t *lower_run, *upper_run; /* by slot */
  slot_set *queue;
  /* For the general search alone. */
  reception air;
  int32_t *stack, *near;
  int32_t *watchers; /* by slot of the targets */
};

/* The first three serve only the paper's kind of network. */
block_search search_portable, search_avx2, search_avx512, search_general;

growth_workspace *growth_new(const field *site, int32_t n, vector_path path,
                             allocator allocate);

/* Sets counts[g] to the number of arrivals that first meets goal g, or to
 * n + 1 if n are too few, and fills in `course`. */
void grow_field(const field *site, int32_t n, goal_list goals,
                const lineage *origin, const trajectory *course,
                growth_workspace *work, int32_t *counts);

#endif
