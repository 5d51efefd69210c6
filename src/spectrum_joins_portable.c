/* Growth on a layout for any processor: 8 replications to an instruction. */
#include "spectrum_joins.h"

#define VECTOR_TARGET
enum { LANES = 8 };
typedef int16_t moments __attribute__((vector_size(2 * LANES)));

/* C has no minimum of vectors, and gcc does not see one in the general form. */
#if defined(__SSE2__)
#include <emmintrin.h>
#define sooner(a, b) ((moments)_mm_min_epi16((__m128i)(a), (__m128i)(b)))
#define later(a, b) ((moments)_mm_max_epi16((__m128i)(a), (__m128i)(b)))
#elif defined(__ARM_NEON)
#include <arm_neon.h>
#define sooner(a, b) ((moments)vminq_s16((int16x8_t)(a), (int16x8_t)(b)))
#define later(a, b) ((moments)vmaxq_s16((int16x8_t)(a), (int16x8_t)(b)))
#else
ALWAYS_INLINE moments sooner(moments a, moments b) {
  return a ^ ((a ^ b) & (b < a));
}

ALWAYS_INLINE moments later(moments a, moments b) {
  return a ^ ((a ^ b) & (b > a));
}
#endif

#include "spectrum_joins_search.h"

const joins_path JOINS_PORTABLE = {LANES, settle};
