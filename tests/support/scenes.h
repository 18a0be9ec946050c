// What a microphone might pick up: a voice, the noises behind it, and the same sound a little later.
#pragma once

#include "signals.h"

// Each of these adds to `sound`, and returns it.

/// A held note with vibrato, with harmonics to 3.8 kHz that fall as 1 / n. The same in every channel.
Sound add_note(Sound sound, double freq_hz, double amplitude, double vibrato);

/// Syllables of such a note at random pitches, with pauses between.
Sound add_speech(Sound sound, double amplitude);

/// Eleven harmonics that fall as 1 / n, the same in every channel.
Sound add_hum(Sound sound, double mains_hz, double amplitude);

/// Noise that falls by 6 dB an octave from 60 Hz, and differs between the channels.
Sound add_rumble(Sound sound, double rms);

typedef struct {
  double delay_frames, gain; ///< Of right against left; a negative gain inverts it.
  double low_hz, high_hz;
  bool   reverberant; ///< The right also has a room's tail, 6 dB under the direct sound.
} Placing;

/// One band of noise, at about -20 dBFS, as two microphones hear it. The delay is exact, and circular.
Sound microphone_pair(double rate_hz, double seconds, Placing placing);
