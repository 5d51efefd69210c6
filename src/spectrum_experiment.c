#include "spectrum_experiment.h"

/* What an arc costs in one pass of a vector, against one that plain growth
 * follows, as measured on layouts of many shapes. */
#define PASSED_ARC 0.14

enum {
  PILOT = 8,          /* replications, which show what lanes must beat */
  FEWEST_PASSES = 14, /* that a wide graph is likely to take */
  WIRING_PASSES = 16 /* over all the arcs, that repay the wiring of a circuit */
};

static lineage origin_of(const experiment *self, int32_t index) {
  if (self->family) return self->family[self->members[index] - 1];
  return (lineage){.own = substream(self->seed, self->first + (uint64_t)index)};
}

static trajectory course_of(const experiment *self, int32_t index) {
  trajectory course = self->courses;
  if (course.count > 0) course.covered += (size_t)index * (size_t)course.count;
  return course;
}

static int32_t *counts_of(const experiment *self, int32_t index) {
  return self->counts + (size_t)index * (size_t)self->goals.count;
}

static bool replicate_one(const experiment *self, const workbench *bench,
                          int32_t index) {
  const lineage origin = origin_of(self, index);
  const trajectory course = course_of(self, index);
  int32_t *counts = counts_of(self, index);
  if (bench->growth) {
    grow_field(self->source.site, self->source.n, self->goals, &origin, &course,
               bench->growth, counts);
    return true;
  }
  if (!instance_draw(bench->drawn, &origin)) return false;
  const graph *net = &bench->drawn->net;
  fail_in_reverse(net, bench->drawn->arrivals, bench->labels);
  if (course.count > 0)
    trace_growth(net, self->goals, &course, bench->labels, counts);
  if (course.count == 0 || self->destroy != destroy_by_growth)
    self->destroy(net, self->goals, bench->labels, counts);
  return true;
}

/* Plain growth follows only the arcs of the sensors that have arrived by the
 * last critical count, while a pass follows all, but for every lane at once.
 */
static void consider_lanes(experiment *self, vector_path path, int32_t threads,
                           allocator allocate) {
  double share = 0;
  for (; self->done < PILOT; self->done++) {
    replicate_one(self, self->benches, self->done);
    share += counts_of(self, self->done)[self->goals.count - 1] /
             (PILOT * (self->source.n + 1.0));
  }
  self->allowance = share * lanes_on(path) / PASSED_ARC;
  if (self->allowance < FEWEST_PASSES || share * self->size < WIRING_PASSES)
    return;
  circuit *wiring = NEW(allocate, circuit, 1);
  *wiring = circuit_new(&self->source.fixed, allocate);
  self->per_task = MOST_LANES;
  /* A long run can afford a few slow vectors before it gives up on them. */
  for (int32_t thread = 0; thread < threads; thread++) {
    self->benches[thread].lanes = joins_new(wiring, path, allocate);
    self->benches[thread].credit =
        self->allowance * MIN(self->size / 2000.0, 2);
  }
}

void experiment_prepare(experiment *self, vector_path path, int32_t threads,
                        int32_t room, allocator allocate) {
  const network *source = &self->source;
  const bool is_growth = self->destroy == destroy_by_growth;
  self->done = 0;
  self->per_task = 1;
  self->benches = NEW(allocate, workbench, threads);
  for (int32_t thread = 0; thread < threads; thread++) {
    workbench *bench = &self->benches[thread];
    *bench = (workbench){.lanes = NULL};
    if (is_growth && source->site) {
      bench->growth = growth_new(source->site, source->n, path, allocate);
    } else {
      bench->drawn = instance_new(source, room, allocate);
      bench->labels = destruction_new(&bench->drawn->net, allocate);
    }
  }
  if (is_growth && !source->site && self->size >= PILOT + 2 * MOST_LANES &&
      fits_in_lanes(&source->fixed))
    consider_lanes(self, path, threads, allocate);
}

/* Returns false, with nothing done, once lanes have cost more than plain growth
 * would have. */
static bool replicate_in_lanes(const experiment *self, workbench *bench,
                               int32_t first, int32_t count) {
  joins *lanes = bench->lanes;
  bench->credit += self->allowance;
  for (int32_t lane = 0; lane < count; lane++) {
    const lineage origin = origin_of(self, first + lane);
    joins_draw(lanes, lane, &origin);
  }
  const int32_t passes =
      lanes->path->settle(lanes, (int32_t)MIN(bench->credit, INT16_MAX));
  if (passes == 0) return false;
  bench->credit -= passes;
  for (int32_t lane = 0; lane < count; lane++) {
    const trajectory course = course_of(self, first + lane);
    joins_read(lanes, lane, self->goals, &course,
               counts_of(self, first + lane));
  }
  return true;
}

bool replicate(void *state, int32_t thread, int32_t index) {
  const experiment *self = state;
  workbench *bench = &self->benches[thread];
  int32_t next = self->done + index * self->per_task;
  const int32_t end = MIN(next + self->per_task, self->size);
  while (bench->lanes && next < end) {
    const int32_t count = MIN(bench->lanes->path->n_lanes, end - next);
    if (replicate_in_lanes(self, bench, next, count))
      next += count;
    else
      bench->lanes = NULL;
  }
  for (; next < end; next++)
    if (!replicate_one(self, bench, next)) return false;
  return true;
}
