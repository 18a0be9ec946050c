// The spectra behind the equaliser's curves, which can be tilted, and held at their peaks.
#pragma once

#include "eq/view_state.h"

void og_eq_hear_spectrum(OgUi* ui, void* view, uint32_t display);

/// Adds two items to `legend`, and returns how many that is.
uint32_t og_eq_show_spectra(OgUi* ui, const OgEqView* view, const OgPlot* plot, OgLegendItem* legend);

/// Takes their room from the left of `row`.
void og_eq_show_spectrum_buttons(OgUi* ui, OgEqView* view, OgRect* row);
