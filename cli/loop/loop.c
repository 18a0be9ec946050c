#include "loop/loop.h"

#include "base/numbers.h"
#include "io/console.h"
#include "io/memory.h"
#include "loop/seam.h"
#include "render.h"

#include <stdlib.h>

// Half a turn of phase in this time is a detuning of 1 Hz.
static const double SEAM_SECONDS     = 0.6;
static const double SETTLING_SECONDS = 1.0; // Of the input and of the output, before anything is kept.

struct OgLoop {
  OgReader* input;
  float**   rows;
  int64_t   frames;  ///< Of one turn of the output.
  int64_t   lead_in; ///< Frames of output before that turn.
  uint32_t  seam_frames;
};

static bool has_number(const OgTags* tags, const char* key, int64_t least, int64_t most) {
  const OgTag* tag = og_find_tag(tags, OG_TAG_TEXT, key);
  return tag && strtoll(tag->text, NULL, 10) >= least && strtoll(tag->text, NULL, 10) <= most;
}

// Writers differ over whether a loop's end is its last frame or the one after.
static bool is_marked_whole(const OgReader* input) {
  const OgTags* tags       = &input->tags;
  SF_INSTRUMENT instrument = {0};
  SF_LOOP_INFO  beats      = {0};
  if (sf_command(input->header, SFC_GET_INSTRUMENT, &instrument, sizeof instrument) &&
      instrument.loop_count) {
    return instrument.loops[0].mode == SF_LOOP_FORWARD && !instrument.loops[0].start &&
           llabs(instrument.loops[0].end - input->frames) <= 1;
  }
  if (sf_command(input->header, SFC_GET_LOOP_INFO, &beats, sizeof beats))
    return beats.loop_mode != SF_LOOP_NONE && beats.num_beats > 0;
  if (!has_number(tags, "LOOPSTART", 0, 0)) return false;
  const char* end = og_find_tag(tags, OG_TAG_TEXT, "LOOPLENGTH") ? "LOOPLENGTH" : "LOOPEND";
  return !og_find_tag(tags, OG_TAG_TEXT, end) || has_number(tags, end, input->frames - 1, input->frames + 1);
}

OgLoop* og_loop_open(const OgRequest* request, OgReader* input, double ratio) {
  const bool asked = request->options[OG_LOOP], declined = request->options[OG_NO_LOOP];
  if (asked && declined) og_misuse("--loop and --no-loop do not go together");
  if (!asked && (declined || request->change.loses_timing || !is_marked_whole(input))) return NULL;
  og_reader_hold(input);
  OgLoop* loop = og_take(1, sizeof *loop);
  *loop = (OgLoop){input, og_take(input->channels, sizeof(float*)), llround((double)input->frames * ratio)};
  if (!loop->frames) return NULL;
  loop->seam_frames = (uint32_t)fmin(SEAM_SECONDS * input->rate_hz, (double)loop->frames);
  ratio             = og_loop_ratio(loop);
  const int64_t lead =
      llround((loop->seam_frames + SETTLING_SECONDS * input->rate_hz * fmax(ratio, 1.0)) / ratio);
  loop->lead_in = llround((double)lead * ratio);
  og_reader_seek(input, input->frames - lead % input->frames);
  return loop;
}

double og_loop_ratio(const OgLoop* loop) {
  return (double)loop->frames / (double)loop->input->frames;
}

static void pull_all(const OgLoop* loop, OgPull pull, void* source, float* const* rows, uint32_t frames,
                     float** parts) {
  for (uint32_t done = 0; done < frames;) {
    for (uint32_t c = 0; c < loop->input->channels; ++c) parts[c] = rows[c] + done;
    done += pull(source, parts, frames - done);
  }
}

static uint32_t read_round(void* reader, float* const* rows, uint32_t frames) {
  const uint32_t got = og_read(reader, rows, frames);
  if (got < frames) og_reader_seek(reader, 0);
  return got;
}

uint32_t og_loop_read(void* loop, float* const* rows, uint32_t frames) {
  const OgLoop* self = loop;
  pull_all(self, read_round, self->input, rows, frames, self->rows);
  return frames;
}

// `output` may be NULL.
static void pass_on(OgPull pull, void* source, float* const* rows, int64_t frames, OgWriter* output) {
  for (uint32_t got = 0; frames > 0; frames -= got) {
    got = pull(source, rows, frames < OG_BLOCK_FRAMES ? (uint32_t)frames : OG_BLOCK_FRAMES);
    if (output) og_write(output, rows, got);
  }
}

void og_write_loop(const OgLoop* loop, OgPull pull, void* source, OgWriter* output) {
  const uint32_t channels = loop->input->channels, seam = loop->seam_frames;
  float **       rows = og_take_rows(channels, OG_BLOCK_FRAMES), **parts = og_take(channels, sizeof(float*));
  float **       before_start = og_take_rows(channels, seam), **before_end = og_take_rows(channels, seam);
  pass_on(pull, source, rows, loop->lead_in - seam, NULL);
  pull_all(loop, pull, source, before_start, seam, parts);
  pass_on(pull, source, rows, loop->frames - seam, output);
  pull_all(loop, pull, source, before_end, seam, parts);
  og_join_seam(before_end, before_start, channels, seam, loop->input->rate_hz);
  og_write(output, before_end, seam);
  og_writer_finish(output);
}

typedef struct {
  OgLoop*  loop;
  OgRender render;
} Rendering;

static uint32_t render_loop(void* context, float* const* rows, uint32_t frames) {
  Rendering* rendering = context;
  return og_render_block(&rendering->render, rows, og_loop_read(rendering->loop, rows, frames));
}

void og_render_file_or_loop(OgRequest* request) {
  OgReader*    input     = og_reader_open(request->operands[0], OG_ONE_PASS);
  OgProcessor* processor = og_open_effect(request, input, input->channels);
  OgLoop*      loop      = og_loop_open(request, input, 1.0);
  OgWriter*    output    = og_open_output(request, request->operands[1], input);
  if (loop) {
    og_write_loop(loop, render_loop, &(Rendering){loop, og_render_start(processor, input->channels)}, output);
  } else {
    og_render(processor, input, output);
  }
}
