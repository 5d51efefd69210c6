/* The heart of the states engine, compiled once for each instruction set. The
 * including file defines VECTOR_TARGET, the type `vector` of WIDTH runs, the
 * FIRST_DIGITS that usually settle that many states, and
 *
 *   bool has_any(vector word)
 *
 * and takes its `states_path` from draw_events() and spread(). */
#include <string.h>

#define SEARCH_STEP VECTOR_TARGET ALWAYS_INLINE
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares its argument */
#define EACH_PART(p) _Pragma("GCC unroll 8") for (int32_t p = 0; p < PARTS; p++)

enum { PARTS = RUNS / WIDTH, PULL_ROUNDS = 2 };

/* A block's lanes, in registers. */
typedef struct {
  vector part[PARTS];
} wide;

SEARCH_STEP vector part_of(const lanes *from, int32_t p) {
  vector part;
  memcpy(&part, from->run + (ptrdiff_t)p * WIDTH, sizeof part);
  return part;
}

SEARCH_STEP void set_part(lanes *to, int32_t p, vector part) {
  memcpy(to->run + (ptrdiff_t)p * WIDTH, &part, sizeof part);
}

SEARCH_STEP bool is_any(const wide *word) {
  vector all = {0};
  EACH_PART (p)
    all |= word->part[p];
  return has_any(all);
}

/* Where each run's random words start, for a part whose stream is 0. */
SEARCH_STEP lanes starts_of(block_key key) {
  lanes starts;
  for (int32_t run = 0; run < RUNS; run++)
    starts.run[run] = first_digit(0, key.number * RUNS + (uint64_t)run);
  return starts;
}

/* As draw_run(). A state's uniform number is drawn a binary digit at a time,
 * and is settled at the first that differs from the chance's. Each digit
 * settles half of the rest, so there is no point in looking after every one. */
SEARCH_STEP vector draw_among(vector digits, odds chance, vector asked,
                              int32_t at_once) {
  if (chance == CERTAIN) return asked;
  vector happened = {0};
  for (odds rest = chance << 1; rest && has_any(asked); at_once = 2)
    for (int32_t i = 0; i < at_once; i++, rest <<= 1) {
      const uint64_t digit = 0 - (rest >> 63);
      vector z = digits += STREAM_STEP;
      SCRAMBLE(z);
      const vector settled = asked & (z ^ digit);
      happened |= settled & digit;
      asked ^= settled;
    }
  return happened;
}

VECTOR_TARGET static void draw_events(block_key key, const odds *chance,
                                      int32_t size, lanes *events) {
  const lanes starts = starts_of(key);
  const vector none = {0};
  for (int32_t i = 0; i < size; i++) {
    const stream part = draw_at(key.source, (uint64_t)i);
    EACH_PART (p)
      set_part(events + i, p,
               draw_among(part_of(&starts, p) + part, chance[i], ~none,
                          FIRST_DIGITS));
  }
}

typedef struct {
  circuit wiring;
  lanes *reached, *open, *drawn;
  uint64_t *awake;
  uint8_t *is_drawn;
  stream links;
  lanes starts;
} search;

/* The states among `asked` in which an arc that can fail brings a connection.
 */
SEARCH_STEP vector across(const search *self, int32_t index, int32_t p,
                          vector asked) {
  const unsure_arc *arc = self->wiring.unsure + index;
  asked &= part_of(self->reached + arc->from, p);
  const bool is_kept = index < KEPT_ARCS;
  if (is_kept && self->is_drawn[index] >> p & 1)
    return asked & part_of(self->drawn + index, p);
  if (!has_any(asked)) return asked;
  const vector none = {0}, digits = part_of(&self->starts, p) +
                                    draw_at(self->links, arc->key);
  if (!is_kept) return draw_among(digits, arc->works, asked, 2);
  const vector works = draw_among(digits, arc->works, ~none, FIRST_DIGITS);
  set_part(self->drawn + index, p, works);
  self->is_drawn[index] |= (uint8_t)(1 << p);
  return asked & works;
}

/* Clears from `wanted` the states in which any arc brings a connection. */
SEARCH_STEP void hear(const search *self, int32_t at, direction way,
                      wide *wanted) {
  const circuit *wiring = &self->wiring;
  for (arc_range arcs = arcs_into(wiring, at, way); arcs.from < arcs.end;) {
    wide heard = {0};
    for (const int32_t *pause = arcs.from + MIN(arcs.end - arcs.from, 32);
         arcs.from < pause; arcs.from++)
      EACH_PART (p)
        heard.part[p] |= part_of(self->reached + *arcs.from, p);
    EACH_PART (p)
      wanted->part[p] &= ~heard.part[p];
    if (arcs.from < arcs.end && !is_any(wanted)) return;
  }
  for (int32_t arc = wiring->unsure_start[at];
       arc < wiring->unsure_start[at + 1] && is_any(wanted); arc++)
    EACH_PART (p)
      wanted->part[p] ^= across(self, arc, p, wanted->part[p]);
}

/* Connects a position wherever its neighbours are. Returns whether it gained.
 */
SEARCH_STEP bool pull(const search *self, int32_t at, direction way) {
  wide before, gained;
  EACH_PART (p)
    before.part[p] = part_of(self->open + at, p);
  if (!is_any(&before)) return false;
  wide wanted = before;
  hear(self, at, way, &wanted);
  EACH_PART (p) {
    gained.part[p] = before.part[p] ^ wanted.part[p];
    set_part(self->open + at, p, wanted.part[p]);
    set_part(self->reached + at, p,
             part_of(self->reached + at, p) | gained.part[p]);
  }
  return is_any(&gained);
}

SEARCH_STEP void wake_if(const search *self, int32_t at, bool has_gained) {
  self->awake[(uint32_t)at / 64] |= (uint64_t)has_gained << (uint32_t)at % 64;
}

/* Passes on a position's connections, and wakes the neighbours that gain. They
 * are only marked as no longer `open` until their own turn comes. */
SEARCH_STEP void push(const search *self, int32_t at, const lanes *dead) {
  const circuit *wiring = &self->wiring;
  wide sent, gained;
  EACH_PART (p) {
    sent.part[p] =
        ~(part_of(dead + wiring->node[at], p) | part_of(self->open + at, p));
    set_part(self->reached + at, p, sent.part[p]);
  }
  for (int32_t arc = wiring->onward_start[at],
               end = wiring->onward_start[at + 1];
       arc < end; arc++) {
    const int32_t to = wiring->onward_to[arc];
    EACH_PART (p) {
      const vector open = part_of(self->open + to, p);
      gained.part[p] = open & sent.part[p];
      set_part(self->open + to, p, open ^ gained.part[p]);
    }
    wake_if(self, to, is_any(&gained));
  }
  for (int32_t i = wiring->unsure_onward_start[at];
       i < wiring->unsure_onward_start[at + 1]; i++) {
    const int32_t arc = wiring->unsure_onward[i], to = wiring->unsure[arc].to;
    EACH_PART (p) {
      const vector open = part_of(self->open + to, p);
      gained.part[p] = across(self, arc, p, open);
      set_part(self->open + to, p, open ^ gained.part[p]);
    }
    wake_if(self, to, is_any(&gained));
  }
}

/* While most positions gain, each looks at its neighbours, away from the sinks
 * and back. After that only those that have gained speak, to and fro, until
 * none has, so a long winding path costs no more than its length. */
SEARCH_STEP void connect(const search *self, const lanes *dead) {
  const int32_t size = self->wiring.net->first_target, n_words = size / 64 + 1;
  uint64_t *awake = self->awake;
  memset(self->reached, 0, (size_t)size * sizeof *self->reached);
  memset(self->reached, 0xff, sizeof *self->reached);
  memset(awake, 0, (size_t)n_words * sizeof *awake);
  for (int32_t at = 0; at < size; at++)
    EACH_PART (p)
      set_part(self->open + at, p,
               ~(part_of(dead + self->wiring.node[at], p) |
                 part_of(self->reached + at, p)));
  for (int32_t round = 1; round <= PULL_ROUNDS; round++) {
    for (int32_t at = 1; at < size; at++)
      pull(self, at, OUTWARDS);
    for (int32_t at = size - 1; at > 0; at--)
      wake_if(self, at, pull(self, at, INWARDS) && round == PULL_ROUNDS);
  }
  for (bool is_busy = true, outwards = true; is_busy; outwards = !outwards) {
    is_busy = false;
    for (int32_t i = 0; i < n_words; i++) {
      const int32_t word = outwards ? i : n_words - 1 - i;
      for (uint64_t ahead = UINT64_MAX; awake[word] & ahead;) {
        const uint64_t due = awake[word] & ahead;
        const int32_t bit =
            outwards ? __builtin_ctzll(due) : 63 - __builtin_clzll(due);
        awake[word] ^= UINT64_C(1) << bit;
        ahead = outwards ? (UINT64_MAX - 1) << bit : (UINT64_C(1) << bit) - 1;
        push(self, 64 * word + bit, dead);
        is_busy = true;
      }
    }
  }
}

/* at_least[k] holds the states in which over k watchers have been counted. */
SEARCH_STEP void count_watcher(lanes *at_least, int32_t needed, int32_t p,
                               vector watcher) {
  for (int32_t k = needed - 1; k > 0; k--)
    set_part(at_least + k, p,
             part_of(at_least + k, p) |
                 (part_of(at_least + k - 1, p) & watcher));
  set_part(at_least, p, part_of(at_least, p) | watcher);
}

SEARCH_STEP void watch(const search *self, int32_t target, lanes *at_least) {
  const circuit *wiring = &self->wiring;
  const int32_t needed = wiring->net->redundancy;
  const vector none = {0};
  if (needed == 1) {
    wide wanted;
    EACH_PART (p)
      wanted.part[p] = ~none;
    hear(self, target, BOTH_WAYS, &wanted);
    EACH_PART (p)
      set_part(self->reached + target, p, ~wanted.part[p]);
    return;
  }
  memset(at_least, 0, (size_t)needed * sizeof *at_least);
  for (int32_t arc = wiring->sure_start[target];
       arc < wiring->sure_start[target + 1]; arc++)
    EACH_PART (p)
      count_watcher(at_least, needed, p,
                    part_of(self->reached + wiring->sure_from[arc], p));
  for (int32_t arc = wiring->unsure_start[target];
       arc < wiring->unsure_start[target + 1]; arc++)
    EACH_PART (p)
      count_watcher(at_least, needed, p, across(self, arc, p, ~none));
  self->reached[target] = at_least[needed - 1];
}

/* Adds up the weight covered in each state. A term waits at its digit for a
 * second, so that one full adder takes both, and carries are few. */
SEARCH_STEP void weigh(const search *self, int32_t p, lanes *sum) {
  const graph *net = self->wiring.net;
  vector waiting[MAX_DIGITS], total[MAX_DIGITS];
  memset(total, 0, (size_t)self->wiring.n_digits * sizeof *total);
  uint64_t is_waiting = 0;
  for (int32_t target = net->first_target; target < net->n_nodes; target++)
    for (uint64_t weight = (uint64_t)node_weight(net, target); weight;
         weight &= weight - 1) {
      vector term = part_of(self->reached + target, p);
      int32_t digit = __builtin_ctzll(weight);
      is_waiting += UINT64_C(1) << digit;
      for (; !(is_waiting >> digit & 1); digit++) {
        const vector odd = waiting[digit] ^ term;
        term = (waiting[digit] & term) | (total[digit] & odd);
        total[digit] ^= odd;
      }
      waiting[digit] = term;
    }
  vector carry = {0};
  for (int32_t digit = 0; digit < self->wiring.n_digits; digit++) {
    const vector none = {0},
                 term = is_waiting >> digit & 1 ? waiting[digit] : none;
    set_part(sum + digit, p, total[digit] ^ term ^ carry);
    carry = (term & carry) | (total[digit] & (term ^ carry));
  }
}

VECTOR_TARGET static void spread(states *work, const lanes *dead,
                                 block_key links) {
  const search self = {*work->wiring, work->reached,   work->open,
                       work->drawn,   work->awake,     work->is_drawn,
                       links.source,  starts_of(links)};
  memset(work->is_drawn, 0, (size_t)kept_arcs(work->wiring));
  const graph *net = self.wiring.net;
  connect(&self, dead);
  for (int32_t target = net->first_target; target < net->n_nodes; target++)
    watch(&self, target, work->at_least);
  for (int32_t p = 0; p < PARTS; p++)
    weigh(&self, p, work->coverage);
}
