#include "policy_simulate.h"

simulation *simulation_new(const network *source, int32_t room,
                           allocator allocate) {
  instance *drawn = instance_new(source, room, allocate);
  const int32_t n_nodes = drawn->net.n_nodes;
  simulation *work = NEW(allocate, simulation, 1);
  *work = (simulation){.drawn = drawn,
                       .life = NEW(allocate, double, source->n),
                       .born = NEW(allocate, int32_t, source->n),
                       .alive = NEW(allocate, int32_t, n_nodes),
                       .marks = search_marks_new(&drawn->net, allocate)};
  for (int32_t node = 0; node < n_nodes; node++)
    work->alive[node] = 1;
  return work;
}

static void find_survivors(const schedule *plan, int32_t epoch, int32_t moment,
                           simulation *work) {
  const network *source = work->drawn->source;
  for (int32_t type = 0; type < source->n_types; type++) {
    const int32_t column = type * (plan->n_times + 1) + moment;
    const double *failed = plan->failed + (size_t)column * plan->n_epochs;
    for (int32_t i = source->type_start[type]; i < source->type_start[type + 1];
         i++)
      work->alive[1 + i] = work->life[i] > failed[epoch - work->born[i]];
  }
}

/* Replaces the dead and the old, afresh in a field and in place in a layout.
 * Returns the cost. */
static double top_up(const schedule *plan, int32_t epoch, stream *draws,
                     simulation *work) {
  const network *source = work->drawn->source;
  const lineage drop = {.own = next_bits(draws)};
  double cost = 0;
  bool any = false;
  for (int32_t type = 0; type < source->n_types; type++)
    for (int32_t i = source->type_start[type]; i < source->type_start[type + 1];
         i++) {
      if (work->alive[1 + i] && epoch - work->born[i] < plan->retire_after)
        continue;
      if (source->site)
        drop_sensors(&source->site->drops[type], &drop, i, i + 1,
                     work->drawn->points);
      work->life[i] = to_uniform(next_bits(draws));
      work->born[i] = epoch;
      cost += plan->unit_cost[type];
      any = true;
    }
  return any ? plan->fixed_cost + cost : 0;
}

static int32_t goals_met(goal_list goals, simulation *work) {
  const int64_t covered =
      covered_weight(&work->drawn->net, work->alive, 0, work->marks);
  int32_t met = 0;
  while (met < goals.count && covered >= goals.weight[met])
    met++;
  return met;
}

bool simulate_history(const schedule *plan, goal_list goals, stream source,
                      simulation *work, history out) {
  const network *net = work->drawn->source;
  for (int32_t i = 0; i < net->n; i++)
    work->alive[1 + i] = 0;
  instance_draw_links(work->drawn, &(const lineage){.own = next_bits(&source)});
  top_up(plan, 0, &source, work);
  double total = 0;
  for (int32_t epoch = 0, time = 0; time < plan->n_times; epoch++) {
    const int32_t first = time;
    if (plan->epoch[time] == epoch && net->site && !instance_link(work->drawn))
      return false;
    for (; time < plan->n_times && plan->epoch[time] == epoch; time++) {
      find_survivors(plan, epoch, time, work);
      out.goals_met[time] = goals_met(goals, work);
    }
    find_survivors(plan, epoch, plan->n_times, work);
    const double cost = top_up(plan, epoch + 1, &source, work);
    total += cost;
    for (int32_t i = first; i < time; i++) {
      out.visit_cost[i] = cost;
      out.total_cost[i] = total;
    }
  }
  return true;
}
