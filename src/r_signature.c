/* The entry point for estimated survival signatures. */
#include "r_glue.h"
#include "spectrum_boundary.h"

typedef struct {
  instance *drawn;
  boundary_workspace *tracer;
  int32_t *counts;
} workspace;

typedef struct {
  goal_list goals;
  stream seed;
  int32_t n_groups;
  size_t line_length, n_lines;
  workspace *work;
  int32_t *table;
} tracing;

static bool trace(void *state, int32_t thread, int32_t index) {
  const tracing *self = state;
  const workspace work = self->work[thread];
  const lineage origin = {.own = substream(self->seed, (uint64_t)index)};
  if (!instance_draw(work.drawn, &origin)) return false;
  trace_boundary(work.drawn, self->goals, work.tracer, work.counts);
  const size_t n_goals = (size_t)self->goals.count;
  const size_t group = (size_t)(index % self->n_groups);
  for (size_t g = 0; g < n_goals; g++)
    for (size_t line = 0; line < self->n_lines; line++) {
      const size_t count = (size_t)work.counts[g + n_goals * line];
      const size_t sheet = group + (size_t)self->n_groups * g;
      const size_t row = line + self->n_lines * sheet;
      if (count < self->line_length)
        __atomic_fetch_add(self->table + count + self->line_length * row, 1,
                           __ATOMIC_RELAXED);
    }
  return true;
}

/* How many replications work at each cell of the table, by cell, then group of
 * replications, then goal. */
SEXP r_trace_boundaries(SEXP description, SEXP run) {
  const network source = network_from(description);
  require(source.n_types >= 2, "counts");
  const double n_lines = boundary_lines(&source);
  tracing self = {.goals = goals_from(run),
                  .seed = seed_of(run),
                  .n_groups = one_integer(run, "groups", 1, MAX_COUNT),
                  .line_length = (size_t)source.type_start[1] + 1,
                  .work = NEW(transient, workspace, threads_of(run))};
  require(self.goals.weight[0] > 0, "goals");
  SEXP out = PROTECT(zeros(INTSXP, (double)self.line_length,
                           n_lines * self.n_groups * self.goals.count));
  self.n_lines = (size_t)n_lines;
  self.table = INTEGER(out);
  for (int32_t thread = 0; thread < threads_of(run); thread++) {
    instance *drawn = instance_new(
        &source, one_integer(run, "room", 0, MAX_COUNT), transient);
    self.work[thread] =
        (workspace){drawn, boundary_new(drawn, self.goals, transient),
                    NEW(transient, int32_t, n_lines * self.goals.count)};
  }
  const bool finished =
      run_tasks(run, one_integer(run, "size", 0, INT32_MAX), trace, &self);
  for (size_t cell = 0, size = (size_t)XLENGTH(out); cell < size; cell++)
    if (cell % self.line_length > 0) self.table[cell] += self.table[cell - 1];
  UNPROTECT(1);
  return finished ? out : R_NilValue;
}
