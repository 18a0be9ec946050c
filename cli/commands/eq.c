// `offgrid eq`: imports filter text, and says when the resolution is too low for the bands.
#include "base/numbers.h"
#include "commands/eq/accuracy.h"
#include "commands/eq/filter_text.h"
#include "io/console.h"
#include "io/memory.h"
#include "render.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { IMPORT };

static const OgOption OPTIONS[] = {
    [IMPORT] = {"import", "FILE",
                "Take the gain and the bands from Equalizer APO, AutoEq or REW filter text."},
};

static const double PRESET_RATE_HZ = 48000;

static void import(const char* path, float* values) {
  FILE* file = fopen(path, "rb");
  if (!file) og_fail("cannot read %s: %s", path, strerror(errno));
  uint8_t*     bytes  = og_take(OG_FILTER_TEXT_MAX_BYTES + 1, 1);
  const size_t size   = fread(bytes, 1, OG_FILTER_TEXT_MAX_BYTES + 1, file);
  const int    reason = ferror(file) ? errno : 0;
  fclose(file);
  if (reason) og_fail("cannot read %s: %s", path, strerror(reason));

  OgFilterTextError error;
  if (og_read_filter_text(bytes, size, values, &error)) return;
  if (error.line) og_fail("%s, line %u: %s", path, error.line, error.complaint.text);
  og_fail("cannot import %s: %s", path, error.complaint.text);
}

static bool has_routes(const float* values) {
  for (uint32_t index = 0; index < OG_EQ_BANDS; ++index) {
    const OgEqBand band = og_eq_band(values, index);
    if (band.on && band.route != OG_EQ_BOTH) return true;
  }
  return false;
}

static void adjust(OgRequest* request) {
  if (request->options[IMPORT]) import(request->options[IMPORT], request->values);
}

// With no sound to run on, this is the only chance to warn.
static void prepare_preset(OgRequest* request) {
  OgProcessor* processor = og_processor_new(og_memory(), request->effect, PRESET_RATE_HZ, 2);
  og_check_memory();
  for (uint32_t row = 0; row < OG_EQ_PARAM_COUNT; ++row)
    og_processor_set(processor, row, request->values[row]);
  og_processor_settle(processor);
  og_warn_if_unresolved(processor, PRESET_RATE_HZ);
}

static void run(OgRequest* request) {
  OgReader* input = og_reader_open(request->operands[0], OG_ONE_PASS);
  if (request->options[IMPORT] && input->channels != 2 && has_routes(request->values)) {
    og_fail("%s has separate filters for left and right, and %s is not stereo", request->options[IMPORT],
            input->name);
  }
  OgProcessor* processor = og_open_effect(request, input, input->channels);
  og_warn_if_unresolved(processor, input->rate_hz);
  og_render(processor, input, og_writer_open(request->operands[1], request->format, input, 1.0));
}

const OgCommand og_eq_command = {
    .description =
        "A band acts once it is switched on: --b1_on --b1_freq 80 --b1_gain 3. Options given beside "
        "--import change what was imported, and --save-preset keeps the result for any LV2 host.",
    .options        = OPTIONS,
    .option_count   = OG_COUNT(OPTIONS),
    .adjust         = adjust,
    .run            = run,
    .prepare_preset = prepare_preset,
};
