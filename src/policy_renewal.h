/* One place in a network, as a renewal process on the grid of visits. A share
 * is the chance that a visit puts a new sensor there. Every sum has only
 * positive terms, so small chances keep their digits. */
#ifndef DSPECTRUM_POLICY_RENEWAL_H
#define DSPECTRUM_POLICY_RENEWAL_H

#include "base.h"

/* By the whole intervals that a sensor has served, from 0: the chance that it
 * is `alive` at some moment of the next one, and that it has `died` in that
 * interval by then. */
typedef struct {
  const double *alive, *died;
} age_table;

/* The sum over ages below `ages` of latest[-age] * by_age[age]. */
double sum_over_ages(const double *latest, const double *by_age, int32_t ages);

/* Sets share[0] to share[visits]. `interval` describes the end of an interval,
 * for MIN(visits, retire_after) ages. */
void renew(age_table interval, int32_t retire_after, int32_t visits,
           double *share);

/* The sum over visits of `weight` times the chance that a visit replaces
 * anything. By visit, then type, `log_kept` is log(1 - share). */
double weigh_busy_visits(int32_t visits, const double *weight,
                         const double *log_kept, int32_t n_types,
                         const int32_t *sizes);

#endif
