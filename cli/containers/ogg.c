#include "containers/ogg.h"

// A page's header, as in RFC 3533. A table of its segments' sizes follows.
enum { FLAGS = 5, GRANULE = 6, SEGMENT_COUNT = 26, HEADER_BYTES = 27 };
enum { BEGINS_STREAM = 2, ENDS_STREAM = 4 };

enum { OPUS_MAPPING_FAMILY = 10, VORBIS_NOMINAL_RATE = 13 }; // From the end of the codec's name.

static void read_first_page(FILE* stream, OgOggSurvey* survey) {
  uint8_t start[64];
  rewind(stream);
  const OgBytes bytes = {start, fread(start, 1, sizeof start, stream)},
                opus = og_after_text(bytes, "OpusHead"), vorbis = og_after_text(bytes, "\1vorbis");
  survey->unordered = opus.size > OPUS_MAPPING_FAMILY && opus.data[OPUS_MAPPING_FAMILY] > 1;
  if (vorbis.size >= VORBIS_NOMINAL_RATE + 4)
    survey->nominal_bit_rate = (int32_t)og_get_number(vorbis.data + VORBIS_NOMINAL_RATE, 4, OG_LITTLE_ENDIAN);
}

OgOggSurvey og_ogg_survey(FILE* stream) {
  OgOggSurvey survey = {0};
  read_first_page(stream, &survey);
  uint8_t header[HEADER_BYTES], sizes[UINT8_MAX], last = 0;
  for (int64_t at = 0; og_read_at(stream, at, header, sizeof header) && og_has_id(header, "OggS");) {
    const size_t count = fread(sizes, 1, header[SEGMENT_COUNT], stream);
    int64_t      body  = 0;
    for (size_t i = 0; i < count; ++i) body += sizes[i];
    if ((int64_t)og_get_number(header + GRANULE, 8, OG_LITTLE_ENDIAN) > 0) survey.sound_bytes += body;
    survey.several |= at && header[FLAGS] & BEGINS_STREAM;
    at += HEADER_BYTES + header[SEGMENT_COUNT] + body;
    survey.whole = header[FLAGS] & ENDS_STREAM && og_read_at(stream, at - 1, &last, 1);
  }
  return survey;
}
