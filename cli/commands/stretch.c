// offgrid stretch: changes the length of a whole file.
#include "stretch/stretch.h"

#include "base/numbers.h"
#include "io/console.h"
#include "io/memory.h"
#include "param/number_text.h"
#include "render.h"
#include "stretch/file_stretcher.h"

enum { TIME, DURATION, TEMPO };

static const OgOption OPTIONS[] = {
    [TIME]     = {"time", "RATIO", "Makes the file this many times as long, from 0.1 to 100."},
    [DURATION] = {"duration", "TIME", "Makes the file this long, in seconds or as M:SS or H:MM:SS."},
    [TEMPO]    = {"tempo", "FROM:TO", "Takes the file from one tempo to another."},
};

// Up to `most` numbers of at least 0, with colons between. Returns how many, or 0 for any other text.
static uint32_t read_numbers(const char* text, double* numbers, uint32_t most) {
  for (uint32_t count = 0; count < most; ++count) {
    if (!og_number_read(&text, &numbers[count]) || numbers[count] < 0.0) return 0;
    if (!*text) return count + 1;
    if (*text++ != ':') return 0;
  }
  return 0;
}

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

static double read_ratio(int option, const char* text, const OgReader* input) {
  double numbers[3] = {0};
  if (option == TIME) {
    if (!read_numbers(text, numbers, 1)) og_misuse("--time takes a ratio such as 1.5, not '%s'", text);
    return numbers[0];
  }
  if (option == TEMPO) {
    if (read_numbers(text, numbers, 2) != 2 || numbers[0] == 0.0 || numbers[1] == 0.0) {
      og_misuse("--tempo takes two tempos such as 120:96, not '%s'", text);
    }
    return numbers[0] / numbers[1];
  }
  const uint32_t count   = read_numbers(text, numbers, 3);
  double         seconds = 0.0;
  if (!count) og_misuse("--duration takes a time such as 90 or 1:30, not '%s'", text);
  for (uint32_t i = 0; i < count; ++i) seconds = 60.0 * seconds + numbers[i];
  return round(seconds * input->rate_hz) / (double)input->frames;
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
  const char* refusal = og_processor_refusal(&og_stretch_info, input->rate_hz, input->channels);
  if (refusal) og_fail("stretch cannot take %s: %s", input->name, refusal);
  const OgFileStretch job       = {input->rate_hz, input->channels,
                                   ratio,          (double)request->values[OG_STRETCH_SEMITONES],
                                   read_input,     input};
  OgFileStretcher*    stretcher = og_file_stretcher_new(og_memory(), job);
  og_check_memory();

  const int64_t length =
      input->frames == OG_UNKNOWN_LENGTH ? OG_UNKNOWN_LENGTH : llround((double)input->frames * ratio);
  OgWriter* output = og_writer_open(request->operands[1], request->format, input, input->channels, length);
  float**   rows   = og_take_rows(input->channels, OG_BLOCK_FRAMES);
  for (uint32_t frames = 0; (frames = og_file_stretcher_run(stretcher, rows, OG_BLOCK_FRAMES));) {
    og_write(output, rows, frames);
  }
  og_writer_finish(output);
}

static void run(const OgRequest* request) {
  const int option = length_option(request);
  if (option < 0) {
    og_render_file(request);
    return;
  }
  refuse_live_controls(request, option);
  OgReader* input = og_reader_open(request->operands[0], option == DURATION ? OG_MANY_PASSES : OG_ONE_PASS);
  const double ratio = read_ratio(option, request->options[option], input);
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
