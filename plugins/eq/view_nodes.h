// The bands' handles, and every gesture on the graph.
#pragma once

#include "eq/view_state.h"

/// The user turns to a band. A solo goes along.
void og_eq_select(OgUi* ui, OgEqView* view, uint32_t index);

void og_eq_show_nodes(OgUi* ui, OgEqView* view, const OgPlot* plot);
