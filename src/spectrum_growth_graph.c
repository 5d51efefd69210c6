/* The growth algorithm on a given graph: undo the failures from the last to the
 * first, and stop when the last goal is met. */
#include "spectrum_destruction.h"

#include <string.h>

/* Connects `node`, and all that has arrived and is then in reach. A node that
 * is reached before it arrives waits under the number of its failure. Returns
 * the weight gained. */
static int64_t connect(const graph *net, int32_t node, int32_t failure,
                       destruction *work, int32_t *connected) {
  const search_marks marks = work->marks;
  int32_t *stack = marks.queue, *waiting = work->first, size = 0;
  int64_t gain = 0;
  stack[size++] = node;
  while (size > 0) {
    const int32_t from = stack[--size];
    gain += node_weight(net, from);
    ++*connected;
    for (int32_t arc = net->start[from]; arc < net->start[from + 1]; arc++) {
      const int32_t to = net->head[arc];
      if (marks.seen[to] || !gets_through(net, from, arc, marks.watchers))
        continue;
      marks.seen[to] = true;
      if (work->fails_at[to] >= failure)
        stack[size++] = to;
      else
        waiting[work->fails_at[to]] = to;
    }
  }
  return gain;
}

void trace_growth(const graph *net, goal_list goals, const trajectory *course,
                  destruction *work, int32_t *counts) {
  int32_t *waiting = work->first;
  const int32_t never = net->n + 1;
  search_marks_clear(net, work->marks);
  memset(waiting, 0, ((size_t)never + 1) * sizeof *waiting);
  work->marks.seen[0] = true;
  int64_t covered = 0;
  int32_t met = 0, connected = 0, failure = never;
  for (int32_t checkpoint = 0; checkpoint <= course->count; checkpoint++) {
    const bool is_traced = checkpoint < course->count;
    const int32_t pause = is_traced ? never - course->arrivals[checkpoint] : 1;
    for (; failure >= pause; failure--) {
      if (failure < never && !waiting[failure]) continue;
      covered += connect(net, waiting[failure], failure, work, &connected);
      while (connected > 1 && covered >= goals.weight[met]) {
        counts[met++] = never - failure;
        if (met == goals.count) return;
      }
    }
    if (is_traced) record_coverage(course, checkpoint, covered, connected <= 1);
  }
  while (met < goals.count)
    counts[met++] = never;
}

void destroy_by_growth(const graph *net, goal_list goals, destruction *work,
                       int32_t *counts) {
  trace_growth(net, goals, &(const trajectory){.count = 0}, work, counts);
}
