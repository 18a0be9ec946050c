// Makes a window take what is dropped on it, by version 5 of the XDND protocol.
#pragma once

#include "ui/x11/selection.h"

/// Starts as zeros, but for `selection`.
typedef struct {
  OgX11Selection* selection;
  Window          frame;          ///< The host's window whose drops are led here, or None.
  Window          source, target; ///< Of the drop that is being fetched.
} OgX11Drop;

/// Most programs offer a drop only to a top-level window. If this one has a host's window nearly to itself,
/// that is made to pass drops on, until this is called with false. It may be called again at any time.
void og_x11_drop_welcome(OgX11Drop* drop, bool welcome);

/// Takes any client message.
void og_x11_drop_hear(OgX11Drop* drop, const XClientMessageEvent* message);

/// Tells the source, if there is one, that its selection has been fetched.
void og_x11_drop_finish(OgX11Drop* drop);
