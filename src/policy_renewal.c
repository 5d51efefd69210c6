#include "policy_renewal.h"

#include <math.h>

/* Below this, 1 - exp() is 1. */
#define LOG_NEVER (-40.0)

double sum_over_ages(const double *latest, const double *by_age, int32_t ages) {
  /* Several sums, so that each addition need not wait for the one before. */
  enum { LANES = 4 };
  double sum[LANES] = {0};
  int32_t age = 0;
  for (; age + LANES <= ages; age += LANES)
    for (int32_t lane = 0; lane < LANES; lane++)
      sum[lane] += latest[-age - lane] * by_age[age + lane];
  for (; age < ages; age++)
    sum[0] += latest[-age] * by_age[age];
  return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

void renew(age_table interval, int32_t retire_after, int32_t visits,
           double *share) {
  int32_t ages = MIN(visits, retire_after);
  while (ages > 0 && interval.died[ages - 1] == 0)
    ages--;
  share[0] = 1;
  for (int32_t k = 1; k <= visits; k++) {
    const double dead =
        sum_over_ages(&share[k - 1], interval.died, MIN(k, ages));
    const double retired =
        k < retire_after
            ? 0
            : share[k - retire_after] * interval.alive[retire_after - 1];
    share[k] = MIN(dead + retired, 1);
  }
}

double weigh_busy_visits(int32_t visits, const double *weight,
                         const double *log_kept, int32_t n_types,
                         const int32_t *sizes) {
  double total = 0;
  for (int32_t k = 0; k < visits; k++) {
    double log_idle = 0;
    for (int32_t type = 0; type < n_types; type++)
      log_idle += sizes[type] * *log_kept++;
    total += log_idle < LOG_NEVER ? weight[k] : -weight[k] * expm1(log_idle);
  }
  return total;
}
