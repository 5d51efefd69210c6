/* What one more working sensor would add to states that fall short.
 *
 * Few states of a block differ near any one sensor, so this takes a run at a
 * time, and follows only what the sensor changes. */
#ifndef DSPECTRUM_STATES_RESCUE_H
#define DSPECTRUM_STATES_RESCUE_H

#include "states.h"

typedef struct {
  int32_t index, to;
} open_arc;

typedef struct {
  const circuit *wiring;
  /* By position, in the run in hand. */
  uint64_t *reached;
  uint64_t *open;   /* the states in which it works, but is not reached */
  uint64_t *gained; /* by the sensor on trial */
  uint64_t *unsent; /* those gains that it has yet to pass on */
  int32_t *changed, *stack;
  uint64_t *at_least; /* by number of watchers */
  /* Each node's arcs to those that are open in any state, from its own first
   * arc up to `open_end`, or -1 until they are needed. */
  open_arc *open_arcs;
  int32_t *open_end;
} rescue;

rescue *rescue_new(const circuit *wiring, allocator allocate);

/* One run of a block that `found` has just spread, and what to make of it. */
typedef struct {
  const states *found;
  const lanes *dead;
  block_key links;
  int32_t run;
  uint64_t failing; /* the states to try, all of which are short of `goal` */
  const double *weight; /* of each of the 64 */
  int64_t goal;
  double softness;
} rescue_trial;

/* Sets score[i], for each sensor i + 1, to the weighted sum, over the states in
 * which it is dead, of how much less it would make their harm. A shortfall of s
 * does the harm s / (s + softness), so with no softness this counts rescues. */
void score_rescues(rescue *self, const rescue_trial *trial, double *score);

#endif
