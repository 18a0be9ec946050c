// A fuzz target is a file fuzz_NAME.c that defines this function, with a line in meson.build. Samples of good
// input go in seeds/NAME/, and words worth trying in NAME.dict, both optional.
//
// scripts/fuzz runs a target under libFuzzer. The tests run it through replay.c: every seed, and then
// seeded mutations of them. LV2_PATH leads to the built bundle in both.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/// Returns 0.
int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

/// For what must hold whatever the input.
#define FUZZ_REQUIRE(condition)                                       \
  do {                                                                \
    if (!(condition)) {                                               \
      fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
      abort();                                                        \
    }                                                                 \
  } while (0)
