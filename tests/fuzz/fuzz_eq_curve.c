// Any stored curve that the equaliser accepts leaves its sound, its gain and its display finite. The input is
// tried as floats, and then as the steps and levels of a curve that is well formed, which chance would not
// find.
#include "effect/learned_format.h"
#include "eq/eq.h"
#include "eq/stored.h"
#include "fuzz.h"
#include "render.h"

#include <string.h>

static OgProcessor* eq;
static Sound        in, out;

static void play(const float* values, uint32_t count, const uint8_t* settings) {
  static const uint32_t ROWS[] = {OG_EQ_PHASE,           OG_EQ_CURVE_AMOUNT, OG_EQ_MATCH_LIMIT,
                                  OG_EQ_MATCH_SMOOTHING, OG_EQ_AUTO_GAIN,    OG_EQ_LEARN};

  uint8_t*   bytes = malloc(og_learned_encoded_size(count));
  const bool accepted =
      bytes && !og_learned_restore(og_processor_learned(eq), bytes,
                                   og_learned_encode(&og_eq_stored_info, values, count, bytes));
  free(bytes);
  if (!accepted) return;
  og_processor_reset(eq);
  for (size_t i = 0; i < OG_COUNT(ROWS); ++i)
    og_processor_set(eq, ROWS[i],
                     og_param_from_normal(&og_eq_info.params[ROWS[i]], (float)settings[i] / 255));
  og_processor_settle(eq);
  render_into(eq, in, out, 256);
  FUZZ_REQUIRE(isfinite(mean_power(out.samples[0], out.frames) + mean_power(out.samples[1], out.frames)));
  FUZZ_REQUIRE(isfinite(og_processor_get(eq, OG_EQ_MAKEUP)));
  const OgDisplay shown = og_display_latest(og_processor_displays(eq), OG_EQ_RESPONSE);
  for (uint32_t i = 0; i < shown.count; ++i) FUZZ_REQUIRE(isfinite(shown.values[i]));
}

static void play_well_formed(const uint8_t* data, size_t size) {
  static float freqs_hz[OG_EQ_CURVE_POINTS], gains_db[OG_EQ_CURVE_POINTS], levels_db[2 * OG_SPECTRUM_POINTS];
  static float values[OG_EQ_STORED_FLOATS];

  uint32_t count = 0;
  for (float freq_hz = 1; count < OG_EQ_CURVE_POINTS && 2 * count + 1 < size && freq_hz <= OG_EQ_CURVE_TOP_HZ;
       ++count) {
    freqs_hz[count] = freq_hz;
    gains_db[count] = og_lerp(OG_EQ_CURVE_LOWEST_DB, OG_EQ_CURVE_MOST_DB, (float)data[2 * count] / 255);
    freq_hz         = nextafterf(freq_hz, INFINITY) * (1 + exp2f((float)data[2 * count + 1] / 10 - 25));
  }
  for (size_t i = 0; i < OG_COUNT(levels_db); ++i)
    levels_db[i] = OG_EQ_CURVE_LOWEST_DB * (float)data[i % size] / 255;
  const uint32_t   right  = count * data[1] / 255;
  const OgEqStored stored = {{{count, freqs_hz, gains_db}, {right, freqs_hz + count - right, gains_db}},
                             {data[2] + data[2] / 255U, levels_db},
                             {data[3] + data[3] / 255U, levels_db + OG_SPECTRUM_POINTS}};
  const uint32_t   floats = og_eq_pack(stored, values);
  FUZZ_REQUIRE(og_eq_stored_info.plausible(values, floats));
  play(values, floats, data + size - 6);
}

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (!eq) {
    in  = add_noise(sound_new(OG_MIN_RATE_HZ, 2, 0.2), 0.1);
    out = silence_like(in);
    eq  = OPEN(&og_eq_effect, in, {OG_EQ_RESOLUTION, OG_EQ_LOW});
  }
  if (size < 6) return 0;
  float* values = malloc(size);
  FUZZ_REQUIRE(values);
  play(memcpy(values, data, size), (uint32_t)(size / sizeof(float)), data + size - 6);
  free(values);
  play_well_formed(data, size);
  return 0;
}
