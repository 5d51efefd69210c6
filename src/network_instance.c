#include "network_instance.h"

#include "network_window.h"

instance *instance_new(const network *source, int32_t room,
                       allocator allocate) {
  const field *site = source->site;
  const int32_t n = source->n;
  instance *self = NEW(allocate, instance, 1);
  *self = (instance){.source = source,
                     .net = source->fixed,
                     .arrivals = NEW(allocate, int32_t, n)};
  if (!site) return self;

  const int32_t n_nodes = 1 + n + site->targets.size;
  self->points = NEW(allocate, point, n);
  self->cells = cells_new(site->bounds, site->comm_reach, n, allocate);
  self->air = reception_new(site->rules, n, allocate);
  self->room = room;
  self->start = NEW(allocate, int32_t, n_nodes + 1);
  /* One node's arcs are written before the room is checked again. */
  self->head = NEW(allocate, int32_t, (size_t)room + (size_t)n_nodes);
  self->net = (graph){.n = n,
                      .first_target = n + 1,
                      .n_nodes = n_nodes,
                      .start = self->start,
                      .head = self->head,
                      .weight = site->weight,
                      .redundancy = site->rules ? site->rules->redundancy : 1};
  return self;
}

/* Each of these two writes some arcs to `head`, and returns how many. */
static int32_t link_sinks(const instance *self, int32_t *head) {
  const field *site = self->source->site;
  int32_t arcs = 0;
  for (int32_t i = 0; !site->rules && i < site->n_sinks && arcs <= self->room;
       i++)
    arcs += cells_near(&self->cells, site->sinks[i], 1, head + arcs);
  for (int32_t i = 0; site->rules && i < self->net.n; i++)
    if (hears_sink(&self->air, i, self->points[i])) head[arcs++] = 1 + i;
  return arcs;
}

static int32_t link_sensor(const instance *self, int32_t sensor,
                           int32_t *head) {
  const radio *rules = self->air.rules;
  if (rules && !rules->relays) return 0;
  const point from = self->points[sensor];
  const int32_t near = cells_near(&self->cells, from, 1, head);
  if (!rules || rules->between_sensors.size == 0) return near;
  int32_t arcs = 0;
  for (int32_t i = 0; i < near; i++) {
    const int32_t other = head[i] - 1;
    head[arcs] = head[i];
    arcs += link_works(&self->air, sensor, other,
                       squared_distance(from, self->points[other]));
  }
  return arcs;
}

bool instance_link(instance *self) {
  const field *site = self->source->site;
  const int32_t n = self->net.n;
  cells_fill(&self->cells, self->points, n);
  self->start[0] = 0;
  int32_t arcs = link_sinks(self, self->head);
  for (int32_t i = 0; i < n && arcs <= self->room; i++) {
    self->start[1 + i] = arcs;
    arcs += link_sensor(self, i, self->head + arcs);
    arcs +=
        cells_near(&site->targets, self->points[i], n + 1, self->head + arcs);
  }
  for (int32_t node = n + 1; node <= self->net.n_nodes; node++)
    self->start[node] = arcs;
  return arcs <= self->room;
}

void instance_draw_links(instance *self, const lineage *origin) {
  self->net.links = stream_of_site(origin);
  reception_draw(&self->air, origin, 0, self->source->n);
}

bool instance_draw(instance *self, const lineage *origin) {
  const network *source = self->source;
  instance_draw_links(self, origin);
  for (int32_t i = 0; i < source->n; i++)
    self->arrivals[i] = i + 1;
  for (int32_t type = 0; type < source->n_types; type++) {
    const int32_t from = source->type_start[type];
    const int32_t to = source->type_start[type + 1];
    if (source->site)
      drop_sensors(&source->site->drops[type], origin, from, to, self->points);
    else
      shuffle(origin, from, to, self->arrivals);
  }
  return !source->site || instance_link(self);
}
