#include "policy_toll.h"

#include <math.h>

/* The chance of death once its odds are multiplied by `tilt`. */
static double tilted(double chance, double tilt) {
  return chance * tilt / (1 - chance + chance * tilt);
}

typedef struct {
  double mean, variance;
} toll_moments;

static toll_moments moments_of(exposure risk, double tilt) {
  toll_moments toll = {0, 0};
  for (int32_t i = 0; i < risk.count; i++) {
    const double chance = tilted(risk.chance[i], tilt);
    toll.mean += risk.size[i] * chance;
    toll.variance += risk.size[i] * chance * (1 - chance);
  }
  return toll;
}

toll_bands bands_of(exposure risk) {
  /* Where few die, the toll's tail is longer than its deviation suggests. */
  static const double deviations[RARE_BANDS] = {2, 4, 6};
  static const double skew[RARE_BANDS] = {0, 3, 8};
  const toll_moments toll = moments_of(risk, 1);
  int32_t exposed = 0;
  for (int32_t i = 0; i < risk.count; i++)
    exposed += risk.chance[i] > 0 ? risk.size[i] : 0;
  toll_bands bands = {{0}};
  for (int32_t b = 0; b < RARE_BANDS; b++) {
    const double edge =
        toll.mean + deviations[b] * sqrt(toll.variance) + skew[b] + 1e-6;
    bands.edge[b] = (int32_t)MIN(edge, exposed);
  }
  bands.edge[RARE_BANDS] = exposed;
  return bands;
}

/* A few of Newton's steps, as any tilt is unbiased and a rough one will do. */
static double tilt_towards(exposure risk, double aim) {
  double tilt = 1;
  for (int32_t step = 0; step < 4; step++) {
    const toll_moments toll = moments_of(risk, tilt);
    const double gap = (aim - toll.mean) / MAX(toll.variance, 1e-100);
    tilt = MIN(MAX(gap > 0 ? tilt * (1 + gap) : tilt / (1 - gap), 1), 1e100);
  }
  return tilt;
}

int32_t draw_rare_toll(exposure risk, toll_bands bands, int32_t band,
                       const double *log_factorial, stream *source,
                       double *weight) {
  const int32_t low = bands.edge[band], high = bands.edge[band + 1];
  *weight = 0;
  if (low == high) return 0;
  const double tilt = tilt_towards(risk, MIN(low + 1.5, high - 0.5));
  int32_t toll = 0;
  double log_ratio = 0;
  for (int32_t i = 0; i < risk.count; i++) {
    toll += draw_binomial(risk.size[i], tilted(risk.chance[i], tilt),
                          log_factorial, source);
    log_ratio += risk.size[i] * log1p(risk.chance[i] * (tilt - 1));
  }
  if (toll > low && toll <= high) *weight = exp(log_ratio - toll * log(tilt));
  return toll;
}
