// Rubber Band's library as a pitch shifter, set up as its documentation advises for a pitch that may move.
#include "subjects.h"

#include <rubberband/rubberband-c.h>

static void set_semitones(void* self, const char* symbol, float value) {
  (void)symbol;
  rubberband_set_pitch_scale(self, og_semitones_to_ratio(value));
}

static void run_block(void* self, Sound in, Sound out) {
  rubberband_process(self, (const float* const*)in.samples, in.frames, 0);
  const int ready = rubberband_available(self);
  if (ready > 0) rubberband_retrieve(self, out.samples, og_min_u32((uint32_t)ready, out.frames));
}

static void close_shifter(void* self) {
  rubberband_delete(self);
}

int rubber_band_options(bool finer) {
  return RubberBandOptionProcessRealTime | RubberBandOptionPitchHighConsistency |
         RubberBandOptionChannelsTogether |
         (finer ? RubberBandOptionEngineFiner : RubberBandOptionEngineFaster);
}

// It has no one latency to report: what it gives out comes in bursts, which a plugin would have to buffer.
Player open_rubber_band(const Subject* subject, double rate_hz) {
  RubberBandState shifter = rubberband_new((unsigned)rate_hz, 2, subject->library_options, 1, 1);
  rubberband_set_max_process_size(shifter, 1024);
  return (Player){shifter, set_semitones, run_block, NULL, close_shifter};
}
