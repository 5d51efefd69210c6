/* The growth search with AVX2: 8 distances to an instruction. */
#include "spectrum_growth.h"

#ifdef HAVE_AVX_PATHS
#include <immintrin.h>

#define VECTOR_TARGET AVX2_TARGET

VECTOR_TARGET ALWAYS_INLINE uint32_t signs(const cell_index *index, size_t slot,
                                           rough_point from, __m256 *closest) {
  const __m256 limit = _mm256_set1_ps(index->limit.squared);
  const float *x = index->x + slot, *y = index->y + slot;
  uint32_t near = 0;
#pragma GCC unroll 4
  for (int32_t lane = 0; lane < WINDOW; lane += 8) {
    const __m256 dx = _mm256_set1_ps(from.x) - _mm256_loadu_ps(x + lane);
    const __m256 dy = _mm256_set1_ps(from.y) - _mm256_loadu_ps(y + lane);
    const __m256 excess =
        _mm256_fmadd_ps(dx, dx, _mm256_fmsub_ps(dy, dy, limit));
    near |= (uint32_t)_mm256_movemask_ps(excess) << lane;
    *closest = _mm256_min_ps(*closest,
                             _mm256_andnot_ps(_mm256_set1_ps(-0.0F), excess));
  }
  return near;
}

VECTOR_TARGET ALWAYS_INLINE window_test test_windows(const cell_index *index,
                                                     size_t lower, size_t upper,
                                                     rough_point from) {
  __m256 closest = _mm256_set1_ps(1);
  const uint32_t below = signs(index, lower, from, &closest);
  const uint32_t above = signs(index, upper, from, &closest);
  const __m256 doubtful =
      _mm256_cmp_ps(closest, _mm256_set1_ps(index->limit.doubt), _CMP_LE_OQ);
  return (window_test){below, above, _mm256_movemask_ps(doubtful) != 0};
}

#include "spectrum_growth_search.h"

VECTOR_TARGET int32_t search_avx2(const field *site, goal_list goals,
                                  growth_workspace *work, int32_t *counts) {
  return search_block(site, goals, work, counts);
}
#endif
