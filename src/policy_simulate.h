/* The crude simulation of a time-based policy (sections V-B and V-C): every
 * sensor has a location and a life, and the graph is searched at each time
 * asked about. It uses neither a spectrum nor the growth algorithm. */
#ifndef DSPECTRUM_POLICY_SIMULATE_H
#define DSPECTRUM_POLICY_SIMULATE_H

#include "network_instance.h"

/* Epoch k, from 0, ends with visit k. A sensor's life is a uniform draw, and it
 * is dead once its distribution function has reached that draw. */
typedef struct {
  int32_t n_epochs, n_times;
  int32_t retire_after; /* the epochs that a sensor may serve */
  const int32_t *epoch; /* by time, increasing */
  /* By whole epochs lived, then moment, then type: the distribution function.
   * The moments are the times, and then the end of an epoch. */
  const double *failed;
  double fixed_cost;
  const double *unit_cost; /* by type */
} schedule;

/* Each has an entry for every time. */
typedef struct {
  double *goals_met;
  double *visit_cost; /* of the visit that ends the time's epoch */
  double *total_cost; /* of that visit and all before it */
} history;

typedef struct {
  instance *drawn;
  double *life;
  int32_t *born, *alive;
  search_marks marks;
} simulation;

simulation *simulation_new(const network *source, int32_t room,
                           allocator allocate);

/* Returns false if there is no room for the arcs. */
bool simulate_history(const schedule *plan, goal_list goals, stream source,
                      simulation *work, history out);

#endif
