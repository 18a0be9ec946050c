// `offgrid align`: measures over the whole of the sound, and then corrects all of it by the one delay.
#include "align/align.h"

#include "base/numbers.h"
#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "param/number_text.h"
#include "render.h"

#include <string.h>

// The aligner needs several long frames. A short sound, such as one drum hit, is played to
// it several times, with gaps longer than its window.
static const double SHORT_SECONDS = 4.0, GAP_SECONDS = 1.5, FADE_SECONDS = 0.005;
enum { SHORT_PASSES = 4 };

static const double DRIFT_MS = 0.05; // A change of delay that is worth a warning.

// The two sides: the channels of one stereo file, or each the mean of a file's channels.
typedef struct {
  OgReader *reference, *other; ///< The same for one file.
  float **  sides, **rows;
} Pair;

typedef struct {
  bool  found;
  float confidence, least_ms, most_ms;
} Survey;

static int64_t longer_length(const Pair* pair) {
  return pair->reference->frames > pair->other->frames ? pair->reference->frames : pair->other->frames;
}

static void read_mean(OgReader* reader, float* const* rows, float* mean) {
  og_read(reader, rows, OG_BLOCK_FRAMES);
  memset(mean, 0, OG_BLOCK_FRAMES * sizeof(float));
  for (uint32_t c = 0; c < reader->channels; ++c) {
    for (uint32_t i = 0; i < OG_BLOCK_FRAMES; ++i) mean[i] += rows[c][i] / (float)reader->channels;
  }
}

// Past the end it gives silence.
static void read_pair(const Pair* pair) {
  if (pair->reference == pair->other) {
    og_read(pair->other, pair->sides, OG_BLOCK_FRAMES);
  } else {
    read_mean(pair->reference, pair->rows, pair->sides[0]);
    read_mean(pair->other, pair->rows, pair->sides[1]);
  }
}

static Pair open_pair(const OgRequest* request) {
  const bool two_files = request->operand_count == 3;
  if (two_files && !strcmp(request->operands[0], "-") && !strcmp(request->operands[1], "-")) {
    og_misuse("only one of the two recordings can be standard input");
  }
  Pair pair  = {.reference = og_reader_open(request->operands[0], OG_MANY_PASSES)};
  pair.other = two_files ? og_reader_open(request->operands[1], OG_MANY_PASSES) : pair.reference;
  if (!two_files && pair.other->channels != 2) {
    og_fail("%s is not stereo; to align one file to another, give REFERENCE OTHER OUTPUT", pair.other->name);
  }
  if (pair.reference->rate_hz != pair.other->rate_hz) {
    og_fail("%s is at %.0f Hz and %s at %.0f Hz: they must have one sample rate", pair.reference->name,
            pair.reference->rate_hz, pair.other->name, pair.other->rate_hz);
  }
  pair.sides = og_take_rows(2, OG_BLOCK_FRAMES);
  pair.rows  = og_take_rows(og_max_u32(pair.reference->channels, pair.other->channels), OG_BLOCK_FRAMES);
  return pair;
}

static void take_note(Survey* survey, const OgProcessor* processor) {
  const float confidence = og_processor_get(processor, OG_ALIGN_CONFIDENCE);
  const float delay_ms   = og_processor_get(processor, OG_ALIGN_FOUND_MS);
  if (confidence < OG_ALIGN_SURE_ENOUGH) return;
  if (!survey->found) *survey = (Survey){true, confidence, delay_ms, delay_ms};
  *survey = (Survey){true, og_max(survey->confidence, confidence), og_min(survey->least_ms, delay_ms),
                     og_max(survey->most_ms, delay_ms)};
}

// An edge that is in both sides at once would pass for a delay of 0.
static void fade_ends(const Pair* pair, int64_t position, uint32_t frames) {
  const int64_t length = longer_length(pair), fade = og_frames(FADE_SECONDS, pair->other->rate_hz);
  for (uint32_t i = 0; i < frames; ++i) {
    const int64_t from_end = position + i < length / 2 ? position + i : length - position - i;
    for (int side = 0; side < 2 && from_end < fade; ++side)
      pair->sides[side][i] *= og_fade((float)from_end / (float)fade);
  }
}

// Plays the pair once, between two gaps of silence.
static void play(OgProcessor* processor, const Pair* pair, uint32_t gap, Survey* survey) {
  og_run_silence(processor, 2, gap);
  for (int64_t position = 0; position < longer_length(pair) + gap; position += OG_BLOCK_FRAMES) {
    read_pair(pair);
    fade_ends(pair, position, OG_BLOCK_FRAMES);
    for (uint32_t at = 0; at < OG_BLOCK_FRAMES; at += OG_CHUNK_FRAMES) {
      float* const sides[] = {pair->sides[0] + at, pair->sides[1] + at};
      og_processor_run(processor, (const float* const*)sides, sides, OG_CHUNK_FRAMES);
      take_note(survey, processor);
    }
  }
  og_reader_seek(pair->reference, 0);
  og_reader_seek(pair->other, 0);
}

static Survey measure(OgProcessor* processor, const Pair* pair) {
  const bool  is_short      = (double)longer_length(pair) < SHORT_SECONDS * pair->other->rate_hz;
  const char* activity      = pair->other->activity;
  Survey      survey        = {0};
  pair->reference->activity = pair->other->activity = "Measuring";
  og_processor_set(processor, OG_ALIGN_LEARN, 1);
  for (int pass = 0; pass < (is_short ? SHORT_PASSES : 1); ++pass) {
    play(processor, pair, is_short ? og_frames(GAP_SECONDS, pair->other->rate_hz) : 0, &survey);
  }
  og_processor_set(processor, OG_ALIGN_LEARN, 0);
  pair->other->activity = activity;
  return survey;
}

// The preset's alignment stands in for a measurement.
static Survey recall(const OgProcessor* processor, const OgRequest* request) {
  const float delay_ms = og_processor_get(processor, OG_ALIGN_FOUND_MS);
  if (fabsf(delay_ms) > request->values[OG_ALIGN_RANGE]) {
    og_fail("the delay in preset '%s' is %.2f ms, which needs a longer --range", request->preset,
            (double)delay_ms);
  }
  return (Survey){true, og_processor_get(processor, OG_ALIGN_CONFIDENCE), delay_ms, delay_ms};
}

static void report(FILE* stream, const OgProcessor* processor, const Pair* pair, Survey survey) {
  const double delay_ms = (double)og_processor_get(processor, OG_ALIGN_FOUND_MS);
  const bool   one_file = pair->reference == pair->other;
  og_progress_clear();
  fprintf(stream, "Delay:      %s frames, %s ms, %s cm\n",
          og_number_fixed((double)og_processor_get(processor, OG_ALIGN_FOUND_DELAY), 3).text,
          og_number_fixed(delay_ms, 4).text, og_number_fixed(delay_ms * OG_ALIGN_CM_PER_MS, 2).text);
  fprintf(stream, "Later:      %s\n",
          delay_ms < 0.0 ? (one_file ? "left" : pair->reference->name)
                         : (one_file ? "right" : pair->other->name));
  fprintf(stream, "Polarity:   %s\n",
          og_processor_get(processor, OG_ALIGN_FOUND_POLARITY) < 0.0f ? "inverted" : "normal");
  fprintf(stream, "Confidence: %.0f%%\n", 100.0 * (double)survey.confidence);
  if ((double)(survey.most_ms - survey.least_ms) > DRIFT_MS) {
    og_warn("the delay moves between %.2f and %.2f ms; the last is used throughout", (double)survey.least_ms,
            (double)survey.most_ms);
  }
}

// Each channel of the other file goes through the right side of an aligner of its own.
static void render_other(const OgRequest* request, const Pair* pair, OgWriter* output) {
  const uint32_t channels = pair->other->channels;
  OgRender*      renders  = og_take(channels, sizeof(OgRender));
  for (uint32_t c = 0; c < channels; ++c) {
    renders[c] = og_render_start(og_open_effect(request, pair->other, 2), 2);
  }
  for (bool more = true; more;) {
    const uint32_t frames = og_read(pair->other, pair->rows, OG_BLOCK_FRAMES);
    uint32_t       ready  = 0;
    for (uint32_t c = 0; c < channels; ++c) {
      float* const sides[] = {pair->sides[0], pair->rows[c]};
      ready = frames ? og_render_block(&renders[c], sides, frames) : og_render_tail(&renders[c], sides);
    }
    og_write(output, pair->rows, ready);
    more = frames || ready;
  }
  og_writer_finish(output);
}

static void run(OgRequest* request) {
  const Pair   pair      = open_pair(request);
  const char*  path      = request->operand_count > 1 ? request->operands[request->operand_count - 1] : NULL;
  OgProcessor* processor = og_open_effect(request, pair.other, 2);
  OgWriter*    output    = path ? og_writer_open(path, request->format, pair.other, 1.0) : NULL;

  const Survey survey = request->learned.size ? recall(processor, request) : measure(processor, &pair);
  if (!survey.found) {
    og_fail(
        "found no delay within %s ms: the two sides are silent, unrelated, a steady tone, or further apart",
        og_number_text(request->values[OG_ALIGN_RANGE]).text);
  }
  request->learned = og_knowledge_of(processor, &og_align_info);
  report(path ? og_report_stream(path) : stdout, processor, &pair, survey);
  if (!output) return;
  if (pair.reference == pair.other) {
    og_render(processor, pair.other, output);
  } else {
    render_other(request, &pair, output);
  }
}

// On a file, latency costs nothing.
static void adjust(OgRequest* request) {
  if (!request->preset && !request->save_preset) request->values[OG_ALIGN_RANGE] = OG_ALIGN_MAX_RANGE_MS;
}

const OgCommand og_align_command = {
    .description =
        "Prints how far the right channel trails the left, or OTHER trails REFERENCE. OUTPUT is STEREO "
        "with its right channel corrected, or OTHER corrected. Without --range or a preset, the "
        "whole range is searched. --save-preset keeps the alignment, and --preset then applies it without "
        "measuring.",
    .usages = (const char* const[]){"STEREO OUTPUT", "REFERENCE OTHER OUTPUT", "STEREO", NULL},
    .hidden = (const char* const[]){"learn", "forget", NULL},
    .adjust = adjust,
    .run    = run,
};
