/* A condition-based policy: inspect every epoch, and top up to n when at most
 * `threshold` are alive. Where sensors lie has nothing to do with their ages,
 * so it is enough to follow how many of each age are left. */
#ifndef DSPECTRUM_POLICY_COHORTS_H
#define DSPECTRUM_POLICY_COHORTS_H

#include "policy_toll.h"

typedef struct {
  int32_t n, threshold;
  int32_t warm_up, n_epochs; /* the least epochs to discard, and to count */
  int32_t most_epochs;
  /* Ages are whole epochs. The last age stands for all older ones too. */
  int32_t n_ages, n_curved, n_knots;
  const double *start_share; /* by age: its share of those no younger */
  const double *knot;        /* shares of an epoch, rising from 0 to 1 */
  /* The chance that a sensor which works at an epoch's start `dies` in it, by
   * age. For the first `n_curved` ages, then by knot, the chance that it
   * `dies_by` then. Chances are linear in time between those that are given. */
  const double *dies, *dies_by;
  double dead_on_arrival;
  /* Each epoch is looked at once, at a uniform draw to this power. */
  double haste;
  const double *log_factorial;
} inspection_policy;

/* The sensors that work, by the epoch in which they were `born`. Each array has
 * room for n. `early` and `whole` hold the chances of death in one epoch. */
typedef struct {
  int32_t count, alive;
  int32_t *born, *size;
  double *early, *whole;
} cohort_list;

cohort_list cohorts_new(int32_t n, allocator allocate);

/* Each is by number alive, 0 to n. Two count the epochs that start with it and
 * the inspections that find it. Two are unbiased estimates that reach far into
 * the tail: of the time spent at it, and of the epochs that end with it. */
enum { OCCUPANCY_PARTS = 4 };
typedef struct {
  double *at_start, *inspected, *over_time, *at_end;
} occupancy;

/* Runs one chain, adding to `seen`. Returns false if `most_epochs` are too few.
 */
bool follow_cohorts(const inspection_policy *policy, stream source,
                    cohort_list cohorts, occupancy seen);

#endif
