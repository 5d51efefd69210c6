/* Failing states where failure is rare, by splitting.
 *
 * States are drawn at chances of death so high that many fail. Level by level,
 * some dead sensors are then revived, which leaves a sample at lower chances,
 * and the states that now work are replaced by copies of those that still fail.
 * Each lane of a flock is a population of its own, with one draw of sinks and
 * links, so copying is a blend of words. Its weight is the product of the
 * shares that were kept, which makes every estimate unbiased. */
#ifndef DSPECTRUM_STATES_DESCENT_H
#define DSPECTRUM_STATES_DESCENT_H

#include "states.h"

enum { MAX_COPIES = 64 };

typedef struct {
  uint64_t number;
  int32_t n_copies;
  lanes *dead[MAX_COPIES]; /* by copy, then node */
  lanes failing[MAX_COPIES];
  double weight[BLOCK];
} flock;

/* The chances, by sensor, with which a level is reached from the one before. */
typedef struct {
  int32_t number;
  stream seed;
  int64_t goal;
  const odds *before;  /* of being dead there, or NULL at the first level */
  const odds *stays;   /* of being dead here, if dead there */
  const odds *redrawn; /* of being drawn afresh, so that copies drift apart */
} level;

typedef struct {
  states *found;
  lanes *proposal, *chosen;
} descent_workspace;

void flock_init(flock *self, uint64_t number, int32_t n_copies,
                const graph *net, allocator allocate);

block_key flock_links(const flock *self, stream seed);

/* Takes one copy to a level. At the first, a state whose sinks and links rule
 * out the goal is no failure, since no sensor bears on it. */
void descend(flock *self, int32_t copy, const level *to,
             descent_workspace work);

/* Fills every copy with the states that fail at a level, and weighs them. */
void regroup(flock *self, const level *at, int32_t n);

#endif
