// What a sound file says about itself, in one form for every format. Tags are read (read.h), made true of the
// processed sound (follow.h), and written in the output's own way (write.h).
#pragma once

#include "containers/bytes.h"
#include "containers/kind.h"

typedef enum {
  OG_TAG_TEXT,      ///< Under TagLib's name for it: "TITLE". A key may come several times.
  OG_TAG_PICTURE,   ///< As the body of a FLAC picture block.
  OG_TAG_CHUNK,     ///< Bytes that only a file of the same family takes. The key is the chunk's id.
  OG_TAG_ID3_FRAME, ///< Stands for a frame in `id3` that is neither text nor a picture.
} OgTagKind;

typedef struct OgTag OgTag;
struct OgTag {
  OgTagKind   kind;
  const char *key, *text; ///< UTF-8. For all but text, `text` is what a warning calls the tag.
  OgBytes     bytes;      ///< For text from a chunk, as it stood there.
  const char* chunk_id;   ///< Of that chunk, or NULL.
  bool        spare;      ///< No other family needs it: it repeats another tag, or names the software.
  OgTag*      next;
};

/// Starts out as `{0}`.
typedef struct {
  OgFamily    family; ///< Of the file that they were read from.
  OgTag *     first, *last;
  size_t      count;
  OgBytes     id3;  ///< The file's ID3v2 tag, from which a new one takes its form and its other frames.
  const char* lost; ///< What has been left out, as a list in words; or NULL.
} OgTags;

// NOLINTNEXTLINE(bugprone-macro-parentheses): `tag` is being declared.
#define OG_FOR_EACH_TAG(tag, tags) for (const OgTag* tag = (tags)->first; (tag); (tag) = (tag)->next)

#define OG_FLAC_LAYOUT_KEY "WAVEFORMATEXTENSIBLE_CHANNEL_MASK"
#define OG_LOUDNESS_TAGS "loudness tags"

/// Limits for one file, with room for several scans of a record's sleeve.
enum { OG_MOST_TAGS = 4096, OG_MOST_TAG_BYTES = 64 << 20 };

/// The tag's strings and bytes must last.
void og_add_tag(OgTags* tags, OgTag tag);

/// Adds a copy of a text in any encoding, unless it is empty or its key is taken.
void og_offer_text(OgTags* tags, const char* key, const char* text);

/// The first such tag, whatever the letter case, blanks and underscores of its key; or NULL.
const OgTag* og_find_tag(const OgTags* tags, OgTagKind kind, const char* key);

/// Notes something as left out.
void og_lose(OgTags* tags, const char* what);

/// The same, by the tag's own name.
void og_lose_tag(OgTags* tags, const OgTag* tag);
