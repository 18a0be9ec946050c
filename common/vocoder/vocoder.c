#include "vocoder/vocoder.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "pitch/tracker.h"
#include "vocoder/analysis.h"
#include "vocoder/diffusion.h"
#include "vocoder/formants.h"
#include "vocoder/phases.h"
#include "vocoder/resolution.h"
#include "vocoder/synthesis.h"
#include "vocoder/transients.h"
#include "vocoder/voice.h"

enum { TASKS_PER_CHANNEL = 17, TASKS_PER_FRAME = 46 + OG_PITCH_TRACKER_TASKS };

// Slower than this an attack would be a lone click, long before its own slowed decay.
static const double SLOWEST_ATTACK_SPEED = 0.15;

struct OgVocoder {
  const OgVocoderLayout* layouts;
  OgBlock*               block;
  uint32_t               channels;
  OgBins                 bins;
  OgAnalysis*            analysis;
  OgTransients*          transients;
  OgResolution*          resolution;
  OgPhases*              phases;
  OgVoice*               voice;
  OgFormants*            formants;
  OgDiffusion*           diffusion;
  OgSynthesis*           synthesis;
  float**                reversed;
  OgVocoderKnowledge     known;
  uint32_t               relaxed_frames; ///< Of output, since there was last something to change.
};

OgBlockSetup og_vocoder_block_setup(OgBlockSetup setup, const OgVocoderLayout* layouts, uint32_t count) {
  const OgVocoderLayout largest = og_vocoder_largest(layouts, count);
  setup.max_hop                 = largest.hop;
  setup.max_output              = largest.synthesis;
  setup.max_tasks += TASKS_PER_FRAME + TASKS_PER_CHANNEL * setup.channels;
  return setup;
}

static void make_bins(OgBins* bins, OgArena* arena, uint32_t size) {
  float** const arrays[] = {&bins->long_power, &bins->short_power, &bins->attacked,
                            &bins->power,      &bins->last_power,  &bins->nudge,
                            &bins->gain,       &bins->shortness,   &bins->detuning};
  for (size_t i = 0; i < OG_COUNT(arrays); ++i) *arrays[i] = og_bin_array(arena, size);
  bins->turns       = og_bin_angles(arena, size);
  bins->across_time = og_bin_planes(arena, size);
  bins->across_bins = og_bin_planes(arena, size);
}

OgVocoder* og_vocoder_new(OgArena* arena, OgBlock* block, uint32_t channels, const OgVocoderLayout* layouts,
                          uint32_t count) {
  OgVocoder* vocoder = OG_NEW(arena, OgVocoder);
  if (!vocoder) return NULL;
  const OgVocoderLayout largest = og_vocoder_largest(layouts, count);
  OgBins*               bins    = &vocoder->bins;
  *vocoder                      = (OgVocoder){.layouts = layouts, .block = block, .channels = channels};
  make_bins(bins, arena, largest.size);

  vocoder->reversed   = og_arena_rows(arena, channels, largest.size);
  vocoder->analysis   = og_analysis_new(arena, bins, channels, layouts, count);
  vocoder->transients = og_transients_new(arena, bins, channels, largest);
  vocoder->resolution = og_resolution_new(arena, bins, largest.size);
  vocoder->phases     = og_phases_new(arena, bins, largest.size);
  vocoder->voice      = og_voice_new(arena, bins, channels, layouts, count);
  vocoder->formants   = og_formants_new(arena, bins, largest.size);
  vocoder->diffusion  = og_diffusion_new(arena, bins, largest.size);
  vocoder->synthesis  = og_synthesis_new(arena, bins, block, channels, layouts, count);
  return og_arena_failed(arena) ? NULL : vocoder;
}

void og_vocoder_reset(OgVocoder* vocoder, uint32_t index) {
  vocoder->bins.layout = &vocoder->layouts[index];
  vocoder->known       = OG_KNOWS_NOTHING;
  og_block_reset(vocoder->block, vocoder->bins.layout->hop);
  og_analysis_choose_layout(vocoder->analysis, index);
  og_synthesis_choose_layout(vocoder->synthesis, index);
  og_voice_reset(vocoder->voice, index);
  og_diffusion_reset(vocoder->diffusion);
}

static void take_motion(OgVocoder* vocoder, OgSteps* steps, OgMotion motion) {
  OgBins*        bins = &vocoder->bins;
  const OgMotion last = motion.jumped ? motion : bins->motion;
  const double   hop  = bins->layout->hop;
  // Half of the way from centre to centre belongs to each frame.
  bins->travel      = 0.5 * (last.pitch + motion.pitch) * hop;
  bins->shift_turns = 0.5 * (last.shift_hz + motion.shift_hz) * hop / bins->layout->rate_hz;
  bins->motion      = motion;
  bins->count       = og_synthesis_audible_bins(bins->layout, &motion);
  og_synthesis_tune(vocoder->synthesis, steps);
}

// At a high pitch the short window lasts too few hops to overlap smoothly: it needs three.
static float most_shortness(const OgBins* bins) {
  const double hops = bins->layout->short_window / (bins->motion.pitch * bins->layout->hop);
  return og_clamp((float)hops - 2.0f, 0.0f, 1.0f);
}

// `unrelaxed` is 1 while there is something to change, and falls to 0 as the input is about to be passed.
static void resynthesise(OgVocoder* vocoder, OgSteps* steps, float unrelaxed) {
  const OgBins*            bins   = &vocoder->bins;
  const OgSynthesisWindow* window = og_synthesis_window(vocoder->synthesis);
  og_resolution_choose(vocoder->resolution, steps, unrelaxed * most_shortness(bins));
  og_analysis_blend(vocoder->analysis, steps, &window->short_gain);
  if (unrelaxed < 1.0f) {
    og_phases_relax(vocoder->phases, steps);
  } else {
    og_phases_advance(vocoder->phases, steps);
    og_voice_keep_shape(vocoder->voice, steps);
  }
  og_phases_soften(vocoder->phases, steps);
  if (bins->motion.formant_ratio != bins->motion.pitch) og_formants_move(vocoder->formants, steps);
  og_diffusion_scatter(vocoder->diffusion, steps, window);
  og_synthesis_begin(vocoder->synthesis, steps);
  for (uint32_t c = 0; c < vocoder->channels; ++c) {
    og_synthesis_play(vocoder->synthesis, steps, c, og_analysis_spectrum(vocoder->analysis, c));
  }
}

// Counts the time with nothing to change; the result is as for resynthesise().
static float count_relaxing(OgVocoder* vocoder) {
  const OgBins*   bins   = &vocoder->bins;
  const OgMotion* motion = &bins->motion;
  const uint32_t  needed = og_frames(OG_PHASES_RELAX_SECONDS, bins->layout->rate_hz);
  if (motion->stay_ready || motion->speed != 1.0 || motion->pitch != 1.0 || motion->shift_hz != 0.0 ||
      motion->formant_ratio != 1.0) {
    vocoder->relaxed_frames = 0;
  } else {
    const uint32_t so_far   = motion->jumped ? needed : vocoder->relaxed_frames;
    vocoder->relaxed_frames = og_min_u32(so_far + bins->layout->hop, needed);
  }
  return 1.0f - (float)vocoder->relaxed_frames / (float)needed;
}

static bool is_silent(const OgVocoder* vocoder, const float* const* input) {
  for (uint32_t c = 0; c < vocoder->channels; ++c) {
    if (!og_silent(input[c], vocoder->bins.layout->size)) return false;
  }
  return true;
}

static void reverse_step(const OgStep* step) {
  const float* last = (const float*)step->in + ((const OgVocoder*)step->self)->bins.layout->size - 1;
  for (uint32_t k = step->begin; k < step->end; ++k) ((float*)step->out)[k] = *(last - k);
}

static const float* const* reverse(OgVocoder* vocoder, OgSteps* steps, const float* const* input) {
  const uint32_t size = vocoder->bins.layout->size;
  for (uint32_t c = 0; c < vocoder->channels; ++c) {
    og_steps_add(steps, (OgTask){reverse_step, vocoder, input[c], vocoder->reversed[c], size, 0, 0.5f});
  }
  return (const float* const*)vocoder->reversed;
}

void og_vocoder_plan(OgVocoder* vocoder, OgSteps* steps, const float* const* input, OgMotion motion) {
  if (is_silent(vocoder, input)) {
    vocoder->known = OG_KNOWS_SILENCE;
    return;
  }
  if (motion.backwards) input = reverse(vocoder, steps, input);
  motion.jumped |= vocoder->known < OG_KNOWS_SPECTRUM;
  take_motion(vocoder, steps, motion);
  const float unrelaxed = count_relaxing(vocoder);
  if (unrelaxed == 0.0f) {
    for (uint32_t c = 0; c < vocoder->channels; ++c)
      og_synthesis_pass(vocoder->synthesis, steps, c, input[c]);
    vocoder->known = OG_KNOWS_NOTHING;
    return;
  }
  og_analysis_transform(vocoder->analysis, steps, input);
  og_voice_listen(vocoder->voice, steps, input);
  if (unrelaxed == 1.0f && motion.speed >= SLOWEST_ATTACK_SPEED) {
    og_transients_follow(vocoder->transients, steps, input);
  } else {
    og_transients_ignore(vocoder->transients, steps);
  }
  resynthesise(vocoder, steps, unrelaxed);
  if (motion.jumped || motion.advance)
    vocoder->known = motion.jumped ? OG_KNOWS_SPECTRUM : OG_KNOWS_FREQUENCIES;
}

OgVocoderKnowledge og_vocoder_knowledge(const OgVocoder* vocoder) {
  return vocoder->known;
}

void og_vocoder_hold(OgVocoder* vocoder, OgSteps* steps, OgMotion motion) {
  if (vocoder->known < OG_KNOWS_SPECTRUM) return;
  motion.advance = 0;
  motion.speed   = 0.0;
  motion.jumped  = false;
  take_motion(vocoder, steps, motion);
  vocoder->relaxed_frames = 0;
  og_analysis_stand_still(vocoder->analysis);
  og_transients_ignore(vocoder->transients, steps);
  resynthesise(vocoder, steps, 1.0f);
}
