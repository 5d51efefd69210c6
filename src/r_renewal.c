/* Entry points for the renewal of places. Each takes many sequences end to end
 * in one vector, and finds them by their offsets from 0. */
#include "policy_renewal.h"
#include "r_glue.h"

/* Offsets from which each of the `lengths` fits in a vector of `room`. */
static const int32_t *offsets(SEXP run, const char *name, int32_t size,
                              const int32_t *lengths, int32_t room) {
  const int32_t *first = integers(run, name, size, 0, room);
  for (int32_t i = 0; i < size; i++)
    require(lengths[i] <= room - first[i], name);
  return first;
}

/* The age table of each of `size` cases. */
typedef struct {
  age_table all;
  const int32_t *ages, *first;
} age_tables;

static age_tables age_tables_from(SEXP run, int32_t size) {
  const int32_t room = length_of(run, "alive");
  const int32_t *ages = integers(run, "ages", size, 0, room);
  return (age_tables){{doubles(run, "alive", room), doubles(run, "died", room)},
                      ages,
                      offsets(run, "first", size, ages, room)};
}

static age_table age_table_of(age_tables tables, int32_t index) {
  const int32_t first = tables.first[index];
  return (age_table){tables.all.alive + first, tables.all.died + first};
}

typedef struct {
  age_tables tables;
  const int32_t *retire_after, *visits, *start;
  double *out;
} renewals;

static bool renew_one(void *state, int32_t thread, int32_t index) {
  (void)thread;
  const renewals *self = state;
  renew(age_table_of(self->tables, index), self->retire_after[index],
        self->visits[index], self->out + self->start[index]);
  return true;
}

/* Each case's shares, from visit 0 to its last. */
SEXP r_renew(SEXP run) {
  const int32_t size = length_of(run, "visits");
  int32_t *start = NEW(transient, int32_t, size + 1);
  renewals self = {age_tables_from(run, size),
                   integers(run, "retire_after", size, 1, MAX_COUNT),
                   integers(run, "visits", size, 0, MAX_COUNT), start, NULL};
  start[0] = 0;
  for (int32_t i = 0; i < size; i++) {
    require(self.tables.ages[i] == MIN(self.visits[i], self.retire_after[i]),
            "ages");
    start[i + 1] = start[i] + self.visits[i] + 1;
    require(start[i + 1] <= MAX_COUNT, "visits");
  }
  SEXP out = PROTECT(zeros(REALSXP, start[size], 1));
  self.out = REAL(out);
  run_tasks(run, size, renew_one, &self);
  UNPROTECT(1);
  return out;
}

typedef struct {
  age_tables tables;
  const double *share;
  const int32_t *oldest;
  double *out;
} moments;

static bool look_at_moment(void *state, int32_t thread, int32_t index) {
  (void)thread;
  const moments *self = state;
  const age_table table = age_table_of(self->tables, index);
  const int32_t ages = self->tables.ages[index];
  const double *latest = self->share + self->oldest[index] + MAX(ages - 1, 0);
  double *out = self->out + 2 * (size_t)index;
  out[0] = MIN(sum_over_ages(latest, table.alive, ages), 1);
  out[1] = MIN(sum_over_ages(latest, table.died, ages), 1);
  return true;
}

/* For each moment (columns), the chances that a place is alive and dead. Its
 * sensor went in at one of the visits from `oldest` on. */
SEXP r_place_chances(SEXP run) {
  const int32_t size = length_of(run, "oldest");
  moments self = {.tables = age_tables_from(run, size),
                  .share = doubles(run, "share", ANY_LENGTH)};
  self.oldest =
      offsets(run, "oldest", size, self.tables.ages, length_of(run, "share"));
  SEXP out = PROTECT(zeros(REALSXP, 2, size));
  self.out = REAL(out);
  run_tasks(run, size, look_at_moment, &self);
  UNPROTECT(1);
  return out;
}

typedef struct {
  int32_t n_types;
  const int32_t *sizes, *visits, *first;
  const double *weight, *log_kept;
  double *out;
} call_outs;

static bool weigh_one(void *state, int32_t thread, int32_t index) {
  (void)thread;
  const call_outs *self = state;
  const size_t first = (size_t)self->first[index];
  const size_t n_types = (size_t)self->n_types;
  self->out[index] =
      weigh_busy_visits(self->visits[index], self->weight + first,
                        self->log_kept + first * n_types, self->n_types,
                        self->sizes + (size_t)index * n_types);
  return true;
}

/* weigh_busy_visits() for each column of `sizes`. */
SEXP r_busy_visits(SEXP run) {
  const int32_t size = length_of(run, "visits");
  const int32_t room = length_of(run, "weight");
  const int32_t n_types = one_integer(run, "types", 1, MAX_COUNT);
  call_outs self = {
      .n_types = n_types,
      .sizes = integers(run, "sizes", (R_xlen_t)size * n_types, 0, MAX_COUNT),
      .visits = integers(run, "visits", size, 0, room),
      .weight = doubles(run, "weight", room),
      .log_kept = doubles(run, "log_kept", (R_xlen_t)room * n_types)};
  self.first = offsets(run, "first", size, self.visits, room);
  SEXP out = PROTECT(zeros(REALSXP, size, 1));
  self.out = REAL(out);
  run_tasks(run, size, weigh_one, &self);
  UNPROTECT(1);
  return out;
}
