// Takes the place of pictures.c in a build without cairo.
#include "commands/analyzer/pictures.h"

#include "io/console.h"

static _Noreturn void refuse(void) {
  og_fail("--png needs cairo, and this offgrid was built without it; --csv gives the same numbers");
}

OgOutput* og_open_picture(const char* path) {
  (void)path;
  refuse();
}

void og_draw_analysis(OgOutput* output, const OgAnalysis* analysis) {
  (void)output;
  (void)analysis;
  refuse();
}

void og_draw_modulation(OgOutput* output, const OgExcerpt* excerpt, const OgModulation* modulation) {
  (void)output;
  (void)excerpt;
  (void)modulation;
  refuse();
}
