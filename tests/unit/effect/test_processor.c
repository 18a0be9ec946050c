// The processor, around an effect that inverts and delays, and that checks the promises made to it.
#include "check.h"
#include "render.h"

#include <fenv.h>
#include <float.h>

enum { MODE = OG_COMMON_PARAM_COUNT, GAIN, MIX, WIDTH, PARAM_COUNT };
enum { MAX_LATENCY = 700 };

static const char* const MODES[]     = {"Now", "Soon", "Late"};
static const uint32_t    LATENCIES[] = {0, 37, MAX_LATENCY};

static const OgParam PARAMS[PARAM_COUNT] = {
    OG_COMMON_PARAMS(MAX_LATENCY * 8),
    [MODE]  = {"mode", OG_CHOICES(MODES, 1), .flags = OG_RESTARTS},
    [GAIN]  = {"gain", OG_RANGE(OG_UNIT_FACTOR, -2, 2, -1)},
    [MIX]   = {"mix", OG_RANGE(OG_UNIT_FRACTION, 0, 1, 1)},
    [WIDTH] = {"width", OG_RANGE(OG_UNIT_FRACTION, 0, 1, 0), .flags = OG_STEREO_ONLY},
};

static struct {
  OgEffectSetup setup;
  float         past[2][MAX_LATENCY + 1];
  uint32_t      frames, resets, frames_at_event;
  float         mode_at_reset;
} inverter;

static void* create(OgArena* arena, const OgEffectSetup* setup) {
  (void)arena;
  inverter.setup  = *setup;
  inverter.resets = 0;
  return &inverter;
}

static void reset(void* self) {
  (void)self;
  ++inverter.resets;
  inverter.frames                   = 0;
  inverter.mode_at_reset            = inverter.setup.values[MODE];
  inverter.setup.values[OG_LATENCY] = (float)LATENCIES[(int)inverter.mode_at_reset];
}

static void process(void* self, const float* const* in, float* const* out, uint32_t frames) {
  (void)self;
  const float*   values  = inverter.setup.values;
  const uint32_t latency = (uint32_t)values[OG_LATENCY], size = MAX_LATENCY + 1;
  CHECK(frames >= 1 && frames <= OG_CHUNK_FRAMES && values[MODE] == inverter.mode_at_reset);
  for (uint32_t c = 0; c < inverter.setup.channels; ++c) {
    CHECK(in[c] != out[c] && isfinite(mean_power(in[c], frames)));
    for (uint32_t i = 0, now = inverter.frames; i < frames; ++i, ++now) {
      inverter.past[c][now % size] = in[c][i];
      out[c][i] = now < latency ? 0 : values[GAIN] * inverter.past[c][(now - latency) % size];
    }
  }
  inverter.frames += frames;
}

static void note_event(void* self, const OgEvent* event) {
  (void)self, (void)event;
  inverter.frames_at_event = inverter.frames;
}

static const OgEffectInfo INFO = {
    .min_channels = 1, .max_channels = 2, .params = PARAMS, .param_count = PARAM_COUNT, .mix_param = MIX};
static const OgEffect INVERTER = {&INFO, create, reset, .process = process, .event = note_event};

static bool is_scaled(Sound out, Sound in, float gain) {
  for (uint32_t c = 0; c < in.channels; ++c) {
    for (uint32_t i = 0; i < in.frames; ++i) {
      if (out.samples[c][i] != gain * in.samples[c][i]) return false;
    }
  }
  return true;
}

TEST(wet_bypassed_and_mixed_sound_is_exact_from_the_first_sample_at_every_latency) {
  const Sound in = add_noise(sound_new(48000, 2, 0.1), 0.3);
  for (int mode = 0; mode < 3; ++mode) {
    CHECK(is_scaled(render_aligned(OPEN(&INVERTER, in, {MODE, mode}), in), in, -1));
    CHECK(is_scaled(render_aligned(OPEN(&INVERTER, in, {MODE, mode}, {OG_ENABLED, 0}), in), in, 1));
    CHECK(is_scaled(render_aligned(OPEN(&INVERTER, in, {MODE, mode}, {MIX, 0.5f}), in), in, 0));
  }
}

TEST(bad_samples_become_silence_even_in_bypass) {
  static const float BAD[] = {NAN, INFINITY, -INFINITY, 1001, -FLT_MAX};
  const Sound        in    = sound_new(48000, 1, 0.01);
  for (size_t i = 0; i < OG_COUNT(BAD); ++i) in.samples[0][i] = BAD[i];
  in.samples[0][9] = 1000;
  for (int enabled = 0; enabled < 2; ++enabled) {
    const Sound out = render_aligned(OPEN(&INVERTER, in, {OG_ENABLED, enabled}), in);
    CHECK(mean_power(out.samples[0], 9) == 0 && fabsf(out.samples[0][9]) == 1000);
  }
}

TEST(controls_are_clamped_and_outputs_and_absent_ones_cannot_be_set) {
  const Sound  mono      = sound_new(48000, 1, 0.01);
  OgProcessor* processor = OPEN(&INVERTER, mono, {GAIN, 9}, {MODE, NAN}, {OG_LATENCY, 5}, {WIDTH, 1});
  CHECK(inverter.setup.values[GAIN] == 2 && og_processor_get(processor, GAIN) == 2);
  CHECK(og_processor_get(processor, OG_LATENCY) == 37 && inverter.setup.values[WIDTH] == 0);
}

TEST(rates_and_channel_counts_outside_the_limits_are_refused) {
  CHECK(!og_processor_refusal(&INFO, 8000, 1) && !og_processor_refusal(&INFO, 384000, 2));
  CHECK(og_processor_refusal(&INFO, 7999, 1) && og_processor_refusal(&INFO, 384001, 1));
  CHECK(og_processor_refusal(&INFO, NAN, 1) && og_processor_refusal(&INFO, 48000, 0));
  CHECK(!og_processor_new(test_arena(), &INVERTER, 48000, 3) && og_arena_failed(test_arena()));
}

// Every `PART` frames the next of `moves` is made.
static Sound render_moves(Sound in, const OgSetting* moves, uint32_t block) {
  enum { PART = 300 };
  const Sound  out       = silence_like(in);
  OgProcessor* processor = open_effect(&INVERTER, in, NULL, 0);
  for (uint32_t at = 0; at < in.frames; at += PART, ++moves) {
    og_processor_set(processor, moves->param, moves->value);
    render_into(processor, sound_part(in, at, PART), sound_part(out, at, PART), block);
  }
  return out;
}

TEST(bypass_mix_and_changes_of_latency_make_no_click_and_do_not_depend_on_block_size) {
  static const uint32_t MOVED[] = {OG_ENABLED, MIX, MODE, OG_OSC_ID, OG_OSC_ID, OG_OSC_ID};
  const Sound           in      = add_sine(sound_new(48000, 2, 2), 220, 0.5, 0);
  OgSetting             moves[2 * 48000 / 300];
  for (size_t i = 0; i < OG_COUNT(moves); ++i) {
    moves[i] = (OgSetting){i < 12 ? OG_OSC_ID : MOVED[random_below(OG_COUNT(MOVED))], (float)random_below(3)};
  }
  const Sound out = render_moves(in, moves, 300);
  CHECK_ABOVE(inverter.resets, 10);
  CHECK_BELOW(click_db(out.samples[0], out.frames, out.rate_hz), -90);
  CHECK(is_scaled(render_moves(in, moves, 1), out, 1));
  CHECK(is_scaled(render_moves(in, moves, 77), out, 1));
}

TEST(the_last_of_quick_changes_of_latency_holds_and_is_reported) {
  const Sound  in        = add_noise(sound_new(48000, 2, 0.1), 0.3);
  OgProcessor* processor = OPEN(&INVERTER, in, {MODE, 0});
  for (int mode = 0; mode < 6; ++mode) {
    og_processor_set(processor, MODE, (float)(mode % 3));
    render(processor, sound_part(in, 0, 333));
  }
  render(processor, in);
  CHECK(og_processor_get(processor, OG_LATENCY) == MAX_LATENCY);
  CHECK(is_scaled(render_aligned(processor, in), in, -1));
}

TEST(a_reset_forgets_the_sound_and_does_not_glide) {
  const Sound  in        = add_noise(sound_new(48000, 2, 0.1), 0.3);
  OgProcessor* processor = OPEN(&INVERTER, in, {MODE, 2});
  render(processor, in);
  og_processor_reset(processor);
  og_processor_set(processor, OG_ENABLED, 0);
  const Sound out = render(processor, in);
  CHECK(mean_power(out.samples[1], MAX_LATENCY) == 0);
  CHECK(is_scaled(sound_part(out, MAX_LATENCY, 1000), sound_part(in, 0, 1000), 1));
}

TEST(an_output_may_be_the_other_channels_input) {
  const Sound in      = add_noise(sound_new(48000, 2, 0.1), 0.3),
              shared  = render(OPEN(&INVERTER, in, {MODE, 0}), in);
  const Sound crossed = {in.rate_hz, 2, in.frames, {shared.samples[1], shared.samples[0]}};
  render_into(OPEN(&INVERTER, in, {MODE, 0}), shared, crossed, 1000);
  CHECK(is_scaled(crossed, in, 1));
}

TEST(an_event_arrives_between_the_right_samples) {
  const Sound  in        = sound_new(48000, 1, 0.01);
  OgProcessor* processor = open_effect(&INVERTER, in, NULL, 0);
  render(processor, sound_part(in, 0, 123));
  og_processor_event(processor, &(OgEvent){OG_NOTE_ON, 60});
  CHECK(inverter.frames_at_event == 123);
}

TEST(denormals_are_flushed_and_the_hosts_mode_comes_back) {
  const Sound in   = sound_new(48000, 1, 0.01);
  in.samples[0][0] = FLT_MIN;
  fesetround(FE_UPWARD);
  const Sound    out  = render(OPEN(&INVERTER, in, {MODE, 0}, {GAIN, 0.25f}), in);
  volatile float tiny = FLT_MIN, one = 1;
  CHECK(tiny / 4 > 0 && one + tiny > 1);
  fesetround(FE_TONEAREST);
#if defined(__SSE2__) || defined(__aarch64__)
  CHECK(out.samples[0][0] == 0);
#endif
}
