// Whatever a file holds, finding its sound and its tags stays inside it, and so does moving and writing them.
#include "containers/chunks.h"
#include "containers/flac.h"
#include "containers/ogg.h"
#include "fuzz.h"
#include "io/memory.h"
#include "io/utf8.h"
#include "tags/follow.h"
#include "tags/read.h"
#include "tags/write.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  FILE* stream = og_keep_stream(tmpfile());
  FUZZ_REQUIRE(stream && fwrite(data, 1, size, stream) == size && !fflush(stream));
  FUZZ_REQUIRE(!og_ogg_survey(stream).whole || og_has_id(data, "OggS"));
  FUZZ_REQUIRE(!og_flac_survey(stream).understated || og_has_id(data, "fLaC"));
  const OgSoundSpan span = og_find_sound(stream);
  FUZZ_REQUIRE(span.end == span.stated_end || (span.end > span.stated_end && span.end <= (int64_t)size));

  const OgFamily family = og_file_kind(stream).family;
  const OgTags   tags   = og_read_tags(stream, family ? family : OG_MP3_FILE, span.end);
  const OgMove   move =
      og_move_of((OgChange){size % 2 ? 0.1 : 100, .semitones = (double)(size % 3) * 1.25}, 48000);
  for (OgFamily output = OG_WAV_FILE; output <= OG_MP3_FILE; ++output) {
    const OgTags followed = og_follow(&tags, move);
    OgTags       fitting  = og_tags_for(&followed, output);
    og_leading_tags(&fitting, output, move.time_ratio);
  }
  FUZZ_REQUIRE(og_is_utf8(og_as_utf8(memcpy(og_take(size + 1, 1), data, size))));
  og_arena_free(og_memory());
  return 0;
}
