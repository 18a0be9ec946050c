// TagLib, for ID3, Vorbis comments, APE and MPEG-4 tags. Its C interface knows only seven kinds of text.
#pragma once

#include "tags/tags.h"

/// Adds the tags of a regular file of `tags->family`, if that is FLAC, Ogg, MP3 or MP4.
void og_taglib_read(OgTags* tags, FILE* stream);

/// Adds those of an ID3v2 tag.
void og_taglib_read_id3(OgTags* tags, OgBytes id3);

/// An ID3v2 tag with the texts, pictures and frames. Its chapters are moved by the ratio.
OgBytes og_taglib_make_id3(const OgTags* tags, double time_ratio);

/// The texts as Vorbis comments.
OgBytes og_taglib_make_comments(OgTags* tags);

/// Gives an Ogg Vorbis or Opus file the texts and pictures. TagLib does not tell of a write that fails.
void og_taglib_tag_ogg(OgTags* tags, FILE* stream);
