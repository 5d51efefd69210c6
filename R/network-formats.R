# Fields and layouts of older formats: see migration().

# Format 1 knew only the paper's mesh of discs with perfect sinks.
with_plain_links <- function(network) {
  model <- new_link_model(network, network$comm_radius, network$sense_radius)
  replace(network, names(model), model)
}

# Format 2 had the parts in another order, by which two networks would seem to differ. A layout
# kept its `link_chance` as `fading`, and lacked it without saying why if no table could be made.
with_link_model_first <- function(network) {
  model <- link_model(network)
  if (is_kind(network, "layout") && !is.null(model$comm_radius)) {
    model$link_chance <- network[["fading"]] %||%
      if (has_failing_arcs(network)) "It did not when this layout was built."
  }
  parts <- network[setdiff(names(network), c("format", "fading", names(model)))]
  new_network(if (is_kind(network, "field")) "field" else "layout", model, parts)
}
