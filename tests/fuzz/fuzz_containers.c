// Whatever a file holds, looking for its tags stays inside it, and so does changing a chunk.
#include "containers/chunks.h"
#include "containers/flac.h"
#include "containers/id3.h"
#include "containers/ogg.h"
#include "fuzz.h"
#include "io/memory.h"
#include "io/utf8.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const char* const IDS[] = {"cue ", "smpl", "LIST", "acid", "MARK"};
  if (!size) return 0;
  const OgBytes copy = {malloc(size), size};
  FUZZ_REQUIRE(copy.data);
  FILE* stream = fmemopen(memcpy(copy.data, data, size), size, "rb");
  FUZZ_REQUIRE(stream);
  const OgBytes blocks = og_flac_read_tags(stream).bytes;
  FUZZ_REQUIRE(blocks.size < size && og_id3_read(stream).bytes.size <= size);
  og_flac_speakers(blocks, 0);
  FUZZ_REQUIRE(!og_ogg_survey(stream).whole || og_has_id(data, "OggS"));
  fclose(stream);

  for (size_t i = 0; i < sizeof IDS / sizeof *IDS; ++i) og_stretch_chunk(IDS[i], copy, i % 2 ? 0.1 : 100);
  og_absorb_padding(copy);
  free(copy.data);

  FUZZ_REQUIRE(og_is_utf8(og_as_utf8(memcpy(og_take(size + 1, 1), data, size))));
  og_arena_free(og_memory());
  return 0;
}
