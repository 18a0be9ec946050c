// Puts tags in the form that a family of files has for them. What has no place there is noted as lost.
#pragma once

#include "tags/tags.h"

/// Those that the family can take, under the names that it has for them. It keeps other families' chunks, in
/// case the encoder can translate them.
OgTags og_tags_for(const OgTags* tags, OgFamily family);

/// What stands before the sound: the chunks of a WAV or an AIFF, a FLAC's blocks, or an MP3's ID3 tag. No
/// bytes for any other. `time_ratio` is that of the move that the tags have followed.
OgBytes og_leading_tags(OgTags* tags, OgFamily family, double time_ratio);

/// Makes one file of a stream that holds those bytes and then a whole file of the family, or gives an Ogg
/// file its tags. False, with errno set, if the stream fails.
bool og_place_tags(OgTags* tags, OgFamily family, OgBytes leading, FILE* stream);
