#include "network_window.h"

int32_t cells_near(const cell_index *index, point from, int32_t offset,
                   int32_t *found) {
  const rough_point rough = roughly(index, from);
  const int32_t one = run_start(index->grid, rough, 0);
  const int32_t other = run_start(index->grid, rough, 1);
  const int32_t *early = index->start + MIN(one, other);
  const int32_t *late = index->start + MAX(one, other);
  const int32_t a_end = early[RUN_CELLS], b_end = late[RUN_CELLS];
  const int32_t *id = index->id;
  int32_t count = 0;
  /* Hashed runs can overlap, so the second starts no sooner than the first
   * ends. */
  for (int32_t a = *early, b = MAX(*late, a_end); a < a_end || b < b_end;
       a = MIN(a + WINDOW, a_end), b = MIN(b + WINDOW, b_end)) {
    const uint32_t in_a = first_lanes(a_end - a), in_b = first_lanes(b_end - b);
    window_test test =
        test_windows_portably(index, (size_t)a, (size_t)b, rough);
    if (RARELY(test.doubtful)) {
      test.lower = exactly_near(index, a, in_a, from);
      test.upper = exactly_near(index, b, in_b, from);
    }
    /* One loop for both windows has one hard branch, not two. */
    uint64_t near = (test.lower & in_a) | (uint64_t)(test.upper & in_b)
                                              << WINDOW;
    for (; near; near &= near - 1) {
      const int32_t lane = __builtin_ctzll(near);
      found[count++] = offset + id[a + lane + lane / WINDOW * (b - a - WINDOW)];
    }
  }
  return count;
}
