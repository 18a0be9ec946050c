// Memory that is taken piece by piece during set-up and given back all at once.
//
// A failed allocation is remembered, so a constructor asks for everything it needs and checks
// og_arena_failed() once, before it writes to any of it. Nothing made in an arena has a destructor.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct OgArenaPiece OgArenaPiece;

/// Starts out as `{0}`.
typedef struct {
  OgArenaPiece* newest;
  bool          failed;
} OgArena;

/// Zeroed, aligned for any vector, and already paged in. NULL if this or any earlier request failed.
void* og_arena_take(OgArena* arena, size_t count, size_t size);

#define OG_NEW(arena, Type) ((Type*)og_arena_take(arena, 1, sizeof(Type)))
#define OG_ARRAY(arena, Type, count) ((Type*)og_arena_take(arena, count, sizeof(Type)))

/// `rows` separate arrays of floats, such as one for each channel.
float** og_arena_rows(OgArena* arena, size_t rows, size_t length);

/// `length` floats that can also be read and written `margin` places beyond either end. An index that
/// goes below 0 must be signed.
float* og_arena_padded(OgArena* arena, size_t length, size_t margin);

/// Has og_arena_free() call `release` on the piece just taken, for what it holds outside the arena.
void og_arena_on_free(OgArena* arena, void (*release)(void* piece));

/// Records a failure that happened outside the arena. Returns NULL, for a constructor to pass on.
void* og_arena_fail(OgArena* arena);

static inline bool og_arena_failed(const OgArena* arena) {
  return arena->failed;
}

/// Frees every piece, newest first, and leaves the arena ready for use. It may lie in one of its own pieces.
void og_arena_free(OgArena* arena);
