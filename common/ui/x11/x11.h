// An OgUi's X window, and the events that come to it. Only the x11 files of the toolkit know X11.
#pragma once

#include "ui/core/ui.h"

typedef struct OgX11 OgX11;

enum { OG_MAX_FRAMES_PER_SECOND = 30 };

typedef struct {
  unsigned long parent; ///< The host's window, or 0 for a window of its own, which starts hidden.
  float         scale;  ///< 0 follows the desktop's Xft.dpi.
  const char*   title;
} OgX11Setup;

typedef struct {
  unsigned long id;
  int           width, height;
  bool          visible;
  bool          closed; ///< By the user, or because the host destroyed it.
  uint32_t      frames; ///< How often it has been painted.
} OgX11Status;

/// Has a connection to the server of its own, which the arena closes. NULL if there is no server.
OgX11* og_x11_new(OgArena* arena, OgUi* ui, OgX11Setup setup);

/// Passes on events, and paints what has changed if a frame is due.
void og_x11_run(OgX11* x11, double now_seconds);

OgX11Status og_x11_status(const OgX11* x11);

void og_x11_show(OgX11* x11, bool shown);
void og_x11_resize(OgX11* x11, int width, int height);
