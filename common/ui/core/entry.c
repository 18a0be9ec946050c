#include "ui/core/entry.h"

#include "base/numbers.h"
#include "param/param_text.h"

#include <stdio.h>
#include <string.h>

void og_entry_open(OgEntry* entry, const OgControls* controls, uint32_t row) {
  *entry = (OgEntry){.open = true, .untouched = true, .row = row};
  snprintf(entry->text, sizeof entry->text, "%.23s",
           og_param_format(&controls->info->params[row], controls->values[row]).text);
}

// "A4", "c#3" or "Bb-1", with A4 at 440 Hz.
static bool read_note(const char* text, float* freq_hz) {
  static const char SEMITONES[] = "c d ef g a b";
  text += strspn(text, " ");
  const char* letter = *text ? strchr(SEMITONES, *text | ('a' - 'A')) : NULL;
  if (!letter) return false;
  const int accidental = (text[1] == '#') - (text[1] == 'b');
  double    octave     = 0;
  text += accidental ? 2 : 1;
  if (!og_number_read(&text, &octave) || text[strspn(text, " ")] || octave != floor(octave) ||
      fabs(octave) > 20)
    return false;
  *freq_hz =
      (float)(440 * og_semitones_to_ratio(12 * (octave - 4) + (double)(letter - SEMITONES - 9 + accidental)));
  return true;
}

// The old value's text is rounded, so it is not read back. A value out of range goes to the nearest end.
static bool accept(const OgEntry* entry, OgControls* controls) {
  if (entry->untouched || !*entry->text) return true;
  const OgParam* param = &controls->info->params[entry->row];
  // A fraction is shown in per cent, so that is what a bare number means.
  const bool per_cent = param->unit == OG_UNIT_FRACTION && !strchr(entry->text, '%');
  char       text[sizeof entry->text + 1];
  snprintf(text, sizeof text, "%s%s", entry->text, per_cent ? "%" : "");
  float      value   = 0;
  const bool is_note = param->unit == OG_UNIT_HZ && read_note(text, &value);
  if (!is_note && og_param_parse(param, text, &value) == OG_NOT_A_VALUE) return false;
  og_controls_set(controls, entry->row, value);
  return true;
}

void og_entry_key(OgEntry* entry, OgControls* controls, char key) {
  if (!entry->open) return;
  const size_t length = entry->untouched ? 0 : strlen(entry->text);
  if (key == OG_KEY_ESCAPE) {
    *entry = (OgEntry){0};
  } else if (key == OG_KEY_ENTER) {
    entry->open = entry->refused = !accept(entry, controls);
  } else if (key == OG_KEY_BACKSPACE) {
    entry->text[length ? length - 1 : 0] = '\0';
    entry->untouched = entry->refused = false;
  } else if (key >= ' ' && key <= '~' && length + 1 < sizeof entry->text) {
    entry->text[length]     = key;
    entry->text[length + 1] = '\0';
    entry->untouched = entry->refused = false;
  }
}

void og_entry_close(OgEntry* entry, OgControls* controls) {
  if (entry->open) accept(entry, controls);
  *entry = (OgEntry){0};
}
