// The list of Vorbis comments, "KEY=value", in which FLAC, Ogg Vorbis and Opus keep their tags.
#pragma once

#include "containers/bytes.h"

/// `list` starts at the length of the vendor's name, and may be cut short. Keys are in any letter case.
/// The value under `key`, which ends in its '='; `data` is NULL if there is none.
OgBytes og_find_comment(OgBytes list, const char* key);

/// Notes in `tags` what the list has that libsndfile does not read.
void og_survey_comments(OgBytes list, OgTagBlock* tags);
