// Declips, and then declicks: the corners of a flat top would pass for clicks. Each stage gives only its
// change, which is added to the delayed input, so a sample that neither touches comes out as it went in.
#include "repair/repair.h"

#include "base/numbers.h"
#include "base/samples.h"
#include "repair/declicker.h"
#include "repair/declipper.h"
#include "repair/monitor.h"
#include "rt/delay_line.h"
#include "rt/smoother.h"

static const double GLIDE_SECONDS       = 0.03;
static const double SENSITIVITY_SPAN_DB = 16.0;
// Above this rate the stages are allowed less and less work for each sample, down to the least share.
static const double FULL_EFFORT_HZ = 96000.0, LEAST_EFFORT = 0.35;

typedef struct {
  OgDeclipper* declipper;
  OgDeclicker* declicker;
  OgDelayLine *dry, *declipping;
} Channel;

typedef struct {
  OgEffectSetup     setup;
  bool              declip, clear_held;
  OgDeclickControls declick;
  uint32_t          declip_latency, declick_latency;
  Channel*          channels;
  OgMonitor*        monitor;
  OgSmoother        dry_gain, change_gain;
  float             dry_gains[OG_CHUNK_FRAMES], change_gains[OG_CHUNK_FRAMES];
} Repairer;

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Repairer* r        = OG_NEW(arena, Repairer);
  Channel*  channels = OG_ARRAY(arena, Channel, setup->channels);
  if (og_arena_failed(arena)) return NULL;
  *r          = (Repairer){.setup = *setup, .channels = channels, .monitor = og_monitor_new(arena, setup)};
  r->dry_gain = r->change_gain = og_smoother(GLIDE_SECONDS, setup->rate_hz, 1.0f);
  const float effort           = (float)fmax(fmin(FULL_EFFORT_HZ / setup->rate_hz, 1.0), LEAST_EFFORT);
  for (Channel* channel = channels; channel < channels + setup->channels; ++channel) {
    channel->declipper = og_declipper_new(arena, setup->rate_hz, effort, &r->declip);
    channel->declicker = og_declicker_new(arena, setup->rate_hz, effort, &r->declick);
    if (og_arena_failed(arena)) return NULL;
    r->declip_latency   = og_declipper_latency(channel->declipper);
    r->declick_latency  = og_declicker_latency(channel->declicker);
    const uint32_t kept = r->declick_latency + OG_CHUNK_FRAMES;
    channel->dry        = og_delay_line_new(arena, 1, r->declip_latency + kept, OG_CHUNK_FRAMES);
    channel->declipping = og_delay_line_new(arena, 1, kept, OG_CHUNK_FRAMES);
  }
  return og_arena_failed(arena) ? NULL : r;
}

static void configure(void* self) {
  Repairer*    r      = self;
  const float* values = r->setup.values;
  const bool   listen = values[OG_REPAIR_LISTEN] != 0.0f, clear = values[OG_REPAIR_CLEAR] != 0.0f;
  const float  gain      = (float)og_db_to_gain((double)values[OG_REPAIR_GAIN]);
  const double strict_db = SENSITIVITY_SPAN_DB * (0.5 - (double)values[OG_REPAIR_SENSITIVITY]);

  r->declip  = values[OG_REPAIR_DECLIP] != 0.0f;
  r->declick = (OgDeclickControls){values[OG_REPAIR_DECLICK] != 0.0f, (float)og_db_to_gain(2.0 * strict_db)};
  r->dry_gain.target    = listen ? 0.0f : gain;
  r->change_gain.target = listen ? -gain : gain;
  if (clear && !r->clear_held) og_monitor_clear(r->monitor);
  r->clear_held = clear;
  og_monitor_read(r->monitor);
}

static void reset(void* self) {
  Repairer* r = self;
  configure(r);
  for (Channel* channel = r->channels; channel < r->channels + r->setup.channels; ++channel) {
    og_declipper_reset(channel->declipper);
    og_declicker_reset(channel->declicker);
    og_delay_line_clear(channel->dry);
    og_delay_line_clear(channel->declipping);
  }
  og_monitor_reset(r->monitor);
  og_smoother_jump(&r->dry_gain, r->dry_gain.target);
  og_smoother_jump(&r->change_gain, r->change_gain.target);
  r->setup.values[OG_LATENCY] = (float)(r->declip_latency + r->declick_latency);
}

static void repair_channel(Repairer* r, uint32_t index, const float* in, float* out, uint32_t frames) {
  const Channel* channel = &r->channels[index];
  const int64_t  now = og_delay_line_end(channel->dry), declipped_at = now - r->declip_latency;
  float          sound[OG_CHUNK_FRAMES], declicking[OG_CHUNK_FRAMES];
  og_delay_line_write(channel->dry, &in, 0, frames);
  og_declipper_process(channel->declipper, in, sound, frames);
  og_delay_line_write(channel->declipping, (const float* const[]){sound}, 0, frames);
  og_add_to(sound, og_delay_line_at(channel->dry, 0, declipped_at), frames);
  og_declicker_process(channel->declicker, sound, declicking, frames);

  const float* dry        = og_delay_line_at(channel->dry, 0, declipped_at - r->declick_latency);
  const float* declipping = og_delay_line_at(channel->declipping, 0, now - r->declick_latency);
  for (uint32_t i = 0; i < frames; ++i) {
    const float change = declipping[i] + declicking[i];
    sound[i]           = dry[i] + change;
    out[i]             = r->dry_gains[i] * dry[i] + r->change_gains[i] * change;
  }
  og_monitor_take(r->monitor, index, (OgRepairs){dry, sound, declipping, declicking}, frames);
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  Repairer* r = self;
  for (uint32_t at = 0, run = 0; at < frames; at += run) {
    run = og_min_u32(frames - at, og_monitor_frames_left(r->monitor));
    og_smoother_fill(&r->dry_gain, r->dry_gains, run);
    og_smoother_fill(&r->change_gain, r->change_gains, run);
    for (uint32_t c = 0; c < r->setup.channels; ++c) repair_channel(r, c, in[c] + at, out[c] + at, run);
  }
}

const OgEffect og_repair_effect = {
    .info = &og_repair_info, .create = create, .reset = reset, .configure = configure, .process = process};
