#include "commands/align/track.h"

#include "align/corrector.h"
#include "base/numbers.h"
#include "base/samples.h"
#include "effect/sanitise.h"
#include "io/memory.h"
#include "transform/fourier/window.h"

#include <string.h>

// Between this many kernels a straight line is true to -90 dB.
enum { PHASES = 256, ROUGH_TAPS = 16, VECTOR = 8 };

struct OgTrack {
  OgReader* reader;
  OgPath    path;
  uint32_t  row_count, taps; ///< One tap if the samples are only copied.
  float**   kernels;         ///< For each fraction of a frame from 0 to 1, in PHASES steps.
  float **  held, **incoming;
  int64_t   first_held;
  uint32_t  held_count;
  bool      sums;
};

static void design(OgTrack* track, uint32_t taps, float beta) {
  const double widening = fmax(track->path.step, 1.0); // So that nothing aliases.
  track->taps           = VECTOR * (uint32_t)ceil(taps * widening / VECTOR);
  track->kernels        = og_take_rows(PHASES + 1, track->taps);
  for (uint32_t phase = 0; phase <= PHASES; ++phase) {
    float*       kernel = track->kernels[phase];
    const double centre = 0.5 * track->taps - 1.0 + (double)phase / PHASES;
    og_window_fill(kernel, 0, track->taps, (OgWindow){OG_WINDOW_KAISER, beta, centre, 0.5 * taps * widening});
    for (uint32_t k = 0; k < track->taps; ++k) {
      const double angle = OG_PI * (k - centre) / widening;
      kernel[k] *= (float)((angle == 0.0 ? 1.0 : sin(angle) / angle) / widening);
    }
  }
}

OgTrack* og_track_new(OgReader* reader, OgTrackKind kind, OgPath path) {
  OgTrack*   track = og_take(1, sizeof *track);
  const bool rough = kind == OG_ROUGH_SUM, sums = kind != OG_EVERY_CHANNEL;
  *track = (OgTrack){reader, path, sums ? 1 : reader->channels, 1, .sums = sums};
  if (path.step != 1.0 || path.start != floor(path.start)) {
    design(track, rough ? ROUGH_TAPS : OG_SINC_TAPS, rough ? 7.0f : OG_SINC_BETA);
  }
  track->held     = og_take_rows(track->row_count, track->taps + OG_BLOCK_FRAMES);
  track->incoming = og_take_rows(reader->channels, OG_BLOCK_FRAMES);
  return track;
}

// Appends up to a block to what is held.
static void take_in(OgTrack* track) {
  OgReader*      reader = track->reader;
  const int64_t  next   = track->first_held + track->held_count;
  const uint32_t frames = next < 0 && next > -OG_BLOCK_FRAMES ? (uint32_t)-next : OG_BLOCK_FRAMES;
  const bool     inside = next >= 0 && next < reader->frames;
  if (inside && reader->position != next) og_reader_seek(reader, next);
  if (inside) og_read(reader, track->incoming, frames);

  for (uint32_t row = 0; row < track->row_count; ++row) {
    float* room = track->held[row] + track->held_count;
    if (!inside) {
      memset(room, 0, frames * sizeof(float));
      continue;
    }
    for (uint32_t c = 1; track->sums && c < reader->channels; ++c) {
      og_add_to(track->incoming[0], track->incoming[c], frames);
    }
    og_sanitise(room, track->incoming[row], frames);
  }
  track->held_count += frames;
}

// Sees to it that a kernel's worth of frames is held from `first` on, and returns where.
static uint32_t hold(OgTrack* track, int64_t first) {
  while (first < track->first_held || first + track->taps > track->first_held + track->held_count) {
    const int64_t  end  = track->first_held + track->held_count;
    const uint32_t kept = first >= track->first_held && first < end ? (uint32_t)(end - first) : 0;
    for (uint32_t row = 0; row < track->row_count; ++row) {
      memmove(track->held[row], track->held[row] + track->held_count - kept, kept * sizeof(float));
    }
    track->first_held = first;
    track->held_count = kept;
    take_in(track);
  }
  return (uint32_t)(first - track->first_held);
}

OG_INLINE float weigh(const float* samples, float* const* kernels, float between, size_t taps) {
  const float *lower = kernels[0], *upper = kernels[1];
  float        lanes[VECTOR] = {0};
  for (size_t k = 0; k < taps; k += VECTOR) {
    OG_INDEPENDENT
    for (size_t j = 0; j < VECTOR; ++j)
      lanes[j] += samples[k + j] * og_lerp(lower[k + j], upper[k + j], between);
  }
  return ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) + ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]));
}

OG_VECTORISED static void interpolate(OgTrack* track, int64_t first, float* const* rows, uint32_t frames) {
  for (uint32_t i = 0; i < frames; ++i) {
    const double   place = track->path.start + (double)(first + i) * track->path.step, whole = floor(place);
    const double   phase = (place - whole) * PHASES;
    const uint32_t lower = og_min_u32((uint32_t)phase, PHASES - 1);
    const uint32_t at    = hold(track, (int64_t)whole + 1 - track->taps / 2);
    for (uint32_t row = 0; row < track->row_count; ++row) {
      rows[row][i] =
          weigh(track->held[row] + at, track->kernels + lower, (float)(phase - lower), track->taps);
    }
  }
}

void og_track_read(OgTrack* track, int64_t first, float* const* rows, uint32_t frames) {
  if (track->kernels) {
    interpolate(track, first, rows, frames);
    return;
  }
  for (uint32_t done = 0, run = 0; done < frames; done += run) {
    const uint32_t at = hold(track, (int64_t)track->path.start + first + done);
    run               = og_min_u32(frames - done, track->held_count - at);
    for (uint32_t row = 0; row < track->row_count; ++row)
      og_copy(rows[row] + done, track->held[row] + at, run);
  }
}

// The start is in whole frames, which spares a file of the same rate from being interpolated twice.
OgPath og_path_of(OgPlacing placing) {
  return (OgPath){round(placing.offset_seconds * placing.other->rate_hz),
                  (1.0 + placing.drift) * placing.other->rate_hz / placing.reference->rate_hz};
}

OgSpan og_overlap(OgPlacing placing) {
  const OgPath path = og_path_of(placing);
  const double end  = ((double)placing.other->frames - path.start) / path.step;
  return (OgSpan){(int64_t)fmax(-path.start / path.step, 0.0),
                  (int64_t)fmin(end, (double)placing.reference->frames)};
}
