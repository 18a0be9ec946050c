// `offgrid eq`: imports corrections, matches a reference, and says when the resolution is too low for the
// curve.
#include "base/numbers.h"
#include "effect/learned_format.h"
#include "eq/import/import.h"
#include "eq/import/miss.h"
#include "eq/match.h"
#include "io/console.h"
#include "io/memory.h"
#include "options.h"
#include "render.h"

enum { IMPORT, IMPORT_LEFT, IMPORT_RIGHT, MATCH };

static const OgOption OPTIONS[] = {
    [IMPORT] =
        {"import", "FILE",
         "Play a correction from Equalizer APO, AutoEq, REW, EasyEffects, CamillaDSP or PipeWire, or a "
         "table of gains; several add up."},
    [IMPORT_LEFT]  = {"import-left", "FILE", "The same, for the left channel alone."},
    [IMPORT_RIGHT] = {"import-right", "FILE", "The same, for the right channel alone."},
    [MATCH]        = {"match", "REFERENCE", "Set the curve that gives the input the tone of this recording."},
};

static const double PRESET_RATE_HZ = 48000;

// Bands that are set by ear need not be as exact as a correction.
static const float BANDS_TOLERANCE_DB = 1.0f;

static bool imports(const OgRequest* request) {
  return request->options[IMPORT] || request->options[IMPORT_LEFT] || request->options[IMPORT_RIGHT];
}

static OgEqStored stored_in(const OgRequest* request) {
  if (!request->learned.size) return (OgEqStored){0};
  float*      values = og_take(OG_EQ_STORED_FLOATS, sizeof(float));
  uint32_t    count  = 0;
  const char* refusal =
      og_learned_decode(&og_eq_stored_info, request->learned.bytes, request->learned.size, values, &count);
  if (refusal) og_fail("cannot use the preset's curve: %s", refusal);
  return og_eq_unpack(values, count);
}

static void store(OgRequest* request, OgEqStored stored) {
  float*         values = og_take(OG_EQ_STORED_FLOATS, sizeof(float));
  const uint32_t count  = og_eq_pack(stored, values);
  uint8_t*       bytes  = og_take(og_learned_encoded_size(count), 1);
  request->learned =
      (OgKnowledge){bytes, count ? og_learned_encode(&og_eq_stored_info, values, count, bytes) : 0};
}

// It waits until now because a file's filters depend on the rate of the sound.
static const OgFit* import(OgRequest* request, double rate_hz) {
  static const unsigned CHANNELS[] = {
      [IMPORT] = OG_BOTH_CHANNELS, [IMPORT_LEFT] = OG_LEFT_CHANNEL, [IMPORT_RIGHT] = OG_RIGHT_CHANNEL};

  OgImport* all = og_import_new(og_memory(), rate_hz);
  og_check_memory();
  for (size_t option = 0; option < OG_COUNT(CHANNELS); ++option) {
    for (const char** path = request->repeats[option]; *path; ++path) {
      if (!og_import_file(all, *path, CHANNELS[option], true)) og_fail("%s", all->error);
    }
  }
  float values[OG_EQ_PARAM_COUNT];
  if (!og_import_finish(all, values)) og_fail("%s", all->error);
  for (uint32_t row = 0; row < OG_EQ_PARAM_COUNT; ++row) {
    if (og_fit_sets(row) && !request->given[row]) request->values[row] = values[row];
  }
  if (*all->correction.left_out) og_warn("%s", all->correction.left_out);
  if (all->fit.lost_db > OG_IMPORT_TOLERANCE_DB) {
    og_warn("the correction has more detail than %d points hold, and is missed by up to %.1f dB: smooth it",
            OG_EQ_CURVE_POINTS, (double)all->fit.lost_db);
  }
  store(request, og_eq_unpack(all->fit.stored, all->fit.stored_count));
  return &all->fit;
}

static void hear(void* lesson, const OgEqPowers* powers) {
  og_eq_lesson_hear(lesson, powers);
}

static OgEqSpectrum spectrum_of(OgReader* sound) {
  og_check_input(&og_eq_info, sound, sound->channels);
  OgEqLesson*   lesson   = og_take(1, sizeof *lesson);
  OgEqListener* listener = og_eq_listener_new(og_memory(), sound->rate_hz, hear, lesson);
  float**       rows     = og_take_rows(sound->channels, OG_BLOCK_FRAMES);
  og_eq_listener_reset(listener);
  // Past the end comes silence, which brings out the last frames.
  for (uint32_t silent = 0; silent < og_frames(0.5, sound->rate_hz);) {
    silent += OG_BLOCK_FRAMES - og_read(sound, rows, OG_BLOCK_FRAMES);
    og_eq_listener_feed(listener, (const float* const*)rows, sound->channels, OG_BLOCK_FRAMES);
  }
  const OgEqSpectrum spectrum = og_eq_lesson_result(lesson, sound->rate_hz);
  if (!spectrum.count) og_fail("cannot match: %s is silent", sound->name);
  return spectrum;
}

// With no input, a preset gets the reference alone, and the plugin can learn the rest.
static void match(OgRequest* request, OgReader* input) {
  OgEqStored stored = stored_in(request);
  stored.reference  = spectrum_of(og_reader_open(request->options[MATCH], OG_ONE_PASS));
  stored.input      = input ? spectrum_of(input) : (OgEqSpectrum){0};
  if (input) og_reader_seek(input, 0);
  store(request, stored);
}

// There is no window here to show the curve that is really achieved.
static void warn_of_miss(const OgRequest* request, double rate_hz, uint32_t channels) {
  const OgParam* params = og_eq_info.params;
  const float    tolerance_db =
      imports(request) || request->learned.size ? OG_IMPORT_TOLERANCE_DB : BANDS_TOLERANCE_DB;
  OgMiss miss;
  if (!og_find_miss(request->values, stored_in(request), rate_hz, channels, tolerance_db, &miss))
    og_fail("out of memory");
  if (miss.error_db <= tolerance_db) return;
  const bool  higher  = (float)miss.resolution != request->values[OG_EQ_RESOLUTION];
  const bool  rephase = (float)miss.phase != request->values[OG_EQ_PHASE];
  const char* options = og_printed("%s--resolution %s", rephase ? "--phase minimum " : "",
                                   og_typed_value(&params[OG_EQ_RESOLUTION], (float)miss.resolution));
  const char* advice  = !higher && !rephase ? "a filter is too narrow or too steep for any setting"
                                            : og_printed("with %s, '%s', it is within %.2f dB",
                                                        higher ? "a higher --resolution" : "another --phase",
                                                         options, (double)miss.error_then_db);
  og_warn("the curve is missed by %.1f dB at %.0f Hz; %s", (double)miss.error_db, (double)miss.freq_hz,
          advice);
}

static void prepare_preset(OgRequest* request) {
  if (imports(request)) import(request, PRESET_RATE_HZ);
  if (request->options[MATCH]) match(request, NULL);
  warn_of_miss(request, PRESET_RATE_HZ, 2);
}

static void run(OgRequest* request) {
  OgReader* input =
      og_reader_open(request->operands[0], request->options[MATCH] ? OG_MANY_PASSES : OG_ONE_PASS);
  og_check_input(&og_eq_info, input, input->channels);
  if (imports(request) && import(request, input->rate_hz)->two_sided && input->channels != 2)
    og_fail("what was imported differs between left and right, and %s is not stereo", input->name);
  if (request->options[MATCH]) match(request, input);
  OgProcessor*     processor = og_open_effect(request, input, input->channels);
  const OgEqStored stored    = stored_in(request);
  if (input->channels != 2 && og_eq_curves_differ(&stored))
    og_warn("the right channel's curve is ignored: it is for stereo, and %s is not", input->name);
  warn_of_miss(request, input->rate_hz, input->channels);
  og_render(processor, input, og_open_output(request, request->operands[1], input));
}

const OgCommand og_eq_command = {
    .description =
        "A band acts once it is switched on: --b1_on --b1_freq 80 --b1_gain 3. An import sets the gain, the "
        "bands and the curve; options given beside it change the result, and --save-preset keeps that for "
        "any LV2 host.",
    .options        = OPTIONS,
    .option_count   = OG_COUNT(OPTIONS),
    .hidden         = (const char* const[]){"learn", "learn_reference", "forget", NULL},
    .run            = run,
    .prepare_preset = prepare_preset,
};
