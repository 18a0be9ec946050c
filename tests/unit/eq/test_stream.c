// The equaliser in time: streaming, starting, and moving its controls.
#include "check.h"
#include "rig.h"

static Rig busy_rig(double rate_hz, OgEqPhase phase, OgEqResolution resolution) {
  // The narrow band rings to the end of the longest kernel, so every partition counts.
  return (Rig){rate_hz,
               2,
               phase,
               resolution,
               {band_of(OG_EQ_BELL, 40, 18, 30), routed(cut_of(OG_EQ_HIGH_CUT, 3000, 6000), OG_EQ_LEFT),
                routed(band_of(OG_EQ_LOW_SHELF, 200, -9, 1), OG_EQ_SIDE)}};
}

static float convolved(const Sound responses[2], Sound in, uint32_t channel, uint32_t frame) {
  double sum = 0;
  for (uint32_t from = 0; from < 2; ++from) {
    for (uint32_t n = 0; n <= frame && n < responses[from].frames; ++n) {
      sum += (double)responses[from].samples[channel][n] * in.samples[from][frame - n];
    }
  }
  return (float)sum;
}

TEST(the_stream_is_direct_convolution) {
  enum { PROBES = 150 };
  OgProcessor* eq = open_rig(&(Rig){44100, 2});
  for (uint32_t trial = 0; trial < 2 * OG_EQ_RESOLUTIONS; ++trial) {
    const Rig rig = busy_rig(44100, (OgEqPhase)(trial % 2), (OgEqResolution)(trial / 2));
    check_context("phase %d, resolution %d", rig.phase, rig.resolution);
    const Sound responses[] = {impulse_response(eq, &rig, 0), impulse_response(eq, &rig, 1)};

    // With a pause, whose blocks are skipped.
    const Sound in  = sound_new(rig.rate_hz, 2, 2.5 * responses[0].frames / rig.rate_hz),
                out = silence_like(in);
    add_noise(sound_part(in, 0, in.frames / 2), 0.1);
    add_noise(sound_part(in, 2 * in.frames / 3, in.frames / 3), 0.1);
    render_into(eq, in, out, 1 + random_below(700));

    float actual[PROBES], expected[PROBES];
    for (uint32_t probe = 0; probe < PROBES; ++probe) {
      const uint32_t frame = random_below(in.frames);
      actual[probe]        = out.samples[probe % 2][frame];
      expected[probe]      = convolved(responses, in, probe % 2, frame);
    }
    CHECK_BELOW(residual_db(actual, expected, PROBES), -120);
  }
}

TEST(flat_is_the_input_times_the_gain_in_any_number_of_channels) {
  static const double RATES_HZ[] = {8000, 11025, 22050, 192000};
  for (uint32_t trial = 0; trial < 8; ++trial) {
    const Sound in     = add_noise(sound_new(RATES_HZ[trial / 2], trial < 6 ? 6 - trial : 1, 0.1), 0.1),
                louder = silence_like(in);
    check_context("rate %g, %u channels", in.rate_hz, in.channels);
    for (uint32_t c = 0; c < in.channels; ++c) {
      for (uint32_t k = 0; k < in.frames; ++k) louder.samples[c][k] = 10 * in.samples[c][k];
    }
    OgProcessor* eq = OPEN(&og_eq_effect, in, {OG_EQ_PHASE, (float)(trial % 2)}, {OG_EQ_GAIN, 20});
    CHECK_BELOW(sound_residual_db(render_aligned(eq, in), louder), -125);
  }
}

TEST(at_every_rate_an_export_finds_the_filter_in_place) {
  for (int trial = 0; trial < 2000; ++trial) {
    const double rate_hz = round(random_log(OG_MIN_RATE_HZ, OG_MAX_RATE_HZ));
    for (OgEqResolution resolution = OG_EQ_LOW; resolution < OG_EQ_RESOLUTIONS; ++resolution) {
      const OgEqSizes sizes   = og_eq_sizes(resolution, rate_hz);
      const uint32_t  latency = og_eq_latency_frames(sizes, OG_EQ_LINEAR);
      CHECK((sizes.routed_design_hops + sizes.load_hops + 1 + sizes.fade_hops) * sizes.hop <= latency);
      CHECK(latency <= og_eq_info.params[OG_LATENCY].maximum && latency < 0.72 * rate_hz);
    }
  }
  const Sound  in = add_noise(sound_new(22050, 2, 0.1), 0.1);
  OgProcessor* eq = open_rig(&(Rig){in.rate_hz, 2});
  for (OgEqResolution resolution = 0; resolution < OG_EQ_RESOLUTIONS; ++resolution) {
    const Rig rig = busy_rig(in.rate_hz, OG_EQ_LINEAR, resolution);
    set_rig(eq, &rig);
    const Sound paced = render_aligned(eq, in);
    set_rig(eq, &rig);
    og_processor_settle(eq);
    CHECK_BELOW(sound_residual_db(paced, render_aligned(eq, in)), -200);
  }
}

TEST(minimum_phase_filters_from_the_first_sample) {
  const Rig    rig     = {48000,
                          1,
                          OG_EQ_MINIMUM,
                          OG_EQ_HIGHEST,
                          {band_of(OG_EQ_BELL, 1000, -20, 1), cut_of(OG_EQ_HIGH_CUT, 4000, 24)}};
  const Sound  in      = add_noise(sound_new(rig.rate_hz, 1, 0.5), 0.1);
  OgProcessor* eq      = open_rig(&rig);
  const Sound  settled = render(eq, in);
  set_rig(eq, &rig);
  CHECK_BELOW(sound_residual_db(render(eq, in), settled), -60);
}

// Every so often, every control of the first three bands and the gain jump. The jumps depend only on the
// seed.
static Sound render_moving(OgProcessor* eq, Sound in, uint32_t block) {
  const Sound out = silence_like(in);
  random_seed("moves");
  for (uint32_t at = 0, frames = 0; at < in.frames; at += frames) {
    frames        = og_min_u32((uint32_t)random_log(20, 6000), in.frames - at);
    OgEqBand band = band_of((OgEqType)random_below(OG_EQ_TYPES), random_log(100, 1000), random_between(-9, 9),
                            random_log(0.4, 2));
    band.on       = random_below(4);
    band.slope_db_per_octave = (float)random_log(6, 6000);
    set_band(eq, random_below(3), routed(band, (OgEqRoute)random_below(OG_EQ_ROUTES)));
    og_processor_set(eq, OG_EQ_GAIN, (float)random_between(-12, 0));
    render_into(eq, sound_part(in, at, frames), sound_part(out, at, frames), block);
  }
  return out;
}

TEST(moves_are_free_of_clicks) {
  const Sound in = add_sine(sound_new(48000, 2, 1.5), 300, 0.25, 0);
  for (uint32_t k = 0; k < in.frames; ++k) {
    in.samples[0][k] *= og_fade((float)k / 4800);
    in.samples[1][k] = 0.5f * in.samples[0][k];
  }
  OgProcessor* eq = open_rig(&(Rig){48000, 2});
  for (uint32_t trial = 0; trial < 2 * OG_EQ_RESOLUTIONS; ++trial) {
    check_context("phase %u, resolution %u", trial % 2, trial / 2);
    set_rig(eq, &(Rig){48000, 2, (OgEqPhase)(trial % 2), (OgEqResolution)(trial / 2)});
    const Sound out = render_moving(eq, in, 256);
    CHECK_ABOVE(mean_power(out.samples[0], out.frames), 1e-5);
    for (uint32_t c = 0; c < 2; ++c) CHECK_BELOW(click_db(out.samples[c], out.frames, out.rate_hz), -100);
  }
}

TEST(moves_sound_the_same_at_any_block_size_watched_or_not) {
  const Sound  in = add_noise(sound_new(48000, 2, 0.4), 0.1);
  OgProcessor* eq = open_rig(&(Rig){48000, 2});
  for (OgEqPhase phase = OG_EQ_LINEAR; phase <= OG_EQ_MINIMUM; ++phase) {
    static const uint32_t BLOCKS[] = {4096, 1, 37};
    Sound                 outs[OG_COUNT(BLOCKS)];
    for (size_t i = 0; i < OG_COUNT(BLOCKS); ++i) {
      og_displays_watch(og_processor_displays(eq), i == 2 ? ~0U : 0);
      set_rig(eq, &(Rig){48000, 2, phase, OG_EQ_MEDIUM});
      outs[i] = render_moving(eq, in, BLOCKS[i]);
      CHECK_BELOW(sound_residual_db(outs[i], outs[0]), -200);
    }
  }
}

TEST(a_design_that_keeps_what_did_not_move_equals_a_fresh_one) {
  const Sound in = add_noise(sound_new(16000, 2, 0.3), 0.1);
  for (OgEqPhase phase = OG_EQ_LINEAR; phase <= OG_EQ_MINIMUM; ++phase) {
    Rig          rig = {in.rate_hz, 2, phase, OG_EQ_LOW};
    OgProcessor *eq = open_rig(&rig), *fresh = open_rig(&rig);
    for (int move = 0; move < 60; ++move) {
      const uint32_t index = random_below(4);
      rig.bands[index]     = routed(band_of((OgEqType)random_below(OG_EQ_TYPES), random_log(100, 4000), 6, 1),
                                    (OgEqRoute)random_below(OG_EQ_ROUTES));
      rig.bands[index].on  = random_below(3);
      set_band(eq, index, rig.bands[index]);
      set_rig(fresh, &rig);
      check_context("phase %d, move %d", phase, move);
      CHECK_BELOW(sound_residual_db(between(render(eq, in), 0.2, 0.3), between(render(fresh, in), 0.2, 0.3)),
                  -110);
    }
  }
}

TEST(a_stop_band_stays_shut_while_its_wall_moves) {
  const Rig    rig = {48000, 1, OG_EQ_MINIMUM, OG_EQ_MEDIUM, {cut_of(OG_EQ_LOW_CUT, 400, 6000)}};
  const Sound  in = add_sine(sound_new(rig.rate_hz, 1, 1), 100, 1, 0), out = silence_like(in);
  OgProcessor* eq = open_rig(&rig);
  for (uint32_t at = 0; at < in.frames; at += 1000) {
    set_band(eq, 0, cut_of(OG_EQ_LOW_CUT, random_log(200, 800), 6000));
    render_into(eq, sound_part(in, at, 1000), sound_part(out, at, 1000), 250);
  }
  CHECK_BELOW(to_db(mean_power(out.samples[0] + 12000, out.frames - 12000) / 0.5), -100);
}

TEST(a_move_is_complete_within_50_ms) {
  static const double RATES_HZ[] = {44100, 48000, 64000};
  for (uint32_t trial = 0; trial < 6; ++trial) {
    const Rig after    = {RATES_HZ[trial / 2],
                          2,
                          (OgEqPhase)(trial % 2),
                          OG_EQ_MEDIUM,
                          {routed(band_of(OG_EQ_BELL, 500, 12, 1), OG_EQ_MID)}};
    Rig       before   = after;
    before.bands[0].on = false;
    const Sound in = add_noise(sound_new(after.rate_hz, 2, 0.4), 0.1), out = silence_like(in);
    // Just after a hop has begun is the worst time.
    const uint32_t moved = 20 * og_eq_sizes(OG_EQ_MEDIUM, after.rate_hz).hop + 1,
                   due   = moved + og_frames(0.05, after.rate_hz);
    OgProcessor* eq      = open_rig(&after);
    const Sound  wanted  = render(eq, in);
    set_rig(eq, &before);
    og_displays_watch(og_processor_displays(eq), 1U << OG_EQ_RESPONSE);
    render_into(eq, sound_part(in, 0, moved), out, 256);
    const uint32_t serial = og_display_latest(og_processor_displays(eq), OG_EQ_RESPONSE).serial;
    set_band(eq, 0, after.bands[0]);
    render_into(eq, sound_part(in, moved, in.frames - moved), sound_part(out, moved, in.frames - moved), 256);
    CHECK_BELOW(residual_db(out.samples[0] + due, wanted.samples[0] + due, in.frames - due), -200);
    CHECK(og_display_latest(og_processor_displays(eq), OG_EQ_RESPONSE).serial == serial + 1);
  }
}

TEST(sound_ends_in_digital_silence) {
  for (OgEqPhase phase = OG_EQ_LINEAR; phase <= OG_EQ_MINIMUM; ++phase) {
    const Rig   rig = busy_rig(16000, phase, OG_EQ_MEDIUM);
    const Sound in  = sound_new(rig.rate_hz, 2, 0.5);
    add_noise(sound_part(in, 0, 1000), 0.1);
    const Sound out = render(open_rig(&rig), in);
    CHECK(mean_power(out.samples[0], 5000) > 0 && mean_power(out.samples[0] + 5000, out.frames - 5000) == 0);
  }
}
