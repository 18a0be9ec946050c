#include "containers/ogg.h"

#include "containers/comments.h"

// A page's header, as in RFC 3533. A table of its segments' sizes follows.
enum { FLAGS = 5, SEGMENT_COUNT = 26, HEADER_BYTES = 27 };
enum { BEGINS_STREAM = 2, ENDS_STREAM = 4 };

enum { OPUS_MAPPING_FAMILY = 10 }; // From the end of "OpusHead".

// The comments come at once after the first page, and only a picture makes them long.
static void read_start(FILE* stream, OgOggSurvey* survey) {
  uint8_t start[1U << 15U];
  rewind(stream);
  const OgBytes bytes = {start, fread(start, 1, sizeof start, stream)},
                opus  = og_after_text(bytes, "OpusHead");
  survey->unordered   = opus.size > OPUS_MAPPING_FAMILY && opus.data[OPUS_MAPPING_FAMILY] > 1;
  og_survey_comments(og_after_text(bytes, opus.data ? "OpusTags" : "\3vorbis"), &survey->tags);
}

OgOggSurvey og_ogg_survey(FILE* stream) {
  OgOggSurvey survey = {0};
  read_start(stream, &survey);
  uint8_t header[HEADER_BYTES], sizes[UINT8_MAX], last = 0;
  bool    under_way = false;
  for (int64_t at = 0; og_read_at(stream, at, header, sizeof header) && og_has_id(header, "OggS");) {
    const size_t count = fread(sizes, 1, header[SEGMENT_COUNT], stream);
    at += HEADER_BYTES + header[SEGMENT_COUNT];
    for (size_t i = 0; i < count; ++i) at += sizes[i];
    survey.whole = header[FLAGS] & ENDS_STREAM && og_read_at(stream, at - 1, &last, 1);
    survey.chained |= under_way && header[FLAGS] & BEGINS_STREAM;
    under_way |= !(header[FLAGS] & BEGINS_STREAM);
  }
  return survey;
}
