// A value that is being typed.
#pragma once

#include "ui/core/controls.h"

/// Other keys are their ASCII.
enum {
  OG_KEY_BACKSPACE = '\b',
  OG_KEY_ENTER     = '\r',
  OG_KEY_PASTE     = 0x16,
  OG_KEY_REDO      = 0x19,
  OG_KEY_UNDO      = 0x1a,
  OG_KEY_ESCAPE    = 0x1b
};

typedef struct {
  bool     open;
  bool     untouched; ///< The text is still the old value: the first key replaces it.
  bool     refused;   ///< Enter was pressed on something that is no value.
  uint32_t row;
  char     text[24];
} OgEntry;

void og_entry_open(OgEntry* entry, const OgControls* controls, uint32_t row);

void og_entry_key(OgEntry* entry, OgControls* controls, char key);

/// Sets the control if the text is a value, and closes either way.
void og_entry_close(OgEntry* entry, OgControls* controls);
