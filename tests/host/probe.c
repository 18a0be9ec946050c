#include "probe.h"

#include "base/numbers.h"

#include <string.h>

static const char* const SHAPES[] = {"Bell", "Low shelf", "Notch"};

// clang-format off
static const OgParam PARAMS[PROBE_PARAM_COUNT] = {
  OG_COMMON_PARAMS(1),
  [PROBE_GAIN]        = {"gain", "Gain", "", OG_RANGE(OG_UNIT_DB, -24, 24, 0)},
  [PROBE_FREQ]        = {"freq", "Frequency", "", OG_RANGE(OG_UNIT_HZ, 10, 1000, 440), .flags = OG_LOGARITHMIC},
  [PROBE_SHAPE]       = {"shape", "Shape", "", OG_CHOICES(SHAPES, 0)},
  [PROBE_WIDE]        = {"wide", "Wide", "", OG_SWITCH(0), .flags = OG_STEREO_ONLY},
  [PROBE_BUTTON]      = {"button", "Button", "", OG_BUTTON},
  [PROBE_PRESSES]     = {"presses", "Presses", "", OG_RANGE(OG_UNIT_NONE, 0, 100, 0), .flags = OG_OUTPUT},
  [PROBE_FRAMES_DOWN] = {"down", "Down", "", OG_RANGE(OG_UNIT_FRAMES, 0, 100, 0), .flags = OG_OUTPUT},
};
// clang-format on

static const OgDisplayInfo DISPLAYS[]     = {{"ramp", PROBE_RAMP_POINTS}};
static const OgThumbnail   THUMBNAIL      = {.count = PROBE_RAMP_POINTS, .bottom_db = -24, .top_db = 24};
static const OgPreset      PRESET_ITEMS[] = {OG_PRESET("Deep notch", {PROBE_GAIN, -20}, {PROBE_SHAPE, 2})};
static const OgPresets     PRESETS        = {PRESET_ITEMS, OG_COUNT(PRESET_ITEMS)};

static const OgEffectInfo INFO = {
    .name          = "probe",
    .title         = "Probe",
    .accent_rgb    = 0x00ff00,
    .min_channels  = 1,
    .max_channels  = 2,
    .params        = PARAMS,
    .param_count   = OG_COUNT(PARAMS),
    .displays      = DISPLAYS,
    .display_count = OG_COUNT(DISPLAYS),
    .thumbnail     = &THUMBNAIL,
    .presets       = &PRESETS,
};

typedef struct {
  OgEffectSetup setup;
  float         button;
} Probe;

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  Probe* probe = OG_NEW(arena, Probe);
  if (probe) probe->setup = *setup;
  return probe;
}

static void configure(void* self) {
  Probe* probe  = self;
  float* values = probe->setup.values;
  if (values[PROBE_BUTTON] > probe->button) ++values[PROBE_PRESSES];
  probe->button = values[PROBE_BUTTON];
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  (void)in;
  const OgEffectSetup* setup = &((Probe*)self)->setup;
  for (uint32_t c = 0; c < setup->channels; ++c) memset(out[c], 0, frames * sizeof(float));
  setup->values[PROBE_FRAMES_DOWN] += setup->values[PROBE_BUTTON] * (float)frames;
  if (!og_display_watched(setup->displays, 0)) return;
  float* ramp = og_display_draft(setup->displays, 0);
  for (int i = 0; i < PROBE_RAMP_POINTS; ++i)
    ramp[i] = setup->values[PROBE_GAIN] * (float)i / (PROBE_RAMP_POINTS - 1);
  og_display_publish(setup->displays, 0, PROBE_RAMP_POINTS);
}

const OgEffect probe_effect = {&INFO, create, configure, configure, process};
