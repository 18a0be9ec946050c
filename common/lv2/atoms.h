// Reads atoms that came from elsewhere. An atom's own size is trusted, and nothing inside it. [any thread]
#pragma once

#include "lv2/protocol.h"

#include <lv2/atom/atom.h>

#include <stdbool.h>

/// The atom as an object, or NULL if it is something else.
const LV2_Atom_Object* og_as_object(const OgUrids* urids, const LV2_Atom* atom);

/// The Int, Long, Float or Double at `body`. NaN for anything else.
double og_atom_number(const OgUrids* urids, LV2_Atom header, const void* body);

/// Sets `*number` if the object has a finite number under `key`.
bool og_object_number(const OgUrids* urids, const LV2_Atom_Object* object, LV2_URID key, double* number);

/// The Vector of Float under `key`, or NULL.
const float* og_object_floats(const OgUrids* urids, const LV2_Atom_Object* object, LV2_URID key,
                              uint32_t* count);
