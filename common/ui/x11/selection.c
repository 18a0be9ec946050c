#include "ui/x11/selection.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 8 << 20, MOST_PATHS = 256 };

// The first is a list of files.
static const char* const FORMS[] = {"text/uri-list", "UTF8_STRING", "text/plain;charset=utf-8", "STRING",
                                    "text/plain"};

static Atom atom(const OgX11Selection* selection, const char* name) {
  return XInternAtom(selection->display, name, False);
}

static Atom mailbox(const OgX11Selection* selection) {
  return atom(selection, "OFFGRID_SELECTION");
}

void og_x11_selection_free(OgX11Selection* selection) {
  free(selection->bytes);
  selection->bytes     = NULL;
  selection->size      = 0;
  selection->in_pieces = false;
}

static void ask(OgX11Selection* selection, uint32_t form) {
  og_x11_selection_free(selection);
  selection->form = form;
  XConvertSelection(selection->display, selection->name, atom(selection, FORMS[form]), mailbox(selection),
                    selection->window, selection->time);
  XFlush(selection->display);
}

void og_x11_selection_fetch(OgX11Selection* selection, const char* name, Time time) {
  selection->name = atom(selection, name);
  selection->time = time;
  ask(selection, 0);
}

static bool deliver(OgX11Selection* selection, OgParcel parcel) {
  og_ui_receive(selection->ui, &parcel);
  og_x11_selection_free(selection);
  selection->name = None;
  return true;
}

// "file://host/My%20file" becomes "/My file", in place. NULL for any other kind of URI.
static const char* path_of(char* uri) {
  if (strncmp(uri, "file:", strlen("file:")) != 0) return NULL;
  char* path = uri + strlen("file:");
  if (!strncmp(path, "//", 2) && !(path = strchr(path + 2, '/'))) return NULL;
  char* out = path;
  for (const char* at = path; *at; ++at, ++out) {
    const bool escaped = *at == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2]);
    *out               = (char)(escaped ? strtol((const char[]){at[1], at[2], '\0'}, NULL, 16) : *at);
    at += escaped ? 2 : 0;
  }
  *out = '\0';
  return path;
}

static bool finish_form(OgX11Selection* selection) {
  if (selection->size && selection->form > 0)
    return deliver(selection, (OgParcel){.text = selection->bytes, .size = strlen(selection->bytes)});
  const char* paths[MOST_PATHS];
  uint32_t    count = 0;
  char*       rest  = NULL;
  for (char* line = selection->size ? strtok_r(selection->bytes, "\r\n", &rest) : NULL; line;
       line       = strtok_r(NULL, "\r\n", &rest)) {
    if (count == MOST_PATHS) return deliver(selection, (OgParcel){.failure = "there are too many files"});
    paths[count] = path_of(line);
    count += paths[count] != NULL;
  }
  if (count) return deliver(selection, (OgParcel){paths, count});
  if (selection->form + 1 == OG_COUNT(FORMS))
    return deliver(selection, (OgParcel){.failure = "there is no text, and no file on this machine"});
  ask(selection, selection->form + 1);
  return false;
}

// Deleting the property asks for the next piece, if it comes in pieces; an empty one is the last.
static bool take_piece(OgX11Selection* selection) {
  Atom           type   = None;
  int            format = 0;
  unsigned long  count = 0, left = 0;
  unsigned char* piece = NULL;
  XGetWindowProperty(selection->display, selection->window, mailbox(selection), 0, MOST_BYTES / 4, True,
                     AnyPropertyType, &type, &format, &count, &left, &piece);
  if (format != 8) count = 0;
  char* all = left || selection->size + count > MOST_BYTES
                  ? NULL
                  : realloc(selection->bytes, selection->size + count + 1);
  if (all) {
    if (count) memcpy(all + selection->size, piece, count);
    selection->bytes              = all;
    all[selection->size += count] = '\0';
  }
  if (piece) XFree(piece);
  if (!all) return deliver(selection, (OgParcel){.failure = "it is too large"});
  const bool begins = type == atom(selection, "INCR");
  selection->in_pieces |= begins;
  return !(selection->in_pieces && (begins || count)) && finish_form(selection);
}

bool og_x11_selection_hear(OgX11Selection* selection, const XEvent* event) {
  if (selection->name == None) return false;
  if (event->type == SelectionNotify && event->xselection.selection == selection->name &&
      !selection->in_pieces)
    return event->xselection.property == None ? finish_form(selection) : take_piece(selection);
  return event->type == PropertyNotify && selection->in_pieces &&
         event->xproperty.state == PropertyNewValue && event->xproperty.atom == mailbox(selection) &&
         take_piece(selection);
}
