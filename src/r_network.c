/* Networks, from the lists that kernel_network() makes in R. */
#include "r_glue.h"

static const int64_t *whole_numbers(SEXP list, const char *name, int32_t size) {
  const double *given = doubles(list, name, size);
  int64_t *whole = NEW(transient, int64_t, size);
  for (int32_t i = 0; i < size; i++) {
    require(given[i] >= 0 && given[i] <= 0x1p53, name);
    whole[i] = (int64_t)given[i];
  }
  return whole;
}

static const int64_t *weights_from(SEXP description, int32_t size) {
  if (Rf_isNull(element(description, "weight"))) return NULL;
  return whole_numbers(description, "weight", size);
}

goal_list goals_from(SEXP run) {
  const int32_t count = length_of(run, "goals");
  const goal_list goals = {count, whole_numbers(run, "goals", count)};
  require(count > 0, "goals");
  for (int32_t g = 1; g < count; g++)
    require(goals.weight[g - 1] <= goals.weight[g], "goals");
  return goals;
}

sampler sampler_from(SEXP description) {
  const point *corners = (const point *)doubles(description, "box", 4);
  const double *ring = doubles(description, "ring", 2);
  const int32_t size = length_of(description, "mass");
  sampler drop = {
      .low = corners[0],
      .high = corners[1],
      .n_triangles = size,
      .triangles = (const triangle *)doubles(description, "triangles",
                                             6 * (R_xlen_t)size),
      .alias = alias_new(doubles(description, "mass", size), size, transient),
      .inner_squared = ring[0] > 0 ? ring[0] * ring[0] : -1,
      .outer_squared = ring[1] * ring[1]};
  drop.hubs = points_of(description, "hubs", &drop.n_hubs);
  return drop;
}

/* The cell index relies on every sensor landing within the bounds. */
static void include_landings(box *bounds, const sampler *drop) {
  box_include(bounds, (const point[]){drop->low, drop->high}, 2);
  for (int32_t i = 0; i < drop->n_triangles; i++) {
    const triangle t = drop->triangles[i];
    const point a = {t.corner.x + t.side_a.x, t.corner.y + t.side_a.y};
    const point b = {t.corner.x + t.side_b.x, t.corner.y + t.side_b.y};
    box_include(bounds, (const point[]){t.corner, a, b}, 3);
  }
}

static chance_table chance_table_from(SEXP description, const char *name) {
  SEXP table = element(description, name);
  if (Rf_isNull(table)) return (chance_table){.size = 0};
  const int32_t size = length_of(table, "chance");
  const double span = one_double(table, "span");
  require(size > 0 && span > 1e-200, name);
  return (chance_table){size, size / span, chances(table, "chance", size)};
}

static const radio *radio_from(SEXP description, const field *site) {
  if (Rf_isNull(description)) return NULL;
  radio *rules = NEW(transient, radio, 1);
  *rules = (radio){.relays = one_integer(description, "relay", 0, 1),
                   .redundancy =
                       one_integer(description, "redundancy", 1, MAX_COUNT),
                   .reach = doubles(description, "reach", site->n_sinks),
                   .uptime = chances(description, "uptime", site->n_sinks),
                   .between_sensors = chance_table_from(description, "sensors"),
                   .to_sinks = chance_table_from(description, "sinks")};
  double longest = 0;
  for (int32_t sink = 0; sink < site->n_sinks; sink++)
    longest = MAX(longest, rules->reach[sink]);
  rules->sinks = cells_new(site->bounds, longest, site->n_sinks, transient);
  cells_fill(&rules->sinks, site->sinks, site->n_sinks);
  return rules;
}

static const field *field_from(SEXP description, int32_t n_types) {
  SEXP given = element(description, "drops");
  require(TYPEOF(given) == VECSXP && XLENGTH(given) == n_types, "drops");
  sampler *drops = NEW(transient, sampler, n_types);
  for (int32_t type = 0; type < n_types; type++)
    drops[type] = sampler_from(VECTOR_ELT(given, type));

  field *site = NEW(transient, field, 1);
  const double *reach = doubles(description, "reach", 2);
  require(reach[0] >= 0 && reach[1] >= 0, "reach");
  *site = (field){.bounds = {drops->low, drops->low},
                  .comm_reach = reach[0],
                  .drops = drops};
  int32_t n_targets = 0;
  const point *targets = points_of(description, "targets", &n_targets);
  site->sinks = points_of(description, "sinks", &site->n_sinks);
  site->weight = weights_from(description, n_targets);
  box_include(&site->bounds, targets, n_targets);
  box_include(&site->bounds, site->sinks, site->n_sinks);
  for (int32_t type = 0; type < n_types; type++)
    include_landings(&site->bounds, &drops[type]);
  site->targets = cells_new(site->bounds, reach[1], n_targets, transient);
  cells_fill(&site->targets, targets, n_targets);
  site->rules = radio_from(element(description, "radio"), site);
  return site;
}

static graph graph_from(SEXP description, int32_t n) {
  const int32_t n_nodes = length_of(description, "start") - 1;
  const int32_t n_arcs = length_of(description, "head");
  graph net = {
      .n = n,
      .first_target = one_integer(description, "first_target", n + 1, n_nodes),
      .n_nodes = n_nodes,
      .start = integers(description, "start", ANY_LENGTH, 0, n_arcs),
      .head = integers(description, "head", ANY_LENGTH, 1, n_nodes - 1),
      .redundancy = one_integer(description, "redundancy", 1, MAX_COUNT)};
  if (!Rf_isNull(element(description, "chance")))
    net.chance = chances(description, "chance", n_arcs);
  for (int32_t node = 0; node < n_nodes; node++)
    require(net.start[node] <= net.start[node + 1], "start");
  require(net.start[net.first_target] == n_arcs, "start");
  net.weight = weights_from(description, n_nodes - net.first_target);
  return net;
}

network network_from(SEXP description) {
  const int32_t n_types = length_of(description, "counts");
  const int32_t *counts =
      integers(description, "counts", n_types, 0, MAX_COUNT);
  int32_t *type_start = NEW(transient, int32_t, n_types + 1);
  type_start[0] = 0;
  for (int32_t type = 0; type < n_types; type++) {
    type_start[type + 1] = type_start[type] + counts[type];
    require(type_start[type + 1] <= MAX_COUNT / 8, "counts");
  }
  require(n_types > 0, "counts");
  network out = {
      .n = type_start[n_types], .n_types = n_types, .type_start = type_start};
  if (Rf_isNull(element(description, "drops")))
    out.fixed = graph_from(description, out.n);
  else
    out.site = field_from(description, n_types);
  return out;
}
