/* Random numbers. A stream is a SplitMix64 sequence (Steele, Lea and Flood,
 * 2014), whose i-th draw costs no more than its first. Every replication has
 * its own, so results do not depend on who computes them or in what order. */
#ifndef DSPECTRUM_BASE_RANDOM_H
#define DSPECTRUM_BASE_RANDOM_H

#include "base.h"

#define STREAM_STEP UINT64_C(0x9e3779b97f4a7c15)

typedef uint64_t stream;

/* A macro, so that it serves vectors of words too. */
#define SCRAMBLE(z)                                                            \
  ((z) = ((z) ^ ((z) >> 30)) * UINT64_C(0xbf58476d1ce4e5b9),                   \
   (z) = ((z) ^ ((z) >> 27)) * UINT64_C(0x94d049bb133111eb), (z) ^= (z) >> 31)

static inline uint64_t scramble(uint64_t z) {
  return SCRAMBLE(z);
}

static inline uint64_t draw_at(stream source, uint64_t i) {
  return scramble(source + (i + 1) * STREAM_STEP);
}

static inline stream substream(stream parent, uint64_t i) {
  return draw_at(scramble(parent), i);
}

static inline uint64_t next_bits(stream *source) {
  *source += STREAM_STEP;
  return scramble(*source);
}

/* Uniform on the open interval (0, 1). */
static inline double to_uniform(uint64_t bits) {
  return ((double)(int64_t)(bits >> 12) + 0.5) * 0x1p-52;
}

/* Whether something with this chance happens. The same `key` and `source`
 * always give the same draw. */
static inline bool happens(stream source, uint64_t key, double chance) {
  return to_uniform(draw_at(source, key)) < chance;
}

/* Uniform on 0, ..., size - 1. */
static inline int32_t to_index(uint64_t bits, int32_t size) {
  const uint64_t low = (bits & UINT32_MAX) * (uint64_t)size;
  return (int32_t)(((bits >> 32) * (uint64_t)size + (low >> 32)) >> 32);
}

/* Where a network's arrivals come from: its first `inherited` are those of
 * `parent`, and the rest are drawn from `own`. Only clones have a parent. */
typedef struct lineage {
  const struct lineage *parent;
  int32_t inherited;
  stream own;
} lineage;

/* The stream of arrival `i`. It also serves the arrivals before `*end`, which
 * the caller sets to the last one of interest and this function may lower. */
static inline stream stream_of_arrival(const lineage *origin, int32_t i,
                                       int32_t *end) {
  for (; origin->parent && i < origin->inherited; origin = origin->parent)
    *end = MIN(*end, origin->inherited);
  return origin->own;
}

/* Fisher-Yates, forwards, so that a clone shares its parent's first arrivals.
 */
static inline void shuffle(const lineage *origin, int32_t from, int32_t to,
                           int32_t *nodes) {
  for (int32_t i = from; i < to;) {
    int32_t end = to;
    const stream source = stream_of_arrival(origin, i, &end);
    for (; i < end; i++) {
      const int32_t j = i + to_index(draw_at(source, (uint64_t)i), to - i);
      const int32_t chosen = nodes[j];
      nodes[j] = nodes[i];
      nodes[i] = chosen;
    }
  }
}

/* For what is drawn before any sensor arrives, which clones all share. */
static inline stream stream_of_site(const lineage *origin) {
  while (origin->parent)
    origin = origin->parent;
  return scramble(~origin->own);
}

#endif
