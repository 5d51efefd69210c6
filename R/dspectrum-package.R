#' dspectrum: deployment policies for reliable wireless sensor networks
#'
#' How many sensors should you deploy, and how often should you top them up?
#' [plan_deployment()] answers in one call, and `vignette("dspectrum")` shows the
#' steps. For a network that is already running, see [plan_visit()] and
#' `vignette("running")`, and for where to put sensors, `vignette("placing")`. The method is
#' that of Boardman and Sullivan.
#'
#' @section The model's assumptions:
#' * **Independent lives.** Sensors fail independently of each other and of where
#'   they lie, and stay failed. Those of one type share one distribution. A frailty, a mixture or
#'   a posterior that the whole network shares is allowed for: see [add_frailty()].
#' * **Ranges.** A sensor senses out to a fixed distance, that distance included. A
#'   link works within its radius, or with a chance that depends on its length or was
#'   measured. Links fail independently, and there is no congestion or interference.
#' * **Sinks.** Sinks are all connected to the outside, and sense nothing. Each is up
#'   with its own chance, by default 1, independently of the others. Neither sinks nor
#'   links age, and visits do not mend them. A sink that a log shows to be down stays down.
#' * **Random drops.** In a field, every sensor, first or replacement, lands
#'   independently from the same density. In a layout, a replacement goes exactly
#'   where the failed sensor was.
#' * **Instant visits.** A visit knows how many have failed, and takes no time. To
#'   retire sensors, it also knows their ages and can find them.
#'
#' @section The paper's symbols:
#' | Paper | Meaning | Here |
#' |:--|:--|:--|
#' | \eqn{n_1} | sensors | `n` |
#' | \eqn{n_2} | targets | `targets` |
#' | \eqn{d_1}, \eqn{d_2} | radii | `comm_radius`, `sense_radius` |
#' | \eqn{\alpha} | coverage required | `alpha` |
#' | \eqn{M} | replications | `reps` |
#' | \eqn{\delta} | time between visits | `delta` |
#' | \eqn{c_F}, \eqn{c_V} | costs | `fixed_cost`, `unit_cost` |
#' | \eqn{F(t)} | sensor life | [lifetime()] |
#' | \eqn{s_{\alpha,i}}, Algorithm 1 | destruction spectrum | [estimate_spectrum()] |
#' | \eqn{\eta_i}, Algorithm 2, (6) | critical loss times | [critical_loss_times()] |
#' | Section III-A | smaller networks | [shrink_spectrum()] |
#' | (1), (2) | reliability and its variance | [network_reliability()] |
#' | (3) | stable ages | [age_distribution()] |
#' | \eqn{G(t; \delta)}, (4c) | stable residual life | [stable_residual_life()] |
#' | \eqn{\omega}, (5); \eqn{v}, (7) | stable reliability; cost rate | [evaluate_policies()] |
#' | (8) | efficient policies | [efficient_frontier()] |
#' | Sections V-B, V-C | verification | [transient_reliability()], [simulate_policy()] |
#' | Section V-D | several states | [state_probabilities()] |
#'
#' @section Settings:
#' `options(dspectrum.threads)` sets the default number of threads, which is
#' otherwise 2. No more are started than there are processors, or than
#' `OMP_THREAD_LIMIT` allows, and none for work of under 8 milliseconds. The
#' environment variable `DSPECTRUM_SIMD` limits the vector instructions to
#' `none`, `avx2` or `avx512`. Neither changes any result. On Windows they need an
#' Rtools whose assembler is from binutils 2.38 or later, or else are not used.
#'
#' @section Errors:
#' Every error has class `dspectrum_error`, and one more that starts with
#' `dspectrum_error_`: `argument`, `limit` (see [dspectrum-limits]), `region`,
#' `density`, `coordinates`, `file`, `lifetime`, `no_steady_state`, `horizon`,
#' `combine`, `worker`, `package`, `damaged` or `format`. Warnings and messages
#' have classes `dspectrum_warning` and `dspectrum_message`.
#'
#' @section Saving results:
#' Networks, spectra, signatures, lifetimes, logs, plans and visits are lists of plain data with
#' a `format` number, and later versions will read what [saveRDS()] writes. This
#' version writes format 3, and reads formats 1 and 2 too. One that is damaged, or from a
#' newer format, is refused.
#'
#' @references Boardman, N. T. and Sullivan, K. M. Time-based node deployment
#'   policies for reliable wireless sensor networks.
#' @keywords internal
#' @useDynLib dspectrum, .registration = TRUE, .fixes = "C_"
#' @importFrom rlang %||% .data caller_arg
"_PACKAGE"
