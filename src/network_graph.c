#include "network_graph.h"

#include <string.h>

search_marks search_marks_new(const graph *net, allocator allocate) {
  const int32_t size = net->n_nodes + 1;
  return (search_marks){NEW(allocate, bool, size),
                        NEW(allocate, int32_t, net->redundancy > 1 ? size : 0),
                        NEW(allocate, int32_t, size)};
}

void search_marks_clear(const graph *net, search_marks marks) {
  const size_t size = (size_t)net->n_nodes;
  memset(marks.seen, 0, size * sizeof *marks.seen);
  if (net->redundancy > 1)
    memset(marks.watchers, 0, size * sizeof *marks.watchers);
}

int64_t covered_weight(const graph *net, const int32_t *fails_at, int32_t now,
                       search_marks marks) {
  search_marks_clear(net, marks);
  int64_t covered = 0;
  int32_t end = 0;
  marks.seen[0] = true;
  marks.queue[end++] = 0;
  for (int32_t next = 0; next < end; next++) {
    const int32_t from = marks.queue[next];
    covered += node_weight(net, from);
    for (int32_t arc = net->start[from]; arc < net->start[from + 1]; arc++) {
      const int32_t to = net->head[arc];
      if (marks.seen[to] || fails_at[to] <= now) continue;
      if (!gets_through(net, from, arc, marks.watchers)) continue;
      marks.seen[to] = true;
      marks.queue[end++] = to;
    }
  }
  return end > 1 ? covered : -1;
}
