// The spectrogram falls from under the spectrum, on the same frequencies. Only new lines are painted, until
// the size, the axis or the floor changes.
#include "analyzer/view.h"

#include "ui/pixels.h"

#include <stdlib.h>

static const float DB_PER_LEVEL = 0.8f; // A byte then reaches from OG_ANALYZER_SILENCE_DB to just over 0.

static float level_db(uint32_t level) {
  return OG_ANALYZER_SILENCE_DB + DB_PER_LEVEL * (float)level;
}

static bool same_axis(OgAxis a, OgAxis b) {
  return a.low_hz == b.low_hz && a.high_hz == b.high_hz && a.linear == b.linear;
}

void og_spectrogram_add(OgSpectrogram* spectrogram, OgShown curve) {
  OgSpectrogramLine line;
  if (!og_analyzer_curve_axis(curve, &line.axis)) return;
  uint32_t highest = 0;
  for (uint32_t i = 0; i < OG_ANALYZER_POINTS; ++i) {
    const float level = (curve.values[OG_CURVE_LEVELS + i] - OG_ANALYZER_SILENCE_DB) / DB_PER_LEVEL;
    line.levels[i]    = (uint8_t)og_clamp(level + 0.5f, 0, UINT8_MAX);
    highest           = og_max_u32(highest, line.levels[i]);
  }
  const bool dark = level_db(highest) <= spectrogram->floor_db;
  if (dark && spectrogram->dark_lines >= og_min_u32(spectrogram->picture.height, OG_SPECTROGRAM_LINES))
    return;

  // Curves come no faster than lines are needed, so each is given at least one.
  const float owed = spectrogram->owed_lines +
                     og_clamp(curve.values[OG_CURVE_STEP_SECONDS] * OG_SPECTROGRAM_LINES_PER_SECOND, 1, 60);
  spectrogram->owed_lines = owed - floorf(owed);
  for (uint32_t i = 0; i < (uint32_t)owed; ++i) {
    spectrogram->lines[spectrogram->heard++ % OG_SPECTROGRAM_LINES] = line;
    spectrogram->dark_lines                                         = dark ? spectrogram->dark_lines + 1 : 0;
  }
}

// Ever lighter from the floor to full scale, so that it reads without its hues.
static void mix_palette(OgSpectrogram* spectrogram) {
  static const OgColour STOPS[] = {OG_WELL,     0xff14122bU, 0xff2f2670U, 0xff6a4fc9U,
                                   0xffd27fd0U, 0xffffcfa3U, 0xfffff8e6U, 0xffffffffU};
  const uint32_t        last    = OG_COUNT(STOPS) - 1;
  for (uint32_t level = 0; level <= UINT8_MAX; ++level) {
    const float    place = og_clamp(1 - level_db(level) / spectrogram->floor_db, 0, 1) * (float)last;
    const uint32_t stop  = og_min_u32((uint32_t)place, last - 1);
    spectrogram->palette[level] =
        og_mixed(STOPS[stop], STOPS[stop + 1], (uint32_t)(256 * (place - (float)stop)));
  }
}

static void find_places(OgSpectrogram* spectrogram, OgAxis measured) {
  const uint32_t width = spectrogram->picture.width;
  if (same_axis(measured, spectrogram->places_axis)) return;
  spectrogram->places_axis = measured;
  for (uint32_t x = 0; x <= width; ++x) {
    const double freq_hz   = og_axis_hz(spectrogram->axis, (double)x / width);
    spectrogram->places[x] = (float)(og_axis_position(measured, freq_hz) * (OG_ANALYZER_POINTS - 1));
  }
}

// A pixel takes the highest of the points that it spans, so that no thin line is lost.
static uint32_t level_between(const OgSpectrogramLine* line, float from, float to) {
  if (to < 0 || from > OG_ANALYZER_POINTS - 1) return 0;
  const uint32_t last  = (uint32_t)og_min(to + 0.5f, OG_ANALYZER_POINTS - 1);
  uint32_t       level = line->levels[last];
  for (uint32_t i = (uint32_t)og_max(from + 0.5f, 0); i < last; ++i)
    level = og_max_u32(level, line->levels[i]);
  return level;
}

// `age` 0 is the newest line.
static void paint_line(OgSpectrogram* spectrogram, uint32_t age) {
  OgPicture*               picture = &spectrogram->picture;
  const OgSpectrogramLine* line  = &spectrogram->lines[(spectrogram->heard - 1 - age) % OG_SPECTROGRAM_LINES];
  const bool               known = age < og_min_u32(spectrogram->heard, OG_SPECTROGRAM_LINES);
  if (known) find_places(spectrogram, line->axis);
  picture->top_row = (picture->top_row + picture->height - spectrogram->line_pixels) % picture->height;
  ++picture->serial;

  const size_t width = picture->width;
  uint32_t*    row   = spectrogram->pixels + picture->top_row * width;
  for (size_t x = 0; x < width; ++x) {
    row[x] =
        spectrogram
            ->palette[known ? level_between(line, spectrogram->places[x], spectrogram->places[x + 1]) : 0];
  }
  for (size_t x = width; x < width * spectrogram->line_pixels; ++x) row[x] = row[x - width];
}

void og_spectrogram_free(OgSpectrogram* spectrogram) {
  free(spectrogram->pixels);
  free(spectrogram->places);
}

// Returns whether the picture is new. Its height is a whole number of lines.
static bool fit(OgSpectrogram* spectrogram, OgPatch patch, uint32_t line_pixels) {
  const uint32_t width   = (uint32_t)(patch.right - patch.left);
  const uint32_t height  = ((uint32_t)(patch.bottom - patch.top) / line_pixels + 1) * line_pixels;
  OgPicture*     picture = &spectrogram->picture;
  if (width == picture->width && height == picture->height && line_pixels == spectrogram->line_pixels)
    return false;
  og_spectrogram_free(spectrogram);
  spectrogram->pixels      = calloc((size_t)width * height, sizeof(uint32_t));
  spectrogram->places      = calloc(width + 1, sizeof(float));
  spectrogram->line_pixels = line_pixels;
  *picture = (OgPicture){spectrogram->places ? spectrogram->pixels : NULL, width, height, 0, picture->serial};
  return true;
}

static void label_ages(OgUi* ui, OgRect box, float units_per_second) {
  const float step = (float)og_round_step((double)(28 / units_per_second));
  for (int i = 0; (float)i * step * units_per_second <= box.h - 4; ++i) {
    const float y = box.y + og_max((float)i * step * units_per_second, 4);
    og_text(ui->scene, (OgRect){box.x - 41, y - 6, 34, 12},
            i ? og_quantity((double)(-(float)i * step), step < 1, "s").text : "now",
            (OgTextStyle){OG_FONT_SMALL, OG_RIGHT, OG_INK_FAINT});
  }
}

void og_spectrogram_show(OgUi* ui, OgSpectrogram* spectrogram, OgRect box, OgAxis axis) {
  const float floor_db = og_value(ui, OG_ANALYZER_FLOOR);
  const bool  resized = fit(spectrogram, og_patch_of(box, ui->scale), (uint32_t)og_max(roundf(ui->scale), 1));
  if (!spectrogram->picture.pixels) return;

  const uint32_t shown = spectrogram->picture.height / spectrogram->line_pixels;
  uint32_t       fresh = og_min_u32(spectrogram->heard - spectrogram->painted, shown);
  if (resized || floor_db != spectrogram->floor_db || !same_axis(axis, spectrogram->axis)) {
    spectrogram->floor_db    = floor_db;
    spectrogram->axis        = axis;
    spectrogram->places_axis = (OgAxis){0};
    spectrogram->dark_lines  = 0;
    mix_palette(spectrogram);
    fresh = shown;
  }
  while (fresh > 0) paint_line(spectrogram, --fresh);
  spectrogram->painted = spectrogram->heard;

  og_picture(ui->scene, box, &spectrogram->picture);
  label_ages(ui, box, OG_SPECTROGRAM_LINES_PER_SECOND * (float)spectrogram->line_pixels / ui->scale);
}
