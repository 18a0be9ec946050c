// `offgrid stretch`: changes the length of a whole file.
#include "stretch/stretch.h"

#include "base/numbers.h"
#include "colon_list.h"
#include "io/console.h"
#include "io/memory.h"
#include "render.h"
#include "stretch/file_stretcher.h"

enum { TIME, DURATION, TEMPO };

static const OgOption OPTIONS[] = {
    [TIME]     = {"time", "RATIO", "Make the file this many times as long, from 0.1 to 100."},
    [DURATION] = {"duration", "TIME", "Make the file this long, in seconds or as M:SS or H:MM:SS."},
    [TEMPO]    = {"tempo", "FROM:TO", "Take the file from one tempo to another."},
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

// What --time and --tempo give is a ratio, and what --duration gives is seconds.
static double read_length(int option, const char* text) {
  double         numbers[3];
  const uint32_t count   = og_read_colon_list(text, numbers, OG_COUNT(numbers));
  bool           valid   = count > 0;
  double         seconds = 0.0;
  for (uint32_t i = 0; i < count; ++i) {
    valid &= numbers[i] >= 0.0;
    seconds = 60.0 * seconds + numbers[i];
  }
  if (option == TIME && (!valid || count != 1)) og_misuse("--time takes a ratio such as 1.5, not '%s'", text);
  if (option == TEMPO && (!valid || count != 2 || numbers[0] == 0.0 || numbers[1] == 0.0)) {
    og_misuse("--tempo takes two tempos such as 120:96, not '%s'", text);
  }
  if (!valid) og_misuse("--duration takes a time such as 90 or 1:30, not '%s'", text);
  return option == DURATION ? seconds : option == TEMPO ? numbers[0] / numbers[1] : numbers[0];
}

static void refuse_live_controls(const OgRequest* request, int option) {
  for (uint32_t row = 0; row < OG_STRETCH_PARAM_COUNT; ++row) {
    if (!request->given[row] || row == OG_STRETCH_SEMITONES) continue;
    og_misuse("--%s is for the live effect, and does not go with --%s", og_stretch_info.params[row].symbol,
              OPTIONS[option].name);
  }
}

static uint32_t read_input(void* reader, float* const* rows, uint32_t frames) {
  return og_read(reader, rows, frames);
}

static void stretch_file(const OgRequest* request, OgReader* input, double ratio) {
  og_check_input(&og_stretch_info, input, input->channels);
  const OgFileStretch job       = {input->rate_hz, input->channels,
                                   ratio,          (double)request->values[OG_STRETCH_SEMITONES],
                                   read_input,     input};
  OgFileStretcher*    stretcher = og_file_stretcher_new(og_memory(), job);
  og_check_memory();

  OgWriter* output = og_writer_open(request->operands[1], request->format, input, ratio);
  float**   rows   = og_take_rows(input->channels, OG_BLOCK_FRAMES);
  for (uint32_t frames = 0; (frames = og_file_stretcher_run(stretcher, rows, OG_BLOCK_FRAMES));) {
    og_write(output, rows, frames);
  }
  og_writer_finish(output);
}

static void run(OgRequest* request) {
  const int option = length_option(request);
  if (option < 0) {
    og_render_file(request);
    return;
  }
  refuse_live_controls(request, option);
  const double length = read_length(option, request->options[option]);
  OgReader* input = og_reader_open(request->operands[0], option == DURATION ? OG_MANY_PASSES : OG_ONE_PASS);
  const double ratio = option == DURATION ? round(length * input->rate_hz) / (double)input->frames : length;
  if (!(ratio >= OG_STRETCH_LEAST_RATIO && ratio <= OG_STRETCH_MOST_RATIO)) {
    og_misuse("--%s %s would make %s %.3g times as long; the limits are %g and %g", OPTIONS[option].name,
              request->options[option], input->name, ratio, OG_STRETCH_LEAST_RATIO, OG_STRETCH_MOST_RATIO);
  }
  stretch_file(request, input, ratio);
}

const OgCommand og_stretch_command = {
    .description =
        "With --time, --duration or --tempo the whole file is stretched to its new length, and only "
        "--semitones applies besides. Without them the live effect runs, and the length is kept.",
    .hidden       = (const char* const[]){"freeze", "catch_up", "sync", NULL},
    .options      = OPTIONS,
    .option_count = OG_COUNT(OPTIONS),
    .run          = run,
};
