#include "r_glue.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

/* The cast through void (*)(void) marks the change of type as meant. */
#define ENTRY(name, arity)                                                     \
  { #name, (DL_FUNC)(void (*)(void))r_##name, arity }

static const R_CallMethodDef ENTRIES[] = {
    ENTRY(critical_counts, 2),     ENTRY(critical_losses, 2),
    ENTRY(count_states, 2),        ENTRY(sweep_layout, 2),
    ENTRY(trace_boundaries, 2),    ENTRY(simulate_policy, 2),
    ENTRY(drop_sensors, 2),        ENTRY(pairs_in_reach, 1),
    ENTRY(mix_binomials, 1),       ENTRY(mix_counts, 1),
    ENTRY(mix_types, 1),           ENTRY(renew, 1),
    ENTRY(place_chances, 1),       ENTRY(busy_visits, 1),
    ENTRY(follow_cohorts, 1),      ENTRY(count_random_states, 2),
    ENTRY(list_failing_states, 2), ENTRY(score_rescues, 2),
    ENTRY(capabilities, 0),        {NULL, NULL, 0}};

attribute_visible void R_init_dspectrum(DllInfo *dll);

void R_init_dspectrum(DllInfo *dll) {
  R_registerRoutines(dll, NULL, ENTRIES, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
}
