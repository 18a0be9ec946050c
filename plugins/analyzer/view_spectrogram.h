// The spectrogram falls from under the spectrum, on the same frequencies. Only new lines are painted, until
// the size, the axis or the floor changes.
#pragma once

#include "analyzer/view_curve.h"

enum { OG_SPECTROGRAM_LINES = 1024, OG_SPECTROGRAM_LINES_PER_SECOND = 30 };

/// A line keeps the axis that it was measured on, so that the past stays in place under zooming and panning.
typedef struct {
  OgAxis  axis;
  uint8_t levels[OG_ANALYZER_POINTS];
} OgSpectrogramLine;

/// The points of a line that fall in one column of pixels.
typedef struct {
  uint16_t first, end;
} OgSpectrogramColumn;

typedef struct {
  OgSpectrogramLine lines[OG_SPECTROGRAM_LINES]; ///< A ring.
  uint32_t          heard;                       ///< How many lines there have been.
  float             owed_lines;                  ///< The part of a line that the last curve left over.
  float             lines_behind;                ///< By the clock.
  double            last_seconds;                ///< When the last curve came.
  float             floor_db;
  uint32_t lit_lines; ///< How far it must scroll until nothing above the floor is in sight. Then it rests.

  // The picture, and what it was painted for.
  uint32_t*            pixels;
  OgSpectrogramColumn* columns; ///< For lines that were measured on `columns_axis`.
  OgAxis               axis, columns_axis;
  OgPicture            picture;
  uint32_t             painted, line_pixels;
  OgColour             palette[UINT8_MAX + 1];
} OgSpectrogram;

void og_spectrogram_add(OgSpectrogram* spectrogram, OgShown curve, double now_seconds);
void og_spectrogram_show(OgUi* ui, OgSpectrogram* spectrogram, OgRect box, OgAxis axis);
void og_spectrogram_free(OgSpectrogram* spectrogram);
