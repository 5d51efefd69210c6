/* The states engine for any processor, in whatever vectors it guarantees. */
#include "states.h"

#define VECTOR_TARGET
enum { WIDTH = 2, FIRST_DIGITS = 8 };
typedef uint64_t vector __attribute__((vector_size(8 * WIDTH)));

VECTOR_TARGET ALWAYS_INLINE bool has_any(vector word) {
  return (word[0] | word[1]) != 0;
}

#include "states_search.h"

const states_path STATES_PORTABLE = {draw_events, spread};
