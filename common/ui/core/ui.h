// One window's contents, apart from any window system or plugin format. Everything in common/ui is for the
// host's UI thread.
#pragma once

#include "param/number_text.h"
#include "ui/core/controls.h"
#include "ui/core/entry.h"
#include "ui/core/levels.h"
#include "ui/core/pointer.h"
#include "ui/draw/fonts.h"
#include "ui/draw/scene.h"
#include "ui/draw/stencils.h"

typedef struct OgUi OgUi;

/// What the user has dropped on the window or pasted into it: files, or text, or why neither could be had.
typedef struct {
  const char* const* paths;
  uint32_t           path_count;
  const char*        text;
  size_t             size;
  const char*        failure;
} OgParcel;

/// What a plugin supplies, as `og_NAME_view`.
typedef struct {
  const OgEffectInfo* info;
  size_t              state_size; ///< Of `self`, which starts out as zeros.
  /// Fills the area between the header and the footer.
  void (*show)(OgUi* ui, void* self, OgRect area);
  /// Optional. A display has arrived.
  void (*hear)(OgUi* ui, void* self, uint32_t display);
  /// Optional. Frees what `self` holds.
  void (*close)(void* self);
  /// Optional. Whatever it changes is one edit.
  void (*receive)(OgUi* ui, void* self, const OgParcel* parcel);
} OgView;

enum { OG_DEFAULT_WIDTH = 980, OG_DEFAULT_HEIGHT = 620, OG_MIN_WIDTH = 812, OG_MIN_HEIGHT = 480 };

/// The latest of one display: finite values, and none until it first arrives.
typedef struct {
  float*   values;
  uint32_t count;
} OgShown;

typedef struct {
  OgText   label;
  uint32_t row;
  float    value;
  bool     current; ///< Has a mark.
  bool     heading; ///< Starts a column, and cannot be chosen.
} OgMenuItem;

typedef void OgMenuAction(OgUi* ui, const OgMenuItem* item);

enum { OG_MAX_MENU_ITEMS = 64 };

typedef struct {
  bool          open;
  OgRect        anchor;
  OgMenuAction* choose;
  uint32_t      count;
  OgMenuItem    items[OG_MAX_MENU_ITEMS];
} OgMenu;

struct OgUi {
  const OgView* view;
  void*         view_state;
  OgColour      accent;
  double        rate_hz;       ///< 0 if the host does not say.
  uint32_t      side_channels; ///< 0 unless this form of the plugin has a side chain.
  float         scale;
  OgRect        bounds;
  OgScene*      scene;
  OgFonts*      fonts;
  OgStencils*   stencils;
  OgControls    controls;
  OgShown       displays[OG_MAX_DISPLAYS];
  OgLevels      levels;
  uint32_t      osc_namesakes;
  bool          osc_unfolded;
  bool          paste_wanted; ///< The window system clears it, and answers with og_ui_receive().
  OgPointer     pointer;
  uint32_t      wheeled_ms; ///< When the wheel last turned.
  OgPoint       dragged;    ///< For the held widget: where its value would be if it were not rounded.
  OgEntry       entry;
  OgMenu        menu;
  bool          stale; ///< The scene may be out of date.
  bool for_frame; ///< This pass's scene will be painted. Other passes may leave out what is costly to draw.
};

/// NULL if the arena failed. It must be given a size before anything else.
OgUi* og_ui_new(OgArena* arena, const OgView* view, OgSideChain form, double rate_hz, OgControlsHost host);

/// Keys other than undo, redo and paste are wanted only while `entry.open`.
void og_ui_key(OgUi* ui, char key);

void og_ui_receive(OgUi* ui, const OgParcel* parcel);

/// Ends whatever the user was in the middle of, when the window loses the keyboard or is hidden.
void og_ui_interrupt(OgUi* ui);

void og_ui_hear_display(OgUi* ui, uint32_t display, const float* values, uint32_t count);

/// As in effect/status.h.
void og_ui_hear_status(OgUi* ui, const float* status);

// For views and widgets:

static inline float og_value(const OgUi* ui, uint32_t row) {
  return ui->controls.values[row];
}

static inline bool og_is_on(const OgUi* ui, uint32_t row) {
  return og_value(ui, row) > 0;
}

static inline const OgParam* og_param(const OgUi* ui, uint32_t row) {
  return &ui->controls.info->params[row];
}

/// What the plugin has learned. There are no values until it has been heard from.
static inline OgContents og_learned(const OgUi* ui) {
  return ui->controls.stores[OG_STORE_LEARNED];
}

/// Makes `box` answer to the mouse, in front of earlier regions. `hint` shows on hover, and must be static.
static inline OgGesture og_region(OgUi* ui, OgId id, OgRect box, const char* hint) {
  return og_pointer_region(&ui->pointer, (OgRegion){id, box, hint});
}
