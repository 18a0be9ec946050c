// Graphs: their axes, grids, curves, legends and notes.
#pragma once

#include "ui/core/ui.h"

typedef struct {
  float       low, high; ///< The values at the left and right edges, or at the bottom and top.
  const char* unit;
  bool        logarithmic;
  float       step; ///< Between the lines of a linear axis; 0 picks one that suits the room.
} OgScale;

typedef struct {
  OgRect  panel; ///< All of it, with its labels.
  OgRect  box;   ///< Where the data goes.
  OgScale x, y;
} OgPlot;

/// The axis of OG_SPECTRA_DISPLAYS.
#define OG_AUDIO_SCALE ((OgScale){OG_SPECTRUM_LOW_HZ, OG_SPECTRUM_HIGH_HZ, "Hz", true})

/// How far along the axis a value lies, from 0 to 1, and back.
float og_scale_share(OgScale axis, float value);
float og_scale_value(OgScale axis, float share);

float og_plot_x(const OgPlot* plot, float value);
float og_plot_y(const OgPlot* plot, float value);

/// The values at a point of the window.
OgPoint og_plot_values(const OgPlot* plot, OgPoint at);

/// Draws a panel with a grid and labels. With `two_scales` it leaves room for og_plot_right_scale().
OgPlot og_plot(OgUi* ui, OgRect panel, OgScale x, OgScale y, bool two_scales);

/// Labels a second axis on the right, and returns the same plot on that axis.
OgPlot og_plot_right_scale(OgUi* ui, const OgPlot* plot, OgScale y);

/// Values on a linear axis, spread evenly across the plot. Here `style.base_y` is a value on the axis; an
/// area that fades goes down to the bottom.
void og_plot_curve(OgUi* ui, const OgPlot* plot, const float* values, uint32_t count, OgTraceStyle style);

/// Levels that are laid out as OG_SPECTRA_DISPLAYS, with their corners rounded; and one of those displays.
void og_plot_levels(OgUi* ui, const OgPlot* plot, const float* values, uint32_t count, OgTraceStyle style);
void og_plot_spectrum(OgUi* ui, const OgPlot* plot, uint32_t display, OgTraceStyle style);

/// How the sound before the effect is drawn, in every window.
#define OG_INPUT_STYLE ((OgTraceStyle){OG_INK_FAINT, .opacity = 0.42f, .fades = true})

typedef struct {
  const char*  label;
  OgTraceStyle style;
} OgLegendItem;

/// Above the plot, at the right. Returns the room that is left beside it.
OgRect og_plot_legend(OgUi* ui, const OgPlot* plot, const OgLegendItem* items, uint32_t count);

/// Text on a small plate, centred on `at` as nearly as keeps it in the plot.
OgRect og_plot_tag_box(const OgUi* ui, const OgPlot* plot, OgPoint at, const char* text);
void   og_plot_tag(OgUi* ui, OgRect box, const char* text, OgColour colour);

/// A heading and a line of advice, low in the plot.
void og_plot_notice(OgUi* ui, const OgPlot* plot, const char* heading, const char* advice);
