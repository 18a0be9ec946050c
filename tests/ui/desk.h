// A host with a screen: a running plugin, its window inside one of ours, and a record of what that sends.
#pragma once

#include "base/clock.h"
#include "host.h"
#include "ui/lv2/window.h"

// After the forge, which has a member that Xlib's `Bool` would replace.
#include "server.h"

enum {
  DESK_RATE_HZ   = 48000,
  DESK_BLOCK     = DESK_RATE_HZ / OG_NOTIFY_RATE_HZ,
  DESK_MAX_PORTS = OG_MAX_PARAMS + 8
};

typedef struct {
  float                   scale; ///< ui:scaleFactor; 0 leaves the option out.
  int                     x;     ///< Of the parent on the screen.
  bool                    no_parent;
  const LV2UI_Descriptor* descriptor; ///< NULL for the one that is linked in.
} DeskSetup;

typedef struct {
  uint32_t writes, touches;
  bool     touched;
} DeskPort;

typedef struct {
  OgVariant               variant;
  Host*                   host;
  Window                  parent, widget;
  const LV2UI_Descriptor* descriptor;
  OgLv2Window*            window;
  OgUi*                   ui;
  LV2UI_Touch             touch;
  bool                    closed; ///< As idle() last said.

  DeskPort ports[DESK_MAX_PORTS];
  uint32_t writes;      ///< To all control ports.
  uint32_t faults;      ///< Writes outside a touch or to an output, and touches that do not alternate.
  uint32_t presses;     ///< Press messages.
  uint32_t pressed_row; ///< Of the last of them.
  uint32_t queued;      ///< Messages to the plugin since it last played.
  uint32_t displays;    ///< Display messages from the plugin.

  double ui_seconds; ///< This thread's processor time inside the window's calls.
} Desk;

/// In the test arena, and closed with it. Aborts if there is no X server or no such plugin.
Desk* desk_open(OgVariant variant, DeskSetup setup);

/// The plugin runs on.
void desk_close_window(Desk* desk);
void desk_open_window(Desk* desk, DeskSetup setup);

/// The stereo plugin with this name.
OgVariant desk_variant(const char* name);

/// That plugin, in an ordinary host.
Desk* desk_open_stereo(const char* name);

/// Calls idle() once.
void desk_idle(Desk* desk);

/// Calls it until all that is known has been painted.
void desk_paint(Desk* desk);

/// Runs the plugin over `sound` as fast as it goes, and gives the window its news and a turn after each
/// block.
void desk_play(Desk* desk, Sound sound);

/// Moves a control as the host's automation would.
void desk_set(Desk* desk, const char* symbol, float value);

void desk_resize(Desk* desk, int width, int height);

/// What the port with this symbol has had from the window.
const DeskPort* desk_port(const Desk* desk, const char* symbol);

/// What is on the screen, 32 bits a pixel. The caller destroys it.
XImage* desk_capture(Desk* desk);

void desk_sleep(double seconds);
