/* One random instance of a network: its graph, and the order in which its
 * sensors arrive. This is steps 3 and 4 of the paper's Algorithm 1. */
#ifndef DSPECTRUM_NETWORK_INSTANCE_H
#define DSPECTRUM_NETWORK_INSTANCE_H

#include "network_field.h"
#include "network_graph.h"

/* A field if `site` is set, and otherwise the layout `fixed`. Sensors are
 * numbered type by type, from 0. */
typedef struct {
  const field *site;
  graph fixed;
  int32_t n, n_types;
  const int32_t *type_start; /* by type, and one more: its first sensor */
} network;

typedef struct {
  const network *source;
  graph net;
  int32_t *arrivals; /* each type's nodes, in their order of arrival */
  /* The rest is for fields alone. */
  point *points;
  cell_index cells;
  reception air;
  int32_t room, *start, *head;
} instance;

/* An instance of a field has room for `room` arcs. */
instance *instance_new(const network *source, int32_t room, allocator allocate);

/* Draws which sinks and links work. */
void instance_draw_links(instance *self, const lineage *origin);

/* Does that, and drops and links a field's sensors, or shuffles a layout's.
 * This and instance_link() return false if there is no room for the arcs. */
bool instance_draw(instance *self, const lineage *origin);

/* Rebuilds a field's graph from `points`, in time linear in its size. */
bool instance_link(instance *self);

#endif
