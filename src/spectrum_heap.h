/* A binary heap of nodes that yields the one with the largest key first. */
#ifndef DSPECTRUM_SPECTRUM_HEAP_H
#define DSPECTRUM_SPECTRUM_HEAP_H

#include "base.h"

typedef struct {
  int32_t size;
  int32_t *node;
  int32_t *index; /* by node: where it is, or -1 */
} heap;

heap heap_new(int32_t n_nodes, allocator allocate);

/* Adds `node`, or moves it up after its key has risen. */
void heap_raise(heap *queue, const int32_t *key, int32_t node);

int32_t heap_pop(heap *queue, const int32_t *key);

#endif
