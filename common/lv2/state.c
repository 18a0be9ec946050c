#include "lv2/state.h"

#include "effect/learned_format.h"
#include "lv2/held.h"
#include "lv2/instance.h"

#include <stdlib.h>

// One property of the state: a store, or the values that OSC holds.
typedef struct {
  OgLearned*           keeper; ///< NULL if the plugin has no such property.
  const OgLearnedInfo* info;
  LV2_URID             key;
  bool spare; ///< Left out while empty, and kept by a state without it, so that a preset can be compared.
} Part;

static Part store_part(OgInstance* instance, OgStore store) {
  return (Part){og_stores_keeper(instance->stores, store), og_store_info(instance->variant.info, store),
                instance->urids.stores[store], store != OG_STORE_LEARNED};
}

static Part held_part(OgInstance* instance) {
  return (Part){og_arbiter_held(instance->arbiter), &og_held_info, instance->urids.held};
}

static LV2_State_Status save_part(OgInstance* instance, Part part, LV2_State_Store_Function store,
                                  LV2_State_Handle state) {
  if (!part.keeper) return LV2_STATE_SUCCESS;
  uint8_t* bytes = malloc(og_learned_max_bytes(part.info));
  if (!bytes) return LV2_STATE_ERR_NO_SPACE;
  const size_t           size     = og_learned_save(part.keeper, bytes);
  const bool             left_out = part.spare && size == og_learned_encoded_size(0);
  const LV2_State_Status status   = left_out ? LV2_STATE_SUCCESS
                                             : store(state, part.key, bytes, size, instance->urids.atom_chunk,
                                                     LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
  free(bytes);
  return status;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store, LV2_State_Handle state,
                             uint32_t flags, const LV2_Feature* const* features) {
  (void)flags, (void)features;
  OgInstance* instance = handle;
  if (!instance->has_map) return LV2_STATE_ERR_NO_FEATURE;
  LV2_State_Status status = save_part(instance, held_part(instance), store, state);
  for (OgStore i = 0; !status && i < OG_STORE_COUNT; ++i)
    status = save_part(instance, store_part(instance, i), store, state);
  return status;
}

static LV2_State_Status restore_part(OgInstance* instance, Part part, LV2_State_Retrieve_Function retrieve,
                                     LV2_State_Handle state) {
  size_t      size = 0;
  uint32_t    type = 0, flags = 0;
  const void* bytes = part.keeper ? retrieve(state, part.key, &size, &type, &flags) : NULL;
  if (!bytes) return LV2_STATE_ERR_NO_PROPERTY;

  const bool  is_chunk = type == instance->urids.atom_chunk;
  const char* refusal  = is_chunk ? og_learned_restore(part.keeper, bytes, size) : "it has the wrong type";
  if (!refusal) return LV2_STATE_SUCCESS;
  lv2_log_error(&instance->logger, "Offgrid %s: the saved %s was not loaded: %s\n",
                instance->variant.info->name, part.info->what, refusal);
  return LV2_STATE_ERR_BAD_TYPE;
}

static void clear_part(Part part) {
  uint8_t     empty[32];
  const float none = 0.0f;
  if (part.keeper) og_learned_restore(part.keeper, empty, og_learned_encode(part.info, &none, 0, empty));
}

static bool has_property(LV2_State_Retrieve_Function retrieve, LV2_State_Handle state, LV2_URID key) {
  size_t   size = 0;
  uint32_t type = 0, flags = 0;
  return retrieve(state, key, &size, &type, &flags) != NULL;
}

// LV2 has a missing property mean the default, so a preset has to say that it spares what was learned.
static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle state, uint32_t flags, const LV2_Feature* const* features) {
  (void)flags, (void)features;
  OgInstance* instance = handle;
  if (!instance->has_map) return LV2_STATE_ERR_NO_FEATURE;
  LV2_State_Status       found[OG_STORE_COUNT];
  const LV2_State_Status held    = restore_part(instance, held_part(instance), retrieve, state);
  bool                   refused = held == LV2_STATE_ERR_BAD_TYPE;
  for (OgStore i = 0; i < OG_STORE_COUNT; ++i) {
    found[i] = restore_part(instance, store_part(instance, i), retrieve, state);
    refused |= found[i] == LV2_STATE_ERR_BAD_TYPE;
  }
  if (found[OG_STORE_LEARNED] == LV2_STATE_ERR_NO_PROPERTY &&
      !has_property(retrieve, state, instance->urids.keep_learned)) {
    clear_part(store_part(instance, OG_STORE_LEARNED));
  }
  if (found[OG_STORE_SPARE_CONTROLS] == LV2_STATE_SUCCESS &&
      found[OG_STORE_SPARE_LEARNED] != LV2_STATE_SUCCESS) {
    clear_part(store_part(instance, OG_STORE_SPARE_LEARNED));
  }
  if (held != LV2_STATE_SUCCESS) clear_part(held_part(instance));
  return refused ? LV2_STATE_ERR_BAD_TYPE : LV2_STATE_SUCCESS;
}

const LV2_State_Interface og_state_interface = {save, restore};
