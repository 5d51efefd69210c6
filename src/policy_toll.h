/* How many sensors die between an inspection and some moment before the next.
 * Outages may need far more deaths than a run ever meets, so the upper tail of
 * that toll is sampled on purpose. */
#ifndef DSPECTRUM_POLICY_TOLL_H
#define DSPECTRUM_POLICY_TOLL_H

#include "reliability_binomial.h"

/* Groups of sensors, each of whose members dies with the same `chance`. */
typedef struct {
  int32_t count;
  const int32_t *size;
  const double *chance;
} exposure;

/* Tolls above the first edge are rare. They fall into bands: band b runs from
 * above edge[b] to edge[b + 1]. The last edge is the number exposed. */
enum { RARE_BANDS = 3 };
typedef struct {
  int32_t edge[RARE_BANDS + 1];
} toll_bands;

toll_bands bands_of(exposure risk);

/* Draws a toll with the odds of death raised until the `band` is typical, and
 * returns it. `*weight` is its likelihood ratio, or 0 if it misses the band, so
 * that the mean weight at each toll in the band is that toll's probability. */
int32_t draw_rare_toll(exposure risk, toll_bands bands, int32_t band,
                       const double *log_factorial, stream *source,
                       double *weight);

#endif
