// A panel in which to pick a file. A plugin cannot count on its host, or on the desktop, for a dialogue.
#pragma once

#include "ui/core/ui.h"

#include <limits.h>

typedef struct {
  bool is_folder;
  char name[NAME_MAX + 1];
} OgChooserEntry;

/// Starts out zeroed, which is closed. It reopens in the folder where it was left.
typedef struct {
  bool            open, shows_hidden;
  char            folder[PATH_MAX]; ///< Ends in a slash.
  OgChooserEntry* entries;
  uint32_t        count, first_shown;
  const char*     trouble; ///< Why the list is empty or cut short, or NULL.
  char            chosen[PATH_MAX + NAME_MAX + 1];
} OgChooser;

void og_chooser_open(OgChooser* chooser);

/// Also frees its list.
void og_chooser_close(OgChooser* chooser);

/// Fills `box`, if it is open. Returns the path of a file when that is clicked, and closes; or else NULL.
const char* og_chooser(OgUi* ui, OgChooser* chooser, OgRect box, const char* title);

/// Its regions, as indices of OG_PART_BUTTON: the entries that are in view follow the buttons.
enum {
  OG_CHOOSER_PANEL = 1000,
  OG_CHOOSER_CANCEL,
  OG_CHOOSER_HIDDEN,
  OG_CHOOSER_HOME,
  OG_CHOOSER_UP,
  OG_CHOOSER_MORE,
  OG_CHOOSER_BACK,
  OG_CHOOSER_FIRST_ENTRY
};
