/* Entry points for critical counts. */
#include "r_glue.h"
#include "spectrum_experiment.h"

/* In the order of `algorithms` in R. */
static destroyer *const DESTROYERS[] = {
    destroy_by_growth, destroy_by_dial, destroy_by_dijkstra,
    destroy_by_spanning_tree, destroy_by_bisection};
enum { N_ALGORITHMS = sizeof DESTROYERS / sizeof *DESTROYERS };

/* A family tree, in which member i has the stream first + i, and a parent that
 * comes before it (from 1; 0 for none). */
static const lineage *family_from(SEXP run, const experiment *self) {
  const int32_t members = length_of(run, "parent");
  const int32_t *parent = integers(run, "parent", members, 0, members);
  const int32_t *inherited =
      integers(run, "inherited", members, 0, self->source.n);
  lineage *tree = NEW(transient, lineage, members);
  for (int32_t i = 0; i < members; i++) {
    require(parent[i] <= i, "parent");
    tree[i] = (lineage){parent[i] ? &tree[parent[i] - 1] : NULL, inherited[i],
                        substream(self->seed, self->first + (uint64_t)i)};
  }
  return tree;
}

/* Puts a matrix of zeros in the list `out`. */
static int32_t *matrix_in(SEXP out, int32_t index, int32_t rows,
                          int32_t columns) {
  return INTEGER(SET_VECTOR_ELT(out, index, zeros(INTSXP, rows, columns)));
}

static trajectory courses_from(SEXP run, const experiment *self, SEXP out) {
  const int32_t count = length_of(run, "checkpoints");
  if (count == 0) return (trajectory){.count = 0};
  const int32_t *arrivals =
      integers(run, "checkpoints", count, 0, self->source.n);
  for (int32_t i = 1; i < count; i++)
    require(arrivals[i - 1] < arrivals[i], "checkpoints");
  return (trajectory){count, arrivals, one_integer(run, "shift", 0, 62),
                      matrix_in(out, 1, count, self->size)};
}

/* The critical `counts`, by goal and replication and, with run$checkpoints,
 * what each replication has `covered` at them. */
SEXP r_critical_counts(SEXP description, SEXP run) {
  const double first = one_double(run, "first");
  require(first >= 0 && first <= 0x1p62, "first");
  experiment self = {
      .source = network_from(description),
      .goals = goals_from(run),
      .destroy = DESTROYERS[one_integer(run, "algorithm", 1, N_ALGORITHMS) - 1],
      .seed = seed_of(run),
      .first = (uint64_t)first,
      .size = one_integer(run, "size", 0, MAX_COUNT)};
  require(self.source.n_types == 1, "counts");
  if (length_of(run, "parent") > 0) {
    self.family = family_from(run, &self);
    self.members =
        integers(run, "members", self.size, 1, length_of(run, "parent"));
  }

  const char *names[] = {"counts", "covered", ""};
  SEXP out = PROTECT(Rf_mkNamed(VECSXP, names));
  self.counts = matrix_in(out, 0, self.goals.count, self.size);
  self.courses = courses_from(run, &self, out);
  experiment_prepare(&self, path_of(run), threads_of(run),
                     one_integer(run, "room", 0, MAX_COUNT), transient);
  report_progress(run, self.done);
  const bool finished =
      run_in_tasks(run, self.size - self.done, self.per_task, replicate, &self);
  UNPROTECT(1);
  return finished ? out : R_NilValue;
}

/* Every node's loss in a layout whose sensors fail at run$fails_at. */
SEXP r_critical_losses(SEXP description, SEXP run) {
  const network layout = network_from(description);
  require(!layout.site, "description");
  const graph *net = &layout.fixed;
  const int32_t *fails_at = integers(run, "fails_at", net->n, 1, net->n + 1);
  destruction *labels = destruction_new(net, transient);
  for (int32_t i = 0; i < net->n; i++)
    labels->fails_at[1 + i] = fails_at[i];
  SEXP out = zeros(INTSXP, net->n_nodes, 1);
  labels->loss = INTEGER(out);
  destroy_by_dial(net, (goal_list){0, NULL}, labels, NULL);
  return out;
}
