/* The entry point for which sensors would rescue a failing layout. */
#include <math.h>
#include <string.h>

#include "r_glue.h"
#include "states_descent.h"
#include "states_rescue.h"

#define REDRAWN_SHARE 0.125

typedef struct {
  const graph *net;
  level now;
  int32_t n_copies;
  flock *flocks;
  descent_workspace *work;
  rescue **rescuers;
  const double
      *ratio; /* by sensor: a state's weight changes by this if it is dead */
  double softness;
  double *scores; /* by sensor, then run, then copy, then flock */
} expedition;

static bool descend_copy(void *state, int32_t thread, int32_t index) {
  const expedition *self = state;
  descend(self->flocks + index / self->n_copies, index % self->n_copies,
          &self->now, self->work[thread]);
  return true;
}

static bool regroup_flock(void *state, int32_t thread, int32_t index) {
  const expedition *self = state;
  (void)thread;
  regroup(self->flocks + index, &self->now, self->net->n);
  return true;
}

static void weigh_run(const expedition *self, const rescue_trial *trial,
                      double *weight) {
  for (int32_t i = 0; i < self->net->n; i++) {
    uint64_t dead = self->ratio[i] < 1
                        ? trial->dead[1 + i].run[trial->run] & trial->failing
                        : 0;
    for (; dead; dead &= dead - 1)
      weight[__builtin_ctzll(dead)] *= self->ratio[i];
  }
}

static bool score_copy(void *state, int32_t thread, int32_t index) {
  const expedition *self = state;
  const flock *group = self->flocks + index / self->n_copies;
  const int32_t copy = index % self->n_copies;
  const size_t n = (size_t)self->net->n;
  states *found = self->work[thread].found;
  double weight[64];
  rescue_trial trial = {.found = found,
                        .dead = group->dead[copy],
                        .links = flock_links(group, self->now.seed),
                        .weight = weight,
                        .goal = self->now.goal,
                        .softness = self->softness};
  found->path->spread(found, trial.dead, trial.links);
  for (; trial.run < RUNS; trial.run++) {
    double *score =
        self->scores + n * ((size_t)index * RUNS + (size_t)trial.run);
    memset(score, 0, n * sizeof *score);
    trial.failing = group->failing[copy].run[trial.run];
    if (!trial.failing) continue;
    memcpy(weight, group->weight + (ptrdiff_t)64 * trial.run, sizeof weight);
    weigh_run(self, &trial, weight);
    score_rescues(self->rescuers[thread], &trial, score);
  }
  return true;
}

/* The sum of the flocks' estimates of the chance of failing. */
static double failing_weight(const expedition *self, int32_t n_flocks) {
  double total = 0;
  for (const flock *group = self->flocks; group < self->flocks + n_flocks;
       group++)
    for (int32_t copy = 0; copy < self->n_copies; copy++)
      for (int32_t lane = 0; lane < BLOCK; lane++)
        if (group->failing[copy].run[lane / 64] >> lane % 64 & 1)
          total += group->weight[lane];
  return total / self->n_copies / BLOCK;
}

/* Takes every flock down through the levels, at which the sensors' cumulative
 * hazards are run$scales times run$hazard. */
static void descend_all(expedition *self, SEXP run, int32_t n_flocks,
                        double *failing) {
  const int32_t n = self->net->n, n_levels = length_of(run, "scales");
  const double *hazard = doubles(run, "hazard", n),
               *scale = doubles(run, "scales", n_levels);
  odds *before = NEW(transient, odds, n), *stays = NEW(transient, odds, n),
       *redrawn = NEW(transient, odds, n);
  self->now.stays = stays;
  self->now.redrawn = redrawn;
  for (int32_t k = 0; k < n_levels; k++) {
    require(scale[k] > 0 && (k == 0 || scale[k] <= scale[k - 1]), "scales");
    for (int32_t i = 0; i < n; i++) {
      require(hazard[i] >= 0, "hazard");
      const double dead = -expm1(-hazard[i] * scale[k]);
      const double earlier = k > 0 ? -expm1(-hazard[i] * scale[k - 1]) : 1;
      before[i] = odds_of(earlier);
      stays[i] = odds_of(dead < earlier ? dead / earlier : 1);
      redrawn[i] = odds_of(REDRAWN_SHARE);
    }
    if (k > 0) run_tasks(run, n_flocks, regroup_flock, self);
    self->now.number = k;
    self->now.before = k > 0 ? before : NULL;
    run_tasks(run, n_flocks * self->n_copies, descend_copy, self);
    failing[k] = failing_weight(self, n_flocks);
  }
}

/* The lanes of one run of a flock are independent of all others. */
static void add_scores(const expedition *self, int32_t n_flocks, double *sums,
                       double *squares) {
  const size_t n = (size_t)self->net->n, n_copies = (size_t)self->n_copies;
  for (size_t group = 0; group < (size_t)n_flocks; group++)
    for (size_t run = 0; run < RUNS; run++)
      for (size_t i = 0; i < n; i++) {
        double mean = 0;
        for (size_t copy = 0; copy < n_copies; copy++)
          mean +=
              self->scores[i + n * (run + RUNS * (copy + n_copies * group))];
        mean /= 64 * (double)n_copies * self->ratio[i];
        sums[i] += mean;
        squares[i] += mean * mean;
      }
}

/* For run$size flocks from run$first on: the sum over them of the chance of
 * failing at each level; then, if there is a run$softness, the sum over their
 * runs of each sensor's mean score, and the sum of its square. */
SEXP r_score_rescues(SEXP description, SEXP run) {
  const circuit *wiring = circuit_from(description);
  const graph *net = wiring->net;
  const int32_t n_flocks = one_integer(run, "size", 1, MAX_COUNT / MAX_COPIES);
  const int32_t first = one_integer(run, "first", 0, INT32_MAX);
  const int32_t n_levels = length_of(run, "scales");
  const bool is_scored = length_of(run, "softness") > 0;
  require(n_levels > 0, "scales");
  expedition self = {
      .net = net,
      .now = {.seed = seed_of(run), .goal = goals_from(run).weight[0]},
      .n_copies = one_integer(run, "copies", 1, MAX_COPIES),
      .flocks = NEW(transient, flock, n_flocks),
      .work = NEW(transient, descent_workspace, threads_of(run)),
      .rescuers = NEW(transient, rescue *, threads_of(run))};
  for (int32_t i = 0; i < n_flocks; i++)
    flock_init(self.flocks + i, (uint64_t)first + (uint64_t)i, self.n_copies,
               net, transient);
  for (int32_t thread = 0; thread < threads_of(run); thread++) {
    self.work[thread] = (descent_workspace){
        states_new(wiring, path_of(run), transient), lanes_new(net, transient),
        lanes_new(net, transient)};
    self.rescuers[thread] = rescue_new(wiring, transient);
  }
  SEXP out = PROTECT(zeros(REALSXP, n_levels + 2.0 * net->n * is_scored, 1));
  descend_all(&self, run, n_flocks, REAL(out));
  if (is_scored) {
    self.ratio = chances(run, "ratio", net->n);
    self.softness = one_double(run, "softness");
    self.scores =
        NEW(transient, double, (double)net->n *RUNS *self.n_copies *n_flocks);
    run_tasks(run, n_flocks * self.n_copies, score_copy, &self);
    add_scores(&self, n_flocks, REAL(out) + n_levels,
               REAL(out) + n_levels + net->n);
  }
  UNPROTECT(1);
  return out;
}
