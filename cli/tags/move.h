// A change, in the terms of the tags. A field is NaN where no figure would make them true again.
#pragma once

typedef struct {
  double beat_ratio;  ///< Of the length of a beat.
  double time_ratio;  ///< Of a time from the start.
  double frame_ratio; ///< Of a count of frames from the start.
  double semitones;
  double rate_ratio, shift_frames; ///< In frames of the output. These two are never NaN.
} OgMove;
