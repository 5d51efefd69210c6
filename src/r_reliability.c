/* The entry points that turn spectra and signatures into reliabilities. */
#include "r_glue.h"
#include "reliability_binomial.h"

/* The mean of each of the `tables` at the number `alive`, and then the variance
 * for the first, which is P(K > number). */
static void table_means(count_distribution alive, const double *tables,
                        size_t rows, size_t n_tables, double *out) {
  for (size_t table = 0; table < n_tables; table++)
    out[table] = expected_value(alive, tables + table * rows);
  out[n_tables] = variance_over_counts(alive, tables, out[0]);
}

/* table_means() for the `mass` at each number alive, from 0. */
SEXP r_mix_counts(SEXP run) {
  const int32_t rows = one_integer(run, "rows", 1, MAX_COUNT);
  const int32_t n_tables = length_of(run, "tables") / rows;
  const int32_t size = length_of(run, "mass");
  require(n_tables > 0 && size > 0 && size <= rows, "mass");
  const count_distribution alive = {0, size - 1,
                                    (double *)doubles(run, "mass", size)};
  const double *tables = doubles(run, "tables", ANY_LENGTH);
  SEXP out = zeros(REALSXP, n_tables + 1, 1);
  table_means(alive, tables, (size_t)rows, (size_t)n_tables, REAL(out));
  return out;
}

typedef struct {
  size_t rows, n_tables, n_scenarios;
  const double *tables, *alive, *dead, *weight;
  const int32_t *n, *moment;
  double **scratch, *out;
} mixing;

static bool mix(void *state, int32_t thread, int32_t index) {
  const mixing *self = state;
  double *scratch = self->scratch[thread];
  count_distribution alive = {1, 0, scratch + self->rows};
  const size_t first = (size_t)(self->moment[index] - 1) * self->n_scenarios;
  for (size_t i = first; i < first + self->n_scenarios; i++)
    if (i == first || self->weight[i] > 0)
      add_binomial(self->n[index], self->alive[i], self->dead[i],
                   self->weight[i], 0, &alive, scratch);
  table_means(alive, self->tables, self->rows, self->n_tables,
              self->out + (size_t)index * (self->n_tables + 1));
  return true;
}

/* Case i has n[i] sensors, and the number alive is a mixture of binomials given
 * by column moment[i] of `alive`, `dead` and `weight`. Its column of the
 * result holds its table_means(). */
SEXP r_mix_binomials(SEXP run) {
  const int32_t rows = one_integer(run, "rows", 1, MAX_COUNT);
  const int32_t n_scenarios = one_integer(run, "scenarios", 1, MAX_COUNT);
  const int32_t n_tables = length_of(run, "tables") / rows;
  const int32_t n_chances = length_of(run, "alive");
  const int32_t size = length_of(run, "n");
  require(n_tables > 0, "tables");
  mixing self = {.rows = (size_t)rows,
                 .n_tables = (size_t)n_tables,
                 .n_scenarios = (size_t)n_scenarios,
                 .tables = doubles(run, "tables", ANY_LENGTH),
                 .alive = chances(run, "alive", n_chances),
                 .dead = chances(run, "dead", n_chances),
                 .weight = chances(run, "weight", n_chances),
                 .n = integers(run, "n", size, 0, rows - 1),
                 .moment =
                     integers(run, "moment", size, 1, n_chances / n_scenarios),
                 .scratch = NEW(transient, double *, threads_of(run))};
  for (int32_t thread = 0; thread < threads_of(run); thread++)
    self.scratch[thread] = NEW(transient, double, 2 * self.rows);
  SEXP out = PROTECT(zeros(REALSXP, n_tables + 1, size));
  self.out = REAL(out);
  run_tasks(run, size, mix, &self);
  UNPROTECT(1);
  return out;
}

typedef struct {
  size_t n_types, n_tables, longest;
  size_t *stride; /* by type, and then the size of a table */
  double least;
  const double *tables, *alive, *dead;
  const int32_t *sizes, *scenario;
  count_distribution **counts;
  double **scratch, *out;
} typed_mixing;

static bool mix_types(void *state, int32_t thread, int32_t index) {
  const typed_mixing *self = state;
  count_distribution *counts = self->counts[thread];
  double *scratch = self->scratch[thread];
  const int32_t *sizes = self->sizes + (size_t)index * self->n_types;
  const size_t first = (size_t)(self->scenario[index] - 1) * self->n_types;
  for (size_t type = 0; type < self->n_types; type++) {
    counts[type] =
        (count_distribution){1, 0, scratch + (type + 1) * self->longest};
    add_binomial(sizes[type], self->alive[first + type],
                 self->dead[first + type], 1, self->least, &counts[type],
                 scratch);
  }
  const size_t cells = self->stride[self->n_types];
  for (size_t table = 0; table < self->n_tables; table++)
    self->out[(size_t)index * self->n_tables + table] =
        expected_cell(counts, self->stride, (int32_t)self->n_types,
                      self->tables + table * cells);
  return true;
}

/* Case i has column i of `sizes`, at most the `counts` of each type, and column
 * scenario[i] of `alive` and `dead`. Its column of the result holds the mean of
 * each of the `tables`, leaving out numbers alive whose chance is under
 * `least`. */
SEXP r_mix_types(SEXP run) {
  const int32_t n_types = length_of(run, "counts");
  const int32_t *counts = integers(run, "counts", n_types, 0, MAX_COUNT);
  const int32_t size = length_of(run, "scenario");
  const int32_t n_chances = length_of(run, "alive");
  require(n_types > 0, "counts");
  typed_mixing self = {
      .n_types = (size_t)n_types,
      .stride = NEW(transient, size_t, n_types + 1),
      .least = one_double(run, "least"),
      .tables = any_doubles(run, "tables"),
      .alive = chances(run, "alive", n_chances),
      .dead = chances(run, "dead", n_chances),
      .sizes = integers(run, "sizes", (R_xlen_t)size * n_types, 0, MAX_COUNT),
      .scenario = integers(run, "scenario", size, 1, n_chances / n_types),
      .counts = NEW(transient, count_distribution *, threads_of(run)),
      .scratch = NEW(transient, double *, threads_of(run))};
  const size_t entries = (size_t)length_of(run, "tables");
  self.stride[0] = 1;
  for (size_t type = 0; type < self.n_types; type++) {
    self.longest = MAX(self.longest, (size_t)counts[type] + 1);
    self.stride[type + 1] = self.stride[type] * ((size_t)counts[type] + 1);
    require(self.stride[type + 1] <= entries, "tables");
  }
  self.n_tables = entries / self.stride[n_types];
  for (size_t i = 0; i < (size_t)size * self.n_types; i++)
    require(self.sizes[i] <= counts[i % self.n_types], "sizes");
  for (int32_t thread = 0; thread < threads_of(run); thread++) {
    self.counts[thread] = NEW(transient, count_distribution, n_types);
    self.scratch[thread] =
        NEW(transient, double, (self.n_types + 1) * self.longest);
  }
  SEXP out = PROTECT(zeros(REALSXP, (double)self.n_tables, size));
  self.out = REAL(out);
  run_tasks(run, size, mix_types, &self);
  UNPROTECT(1);
  return out;
}
