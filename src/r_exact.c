/* Entry points for exact spectra and signatures. */
#include "exact_sweep.h"
#include "r_glue.h"

static gate_list gates_from(SEXP description, const network *layout) {
  const int32_t count = length_of(description, "gates");
  require(!layout->site && !layout->fixed.chance, "description");
  require(layout->n + count < layout->fixed.first_target, "gates");
  return (gate_list){count, chances(description, "gates", count)};
}

/* The tally of count_working_states(), with a column for each goal. */
SEXP r_count_states(SEXP description, SEXP run) {
  const network layout = network_from(description);
  const goal_list goals = goals_from(run);
  const gate_list gates = gates_from(description, &layout);
  require(layout.n + gates.count <= MAX_EXACT_PARTS, "gates");
  double cells = 1;
  for (int32_t type = 0; type < layout.n_types; type++) {
    const double size = layout.type_start[type + 1] - layout.type_start[type];
    cells *= (size + 1) * (size + 2) / 2;
  }
  SEXP out = PROTECT(zeros(REALSXP, cells, goals.count));
  for (int32_t g = 0; g < goals.count; g++)
    count_working_states(&layout, gates, goals.weight[g],
                         REAL(out) + (size_t)cells * (size_t)g,
                         R_CheckUserInterrupt, transient);
  UNPROTECT(1);
  return out;
}

/* The shares that fail and that work, as two columns, for one goal. NULL if the
 * sweep would take more than run$bytes or run$work. */
SEXP r_sweep_layout(SEXP description, SEXP run) {
  const network layout = network_from(description);
  const gate_list gates = gates_from(description, &layout);
  const means budget = {one_double(run, "bytes"), one_double(run, "work"),
                        R_CheckUserInterrupt, transient};
  const int64_t goal = goals_from(run).weight[0];
  require(goal > 0 && budget.work <= 1e15, "goals");
  const int32_t n_parts = layout.n + gates.count;

  const sweep_graph net = sweep_graph_new(&layout.fixed, n_parts, transient);
  const sweep_order order =
      find_order(&net, MIN(budget.work / 20, 3e7), transient);
  if (!order.node) return R_NilValue;
  const double *sizes =
      table_sizes(&layout, order.node, net.n_nodes, transient);
  diagram found;
  if (!build_diagram(&net, order, n_parts, goal, sizes, budget, &found))
    return R_NilValue;
  const double cells = sizes[net.n_nodes];
  SEXP out = PROTECT(zeros(REALSXP, cells, 2));
  weigh_diagram(&found, &layout, gates, budget, REAL(out),
                REAL(out) + (size_t)cells);
  UNPROTECT(1);
  return out;
}
