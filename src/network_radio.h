/* How a field departs from the paper's mesh of discs with perfect sinks. */
#ifndef DSPECTRUM_NETWORK_RADIO_H
#define DSPECTRUM_NETWORK_RADIO_H

#include <math.h>

#include "base_random.h"
#include "network_cells.h"

/* The chance that a link works, in equal steps of distance from 0. With no
 * steps, every link does. */
typedef struct {
  int32_t size;
  double steps_per_length;
  const double *chance;
} chance_table;

typedef struct {
  bool relays;        /* whether sensors pass on each other's readings */
  int32_t redundancy; /* the connected sensors that a target needs */
  cell_index sinks;   /* with the longest of their reaches */
  const double *reach, *uptime; /* by sink */
  chance_table between_sensors, to_sinks;
} radio;

/* Which sinks and links work in one replication. A link is drawn from the
 * stream of its later end, so a clone keeps the links that it inherits. */
typedef struct {
  const radio *rules;
  stream sinks;
  stream *links;       /* by sensor */
  int32_t *near_sinks; /* scratch */
} reception;

/* Does nothing, as does reception_draw(), if there are no `rules`. */
reception reception_new(const radio *rules, int32_t n, allocator allocate);

/* Draws the sinks, and the links of the arrivals `from` <= i < `to`. */
void reception_draw(reception *self, const lineage *origin, int32_t from,
                    int32_t to);

bool is_any_sink_up(const radio *rules, const lineage *origin);

/* Whether a sensor at this location has a link that works to a sink that is up.
 */
bool hears_sink(const reception *self, int32_t sensor, point location);

static inline double chance_at(chance_table table, double squared) {
  const double step = sqrt(squared) * table.steps_per_length;
  return table.chance[(int32_t)MIN(step, table.size - 1)];
}

/* For two sensors that are in reach, at this `squared` distance. */
static inline bool link_works(const reception *self, int32_t a, int32_t b,
                              double squared) {
  const radio *rules = self->rules;
  return rules->between_sensors.size == 0 ||
         happens(self->links[MAX(a, b)],
                 (uint64_t)rules->sinks.size + (uint64_t)MIN(a, b),
                 chance_at(rules->between_sensors, squared));
}

#endif
