// The values that a window shows, and how its changes reach the host.
//
// Three parties set a control: the user, the host through the port, and OSC, which the window learns of from
// the plugin's reports. Only the user's changes are written, and always between a touch and its end.
#pragma once

#include "effect/info.h"

typedef struct {
  void* self;
  void (*write)(void* self, uint32_t row, float value);
  void (*press)(void* self, uint32_t row); ///< For a trigger, whose port is left alone.
  void (*touch)(void* self, uint32_t row, bool touched);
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
  double    reporting_until; ///< Until then the plugin is taken to be running, and its word to be enough.
  bool      changed;         ///< Set whenever `values` change, for the owner to clear.
  float     values[OG_MAX_PARAMS];
  OgControl rows[OG_MAX_PARAMS];
} OgControls;

void og_controls_init(OgControls* controls, const OgEffectInfo* info, uint32_t channels, OgControlsHost host);

/// Whether this instance has the row's port.
bool og_controls_has(const OgControls* controls, uint32_t row);

/// The user takes hold of a control, until og_controls_let_go().
void og_controls_hold(OgControls* controls, uint32_t row);
void og_controls_let_go(OgControls* controls);

/// The user sets a control. If it is not held, that is a gesture of its own.
void og_controls_set(OgControls* controls, uint32_t row, float value);

void og_controls_load(OgControls* controls, const OgPreset* preset);

/// The factory preset that the controls stand at, or -1.
int og_controls_preset(const OgControls* controls);

void og_controls_hear_port(OgControls* controls, uint32_t row, float value);
void og_controls_hear_plugin(OgControls* controls, uint32_t row, float value);

/// Does what has fallen due.
void og_controls_advance(OgControls* controls, double now_seconds);
