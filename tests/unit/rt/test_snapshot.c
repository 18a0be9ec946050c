#include "check.h"
#include "rt/snapshot.h"
#include "signals.h"

#include <pthread.h>
#include <sched.h>

enum { WORDS = 64, VERSIONS = 20000 };

static void publish(OgSnapshot* snapshot, uint32_t version) {
  uint32_t* draft = og_snapshot_draft(snapshot);
  for (int i = 0; i < WORDS; ++i) draft[i] = version;
  og_snapshot_publish(snapshot);
}

// UINT32_MAX if the copy is torn.
static uint32_t current_version(const OgSnapshot* snapshot) {
  const uint32_t* words = og_snapshot_current(snapshot);
  for (int i = 1; i < WORDS; ++i) {
    if (words[i] != words[0]) return UINT32_MAX;
  }
  return words[0];
}

TEST(the_reader_keeps_its_version_until_it_asks_for_the_newest) {
  OgSnapshot* snapshot = og_snapshot_new(test_arena(), WORDS * sizeof(uint32_t));
  uint32_t    written = 0, seen = 0;
  for (int i = 0; i < 1000; ++i) {
    if (random_below(2)) {
      publish(snapshot, ++written);
    } else {
      CHECK(og_snapshot_refresh(snapshot) == (written != seen));
      seen = written;
    }
    CHECK(current_version(snapshot) == seen);
    CHECK(og_snapshot_draft(snapshot) != og_snapshot_current(snapshot));
  }
}

static void* publish_all(void* snapshot) {
  for (uint32_t version = 1; version <= VERSIONS; ++version) {
    publish(snapshot, version);
    if (version % 200 == 0) sched_yield(); // Lets the reader in on a single core.
  }
  return NULL;
}

TEST(across_threads_versions_are_whole_and_in_order_and_the_last_arrives) {
  OgSnapshot* snapshot = og_snapshot_new(test_arena(), WORDS * sizeof(uint32_t));
  pthread_t   writer;
  REQUIRE(!pthread_create(&writer, NULL, publish_all, snapshot));
  for (uint32_t seen = 0; seen < VERSIONS;) {
    if (!og_snapshot_refresh(snapshot)) {
      sched_yield();
      continue;
    }
    const uint32_t version = current_version(snapshot);
    CHECK_BETWEEN(version, seen + 1, VERSIONS);
    seen = version;
  }
  pthread_join(writer, NULL);
}
