/* Independent tasks on POSIX threads, which are started for a batch and joined
 * after it. None outlives a call, so a forked child inherits nothing that could
 * hang, and none spins on a busy machine. */
#ifndef DSPECTRUM_BASE_THREADS_H
#define DSPECTRUM_BASE_THREADS_H

#include "base.h"

enum { MAX_THREADS = 1024 };

/* A task may run on any `thread`, counted from 0. It must not call R, and
 * returns false to abandon the run. */
typedef bool task(void *state, int32_t thread, int32_t index);

/* Performs the tasks `from` <= index < `to`, on the calling thread and up to
 * `threads` - 1 more. Returns false if one of them did. */
bool run_batch(int32_t threads, int32_t from, int32_t to, task *perform,
               void *state);

/* How many processors this process may use. */
int32_t count_processors(void);

/* Seconds, on a clock that never goes back. */
double clock_seconds(void);

#endif
