/* The growth search in plain C, for any processor. */
#include "spectrum_growth.h"

#define VECTOR_TARGET
#define test_windows test_windows_portably

#include "spectrum_growth_search.h"

int32_t search_portable(const field *site, goal_list goals,
                        growth_workspace *work, int32_t *counts) {
  return search_block(site, goals, work, counts);
}
