// Sounds and measures for changes of pitch and time.
#pragma once

#include "signals.h"

enum { HIT_COUNT = 4 };

/// Four sharp bursts of noise in 1.6 s of silence. Their starts go to `onsets`, in frames.
Sound drum_hits(double rate_hz, uint32_t onsets[HIT_COUNT]);

/// The first channel's energy in the 40 ms up to 2 ms before each onset times `stretch`, against the 30 ms
/// that follow, in dB.
double pre_echo_db(Sound sound, const uint32_t onsets[HIT_COUNT], double stretch);

/// A vowel with vibrato at `freq_hz`, its two resonances moved by `formant_ratio`, at -20 dBFS.
Sound sung_vowel(double rate_hz, double freq_hz, double formant_ratio);

/// 1.2 s of pulses. For the first 0.4 s their harmonics are out of tune, as in a rough onset, and a plain
/// vocoder never gets them back in step.
Sound rough_pulses(double rate_hz, double freq_hz);

/// The first channel's kurtosis: high for pulses, and about 3 for the same partials in any phases.
double peakiness(Sound sound);

/// The partials of a low triad, times `pitch`, are added to the sound; or fitted to its first channel, which
/// gives what is left over in dB.
Sound  add_triad(Sound sound, double pitch);
double triad_rest_db(Sound sound, double pitch);

/// How far apart the first channels' magnitude spectrograms are, in dB. Phase does not count.
double spectrogram_error_db(Sound actual, Sound expected);

/// The first channel's mean level over its mean power, frame by frame, in dB: -2.5 for white noise.
double flatness_db(Sound sound);

/// How much the first channel resembles itself `lag` frames later, from -1 to 1.
double self_similarity(Sound sound, uint32_t lag);
