/* The search at the heart of the growth algorithm, compiled once for each
 * instruction set. The including file defines VECTOR_TARGET, the attribute that
 * enables its instructions, and one primitive:
 *
 *   window_test test_windows(index, lower, upper, from)
 *
 * which tests the WINDOW slots from `lower`, and those from `upper`, against
 * one location. It may round as it likes: a doubtful test is repeated with
 * in_reach(), so every path finds exactly the same links. */
#include <string.h>

#define SEARCH_STEP VECTOR_TARGET ALWAYS_INLINE

typedef enum { SENSORS, TARGETS, WEIGHTED_TARGETS } point_kind;

/* Where newly reached points go: sensors to a queue, targets to a total. */
typedef struct {
  slot_set *queue_end;
  int64_t covered;
} harvest;

typedef struct {
  const cell_index *index;
  marks found;
  const uint16_t *arrived;
  const int64_t *weight;
} point_set;

/* The rare steps make their own, so that the common ones can keep theirs in
 * registers. */
static inline point_set set_of(point_kind kind, const field *site,
                               const growth_workspace *work) {
  if (kind == SENSORS)
    return (point_set){&work->sensors, work->sensor_marks, work->arrived, NULL};
  return (point_set){&site->targets, work->target_marks, NULL, site->weight};
}

static inline uint32_t in_word_order(uint32_t bits) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  return bits << GROUP | bits >> GROUP;
#else
  return bits;
#endif
}

static inline uint32_t window_bits(const uint16_t *words, uint32_t group) {
  uint32_t bits;
  memcpy(&bits, words + group, sizeof bits);
  return in_word_order(bits);
}

static inline void set_window_bits(uint16_t *words, uint32_t group,
                                   uint32_t bits) {
  bits = in_word_order(bits);
  memcpy(words + group, &bits, sizeof bits);
}

/* Marks some points of a window as reached, and harvests those that are new. */
SEARCH_STEP void reach(point_kind kind, point_set set, uint32_t group,
                       uint32_t near, harvest *gain) {
  const uint32_t before = window_bits(set.found.reached, group);
  uint32_t fresh = near & ~before;
  set_window_bits(set.found.reached, group, before | near);
  if (kind == SENSORS) {
    fresh &= window_bits(set.arrived, group);
    *gain->queue_end = (slot_set){(int32_t)group, fresh};
    gain->queue_end += fresh != 0;
  } else if (kind == TARGETS) {
    gain->covered += __builtin_popcount(fresh);
  } else {
    const int32_t *id = set.index->id + (size_t)group * GROUP;
    for (; fresh; fresh &= fresh - 1)
      gain->covered += set.weight[id[__builtin_ctz(fresh)]];
  }
}

/* The general case: runs of any length, and exact tests where in doubt. In a
 * dense field a run is long but soon has nothing left to reach, and remembering
 * that keeps the search linear, except beside a gap just too wide to cross. */
VECTOR_TARGET static __attribute__((noinline)) harvest
reach_with_care(point_kind kind, const field *site,
                const growth_workspace *work, point from, harvest gain) {
  const point_set set = set_of(kind, site, work);
  const cell_index *index = set.index;
  const rough_point rough = roughly(index, from);
  for (int32_t upper = 0; upper < 2; upper++) {
    const int32_t cell = run_start(index->grid, rough, upper);
    if (set.found.exhausted[cell]) continue;
    const int32_t begin = index->start[cell];
    const int32_t end = index->start[cell + RUN_CELLS];
    uint32_t left = 0;
    for (int32_t first = begin & -GROUP; first < end; first += WINDOW) {
      const uint32_t group = (uint32_t)first / GROUP;
      const uint32_t open = ~window_bits(set.found.reached, group) &
                            ~first_lanes(MAX(begin - first, 0)) &
                            first_lanes(end - first);
      if (!open) continue;
      const window_test test =
          test_windows(index, (size_t)first, (size_t)first, rough);
      const uint32_t near =
          test.doubtful ? exactly_near(index, first, open, from) : test.lower;
      reach(kind, set, group, near, &gain);
      left |= open & ~near;
    }
    set.found.exhausted[cell] = left == 0;
  }
  return gain;
}

/* The first cells, in `grid`, of the two runs around every sensor. Like the
 * loops in network_cells.c, this one is shaped for the compiler to vectorise.
 */
VECTOR_TARGET static __attribute__((noinline)) void
find_runs(cell_grid grid, const cell_index *sensors, int32_t *restrict lower,
          int32_t *restrict upper) {
  const float *x = sensors->x, *y = sensors->y;
  for (int32_t left = sensors->size; left > 0; left -= GROUP) {
    for (int32_t i = 0; i < GROUP; i++) {
      lower[i] = run_start(grid, (rough_point){x[i], y[i]}, 0);
      upper[i] = run_start(grid, (rough_point){x[i], y[i]}, 1);
    }
    x += GROUP, y += GROUP, lower += GROUP, upper += GROUP;
  }
}

/* Where sensors are, and the runs around them in some index. All by slot. */
typedef struct {
  const float *x, *y;
  const int32_t *lower, *upper;
} viewpoints;

SEARCH_STEP viewpoints viewpoints_on(const cell_index *index,
                                     growth_workspace *work) {
  find_runs(index->grid, &work->sensors, work->lower_run, work->upper_run);
  return (viewpoints){work->sensors.x, work->sensors.y, work->lower_run,
                      work->upper_run};
}

SEARCH_STEP vicinity look_from(viewpoints view, size_t slot,
                               const cell_index *index) {
  const vicinity unsettled = {{-1, 0}, {-1, 0}};
  const int32_t low = index->window[view.lower[slot]];
  const int32_t high = index->window[view.upper[slot]];
  if (RARELY((low | high) < 0)) return unsettled;
  const window_test test =
      test_windows(index, (size_t)low * GROUP, (size_t)high * GROUP,
                   (rough_point){view.x[slot], view.y[slot]});
  if (RARELY(test.doubtful)) return unsettled;
  return (vicinity){{low, test.lower}, {high, test.upper}};
}

/* The search must know a sensor's neighbours before it can go on, so it would
 * wait for each of these tests. Done beforehand, they overlap. Nothing waits
 * for the targets, so those are tested only as sensors connect. */
SEARCH_STEP void find_neighbours(growth_workspace *work) {
  const cell_index sensors = work->sensors;
  const viewpoints view = viewpoints_on(&work->sensors, work);
  vicinity *near = work->neighbours;
  for (size_t slot = 0; slot < (size_t)sensors.size; slot++)
    near[slot] = look_from(view, slot, &sensors);
}

SEARCH_STEP void reach_from(point_kind kind, point_set set, vicinity near,
                            const field *site, const growth_workspace *work,
                            size_t slot, harvest *gain) {
  if (RARELY(near.lower.group < 0)) {
    *gain = reach_with_care(kind, site, work,
                            work->points[work->sensors.id[slot]], *gain);
  } else {
    reach(kind, set, (uint32_t)near.lower.group, near.lower.members, gain);
    reach(kind, set, (uint32_t)near.upper.group, near.upper.members, gain);
  }
}

/* Marks the first `count` sensors as having arrived, and no others. */
SEARCH_STEP void admit(const cell_index *sensors, int32_t count,
                       uint16_t *arrived) {
  static const uint32_t bit[GROUP] = {FOUR_BITS(0), FOUR_BITS(4), FOUR_BITS(8),
                                      FOUR_BITS(12)};
  const int32_t *id = sensors->id;
  for (int32_t left = sensors->size; left > 0; left -= GROUP, id += GROUP) {
    uint32_t bits = 0;
    for (int32_t i = 0; i < GROUP; i++)
      bits |= bit[i] & (0 - (uint32_t)(id[i] < count));
    *arrived++ = (uint16_t)(bits & first_lanes(left));
  }
}

/* All that a flood reads, as copies that the compiler can see no store changes.
 */
typedef struct {
  point_set sensors, targets;
  cell_index target_cells;
  viewpoints view;
  const vicinity *neighbours;
  const field *site;
  const growth_workspace *work;
} scene;

SEARCH_STEP size_t take_next(slot_set **next) {
  slot_set *set = *next;
  const size_t slot =
      (uint32_t)(set->group * GROUP + __builtin_ctz(set->members));
  set->members &= set->members - 1;
  *next += set->members == 0;
  return slot;
}

/* Connects the sensor in `slot`, those queued from `next` on, and all that have
 * arrived and are then in reach. */
SEARCH_STEP void flood(point_kind target_kind, const scene *all, size_t slot,
                       slot_set *next, harvest *gain) {
  for (;; slot = take_next(&next)) {
    reach_from(SENSORS, all->sensors, all->neighbours[slot], all->site,
               all->work, slot, gain);
    reach_from(target_kind, all->targets,
               look_from(all->view, slot, &all->target_cells), all->site,
               all->work, slot, gain);
    if (next == gain->queue_end) return;
  }
}

/* A sensor connects once it has both arrived and been reached, and may then
 * connect many that arrived before it. */
SEARCH_STEP int32_t connect_arrivals(point_kind target_kind, const field *site,
                                     goal_list goals, growth_workspace *work,
                                     int32_t *counts) {
  const scene all = {set_of(SENSORS, site, work),
                     set_of(target_kind, site, work),
                     site->targets,
                     viewpoints_on(&site->targets, work),
                     work->neighbours,
                     site,
                     work};
  const growth_workspace block = *work;
  int32_t met = 0, arrival = block.head_start;
  admit(&block.sensors, arrival, block.arrived);
  harvest gain = {block.queue, 0};
  for (int32_t i = 0; i < site->n_sinks; i++)
    gain = reach_with_care(SENSORS, site, work, site->sinks[i], gain);
  bool is_lonely = gain.queue_end == block.queue;
  if (!is_lonely) {
    slot_set *next = block.queue;
    const size_t slot = take_next(&next);
    flood(target_kind, &all, slot, next, &gain);
    if (gain.covered >= goals.weight[0]) return OVERSHOT;
  }

  for (int32_t checkpoint = 0;; checkpoint++) {
    const bool is_traced =
        checkpoint < block.course.count &&
        block.course.arrivals[checkpoint] <= block.sensors.size;
    const int32_t pause =
        is_traced ? block.course.arrivals[checkpoint] : block.sensors.size;
    for (; arrival < pause; arrival++) {
      const size_t slot = (uint32_t)block.sensors.slot[arrival];
      const uint32_t bit = 1U << slot % GROUP;
      block.arrived[slot / GROUP] |= (uint16_t)bit;
      if (!(block.sensor_marks.reached[slot / GROUP] & bit)) continue;

      is_lonely = false;
      gain.queue_end = block.queue;
      flood(target_kind, &all, slot, block.queue, &gain);
      while (gain.covered >= goals.weight[met]) {
        counts[met++] = arrival + 1;
        if (met == goals.count) return met;
      }
    }
    if (!is_traced) return met;
    record_coverage(&block.course, checkpoint, gain.covered, is_lonely);
  }
}

SEARCH_STEP int32_t search_block(const field *site, goal_list goals,
                                 growth_workspace *work, int32_t *counts) {
  if (!work->is_retry) find_neighbours(work);
  return site->weight
             ? connect_arrivals(WEIGHTED_TARGETS, site, goals, work, counts)
             : connect_arrivals(TARGETS, site, goals, work, counts);
}
