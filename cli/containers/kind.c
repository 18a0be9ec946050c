#include "containers/kind.h"

#include "base/numbers.h"

#include <string.h>

static const struct {
  unsigned    offset;
  const char* mark;
  OgFileKind  kind;
} MARKS[] = {
    {8, "WAVE", {OG_WAV_FILE, "a WAV file"}},
    {8, "AIF", {OG_AIFF_FILE, "an AIFF file"}},
    {0, "caff", {OG_CAF_FILE, "a CAF file"}},
    {0, "fLaC", {OG_FLAC_FILE, "a FLAC file"}},
    {0, "OggS", {OG_OGG_FILE, "an Ogg file"}},
    {4, "ftypM4", {OG_MP4_FILE, "an MPEG-4 (.m4a) file"}},
    {4, "ftyp", {OG_MP4_FILE, "an MPEG-4 or QuickTime file"}},
    {4, "moov", {OG_MP4_FILE, "a QuickTime file"}},
    {0, "\x1a\x45\xdf\xa3", {OG_FOREIGN_FILE, "a Matroska or WebM file"}},
    {8, "AVI ", {OG_FOREIGN_FILE, "an AVI video"}},
    {0, "FLV", {OG_FOREIGN_FILE, "a Flash video"}},
    {0, "\x30\x26\xb2\x75", {OG_FOREIGN_FILE, "a Windows Media file"}},
    {0, "\xff\xf1", {OG_FOREIGN_FILE, "an AAC file"}},
    {0, "\xff\xf9", {OG_FOREIGN_FILE, "an AAC file"}},
    {0, "\x0b\x77", {OG_FOREIGN_FILE, "an AC-3 file"}},
    {0, "#!AMR", {OG_FOREIGN_FILE, "an AMR file"}},
    {0, "wvpk", {OG_FOREIGN_FILE, "a WavPack file"}},
    {0, "MAC ", {OG_FOREIGN_FILE, "a Monkey's Audio file"}},
    {0, "TTA1", {OG_FOREIGN_FILE, "a True Audio file"}},
    {0, "DSD ", {OG_FOREIGN_FILE, "a DSD file"}},
    {0, "#EXTM3U", {OG_PLAYLIST, "a playlist"}},
    {0, "ffconcat", {OG_PLAYLIST, "a playlist"}},
};

// A tag's size has seven bits in each of four bytes.
int64_t og_after_id3(FILE* stream, int64_t at) {
  enum { SIZE = 6, HEADER_BYTES = 10 };
  for (uint8_t header[HEADER_BYTES];
       og_read_at(stream, at, header, sizeof header) && !memcmp(header, "ID3", 3);) {
    int64_t size = 0;
    for (int i = SIZE; i < HEADER_BYTES; ++i) size = size * 128 + header[i] % 128;
    at += HEADER_BYTES + size;
  }
  return at;
}

OgFileKind og_file_kind(FILE* stream) {
  uint8_t start[1024] = {0};
  og_read_at(stream, og_after_id3(stream, 0), start, sizeof start); // A short file gives what it has.
  for (size_t i = 0; i < OG_COUNT(MARKS); ++i) {
    if (!memcmp(start + MARKS[i].offset, MARKS[i].mark, strlen(MARKS[i].mark))) return MARKS[i].kind;
  }
  const bool is_dash = og_after_text((OgBytes){start, sizeof start}, "<MPD ").data;
  return is_dash ? (OgFileKind){OG_PLAYLIST, "a playlist"} : (OgFileKind){OG_OTHER_FILE, NULL};
}
