#include "lv2/state.h"

#include "lv2/instance.h"

#include <stdlib.h>

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store, LV2_State_Handle state,
                             uint32_t flags, const LV2_Feature* const* features) {
  (void)flags, (void)features;
  OgInstance* instance = handle;
  OgLearned*  learned  = og_processor_learned(instance->processor);
  if (!learned) return LV2_STATE_SUCCESS;
  if (!instance->has_map) return LV2_STATE_ERR_NO_FEATURE;

  uint8_t* bytes = malloc(og_learned_max_bytes(instance->variant.info->learned));
  if (!bytes) return LV2_STATE_ERR_NO_SPACE;
  const size_t           size   = og_learned_save(learned, bytes);
  const LV2_State_Status status = store(state, instance->urids.learned, bytes, size,
                                        instance->urids.atom_chunk, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE);
  free(bytes);
  return status;
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle state, uint32_t flags, const LV2_Feature* const* features) {
  (void)flags, (void)features;
  OgInstance* instance = handle;
  OgLearned*  learned  = og_processor_learned(instance->processor);
  if (!learned) return LV2_STATE_SUCCESS;
  if (!instance->has_map) return LV2_STATE_ERR_NO_FEATURE;

  size_t      size = 0;
  uint32_t    type = 0, value_flags = 0;
  const void* bytes = retrieve(state, instance->urids.learned, &size, &type, &value_flags);
  if (!bytes) return LV2_STATE_SUCCESS; // A preset of controls alone leaves what was learned in place.

  const char* refusal =
      type == instance->urids.atom_chunk ? og_learned_restore(learned, bytes, size) : "it has the wrong type";
  if (!refusal) return LV2_STATE_SUCCESS;
  const OgEffectInfo* info = instance->variant.info;
  lv2_log_error(&instance->logger, "Offgrid %s: the saved %s was not loaded: %s\n", info->name,
                info->learned->what, refusal);
  return LV2_STATE_ERR_BAD_TYPE;
}

const LV2_State_Interface og_state_interface = {save, restore};
