// Stands in for libFuzzer in the tests, with any compiler and the same inputs each time. Prints TAP.
//
//   fuzz_NAME SEED-FOLDER RUNS
#include "fuzz.h"
#include "signals.h"

#include <glob.h>
#include <string.h>

enum { MAX_BYTES = 1 << 16, MAX_RANDOM_BYTES = 256, MAX_EDITS = 6 };

typedef struct {
  uint8_t  bytes[MAX_BYTES];
  uint32_t size;
} Input;

// From a block of the exact size, so that a sanitizer sees any step past its end.
static void try_input(const Input* input) {
  uint8_t* exact = malloc(input->size + !input->size);
  FUZZ_REQUIRE(exact);
  memcpy(exact, input->bytes, input->size);
  LLVMFuzzerTestOneInput(exact, input->size);
  free(exact);
}

static void load(Input* input, const char* path) {
  FILE* file = fopen(path, "rb");
  FUZZ_REQUIRE(file);
  input->size = (uint32_t)fread(input->bytes, 1, MAX_BYTES, file);
  fclose(file);
}

static void edit(Input* input) {
  static const uint8_t TELLING[] = {0, 1, 0x7f, 0x80, 0xff, '\n', ' ', '-', '.', '0', '9', 'e'};
  if (!input->size) return;
  const uint32_t at = random_below(input->size), rest = input->size - at;
  const uint32_t span = 1 + random_below(og_min_u32(rest, 32));
  uint8_t*       here = input->bytes + at;
  switch (random_below(6)) {
  case 0: *here ^= 1U << random_below(8); break;
  case 1: *here = (uint8_t)random_below(256); break;
  case 2: memset(here, TELLING[random_below(sizeof TELLING)], og_min_u32(span, 4)); break;
  case 3: input->size = at; break;
  case 4:
    memmove(here, here + span, rest - span);
    input->size -= span;
    break;
  default:
    if (input->size + span > MAX_BYTES) break;
    memmove(here + span, here, rest);
    input->size += span;
  }
}

int main(int argc, char** argv) {
  static Input input;
  FUZZ_REQUIRE(argc == 3);
  char pattern[4096];
  snprintf(pattern, sizeof pattern, "%s/*", argv[1]);
  glob_t seeds = {0};
  glob(pattern, 0, NULL, &seeds);
  random_seed("fuzz");

  try_input(&input);
  for (size_t i = 0; i < seeds.gl_pathc; ++i) {
    load(&input, seeds.gl_pathv[i]);
    try_input(&input);
  }
  const long runs = strtol(argv[2], NULL, 10);
  for (long run = 0; run < runs; ++run) {
    if (seeds.gl_pathc) {
      load(&input, seeds.gl_pathv[random_below((uint32_t)seeds.gl_pathc)]);
    } else {
      input.size = random_below(MAX_RANDOM_BYTES);
      for (uint32_t i = 0; i < input.size; ++i) input.bytes[i] = (uint8_t)random_below(256);
    }
    for (uint32_t edits = 1 + random_below(MAX_EDITS); edits; --edits) edit(&input);
    try_input(&input);
  }
  printf("ok 1 - %zu seeds and %ld mutations\n1..1\n", seeds.gl_pathc, runs);
  globfree(&seeds);
  return 0;
}
