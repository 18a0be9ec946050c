#include "analyzer/view_spectrogram.h"

#include "ui/core/values.h"
#include "ui/draw/pixels.h"

#include <stdlib.h>

static const float DB_PER_LEVEL = 0.8f; // A byte then reaches from OG_ANALYZER_SILENCE_DB to just over 0.

static const float MAX_LINES_A_CURVE = 60; // A longer gap is a pause, and is not drawn.
static const float JITTER_LINES      = 4;  // How late a host may be without having lost anything.

static float level_db(uint32_t level) {
  return OG_ANALYZER_SILENCE_DB + DB_PER_LEVEL * (float)level;
}

static uint32_t lines_shown(const OgSpectrogram* spectrogram) {
  return spectrogram->picture.height / og_max_u32(spectrogram->line_pixels, 1);
}

// A curve says how much time it stands for. But a host with long blocks passes on only one curve a block,
// and then the clock makes up the rest, so that the time scale stays true.
static uint32_t lines_for(OgSpectrogram* spectrogram, float step_seconds, double now_seconds) {
  const float step   = og_clamp(step_seconds * OG_SPECTROGRAM_LINES_PER_SECOND, 1, MAX_LINES_A_CURVE);
  const float passed = (float)(now_seconds - spectrogram->last_seconds) * OG_SPECTROGRAM_LINES_PER_SECOND;
  const float behind = passed > MAX_LINES_A_CURVE ? 0 : og_max(spectrogram->lines_behind + passed - step, 0);
  const float owed   = spectrogram->owed_lines + step + og_max(behind - JITTER_LINES, 0);
  spectrogram->last_seconds = now_seconds;
  spectrogram->lines_behind = og_min(behind, JITTER_LINES);
  spectrogram->owed_lines   = owed - floorf(owed);
  return (uint32_t)owed;
}

void og_spectrogram_add(OgSpectrogram* spectrogram, OgShown curve, double now_seconds) {
  OgSpectrogramLine line;
  if (!og_analyzer_curve_axis(curve, &line.axis)) return;
  uint32_t highest = 0;
  for (uint32_t i = 0; i < OG_ANALYZER_POINTS; ++i) {
    const float level = (curve.values[OG_CURVE_LEVELS + i] - OG_ANALYZER_SILENCE_DB) / DB_PER_LEVEL;
    line.levels[i]    = (uint8_t)og_clamp(level + 0.5f, 0, UINT8_MAX);
    highest           = og_max_u32(highest, line.levels[i]);
  }
  const uint32_t count = lines_for(spectrogram, curve.values[OG_CURVE_STEP_SECONDS], now_seconds);
  const bool     dark  = level_db(highest) <= spectrogram->floor_db && spectrogram->picture.pixels;
  if (dark && spectrogram->lit_lines == 0) return;

  for (uint32_t i = 0; i < count; ++i) {
    spectrogram->lines[spectrogram->heard++ % OG_SPECTROGRAM_LINES] = line;
    spectrogram->lit_lines =
        dark ? spectrogram->lit_lines - (spectrogram->lit_lines > 0) : lines_shown(spectrogram);
  }
}

// Ever lighter from the floor to full scale, so that it reads without its hues.
static void mix_palette(OgSpectrogram* spectrogram) {
  static const OgColour STOPS[] = {OG_WELL,     0xff0f0f1eU, 0xff1b183fU, 0xff332a7aU, 0xff6248bdU,
                                   0xffb46fd0U, 0xfff7a9b0U, 0xffffe9c4U, 0xffffffffU};
  const uint32_t        last    = OG_COUNT(STOPS) - 1;
  for (uint32_t level = 0; level <= UINT8_MAX; ++level) {
    const float height = og_clamp(1 - level_db(level) / spectrogram->floor_db, 0, 1);
    const float place =
        height * (0.55f + 0.45f * height) * (float)last; // Music is dense: most of it stays dark.
    const uint32_t stop = og_min_u32((uint32_t)place, last - 1);
    spectrogram->palette[level] =
        og_mixed(STOPS[stop], STOPS[stop + 1], (uint32_t)(256 * (place - (float)stop)));
  }
}

static void find_columns(OgSpectrogram* spectrogram, OgAxis measured) {
  const uint32_t width = spectrogram->picture.width;
  const float    last  = OG_ANALYZER_POINTS - 1;
  if (og_same_axis(measured, spectrogram->columns_axis)) return;
  spectrogram->columns_axis = measured;

  // Between axes of one kind, positions map along a straight line.
  const OgAxis shown = spectrogram->axis;
  const double start = og_axis_position(measured, shown.low_hz),
               end   = og_axis_position(measured, shown.high_hz);
  float from         = (float)start * last;
  for (uint32_t x = 0; x < width; ++x) {
    const double share = (x + 1.0) / width;
    const float  to    = last * (float)(shown.linear == measured.linear
                                            ? start + (end - start) * share
                                            : og_axis_position(measured, og_axis_hz(shown, share)));
    spectrogram->columns[x] =
        to >= 0 && from <= last
            ? (OgSpectrogramColumn){(uint16_t)og_max(from + 0.5f, 0), (uint16_t)og_min(to + 1.5f, last + 1)}
            : (OgSpectrogramColumn){0};
    from = to;
  }
}

// A pixel takes the highest of the points that it spans, so that no thin line is lost.
static uint32_t highest_in(const OgSpectrogramLine* line, OgSpectrogramColumn column) {
  if (column.first >= column.end) return 0;
  uint32_t level = og_max_u32(line->levels[column.first], line->levels[column.end - 1]);
  for (uint32_t i = column.first + 1U; i + 1 < column.end; ++i) level = og_max_u32(level, line->levels[i]);
  return level;
}

// `age` 0 is the newest line.
static void paint_line(OgSpectrogram* spectrogram, uint32_t age) {
  OgPicture*               picture = &spectrogram->picture;
  const OgSpectrogramLine* line  = &spectrogram->lines[(spectrogram->heard - 1 - age) % OG_SPECTROGRAM_LINES];
  const bool               known = age < og_min_u32(spectrogram->heard, OG_SPECTROGRAM_LINES);
  if (known) find_columns(spectrogram, line->axis);
  picture->top_row = (picture->top_row + picture->height - spectrogram->line_pixels) % picture->height;
  ++picture->serial;

  const size_t width = picture->width;
  uint32_t*    row   = spectrogram->pixels + picture->top_row * width;
  for (size_t x = 0; x < width; ++x) {
    row[x] = spectrogram->palette[known ? highest_in(line, spectrogram->columns[x]) : 0];
  }
  for (size_t x = width; x < width * spectrogram->line_pixels; ++x) row[x] = row[x - width];
}

void og_spectrogram_free(OgSpectrogram* spectrogram) {
  free(spectrogram->pixels);
  free(spectrogram->columns);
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
  spectrogram->columns     = calloc(width, sizeof(OgSpectrogramColumn));
  spectrogram->line_pixels = line_pixels;
  *picture =
      (OgPicture){spectrogram->columns ? spectrogram->pixels : NULL, width, height, 0, picture->serial};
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
  if (!ui->for_frame) return;
  const float floor_db = og_value(ui, OG_ANALYZER_FLOOR);
  const bool  resized = fit(spectrogram, og_patch_of(box, ui->scale), (uint32_t)og_max(roundf(ui->scale), 1));
  if (!spectrogram->picture.pixels) return;

  const uint32_t shown = lines_shown(spectrogram);
  uint32_t       fresh = og_min_u32(spectrogram->heard - spectrogram->painted, shown);
  if (resized || floor_db != spectrogram->floor_db || !og_same_axis(axis, spectrogram->axis)) {
    spectrogram->floor_db     = floor_db;
    spectrogram->axis         = axis;
    spectrogram->columns_axis = (OgAxis){0};
    spectrogram->lit_lines    = spectrogram->heard ? shown : 0;
    mix_palette(spectrogram);
    fresh = shown;
  }
  while (fresh > 0) paint_line(spectrogram, --fresh);
  spectrogram->painted = spectrogram->heard;

  og_picture(ui->scene, box, &spectrogram->picture);
  label_ages(ui, box, OG_SPECTROGRAM_LINES_PER_SECOND * (float)spectrogram->line_pixels / ui->scale);
}
