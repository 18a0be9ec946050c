// What the parts of the equaliser's window share.
#pragma once

#include "eq/chain.h"
#include "ui/widgets/chooser.h"
#include "ui/widgets/plot.h"

enum { OG_EQ_TRACE_POINTS = 3 * OG_SPECTRUM_POINTS };

/// The window's own buttons. The first twelve are the bands' tabs.
enum {
  OG_EQ_CURVE_TAB = OG_EQ_BANDS,
  OG_EQ_RANGE_BUTTON,
  OG_EQ_HOLD_BUTTON,
  OG_EQ_TILT_BUTTON,
  OG_EQ_SOLO_BUTTON,
  OG_EQ_IMPORT_BUTTON,
  OG_EQ_PASTE_BUTTON,
  OG_EQ_NOTICE_BUTTON,
};

#define OG_EQ_CURVE_COLOUR 0xffd9a8ffU
#define OG_EQ_OUTPUT_COLOUR 0xd0e69f00U

/// The curves that are asked for, in dB. They are worked out only when something has changed.
typedef struct {
  bool          known;
  float         of_values[OG_EQ_PARAM_COUNT], of_stored[OG_EQ_STORED_FLOATS];
  uint32_t      stored_count;
  OgEqFreeCurve curve;
  OgEqChains    chains;
  float         freqs_hz[OG_EQ_TRACE_POINTS];
  float         paths[OG_EQ_PATHS][OG_EQ_TRACE_POINTS];
  float         free[2][OG_EQ_TRACE_POINTS]; ///< The free curve alone, left and right.
} OgEqTraces;

/// What an import has to say. It shows until it is clicked, or the user moves on.
typedef struct {
  char  heading[1024], detail[256];
  bool  warns;
  float phase, resolution; ///< Those that it speaks of.
} OgEqNotice;

typedef struct {
  uint32_t selected; ///< The band whose controls are shown, unless the curve's are.
  bool     on_curve;
  uint32_t bands_on; ///< A bit for each; this and the preset are as of the last pass.
  int      preset;

  uint32_t zoom, tilt; ///< Which of the gain ranges, and of the spectra's slopes.
  bool     holding;
  float    held_db[OG_SPECTRA_DISPLAY_COUNT][OG_SPECTRUM_POINTS];

  OgEqTraces traces;
  OgChooser  chooser;
  OgEqNotice notice;
} OgEqView;

/// Neighbours differ in lightness as well as in hue, and every node has its number.
static inline OgColour og_eq_band_colour(uint32_t index) {
  static const OgColour COLOURS[OG_EQ_BANDS] = {0xffff7a70U, 0xffffe066U, 0xff3fc98aU, 0xff9fd8ffU,
                                                0xfff078c8U, 0xffc6ee6bU, 0xff8c96ffU, 0xffffc49bU,
                                                0xff2cc4c9U, 0xffffb3cfU, 0xffc9a23fU, 0xffa8f5d8U};
  return COLOURS[index];
}
