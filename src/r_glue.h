/* What the entry points share. They and init.c alone speak to R. */
#ifndef DSPECTRUM_R_GLUE_H
#define DSPECTRUM_R_GLUE_H

#define R_NO_REMAP
#include <Rinternals.h>

#include "base_threads.h"
#include "network_instance.h"
#include "states.h"

/* r_values.c: named elements of a list, checked. The R code has already given
 * the user a proper error for anything that these refuse. */
enum { ANY_LENGTH = -1, MAX_COUNT = 1 << 29 };
void require(bool condition, const char *name);
SEXP element(SEXP list, const char *name);
int32_t length_of(SEXP list, const char *name);
const double *doubles(SEXP list, const char *name, R_xlen_t length);
/* Unread, for a large table whose values can do no harm. */
const double *any_doubles(SEXP list, const char *name);
const double *chances(SEXP list, const char *name, R_xlen_t length);
const int32_t *integers(SEXP list, const char *name, R_xlen_t length,
                        int32_t low, int32_t high);
double one_double(SEXP list, const char *name);
int32_t one_integer(SEXP list, const char *name, int32_t low, int32_t high);
const point *points_of(SEXP list, const char *name, int32_t *size);
stream seed_of(SEXP list);
/* A matrix of zeros, unprotected. */
SEXP zeros(SEXPTYPE type, double rows, double columns);
/* An allocator whose memory R reclaims when the call ends, however it ends. */
void *transient(size_t count, size_t size);

/* r_network.c */
network network_from(SEXP description);
sampler sampler_from(SEXP description);
goal_list goals_from(SEXP run);

/* r_states.c */
const circuit *circuit_from(SEXP description);

/* r_tasks.c */
int32_t threads_of(SEXP run);
vector_path path_of(SEXP run);
/* Calls run$tick, if there is one. It does not return after an interrupt. */
void report_progress(SEXP run, int32_t finished);
bool run_tasks(SEXP run, int32_t size, task *perform, void *state);
/* The same when each task does several of the units that progress counts. */
bool run_in_tasks(SEXP run, int32_t units, int32_t per_task, task *perform,
                  void *state);

/* Entry points. Those that build graphs return NULL if run$room is too small.
 */
SEXP r_critical_counts(SEXP description, SEXP run);
SEXP r_critical_losses(SEXP description, SEXP run);
SEXP r_count_states(SEXP description, SEXP run);
SEXP r_sweep_layout(SEXP description, SEXP run);
SEXP r_trace_boundaries(SEXP description, SEXP run);
SEXP r_count_random_states(SEXP description, SEXP run);
SEXP r_list_failing_states(SEXP description, SEXP run);
SEXP r_score_rescues(SEXP description, SEXP run);
SEXP r_simulate_policy(SEXP description, SEXP run);
SEXP r_drop_sensors(SEXP description, SEXP run);
SEXP r_pairs_in_reach(SEXP run);
SEXP r_mix_binomials(SEXP run);
SEXP r_mix_counts(SEXP run);
SEXP r_mix_types(SEXP run);
SEXP r_renew(SEXP run);
SEXP r_place_chances(SEXP run);
SEXP r_busy_visits(SEXP run);
SEXP r_follow_cohorts(SEXP run);
SEXP r_capabilities(void);

#endif
