// `offgrid pitch`: keeps loops seamless, and keys and root notes true.
#include "pitch/pitch.h"

#include "base/numbers.h"
#include "loop/loop.h"
#include "render.h"

static const OgOption OPTIONS[] = {OG_LOOP_OPTIONS};

static void run(OgRequest* request) {
  const bool inharmonic = request->values[OG_PITCH_SHIFT_HZ] != 0.0f;
  og_note_transposition(request, inharmonic ? NAN : request->values[OG_PITCH_SEMITONES]);
  og_render_file_or_loop(request);
}

const OgCommand og_pitch_command = {
    .description  = "All the channels of a file are shifted together, and stay in phase with each other.",
    .hidden       = (const char* const[]){"midi", "bend_range", NULL},
    .options      = OPTIONS,
    .option_count = OG_COUNT(OPTIONS),
    .run          = run,
};
