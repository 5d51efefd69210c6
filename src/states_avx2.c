/* The states engine with AVX2: 256 states to an instruction. */
#include "states.h"

#ifdef HAVE_AVX_PATHS
#include <immintrin.h>

#define VECTOR_TARGET AVX2_TARGET
enum { WIDTH = 4, FIRST_DIGITS = 9 };
typedef uint64_t vector __attribute__((vector_size(8 * WIDTH)));

VECTOR_TARGET ALWAYS_INLINE bool has_any(vector word) {
  return !_mm256_testz_si256((__m256i)word, (__m256i)word);
}

#include "states_search.h"

const states_path STATES_AVX2 = {draw_events, spread};
#endif
