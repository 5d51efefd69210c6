#include "reliability_binomial.h"

#include <math.h>

/* Relative to the mode. Sums of smaller terms would be subnormal, and slow. */
#define NEGLIGIBLE 1e-280

static int32_t mode_of(int32_t n, double chance) {
  return MIN((int32_t)((n + 1.0) * chance), n);
}

void add_binomial(int32_t n, double alive, double dead, double weight,
                  double least, count_distribution *sum, double *scratch) {
  least = MAX(least, NEGLIGIBLE);
  /* Outwards from the mode, every step shrinks, so nothing overflows. */
  int32_t low = dead > 0 ? mode_of(n, alive) : n, high = low;
  double total = scratch[low] = 1;
  for (double term = 1; high < n && term > least; total += term) {
    term *= (n - high) * alive / ((high + 1) * dead);
    scratch[++high] = term;
  }
  for (double term = 1; low > 0 && term > least; total += term) {
    term *= low * dead / ((n - low + 1) * alive);
    scratch[--low] = term;
  }
  if (sum->low > sum->high)
    *sum = (count_distribution){low, low - 1, sum->mass};
  while (sum->low > low)
    sum->mass[--sum->low] = 0;
  while (sum->high < high)
    sum->mass[++sum->high] = 0;
  const double scale = weight / total;
  for (int32_t count = low; count <= high; count++)
    sum->mass[count] += scale * scratch[count];
}

double expected_value(count_distribution counts, const double *values) {
  /* Two sums, so that each addition need not wait for the one before. */
  double even = 0, odd = 0;
  int32_t count = counts.low;
  for (; count < counts.high; count += 2) {
    even += counts.mass[count] * values[count];
    odd += counts.mass[count + 1] * values[count + 1];
  }
  if (count == counts.high) even += counts.mass[count] * values[count];
  return even + odd;
}

/* NOLINTNEXTLINE(misc-no-recursion): one level for each type */
double expected_cell(const count_distribution *counts, const size_t *stride,
                     int32_t n_counts, const double *table) {
  const int32_t last = n_counts - 1;
  if (last == 0) return expected_value(counts[0], table);
  double mean = 0;
  for (int32_t count = counts[last].low; count <= counts[last].high; count++)
    mean += counts[last].mass[count] *
            expected_cell(counts, stride, last,
                          table + (size_t)count * stride[last]);
  return mean;
}

double variance_over_counts(count_distribution alive, const double *exceeds,
                            double mean) {
  double variance = 0, fewer = 0, before = 1;
  for (int32_t k = alive.low; k <= alive.high; k++) {
    variance += (before - exceeds[k]) * (fewer - mean) * (fewer - mean);
    before = exceeds[k];
    fewer += alive.mass[k];
  }
  return variance + before * (fewer - mean) * (fewer - mean);
}

/* Inversion, taking the counts in order of their distance from the mode. */
int32_t draw_binomial(int32_t n, double dead, const double *log_factorial,
                      stream *source) {
  if (dead <= 0 || n == 0) return 0;
  if (dead >= 1) return n;
  const int32_t mode = mode_of(n, dead);
  const double odds = dead / (1 - dead);
  double above =
      exp(log_factorial[n] - log_factorial[mode] - log_factorial[n - mode] +
          mode * log(odds) + n * log1p(-dead));
  double below = above, left = to_uniform(next_bits(source)) - above;
  for (int32_t step = 1; left > 0 && above + below > NEGLIGIBLE; step++) {
    const int32_t high = mode + step, low = mode - step;
    above *= high > n ? 0 : (n - high + 1) * odds / high;
    left -= above;
    if (left <= 0) return high;
    below *= low < 0 ? 0 : (low + 1) / ((n - low) * odds);
    left -= below;
    if (left <= 0) return low;
  }
  return mode;
}
