#include "containers/comments.h"

#include "base/numbers.h"
#include "io/memory.h"

#include <string.h>
#include <strings.h>

enum { NUMBER_BYTES = 4 };

// Those that libsndfile reads; then those about the file and not the music, which processing outdates.
static const char* const NO_LOSS[] = {
    "TITLE=",       "COPYRIGHT=", "ARTIST=",   "COMMENT=", "DATE=",       "ALBUM=", "LICENSE=",
    "TRACKNUMBER=", "GENRE=",     "SOFTWARE=", "ENCODER",  "REPLAYGAIN_", "R128_",  "WAVEFORMATEXTENSIBLE_"};

typedef struct {
  OgBytes rest;
  size_t  left; ///< Comments.
} Walk;

static OgBytes take(Walk* walk, size_t size) {
  const OgBytes taken = {walk->rest.data, size < walk->rest.size ? size : walk->rest.size};
  if (taken.size) walk->rest = (OgBytes){taken.data + taken.size, walk->rest.size - taken.size};
  return taken;
}

static size_t take_number(Walk* walk) {
  const OgBytes field = take(walk, NUMBER_BYTES);
  return field.size == NUMBER_BYTES ? og_get_number(field.data, NUMBER_BYTES, OG_LITTLE_ENDIAN) : 0;
}

static Walk start_walk(OgBytes list) {
  Walk walk = {list};
  take(&walk, take_number(&walk));
  walk.left = take_number(&walk);
  return walk;
}

static bool take_comment(Walk* walk, OgBytes* comment) {
  if (!walk->left || !walk->rest.size) return false;
  --walk->left;
  *comment = take(walk, take_number(walk));
  return true;
}

static bool starts_with(OgBytes comment, const char* text) {
  return comment.size >= strlen(text) && !strncasecmp((const char*)comment.data, text, strlen(text));
}

OgBytes og_find_comment(OgBytes list, const char* key) {
  Walk walk = start_walk(list);
  for (OgBytes comment; take_comment(&walk, &comment);) {
    if (starts_with(comment, key)) return (OgBytes){comment.data + strlen(key), comment.size - strlen(key)};
  }
  return (OgBytes){0};
}

void og_survey_comments(OgBytes list, OgTagBlock* tags) {
  static const char DESCRIPTION[] = "DESCRIPTION=";

  const bool has_comment = og_find_comment(list, "COMMENT=").data;
  Walk       walk        = start_walk(list);
  for (OgBytes comment; take_comment(&walk, &comment);) {
    const bool picture = starts_with(comment, "METADATA_BLOCK_PICTURE=");
    const bool chapter = starts_with(comment, "CHAPTER0");
    bool       other   = !picture && !chapter;
    for (size_t i = 0; i < OG_COUNT(NO_LOSS); ++i) other &= !starts_with(comment, NO_LOSS[i]);
    if (starts_with(comment, DESCRIPTION) && !tags->description && !has_comment) {
      tags->description =
          og_printed("%.*s", (int)comment.size, (const char*)comment.data) + strlen(DESCRIPTION);
      continue;
    }
    tags->has_picture |= picture;
    tags->has_chapters |= chapter;
    tags->has_other_text |= other;
  }
}
