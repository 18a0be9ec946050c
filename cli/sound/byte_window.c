#include "sound/byte_window.h"

#include <errno.h>
#include <string.h>

static void note_error(OgByteWindow* window) {
  if (!window->error) window->error = errno ? errno : EIO;
}

static sf_count_t get_length(void* context) {
  return ((OgByteWindow*)context)->length;
}

static sf_count_t tell(void* context) {
  return ((OgByteWindow*)context)->position;
}

static sf_count_t seek(sf_count_t offset, int whence, void* context) {
  OgByteWindow*    window = context;
  const sf_count_t origin = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? window->position : window->length;
  const sf_count_t step   = origin + offset - window->position;
  if (whence == SEEK_END && window->hides_end) return -1;
  if (step && fseeko(window->stream, step, SEEK_CUR)) {
    if (errno != EINVAL) note_error(window); // That is libsndfile trying a placeholder for a size.
    return -1;
  }
  return window->position += step;
}

static sf_count_t read_bytes(void* bytes, sf_count_t count, void* context) {
  OgByteWindow*    window = context;
  const sf_count_t left   = window->length - window->position;
  if (left <= 0) return 0;
  const sf_count_t got = (sf_count_t)fread(bytes, 1, (size_t)(count < left ? count : left), window->stream);
  if (ferror(window->stream)) note_error(window);
  window->position += got;
  return got;
}

static sf_count_t write_bytes(const void* bytes, sf_count_t count, void* context) {
  OgByteWindow*    window = context;
  const sf_count_t put    = (sf_count_t)fwrite(bytes, 1, (size_t)count, window->stream);
  if (put < count) note_error(window);
  window->position += put;
  if (window->position > window->length) window->length = window->position;
  return put;
}

SNDFILE* og_open_window(OgByteWindow* window, int mode, SF_INFO* info) {
  static SF_VIRTUAL_IO functions = {get_length, seek, read_bytes, write_bytes, tell};
  return sf_open_virtual(&functions, mode, info, window);
}

SNDFILE* og_open_span(OgByteWindow* window, FILE* stream, int64_t start, int64_t end, SF_INFO* info) {
  *window = (OgByteWindow){stream, end - start, .hides_end = window->hides_end};
  fseeko(stream, start, SEEK_SET);
  return og_open_window(window, SFM_READ, info);
}

const char* og_sndfile_complaint(SNDFILE* file) {
  static const char HEADING[] = "Error : ";
  const char*       text      = sf_strerror(file);
  return strncmp(text, HEADING, strlen(HEADING)) ? text : text + strlen(HEADING);
}

bool og_copy_stream(FILE* from, FILE* to) {
  char bytes[1U << 16U];
  for (size_t count = 0; (count = fread(bytes, 1, sizeof bytes, from));) {
    if (fwrite(bytes, 1, count, to) < count) return false;
  }
  return !ferror(from) && !fflush(to);
}
