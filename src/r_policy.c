/* Entry points for simulating policies. */
#include "policy_cohorts.h"
#include "policy_simulate.h"
#include "r_glue.h"

typedef struct {
  schedule plan;
  goal_list goals;
  stream seed;
  int32_t first;
  simulation **work;
  double *out;
} histories;

static bool live_through(void *state, int32_t thread, int32_t index) {
  const histories *self = state;
  const size_t n_times = (size_t)self->plan.n_times;
  double *column = self->out + 3 * n_times * (size_t)index;
  const uint64_t number = (uint64_t)self->first + (uint64_t)index;
  return simulate_history(
      &self->plan, self->goals, substream(self->seed, number),
      self->work[thread],
      (history){column, column + n_times, column + 2 * n_times});
}

static schedule schedule_from(SEXP run, int32_t n_types) {
  const int32_t n_epochs = one_integer(run, "epochs", 1, MAX_COUNT);
  const int32_t n_times = length_of(run, "epoch");
  const schedule plan = {
      .n_epochs = n_epochs,
      .n_times = n_times,
      .retire_after = one_integer(run, "retire_after", 1, MAX_COUNT),
      .epoch = integers(run, "epoch", n_times, 0, n_epochs - 1),
      .failed =
          doubles(run, "failed", (R_xlen_t)n_epochs * (n_times + 1) * n_types),
      .fixed_cost = one_double(run, "fixed_cost"),
      .unit_cost = doubles(run, "unit_cost", n_types)};
  for (int32_t time = 1; time < n_times; time++)
    require(plan.epoch[time - 1] <= plan.epoch[time], "epoch");
  return plan;
}

/* A column for each replication, holding the three parts of its `history`. */
SEXP r_simulate_policy(SEXP description, SEXP run) {
  const network source = network_from(description);
  histories self = {.plan = schedule_from(run, source.n_types),
                    .goals = goals_from(run),
                    .seed = seed_of(run),
                    .first = one_integer(run, "first", 0, INT32_MAX),
                    .work = NEW(transient, simulation *, threads_of(run))};
  for (int32_t thread = 0; thread < threads_of(run); thread++)
    self.work[thread] = simulation_new(
        &source, one_integer(run, "room", 0, MAX_COUNT), transient);
  const int32_t size = one_integer(run, "size", 0, MAX_COUNT);
  SEXP out = PROTECT(zeros(REALSXP, 3.0 * self.plan.n_times, size));
  self.out = REAL(out);
  const bool finished = run_tasks(run, size, live_through, &self);
  UNPROTECT(1);
  return finished ? out : R_NilValue;
}

typedef struct {
  inspection_policy policy;
  stream seed;
  cohort_list *cohorts;
  double *out;
} chains;

static bool run_chain(void *state, int32_t thread, int32_t index) {
  const chains *self = state;
  const size_t rows = (size_t)self->policy.n + 1;
  double *column = self->out + OCCUPANCY_PARTS * rows * (size_t)index;
  return follow_cohorts(
      &self->policy, substream(self->seed, (uint64_t)index),
      self->cohorts[thread],
      (occupancy){column, column + rows, column + 2 * rows, column + 3 * rows});
}

/* For each chain, a column for each part of its `occupancy`, or NULL if some
 * chain runs out of epochs. */
SEXP r_follow_cohorts(SEXP run) {
  const int32_t n = one_integer(run, "n", 1, MAX_COUNT);
  const int32_t n_ages = length_of(run, "start_share");
  const int32_t n_knots = length_of(run, "knot");
  require(n_ages > 0 && n_knots > 1, "dies_by");
  const int32_t n_curved = length_of(run, "dies_by") / n_knots;
  chains self = {
      .policy = {.n = n,
                 .threshold = one_integer(run, "threshold", 0, MAX_COUNT),
                 .warm_up = one_integer(run, "warm_up", 0, MAX_COUNT),
                 .n_epochs = one_integer(run, "epochs", 1, MAX_COUNT),
                 .most_epochs = one_integer(run, "most_epochs", 1, MAX_COUNT),
                 .n_ages = n_ages,
                 .n_curved = n_curved,
                 .n_knots = n_knots,
                 .dies = chances(run, "dies", n_ages),
                 .start_share = chances(run, "start_share", n_ages),
                 .knot = chances(run, "knot", n_knots),
                 .dies_by =
                     chances(run, "dies_by", (R_xlen_t)n_curved * n_knots),
                 .dead_on_arrival = *chances(run, "dead_on_arrival", 1),
                 .haste = one_double(run, "haste"),
                 .log_factorial = doubles(run, "log_factorial", n + 1)},
      .seed = seed_of(run),
      .cohorts = NEW(transient, cohort_list, threads_of(run))};
  require(self.policy.haste >= 1, "haste");
  for (int32_t i = 1; i < n_knots; i++)
    require(self.policy.knot[i - 1] < self.policy.knot[i], "knot");
  for (int32_t thread = 0; thread < threads_of(run); thread++)
    self.cohorts[thread] = cohorts_new(n, transient);
  const int32_t size = one_integer(run, "size", 1, MAX_COUNT);
  SEXP out = PROTECT(zeros(REALSXP, n + 1, (double)OCCUPANCY_PARTS * size));
  self.out = REAL(out);
  const bool finished = run_tasks(run, size, run_chain, &self);
  UNPROTECT(1);
  return finished ? out : R_NilValue;
}
