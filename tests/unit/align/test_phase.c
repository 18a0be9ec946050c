// `match_phase`, the stored alignment that holds its curve, and the forms with a side chain.
#include "align/alignment.h"
#include "aligning.h"
#include "effect/learned_format.h"

#include <string.h>

// The second channel also goes through a first-order all-pass, as a microphone's roll-off would turn it.
static Sound turned_pair(double rate_hz, double seconds) {
  const Sound  pair = microphone_pair(rate_hz, seconds, (Placing){0.002 * rate_hz, -1, 40, 3000});
  const double t = tan(OG_PI * 500 / rate_hz), a = (t - 1) / (t + 1);
  double       state = 0;
  for (uint32_t i = 0; i < pair.frames; ++i) {
    const double in = pair.samples[1][i], out = a * in + state;
    state              = in - a * out;
    pair.samples[1][i] = (float)out;
  }
  return pair;
}

static OgProcessor* with_curve(Sound like, OgCurve curve) {
  OgProcessor*   aligner = OPEN(&og_align_effect, like, {OG_ALIGN_MATCH_PHASE, 1}, {OG_ALIGN_RANGE, 200});
  float          values[OG_ALIGN_STORED_COUNT];
  const uint32_t count = og_alignment_store(&(OgAlignment){true, 0, 1, 1, curve}, like.rate_hz, values);
  CHECK(!offer_learned(aligner, &og_align_effect, values, count));
  return aligner;
}

static OgCurve wildest_curve(void) {
  OgComplex likeness[OG_KNOTS];
  for (int j = 0; j < OG_KNOTS; ++j)
    likeness[j] = (OgComplex){(float)random_normal(), (float)random_normal()};
  return og_curve_fit(likeness);
}

TEST(it_corrects_what_a_delay_cannot_and_keeps_that_at_another_rate) {
  const Sound  in      = turned_pair(RATE, 3);
  OgProcessor* aligner = learn_from(in, 50);
  CHECK_ABOVE(null_db(between(play_back(aligner, in), 0.2, 2.8)), -12);
  og_processor_set(aligner, OG_ALIGN_MATCH_PHASE, 1);
  const Sound out = play_back(aligner, in);
  CHECK_BELOW(null_db(between(out, 0.2, 2.8)), -24);
  CHECK(!memcmp(out.samples[0], in.samples[0], in.frames * sizeof(float)));
  CHECK_NEAR(latency_of(aligner), (0.052 + 0.046) * RATE + 36, 0);

  const Sound  faster = turned_pair(44100, 0.6);
  OgProcessor* other  = OPEN(&og_align_effect, faster, {OG_ALIGN_MATCH_PHASE, 1});
  REQUIRE(!carry_learned(other, aligner, &og_align_effect));
  CHECK_BELOW(null_db(between(render_aligned(other, faster), 0.1, 0.5)), -23);
}

TEST(any_curve_turns_the_phase_by_its_value_and_changes_no_level) {
  static const double RATES[] = {8000, 44100, 384000};
  for (size_t i = 0; i < OG_COUNT(RATES); ++i) {
    const OgCurve curve          = wildest_curve();
    const Sound   in             = sound_new(RATES[i], 2, 0.1);
    in.samples[1][in.frames / 2] = 1;
    OgProcessor* aligner         = with_curve(in, curve);
    const Sound  out             = render_aligned(aligner, in);
    CHECK_BELOW(latency_of(aligner), og_align_info.params[OG_LATENCY].maximum);
    for (int step = 0; step < 100; ++step) {
      // Whole periods in the sound, which makes the fit a bin of its DFT.
      const double freq_hz = 10 * round(pow(fmin(0.0495 * RATES[i], 2200), step / 99.0));
      check_context("%g Hz at %g Hz", freq_hz, RATES[i]);
      const Tone before = fit_tone(in.samples[1], in.frames, freq_hz, RATES[i]),
                 after  = fit_tone(out.samples[1], in.frames, freq_hz, RATES[i]);
      CHECK_NEAR(2 * to_db(after.amplitude / before.amplitude), 0, 0.1);
      if (freq_hz > 0.45 * RATES[i]) continue;
      CHECK_NEAR(
          remainder(after.phase_turns - before.phase_turns + og_curve_at(&curve, og_knot_place(freq_hz)), 1),
          0, 0.002);
    }
  }
}

TEST(a_new_curve_comes_in_without_a_click_at_any_block_size) {
  Sound in = turned_pair(RATE, 2), outs[2];
  for (uint32_t i = 0; i < 2; ++i) {
    outs[i] = silence_like(in);
    render_into(ALIGNER(in, {OG_ALIGN_MATCH_PHASE, 1}), in, outs[i], i ? 7 : 4096);
  }
  CHECK_BELOW(sound_residual_db(outs[1], outs[0]), -300);

  in                   = add_sine(silence_like(in), 300, 0.5, 0);
  OgProcessor* aligner = with_curve(in, wildest_curve());
  render_into(aligner, between(in, 0, 1), between(outs[0], 0, 1), 64);
  og_processor_set(aligner, OG_ALIGN_FORGET, 1);
  render_into(aligner, between(in, 1, 2), between(outs[0], 1, 2), 64);
  CHECK_BELOW(click_db(between(outs[0], 0.5, 2).samples[1], between(outs[0], 0.5, 2).frames, RATE), -90);
  CHECK_BELOW(null_db(between(outs[0], 1.5, 2)), -90);
}

TEST(the_sum_gain_is_that_of_the_sum) {
  const Sound  in      = dry_pair(300, -0.5, 3);
  OgProcessor* aligner = learn_from(in, 50);
  play_back(aligner, in);
  CHECK_NEAR(og_processor_get(aligner, OG_ALIGN_SUM_GAIN), to_db(2), 0.1);
}

TEST(an_alignment_of_the_first_version_opens_and_sounds_the_same) {
  static const float  STORED[] = {-123.4f, 16000, -1, 0.9f};
  const OgLearnedInfo first    = {"alignment", 1};
  uint8_t             bytes[64];
  const Sound         in = dry_pair(-123.4, -1, 1);
  for (int matched = 0; matched < 2; ++matched) {
    OgProcessor* aligner = OPEN(&og_align_effect, in, {OG_ALIGN_MATCH_PHASE, (float)matched});
    CHECK(og_learned_restore(og_processor_learned(aligner), bytes,
                             og_learned_encode(&first, STORED, 3, bytes)));
    REQUIRE(!og_learned_restore(og_processor_learned(aligner), bytes,
                                og_learned_encode(&first, STORED, 4, bytes)));
    CHECK_BELOW(null_db(between(render_aligned(aligner, in), 0.1, 0.9)), -80);
    CHECK(found_delay(aligner) == STORED[0] && og_processor_get(aligner, OG_ALIGN_CONFIDENCE) == STORED[3]);
  }
}

TEST(a_side_chain_form_moves_its_channels_as_the_stereo_form_moves_the_right) {
  const Sound pair     = turned_pair(RATE, 2);
  const Sound expected = render(ALIGNER(pair, {OG_ALIGN_MATCH_PHASE, 1}), pair);
  for (uint32_t form = 0; form < og_align_info.side_chain_count; ++form) {
    const OgSideChain* side    = &og_align_info.side_chains[form];
    OgProcessor*       aligner = og_processor_with_side_chain(test_arena(), &og_align_effect, RATE, side);
    const Sound        out     = sound_new(RATE, side->channels, 2);
    const float*       in[]    = {pair.samples[1], pair.samples[1], NULL};
    in[side->channels]         = pair.samples[0];
    og_processor_set(aligner, OG_ALIGN_LEARN, 1);
    og_processor_set(aligner, OG_ALIGN_MATCH_PHASE, 1);
    og_processor_run(aligner, in, out.samples, pair.frames);
    for (uint32_t c = 0; c < side->channels; ++c)
      CHECK_BELOW(residual_db(out.samples[c], expected.samples[1], out.frames), -90);
    CHECK(og_processor_get(aligner, OG_ALIGN_SIDE_CHAIN) == OG_ALIGN_SIDE_SOUNDING);

    in[side->channels] = NULL;
    og_processor_run(aligner, in, out.samples, pair.frames);
    CHECK(og_processor_get(aligner, OG_ALIGN_SIDE_CHAIN) == OG_ALIGN_SIDE_SOUNDING);
    og_processor_run(aligner, in, out.samples, pair.frames);
    CHECK(og_processor_get(aligner, OG_ALIGN_SIDE_CHAIN) == OG_ALIGN_SIDE_SILENT);
  }
}

TEST(a_side_chain_that_comes_late_by_the_latency_gives_the_same_delay) {
  static const struct {
    bool  host_is_late;
    float timing, match_phase;
    bool  comes_late;
  } CASES[]        = {{true, OG_ALIGN_SIDE_AUTO, 0, true},
                      {false, OG_ALIGN_SIDE_LATE, 1, true},
                      {true, OG_ALIGN_SIDE_IN_STEP, 0, false}};
  const Sound pair = dry_pair(31.25, -1, 3);
  for (size_t i = 0; i < OG_COUNT(CASES); ++i) {
    check_context("case %zu", i);
    const OgSideChain form    = {NULL, 1, 1, CASES[i].host_is_late};
    OgProcessor*      aligner = og_processor_with_side_chain(test_arena(), &og_align_effect, RATE, &form);
    const Sound       side = sound_new(RATE, 1, 4), out = sound_new(RATE, 1, 3);
    const float*      in[] = {pair.samples[1], side.samples[0]};
    og_processor_set(aligner, OG_ALIGN_LEARN, 1);
    og_processor_set(aligner, OG_ALIGN_SIDE_TIMING, CASES[i].timing);
    og_processor_set(aligner, OG_ALIGN_MATCH_PHASE, CASES[i].match_phase);
    og_processor_run(aligner, in, out.samples, 0);
    memcpy(side.samples[0] + (CASES[i].comes_late ? latency_of(aligner) : 0), pair.samples[0],
           pair.frames * sizeof(float));
    og_processor_run(aligner, in, out.samples, pair.frames);
    CHECK_NEAR(found_delay(aligner), 31.25, 0.005);
    CHECK_ABOVE(og_processor_get(aligner, OG_ALIGN_CORRELATION), 0.99);
  }
}
