/* The binomial number of sensors alive. Both the chance of being alive and that
 * of being dead are given, because either may be too small to recover from the
 * other. */
#ifndef DSPECTRUM_RELIABILITY_BINOMIAL_H
#define DSPECTRUM_RELIABILITY_BINOMIAL_H

#include "base_random.h"

/* A distribution on 0 to n that is zero outside `low` to `high`. Entries
 * outside that range are not set. */
typedef struct {
  int32_t low, high;
  double *mass;
} count_distribution;

/* Adds `weight` times a binomial distribution to `sum`, which is empty if its
 * `low` exceeds its `high`. Its tails stop once they are under `least` times
 * its mode. `scratch` has room for n + 1. */
void add_binomial(int32_t n, double alive, double dead, double weight,
                  double least, count_distribution *sum, double *scratch);

/* The mean of values[count]. */
double expected_value(count_distribution counts, const double *values);

/* The mean of a table with a dimension for each of several independent counts,
 * the first varying fastest. A step along dimension i is stride[i] entries. */
double expected_cell(const count_distribution *counts, const size_t *stride,
                     int32_t n_counts, const double *table);

/* The variance, over the critical count K, of the chance that fewer than K are
 * alive: M times the paper's equation (2). exceeds[m] is P(K > m), and `mean`
 * is its expected value. `alive` may be the difference of two distributions. */
double variance_over_counts(count_distribution alive, const double *exceeds,
                            double mean);

/* How many of n die, each with probability `dead`. log_factorial[k] is log(k!)
 * for k up to n. */
int32_t draw_binomial(int32_t n, double dead, const double *log_factorial,
                      stream *source);

#endif
