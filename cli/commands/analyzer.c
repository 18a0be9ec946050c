// `offgrid analyzer FILE` measures a whole file with the plugin's own parts, and writes no sound.
#include "commands/analyzer/pictures.h"
#include "io/console.h"
#include "options.h"
#include "param/param_text.h"
#include "rt/denormals.h"

#include <string.h>

enum { JSON, CSV, PNG, START, END, CHANNEL, MODULATION, ZOOM, ROTATE, SHEAR, OPTION_COUNT };
enum { NO_CSV = -1, SPECTRUM_CSV, PITCH_CSV };

static const OgOption OPTIONS[OPTION_COUNT] = {
    [JSON]       = {"json", NULL, "Print the results as JSON."},
    [CSV]        = {"csv", "WHAT", "Print 'spectrum', or 'pitch' over time, as CSV."},
    [PNG]        = {"png", "FILE", "Draw the spectrum and the spectrogram, or the modulation spectrum."},
    [START]      = {"start", "SECONDS", "Begin this far into the file."},
    [END]        = {"end", "SECONDS", "Stop this far into the file."},
    [CHANNEL]    = {"channel", "N", "Measure this channel alone, counting from 1."},
    [MODULATION] = {"modulation", NULL,
                    "Measure the modulation spectrum, where tempo, tremolo and harmonic spacing are peaks."},
    [ZOOM]       = {"zoom", "FACTOR", "Magnify the middle of the modulation spectrum, 1 to 32 times."},
    [ROTATE]     = {"rotate", "DEGREES", "Turn the modulation spectrum; positive follows a rising glide."},
    [SHEAR]      = {"shear", "HZ_PER_S",
                    "Shear the modulation spectrum, so that a glide of this slope stands upright."},
};

static const char* const CSV_KINDS[] = {"spectrum", "pitch"};

#define LONGEST_SECONDS 1e7f

// What each option takes; the initial value stands for its absence.
static const OgParam VALUES[OPTION_COUNT] = {
    [CSV]     = {OG_CHOICES(CSV_KINDS, NO_CSV)},
    [START]   = {OG_RANGE(OG_UNIT_SECONDS, 0, LONGEST_SECONDS, 0)},
    [END]     = {OG_RANGE(OG_UNIT_SECONDS, 0, LONGEST_SECONDS, LONGEST_SECONDS)},
    [CHANNEL] = {OG_RANGE(OG_UNIT_NONE, 1, 1024, 0), .kind = OG_INTEGER},
    [ZOOM]    = {OG_RANGE(OG_UNIT_FACTOR, 1, 32, 1)},
    [ROTATE]  = {OG_RANGE(OG_UNIT_NONE, -180, 180, 0)},
    [SHEAR]   = {OG_RANGE(OG_UNIT_NONE, -100000, 100000, 0)},
};

static double value_of(const OgRequest* request, int option) {
  const char* text  = request->options[option];
  float       value = VALUES[option].initial;
  if (text && og_param_parse(&VALUES[option], text, &value) != OG_PARSED) {
    og_misuse("--%s takes %s, not '%s'", OPTIONS[option].name, og_allowed_values(&VALUES[option]), text);
  }
  return (double)value;
}

static void check_options(const OgRequest* request) {
  const char* const* given = request->options;
  for (int option = ZOOM; option <= SHEAR; ++option) {
    if (given[option] && !given[MODULATION]) og_misuse("--%s needs --modulation", OPTIONS[option].name);
  }
  if (given[JSON] && given[CSV]) og_misuse("--json and --csv both print to standard output; give one");
  if ((int)value_of(request, CSV) == PITCH_CSV && given[MODULATION])
    og_misuse("--modulation has no pitch; try --csv spectrum");
  if (given[CHANNEL] && request->given[OG_ANALYZER_SOURCE]) og_misuse("give --channel or --source, not both");
  if (value_of(request, END) <= value_of(request, START)) og_misuse("--end must come after --start");
  if (!given[PNG]) return;
  if (og_report_stream(given[PNG]) != stdout && (given[JSON] || given[CSV])) {
    og_misuse("--png %s and --%s both print to standard output; give one", given[PNG],
              OPTIONS[given[JSON] ? JSON : CSV].name);
  }
  if (og_same_file(given[PNG], request->operands[0]))
    og_misuse("--png would overwrite the sound, %s", given[PNG]);
}

static void run_modulation(const OgRequest* request, const OgExcerpt* excerpt, OgModulationView view,
                           OgOutput* picture, FILE* out) {
  const OgModulation modulation = og_measure_modulation(excerpt, request->values, view);
  og_progress_clear();
  if (picture) og_draw_modulation(picture, excerpt, &modulation);
  if (request->options[CSV]) {
    og_print_modulation_csv(out, &modulation);
  } else {
    (request->options[JSON] ? og_print_modulation_json : og_print_modulation)(out, &modulation);
  }
}

static void run_spectrum(const OgRequest* request, const OgExcerpt* excerpt, OgOutput* picture, FILE* out) {
  const int  csv      = (int)value_of(request, CSV);
  OgAnalysis analysis = {excerpt, request->values};
  if (picture || csv != PITCH_CSV) {
    analysis.spectrum = og_measure_spectrum(excerpt, request->values, picture || csv == SPECTRUM_CSV);
  }
  if (csv != SPECTRUM_CSV) analysis.pitch = og_measure_pitch(excerpt);
  og_progress_clear();
  if (picture) og_draw_analysis(picture, &analysis);
  if (csv == SPECTRUM_CSV) {
    og_print_spectrum_csv(out, &analysis.spectrum);
  } else if (csv == PITCH_CSV) {
    og_print_pitch_csv(out, &analysis);
  } else {
    (request->options[JSON] ? og_print_analysis_json : og_print_analysis)(out, &analysis);
  }
}

static void run(OgRequest* request) {
  check_options(request);
  const OgExcerptWish    wish    = {value_of(request, START), value_of(request, END),
                                    (uint32_t)value_of(request, CHANNEL)};
  const OgModulationView view    = {value_of(request, ZOOM), value_of(request, ROTATE),
                                    value_of(request, SHEAR)};
  const char*            png     = request->options[PNG];
  OgOutput*              picture = png ? og_open_picture(png) : NULL;
  FILE*                  out     = png ? og_report_stream(png) : stdout;

  const OgFloatMode mode    = og_denormals_off();
  const OgExcerpt   excerpt = og_excerpt_open(request, wish);
  if (request->options[MODULATION]) {
    run_modulation(request, &excerpt, view, picture, out);
  } else {
    run_spectrum(request, &excerpt, picture, out);
  }
  og_denormals_restore(mode);
}

// A spectrogram that follows a tremolo, and still shows the harmonics of a low voice.
static void adjust(OgRequest* request) {
  if (!request->options[MODULATION] || request->preset) return;
  request->values[OG_ANALYZER_WINDOW]       = 50;
  request->values[OG_ANALYZER_WINDOW_SHAPE] = OG_WINDOW_HANN;
  request->values[OG_ANALYZER_FREQ_HIGH]    = 8000;
}

const OgCommand og_analyzer_command = {
    .alias = "analyze",
    .description =
        "Prints the strongest peaks of the file's mean spectrum, and its median pitch. With --modulation "
        "the defaults become a Hann window of 50 ms and a band up to 8 kHz.",
    .usages          = (const char* const[]){"INPUT", NULL},
    .options         = OPTIONS,
    .option_count    = OPTION_COUNT,
    .hidden          = (const char* const[]){"enabled", "average", "hold", NULL},
    .writes_no_sound = true,
    .adjust          = adjust,
    .run             = run,
};
