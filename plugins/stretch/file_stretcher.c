#include "stretch/file_stretcher.h"

#include "base/numbers.h"
#include "effect/sanitise.h"
#include "rt/delay_line.h"
#include "rt/denormals.h"
#include "vocoder/vocoder.h"

#include <string.h>

static const double FINE_RATIO = 4.0; // From here on every sound is a slow one, and wants the longest window.

struct OgFileStretcher {
  OgFileStretch   job;
  OgVocoderLayout layout;
  OgBlock*        block;
  OgVocoder*      vocoder;
  OgDelayLine*    recent;
  float**         piece; ///< Room for a frame of input.
  const float**   input;
  float**         output;
  int64_t         last_end;   ///< Of the last frame of input.
  int64_t         frames_out; ///< Negative until the latency has passed.
  int64_t         length;     ///< Of the output; INT64_MAX until the input has ended.
};

// Silence follows the input.
static void read_to(OgFileStretcher* stretcher, int64_t end) {
  const OgFileStretch* job = &stretcher->job;
  for (int64_t at = og_delay_line_end(stretcher->recent); at < end;
       at         = og_delay_line_end(stretcher->recent)) {
    const uint32_t wanted = (uint32_t)fmin((double)(end - at), stretcher->layout.size);
    const bool     ended  = stretcher->length < INT64_MAX;
    const uint32_t got    = ended ? 0 : job->read(job->source, stretcher->piece, wanted);
    if (!ended && got < wanted) stretcher->length = llround((double)(at + got) * job->ratio);
    for (uint32_t c = 0; c < job->channels; ++c) {
      og_sanitise(stretcher->piece[c], stretcher->piece[c], got);
      memset(stretcher->piece[c] + got, 0, (wanted - got) * sizeof(float));
    }
    og_delay_line_write(stretcher->recent, (const float* const*)stretcher->piece, 0, wanted);
  }
}

static void plan(void* owner, OgSteps* steps) {
  OgFileStretcher*       stretcher = owner;
  const OgVocoderLayout* layout    = &stretcher->layout;
  // The first frame's output ends where the sound begins.
  const int64_t out_centre = og_block_boundary(stretcher->block) - layout->synthesis / 2;
  const int64_t end        = llround((double)out_centre / stretcher->job.ratio) + layout->size / 2;
  read_to(stretcher, end);
  for (uint32_t c = 0; c < stretcher->job.channels; ++c) {
    stretcher->input[c] = og_delay_line_at(stretcher->recent, c, end - layout->size);
  }
  const double pitch = og_semitones_to_ratio(stretcher->job.semitones);
  og_vocoder_plan(stretcher->vocoder, steps, stretcher->input,
                  (OgMotion){.advance       = (uint32_t)(end - stretcher->last_end),
                             .speed         = 1.0 / stretcher->job.ratio,
                             .pitch         = pitch,
                             .formant_ratio = pitch,
                             .material      = stretcher->job.material});
  stretcher->last_end = end;
}

OgFileStretcher* og_file_stretcher_new(OgArena* arena, OgFileStretch job) {
  OgFileStretcher* stretcher = OG_NEW(arena, OgFileStretcher);
  if (!stretcher) return NULL;
  const OgVocoderLayout* layout = &stretcher->layout;
  const OgVocoderMode    mode   = job.ratio < FINE_RATIO ? OG_VOCODER_TIME : OG_VOCODER_FINE;
  stretcher->job                = job;
  stretcher->layout     = og_vocoder_layout_at_speed(og_vocoder_layout(mode, job.rate_hz), 1.0 / job.ratio);
  stretcher->frames_out = -(int64_t)(layout->hop + layout->synthesis);
  stretcher->length     = INT64_MAX;

  const OgBlockSetup block = {job.channels, .plan = plan, .owner = stretcher};
  stretcher->block         = og_block_new(arena, og_vocoder_block_setup(block, layout, 1));
  stretcher->vocoder       = og_vocoder_new(arena, stretcher->block, job.channels, layout, 1);
  stretcher->recent        = og_delay_line_new(arena, job.channels, layout->size, layout->size);
  stretcher->piece         = og_arena_rows(arena, job.channels, layout->size);
  stretcher->input         = OG_ARRAY(arena, const float*, job.channels);
  stretcher->output        = OG_ARRAY(arena, float*, job.channels);
  if (og_arena_failed(arena)) return NULL;
  og_vocoder_reset(stretcher->vocoder, 0);
  return stretcher;
}

uint32_t og_file_stretcher_run(OgFileStretcher* stretcher, float* const* out, uint32_t frames) {
  const OgFloatMode caller_mode = og_denormals_off();
  uint32_t          done        = 0;
  while (done < frames && stretcher->frames_out < stretcher->length) {
    // The input is read a frame ahead of the output, so its end is known before a hop can pass it.
    const bool    early = stretcher->frames_out < 0;
    const int64_t left  = early ? -stretcher->frames_out : stretcher->length - stretcher->frames_out;
    uint32_t      run   = og_min_u32(frames - done, og_block_frames_left(stretcher->block));
    if (left < run) run = (uint32_t)left;
    for (uint32_t c = 0; c < stretcher->job.channels; ++c) stretcher->output[c] = out[c] + done;
    og_block_process(stretcher->block, NULL, stretcher->output, run);
    stretcher->frames_out += run;
    if (!early) done += run;
  }
  og_denormals_restore(caller_mode);
  return done;
}
