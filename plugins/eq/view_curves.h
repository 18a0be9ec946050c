// The curves on the equaliser's graph: those asked for, and the one achieved.
#pragma once

#include "eq/view_state.h"

/// Brings the traces up to date, and returns what the plugin has stored.
OgEqStored og_eq_work_out_traces(const OgUi* ui, OgEqTraces* traces);

/// Adds up to three items to `legend`, and returns how many. They may point into `label`.
uint32_t og_eq_show_curves(OgUi* ui, const OgEqView* view, const OgPlot* plot, OgLegendItem* legend,
                           OgText* label);
