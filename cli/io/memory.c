#include "io/memory.h"

#include "io/console.h"

#include <stdarg.h>
#include <stdlib.h>

static OgArena arena;

static void free_all(void) {
  og_arena_free(&arena);
}

OgArena* og_memory(void) {
  static bool registered;
  if (!registered) registered = !atexit(free_all);
  return &arena;
}

static void* checked(void* memory) {
  if (!memory || og_arena_failed(&arena)) og_fail("out of memory");
  return memory;
}

void og_check_memory(void) {
  checked(&arena);
}

void* og_take(size_t count, size_t size) {
  return checked(og_arena_take(og_memory(), count, size));
}

float** og_take_rows(size_t rows, size_t length) {
  return checked(og_arena_rows(og_memory(), rows, length));
}

static void close_stream(void* piece) {
  fclose(*(FILE**)piece);
}

FILE* og_keep_stream(FILE* stream) {
  if (!stream) return NULL;
  *(FILE**)og_take(1, sizeof(FILE*)) = stream;
  og_arena_on_free(og_memory(), close_stream);
  return stream;
}

char* og_printed(const char* format, ...) {
  va_list values;
  va_start(values, format);
  const size_t size = (size_t)vsnprintf(NULL, 0, format, values) + 1;
  va_end(values);
  char* text = og_take(size, 1);
  va_start(values, format);
  vsnprintf(text, size, format, values);
  va_end(values);
  return text;
}
