/* Runs the kernels without R, so that they can be tried on other systems and
 * under ThreadSanitizer. It prints a digest of each result, which must be the
 * same everywhere, and fails if one depends on the vector path, the number of
 * threads or the algorithm. .ci/run shows how to build it. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base_threads.h"
#include "exact_sweep.h"
#include "policy_simulate.h"
#include "spectrum_boundary.h"
#include "spectrum_experiment.h"
#include "states_rescue.h"

enum { SIDE = 12, TARGETS = SIDE * SIDE, REPS = 200, ROOM = 1 << 17 };
enum { THREADS = 3 };

static const goal_list GOALS = {2, (const int64_t[]){TARGETS / 2, 125}};

static void *allocate(size_t count, size_t size) {
  void *block = malloc(count * size + 1);
  if (!block) exit(EXIT_FAILURE);
  return block;
}

static void carry_on(void) {}

static uint64_t digest(const void *data, size_t bytes) {
  uint64_t sum = 0;
  for (size_t i = 0; i < bytes; i++)
    sum = scramble(sum + ((const uint8_t *)data)[i] + 1);
  return sum;
}

static void show(const char *what, const char *name, uint64_t sum) {
  printf("%s, %s: %016" PRIx64 "\n", name, what, sum);
}

static void insist(bool condition, const char *name) {
  if (condition) return;
  fprintf(stderr, "The kernels disagree on the %s.\n", name);
  exit(EXIT_FAILURE);
}

/* Its corners are not round numbers, so that any change in rounding shows. */
static field field_with(const sampler *drops, double reach) {
  static const point SINK = {0.7, 0.8};
  field site = {
      {{0.1, 0.3}, {1.3, 1.4}}, reach, drops, 1, &SINK, .rules = NULL};
  point *targets = NEW(allocate, point, TARGETS);
  for (int32_t i = 0; i < TARGETS; i++) {
    const int32_t column = i % SIDE, row = i / SIDE;
    targets[i] = (point){(column + 2) / 11.0, (row + 4) / 11.0};
  }
  site.targets = cells_new(site.bounds, reach, TARGETS, allocate);
  cells_fill(&site.targets, targets, TARGETS);
  return site;
}

static const radio *patchy_radio(const field *site) {
  static const double CHANCE[] = {1, 0.9, 0.7, 0.4}, UPTIME = 0.9;
  const chance_table table = {4, 4 / site->comm_reach, CHANCE};
  radio *rules = NEW(allocate, radio, 1);
  *rules = (radio){true,
                   2,
                   cells_new(site->bounds, site->comm_reach, 1, allocate),
                   &site->comm_reach,
                   &UPTIME,
                   table,
                   table};
  cells_fill(&rules->sinks, site->sinks, 1);
  return rules;
}

static network network_of(const field *site, int32_t n) {
  int32_t *type_start = ZEROED(allocate, int32_t, 2);
  type_start[1] = n;
  return (network){
      .site = site, .n = n, .n_types = 1, .type_start = type_start};
}

static network layout_of(const field *site, int32_t n) {
  network source = network_of(site, n);
  instance *drawn = instance_new(&source, ROOM, allocate);
  insist(instance_draw(drawn, &(lineage){.own = 7}), "room");
  source.site = NULL;
  source.fixed = drawn->net;
  return source;
}

static uint64_t counts_by(network source, destroyer *destroy, vector_path path,
                          int32_t threads) {
  int32_t counts[2 * REPS];
  experiment run = {source, GOALS, destroy, 1, 0, REPS, .counts = counts};
  experiment_prepare(&run, path, threads, ROOM, allocate);
  const int32_t tasks = (REPS - run.done - 1) / run.per_task + 1;
  insist(run_batch(threads, 0, tasks, replicate, &run), "room");
  return digest(counts, sizeof counts);
}

static void try_counts(network source, const char *name) {
  const uint64_t sum = counts_by(source, destroy_by_dial, PATH_PORTABLE, 1);
  destroyer *const others[] = {destroy_by_spanning_tree, destroy_by_bisection};
  for (int32_t i = 0; i < 2; i++)
    insist(counts_by(source, others[i], PATH_PORTABLE, THREADS) == sum, name);
  for (vector_path path = 0; path <= widest_vector_path(); path++)
    insist(counts_by(source, destroy_by_growth, path, THREADS) == sum, name);
  show("counts", name, sum);
}

static void try_field(const field *site, const char *name) {
  enum { POINTS = 5000 };
  point *points = NEW(allocate, point, POINTS);
  drop_sensors(site->drops, &(lineage){.own = 1}, 0, POINTS, points);
  show("points", name, digest(points, POINTS * sizeof *points));
  try_counts(network_of(site, 500), name);
}

typedef struct {
  states *found[THREADS];
  rescue *rescuer[THREADS];
  lanes *dead[THREADS];
  const odds *chance;
  uint64_t sums[8];
} census;

static bool count_block(void *state, int32_t thread, int32_t index) {
  census *self = state;
  states *found = self->found[thread];
  const int32_t n = found->wiring->net->n;
  const block_key links = {2, (uint64_t)index};
  found->path->draw((block_key){1, links.number}, self->chance, n,
                    self->dead[thread] + 1);
  found->path->spread(found, self->dead[thread], links);
  const lanes failing = states_short_of(found, GOALS.weight[1]);
  double weight[64], *score = NEW(allocate, double, n);
  for (int32_t lane = 0; lane < 64; lane++)
    weight[lane] = 1;
  const rescue_trial trial = {
      found,  self->dead[thread], links, 0, failing.run[0],
      weight, GOALS.weight[1],    0};
  score_rescues(self->rescuer[thread], &trial, score);
  self->sums[index] = digest(&failing, sizeof failing) +
                      digest(score, (size_t)n * sizeof *score);
  return true;
}

static void try_states(const graph *net, const char *name) {
  const circuit wiring = circuit_new(net, allocate);
  odds *chance = NEW(allocate, odds, net->n);
  for (int32_t i = 0; i < net->n; i++)
    chance[i] = odds_of((i % 7 + 2) / 11.0);
  uint64_t sum = 0;
  for (vector_path path = 0; path <= widest_vector_path(); path++) {
    census run = {.chance = chance};
    for (int32_t thread = 0; thread < THREADS; thread++) {
      run.found[thread] = states_new(&wiring, path, allocate);
      run.rescuer[thread] = rescue_new(&wiring, allocate);
      run.dead[thread] = lanes_new(net, allocate);
    }
    run_batch(THREADS, 0, 8, count_block, &run);
    insist(path == 0 || digest(run.sums, sizeof run.sums) == sum, name);
    sum = digest(run.sums, sizeof run.sums);
  }
  show("states", name, sum);
}

static graph with_failing_links(graph net) {
  double *chance = NEW(allocate, double, net.start[net.n_nodes]);
  for (int32_t arc = 0; arc < net.start[net.n_nodes]; arc++)
    chance[arc] = net.head[arc] % 3 ? 1 : 0.7;
  net.chance = chance;
  return net;
}

static void try_policy(const field *site) {
  static const int32_t EPOCH[] = {0, 2};
  static const double FAILED[] = {0.1, 0.3, 0.5, 0.2, 0.4, 0.6, 0.3, 0.5, 0.7};
  const schedule plan = {3, 2, 3, EPOCH, FAILED, 100, (const double[]){1}};
  const network source = network_of(site, 500);
  double out[6];
  insist(simulate_history(&plan, GOALS, 1,
                          simulation_new(&source, ROOM, allocate),
                          (history){out, out + 2, out + 4}),
         "room");
  show("history", "policy", digest(out, sizeof out));
}

static void try_boundary(network layout) {
  enum { SECOND = 40 };
  layout.n_types = 2;
  layout.type_start = (const int32_t[]){0, layout.n - SECOND, layout.n};
  instance *drawn = instance_new(&layout, 0, allocate);
  instance_draw(drawn, &(lineage){.own = 1});
  int32_t counts[2 * (SECOND + 1)];
  trace_boundary(drawn, GOALS, boundary_new(drawn, GOALS, allocate), counts);
  show("boundary", "two types", digest(counts, sizeof counts));
}

/* Sums may round differently, so shares are compared as the counts they mean.
 */
static void try_sweep(const field *site) {
  enum { N = 30 };
  const network layout = layout_of(site, N);
  const sweep_graph net = sweep_graph_new(&layout.fixed, N, allocate);
  const sweep_order order = find_order(&net, 1e6, allocate);
  const means budget = {1e9, 1e10, carry_on, allocate};
  insist(order.node != NULL, "order");
  const double *sizes = table_sizes(&layout, order.node, net.n_nodes, allocate);
  diagram found;
  insist(build_diagram(&net, order, N, 125, sizes, budget, &found), "width");
  double failing[N + 1], working[N + 1], ways = 1;
  weigh_diagram(&found, &layout, (gate_list){0, NULL}, budget, failing,
                working);
  int64_t counts[N + 1];
  for (int32_t k = 0; k <= N; ways = ways * (N - k) / (k + 1), k++)
    counts[k] = llround(working[k] * ways);
  insist(counts[N] == 1, "exact count");
  show("counts", "exact", digest(counts, sizeof counts));
}

int main(void) {
  static const triangle PIECES[] = {
      {{0.1, 0.3}, {1.2, 0.03}, {0.07, 1.1}},
      {{1.3, 1.4}, {-1.1, -0.01}, {-0.03, -1.07}}};
  const sampler even = {.low = {0.1, 0.3}, .high = {1.3, 1.4}};
  sampler uneven = even, ring = even;
  uneven.n_triangles = 2;
  uneven.triangles = PIECES;
  uneven.alias = alias_new((const double[]){0.3, 0.7}, 2, allocate);
  ring.n_hubs = 1;
  ring.hubs = &(const point){0.7, 0.8};
  ring.inner_squared = 0.001;
  ring.outer_squared = 0.4;

  const field plain = field_with(&even, 0.12), wide = field_with(&even, 0.35);
  const field shaped = field_with(&uneven, 0.12);
  field patchy = field_with(&ring, 0.15);
  patchy.rules = patchy_radio(&patchy);
  try_field(&plain, "rectangle");
  try_field(&shaped, "triangles");
  try_field(&patchy, "ring with failing links");

  const network layout = layout_of(&plain, 300);
  try_counts(layout, "layout");
  try_states(&layout.fixed, "layout");
  const graph unsure = with_failing_links(layout.fixed);
  try_states(&unsure, "layout with failing links");
  try_policy(&plain);
  try_boundary(layout);
  try_sweep(&wide);
  fprintf(stderr, "%d vector paths, %d processors\n", widest_vector_path() + 1,
          (int)count_processors());
  return EXIT_SUCCESS;
}
