// `offgrid repair`: renders the file, and says what was mended.
#include "repair/repair.h"

#include "io/output.h"
#include "render.h"

#include <math.h>
#include <stdio.h>

static void report(FILE* stream, const OgProcessor* processor) {
  const double headroom = (double)og_processor_get(processor, OG_REPAIR_HEADROOM);
  fprintf(stream, "Peaks rebuilt: %.0f\n", (double)og_processor_get(processor, OG_REPAIR_PEAKS));
  fprintf(stream, "Clicks filled: %.0f\n", (double)og_processor_get(processor, OG_REPAIR_CLICKS));
  if (headroom >= OG_REPAIR_MOST_HEADROOM_DB) return;
  fprintf(stream, "Highest peak:  %+.1f dBFS", ceil(-10.0 * headroom) / 10.0);
  const double fitting =
      floor(10.0 * ((double)og_processor_get(processor, OG_REPAIR_GAIN) + headroom)) / 10.0;
  if (headroom < 0.0) fprintf(stream, ", which --gain %.1f brings under full scale", fitting);
  fputc('\n', stream);
}

static void run(OgRequest* request) {
  OgReader*    input     = og_reader_open(request->operands[0], OG_ONE_PASS);
  OgProcessor* processor = og_open_effect(request, input, input->channels);
  og_render(processor, input, og_open_output(request, request->operands[1], input));
  report(og_report_stream(request->operands[1]), processor);
}

const OgCommand og_repair_command = {
    .description =
        "It prints how many peaks and clicks it mended, and the highest peak. Rebuilt peaks come back "
        "above the old limit: make room with --gain or --guard, or write floating point.",
    .hidden = (const char* const[]){"clear", NULL},
    .run    = run,
};
