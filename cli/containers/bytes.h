// This folder knows the bytes of sound files where libsndfile does not. Here is what all of them are made of.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
  uint8_t* data;
  size_t   size;
} OgBytes;

enum { OG_UNKNOWN_LENGTH = -1 };

typedef enum { OG_LITTLE_ENDIAN, OG_BIG_ENDIAN } OgByteOrder;

uint64_t og_get_number(const uint8_t* bytes, unsigned size, OgByteOrder order);
void     og_put_number(uint8_t* bytes, unsigned size, OgByteOrder order, uint64_t number);

/// Whether the bytes start with the four letters of `id`.
bool og_has_id(const uint8_t* bytes, const char* id);

/// What comes after the first `text` in `bytes`, in any letter case. Its `data` is NULL if there is none.
OgBytes og_after_text(OgBytes bytes, const char* text);

/// False unless the stream has that many bytes there.
bool og_read_at(FILE* stream, int64_t offset, uint8_t* bytes, size_t size);

/// The size of a regular file; OG_UNKNOWN_LENGTH for anything else.
int64_t og_stream_bytes(FILE* stream);

/// A copy of both, one after the other, and then a 0 that is not counted.
OgBytes og_joined(OgBytes first, const void* more, size_t size);
