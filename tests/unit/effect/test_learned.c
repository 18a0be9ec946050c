#include "check.h"
#include "effect/learned.h"
#include "effect/learned_format.h"
#include "signals.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <string.h>

enum { MAX_COUNT = 32, MAX_BYTES = 4 * (MAX_COUNT + 4) };

static bool plausible(const float* values, uint32_t count) {
  return count > 0 && values[0] >= 0;
}

static const OgLearnedInfo INFO = {"lesson", 1, MAX_COUNT, plausible};

typedef struct {
  uint8_t bytes[MAX_BYTES + 4];
  size_t  size;
} Saved;

// A lesson is one number, many times over, so that a torn one shows.
static void fill(float* values, float lesson) {
  for (int i = 0; i < MAX_COUNT; ++i) values[i] = lesson;
}

static Saved encoded(const OgLearnedInfo* info, float lesson) {
  float values[MAX_COUNT];
  fill(values, lesson);
  Saved saved;
  saved.size = og_learned_encode(info, values, MAX_COUNT, saved.bytes);
  return saved;
}

static float lesson_in(const float* values, uint32_t count) {
  for (uint32_t i = 1; i < count; ++i) {
    if (values[i] != values[0]) return NAN;
  }
  return count ? values[0] : -1;
}

static void learn(OgLearned* learned, float lesson) {
  fill(og_learned_draft(learned), lesson);
  og_learned_publish(learned, MAX_COUNT);
}

static const char* restore(OgLearned* learned, Saved saved) {
  return og_learned_restore(learned, saved.bytes, saved.size);
}

static float saved_lesson(OgLearned* learned) {
  uint8_t  bytes[MAX_BYTES];
  float    values[MAX_COUNT];
  uint32_t count = 0;
  return og_learned_decode(&INFO, bytes, og_learned_save(learned, bytes), values, &count)
             ? NAN
             : lesson_in(values, count);
}

TEST(the_stored_form_is_these_bytes) {
  // The last four are zlib's crc32() of the others.
  static const uint8_t KNOWN[] = {'O', 'G', 'L',  'D',  1, 0, 0,    0,    2,    0,    0,    0,
                                  0,   0,   0x80, 0x3f, 0, 0, 0x20, 0xc0, 0x1b, 0xb5, 0xcc, 0xb8};
  uint8_t              bytes[MAX_BYTES];
  CHECK(og_learned_encode(&INFO, (const float[]){1, -2.5f}, 2, bytes) == sizeof KNOWN);
  CHECK(!memcmp(bytes, KNOWN, sizeof KNOWN));
  CHECK(og_learned_max_bytes(&INFO) == MAX_BYTES);
}

TEST(any_flipped_bit_or_wrong_length_is_refused_and_changes_nothing) {
  OgLearned* learned = og_learned_new(test_arena(), &INFO);
  learn(learned, 5);
  const Saved good = encoded(&INFO, 7);
  for (size_t bit = 0; bit < 8 * good.size; ++bit) {
    Saved bad = good;
    bad.bytes[bit / 8] ^= 1U << bit % 8;
    CHECK(restore(learned, bad));
  }
  for (Saved bad = good; bad.size;) {
    --bad.size;
    CHECK(restore(learned, bad));
  }
  uint32_t count = 0;
  CHECK(!og_learned_take_restored(learned, &count) && saved_lesson(learned) == 5);
}

TEST(later_versions_and_values_that_no_effect_could_have_learned_are_refused) {
  OgLearned*  learned = og_learned_new(test_arena(), &INFO);
  const char* refusal = restore(learned, encoded(&(OgLearnedInfo){.version = 2}, 7));
  CHECK(refusal && strstr(refusal, "later version"));
  CHECK(restore(learned, encoded(&INFO, -7)) && restore(learned, encoded(&INFO, INFINITY)));
  CHECK(restore(og_learned_new(test_arena(), &(OgLearnedInfo){"less", 1, 3, plausible}), encoded(&INFO, 7)));
}

TEST(a_restore_is_what_is_saved_until_the_effect_has_taken_it_and_learned_more) {
  OgLearned* learned = og_learned_new(test_arena(), &INFO);
  CHECK(saved_lesson(learned) == -1);
  learn(learned, 1);
  CHECK(saved_lesson(learned) == 1 && og_learned_changes(learned) == 1);

  CHECK(!restore(learned, encoded(&INFO, 2)) && !restore(learned, encoded(&INFO, 3)));
  learn(learned, 4); // By an audio thread that has not yet seen the restores.
  CHECK(saved_lesson(learned) == 3);

  uint32_t     count  = 0;
  const float* values = og_learned_take_restored(learned, &count);
  CHECK(values && lesson_in(values, count) == 3 && !og_learned_take_restored(learned, &count));
  CHECK(saved_lesson(learned) == 3);
  og_learned_publish(learned, 0);
  CHECK(saved_lesson(learned) == -1);
}

static atomic_int savers_left, torn;

static void* save_and_restore(void* learned) {
  for (int i = 0; i < 300; ++i) {
    torn += restore(learned, encoded(&INFO, (float)i)) != NULL;
    if (i % 10 == 0) sched_yield();
    torn += !(saved_lesson(learned) >= 0);
  }
  --savers_left;
  return NULL;
}

TEST(two_threads_may_save_and_restore_while_the_audio_thread_learns) {
  OgLearned* learned = og_learned_new(test_arena(), &INFO);
  pthread_t  savers[2];
  savers_left = 2;
  for (int i = 0; i < 2; ++i) REQUIRE(!pthread_create(&savers[i], NULL, save_and_restore, learned));
  for (uint32_t lesson = 0, count = 0; savers_left; ++lesson) {
    const float* values = og_learned_take_restored(learned, &count);
    if (values) CHECK_BETWEEN(lesson_in(values, count), 0, 299);
    learn(learned, (float)lesson);
    if (lesson % 100 == 0) sched_yield();
  }
  for (int i = 0; i < 2; ++i) pthread_join(savers[i], NULL);
  CHECK(torn == 0);
}

// Version 2 holds twice the lesson, once.
static uint32_t upgrade(uint32_t version, float* values, uint32_t count) {
  values[0] *= 2;
  return version == 1 && count == MAX_COUNT;
}

TEST(an_earlier_version_is_upgraded_and_then_checked) {
  const OgLearnedInfo later = {"lesson", 2, MAX_COUNT, plausible, upgrade};
  float               values[MAX_COUNT];
  uint32_t            count = 0;
  Saved               saved = encoded(&INFO, 3);
  CHECK(!og_learned_decode(&later, saved.bytes, saved.size, values, &count) && count == 1 && values[0] == 6);
  saved = encoded(&later, 3);
  CHECK(!og_learned_decode(&later, saved.bytes, saved.size, values, &count) && lesson_in(values, count) == 3);
  saved = encoded(&INFO, -3);
  CHECK(og_learned_decode(&later, saved.bytes, saved.size, values, &count));
  saved.size = og_learned_encode(&INFO, (float[]){3}, 1, saved.bytes);
  CHECK(og_learned_decode(&later, saved.bytes, saved.size, values, &count));
}
