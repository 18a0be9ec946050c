// `offgrid align`: measures over the whole of the sound, and then corrects all of it alike.
#include "align/params.h"

#include "commands/align/drift.h"
#include "commands/align/measure.h"
#include "commands/align/offset.h"
#include "effect/learned_format.h"
#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "param/number_text.h"
#include "param/param_text.h"
#include "render.h"

#include <string.h>

enum { NEAR };
static const OgOption OPTIONS[] = {
    [NEAR] = {"near", "SECONDS", "Looks for the offset of OTHER only about here, as far as --range."}};
static const OgParam NEAR_SECONDS = {"near", OG_RANGE(OG_UNIT_SECONDS, -1e6f, 1e6f, 0)};

static const double MOVE_MS = 0.05; // A change of delay that is worth a warning.

// One loud sound that comes twice, as a sampled cymbal does, can outweigh the true offset at first.
enum { GUESSES = 3 };

typedef struct {
  OgMeasurement measured;
  OgOffset      offset;
} Finding;

static OgPlacing open_pair(const OgRequest* request) {
  const bool two_files = request->operand_count == 3;
  if (two_files && !strcmp(request->operands[0], "-") && !strcmp(request->operands[1], "-")) {
    og_misuse("only one of the two recordings can be standard input");
  }
  if (!two_files && request->options[NEAR]) og_misuse("--near is for two recordings: REFERENCE OTHER OUTPUT");
  OgPlacing pair = {.reference = og_reader_open(request->operands[0], OG_MANY_PASSES)};
  pair.other     = two_files ? og_reader_open(request->operands[1], OG_MANY_PASSES) : pair.reference;
  if (!two_files && pair.other->channels != 2) {
    og_fail("%s is not stereo; to align one file to another, give REFERENCE OTHER OUTPUT", pair.other->name);
  }
  og_check_input(&og_align_info, pair.reference, 2);
  og_check_input(&og_align_info, pair.other, 2);
  return pair;
}

static double near_seconds(const OgRequest* request) {
  float seconds = 0.0f;
  if (request->options[NEAR] &&
      og_param_parse(&NEAR_SECONDS, request->options[NEAR], &seconds) != OG_PARSED) {
    og_misuse("--near takes seconds, such as 3.7 or -120, not '%s'", request->options[NEAR]);
  }
  return (double)seconds;
}

static double range_seconds(const OgRequest* request) {
  return 0.001 * (double)request->values[OG_ALIGN_RANGE];
}

static bool range_is_set(const OgRequest* request) {
  return request->given[OG_ALIGN_RANGE] || request->preset || request->save_preset || request->options[NEAR];
}

// At the start of the reference.
static double delay_seconds(const OgMeasurement* measured) {
  const OgPath path = og_path_of(measured->placing);
  return (path.start + (double)measured->alignment.delay_frames * path.step) /
         measured->placing.other->rate_hz;
}

static bool is_far(const OgMeasurement* measured) {
  return fabs(delay_seconds(measured)) > 0.001 * OG_ALIGN_MAX_RANGE_MS;
}

// Recordings on one clock that lie close are measured as they are, so that no delay is taken which would make
// their sum worse. That is also the last resort.
static Finding find_between(const OgRequest* request, OgPlacing pair) {
  pair.offset_seconds = near_seconds(request);
  const bool is_set   = range_is_set(request);
  OgProbes*  probes   = og_probe(pair, is_set ? range_seconds(request) : HUGE_VAL);
  for (int guess = 0; guess < GUESSES; ++guess) {
    const OgOffset  offset  = og_find_offset(pair, probes);
    const OgPlacing placing = og_find_drift(offset.placing);
    const bool      close   = is_set || fabs(placing.offset_seconds) < 0.5 * range_seconds(request);
    if (close && placing.drift == 0.0) return (Finding){og_measure(request, pair), offset};
    const OgMeasurement measured = og_measure(request, placing);
    if (measured.alignment.known) return (Finding){measured, offset};
    og_rule_out(probes, offset.placing);
  }
  return (Finding){og_measure(request, pair)};
}

static Finding find(const OgRequest* request, OgPlacing pair) {
  const bool  one_file     = pair.reference == pair.other;
  const char* activity     = pair.other->activity;
  pair.reference->activity = pair.other->activity = "Measuring";
  Finding finding      = one_file ? (Finding){og_measure(request, pair)} : find_between(request, pair);
  pair.other->activity = activity;
  if (!finding.measured.alignment.known) {
    if (!one_file && !range_is_set(request)) {
      og_fail("found no delay between %s and %s: they are silent, unrelated, a steady tone, or over 0.1%% "
              "apart in speed",
              pair.reference->name, pair.other->name);
    }
    og_fail(
        "found no delay within %s ms: the two sides are silent, unrelated, a steady tone, or further apart",
        og_number_text(request->values[OG_ALIGN_RANGE]).text);
  }
  finding.measured.alignment.confidence /= (float)(1 + finding.offset.twin_count);
  return finding;
}

// The preset's alignment stands in for a measurement. It is not known if the preset has none.
static Finding recall(const OgRequest* request, OgPlacing pair) {
  float       values[OG_ALIGN_STORED_COUNT];
  uint32_t    count = 0;
  const char* refusal =
      og_learned_decode(&og_alignment_format, request->learned.bytes, request->learned.size, values, &count);
  if (refusal) og_fail("cannot use what was learned: %s", refusal);
  const Finding finding = {{pair, og_alignment_recall(values, count, pair.reference->rate_hz)}};
  if (fabs(delay_seconds(&finding.measured)) > range_seconds(request) + 1e-7) {
    og_fail("the delay in preset '%s' is %.2f ms, which needs a longer --range", request->preset,
            1000.0 * delay_seconds(&finding.measured));
  }
  return finding;
}

static void warn_of_doubts(const Finding* finding) {
  const OgMeasurement* measured = &finding->measured;
  const double         to_ms    = 1000.0 / measured->placing.reference->rate_hz;
  const double         from_ms  = to_ms * (double)measured->notes.from_frames,
               then_ms          = to_ms * (double)measured->notes.to_frames;
  const double base_ms = 1000.0 * delay_seconds(measured) - to_ms * (double)measured->alignment.delay_frames;
  if (measured->notes.moved && fabs(then_ms - from_ms) > MOVE_MS) {
    og_warn("the delay moves between %.2f and %.2f ms; the one that suits the whole take is used throughout",
            base_ms + from_ms, base_ms + then_ms);
  }
  if (measured->notes.declined && base_ms == 0.0 && measured->placing.drift == 0.0) {
    og_warn("every likely delay would make the sum worse, so the timing is left as it is");
  }
  if (finding->offset.twin_count) {
    og_warn("the sound repeats, so the offset is ambiguous; the longest overlap is used, and --near picks "
            "another");
  }
}

static void report(FILE* stream, const Finding* finding) {
  const OgMeasurement* measured = &finding->measured;
  const OgPlacing      pair     = measured->placing;
  const double         seconds = delay_seconds(measured), ms = 1000.0 * seconds;
  const bool           one_file = pair.reference == pair.other;
  og_progress_clear();
  fprintf(stream, "Delay:      %s frames, %s ms", og_number_fixed(seconds * pair.reference->rate_hz, 3).text,
          og_number_fixed(ms, 4).text);
  if (!is_far(measured)) fprintf(stream, ", %s cm", og_number_fixed(ms * OG_ALIGN_CM_PER_MS, 2).text);
  fprintf(stream, "\nLater:      %s\n",
          ms < 0.0 ? (one_file ? "left" : pair.reference->name) : (one_file ? "right" : pair.other->name));
  fprintf(stream, "Polarity:   %s\n", measured->alignment.polarity < 0.0f ? "inverted" : "normal");
  fprintf(stream, "Confidence: %.0f%%\n", 100.0 * (double)measured->alignment.confidence);
  if (!one_file) {
    fprintf(stream, "Offset:     %s s\n", og_number_fixed(seconds, 6).text);
    fprintf(stream, "Drift:      %s ppm\n", og_number_fixed(1e6 * pair.drift, 3).text);
  }
  for (uint32_t i = 0; i < finding->offset.twin_count; ++i) {
    fprintf(stream, "Also fits:  %s s\n", og_number_fixed(finding->offset.twins_seconds[i], 3).text);
  }
  warn_of_doubts(finding);
}

static OgKnowledge as_knowledge(const OgAlignment* alignment, double rate_hz) {
  float          values[OG_ALIGN_STORED_COUNT];
  const uint32_t count = og_alignment_store(alignment, rate_hz, values);
  uint8_t*       bytes = og_take(og_learned_encoded_size(count), 1);
  return (OgKnowledge){bytes, og_learned_encode(&og_alignment_format, values, count, bytes)};
}

// A recording from another recorder is given the reference's start and end.
static OgWriter* open_placed(OgRequest* request, const char* path, const OgMeasurement* measured) {
  const OgPlacing pair       = measured->placing;
  const double    own_frames = (double)pair.other->frames * pair.reference->rate_hz / pair.other->rate_hz;
  request->change.rate_hz    = pair.reference->rate_hz;
  request->change.frames     = is_far(measured) ? pair.reference->frames : llround(own_frames);
  request->change.time_ratio = 1.0 / (1.0 + pair.drift);
  if (is_far(measured)) request->change.shift_seconds = -delay_seconds(measured) * request->change.time_ratio;
  return og_open_output(request, path, pair.other);
}

// All its channels go through one aligner, whose side chain is silent. It is started early and run on, so
// that a sound which is moved into the output from beyond either end is not lost.
static void render_other(OgRequest* request, const char* path, const OgMeasurement* measured) {
  const OgPlacing pair     = measured->placing;
  const uint32_t  channels = pair.other->channels;
  OgProcessor* processor = og_processor_with_side_chain(og_memory(), request->effect, pair.reference->rate_hz,
                                                        &(OgSideChain){NULL, channels, 1});
  og_check_memory();
  for (uint32_t row = 0; row < OG_ALIGN_PARAM_COUNT; ++row)
    og_processor_set(processor, row, request->values[row]);
  og_teach(processor, request->learned);

  OgRender      render = og_render_start(processor, channels);
  OgWriter*     output = open_placed(request, path, measured);
  OgTrack*      track  = og_track_new(pair.other, OG_EVERY_CHANNEL, og_path_of(pair));
  float**       rows   = og_take_rows(channels + 1, OG_BLOCK_FRAMES);
  const int64_t early = render.to_drop, end = request->change.frames + early;
  render.to_drop *= 2;
  for (int64_t position = -early; position < end; position += OG_BLOCK_FRAMES) {
    const uint32_t frames = end - position < OG_BLOCK_FRAMES ? (uint32_t)(end - position) : OG_BLOCK_FRAMES;
    og_track_read(track, position, rows, frames);
    og_write(output, rows, og_render_block(&render, rows, frames));
  }
  og_writer_finish(output);
}

static void run(OgRequest* request) {
  const OgPlacing pair    = open_pair(request);
  const char*     path    = request->operand_count > 1 ? request->operands[request->operand_count - 1] : NULL;
  Finding         finding = request->learned.size ? recall(request, pair) : (Finding){0};
  if (!finding.measured.alignment.known) finding = find(request, pair);
  const OgMeasurement* measured = &finding.measured;
  if (request->save_preset && (measured->placing.drift != 0.0 || measured->placing.offset_seconds != 0.0)) {
    og_fail("a preset holds a delay between microphones, not the offset or drift between two recorders");
  }

  request->learned = as_knowledge(&measured->alignment, pair.reference->rate_hz);
  report(path ? og_report_stream(path) : stdout, &finding);
  if (path && pair.reference == pair.other) {
    og_reader_seek(pair.other, 0);
    og_render(og_open_effect(request, pair.other, 2), pair.other, og_open_output(request, path, pair.other));
  } else if (path) {
    render_other(request, path, measured);
  }
}

// On a file, latency costs nothing.
static void adjust(OgRequest* request) {
  near_seconds(request);
  if (!request->preset && !request->save_preset) request->values[OG_ALIGN_RANGE] = OG_ALIGN_MAX_RANGE_MS;
}

const OgCommand og_align_command = {
    .description =
        "Prints how far the right channel trails the left, or OTHER trails REFERENCE. OUTPUT is STEREO with "
        "its right channel corrected, or OTHER corrected. Two files may be any time apart, on two clocks and "
        "at two rates; --range or a preset limits the search. --save-preset keeps the alignment, and "
        "--preset then applies it without measuring.",
    .usages       = (const char* const[]){"STEREO OUTPUT", "REFERENCE OTHER OUTPUT", "STEREO", NULL},
    .batch_usage  = "REFERENCE OTHER...",
    .options      = OPTIONS,
    .option_count = OG_COUNT(OPTIONS),
    .hidden       = (const char* const[]){"learn", "forget", NULL},
    .adjust       = adjust,
    .run          = run,
};
