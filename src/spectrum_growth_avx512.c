/* The growth search with AVX-512: 16 distances to an instruction. */
#include "spectrum_growth.h"

#ifdef HAVE_AVX_PATHS
#include <immintrin.h>

#define VECTOR_TARGET AVX512_TARGET

VECTOR_TARGET ALWAYS_INLINE __m512 excess(const cell_index *index, size_t slot,
                                          rough_point from) {
  const __m512 dx = _mm512_set1_ps(from.x) - _mm512_loadu_ps(index->x + slot);
  const __m512 dy = _mm512_set1_ps(from.y) - _mm512_loadu_ps(index->y + slot);
  const __m512 limit = _mm512_set1_ps(index->limit.squared);
  return _mm512_fmadd_ps(dx, dx, _mm512_fmsub_ps(dy, dy, limit));
}

VECTOR_TARGET ALWAYS_INLINE uint32_t signs(__m512 low, __m512 high) {
  return _mm512_kunpackw(_mm512_movepi32_mask(_mm512_castps_si512(high)),
                         _mm512_movepi32_mask(_mm512_castps_si512(low)));
}

VECTOR_TARGET ALWAYS_INLINE __m512 least_magnitude(__m512 a, __m512 b) {
  return _mm512_range_ps(a, b, 0xA);
}

VECTOR_TARGET ALWAYS_INLINE window_test test_windows(const cell_index *index,
                                                     size_t lower, size_t upper,
                                                     rough_point from) {
  const __m512 a = excess(index, lower, from),
               b = excess(index, lower + 16, from);
  const __m512 c = excess(index, upper, from),
               d = excess(index, upper + 16, from);
  const __m512 closest =
      least_magnitude(least_magnitude(a, b), least_magnitude(c, d));
  const __m512 doubt = _mm512_set1_ps(index->limit.doubt);
  return (window_test){signs(a, b), signs(c, d),
                       _mm512_cmp_ps_mask(closest, doubt, _CMP_LE_OQ) != 0};
}

#include "spectrum_growth_search.h"

VECTOR_TARGET int32_t search_avx512(const field *site, goal_list goals,
                                    growth_workspace *work, int32_t *counts) {
  return search_block(site, goals, work, counts);
}
#endif
