#include "spectrum_heap.h"

heap heap_new(int32_t n_nodes, allocator allocate) {
  const heap queue = {0, NEW(allocate, int32_t, n_nodes),
                      NEW(allocate, int32_t, n_nodes)};
  for (int32_t node = 0; node < n_nodes; node++)
    queue.index[node] = -1;
  return queue;
}

static void put(heap *queue, int32_t index, int32_t node) {
  queue->node[index] = node;
  queue->index[node] = index;
}

void heap_raise(heap *queue, const int32_t *key, int32_t node) {
  int32_t index = queue->index[node] < 0 ? queue->size++ : queue->index[node];
  while (index > 0 && key[queue->node[(index - 1) / 2]] < key[node]) {
    put(queue, index, queue->node[(index - 1) / 2]);
    index = (index - 1) / 2;
  }
  put(queue, index, node);
}

int32_t heap_pop(heap *queue, const int32_t *key) {
  const int32_t top = queue->node[0], last = queue->node[--queue->size];
  int32_t index = 0;
  for (int32_t child = 1; child < queue->size; child = 2 * index + 1) {
    child += child + 1 < queue->size &&
             key[queue->node[child + 1]] > key[queue->node[child]];
    if (key[queue->node[child]] <= key[last]) break;
    put(queue, index, queue->node[child]);
    index = child;
  }
  put(queue, index, last);
  queue->index[top] = -1;
  return top;
}
