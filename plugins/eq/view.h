// What the parts of the equaliser's window share.
#pragma once

#include "eq/band.h"
#include "ui/widgets/plot.h"

enum { OG_EQ_CURVE_POINTS = 768 };

/// The curves that the bands ask for, in dB. They are worked out only when a band has changed.
typedef struct {
  bool  known;
  float of_values[OG_EQ_PARAM_COUNT];
  float bands[OG_EQ_BANDS][OG_EQ_CURVE_POINTS];
  float paths[OG_EQ_PATHS][OG_EQ_CURVE_POINTS];
} OgEqCurves;

typedef struct {
  uint32_t   selected; ///< The band whose controls are shown.
  bool       visited;  ///< The pointer has been in the window, and the selection is now the user's.
  uint32_t   zoom;     ///< Which of the gain ranges is shown.
  OgEqCurves curves;
} OgEqView;

/// The spectra, the curves asked for and achieved, and their legend. Returns the room beside that.
OgRect og_eq_show_curves(OgUi* ui, OgEqView* view, const OgPlot* plot);

/// The bands' handles, and every gesture on the graph.
void og_eq_show_nodes(OgUi* ui, OgEqView* view, const OgPlot* plot);
