// The row of controls under a graph, laid out from a list.
#pragma once

#include "ui/widgets/widgets.h"

/// One column of a card: a knob or a grid of choices for a row alone, or else two fields.
typedef struct {
  uint32_t row;
  uint32_t row_below; ///< 0 for none.
  float    width;     ///< At the least; spare room is shared out in proportion.
  bool     starts_card;
  bool     idle, idle_below; ///< The control has no effect at present.
  float    snap;             ///< For a knob.
  OgRect*  custom;           ///< If set, receives the column's box, for the view to fill.
} OgColumn;

#define OG_CARDS_HEIGHT 112.0f

/// Takes its room, and a gap, from the bottom of `area`. A `row_below` that it lacks is left out.
void og_cards(OgUi* ui, OgRect* area, const OgColumn* columns, uint32_t count);

/// An empty card. Returns the room inside it.
OgRect og_card(OgUi* ui, OgRect box);

/// A large button for a plugin's `learn` row, over a small one for `forget`.
void og_learn_buttons(OgUi* ui, OgRect box, uint32_t learn_row, uint32_t forget_row);

typedef struct {
  const char* label;
  float       value;
} OgStop;

/// A plugin's main control: a big knob, a caption, and buttons that go straight to common values.
typedef struct {
  uint32_t      row;
  float         snap;
  uint32_t      ticks;
  const char*   caption;
  const OgStop* stops;
  uint32_t      stop_count;
} OgDialCard;

/// Takes its room, and a gap, from the left of `area`.
void og_dial_card(OgUi* ui, OgRect* area, const OgDialCard* dial);
