// The analyzer's spectrum over its spectrogram, with zooming and panning.
#pragma once

#include "analyzer/view_state.h"

void og_analyzer_show_graph(OgUi* ui, OgAnalyzerView* view, OgRect area);
