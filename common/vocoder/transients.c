#include "vocoder/transients.h"

#include "base/numbers.h"
#include "vocoder/onsets.h"

#include <string.h>

// Parts of a window's reach from its centre, beyond which it gives an onset next to no weight.
static const double ENTERS_AT = 0.9, PASSED_AT = 0.6;

static const float LOUDER = 3.0f; // In power, for a bin to count as the attack's.

typedef enum {
  NONE,
  IN_LONG_WINDOW, ///< Only that window has the onset: the short one shows what comes before it.
  TOO_EARLY,      ///< Both have it, but it belongs after the end of this frame's output.
  PLACED,
} Stage;

struct OgTransients {
  OgBins*   bins;
  OgOnsets* onsets;
  Stage     stage;
  bool      continuing; ///< The last frame placed this same attack.
  double    landing;    ///< Where it belongs, in frames of input after the centre.
  float*    before;     ///< The short window's power before the onset came into it.
};

OgTransients* og_transients_new(OgArena* arena, OgBins* bins, uint32_t channels, OgVocoderLayout largest) {
  OgTransients* transients = OG_NEW(arena, OgTransients);
  if (!transients) return NULL;
  transients->bins   = bins;
  transients->onsets = og_onsets_new(arena, bins, channels, largest);
  transients->before = og_bin_array(arena, largest.size);
  return og_arena_failed(arena) ? NULL : transients;
}

// Whether this frame has too little to add to the onset for it to matter.
static bool has_passed(const OgBins* bins, int32_t position) {
  const double reach = fmin(bins->layout->short_window, bins->layout->synthesis * bins->motion.speed) / 2;
  return position < -PASSED_AT * reach;
}

static void stage_step(const OgStep* step) {
  OgTransients*          transients = step->self;
  OgBins*                bins       = transients->bins;
  const OgVocoderLayout* layout     = bins->layout;
  int32_t                position   = 0;

  transients->continuing = transients->stage == PLACED && !bins->motion.jumped;
  while (og_onsets_first(transients->onsets, &position) && has_passed(bins, position)) {
    og_onsets_drop_first(transients->onsets);
    transients->continuing = false;
  }
  if (!og_onsets_first(transients->onsets, &position)) {
    transients->stage = NONE;
  } else if (position > ENTERS_AT * 0.5 * layout->short_window) {
    transients->stage = IN_LONG_WINDOW;
  } else if (!transients->continuing && position > 0.5 * layout->synthesis * bins->motion.speed) {
    transients->stage = TOO_EARLY;
  } else {
    transients->stage = PLACED;
    // Counted down and not worked out afresh: every frame must put the attack in the very same place.
    transients->landing = transients->continuing ? transients->landing - bins->travel
                                                 : position * bins->motion.pitch / bins->motion.speed;
    bins->attack_delay  = transients->landing - position;
    bins->attack_turns  = transients->continuing ? bins->attack_turns + bins->shift_turns : 0.0;
  }
  bins->holds_attack  = og_onsets_in_frame(transients->onsets);
  bins->attack_placed = transients->stage == PLACED;
}

// About the width of a partial, so that its bins go one way together.
OG_INLINE float near(const float* power) {
  return power[-4] + power[-2] + power[0] + power[2] + power[4] + 1e-20f;
}

OG_VECTORISED static void mark(const OgTransients* transients, size_t begin, size_t end) {
  const bool   ahead    = transients->stage == IN_LONG_WINDOW;
  const float* with     = ahead ? transients->bins->long_power : transients->bins->short_power;
  const float* without  = ahead ? transients->bins->short_power : transients->before;
  float *      attacked = transients->bins->attacked, *gain = transients->bins->gain;
  const float  kept     = transients->continuing ? 1.0f : 0.0f,
              held_down = transients->stage == TOO_EARLY ? 1.0f : 0.0f;
  OG_INDEPENDENT
  for (size_t k = begin; k < end; ++k) {
    const float share = near(without + k) / near(with + k);
    attacked[k]       = share < 1.0f / LOUDER ? 1.0f : kept * attacked[k];
    gain[k]           = 1.0f - held_down * attacked[k] * (1.0f - sqrtf(og_min(share, 1.0f)));
  }
}

OG_VECTORISED static void clear(float* restrict attacked, float* restrict gain, size_t begin, size_t end) {
  for (size_t k = begin; k < end; ++k) {
    attacked[k] = 0.0f;
    gain[k]     = 1.0f;
  }
}

static void mark_step(const OgStep* step) {
  const OgTransients* transients = step->self;
  const OgBins*       bins       = transients->bins;
  if (transients->stage == NONE) {
    clear(bins->attacked, bins->gain, step->begin, step->end);
  } else {
    mark(transients, step->begin, step->end);
  }
  if (transients->stage == NONE || transients->stage == IN_LONG_WINDOW) {
    memcpy(transients->before + step->begin, bins->short_power + step->begin,
           (step->end - step->begin) * sizeof(float));
  }
}

static void add_marking(OgTransients* transients, OgSteps* steps) {
  og_steps_add(steps,
               (OgTask){mark_step, transients, .count = transients->bins->layout->size / 2, .item_ns = 0.6f});
}

void og_transients_follow(OgTransients* transients, OgSteps* steps, const float* const* input) {
  if (transients->bins->motion.jumped)
    memset(transients->before, 0, transients->bins->layout->size / 2 * sizeof(float));
  og_onsets_search(transients->onsets, steps, input);
  og_steps_add(steps, (OgTask){stage_step, transients, .count = 1, .item_ns = 30.0f});
  add_marking(transients, steps);
}

void og_transients_ignore(OgTransients* transients, OgSteps* steps) {
  og_onsets_forget(transients->onsets);
  transients->stage              = NONE;
  transients->bins->holds_attack = transients->bins->attack_placed = false;
  add_marking(transients, steps);
}
