// `offgrid tune`: takes keys as musicians write them, or finds the key of the file.
#include "commands/tune/key.h"

#include "base/numbers.h"
#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "param/param_text.h"
#include "render.h"
#include "tune/scale.h"

#include <ctype.h>
#include <string.h>

enum { KEY };

static const OgOption OPTIONS[] = {
    [KEY] = {"key", "NOTE", "The note on which the scale starts, such as A, F# or Bb; or auto, to find it."},
};

static const double STEP_SECONDS = 0.02, LEAST_SUNG_SECONDS = 0.5, NOTABLE_CENTS = 15;

static bool wants_key_found(const OgRequest* request) {
  return request->options[KEY] && og_names_match(request->options[KEY], "auto");
}

static int read_key(const char* text) {
  static const char LETTERS[] = "C.D.EF.G.A.B";
  static const struct {
    const char* sign;
    int         semitones;
  } ACCIDENTALS[]    = {{"", 0}, {"#", 1}, {"♯", 1}, {"sharp", 1}, {"b", -1}, {"♭", -1}, {"flat", -1}};
  const char* letter = isalpha((unsigned char)*text) ? strchr(LETTERS, toupper((unsigned char)*text)) : NULL;
  for (size_t i = 0; letter && i < OG_COUNT(ACCIDENTALS); ++i) {
    if (og_names_match(text + 1, ACCIDENTALS[i].sign))
      return (int)og_pitch_class((int)(letter - LETTERS) + ACCIDENTALS[i].semitones);
  }
  og_misuse("--key takes a note such as A, F# or Bb, or auto, not '%s'; major or minor is for --scale", text);
}

static void adjust(OgRequest* request) {
  if (!request->options[KEY]) return;
  if (!wants_key_found(request)) {
    request->values[OG_TUNE_KEY] = (float)read_key(request->options[KEY]);
  } else if (!request->operand_count) {
    og_misuse("--key auto needs a file to listen to");
  }
  // A key means nothing to the chromatic scale, and a key alone is a major one.
  if ((int)request->values[OG_TUNE_SCALE] == OG_SCALE_CHROMATIC && !wants_key_found(request))
    request->values[OG_TUNE_SCALE] = OG_SCALE_MAJOR;
}

static OgPitchTally listen(const OgRequest* request, OgReader* input) {
  OgProcessor*   processor = og_open_effect(request, input, input->channels);
  const uint32_t step      = og_frames(STEP_SECONDS, input->rate_hz);
  float**        rows      = og_take_rows(input->channels, step);
  const char*    activity  = input->activity;
  OgPitchTally   tally     = {0};
  input->activity          = "Finding the key";
  while (og_read(input, rows, step)) {
    og_processor_run(processor, (const float* const*)rows, rows, step);
    og_tally_add(&tally, og_processor_get(processor, OG_TUNE_SUNG), STEP_SECONDS);
  }
  input->activity = activity;
  og_reader_seek(input, 0);
  og_progress_clear();
  return tally;
}

static OgKey likeliest(const OgPitchTally* tally, OgScaleName scale) {
  if (scale != OG_SCALE_CHROMATIC && scale != OG_SCALE_CUSTOM) return og_likeliest_key(tally, scale);
  const OgKey major = og_likeliest_key(tally, OG_SCALE_MAJOR),
              minor = og_likeliest_key(tally, OG_SCALE_MINOR);
  return minor.likelihood > major.likelihood ? minor : major;
}

static void find_key(OgRequest* request, OgReader* input, FILE* report) {
  float*             values = request->values;
  const OgPitchTally tally  = listen(request, input);
  if (tally.total_seconds < LEAST_SUNG_SECONDS)
    og_fail("%s has too few sung notes to tell its key; give one with --key", input->name);
  const OgKey key     = likeliest(&tally, (OgScaleName)values[OG_TUNE_SCALE]);
  values[OG_TUNE_KEY] = (float)key.key;
  if (!request->given[OG_TUNE_SCALE] && (int)values[OG_TUNE_SCALE] == OG_SCALE_CHROMATIC)
    values[OG_TUNE_SCALE] = (float)key.scale;

  const char* scale = og_tune_info.params[OG_TUNE_SCALE].choices[key.scale];
  fprintf(report, "Key: %s %c%s, with %.0f%% of the singing on its notes\n",
          og_tune_info.params[OG_TUNE_KEY].choices[key.key], tolower((unsigned char)*scale), scale + 1,
          100.0 * key.share);
  const double cents = og_tally_cents(&tally);
  if (fabs(cents) < NOTABLE_CENTS) return;
  fprintf(report, "It is sung %.0f cents %s on the whole, which --tuning %.1f would keep\n", fabs(cents),
          cents > 0.0 ? "sharp" : "flat",
          (double)values[OG_TUNE_TUNING] * og_semitones_to_ratio(0.01 * cents));
}

static void run(OgRequest* request) {
  const bool  finds  = wants_key_found(request);
  const char* output = request->operand_count > 1 ? request->operands[1] : NULL;
  if (!finds && !output)
    og_misuse("tune needs an OUTPUT, unless it is only to print the key, with --key auto");
  OgReader* input = og_reader_open(request->operands[0], finds ? OG_MANY_PASSES : OG_ONE_PASS);
  if (finds) find_key(request, input, output ? og_report_stream(output) : stdout);
  if (!output) return;
  og_note_transposition(request, request->values[OG_TUNE_SEMITONES]);
  OgProcessor* processor = og_open_effect(request, input, input->channels);
  og_render(processor, input, og_open_output(request, output, input));
}

const OgCommand og_tune_command = {
    .description  = "The file holds one singer, in mono or stereo. --key with no --scale is a major key. "
                    "--key auto prints the key "
                    "that it finds, and chooses between major and minor unless there is a scale; with no "
                    "OUTPUT it does no more.",
    .usages       = (const char* const[]){"INPUT OUTPUT", "INPUT", NULL},
    .hidden       = (const char* const[]){"midi", NULL},
    .options      = OPTIONS,
    .option_count = OG_COUNT(OPTIONS),
    .adjust       = adjust,
    .run          = run,
};
