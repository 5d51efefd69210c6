/* NOLINTNEXTLINE(bugprone-reserved-identifier): asks for sched_getaffinity() */
#define _GNU_SOURCE
#include "base_threads.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

typedef struct {
  task *perform;
  void *state;
  int64_t next, end, chunk;
  int32_t n_threads; /* that have begun */
  bool is_abandoned;
} batch;

/* Tasks are taken a few at a time, so a thread that gets no processor holds up
 * little, and one that can't be started holds up nothing. */
static void *work_on(void *shared) {
  batch *self = shared;
  const int32_t thread =
      __atomic_fetch_add(&self->n_threads, 1, __ATOMIC_RELAXED);
  while (!__atomic_load_n(&self->is_abandoned, __ATOMIC_RELAXED)) {
    const int64_t first =
        __atomic_fetch_add(&self->next, self->chunk, __ATOMIC_RELAXED);
    if (first >= self->end) break;
    for (int64_t i = first; i < MIN(first + self->chunk, self->end); i++)
      if (!self->perform(self->state, thread, (int32_t)i)) {
        __atomic_store_n(&self->is_abandoned, true, __ATOMIC_RELAXED);
        break;
      }
  }
  return NULL;
}

/* Returns how many started. They block all signals, because R's handlers must
 * run on its own thread. */
static int32_t start_helpers(int32_t wanted, pthread_t *helpers, batch *work) {
#ifndef _WIN32
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
#endif
  int32_t started = 0;
  while (started < wanted &&
         pthread_create(&helpers[started], NULL, work_on, work) == 0)
    started++;
#ifndef _WIN32
  pthread_sigmask(SIG_SETMASK, &before, NULL);
#endif
  return started;
}

bool run_batch(int32_t threads, int32_t from, int32_t to, task *perform,
               void *state) {
  threads = MAX(MIN(MIN(threads, MAX_THREADS), to - from), 1);
  const int32_t chunk = (to - from) / (128 * threads) + 1;
  batch work = {perform, state, from, to, chunk, 0, false};
  pthread_t helpers[MAX_THREADS];
  const int32_t started =
      threads > 1 ? start_helpers(threads - 1, helpers, &work) : 0;
  work_on(&work);
  for (int32_t i = 0; i < started; i++)
    pthread_join(helpers[i], NULL);
  return !work.is_abandoned;
}

int32_t count_processors(void) {
#ifdef _WIN32
  const long count = pthread_num_processors_np();
#else
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return MIN(CPU_COUNT(&allowed), MAX_THREADS);
#endif
  const long count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
  return (int32_t)MAX(MIN(count, MAX_THREADS), 1);
}

double clock_seconds(void) {
  struct timespec now = {0, 0};
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
