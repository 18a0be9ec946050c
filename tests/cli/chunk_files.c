#include "chunk_files.h"

#include "containers/chunks.h"
#include "program.h"

#include <stdlib.h>

static FILE* open_chunks(const char* name, OgByteOrder* order) {
  FILE* file = fopen(scratch(name), "r+b");
  if (!file) abort();
  *order = getc(file) == 'F' ? OG_BIG_ENDIAN : OG_LITTLE_ENDIAN;
  return file;
}

void append_chunk(const char* name, const char* id, const void* body, size_t size) {
  OgByteOrder order = OG_LITTLE_ENDIAN;
  FILE*       file  = open_chunks(name, &order);
  uint8_t     whole[4];
  fseek(file, 0, SEEK_END);
  og_write_chunk(file, order, id, (OgBytes){(uint8_t*)body, size});
  og_put_number(whole, sizeof whole, order, ftell(file) - 8);
  fseek(file, 4, SEEK_SET);
  fwrite(whole, sizeof whole, 1, file);
  fclose(file);
}

OgBytes read_chunk(const char* name, const char* id) {
  OgByteOrder order = OG_LITTLE_ENDIAN;
  FILE*       file  = open_chunks(name, &order);
  OgBytes     body  = {0};
  uint8_t     header[8];
  for (size_t at = 12, size = 0; !body.size && og_read_at(file, (int64_t)at, header, 8);
       at += 8 + size + size % 2) {
    size = og_get_number(header + 4, 4, order);
    if (!og_has_id(header, id)) continue;
    body.data = OG_ARRAY(test_arena(), uint8_t, size);
    body.size = fread(body.data, 1, size, file);
  }
  fclose(file);
  return body;
}
