// One window's contents, apart from any window system or plugin format. Everything in common/ui is for the
// host's UI thread.
#pragma once

#include "ui/core/controls.h"
#include "ui/core/entry.h"
#include "ui/core/pointer.h"
#include "ui/draw/fonts.h"
#include "ui/draw/scene.h"
#include "ui/draw/stencils.h"

typedef struct OgUi OgUi;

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
} OgView;

enum { OG_DEFAULT_WIDTH = 940, OG_DEFAULT_HEIGHT = 620, OG_MIN_WIDTH = 760, OG_MIN_HEIGHT = 480 };

/// The latest of one display: finite values, and none until it first arrives.
typedef struct {
  float*   values;
  uint32_t count;
} OgShown;

typedef struct {
  bool     open, of_presets;
  uint32_t row;
  OgRect   anchor;
} OgMenu;

struct OgUi {
  const OgView* view;
  void*         view_state;
  OgColour      accent;
  double        rate_hz; ///< 0 if the host does not say.
  float         scale;
  OgRect        bounds;
  OgScene*      scene;
  OgFonts*      fonts;
  OgStencils*   stencils;
  OgControls    controls;
  OgShown       displays[OG_MAX_DISPLAYS];
  OgPointer     pointer;
  OgPoint       dragged; ///< For the held widget: where its value would be if it were not rounded.
  OgEntry       entry;
  OgMenu        menu;
  bool          stale; ///< The scene may be out of date.
  bool for_frame; ///< This pass's scene will be painted. Other passes may leave out what is costly to draw.
};

/// NULL if the arena failed. It must be given a size before anything else.
OgUi* og_ui_new(OgArena* arena, const OgView* view, uint32_t channels, double rate_hz, OgControlsHost host);

/// Keys are wanted only while `entry.open`.
void og_ui_key(OgUi* ui, char key);

/// Ends whatever the user was in the middle of, when the window loses the keyboard or is hidden.
void og_ui_interrupt(OgUi* ui);

void og_ui_hear_display(OgUi* ui, uint32_t display, const float* values, uint32_t count);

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

/// Makes `box` answer to the mouse, in front of earlier regions. `hint` shows on hover, and must be static.
static inline OgGesture og_region(OgUi* ui, OgId id, OgRect box, const char* hint) {
  return og_pointer_region(&ui->pointer, (OgRegion){id, box, hint});
}
