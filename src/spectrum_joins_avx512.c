/* Growth on a layout with AVX-512: 32 replications to an instruction. */
#include "spectrum_joins.h"

#ifdef HAVE_AVX_PATHS
#include <immintrin.h>

#define VECTOR_TARGET AVX512_TARGET
enum { LANES = 32 };
typedef int16_t moments __attribute__((vector_size(2 * LANES)));

VECTOR_TARGET ALWAYS_INLINE moments sooner(moments a, moments b) {
  return (moments)_mm512_min_epi16((__m512i)a, (__m512i)b);
}

VECTOR_TARGET ALWAYS_INLINE moments later(moments a, moments b) {
  return (moments)_mm512_max_epi16((__m512i)a, (__m512i)b);
}

#include "spectrum_joins_search.h"

const joins_path JOINS_AVX512 = {LANES, settle};
#endif
