// Imports in the equaliser's window, and what is then said about them.
#pragma once

#include "eq/view_state.h"

/// Several files add up. If anything is wrong with one, nothing changes.
void og_eq_receive(OgUi* ui, void* view, const OgParcel* parcel);

/// At the foot of the graph, if there is one.
void og_eq_show_notice(OgUi* ui, OgEqNotice* notice, const OgPlot* plot);
