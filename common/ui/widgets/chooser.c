#include "ui/widgets/chooser.h"

#include "ui/draw/printable.h"
#include "ui/widgets/cards.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { MOST_ENTRIES = 20000, MOST_SHOWN = 120, COLUMNS = 3 };

static const float ROW_HEIGHT = 24;

static int folders_first(const void* one, const void* other) {
  const OgChooserEntry *a = one, *b = other;
  return a->is_folder != b->is_folder ? b->is_folder - a->is_folder : strcasecmp(a->name, b->name);
}

static bool add_entry(OgChooser* chooser, const char* name, bool is_folder) {
  if (chooser->count == MOST_ENTRIES) return false;
  if (!(chooser->count & (chooser->count - 1))) {
    OgChooserEntry* more = realloc(chooser->entries, (2 * chooser->count + 1) * sizeof *more);
    if (!more) return false;
    chooser->entries = more;
  }
  OgChooserEntry* entry = &chooser->entries[chooser->count++];
  entry->is_folder      = is_folder;
  snprintf(entry->name, sizeof entry->name, "%s", name);
  return true;
}

static void list_folder(OgChooser* chooser) {
  chooser->count = chooser->first_shown = 0;
  DIR* folder                           = opendir(chooser->folder);
  chooser->trouble                      = folder ? NULL : "This folder cannot be read.";
  if (!folder) return;
  for (const struct dirent* entry = NULL; !chooser->trouble && (entry = readdir(folder));) {
    const char* name = entry->d_name;
    struct stat status;
    if (*name == '.' && (!chooser->shows_hidden || !strcmp(name, ".") || !strcmp(name, ".."))) continue;
    if (fstatat(dirfd(folder), name, &status, 0) || !(S_ISDIR(status.st_mode) || S_ISREG(status.st_mode)))
      continue;
    if (!add_entry(chooser, name, S_ISDIR(status.st_mode)))
      chooser->trouble = "There are too many files to list them all.";
  }
  closedir(folder);
  if (chooser->count) qsort(chooser->entries, chooser->count, sizeof *chooser->entries, folders_first);
}

static void go_home(OgChooser* chooser) {
  const char* home = getenv("HOME");
  snprintf(chooser->folder, sizeof chooser->folder, "%.*s/", PATH_MAX - 2,
           home && *home == '/' && home[1] ? home : "");
  list_folder(chooser);
}

static void go_up(OgChooser* chooser) {
  size_t length = strlen(chooser->folder) - 1;
  while (length && chooser->folder[length - 1] != '/') --length;
  if (length) chooser->folder[length] = '\0';
  list_folder(chooser);
}

static void go_into(OgChooser* chooser, const char* name) {
  const size_t length = strlen(chooser->folder), room = sizeof chooser->folder - length;
  if (strlen(name) + 1 < room) snprintf(chooser->folder + length, room, "%s/", name);
  list_folder(chooser);
}

void og_chooser_open(OgChooser* chooser) {
  chooser->open = true;
  (*chooser->folder ? list_folder : go_home)(chooser);
}

void og_chooser_close(OgChooser* chooser) {
  free(chooser->entries);
  chooser->entries = NULL;
  chooser->count   = 0;
  chooser->open    = false;
}

static bool button(OgUi* ui, OgRect* row, uint32_t index, const char* label, bool lit, const char* hint) {
  const OgRect box = og_cut_right(row, og_text_width(ui->fonts, OG_FONT_VALUE, label) + 26);
  og_cut_right(row, 4);
  return og_plain_button(ui, box, index, label, lit, hint);
}

static void show_head(OgUi* ui, OgChooser* chooser, OgRect row, const char* title) {
  if (button(ui, &row, OG_CHOOSER_HIDDEN, "Hidden", chooser->shows_hidden,
             "Shows names that start with a dot.")) {
    chooser->shows_hidden = !chooser->shows_hidden;
    list_folder(chooser);
  }
  if (button(ui, &row, OG_CHOOSER_HOME, "Home", false, "Goes to your home folder.")) go_home(chooser);
  if (button(ui, &row, OG_CHOOSER_UP, "Up", false, "Goes to the folder that holds this one.")) go_up(chooser);
  og_text(ui->scene, og_cut_left(&row, og_text_width(ui->fonts, OG_FONT_STRONG, title) + 12), title,
          (OgTextStyle){OG_FONT_STRONG, OG_LEFT, OG_INK});

  char         shown[64];
  const size_t length = strlen(chooser->folder), room = sizeof shown - sizeof "…";
  snprintf(shown, sizeof shown, "%s%.60s", length > room ? "…" : "",
           chooser->folder + (length > room ? length - room : 0));
  og_text(ui->scene, row, og_make_printable(shown), (OgTextStyle){OG_FONT_VALUE, OG_LEFT, OG_INK_SOFT});
}

static OgGesture show_entry(OgUi* ui, OgRect box, uint32_t place, const OgChooserEntry* entry) {
  const OgGesture gesture = og_region(ui, og_id(OG_PART_BUTTON, OG_CHOOSER_FIRST_ENTRY + place), box, NULL);
  char            shown[sizeof entry->name + 1];
  snprintf(shown, sizeof shown, "%s%s", entry->name, entry->is_folder ? "/" : "");
  if (gesture.hovered) og_box(ui->scene, box, OG_FIELD_CORNER, OG_RAISED_HOVER);
  og_text(ui->scene, og_inset(box, 8, 0), og_make_printable(shown),
          (OgTextStyle){OG_FONT_VALUE, OG_LEFT, entry->is_folder ? ui->accent : OG_INK});
  return gesture;
}

// Returns how many entries there is room for. The second click of a double one is not for the folder that the
// first has opened.
static uint32_t show_entries(OgUi* ui, OgChooser* chooser, OgRect box, int* notches,
                             const OgChooserEntry** picked) {
  const uint32_t rows  = og_min_u32((uint32_t)og_max(box.h / ROW_HEIGHT, 1), MOST_SHOWN / COLUMNS);
  const float    width = box.w / COLUMNS;
  og_box(ui->scene, box, OG_FIELD_CORNER, OG_WELL);
  for (uint32_t place = 0; place < rows * COLUMNS && chooser->first_shown + place < chooser->count; ++place) {
    const uint32_t        column = place % COLUMNS, row = place / COLUMNS;
    const OgChooserEntry* entry   = &chooser->entries[chooser->first_shown + place];
    const OgGesture       gesture = show_entry(
              ui, (OgRect){box.x + (float)column * width, box.y + (float)row * ROW_HEIGHT, width, ROW_HEIGHT},
              place, entry);
    *notches += gesture.notches;
    if (gesture.pressed && !gesture.double_clicked) *picked = entry;
  }
  return rows * COLUMNS;
}

static void scroll(OgChooser* chooser, int entries, uint32_t room) {
  const int last =
      chooser->count > room ? (int)((chooser->count - room + COLUMNS - 1) / COLUMNS * COLUMNS) : 0;
  const int first      = (int)chooser->first_shown + entries;
  chooser->first_shown = (uint32_t)(first < 0 ? 0 : first > last ? last : first);
}

static void show_foot(OgUi* ui, OgChooser* chooser, OgRect row, uint32_t room) {
  if (button(ui, &row, OG_CHOOSER_CANCEL, "Cancel", false, "Chooses nothing.")) og_chooser_close(chooser);
  OgText count = og_words("%s", chooser->count ? "" : "This folder is empty.");
  if (chooser->count > room) {
    if (button(ui, &row, OG_CHOOSER_MORE, "Next", false, "The wheel scrolls too."))
      scroll(chooser, (int)room, room);
    if (button(ui, &row, OG_CHOOSER_BACK, "Previous", false, "The wheel scrolls too."))
      scroll(chooser, -(int)room, room);
    count = og_words("%u to %u of %u", chooser->first_shown + 1,
                     og_min_u32(chooser->first_shown + room, chooser->count), chooser->count);
  }
  og_text(ui->scene, row, chooser->trouble ? chooser->trouble : count.text,
          (OgTextStyle){OG_FONT_LABEL, OG_LEFT, chooser->trouble ? OG_WARNING : OG_INK_FAINT});
}

const char* og_chooser(OgUi* ui, OgChooser* chooser, OgRect box, const char* title) {
  if (!chooser->open) return NULL;
  int    notches = og_region(ui, og_id(OG_PART_BUTTON, OG_CHOOSER_PANEL), box, NULL).notches;
  OgRect inside  = og_card(ui, box);
  show_head(ui, chooser, og_cut_top(&inside, OG_FIELD_HEIGHT), title);
  const OgRect          foot   = og_cut_bottom(&inside, OG_FIELD_HEIGHT);
  const OgChooserEntry* picked = NULL;
  const uint32_t        room   = show_entries(ui, chooser, og_inset(inside, 0, OG_GAP), &notches, &picked);
  scroll(chooser, -2 * COLUMNS * notches, room);
  if (!picked) {
    show_foot(ui, chooser, foot, room);
  } else if (picked->is_folder) {
    go_into(chooser, picked->name);
  } else {
    snprintf(chooser->chosen, sizeof chooser->chosen, "%s%s", chooser->folder, picked->name);
    og_chooser_close(chooser);
    return chooser->chosen;
  }
  return NULL;
}
