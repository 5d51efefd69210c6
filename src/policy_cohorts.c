#include "policy_cohorts.h"

#include <math.h>

cohort_list cohorts_new(int32_t n, allocator allocate) {
  return (cohort_list){.born = NEW(allocate, int32_t, n),
                       .size = NEW(allocate, int32_t, n),
                       .early = NEW(allocate, double, n),
                       .whole = NEW(allocate, double, n)};
}

static void add_cohort(cohort_list *cohorts, int32_t born, int32_t size) {
  if (size == 0) return;
  cohorts->born[cohorts->count] = born;
  cohorts->size[cohorts->count++] = size;
  cohorts->alive += size;
}

/* Starts from the steady state of topping up at every visit. */
static void first_cohorts(const inspection_policy *policy, stream *source,
                          cohort_list *cohorts) {
  for (int32_t age = 0; cohorts->alive < policy->n; age++) {
    const double share =
        age + 1 < policy->n_ages ? policy->start_share[age] : 1;
    add_cohort(cohorts, -age,
               draw_binomial(policy->n - cohorts->alive, share,
                             policy->log_factorial, source));
  }
}

/* Sets each cohort's chances of death by a `moment` of the epoch, and by its
 * end. */
static void expose(const inspection_policy *policy, int32_t epoch,
                   double moment, cohort_list *cohorts) {
  int32_t low = 0, high = policy->n_knots - 1;
  while (high - low > 1) {
    const int32_t middle = low + (high - low) / 2;
    *(policy->knot[middle] <= moment ? &low : &high) = middle;
  }
  const double along =
      (moment - policy->knot[low]) / (policy->knot[high] - policy->knot[low]);
  const double *before =
      policy->dies_by + (size_t)policy->n_curved * (size_t)low;
  const double *after = before + policy->n_curved;
  for (int32_t i = 0; i < cohorts->count; i++) {
    const int32_t age = MIN(epoch - cohorts->born[i], policy->n_ages - 1);
    const double whole = policy->dies[age];
    const double early =
        age < policy->n_curved
            ? before[age] + product(along, after[age] - before[age])
            : moment * whole;
    cohorts->early[i] = MIN(early, whole);
    cohorts->whole[i] = whole;
  }
}

/* The two times at which an epoch is looked at. */
enum { MIDWAY, AT_END, N_LOOKS };

/* Thins each cohort up to the moment and then to the epoch's end, and drops
 * those that die out. Sets the `toll` at each look. */
static void pass_epoch(const inspection_policy *policy, stream *source,
                       cohort_list *cohorts, int32_t *toll) {
  const int32_t count = cohorts->count;
  toll[MIDWAY] = toll[AT_END] = cohorts->count = cohorts->alive = 0;
  for (int32_t i = 0; i < count; i++) {
    const int32_t size = cohorts->size[i];
    const double early = cohorts->early[i];
    const double late =
        early < 1 ? (cohorts->whole[i] - early) / (1 - early) : 1;
    int32_t dead = draw_binomial(size, early, policy->log_factorial, source);
    toll[MIDWAY] += dead;
    dead += draw_binomial(size - dead, late, policy->log_factorial, source);
    toll[AT_END] += dead;
    add_cohort(cohorts, cohorts->born[i], size - dead);
  }
}

/* Passes an epoch, and adds it to `seen`. The epoch's own tolls count unless
 * they are rare. A draw from one of the rare bands stands for those. */
static void count_epoch(const inspection_policy *policy, double time_weight,
                        stream *source, cohort_list *cohorts, occupancy seen) {
  const int32_t alive = cohorts->alive;
  const exposure risk[N_LOOKS] = {
      {cohorts->count, cohorts->size, cohorts->early},
      {cohorts->count, cohorts->size, cohorts->whole}};
  const toll_bands bands[N_LOOKS] = {bands_of(risk[MIDWAY]),
                                     bands_of(risk[AT_END])};
  double *const tally[N_LOOKS] = {seen.over_time, seen.at_end};
  const double weight[N_LOOKS] = {time_weight, 1};

  const int32_t choice = to_index(next_bits(source), N_LOOKS * RARE_BANDS);
  const int32_t chosen = choice % N_LOOKS;
  double ratio = 0;
  const int32_t rare =
      draw_rare_toll(risk[chosen], bands[chosen], choice / N_LOOKS,
                     policy->log_factorial, source, &ratio);
  tally[chosen][alive - rare] += N_LOOKS * RARE_BANDS * ratio * weight[chosen];

  int32_t toll[N_LOOKS];
  pass_epoch(policy, source, cohorts, toll);
  seen.at_start[alive]++;
  seen.inspected[cohorts->alive]++;
  for (int32_t look = 0; look < N_LOOKS; look++)
    if (toll[look] <= bands[look].edge[0])
      tally[look][alive - toll[look]] += weight[look];
}

/* Counting runs from one top-up to another. Cycles are often of nearly one
 * length, so a fixed window would cut the same part from every chain. */
enum { WARM_UP_CYCLES = 3, COUNTED_CYCLES = 10 };

bool follow_cohorts(const inspection_policy *policy, stream source,
                    cohort_list cohorts, occupancy seen) {
  first_cohorts(policy, &source, &cohorts);
  int32_t cycles_left = WARM_UP_CYCLES, epochs_left = policy->warm_up;
  bool counting = false;
  for (int32_t epoch = 0; epoch < policy->most_epochs; epoch++) {
    /* At random, so that no rule of quadrature can bias the share of time. */
    const double draw = to_uniform(next_bits(&source));
    const double moment = pow(draw, policy->haste);
    expose(policy, epoch, moment, &cohorts);
    if (counting)
      count_epoch(policy, policy->haste * moment / draw, &source, &cohorts,
                  seen);
    else
      pass_epoch(policy, &source, &cohorts, (int32_t[N_LOOKS]){0});
    epochs_left--;
    const int32_t added = policy->n - cohorts.alive;
    if (cohorts.alive > policy->threshold || added == 0) continue;

    const int32_t duds = draw_binomial(added, policy->dead_on_arrival,
                                       policy->log_factorial, &source);
    add_cohort(&cohorts, epoch + 1, added - duds);
    if (--cycles_left > 0 || epochs_left > 0) continue;
    if (counting) return true;
    counting = true;
    cycles_left = COUNTED_CYCLES;
    epochs_left = policy->n_epochs;
  }
  return false;
}
