/* The growth search for any field: stars, sinks and links that fail, and
 * targets that need several watchers. It looks only at points that have not yet
 * been reached, so most links are never drawn. */
#include <string.h>

#include "spectrum_growth.h"

static inline bool is_reached(marks found, int32_t slot) {
  return found.reached[slot / GROUP] >> slot % GROUP & 1;
}

static inline void set_reached(marks found, int32_t slot) {
  found.reached[slot / GROUP] |= (uint16_t)(1U << slot % GROUP);
}

/* Writes the slots in reach of `from` that are not yet reached to `slots`, and
 * returns how many. */
static int32_t unreached_near(const cell_index *index, marks found, point from,
                              int32_t *slots) {
  const rough_point rough = roughly(index, from);
  const int32_t one = run_start(index->grid, rough, 0);
  const int32_t other = run_start(index->grid, rough, 1);
  const int32_t runs[2] = {MIN(one, other), MAX(one, other)};
  int32_t count = 0, end = 0;
  for (int32_t run = 0; run < 2; run++) {
    /* Hashed runs can overlap, and no target may be watched twice. */
    const int32_t cell = runs[run], begin = MAX(index->start[cell], end);
    end = index->start[cell + RUN_CELLS];
    if (found.exhausted[cell]) continue;
    uint32_t left = begin > index->start[cell];
    for (int32_t first = begin & -GROUP; first < end; first += WINDOW) {
      const uint16_t *words = found.reached + first / GROUP;
      uint32_t open = ~(words[0] | (uint32_t)words[1] << GROUP) &
                      ~first_lanes(MAX(begin - first, 0)) &
                      first_lanes(end - first);
      left |= open;
      for (; open; open &= open - 1) {
        const int32_t slot = slots[count] = first + __builtin_ctz(open);
        count += in_reach(from, index->points[index->id[slot]],
                          index->reach_squared);
      }
    }
    found.exhausted[cell] = left == 0;
  }
  return count;
}

/* The weight that a connected sensor at this location completes the watch of.
 */
static int64_t watch_from(const field *site, point location,
                          growth_workspace *work) {
  const int32_t count =
      unreached_near(&site->targets, work->target_marks, location, work->near);
  int64_t gain = 0;
  for (int32_t i = 0; i < count; i++) {
    const int32_t slot = work->near[i];
    if (++work->watchers[slot] < site->rules->redundancy) continue;
    set_reached(work->target_marks, slot);
    gain += site->weight ? site->weight[site->targets.id[slot]] : 1;
  }
  return gain;
}

/* Connects the latest `arrival`, and the earlier ones that can then be reached.
 * Returns the weight gained. */
static int64_t connect(const field *site, int32_t arrival,
                       growth_workspace *work) {
  int64_t gain = 0;
  work->stack[0] = arrival;
  for (int32_t size = 1; size > 0;) {
    const int32_t from = work->stack[--size];
    const point location = work->points[from];
    gain += watch_from(site, location, work);
    if (!site->rules->relays) break;
    const int32_t count = unreached_near(&work->sensors, work->sensor_marks,
                                         location, work->near);
    for (int32_t i = 0; i < count; i++) {
      const int32_t to = work->sensors.id[work->near[i]];
      const double squared = squared_distance(location, work->points[to]);
      if (!link_works(&work->air, from, to, squared)) continue;
      set_reached(work->sensor_marks, work->near[i]);
      if (to < arrival) work->stack[size++] = to;
    }
  }
  return gain;
}

int32_t search_general(const field *site, goal_list goals,
                       growth_workspace *work, int32_t *counts) {
  const trajectory *course = &work->course;
  memset(work->watchers, 0,
         (size_t)site->targets.size * sizeof *work->watchers);
  int64_t covered = 0;
  int32_t met = 0, checkpoint = 0;
  bool is_lonely = true;
  for (int32_t arrival = 0;; arrival++) {
    if (checkpoint < course->count && course->arrivals[checkpoint] == arrival)
      record_coverage(course, checkpoint++, covered, is_lonely);
    if (arrival == work->sensors.size) return met;
    const int32_t slot = work->sensors.slot[arrival];
    if (!is_reached(work->sensor_marks, slot) &&
        !hears_sink(&work->air, arrival, work->points[arrival]))
      continue;
    set_reached(work->sensor_marks, slot);
    is_lonely = false;
    covered += connect(site, arrival, work);
    while (covered >= goals.weight[met]) {
      counts[met++] = arrival + 1;
      if (met == goals.count) return met;
    }
  }
}
