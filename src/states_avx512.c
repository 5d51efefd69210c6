/* The states engine with AVX-512: 512 states to an instruction. */
#include "states.h"

#ifdef HAVE_AVX_PATHS
#include <immintrin.h>

#define VECTOR_TARGET AVX512_TARGET
enum { WIDTH = 8, FIRST_DIGITS = 10 };
typedef uint64_t vector __attribute__((vector_size(8 * WIDTH)));

VECTOR_TARGET ALWAYS_INLINE bool has_any(vector word) {
  return _mm512_test_epi64_mask((__m512i)word, (__m512i)word) != 0;
}

#include "states_search.h"

const states_path STATES_AVX512 = {draw_events, spread};
#endif
