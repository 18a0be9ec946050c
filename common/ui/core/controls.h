// The values that a window shows, and how its changes reach the host.
//
// Three parties set a control: the user, the host through the port, and OSC, which the window learns of from
// the plugin's reports. Only the user's changes are written, and always between a touch and its end.
#pragma once

#include "ui/core/history.h"

typedef struct {
  void* self;
  void (*write)(void* self, uint32_t row, float value);
  void (*press)(void* self, uint32_t row); ///< For a trigger, whose port is left alone.
  void (*touch)(void* self, uint32_t row, bool touched);
  void (*store)(void* self, OgStore store, const float* values, uint32_t count);
  void (*cue)(void* self, float seconds); ///< As OG_CUE.
} OgControlsHost;

typedef struct {
  float  port;        ///< What the host's port holds.
  float  news;        ///< What came from outside while the user had the control, or NaN.
  double quiet_until; ///< Until then, what comes from outside is taken for an echo of earlier changes.
  bool   held;
} OgControl;

typedef struct {
  const OgEffectInfo* info;
  uint32_t            channels;
  OgControlsHost      host;
  double              now_seconds;
  double     reporting_until; ///< Until then the plugin is taken to be running, and its word to be enough.
  bool       changed;         ///< Set whenever `values` change, for the owner to clear.
  float      values[OG_MAX_PARAMS];
  OgControl  rows[OG_MAX_PARAMS];
  OgContents stores[OG_STORE_COUNT]; ///< As the plugin last reported them, or as the user has since set them.
  OgHistory  history;                ///< Whoever passes on the user's actions seals it between them.
} OgControls;

void og_controls_init(OgControls* controls, const OgEffectInfo* info, uint32_t channels, OgControlsHost host);
void og_controls_free(OgControls* controls);

/// Whether this instance has the row's port.
bool og_controls_has(const OgControls* controls, uint32_t row);

/// The user takes hold of a control, until og_controls_let_go().
void og_controls_hold(OgControls* controls, uint32_t row);
void og_controls_let_go(OgControls* controls);

/// The user sets a control. If it is not held, that is a gesture of its own.
void og_controls_set(OgControls* controls, uint32_t row, float value);

/// The user presses a trigger.
void og_controls_press(OgControls* controls, uint32_t row);

/// The user replaces what a store holds; a count of 0 empties it. The plugin ignores what is not plausible.
void og_controls_store(OgControls* controls, OgStore store, const float* values, uint32_t count);

static inline void og_controls_teach(OgControls* controls, const float* values, uint32_t count) {
  og_controls_store(controls, OG_STORE_LEARNED, values, count);
}

void og_controls_load(OgControls* controls, const OgPreset* preset);

/// The factory preset that the controls stand at, or -1.
int og_controls_preset(const OgControls* controls);

/// Puts `edit` in force, and leaves in it what it replaced. The history is not told.
void og_controls_exchange(OgControls* controls, OgEdit* edit);

void og_controls_hear_store(OgControls* controls, OgStore store, const float* values, uint32_t count);
void og_controls_hear_port(OgControls* controls, uint32_t row, float value);
void og_controls_hear_plugin(OgControls* controls, uint32_t row, float value);

/// Does what has fallen due.
void og_controls_advance(OgControls* controls, double now_seconds);
