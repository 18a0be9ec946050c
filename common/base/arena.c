#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for madvise().

#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { ALIGNMENT = 64 }; // A cache line; the piece's header takes the first one.

enum { HUGE_BYTES = 4 << 20 }; // Sure to hold an aligned huge page.

struct OgArenaPiece {
  OgArenaPiece* older;
  void (*release)(void* piece);
};

static void* payload(OgArenaPiece* piece) {
  return (char*)piece + ALIGNMENT;
}

void* og_arena_fail(OgArena* arena) {
  arena->failed = true;
  return NULL;
}

// One request for all the pages is much quicker than a fault for each, and huge ones are quicker still.
// Both are only hints.
static void ask_for_pages(char* memory, size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  const size_t page = (size_t)sysconf(_SC_PAGESIZE), lead = -(uintptr_t)memory % page;
  if (bytes < lead + 4 * page) return;
  const size_t whole_pages = (bytes - lead) / page * page;
  if (bytes >= HUGE_BYTES) (void)madvise(memory + lead, whole_pages, MADV_HUGEPAGE);
  (void)madvise(memory + lead, whole_pages, MADV_POPULATE_WRITE);
#else
  (void)memory, (void)bytes;
#endif
}

void* og_arena_take(OgArena* arena, size_t count, size_t size) {
  if (arena->failed || (size && count > SIZE_MAX / 2 / size)) return og_arena_fail(arena);

  const size_t bytes  = ALIGNMENT + count * size;
  void*        memory = NULL;
  if (posix_memalign(&memory, ALIGNMENT, bytes)) return og_arena_fail(arena);

  // Written now, not left to calloc: a page's first touch must not fall to the audio thread.
  ask_for_pages(memory, bytes);
  OgArenaPiece* piece = memset(memory, 0, bytes);
  piece->older        = arena->newest;
  arena->newest       = piece;
  return payload(piece);
}

float** og_arena_rows(OgArena* arena, size_t rows, size_t length) {
  float** table = OG_ARRAY(arena, float*, rows);
  for (size_t row = 0; table && row < rows; ++row) table[row] = OG_ARRAY(arena, float, length);
  return arena->failed ? NULL : table;
}

float* og_arena_padded(OgArena* arena, size_t length, size_t margin) {
  float* row = OG_ARRAY(arena, float, length + 2 * margin);
  return row ? row + margin : NULL;
}

void og_arena_on_free(OgArena* arena, void (*release)(void* piece)) {
  arena->newest->release = release;
}

void og_arena_free(OgArena* arena) {
  OgArenaPiece* piece = arena->newest;
  *arena              = (OgArena){0};
  while (piece) {
    OgArenaPiece* older = piece->older;
    if (piece->release) piece->release(payload(piece));
    free(piece);
    piece = older;
  }
}
