#include "network_radio.h"

#include "network_window.h"

static bool can_links_fail(const radio *rules) {
  return rules->between_sensors.size > 0 || rules->to_sinks.size > 0;
}

reception reception_new(const radio *rules, int32_t n, allocator allocate) {
  if (!rules) return (reception){.rules = NULL};
  return (reception){.rules = rules,
                     .links =
                         NEW(allocate, stream, can_links_fail(rules) ? n : 0),
                     .near_sinks = NEW(allocate, int32_t, rules->sinks.size)};
}

void reception_draw(reception *self, const lineage *origin, int32_t from,
                    int32_t to) {
  if (!self->rules) return;
  self->sinks = stream_of_site(origin);
  for (int32_t i = from; can_links_fail(self->rules) && i < to;) {
    int32_t end = to;
    const stream source = scramble(stream_of_arrival(origin, i, &end));
    for (; i < end; i++)
      self->links[i] = draw_at(source, (uint64_t)i);
  }
}

bool is_any_sink_up(const radio *rules, const lineage *origin) {
  const stream sinks = stream_of_site(origin);
  for (int32_t sink = 0; sink < rules->sinks.size; sink++)
    if (happens(sinks, (uint64_t)sink, rules->uptime[sink])) return true;
  return false;
}

bool hears_sink(const reception *self, int32_t sensor, point location) {
  const radio *rules = self->rules;
  const int32_t count =
      cells_near(&rules->sinks, location, 0, self->near_sinks);
  for (int32_t i = 0; i < count; i++) {
    const int32_t sink = self->near_sinks[i];
    const double squared =
        squared_distance(location, rules->sinks.points[sink]);
    if (squared > rules->reach[sink] * rules->reach[sink]) continue;
    if (!happens(self->sinks, (uint64_t)sink, rules->uptime[sink])) continue;
    if (rules->to_sinks.size == 0 ||
        happens(self->links[sensor], (uint64_t)sink,
                chance_at(rules->to_sinks, squared)))
      return true;
  }
  return false;
}
