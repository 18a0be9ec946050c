#include "effect/learned.h"

#include "effect/learned_format.h"
#include "rt/snapshot.h"

#include <pthread.h>
#include <string.h>

typedef struct {
  uint32_t restores; ///< How many restores these values take account of.
  uint32_t count;
  float    values[];
} Record;

struct OgLearned {
  const OgLearnedInfo* info;
  OgSnapshot *         published, *restored;
  uint32_t             restores_taken, changes; ///< The audio thread's.
  const Record*        now;                     ///< Likewise.
  pthread_mutex_t      savers;                  ///< Makes one thread of all the others. Audio never takes it.
  Record*              last_restored;
};

static size_t record_bytes(uint32_t count) {
  return sizeof(Record) + count * sizeof(float);
}

static void release(void* piece) {
  pthread_mutex_destroy(&((OgLearned*)piece)->savers);
}

OgLearned* og_learned_new(OgArena* arena, const OgLearnedInfo* info) {
  OgLearned* learned = OG_NEW(arena, OgLearned);
  if (!learned || pthread_mutex_init(&learned->savers, NULL)) return og_arena_fail(arena);
  og_arena_on_free(arena, release);
  learned->info          = info;
  learned->published     = og_snapshot_new(arena, record_bytes(info->max_count));
  learned->restored      = og_snapshot_new(arena, record_bytes(info->max_count));
  learned->last_restored = og_arena_take(arena, 1, record_bytes(info->max_count));
  if (og_arena_failed(arena)) return NULL;
  learned->now = og_snapshot_current(learned->restored);
  return learned;
}

float* og_learned_draft(OgLearned* learned) {
  return ((Record*)og_snapshot_draft(learned->published))->values;
}

void og_learned_publish(OgLearned* learned, uint32_t count) {
  Record* draft   = og_snapshot_draft(learned->published);
  draft->restores = learned->restores_taken;
  draft->count    = count;
  og_snapshot_publish(learned->published);
  learned->now = draft;
  ++learned->changes;
}

uint32_t og_learned_changes(const OgLearned* learned) {
  return learned->changes;
}

const float* og_learned_take_restored(OgLearned* learned, uint32_t* count) {
  if (!og_snapshot_refresh(learned->restored)) return NULL;
  const Record* record    = og_snapshot_current(learned->restored);
  learned->restores_taken = record->restores;
  learned->now            = record;
  *count                  = record->count;
  return record->values;
}

OgLearnedNow og_learned_now(const OgLearned* learned) {
  return (OgLearnedNow){learned->now->values, learned->now->count,
                        learned->changes + learned->restores_taken};
}

bool og_learned_replace(OgLearned* learned, const float* values, uint32_t count) {
  if (!og_learned_admits(learned->info, values, count)) return false;
  if (count) memcpy(og_learned_draft(learned), values, count * sizeof(float));
  og_learned_publish(learned, count);
  return true;
}

size_t og_learned_max_bytes(const OgLearnedInfo* info) {
  return og_learned_encoded_size(info->max_count);
}

size_t og_learned_save(OgLearned* learned, uint8_t* bytes) {
  pthread_mutex_lock(&learned->savers);
  og_snapshot_refresh(learned->published);
  const Record* record = og_snapshot_current(learned->published);
  // A restore stands until the effect publishes something that it learned afterwards.
  if (record->restores != learned->last_restored->restores) record = learned->last_restored;
  const size_t size = og_learned_encode(learned->info, record->values, record->count, bytes);
  pthread_mutex_unlock(&learned->savers);
  return size;
}

const char* og_learned_restore(OgLearned* learned, const uint8_t* bytes, size_t size) {
  pthread_mutex_lock(&learned->savers);
  Record*     draft   = og_snapshot_draft(learned->restored);
  const char* refusal = og_learned_decode(learned->info, bytes, size, draft->values, &draft->count);
  if (!refusal) {
    draft->restores = learned->last_restored->restores + 1;
    memcpy(learned->last_restored, draft, record_bytes(draft->count));
    og_snapshot_publish(learned->restored);
  }
  pthread_mutex_unlock(&learned->savers);
  return refusal;
}
