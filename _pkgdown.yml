template:
  bootstrap: 5

reference:
  - title: The whole job
    contents: [plan_deployment, update.dspectrum_plan, dspectrum-report, dspectrum-package]
  - title: Networks
    contents:
      - sensor_field
      - target_grid
      - sensor_type
      - shadowing
      - sensor_layout
      - as_sensor_layout
      - coherent_system
      - as.igraph.dspectrum_layout
      - read_nodes
      - network_coverage
      - dspectrum-sf
  - title: Spectra and signatures
    contents:
      - estimate_spectrum
      - exact_spectrum
      - as_spectrum
      - shrink_spectrum
      - c.dspectrum_spectrum
      - survival_signature
  - title: Lifetimes
    contents:
      - lifetime
      - as_lifetime
      - add_frailty
      - stable_residual_life
      - network_lifetime
      - lifetime-methods
      - lifetime-fit-methods
      - predict.dspectrum_lifetime
  - title: Reliability
    contents: [network_reliability, transient_reliability, simulate_policy, compare_designs]
  - title: A running network
    contents: [service_log, forecast_reliability, plan_visit, sensor_importance]
  - title: Placement
    contents: [place_sensors]
  - title: Policies
    contents: [evaluate_policies, evaluate_inspections, efficient_frontier, state_probabilities]
  - title: Plots, tidy tables and limits
    contents: [dspectrum-plots, dspectrum-tidiers, dspectrum-limits]

articles:
  - title: Guides
    navbar: ~
    contents: [dspectrum, real-site, lorawan, running, placing, paper, beyond, systems, methods]
