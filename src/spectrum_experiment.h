/* Replications of a network's critical counts, each by the kernel that suits
 * the network, the algorithm and the processor. All give the same counts. */
#ifndef DSPECTRUM_SPECTRUM_EXPERIMENT_H
#define DSPECTRUM_SPECTRUM_EXPERIMENT_H

#include "network_instance.h"
#include "spectrum_destruction.h"
#include "spectrum_growth.h"
#include "spectrum_joins.h"

/* One thread's memory: `growth` for a field that grows, or else the rest. */
typedef struct {
  growth_workspace *growth;
  instance *drawn;
  destruction *labels;
  joins *lanes;  /* NULL unless they may pay */
  double credit; /* the passes that they have been allowed, and not used */
} workbench;

typedef struct {
  network source; /* of one type */
  goal_list goals;
  destroyer *destroy;
  stream seed;
  uint64_t first;
  int32_t size;
  const lineage *family; /* NULL unless the replications are `members` of it */
  const int32_t *members;
  trajectory courses; /* with a column for each replication */
  int32_t *counts;    /* by goal, then replication */
  /* Set by experiment_prepare(). */
  int32_t done, per_task; /* replications */
  double allowance; /* the passes of a vector that plain growth is worth */
  workbench *benches;
} experiment;

/* Takes memory for so many `threads`, with `room` for a random graph's arcs,
 * and chooses a kernel. The first few replications may be `done` to that end.
 */
void experiment_prepare(experiment *self, vector_path path, int32_t threads,
                        int32_t room, allocator allocate);

/* A task of an experiment: the `per_task` replications that follow `done` and
 * the earlier tasks. Returns false if a graph has too little room. */
bool replicate(void *state, int32_t thread, int32_t index);

#endif
