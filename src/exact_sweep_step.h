/* One step of the sweep: settling whether one more node works.
 *
 * All that the nodes already settled mean to the rest is a state. Each node of
 * the border has a slot, and a set of slots is a word of bits. A state is a
 * sequence of words:
 *
 *   the slack: how much more weight may be lost;
 *   for each slot, its feeders: those that reach it through settled nodes that
 *     work, or HOT if the sinks do;
 *   a claim for each kind of target whose fate is open, in a fixed order.
 *
 * A claim is the `rest` of its watchers, which are still to come; the feeders
 * of those that are settled and work; and its weight. Unless targets need
 * several watchers, those feeders are merged into one word. */
#ifndef DSPECTRUM_EXACT_SWEEP_STEP_H
#define DSPECTRUM_EXACT_SWEEP_STEP_H

#include "exact_sweep_order.h"

typedef uint64_t slot_bits;
#define HOT (UINT64_C(1) << MOST_SLOTS)

/* A set of watchers, as its first in the order and a link to the others. Rest 0
 * is empty. Targets whose remaining watchers are the same share a rest. */
typedef struct {
  int32_t step, next, size;
  int64_t weight; /* of the targets that have just these watchers */
  /* Its members on the border, and whether that is all, as at `known_at`. */
  slot_bits slots;
  bool is_all_near;
  int32_t known_at;
} rest;

typedef struct {
  const sweep_graph *net;
  const int32_t *order;
  rest *rests;
  /* By step. The rests that start there follow those of the next step. */
  int32_t *first_rest;
  int32_t claim_size; /* in words */
  int32_t most_words; /* in a state */
  int16_t *slot;      /* by node, or -1 */
  /* By slot: the feeders that have an arc to it. */
  slot_bits direct[MOST_SLOTS];
  slot_bits in_use;
  int64_t unseen_weight; /* of the targets with no watcher settled */
  int32_t hot_to_come;   /* that lead anywhere */
  /* Of the step in hand. */
  int32_t step, own_slot, slots_before, slots_after;
  slot_bits own_bit, own_feeders, fed;
} stepper;

/* What a step returns, in place of a length, once the outcome is certain. */
enum { FAILS = -1, WORKS = -2 };

stepper stepper_new(const sweep_graph *net, const int32_t *order,
                    allocator allocate);

/* Moves on to the next node in the order. */
void begin_step(stepper *self);

/* Writes the state that follows `before`, and returns its length. */
int32_t take_step(stepper *self, const uint64_t *before, int32_t length,
                  bool works, uint64_t *after);

#endif
