// `offgrid stretch`: changes the length of a whole file.
#include "stretch/stretch.h"

#include "base/numbers.h"
#include "colon_list.h"
#include "io/console.h"
#include "io/memory.h"
#include "loop/loop.h"
#include "param/param_text.h"
#include "render.h"
#include "stretch/file_stretcher.h"

#include <string.h>

enum { TIME = OG_LOOP_OPTION_COUNT, DURATION, TEMPO };

static const OgOption OPTIONS[] = {
    OG_LOOP_OPTIONS,
    [TIME] = {"time", "RATIO", "Make the file this many times as long, from 0.1 to 100: 1.5, 3/2 or 150%."},
    [DURATION] = {"duration", "TIME", "Make the file this long: 90, 1:30 or 1m30s."},
    [TEMPO]    = {"tempo", "FACTOR",
                  "Play the file this many times as fast: 1.25, +25%, or FROM:TO as in 96:120."},
};

// The one length option that was given, or -1.
static int length_option(const OgRequest* request) {
  int found = -1;
  for (int option = TIME; option <= TEMPO; ++option) {
    if (!request->options[option]) continue;
    if (found >= 0) og_misuse("--%s and --%s both set the length", OPTIONS[found].name, OPTIONS[option].name);
    found = option;
  }
  return found;
}

// A per cent with a sign is a change. NaN unless the factor is above 0.
static double read_factor(const char* text) {
  double factor = 0.0;
  if (!og_quantity_read(text, OG_UNIT_FACTOR, &factor)) return (double)NAN;
  if (strchr(text, '%') && (*text == '+' || factor < 0.0)) factor += 1.0;
  return factor > 0.0 ? factor : (double)NAN;
}

// As a ratio of lengths.
static double read_tempo(const char* text) {
  double tempos[2];
  if (og_read_colon_list(text, tempos, 2) != 2) return 1.0 / read_factor(text);
  return tempos[0] > 0.0 && tempos[1] > 0.0 ? tempos[0] / tempos[1] : (double)NAN;
}

static double read_duration(const char* text) {
  double         parts[3], seconds = 0.0;
  const uint32_t count = og_read_colon_list(text, parts, OG_COUNT(parts));
  for (uint32_t i = 0; i < count; ++i) seconds = parts[i] >= 0.0 ? 60.0 * seconds + parts[i] : (double)NAN;
  return count ? seconds : (double)NAN;
}

// What --time and --tempo give is a ratio, and what --duration gives is seconds.
static double read_length(int option, const char* text) {
  static const char* const FORMS[] = {[TIME]     = "a ratio such as 1.5, 3/2 or 150%",
                                      [DURATION] = "a time such as 90 or 1:30",
                                      [TEMPO]    = "a factor such as 1.25, or two tempos such as 96:120"};
  const double             length  = option == TIME    ? read_factor(text)
                                     : option == TEMPO ? read_tempo(text)
                                                       : read_duration(text);
  if (isnan(length)) og_misuse("--%s takes %s, not '%s'", OPTIONS[option].name, FORMS[option], text);
  return length;
}

static void check_ratio(const OgRequest* request, int option, double ratio, const char* name) {
  if (ratio >= OG_STRETCH_LEAST_RATIO && ratio <= OG_STRETCH_MOST_RATIO) return;
  og_misuse("--%s %s would make %s %.3g times as long; the limits are %g and %g%s", OPTIONS[option].name,
            request->options[option], name, ratio, OG_STRETCH_LEAST_RATIO, OG_STRETCH_MOST_RATIO,
            option == TEMPO ? ", and beats a minute are given as FROM:TO" : "");
}

static void refuse_live_controls(const OgRequest* request, int option) {
  for (uint32_t row = 0; row < OG_STRETCH_PARAM_COUNT; ++row) {
    if (!request->given[row] || row == OG_STRETCH_SEMITONES || row == OG_STRETCH_MATERIAL) continue;
    og_misuse("--%s is for the live effect, and does not go with --%s", og_stretch_info.params[row].symbol,
              OPTIONS[option].name);
  }
}

static uint32_t read_input(void* reader, float* const* rows, uint32_t frames) {
  return og_read(reader, rows, frames);
}

static uint32_t run_stretcher(void* stretcher, float* const* rows, uint32_t frames) {
  return og_file_stretcher_run(stretcher, rows, frames);
}

static void stretch_file(OgRequest* request, OgReader* input, double ratio) {
  og_check_input(&og_stretch_info, input, input->channels);
  request->change =
      (OgChange){.time_ratio = ratio, .semitones = (double)request->values[OG_STRETCH_SEMITONES]};
  OgLoop*             loop      = og_loop_open(request, input, ratio);
  const OgFileStretch job       = {.rate_hz   = input->rate_hz,
                                   .channels  = input->channels,
                                   .ratio     = loop ? og_loop_ratio(loop) : ratio,
                                   .semitones = request->change.semitones,
                                   .read      = loop ? og_loop_read : read_input,
                                   .source    = loop ? (void*)loop : input,
                                   .material  = (OgMaterial)request->values[OG_STRETCH_MATERIAL]};
  OgFileStretcher*    stretcher = og_file_stretcher_new(og_memory(), job);
  og_check_memory();

  OgWriter* output = og_open_output(request, request->operands[1], input);
  if (loop) {
    og_write_loop(loop, run_stretcher, stretcher, output);
    return;
  }
  float** rows = og_take_rows(input->channels, OG_BLOCK_FRAMES);
  for (uint32_t frames = 0; (frames = og_file_stretcher_run(stretcher, rows, OG_BLOCK_FRAMES));) {
    og_write(output, rows, frames);
  }
  og_writer_finish(output);
}

static void run_live(OgRequest* request) {
  const float speed = request->values[OG_ENABLED] > 0.0f ? request->values[OG_STRETCH_SPEED] : 1.0f;
  if (speed != 1.0f && speed > 0.0f) {
    og_warn("--speed is for the live effect, which keeps the length and so %s; to change the whole file, use "
            "--tempo %s",
            speed > 1.0f ? "cannot play ahead" : "leaves some of the sound out", og_number_text(speed).text);
  } else if (speed <= 0.0f) {
    og_warn("--speed is for the live effect, which can only hold or reverse what it has heard; --tempo "
            "changes a whole file");
  }
  request->change.loses_timing = speed < 1.0f;
  og_note_transposition(request, request->values[OG_STRETCH_SEMITONES]);
  og_render_file_or_loop(request);
}

// A mistake is told once, however many inputs there are.
static void check_options(OgRequest* request) {
  const int option = length_option(request);
  if (option < 0) return;
  refuse_live_controls(request, option);
  const double length = read_length(option, request->options[option]);
  if (option != DURATION) check_ratio(request, option, length, "the sound");
}

static void run(OgRequest* request) {
  const int option = length_option(request);
  if (option < 0) {
    run_live(request);
    return;
  }
  const double length = read_length(option, request->options[option]);
  OgReader* input = og_reader_open(request->operands[0], option == DURATION ? OG_MANY_PASSES : OG_ONE_PASS);
  const double ratio = option == DURATION ? round(length * input->rate_hz) / (double)input->frames : length;
  check_ratio(request, option, ratio, input->name);
  stretch_file(request, input, ratio);
}

const OgCommand og_stretch_command = {
    .description =
        "With --time, --duration or --tempo the whole file is stretched to its new length, and only "
        "--semitones and --material apply besides. Without them the live effect runs, and the length is "
        "kept.",
    .hidden       = (const char* const[]){"freeze", "catch_up", "sync", NULL},
    .options      = OPTIONS,
    .option_count = OG_COUNT(OPTIONS),
    .adjust       = check_options,
    .run          = run,
};
