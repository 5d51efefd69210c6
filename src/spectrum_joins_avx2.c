/* Growth on a layout with AVX2: 16 replications to an instruction. */
#include "spectrum_joins.h"

#ifdef HAVE_AVX_PATHS
#include <immintrin.h>

#define VECTOR_TARGET AVX2_TARGET
enum { LANES = 16 };
typedef int16_t moments __attribute__((vector_size(2 * LANES)));

VECTOR_TARGET ALWAYS_INLINE moments sooner(moments a, moments b) {
  return (moments)_mm256_min_epi16((__m256i)a, (__m256i)b);
}

VECTOR_TARGET ALWAYS_INLINE moments later(moments a, moments b) {
  return (moments)_mm256_max_epi16((__m256i)a, (__m256i)b);
}

#include "spectrum_joins_search.h"

const joins_path JOINS_AVX2 = {LANES, settle};
#endif
