// What the vocoder's input is: the choices of the `material` control.
#pragma once

typedef enum { OG_MATERIAL_AUTO, OG_MATERIAL_VOICE, OG_MATERIAL_GUITAR, OG_MATERIAL_MIX } OgMaterial;

static const char* const og_material_labels[] = {"Auto", "Voice", "Guitar", "Mix"};
