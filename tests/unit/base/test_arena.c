#include "base/arena.h"
#include "check.h"
#include "signals.h"

#include <string.h>

TEST(pieces_are_zeroed_aligned_and_apart) {
  enum { PIECES = 100 };
  uint8_t* pieces[PIECES];
  size_t   sizes[PIECES];
  for (int round = 0; round < 2; ++round) { // The second gets memory that the first has soiled.
    OgArena arena = {0};
    for (int i = 0; i < PIECES; ++i) {
      sizes[i]  = random_below(300);
      pieces[i] = OG_ARRAY(&arena, uint8_t, sizes[i]);
      REQUIRE(pieces[i]);
      CHECK((uintptr_t)pieces[i] % 64 == 0);
      for (size_t k = 0; k < sizes[i]; ++k) CHECK(pieces[i][k] == 0);
      memset(pieces[i], i + 1, sizes[i]);
    }
    for (int i = 0; i < PIECES; ++i) {
      for (size_t k = 0; k < sizes[i]; ++k) CHECK(pieces[i][k] == i + 1);
    }
    og_arena_free(&arena);
  }
}

TEST(a_size_that_overflows_fails_and_the_failure_lasts_until_the_free) {
  OgArena arena = {0};
  CHECK(OG_NEW(&arena, int) && !og_arena_failed(&arena));
  CHECK(!og_arena_take(&arena, SIZE_MAX / 4 + 2, 4));
  CHECK(og_arena_failed(&arena) && !OG_NEW(&arena, int) && !og_arena_rows(&arena, 2, 2));
  og_arena_free(&arena);
  CHECK(OG_NEW(&arena, int) && !og_arena_failed(&arena));
  CHECK(!og_arena_rows(&arena, 2, SIZE_MAX / 4));
  og_arena_free(&arena);
}

static int released;

static void append_digit(void* piece) {
  released = 10 * released + *(int*)piece;
}

TEST(pieces_are_released_newest_first_and_once) {
  OgArena arena = {0};
  for (int digit = 1; digit <= 3; ++digit) {
    *OG_NEW(&arena, int) = digit;
    og_arena_on_free(&arena, append_digit);
    *OG_NEW(&arena, int) = 9;
  }
  og_arena_fail(&arena);
  og_arena_free(&arena);
  og_arena_free(&arena);
  CHECK(released == 321);
}

TEST(an_arena_may_lie_in_its_own_memory) {
  OgArena  outside = {0};
  OgArena* inside  = OG_NEW(&outside, OgArena);
  REQUIRE(inside);
  *inside              = outside;
  *OG_NEW(inside, int) = 7;
  og_arena_on_free(inside, append_digit);
  released = 0;
  og_arena_free(inside);
  CHECK(released == 7);
}
