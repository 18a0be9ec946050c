#include "shifting.h"

#include "transform/fourier/real_dft.h"

Sound drum_hits(double rate_hz, uint32_t onsets[HIT_COUNT]) {
  const Sound sound = sound_new(rate_hz, 1, 1.6);
  for (uint32_t hit = 0; hit < HIT_COUNT; ++hit) {
    onsets[hit]  = og_frames(0.2 + 0.33 * hit + random_between(0, 0.04), rate_hz);
    double noise = 0;
    for (uint32_t i = 0; i < og_frames(0.15, rate_hz); ++i) {
      noise                             = 0.6 * noise + 0.2 * random_normal();
      sound.samples[0][onsets[hit] + i] = (float)(noise * exp(-(i / rate_hz) / 0.012));
    }
  }
  return sound;
}

double pre_echo_db(Sound sound, const uint32_t onsets[HIT_COUNT], double stretch) {
  const uint32_t lead = og_frames(0.04, sound.rate_hz), body = og_frames(0.03, sound.rate_hz);
  double         before = 0, after = 0;
  for (uint32_t hit = 0; hit < HIT_COUNT; ++hit) {
    const float* edge = sound.samples[0] + lround(onsets[hit] * stretch - 0.002 * sound.rate_hz);
    before += lead * mean_power(edge - lead, lead);
    after += body * mean_power(edge, body);
  }
  return to_db(before / after);
}

static double resonance(double freq_hz, double centre_hz, double width_hz) {
  return 1 / hypot(1, (freq_hz - centre_hz) / width_hz);
}

Sound sung_vowel(double rate_hz, double freq_hz, double formant_ratio) {
  const Sound sound = sound_new(rate_hz, 1, 0.9);
  double      turns = 0;
  for (uint32_t i = 0; i < sound.frames; ++i) {
    const double now_hz = freq_hz * (1 + 0.02 * sin(2 * OG_PI * 5 * i / rate_hz));
    turns += now_hz / rate_hz;
    for (int n = 1; n <= 24; ++n) {
      const double place_hz = n * now_hz / formant_ratio;
      const double level    = resonance(place_hz, 600, 120) + 0.5 * resonance(place_hz, 1800, 160);
      sound.samples[0][i] += (float)(level * sin(2 * OG_PI * n * turns));
    }
  }
  const float gain = (float)(0.1 / sqrt(mean_power(sound.samples[0], sound.frames)));
  for (uint32_t i = 0; i < sound.frames; ++i) sound.samples[0][i] *= gain;
  return sound;
}

Sound rough_pulses(double rate_hz, double freq_hz) {
  const Sound sound = sound_new(rate_hz, 1, 1.2);
  for (int n = 1; n <= 24; ++n) {
    const double slipped_turns = random_between(-2, 2);
    for (uint32_t i = 0; i < sound.frames; ++i) {
      const double seconds = i / rate_hz, slip = slipped_turns * og_fade((float)(1 - seconds / 0.4));
      sound.samples[0][i] += (float)(0.05 / sqrt(n) * cos(2 * OG_PI * (n * freq_hz * seconds + slip)));
    }
  }
  return sound;
}

double peakiness(Sound sound) {
  double sum = 0;
  for (uint32_t i = 0; i < sound.frames; ++i) sum += pow(sound.samples[0][i], 4);
  return sum / sound.frames / pow(mean_power(sound.samples[0], sound.frames), 2);
}

// The closest are 42 Hz apart, which a window of 40 ms cannot tell apart.
static const double TRIAD_HZ[] = {164, 206, 248, 328, 412, 496, 618, 744};

Sound add_triad(Sound sound, double pitch) {
  for (size_t i = 0; i < OG_COUNT(TRIAD_HZ); ++i)
    add_sine(sound, pitch * TRIAD_HZ[i], 0.05, random_between(0, 1));
  return sound;
}

double triad_rest_db(Sound sound, double pitch) {
  const Sound rest = sound_new(sound.rate_hz, 1, sound.frames / sound.rate_hz);
  for (uint32_t i = 0; i < rest.frames; ++i) rest.samples[0][i] = sound.samples[0][i];
  // A second round takes out what each fit caught of its neighbours.
  for (size_t i = 0; i < 2 * OG_COUNT(TRIAD_HZ); ++i) {
    const double freq_hz = pitch * TRIAD_HZ[i % OG_COUNT(TRIAD_HZ)];
    const Tone   tone    = fit_tone(rest.samples[0], rest.frames, freq_hz, rest.rate_hz);
    add_sine(rest, freq_hz, -tone.amplitude, tone.phase_turns);
  }
  return to_db(mean_power(rest.samples[0], rest.frames) / mean_power(sound.samples[0], sound.frames));
}

enum { FRAME = 2048 };

static void hann_spectrum(OgRealDft* dft, const float* samples, OgComplex* bins) {
  float windowed[FRAME];
  for (int k = 0; k < FRAME; ++k) windowed[k] = samples[k] * (float)(1 - cos(2 * OG_PI * k / FRAME));
  og_real_dft_forward(dft, NULL, windowed, bins);
}

double spectrogram_error_db(Sound actual, Sound expected) {
  OgRealDft* dft = og_real_dft_new(test_arena(), FRAME);
  OgComplex  got[FRAME / 2 + 1], wanted[FRAME / 2 + 1];
  double     error = 0, whole = 0;
  for (uint32_t at = 0; at + FRAME <= expected.frames; at += FRAME / 2) {
    hann_spectrum(dft, actual.samples[0] + at, got);
    hann_spectrum(dft, expected.samples[0] + at, wanted);
    for (int k = 0; k <= FRAME / 2; ++k) {
      error += pow(sqrtf(og_cpower(got[k])) - sqrtf(og_cpower(wanted[k])), 2);
      whole += og_cpower(wanted[k]);
    }
  }
  return to_db(error / whole);
}

double flatness_db(Sound sound) {
  OgRealDft* dft = og_real_dft_new(test_arena(), FRAME);
  OgComplex  bins[FRAME / 2 + 1];
  double     sum_db = 0, frames = 0;
  for (uint32_t at = 0; at + FRAME <= sound.frames; at += FRAME / 2) {
    hann_spectrum(dft, sound.samples[0] + at, bins);
    double level_db = 0, power = 0;
    for (int k = 1; k <= FRAME / 4; ++k) {
      level_db += to_db(og_cpower(bins[k])) / (0.25 * FRAME);
      power += og_cpower(bins[k]) / (0.25 * FRAME);
    }
    sum_db += level_db - to_db(power);
    ++frames;
  }
  return sum_db / frames;
}

double self_similarity(Sound sound, uint32_t lag) {
  const float* samples = sound.samples[0];
  double       sum     = 0;
  for (uint32_t i = lag; i < sound.frames; ++i) sum += (double)samples[i] * samples[i - lag];
  return sum / (sound.frames - lag) / mean_power(samples, sound.frames);
}
