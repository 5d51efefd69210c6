/* A random field: fixed sinks and targets, and sensors that fall at random. */
#ifndef DSPECTRUM_NETWORK_FIELD_H
#define DSPECTRUM_NETWORK_FIELD_H

#include "network_radio.h"
#include "network_sampler.h"

typedef struct {
  box bounds;
  double comm_reach;
  const sampler *drops; /* by type of sensor */
  int32_t n_sinks;
  const point *sinks;
  cell_index targets;    /* with the sensing reach */
  const int64_t *weight; /* by target; NULL if every target counts 1 */
  const radio *rules;    /* NULL for the paper's kind of network */
} field;

#endif
