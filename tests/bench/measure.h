// The benchmark's measurements. Each is made several times over the same sound, and each block keeps its
// shortest time: what the plugin does is the same in every pass, and what the machine adds is not.
#pragma once

#include "subjects.h"

/// Times as shares of the time that the sound lasts.
typedef struct {
  double mean, worst;
} Load;

typedef struct {
  Sound    music;
  uint32_t block, instances; ///< With several instances, the load is that of one among them.
  bool     moving, watched;

  double* times;          ///< The shortest so far for each block; in the test arena.
  double  latency_frames; ///< As reported; NaN if nothing is.
} Trial;

/// Stereo, with notes, attacks and hiss, and the right channel a little late.
Sound make_music(double rate_hz);

/// The same music, or for a subject that needs it a copy that is clipped and has clicks.
Sound music_for(const Subject* subject, Sound music);

/// Plays the trial's music once more.
void measure_pass(const Subject* subject, Trial* trial);

/// From the passes so far.
Load trial_load(const Trial* trial);

typedef struct {
  double bytes, seconds;
} Footprint;

/// Of making one more instance at 48 kHz, with the library already loaded.
Footprint measure_footprint(const Subject* subject);
