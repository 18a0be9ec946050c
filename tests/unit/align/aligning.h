// What the aligner's tests share.
#pragma once

#include "align/align.h"
#include "check.h"
#include "render.h"
#include "scenes.h"

// Sizes are set in time, so most cases run at a low rate, where they are quick.
static const double RATE = 16000;

#define ALIGNER(like, ...) OPEN(&og_align_effect, like, {OG_ALIGN_LEARN, 1}, __VA_ARGS__)

static inline OgProcessor* learn_from(Sound pair, float range_ms) {
  OgProcessor* aligner = ALIGNER(pair, {OG_ALIGN_RANGE, range_ms});
  render(aligner, pair);
  return aligner;
}

/// From the start, with what has been learned.
static inline Sound play_back(OgProcessor* aligner, Sound pair) {
  og_processor_set(aligner, OG_ALIGN_LEARN, 0);
  og_processor_reset(aligner);
  return render_aligned(aligner, pair);
}

static inline Sound dry_pair(double delay_frames, double gain, double seconds) {
  return microphone_pair(RATE, seconds, (Placing){delay_frames, gain, 40, 7000});
}

static inline double found_delay(const OgProcessor* aligner) {
  return og_processor_get(aligner, OG_ALIGN_FOUND_DELAY);
}

static inline double null_db(Sound out) {
  return residual_db(out.samples[1], out.samples[0], out.frames);
}
