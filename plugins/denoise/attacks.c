#include "denoise/attacks.h"

#include "base/numbers.h"
#include "effect/effect.h"

// An attack is a hop with this many times the energy of any lately. The slope of the signal is measured, so
// that the slow swell of bass does not count.
static const float ATTACK_RATIO = 4.0f;
static const float PEAK_DECAY = 0.95f; // In each hop: it outlasts the gaps between the pulses of a low voice.
static const float START_SHARE = 0.35f; // Of the latency: by then the short filter has settled.

struct OgAttacks {
  const OgFilterControls* controls;
  OgFilterControls        gated; ///< The same, but with no noise and so no work between attacks.
  OgFilter*               filter;
  uint32_t                channels, latency, hop, phase;
  float                   last[2], energy[2], peak;
  uint32_t                frames_to_attack, frames_running;
  uint32_t                faded; ///< From 0 to `hop`: how far the short filter has taken over.
  float**                 noise;
};

OgAttacks* og_attacks_new(OgArena* arena, OgDenoiseLayout layout, uint32_t eighths,
                          const OgFilterControls* controls) {
  OgAttacks* attacks = OG_NEW(arena, OgAttacks);
  if (!attacks) return NULL;
  attacks->controls = controls;
  attacks->channels = layout.channels;
  attacks->filter   = og_filter_new(arena, layout, eighths, &attacks->gated);
  attacks->noise    = og_arena_rows(arena, layout.channels, OG_CHUNK_FRAMES);
  return og_arena_failed(arena) ? NULL : attacks;
}

void og_attacks_reset(OgAttacks* attacks, uint32_t latency) {
  og_filter_reset(attacks->filter);
  *attacks = (OgAttacks){.controls = attacks->controls,
                         .filter   = attacks->filter,
                         .channels = attacks->channels,
                         .latency  = latency,
                         .hop      = og_filter_hop(attacks->filter),
                         .noise    = attacks->noise};
}

uint32_t og_attacks_frames_left(const OgAttacks* attacks) {
  return og_min_u32(attacks->hop - attacks->phase, OG_CHUNK_FRAMES);
}

// Summed in order, so that the result is the same however the hop is cut into blocks.
static void listen(OgAttacks* attacks, const OgDelayLine* input, uint32_t frames) {
  for (uint32_t c = 0; c < attacks->channels; ++c) {
    const float* in   = og_delay_line_at(input, c, og_delay_line_end(input) - frames);
    float        last = attacks->last[c], energy = attacks->energy[c];
    for (uint32_t i = 0; i < frames; last = in[i++]) energy += (in[i] - last) * (in[i] - last);
    attacks->last[c]   = last;
    attacks->energy[c] = energy;
  }
}

static void end_hop(OgAttacks* attacks) {
  const float energy = attacks->energy[0] + attacks->energy[1];
  attacks->frames_to_attack -= og_min_u32(attacks->frames_to_attack, attacks->hop);
  if (energy > ATTACK_RATIO * attacks->peak + OG_LEAST_POWER) attacks->frames_to_attack = attacks->latency;
  attacks->peak      = og_max(energy, PEAK_DECAY * attacks->peak);
  attacks->energy[0] = attacks->energy[1] = 0.0f;
  attacks->phase                          = 0;

  const bool running = attacks->frames_to_attack || attacks->faded;
  attacks->frames_running =
      running ? og_min_u32(attacks->frames_running + attacks->hop, attacks->latency) : 0;
}

static void take_over(OgAttacks* attacks, float* const* noise, uint32_t frames) {
  const bool wanted =
      attacks->frames_to_attack && (float)attacks->frames_running > START_SHARE * (float)attacks->latency;
  for (uint32_t i = 0; i < frames && (wanted || attacks->faded); ++i) {
    attacks->faded    = wanted ? og_min_u32(attacks->faded + 1, attacks->hop) : attacks->faded - 1;
    const float share = og_fade((float)attacks->faded / (float)attacks->hop);
    for (uint32_t c = 0; c < attacks->channels; ++c)
      noise[c][i] = og_lerp(noise[c][i], attacks->noise[c][i], share);
  }
}

void og_attacks_process(OgAttacks* attacks, const OgDelayLine* input, float* const* noise, uint32_t frames) {
  const uint32_t lag = attacks->latency - og_filter_latency(attacks->filter);
  if (!lag) {
    attacks->phase = (attacks->phase + frames) % attacks->hop;
    return;
  }
  const int64_t      start     = og_delay_line_end(input) - frames - lag;
  const float* const delayed[] = {og_delay_line_at(input, 0, start),
                                  og_delay_line_at(input, attacks->channels - 1, start)};
  attacks->gated               = *attacks->controls;
  if (!attacks->frames_running) attacks->gated.noise = NULL;
  og_filter_process(attacks->filter, delayed, attacks->noise, frames);
  take_over(attacks, noise, frames);

  listen(attacks, input, frames);
  attacks->phase += frames;
  if (attacks->phase == attacks->hop) end_hop(attacks);
}
