#include "tags/tags.h"

#include "io/memory.h"
#include "io/utf8.h"
#include "param/param_text.h"

#include <ctype.h>
#include <string.h>

void og_add_tag(OgTags* tags, OgTag tag) {
  if (tags->count == OG_MOST_TAGS) {
    og_lose(tags, "tags past the first 4096");
    return;
  }
  OgTag* added                                        = og_take(1, sizeof *added);
  *added                                              = tag;
  added->next                                         = NULL;
  *(tags->count++ ? &tags->last->next : &tags->first) = added;
  tags->last                                          = added;
}

static char* in_case(const char* text, int (*change)(int)) {
  char* copy = og_printed("%s", text);
  for (char* letter = copy; *letter; ++letter) *letter = (char)change((unsigned char)*letter);
  return copy;
}

void og_offer_text(OgTags* tags, const char* key, const char* text) {
  if (!text || !*text || og_find_tag(tags, OG_TAG_TEXT, key)) return;
  og_add_tag(tags,
             (OgTag){OG_TAG_TEXT, in_case(og_as_utf8(key), toupper), og_as_utf8(og_printed("%s", text))});
}

const OgTag* og_find_tag(const OgTags* tags, OgTagKind kind, const char* key) {
  OG_FOR_EACH_TAG (tag, tags) {
    if (tag->kind == kind && og_names_match(tag->key, key)) return tag;
  }
  return NULL;
}

void og_lose(OgTags* tags, const char* what) {
  enum { LONG_LIST_BYTES = 400 };
  if (!tags->lost) {
    tags->lost = what;
    return;
  }
  if (strlen(tags->lost) > LONG_LIST_BYTES) what = "and more";
  if (!strstr(og_printed(", %s,", tags->lost), og_printed(", %s,", what)))
    tags->lost = og_printed("%s, %s", tags->lost, what);
}

void og_lose_tag(OgTags* tags, const OgTag* tag) {
  if (!tag->spare) og_lose(tags, tag->kind == OG_TAG_TEXT ? in_case(tag->key, tolower) : tag->text);
}
