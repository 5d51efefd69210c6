#include "spectrum_growth.h"

#include <string.h>

static size_t groups_for(int32_t size) {
  return (size_t)(size + SPARE_SLOTS) / GROUP;
}

static marks marks_new(int32_t capacity, allocator allocate) {
  return (marks){NEW(allocate, uint16_t, groups_for(capacity)),
                 NEW(allocate, bool, cells_needed(capacity))};
}

static void marks_clear(marks found, const cell_index *index) {
  memset(found.reached, 0, groups_for(index->size) * sizeof *found.reached);
  memset(found.exhausted, 0, (size_t)index->n_cells * sizeof *found.exhausted);
}

growth_workspace *growth_new(const field *site, int32_t n, vector_path path,
                             allocator allocate) {
  growth_workspace *work = NEW(allocate, growth_workspace, 1);
  *work = (growth_workspace){
      .search = site->rules ? search_general
                            : ON_PATH(path, search_portable, search_avx2,
                                      search_avx512),
      .block_size = 0,
      .points = NEW(allocate, point, n),
      .sensors = cells_new(site->bounds, site->comm_reach, n, allocate),
      .sensor_marks = marks_new(n, allocate),
      .target_marks = marks_new(site->targets.size, allocate),
      .arrived = NEW(allocate, uint16_t, groups_for(n)),
      .air = reception_new(site->rules, n, allocate)};
  if (site->rules) {
    work->stack = NEW(allocate, int32_t, n);
    work->near = NEW(allocate, int32_t, MAX(n, site->targets.size));
    work->watchers = NEW(allocate, int32_t, site->targets.size);
  } else {
    work->neighbours = NEW(allocate, vicinity, n);
    work->lower_run = NEW(allocate, int32_t, n + GROUP);
    work->upper_run = NEW(allocate, int32_t, n + GROUP);
    work->queue = NEW(allocate, slot_set, n + 1);
  }
  return work;
}

/* Sorting a block costs its whole size, and one that is too small is wasted.
 * These steps settle where about one replication in twenty outgrows it. */
static double next_block_size(double size, int32_t needed) {
  if (size == 0) return 1.2 * needed;
  return needed > size ? size * 1.04 : size * 0.998;
}

/* These steps settle where about one replication in sixteen needs fewer. */
static double next_too_few(double guess, int32_t needed) {
  if (guess == 0) return 0.7 * needed;
  return needed <= guess ? guess * 0.97 : guess * 1.002;
}

/* A head start saves a hard branch for each of its sensors. One that overshoots
 * is cut a little, and then given up. */
static int32_t search_sensors(const field *site, goal_list goals,
                              growth_workspace *work, int32_t *counts) {
  const int32_t size = work->sensors.size;
  work->head_start =
      work->course.count > 0 ? 0 : (int32_t)MIN(work->too_few, size);
  for (work->is_retry = false;; work->is_retry = true) {
    marks_clear(work->sensor_marks, &work->sensors);
    marks_clear(work->target_marks, &site->targets);
    memset(work->arrived, 0, groups_for(size) * sizeof *work->arrived);
    const int32_t met = work->search(site, goals, work, counts);
    if (met != OVERSHOT) return met;
    work->head_start = work->is_retry ? 0 : work->head_start / 8 * 7;
  }
}

void grow_field(const field *site, int32_t n, goal_list goals,
                const lineage *origin, const trajectory *course,
                growth_workspace *work, int32_t *counts) {
  work->course = *course;
  /* A clone is known to outlast what it inherits. */
  const double guess = MAX(work->block_size, origin->inherited + 1);
  int32_t drawn = 0, size = (int32_t)MIN(MAX(guess, WINDOW), n), met = 0;
  if (site->rules && !is_any_sink_up(site->rules, origin)) {
    drawn = n;
    for (int32_t checkpoint = 0; checkpoint < course->count; checkpoint++)
      record_coverage(course, checkpoint, 0, true);
  }
  for (; met < goals.count && drawn < n; size = MIN(size + size / 2, n)) {
    drop_sensors(site->drops, origin, drawn, size, work->points);
    reception_draw(&work->air, origin, drawn, size);
    drawn = size;
    cells_fill(&work->sensors, work->points, size);
    met = search_sensors(site, goals, work, counts);
  }
  /* A sink that is down says nothing of how many the next network will need. */
  const bool is_typical = met == goals.count || !site->rules;
  while (met < goals.count)
    counts[met++] = n + 1;
  if (is_typical)
    work->block_size = next_block_size(work->block_size, counts[met - 1]);
  work->too_few = next_too_few(work->too_few, counts[0]);
}
