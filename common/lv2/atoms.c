#include "lv2/atoms.h"

#include <lv2/atom/util.h>

#include <math.h>
#include <stddef.h>

const LV2_Atom_Object* og_as_object(const OgUrids* urids, const LV2_Atom* atom) {
  const bool is_object = atom->type == urids->atom_object || atom->type == urids->atom_blank;
  return is_object && atom->size >= sizeof(LV2_Atom_Object_Body) ? (const LV2_Atom_Object*)atom : NULL;
}

double og_atom_number(const OgUrids* urids, LV2_Atom header, const void* body) {
  if (header.size == 4 && header.type == urids->atom_float) return (double)*(const float*)body;
  if (header.size == 4 && header.type == urids->atom_int) return *(const int32_t*)body;
  if (header.size == 8 && header.type == urids->atom_double) return *(const double*)body;
  if (header.size == 8 && header.type == urids->atom_long) return (double)*(const int64_t*)body;
  return (double)NAN;
}

// LV2's own iterator does not check that a property lies inside its object.
static const LV2_Atom* find_value(const LV2_Atom_Object* object, LV2_URID key) {
  const char* end = (const char*)object + lv2_atom_total_size(&object->atom);
  for (const LV2_Atom_Property_Body* property = lv2_atom_object_begin(&object->body);
       end - (const char*)property >= (ptrdiff_t)sizeof *property;
       property = lv2_atom_object_next(property)) {
    if (property->value.size > (size_t)(end - (const char*)(property + 1))) return NULL;
    if (property->key == key) return &property->value;
  }
  return NULL;
}

bool og_object_number(const OgUrids* urids, const LV2_Atom_Object* object, LV2_URID key, double* number) {
  const LV2_Atom* value = find_value(object, key);
  const double    found = value ? og_atom_number(urids, *value, value + 1) : (double)NAN;
  if (isfinite(found)) *number = found;
  return isfinite(found);
}

const float* og_object_floats(const OgUrids* urids, const LV2_Atom_Object* object, LV2_URID key,
                              uint32_t* count) {
  const LV2_Atom_Vector* vector = (const LV2_Atom_Vector*)find_value(object, key);
  if (!vector || vector->atom.type != urids->atom_vector || vector->atom.size < sizeof vector->body ||
      vector->body.child_type != urids->atom_float) {
    return NULL;
  }
  *count = (uint32_t)((vector->atom.size - sizeof vector->body) / sizeof(float));
  return (const float*)(vector + 1);
}
