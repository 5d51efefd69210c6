/* The states engine: Monte Carlo for a layout whose parts have their own
 * chances.
 *
 * Each bit of a word is one random state of the network, so an OR joins 64 at
 * once. A run is 64 states, and a block is 8 runs on every processor. Random
 * words are keyed by part, run and binary digit, so no result depends on the
 * width of a vector, and a part that fails at one chance fails at any greater.
 */
#ifndef DSPECTRUM_STATES_H
#define DSPECTRUM_STATES_H

#include "base_vector_path.h"
#include "network_circuit.h"

enum { RUNS = 8, BLOCK = 64 * RUNS, MAX_DIGITS = 63 };

/* A bit for each state of a block. */
typedef struct {
  uint64_t run[RUNS];
} lanes;

/* Where a block's random words come from. */
typedef struct {
  stream source;
  uint64_t number;
} block_key;

/* An arc is drawn when it is first needed. To bound memory, any past this many
 * are drawn again each time. */
enum { KEPT_ARCS = 1 << 18 };

static inline int32_t kept_arcs(const circuit *wiring) {
  return MIN(wiring->unsure_start[wiring->net->n_nodes], KEPT_ARCS);
}

typedef struct states states;

typedef struct {
  /* Sets events[i] to the states in which an event of chance[i] happens. */
  void (*draw)(block_key key, const odds *chance, int32_t size, lanes *events);
  /* Sets `reached` and `coverage`. `dead` is by node, up to the first target.
   */
  void (*spread)(states *self, const lanes *dead, block_key links);
} states_path;

struct states {
  const circuit *wiring;
  const states_path *path;
  lanes *reached; /* by position; for a target, that it is covered */
  lanes coverage[MAX_DIGITS]; /* the binary digits of the weight covered */
  /* Scratch. */
  lanes
      *open; /* by position: the states in which it works, but is not reached */
  uint64_t *awake;   /* a bit for each position that has gains to pass on */
  lanes *at_least;   /* by number of watchers */
  lanes *drawn;      /* by unsure arc: the states in which it works */
  uint8_t *is_drawn; /* by unsure arc: a bit for each vector of those */
};

extern const states_path STATES_PORTABLE, STATES_AVX2, STATES_AVX512;

states *states_new(const circuit *wiring, vector_path path, allocator allocate);

/* By node, up to the first target, with no state marked. */
lanes *lanes_new(const graph *net, allocator allocate);

/* The states whose `coverage` is less than `goal`. */
lanes states_short_of(const states *self, int64_t goal);

/* What the random words of one part in one run count on from. */
static inline stream first_digit(stream part, uint64_t run) {
  return part + run * 64 * STREAM_STEP;
}

/* Which states among `asked`, of one run of a block, have this event. The
 * vector paths do the same for several runs at once. */
uint64_t draw_run(block_key key, int32_t run, uint64_t part, odds chance,
                  uint64_t asked);

#endif
