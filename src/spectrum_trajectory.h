/* How far a growing network has come at some checkpoints, which is what
 * splitting goes by. A plain run has no checkpoints. */
#ifndef DSPECTRUM_SPECTRUM_TRAJECTORY_H
#define DSPECTRUM_SPECTRUM_TRAJECTORY_H

#include "base.h"

/* In place of a coverage, while nothing has a path to a sink. */
enum { LONELY = -1 };

typedef struct {
  int32_t count;
  const int32_t *arrivals; /* by checkpoint, in increasing order */
  int32_t shift;           /* coverage is recorded in units of 2^shift */
  int32_t *covered; /* by checkpoint; not written once the last goal is met */
} trajectory;

static inline void record_coverage(const trajectory *course, int32_t checkpoint,
                                   int64_t weight, bool is_lonely) {
  course->covered[checkpoint] =
      is_lonely ? LONELY : (int32_t)(weight >> course->shift);
}

#endif
