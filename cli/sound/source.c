#include "sound/source.h"

#include "io/console.h"
#include "io/memory.h"
#include "io/output.h"
#include "sound/byte_window.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { MOST_HEADER_BYTES = 1 << 20 }; // A WAV with more before its samples does not flow through a pipe.

OgSource* og_source_open(const char* path) {
  const bool standard = !strcmp(path, "-");
  if (standard && isatty(STDIN_FILENO)) og_misuse("standard input is a terminal: pipe a sound into it");
  OgSource* source = og_take(1, sizeof *source);
  source->name     = standard ? "standard input" : path;
  source->stream   = standard ? stdin : og_keep_stream(fopen(path, "rb"));
  if (!source->stream) og_source_fail(source, errno);
  if (!standard && !og_source_is_pipe(source)) source->path = path;
  return source;
}

bool og_source_start(OgSource* source) {
  OgBytes* header = &source->header;
  header->data    = og_take(MOST_HEADER_BYTES, 1);
  while ((source->layout = og_wav_layout(header->data, header->size)).status == OG_WAV_INCOMPLETE &&
         source->layout.header_bytes <= MOST_HEADER_BYTES && !feof(source->stream)) {
    header->size +=
        fread(header->data + header->size, 1, source->layout.header_bytes - header->size, source->stream);
    if (ferror(source->stream)) og_source_fail(source, errno);
  }
  if (header->size >= 12 && source->layout.status == OG_WAV_INCOMPLETE && feof(source->stream))
    og_source_fail_as_truncated(source);
  return header->size;
}

bool og_source_is_pipe(const OgSource* source) {
  return og_stream_bytes(source->stream) == OG_UNKNOWN_LENGTH;
}

void og_source_hold(OgSource* source) {
  FILE* copy = og_scratch_file();
  if (!fwrite(source->header.data, source->header.size, 1, copy) || !og_copy_stream(source->stream, copy)) {
    og_fail("cannot copy %s to a temporary file in TMPDIR: %s", source->name, strerror(errno));
  }
  source->stream = copy;
  source->path   = NULL;
}

void og_source_fail(const OgSource* source, int cause) {
  og_fail("cannot read %s: %s", source->name, strerror(cause));
}

void og_source_fail_as_truncated(const OgSource* source) {
  og_fail("%s is truncated: it ends before its sound does", source->name);
}

void og_source_warn_of_more(const OgSource* source, double seconds, bool read) {
  og_warn("%s goes on after the %.1f s that its header gives; %s", source->name, seconds,
          read ? "all of it is read" : "the rest is left out");
}
