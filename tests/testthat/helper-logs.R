# The log of some `places` over 36 months, as it arises. Lives are Weibull, but for a share of
# `duds`. A failure is known at once, or else at its place's next check, and the sensor is then
# replaced.
#   every       the time between checks: one round for all places, unless `staggered`, and
#               exponentially distributed if `uneven`
#   by_radio    a check is a message. The dead are replaced two months after their last one, and
#               only a share of those failures is `logged`; the others stay as they are.
#   since       sensors that were found dead before this are missing
simulated_log <- function(places, shape, scale, every = 0, staggered = FALSE, uneven = FALSE,
                          by_radio = FALSE, logged = 0, duds = 0, since = 0) {
  id <- seq_len(places)
  phase <- if (staggered) stats::runif(places, 0, every) else double(places)
  checks <- if (uneven) t(replicate(places, cumsum(c(0, stats::rexp(40, 1 / every)))))
  check_near <- function(time, id, after) {
    if (every == 0) return(time)
    if (uneven) return(checks[cbind(id, rowSums(checks[id, , drop = FALSE] <= time) + after)])
    phase[id] + every * (floor((time - phase[id]) / every + 1e-9) + after)
  }
  start <- double(places)
  log <- NULL
  for (generation in 1:100) {
    died <- start + stats::rweibull(length(id), shape, scale) * (stats::runif(length(id)) > duds)
    seen <- pmax(check_near(pmin(died, 36), id, 0), start)
    found <- if (by_radio) seen + 2 else check_near(pmin(died, 37), id, 1)
    is_found <- found <= 36 & (logged == 0 | stats::runif(length(id)) < logged)
    rows <- data.frame(
      id, installed = start, failed = ifelse(is_found & (!by_radio | logged > 0), found, NA),
      last_seen = seen
    )
    log <- rbind(log, rows[(if (by_radio) seen else found) > since | since == 0, ])
    id <- id[is_found]
    start <- found[is_found]
    if (length(id) == 0) break
  }
  if (every == 0) log$last_seen <- NULL
  log
}

# Uplinks in the form that ChirpStack 4 sends.
chirpstack_lines <- function(id, time) {
  sprintf(paste0(
    '{"deduplicationId":"00000000-0000-4000-8000-000000000000","time":"%1$s","deviceInfo":{',
    '"deviceProfileName":"Soil probe","deviceName":"probe-%2$s","devEui":"%2$s"},',
    '"devAddr":"0006b231","adr":true,"dr":3,"fCnt":1,"fPort":1,"confirmed":false,"data":"AA==",',
    '"object":{"temperature":21,"humidity":40},"rxInfo":[{"gatewayId":"0000000000000001",',
    '"rssi":-84,"snr":9.2,"channel":3}],"txInfo":{"frequency":868100000,"modulation":{"lora":{',
    '"bandwidth":125000,"spreadingFactor":7,"codeRate":"CR_4_5"}}}}'
  ), time, id)
}
