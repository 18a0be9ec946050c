#include "properties.h"

#include <stdlib.h>
#include <string.h>

void properties_add(Properties* properties, Property property) {
  uint8_t* copy = malloc(property.size + !property.size);
  if (!copy || properties->count == MAX_PROPERTIES) abort();
  property.bytes                         = memcpy(copy, property.bytes, property.size);
  properties->items[properties->count++] = property;
}

void properties_free(Properties* properties) {
  while (properties->count) free(properties->items[--properties->count].bytes);
}

static LV2_State_Status store(LV2_State_Handle handle, uint32_t key, const void* value, size_t size,
                              uint32_t type, uint32_t flags) {
  properties_add(handle, (Property){key, type, flags, size, (uint8_t*)value});
  return LV2_STATE_SUCCESS;
}

static const void* retrieve(LV2_State_Handle handle, uint32_t key, size_t* size, uint32_t* type,
                            uint32_t* flags) {
  const Properties* properties = handle;
  for (const Property* item = properties->items; item < properties->items + properties->count; ++item) {
    if (item->key != key) continue;
    *size  = item->size;
    *type  = item->type;
    *flags = item->flags;
    return item->bytes;
  }
  return NULL;
}

static const LV2_State_Interface* interface_of(Host* host) {
  return lilv_instance_get_extension_data(host_instance(host), LV2_STATE__interface);
}

static const LV2_Feature* const NO_FEATURES[] = {NULL};

LV2_State_Status properties_save(Host* host, Properties* properties) {
  return interface_of(host)->save(lilv_instance_get_handle(host_instance(host)), store, properties, 0,
                                  NO_FEATURES);
}

LV2_State_Status properties_restore(Host* host, Properties* properties) {
  return interface_of(host)->restore(lilv_instance_get_handle(host_instance(host)), retrieve, properties, 0,
                                     NO_FEATURES);
}
