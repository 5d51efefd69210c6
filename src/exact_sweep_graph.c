#include "exact_sweep_graph.h"

#include <string.h>

static lists lists_new(int32_t count, int32_t items, allocator allocate) {
  return (lists){ZEROED(allocate, int32_t, count + 2),
                 NEW(allocate, int32_t, items)};
}

/* List j of the result holds i wherever list i holds j. */
static lists transposed(lists all, int32_t count, int32_t new_count,
                        allocator allocate) {
  const lists out = lists_new(new_count, all.start[count], allocate);
  for (int32_t i = 0; i < all.start[count]; i++)
    out.start[all.item[i] + 2]++;
  for (int32_t j = 1; j < new_count + 2; j++)
    out.start[j] += out.start[j - 1];
  for (int32_t i = 0; i < count; i++)
    EACH_IN (j, all, i)
      out.item[out.start[*j + 1]++] = i;
  return out;
}

/* The arcs out of the nodes that are `live`, to nodes from `low` to `high` - 1
 * that are `wanted`, if that is given. Heads count from `low`. */
static lists arcs_of(const graph *net, const bool *live, int32_t low,
                     int32_t high, const bool *wanted, allocator allocate) {
  const lists out =
      lists_new(net->first_target, net->start[net->n_nodes], allocate);
  for (int32_t from = 0, size = 0; from < net->first_target; from++) {
    for (int32_t arc = net->start[from]; arc < net->start[from + 1]; arc++) {
      const int32_t to = net->head[arc];
      if (live[from] && to >= low && to < high && to != from &&
          (!wanted || wanted[to]))
        out.item[size++] = to - low;
    }
    out.start[from + 1] = size;
  }
  return out;
}

/* Marks all that the marked nodes lead to, going on only through the nodes
 * after `n_barred`. */
static void flood(lists arcs, int32_t count, int32_t n_barred, bool *marked,
                  allocator allocate) {
  int32_t *stack = NEW(allocate, int32_t, count), size = 0;
  for (int32_t node = 0; node < count; node++)
    if (marked[node]) stack[size++] = node;
  while (size > 0) {
    const int32_t from = stack[--size];
    EACH_IN (to, arcs, from) {
      if (!marked[*to] && *to > n_barred) stack[size++] = *to;
      marked[*to] = true;
    }
  }
}

static lists merged(lists a, lists b, int32_t count, allocator allocate) {
  const lists out = lists_new(count, a.start[count] + b.start[count], allocate);
  int32_t *last_in = ZEROED(allocate, int32_t, count), size = 0;
  for (int32_t i = 0; i < count; out.start[++i] = size)
    for (int32_t side = 0; side < 2; side++) {
      const lists half = side ? a : b;
      EACH_IN (j, half, i) {
        if (last_in[*j] != i + 1) out.item[size++] = *j;
        last_in[*j] = i + 1;
      }
    }
  return out;
}

/* For each node, the nearest other that lies on all its paths to node 0. These
 * are the roots of the blocks in Hopcroft and Tarjan's depth-first search. */
static const int32_t *bottlenecks(lists edges, int32_t count,
                                  allocator allocate) {
  int32_t *parent = ZEROED(allocate, int32_t, count);
  int32_t *rank = ZEROED(allocate, int32_t, count);
  int32_t *low = ZEROED(allocate, int32_t, count);
  int32_t *tried = ZEROED(allocate, int32_t, count);
  int32_t *found = NEW(allocate, int32_t, count), n_found = 0;
  parent[0] = -1, rank[0] = low[0] = ++n_found;
  for (int32_t node = 0; node >= 0;) {
    if (tried[node] == size_of_list(edges, node)) {
      const int32_t child = node;
      node = parent[child];
      if (node >= 0) low[node] = MIN(low[node], low[child]);
      continue;
    }
    const int32_t other = edges.item[edges.start[node] + tried[node]++];
    if (rank[other] > 0) {
      low[node] = MIN(low[node], rank[other]);
    } else {
      parent[other] = node, found[n_found] = other;
      rank[other] = low[other] = ++n_found;
      node = other;
    }
  }
  for (int32_t i = 1; i < n_found; i++) {
    const int32_t node = found[i], above = parent[node];
    if (low[node] < rank[above]) parent[node] = parent[above];
  }
  return parent;
}

/* Drops each node's arc, if it has one, to its `back`. */
static void drop_arcs(lists arcs, int32_t count, const int32_t *back) {
  for (int32_t from = 0, arc = 0, size = 0; from < count; from++) {
    for (; arc < arcs.start[from + 1]; arc++)
      if (arcs.item[arc] != back[from]) arcs.item[size++] = arcs.item[arc];
    arcs.start[from + 1] = size;
  }
}

sweep_graph sweep_graph_new(const graph *net, int32_t n_parts,
                            allocator allocate) {
  const int32_t size = net->first_target;
  sweep_graph self = {.net = net,
                      .n_nodes = size,
                      .n_targets = net->n_nodes - size,
                      .is_hot = ZEROED(allocate, bool, size)};
  bool *live = ZEROED(allocate, bool, size);
  bool *wanted = memset(NEW(allocate, bool, size), true, (size_t)size);
  const lists every_arc = arcs_of(net, wanted, 0, size, NULL, allocate);
  const lists edges = merged(
      every_arc, transposed(every_arc, size, size, allocate), size, allocate);
  const int32_t *back = bottlenecks(edges, size, allocate);
  drop_arcs(every_arc, size, back);
  live[0] = self.is_hot[0] = true;
  flood(every_arc, size, 0, live, allocate);
  flood(every_arc, size, n_parts, self.is_hot, allocate);
  self.watches = arcs_of(net, live, size, net->n_nodes, NULL, allocate);
  self.watchers = transposed(self.watches, size, self.n_targets, allocate);

  for (int32_t node = 0; node < size; node++)
    wanted[node] = size_of_list(self.watches, node) > 0;
  flood(transposed(every_arc, size, size, allocate), size, 0, wanted, allocate);
  for (int32_t node = 0; node < size; node++)
    wanted[node] &= !self.is_hot[node];
  self.feeds = arcs_of(net, live, 0, size, wanted, allocate);
  drop_arcs(self.feeds, size, back);
  self.fed_by = transposed(self.feeds, size, size, allocate);
  self.neighbours = merged(self.feeds, self.fed_by, size, allocate);
  return self;
}
